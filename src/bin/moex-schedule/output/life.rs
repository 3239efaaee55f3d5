//! What an answer owes to the life of one share or contract.

use std::fmt;

use moex_schedule::{Day, Fact, LastTrade, Phase};
use serde_json::{Value, json};

use crate::output::{escape::escaped, moscow::rfc3339};

/// Whether the symbol is not listed or is suspended all day. Its facts then say why.
pub fn is_stopped(day: &Day<'_>) -> bool {
    day.spans().all(|span| matches!(span.phase(), Phase::NotListed | Phase::Suspended))
}

pub fn phrase(fact: Fact<'_>) -> String {
    escaped(&format!("{fact} ({})", fact.evidence()))
}

pub fn write_facts(f: &mut fmt::Formatter<'_>, day: &Day<'_>) -> fmt::Result {
    day.explanation().facts().try_for_each(|fact| writeln!(f, "symbol: {}", phrase(fact)))
}

pub fn fact_json(fact: Fact<'_>) -> Value {
    json!({ "text": fact.to_string(), "evidence": fact.evidence(), "citation": fact.citation() })
}

pub fn facts_json(day: &Day<'_>) -> Value {
    day.explanation().facts().map(fact_json).collect()
}

pub fn write_last_trade(f: &mut fmt::Formatter<'_>, last: Option<LastTrade>) -> fmt::Result {
    let Some(last) = last else { return Ok(()) };
    writeln!(f, "last trade: {} ({})", rfc3339(last.at()), last.evidence())
}

pub fn add_last_trade(answer: &mut Value, last: Option<LastTrade>) {
    answer["last_trade"] = json!(last.map(|last| rfc3339(last.at())));
    answer["last_trade_evidence"] = json!(last.map(LastTrade::evidence));
}
