//! A row that has an answer.

use moex_schedule::{Instrument, Mode, Phase, Schedule, UnixNanos};
use time::OffsetDateTime;

use super::when::{When, nanos};
use crate::output::admission::Assumed;

#[derive(Debug, Clone, Copy)]
pub struct Placed {
    pub instrument: Instrument,
    pub mode: Mode,
    pub when: When,
    pub phase: Phase,
}

impl Placed {
    /// Whether its symbol was not trading at all, so that the time of day does not matter.
    pub const fn is_idle(&self) -> bool {
        matches!(self.phase, Phase::NotListed | Phase::Suspended)
    }

    /// Whether its symbol is given a session that day for lack of records.
    pub fn has_assumed_day(&self, schedule: &Schedule) -> bool {
        let day = schedule.day_at(self.instrument, self.mode, UnixNanos(self.when.start));
        day.is_ok_and(|day| day.explanation().assumes_admission())
    }

    /// The admission that its phase rests on, if that is assumed.
    pub fn assumed(&self, schedule: &Schedule) -> Option<Assumed> {
        let Self { instrument, mode, when, phase } = *self;
        let main_only = schedule.timeline(instrument.with_sessions(&[])?, mode);
        if !phase.accepts_orders() || when.phase(main_only) == Ok(phase) {
            return None;
        }
        let instant = OffsetDateTime::from_unix_timestamp_nanos(self.instant(schedule)?.0.into());
        Assumed::at(schedule, instrument, mode, instant.ok()?)
    }

    /// The first instant of the row that has its phase.
    pub fn instant(&self, schedule: &Schedule) -> Option<UnixNanos> {
        let (Self { instrument, mode, phase, .. }, start) = (*self, UnixNanos(self.when.start));
        if schedule.phase_at(instrument, mode, start) == Ok(phase) {
            return Some(start);
        }
        let mut spans = schedule.timeline(instrument, mode).spans_from(start).flatten();
        spans.find(|span| span.phase() == phase).map(|span| UnixNanos(nanos(span.start())))
    }
}
