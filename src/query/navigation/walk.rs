//! Finds the ends of a span by walking through the days around it.

use super::{Timeline, timeline::Walk};
use crate::{
    layout::ProfileId,
    model::{Clock, Hours, Moment, Period, Phase},
    query::{NotCovered, Span, UnixNanos, instant},
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Towards {
    Past,
    Future,
}

impl<'a> Timeline<'a> {
    pub(super) fn not_covered(&self, day: Option<usize>) -> NotCovered {
        self.schedule.not_covered(self.instrument, self.mode, day)
    }

    #[inline]
    pub(super) fn day_of(&self, moment: Moment) -> Option<usize> {
        self.schedule.tables.day_at(instant::seconds(UnixNanos(moment.0)))
    }

    /// The hours on a day of the tables. `None` is a day beyond them.
    #[inline]
    pub(super) fn hours(&self, day: Option<usize>) -> Result<&'a Hours, NotCovered> {
        let hours =
            self.track.zip(day).and_then(|(track, day)| self.schedule.tables.hours(track, day));
        hours.ok_or_else(|| self.not_covered(day))
    }

    /// The part of a span that lies in the moment's own day, and that day.
    #[inline]
    pub(super) fn period(&self, moment: Moment) -> Option<(usize, Period)> {
        let tables = &self.schedule.tables;
        let at = tables.position(instant::seconds(UnixNanos(moment.0)))?;
        Some((at.day, tables.hours(self.track?, at.day)?.period_at(at.time())?))
    }

    pub(super) fn span(&self, moment: Moment) -> Result<Span, NotCovered> {
        let (day, period) =
            self.period(moment).ok_or_else(|| self.not_covered(self.day_of(moment)))?;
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
        let hours = tables.hours(self.track?, day)?;
        let index = if towards == Towards::Past { hours.edges.len().checked_sub(1)? } else { 0 };
        let period = hours.period(index).filter(|period| period.phase == phase)?;

        // Days that have one phase throughout, as in a suspension of years, are passed by their bytes.
        let (before, after) = tables.profile_bytes(self.track?.first_byte).split_at_checked(day)?;
        let (&own, after) = after.split_first()?;
        let is_alike = |byte: &&u8| **byte == own;
        let far_end = match towards {
            _ if hours.edges.len() > 1 || own == ProfileId::SEARCH => day,
            Towards::Past => day - before.iter().rev().take_while(is_alike).count(),
            Towards::Future => day + after.iter().take_while(is_alike).count(),
        };
        Some((far_end, period))
    }

    /// The spans from the one that holds a moment, then one error for the first day that is not covered.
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
