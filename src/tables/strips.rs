//! Reads the strips: a day's byte, a minute's phase, and the days that a span crosses.

use std::{hint::select_unpredictable, ops::Range};

use super::Position;
use crate::{
    layout::{
        DAYS_PER_BLOCK, DayBits, DayByte, MinuteByte, Outline, Shortcut, StripId, Strips, TrackId,
        count_leading,
    },
    model::{Phase, SECONDS_PER_DAY},
};

impl Shortcut {
    /// How many days of the window come before a day. One before the window wraps to far past it.
    #[inline(always)]
    fn days_before(self, day: usize) -> usize {
        day.wrapping_sub(self.first_day.into())
    }

    /// There is none on the day after the window.
    #[inline(always)]
    fn strip(self, day: usize) -> Option<StripId> {
        let (within, days) = (self.days_before(day), usize::from(self.days));
        // Whether a contract is live differs from one call to the next, so this must be no branch.
        let strip = select_unpredictable(within < days, self.inside, self.outside);
        (within != days).then_some(strip)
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
        self.minute(self.byte(shortcut, at.day)?, at)?.phase()
    }

    #[inline(always)]
    fn minute(&self, day: DayByte, at: Position) -> Option<MinuteByte> {
        let id = u16::from_le_bytes(*self.minute_ids.get(at.minute())?);
        Some(MinuteByte(self.minutes.get(usize::from(id))?[day.index()]))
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
    pub(crate) fn span(&self, shortcut: Shortcut, at: Position) -> Option<(Phase, Range<i32>)> {
        let (within, place) = (shortcut.days_before(at.day), at.day % DAYS_PER_BLOCK);
        let left = usize::from(shortcut.days).checked_sub(within)?.checked_sub(1)?;
        let id = self.block_id(shortcut.inside, at.day)?;
        let block = self.blocks.get(id)?;
        let byte = |place: usize| DayByte(block[place % DAYS_PER_BLOCK]);
        let outline = |place| self.outlines.get(byte(place).index());
        let seconds = |days: usize| days as i32 * SECONDS_PER_DAY as i32;

        // The ends of the two nights, which need not wait for the minute.
        let bits = DayBits::from_bytes(self.day_bits.get(id)?);
        let distance =
            |closed: u32, place: usize| (!(closed >> place >> 1)).trailing_zeros() as usize + 1;
        let before = distance(bits.closed_backwards, DAYS_PER_BLOCK - 1 - place);
        let after = distance(bits.closed, place);
        let dusk =
            outline(place.wrapping_sub(before))?.between_nights.end.0 as i32 - seconds(before);
        let dawn = outline(place + after)?.between_nights.start.0 as i32 + seconds(after);
        let has_dusk = before <= place.min(within);
        let has_dawn = after <= (DAYS_PER_BLOCK - 1 - place).min(left);

        let (today, minute) = (outline(place)?, self.minute(byte(place), at)?);
        let (phase, period) = (minute.phase()?, minute.period());
        let (is_first, is_last) = (period == 0, period == usize::from(today.last));
        let is_closed = phase == Phase::Closed;
        let is_found = (!is_first | is_closed & has_dusk) & (!is_last | is_closed & has_dawn);
        let start = select_unpredictable(is_first, dusk, *today.starts.get(period)?);
        let end =
            select_unpredictable(is_last, dawn, *today.starts.get((period + 1) % Outline::LENGTH)?);
        is_found.then_some((phase, start..end))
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

    /// Whether this is a symbol's last day, and it is certain without a search that it is listed.
    #[inline]
    pub(crate) fn is_listed_last(&self, shortcut: Shortcut, day: usize) -> bool {
        let as_before = || self.outline(Shortcut::whole(shortcut.inside), day);
        shortcut.strip(day).is_none()
            && shortcut.outside != StripId::SEARCH
            && as_before().is_some_and(|outline| outline.phases[0] != Phase::NotListed)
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
