//! `check`: whether an order may be sent.

use std::fmt;

use clap::Args;
use moex_schedule::{
    Arrangements, CutOff, Day, Event, Order, Phase, Rejection, RequestError, Session,
    SettlementCode,
};
use serde_json::{Value, json};
use time::Time;

use crate::{
    input::{question::Question, stamp},
    output::{
        answer::Answer,
        life,
        moscow::Clock,
        outcome::{Failure, Status, tell},
    },
};

#[derive(Debug, Args)]
pub struct Terms {
    /// The settlement code of an order in shares, such as B1
    #[arg(long)]
    code: Option<SettlementCode>,
    /// The member's early settlement, by a standing or a one-time instruction
    #[arg(long, value_name = "HH:MM", value_parser = stamp::moscow_time_of_day)]
    early_settlement: Option<Time>,
    /// The member's early end of trading
    #[arg(long, value_name = "HH:MM", value_parser = stamp::moscow_time_of_day)]
    early_end: Option<Time>,
    /// When the price met the condition for an auction; may repeat, and HH:MM
    /// is on the order's date
    #[arg(long = "price-event", value_name = "TIME")]
    price_events: Vec<String>,
}

struct Verdict<'a> {
    question: Question<'a>,
    result: Result<Phase, Rejection>,
}

pub fn answer<'a>(question: Question<'a>, terms: &Terms) -> Result<impl Answer + use<'a>, Failure> {
    let Question { schedule, instrument, mode, instant, day } = question;
    let events = (terms.price_events.iter())
        .map(|text| Ok(Event::price_adjustment(instrument, stamp::instant_on(day.date(), text)?)))
        .collect::<Result<Vec<_>, Failure>>()?;
    let settlement = terms.early_settlement.map(|time| instruction(day, time)).transpose()?;
    let cuts = [settlement, terms.early_end.map(|time| (CutOff::EarlyEnd, time))];
    let cuts = cuts.into_iter().flatten();
    let member = cuts.clone().fold(Arrangements::new(), |all, (kind, time)| all.with(kind, time));

    let order =
        Order::new(instrument, mode, instant).with_arrangements(member).with_events(&events);
    let result = schedule.check(terms.code.map_or(order, |code| order.with_code(code)));
    if let Err(error @ (Rejection::Invalid(_) | Rejection::NotCovered(_))) = result {
        return Err(error.into());
    }
    for (kind, time) in cuts.filter(|(kind, time)| !day.offer(*kind).contains(*time)) {
        let cut = format!("{kind} at {}", Clock::of(time));
        tell("note", format!("{instrument} {mode} offers no {cut}, so it changes nothing here"));
    }
    Ok(Verdict { question, result })
}

/// The kind of instruction that an early settlement at this time must be.
fn instruction(day: Day<'_>, time: Time) -> Result<(CutOff, Time), Failure> {
    if day.offer(CutOff::StandingInstruction).contains(time) {
        return Ok((CutOff::StandingInstruction, time));
    }
    let mut offers = Vec::new();
    for kind in [CutOff::OneTimeInstruction, CutOff::StandingInstruction] {
        match day.with_arrangements(Arrangements::new().with(kind, time)) {
            Ok(_) => return Ok((kind, time)),
            Err(RequestError::CutOffNotOffered { offered, .. }) => {
                offers.push(format!("{kind} {offered}"));
            }
            Err(other) => return Err(other.into()),
        }
    }
    Err(Failure::new(format!(
        "invalid request: no row offers early settlement at {}; on offer that day: {}",
        Clock::of(time),
        offers.join("; "),
    )))
}

/// A word for scripts, which stays when the message is reworded.
fn reason(rejection: Rejection) -> &'static str {
    match rejection {
        Rejection::NotListed => "not-listed",
        Rejection::Suspended => "suspended",
        Rejection::Holiday(_) => "holiday",
        Rejection::Closed | Rejection::EndedByEvent { .. } => "closed",
        Rejection::Break => "break",
        Rejection::CutOffPassed { .. } => "cut-off-passed",
        Rejection::CodeNotEligible { .. } => "code-not-eligible",
        _ => "other",
    }
}

impl Verdict<'_> {
    /// Whether the order fails for a cause of the symbol's own, and not for its market's hours.
    fn is_due_to_life(&self) -> bool {
        let Question { schedule, instrument, mode, instant, day } = self.question;
        let is_over = || {
            let last = schedule.timeline(instrument, mode).last_trade(instant);
            last.is_some_and(|last| last.at() <= instant)
        };
        let lacks_session = || {
            let phase = |instrument| schedule.phase_at(instrument, mode, instant);
            let admitted = instrument.with_sessions(Session::ALL);
            instrument.stated_sessions().next().is_none()
                && admitted.is_some_and(|admitted| phase(admitted) != phase(instrument))
        };
        self.result.is_err() && (life::is_stopped(&day) || is_over() || lacks_session())
    }
}

impl fmt::Display for Verdict<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.result {
            Ok(phase) => writeln!(f, "pass: {phase}")?,
            Err(rejection) => writeln!(f, "rejected: {rejection}")?,
        }
        if self.is_due_to_life() {
            life::write_facts(f, &self.question.day)?;
        }
        self.question.write_doubts(f)
    }
}

impl Answer for Verdict<'_> {
    fn json(&self) -> Value {
        self.question.json(json!({
            "passes": self.result.is_ok(),
            "phase": self.result.ok(),
            "reason": self.result.err().map(reason),
            "message": self.result.err().map(|rejection| rejection.to_string()),
            "facts": life::facts_json(&self.question.day),
            "admission": self.question.admission(),
        }))
    }

    fn status(&self) -> Status {
        if self.result.is_ok() { Status::Answered } else { Status::Rejected }
    }
}
