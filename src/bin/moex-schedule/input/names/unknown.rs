//! Why a symbol is not known, and the boards on which it would be.

use std::{fmt, rc::Rc};

use moex_schedule::{Board, Market, ParseError, Schedule};

use crate::output::escape::quoted;

/// Each letter looks like the Latin one below it.
const CYRILLIC: &str = "АВСЕНКМОРТХУасеорху";
const LATIN: &str = "ABCEHKMOPTXYaceopxy";

#[derive(Debug, Clone)]
pub struct UnknownSymbol {
    pub text: Rc<str>,
    pub error: ParseError,
}

impl UnknownSymbol {
    /// The board on which the text is a future, if it is an underlying whose contracts are known.
    pub fn board_as_underlying(&self) -> Option<Board> {
        let (schedule, board) = (Schedule::moex(), Board::of_new_symbols(Market::Futures)?);
        // A contract of any month will do, by its short code or its long one.
        let is_known = |month| schedule.instrument(&format!("{}{month}", self.text)).is_ok();
        (is_known("Z6") || is_known("-12.26")).then_some(board)
    }
}

impl std::error::Error for UnknownSymbol {}

impl fmt::Display for UnknownSymbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.text.contains(|letter| matches!(letter, 'А'..='я')) {
            return self.error.fmt(f);
        }
        write!(f, "unknown symbol {}: it has Cyrillic letters; ", quoted(&self.text))?;
        let twin = |letter| CYRILLIC.chars().zip(LATIN.chars()).find(|pair| pair.0 == letter);
        let latin: String =
            self.text.chars().map(|it| twin(it).map_or(it, |pair| pair.1)).collect();
        match Schedule::moex().instrument(&latin) {
            Ok(_) => write!(f, "type it again in Latin ones, as {latin}"),
            Err(_) => f.write_str("write the exchange's code, which has Latin ones"),
        }
    }
}
