//! Text in messages and in memory. The build script compiles this module too.

pub(crate) mod word;

mod eight_bytes;
mod nearest;
mod padded;
mod quoted;
mod short_text;

pub(crate) use eight_bytes::eight_bytes;
pub(crate) use nearest::nearest;
pub(crate) use padded::{padded, padded_text};
pub(crate) use quoted::{Escaped, Quoted};
pub(crate) use short_text::ShortText;
