//! From the cells of a row to its phase.

use std::rc::Rc;

use clap::Args;
use moex_schedule::{Instrument, Mode, Phase, Schedule, UnixNanos};

use super::{
    columns::Layout,
    doubts::Doubts,
    lookups::Lookups,
    recent::{Key, Recent},
    record::Record,
    sequence::Sequence,
    times::{Times, Timing},
    unanswered::Unanswered,
    when::{When, nanos},
};
use crate::{
    gap::Gap,
    outcome::Failure,
    symbol::{CONTRACTS_BOARD, Symbol, TICKERS_BOARD},
    venue::Venue,
};

/// What holds where the file does not say.
#[derive(Debug, Args)]
pub struct Defaults {
    /// The symbol of rows that name none
    #[arg(long)]
    symbol: Option<String>,
    /// The mode or board of rows that name none, or only a negotiated board
    /// [default: main]
    #[arg(long)]
    mode: Option<Venue>,
    #[command(flatten)]
    pub timing: Timing,
}

impl Defaults {
    pub const fn has_symbol(&self) -> bool {
        self.symbol.is_some()
    }

    /// A symbol that no board takes is refused before anything is read.
    pub fn check(&self, schedule: &Schedule) -> Result<(), Failure> {
        let Some(text) = &self.symbol else { return Ok(()) };
        let mut boards = [TICKERS_BOARD, CONTRACTS_BOARD].into_iter().flat_map(str::parse);
        if !boards.any(|board| schedule.instrument_on(text, board).is_ok()) {
            schedule.instrument(text)?;
        }
        Ok(())
    }
}

/// A row that has an answer.
#[derive(Debug, Clone, Copy)]
pub struct Placed {
    pub instrument: Instrument,
    pub mode: Mode,
    pub when: When,
    pub phase: Phase,
}

impl Placed {
    /// The first instant of the row that has its phase.
    pub fn instant(&self, schedule: &Schedule) -> Option<UnixNanos> {
        let (Self { instrument, mode, phase, .. }, start) = (*self, UnixNanos(self.when.start));
        if schedule.phase_at(instrument, mode, start) == Ok(phase) {
            return Some(start);
        }
        let mut spans = schedule.timeline(instrument, mode).spans_from(start).flatten();
        spans.find(|span| span.phase() == phase).map(|span| UnixNanos(nanos(span.start())))
    }
}

pub struct Classifier<'a> {
    schedule: &'a Schedule,
    defaults: &'a Defaults,
    times: Times,
    named: Recent<(Instrument, Venue)>,
    doubts: Doubts,
    sequence: Sequence,
    boards: Lookups<Option<Venue>, Rc<str>>,
    modes: Lookups<Venue, Rc<str>>,
}

impl<'a> Classifier<'a> {
    pub fn new(
        schedule: &'a Schedule,
        defaults: &'a Defaults,
        layout: &Layout,
    ) -> Result<Self, Failure> {
        // With boards in the file, only the rows can say what a name such as Si is.
        if let (Some(text), None) = (&defaults.symbol, layout.board) {
            Symbol::read(schedule, text, defaults.mode)?.venue(schedule, defaults.mode)?;
        }
        Ok(Self {
            schedule,
            defaults,
            times: Times::new(defaults.timing),
            named: Recent::new(),
            doubts: Doubts::new(),
            sequence: Sequence::default(),
            boards: Lookups::new(),
            modes: Lookups::new(),
        })
    }

    /// After another header, the same cells may mean something else.
    pub fn restart(&mut self, old: &Layout, new: &Layout) {
        self.times.restart();
        if old.board_may_be_prose != new.board_may_be_prose {
            self.named = Recent::new();
        }
    }

    /// The one thing that may have been misread. What had to be assumed comes before what only the
    /// answers suggest.
    pub fn doubt(&self) -> Option<String> {
        self.times
            .assumption()
            .or(self.sequence.note())
            .map(String::from)
            .or_else(|| self.doubts.note())
    }

    pub fn place(&mut self, row: &Record<'_>, layout: &Layout) -> Result<Placed, Unanswered> {
        // The cells may have slipped, so none of them can be trusted.
        if !row.is_empty_from(layout.width) {
            return Err(Unanswered::TooManyCells { found: row.width(), expected: layout.width });
        }
        let when = self.times.when(row, layout)?;
        let cells = [layout.symbol, layout.board, layout.mode];
        let key = Key::new(cells.map(|index| index.map_or(&[][..], |index| row.raw_cell(index))));
        let (instrument, venue) = match key.as_ref().and_then(|key| self.named.get(key)) {
            Some(named) => named,
            None => {
                let named = self.read_names(row, layout)?;
                key.into_iter().for_each(|key| self.named.insert(key, named));
                named
            }
        };
        let (mode, phase) = self.agreed_phase(instrument, venue, when)?;
        let (timeline, placed) =
            (self.schedule.timeline(instrument, mode), Placed { instrument, mode, when, phase });
        self.doubts.observe(timeline, when, phase, layout.has_bar_prices);
        self.sequence.observe(self.schedule, &placed);
        Ok(placed)
    }

    #[inline(never)]
    fn read_names(
        &mut self,
        row: &Record<'_>,
        layout: &Layout,
    ) -> Result<(Instrument, Venue), Unanswered> {
        let filled = |index: Option<usize>| Some(row.cell(index?)).filter(|cell| !cell.is_empty());
        let board = match filled(layout.board)
            .map(|it| self.boards.get(&it, |it| Ok(Venue::from_board(it)?)))
        {
            Some(Err(_)) if layout.board_may_be_prose => None,
            board => board.transpose().map_err(Unanswered::UnknownVenue)?.flatten(),
        };
        let mode = filled(layout.mode).map(|it| self.modes.get(&it, |it| Ok(it.parse()?)));
        let mode = mode.transpose().map_err(Unanswered::UnknownVenue)?;

        let own = filled(layout.symbol);
        let text =
            own.as_deref().or(self.defaults.symbol.as_deref()).ok_or(Unanswered::NoSymbol)?;
        let boards = [board, mode, self.defaults.mode];
        let beside = boards.into_iter().flatten().find(|it| matches!(it, Venue::Board(_)));
        let symbol =
            Symbol::read(self.schedule, text, beside).map_err(Unanswered::UnknownSymbol)?;
        // A board in --symbol yields to the file, as --mode does.
        let spelled = symbol.board.filter(|_| own.is_some() || board.or(mode).is_none());

        Ok((symbol.instrument, self.venue(symbol.instrument, [spelled, board, mode])?))
    }

    /// All that the row says must agree. The user's mode can then pick among the modes that are left.
    fn venue(&self, instrument: Instrument, said: [Option<Venue>; 3]) -> Result<Venue, Unanswered> {
        let both = |one: Venue, other| one.and(other, self.schedule, instrument);
        let (mut said, given) = (said.into_iter().flatten(), self.defaults.mode);
        let Some(first) = said.next() else { return Ok(given.unwrap_or(Venue::Mode(Mode::Main))) };
        let venue = said.try_fold(first, |all, next| {
            both(all, next).ok_or(Unanswered::Contradiction(all, next))
        })?;
        Ok(given.and_then(|given| both(venue, given)).unwrap_or(venue))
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
            let this = (mode, phase.map_err(|it| Unanswered::NotCovered(Gap(instrument, it)))?);
            let first = *agreed.get_or_insert(this);
            if first.1 != this.1 {
                return Err(Unanswered::Disagreement([first, this]));
            }
        }
        agreed.ok_or(Unanswered::NotOnBoard(instrument, venue))
    }
}
