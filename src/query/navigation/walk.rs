//! Finds the ends of a span by walking through the days around it.

use super::{Timeline, timeline::Walk};
use crate::{
    model::{Clock, Hours, Moment, Period, Phase},
    query::{NotCovered, Span, UnixNanos, instant},
    tables::Position,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Towards {
    Past,
    Future,
}

impl<'a> Timeline<'a> {
    #[cold]
    pub(crate) fn not_covered(&self, day: Option<usize>) -> NotCovered {
        self.schedule.not_covered(self.route.instrument, self.route.mode, day)
    }

    #[inline]
    pub(super) fn day_of(&self, moment: Moment) -> Option<usize> {
        self.schedule.tables.day_at(instant::seconds(UnixNanos(moment.0)))
    }

    /// The hours on a day of the tables. `None` is a day beyond them.
    #[inline]
    pub(super) fn hours(&self, day: Option<usize>) -> Result<&'a Hours, NotCovered> {
        let hours = day.and_then(|day| self.schedule.tables.hours(&self.route, day));
        hours.ok_or_else(|| self.not_covered(day))
    }

    /// The part of a span that lies in the moment's own day, and that day.
    #[inline]
    pub(super) fn period(&self, moment: Moment) -> Option<(usize, Period)> {
        let tables = &self.schedule.tables;
        let at = tables.any_position(instant::seconds(UnixNanos(moment.0)));
        Some((at.day, tables.period(&self.route, at)?))
    }

    pub(super) fn span(&self, moment: Moment) -> Result<Span, NotCovered> {
        let at = self.schedule.tables.any_position(instant::seconds(UnixNanos(moment.0)));
        match self.schedule.tables.quick_span(self.route.shortcut, at) {
            Some((phase, [start, end])) => Ok(Span { start, end, phase }),
            None => self.walked_span(at),
        }
    }

    #[inline(always)]
    pub(super) fn walked_span(&self, at: Position) -> Result<Span, NotCovered> {
        let Some(period) = self.schedule.tables.period(&self.route, at) else {
            return Err(self.not_covered(Some(at.day)));
        };
        let [first, last] = self.alike_days(at.day, period);
        let (start, end) =
            (self.end(first, period, Towards::Past), self.end(last, period, Towards::Future));
        Ok(Span { start, end, phase: period.phase })
    }

    /// One end of the span that holds a period of a day.
    #[inline(always)]
    fn end(&self, mut day: usize, mut period: Period, towards: Towards) -> Moment {
        let (tables, is_back) = (&self.schedule.tables, towards == Towards::Past);
        let midnight = if is_back { Clock::START } else { Clock::END };
        loop {
            let end = if is_back { period.window.start } else { period.window.end };
            if end != midnight {
                return tables.moment(day, end);
            }
            let next = if is_back { day.wrapping_sub(1) } else { day + 1 };
            match self.nearest_period(next, towards) {
                Some(nearest) if nearest.phase == period.phase => period = nearest,
                _ => return tables.moment(day, midnight),
            }
            day = self.alike_days(next, period)[usize::from(!is_back)];
        }
    }

    /// The first and the last of some days that a day's period fills. If it does not, it is both.
    #[inline(always)]
    fn alike_days(&self, day: usize, Period { window, phase }: Period) -> [usize; 2] {
        if phase != Phase::Closed && (window.start, window.end) == (Clock::START, Clock::END) {
            self.schedule.tables.strips.alike_days(self.route.shortcut, day)
        } else {
            [day, day]
        }
    }

    /// The period of a day that a walk meets first. There is none if the day is not covered.
    #[inline(always)]
    fn nearest_period(&self, day: usize, towards: Towards) -> Option<Period> {
        let (tables, shortcut) = (&self.schedule.tables, self.route.shortcut);
        if let Some(outline) = tables.strips.outline(shortcut, day) {
            return outline.period(if towards == Towards::Past { outline.last.into() } else { 0 });
        }
        let hours = &tables.searched_profile(&self.route, day)?.hours;
        hours.period(if towards == Towards::Past { hours.edges.len().checked_sub(1)? } else { 0 })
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
