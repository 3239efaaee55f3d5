//! A day that is not covered, with the ways out that only the command line has.

use std::fmt;

use moex_schedule::{Board, Instrument, Market, NotCovered, Schedule};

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
        match as_russian_share(instrument) {
            Some((share, _)) => write!(f, "; as a Russian share it is {share}"),
            None => Ok(()),
        }
    }
}

/// A few international shares went on as Russian ones, which they are beside this board.
pub fn as_russian_share(instrument: Instrument) -> Option<(Instrument, Board)> {
    let (schedule, board) = (Schedule::moex(), Board::of_new_symbols(Market::RussianShares)?);
    let share = schedule.instrument_on(instrument.as_str(), board).ok()?;
    (schedule.market_of(instrument) == Some(Market::Shares) && share != instrument)
        .then_some((share, board))
}
