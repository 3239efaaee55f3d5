//! The phase at one instant.

use super::{NotCovered, ToInstant, instant};
use crate::{
    layout::Track,
    model::{Mode, Phase},
    tables::{Instrument, Position, Schedule},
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
        let (tables, seconds) = (&self.tables, instant::seconds(instant));
        if let Some(phase) = tables.phase_by_shortcut(instrument, mode, seconds) {
            return Ok(phase);
        }
        match tables.phase_the_long_way(instrument, mode, seconds) {
            Some(phase) => Ok(phase),
            None => Err(self.not_covered(instrument, mode, tables.day_at(seconds))),
        }
    }

    /// The phase, and the places in the tables that led to it.
    #[inline(always)]
    pub(super) fn locate(
        &self,
        instrument: Instrument,
        mode: Mode,
        unix_seconds: i64,
    ) -> Result<(&Track, Position, Phase), NotCovered> {
        let tables = &self.tables;
        if let Some(track) = tables.track(instrument, mode)
            && let Some(at) = tables.position(unix_seconds)
            && let Some(phase) = tables.phase(track, at)
        {
            return Ok((track, at, phase));
        }
        Err(self.not_covered(instrument, mode, tables.day_at(unix_seconds)))
    }
}
