//! What holds in a row's day besides its phases, as intervals. The library answers for instants.

mod extracts;
mod sessions;
mod stretch;

pub use self::{
    extracts::{Due, Extracts},
    sessions::{Sitting, sittings},
    stretch::Stretch,
};
