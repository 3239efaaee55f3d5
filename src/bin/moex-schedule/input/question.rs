//! `SYMBOL MODE TIME`, which `phase`, `check` and `extract` all start from.

use std::fmt;

use clap::Args;
use moex_schedule::{Day, Evidence, Instrument, Mode, Schedule};
use serde_json::{Value, json};
use time::OffsetDateTime;

use crate::{
    input::{gap::Gap, names::Symbol, stamp},
    output::{admission::Assumed, moscow, outcome::Failure},
};

#[derive(Debug, Args)]
pub struct Subject {
    /// A short name, SECID, ticker or contract, as any broker writes it
    symbol: String,
    /// A mode such as main, or a board id that gives one mode; leave it out if
    /// the symbol has a board, as SBER@TQBR does
    mode: Option<String>,
}

/// A row at an instant that the schedule covers.
#[derive(Debug, Clone, Copy)]
pub struct Question<'a> {
    pub schedule: &'a Schedule,
    pub instrument: Instrument,
    pub mode: Mode,
    pub instant: OffsetDateTime,
    pub day: Day<'a>,
}

impl Subject {
    pub fn at<'a>(
        &self,
        schedule: &'a Schedule,
        time: Option<&str>,
    ) -> Result<Question<'a>, Failure> {
        let (venue, time) = self.mode_and_time(time);
        let venue = venue.map(str::parse).transpose().map_err(Failure::new)?;
        let symbol = Symbol::read(schedule, &self.symbol, venue)?;
        let instrument = symbol.instrument;
        let mode = symbol.mode(schedule, venue)?.ok_or_else(|| {
            Failure::new("the MODE is missing; give main, another mode or a board after the symbol")
        })?;
        let instant = stamp::instant_or_now(time)?;
        let day =
            schedule.day_at(instrument, mode, instant).map_err(|error| Gap(instrument, error))?;
        Ok(Question { schedule, instrument, mode, instant, day })
    }

    pub fn has_time(&self, time: Option<&str>) -> bool {
        self.mode_and_time(time).1.is_some()
    }

    /// With no mode, the time takes its place. No mode or board starts with a digit.
    fn mode_and_time<'a>(&'a self, time: Option<&'a str>) -> (Option<&'a str>, Option<&'a str>) {
        let is_time = |text: &str| {
            text.starts_with(|letter: char| letter.is_ascii_digit())
                || stamp::instant_or_now(Some(text)).is_ok()
        };
        match (self.mode.as_deref(), time) {
            (Some(time), None) if is_time(time) => (None, Some(time)),
            both => both,
        }
    }
}

impl Question<'_> {
    /// The keys of an answer, between those of the question and the evidence.
    pub fn json(&self, answer: Value) -> Value {
        let mut json = json!({
            "symbol": self.instrument.as_str(),
            "mode": self.mode,
            "time": moscow::rfc3339(self.instant),
        });
        for (key, value) in answer.as_object().into_iter().flatten() {
            json[key] = value.clone();
        }
        json["evidence"] = json!(self.day.explanation().evidence());
        json
    }

    /// There is none where a document, a notice or trading records bear the answer out.
    pub fn doubt(&self) -> Option<String> {
        let evidence = self.day.explanation().evidence();
        (evidence >= Evidence::Inferred).then(|| format!("{evidence}; `day` gives the sources"))
    }

    pub fn admission(&self) -> Option<String> {
        Assumed::at(self.schedule, self.instrument, self.mode, self.instant)
            .map(|assumed| assumed.to_string())
    }

    pub fn write_doubts(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.admission().iter().try_for_each(|assumed| writeln!(f, "admission: {assumed}"))?;
        self.doubt().iter().try_for_each(|doubt| writeln!(f, "evidence: {doubt}"))
    }
}
