//! Sessions and settlement codes.

use super::Day;
use crate::{
    model::{Mode, Moment, Session, SessionRule, SettlementCodes},
    query::{NotCovered, ToInstant, instant},
    tables::{Instrument, Position, Schedule},
};

impl Schedule {
    /// The session that a share or a future is in. There is none outside the day's hours, between
    /// sessions, or in the FX market.
    ///
    /// # Errors
    ///
    /// If the instant is not covered.
    pub fn session_at(
        &self,
        instrument: Instrument,
        mode: Mode,
        instant: impl ToInstant,
    ) -> Result<Option<Session>, NotCovered> {
        let day = self.day_at(instrument, mode, instant)?;
        let time = day.clock(instant::moment(instant));
        // An amendment may have shortened the hours and left the sessions as printed.
        let is_within_hours = day.is_open()
            && day.hours.periods().any(|period| period.window.start <= time)
            && day.hours.periods().any(|period| time < period.window.end);
        let rule = day.session_rules(instant::moment(instant)).next();
        Ok(rule.filter(|_| is_within_hours).map(|rule| rule.session))
    }

    /// The settlement codes that an order may carry. There are none when orders are not accepted, or
    /// for anything but shares.
    ///
    /// ```
    /// use moex_schedule::{Mode, Schedule};
    /// use time::macros::datetime;
    ///
    /// // A foreign share settles within two business days, which on a Friday reaches B4.
    /// let friday = datetime!(2021-06-04 12:00 +3);
    /// let codes = Schedule::moex().codes_at("AAPL-RM".parse()?, Mode::Negotiated, friday)?;
    /// assert_eq!(codes.to_string(), "T0, Z0, B0-B4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the instant is not covered, or the business days that limit the codes are not.
    pub fn codes_at(
        &self,
        instrument: Instrument,
        mode: Mode,
        instant: impl ToInstant,
    ) -> Result<SettlementCodes, NotCovered> {
        let at = self.tables.any_position(instant::seconds(instant));
        match self.phase_in(instrument, mode, at)?.accepts_orders() {
            true => self.eligible_codes(instrument, mode, at),
            false => Ok(SettlementCodes::default()),
        }
    }

    /// The codes at a time when orders are accepted.
    #[inline]
    pub(super) fn eligible_codes(
        &self,
        instrument: Instrument,
        mode: Mode,
        at: Position,
    ) -> Result<SettlementCodes, NotCovered> {
        let (tables, mut eligible) = (&self.tables, SettlementCodes::default());
        let Some(track) = tables.track(instrument, mode) else { return Ok(eligible) };
        let rules = tables.profile(track, at.day).map_or(&[][..], |profile| &profile.sessions);
        for rule in rules.iter().filter(|rule| rule.window.contains(at.time())) {
            eligible.0 |= match rule.within_business_days {
                None => rule.codes.0,
                Some(count) => match tables.days_to_business_day(at.day, count) {
                    Some(days) => rule.codes.settling_within(days).0,
                    None => return Err(self.outside(tables.answering(track, at.day).market)),
                },
            };
        }
        Ok(eligible)
    }
}

impl Day<'_> {
    pub(super) fn session_rules(&self, moment: Moment) -> impl Iterator<Item = &SessionRule> {
        let time = self.clock(moment);
        self.terms.sessions.iter().filter(move |rule| rule.window.contains(time))
    }
}
