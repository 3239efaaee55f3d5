//! One row of one bundled schedule, put to the crate and to the plain evaluator.

use std::ops::RangeInclusive;

use moex_schedule::{Day, Edition, Instrument, Mode, NotCovered, Phase, Schedule, Span, Timeline};
use time::{Date, OffsetDateTime, macros::offset};

use crate::{
    moscow::{NANO, at_second},
    plain::{self, Interval},
};

/// The six bundled schedules: the market as it operated, then each edition as printed.
pub fn schedules() -> impl Iterator<Item = Option<Edition>> {
    [None].into_iter().chain(Edition::ALL.iter().copied().map(Some))
}

/// What the plain evaluator calls a schedule.
pub fn name_of(edition: Option<Edition>) -> &'static str {
    edition.map_or(plain::OPERATED, Edition::as_str)
}

/// Every instrument that has a constant, and a ticker of each class of shares.
pub fn instruments() -> impl Iterator<Item = Instrument> {
    Instrument::ALL.iter().copied().chain(["AAPL-RM", "YNDX"].map(|it| it.parse().unwrap()))
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Subject {
    pub edition: Option<Edition>,
    pub instrument: Instrument,
    pub mode: Mode,
}

impl Subject {
    pub fn operated(symbol: &str, mode: Mode) -> Self {
        Self { edition: None, instrument: symbol.parse().unwrap(), mode }
    }

    pub fn printed(edition: Edition, symbol: &str, mode: Mode) -> Self {
        Self { edition: Some(edition), ..Self::operated(symbol, mode) }
    }

    /// Every instrument in every mode, whichever market the mode is of.
    pub fn all(edition: Option<Edition>) -> impl Iterator<Item = Self> {
        instruments().flat_map(move |instrument| {
            Mode::ALL.iter().map(move |&mode| Self { edition, instrument, mode })
        })
    }

    pub fn schedule(self) -> &'static Schedule {
        self.edition.map_or(Schedule::moex(), Schedule::edition)
    }

    pub fn phase_at(self, at: OffsetDateTime) -> Result<Phase, NotCovered> {
        self.schedule().phase_at(self.instrument, self.mode, at)
    }

    pub fn day(self, date: Date) -> Day<'static> {
        self.schedule().day(self.instrument, self.mode, date).unwrap()
    }

    pub fn timeline(self) -> Timeline<'static> {
        self.schedule().timeline(self.instrument, self.mode)
    }

    pub fn plain_coverage(self) -> RangeInclusive<Date> {
        plain::coverage(name_of(self.edition), &plain::facts(self.instrument.as_str()).market)
    }

    pub fn plain_day(self, date: Date) -> Option<Vec<Interval>> {
        plain::day(name_of(self.edition), &self.instrument.to_string(), self.mode.as_str(), date)
    }

    pub fn plain_phase(self, at: OffsetDateTime) -> Option<&'static str> {
        let at = at.to_offset(offset!(+3));
        let day = self.plain_day(at.date())?;
        day.iter().find(|it| at < at_second(at.date(), it.end)).map(|it| it.phase)
    }

    /// Checks the first and the last nanosecond of each of the intervals that tile a day.
    #[track_caller]
    pub fn assert_edges(self, date: Date, tiles: &[Interval]) {
        for tile in tiles {
            for at in [at_second(date, tile.start), at_second(date, tile.end) - NANO] {
                assert_eq!(self.phase_at(at).map(Phase::as_str), Ok(tile.phase), "{self:?} {at}");
            }
        }
    }

    /// Checks the edges, and that the day has no other interval.
    #[track_caller]
    pub fn assert_day(self, date: Date, tiles: &[Interval]) {
        self.assert_edges(date, tiles);
        assert_eq!(tiles_of(&self.day(date)), tiles, "{self:?} {date}");
    }
}

/// A day's spans as the plain evaluator would write them. They must be in whole seconds.
pub fn tiles_of(day: &Day) -> Vec<Interval> {
    let second = |at: OffsetDateTime| {
        assert_eq!(at.nanosecond(), 0);
        u32::try_from((at - at_second(day.date(), 0)).whole_seconds()).unwrap()
    };
    let tile = |it: Span| Interval {
        start: second(it.start()),
        end: second(it.end()),
        phase: it.phase().as_str(),
    };
    day.spans().map(tile).collect()
}

/// Checks that spans run from midnight to midnight with no gap or overlap, that neighbours differ,
/// and that the day's own phases agree with them.
#[track_caller]
pub fn assert_tiles(day: &Day) {
    let (mut end, mut phase) = (at_second(day.date(), 0), None);
    for span in day.spans() {
        assert_eq!(span.start(), end, "{day:?}");
        assert!(span.start() < span.end() && phase != Some(span.phase()), "{span} of {day:?}");
        assert_eq!(day.phase_at(span.start()), Ok(span.phase()), "{day:?}");
        assert_eq!(day.phase_at(span.end() - NANO), Ok(span.phase()), "{day:?}");
        (end, phase) = (span.end(), Some(span.phase()));
    }
    assert_eq!(end, at_second(day.date(), crate::moscow::DAY), "{day:?}");
}
