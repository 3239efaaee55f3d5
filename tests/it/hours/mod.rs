//! The phase at an instant.

mod agreement;
mod any_integer;
mod extremes;
#[cfg(any(feature = "chrono", feature = "jiff"))]
mod foreign_instants;
mod fx;
mod holidays;
mod properties;
mod shares;
