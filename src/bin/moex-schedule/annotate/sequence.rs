//! A sign in the order of the rows that their dates are trade dates, and not the calendar's.
//!
//! Futures' evenings once belonged to the next day. A file that dates them so puts each evening
//! before the morning of the same date.

use moex_schedule::{Instrument, Schedule, UnixNanos};

use super::{
    classify::Placed,
    when::{DAY, MOSCOW_OFFSET},
};

#[derive(Default)]
pub struct Sequence {
    last: Option<(Instrument, i64)>,
    /// A file that runs backwards has its evenings first, too.
    has_risen: bool,
    has_trade_dates: bool,
}

impl Sequence {
    pub fn observe(&mut self, schedule: &Schedule, row: &Placed) {
        let (Placed { instrument, mode, .. }, at) = (*row, row.when.start);
        let last = self.last.replace((instrument, at));
        let Some((last, before)) = last.filter(|(_, before)| *before != at) else { return };
        let day = |at: i64| at.saturating_add(MOSCOW_OFFSET).div_euclid(DAY);
        let has_risen = std::mem::replace(&mut self.has_risen, before < at);
        if day(at) == day(before)
            && at < before
            && has_risen
            && last == instrument
            && !self.has_trade_dates
        {
            let trade_date = |at| schedule.trade_date_at(instrument, mode, UnixNanos(at)).ok()?;
            self.has_trade_dates = trade_date(at).is_some_and(|it| Some(it) < trade_date(before));
        }
    }

    pub fn note(&self) -> Option<&'static str> {
        self.has_trade_dates.then_some(
            "an evening comes before the morning of the same date, so the dates may be trade dates, \
             and the evenings belong to the day before; give the calendar's dates with --date-column",
        )
    }
}
