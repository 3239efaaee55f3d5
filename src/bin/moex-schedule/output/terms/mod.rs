//! What holds in a row's day besides its phases, as intervals.

mod extracts;
mod sessions;
mod stretch;

pub use self::{
    extracts::{Arrival, Extracts},
    sessions::{Sitting, sittings},
    stretch::Stretch,
};
