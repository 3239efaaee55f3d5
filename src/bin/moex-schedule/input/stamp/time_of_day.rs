//! A reading of the clock, from 00:00 to 24:00.

use time::{Date, OffsetDateTime, Time, UtcOffset};

use super::Flaw;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TimeOfDay {
    At(Time),
    /// 24:00, the midnight that ends the day.
    End,
}

impl TimeOfDay {
    #[inline]
    pub fn new(hour: u8, minute: u8, second: u8, nanos: u32) -> Result<Self, Flaw> {
        match (hour, minute, second, nanos) {
            (24, 0, 0, 0) => Ok(Self::End),
            _ => Ok(Self::At(Time::from_hms_nano(hour, minute, second, nanos)?)),
        }
    }

    pub const fn before_midnight(self) -> Option<Time> {
        if let Self::At(time) = self { Some(time) } else { None }
    }

    #[inline]
    pub fn on(self, date: Date, offset: UtcOffset) -> OffsetDateTime {
        match self {
            Self::At(time) => date.with_time(time).assume_offset(offset),
            Self::End => date.next_day().unwrap_or(date).midnight().assume_offset(offset),
        }
    }
}
