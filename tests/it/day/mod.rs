//! What a day holds besides its hours: sessions, cut-offs, extracts and reports.

mod extracts;
pub mod parts;
mod printed_terms;
mod reports;
mod sessions;
