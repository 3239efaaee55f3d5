//! What a gateway asks: the pre-check, and the columns of the documents besides the hours.

mod check;
mod codes;
mod cut_offs;
mod discrete_auctions;
mod event_lists;
mod extracts;
mod price_auctions;
mod printed_terms;
mod properties;
mod reports;
