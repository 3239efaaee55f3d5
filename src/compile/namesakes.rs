//! Warns of a class whose name seems to take in another, as `future` does `currency-future`.

use std::collections::HashSet;

use super::{
    DataError,
    plan::Plan,
    registry::Registry,
    sources::{Change, Layer},
};
use crate::model::InstrumentId;

/// An overlay is taken to mean what it says if it gives the `market` too, or if it amends the other
/// class from the same date.
pub(crate) fn warnings(plan: &Plan<'_>) -> Vec<DataError> {
    let registry = &plan.sources.registry;
    let changes = || {
        plan.changes.iter().copied().filter(|change| plan.is_new(change) && change.layer > Layer(0))
    };
    let mut warnings = Vec::new();
    for (named, other) in pairs(registry) {
        let settled: HashSet<_> =
            changes().filter(|change| names(change, other)).map(|change| change.first).collect();
        let mut warned = HashSet::new();
        for change in changes().filter(|change| names(change, named)) {
            if change.rule.selector.market.is_none()
                && !settled.contains(&change.first)
                && warned.insert(change.group)
            {
                let (class, other) = (&registry[named], &registry[other].name);
                let (name, market) = (&class.name, class.kind.market);
                warnings.push(change.place.error(
                    format!("`{name}` does not reach `{other}`, which is a class of its own"),
                    format!("name both, or add `market = \"{market}\"` if you mean only `{name}`"),
                ));
            }
        }
    }
    warnings
}

fn names(change: &Change, class: InstrumentId) -> bool {
    change.rule.selector.instruments.as_ref().is_some_and(|ids| ids.binary_search(&class).is_ok())
}

/// Each bundled class with each other of its market whose name ends in a hyphen and its own.
fn pairs(registry: &Registry) -> Vec<(InstrumentId, InstrumentId)> {
    let classes =
        || registry.iter().take(registry.shipped()).filter(|(_, it)| it.kind.class.is_none());
    let mut pairs = Vec::new();
    for (id, class) in classes() {
        let ending = format!("-{}", class.name);
        for (other_id, other) in classes() {
            if other.kind.market == class.kind.market && other.name.ends_with(&ending) {
                pairs.push((id, other_id));
            }
        }
    }
    pairs
}
