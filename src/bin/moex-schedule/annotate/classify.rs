//! From the cells of a row to its phase.

use std::rc::Rc;

use clap::Args;
use moex_schedule::{Instrument, Mode, ParseError, Phase, Schedule};

use super::{
    columns::Layout,
    doubts::Doubts,
    lookups::Lookups,
    record::Record,
    times::{Times, Timing},
    unanswered::Unanswered,
    when::When,
};
use crate::{outcome::Failure, venue::Venue};

/// What holds where the file does not say.
#[derive(Debug, Args)]
pub struct Defaults {
    /// The symbol of rows that name none
    #[arg(long)]
    symbol: Option<String>,
    /// The mode of rows that name none, or only a negotiated board
    #[arg(long, default_value = Mode::Main.as_str())]
    mode: Venue,
    #[command(flatten)]
    pub timing: Timing,
}

impl Defaults {
    pub const fn has_symbol(&self) -> bool {
        self.symbol.is_some()
    }
}

pub struct Classifier<'a> {
    schedule: &'a Schedule,
    instrument: Option<Instrument>,
    venue: Venue,
    pub times: Times,
    doubts: Doubts,
    symbols: Lookups<Instrument, Rc<ParseError>>,
    boards: Lookups<Venue, Rc<str>>,
    modes: Lookups<Venue, Rc<str>>,
}

impl<'a> Classifier<'a> {
    pub fn new(schedule: &'a Schedule, defaults: &Defaults) -> Result<Self, Failure> {
        Ok(Self {
            schedule,
            instrument: defaults.symbol.as_deref().map(|it| schedule.instrument(it)).transpose()?,
            venue: defaults.mode,
            times: Times::new(defaults.timing),
            doubts: Doubts::default(),
            symbols: Lookups::new(),
            boards: Lookups::new(),
            modes: Lookups::new(),
        })
    }

    /// The one thing that may have been misread. What had to be assumed comes before what only the
    /// answers suggest.
    pub fn doubt(&self) -> Option<String> {
        self.times.assumption().map(String::from).or_else(|| self.doubts.note())
    }

    pub fn phase(&mut self, row: &Record<'_>, layout: &Layout) -> Result<Phase, Unanswered> {
        // The cells may have slipped, so none of them can be trusted.
        if !row.is_empty_from(layout.width) {
            return Err(Unanswered::TooManyCells { found: row.width(), expected: layout.width });
        }
        let when = self.times.when(row, layout)?;
        let filled = |index: Option<usize>| Some(row.cell(index?)).filter(|cell| !cell.is_empty());
        let instrument = match filled(layout.symbol) {
            Some(symbol) => (self.symbols)
                .get(&symbol, |it| self.schedule.instrument(it).map_err(Rc::new))
                .map_err(Unanswered::UnknownSymbol)?,
            None => self.instrument.ok_or(Unanswered::NoSymbol)?,
        };
        let board =
            filled(layout.board).map(|it| self.boards.get(&it, |it| Ok(Venue::from_board(it)?)));
        let board = board.transpose().map_err(Unanswered::UnknownVenue)?;
        let mode = filled(layout.mode).map(|it| self.modes.get(&it, |it| Ok(it.parse()?)));
        let mode = mode.transpose().map_err(Unanswered::UnknownVenue)?;
        let (mode, phase) =
            self.agreed_phase(instrument, self.venue(instrument, board, mode)?, when)?;
        self.doubts.observe(self.schedule.timeline(instrument, mode), when, phase);
        Ok(phase)
    }

    /// The file's mode, or failing that the user's, picks among the modes of the file's board.
    fn venue(
        &self,
        instrument: Instrument,
        board: Option<Venue>,
        mode: Option<Venue>,
    ) -> Result<Venue, Unanswered> {
        let choice = mode.unwrap_or(self.venue);
        // A mode column may hold a board, or a word that stands for two modes as one does.
        let (board, mode, choice) = match (board, mode) {
            (Some(board), _) => (board, mode, choice),
            (None, Some(mode)) => (mode, None, self.venue),
            (None, None) => return Ok(choice),
        };
        let offered = board.modes(self.schedule, instrument);
        match (choice.modes(self.schedule, instrument), mode) {
            ([chosen], _) if offered.contains(chosen) => Ok(choice),
            (chosen, Some(mode)) if chosen != offered => {
                Err(Unanswered::Contradiction(board, mode))
            }
            _ => Ok(board),
        }
    }

    fn agreed_phase(
        &self,
        instrument: Instrument,
        venue: Venue,
        when: When,
    ) -> Result<(Mode, Phase), Unanswered> {
        let mut agreed = None;
        for &mode in venue.modes(self.schedule, instrument) {
            let phase = when.phase(self.schedule.timeline(instrument, mode));
            let this = (mode, phase.map_err(Unanswered::NotCovered)?);
            let first = *agreed.get_or_insert(this);
            if first.1 != this.1 {
                return Err(Unanswered::Disagreement([first, this]));
            }
        }
        agreed.ok_or(Unanswered::NotOnBoard(instrument, venue))
    }
}
