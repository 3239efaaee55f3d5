//! The date on which a trade settles.

use time::Date;

use crate::{
    layout::ValueRule,
    model::{CalendarKind, Evidence, Market, Mode, ShortDate},
    names::Instrument,
    query::NotCovered,
    tables::Schedule,
};

/// When a trade settles. See [`Schedule::value_date`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct ValueDate {
    near: Date,
    far: Option<Date>,
    evidence: Evidence,
}

impl ValueDate {
    /// The date on which the trade settles, or a swap's near leg does.
    pub const fn near(self) -> Date {
        self.near
    }

    /// The date on which a swap's far leg settles. That of a tenor swap is not known.
    pub const fn far(self) -> Option<Date> {
        self.far
    }

    /// The weakest evidence of the rule and of the calendars that it used.
    ///
    /// The bundled rule for FX is inferred from records. The answer is projected if the holidays of a
    /// currency are, or if the currency has no calendar, like AED and UAH.
    pub const fn evidence(self) -> Evidence {
        self.evidence
    }
}

impl Schedule {
    /// When a trade of a date settles, in the FX market or in a Russian share or fund.
    ///
    /// A share settles on the first regular day after its trade date, and on the second before
    /// 2023-07-31. A weekend session is booked to the next regular day, so a Saturday's trade settles
    /// on Tuesday.
    ///
    /// For FX, a settlement day is one on which the market is open for same-day trades and neither currency
    /// has a holiday. `TOD` settles on the trade date, `TOM` on the first settlement day after it and
    /// `SPT` on the second, and a swap's legs follow its name.
    ///
    /// The answer is `None` where the rule does not reach: for fixings, forwards, international
    /// shares and futures, on a day when the market is shut or the share does not trade, and for a
    /// same-day instrument on a day that does not settle.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Schedule};
    /// use time::macros::date;
    ///
    /// // The Monday is a holiday of the dollar.
    /// let value = Schedule::moex().value_date(Instrument::USDRUB_SPT, date!(2023-12-22))?;
    /// assert_eq!(value.map(|it| it.near()), Some(date!(2023-12-27)));
    /// let value = Schedule::moex().value_date("SBER".parse()?, date!(2023-12-22))?;
    /// assert_eq!(value.map(|it| it.near()), Some(date!(2023-12-25)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the trade date is outside the coverage, or the calendars end before the trade settles.
    pub fn value_date(
        &self,
        instrument: Instrument,
        trade_date: Date,
    ) -> Result<Option<ValueDate>, NotCovered> {
        let (tables, day) = (&self.tables, self.tables.day_of(trade_date));
        // An international share beside the board of Russian ones settles as they do, on any date.
        let Some(subject) = tables.subject(instrument, Some(usize::MAX)) else { return Ok(None) };
        let market = subject.entry.market;
        if !tables.coverage[market].contains(trade_date) {
            return Err(self.outside(market));
        }
        let rules =
            tables.value_rules.get(subject.entry.value_rules.index()).map_or(&[][..], |it| it);
        let is_for_date =
            |rule: &&ValueRule| (rule.first..=rule.last).contains(&ShortDate::new(trade_date));
        let Some(rule) = rules.iter().rfind(is_for_date) else { return Ok(None) };
        let mut count = Count { schedule: self, market, rule, evidence: rule.evidence };
        let mut trade_date = trade_date;
        if market.has_lives() {
            let day = self.day_of(instrument, Mode::Main, day)?;
            if !day.is_open() {
                return Ok(None);
            }
            trade_date = day.trade_date(day.midnight)?;
        }
        let exchange = [CalendarKind::Exchange(market)];
        if !count.is_open(trade_date, if rule.near == 0 { &rule.calendars } else { &exchange })? {
            return Ok(None);
        }
        let near = count.settlement_day(trade_date, rule.near)?;
        let far = rule
            .far
            .map(|far| count.settlement_day(near, far.saturating_sub(rule.near)))
            .transpose()?;
        Ok(Some(ValueDate { near, far, evidence: count.evidence }))
    }
}

/// Counts settlement days, and keeps the weakest evidence that it has met.
struct Count<'a> {
    schedule: &'a Schedule,
    market: Market,
    rule: &'a ValueRule,
    evidence: Evidence,
}

impl Count<'_> {
    fn settlement_day(&mut self, mut date: Date, days: u8) -> Result<Date, NotCovered> {
        let mut left = days;
        while left > 0 {
            date = date.next_day().ok_or_else(|| self.schedule.outside(self.market))?;
            left -= u8::from(self.is_open(date, &self.rule.calendars)?);
        }
        Ok(date)
    }

    /// A shut day rests on the calendar that shuts it alone.
    fn is_open(&mut self, date: Date, calendars: &[CalendarKind]) -> Result<bool, NotCovered> {
        let (tables, mut weakest) = (&self.schedule.tables, self.evidence);
        for &kind in calendars {
            let calendar = tables.calendar(kind);
            let Some(entry) = calendar.and_then(|it| it.on(date)) else {
                // A currency with no list at all is taken to have no holidays. A list that stops short
                // shows that it has some.
                if calendar.is_some_and(|it| !it.stretches.is_empty()) {
                    return Err(self.schedule.no_calendar(self.market, kind, date));
                }
                weakest = Evidence::Projected;
                continue;
            };
            let evidence = tables
                .sources
                .get(entry.source.index())
                .map_or(Evidence::Projected, |it| it.evidence);
            if entry.shut {
                self.evidence = self.evidence.max(evidence);
                return Ok(false);
            }
            weakest = weakest.max(evidence);
        }
        self.evidence = weakest;
        Ok(true)
    }
}
