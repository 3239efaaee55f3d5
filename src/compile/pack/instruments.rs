//! Gives each instrument its tracks and its rules for value dates.

use super::tracks::Tracks;
use crate::{
    compile::{
        Result, intern::Interner, plan::Plan, registry::Definition, selections::Selections,
        sources::Settlement,
    },
    layout::{InstrumentEntry, Life, Lives, ValueRule, ValueRulesId},
    model::{CalendarKind, Market, Mode, Table},
    names::{Lexicon, Symbol},
};

#[derive(Default)]
pub(super) struct Instruments {
    pub(super) entries: Vec<InstrumentEntry>,
    pub(super) value_rules: Interner<Table<ValueRule>>,
}

impl Instruments {
    /// In the order that [`Tables::instruments`](crate::layout::Tables::instruments) gives.
    pub(super) fn pack(plan: &Plan<'_>, lives: &Lives, tracks: &mut Tracks<'_>) -> Result<Self> {
        let (registry, selections, mut all) =
            (&plan.sources.registry, Selections::new(plan)?, Self::default());
        for (id, instrument) in registry.iter() {
            let (market, changes) = (instrument.kind.market, selections.of(id));
            let handle =
                id.index().checked_sub(registry.shipped()).map(|added| registry.handles[added]);
            let life =
                handle.and_then(|handle| life_of(plan, lives, handle.name().symbol(), market));
            // It stands for the contracts of every decade that share its short code.
            let mut life = life.unwrap_or(lives.blank());
            life.month.iter_mut().for_each(|month| month.decade = None);
            let mut entry = all.never_listed(tracks, market, value_rules(plan, instrument))?;
            for &mode in market.modes() {
                entry.tracks[mode as usize] = tracks.of_row(id, mode, &changes, life)?;
            }
            all.entries.push(entry);
        }
        let stranger = all.never_listed(tracks, Market::Fx, Table::default())?;
        all.entries.push(stranger);
        Ok(all)
    }

    fn never_listed(
        &mut self,
        tracks: &mut Tracks<'_>,
        market: Market,
        rules: Table<ValueRule>,
    ) -> Result<InstrumentEntry> {
        let tracks = [tracks.never_listed(market)?; Mode::ALL.len()];
        let value_rules = ValueRulesId(self.value_rules.index(&rules) as u16);
        Ok(InstrumentEntry { market, tracks, value_rules })
    }
}

pub(super) fn life_of<'a>(
    plan: &'a Plan<'_>,
    lives: &'a Lives,
    symbol: Symbol,
    market: Market,
) -> Option<Life<'a>> {
    let name = plan.sources.registry.identify(symbol, Some(market))?;
    Some(lives.life(name, lives.records.get(name.identity), market, plan.exchange_calendar(market)))
}

fn value_rules(plan: &Plan<'_>, instrument: &Definition) -> Table<ValueRule> {
    let market = instrument.kind.market;
    let fits = |rule: &&Settlement| {
        let fits = |ending: &String| instrument.name.ends_with(ending);
        rule.market == market && rule.endings.as_ref().is_none_or(|all| all.iter().any(fits))
    };
    let rule = |Settlement { trade_dates, near, far, evidence, .. }: &Settlement| {
        let calendars = match market {
            Market::Fx => plan.sources.registry.settlement_calendars(instrument),
            _ => vec![CalendarKind::Exchange(market)],
        };
        let (first, last) = trade_dates.clone().into_inner();
        ValueRule {
            first,
            last,
            near: *near,
            far: *far,
            evidence: *evidence,
            calendars: calendars.into(),
        }
    };
    plan.sources.settlements.iter().filter(fits).map(rule).collect()
}
