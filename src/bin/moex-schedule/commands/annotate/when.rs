//! The time that a row stands for: an instant, or a bar.

use moex_schedule::{NotCovered, Phase, Timeline, UnixNanos};
use time::{Date, OffsetDateTime, Time};

use super::bars::{Edge, Length};
use crate::output::moscow;

pub const SECOND: i64 = 1_000_000_000;
pub const MINUTE: i64 = 60 * SECOND;
pub const DAY: i64 = 24 * 60 * MINUTE;
const MOSCOW_OFFSET: i64 = moscow::OFFSET.whole_seconds() as i64 * SECOND;
/// No trade is booked further ahead, even over the New Year.
const MOST_DAYS_AHEAD: i64 = 14;

/// `[start, end)` in Unix nanoseconds. They saturate, far outside every coverage.
#[derive(Debug, Clone, Copy)]
pub struct When {
    pub start: i64,
    pub end: i64,
    pub kind: Kind,
    /// How far the row would move if its time were UTC. It stays if it or the user gave a zone.
    pub shift_if_utc: i64,
    /// Whether its date came apart from its time, and nothing shows it to be the calendar's.
    pub may_have_trade_date: bool,
    /// Whether the stamp is a midnight in its own zone, in Moscow or in UTC.
    pub is_at_midnight: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// An instant, for want of a sign that it is a bar.
    Instant,
    /// A bar whose stamp is taken for its start, although nothing says so.
    Presumed,
    /// An instant or a bar, as the file or the user says.
    Stated,
    WholeDays,
}

pub fn nanos(instant: OffsetDateTime) -> i64 {
    instant.unix_timestamp().saturating_mul(SECOND).saturating_add(instant.nanosecond().into())
}

impl When {
    pub fn instant(stamp: OffsetDateTime, lacks_zone: bool, may_have_trade_date: bool) -> Self {
        let at = nanos(stamp);
        let is_at_midnight = stamp.time() == Time::MIDNIGHT
            || [0, DAY - MOSCOW_OFFSET].contains(&at.rem_euclid(DAY));
        let shift_if_utc = if lacks_zone { MOSCOW_OFFSET } else { 0 };
        Self {
            start: at,
            end: at,
            kind: Kind::Instant,
            shift_if_utc,
            may_have_trade_date,
            is_at_midnight,
        }
    }

    pub fn midnight(date: Date) -> Self {
        Self::instant(date.midnight().assume_offset(moscow::OFFSET), false, false)
    }

    /// The bar of less than a day that this instant is the stamp of.
    pub fn bar(self, length: i64, edge: Option<Edge>) -> Self {
        let start = match edge {
            Some(Edge::End) if length >= MINUTE && self.start % MINUTE >= MINUTE - SECOND => {
                after_last_second(self.start).saturating_sub(length)
            }
            Some(Edge::End) => self.start.saturating_sub(length),
            _ => self.start,
        };
        let kind = if edge.is_some() { Kind::Stated } else { Kind::Presumed };
        Self { start, end: start.saturating_add(length), kind, ..self }
    }

    /// The bar from this instant to another. ISS gives a bar's last second, and others its end.
    pub fn until(self, end: OffsetDateTime) -> Option<Self> {
        let end = Some(nanos(end)).filter(|end| *end >= self.start)?;
        // A spreadsheet drops the seconds, and so leaves the last minute: 09:50 to 09:59.
        let is_round = |at: i64| at % (5 * MINUTE) == 0;
        let next_minute = end.saturating_add(MINUTE);
        let end = match end % MINUTE {
            0 if end == self.start || (is_round(self.start) && is_round(next_minute)) => {
                next_minute
            }
            0 => end,
            _ => after_last_second(end),
        };
        let is_days = self.is_at_midnight && end.saturating_sub(self.start) >= DAY;
        Some(Self { end, kind: if is_days { Kind::WholeDays } else { Kind::Stated }, ..self })
    }

    /// The bar of whole Moscow days whose stamp is on the date of this instant.
    pub fn day(self, length: Length, edge: Option<Edge>) -> Self {
        let (before, count) = match length {
            Length::Month => self.date().map_or((0, 1), |date| {
                (i64::from(date.day()) - 1, date.month().length(date.year()).into())
            }),
            Length::Days(count) if edge == Some(Edge::End) => (i64::from(count) - 1, count.into()),
            Length::Days(count) => (0, count.into()),
            Length::Instant | Length::Seconds(_) => (0, 1_i64),
        };
        let start = (self.day_number() - before).saturating_mul(DAY).saturating_sub(MOSCOW_OFFSET);
        let shift_if_utc = (self.shifted(self.shift_if_utc).day_number() - self.day_number()) * DAY;
        let end = start.saturating_add(count * DAY);
        Self { start, end, kind: Kind::WholeDays, shift_if_utc, may_have_trade_date: false, ..self }
    }

    /// The same time of day on the last day on which it is booked to this date, if there is one.
    pub fn on_calendar(self, timeline: Timeline<'_>) -> Self {
        let date = self.date();
        for earlier in (0..=MOST_DAYS_AHEAD).map(|days| self.shifted(-days * DAY)) {
            match earlier.trade_date(timeline) {
                booked @ Some(_) if booked == date => return earlier,
                booked @ Some(_) if booked < date => break,
                _ => {}
            }
        }
        self
    }

    pub const fn length(self) -> i64 {
        self.end.saturating_sub(self.start)
    }

    /// Of its start, in Moscow.
    pub const fn day_number(self) -> i64 {
        self.start.saturating_add(MOSCOW_OFFSET).div_euclid(DAY)
    }

    fn date(self) -> Option<Date> {
        OffsetDateTime::from_unix_timestamp(self.day_number() * (DAY / SECOND))
            .ok()
            .map(OffsetDateTime::date)
    }

    pub fn trade_date(self, timeline: Timeline<'_>) -> Option<Date> {
        timeline.trade_date_of_bar(UnixNanos(self.start), UnixNanos(self.end)).ok()?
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
