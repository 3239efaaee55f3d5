//! The forms of symbols, and the lists that say what they stand for.
//!
//! The build script compiles this module too, so it uses nothing that the build script writes.

mod board_entry;
mod contract;
mod handle;
pub(crate) mod index;
mod slots;
mod symbol;
mod symbols;

pub(crate) use board_entry::{BoardEntry, Form, OpenTo, Venue};
pub(crate) use contract::{Contract, ContractMonth};
pub(crate) use handle::{Handle, Identity};
pub(crate) use index::Index;
pub(crate) use slots::{Holder, Occupant, SlotId, Slots, Variant};
pub(crate) use symbol::{InlineName, Symbol};
pub(crate) use symbols::{Identified, Lexicon, Meaning, Role, Symbols, TickerSuffix, Underlying};
