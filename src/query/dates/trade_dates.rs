//! Counting in trade dates.

use std::ops::RangeInclusive;

use time::Date;

use crate::{
    layout::{DAYS_PER_BLOCK, DayBits},
    model::Market,
    query::{NotCovered, Timeline},
};

impl<'a> Timeline<'a> {
    /// The dates in a range to which trades are booked: the regular days on which there is trading.
    ///
    /// A weekend session belongs to the next regular day. It adds no date, and so a weekend that is
    /// not known is no error here. For the calendar days with trading, use
    /// [`trading_days`](Self::trading_days).
    ///
    /// ```
    /// use moex_schedule::{Mode, Schedule};
    /// use time::macros::date;
    ///
    /// let share = Schedule::moex().timeline("SBER".parse()?, Mode::Main);
    /// let year = date!(2026-01-01)..=date!(2026-12-31);
    /// assert_eq!(share.trade_dates(year.clone())?.count(), 253);
    /// assert_eq!(share.trade_dates(year)?.next_back(), Some(date!(2026-12-30)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If an end of the range is outside the coverage, or a regular day in it is not covered.
    pub fn trade_dates(
        self,
        dates: RangeInclusive<Date>,
    ) -> Result<impl DoubleEndedIterator<Item = Date> + Clone + use<'a>, NotCovered> {
        let (first, last) = (self.covered_day(*dates.start())?, self.covered_day(*dates.end())?);
        let (blocks, market) = (first / DAYS_PER_BLOCK..=last / DAYS_PER_BLOCK, self.market());
        let days = move |block: usize, bits: u32| {
            let days = (0..DAYS_PER_BLOCK).filter(move |day| bits >> day & 1 == 1);
            days.map(move |day| block * DAYS_PER_BLOCK + day)
                .filter(move |day| (first..=last).contains(day))
        };
        let mut unknown =
            blocks.clone().flat_map(|block| days(block, self.regular_days(block, market).unknown));
        if let Some(day) = unknown.next() {
            return Err(self.not_covered(Some(day)));
        }
        let trading =
            blocks.flat_map(move |block| days(block, self.regular_days(block, market).trading));
        Ok(trading.filter_map(move |day| self.schedule.tables.date(day)))
    }

    /// The `n`th of the [`trade_dates`](Self::trade_dates) after a date, or before it if `n` is
    /// negative. For zero it is the date itself.
    ///
    /// ```
    /// use moex_schedule::{Mode, Schedule};
    /// use time::macros::date;
    ///
    /// let share = Schedule::moex().timeline("SBER".parse()?, Mode::Main);
    /// assert_eq!(share.add_trade_dates(date!(2026-12-21), -20)?, date!(2026-11-23));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the date is outside the coverage, or the count meets a regular day that is not covered.
    pub fn add_trade_dates(self, date: Date, n: i32) -> Result<Date, NotCovered> {
        let (from, market, mut left) = (self.covered_day(date)?, self.market(), n.unsigned_abs());
        // Going back, the bits of a block are reversed, so that the next day is always the next bit.
        let onwards = |bits: u32| if n < 0 { bits.reverse_bits() } else { bits };
        let place = |bit: usize| if n < 0 { DAYS_PER_BLOCK - 1 - bit } else { bit };
        let (mut block, mut ahead) =
            (from / DAYS_PER_BLOCK, u32::MAX << place(from % DAYS_PER_BLOCK) << 1);
        while left > 0 {
            let DayBits { trading, unknown, .. } = self.regular_days(block, market);
            let ahead_here = onwards(ahead);
            let count = (trading & ahead_here).count_ones();
            if count < left && unknown & ahead_here == 0 {
                left -= count;
                block = block
                    .checked_add_signed(n.signum() as isize)
                    .ok_or_else(|| self.not_covered(None))?;
                ahead = u32::MAX;
                continue;
            }
            let (mut trading, unknown) = (onwards(trading) & ahead, onwards(unknown) & ahead);
            for _ in 1..left.min(u32::BITS + 1) {
                trading &= trading.wrapping_sub(1);
            }
            let bit = (trading | unknown).trailing_zeros() as usize % DAYS_PER_BLOCK;
            let day = block * DAYS_PER_BLOCK + place(bit);
            let date = self.schedule.tables.date(day).filter(|_| unknown >> bit & 1 == 0);
            return date.ok_or_else(|| self.not_covered(Some(day)));
        }
        Ok(date)
    }

    /// The day of a date that lies in the coverage of the market.
    fn covered_day(&self, date: Date) -> Result<usize, NotCovered> {
        let tables = &self.schedule.tables;
        let is_covered = |day: &usize| {
            let track = tables.kin(&self.route, *day);
            track.is_some_and(|track| tables.coverage[track.market].contains(date))
        };
        tables.day_of(date).filter(is_covered).ok_or_else(|| self.not_covered(tables.day_of(date)))
    }

    /// Its market, unless that takes a search.
    fn market(&self) -> Option<Market> {
        let tables = &self.schedule.tables;
        Some(tables.tracks.get(tables.strips.kin(self.route.shortcut)?.index())?.market)
    }

    /// The regular days of one block that have trading, and those that are not known.
    #[inline]
    fn regular_days(&self, block: usize, market: Option<Market>) -> DayBits {
        let tables = &self.schedule.tables;
        let days_off = market.and_then(|market| tables.days_off[market].get(block));
        match tables.strips.day_bits(self.route.shortcut, block).zip(days_off) {
            Some((days, off)) => {
                DayBits { trading: days.trading & !off, unknown: days.unknown & !off, ..days }
            }
            None => self.searched_days(block),
        }
    }

    #[cold]
    fn searched_days(&self, block: usize) -> DayBits {
        let (tables, mut days) = (&self.schedule.tables, DayBits::default());
        for bit in 0..DAYS_PER_BLOCK {
            let day = block * DAYS_PER_BLOCK + bit;
            let off =
                tables.kin(&self.route, day).and_then(|it| tables.days_off[it.market].get(block));
            if off.is_none_or(|off| off >> bit & 1 == 0) {
                let hours = tables.hours(&self.route, day);
                days.unknown |= u32::from(hours.is_none()) << bit;
                days.trading |= u32::from(hours.is_some_and(|it| it.open.0 > 0)) << bit;
            }
        }
        days
    }
}
