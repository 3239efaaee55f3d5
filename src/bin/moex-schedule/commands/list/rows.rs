//! Each instrument and mode that a market lists, with its phase.

use std::fmt;

use moex_schedule::{Evidence, Instrument, Market, Mode, NotCovered, Phase, Schedule};
use serde_json::{Value, json};
use time::OffsetDateTime;

use crate::{
    input::stamp::{self, Flaw},
    output::{
        admission::Assumed,
        answer::Answer,
        moscow,
        outcome::{Failure, tell},
    },
};

struct Entries {
    market: Market,
    instant: OffsetDateTime,
    rows: Vec<Entry>,
    admission: Option<Assumed>,
}

struct Entry {
    instrument: Instrument,
    mode: Mode,
    phase: Result<(Phase, Evidence), NotCovered>,
}

/// Doubts go to standard error, so that every line of the output is a row.
pub fn answer(
    schedule: &Schedule,
    market: Market,
    time: Option<&str>,
) -> Result<impl Answer + use<>, Failure> {
    let instant = stamp::instant_or_now(time).map_err(|error| match error.flaw {
        Flaw::NoTimeOfDay => Failure::new(
            "a date alone has no phase; write the time too, or give --symbols for that date's tickers",
        ),
        _ => error.into(),
    })?;
    let listing = schedule.listing(market, moscow::of(instant).date())?;
    let phase = |instrument, mode| {
        let evidence = schedule.day_at(instrument, mode, instant)?.explanation().evidence();
        Ok((schedule.phase_at(instrument, mode, instant)?, evidence))
    };
    let row = |(instrument, mode)| Entry { instrument, mode, phase: phase(instrument, mode) };
    let mut rows: Vec<_> = listing.iter().map(row).collect();
    rows.sort_by_key(|row| row.instrument);

    let books = || rows.iter().filter(|row| row.mode == Mode::Main);
    if let Some(unknown) = books().find_map(|row| row.phase.err()) {
        if books().all(|row| row.phase.is_err()) {
            return Err(unknown.into());
        }
        tell("note", unknown);
    }
    let grades = rows.iter().filter_map(|row| Some(row.phase.ok()?.1));
    if let Some(weakest) = grades.max().filter(|grade| *grade >= Evidence::Inferred) {
        tell("evidence", format!("{weakest} at the weakest; `day` gives the sources"));
    }
    let admission =
        rows.iter().find_map(|row| Assumed::at(schedule, row.instrument, row.mode, instant));
    admission.iter().for_each(|assumed| tell("admission", assumed));
    Ok(Entries { market, instant, rows, admission })
}

impl fmt::Display for Entries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widest = |len: fn(&Entry) -> usize| self.rows.iter().map(len).max().unwrap_or_default();
        let symbols = widest(|row| row.instrument.as_str().len());
        let modes = widest(|row| row.mode.as_str().len());
        self.rows.iter().try_for_each(|Entry { instrument, mode, phase }| {
            let phase = phase.map_or("not-covered", |(phase, _)| phase.as_str());
            writeln!(f, "{:symbols$}  {:modes$}  {phase}", instrument.as_str(), mode.as_str())
        })
    }
}

impl Answer for Entries {
    fn json(&self) -> Value {
        let row = |row: &Entry| {
            let (phase, evidence) = row.phase.ok().unzip();
            json!({
                "symbol": row.instrument.as_str(),
                "mode": row.mode,
                "phase": phase,
                "evidence": evidence,
            })
        };
        json!({
            "market": self.market.as_str(),
            "time": moscow::rfc3339(self.instant),
            "rows": self.rows.iter().map(row).collect::<Value>(),
            "admission": self.admission.as_ref().map(Assumed::to_string),
        })
    }
}
