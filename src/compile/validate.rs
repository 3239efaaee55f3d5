//! The checks that need the resolved rows: amendments that match nothing, and short calendars.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use time::Date;

use super::{
    Result,
    plan::{DayIndex, Plan},
    resolve::History,
    sources::{Change, Layer},
};
use crate::{
    layout::{CalendarSet, Status},
    model::{CalendarKind, InstrumentId, Market},
};

/// Notes what the rows use, one row at a time.
pub(crate) struct Usage<'a> {
    plan: &'a Plan<'a>,
    /// The changes that found a listed row, and those that can also affect an answer.
    listed: HashSet<usize>,
    effective: HashSet<usize>,
    /// The instruments that a change names and has affected.
    named: HashSet<(usize, InstrumentId)>,
    /// The days on which a calendar decides something.
    needed: BTreeMap<CalendarKind, BTreeSet<(DayIndex, DayIndex, Market)>>,
}

impl<'a> Usage<'a> {
    pub(crate) fn new(plan: &'a Plan<'a>) -> Self {
        let mut needed = BTreeMap::<_, BTreeSet<_>>::new();
        for &market in Market::ALL {
            let covered = plan.covered(market);
            for kind in [CalendarKind::Business, CalendarKind::Exchange(market)] {
                needed.entry(kind).or_default().insert((covered.start, covered.end, market));
            }
        }
        Self {
            plan,
            listed: HashSet::new(),
            effective: HashSet::new(),
            named: HashSet::new(),
            needed,
        }
    }

    /// Only the newest layer is checked: an overlay may rightly leave an older amendment idle.
    fn is_checked(&self, change: &Change) -> bool {
        Layer(change.layer.0 + 1) == self.plan.sources.next_layer
    }

    pub(crate) fn note_changes(
        &mut self,
        id: InstrumentId,
        history: &History,
        calendars: CalendarSet,
    ) {
        for &index in &history.matched {
            let change = self.plan.changes[index];
            let is_named = change.selector.instruments.is_some();
            if !self.is_checked(change) || (!is_named && self.effective.contains(&index)) {
                continue;
            }
            self.listed.insert(index);
            let is_open = |day| !self.plan.days[day as usize].shuts(calendars);
            if change.operations.change_status()
                || self.plan.days_of(change, history.market).any(is_open)
            {
                self.effective.insert(index);
            }
            if is_named {
                self.named.insert((index, id));
            }
        }
    }

    pub(crate) fn note_calendars(&mut self, history: &History, kinds: &[CalendarKind]) {
        let market = history.market;
        let ends = history.runs.iter().skip(1).map(|run| run.first_day);
        let mut active: Vec<_> =
            (history.runs.iter().zip(ends.chain([self.plan.covered(market).end])))
                .filter(|(run, _)| run.row.status == Status::Active)
                .map(|(run, end)| (run.first_day, end, market))
                .collect();
        active.dedup_by(|next, kept| {
            let joins = next.0 == kept.1;
            kept.1 = if joins { next.1 } else { kept.1 };
            joins
        });
        for kind in kinds {
            self.needed.entry(*kind).or_default().extend(&active);
        }
    }

    pub(crate) fn check(&self) -> Result<()> {
        self.check_calendars()?;
        let mut changes = self.plan.changes.iter().enumerate();
        changes.try_for_each(|(index, change)| match self.is_checked(change) {
            true => self.check_change(index, change),
            false => Ok(()),
        })
    }

    fn check_change(&self, index: usize, change: &Change) -> Result<()> {
        let plan = self.plan;
        let fail = |why: String, remedy: &str| {
            Err(change.place.error(format!("this amendment matches nothing: {why}"), remedy))
        };
        let mut selected =
            plan.sources.registry.iter().filter(|(id, it)| change.selector.selects(*id, it));
        if !self.listed.contains(&index) {
            let Some((_, instrument)) = selected.next() else {
                return fail("no instrument meets all its conditions".into(), "check them");
            };
            let coverage = plan.coverage[instrument.market()];
            if plan.days_of(change, coverage.market).is_empty() {
                let why = format!("it has no day from {} to {}", coverage.first, coverage.last);
                return fail(why, "check its dates, or extend the [[coverage]]");
            }
            return fail("nothing that it selects is listed on its dates".into(), LIST_IT);
        }
        if !self.effective.contains(&index) {
            let why = "a calendar shuts every one of its days".into();
            return fail(why, "check its dates, or open the day in [[trading-days]]");
        }
        let mut named = change.selector.instruments.iter().flat_map(|ids| ids.iter());
        let is_idle = |id: &&InstrumentId| {
            change.selector.selects(**id, &plan.sources.registry[**id])
                && !self.named.contains(&(index, **id))
        };
        named.find(is_idle).map_or(Ok(()), |id| {
            let name = &plan.sources.registry[*id].name;
            fail(format!("{name} is not listed in those modes on its dates"), LIST_IT)
        })
    }

    fn check_calendars(&self) -> Result<()> {
        let plan = self.plan;
        let mut gaps = Vec::new();
        for (kind, needed) in &self.needed {
            let calendar = plan.calendars.iter().find(|calendar| calendar.kind == *kind);
            let first_gap = |&(first, end, market): &(DayIndex, DayIndex, Market)| {
                let mut date = plan.date(first);
                while let Some(stretch) = calendar.and_then(|calendar| calendar.stretch(date)) {
                    date = stretch.last.next_day()?;
                }
                (date < plan.date(end)).then_some((date, market))
            };
            gaps.extend(needed.iter().filter_map(first_gap).min().map(|gap| (*kind, gap)));
        }
        let Some((_, (_, market))) = gaps.first() else { return Ok(()) };
        let describe =
            |(kind, (date, _)): &(CalendarKind, (Date, _))| format!("the {kind} from {date}");
        let gaps: Vec<_> = gaps.iter().map(describe).collect();
        let declared = &plan.sources.coverage[market].place;
        let place = if plan.sources.next_layer == Layer(1) || declared.file == plan.place.file {
            declared
        } else {
            plan.place
        };
        Err(place.error(
            format!("a calendar is shorter than the coverage: nothing gives {}", gaps.join(", ")),
            "add those lists with `complete = { from = .., to = .. }`, even if they have no dates",
        ))
    }
}

const LIST_IT: &str = "check its instruments, modes and dates; a new row needs `listed = true`";
