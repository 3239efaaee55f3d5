//! Times of day in Moscow, to the second.

use std::fmt;

use time::{Time, UtcOffset};

pub(crate) const SECONDS_PER_DAY: u32 = 86_400;
pub(crate) const NANOS_PER_SECOND: i64 = 1_000_000_000;

/// Moscow has been UTC+3 without a break since 2014, and no schedule may start before 2015.
pub(crate) const MOSCOW: UtcOffset = match UtcOffset::from_hms(3, 0, 0) {
    Ok(offset) => offset,
    Err(_) => UtcOffset::UTC,
};

/// Seconds since Moscow midnight. Unlike [`Time`] it can be 24:00, the end of the day.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Clock(pub(crate) u32);

impl Clock {
    pub(crate) const START: Self = Self(0);
    pub(crate) const END: Self = Self(SECONDS_PER_DAY);

    /// Drops any fraction of a second.
    #[inline]
    pub(crate) const fn from_time(time: Time) -> Self {
        let (hour, minute, second) = time.as_hms();
        Self(hour as u32 * 3600 + minute as u32 * 60 + second as u32)
    }

    /// 24:00 becomes midnight.
    pub(crate) fn to_time(self) -> Time {
        Time::MIDNIGHT + time::SignedDuration::seconds(self.0.into())
    }

    #[inline]
    pub(crate) const fn nanos(self) -> i64 {
        self.0 as i64 * NANOS_PER_SECOND
    }
}

impl fmt::Display for Clock {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02}:{:02}", self.0 / 3600, self.0 / 60 % 60)?;
        match self.0 % 60 {
            0 => Ok(()),
            second => write!(f, ":{second:02}"),
        }
    }
}

/// A length of time in seconds, at most a day.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Length(pub(crate) u32);

impl Length {
    pub(crate) const fn nanos(self) -> i64 {
        self.0 as i64 * NANOS_PER_SECOND
    }
}

/// The times of day `[start, end)`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Window {
    pub(crate) start: Clock,
    pub(crate) end: Clock,
}

impl Window {
    #[inline]
    pub(crate) fn contains(self, time: Clock) -> bool {
        time.0.wrapping_sub(self.start.0) < self.end.0.saturating_sub(self.start.0)
    }
}

impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.start, self.end)
    }
}
