//! What spellings stand for: instruments, their variants, and boards.

use super::index::{Index, Key};
use crate::model::{Admission, InlineName, InstrumentId, Market, Mode, Symbol, Table, Text, mix};

/// The bits of an `Instrument`: a name, then the slot whose rows apply unless a schedule has rows
/// under these bits. An instrument with a constant has no name. Any other carries its own, and not
/// an index into one schedule, so that it means the same in all of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Handle(pub(crate) u128);

impl Handle {
    const NAME_BITS: usize = 8 * Symbol::LONGEST_NAME;

    #[inline(always)]
    pub(crate) const fn new(name: InlineName, slot: InstrumentId) -> Self {
        Self(name.0 | (slot.0 as u128) << Self::NAME_BITS)
    }

    #[inline(always)]
    pub(crate) const fn unnamed(slot: InstrumentId) -> Self {
        Self::new(InlineName(0), slot)
    }

    /// The one handle of a name that an overlay declares, whether or not the bundled data knows it.
    pub(crate) fn of_name(
        symbol: Symbol,
        bundled: &Symbols,
        stranger: InstrumentId,
    ) -> Option<Self> {
        match bundled.find(symbol) {
            Some((meaning, name)) => Some(Self::new(name?, meaning.instrument)),
            None => Some(Self::new(symbol.name()?, stranger)),
        }
    }

    #[inline(always)]
    pub(crate) const fn is_named(self) -> bool {
        self.0 as u64 != 0
    }

    #[inline(always)]
    pub(crate) const fn slot(self) -> InstrumentId {
        InstrumentId((self.0 >> Self::NAME_BITS) as u16)
    }

    #[inline(always)]
    pub(crate) const fn with_slot(self, slot: InstrumentId) -> Self {
        Self::new(InlineName(self.0 & ((1 << Self::NAME_BITS) - 1)), slot)
    }
}

impl Key for Handle {
    #[inline(always)]
    fn hash(&self) -> usize {
        mix(self.0 as u64, (self.0 >> 64) as u64)
    }

    #[inline(always)]
    fn is(&self, other: &Self) -> bool {
        self == other
    }
}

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
    pub(crate) instrument: InstrumentId,
    pub(crate) role: Role,
}

/// Any symbol with this ending is a ticker of the class.
#[derive(Debug, Clone)]
pub(crate) struct TickerSuffix {
    pub(crate) suffix: Text,
    pub(crate) class: InstrumentId,
}

/// Any contract that starts so is a ticker of the class.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Underlying {
    pub(crate) class: InstrumentId,
    /// The case bits of the letters that the exchange writes in lower case, like the second of `Si`.
    pub(crate) lower_case: u64,
}

impl Underlying {
    /// A symbol that starts with this underlying, as the exchange writes it.
    #[inline]
    pub(crate) fn spell(self, symbol: &Symbol) -> Option<InlineName> {
        Some(InlineName(symbol.name()?.0 | u128::from(self.lower_case)))
    }
}

/// The spellings of a schedule, packed or still being gathered.
pub(crate) trait Lexicon {
    fn listed(&self, symbol: Symbol) -> Option<Meaning>;
    /// By what [`Symbol::underlying`] gives.
    fn underlying(&self, prefix: Symbol) -> Option<Underlying>;
    fn suffixes(&self) -> &[TickerSuffix];

    /// What a symbol means, and its name as the exchange writes it if that fits in an instrument.
    #[inline(always)]
    fn find(&self, symbol: Symbol) -> Option<(Meaning, Option<InlineName>)> {
        match self.listed(symbol) {
            Some(meaning) => Some((meaning, symbol.name())),
            None => self.find_by_form(&symbol),
        }
    }

    /// Finds a contract, a month and year of a family, or a ticker by its suffix.
    #[inline(always)]
    fn find_by_form(&self, symbol: &Symbol) -> Option<(Meaning, Option<InlineName>)> {
        let ticker =
            |class, name| Some((Meaning { instrument: class, role: Role::Ticker }, Some(name)));
        if symbol.bytes().last()?.is_ascii_digit() {
            if let Some(underlying) = symbol.underlying().and_then(|it| self.underlying(it)) {
                return ticker(underlying.class, underlying.spell(symbol)?);
            }
            if let Some(family) = symbol.month_year_family().and_then(|it| self.listed(it)) {
                return Some((Meaning { role: Role::Member, ..family }, symbol.name()));
            }
        }
        let rule = self.suffixes().iter().find(|it| symbol.ends_with(it.suffix.as_bytes()))?;
        ticker(rule.class, symbol.name().filter(|_| symbol.is_valid())?)
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Symbols {
    pub(crate) spellings: Index<Symbol, Meaning>,
    pub(crate) underlyings: Index<Symbol, Underlying>,
    pub(crate) suffixes: Table<TickerSuffix>,
}

impl Lexicon for Symbols {
    #[inline(always)]
    fn listed(&self, symbol: Symbol) -> Option<Meaning> {
        self.spellings.get(symbol)
    }

    #[inline(always)]
    fn underlying(&self, prefix: Symbol) -> Option<Underlying> {
        self.underlyings.get(prefix)
    }

    #[inline]
    fn suffixes(&self) -> &[TickerSuffix] {
        &self.suffixes
    }
}

/// A class with something that the caller has said about it. It has a slot and tracks of its own,
/// so that saying it costs a lookup nothing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Variant {
    pub(crate) class: InstrumentId,
    pub(crate) kind: VariantKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum VariantKind {
    Admitted(Admission),
    /// Outside the coverage of its market it is of this other class.
    ContinuedAs(InstrumentId),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct BoardEntry {
    pub(crate) id: Text,
    pub(crate) market: Market,
    /// Whether it takes each of the bundled slots.
    pub(crate) takes: Table<bool>,
    pub(crate) open_to: Option<OpenTo>,
    pub(crate) modes: Table<Mode>,
    /// Instruments that trade on this board in another mode.
    pub(crate) exceptions: Table<(InstrumentId, Mode)>,
}

/// On a board, any symbol of this form is of this class, even if no list has it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct OpenTo {
    pub(crate) form: Form,
    pub(crate) class: InstrumentId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Ticker,
    Contract,
}

/// What a broker writes beside a symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Venue {
    /// By its place in the list of boards.
    Board(u8),
    Exchange,
}
