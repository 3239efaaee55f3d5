//! The steps of `phase_at`. None allocates, and none can panic: an index that misses gives `None`.

use time::Date;

use super::Instrument;
use crate::{
    layout::{MINUTES_PER_DAY, ProfileId, Tables, Track},
    model::{
        Clock, Hours, InstrumentId, Market, Mode, Moment, NANOS_PER_SECOND, Phase, SECONDS_PER_DAY,
    },
};

/// A day of the tables and a time in it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Position {
    pub(crate) day: usize,
    /// How much of the day has passed, in units of 2^-64.
    fraction: u64,
}

impl Position {
    /// Which of so many equal parts of the day it is in.
    #[inline]
    const fn part(self, parts: u32) -> u32 {
        ((self.fraction as u128 * parts as u128) >> 64) as u32
    }

    #[inline]
    pub(crate) const fn time(self) -> Clock {
        Clock(self.part(SECONDS_PER_DAY))
    }
}

impl Tables {
    #[inline]
    pub(crate) fn position(&self, unix_seconds: i64) -> Option<Position> {
        /// Rounded up, so little that millions of years would pass before it added a second.
        const SECOND: u128 = (1_u128 << 64).div_ceil(SECONDS_PER_DAY as u128);
        // Anything before the origin wraps to a day far past the last, so one check does for both.
        let seconds = unix_seconds.wrapping_sub(self.origin) as u64;
        // One multiplication gives both the quotient and the remainder of the division.
        let days = u128::from(seconds) * SECOND;
        let day = usize::try_from(days >> 64).ok().filter(|day| *day < self.days.len())?;
        Some(Position { day, fraction: days as u64 })
    }

    #[inline]
    pub(crate) fn day_at(&self, unix_seconds: i64) -> Option<usize> {
        self.position(unix_seconds).map(|at| at.day)
    }

    pub(crate) fn day_of(&self, date: Date) -> Option<usize> {
        let day = usize::try_from(date.to_julian_day() - self.first_day.to_julian_day());
        day.ok().filter(|day| *day < self.days.len())
    }

    pub(crate) fn date(&self, day: usize) -> Option<Date> {
        Date::from_julian_day(self.first_day.to_julian_day() + day as i32).ok()
    }

    #[inline]
    pub(crate) fn moment(&self, day: usize, time: Clock) -> Moment {
        let midnight = self.origin + day as i64 * i64::from(SECONDS_PER_DAY);
        Moment(midnight * NANOS_PER_SECOND + time.nanos())
    }

    /// Where an instrument is in `instruments`. Only an overlay can put rows under a name.
    #[inline(always)]
    pub(crate) fn slot(&self, instrument: Instrument) -> InstrumentId {
        let handle = instrument.handle();
        match !self.added.is_empty() && handle.is_named() {
            true => self.added_slots.get(handle).unwrap_or(handle.slot()),
            false => handle.slot(),
        }
    }

    /// `None` for an instrument that only another schedule knows.
    #[inline]
    pub(crate) fn market(&self, instrument: Instrument) -> Option<Market> {
        let slot = Some(self.slot(instrument)).filter(|it| *it != Instrument::STRANGER)?;
        Some(self.instruments.get(slot.index())?.market)
    }

    #[inline(always)]
    pub(crate) fn track(&self, instrument: Instrument, mode: Mode) -> Option<&Track> {
        let entry = self.instruments.get(self.slot(instrument).index())?;
        self.tracks.get(entry.tracks[mode as usize].index())
    }

    /// A track's [`ProfileId::byte`] on a day of the tables.
    #[inline(always)]
    fn profile_byte(&self, track: &Track, day: usize) -> Option<u8> {
        self.day_profiles.get(track.first_byte as usize + day).copied()
    }

    /// A track's [`ProfileId::byte`] on each day.
    #[inline]
    pub(crate) fn profile_bytes(&self, track: &Track) -> &[u8] {
        let from_first = self.day_profiles.get(track.first_byte as usize..);
        from_first.and_then(|bytes| bytes.get(..self.days.len())).unwrap_or_default()
    }

    #[inline(always)]
    pub(crate) fn phase(&self, track: &Track, at: Position) -> Option<Phase> {
        let first_minute = usize::from(self.profile_byte(track, at.day)?) * MINUTES_PER_DAY;
        let byte = self.minutes.get(first_minute + at.part(MINUTES_PER_DAY as u32) as usize);
        match byte.copied().and_then(Phase::from_byte) {
            None => self.phase_by_edges(track, at),
            phase => phase,
        }
    }

    /// For a minute with an edge inside it, and for a profile that has no minutes.
    // With the body in sight, a caller's loop knows that it writes nothing, and keeps its loads.
    #[cold]
    #[inline]
    fn phase_by_edges(&self, track: &Track, at: Position) -> Option<Phase> {
        Some(self.hours(track, at.day)?.period_at(at.time())?.phase)
    }

    /// The hours of a day, if it is covered.
    #[inline]
    pub(crate) fn hours(&self, track: &Track, day: usize) -> Option<&Hours> {
        let profile = match *self.profile_bytes(track).get(day)? {
            ProfileId::SEARCH => self.searched_profile(track, day)?,
            byte => ProfileId(byte.into()),
        };
        self.profiles.get(profile.index()).filter(|_| profile != ProfileId::UNCOVERED)
    }

    #[cold]
    #[inline]
    fn searched_profile(&self, track: &Track, day: usize) -> Option<ProfileId> {
        Some(self.standing(track, day)?.ruling.profile(&self.rows))
    }
}
