//! A symbol as people and brokers write it, with or without a board.

use moex_schedule::{Instrument, Mode, Schedule};

use super::{UnknownSymbol, Venue};
use crate::output::outcome::Failure;

#[derive(Debug, Clone, Copy)]
pub struct Symbol {
    pub instrument: Instrument,
    /// The board in the spelling, as in `SBER@TQBR`.
    pub board: Option<Venue>,
}

impl Symbol {
    /// A board beside the text says what a bare name is: `GOLD` is a future on RFUD.
    pub fn read(
        schedule: &Schedule,
        text: &str,
        beside: Option<Venue>,
    ) -> Result<Self, UnknownSymbol> {
        let read = match (schedule.instrument_and_board(text), beside) {
            (Ok((_, None)) | Err(_), Some(Venue::Board(board))) => {
                schedule.instrument_on(text, board).map(|instrument| (instrument, None))
            }
            (alone, _) => alone,
        };
        let (instrument, board) =
            read.map_err(|error| UnknownSymbol { text: text.into(), error })?;
        Ok(Self { instrument, board: board.map(Venue::Board) })
    }

    /// What the spelling and the venue beside it come to, if either is there.
    pub fn venue(
        self,
        schedule: &Schedule,
        beside: Option<Venue>,
    ) -> Result<Option<Venue>, Failure> {
        let (Some(own), Some(other)) = (self.board, beside) else {
            return Ok(self.board.or(beside));
        };
        let both = own.and(other, schedule, self.instrument).map(Some);
        both.ok_or_else(|| {
            Failure::new(format!("{own} in the symbol contradicts {other}; drop one"))
        })
    }

    /// The one mode that a question is about. There is none if nothing names a mode or a board.
    pub fn mode(self, schedule: &Schedule, beside: Option<Venue>) -> Result<Option<Mode>, Failure> {
        let Some(venue) = self.venue(schedule, beside)? else { return Ok(None) };
        Err(Failure::new(match venue.modes(schedule, self.instrument) {
            [mode] => return Ok(Some(*mode)),
            [] => format!("{} does not trade on {venue}; name a mode", self.instrument.as_str()),
            modes => {
                let modes: Vec<_> = modes.iter().map(|mode| mode.as_str()).collect();
                format!("{venue} does not say which mode; name {}", modes.join(" or "))
            }
        }))
    }
}
