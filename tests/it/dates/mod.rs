//! Trade dates and value dates, in every market.

mod counting;
mod share_value_dates;
mod trade_dates;
mod value_dates;
