//! Russian shares and futures. The expected values are written from the exchange's notices and
//! trading records, and not from `schedules/`.

pub mod books;
mod futures;
mod one_off_days;
mod properties;
mod queries;
mod russian_shares;
mod unknown_days;
#[cfg(feature = "overlay")]
mod weekends_overlay;

use self::books::{ADMISSIONS, book};
use crate::{
    moscow::date,
    plain::{Interval, intervals},
    reference,
};

/// A day from parts of its hours, each laid over those before it.
fn tiles(parts: &[&'static str]) -> Vec<Interval> {
    intervals::tile(&parts.iter().flat_map(|part| reference::periods(part)).collect::<Vec<_>>())
}

#[track_caller]
fn assert_hours(symbol: &str, day: &str, parts: &[&'static str]) {
    book(symbol).assert_day(date(day), &tiles(parts));
}
