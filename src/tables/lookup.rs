//! The steps of `phase_at`. None allocates, and none can panic: an index that misses gives `None`.

use time::Date;

use super::Instrument;
use crate::{
    layout::{NO_SHORTCUT, Profile, ProfileId, SLICES_PER_DAY, Tables, Track},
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
        Some(self.any_position(unix_seconds)).filter(|at| at.day < self.days.len())
    }

    /// Its day may be past the last.
    #[inline(always)]
    pub(crate) fn any_position(&self, unix_seconds: i64) -> Position {
        /// Rounded up, so little that millions of years would pass before it added a second.
        const SECOND: u128 = (1_u128 << 64).div_ceil(SECONDS_PER_DAY as u128);
        // Anything before the origin wraps to a day far past the last, so one check does for both.
        let seconds = unix_seconds.wrapping_sub(self.origin) as u64;
        // One multiplication gives both the quotient and the remainder of the division.
        let days = u128::from(seconds) * SECOND;
        Position { day: usize::try_from(days >> 64).unwrap_or(usize::MAX), fraction: days as u64 }
    }

    #[inline]
    pub(crate) fn day_at(&self, unix_seconds: i64) -> Option<usize> {
        self.position(unix_seconds).map(|at| at.day)
    }

    pub(crate) fn day_of(&self, date: Date) -> Option<usize> {
        let day = usize::try_from(date.to_julian_day() - self.first_day.to_julian_day());
        day.ok().filter(|day| *day < self.days.len())
    }

    #[inline]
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

    /// The [`ProfileId::byte`] of each day, for the track that starts at a byte.
    #[inline(always)]
    pub(crate) fn profile_bytes(&self, first_byte: u32) -> &[u8] {
        // Written with `min`, so that it has no branch.
        let all = &*self.day_profiles;
        let rest = all.get(all.len().min(first_byte as usize)..).unwrap_or_default();
        rest.get(..rest.len().min(self.days.len())).unwrap_or_default()
    }

    /// The phase, if the instant is covered.
    #[inline(always)]
    pub(crate) fn phase_at(
        &self,
        instrument: Instrument,
        mode: Mode,
        at: Position,
    ) -> Option<Phase> {
        match self.phase_by_shortcut(instrument, mode, at) {
            None => self.phase_the_long_way(instrument, mode, at),
            phase => phase,
        }
    }

    /// The phase, if it lasts the whole slice and the instrument's name need not be looked up.
    #[inline(always)]
    fn phase_by_shortcut(&self, instrument: Instrument, mode: Mode, at: Position) -> Option<Phase> {
        // No branch comes before the instant is used, so a caller's loop can do this part once.
        const NONE: &[u32; Mode::ALL.len()] = &[NO_SHORTCUT; Mode::ALL.len()];
        let shortcuts = self.shortcuts.get(instrument.handle().slot().index()).unwrap_or(NONE);
        let (bytes, slices) = (self.profile_bytes(shortcuts[mode as usize]), &*self.slices);
        whole_slice(slices, *bytes.get(at.day)?, at)
    }

    // This and all that it calls are `#[inline]`. With their bodies in sight, a caller's loop knows
    // that they write nothing, and keeps its loads in registers.
    #[cold]
    #[inline]
    fn phase_the_long_way(
        &self,
        instrument: Instrument,
        mode: Mode,
        at: Position,
    ) -> Option<Phase> {
        self.phase(self.track(instrument, mode).filter(|_| at.day < self.days.len())?, at)
    }

    /// The day must be one of `days`. Checking that here too slows a shuffled column by a tenth.
    #[inline(always)]
    pub(crate) fn phase(&self, track: &Track, at: Position) -> Option<Phase> {
        let profile = *self.day_profiles.get(track.first_byte as usize + at.day)?;
        whole_slice(&self.slices, profile, at).or_else(|| self.phase_by_edges(track, at))
    }

    /// For a slice with an edge inside it, and for a profile that has no slices.
    #[cold]
    #[inline]
    fn phase_by_edges(&self, track: &Track, at: Position) -> Option<Phase> {
        Some(self.hours(track, at.day)?.period_at(at.time())?.phase)
    }

    /// The hours of a day, if it is covered.
    #[inline]
    pub(crate) fn hours(&self, track: &Track, day: usize) -> Option<&Hours> {
        Some(&self.profile(track, day)?.hours)
    }

    #[inline]
    pub(crate) fn profile(&self, track: &Track, day: usize) -> Option<&Profile> {
        let profile = match *self.profile_bytes(track.first_byte).get(day)? {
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

#[inline(always)]
fn whole_slice(slices: &[u8], profile: u8, at: Position) -> Option<Phase> {
    let of_profile = slices.as_chunks::<SLICES_PER_DAY>().0.get(usize::from(profile))?;
    Phase::from_byte(*of_profile.get(at.part(SLICES_PER_DAY as u32) as usize)?)
}
