//! Symbols, boards and modes, for arguments and CSV cells alike.

pub mod contracts;
mod symbol;
mod unknown;
mod venue;

pub use self::{symbol::Symbol, unknown::UnknownSymbol, venue::Venue};
