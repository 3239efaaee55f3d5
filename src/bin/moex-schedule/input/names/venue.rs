//! Where a trade is made: a mode, or a board that stands for some.

use std::{fmt, slice, str::FromStr};

use moex_schedule::{Board, Instrument, Market, Mode, ParseError, Schedule};

/// The words of titles that mean the exchange or an order book of it, such as QUIK's classes. A title
/// with any other word may mean odd lots, negotiated trades or another exchange.
const PLAIN_WORDS: &str = "moex moscow exchange micex forts main stock stocks share shares equity \
    etf futures future currency fx t мб ммвб мосбиржа московская биржа пао фр фортс етс т фондовый \
    срочный валютный рынок основной режим безадрес акции акция и др дп паи фонды фьючерсы фьючерс \
    валюта металлы";

#[derive(Debug, Clone, Copy)]
pub enum Venue {
    Mode(Mode),
    Board(Board),
}

impl Venue {
    /// As `from_str`, for text that was meant as a board. The exchange's own name gives none, and
    /// neither does the title of an order book.
    pub fn from_board(text: &str) -> Result<Option<Self>, ParseError> {
        let error = match Board::from_venue(text) {
            Ok(board) => return Ok(board.map(Self::Board)),
            Err(error) => error,
        };
        if let Ok(mode) = text.parse() {
            return Ok(Some(Self::Mode(mode)));
        }
        let title = text.to_lowercase();
        let mut words =
            title.split(|it: char| !it.is_alphabetic()).filter(|it| !it.is_empty()).peekable();
        let is_plain =
            words.peek().is_some() && words.all(|word| PLAIN_WORDS.split(' ').any(|it| it == word));
        if is_plain { Ok(None) } else { Err(error) }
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
        text.parse().map(Self::Mode).or_else(|no_mode: ParseError| {
            // The board's error comes alone where it is surely meant, since it may say that what
            // trades there is not covered in any mode.
            text.parse().map(Self::Board).map_err(|no_board| match no_mode.suggestion() {
                Some(_) => format!("{no_mode}, or a board id"),
                None if text.contains(char::is_lowercase) => format!("{no_mode}; {no_board}"),
                None => no_board.to_string(),
            })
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
