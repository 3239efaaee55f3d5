//! Taking text apart from the left.

use time::{Date, Month};

use super::{Flaw, TimeOfDay};

#[derive(Debug, Clone, Copy)]
pub struct Scanner<'a>(pub &'a str);

/// A run of ASCII digits, which may be empty. Its length matters as much as its value.
#[derive(Debug, Clone, Copy, Default)]
pub struct Digits<'a>(&'a str);

impl<'a> Scanner<'a> {
    #[inline]
    pub fn digits(&mut self) -> Digits<'a> {
        let (taken, rest) = self.0.split_at(self.0.bytes().take_while(u8::is_ascii_digit).count());
        self.0 = rest;
        Digits(taken)
    }

    pub fn letters(&mut self) -> &'a str {
        let rest = self.0.trim_start_matches(char::is_alphabetic);
        let taken = &self.0[..self.0.len() - rest.len()];
        self.0 = rest;
        taken
    }

    #[inline]
    pub fn one_of<const N: usize>(&mut self, signs: [char; N]) -> Option<char> {
        let (sign, rest) =
            signs.into_iter().find_map(|sign| Some((sign, self.0.strip_prefix(sign)?)))?;
        self.0 = rest;
        Some(sign)
    }

    /// Takes the next word if it is one of these, in any letter case. They are in lower case, with
    /// spaces between.
    pub fn word(&mut self, words: &str) -> bool {
        let mut ahead = *self;
        let next = ahead.letters();
        let is_next =
            words.split(' ').any(|word| next.chars().flat_map(char::to_lowercase).eq(word.chars()));
        if is_next {
            *self = ahead;
        }
        is_next
    }

    pub fn skip_spaces(&mut self) {
        self.0 = self.0.trim_start();
    }

    /// The digits after a decimal point or comma, if one comes next.
    #[inline]
    pub fn fraction(&mut self) -> Digits<'a> {
        self.one_of(['.', ',']).map(|_| self.digits()).unwrap_or_default()
    }

    pub const fn is_done(self) -> bool {
        self.0.is_empty()
    }
}

impl<'a> Digits<'a> {
    pub const fn as_str(self) -> &'a str {
        self.0
    }

    pub const fn len(self) -> usize {
        self.0.len()
    }

    #[inline]
    pub fn split_at(self, count: usize) -> (Self, Self) {
        let (head, tail) = self.0.split_at(count.min(self.len()));
        (Self(head), Self(tail))
    }

    /// Callers look at the length first, so it never wraps.
    pub fn value(self) -> u64 {
        let append = |sum: u64, digit: u8| sum.wrapping_mul(10).wrapping_add((digit - b'0').into());
        self.0.bytes().fold(0, append)
    }

    /// The value of one or two digits.
    #[inline]
    pub fn small(self) -> Result<u8, Flaw> {
        match *self.0.as_bytes() {
            [tens, ones] => Ok((tens - b'0') * 10 + (ones - b'0')),
            [ones] => Ok(ones - b'0'),
            _ => Err(Flaw::Unreadable),
        }
    }

    /// As a fraction, in billionths. Rounding down keeps an instant on its side of every edge.
    pub fn billionths(self) -> u32 {
        let (kept, _) = self.split_at(9);
        kept.value() as u32 * 10_u32.pow(9 - kept.len() as u32)
    }

    /// As a year of four digits, or of two in this century.
    #[inline]
    pub fn year_with(self, month: u8, day: u8) -> Result<Date, Flaw> {
        let year = match self.len() {
            2 => 2000 + self.value(),
            4 => self.value(),
            _ => return Err(Flaw::Unreadable),
        };
        Ok(Date::from_calendar_date(year as i32, Month::try_from(month)?, day)?)
    }

    pub fn yyyymmdd(self) -> Result<Date, Flaw> {
        let (year, rest) = self.split_at(4);
        let (month, day) = rest.split_at(2);
        year.year_with(month.small()?, day.small()?)
    }

    /// A spreadsheet drops the leading zero of HHMMSS and of HHMM, so they are read from the right.
    pub fn packed_time(self, fraction: Self) -> Result<TimeOfDay, Flaw> {
        let packed = match self.len() {
            1..=4 if fraction.len() == 0 => self.value() * 100,
            5 | 6 => self.value(),
            _ => return Err(Flaw::Unreadable),
        };
        let [hour, minute, second] = [10_000, 100, 1].map(|unit| (packed / unit % 100) as u8);
        TimeOfDay::new(hour, minute, second, fraction.billionths())
    }
}
