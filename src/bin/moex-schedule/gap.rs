//! A day that is not covered, with the ways out that only the command line has.

use std::fmt;

use moex_schedule::{Instrument, NotCovered};

use crate::symbol::TICKERS_BOARD;

#[derive(Debug, Clone, Copy)]
pub struct Gap(pub Instrument, pub NotCovered);

impl std::error::Error for Gap {}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(instrument, error) = *self;
        error.fmt(f)?;
        if error.last() < error.first() {
            return f.write_str(", by leaving out --edition");
        }
        // A few international shares went on trading as Russian ones.
        let on_board = format!("{}@{TICKERS_BOARD}", instrument.as_str());
        let is_another = on_board.parse().is_ok_and(|it: Instrument| it.to_string() == on_board);
        match is_another && instrument.to_string() == instrument.as_str() {
            true => write!(f, "; as a Russian share it is {on_board}"),
            false => Ok(()),
        }
    }
}
