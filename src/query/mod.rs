//! The questions that a schedule answers. This level has `phase_at` and the types that all share.

// Rustdoc lists the methods of `Schedule` in the order of these modules.
mod instrument;

mod phase;

mod check;

mod day;

mod dates;

mod navigation;

mod provenance;

mod instant;
mod not_covered;
mod request_error;
mod span;

pub use check::{Arrangements, Event, Order, Rejection};
pub use dates::ValueDate;
pub use day::{Day, DaySession, Extract, Timing};
pub use instant::{ToInstant, UnixNanos, UnixSeconds};
pub use navigation::*;
pub use not_covered::NotCovered;
pub use provenance::*;
pub use request_error::RequestError;
pub use span::Span;
