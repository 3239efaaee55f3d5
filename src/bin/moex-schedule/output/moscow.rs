//! Moscow time, and how it is written.

use std::fmt;

use time::{Date, OffsetDateTime, Time, UtcOffset, format_description::well_known::Rfc3339};

pub const OFFSET: UtcOffset = match UtcOffset::from_hms(3, 0, 0) {
    Ok(offset) => offset,
    Err(_) => UtcOffset::UTC,
};

pub fn now() -> OffsetDateTime {
    of(OffsetDateTime::now_utc().truncate_to_second())
}

/// An instant at the very end of `time`'s range keeps its offset. No schedule covers it.
pub fn of(instant: OffsetDateTime) -> OffsetDateTime {
    instant.checked_to_offset(OFFSET).unwrap_or(instant)
}

pub const fn midnight(date: Date) -> OffsetDateTime {
    date.midnight().assume_offset(OFFSET)
}

/// Both ends are included.
pub fn dates(first: Date, last: Date) -> impl Iterator<Item = Date> {
    std::iter::successors(Some(first), |date| date.next_day()).take_while(move |date| *date <= last)
}

/// Formatting fails only for years that no schedule covers.
pub fn rfc3339(instant: OffsetDateTime) -> String {
    of(instant).format(&Rfc3339).unwrap_or_default()
}

/// Seconds since midnight. Unlike [`Time`] it can be 24:00. It displays seconds only if it has any.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Clock(pub u32);

impl Clock {
    pub const HOUR: u32 = 3600;
    pub const END: Self = Self(24 * Self::HOUR);

    pub fn of(time: Time) -> Self {
        Self((time - Time::MIDNIGHT).whole_seconds() as u32)
    }

    /// An interval that ends at midnight ends with its day.
    pub fn of_end(time: Time) -> Self {
        if time == Time::MIDNIGHT { Self::END } else { Self::of(time) }
    }

    pub fn with_seconds(self) -> String {
        format!("{:02}:{:02}:{:02}", self.0 / Self::HOUR, self.0 / 60 % 60, self.0 % 60)
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.with_seconds();
        f.write_str(text.strip_suffix(":00").unwrap_or(&text))
    }
}
