//! Warns of calendars that stop short of the days that need them. Those days are not covered.

use std::{collections::HashSet, ops::Range};

use super::{DataError, plan::Plan};
use crate::{
    layout::{CalendarSet, DayIndex},
    model::{CalendarKind, Market},
};

/// The days on which each set of calendars decides something.
pub(crate) struct Gaps<'a> {
    plan: &'a Plan<'a>,
    needed: HashSet<(u64, DayIndex, DayIndex, Market)>,
}

impl<'a> Gaps<'a> {
    pub(crate) fn new(plan: &'a Plan<'a>) -> Self {
        let mut gaps = Self { plan, needed: HashSet::new() };
        for &market in Market::ALL {
            let calendars = plan.set_of(&[CalendarKind::Business, CalendarKind::Exchange(market)]);
            gaps.need(calendars, plan.covered(market), market);
        }
        gaps
    }

    pub(crate) fn need(&mut self, calendars: CalendarSet, days: Range<DayIndex>, market: Market) {
        self.needed.insert((calendars.0, days.start, days.end, market));
    }

    /// One warning for all of them.
    pub(crate) fn warning(&self) -> Option<DataError> {
        let plan = self.plan;
        let mut gaps = Vec::new();
        for (index, calendar) in plan.calendars.iter().enumerate() {
            let is_unknown = |day: &DayIndex| plan.days[*day as usize].unknown.contains(index);
            let unknown: Vec<_> = (0..plan.days.len() as DayIndex).filter(is_unknown).collect();
            let needs = self.needed.iter().filter(|need| CalendarSet(need.0).contains(index));
            let first_gap = |&(_, start, end, market): &(_, DayIndex, DayIndex, Market)| {
                let day = *unknown.get(unknown.partition_point(|day| *day < start))?;
                (day < end).then_some((day, market))
            };
            gaps.extend(needs.filter_map(first_gap).min().map(|gap| (calendar.kind, gap)));
        }
        let place = plan.coverage_place(gaps.first()?.1.1);
        let describe = |(kind, (day, _))| format!("the {kind} from {}", plan.date(day));
        let gaps = gaps.into_iter().map(describe).collect::<Vec<_>>().join(", ");
        Some(place.error(
            format!("a calendar is shorter than the coverage: nothing gives {gaps}"),
            "the rows that need them are not covered there; add those lists with \
             `complete = { from = .., to = .. }`, even if they have no dates",
        ))
    }
}
