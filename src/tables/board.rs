use std::{fmt, str::FromStr};

use super::{
    Instrument, ParseError, Schedule,
    bundled::{BOARDS, VENUES},
    parse::Expected,
};
use crate::{
    layout::{BoardEntry, OpenTo, Venue},
    model::{InstrumentId, Market, Mode, Symbol},
};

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
    /// [`Schedule::market_of`] for the market of an instrument.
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
        let exception = self.0.exceptions.iter().find(|(id, _)| *id == instrument.handle().slot());
        exception.map_or(&self.0.modes, |(_, mode)| std::slice::from_ref(mode))
    }

    /// Whether the bundled data puts the instrument on this board.
    #[inline(always)]
    pub(super) fn takes(self, instrument: Instrument) -> bool {
        self.0.takes.get(instrument.handle().slot().index()) == Some(&true)
    }

    #[inline]
    pub(super) const fn open_to(self) -> Option<OpenTo> {
        self.0.open_to
    }

    pub(super) fn all() -> impl Iterator<Item = Self> {
        BOARDS.iter().map(Self)
    }

    /// The board that takes unlisted symbols of the market that a class is in.
    pub(super) fn open_to_market_of(class: InstrumentId) -> Option<Self> {
        let market = |id: InstrumentId| Schedule::moex().tables.market(Instrument::bundled(id.0));
        Self::all()
            .find(|board| board.open_to().is_some_and(|it| market(it.class) == market(class)))
    }

    /// The board that a broker means by a name. It is `Some(None)` for a name of the exchange itself.
    #[inline(always)]
    pub(super) fn of_venue(name: &str) -> Option<Option<Self>> {
        match VENUES.get(Symbol::key(name.as_bytes())?)? {
            Venue::Board(index) => Some(BOARDS.get(usize::from(index)).map(Self)),
            Venue::Exchange => Some(None),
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
