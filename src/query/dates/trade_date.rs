//! The date to which the exchange books a trade.

use time::Date;

use crate::{
    layout::{CalendarSet, DayState, Ruling},
    model::{Mode, Moment},
    names::Instrument,
    query::{Day, NotCovered, ToInstant, instant},
    tables::Schedule,
};

impl Schedule {
    /// The date to which a trade at an instant belongs. There is none when orders are not accepted.
    ///
    /// It is the Moscow date, with two exceptions. A weekend session belongs to the next regular
    /// day, and so did the evening session of futures before 2026-03-23. For a bar, use
    /// [`Timeline::trade_date_of_bar`](crate::Timeline::trade_date_of_bar).
    ///
    /// ```
    /// use moex_schedule::{Mode, Schedule};
    /// use time::macros::{date, datetime};
    ///
    /// let future = "SiM6".parse()?;
    /// let trade_date = |at| Schedule::moex().trade_date_at(future, Mode::Main, at);
    /// assert_eq!(trade_date(datetime!(2026-03-19 21:00 +3))?, Some(date!(2026-03-20)));
    /// assert_eq!(trade_date(datetime!(2026-03-23 21:00 +3))?, Some(date!(2026-03-23)));
    /// assert_eq!(trade_date(datetime!(2026-03-24 03:00 +3))?, None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the instant is not covered, or belongs to a later day that is not.
    pub fn trade_date_at(
        &self,
        instrument: Instrument,
        mode: Mode,
        instant: impl ToInstant,
    ) -> Result<Option<Date>, NotCovered> {
        let (day, moment) = (self.day_at(instrument, mode, instant)?, instant::moment(instant));
        if !day.scheduled_phase(moment).accepts_orders() {
            return Ok(None);
        }
        day.trade_date(moment).map(Some)
    }
}

impl Day<'_> {
    pub(crate) fn trade_date(&self, moment: Moment) -> Result<Date, NotCovered> {
        let rolls = self.standing.verdict.ruling == Ruling::WeekendSession
            || self.session_rules(moment).any(|rule| rule.next_trade_date);
        if rolls { self.next_regular_day() } else { Ok(self.date) }
    }

    fn next_regular_day(&self) -> Result<Date, NotCovered> {
        let (tables, calendars) = (&self.schedule.tables, self.standing.track.calendars);
        let state = |day| tables.entry(day).map(|it| it.state(calendars, CalendarSet::default()));
        let next = (self.index + 1..).find(|day| state(*day) != Some(DayState::Shut));
        let date = next
            .filter(|day| state(*day) == Some(DayState::Regular))
            .and_then(|it| tables.date(it));
        date.ok_or_else(|| self.schedule.not_covered(self.instrument, self.mode, next))
    }
}
