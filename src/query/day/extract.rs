//! When a trade's extract and the day's reports come.

use std::fmt;

use time::OffsetDateTime;

use super::Day;
use crate::{
    model::{Clock, CutOff, Due, ExtractRule, Moment, Report},
    query::{NotCovered, RequestError, Span, ToInstant, UnixNanos, instant},
    text::word::words,
};

words! {
    /// Whether the time of an [`Extract`] is its earliest or its latest.
    pub enum Timing as "timing" {
        /// It comes no earlier than the time, on the day of the trade.
        From = "from",
        /// It comes no later than the time, on the next business day.
        By = "by",
    }
}

impl std::str::FromStr for Timing {
    type Err = crate::names::ParseError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::Err::or_word(text)
    }
}

/// When the extract from the trade register comes.
///
/// It displays as `from 2026-01-15T19:15:00+03:00`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Extract {
    timing: Timing,
    at: Moment,
    is_inferred: bool,
}

impl Extract {
    /// Whether it comes from or by its time.
    pub const fn timing(self) -> Timing {
        self.timing
    }

    /// The instant, in Moscow time.
    pub fn at(self) -> OffsetDateTime {
        self.at.to_date_time()
    }

    /// Whether no edition prints this time for the case, so that it is our reading.
    ///
    /// That is so where a notice made the day longer, where a row that was listed between editions
    /// takes the time from a similar instrument, and after an early end whose row prints no extract.
    /// If an overlay extends the hours past the row's extract, a later trade gets its own time, and
    /// that is inferred too. How well the row as a whole is known is in [`Day::explanation`].
    pub const fn is_inferred(self) -> bool {
        self.is_inferred
    }

    const fn from(at: Moment, is_inferred: bool) -> Self {
        Self { timing: Timing::From, at, is_inferred }
    }
}

impl fmt::Display for Extract {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.timing, self.at)
    }
}

impl<'a> Day<'a> {
    /// When the extract comes for a trade at an instant. A member's early end brings it forward,
    /// even in an order book that closes before the early end and so does not offer it.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Mode, Schedule};
    /// use time::macros::datetime;
    ///
    /// let friday_night = datetime!(2026-01-16 20:00 +3);
    /// let day = Schedule::moex().day_at(Instrument::CNYRUB_TOM, Mode::NegotiatedOneCode, friday_night)?;
    /// assert_eq!(day.extract(friday_night)?.to_string(), "by 2026-01-19T10:00:00+03:00");
    /// # Ok::<(), moex_schedule::RequestError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the instant is on another day or in a phase that takes no orders, the row has no rule for
    /// extracts, or the next business day is not covered.
    pub fn extract(&self, trade: impl ToInstant) -> Result<Extract, RequestError> {
        let trade = self.own(instant::moment(trade))?;
        let phase = self.phase(trade);
        if !phase.accepts_orders() {
            let (time, nearest) = (trade.time(), self.nearest_trading(trade));
            return Err(RequestError::NoTrade { time, phase, nearest });
        }
        let rule = self.terms.extracts.iter().find(|rule| trade < self.at(rule.before));
        let ExtractRule { due, is_inferred, .. } = *rule.ok_or(RequestError::NoExtract)?;
        match (due, self.early_end_extract(trade)) {
            (Due::From(time), Some(early)) if early.at < self.at(time) => Ok(early),
            (Due::From(time), _) => {
                Ok(Extract::from(self.at(time).max(trade), is_inferred || self.at(time) < trade))
            }
            (Due::By(_), Some(early)) => Ok(early),
            (Due::By(time), None) => Ok(Extract {
                timing: Timing::By,
                at: self.next_business_day_at(time)?,
                is_inferred,
            }),
        }
    }

    /// The parts of the day in which a trade has an extract, each with that of a trade at its start.
    ///
    /// Every trade of a part has the same one, unless it comes at the instant of the trade. An item
    /// has an error if its extract is due on a business day that is not covered.
    pub fn extracts(
        &self,
    ) -> impl Iterator<Item = (Span, Result<Extract, NotCovered>)> + Clone + use<'a> {
        let (day, rules) = (*self, self.terms.extracts.iter());
        let cuts = rules.flat_map(|rule| match rule.due {
            Due::From(time) => [rule.before, time],
            Due::By(_) => [rule.before; 2],
        });
        let early_end = self.arrangements.cut(CutOff::EarlyEnd).map(|cut| cut.at);
        self.parts(cuts.chain(early_end)).filter_map(move |span| {
            match day.extract(UnixNanos(span.start.0)) {
                Ok(extract) => Some((span, Ok(extract))),
                Err(RequestError::NotCovered(reason)) => Some((span, Err(reason))),
                Err(_) => None,
            }
        })
    }

    fn early_end_extract(&self, trade: Moment) -> Option<Extract> {
        // A row that does not offer the early end may trade on after it.
        let cut = self.arrangements.cut(CutOff::EarlyEnd).filter(|cut| trade < self.at(cut.at))?;
        let end = self.terms.early_ends.iter().find(|end| end.at == cut.at)?;
        Some(Extract::from(self.at(end.extract_from), end.is_inferred))
    }

    /// When the extract comes for a member that settles early, given the instant at which the
    /// exchange receives the clearing house's notice of it.
    ///
    /// # Errors
    ///
    /// If the instant is on another day, or the row has no such rule or is shut that day.
    pub fn extract_after_notice(&self, notice: impl ToInstant) -> Result<Extract, RequestError> {
        let notice = self.own(instant::moment(notice))?;
        let delay = self.terms.extract_after_notice.filter(|_| self.is_open());
        Ok(Extract::from(notice.plus(delay.ok_or(RequestError::NoEarlySettlement)?.nanos()), false))
    }

    /// The reports that the edition in force promises for this day, each with the Moscow time on the
    /// next business day by which it comes. There are none if the row is shut that day.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Mode, Report, Schedule};
    /// use time::macros::{date, datetime};
    ///
    /// let day = Schedule::moex().day(Instrument::CNYRUB_TOM, Mode::Main, date!(2026-01-16))?;
    /// let due = (Report::OrderRegister, datetime!(2026-01-19 10:00 +3));
    /// assert!(day.reports()?.any(|report| report == due));
    /// # Ok::<(), moex_schedule::NotCovered>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the next business day is not covered.
    pub fn reports(
        &self,
    ) -> Result<impl Iterator<Item = (Report, OffsetDateTime)> + Clone + use<'a>, NotCovered> {
        let rules: &'a [_] =
            self.edition().filter(|_| self.is_open()).map_or(&[], |it| &it.reports);
        let midnight =
            if rules.is_empty() { self.midnight } else { self.next_business_day_at(Clock::START)? };
        Ok(rules
            .iter()
            .map(move |rule| (rule.report, midnight.plus(rule.by.nanos()).to_date_time())))
    }

    fn next_business_day_at(&self, time: Clock) -> Result<Moment, NotCovered> {
        Ok(self.at(time).plus(i64::from(self.days_to_business_day(1)?) * Clock::END.nanos()))
    }
}
