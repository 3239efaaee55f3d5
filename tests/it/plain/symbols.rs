//! A symbol as text: `SBER`, `YNDX@TQBR`, `OGKB/main+evening`, `SiZ6`, `SiZ6_2026` or `Si-12.26`.

use std::{collections::BTreeMap, sync::LazyLock};

use time::{Date, Month};

use super::files::{self, text};

pub const MONTH_LETTERS: &str = "FGHJKMNQUVXZ";

pub struct Underlying {
    /// What its long codes start with. Two short codes may share it.
    pub prefix: String,
    pub class: String,
}

/// By short code.
pub static UNDERLYINGS: LazyLock<BTreeMap<String, Underlying>> = LazyLock::new(|| {
    let mut underlyings = BTreeMap::new();
    for (class, codes) in files::read("underlyings").into_iter().flatten() {
        let codes = codes.as_table().unwrap();
        for code in codes.keys() {
            let prefix = text(codes, code).unwrap().to_owned();
            underlyings.insert(code.clone(), Underlying { prefix, class: class.clone() });
        }
    }
    underlyings
});

#[derive(Debug, Clone, Copy)]
pub struct Symbol<'a> {
    pub name: &'a str,
    pub board: Option<&'a str>,
    pub sessions: Option<&'a str>,
}

/// A contract as it is spelt.
#[derive(Debug, Clone, Copy)]
pub struct Spelt<'a> {
    /// The first short code of its underlying.
    code: &'a str,
    month: u8,
    /// In full, or only its last digit.
    year: i32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Contract<'a> {
    pub code: &'a str,
    /// The first day of its month.
    pub month: Date,
}

fn split(text: &str, mark: char) -> (&str, Option<&str>) {
    text.split_once(mark).map_or((text, None), |(before, after)| (before, Some(after)))
}

fn code_of(prefix: &str) -> Option<&'static str> {
    UNDERLYINGS.iter().find(|(_, it)| it.prefix == prefix).map(|(code, _)| code.as_str())
}

impl<'a> Symbol<'a> {
    pub fn new(text: &'a str) -> Self {
        let (rest, sessions) = split(text, '/');
        let (name, board) = split(rest, '@');
        Self { name, board, sessions }
    }

    /// A share's ticker can look like a short code, so an underlying must be known or have its board.
    pub fn contract(self) -> Option<Spelt<'a>> {
        let is_vouched_for = self.board == Some("RFUD");
        if let (prefix, Some(date)) = split(self.name, '-') {
            let (month, year) = date.split_once('.')?;
            let code = code_of(prefix).or(is_vouched_for.then_some(prefix))?;
            let year = 2000 + year.parse::<i32>().ok()?;
            return Some(Spelt { code, month: month.parse().ok()?, year });
        }
        let (short, year) = split(self.name, '_');
        let [_, _, letter, digit @ b'0'..=b'9'] = *short.as_bytes() else { return None };
        let month = MONTH_LETTERS.find(char::from(letter))? as u8 + 1;
        let known = UNDERLYINGS.get(&short[..2]).and_then(|it| code_of(&it.prefix));
        let year = year.map_or(i32::from(digit - b'0'), |year| year.parse().unwrap());
        Some(Spelt { code: known.or(is_vouched_for.then_some(&short[..2]))?, month, year })
    }

    /// What all its spellings have in common. The contracts of different decades share it.
    pub fn key(self) -> String {
        match self.contract() {
            Some(Spelt { code, month, year }) => format!("{code} {month} {}", year % 10),
            None if self.board == Some("RFUD") && code_of(self.name).is_some() => {
                format!("{} continuous", self.name)
            }
            None => self.name.to_owned(),
        }
    }

    pub fn underlying(self) -> Option<&'static Underlying> {
        let bare = || code_of(self.name).filter(|_| self.board == Some("RFUD"));
        UNDERLYINGS.get(self.contract().map(|it| it.code).or_else(bare)?)
    }
}

impl<'a> Spelt<'a> {
    /// The contract that it means on a date: with only a digit, that of the nearest decade.
    pub fn on(self, date: Date) -> Contract<'a> {
        let month = Month::try_from(self.month).unwrap();
        let start = |year| Date::from_calendar_date(year, month, 1).unwrap();
        let years = (2000..2100).filter(|year| [*year, year % 10].contains(&self.year));
        let nearest = years.map(start).find(|start| date < months_after(*start, 60));
        Contract { code: self.code, month: nearest.unwrap_or_else(|| start(self.year)) }
    }
}

/// The first day of a later month, or of an earlier one.
pub fn months_after(date: Date, count: i32) -> Date {
    let months = date.year() * 12 + i32::from(u8::from(date.month())) - 1 + count;
    let month = Month::try_from((months % 12 + 1) as u8).unwrap();
    Date::from_calendar_date(months / 12, month, 1).unwrap()
}
