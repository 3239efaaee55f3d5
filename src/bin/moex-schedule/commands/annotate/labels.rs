//! What a row says besides its stamp. These cells repeat, so each set of them is read once.

use std::rc::Rc;

use clap::Args;
use moex_schedule::{Board, Instrument, Market, Mode, Schedule};
use time::UtcOffset;

use super::{
    bars::Length,
    columns::Layout,
    times::{Doubt, Timing},
    unanswered::Unanswered,
};
use crate::{
    input::{
        names::{Symbol, Venue},
        record::Record,
        stamp,
    },
    output::{escape::quoted, outcome::Failure},
};

/// What holds where the file does not say.
#[derive(Debug, Args)]
pub struct Defaults {
    /// The symbol of rows that name none
    #[arg(long)]
    pub symbol: Option<String>,
    /// The mode or board of rows that name none, or only a negotiated board
    /// [default: main]
    #[arg(long)]
    pub mode: Option<Venue>,
    #[command(flatten)]
    pub timing: Timing,
}

impl Defaults {
    /// What no file could make right is refused before anything is read.
    pub fn check(&self, schedule: &Schedule) -> Result<(), Failure> {
        if self.timing.bars == Some(Length::Instant) && self.timing.stamp.is_some() {
            return Err(Failure::new("--stamp is for bars, and --bars none says there are none"));
        }
        let mut boards = Market::ALL.iter().copied().filter_map(Board::of_new_symbols);
        let is_taken = |text| boards.any(|board| schedule.instrument_on(text, board).is_ok());
        if self.symbol.as_deref().is_none_or(is_taken) {
            Ok(())
        } else {
            self.check_symbol(schedule)
        }
    }

    pub fn check_symbol(&self, schedule: &Schedule) -> Result<(), Failure> {
        let Some(text) = &self.symbol else { return Ok(()) };
        match Symbol::read(schedule, split_title(text).0, self.mode) {
            Ok(symbol) => symbol.venue(schedule, self.mode).map(drop),
            Err(error) if error.board_as_underlying().is_none() => Err(error.into()),
            Err(error) => Err(Failure::new(Unanswered::UnknownSymbol { error, has_board: false })),
        }
    }
}

pub struct Labels {
    pub instrument: Instrument,
    pub venue: Venue,
    pub length: Option<Length>,
    pub zone: Option<UtcOffset>,
    /// A zone that cannot be read, which matters only if the row has no other.
    pub unknown_zone: Option<Rc<str>>,
    /// The cells that were not understood, until they are told.
    pub doubts: Vec<Doubt>,
    /// Of the last row that had these labels.
    pub last_start: Option<i64>,
    pub is_russian_share: bool,
    /// The last day that was asked about, and whether a session is assumed on it.
    pub assumed_on: (i64, bool),
}

impl Labels {
    #[inline(never)]
    pub fn read(
        schedule: &Schedule,
        defaults: &Defaults,
        row: &Record<'_>,
        layout: &Layout,
    ) -> Result<Self, Unanswered> {
        let mut doubts = Vec::new();
        let mut doubt = |what: &str, text: &str, outcome: &str| {
            let text = quoted(text);
            doubts.push(format!("the {what} {text} is not known, so its rows {outcome}").into());
        };
        let own = row.filled(layout.symbol);
        let text = own.as_deref().or(defaults.symbol.as_deref()).ok_or(Unanswered::NoSymbol)?;
        let (text, title) = split_title(text);

        let board = row.filled(layout.board).map(|cell| Venue::from_board(&cell)).transpose();
        let mut board =
            board.map_err(|error| Unanswered::UnknownVenue(error.to_string().into()))?.flatten();
        let titles = layout.titles.iter().filter_map(|index| row.filled(Some(*index)));
        for title in titles.chain(title.map(Into::into)) {
            match Venue::from_board(&title) {
                Ok(venue) => board = board.or(venue),
                Err(_) => doubt(
                    "venue or class",
                    &title,
                    "are taken for Moscow Exchange's, in main or the --mode given",
                ),
            }
        }
        let mode = row.filled(layout.mode).map(|cell| cell.parse()).transpose();
        let mode = mode.map_err(|error: String| Unanswered::UnknownVenue(error.into()))?;

        let boards = [board, mode, defaults.mode];
        let beside = boards.into_iter().flatten().find(|it| matches!(it, Venue::Board(_)));
        let Symbol { instrument, board: spelled } = Symbol::read(schedule, text, beside)
            .map_err(|error| Unanswered::UnknownSymbol { error, has_board: beside.is_some() })?;
        // A board in --symbol yields to the file, as --mode does.
        let spelled = spelled.filter(|_| own.is_some() || board.or(mode).is_none());
        // Futures have one board for the order book and for negotiated trades.
        let is_yes = |cell: &str| cell.starts_with(['1', 't', 'T', 'y', 'Y', 'д', 'Д', 'И']);
        let said = match row.filled(layout.is_negotiated).filter(|cell| is_yes(cell)) {
            Some(_) => [Some(Venue::Mode(Mode::Negotiated)), None, None],
            None => [spelled, board, mode],
        };
        let venue = agreed_venue(schedule, instrument, said, defaults.mode)?;

        let length = defaults.timing.bars.or_else(|| {
            let period = row.cell(layout.period?);
            let length = Length::from_period(&period);
            if length.is_none() {
                doubt("period", &period, "may be read as instants; give --bars");
            }
            length
        });
        let cell = row.filled(layout.zones);
        // A column of this name may hold something other than a time zone.
        let is_vague = layout.zones.is_some_and(|index| layout.names[index] == "zone");
        // A spreadsheet drops the plus of `+3`.
        let unsigned = |cell| stamp::zone(&format!("+{cell}")).ok().filter(|_| !is_vague);
        let zone =
            cell.as_deref().and_then(|cell| stamp::zone(cell).ok().or_else(|| unsigned(cell)));
        let mut unknown_zone = cell.filter(|_| zone.is_none()).map(Rc::from);
        if let Some(text) = unknown_zone.take_if(|_| is_vague) {
            doubt("zone", &text, "are read as if they named none");
        }
        Ok(Self {
            instrument,
            venue,
            length,
            zone,
            unknown_zone,
            doubts,
            last_start: None,
            is_russian_share: schedule.market_of(instrument) == Some(Market::RussianShares),
            assumed_on: (i64::MIN, false),
        })
    }
}

/// QUIK writes a class's title after the symbol. A board's id there is the library's to read.
fn split_title(text: &str) -> (&str, Option<&str>) {
    let parts = text.strip_suffix(']').and_then(|rest| rest.split_once('['));
    let parts = parts.filter(|(_, title)| !title.is_ascii() || title.trim().contains(' '));
    parts.map_or((text, None), |(symbol, title)| (symbol.trim_end(), Some(title)))
}

/// All that the row says must agree. The user's mode can then pick among the modes that are left.
fn agreed_venue(
    schedule: &Schedule,
    instrument: Instrument,
    said: [Option<Venue>; 3],
    given: Option<Venue>,
) -> Result<Venue, Unanswered> {
    let both = |one: Venue, other| one.and(other, schedule, instrument);
    let mut said = said.into_iter().flatten();
    let Some(first) = said.next() else { return Ok(given.unwrap_or(Venue::Mode(Mode::Main))) };
    let venue = said
        .try_fold(first, |all, next| both(all, next).ok_or(Unanswered::Contradiction(all, next)))?;
    Ok(given.and_then(|given| both(venue, given)).unwrap_or(venue))
}
