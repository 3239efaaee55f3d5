//! What the data says of a board.

use super::{Contract, Symbol};
use crate::model::{InstrumentId, Market, Mode, Table, Text};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct BoardEntry {
    pub(crate) id: Text,
    pub(crate) market: Market,
    /// Whether it takes each of the instruments with a constant, and so its members.
    pub(crate) takes: Table<bool>,
    pub(crate) open_to: Option<OpenTo>,
    pub(crate) modes: Table<Mode>,
    /// Instruments that trade on this board in another mode.
    pub(crate) exceptions: Table<(InstrumentId, Mode)>,
}

/// On a board, any symbol of this form is of this class, even if no list has it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct OpenTo {
    pub(crate) form: Form,
    pub(crate) class: InstrumentId,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Form {
    Ticker,
    Contract,
}

impl Form {
    pub(crate) fn fits(self, symbol: &Symbol) -> bool {
        match self {
            Self::Ticker => symbol.is_ticker(),
            Self::Contract => Contract::of(symbol).is_some() || symbol.is_bare_underlying(),
        }
    }
}

/// What a broker writes beside a symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Venue {
    /// By its place in the list of boards.
    Board(u8),
    Exchange,
    /// A board whose hours are not known, by its place in the list of what such boards trade.
    Uncovered(u8),
}
