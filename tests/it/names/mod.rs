//! Reading and writing the names of things.

mod boards;
mod refusals;
#[cfg(feature = "serde")]
mod serde_forms;
mod spellings;
mod symbols;
mod words;
