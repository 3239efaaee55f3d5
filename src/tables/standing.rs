//! The steps of the detailed queries: which row holds on a day, and what the calendars say.

use crate::{
    layout::{
        CalendarSet, DayEntry, DayState, LinkId, Lot, Offered, Row, Ruling, Run, Tables, Track,
        Verdict,
    },
    model::{Calendar, CalendarKind, Closure, Holiday, Mode, Terms},
    names::Instrument,
};

/// How one instrument stands in one mode, on one day of its market's coverage.
#[derive(Clone, Copy)]
pub(crate) struct Standing<'a> {
    pub(crate) track: &'a Track,
    pub(crate) entry: &'a DayEntry,
    pub(crate) run: &'a Run,
    pub(crate) lot: Lot,
    pub(crate) verdict: Verdict<'a>,
}

impl Standing<'_> {
    #[inline]
    pub(crate) const fn state(&self) -> DayState {
        self.entry.state(self.track.calendars, self.track.weekend_calendar)
    }

    /// Whether the symbol's life decides the whole day, whatever its row says.
    #[inline]
    pub(crate) const fn rests_on_life(&self) -> bool {
        matches!(self.verdict.ruling, Ruling::Unlisted | Ruling::Suspended)
    }

    /// The last of the amendments that the day rests on.
    pub(crate) fn link(&self) -> Option<LinkId> {
        self.verdict.row.link.filter(|_| !self.rests_on_life())
    }

    /// The calendars that the ruling rests on.
    pub(crate) fn calendars(&self) -> CalendarSet {
        let Track { calendars, weekend_calendar, .. } = *self.track;
        if !self.verdict.status().heeds_calendars() {
            return CalendarSet::default();
        }
        let Some(shut_by) = self.entry.shut.first_of(calendars) else { return calendars };
        let weekend = if self.verdict.has_weekends { weekend_calendar.0 } else { 0 };
        CalendarSet(CalendarSet::only(shut_by).0 | weekend)
    }
}

impl Tables {
    #[inline]
    pub(crate) fn entry(&self, day: usize) -> Option<&DayEntry> {
        self.day_entries.get(usize::from(u16::from_le_bytes(*self.days.get(day)?)))
    }

    #[inline]
    pub(crate) fn offered(&self, day: usize) -> Option<&Offered> {
        self.offered.get(self.entry(day)?.offered.index())
    }

    #[inline]
    pub(crate) fn terms(&self, row: &Row) -> Option<&Terms> {
        self.terms.get(row.terms.index())
    }

    /// `None` outside the coverage of the instrument's market.
    pub(crate) fn standing(
        &self,
        instrument: Instrument,
        mode: Mode,
        day: usize,
    ) -> Option<Standing<'_>> {
        let entry = self.entry(day)?;
        let (track, lot) = if instrument.is_constant() {
            (self.track(instrument, mode, day)?, Lot::PLAIN)
        } else {
            let subject = self.subject(instrument, Some(day))?;
            let lot = subject.life.lot(self.short_date(day)).stating(subject.stated);
            (self.track_of(subject.entry, mode)?, lot)
        };
        let run = track.run(day).filter(|_| day < track.end_day as usize)?;
        let state = entry.state(track.calendars, track.weekend_calendar);
        let verdict = run.verdict(&self.rows, &self.variations, state, lot)?;
        Some(Standing { track, entry, run, lot, verdict })
    }

    /// How the day would stand if it were a regular one.
    pub(crate) fn regular_verdict(&self, standing: &Standing<'_>) -> Option<Verdict<'_>> {
        standing.run.verdict(&self.rows, &self.variations, DayState::Regular, standing.lot)
    }

    /// Why a day is not a regular one for a track, if it is not.
    pub(crate) fn closure(&self, track: &Track, entry: &DayEntry) -> Option<Closure> {
        entry.shut.first_of(track.calendars)?;
        Some(self.holiday(track, entry).map_or(Closure::Weekend, Closure::Holiday))
    }

    /// The same, unless the reason is an ordinary weekend.
    #[inline]
    pub(crate) fn holiday(&self, track: &Track, entry: &DayEntry) -> Option<Holiday> {
        // One test for both an open day and a weekend, which a branch predictor cannot tell apart.
        let index = entry.shut.only_first_of(track.calendars).first_of(entry.named)?;
        self.holidays.get(index).copied()
    }

    #[inline]
    pub(crate) fn calendar(&self, kind: CalendarKind) -> Option<&Calendar> {
        self.calendars.iter().find(|calendar| calendar.kind == kind)
    }

    /// The calendar days from a day to the `count`th Russian working day after it, if the calendar
    /// reaches that.
    #[inline]
    pub(crate) fn days_to_business_day(&self, from: usize, count: u8) -> Option<u32> {
        let step = |day: usize| self.to_business_day.get(day).filter(|days| **days > 0);
        let day = (0..count).try_fold(from, |day, _| Some(day + usize::from(*step(day)?)))?;
        Some((day - from) as u32)
    }
}
