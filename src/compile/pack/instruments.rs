//! Gives each instrument, and each variant of one, a slot with its tracks.

use std::collections::BTreeMap;

use super::tracks::Tracks;
use crate::{
    compile::{Result, intern::Interner, plan::Plan, registry::Definition},
    layout::{
        Handle, InstrumentEntry, NO_SHORTCUT, Track, ValueRule, ValueRuleId, Variant, VariantKind,
    },
    model::{Admission, InstrumentId, Market, Mode},
};

#[derive(Default)]
pub(super) struct Instruments {
    pub(super) entries: Vec<InstrumentEntry>,
    pub(super) added_slots: BTreeMap<Handle, InstrumentId>,
    pub(super) value_rules: Interner<ValueRule>,
}

impl Instruments {
    /// In the order that [`Tables::instruments`](crate::layout::Tables::instruments) gives.
    pub(super) fn pack(plan: &Plan<'_>, tracks: &mut Tracks<'_>) -> Result<Self> {
        let (registry, mut all) = (&plan.sources.registry, Self::default());
        let bundled = registry.instruments.len() - registry.handles.len();
        for (id, _) in registry.iter().take(bundled) {
            let entry = all.entry(plan, tracks, id, None)?;
            all.push(entry);
        }
        all.push(never_listed(tracks, Market::Fx)?);
        let mut variants = Vec::new();
        for variant in &registry.variants {
            let entry = all.variant(plan, tracks, variant.class, variant.class, variant)?;
            variants.push((all.push(entry), variant));
        }

        for ((id, instrument), handle) in registry.iter().skip(bundled).zip(&registry.handles) {
            let entry = all.entry(plan, tracks, id, None)?;
            let slot = all.push(entry);
            all.added_slots.insert(*handle, slot);
            // Beside a board, or with its sessions, its name comes with the slot of its class.
            let Some(class) = instrument.kind.class.filter(|it| it.index() < bundled) else {
                continue;
            };
            all.added_slots.insert(handle.with_slot(class), slot);
            for (of_class, variant) in variants.iter().filter(|(_, it)| it.class == class) {
                let entry = all.variant(plan, tracks, id, slot, variant)?;
                let own = all.push(entry);
                all.added_slots.insert(handle.with_slot(*of_class), own);
            }
        }
        Ok(all)
    }

    pub(super) fn shortcuts(&self, tracks: &[Track]) -> Vec<[u32; Mode::ALL.len()]> {
        let of_entry =
            |entry: &InstrumentEntry| entry.tracks.map(|id| tracks[id.index()].first_byte);
        let mut shortcuts: Vec<_> = self.entries.iter().map(of_entry).collect();
        for handle in self.added_slots.keys() {
            shortcuts[handle.slot().index()].fill(NO_SHORTCUT);
        }
        shortcuts
    }

    fn push(&mut self, entry: InstrumentEntry) -> InstrumentId {
        self.entries.push(entry);
        InstrumentId(self.entries.len() as u16 - 1)
    }

    fn entry(
        &mut self,
        plan: &Plan<'_>,
        tracks: &mut Tracks<'_>,
        id: InstrumentId,
        admission: Option<Admission>,
    ) -> Result<InstrumentEntry> {
        let instrument = &plan.sources.registry[id];
        let selects = |index: &usize| plan.changes[*index].rule.selector.selects(id, instrument);
        let changes: Vec<_> = (0..plan.changes.len()).filter(selects).collect();
        let mut entry = never_listed(tracks, instrument.kind.market)?;
        for &mode in entry.market.modes() {
            entry.tracks[mode as usize] = tracks.of_row(id, mode, admission, &changes)?;
        }
        entry.value_rule = self.value_rule(plan, instrument);
        Ok(entry)
    }

    /// A variant of the instrument `id`, which already has `slot`.
    fn variant(
        &mut self,
        plan: &Plan<'_>,
        tracks: &mut Tracks<'_>,
        id: InstrumentId,
        slot: InstrumentId,
        variant: &Variant,
    ) -> Result<InstrumentEntry> {
        match variant.kind {
            VariantKind::Admitted(admission) => self.entry(plan, tracks, id, Some(admission)),
            VariantKind::ContinuedAs(class) => {
                let mut entry = self.entries[slot.index()];
                for (own, other) in entry.tracks.iter_mut().zip(self.entries[class.index()].tracks)
                {
                    *own = tracks.continued(*own, other)?;
                }
                Ok(entry)
            }
        }
    }

    fn value_rule(&mut self, plan: &Plan<'_>, instrument: &Definition) -> Option<ValueRuleId> {
        let fits = |ending: &String| instrument.name.ends_with(ending);
        let rule = plan.sources.settlements.iter().rfind(|rule| rule.endings.iter().any(fits));
        let rule = rule.filter(|_| !instrument.kind.currencies.is_empty())?;
        let calendars = plan.sources.registry.settlement_calendars(instrument).into();
        let rule = ValueRule { near: rule.near, far: rule.far, evidence: rule.evidence, calendars };
        Some(ValueRuleId(self.value_rules.index(&rule) as u16))
    }
}

fn never_listed(tracks: &mut Tracks<'_>, market: Market) -> Result<InstrumentEntry> {
    let tracks = [tracks.never_listed(market)?; Mode::ALL.len()];
    Ok(InstrumentEntry { market, tracks, value_rule: None })
}
