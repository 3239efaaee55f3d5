//! The dates that follow from a trade: when it is booked, and when it settles.

mod trade_date;

mod trade_dates;

mod value_date;

pub use value_date::ValueDate;
