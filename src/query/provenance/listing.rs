//! What is listed on a date, and how two such lists differ.

use std::fmt;

use time::Date;

use crate::{
    layout::{Answer, Status, Topic, Verdict},
    model::{Hours, InstrumentId, Market, Mode},
    names::{Board, Handle, Instrument, SlotId},
    query::NotCovered,
    tables::{Edition, Schedule},
};

/// The instruments and modes that a market lists on one date, with their hours on an open day.
///
/// ```
/// use moex_schedule::{Instrument, Market, Mode, Schedule};
/// use time::macros::date;
///
/// let listing = Schedule::moex().listing(Market::Fx, date!(2026-01-15))?;
/// assert!(listing.iter().any(|row| row == (Instrument::GLDRUB_TOM, Mode::Main)));
/// let hours = listing.hours(Instrument::CNY_TODTOM, Mode::Main).unwrap();
/// assert_eq!(hours.to_string(), "10:00-18:00");
/// assert_eq!(listing.hours(Instrument::HKDRUB_TOM, Mode::Main), None);
/// # Ok::<(), moex_schedule::NotCovered>(())
/// ```
#[derive(Debug, Clone, Copy)]
pub struct Listing<'a> {
    schedule: &'a Schedule,
    market: Market,
    day: usize,
}

/// One way in which a later [`Listing`] or [`Edition`] differs from an earlier one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Difference<'a> {
    /// Only the later one has the row.
    #[non_exhaustive]
    Added {
        /// The row's instrument.
        instrument: Instrument,
        /// The row's mode.
        mode: Mode,
        /// Its hours.
        after: &'a Hours,
    },
    /// Only the earlier one has the row.
    #[non_exhaustive]
    Dropped {
        /// The row's instrument.
        instrument: Instrument,
        /// The row's mode.
        mode: Mode,
        /// The hours that it had.
        before: &'a Hours,
    },
    /// Both have the row, with different hours.
    #[non_exhaustive]
    Retimed {
        /// The row's instrument.
        instrument: Instrument,
        /// The row's mode.
        mode: Mode,
        /// The earlier hours.
        before: &'a Hours,
        /// The later hours.
        after: &'a Hours,
    },
}

impl Schedule {
    /// What a market lists on a date. Suspended instruments are listed, and holidays change nothing.
    ///
    /// # Errors
    ///
    /// If the date is not covered.
    pub fn listing(&self, market: Market, date: Date) -> Result<Listing<'_>, NotCovered> {
        let day = self.tables.day_of(date).filter(|_| self.coverage(market).contains(date));
        Ok(Listing { schedule: self, market, day: day.ok_or_else(|| self.outside(market))? })
    }
}

impl<'a> Listing<'a> {
    /// Each listed instrument, with each of its modes. A class stands for its shares or contracts.
    /// The modes that the schedule does not describe are left out.
    pub fn iter(self) -> impl Iterator<Item = (Instrument, Mode)> + Clone + use<'a> {
        let instruments = (0..=u16::MAX)
            .map_while(move |id| self.schedule.tables.symbols.by_id(InstrumentId(id)));
        instruments.flat_map(move |instrument| {
            let row = move |&mode| self.row(instrument, mode).map(|_| (instrument, mode));
            self.market.modes().iter().filter_map(row)
        })
    }

    fn rows(self) -> impl Iterator<Item = (Instrument, Mode, &'a Hours)> + Clone {
        self.iter().filter_map(move |(instrument, mode)| {
            Some((instrument, mode, self.hours(instrument, mode)?))
        })
    }

    /// The Russian shares and funds, or the perpetual futures, that were listed on the date, in the
    /// order of their names. A backtest that takes its universe from here has no survivorship bias.
    ///
    /// Each is under the ticker that it had then, and a suspended one is listed. The other markets
    /// have no such list: use [`iter`](Self::iter).
    ///
    /// ```
    /// use moex_schedule::{Market, Schedule};
    /// use time::macros::date;
    ///
    /// let listing = Schedule::moex().listing(Market::RussianShares, date!(2021-06-01))?;
    /// let has = |ticker| listing.symbols().any(|share| share.as_str() == ticker);
    /// assert!(has("POLY") && has("TCSG") && !has("T") && !has("ASTR"));
    /// # Ok::<(), moex_schedule::NotCovered>(())
    /// ```
    pub fn symbols(self) -> impl Iterator<Item = Instrument> + Clone + use<'a> {
        let tables = &self.schedule.tables;
        tables.lives.records.entries.iter().filter_map(move |(identity, _)| {
            let (symbol, board) =
                (identity.name_in(self.market)?, Board::of_new_symbols(self.market)?);
            // A ticker that two markets share is asked about as one of this market.
            let own = Instrument::new(Handle::new(
                symbol.name()?,
                SlotId::of_constant(board.open_to()?.class),
            ));
            let life = tables.subject(own, None)?.life;
            let in_force = life.in_force(tables.short_date(self.day));
            let is_its_ticker = in_force.if_it_is(Topic::OtherTicker, Answer::Yes).is_none();
            self.row(own, Mode::Main).filter(|_| life.month.is_none() && is_its_ticker)?;
            tables.symbols.instrument_on(symbol.as_str(), board).ok()
        })
    }

    /// How a regular day would stand, if the row is listed.
    fn row(self, instrument: Instrument, mode: Mode) -> Option<Verdict<'a>> {
        let tables = &self.schedule.tables;
        let standing = tables.standing(instrument, mode, self.day)?;
        let verdict = tables.regular_verdict(&standing)?;
        let is_listed = !matches!(verdict.status(), Status::NotListed | Status::Undescribed);
        Some(verdict).filter(|_| is_listed && standing.track.market == self.market)
    }

    /// A row's hours on a regular day, if it is listed and they are known. A suspended row has one
    /// period, all day.
    pub fn hours(self, instrument: Instrument, mode: Mode) -> Option<&'a Hours> {
        Some(&self.schedule.tables.covered_profile(self.row(instrument, mode)?.profile)?.hours)
    }

    /// What a later listing adds, then what it drops or re-times. Cut-offs are not compared, nor
    /// are rows whose hours are not known.
    pub fn diff(self, later: Self) -> impl Iterator<Item = Difference<'a>> + Clone + use<'a> {
        let added = (later.rows())
            .filter(move |(instrument, mode, _)| self.row(*instrument, *mode).is_none())
            .map(|(instrument, mode, after)| Difference::Added { instrument, mode, after });
        added.chain(self.rows().filter_map(move |(instrument, mode, before)| {
            match later.hours(instrument, mode) {
                None if later.row(instrument, mode).is_some() => None,
                None => Some(Difference::Dropped { instrument, mode, before }),
                Some(after) if after == before => None,
                Some(after) => Some(Difference::Retimed { instrument, mode, before, after }),
            }
        }))
    }
}

impl Edition {
    /// What a later edition adds, drops or re-times, both being read as printed.
    ///
    /// ```
    /// use moex_schedule::{Difference, Edition, Instrument, Mode};
    ///
    /// assert!(Edition::Fx2024.diff(Edition::Fx2025).any(|difference| matches!(
    ///     difference,
    ///     Difference::Dropped { instrument: Instrument::USDRUB_TOM, mode: Mode::Main, .. },
    /// )));
    /// ```
    pub fn diff(self, later: Self) -> impl Iterator<Item = Difference<'static>> + Clone {
        let listing = |edition: Self| {
            let document = edition.document();
            Schedule::edition(edition).listing(document.market, document.in_force_from).ok()
        };
        listing(self).zip(listing(later)).into_iter().flat_map(|(before, after)| before.diff(after))
    }
}

impl fmt::Display for Difference<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Added { instrument, mode, after } => {
                write!(f, "added {instrument} {mode}: {after}")
            }
            Self::Dropped { instrument, mode, before } => {
                write!(f, "dropped {instrument} {mode}: {before}")
            }
            Self::Retimed { instrument, mode, before, after } => {
                write!(f, "re-timed {instrument} {mode}: {before} -> {after}")
            }
        }
    }
}
