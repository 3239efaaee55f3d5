//! The members of classes: tickers and underlyings, and the slots that they are given.

use std::collections::{BTreeMap, HashSet};

use super::{Fault, limits, registry::Registry};
use crate::{
    model::{InstrumentId, Market},
    names::{
        Form, Holder, Lexicon, Meaning, OpenTo, Role, SlotId, Slots, Symbol, TickerSuffix,
        Underlying,
    },
};

type Result<T> = std::result::Result<T, Fault>;

#[derive(Debug, Clone, Default)]
pub(crate) struct Tickers {
    pub(crate) slots: Slots,
    pub(crate) underlyings: BTreeMap<Symbol, Underlying>,
    pub(crate) suffixes: Vec<TickerSuffix>,
    pub(crate) beside_board: Vec<(Symbol, Meaning)>,
    /// The boards that take any symbol of a form, by each of their names.
    pub(crate) open_boards: Vec<(Symbol, OpenTo)>,
    /// The classes whose members are admitted to each session separately.
    pub(crate) admitted_by_session: HashSet<InstrumentId>,
    /// Stored overlays declare funds with a market and no class, so these lend them none.
    pub(crate) funds: HashSet<Symbol>,
}

impl Tickers {
    /// The plain slot of a new column.
    pub(crate) fn allot(&mut self, class: InstrumentId, holder: Holder) -> Result<SlotId> {
        let column = self.slots.columns.len();
        limits::COLUMNS.allows(column + 1)?;
        self.slots.columns.to_mut().push((class, holder));
        Ok(self.slots.of_column(column))
    }

    /// The first of the slots of a new underlying's contracts.
    fn allot_contracts(&mut self, class: InstrumentId) -> Result<SlotId> {
        let underlying = self.slots.underlyings.len();
        limits::SLOTS.allows(self.slots.start_of_contracts(underlying + 1))?;
        self.slots.underlyings.to_mut().push(class);
        Ok(SlotId(self.slots.start_of_contracts(underlying) as u16))
    }

    pub(crate) fn beside(&self, symbol: Symbol, class: InstrumentId) -> Option<Meaning> {
        let found =
            self.beside_board.iter().find(|(name, it)| (*name, it.instrument) == (symbol, class));
        found.map(|(_, meaning)| *meaning)
    }

    /// A member of a class that has no slot of its own.
    pub(crate) fn any_member(&self, class: InstrumentId) -> Option<Meaning> {
        let slot = self.slots.of_class(class, Holder::AnyMember)?;
        Some(Meaning { instrument: class, role: Role::Ticker, slot })
    }
}

impl Registry {
    /// What a symbol means beside a board that takes any of its form.
    pub(super) fn on_board(&self, symbol: &str, board: &str) -> Option<(Symbol, Meaning)> {
        let (symbol, board) = (Symbol::new(symbol)?, Symbol::new(board)?);
        let (_, OpenTo { form, class }) =
            *self.tickers.open_boards.iter().find(|it| it.0 == board)?;
        let is_of_board = |known: &Meaning| {
            self[known.instrument].kind.market == self[class].kind.market
                || (self[known.instrument].kind.class.or(Some(known.instrument)))
                    .is_some_and(|own| self.tickers.slots.continuation(own) == Some(class))
        };
        let unknown = || {
            let meaning = self.tickers.any_member(class).filter(|_| form.fits(&symbol))?;
            let known = self.bare_underlying(symbol).filter(|_| form == Form::Contract);
            Some(Meaning { instrument: known.map_or(class, |known| known.class), ..meaning })
        };
        let known = self.meaning(symbol).filter(is_of_board);
        Some((symbol, known.or_else(|| self.tickers.beside(symbol, class)).or_else(unknown)?))
            .filter(|_| symbol.name().is_some())
    }

    /// The slot that a name has beside its market's board while the bundled data does not know it.
    fn slot_of_new(&self, market: Market) -> Option<SlotId> {
        let mut classes = self.tickers.open_boards.iter().map(|(_, open)| open.class);
        let class = classes.find(|class| self[*class].kind.market == market)?;
        Some(self.tickers.any_member(class)?.slot)
    }

    /// The meaning of a new ticker of a class.
    pub(crate) fn new_ticker(&mut self, class: InstrumentId) -> Result<Meaning> {
        let slot = match self.bundled {
            None => self.tickers.allot(class, Holder::Ticker)?,
            Some(_) => {
                self.slot_of_new(self[class].kind.market).ok_or_else(|| self.no_board(class))?
            }
        };
        Ok(Meaning { instrument: class, role: Role::Ticker, slot })
    }

    fn no_board(&self, class: InstrumentId) -> Fault {
        let problem = format!("no board takes new members of {}", self[class].name);
        Fault::new(problem, "name a class of Russian shares or futures")
    }

    /// Makes a symbol a ticker of a class, unless it is known in that market already. One that means
    /// something else, or that `needs_board`, is not known without its board.
    pub(crate) fn introduce(
        &mut self,
        symbol: Symbol,
        class: InstrumentId,
        needs_board: bool,
    ) -> Result<()> {
        let known = self.meaning(symbol);
        let market = self[class].kind.market;
        if known.is_some_and(|known| self[known.instrument].kind.market == market)
            || self.tickers.beside(symbol, class).is_some()
        {
            return Ok(());
        }
        if known.is_none() && !needs_board {
            let meaning = self.new_ticker(class)?;
            self.spell(symbol, meaning)?;
        } else if self.bundled.is_none() {
            let meaning = self.new_ticker(class)?;
            self.tickers.beside_board.push((symbol, meaning));
        }
        Ok(())
    }

    /// Adds an underlying by its short code and its long prefix with its dash, each with its case
    /// bits. If either is known, the other becomes a further spelling of that underlying.
    pub(crate) fn add_underlying(
        &mut self,
        class: InstrumentId,
        spellings: [(Symbol, u64); 2],
    ) -> Result<Option<Fault>> {
        let [(code, _), (prefix, _)] = spellings;
        let known = [code, prefix].map(|spelling| self.underlying(spelling).copied());
        let is_bundled = self.bundled.is_none();
        let mut underlying = match known {
            [Some(first), Some(second)] if first.code != second.code => {
                let (code, prefix) = (code.as_str(), prefix.as_str().trim_end_matches('-'));
                let problem = format!("{code} and {prefix} are known as two underlyings");
                return Ok(Some(Fault::new(problem, "they keep those meanings; check the pair")));
            }
            [Some(known), _] | [_, Some(known)] if is_bundled && known.class != class => {
                let prefix = prefix.as_str().trim_end_matches('-');
                return Err(Fault::new(format!("{prefix} is in two classes"), "keep one"));
            }
            [Some(known), _] | [_, Some(known)] => known,
            [None, None] => {
                let slots = is_bundled.then(|| self.tickers.allot_contracts(class));
                let shared = self.tickers.any_member(class).ok_or_else(|| self.no_board(class))?;
                let code = [code.padded[0], code.padded[1]];
                Underlying {
                    class,
                    lower_case: 0,
                    code,
                    slots: slots.transpose()?,
                    shared_slot: shared.slot,
                }
            }
        };
        // An overlay's spelling gives the instrument that the bundled data gives beside the board.
        if !is_bundled {
            let slot =
                self.slot_of_new(self[class].kind.market).ok_or_else(|| self.no_board(class))?;
            (underlying.slots, underlying.shared_slot) = (None, slot);
        }
        for (spelling, case) in spellings {
            let lower_case = if is_bundled { case } else { 0 };
            self.tickers
                .underlyings
                .entry(spelling)
                .or_insert(Underlying { lower_case, ..underlying });
        }
        limits::UNDERLYINGS.allows(self.tickers.underlyings.len() / 2)?;
        Ok(None)
    }
}
