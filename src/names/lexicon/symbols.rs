//! What spellings stand for.

use std::sync::Arc;

use super::{
    Contract, ContractMonth, Handle, Identity, Index, InlineName, SlotId, Symbol, index::Key,
};
use crate::model::{InstrumentId, Market, Table, Text};

/// How a spelling relates to its instrument.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Name,
    Alias,
    /// One symbol of a family. It cannot have hours of its own.
    Member,
    /// One share or contract of a class. It keeps its name, so that an overlay can treat it apart.
    Ticker,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Meaning {
    /// For a ticker, its class.
    pub(crate) instrument: InstrumentId,
    pub(crate) role: Role,
    /// That of a ticker or of a constant. For anything else it is the stranger's.
    pub(crate) slot: SlotId,
}

/// Any symbol with this ending is a ticker.
#[derive(Debug, Clone)]
pub(crate) struct TickerSuffix {
    pub(crate) suffix: Text,
    pub(crate) meaning: Meaning,
}

/// Any contract that starts so is a ticker of the class.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Underlying {
    pub(crate) class: InstrumentId,
    /// The case bits of the letters that the exchange writes in lower case, like the second of `Si`.
    pub(crate) lower_case: u64,
    /// The short code, in upper case, by which its contracts are known however they are spelt.
    pub(crate) code: [u8; 2],
    /// The first of the slots of its contracts. An overlay's underlying has none.
    pub(crate) slots: Option<SlotId>,
    /// The slot of a contract that has none of its own.
    pub(crate) shared_slot: SlotId,
}

impl Underlying {
    /// A symbol that starts with this underlying, as the exchange writes it.
    #[inline]
    pub(crate) fn spell(self, symbol: &Symbol) -> Option<InlineName> {
        Some(InlineName(symbol.name()?.0 | u128::from(self.lower_case)))
    }

    #[inline]
    pub(crate) const fn slot(self, month: ContractMonth) -> SlotId {
        match self.slots {
            Some(first) if month.has_slot() => first.plus(month.in_decade),
            _ => self.shared_slot,
        }
    }
}

/// What a name is in one market.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Identified<'a> {
    pub(crate) identity: Identity,
    /// If it is a contract.
    pub(crate) month: Option<ContractMonth>,
    /// The underlying of a contract, or the one that a bare name stands for, if it is known.
    pub(crate) underlying: Option<&'a Underlying>,
}

/// The spellings of a schedule, packed or still being gathered.
pub(crate) trait Lexicon {
    fn listed(&self, symbol: Symbol) -> Option<Meaning>;
    /// By what [`Contract::prefix`] is.
    fn underlying(&self, prefix: Symbol) -> Option<&Underlying>;
    fn suffixes(&self) -> &[TickerSuffix];

    /// What a symbol means, and its name as the exchange writes it if that fits in an instrument.
    fn find(&self, symbol: Symbol) -> Option<(Meaning, Option<InlineName>)> {
        match self.listed(symbol) {
            Some(meaning) => Some((meaning, symbol.name())),
            None => self.find_by_form(&symbol),
        }
    }

    /// Finds a contract, a month and year of a family, or a ticker by its suffix.
    #[inline(always)]
    fn find_by_form(&self, symbol: &Symbol) -> Option<(Meaning, Option<InlineName>)> {
        if symbol.bytes().last()?.is_ascii_digit() {
            if let Some(Contract { prefix, month }) = Contract::of(symbol)
                && let Some(underlying) = self.underlying(prefix)
            {
                let (instrument, slot) = (underlying.class, underlying.slot(month));
                let meaning = Meaning { instrument, role: Role::Ticker, slot };
                return Some((meaning, Some(underlying.spell(symbol)?)));
            }
            if let Some(family) = symbol.month_year_family().and_then(|it| self.listed(it)) {
                return Some((Meaning { role: Role::Member, ..family }, symbol.name()));
            }
        }
        let rule = self.suffixes().iter().find(|it| symbol.ends_with(it.suffix.as_bytes()))?;
        Some((rule.meaning, Some(symbol.name().filter(|_| symbol.is_valid())?)))
    }

    /// The underlying that a symbol is the long prefix or the short code of.
    fn bare_underlying(&self, symbol: Symbol) -> Option<&Underlying> {
        let long_prefix = symbol.followed_by(b"-").and_then(|prefix| self.underlying(prefix));
        long_prefix.or_else(|| self.underlying(symbol))
    }

    /// A contract is known by its short code, and any other symbol by its name in upper case.
    fn identify(&self, symbol: Symbol, market: Option<Market>) -> Option<Identified<'_>> {
        let is_future = market == Some(Market::Futures);
        let Some(Contract { prefix, month }) = is_future.then(|| Contract::of(&symbol)).flatten()
        else {
            let underlying = is_future.then(|| self.bare_underlying(symbol)).flatten();
            let identity = Identity::new(symbol.name()?, market);
            return Some(Identified { identity, month: None, underlying });
        };
        let underlying = self.underlying(prefix);
        let prefix = underlying.map_or(Some(prefix), |known| Symbol::key(&known.code))?;
        let identity = Identity::new(prefix.followed_by(&month.code())?.name()?, market);
        Some(Identified { identity, month: Some(month), underlying })
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Symbols {
    pub(crate) spellings: Index<Symbol, Meaning>,
    pub(crate) underlyings: Index<Symbol, Underlying>,
    pub(crate) suffixes: Table<TickerSuffix>,
    /// The tickers that mean something else, or nothing, unless they stand beside their board.
    pub(crate) beside_board: Table<(Symbol, Meaning)>,
    /// The market of each instrument, by its id.
    pub(crate) markets: Table<Market>,
    /// The instruments that overlays add, in the order of their ids.
    pub(crate) added: Table<Handle>,
    /// The spellings again, unless they are the bundled ones. Each error of parsing shares them, and
    /// looks for a suggestion only when it is asked.
    pub(crate) suggestions: Option<Arc<[Symbol]>>,
}

impl Lexicon for Symbols {
    #[inline(always)]
    fn listed(&self, symbol: Symbol) -> Option<Meaning> {
        self.spellings.get(symbol)
    }

    #[inline(always)]
    fn underlying(&self, prefix: Symbol) -> Option<&Underlying> {
        Some(&self.underlyings.entries.get(self.underlyings.place(prefix)?)?.1)
    }

    #[inline]
    fn suffixes(&self) -> &[TickerSuffix] {
        &self.suffixes
    }
}

impl Symbols {
    /// The one handle of a name that an overlay declares, whether or not these symbols know it.
    pub(crate) fn declared(&self, symbol: Symbol, stranger: SlotId) -> Option<Handle> {
        match self.find(symbol) {
            Some((meaning, name)) => Some(Handle::new(name?, meaning.slot)),
            None => Some(Handle::new(symbol.name()?, stranger)),
        }
    }

    /// The ticker of a class that needs its board.
    #[inline]
    pub(crate) fn ticker_of(&self, class: InstrumentId, symbol: Symbol) -> Option<Meaning> {
        let mut tickers = self.beside_board.iter();
        let found = tickers.find(|(name, meaning)| meaning.instrument == class && name.is(&symbol));
        found.map(|(_, meaning)| *meaning)
    }
}
