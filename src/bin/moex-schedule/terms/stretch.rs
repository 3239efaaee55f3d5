//! Finding where an answer changes within a day.

use moex_schedule::Day;
use time::{OffsetDateTime, SignedDuration};

use crate::moscow::Clock;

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

/// A value can change inside a span. So this looks a minute ahead, and goes by seconds through a
/// minute in which something changes.
pub fn stretches<T: Copy + PartialEq>(
    day: &Day<'_>,
    value_at: impl Fn(OffsetDateTime) -> Option<T>,
) -> Vec<Stretch<T>> {
    let mut stretches: Vec<Stretch<T>> = Vec::new();
    for span in day.spans().filter(|span| span.phase().accepts_orders()) {
        let (mut start, last_end) = (span.start(), span.end());
        while start < last_end {
            let (value, ahead) = (value_at(start), last_end.min(start + SignedDuration::MINUTE));
            let is_steady = value_at(ahead - SignedDuration::SECOND) == value;
            let end = if is_steady { ahead } else { start + SignedDuration::SECOND };
            match (stretches.last_mut(), value) {
                (Some(last), _) if last.end == start && value == Some(last.value) => last.end = end,
                (_, Some(value)) => stretches.push(Stretch { start, end, value }),
                (_, None) => {}
            }
            start = end;
        }
    }
    stretches
}
