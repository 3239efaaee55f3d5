//! A day as JSON.

use moex_schedule::{Extract, Mode, NotCovered, Report};
use serde_json::{Value, json};
use time::{OffsetDateTime, Time};

use super::{ModeDay, Overview};
use crate::output::{
    admission::Assumed,
    answer::{Answer, span_json},
    life,
    moscow::{Clock, rfc3339},
    terms::{Arrival, Sitting, Stretch},
};

impl Answer for Overview<'_> {
    fn json(&self) -> Value {
        let mut answer = json!({
            "symbol": self.instrument.as_str(),
            "date": self.date.to_string(),
            "modes": self.rows.iter().map(row).collect::<Value>(),
            "not_covered": self.not_covered.iter().map(not_covered).collect::<Value>(),
            "admission": self.admission.as_ref().map(Assumed::to_string),
        });
        life::add_last_trade(&mut answer, self.last_trade);
        answer
    }
}

fn row(row: &ModeDay<'_>) -> Value {
    let why = row.day.explanation();
    let sources = (why.edition().map(|edition| edition.source()).into_iter())
        .chain(why.amendments().map(|amendment| amendment.source()))
        .chain(why.calendar_sources())
        .map(|source| json!({ "citation": source.citation(), "evidence": source.evidence() }));
    json!({
        "mode": row.mode,
        "spans": row.day.spans().map(span_json).collect::<Value>(),
        "closure": why.closure().map(|closure| closure.to_string()),
        "cut_offs": cut_offs(row),
        "sessions": row.sessions.iter().map(session).collect::<Value>(),
        "extracts": row.extracts.usual.iter().map(extract).collect::<Value>(),
        "extracts_after_early_end": row.extracts.after_early_end.iter().map(early).collect::<Value>(),
        "extract_after_notice_seconds": row.extracts.after_notice.map(|wait| wait.whole_seconds()),
        "reports": row.day.reports().ok().map(|reports| reports.map(report).collect::<Value>()),
        "edition": why.edition().map(|edition| edition.name()),
        "sources": sources.collect::<Value>(),
        "facts": life::facts_json(&row.day),
        "evidence": why.evidence(),
    })
}

fn not_covered((mode, error): &(Mode, NotCovered)) -> Value {
    json!({ "mode": mode, "message": error.to_string() })
}

fn cut_offs(row: &ModeDay<'_>) -> Vec<Value> {
    let mut choices = Vec::new();
    for (kind, offer) in row.cut_offs() {
        choices.extend(offer.choices().map(|(start, end)| {
            json!({
                "kind": kind.as_str(),
                "start": Clock::of(start).with_seconds(),
                "end": end.map(|end| Clock::of_end(end).with_seconds()),
            })
        }));
    }
    choices
}

fn session(stretch: &Stretch<Sitting>) -> Value {
    json!({
        "session": stretch.value.session.as_str(),
        "start": rfc3339(stretch.start),
        "end": rfc3339(stretch.end),
        "trade_date": stretch.value.trade_date.map(|date| date.to_string()),
        "codes": stretch.value.codes.map(|codes| codes.iter().map(|code| code.as_str()).collect::<Value>()),
    })
}

fn extract(stretch: &Stretch<Arrival>) -> Value {
    json!({
        "start": rfc3339(stretch.start),
        "end": rfc3339(stretch.end),
        "timing": stretch.value.timing().as_str(),
        "at": if let Arrival::At(extract) = stretch.value { Some(rfc3339(extract.at())) } else { None },
        "inferred": stretch.value.is_inferred(),
    })
}

fn early((end, extract): &(Time, Extract)) -> Value {
    json!({
        "early_end": Clock::of(*end).with_seconds(),
        "timing": extract.timing().as_str(),
        "at": rfc3339(extract.at()),
        "inferred": extract.is_inferred(),
    })
}

fn report((report, by): (Report, OffsetDateTime)) -> Value {
    json!({ "report": report.as_str(), "by": rfc3339(by), "on_request": report.is_on_request() })
}
