//! How long a bar is, and which of its ends it is stamped with.

use std::fmt;

use clap::ValueEnum;

const MINUTE: u32 = 60;
const HOUR: u32 = 60 * MINUTE;
const DAY: u32 = 24 * HOUR;
const MOST_DAYS: u32 = 366;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Length {
    /// The row is a tick, and no bar.
    Instant,
    /// Less than a day.
    Seconds(u32),
    Days(u32),
    Month,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Edge {
    Start,
    End,
}

impl Length {
    pub fn from_option(text: &str) -> Result<Self, &'static str> {
        let none = text.eq_ignore_ascii_case("none").then_some(Self::Instant);
        none.or_else(|| Self::with_unit(text.trim()))
            .ok_or("write a length such as 30s, 5m, 1h, 1d, 1w or 1mo, or none for instants")
    }

    /// A cell of `<PER>`, in which a bare number is minutes.
    pub fn from_period(text: &str) -> Option<Self> {
        let minutes = text.split_once(['.', ',']).filter(|(_, it)| it.bytes().all(|it| it == b'0'));
        match (&*text.to_lowercase(), minutes.map_or(text, |it| it.0).parse()) {
            ("t" | "tick" | "ticks", _) | (_, Ok(0)) => Some(Self::Instant),
            (_, Ok(minutes)) => Self::of(minutes, MINUTE),
            ("h" | "hourly", _) => Some(Self::Seconds(HOUR)),
            ("d" | "day" | "daily", _) => Some(Self::Days(1)),
            ("w" | "week" | "weekly", _) => Some(Self::Days(7)),
            ("m" | "mn" | "month" | "monthly", _) => Some(Self::Month),
            _ => Self::with_unit(text),
        }
    }

    /// `5m`, or `M5` as some terminals write it.
    fn with_unit(text: &str) -> Option<Self> {
        let unit = text.trim_matches(|letter: char| letter.is_ascii_digit());
        let count = text.strip_suffix(unit).or_else(|| text.strip_prefix(unit))?.parse().ok()?;
        match &*unit.trim().to_lowercase() {
            // Some vendors mean a month by this, and others a minute.
            _ if text == "1M" => None,
            "s" | "sec" => Self::of(count, 1),
            "m" | "min" => Self::of(count, MINUTE),
            "h" | "hour" => Self::of(count, HOUR),
            "d" | "day" => Self::of(count, DAY),
            "w" | "week" => Self::of(count, 7 * DAY),
            "mo" | "mn" | "month" => (count == 1).then_some(Self::Month),
            _ => None,
        }
    }

    fn of(count: u32, unit: u32) -> Option<Self> {
        match count.checked_mul(unit)? {
            0 => None,
            seconds @ ..DAY => Some(Self::Seconds(seconds)),
            seconds => (seconds.is_multiple_of(DAY) && seconds / DAY <= MOST_DAYS)
                .then_some(Self::Days(seconds / DAY)),
        }
    }
}

/// As `--bars` takes it.
impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Instant => f.write_str("none"),
            Self::Seconds(seconds) if seconds.is_multiple_of(HOUR) => {
                write!(f, "{}h", seconds / HOUR)
            }
            Self::Seconds(seconds) if seconds.is_multiple_of(MINUTE) => {
                write!(f, "{}m", seconds / MINUTE)
            }
            Self::Seconds(seconds) => write!(f, "{seconds}s"),
            Self::Days(7) => f.write_str("1w"),
            Self::Days(days) => write!(f, "{days}d"),
            Self::Month => f.write_str("1mo"),
        }
    }
}
