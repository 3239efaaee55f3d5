//! The pre-check of an order, with settlement codes, a member's cut-offs and the day's events.

mod codes;
mod cut_offs;
mod discrete_auctions;
mod event_lists;
mod orders;
mod price_auctions;
mod properties;
