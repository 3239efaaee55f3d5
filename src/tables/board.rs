use std::{fmt, str::FromStr};

use super::{Instrument, ParseError, Schedule, bundled::BOARDS};
use crate::{
    layout::BoardEntry,
    model::{Market, Mode},
};

/// A board id from the exchange's feeds, such as `CETS` or `FQBR`.
///
/// ```
/// use moex_schedule::{Board, Instrument, Mode};
///
/// let modes = |board: &str| board.parse::<Board>().map(|it| it.modes(Instrument::CNYRUB_TOM));
/// assert_eq!(modes("CETS")?, [Mode::Main]);
/// assert_eq!(modes("CNGD")?, [Mode::NegotiatedDifferentCodes, Mode::NegotiatedOneCode]);
/// # Ok::<(), moex_schedule::ParseError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Board(&'static BoardEntry);

impl Board {
    /// The id in upper case.
    pub fn as_str(self) -> &'static str {
        &self.0.id
    }

    /// The market that it belongs to.
    pub const fn market(self) -> Market {
        self.0.market
    }

    /// The modes that a trade in the instrument on this board can be in.
    ///
    /// A negotiated FX board gives two, since its id does not say which. There is none if the
    /// instrument is of the other market or class of shares, or the board is `SPEC`, which is
    /// delivery and not trading. An instrument that only an overlay knows fits any board.
    pub fn modes(self, instrument: Instrument) -> &'static [Mode] {
        let id = instrument.bundled_id();
        let known = Schedule::moex().tables.market(instrument);
        let is_other_class = self.0.class.is_some_and(|class| class != id);
        if known.is_some_and(|market| market != self.0.market || is_other_class) {
            return &[];
        }
        let exception = self.0.exceptions.iter().find(|(exception, _)| *exception == id);
        exception.map_or(&self.0.modes, |(_, mode)| std::slice::from_ref(mode))
    }
}

impl FromStr for Board {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let ids = || BOARDS.iter().map(|board| &*board.id);
        let board = BOARDS.iter().find(|board| board.id.eq_ignore_ascii_case(text.trim()));
        board.map(Self).ok_or_else(|| ParseError::among("board", text, ids()))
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
