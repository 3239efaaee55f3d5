//! The questions that a schedule answers. This level has `phase_at` and the types that all share.

// Rustdoc lists the methods of `Schedule` in the order of these modules.
mod phase;

mod orders;

mod navigation;

mod provenance;

mod instant;
mod not_covered;
mod request_error;
mod span;

pub use instant::{ToInstant, UnixNanos, UnixSeconds};
pub use navigation::*;
pub use not_covered::NotCovered;
pub use orders::*;
pub use provenance::*;
pub use request_error::RequestError;
pub use span::Span;
