//! Writing an answer, for a person or as JSON.

use std::{fmt, io::Write};

use moex_schedule::Span;
use serde_json::{Value, json};

use crate::output::{
    escape,
    moscow::rfc3339,
    outcome::{Failure, Status},
};

#[derive(Debug, Clone, Copy)]
pub enum Format {
    Text,
    Json,
}

/// It displays as whole lines of text, which may be coloured.
pub trait Answer: fmt::Display {
    /// A released interface: `docs/cli.md` lists the keys, and they are only ever added to.
    fn json(&self) -> Value;

    fn status(&self) -> Status {
        Status::Answered
    }
}

/// The status outlives a closed pipe, so that a rejected order never looks like a pass.
pub fn print(answer: &impl Answer, format: Format) -> Result<Status, Failure> {
    let text = match format {
        Format::Text => answer.to_string(),
        Format::Json => format!("{}\n", escape::json(&answer.json())),
    };
    // This stream drops colours in a pipe and under NO_COLOR.
    let mut out = anstream::stdout().lock();
    let written = out.write_all(text.as_bytes()).and_then(|()| out.flush());
    written.or_else(Failure::unless_closed_pipe)?;
    Ok(answer.status())
}

pub fn span_json(span: Span) -> Value {
    json!({ "phase": span.phase(), "start": rfc3339(span.start()), "end": rfc3339(span.end()) })
}
