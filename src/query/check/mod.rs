//! Whether an order passes: the schedule, the member's cut-offs, the day's events and the codes.

mod order;

mod codes;

pub(super) mod arrangements;
pub(super) mod book;
pub(super) mod event;
mod rejection;
mod replay;

pub use arrangements::Arrangements;
pub use event::Event;
pub use order::Order;
pub use rejection::Rejection;
