//! Works out each symbol's life from all that the files say of it. A later statement wins.

use std::{collections::BTreeMap, ops::RangeInclusive, sync::Arc};

use super::{
    Result,
    intern::Interner,
    limits,
    plan::Plan,
    sort::{sort, sort_by_key},
    sources::Layer,
};
use crate::{
    layout::{
        Answer, Ending, Family, FamilyId, LayerId, LifeStep, Lives, Record, Shortcut, Steps, Topic,
    },
    model::{InstrumentId, Market, PerMarket, ShortDate, Source, Text},
    names::{Contract, Identity, Lexicon, Meaning, Role, Symbol},
};

/// All the `[[life]]` and `[[family]]` tables.
#[derive(Debug, Clone, Default)]
pub(crate) struct Statements {
    pub(crate) lives: Vec<Arc<Statement>>,
    /// Each with the short codes that it holds.
    pub(crate) families: Vec<(Layer, Family, Vec<Symbol>)>,
    pub(crate) sources: Interner<Source>,
    pub(crate) texts: Interner<Text>,
    /// Without [`Ending::DayEnd`], which is always the first.
    pub(crate) endings: Interner<Ending>,
}

impl Statements {
    pub(crate) fn all_endings(&self) -> impl Iterator<Item = Ending> + '_ {
        [Ending::DayEnd].into_iter().chain(self.endings.values.iter().copied())
    }
}

#[derive(Debug)]
pub(crate) struct Statement {
    pub(crate) layer: Layer,
    pub(crate) about: About,
    /// Each is laid over those before it.
    pub(crate) claims: Vec<Claim>,
    /// It is listed up to this step, even if an earlier file delists it sooner.
    pub(crate) delisting: Option<LifeStep>,
    /// The ticker whose days it has before its first.
    pub(crate) formerly: Option<Former>,
}

#[derive(Debug)]
pub(crate) enum About {
    /// Each with its class, or the instrument that it is.
    Symbols(Vec<(Symbol, InstrumentId)>),
    Market(Market),
}

/// A step, and the last date on which it holds.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Claim {
    pub(crate) step: LifeStep,
    pub(crate) last: ShortDate,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Former {
    pub(crate) ticker: Symbol,
    /// From the first day under the new ticker. It names the old one.
    pub(crate) step: LifeStep,
    /// The place of the new ticker in the texts.
    pub(crate) successor: u16,
}

/// A symbol that has a record.
#[derive(Debug, Clone)]
pub(crate) struct Named {
    pub(crate) symbol: Symbol,
    pub(crate) market: Market,
    instrument: InstrumentId,
    is_declared: bool,
    mentions: Vec<Mention>,
}

/// A statement about a symbol, and the dates on which the spelling there means that symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Mention {
    statement: usize,
    dates: (ShortDate, ShortDate),
}

impl Mention {
    const ALWAYS: (ShortDate, ShortDate) = (ShortDate::MIN, ShortDate::MAX);
}

/// The answers of one life while they can still be changed. A last day is an answer for one date.
#[derive(Debug, Clone, Default)]
struct Draft(BTreeMap<(Topic, ShortDate), LifeStep>);

impl Draft {
    fn on(&self, topic: Topic, date: ShortDate) -> Option<LifeStep> {
        self.0.range((topic, ShortDate::MIN)..=(topic, date)).next_back().map(|(_, step)| *step)
    }

    fn remove(&mut self, topic: Topic, dates: RangeInclusive<ShortDate>) {
        let keys = (topic, *dates.start())..=(topic, *dates.end());
        while let Some((&key, _)) = self.0.range(keys.clone()).next() {
            self.0.remove(&key);
        }
    }

    fn claim(&mut self, Claim { step, last }: Claim) {
        let (topic, after) = (step.topic, last.plus(1));
        if topic == Topic::LastDay {
            // It replaces any other of the same contract, but not those of other decades.
            self.remove(topic, step.from.plus(-5 * 365)..=step.from.plus(5 * 365));
        } else if last == ShortDate::MAX {
            self.remove(topic, step.from..=last);
        } else {
            let unknown = LifeStep { answer: Answer::Unknown, detail: None, ..step };
            let resumed = LifeStep { from: after, ..self.on(topic, after).unwrap_or(unknown) };
            self.remove(topic, step.from..=last);
            self.0.insert((topic, after), resumed);
        }
        self.0.insert((topic, step.from), step);
    }

    /// Takes away a delisting that comes before another.
    fn list_until(&mut self, end: LifeStep) {
        let before = self.0.range((Topic::Listed, ShortDate::MIN)..(Topic::Listed, end.from));
        let unlisted = before.rev().take_while(|(_, step)| step.answer == Answer::No);
        if let Some(((_, from), _)) =
            unlisted.last().filter(|((_, from), _)| *from > ShortDate::MIN)
        {
            let step = LifeStep { from: *from, answer: Answer::Yes, ..end };
            self.claim(Claim { step, last: ShortDate::MAX });
        }
    }

    /// Notes its later ticker on the days after its last, if that is near the other's first.
    fn hand_over(&mut self, Former { step, successor, .. }: Former) {
        let end = self.on(Topic::Listed, step.from.plus(366));
        if let Some(end) = end.filter(|end| end.answer == Answer::No && end.from > ShortDate::MIN) {
            let step =
                LifeStep { from: end.from, answer: Answer::No, detail: Some(successor), ..step };
            self.claim(Claim { step, last: ShortDate::MAX });
        }
    }

    /// Gives it the days of its former ticker before a date.
    fn follow(&mut self, former: &Self, since: LifeStep) {
        let mut joined = former.clone();
        joined.0.retain(|(topic, from), step| {
            *from < since.from && (*topic, step.answer) != (Topic::OtherTicker, Answer::No)
        });
        // A ticker that had an earlier one itself goes on naming that for those days.
        let own_start = joined.0.keys().rfind(|(topic, _)| *topic == Topic::OtherTicker);
        let from = own_start.map_or(ShortDate::MIN, |(_, from)| *from);
        joined
            .0
            .insert((Topic::OtherTicker, from), LifeStep { from, answer: Answer::Yes, ..since });
        let topics: Vec<_> =
            joined.0.keys().chain(self.0.keys()).map(|(topic, _)| *topic).collect();
        for topic in topics {
            let unknown = LifeStep { topic, answer: Answer::Unknown, detail: None, ..since };
            let step = self.on(topic, since.from).unwrap_or(unknown);
            joined.0.insert((topic, since.from), LifeStep { from: since.from, ..step });
        }
        joined.0.extend(self.0.iter().filter(|((_, from), _)| *from > since.from));
        *self = joined;
    }

    /// In the order of their dates, without those that say nothing new.
    fn steps(&self) -> Vec<LifeStep> {
        let mut steps: Vec<LifeStep> = Vec::new();
        for step in self.0.values() {
            let before = steps.last().filter(|last| last.topic == step.topic);
            let is_repeat = match before {
                _ if step.topic == Topic::LastDay => false,
                None => step.answer == Answer::Unknown,
                // A symbol that is delisted keeps its first reason.
                Some(last)
                    if (last.topic, last.answer, step.answer)
                        == (Topic::Listed, Answer::No, Answer::No) =>
                {
                    true
                }
                Some(last) => *last == LifeStep { from: last.from, ..*step },
            };
            steps.extend((!is_repeat).then_some(*step));
        }
        sort_by_key(&mut steps, |step| step.from);
        steps
    }
}

struct Gatherer<'a> {
    plan: &'a Plan<'a>,
    statements: Vec<&'a Statement>,
    named: BTreeMap<Identity, Named>,
    whole_markets: PerMarket<Vec<Mention>>,
    claims: usize,
}

/// The lives, whose records have no shortcuts yet, and the symbol of each record in their order.
pub(crate) fn gather(plan: &Plan<'_>) -> Result<(Lives, Vec<Named>)> {
    let (all, registry) = (&plan.sources.lives, &plan.sources.registry);
    let mut gatherer = Gatherer::new(plan)?;
    let mut steps = Vec::new();
    let mut store = |draft: &Draft| {
        let start = steps.len() as u32;
        steps.extend(draft.steps());
        Steps { start, end: steps.len() as u32 }
    };
    let mut others = PerMarket::from_fn(|_| Steps::default());
    for &market in Market::ALL {
        let (mut draft, mentions) = (Draft::default(), gatherer.whole_markets[market].clone());
        gatherer.apply(&mentions, &mut draft)?;
        others.0[market as usize] = store(&draft);
    }

    let mut records = BTreeMap::new();
    for (identity, draft) in gatherer.drafts()? {
        let named = gatherer.named[&identity].clone();
        let Named { instrument, is_declared, .. } = named;
        let record =
            Record { instrument, steps: store(&draft), is_declared, shortcut: Shortcut::NONE };
        records.insert(identity, (record, named));
    }
    // An overlay's instrument is also found under the market that its handle has, or under none.
    for ((_, instrument), handle) in registry.iter().skip(registry.shipped()).zip(&registry.handles)
    {
        let symbol = handle.name().symbol();
        let own = registry.identity(symbol, instrument.kind.market).and_then(|it| records.get(&it));
        let Some(own) = own.cloned() else { continue };
        // It keeps its handle when a later file makes its name an alias of something else.
        let has_name = |it: Meaning| it.instrument == own.0.instrument || it.role == Role::Alias;
        if !registry.meaning(symbol).is_some_and(has_name) {
            continue;
        }
        for market in [plan.bundled_market(handle.slot()), None] {
            if let Some(name) = registry.identify(symbol, market) {
                records.insert(name.identity, own.clone());
            }
        }
    }

    let families = all.families.iter().filter(|(layer, ..)| *layer >= plan.since);
    let mut family_codes = Vec::new();
    for ((_, _, codes), id) in families.clone().zip(0..) {
        let known = codes.iter().filter_map(|code| registry.underlying(*code));
        family_codes.extend(known.map(|underlying| (underlying.code, FamilyId(id))));
    }
    sort(&mut family_codes);
    let lives = Lives {
        records: records.iter().map(|(identity, (record, _))| (*identity, *record)).collect(),
        others,
        steps: steps.into(),
        families: families.map(|(_, family, _)| family.clone()).collect(),
        family_codes: family_codes.into(),
        endings: all.all_endings().collect(),
        sources: all.sources.values.clone().into(),
        texts: all.texts.values.clone().into(),
    };
    Ok((lives, records.into_values().map(|(_, named)| named).collect()))
}

impl<'a> Gatherer<'a> {
    fn new(plan: &'a Plan<'a>) -> Result<Self> {
        let (all, registry) = (&plan.sources.lives.lives, &plan.sources.registry);
        let statements: Vec<_> =
            all.iter().map(|it| &**it).filter(|it| it.layer >= plan.since).collect();
        let mut named = BTreeMap::new();
        let mut whole_markets = PerMarket::from_fn(|_| Vec::new());
        let mut enter = |symbol, instrument: InstrumentId, statement: Option<usize>| {
            let (market, is_declared) =
                (registry[instrument].kind.market, registry[instrument].is_declared);
            let Some(identity) = registry.identity(symbol, market) else { return };
            let new = Named { symbol, market, instrument, is_declared, mentions: Vec::new() };
            let known = named.entry(identity).or_insert(new);
            match statement {
                Some(statement) => {
                    let contract = Contract::of(&symbol).filter(|_| market == Market::Futures);
                    let dates = contract.and_then(|it| it.month.dates()).unwrap_or(Mention::ALWAYS);
                    known.mentions.push(Mention { statement, dates });
                }
                None => {
                    (known.instrument, known.is_declared) =
                        (instrument, is_declared || known.is_declared);
                }
            }
        };
        for ((id, _), handle) in registry.iter().skip(registry.shipped()).zip(&registry.handles) {
            enter(handle.name().symbol(), id, None);
        }
        for (index, statement) in statements.iter().enumerate() {
            match &statement.about {
                About::Market(market) => whole_markets.0[*market as usize]
                    .push(Mention { statement: index, dates: Mention::ALWAYS }),
                About::Symbols(symbols) => {
                    symbols.iter().for_each(|(symbol, class)| enter(*symbol, *class, Some(index)));
                }
            }
        }
        limits::LIVES.check(named.len(), plan.place)?;
        Ok(Self { plan, statements, named, whole_markets, claims: 0 })
    }

    fn count(&mut self, claims: usize) -> Result<()> {
        self.claims += claims;
        limits::LIFE_FACTS.check(self.claims, self.plan.place)
    }

    fn apply(&mut self, mentions: &[Mention], draft: &mut Draft) -> Result<()> {
        for &Mention { statement, dates: (first, last) } in mentions {
            let statement = self.statements[statement];
            self.count(statement.claims.len())?;
            if let Some(end) = statement.delisting {
                draft.list_until(end);
            }
            for claim in &statement.claims {
                let step = LifeStep { from: claim.step.from.max(first), ..claim.step };
                if step.from <= claim.last.min(last) {
                    draft.claim(Claim { step, last: claim.last.min(last) });
                }
            }
        }
        Ok(())
    }

    fn drafts(&mut self) -> Result<BTreeMap<Identity, Draft>> {
        let (mut drafts, mut renamed) = (BTreeMap::new(), Vec::new());
        for (identity, Named { market, is_declared, mut mentions, .. }) in self.named.clone() {
            mentions.extend(&self.whole_markets[market]);
            sort(&mut mentions);
            let statement = |mention: &Mention| self.statements[mention.statement];
            mentions.retain(|it| !is_declared || statement(it).layer.id() != LayerId::BUNDLED);
            let formers = mentions.iter().map(|it| statement(it).formerly).enumerate();
            if let Some((place, Some(former))) = formers.rev().find(|(_, it)| it.is_some()) {
                // What is said after that is laid over the days of the former ticker too.
                renamed.push((identity, market, former, mentions.split_off(place + 1)));
            }
            self.apply(&mentions, drafts.entry(identity).or_default())?;
        }
        // The oldest first, since a former ticker may have had one itself.
        sort_by_key(&mut renamed, |(_, _, former, _)| former.step.from);
        for (identity, market, former, later) in renamed {
            let old = self.plan.sources.registry.identity(former.ticker, market);
            let old = old.and_then(|old| drafts.get_mut(&old));
            let days = old.as_deref().cloned().unwrap_or_default();
            if let Some(old) = old {
                old.hand_over(former);
            }
            self.count(days.0.len())?;
            let draft = drafts.entry(identity).or_default();
            draft.follow(&days, former.step);
            self.apply(&later, draft)?;
        }
        Ok(drafts)
    }
}
