//! Where a trade is made: a mode, or a board that stands for some.

use std::{fmt, slice, str::FromStr};

use moex_schedule::{Board, Instrument, Market, Mode, Schedule};

#[derive(Debug, Clone, Copy)]
pub enum Venue {
    Mode(Mode),
    Board(Board),
}

impl Venue {
    /// As `from_str`, for text that was meant as a board. The exchange's own name gives none.
    pub fn from_board(text: &str) -> Result<Option<Self>, String> {
        let names_the_exchange = || {
            let qualified = format!("{}@{text}", Instrument::CNYRUB_TOM);
            matches!(Schedule::moex().instrument_and_board(&qualified), Ok((_, None)))
        };
        match text
            .parse()
            .map(Self::Board)
            .or_else(|error| text.parse().map(Self::Mode).or(Err(error)))
        {
            Ok(venue) => Ok(Some(venue)),
            Err(_) if names_the_exchange() => Ok(None),
            Err(error) => Err(error.to_string()),
        }
    }

    pub fn modes(&self, schedule: &Schedule, instrument: Instrument) -> &[Mode] {
        match self {
            // To the library this is a mode of shares, but people call FX's two modes by it as well.
            Self::Mode(Mode::Negotiated) if schedule.market_of(instrument) == Some(Market::Fx) => {
                &[Mode::NegotiatedDifferentCodes, Mode::NegotiatedOneCode]
            }
            Self::Mode(mode) => slice::from_ref(mode),
            Self::Board(board) => board.modes(instrument),
        }
    }

    /// The narrower of two that are both said of one trade, unless they contradict each other.
    pub fn and(self, other: Self, schedule: &Schedule, instrument: Instrument) -> Option<Self> {
        match (self.modes(schedule, instrument), other.modes(schedule, instrument)) {
            (own, others) if own == others => Some(self),
            ([own], others) if others.contains(own) => Some(self),
            (own, [chosen]) if own.contains(chosen) => Some(other),
            _ => None,
        }
    }
}

impl FromStr for Venue {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        text.parse().map(Self::Mode).or_else(|error| {
            text.parse().map(Self::Board).map_err(|_| format!("{error}, or a board id"))
        })
    }
}

impl fmt::Display for Venue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Mode(mode) => write!(f, "mode {mode}"),
            Self::Board(board) => write!(f, "board {board}"),
        }
    }
}
