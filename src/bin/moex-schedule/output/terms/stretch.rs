//! The parts of a day, joined where they say the same.

use moex_schedule::Span;
use time::OffsetDateTime;

use crate::output::moscow::Clock;

/// An interval in which orders are accepted and one value holds.
#[derive(Debug, Clone, Copy)]
pub struct Stretch<T> {
    pub start: OffsetDateTime,
    pub end: OffsetDateTime,
    pub value: T,
}

impl<T> Stretch<T> {
    pub fn hours(&self) -> String {
        format!("{}-{}", Clock::of(self.start.time()), Clock::of_end(self.end.time()))
    }
}

pub fn stretches<T: PartialEq>(parts: impl Iterator<Item = (Span, T)>) -> Vec<Stretch<T>> {
    let mut stretches: Vec<Stretch<T>> = Vec::new();
    for (span, value) in parts {
        match stretches.last_mut() {
            Some(last) if last.end == span.start() && last.value == value => last.end = span.end(),
            _ => stretches.push(Stretch { start: span.start(), end: span.end(), value }),
        }
    }
    stretches
}
