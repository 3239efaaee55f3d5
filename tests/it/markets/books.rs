//! The order books of Russian shares and futures. They are few, so a test can visit every day of each.

use moex_schedule::Mode;
use time::{Date, macros::date};

use crate::{moscow::dates, subject::Subject};

/// Every set of sessions that a share can be admitted to.
pub const ADMISSIONS: [&str; 8] = [
    "main",
    "morning+main",
    "main+evening",
    "main+weekend",
    "morning+main+evening",
    "morning+main+weekend",
    "main+evening+weekend",
    "morning+main+evening+weekend",
];

pub fn book(symbol: &str) -> Subject {
    Subject::operated(symbol, Mode::Main)
}

/// A share with each admission, a bare ticker, and an underlying of each class of futures.
pub fn books() -> impl Iterator<Item = Subject> {
    let shares = ADMISSIONS.into_iter().map(|sessions| book(&format!("OGKB/{sessions}")));
    shares.chain(["SBER", "Si@RFUD", "RTS@RFUD"].map(book))
}

pub fn covered() -> impl Iterator<Item = Date> {
    dates(date!(2019 - 10 - 21), date!(2027 - 12 - 31))
}
