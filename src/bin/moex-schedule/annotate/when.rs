//! The time that a row stands for: an instant, or a bar.

use moex_schedule::{NotCovered, Phase, Timeline, UnixNanos};
use time::{Date, OffsetDateTime, Time};

use super::bars::{Edge, Length};
use crate::moscow;

pub const SECOND: i64 = 1_000_000_000;
pub const MINUTE: i64 = 60 * SECOND;
pub const DAY: i64 = 24 * 60 * MINUTE;
pub const MOSCOW_OFFSET: i64 = moscow::OFFSET.whole_seconds() as i64 * SECOND;

/// `[start, end)` in Unix nanoseconds. They saturate, far outside every coverage.
#[derive(Debug, Clone, Copy)]
pub struct When {
    pub start: i64,
    pub end: i64,
    pub shape: Shape,
    /// Whether Moscow time was assumed, because neither the row nor the user gave a zone.
    pub lacks_zone: bool,
    /// Whether the stamp is a midnight in its own zone, in Moscow or in UTC.
    pub is_at_midnight: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Instant,
    /// A bar whose stamp is taken for its start, although nothing says so.
    Presumed,
    Bar,
    WholeDays,
}

pub fn nanos(instant: OffsetDateTime) -> i64 {
    instant.unix_timestamp().saturating_mul(SECOND).saturating_add(instant.nanosecond().into())
}

impl When {
    pub fn instant(stamp: OffsetDateTime, lacks_zone: bool) -> Self {
        let at = nanos(stamp);
        let is_at_midnight = stamp.time() == Time::MIDNIGHT
            || [0, DAY - MOSCOW_OFFSET].contains(&at.rem_euclid(DAY));
        Self { start: at, end: at, shape: Shape::Instant, lacks_zone, is_at_midnight }
    }

    /// The bar of less than a day that this instant is the stamp of. With no length, it is only the
    /// bar's first or last moment.
    pub fn bar(self, seconds: Option<u32>, edge: Option<Edge>) -> Self {
        let length = seconds.map_or(1, |seconds| i64::from(seconds) * SECOND);
        let start = match edge {
            Some(Edge::End) if length >= MINUTE && self.start % MINUTE >= MINUTE - SECOND => {
                after_last_second(self.start).saturating_sub(length)
            }
            Some(Edge::End) => self.start.saturating_sub(length),
            _ => self.start,
        };
        let shape = if edge.is_some() { Shape::Bar } else { Shape::Presumed };
        Self { start, end: start.saturating_add(length), shape, ..self }
    }

    /// The bar from this instant to another. ISS gives a bar's last second, and others its end.
    pub fn until(self, end: OffsetDateTime) -> Option<Self> {
        let end = Some(nanos(end)).filter(|end| *end >= self.start)?;
        let end = if end % MINUTE == 0 { end } else { after_last_second(end) };
        let is_days = self.is_at_midnight && end.saturating_sub(self.start) >= DAY;
        let shape = if is_days { Shape::WholeDays } else { Shape::Bar };
        Some(Self { end, shape, is_at_midnight: false, ..self })
    }

    /// The bar of whole Moscow days that a date is the stamp of.
    pub fn days(date: Date, length: Length, edge: Option<Edge>) -> Self {
        let (before, count) = match length {
            Length::Month => (i64::from(date.day()) - 1, date.month().length(date.year()).into()),
            Length::Days(count) if edge == Some(Edge::End) => (i64::from(count) - 1, count.into()),
            Length::Days(count) => (0, count.into()),
            Length::Seconds(_) => (0, 1_i64),
        };
        let start =
            nanos(date.midnight().assume_offset(moscow::OFFSET)).saturating_sub(before * DAY);
        let end = start.saturating_add(count * DAY);
        Self { start, end, shape: Shape::WholeDays, lacks_zone: false, is_at_midnight: false }
    }

    pub const fn shifted(self, nanos: i64) -> Self {
        Self {
            start: self.start.saturating_add(nanos),
            end: self.end.saturating_add(nanos),
            ..self
        }
    }

    /// An instant is a bar of no length.
    #[inline]
    pub fn phase(self, timeline: Timeline<'_>) -> Result<Phase, NotCovered> {
        timeline.phase_of_bar(UnixNanos(self.start), UnixNanos(self.end))
    }
}

const fn after_last_second(at: i64) -> i64 {
    (at - at % SECOND).saturating_add(SECOND)
}
