//! Why a row has no phase.

use std::{fmt, rc::Rc};

use moex_schedule::{Instrument, Mode, ParseError, Phase};

use crate::{gap::Gap, stamp::StampError, venue::Venue};

#[derive(Debug)]
pub enum Unanswered {
    TooManyCells { found: usize, expected: usize },
    NoSymbol,
    UnknownSymbol(ParseError),
    UnknownVenue(Rc<str>),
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
            Self::UnknownSymbol(_) => "unknown symbol",
            Self::UnknownVenue(_) => "unknown board or mode",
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
            Self::UnknownSymbol(error) => {
                write!(f, "{error}; to replace the column, give --ignore-column and --symbol")
            }
            Self::UnknownVenue(error) => {
                write!(f, "{error}; to replace the column, give --ignore-column and --mode")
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
            Self::NotCovered(error) => error.fmt(f),
        }
    }
}
