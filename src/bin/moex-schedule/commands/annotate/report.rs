//! What `annotate` says on standard error: progress, rows with no answer, and the count by phase.
//!
//! Errors in writing are ignored, since the output must be whole even if nobody reads this.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, HashMap},
    io::{self, BufWriter, IsTerminal, Stderr, Write},
    time::{Duration, Instant},
};

use moex_schedule::{Instrument, Phase};

use super::{placed::Placed, unanswered::Unanswered};
use crate::{
    input::file::Gauge,
    output::{escape::escaped, outcome::Status},
};

/// Also the wait before the first update, so that a short file shows none.
const BETWEEN_UPDATES: Duration = Duration::from_millis(250);
const ROWS_BETWEEN_LOOKS_AT_THE_CLOCK: u64 = 1 << 12;
/// Later faults of the same kind are only counted.
const MOST_TOLD: u64 = 5;
/// More than the exchange has listed.
const MOST_SYMBOLS: usize = 1 << 14;

pub struct Report {
    out: BufWriter<Stderr>,
    counts: BTreeMap<Phase, u64>,
    /// The rows of each symbol that was not listed or was suspended.
    idle: HashMap<Instrument, u64>,
    rows: u64,
    unanswered: u64,
    /// Rows that have a trade date, and that no rule for value dates reaches.
    pub without_value_date: u64,
    /// By kind, in the order in which they were first met.
    faults: Vec<(&'static str, u64)>,
    /// There is none if no progress is shown.
    next_update: Option<Instant>,
    gauge: Option<Gauge>,
    /// The length of the progress line that is on the screen.
    shown: usize,
}

impl Report {
    pub fn new(gauge: Option<Gauge>) -> Self {
        // Rows that scroll past on the same terminal are progress enough.
        let shows_progress = io::stderr().is_terminal() && !io::stdout().is_terminal();
        Self {
            out: BufWriter::new(io::stderr()),
            counts: BTreeMap::new(),
            idle: HashMap::new(),
            rows: 0,
            unanswered: 0,
            without_value_date: 0,
            faults: Vec::new(),
            next_update: shows_progress.then(|| Instant::now() + BETWEEN_UPDATES),
            gauge,
            shown: 0,
        }
    }

    pub fn answered(&mut self, row: &Placed) {
        *self.counts.entry(row.phase).or_default() += 1;
        if row.is_idle()
            && (self.idle.len() < MOST_SYMBOLS || self.idle.contains_key(&row.instrument))
        {
            *self.idle.entry(row.instrument).or_default() += 1;
        }
        self.advance();
    }

    pub fn tell(&mut self, kind: &str, message: &str) {
        self.erase_progress();
        let _ = writeln!(self.out, "{kind}: {}", escaped(message));
        self.flush();
    }

    pub fn unanswered(&mut self, line: u64, why: &Unanswered) {
        self.unanswered += 1;
        self.fault(line, why);
        self.advance();
    }

    pub fn fault(&mut self, line: u64, why: &Unanswered) {
        let known = self.faults.iter().position(|(kind, _)| *kind == why.kind());
        let index = known.unwrap_or_else(|| {
            self.faults.push((why.kind(), 0));
            self.faults.len() - 1
        });
        self.faults[index].1 += 1;
        if self.faults[index].1 <= MOST_TOLD {
            self.erase_progress();
            let _ = writeln!(self.out, "line {line}: {}", escaped(&why.to_string()));
        }
    }

    pub fn count_untold_faults(&mut self) {
        self.erase_progress();
        for (kind, count) in self.faults.iter().filter(|(_, count)| *count > MOST_TOLD) {
            let _ = writeln!(
                self.out,
                "{kind}: {count} rows, of which the first {MOST_TOLD} are shown"
            );
        }
        self.flush();
    }

    pub fn count_by_phase(&mut self) {
        let width = self.rows.to_string().len();
        let phases = self.counts.iter().map(|(phase, count)| (phase.as_str(), *count));
        let unanswered = Some(("unanswered", self.unanswered)).filter(|(_, count)| *count > 0);
        let undated = ("of them with no known value date", self.without_value_date);
        let totals = [("in all", self.rows)].into_iter().chain(Some(undated).filter(|it| it.1 > 0));
        for (what, count) in phases.chain(unanswered).chain(totals) {
            let _ = writeln!(self.out, "{count:width$} {what}");
        }
        // A symbol is one, with whatever sessions it was written.
        let mut by_name = BTreeMap::<_, u64>::new();
        for (symbol, rows) in &self.idle {
            *by_name.entry(symbol.as_str()).or_default() += rows;
        }
        let mut idle: Vec<_> =
            by_name.into_iter().map(|(name, rows)| (Reverse(rows), name)).collect();
        idle.sort_unstable();
        let commonest = idle.iter().take(MOST_TOLD as usize);
        let commonest: Vec<_> =
            commonest.map(|(Reverse(rows), name)| format!("{name} ({rows})")).collect();
        if !idle.is_empty() {
            let more = if idle.len() > commonest.len() { " and others" } else { "" };
            let rows = commonest.join(", ");
            self.tell(
                "symbols",
                &format!("not listed or suspended at the time of their rows: {rows}{more}"),
            );
        }
        self.flush();
    }

    pub fn status(&self) -> Status {
        if self.faults.is_empty() { Status::Answered } else { Status::Failed }
    }

    pub fn flush(&mut self) {
        let _ = self.out.flush();
    }

    fn advance(&mut self) {
        self.rows += 1;
        if self.rows.is_multiple_of(ROWS_BETWEEN_LOOKS_AT_THE_CLOCK)
            && self.next_update.is_some_and(|due| due <= Instant::now())
        {
            self.show_progress();
        }
    }

    fn show_progress(&mut self) {
        let percent = self.gauge.as_mut().and_then(Gauge::percent).map(|it| format!(", {it}%"));
        let line = format!("{} rows{}", self.rows, percent.unwrap_or_default());
        let _ = write!(self.out, "\r{line}");
        self.flush();
        (self.shown, self.next_update) = (line.len(), Some(Instant::now() + BETWEEN_UPDATES));
    }

    fn erase_progress(&mut self) {
        if self.shown > 0 {
            let _ = write!(self.out, "\r{}\r", " ".repeat(std::mem::take(&mut self.shown)));
        }
    }
}

/// However the run ends, no half line is left for the next message or the prompt to run into.
impl Drop for Report {
    fn drop(&mut self) {
        self.erase_progress();
    }
}
