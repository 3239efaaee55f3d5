//! The parts of a day that have one session and one set of settlement codes.

use moex_schedule::{Day, Instrument, Mode, Schedule, Session, SettlementCodes};

use super::stretch::{Stretch, stretches};

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Sitting {
    pub session: Session,
    /// Unknown if they depend on business days past the coverage.
    pub codes: Option<SettlementCodes>,
}

pub fn sittings(
    schedule: &Schedule,
    instrument: Instrument,
    mode: Mode,
    day: &Day<'_>,
) -> Vec<Stretch<Sitting>> {
    stretches(day, |instant| {
        let session = schedule.session_at(instrument, mode, instant).ok()??;
        Some(Sitting { session, codes: schedule.codes_at(instrument, mode, instant).ok() })
    })
}
