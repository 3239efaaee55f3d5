//! The phase at one instant.

use super::{NotCovered, ToInstant, instant, not_covered::Unknown};
use crate::{
    model::{Mode, Phase},
    names::{Handle, Instrument},
    tables::{Position, Schedule},
};

impl Schedule {
    /// What an instrument is doing in a mode at an instant. It takes constant time.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Mode, Phase, Schedule};
    /// use time::macros::datetime;
    ///
    /// let phase = |at| Schedule::moex().phase_at(Instrument::CNYRUB_TOM, Mode::Main, at);
    /// assert_eq!(phase(datetime!(2026-01-15 10:00 +3)), Ok(Phase::Trading));
    /// assert_eq!(phase(datetime!(2026-01-15 19:00 +3)), Ok(Phase::Closed));
    /// assert!(phase(datetime!(2099-06-03 12:00 +3)).is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// If the instant is outside the coverage of the instrument's market, or on a day whose hours
    /// are not known for this instrument and mode.
    // Left to itself the compiler stops inlining at the second call site, which doubles the time.
    #[inline(always)]
    pub fn phase_at(
        &self,
        instrument: Instrument,
        mode: Mode,
        instant: impl ToInstant,
    ) -> Result<Phase, NotCovered> {
        self.phase_in(instrument, mode, self.tables.any_position(instant::seconds(instant)))
    }

    #[inline(always)]
    pub(super) fn phase_in(
        &self,
        instrument: Instrument,
        mode: Mode,
        at: Position,
    ) -> Result<Phase, NotCovered> {
        match self.tables.quick_phase(instrument, mode, at) {
            Some(phase) => Ok(phase),
            None => {
                self.phase_the_long_way(instrument.handle(), mode, at).map_err(|it| self.error(it))
            }
        }
    }

    /// A handle is passed in registers. An `Instrument` would be copied to the stack on the quick way too.
    #[cold]
    fn phase_the_long_way(
        &self,
        handle: Handle,
        mode: Mode,
        at: Position,
    ) -> Result<Phase, Unknown> {
        let instrument = Instrument::new(handle);
        match self.tables.period(&self.tables.route(instrument, mode), at) {
            Some(period) => Ok(period.phase),
            None => Err(self.unknown(instrument, mode, at.day)),
        }
    }
}
