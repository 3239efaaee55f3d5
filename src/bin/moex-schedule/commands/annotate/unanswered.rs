//! Why a row has no phase.

use std::{fmt, rc::Rc};

use moex_schedule::{Instrument, Mode, Phase};

use crate::input::{
    gap::{Gap, as_russian_share},
    names::{UnknownSymbol, Venue},
    stamp::StampError,
};
use crate::output::escape::quoted;

#[derive(Debug, Clone)]
pub enum Unanswered {
    TooManyCells { found: usize, expected: usize },
    NoSymbol,
    UnknownSymbol { error: UnknownSymbol, has_board: bool },
    UnknownVenue(Rc<str>),
    UnknownZone(Rc<str>),
    NotOnBoard(Instrument, Venue),
    Contradiction(Venue, Venue),
    Disagreement([(Mode, Phase); 2]),
    EndsBeforeStart,
    Stamp(StampError),
    NotCovered(Gap),
}

impl From<StampError> for Unanswered {
    fn from(error: StampError) -> Self {
        Self::Stamp(error)
    }
}

impl Unanswered {
    /// The same words for every fault of one kind.
    pub const fn kind(&self) -> &'static str {
        match self {
            Self::TooManyCells { .. } => "more cells than the header",
            Self::NoSymbol => "missing symbol",
            Self::UnknownSymbol { .. } => "unknown symbol",
            Self::UnknownVenue(_) => "unknown board or mode",
            Self::UnknownZone(_) => "unknown zone",
            Self::NotOnBoard(..) => "not traded on this board",
            Self::Contradiction(..) => "board and mode contradict each other",
            Self::Disagreement(_) => "ambiguous board",
            Self::EndsBeforeStart => "bar ends before it starts",
            Self::Stamp(error) => error.flaw.summary(),
            Self::NotCovered(_) => "not covered",
        }
    }

    /// It holds nothing from the file, and only letters, spaces, hyphens and a colon. So it is valid
    /// in any encoding, needs quotes only where a space is the delimiter, and is no formula.
    pub fn write_cell(&self, delimiter: char, cells: &mut String) {
        let quote = if delimiter == ' ' { "\"" } else { "" };
        cells.extend([quote, "error: ", self.kind()]);
        if let Self::Disagreement([(one, phase), (other, other_phase)]) = self {
            cells.extend([": ", phase.as_str(), " in ", one.as_str()]);
            cells.extend([" but ", other_phase.as_str(), " in ", other.as_str()]);
        }
        cells.push_str(quote);
    }
}

impl fmt::Display for Unanswered {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TooManyCells { found, expected } => write!(
                f,
                "{found} cells where the header has {expected}; quote any cell that holds the delimiter",
            ),
            Self::NoSymbol => f.write_str("missing symbol; fill it in, or give --symbol"),
            Self::UnknownSymbol { error, has_board } => match error.board_as_underlying() {
                Some(board) if !has_board => write!(
                    f,
                    "unknown symbol {0:?}: it is an underlying with no month; write {0}@{board}, or \
                     give --mode {board} if every row is a future",
                    error.text,
                ),
                _ => write!(
                    f,
                    "{error}; if the column holds no tickers, give --symbol-column, or \
                     --ignore-column and --symbol"
                ),
            },
            Self::UnknownVenue(error) => {
                write!(f, "{error}; if the column means something else, give --ignore-column")
            }
            Self::UnknownZone(zone) => {
                write!(f, "unknown zone {}; give its offset, as in --zone +05:00", quoted(zone))
            }
            Self::NotOnBoard(instrument, board) => {
                write!(f, "{} does not trade on {board}", instrument.as_str())
            }
            Self::Contradiction(board, mode) => write!(f, "{board} contradicts {mode}"),
            Self::Disagreement([(one, phase), (other, other_phase)]) => write!(
                f,
                "ambiguous board: the phase is {phase} in {one} but {other_phase} in {other}; \
                 choose with --mode",
            ),
            Self::EndsBeforeStart => {
                f.write_str("the bar ends before it starts; mend it, or give --ignore-column end")
            }
            Self::Stamp(error) => error.fmt(f),
            Self::NotCovered(gap @ Gap(instrument, _)) => {
                gap.fmt(f)?;
                match as_russian_share(*instrument) {
                    Some((_, board)) => write!(f, ", or give --mode {board}"),
                    None => Ok(()),
                }
            }
        }
    }
}
