use std::{fmt, str::FromStr};

use super::{
    BoardEntry, Form, Instrument, OpenTo, ParseError, SlotId, Symbol, Venue,
    bundled::{BOARDS, FUND_BOARDS, SYMBOLS, UNCOVERED, VENUES},
    parse::Expected,
};
use crate::model::{InstrumentId, Market, Mode};

/// A board id from the exchange's feeds, such as `CETS`, `TQBR` or `RFUD`.
///
/// Brokers' names for a board parse to it: `SPBFUT`, `FORTS` and `RTSX` are `RFUD`, and `CETS_MTL`
/// is `CETS`.
///
/// ```
/// use moex_schedule::{Board, Instrument, Mode};
///
/// let modes = |board: &str| board.parse::<Board>().map(|it| it.modes(Instrument::CNYRUB_TOM));
/// assert_eq!(modes("CETS")?, [Mode::Main]);
/// assert_eq!(modes("CNGD")?, [Mode::NegotiatedDifferentCodes, Mode::NegotiatedOneCode]);
/// # Ok::<(), moex_schedule::ParseError>(())
/// ```
#[derive(Clone, Copy, Eq)]
pub struct Board(&'static BoardEntry);

impl Board {
    /// The id in upper case.
    pub fn as_str(self) -> &'static str {
        &self.0.id
    }

    /// The market that it belongs to. Russian shares use boards of [`Market::Shares`], so ask
    /// [`Schedule::market_of`](crate::Schedule::market_of) for the market of an instrument.
    pub const fn market(self) -> Market {
        self.0.market
    }

    /// The modes that a trade in the instrument on this board can be in.
    ///
    /// A negotiated FX board gives two, since its id does not say which. There is none if the
    /// instrument is of another market or class of shares, or the board is not one for trading, like
    /// `SPEC`. An instrument that only an overlay knows fits any board.
    #[inline(always)]
    pub fn modes(self, instrument: Instrument) -> &'static [Mode] {
        if !self.takes(instrument) && !instrument.is_from_overlay() {
            return &[];
        }
        let exception =
            self.0.exceptions.iter().find(|(id, _)| SlotId::of_constant(*id) == instrument.slot());
        exception.map_or(&self.0.modes, |(_, mode)| std::slice::from_ref(mode))
    }

    /// The board on which any well-formed symbol is of a market, whether or not the crate lists it:
    /// `TQBR` for Russian shares and `RFUD` for futures. The other markets have none.
    pub fn of_new_symbols(market: Market) -> Option<Self> {
        let market_of = |open: OpenTo| SYMBOLS.markets.get(open.class.index());
        Self::all().find(|board| board.open_to().and_then(market_of) == Some(&market))
    }

    /// The ids of the primary boards by which the exchange's lists mark a fund. They are text, since
    /// one whose own hours are not known does not parse as a `Board`.
    ///
    /// ```
    /// use moex_schedule::Board;
    ///
    /// assert!(Board::ids_of_funds().contains(&"TQTF"));
    /// assert!(!Board::ids_of_funds().contains(&"TQBR"));
    /// ```
    pub fn ids_of_funds() -> &'static [&'static str] {
        FUND_BOARDS
    }

    /// Parses what a broker writes beside a symbol. A name of the exchange itself, such as `MISX`,
    /// gives no board.
    ///
    /// # Errors
    ///
    /// If it names neither the exchange nor one of its boards.
    pub fn from_venue(name: &str) -> Result<Option<Self>, ParseError> {
        Self::of_venue(name.trim()).ok_or_else(|| ParseError::new(name.trim(), Expected::Board))
    }

    /// Whether the bundled data puts the instrument on this board.
    #[inline(always)]
    pub(super) fn takes(self, instrument: Instrument) -> bool {
        instrument.occupant().and_then(|it| self.0.takes.get(it.class.index())) == Some(&true)
    }

    #[inline]
    pub(crate) const fn open_to(self) -> Option<OpenTo> {
        self.0.open_to
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        BOARDS.iter().map(Self)
    }

    /// The first board that takes any symbol of a form, and the class that it gives them.
    pub(super) fn open_to_form(form: Form) -> Option<(Self, InstrumentId)> {
        let open = |board: Self| Some((board, board.open_to().filter(|it| it.form == form)?.class));
        Self::all().find_map(open)
    }

    /// The board that takes unlisted symbols of the market that a class is in.
    pub(super) fn open_to_market_of(class: InstrumentId) -> Option<Self> {
        Self::of_new_symbols(*SYMBOLS.markets.get(class.index())?)
    }

    /// The board that a broker means by a name. It is `Some(None)` for a name of the exchange itself.
    #[inline(always)]
    pub(super) fn of_venue(name: &str) -> Option<Option<Self>> {
        match VENUES.get(Symbol::key(name.as_bytes())?)? {
            Venue::Board(index) => Some(BOARDS.get(usize::from(index)).map(Self)),
            Venue::Exchange => Some(None),
            Venue::Uncovered(_) => None,
        }
    }

    /// What trades on a board whose hours are not known, if the name is of one.
    pub(super) fn uncovered(name: &str) -> Option<&'static str> {
        match VENUES.get(Symbol::key(name.as_bytes())?)? {
            Venue::Uncovered(index) => UNCOVERED.get(usize::from(index)).copied(),
            _ => None,
        }
    }

    #[cold]
    fn parse_trimmed(text: &str) -> Result<Self, ParseError> {
        Self::of_venue(text).flatten().ok_or_else(|| ParseError::new(text, Expected::Board))
    }
}

impl FromStr for Board {
    type Err = ParseError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::of_venue(text).flatten().map_or_else(|| Self::parse_trimmed(text.trim()), Ok)
    }
}

impl PartialEq for Board {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl std::hash::Hash for Board {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}

impl fmt::Display for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Board {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Board({self})")
    }
}
