//! What a contract's family says of it.

use std::sync::LazyLock;

use time::{Date, SignedDuration};
use toml::Table;

use super::{
    calendars::is_shut,
    facts,
    files::{self, text},
    symbols::{Contract, months_after},
};
use crate::moscow::dates;

static FAMILIES: LazyLock<Vec<Table>> = LazyLock::new(|| files::read("family"));

impl Contract<'_> {
    fn family(self) -> Option<&'static Table> {
        let month = &self.month.to_string()[..7];
        FAMILIES.iter().rfind(|family| {
            text(family, "codes").unwrap().split_whitespace().any(|code| code == self.code)
                && text(family, "from").is_none_or(|from| from <= month)
                && text(family, "to").is_none_or(|to| month <= to)
        })
    }

    pub fn earliest_day(self) -> Date {
        let ahead = self.family().map_or(60, |it| it["months-ahead"].as_integer().unwrap());
        months_after(self.month, -(ahead as i32))
    }

    pub fn end_of_month(self) -> Date {
        months_after(self.month, 1).previous_day().unwrap()
    }

    /// A time, or `day-end`.
    pub fn family_ending(self) -> Option<&'static str> {
        text(self.family()?, "ends")
    }

    /// There is none without a rule, or if the rule counts regular days that are not known.
    pub fn day_by_rule(self) -> Option<Date> {
        let words: Vec<_> = text(self.family()?, "rule")?.split(' ').collect();
        let (kind, nth) = (words[0], words[1].parse::<isize>().unwrap());
        let (months, days) = match words.get(2) {
            Some(&"month-before") => (-1, 0),
            shift => (0, shift.map_or(0, |days| days.parse().unwrap())),
        };
        let first = months_after(self.month, months);
        let last = months_after(first, 1).previous_day().unwrap();
        if kind == "regular" && last > *super::coverage(super::OPERATED, "futures").end() {
            return None;
        }
        let counts = |date: &Date| match kind {
            "regular" => !is_shut(facts("future"), "main", *date),
            weekday => date.weekday().to_string().to_lowercase().starts_with(weekday),
        };
        let counted: Vec<_> = dates(first, last).filter(counts).collect();
        let index = if nth < 0 { counted.len() as isize + nth } else { nth - 1 };
        Some(counted[index as usize] + SignedDuration::days(days))
    }
}
