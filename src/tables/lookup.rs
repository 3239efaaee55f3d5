//! The steps of `phase_at`. None allocates, and none can panic: an index that misses gives `None`.

use time::Date;

use crate::{
    layout::{MINUTES_PER_DAY, Profile, ProfileId, Shortcut, StripId, Tables, Track},
    model::{
        Clock, Hours, Mode, Moment, NANOS_PER_SECOND, Period, Phase, SECONDS_PER_DAY, ShortDate,
    },
    names::{Instrument, SlotId},
};

/// An instrument in a mode, with the quickest way to its days.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Route {
    pub(crate) instrument: Instrument,
    pub(crate) mode: Mode,
    pub(crate) shortcut: Shortcut,
}

/// The lowest bits of a day's fraction, without which it is still in the same second.
const SPARE_BITS: u32 = 11;

/// A day of the tables and a time in it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Position {
    pub(crate) day: usize,
    /// How much of the day has passed, in units of 2^-53.
    fraction: u64,
}

impl Position {
    /// Of the day. Without the spare bits this is a narrow product, which is quicker than a wide one.
    #[inline(always)]
    pub(super) const fn minute(self) -> usize {
        (self.fraction.wrapping_mul(MINUTES_PER_DAY as u64) >> (64 - SPARE_BITS)) as usize
    }

    #[inline]
    pub(crate) const fn time(self) -> Clock {
        Clock(((self.fraction as u128 * SECONDS_PER_DAY as u128) >> (64 - SPARE_BITS)) as u32)
    }
}

impl Tables {
    #[inline]
    pub(crate) fn position(&self, unix_seconds: i64) -> Option<Position> {
        Some(self.any_position(unix_seconds)).filter(|at| at.day < self.days.len())
    }

    /// Its day may be past the last.
    #[inline(always)]
    pub(crate) fn any_position(&self, unix_seconds: i64) -> Position {
        /// Rounded up, so little that thousands of years would pass before it added a second.
        const SECOND: u128 = (1_u128 << 64).div_ceil(SECONDS_PER_DAY as u128) + (1 << SPARE_BITS);
        // Anything before the origin wraps to a day far past the last, so one check does for both.
        let seconds = unix_seconds.wrapping_sub(self.origin) as u64;
        // One multiplication gives both the quotient and the remainder of the division.
        let days = u128::from(seconds) * SECOND;
        Position {
            day: usize::try_from(days >> 64).unwrap_or(usize::MAX),
            fraction: days as u64 >> SPARE_BITS,
        }
    }

    #[inline]
    pub(crate) fn day_at(&self, unix_seconds: i64) -> Option<usize> {
        self.position(unix_seconds).map(|at| at.day)
    }

    pub(crate) fn day_of(&self, date: Date) -> Option<usize> {
        let day = usize::try_from(date.to_julian_day() - self.first_day.get().to_julian_day());
        day.ok().filter(|day| *day < self.days.len())
    }

    #[inline]
    pub(crate) fn date(&self, day: usize) -> Option<Date> {
        (day < self.days.len()).then(|| self.short_date(day).get())
    }

    /// The day must be one of `days`.
    #[inline]
    pub(crate) const fn short_date(&self, day: usize) -> ShortDate {
        self.first_day.plus(day as i32)
    }

    #[inline]
    pub(crate) fn moment(&self, day: usize, time: Clock) -> Moment {
        let midnight = self.origin + day as i64 * i64::from(SECONDS_PER_DAY);
        Moment(midnight * NANOS_PER_SECOND + time.nanos())
    }

    #[inline(always)]
    pub(crate) fn shortcut_of(&self, slot: SlotId, mode: Mode) -> Shortcut {
        self.shortcuts.get(slot, mode).unwrap_or(Shortcut::NONE)
    }

    #[inline(always)]
    pub(crate) fn route(&self, instrument: Instrument, mode: Mode) -> Route {
        let mut shortcut = self.shortcut_of(instrument.slot(), mode);
        if shortcut.inside == StripId::SEARCH {
            shortcut = self.shortcut_by_name(instrument, mode);
        }
        Route { instrument, mode, shortcut }
    }

    /// The phase, if the instrument's slot leads to it and it lasts the whole minute.
    #[inline(always)]
    pub(crate) fn quick_phase(
        &self,
        instrument: Instrument,
        mode: Mode,
        at: Position,
    ) -> Option<Phase> {
        self.strips.phase(self.shortcuts.get(instrument.slot(), mode)?, at)
    }

    /// The phase and the ends of a span, if they take no walk through the days.
    #[inline(always)]
    pub(crate) fn quick_span(
        &self,
        shortcut: Shortcut,
        at: Position,
    ) -> Option<(Phase, [Moment; 2])> {
        let (phase, seconds) = self.strips.span(shortcut, at)?;
        let midnight = self.origin + at.day as i64 * i64::from(SECONDS_PER_DAY);
        let moment = |seconds: i64| Moment((midnight + seconds) * NANOS_PER_SECOND);
        Some((phase, [moment(seconds.start), moment(seconds.end)]))
    }

    /// A track with the market and the calendars that a route has on a day.
    #[inline]
    pub(crate) fn kin(&self, route: &Route, day: usize) -> Option<&Track> {
        match self.strips.kin(route.shortcut) {
            Some(id) => self.tracks.get(id.index()),
            None => self.track(route.instrument, route.mode, day),
        }
    }

    #[inline(always)]
    pub(crate) fn phase(&self, route: &Route, at: Position) -> Option<Phase> {
        self.strips.phase(route.shortcut, at).or_else(|| self.phase_by_edges(route, at))
    }

    #[cold]
    fn phase_by_edges(&self, route: &Route, at: Position) -> Option<Phase> {
        Some(self.period(route, at)?.phase)
    }

    /// The period of its day that holds a position, if that is covered.
    #[inline(always)]
    pub(crate) fn period(&self, route: &Route, at: Position) -> Option<Period> {
        match self.strips.outline(route.shortcut, at.day) {
            Some(outline) => outline.period_at(at.time()),
            None => self.searched_profile(route, at.day)?.hours.period_at(at.time()),
        }
    }

    /// The hours of a day, if it is covered.
    #[inline]
    pub(crate) fn hours(&self, route: &Route, day: usize) -> Option<&Hours> {
        Some(&self.profile(route, day)?.hours)
    }

    #[inline]
    pub(crate) fn profile(&self, route: &Route, day: usize) -> Option<&Profile> {
        match self.strips.outline(route.shortcut, day) {
            Some(outline) => self.covered_profile(outline.profile),
            None => self.searched_profile(route, day),
        }
    }

    #[inline]
    pub(crate) fn covered_profile(&self, id: ProfileId) -> Option<&Profile> {
        self.profiles.get(id.index()).filter(|_| id != ProfileId::UNCOVERED)
    }

    #[cold]
    pub(crate) fn searched_profile(&self, route: &Route, day: usize) -> Option<&Profile> {
        let search = || Some(self.standing(route.instrument, route.mode, day)?.verdict.profile);
        self.covered_profile(route.shortcut.last_on(day).or_else(search)?)
    }
}
