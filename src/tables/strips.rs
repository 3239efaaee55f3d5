//! Reads the strips: a day's byte, a minute's phase, and the days that a span crosses.

use std::{hint::select_unpredictable, ops::Range};

use super::Position;
use crate::{
    layout::{
        DAYS_PER_BLOCK, DayBits, DayByte, Ends, Outline, ProfileId, Shortcut, StripId, Strips,
        TrackId, count_leading,
    },
    model::{Phase, SECONDS_PER_DAY},
};

impl Shortcut {
    /// How many days of the window come before a day. One before the window wraps to far past it.
    /// A day that loses bits here is in no block.
    #[inline(always)]
    fn days_before(self, day: usize) -> u16 {
        (day as u16).wrapping_sub(self.first_day)
    }

    /// There is none on the day after the window.
    #[inline(always)]
    fn strip(self, day: usize) -> Option<StripId> {
        let (within, days) = (self.days_before(day), self.days);
        // Whether a contract is live differs from one call to the next, so this must be no branch.
        let strip = select_unpredictable(within < days, self.inside, self.outside);
        (within != days).then_some(strip)
    }

    /// The profile of a day, if that is the one after the window and takes no search.
    #[inline]
    pub(super) fn last_on(self, day: usize) -> Option<ProfileId> {
        let is_last = day == usize::from(self.first_day) + usize::from(self.days);
        Some(self.last).filter(|last| is_last && *last != ProfileId::UNCOVERED)
    }

    /// The days around one that are all in the same strip.
    #[inline]
    fn days_around(self, day: usize) -> Range<usize> {
        let start = usize::from(self.first_day);
        let end = start + usize::from(self.days);
        match day {
            _ if day < start => 0..start,
            _ if day < end => start..end,
            _ => end + 1..usize::MAX,
        }
    }
}

impl Strips {
    /// The block that holds a day of a strip. The days of the last block run past the coverage.
    #[inline(always)]
    fn block_id(&self, strip: StripId, day: usize) -> Option<usize> {
        // The blocks of later days come later, so one check does for the day and for the index.
        let earlier = ((day / DAYS_PER_BLOCK) as u64).wrapping_mul(self.entries.len() as u64);
        let id = self.block_ids.get(usize::try_from(earlier + u64::from(strip.0)).ok()?)?;
        Some(u16::from_le_bytes(*id).into())
    }

    #[inline(always)]
    fn byte(&self, shortcut: Shortcut, day: usize) -> Option<DayByte> {
        let block = self.blocks.get(self.block_id(shortcut.strip(day)?, day)?)?;
        Some(DayByte(block[day % DAYS_PER_BLOCK]))
    }

    /// The phase, if the day has a byte and the phase lasts the whole minute.
    #[inline(always)]
    pub(super) fn phase(&self, shortcut: Shortcut, at: Position) -> Option<Phase> {
        let day = self.byte(shortcut, at.day)?;
        Phase::from_byte(self.minute(at)?[day.index()])
    }

    #[inline(always)]
    fn minute(&self, at: Position) -> Option<&[u8; 2 * DayByte::COUNT]> {
        self.minutes.get(usize::from(u16::from_le_bytes(*self.minute_ids.get(at.minute())?)))
    }

    #[inline(always)]
    pub(crate) fn outline(&self, shortcut: Shortcut, day: usize) -> Option<&Outline> {
        self.outlines.get(self.byte(shortcut, day)?.index())
    }

    /// A span's phase, and its ends in seconds from the midnight that starts the position's day.
    ///
    /// It finds a span that touches no midnight, or a closure that keeps to one block and to the
    /// window. Which of the two it is takes no branch, since a night is as likely as a day.
    #[inline(always)]
    pub(crate) fn span(&self, shortcut: Shortcut, at: Position) -> Option<(Phase, Range<i64>)> {
        let (within, place) = (usize::from(shortcut.days_before(at.day)), at.day % DAYS_PER_BLOCK);
        let id = self.block_id(shortcut.inside, at.day)?;
        let (block, minute) = (self.blocks.get(id)?, self.minute(at)?);
        let today = DayByte(block[place]).index();
        let (phase, ends) =
            (Phase::from_byte(minute[today])?, Ends(minute[DayByte::COUNT + today]));

        // How many days away each end is.
        let bits = DayBits::from_bytes(self.day_bits.get(id)?);
        let distance = |is_night, closed: u32, place: usize| {
            let days = (!(closed >> place) & !1).trailing_zeros() as usize;
            select_unpredictable(is_night, days, 0)
        };
        let backwards = DAYS_PER_BLOCK - 1 - place;
        let before = distance(ends.start() == Ends::DUSK, bits.closed_backwards, backwards);
        let after = distance(ends.end() == Ends::DAWN, bits.closed, place);
        let is_in_window = before <= within && within + after < shortcut.days.into();
        if !is_in_window || ends == Ends::UNKNOWN {
            return None;
        }

        let seconds = |days: isize, edge: usize| {
            let byte = DayByte(*block.get(place.wrapping_add_signed(days))?);
            let time = i32::from_le_bytes(*self.edges.get(byte.index())?.as_chunks().0.get(edge)?);
            Some(days as i64 * i64::from(SECONDS_PER_DAY) + i64::from(time))
        };
        Some((
            phase,
            seconds(-(before as isize), ends.start())?..seconds(after as isize, ends.end())?,
        ))
    }

    /// The first and the last of some days around one that all have its outline.
    #[inline]
    pub(crate) fn alike_days(&self, shortcut: Shortcut, day: usize) -> [usize; 2] {
        let lull = || {
            let [start, end] = self.entries.get(usize::from(shortcut.strip(day)?.0))?.lulls;
            let lulls = self.lulls.get(start as usize..end as usize)?;
            let passed = count_leading(lulls, |[_, last]| usize::from(*last) < day);
            let [first, last] = *lulls.get(passed)?;
            (usize::from(first) <= day).then_some([usize::from(first), usize::from(last)])
        };
        let Range { start, end } = shortcut.days_around(day);
        lull().map_or([day, day], |[first, last]| [first.max(start), last.min(end - 1)])
    }

    #[inline]
    pub(crate) fn kin(&self, shortcut: Shortcut) -> Option<TrackId> {
        self.entries.get(shortcut.inside.index())?.kin
    }

    /// There are none if the window starts or ends inside the block, or any of its days takes a search.
    #[inline]
    pub(crate) fn day_bits(&self, shortcut: Shortcut, block: usize) -> Option<DayBits> {
        let first = block.checked_mul(DAYS_PER_BLOCK)?;
        let id = self.block_id(shortcut.strip(first)?, first)?;
        let bits = DayBits::from_bytes(self.day_bits.get(id)?);
        let is_whole = first + DAYS_PER_BLOCK <= shortcut.days_around(first).end;
        (is_whole && bits.trading & bits.unknown == 0).then_some(bits)
    }
}
