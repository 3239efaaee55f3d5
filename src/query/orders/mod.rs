//! One day of one row: whether an order passes, and what follows from a trade.

mod check;

mod day;

mod sessions;

mod trade_date;

mod value_date;

mod arrangements;
mod book;
mod event;
mod extract;
mod rejection;
mod replay;

pub use arrangements::Arrangements;
pub use check::Order;
pub use day::Day;
pub use event::Event;
pub use extract::{Extract, Timing};
pub use rejection::Rejection;
pub use value_date::ValueDate;
