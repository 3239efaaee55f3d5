//! The steps of a query. None allocates, and none can panic: an index that misses gives `None`.

use time::Date;

use super::Instrument;
use crate::{
    layout::{Added, Cell, DayEntry, MINUTES_PER_DAY, ProfileId, Row, SPLIT_MINUTE, Tables, Track},
    model::{
        Buckets, Calendar, CalendarEntry, CalendarKind, Clock, Hours, InlineName, Market, Mode,
        Moment, NANOS_PER_SECOND, Phase, SECONDS_PER_DAY, SourceId, Symbol, SymbolEntry, Symbols,
        Terms, is_weekend,
    },
};

/// A day of the tables and a time in it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Position {
    pub(crate) day: usize,
    pub(crate) entry: DayEntry,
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
        let day = usize::try_from(days >> 64).ok()?;
        Some(Position { day, entry: *self.days.get(day)?, fraction: days as u64 })
    }

    pub(crate) fn start_of(&self, date: Date) -> Option<Position> {
        let day = usize::try_from(date.to_julian_day() - self.first_day.to_julian_day()).ok()?;
        Some(Position { day, entry: *self.days.get(day)?, fraction: 0 })
    }

    pub(crate) fn date(&self, day: usize) -> Option<Date> {
        Date::from_julian_day(self.first_day.to_julian_day() + day as i32).ok()
    }

    #[inline]
    pub(crate) fn moment(&self, day: usize, time: Clock) -> Moment {
        let midnight = self.origin + day as i64 * i64::from(SECONDS_PER_DAY);
        Moment(midnight * NANOS_PER_SECOND + time.nanos())
    }

    /// The instrument's name, if it has one and an overlay may have put rows under it.
    #[inline]
    fn name_to_seek(&self, instrument: Instrument) -> Option<InlineName> {
        instrument.inline_name().filter(|_| !self.added.names.is_empty())
    }

    /// Where an instrument is in `instruments`.
    #[inline]
    fn slot(&self, instrument: Instrument) -> usize {
        match self.name_to_seek(instrument).and_then(|name| self.added.find(name)) {
            Some(added) => Instrument::STRANGER.index() + 1 + added,
            None => instrument.bundled_id().index(),
        }
    }

    /// `None` for an instrument that only another schedule knows.
    #[inline]
    pub(crate) fn market(&self, instrument: Instrument) -> Option<Market> {
        let slot = Some(self.slot(instrument)).filter(|it| *it != Instrument::STRANGER.index())?;
        Some(self.instruments.get(slot)?.market)
    }

    #[inline(always)]
    pub(crate) fn track(&self, instrument: Instrument, mode: Mode) -> Option<Track> {
        // Looked up first and whatever the instrument, so that it moves out of a caller's loop.
        let track = self.track_in(instrument.bundled_id().index(), mode)?;
        if self.name_to_seek(instrument).is_some() {
            return self.track_by_name(instrument, mode);
        }
        Some(track)
    }

    #[cold]
    #[inline]
    fn track_by_name(&self, instrument: Instrument, mode: Mode) -> Option<Track> {
        self.track_in(self.slot(instrument), mode)
    }

    #[inline]
    fn track_in(&self, slot: usize, mode: Mode) -> Option<Track> {
        self.tracks.get(self.instruments.get(slot)?.tracks[mode as usize].index()).copied()
    }

    /// The whole lookup.
    #[inline(always)]
    pub(crate) fn phase_at(
        &self,
        instrument: Instrument,
        mode: Mode,
        unix_seconds: i64,
    ) -> Option<Phase> {
        // As in `track`, but the rare case never rejoins the common one, which speeds that up.
        let track = self.track_in(instrument.bundled_id().index(), mode)?;
        if self.name_to_seek(instrument).is_some() {
            return self.phase_by_name(instrument, mode, unix_seconds);
        }
        self.phase(track, self.position(unix_seconds)?)
    }

    #[cold]
    #[inline]
    fn phase_by_name(
        &self,
        instrument: Instrument,
        mode: Mode,
        unix_seconds: i64,
    ) -> Option<Phase> {
        self.phase(self.track_in(self.slot(instrument), mode)?, self.position(unix_seconds)?)
    }

    #[inline]
    pub(crate) fn cell(&self, track: Track, day: DayEntry) -> Option<&Cell> {
        self.cells.get(track.first_cell as usize + day.era())
    }

    #[inline]
    fn profile(&self, track: Track, day: DayEntry) -> Option<ProfileId> {
        Some(self.cell(track, day)?.profiles[usize::from(day.shuts(track.calendars))])
    }

    /// The hours of a day. They have no edges if it is not covered.
    #[inline]
    pub(crate) fn hours(&self, track: Track, day: DayEntry) -> Option<&Hours> {
        self.profiles.get(self.profile(track, day)?.index())
    }

    #[inline]
    pub(crate) fn row(&self, track: Track, day: DayEntry) -> Option<(&Row, &Terms)> {
        let row =
            self.rows.get(self.cell_rows.get(track.first_cell as usize + day.era())?.index())?;
        Some((row, self.terms.get(row.terms.index())?))
    }

    #[inline(always)]
    pub(crate) fn phase(&self, track: Track, at: Position) -> Option<Phase> {
        let profile = self.profile(track, at.entry)?;
        let byte =
            *self.minutes.get(profile.0 as usize + at.part(MINUTES_PER_DAY as u32) as usize)?;
        match Phase::from_byte(byte) {
            None => self.phase_in_split_minute(profile, byte, at.time()),
            phase => phase,
        }
    }

    /// A minute has at most 60 edges, so this takes constant time too.
    // With the body in sight, a caller's loop knows that it writes nothing, and keeps its loads.
    #[cold]
    #[inline]
    fn phase_in_split_minute(&self, profile: ProfileId, byte: u8, time: Clock) -> Option<Phase> {
        let first = usize::from(byte.checked_sub(SPLIT_MINUTE)?);
        let edges = self.profiles.get(profile.index())?.edges.get(first..)?;
        Some(edges.iter().take_while(|edge| edge.start <= time).last()?.phase)
    }

    /// The `count`th Russian working day after a date, if the calendar reaches it.
    pub(crate) fn business_day_after(&self, mut date: Date, count: u8) -> Option<Date> {
        let calendar = self.calendars.iter().find(|it| it.kind == CalendarKind::Business)?;
        for _ in 0..count {
            date = date.next_day()?;
            while calendar.is_shut(date)? {
                date = date.next_day()?;
            }
        }
        Some(date)
    }
}

impl Calendar {
    pub(crate) fn entry(&self, date: Date) -> Option<&CalendarEntry> {
        self.entries.get(self.entries.binary_search_by_key(&date, |entry| entry.date).ok()?)
    }

    /// The source that settles a date: its entry, or else the list that has no entry for it.
    pub(crate) fn source(&self, date: Date) -> Option<SourceId> {
        self.entry(date).map(|entry| entry.source).or_else(|| Some(self.stretch(date)?.source))
    }

    fn is_shut(&self, date: Date) -> Option<bool> {
        let ordinary =
            || self.stretch(date).map(|_| self.kind.shuts_weekends() && is_weekend(date));
        self.entry(date).map(|entry| entry.shut).or_else(ordinary)
    }
}

impl Symbols {
    pub(super) fn find(&self, symbol: Symbol) -> Option<SymbolEntry> {
        let listed = |symbol: Symbol| {
            let index =
                self.buckets.find(symbol.hash(), &self.entries, |it| it.symbol == symbol)?;
            self.entries.get(index).copied()
        };
        symbol.find(listed, &self.suffixes)
    }
}

impl Added {
    #[inline]
    fn find(&self, name: InlineName) -> Option<usize> {
        self.buckets.find(name.hash(), &self.names, |known| *known == name)
    }
}

impl Buckets {
    /// The index of an item in the list that these buckets index.
    #[inline]
    fn find<T>(&self, hash: usize, items: &[T], is_wanted: impl Fn(&T) -> bool) -> Option<usize> {
        let mut bucket = hash;
        loop {
            let index = usize::from(*self.0.get(bucket & self.0.len().wrapping_sub(1))?);
            if is_wanted(items.get(index)?) {
                return Some(index);
            }
            bucket = bucket.wrapping_add(1);
        }
    }
}
