//! Symbols, instruments and boards: how they are spelt, and what a spelling stands for.

mod board;
pub(crate) mod bundled;
mod instrument;
// The compiler alone uses parts of it.
#[cfg_attr(not(feature = "overlay"), allow(dead_code, unused_imports))]
mod lexicon;
mod parse;
mod spelling;

pub use board::Board;
pub use instrument::Instrument;
pub(crate) use lexicon::*;
pub use parse::ParseError;
