//! Why text gives no date or time.

use std::fmt;

use crate::output::escape::quoted;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Flaw {
    Empty,
    Unreadable,
    Impossible,
    AmbiguousDate,
    AmbiguousTime,
    LostDigits,
    DayCount,
    NoDate,
    NoTimeOfDay,
}

#[derive(Debug, Clone)]
pub struct StampError {
    pub flaw: Flaw,
    quoted_text: String,
}

impl Flaw {
    #[cold]
    pub fn in_text(self, text: &str) -> StampError {
        StampError { flaw: self, quoted_text: quoted(text) }
    }

    pub const fn summary(self) -> &'static str {
        match self {
            Self::Empty => "missing date or time",
            Self::Unreadable => "unreadable date or time",
            Self::Impossible => "no such date or time",
            Self::AmbiguousDate => "ambiguous date",
            Self::AmbiguousTime => "ambiguous time",
            Self::LostDigits => "digits lost to scientific notation",
            Self::DayCount => "spreadsheet day number",
            Self::NoDate => "no date",
            Self::NoTimeOfDay => "no time of day",
        }
    }

    const fn remedy(self) -> &'static str {
        match self {
            Self::Empty | Self::Unreadable => {
                "write YYYY-MM-DD HH:MM:SS, DD.MM.YYYY HH:MM, YYYYMMDD HHMMSS, RFC 3339 or a Unix time"
            }
            Self::Impossible => "check the month, the day, the hour and the offset",
            Self::AmbiguousDate => {
                "its parts fit more than one order: write YYYY-MM-DD, or give annotate --date-order"
            }
            Self::AmbiguousTime => {
                "it may be HHMM, or HHMMSS without its zeros: write HH:MM, or give annotate --hhmm"
            }
            Self::LostDigits => "export it again with the column formatted as text",
            Self::DayCount => "export it again with the column formatted as a date",
            Self::NoDate => "write the date too, or give annotate --date or --date-column",
            Self::NoTimeOfDay => {
                "midnight is not assumed: write the time too, or give annotate --bars 1d"
            }
        }
    }
}

impl fmt::Display for StampError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}; {}", self.flaw.summary(), self.quoted_text, self.flaw.remedy())
    }
}

impl std::error::Error for StampError {}

impl From<time::error::ComponentRange> for Flaw {
    fn from(_: time::error::ComponentRange) -> Self {
        Self::Impossible
    }
}
