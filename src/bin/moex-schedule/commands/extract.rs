//! `extract`: when a trade's extract comes.

use std::fmt;

use clap::Args;
use moex_schedule::{Arrangements, CutOff, Extract};
use serde_json::{Value, json};
use time::Time;

use crate::{
    input::{question::Question, stamp},
    output::{
        answer::Answer,
        moscow::{Clock, rfc3339},
        outcome::{Failure, tell},
    },
};

/// How the member ends its day.
#[derive(Debug, Args)]
pub struct Member {
    /// The member's early end of trading
    #[arg(long, value_name = "HH:MM", value_parser = stamp::moscow_time_of_day)]
    early_end: Option<Time>,
    /// The member settles early, and TIME is when the exchange receives the
    /// clearing house's notice of it
    #[arg(long, conflicts_with = "early_end")]
    after_notice: bool,
}

struct ExtractAnswer<'a> {
    question: Question<'a>,
    extract: Extract,
}

/// Doubts go to standard error, so that a script can take the whole output as the answer.
pub fn answer<'a>(
    question: Question<'a>,
    member: &Member,
) -> Result<impl Answer + use<'a>, Failure> {
    let Question { day, instant, .. } = question;
    let extract = match member.early_end {
        Some(end) => after_early_end(question, end)?,
        None if member.after_notice => day.extract_after_notice(instant)?,
        None => day.extract(instant)?,
    };
    if extract.is_inferred() {
        tell("note", "this time is inferred: the edition prints none for such a trade");
    }
    if let Some(doubt) = question.doubt() {
        tell("evidence", doubt);
    }
    Ok(ExtractAnswer { question, extract })
}

fn after_early_end(question: Question<'_>, end: Time) -> Result<Extract, Failure> {
    let Question { instrument, mode, day, instant, .. } = question;
    let member = Arrangements::new().with(CutOff::EarlyEnd, end);
    let extract = day.with_arrangements(member)?.extract(instant)?;
    // A row that offers no early end may still print an extract for one.
    if !day.offer(CutOff::EarlyEnd).contains(end) && day.extract(instant) == Ok(extract) {
        let cut = format!("{} at {}", CutOff::EarlyEnd, Clock::of(end));
        tell("note", format!("{instrument} {mode} offers no {cut}, so it changes nothing here"));
    }
    Ok(extract)
}

impl fmt::Display for ExtractAnswer<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.extract)
    }
}

impl Answer for ExtractAnswer<'_> {
    fn json(&self) -> Value {
        self.question.json(json!({
            "timing": self.extract.timing().as_str(),
            "at": rfc3339(self.extract.at()),
            "inferred": self.extract.is_inferred(),
        }))
    }
}
