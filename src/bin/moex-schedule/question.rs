//! `SYMBOL MODE TIME`, which `phase`, `check` and `extract` all start from.

use std::fmt;

use clap::Args;
use moex_schedule::{Day, Evidence, Instrument, Mode, Schedule};
use serde_json::{Value, json};
use time::OffsetDateTime;

use crate::{moscow, outcome::Failure, stamp, venue::Venue};

#[derive(Debug, Args)]
pub struct Row {
    /// A short name, SECID or ticker, in any letter case
    symbol: String,
    /// A mode such as main, or a board id that gives one mode
    mode: String,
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

impl Row {
    pub fn at<'a>(
        &self,
        schedule: &'a Schedule,
        time: Option<&str>,
    ) -> Result<Question<'a>, Failure> {
        let instrument = schedule.instrument(&self.symbol)?;
        let mode = self.only_mode(schedule, instrument).map_err(Failure::new)?;
        let now = moscow::now();
        let instant = time.map_or(Ok(now), |text| stamp::instant_on(now.date(), text))?;
        let day = schedule.day_at(instrument, mode, instant)?;
        Ok(Question { schedule, instrument, mode, instant, day })
    }

    fn only_mode(&self, schedule: &Schedule, instrument: Instrument) -> Result<Mode, String> {
        let venue: Venue = self.mode.parse()?;
        match venue.modes(schedule, instrument) {
            [mode] => Ok(*mode),
            [] => Err(format!("{instrument} does not trade on {venue}; name a mode")),
            modes => {
                let modes: Vec<_> = modes.iter().map(|mode| mode.as_str()).collect();
                Err(format!("{venue} does not say which mode; name {}", modes.join(" or ")))
            }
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

    pub fn write_doubt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.doubt().iter().try_for_each(|doubt| writeln!(f, "evidence: {doubt}"))
    }
}
