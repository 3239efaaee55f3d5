//! The settlement codes that an order may carry.

use crate::{
    model::{Mode, SettlementCodes},
    names::Instrument,
    query::{NotCovered, ToInstant, instant},
    tables::{Position, Schedule},
};

impl Schedule {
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
    pub(crate) fn eligible_codes(
        &self,
        instrument: Instrument,
        mode: Mode,
        at: Position,
    ) -> Result<SettlementCodes, NotCovered> {
        let (tables, mut eligible) = (&self.tables, SettlementCodes::default());
        let profile = tables.profile(&tables.route(instrument, mode), at.day);
        let rules = profile.map_or(&[][..], |profile| &profile.sessions);
        for rule in rules.iter().filter(|rule| rule.window.contains(at.time())) {
            eligible.0 |= match rule.within_business_days {
                None => rule.codes.0,
                Some(count) => match tables.days_to_business_day(at.day, count) {
                    Some(days) => rule.codes.settling_within(days).0,
                    None => return Err(self.outside(tables.market_on(instrument, at.day))),
                },
            };
        }
        Ok(eligible)
    }
}
