//! Reading a symbol with the names that a schedule knows.

use crate::{
    names::{Board, Instrument, ParseError},
    tables::Schedule,
};

impl Schedule {
    /// Parses a symbol as [`Instrument`]'s `FromStr` does, and also knows what overlays have added.
    ///
    /// # Errors
    ///
    /// If the symbol is unknown, or is written beside a board on which it does not trade.
    #[inline]
    pub fn instrument(&self, symbol: &str) -> Result<Instrument, ParseError> {
        self.tables.symbols.instrument(symbol)
    }

    /// The instrument of a message that has a symbol and a board. It does not allocate.
    ///
    /// The board settles what the symbol alone cannot. On `TQBR` any well-formed ticker is a Russian
    /// share, and on `RFUD` any well-formed contract or bare underlying is a future, whether or not
    /// the crate lists it. A known symbol that does not trade on the board is returned as it is, and
    /// [`Board::modes`] has no mode for it.
    ///
    /// ```
    /// use moex_schedule::{Board, Order, Phase, Schedule};
    /// use time::macros::datetime;
    ///
    /// let schedule = Schedule::moex();
    /// let board: Board = "SPBFUT".parse()?;
    /// let future = schedule.instrument_on("SiZ6", board)?;
    /// let mode = *board.modes(future).first().ok_or("not traded on this board")?;
    /// let order = Order::new(future, mode, datetime!(2026-09-15 21:00 +3));
    /// assert_eq!(schedule.check(order), Ok(Phase::Trading));
    /// assert!(schedule.instrument_on("Si80000BG6", board).is_err()); // an option
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the symbol is unknown and does not have a form that the board takes.
    #[inline]
    pub fn instrument_on(&self, symbol: &str, board: Board) -> Result<Instrument, ParseError> {
        self.tables.symbols.instrument_on(symbol, board)
    }

    /// As [`instrument`](Self::instrument), with the board that the spelling names, if it names one.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Schedule};
    ///
    /// let read = |text| Schedule::moex().instrument_and_board(text);
    /// assert_eq!(read("CNYRUB_TOM_CNGD")?, (Instrument::CNYRUB_TOM, Some("CNGD".parse()?)));
    /// assert_eq!(read("CNYRUB_TOM@MISX")?, (Instrument::CNYRUB_TOM, None));
    /// # Ok::<(), moex_schedule::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the symbol is unknown, or does not trade on its board.
    pub fn instrument_and_board(
        &self,
        text: &str,
    ) -> Result<(Instrument, Option<Board>), ParseError> {
        self.tables.symbols.instrument_and_board(text)
    }
}
