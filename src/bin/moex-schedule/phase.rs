//! `phase`: the span around an instant, the next one, and the dates of a trade made then.

use std::fmt;

use moex_schedule::{NotCovered, Session, Span, ValueDate};
use serde_json::{Value, json};
use time::Date;

use crate::{
    answer::{Answer, span_json},
    outcome::Failure,
    question::Question,
};

/// What lies ahead may not be covered although the instant is.
struct Spans<'a> {
    question: Question<'a>,
    span: Span,
    next: Result<Span, NotCovered>,
    session: Option<Session>,
    trade_date: Result<Option<Date>, NotCovered>,
    value_date: Result<Option<ValueDate>, NotCovered>,
}

pub fn answer(question: Question<'_>) -> Result<impl Answer, Failure> {
    let Question { schedule, instrument, mode, instant, .. } = question;
    let span = schedule.span_at(instrument, mode, instant)?;
    let trade_date = schedule.trade_date_at(instrument, mode, instant);
    let value_date = |date| schedule.value_date(instrument, date);
    Ok(Spans {
        question,
        span,
        next: schedule.span_at(instrument, mode, span.end()),
        session: schedule.session_at(instrument, mode, instant)?,
        trade_date,
        value_date: trade_date.ok().flatten().map_or(Ok(None), value_date),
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
        answer["value_date"] = date(value.map(|it| it.near()));
        answer["far_value_date"] = date(value.and_then(|it| it.far()));
        answer["value_date_evidence"] = json!(value.map(|it| it.evidence()));
        answer["admission"] = json!(self.question.admission());
        self.question.json(answer)
    }
}
