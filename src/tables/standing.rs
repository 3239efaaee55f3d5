//! The steps of the detailed queries: which row holds on a day, and what the calendars say.

use crate::{
    layout::{CalendarSet, DayEntry, Offered, Row, Ruling, Run, Tables, Track},
    model::{Calendar, CalendarKind, Closure, Holiday, Terms},
};

/// How one track stands on one day of its market's coverage.
#[derive(Clone, Copy)]
pub(crate) struct Standing<'a> {
    pub(crate) track: &'a Track,
    pub(crate) entry: &'a DayEntry,
    pub(crate) run: &'a Run,
    pub(crate) ruling: Ruling,
    /// The row that the day follows, or would follow if no calendar shut it.
    pub(crate) row: &'a Row,
}

impl Standing<'_> {
    pub(crate) fn is_weekend_session(&self) -> bool {
        matches!(self.ruling, Ruling::Follows(row) if row != self.run.row)
    }

    /// The calendars that the ruling rests on.
    pub(crate) fn calendars(&self) -> CalendarSet {
        let Track { calendars, weekend_calendar, .. } = *self.track;
        if !self.row.status.heeds_calendars() {
            return CalendarSet::default();
        }
        let Some(shut_by) = self.entry.shut.first_of(calendars) else { return calendars };
        let weekend = self.run.weekend.map_or(0, |_| weekend_calendar.0);
        CalendarSet(CalendarSet::only(shut_by).0 | weekend)
    }
}

impl Tables {
    #[inline]
    pub(crate) fn entry(&self, day: usize) -> Option<&DayEntry> {
        self.day_entries.get(self.days.get(day)?.index())
    }

    #[inline]
    pub(crate) fn offered(&self, day: usize) -> Option<&Offered> {
        self.offered.get(self.entry(day)?.offered.index())
    }

    #[inline]
    pub(crate) fn terms(&self, row: &Row) -> Option<&Terms> {
        self.terms.get(row.terms.index())
    }

    #[inline]
    pub(crate) fn terms_on(&self, track: &Track, day: usize) -> Option<&Terms> {
        self.terms(self.standing(track, day)?.row)
    }

    /// The track that answers for this one on a day, which is nearly always itself.
    #[inline]
    pub(crate) fn answering<'a>(&'a self, track: &'a Track, day: usize) -> &'a Track {
        let other = track.elsewhere.filter(|_| !track.covers(day));
        other.and_then(|id| self.tracks.get(id.index())).unwrap_or(track)
    }

    /// `None` outside the coverage of the track's market.
    #[inline]
    pub(crate) fn standing<'a>(&'a self, track: &'a Track, day: usize) -> Option<Standing<'a>> {
        let (track, entry) = (self.answering(track, day), self.entry(day)?);
        let run = track.run(day).filter(|_| day < track.end_day as usize)?;
        let regular = self.rows.get(run.row.index())?;
        let ruling =
            run.ruling(regular.status, entry.state(track.calendars, track.weekend_calendar));
        let row = match ruling {
            Ruling::Follows(row) => self.rows.get(row.index())?,
            Ruling::Shut | Ruling::NoCalendar => regular,
        };
        Some(Standing { track, entry, run, ruling, row })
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
