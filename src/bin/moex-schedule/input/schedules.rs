//! From `--edition` and `--overlay` to a schedule.

use std::{borrow::Cow, path::PathBuf};

use clap::Args;
use moex_schedule::{Edition, Schedule};

use crate::output::outcome::{Failure, tell};

#[derive(Debug, Args)]
pub struct Schedules {
    /// Read one edition as printed, not the market as it operated
    #[arg(long, value_name = "E")]
    pub edition: Option<String>,
    /// Lay a TOML file over the schedule; may repeat, and the later one wins
    #[arg(long = "overlay", value_name = "FILE")]
    overlays: Vec<PathBuf>,
}

impl Schedules {
    pub fn then(mut self, later: Self) -> Self {
        self.overlays.extend(later.overlays);
        Self { edition: later.edition.or(self.edition), ..self }
    }

    pub fn load(&self) -> Result<Cow<'static, Schedule>, Failure> {
        let Some(name) = &self.edition else { return self.laid_over(Schedule::moex()) };
        match name.parse() {
            Ok(bundled) => self.laid_over(Schedule::edition(bundled)),
            Err(_) => printed(&*self.laid_over(Schedule::moex())?, name),
        }
    }

    pub fn laid_over(&self, base: &'static Schedule) -> Result<Cow<'static, Schedule>, Failure> {
        let mut schedule = Cow::Borrowed(base);
        for path in &self.overlays {
            schedule = Cow::Owned(schedule.with_overlay_file(path)?);
        }
        schedule.warnings().iter().for_each(|warning| tell("warning", warning));
        Ok(schedule)
    }
}

/// A bundled edition alone, or one that an overlay has added to the market's schedule.
pub fn printed(market: &Schedule, name: &str) -> Result<Cow<'static, Schedule>, Failure> {
    match name.parse::<Edition>() {
        Ok(bundled) => Ok(Cow::Borrowed(Schedule::edition(bundled))),
        Err(_) => (market.as_printed(name).map(Cow::Owned))
            .map_err(|error| Failure::new(format!("{}; {}", error.problem(), error.remedy()))),
    }
}
