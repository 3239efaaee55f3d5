//! From a symbol, as the exchange or a broker writes it, to an instrument.

use super::{
    Board, Contract, ContractMonth, Form, Handle, Holder, InlineName, Instrument, Lexicon, Meaning,
    OpenTo, ParseError, Role, SlotId, Symbol, Symbols, Variant,
    bundled::{NAMES, SLOTS},
    parse::Expected,
};
use crate::{
    model::{Admission, Currency, InstrumentId, Market, Session},
    text::word::Word,
};

impl Symbols {
    #[inline]
    pub(crate) fn instrument(&self, symbol: &str) -> Result<Instrument, ParseError> {
        let handle = match self.known_inlined(symbol) {
            Some(instrument) => instrument.handle(),
            None if is_bare(symbol) => return Err(self.unknown_symbol(symbol)),
            None => self.read(symbol, None)?.0.handle(),
        };
        Ok(Instrument::new(handle))
    }

    #[inline]
    pub(crate) fn instrument_on(
        &self,
        symbol: &str,
        board: Board,
    ) -> Result<Instrument, ParseError> {
        // The two ways meet as an integer, which stays in registers.
        let handle = match self.beside_inlined(symbol, board) {
            Some(instrument) => instrument.handle(),
            None => self.read(symbol, Some(board))?.0.handle(),
        };
        Ok(Instrument::new(handle))
    }

    pub(crate) fn instrument_and_board(
        &self,
        text: &str,
    ) -> Result<(Instrument, Option<Board>), ParseError> {
        self.known(text).map_or_else(|| self.read(text, None), |instrument| Ok((instrument, None)))
    }

    /// The instrument to which the compiler gave this id.
    #[inline]
    pub(crate) fn by_id(&self, id: InstrumentId) -> Option<Instrument> {
        match id.index().checked_sub(NAMES.len()) {
            None => Some(Instrument::bundled(id.0)),
            Some(added) => self.added.get(added).copied().map(Instrument::new),
        }
    }

    /// A symbol with nothing around it.
    fn known(&self, text: &str) -> Option<Instrument> {
        self.known_inlined(text)
    }

    /// Only for the way from the wire. Each further copy would add to every user's build.
    #[inline(always)]
    fn known_inlined(&self, text: &str) -> Option<Instrument> {
        let symbol = Symbol::key(text.as_bytes())?;
        match self.listed(symbol) {
            Some(meaning) => self.meant(meaning, symbol.name()),
            None => self.known_by_form(&symbol).map(Instrument::new),
        }
    }

    #[inline(always)]
    fn known_by_form(&self, symbol: &Symbol) -> Option<Handle> {
        let (meaning, name) = self.find_by_form(symbol)?;
        self.meant(meaning, name).map(Instrument::handle)
    }

    #[inline(always)]
    fn meant(&self, meaning: Meaning, name: Option<InlineName>) -> Option<Instrument> {
        match meaning.role {
            Role::Ticker => Some(Instrument::new(Handle::new(name?, meaning.slot))),
            _ => self.by_id(meaning.instrument),
        }
    }

    /// A symbol with nothing around it, on a board.
    fn beside(&self, text: &str, board: Board) -> Option<Instrument> {
        self.beside_inlined(text, board)
    }

    #[inline(always)]
    fn beside_inlined(&self, text: &str, board: Board) -> Option<Instrument> {
        let Some(known) = self.known_inlined(text).filter(|known| board.takes(*known)) else {
            return self.off_its_board(text, board).map(Instrument::new);
        };
        let class = known.occupant()?.class;
        match board.open_to() {
            Some(open) if SLOTS.continuation(class) == Some(open.class) => {
                known.with_variant(Variant::Continued)
            }
            _ => Some(known),
        }
    }

    /// A symbol that the bundled data does not put on a board.
    fn off_its_board(&self, text: &str, board: Board) -> Option<Handle> {
        let symbol = Symbol::key(text.as_bytes())?;
        let meaning = self.find(symbol);
        let known = meaning.and_then(|(meaning, name)| self.meant(meaning, name));
        let market = meaning.and_then(|(it, _)| self.markets.get(it.instrument.index()).copied());
        // An overlay may have declared a bundled name as something that does trade here.
        if let Some((known, (meaning, _))) = known.zip(meaning)
            && known.handle().is_named()
            && meaning.slot == Instrument::STRANGER
            && market == Some(board.market())
        {
            return Some(known.handle().with_slot(Instrument::STRANGER));
        }
        let known = known.map(Instrument::handle);
        match board.open_to() {
            None => known,
            Some(OpenTo { form: Form::Ticker, class }) => {
                known.or_else(|| self.ticker(symbol, class))
            }
            // Many underlyings are tickers too, so here the board outranks what the symbol is elsewhere.
            Some(_) if market == Some(board.market()) => known,
            Some(OpenTo { form: Form::Contract, class }) => self.future(symbol, class).or(known),
        }
    }

    /// A well-formed ticker as one of a class, whatever it means alone.
    fn ticker(&self, symbol: Symbol, class: InstrumentId) -> Option<Handle> {
        let listed = self.listed(symbol).filter(|meaning| meaning.instrument == class);
        let slot = match listed.or_else(|| self.ticker_of(class, symbol)) {
            Some(meaning) => meaning.slot,
            None => SLOTS.of_class(class, Holder::AnyMember)?,
        };
        Some(Handle::new(symbol.name().filter(|_| symbol.is_ticker())?, slot))
    }

    /// A contract of an unknown underlying, or a bare underlying, as a future.
    fn future(&self, symbol: Symbol, class: InstrumentId) -> Option<Handle> {
        if !Form::Contract.fits(&symbol) {
            return None;
        }
        Some(match self.bare_underlying(symbol).filter(|known| known.slots.is_some()) {
            // It stands for all its contracts, and so has the days of their class.
            Some(known) => Handle::new(known.spell(&symbol)?, SlotId::of_constant(known.class)),
            None => Handle::new(symbol.name()?, SLOTS.of_class(class, Holder::AnyMember)?),
        })
    }

    /// A spelling that is not known as it stands. `given` is the board from another field, which
    /// one in the spelling outranks.
    fn read(
        &self,
        whole: &str,
        given: Option<Board>,
    ) -> Result<(Instrument, Option<Board>), ParseError> {
        let trimmed = whole.trim();
        let on = |text, board: Option<Board>| match board {
            Some(board) => self.beside(text, board),
            None => self.known(text),
        };
        if trimmed.len() < whole.len()
            && let Some(instrument) = on(trimmed, given)
        {
            return Ok((instrument, given));
        }
        let (text, sessions) = split_sessions(trimmed)?;
        let (symbol, venue) =
            self.split_venue(text).map_or((text, None), |(it, venue)| (it, Some(venue)));
        let board = venue.flatten().or(given);
        let instrument = match sessions {
            Some(sessions) => Some(self.stated(symbol, board, sessions)?),
            None if venue.is_none() && given.is_none() => None,
            None => on(symbol, board).or_else(|| self.charted_future(symbol)),
        };
        let instrument = instrument.ok_or_else(|| self.unknown_symbol(symbol))?;
        match venue.flatten().filter(|it| !it.takes(instrument) && !instrument.is_from_overlay()) {
            Some(board) => Err(ParseError::new(symbol, Expected::SymbolOn(board))),
            None => Ok((instrument, board)),
        }
    }

    fn unknown_symbol(&self, symbol: &str) -> ParseError {
        ParseError::new(symbol, Expected::Symbol(self.suggestions.clone()))
    }

    /// Takes a board, or (`None`) the name of the exchange, off either end.
    #[inline]
    fn split_venue<'t>(&self, text: &'t str) -> Option<(&'t str, Option<Board>)> {
        if let Some((symbol, venue)) = text.strip_suffix(']').and_then(|it| it.split_once('[')) {
            return Some((symbol.trim_end(), Board::of_venue(venue.trim())?));
        }
        // A venue may hold a separator itself, as `CETS_MTL` does, so each one is tried.
        text.bytes().enumerate().find_map(|(at, byte)| {
            let may_follow = matches!(byte, b'@' | b'_' | b'.');
            let may_lead = matches!(byte, b'.' | b':' | b'|');
            let (before, after) =
                (may_follow || may_lead).then(|| text.get(..at).zip(text.get(at + 1..)))??;
            let venue = |name, is_allowed: bool| is_allowed.then(|| Board::of_venue(name))?;
            match (venue(before, may_lead), venue(after, may_follow)) {
                // The exchange's own share is MOEX, so `MOEX.ME` has a venue on both sides.
                (Some(_), Some(venue)) if self.known(before).is_some() => Some((before, venue)),
                (Some(venue), _) => Some((after, venue)),
                (None, venue) => Some((before, venue?)),
            }
        })
    }

    /// A future as charts write it: `SI1!` for the continuous contract, or `SIH2027`.
    fn charted_future(&self, text: &str) -> Option<Instrument> {
        let symbol = match *text.as_bytes() {
            [ref underlying @ .., b'1'..=b'9', b'!'] => Symbol::key(underlying)?,
            [first, second, month, b'2', b'0', tens @ b'0'..=b'9', year] => {
                // A contract of this decade is named by its short code, and any other keeps its year.
                let dated = [first, second, month, year, b'_', b'2', b'0', tens, year];
                let is_current = tens - b'0' == ContractMonth::SLOTTED_DECADE;
                Symbol::key(if is_current { &dated[..4] } else { &dated })
                    .filter(|it| Contract::of(it).is_some())?
            }
            _ => return None,
        };
        let (board, _) = Board::open_to_form(Form::Contract)?;
        self.beside(symbol.as_str(), board).filter(|it| board.takes(*it) || it.is_from_overlay())
    }

    /// A share or a future with the sessions that the caller trades.
    fn stated(
        &self,
        text: &str,
        board: Option<Board>,
        sessions: Admission,
    ) -> Result<Instrument, ParseError> {
        let text = text.trim();
        let known = board.map_or_else(|| self.known(text), |board| self.beside(text, board));
        let known = known.or_else(|| self.charted_future(text));
        let Some(future) = known.filter(|known| self.market_of(*known) == Some(Market::Futures))
        else {
            return self.stated_share(text, sessions);
        };
        let stated = Variant::Stated(sessions);
        // An overlay's own future has no variants, so it takes those of its name on the board.
        let on_board = || {
            let class = Board::open_to_form(Form::Contract)?.1;
            let slot = SLOTS.of_class(class, Holder::AnyMember)?;
            Instrument::new(future.handle().with_slot(slot)).with_variant(stated)
        };
        let own =
            future.with_variant(stated).filter(|it| it.bundled_market() == Some(Market::Futures));
        own.or_else(on_board).ok_or_else(|| ParseError::new(text, Expected::Ticker))
    }

    /// A Russian share with the sessions that the caller trades.
    pub(super) fn stated_share(
        &self,
        ticker: &str,
        sessions: Admission,
    ) -> Result<Instrument, ParseError> {
        let ticker = ticker.trim();
        let share = || {
            let (class, known) = (Board::open_to_form(Form::Ticker)?.1, self.known(ticker));
            let Some(known) = known else {
                return self.ticker(Symbol::key(ticker.as_bytes())?, class).map(Instrument::new);
            };
            match known.occupant().map(|occupant| occupant.class) {
                Some(own) if own == class => Some(known),
                // An overlay may have declared it a share before a release gave it another meaning.
                Some(own)
                    if SLOTS.continuation(own) != Some(class)
                        && self.market_of(known) != Some(Market::RussianShares) =>
                {
                    None
                }
                None if matches!(self.market_of(known), Some(Market::Fx | Market::Futures)) => None,
                // The spelling may be an overlay's alias.
                _ => self.ticker(known.symbol()?, class).map(Instrument::new),
            }
        };
        let share = share().and_then(|share| share.with_variant(Variant::Stated(sessions)));
        share.ok_or_else(|| ParseError::new(ticker, Expected::Ticker))
    }

    /// The market of what a spelling was read as, in these symbols.
    fn market_of(&self, instrument: Instrument) -> Option<Market> {
        let declared = || {
            let meaning = self.listed(instrument.symbol()?)?;
            let is_it = self.by_id(meaning.instrument) == Some(instrument);
            self.markets.get(meaning.instrument.index()).copied().filter(|_| is_it)
        };
        declared().or_else(|| instrument.bundled_market())
    }
}

/// Takes `/main+evening` off the end. A slash before a currency stays, as that of `USD/RUB`.
#[inline]
fn split_sessions(text: &str) -> Result<(&str, Option<Admission>), ParseError> {
    let Some((symbol, list)) = text.split_once('/') else { return Ok((text, None)) };
    let sessions = || list.split('+').map(Session::from_word);
    let all = sessions().try_fold(Admission::NONE, |all, session| Some(all.with(session?)));
    match all.filter(|all| all.contains(Session::Main)) {
        Some(all) => Ok((symbol.trim_end(), Some(all))),
        None if Currency::new(list).is_some() => Ok((text, None)),
        None => Err(ParseError::new(list, Expected::Sessions)),
    }
}

/// A quick test that passes most symbols with nothing around them, and nothing else.
fn is_bare(text: &str) -> bool {
    let is_inside = |at: usize| match text.as_bytes().get(at..) {
        Some([b'-', ..]) => true,
        Some([b'_', ..]) => text.get(at + 1..).and_then(Board::of_venue).is_none(),
        _ => false,
    };
    Symbol::key(text.as_bytes()).is_some_and(|symbol| symbol.marks().all(is_inside))
}
