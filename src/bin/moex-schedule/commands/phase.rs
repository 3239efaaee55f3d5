//! `phase`: the span around an instant, the next one, the dates of a trade made then, and how far
//! the symbol and the data go.

use std::fmt;

use moex_schedule::{LastTrade, NotCovered, Session, Span, ValueDate};
use serde_json::{Value, json};
use time::{Date, OffsetDateTime};

use crate::{
    input::question::Question,
    output::{
        answer::{Answer, span_json},
        life,
        moscow::rfc3339,
        outcome::Failure,
    },
};

/// What lies ahead may not be covered although the instant is.
struct Spans<'a> {
    question: Question<'a>,
    span: Span,
    next: Result<Span, NotCovered>,
    session: Option<Session>,
    trade_date: Result<Option<Date>, NotCovered>,
    value_date: Result<Option<ValueDate>, NotCovered>,
    last_trade: Option<LastTrade>,
    known_until: OffsetDateTime,
}

pub fn answer(question: Question<'_>) -> Result<impl Answer, Failure> {
    let Question { schedule, instrument, mode, instant, .. } = question;
    let span = schedule.span_at(instrument, mode, instant)?;
    let trade_date = schedule.trade_date_at(instrument, mode, instant);
    let value_date = |date| schedule.value_date(instrument, date);
    let timeline = schedule.timeline(instrument, mode);
    Ok(Spans {
        question,
        span,
        next: schedule.span_at(instrument, mode, span.end()),
        session: schedule.session_at(instrument, mode, instant)?,
        trade_date,
        value_date: trade_date.ok().flatten().map_or(Ok(None), value_date),
        last_trade: timeline.last_trade(instant),
        known_until: timeline.known_until(instant),
    })
}

impl Spans<'_> {
    fn write_dates(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.trade_date {
            Ok(Some(date)) => writeln!(f, "trade date: {date}")?,
            Ok(None) => return Ok(()),
            Err(_) => return writeln!(f, "trade date: not covered"),
        }
        match self.value_date {
            Ok(Some(value)) => {
                let far = value.far().map(|far| format!(", far leg {far}")).unwrap_or_default();
                writeln!(f, "value date: {}{far} ({})", value.near(), value.evidence())
            }
            Ok(None) => writeln!(f, "value date: not known"),
            Err(_) => writeln!(f, "value date: not covered"),
        }
    }
}

impl fmt::Display for Spans<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.span)?;
        match self.next {
            Ok(next) => writeln!(f, "next: {next}")?,
            Err(gap) if gap.date().is_some() => writeln!(f, "next: unknown; {gap}")?,
            Err(beyond) => writeln!(f, "next: unknown; the coverage ends with {}", beyond.last())?,
        }
        self.session.iter().try_for_each(|session| writeln!(f, "session: {session}"))?;
        self.write_dates(f)?;
        life::write_last_trade(f, self.last_trade)?;
        writeln!(f, "known until: {}", rfc3339(self.known_until))?;
        life::write_facts(f, &self.question.day)?;
        self.question.write_doubts(f)
    }
}

impl Answer for Spans<'_> {
    fn json(&self) -> Value {
        let date = |date: Option<Date>| json!(date.map(|date| date.to_string()));
        let value = self.value_date.ok().flatten();
        let mut answer = span_json(self.span);
        answer["next"] = json!(self.next.ok().map(span_json));
        answer["session"] = json!(self.session.map(Session::as_str));
        answer["trade_date"] = date(self.trade_date.ok().flatten());
        answer["value_date"] = date(value.map(|dates| dates.near()));
        answer["far_value_date"] = date(value.and_then(|dates| dates.far()));
        answer["value_date_evidence"] = json!(value.map(|dates| dates.evidence()));
        life::add_last_trade(&mut answer, self.last_trade);
        answer["known_until"] = json!(rfc3339(self.known_until));
        answer["facts"] = life::facts_json(&self.question.day);
        answer["admission"] = json!(self.question.admission());
        self.question.json(answer)
    }
}
