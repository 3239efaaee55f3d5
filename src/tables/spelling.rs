//! From a symbol, as the exchange or a broker writes it, to an instrument.

use super::{Board, Instrument, ParseError, Schedule, parse::Expected};
use crate::{
    layout::{Form, Handle, Lexicon, Meaning, OpenTo, Role, Variant, VariantKind},
    model::{Admission, Currency, InlineName, Session, Symbol, word::Word},
};

impl Schedule {
    /// Parses a symbol as [`Instrument`]'s `FromStr` does, and also knows what overlays have added.
    ///
    /// # Errors
    ///
    /// If the symbol is unknown, or is written beside a board on which it does not trade.
    #[inline]
    pub fn instrument(&self, symbol: &str) -> Result<Instrument, ParseError> {
        let handle = match self.known(symbol) {
            Some(instrument) => instrument.handle(),
            None if is_bare(symbol) => return Err(self.unknown_symbol(symbol)),
            None => self.read(symbol, None)?.0.handle(),
        };
        Ok(Instrument::new(handle))
    }

    /// The instrument of a message that has a symbol and a board. It does not allocate.
    ///
    /// The board settles what the symbol alone cannot. On `TQBR` any well-formed ticker is a Russian
    /// share, and on `RFUD` any well-formed contract or bare underlying is a future, whether or not
    /// the crate lists it. A known symbol that does not trade on the board is returned as it is, and
    /// [`Board::modes`] has no mode for it.
    ///
    /// ```
    /// use moex_schedule::{Board, Order, Phase, Schedule};
    /// use time::macros::datetime;
    ///
    /// let schedule = Schedule::moex();
    /// let board: Board = "SPBFUT".parse()?;
    /// let future = schedule.instrument_on("SiZ6", board)?;
    /// let mode = *board.modes(future).first().ok_or("not traded on this board")?;
    /// let order = Order::new(future, mode, datetime!(2026-09-15 21:00 +3));
    /// assert_eq!(schedule.check(order), Ok(Phase::Trading));
    /// assert!(schedule.instrument_on("Si80000BG6", board).is_err()); // an option
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the symbol is unknown and does not have a form that the board takes.
    #[inline]
    pub fn instrument_on(&self, symbol: &str, board: Board) -> Result<Instrument, ParseError> {
        // The two ways meet as an integer, which stays in registers.
        let handle = match self.beside(symbol, board) {
            Some(instrument) => instrument.handle(),
            None => self.read(symbol, Some(board))?.0.handle(),
        };
        Ok(Instrument::new(handle))
    }

    /// As [`instrument`](Self::instrument), with the board that the spelling names, if it names one.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Schedule};
    ///
    /// let read = |text| Schedule::moex().instrument_and_board(text);
    /// assert_eq!(read("CNYRUB_TOM_CNGD")?, (Instrument::CNYRUB_TOM, Some("CNGD".parse()?)));
    /// assert_eq!(read("CNYRUB_TOM@MISX")?, (Instrument::CNYRUB_TOM, None));
    /// # Ok::<(), moex_schedule::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the symbol is unknown, or does not trade on its board.
    pub fn instrument_and_board(
        &self,
        text: &str,
    ) -> Result<(Instrument, Option<Board>), ParseError> {
        self.known(text).map_or_else(|| self.read(text, None), |instrument| Ok((instrument, None)))
    }

    /// A symbol with nothing around it.
    #[inline(always)]
    fn known(&self, text: &str) -> Option<Instrument> {
        let (symbols, symbol) = (&self.tables.symbols, Symbol::key(text.as_bytes())?);
        match symbols.listed(symbol) {
            Some(meaning) => self.meant(meaning, symbol.name()),
            None => self.known_by_form(&symbol).map(Instrument::new),
        }
    }

    fn known_by_form(&self, symbol: &Symbol) -> Option<Handle> {
        let (meaning, name) = self.tables.symbols.find_by_form(symbol)?;
        self.meant(meaning, name).map(Instrument::handle)
    }

    #[inline(always)]
    fn meant(&self, meaning: Meaning, name: Option<InlineName>) -> Option<Instrument> {
        match meaning.role {
            Role::Ticker => Some(Instrument::new(Handle::new(name?, meaning.instrument))),
            _ => self.tables.instrument(meaning.instrument),
        }
    }

    /// A symbol with nothing around it, on a board.
    #[inline(always)]
    fn beside(&self, text: &str, board: Board) -> Option<Instrument> {
        let known = self.known(text);
        let Some(open) = board.open_to() else { return known };
        let Some(known) = known.filter(|it| board.takes(*it)) else {
            return self.by_form(text, open).map(Instrument::new);
        };
        if open.form == Form::Contract || known.handle().slot() == open.class {
            return Some(known);
        }
        let (class, kind) = (known.handle().slot(), VariantKind::ContinuedAs(open.class));
        Some(known.with_variant(|it| *it == Variant { class, kind }).unwrap_or(known))
    }

    /// A symbol that the bundled data does not put on a board which takes any of some form.
    fn by_form(&self, text: &str, open: OpenTo) -> Option<Handle> {
        let (symbol, tables) = (Symbol::key(text.as_bytes())?, &self.tables);
        let known = self.known(text).map(Instrument::handle);
        if open.form == Form::Ticker {
            return known.or(symbol
                .name()
                .filter(|_| symbol.is_ticker())
                .map(|it| Handle::new(it, open.class)));
        }
        // Many underlyings are tickers too, so here the board outranks what the symbol is elsewhere.
        let market = tables.market(Instrument::bundled(open.class.0));
        let is_future = symbol.underlying().is_some() || symbol.is_bare_underlying();
        if !is_future || known.is_some_and(|it| tables.market(Instrument::new(it)) == market) {
            return known;
        }
        let long_prefix = symbol.followed_by(b"-").and_then(|it| tables.symbols.underlying(it));
        match long_prefix.or_else(|| tables.symbols.underlying(symbol)) {
            Some(underlying) => Some(Handle::new(underlying.spell(&symbol)?, underlying.class)),
            None => Some(Handle::new(symbol.name()?, open.class)),
        }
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
            Some(sessions) => Some(self.admitted(symbol, sessions)?),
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
        ParseError::new(symbol, Expected::Symbol(self.own_spellings()))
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
            [first, second, month, b'2', b'0', b'0'..=b'9', year] => {
                Symbol::key(&[first, second, month, year]).filter(|it| it.underlying().is_some())?
            }
            _ => return None,
        };
        let is_for_futures =
            |board: &Board| board.open_to().is_some_and(|it| it.form == Form::Contract);
        let board = Board::all().find(is_for_futures)?;
        self.beside(symbol.as_str(), board).filter(|it| board.takes(*it) || it.is_from_overlay())
    }

    /// A share with the sessions that it is admitted to.
    pub(super) fn admitted(
        &self,
        ticker: &str,
        sessions: Admission,
    ) -> Result<Instrument, ParseError> {
        let (ticker, kind) = (ticker.trim(), VariantKind::Admitted(sessions));
        let share = match self.known(ticker) {
            // The class itself has no name to carry.
            Some(class) if !class.handle().is_named() => {
                class.with_variant(|it| *it == Variant { class: class.class(), kind })
            }
            // The spelling may be an overlay's alias.
            known => Symbol::key(known.as_ref().map_or(ticker, Instrument::as_str).as_bytes())
                .filter(Symbol::is_ticker)
                .and_then(|symbol| symbol.name())
                .map(|name| Instrument::new(Handle::new(name, Instrument::STRANGER)))
                .and_then(|share| share.with_variant(|it| it.kind == kind)),
        };
        share.ok_or_else(|| ParseError::new(ticker, Expected::Ticker))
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
