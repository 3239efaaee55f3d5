//! The first row whose phase holds only if its share is admitted to an extra session.

use moex_schedule::{Instrument, Schedule, UnixNanos};
use time::OffsetDateTime;

use super::classify::Placed;
use crate::admission::{Assumed, main_only};

pub struct Admission<'a> {
    schedule: &'a Schedule,
    /// A row whose phase this class has too needs no closer look.
    main_only: Option<Instrument>,
    first: Option<(u64, Assumed)>,
}

impl<'a> Admission<'a> {
    pub fn new(schedule: &'a Schedule) -> Self {
        Self { schedule, main_only: main_only(schedule, Instrument::RUSSIAN_SHARE), first: None }
    }

    pub fn observe(&mut self, row: &Placed, line: u64) {
        if self.first.is_none() && row.phase.accepts_orders() {
            self.first = self.assumed(row).map(|assumed| (line, assumed));
        }
    }

    fn assumed(&self, row: &Placed) -> Option<Assumed> {
        let (schedule, Placed { instrument, mode, when, phase }) = (self.schedule, *row);
        let day = schedule.day_at(instrument, mode, UnixNanos(when.start)).ok()?;
        if !day.explanation().assumes_admission()
            || when.phase(schedule.timeline(self.main_only?, mode)) == Ok(phase)
        {
            return None;
        }
        let instant = OffsetDateTime::from_unix_timestamp_nanos(row.instant(schedule)?.0.into());
        Assumed::at(schedule, instrument, mode, instant.ok()?)
    }

    pub fn note(&self) -> Option<String> {
        self.first.as_ref().map(|(line, assumed)| format!("{assumed} (first on line {line})"))
    }
}
