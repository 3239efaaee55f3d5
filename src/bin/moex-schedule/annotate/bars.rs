//! How long a bar is, and which of its ends it is stamped with.

use clap::ValueEnum;

const MINUTE: u32 = 60;
const HOUR: u32 = 60 * MINUTE;
const DAY: u32 = 24 * HOUR;
const MOST_DAYS: u32 = 366;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Length {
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
        Self::with_unit(text.trim()).ok_or("write a length such as 30s, 5m, 1h, 1d, 1w or 1mo")
    }

    /// A cell of `<PER>`, in which a bare number is minutes. A tick has no length.
    pub fn from_period(text: &str) -> Result<Option<Self>, String> {
        let minutes = text.split_once(['.', ',']).filter(|(_, it)| it.bytes().all(|it| it == b'0'));
        let length = match (&*text.to_lowercase(), minutes.map_or(text, |it| it.0).parse()) {
            ("t" | "tick" | "ticks", _) | (_, Ok(0)) => return Ok(None),
            (_, Ok(minutes)) => Self::of(minutes, MINUTE),
            ("h" | "hourly", _) => Some(Self::Seconds(HOUR)),
            ("d" | "day" | "daily", _) => Some(Self::Days(1)),
            ("w" | "week" | "weekly", _) => Some(Self::Days(7)),
            ("m" | "mn" | "month" | "monthly", _) => Some(Self::Month),
            _ => Self::with_unit(text),
        };
        length.map(Some).ok_or_else(|| text.into())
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
