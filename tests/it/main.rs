//! The integration tests, as one binary. Expected values come from the exchange's documents or from
//! the plain evaluator, never from the crate's own output.

// What the tests stand on.
mod moscow;
mod plain;
mod reference;
mod sampling;
mod subject;

// The tests.
mod allocation;
mod check;
mod dates;
mod day;
mod hours;
mod lives;
mod markets;
mod names;
mod navigation;
#[cfg(feature = "overlay")]
mod overlay;
mod provenance;
mod types;
