//! Finds the ends of a span by walking through the days around it.

use super::{Timeline, timeline::Walk};
use crate::{
    model::{Clock, Hours, Moment, Period, Phase},
    query::{NotCovered, Span, UnixNanos, instant},
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Towards {
    Past,
    Future,
}

impl<'a> Timeline<'a> {
    pub(super) fn not_covered(&self) -> NotCovered {
        self.schedule.not_covered(self.schedule.market_or_fx(self.instrument))
    }

    /// The part of a span that lies in the moment's own day, and that day.
    #[inline]
    pub(super) fn period(&self, moment: Moment) -> Option<(usize, Period)> {
        let tables = &self.schedule.tables;
        let at = tables.position(instant::seconds(UnixNanos(moment.0)))?;
        Some((at.day, tables.hours(self.track?, at.entry)?.period_at(at.time())?))
    }

    pub(super) fn span(&self, moment: Moment) -> Result<Span, NotCovered> {
        let (day, period) = self.period(moment).ok_or_else(|| self.not_covered())?;
        Ok(Span {
            start: self.end_of(day, period, Towards::Past),
            end: self.end_of(day, period, Towards::Future),
            phase: period.phase,
        })
    }

    fn end_of(&self, mut day: usize, mut period: Period, towards: Towards) -> Moment {
        loop {
            let (end, midnight) = match towards {
                Towards::Past => (period.window.start, Clock::START),
                Towards::Future => (period.window.end, Clock::END),
            };
            match (end == midnight).then(|| self.continuation(day, period.phase, towards)).flatten()
            {
                Some(next) => (day, period) = next,
                None => return self.schedule.tables.moment(day, end),
            }
        }
    }

    /// The period across midnight, if it is covered and has the same phase.
    fn continuation(&self, day: usize, phase: Phase, towards: Towards) -> Option<(usize, Period)> {
        let tables = &self.schedule.tables;
        let day = if towards == Towards::Past { day.checked_sub(1)? } else { day + 1 };
        let (track, entry) = (self.track?, *tables.days.get(day)?);
        let hours = tables.hours(track, entry)?;
        let index = if towards == Towards::Past { hours.edges.len().checked_sub(1)? } else { 0 };
        let period = hours.period(index).filter(|period| period.phase == phase)?;

        // Where no calendar matters, as in a suspension of years, the whole era is one step.
        let [open, shut] = tables.cell(track, entry)?.profiles;
        let era = tables.eras.get(entry.era())?;
        let far_end = if towards == Towards::Past { era.first_day } else { era.end_day - 1 };
        Some((if open == shut { far_end as usize } else { day }, period))
    }

    pub(super) fn hours(&self, date: time::Date) -> Option<&'a Hours> {
        let tables = &self.schedule.tables;
        tables.hours(self.track?, tables.start_of(date)?.entry).filter(|it| !it.edges.is_empty())
    }

    /// The spans from the one that holds a moment, then one error where the coverage ends.
    fn walk(self, from: Moment, towards: Towards) -> impl Walk + 'a {
        let mut next = Some(from);
        std::iter::from_fn(move || {
            let span = self.span(next?);
            let beyond =
                |span: Span| if towards == Towards::Past { span.start.plus(-1) } else { span.end };
            next = span.ok().map(beyond);
            Some(span)
        })
    }

    pub(super) fn forward(self, from: Moment) -> impl Walk + 'a {
        self.walk(from, Towards::Future)
    }

    pub(super) fn backward(self, from: Moment) -> impl Walk + 'a {
        self.walk(from, Towards::Past)
    }
}
