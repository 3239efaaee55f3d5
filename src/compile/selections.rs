//! Which changes select an instrument, and on which days.

use std::{collections::HashMap, ops::Range};

use super::{Result, limits, plan::Plan, sort::sort};
use crate::{layout::DayIndex, model::InstrumentId};

/// A change that selects an instrument on some of the covered days.
#[derive(Debug, Clone)]
pub(crate) struct Selected {
    /// Its place in [`Plan::changes`].
    pub(crate) change: usize,
    pub(crate) days: Range<DayIndex>,
    /// Whether it names this very share or contract.
    pub(crate) is_own: bool,
}

/// The changes, sorted by whom they can select, so that thousands of names stay quick.
pub(crate) struct Selections<'a> {
    plan: &'a Plan<'a>,
    by_name: HashMap<InstrumentId, Vec<usize>>,
    unnamed: Vec<usize>,
}

impl<'a> Selections<'a> {
    pub(crate) fn new(plan: &'a Plan<'a>) -> Result<Self> {
        let (mut all, mut names) = (Self { plan, by_name: HashMap::new(), unnamed: Vec::new() }, 0);
        for (index, change) in plan.changes.iter().enumerate() {
            match &change.rule.selector.instruments {
                Some(ids) => {
                    names += ids.len();
                    limits::SELECTIONS.check(names, &change.place)?;
                    ids.iter().for_each(|id| all.by_name.entry(*id).or_default().push(index));
                }
                None => all.unnamed.push(index),
            }
        }
        Ok(all)
    }

    /// In the order in which they apply.
    pub(crate) fn of(&self, id: InstrumentId) -> Vec<Selected> {
        let (plan, registry) = (self.plan, &self.plan.sources.registry);
        let (instrument, first) = (&registry[id], registry.first(id));
        let named = [Some(first), instrument.kind.class].into_iter().flatten();
        let mut changes: Vec<_> =
            named.filter_map(|id| self.by_name.get(&id)).flatten().chain(&self.unnamed).collect();
        sort(&mut changes);
        changes.dedup();
        let market = instrument.kind.market;
        let selected = |&change: &usize| {
            let selector = &plan.changes[change].rule.selector;
            let days = selector
                .selects(id, instrument)
                .then(|| plan.days_of(plan.changes[change], market))?;
            let by_class =
                instrument.kind.class.is_some_and(|class| selector.decades.contains_key(&class));
            let dates = selector.decades.get(&first);
            let days =
                dates.filter(|_| !by_class).map_or(days.clone(), |dates| plan.within(days, dates));
            let is_own = dates.is_some() && market.has_lives() && id.index() >= registry.shipped();
            (!days.is_empty()).then_some(Selected { change, days, is_own })
        };
        changes.into_iter().filter_map(selected).collect()
    }
}
