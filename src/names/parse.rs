//! The error of every `FromStr`, and the parsers of the model's plain names.

use std::{fmt, str::FromStr, sync::Arc};

use super::{Board, Symbol, bundled::SYMBOLS};
use crate::{
    model::{CutOff, Evidence, Market, Mode, Phase, Report, Session, SettlementCode},
    text::{Quoted, ShortText, nearest, word::Word},
};

/// Text that names no known instrument, mode, board or the like. The message says what would do.
///
/// The error for a symbol or a board costs little and allocates nothing until it is displayed or
/// asked for its suggestion.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ParseError {
    text: ShortText,
    is_whole: bool,
    expected: Expected,
}

/// What the text should have been.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Expected {
    /// One of these spellings, or else one of the bundled ones.
    Symbol(Option<Arc<[Symbol]>>),
    SymbolOn(Board),
    Ticker,
    Sessions,
    Board,
    SettlementCode,
    Word(&'static str, Arc<[&'static str]>),
}

impl ParseError {
    /// The known spelling that is nearest to the text, if one is close to it.
    pub fn suggestion(&self) -> Option<&str> {
        let text = self.text.as_str();
        match &self.expected {
            _ if self.uncovered().is_some() || self.needs_board() => None,
            Expected::Symbol(Some(own)) => nearest(text, own.iter().map(Symbol::as_str)),
            Expected::Symbol(None) => {
                let bundled = SYMBOLS.spellings.entries.iter();
                nearest(text, bundled.map(|(symbol, _)| symbol.as_str()))
            }
            Expected::Board => nearest(text, Board::all().map(Board::as_str)),
            Expected::Word(_, words) => nearest(text, words.iter().copied()),
            _ => None,
        }
    }

    /// What the text stands for, if that is something whose hours are not known.
    fn uncovered(&self) -> Option<&'static str> {
        let mut words = self.text.as_str().split(|letter: char| !letter.is_ascii_alphanumeric());
        let is_bond = |word: &str| Symbol::new(word).is_some_and(|it| it.is_government_bond());
        match self.expected {
            Expected::Symbol(_) | Expected::Ticker | Expected::Board => {
                words.find_map(|word| Board::uncovered(word).or(is_bond(word).then_some("bonds")))
            }
            _ => None,
        }
    }

    fn needs_board(&self) -> bool {
        let symbol = Symbol::new(self.text.as_str());
        SYMBOLS.beside_board.iter().any(|(ticker, _)| Some(*ticker) == symbol)
    }

    #[inline(always)]
    pub(super) fn new(text: &str, expected: Expected) -> Self {
        let (text, is_whole) = ShortText::cut(text);
        Self { text, is_whole, expected }
    }

    pub(crate) fn or_word<W: Word>(text: &str) -> Result<W, Self> {
        let words = || W::WORDS.iter().map(|(_, word)| *word).collect();
        W::from_word(text).ok_or_else(|| Self::new(text.trim(), Expected::Word(W::WHAT, words())))
    }
}

impl std::error::Error for ParseError {}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = [self.text.as_str(), if self.is_whole { "" } else { "..." }].concat();
        let text = Quoted(&text);
        if let Some(what) = self.uncovered() {
            return write!(f, "{text} is for {what}, and {what} are not covered");
        }
        match &self.expected {
            Expected::Symbol(_) if self.needs_board() => write!(
                f,
                "unknown symbol {text}; it has several meanings, so write its board: {name}@TQBR \
                 for the share or fund, {name}@RFUD for the future",
                name = self.text.as_str().to_ascii_uppercase(),
            ),
            Expected::Symbol(_) => match self.suggestion() {
                Some(known) => write!(f, "unknown symbol {text}; the nearest known one is {known}"),
                None => write!(
                    f,
                    "unknown symbol {text}; write it like CNYRUB_TOM, SBER, SiZ6 or Si-12.26, with \
                     its board if it is a new share or future (ABCD@TQBR, Si@RFUD); bonds, options \
                     and spreads are not covered"
                ),
            },
            Expected::SymbolOn(board) => {
                write!(
                    f,
                    "{text} does not trade on the board {board}; check the board, or leave it out"
                )
            }
            Expected::Ticker => write!(
                f,
                "{text} has no sessions to state, since it is not a share's ticker or a future; leave \
                 out the slash and what follows, or write a ticker of up to 12 Latin letters and digits"
            ),
            Expected::Sessions => write!(
                f,
                "unknown sessions {text}; write main and any of morning, evening and weekend, as in \
                 OGKB/main+evening"
            ),
            Expected::Board => {
                let ids: Vec<_> = Board::all().map(Board::as_str).collect();
                write!(f, "unknown board {text}; use one of {}", ids.join(", "))
            }
            Expected::SettlementCode => {
                write!(f, "unknown settlement code {text}; use {}", SettlementCode::CHOICES)
            }
            Expected::Word(what, words) => {
                write!(f, "unknown {what} {text}; use one of {}", words.join(", "))
            }
        }
    }
}

/// Without the lists, one of which has a thousand spellings.
impl fmt::Debug for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Symbol(_) => f.write_str("symbol"),
            Self::SymbolOn(board) => write!(f, "symbol on {board}"),
            Self::Ticker => f.write_str("ticker"),
            Self::Sessions => f.write_str("sessions"),
            Self::Board => f.write_str("board"),
            Self::SettlementCode => f.write_str("settlement code"),
            Self::Word(what, _) => f.write_str(what),
        }
    }
}

macro_rules! from_word {
    ($($name:ident)*) => {$(
        impl FromStr for $name {
            type Err = ParseError;

            fn from_str(text: &str) -> Result<Self, ParseError> {
                ParseError::or_word(text)
            }
        }
    )*};
}

from_word! { CutOff Evidence Market Mode Phase Report Session }

impl FromStr for SettlementCode {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::from_text(text).ok_or_else(|| ParseError::new(text.trim(), Expected::SettlementCode))
    }
}
