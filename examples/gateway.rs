//! A gateway's loop: check, sleep until the next change, warn before the data ends, and reload.
//!
//! It runs through the New Year on a made-up clock. The crate does not know the weekend sessions of
//! 2027, so the gateway warns of that, sends no order in a share on those days, and goes on when a
//! notice comes. A future whose sessions are stated, with no weekend, is known all along.
//!
//! ```text
//! cargo run --features overlay --example gateway
//! ```

use std::{collections::VecDeque, error::Error, sync::Arc};

use moex_schedule::{Board, Instrument, Mode, Order, Phase, Rejection, Schedule};
use time::{
    OffsetDateTime, SignedDuration, Time,
    macros::{datetime, offset},
};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Symbols and boards as the exchange's feeds give them. Sessions may follow a symbol.
pub const BOOK: [(&str, &str); 4] = [
    ("CNYRUB_TOM", "CETS"),
    ("SBER", "TQBR"),
    ("SiH7/main+morning+evening", "RFUD"),
    ("SiZ6", "RFUD"),
];

/// How long before the data ends an operator should hear of it.
const WARN_AHEAD: SignedDuration = SignedDuration::days(7);

/// A made-up notice.
pub const NOTICE: &str = r#"
format = 1
source = "an example, not a real notice"
evidence = "announced"

[[weekend-sessions]]
markets = ["russian-shares", "futures"]
complete = { from = 2027-01-01, to = 2027-03-31 }
every-weekend = true
cancelled = [2027-01-02, 2027-01-03, 2027-01-10]
"#;

/// What a gateway needs from outside. A real one has the system's clock, and waits on a channel.
pub trait World {
    /// The present instant.
    fn now(&self) -> OffsetDateTime;
    /// Sleeps until an instant. It wakes early with the text of the overlay if that changes.
    fn sleep_until(&mut self, instant: OffsetDateTime) -> Option<String>;
    /// Tells the operator.
    fn log(&mut self, message: String);
}

/// One order book that the gateway trades in.
struct Line {
    instrument: Instrument,
    mode: Mode,
    verdict: Option<std::result::Result<Phase, Rejection>>,
    /// The end of the data of which the operator has been told.
    warned_of: Option<OffsetDateTime>,
}

/// The loop. It fails only at the start, if the book has a symbol or a board that is not known.
pub(crate) fn run(
    world: &mut impl World,
    book: &[(&str, &str)],
    end: OffsetDateTime,
) -> Result<()> {
    // A thread that sends orders would hold a clone of this, and be handed each new one.
    let mut schedule = Arc::new(Schedule::moex().clone());
    let lines = book.iter().map(|(symbol, board)| Line::new(&schedule, symbol, board.parse()?));
    let mut lines = lines.collect::<Result<Vec<_>>>()?;

    while world.now() < end {
        let (now, mut wake) = (world.now(), end);
        for line in &mut lines {
            line.check(&schedule, now, world);
            line.warn(&schedule, now, world);
            wake = wake.min(line.next_change(&schedule, now));
        }
        // Whatever lies ahead, the warnings are looked at once a day.
        if let Some(overlay) = world.sleep_until(wake.min(next_midnight(now))) {
            schedule = reload(&overlay, world).map_or(schedule, Arc::new);
        }
    }
    Ok(())
}

/// The file is laid over the bundled schedule, and not over its own last version.
fn reload(overlay: &str, world: &mut impl World) -> Option<Schedule> {
    match Schedule::moex().with_overlay("notices.toml", overlay) {
        Ok(schedule) => {
            world.log(format!("reloaded: data version {}", schedule.data_version()));
            schedule.warnings().iter().for_each(|warning| world.log(format!("warning: {warning}")));
            Some(schedule)
        }
        Err(error) => {
            world.log(format!("error: {error}; the old schedule stays"));
            None
        }
    }
}

impl Line {
    fn new(schedule: &Schedule, symbol: &str, board: Board) -> Result<Self> {
        let instrument = schedule.instrument_on(symbol, board)?;
        let &[mode] = board.modes(instrument) else {
            return Err(format!("{board} does not give {instrument} one mode").into());
        };
        Ok(Self { instrument, mode, verdict: None, warned_of: None })
    }

    /// Each order gets this check. One that is not covered does not pass.
    fn check(&mut self, schedule: &Schedule, now: OffsetDateTime, world: &mut impl World) {
        let verdict = schedule.check(Order::new(self.instrument, self.mode, now));
        if self.verdict.replace(verdict) != Some(verdict) {
            let symbol = self.instrument.as_str();
            world.log(match verdict {
                Ok(phase) => format!("{symbol} takes orders: {phase}"),
                Err(rejection) => format!("{symbol} takes none: {rejection}"),
            });
        }
    }

    fn warn(&mut self, schedule: &Schedule, now: OffsetDateTime, world: &mut impl World) {
        let end = schedule.timeline(self.instrument, self.mode).known_until(now);
        let is_near = now < end && end - now <= WARN_AHEAD;
        if is_near && self.warned_of.replace(end) != Some(end) {
            let symbol = self.instrument.as_str();
            world.log(format!("warning: the schedule of {symbol} is not known on {}", end.date()));
        }
    }

    /// A span ends where the data does, so no sleep runs into a day that is not covered. Such a day
    /// has no span, and the next may have one.
    fn next_change(&self, schedule: &Schedule, now: OffsetDateTime) -> OffsetDateTime {
        let span = schedule.span_at(self.instrument, self.mode, now);
        span.map_or(next_midnight(now), |span| span.end())
    }
}

fn next_midnight(now: OffsetDateTime) -> OffsetDateTime {
    now.to_offset(offset!(+3)).replace_time(Time::MIDNIGHT) + SignedDuration::DAY
}

/// A world in which sleep takes no time.
#[derive(Debug)]
pub struct Simulation {
    /// Its clock.
    pub now: OffsetDateTime,
    /// Each version of the overlay, with when it is saved.
    pub overlays: VecDeque<(OffsetDateTime, &'static str)>,
    /// Each message, with when it came.
    pub log: Vec<(OffsetDateTime, String)>,
}

impl World for Simulation {
    fn now(&self) -> OffsetDateTime {
        self.now
    }

    fn sleep_until(&mut self, instant: OffsetDateTime) -> Option<String> {
        let saved = self.overlays.front().copied().filter(|(saved, _)| *saved <= instant);
        self.now = saved.map_or(instant, |(saved, _)| saved);
        saved.and_then(|_| self.overlays.pop_front()).map(|(_, text)| text.into())
    }

    fn log(&mut self, message: String) {
        self.log.push((self.now, message));
    }
}

fn main() -> Result<()> {
    let mut world = Simulation {
        now: datetime!(2026-12-30 18:00 +3),
        overlays: [(datetime!(2027-01-05 12:00 +3), NOTICE)].into(),
        log: Vec::new(),
    };
    run(&mut world, &BOOK, datetime!(2027-01-11 12:00 +3))?;
    for (at, message) in world.log {
        let (hour, minute, second) = at.to_hms();
        println!("{} {hour:02}:{minute:02}:{second:02}  {message}", at.date());
    }
    Ok(())
}
