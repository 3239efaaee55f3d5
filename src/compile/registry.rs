//! The instruments and their spellings.

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    sync::Arc,
};

use super::{Fault, limits, tickers::Tickers};
use crate::{
    model::{CalendarKind, Currency, HomeMarket, InstrumentId, Market, Mode},
    names::{
        Handle, Identity, Lexicon, Meaning, Role, SlotId, Symbol, Symbols, TickerSuffix, Underlying,
    },
    text::{Quoted, nearest},
};

type Result<T> = std::result::Result<T, Fault>;

#[derive(Debug, Clone)]
pub(crate) struct Definition {
    /// As it is displayed.
    pub(crate) name: String,
    pub(crate) kind: Kind,
    pub(crate) home: Option<Home>,
    /// An overlay said what it is, so the bundled life of a namesake does not apply.
    pub(crate) is_declared: bool,
    /// An earlier instrument that is this one under another spelling. To name either names both.
    pub(crate) same_as: Option<InstrumentId>,
}

/// What makes two declarations the same instrument.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Kind {
    pub(crate) market: Market,
    /// It has the rows of its class, except where it is given its own.
    pub(crate) class: Option<InstrumentId>,
    pub(crate) currencies: Vec<Currency>,
    pub(crate) same_day: bool,
}

/// The home market of a company originated abroad, and the modes that its holidays shut.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Home {
    pub(crate) market: HomeMarket,
    pub(crate) shuts: Vec<Mode>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Registry {
    pub(crate) instruments: Vec<Definition>,
    /// The names that the crate ships. An `Instrument` refers to them, so no overlay may renumber
    /// them. There are none until the bundled files have given them all.
    pub(crate) bundled: Option<Arc<Symbols>>,
    pub(crate) tickers: Tickers,
    /// The first instrument that each symbol became.
    firsts: HashMap<Identity, InstrumentId>,
    /// Of the instruments past the bundled ones.
    pub(crate) handles: Vec<Handle>,
    pub(crate) without_holidays: Vec<Currency>,
    pub(super) spellings: BTreeMap<Symbol, Meaning>,
    /// The spellings of the layer being read. They may replace earlier ones, but not each other.
    fresh: HashSet<Symbol>,
    /// The earlier instruments that this layer declared again, each with the spelling that it used.
    pub(crate) declared: HashMap<InstrumentId, Symbol>,
    /// What it declared with a market and no class. It may have a namesake's class, which
    /// it gives up if the layer goes on to use it as a class itself.
    pub(crate) classless: HashSet<InstrumentId>,
}

impl std::ops::Index<InstrumentId> for Registry {
    type Output = Definition;

    fn index(&self, id: InstrumentId) -> &Definition {
        &self.instruments[id.index()]
    }
}

impl Lexicon for Registry {
    fn listed(&self, symbol: Symbol) -> Option<Meaning> {
        self.spellings.get(&symbol).copied()
    }

    fn underlying(&self, prefix: Symbol) -> Option<&Underlying> {
        self.tickers.underlyings.get(&prefix)
    }

    fn suffixes(&self) -> &[TickerSuffix] {
        &self.tickers.suffixes
    }
}

impl Registry {
    pub(crate) fn iter(&self) -> impl Iterator<Item = (InstrumentId, &Definition)> {
        (0..).map(InstrumentId).zip(&self.instruments)
    }

    pub(crate) fn meaning(&self, symbol: Symbol) -> Option<Meaning> {
        self.find(symbol).map(|(meaning, _)| meaning)
    }

    /// What a file means by a symbol, which may stand beside its board.
    pub(crate) fn read(&self, text: &str) -> Result<(Symbol, Meaning)> {
        let found = match text.split_once('@') {
            Some((symbol, board)) => self.on_board(symbol, board),
            None => Symbol::new(text).and_then(|symbol| Some((symbol, self.meaning(symbol)?))),
        };
        found.ok_or_else(|| {
            let close = nearest(text, self.spellings.keys().map(Symbol::as_str));
            let guess = close.map(|name| format!("did you mean {name}? ")).unwrap_or_default();
            let remedy = format!(
                "{guess}A new one needs an [[instrument]] table, or its board, as in ABCD@TQBR"
            );
            Fault::new(format!("unknown instrument {}", Quoted(text)), remedy)
        })
    }

    /// The instrument that a file names. A ticker becomes one, so that it can differ from its class.
    pub(crate) fn named(&mut self, text: &str) -> Result<InstrumentId> {
        let (symbol, Meaning { instrument, role, slot }) = self.read(text)?;
        let known = &self[instrument];
        match role {
            Role::Name | Role::Alias => Ok(self.first(instrument)),
            Role::Member => Err(Fault::new(
                format!("{} belongs to the family {}", symbol.as_str(), known.name),
                format!("name {}; its members share their hours", known.name),
            )),
            Role::Ticker if self.bundled.is_none() => Err(Fault::new(
                format!("{} is a ticker of {}", symbol.as_str(), known.name),
                "name an instrument that has an [[instrument]] table",
            )),
            Role::Ticker => {
                let identity = self.identity(symbol, known.kind.market);
                if let Some(first) = identity.and_then(|identity| self.firsts.get(&identity)) {
                    return Ok(*first);
                }
                let name = self.find(symbol).and_then(|(_, name)| name).or(symbol.name());
                let handle = name.map(|name| Handle::new(name, slot));
                let id = self.push(symbol, self.member(symbol, instrument), handle)?;
                if self.meaning(symbol).is_some_and(|bare| bare.instrument == instrument) {
                    self.spellings
                        .insert(symbol, Meaning { instrument: id, role: Role::Name, slot });
                    self.fresh.insert(symbol);
                }
                Ok(id)
            }
        }
    }

    /// The instrument by which amendments select this one.
    pub(crate) fn first(&self, id: InstrumentId) -> InstrumentId {
        self[id].same_as.unwrap_or(id)
    }

    pub(crate) fn identity(&self, symbol: Symbol, market: Market) -> Option<Identity> {
        Some(self.identify(symbol, Some(market))?.identity)
    }

    fn member(&self, symbol: Symbol, class: InstrumentId) -> Definition {
        let kind = Kind { class: Some(class), ..self[class].kind.clone() };
        let (name, home) = (symbol.as_str().into(), self[class].home.clone());
        Definition { name, kind, home, is_declared: false, same_as: None }
    }

    /// Adds an instrument, or declares a known one again. A file's own declaration always wins, so
    /// that it keeps its meaning when a release has taken the name; if they differ, it is warned.
    pub(crate) fn declare(
        &mut self,
        symbol: Symbol,
        new: Definition,
    ) -> Result<(InstrumentId, Option<Fault>)> {
        let Some(Meaning { instrument, role, slot }) = self.meaning(symbol) else {
            return Ok((self.add(symbol, new, self.tickers.slots.stranger)?, None));
        };
        let old = &self[instrument];
        let agrees = match role {
            Role::Name | Role::Alias => old.kind == new.kind,
            Role::Ticker => new.kind.class == Some(instrument),
            Role::Member => false,
        };
        let warning = if agrees { None } else { Some(self.displaces(symbol, instrument, role)?) };
        let slot = if agrees { slot } else { self.tickers.slots.stranger };
        // The tickers of a class would follow it into another market.
        let is_class = old.kind.class.is_none()
            && old.kind.currencies.is_empty()
            && instrument.index() < self.shipped();
        // A release may have made one instrument of two that the file tells apart.
        if let Some(&first) = self.declared.get(&instrument)
            && (!agrees || old.home != new.home)
        {
            self.rename(instrument, first);
            return Ok((self.add(symbol, new, slot)?, warning));
        }
        let takes_its_place = match role {
            Role::Name => !is_class || old.kind.market == new.kind.market,
            Role::Alias => agrees,
            Role::Member | Role::Ticker => false,
        };
        if !takes_its_place {
            return Ok((self.add(symbol, new, slot)?, warning));
        }
        self.fresh.insert(symbol);
        self.declared.insert(instrument, symbol);
        let old = &mut self.instruments[instrument.index()];
        (old.kind, old.home) = (new.kind, new.home);
        old.is_declared |= new.is_declared;
        if instrument.index() >= self.shipped() {
            self.spellings.insert(symbol, Meaning { instrument, role, slot });
        }
        Ok((instrument, warning))
    }

    /// The warning for giving a spelling a new meaning, or the error if one file gives it both.
    fn displaces(&self, symbol: Symbol, old: InstrumentId, role: Role) -> Result<Fault> {
        let (text, name) = (symbol.as_str(), &self[old].name);
        let problem = match role {
            Role::Name if name.eq_ignore_ascii_case(text) => {
                format!("{text} is already known, with other particulars")
            }
            Role::Name | Role::Alias => format!("{text} already stands for {name}"),
            Role::Member => format!("{text} belongs to the family {name}"),
            Role::Ticker => format!("{text} is already known, as a {name}"),
        };
        if self.fresh.contains(&symbol) {
            return Err(Fault::new(problem, "a spelling can belong to one instrument only"));
        }
        Ok(Fault::new(problem, "this file's meaning wins; remove it to get the other"))
    }

    /// How many instruments have a constant.
    pub(crate) fn shipped(&self) -> usize {
        self.tickers.slots.stranger.index()
    }

    /// There is none while the bundled files are giving their names.
    fn handle(&self, name: Symbol) -> Option<Handle> {
        let handle = self.bundled.as_ref()?.declared(name, self.tickers.slots.stranger);
        Some(handle.expect("the reader refuses a longer name"))
    }

    /// An overlay's instrument is known by its name, so it must give that up before another takes it.
    fn rename(&mut self, id: InstrumentId, name: Symbol) {
        if let Some((added, handle)) = id.index().checked_sub(self.shipped()).zip(self.handle(name))
        {
            self.handles[added] = handle;
            self.instruments[id.index()].name = name.as_str().into();
        }
    }

    /// `slot` is that of the ticker that it was, if it stays of that class.
    fn add(&mut self, symbol: Symbol, new: Definition, slot: SlotId) -> Result<InstrumentId> {
        let instrument = self.push(symbol, new, self.handle(symbol))?;
        let slot = if self.bundled.is_some() { slot } else { SlotId::of_constant(instrument) };
        self.spellings.insert(symbol, Meaning { instrument, role: Role::Name, slot });
        self.fresh.insert(symbol);
        Ok(instrument)
    }

    fn push(
        &mut self,
        symbol: Symbol,
        mut new: Definition,
        handle: Option<Handle>,
    ) -> Result<InstrumentId> {
        limits::INSTRUMENTS.allows((self.instruments.len() + 1).saturating_sub(self.shipped()))?;
        let id = InstrumentId(self.instruments.len() as u16);
        if let Some(identity) = handle.and(self.identity(symbol, new.kind.market)) {
            let first = *self.firsts.entry(identity).or_insert(new.same_as.unwrap_or(id));
            new.same_as = Some(first).filter(|first| *first != id);
        }
        let later_class = new.kind.class.and_then(|class| self.tickers.slots.continuation(class));
        let later = later_class.and_then(|class| self.tickers.beside(symbol, class));
        let (is_declared, same_as) = (new.is_declared, new.same_as.or(Some(id)));
        self.handles.extend(handle);
        self.instruments.push(new);
        // A ticker that another class continues is one symbol in both.
        if let Some((Meaning { instrument: class, slot, .. }, handle)) = later.zip(handle) {
            let later = Definition { is_declared, same_as, ..self.member(symbol, class) };
            self.push(symbol, later, Some(handle.with_slot(slot)))?;
        }
        Ok(id)
    }

    /// Adds a spelling, with a warning if it stood for another instrument.
    pub(crate) fn spell(&mut self, symbol: Symbol, new: Meaning) -> Result<Option<Fault>> {
        let shipped = self.bundled.as_ref().map_or(0, |it| it.spellings.entries.len());
        limits::SYMBOLS.allows(self.spellings.len() + 1 - shipped)?;
        let warning = match self.meaning(symbol) {
            Some(old) if old.instrument != new.instrument => {
                Some(self.displaces(symbol, old.instrument, old.role)?)
            }
            _ => None,
        };
        // A listed ticker gives way to an alias of its own class, as it would to any other.
        if warning.is_some() || self.listed(symbol).is_none_or(|old| old.role == Role::Ticker) {
            self.spellings.insert(symbol, new);
        }
        self.fresh.insert(symbol);
        Ok(warning)
    }

    /// Fixes the constants and the slots, once the bundled files have given all their names.
    pub(crate) fn freeze(&mut self) {
        if self.bundled.is_none() {
            self.bundled = Some(Arc::new(self.symbols()));
        }
    }

    /// Ends a layer: the bundled files, or one overlay.
    pub(crate) fn settle(&mut self) {
        self.fresh.clear();
        self.declared.clear();
        self.classless.clear();
    }

    /// The calendars that can shut an instrument in a mode.
    pub(crate) fn calendars(&self, instrument: &Definition, mode: Mode) -> Vec<CalendarKind> {
        let Kind { market, same_day, .. } = instrument.kind;
        if same_day {
            return self.settlement_calendars(instrument);
        }
        let further = match &instrument.home {
            Some(home) => {
                home.shuts.contains(&mode).then_some(CalendarKind::HomeMarket(home.market))
            }
            None => (market == Market::Shares).then_some(CalendarKind::RussianOriginShares),
        };
        [CalendarKind::Exchange(market)].into_iter().chain(further).collect()
    }

    /// The calendars that must all be open for an instrument to settle.
    pub(crate) fn settlement_calendars(&self, instrument: &Definition) -> Vec<CalendarKind> {
        let Kind { market, currencies, .. } = &instrument.kind;
        let settled = currencies.iter().filter(|it| !self.without_holidays.contains(it));
        let exchange = [CalendarKind::Exchange(*market), CalendarKind::SameDay];
        exchange.into_iter().chain(settled.copied().map(CalendarKind::Settlement)).collect()
    }

    pub(crate) fn symbols(&self) -> Symbols {
        Symbols {
            spellings: self.spellings.iter().map(|(key, value)| (*key, *value)).collect(),
            underlyings: self
                .tickers
                .underlyings
                .iter()
                .map(|(key, value)| (*key, *value))
                .collect(),
            suffixes: self.tickers.suffixes.clone().into(),
            beside_board: self.tickers.beside_board.clone().into(),
            markets: self.instruments.iter().map(|instrument| instrument.kind.market).collect(),
            added: self.handles.clone().into(),
            suggestions: self.bundled.as_ref().map(|_| self.spellings.keys().copied().collect()),
        }
    }
}
