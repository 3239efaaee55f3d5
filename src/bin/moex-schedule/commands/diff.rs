//! `diff`: how two editions differ.

use std::fmt;

use moex_schedule::{Difference, Document, Edition, Hours, Listing, Period, Schedule};
use serde_json::{Value, json};

use crate::{
    input::schedules::{Schedules, printed},
    output::{
        answer::{self, Answer, Format},
        escape::{escaped, quoted},
        moscow::Clock,
        outcome::{Failure, Status, tell},
    },
};

struct Comparison<'a> {
    earlier: &'a Document,
    later: &'a Document,
    differences: Vec<Difference<'a>>,
}

pub fn print(schedules: &Schedules, names: [&str; 2], format: Format) -> Result<Status, Failure> {
    // An overlay is written for the market, and need not fit an old edition that it is compared with.
    let market = schedules.laid_over(Schedule::moex())?;
    if let Some(name) = &schedules.edition {
        printed(&market, name)?;
        tell("note", "--edition changes nothing here: diff reads the two editions that it names");
    }
    let editions = [printed(&market, names[0])?, printed(&market, names[1])?];
    let (earlier, before) = at_its_start(&editions[0], names[0])?;
    let (later, after) = at_its_start(&editions[1], names[1])?;
    answer::print(&Comparison { earlier, later, differences: before.diff(after).collect() }, format)
}

fn at_its_start<'a>(
    schedule: &'a Schedule,
    name: &str,
) -> Result<(&'a Document, Listing<'a>), Failure> {
    let name = name.parse().map_or(name.trim(), |bundled: Edition| bundled.as_str());
    let document = (schedule.documents().iter())
        .find(|document| document.name().eq_ignore_ascii_case(name))
        .ok_or_else(|| Failure::new(format!("unknown edition {}", quoted(name))))?;
    Ok((document, schedule.listing(document.market(), document.in_force_from())?))
}

impl fmt::Display for Comparison<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.differences.is_empty() {
            let (earlier, later) = (escaped(self.earlier.name()), escaped(self.later.name()));
            writeln!(f, "no differences: {earlier} and {later} have the same rows and hours")?;
        }
        self.differences.iter().try_for_each(|difference| writeln!(f, "{difference}"))
    }
}

impl Answer for Comparison<'_> {
    fn json(&self) -> Value {
        json!({
            "earlier": self.earlier.name(),
            "later": self.later.name(),
            "differences": self.differences.iter().map(difference_json).collect::<Value>(),
        })
    }
}

fn difference_json(difference: &Difference<'_>) -> Value {
    let (change, instrument, mode, before, after) = match *difference {
        Difference::Added { instrument, mode, after, .. } => {
            ("added", instrument, mode, None, Some(after))
        }
        Difference::Dropped { instrument, mode, before, .. } => {
            ("dropped", instrument, mode, Some(before), None)
        }
        Difference::Retimed { instrument, mode, before, after, .. } => {
            ("re-timed", instrument, mode, Some(before), Some(after))
        }
        _ => return json!({ "change": "other" }),
    };
    json!({
        "change": change,
        "symbol": instrument.as_str(),
        "mode": mode,
        "before": before.map(hours_json),
        "after": after.map(hours_json),
    })
}

fn hours_json(hours: &Hours) -> Value {
    let period = |period: Period| {
        json!({
            "phase": period.phase(),
            "start": Clock::of(period.start()).with_seconds(),
            "end": Clock::of_end(period.end()).with_seconds(),
        })
    };
    hours.periods().map(period).collect()
}
