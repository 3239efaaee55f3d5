//! Stamps that are one number. Its count of digits says what it is.

use time::{Date, OffsetDateTime, Time};

use super::{
    DateOrder, Flaw, LogTimes, Notation, Stamp, TimeOfDay,
    scanner::{Digits, Scanner},
};

#[derive(Debug, Clone, Copy)]
pub struct Number<'a> {
    whole: Digits<'a>,
    fraction: Digits<'a>,
    exponent: Option<Digits<'a>>,
}

impl<'a> Number<'a> {
    #[inline]
    pub fn new(text: &'a str) -> Option<Self> {
        let mut scanner = Scanner(text);
        let (whole, fraction) = (scanner.digits(), scanner.fraction());
        let exponent = scanner.one_of(['e', 'E']).map(|_| {
            scanner.one_of(['+']);
            scanner.digits()
        });
        (scanner.is_done() && whole.len() > 0).then_some(Self { whole, fraction, exponent })
    }

    pub fn stamp(self, notation: Notation) -> Result<Stamp, Flaw> {
        let Self { whole, fraction, exponent } = self;
        if let Some(exponent) = exponent {
            return self.shifted(exponent.small()?.into(), notation);
        }
        let is_whole = fraction.billionths() == 0;
        let is_cell = notation.log_times != LogTimes::Never && is_whole;
        let has_century = || matches!(whole.split_at(2).0.value(), 19 | 20);
        match whole.len() {
            // A spreadsheet leaves this much of 000000.
            1..=4 if is_cell && whole.value() == 0 => {
                Ok(Stamp::TimeOfDay(TimeOfDay::At(Time::MIDNIGHT), None))
            }
            3 | 4 if !notation.hhmm => Err(Flaw::AmbiguousTime),
            1 | 2 if !notation.hhmm => Err(Flaw::Unreadable),
            5 if !is_whole => Err(Flaw::DayCount),
            1..=4 if !is_whole => Err(Flaw::Unreadable),
            1..=5 => Ok(Stamp::TimeOfDay(whole.packed_time(Digits::default())?, None)),
            6 => Ok(Stamp::TimeOfDay(whole.packed_time(fraction)?, None)),
            8 if is_cell && !has_century() => self.log_time(3),
            8 if is_whole => whole.yyyymmdd().map(Stamp::Date),
            // Every instant that a schedule can cover has 10 digits in Unix seconds.
            10 | 13 | 16 | 19 => self.unix(),
            9 if is_cell => self.log_time(3),
            11 if is_cell => self.log_time(6),
            12 if is_cell && (notation.log_times == LogTimes::Always || !has_century()) => {
                self.log_time(6)
            }
            12 if is_cell => self.dated().or_else(|_| self.log_time(6)),
            12 | 14 => self.dated(),
            17 | 20 if is_whole => {
                let (whole, fraction) = whole.split_at(14);
                Self { whole, fraction, exponent }.dated()
            }
            _ => Err(Flaw::Unreadable),
        }
    }

    fn dated(self) -> Result<Stamp, Flaw> {
        let (date, time) = self.whole.split_at(8);
        Ok(Stamp::Local(date.yyyymmdd()?, time.packed_time(self.fraction)?))
    }

    /// The hour may have lost its zero, so the digits below a second are counted from the right.
    fn log_time(self, places: usize) -> Result<Stamp, Flaw> {
        let (time, fraction) = self.whole.split_at(self.whole.len() - places);
        Ok(Stamp::TimeOfDay(time.packed_time(fraction)?, None))
    }

    /// Five or six digits where a date is wanted. Anywhere else they are a time of day.
    pub fn short_date(self, order: Option<DateOrder>) -> Option<Result<Date, Flaw>> {
        let len = Some(self.whole.len()).filter(|len| matches!(len, 5 | 6))?;
        let (first, rest) = self.whole.split_at(len - 4);
        let (second, third) = rest.split_at(2);
        let date = order.map_or(Err(Flaw::AmbiguousDate), |it| it.date([first, second, third]));
        // No day number of these years is also a date that has lost its first zero.
        Some(if len == 5 { date.or(Err(Flaw::DayCount)) } else { date })
    }

    fn unix(self) -> Result<Stamp, Flaw> {
        let (seconds, below) = self.whole.split_at(10);
        let nanos =
            below.billionths() + self.fraction.billionths() / 10_u32.pow(below.len() as u32);
        let instant = OffsetDateTime::from_unix_timestamp(seconds.value() as i64)?;
        Ok(Stamp::Instant(instant.replace_nanosecond(nanos)?))
    }

    /// Scientific notation is read only if it spells out every digit before the point.
    fn shifted(self, places: usize, notation: Notation) -> Result<Stamp, Flaw> {
        let (moved, left) = self.fraction.split_at(places);
        if moved.len() < places {
            return Err(Flaw::LostDigits);
        }
        let plain = format!("{}{}.{}", self.whole.as_str(), moved.as_str(), left.as_str());
        Number::new(&plain).ok_or(Flaw::Unreadable)?.stamp(notation)
    }
}

/// The digits of a number that a spreadsheet has set in thousands, as `20 260 115`.
pub fn ungrouped(text: &str) -> Option<String> {
    let separator = text.chars().find(|letter| !letter.is_ascii_digit())?;
    let groups: Vec<_> = text.split(separator).collect();
    // A lone point or comma may be a decimal one.
    let is_grouping =
        separator.is_whitespace() || (matches!(separator, '.' | ',') && groups.len() > 2);
    let are_thousands = groups[0].len() <= 3 && groups[1..].iter().all(|group| group.len() == 3);
    (is_grouping && are_thousands).then(|| groups.concat())
}
