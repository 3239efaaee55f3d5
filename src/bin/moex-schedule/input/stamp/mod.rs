//! Dates and times as people and programs write them, for arguments and CSV cells alike.

mod error;
mod number;
mod scanner;
mod time_of_day;
mod usual;
mod written;

use clap::{Args, ValueEnum};
use time::{Date, OffsetDateTime, Time, UtcOffset};

pub use self::{
    error::{Flaw, StampError},
    time_of_day::TimeOfDay,
    written::zone,
};
use self::{number::Number, scanner::Digits};
use crate::output::moscow;

/// What a piece of text says about when.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stamp {
    Instant(OffsetDateTime),
    /// A date and a time with no offset.
    Local(Date, TimeOfDay),
    Date(Date),
    TimeOfDay(TimeOfDay, Option<UtcOffset>),
}

/// What the user has said about forms that could be read in two ways.
#[derive(Debug, Clone, Copy, Default, Args)]
pub struct Notation {
    /// How to read a date such as 03/04/2026
    #[arg(long, value_name = "ORDER")]
    date_order: Option<DateOrder>,
    /// Read a time of day of up to four digits as hours and minutes
    #[arg(long)]
    hhmm: bool,
    /// The zone of times with no offset: UTC, or an offset such as +05:00
    /// [default: Moscow]
    #[arg(long, value_parser = zone, allow_hyphen_values = true)]
    zone: Option<UtcOffset>,
    #[arg(skip)]
    log_times: LogTimes,
}

/// When a number is HHMMSS followed by milli- or microseconds, as in the exchange's logs.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum LogTimes {
    /// In an argument such a number is more likely a Unix time that lost a digit.
    #[default]
    Never,
    /// Twelve digits may also be YYYYMMDDHHMM.
    UnlessDated,
    Always,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum DateOrder {
    Dmy,
    Mdy,
    Ymd,
}

impl DateOrder {
    #[inline]
    fn date(self, [first, second, third]: [Digits<'_>; 3]) -> Result<Date, Flaw> {
        let (year, month, day) = match self {
            Self::Dmy => (third, second, first),
            Self::Mdy => (third, first, second),
            Self::Ymd => (first, second, third),
        };
        year.year_with(month.small()?, day.small()?)
    }
}

impl Notation {
    pub fn in_order(order: DateOrder) -> Self {
        Self { date_order: Some(order), ..Self::default() }
    }

    pub const fn with(self, log_times: LogTimes) -> Self {
        Self { log_times, ..self }
    }

    pub fn in_zone(self, zone: Option<UtcOffset>) -> Self {
        Self { zone: zone.or(self.zone), ..self }
    }

    pub fn or_zone(self, zone: Option<UtcOffset>) -> Self {
        Self { zone: self.zone.or(zone), ..self }
    }

    pub const fn has_zone(self) -> bool {
        self.zone.is_some()
    }

    pub fn zone(self) -> UtcOffset {
        self.zone.unwrap_or(moscow::OFFSET)
    }

    #[inline]
    pub fn read(self, text: &str) -> Result<Stamp, StampError> {
        usual::stamp(text, self.date_order).map_or_else(|| self.read_any(text), Ok)
    }

    fn read_any(self, text: &str) -> Result<Stamp, StampError> {
        let text = text.trim();
        let stamp = match Number::new(text) {
            _ if text.is_empty() => Err(Flaw::Empty),
            Some(number) => number.stamp(self),
            None => written::stamp(text, self),
        };
        let ungrouped =
            |flaw| Number::new(&number::ungrouped(text).ok_or(flaw)?).ok_or(flaw)?.stamp(self);
        stamp.or_else(ungrouped).map_err(|flaw| flaw.in_text(text))
    }

    /// A date, or the date of an instant in the zone.
    pub fn date(self, text: &str) -> Result<Date, StampError> {
        if let Some(Stamp::Date(date) | Stamp::Local(date, _)) = usual::stamp(text, self.date_order)
        {
            return Ok(date);
        }
        let short = |text: &str| Number::new(text)?.short_date(self.date_order);
        let is_grouped = || text.chars().count() == "YYM MDD".len();
        let grouped = || is_grouped().then(|| short(&number::ungrouped(text)?))?;
        if let Some(date) = short(text).or_else(grouped) {
            return date.map_err(|flaw| flaw.in_text(text));
        }
        match self.read(text)? {
            Stamp::Date(date) | Stamp::Local(date, _) => Ok(date),
            Stamp::Instant(at) => Ok(at.checked_to_offset(self.zone()).unwrap_or(at).date()),
            Stamp::TimeOfDay(..) => Err(Flaw::NoDate.in_text(text)),
        }
    }
}

/// An argument that is a date.
pub fn date(text: &str) -> Result<Date, StampError> {
    Notation::default().date(text)
}

/// An argument that is an instant, or a time of day on the given date.
pub fn instant_on(date: Date, text: &str) -> Result<OffsetDateTime, StampError> {
    let (date, time, offset) = match Notation::default().read(text)? {
        Stamp::Instant(instant) => return Ok(instant),
        Stamp::Local(date, time) => (date, time, None),
        Stamp::TimeOfDay(time, offset) => (date, time, offset),
        Stamp::Date(_) => return Err(Flaw::NoTimeOfDay.in_text(text)),
    };
    Ok(time.on(date, offset.unwrap_or(moscow::OFFSET)))
}

/// An argument that is an instant, or a time of day today.
pub fn instant_or_now(text: Option<&str>) -> Result<OffsetDateTime, StampError> {
    let now = moscow::now();
    text.map_or(Ok(now), |text| instant_on(now.date(), text))
}

pub fn moscow_time_of_day(text: &str) -> Result<Time, &'static str> {
    let time = match Notation::default().read(text) {
        Ok(Stamp::TimeOfDay(time, offset)) if offset.is_none_or(|it| it == moscow::OFFSET) => {
            time.before_midnight()
        }
        _ => None,
    };
    time.ok_or("write a Moscow time of day as HH:MM")
}
