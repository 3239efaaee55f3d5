//! Bounds on what the compiler takes, all far above real use. `docs/overlays.md` states those
//! that an overlay can reach.

use std::ops::RangeInclusive;

use super::{Fault, Place, Result};

/// The version of the file format that this release writes, and the newest that it reads.
pub(crate) const FORMAT: i64 = 1;

/// Moscow's offset last changed in 2014, and every instant must fit in `i64` nanoseconds.
pub(crate) const YEARS: RangeInclusive<i32> = 2015..=2099;

/// The most of something that a schedule can hold.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Limit {
    pub(crate) most: usize,
    what: &'static str,
}

// These three count what overlays add, so that a larger release takes nothing from a stored file.
pub(crate) const INSTRUMENTS: Limit = Limit { most: 10_000, what: "instruments" };
pub(crate) const SYMBOLS: Limit = Limit { most: 20_000, what: "spellings of instruments" };
pub(crate) const CHANGES: Limit = Limit { most: 10_000, what: "amendments and amendment rows" };

/// Each may be found under three names, and their index counts in two bytes.
pub(crate) const LIVES: Limit =
    Limit { most: 20_000, what: "symbols with a life or rows of their own" };
pub(crate) const LIFE_FACTS: Limit = Limit { most: 1_000_000, what: "dated facts in all lives" };
pub(crate) const LIFE_TEXTS: Limit =
    Limit { most: 10_000, what: "sources, doubts and former tickers in lives" };
pub(crate) const DATED_LIST: Limit = Limit { most: 200, what: "entries in this list" };
pub(crate) const UNDERLYINGS: Limit = Limit { most: 2_000, what: "underlyings" };
pub(crate) const FAMILIES: Limit = Limit { most: 1_000, what: "families" };
/// Each multiplies the profiles of futures.
pub(crate) const ENDINGS: Limit =
    Limit { most: 12, what: "different times at which contracts end" };
pub(crate) const COLUMNS: Limit =
    Limit { most: crate::names::Slots::MOST_COLUMNS, what: "bundled tickers" };
pub(crate) const SLOTS: Limit = Limit { most: 1 << 16, what: "slots of tickers and contracts" };

pub(crate) const EDITIONS: Limit = Limit { most: 64, what: "editions" };
pub(crate) const SOURCES: Limit = Limit { most: 10_000, what: "sources of calendar entries" };
pub(crate) const STRETCHES: Limit = Limit { most: 200, what: "`complete` ranges in one calendar" };
pub(crate) const ROWS: Limit = Limit { most: 100_000, what: "distinct rows" };
pub(crate) const ROW_PARTS: Limit =
    Limit { most: 1_000_000, what: "periods and list entries in all distinct rows" };
pub(crate) const TRACKS: Limit = Limit { most: 60_000, what: "distinct histories of rows" };
pub(crate) const VALUE_RULES: Limit = Limit { most: 200, what: "rules for value dates" };
/// A set of them is one integer.
pub(crate) const CALENDARS: Limit = Limit { most: 64, what: "calendars" };
pub(crate) const PERIODS: Limit = Limit { most: 100, what: "periods in one day" };
pub(crate) const LIST: Limit = Limit { most: 32, what: "entries in this list" };
pub(crate) const TEXT: Limit = Limit { most: 4_000, what: "characters in one value" };
pub(crate) const INHERITED: Limit =
    Limit { most: 4_000_000, what: "characters that tables take from defaults and patterns" };
pub(crate) const OFFERS: Limit =
    Limit { most: crate::model::Offer::CAPACITY, what: "times on offer for one kind of cut-off" };
pub(crate) const SELECTIONS: Limit =
    Limit { most: 10_000_000, what: "pairs of an amendment and a row that it selects" };
pub(crate) const STEPS: Limit =
    Limit { most: 4_000_000, what: "applications of an amendment to a row" };

/// Each is compiled with all that lie beneath it, so the time grows with the square of their number.
pub(crate) const LAYERS: Limit = Limit { most: 200, what: "stacked overlays" };

impl Limit {
    pub(crate) fn allows(self, count: usize) -> std::result::Result<(), Fault> {
        if count <= self.most {
            return Ok(());
        }
        let problem = format!("more than the limit of {} {}", self.most, self.what);
        Err(Fault::new(problem, "remove what you do not need"))
    }

    pub(crate) fn check(self, count: usize, place: &Place) -> Result<()> {
        self.allows(count).map_err(|fault| fault.at(place))
    }
}
