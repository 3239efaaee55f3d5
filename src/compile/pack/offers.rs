//! Gathers, for each day, the cut-offs that any row offers.

use std::collections::HashMap;

use super::tracks::stretches;
use crate::{
    compile::{intern::Interner, plan::Plan},
    layout::{DayIndex, Offered, OfferedId, Row, Track},
    model::{CutOff, Offer, PerCutOff, Slot, Step, Terms},
};

/// The distinct sets, and which of them each day has.
pub(super) fn by_day(
    plan: &Plan<'_>,
    tracks: &[Track],
    rows: &[Row],
    terms: &[Terms],
) -> (Vec<Offered>, Vec<OfferedId>) {
    let mut offers = Interner::default();
    let of_terms: Vec<_> = terms.iter().map(|terms| offers.index(&terms.offers)).collect();
    // How many more or fewer rows have each set of offers from a day on.
    let mut steps = HashMap::<DayIndex, HashMap<usize, i32>>::new();
    for (run, days) in tracks.iter().flat_map(|track| stretches(&track.runs, track.end_day)) {
        for row in [run.row].into_iter().chain(run.weekend) {
            let offers = of_terms[rows[row.index()].terms.index()];
            *steps.entry(days.start).or_default().entry(offers).or_default() += 1;
            *steps.entry(days.end).or_default().entry(offers).or_default() -= 1;
        }
    }

    let (mut counts, mut sets) = (vec![0; offers.values.len()], Interner::default());
    let mut current = OfferedId(sets.index(&union(&[])) as u16);
    let by_day = (0..plan.days.len() as DayIndex).map(|day| {
        let mut has_changed = false;
        for (offers, change) in steps.get(&day).into_iter().flatten() {
            counts[*offers] += change;
            has_changed |= *change != 0;
        }
        if has_changed {
            let used = offers.values.iter().zip(&counts).filter(|(_, count)| **count > 0);
            let used: Vec<_> = used.map(|(offers, _)| offers).collect();
            current = OfferedId(sets.index(&union(&used)) as u16);
        }
        current
    });
    let by_day = by_day.collect();
    (sets.values, by_day)
}

fn union(offers: &[&PerCutOff<Offer>]) -> Offered {
    let mut all = Offered {
        steps: PerCutOff::all([0; Step::PER_DAY.div_ceil(64)]),
        shown: PerCutOff::all(Offer::NONE),
    };
    for &kind in CutOff::ALL {
        let slots = Slot::joined(offers.iter().flat_map(|it| it.of(kind).slots()).collect());
        *all.shown.of_mut(kind) = Offer::new(&slots);
        for step in slots.iter().flat_map(|slot| slot.steps()).map(usize::from) {
            if let Some(word) = all.steps.of_mut(kind).get_mut(step / 64) {
                *word |= 1 << (step % 64);
            }
        }
    }
    all
}
