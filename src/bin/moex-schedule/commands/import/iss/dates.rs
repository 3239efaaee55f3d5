//! The dates in a list.

use std::ops::RangeInclusive;

use time::Date;

use super::{Block, Column, Entry};
use crate::{
    input::stamp::{self, DateOrder, Flaw, Notation},
    output::outcome::Failure,
};

/// Those that an overlay may have.
const YEARS: RangeInclusive<i32> = 2015..=2099;

pub fn within_years(date: Date) -> Result<Date, String> {
    let (first, last) = YEARS.into_inner();
    let outside = || format!("{date} is not in the years {first} to {last}");
    YEARS.contains(&date.year()).then_some(date).ok_or_else(outside)
}

/// Reads the dates of one block. `3/4/2027` is read as its neighbours show, and never guessed.
pub struct Dates(Notation);

impl Dates {
    pub fn of(block: &Block, columns: &[Column]) -> Self {
        let all = [DateOrder::Dmy, DateOrder::Mdy, DateOrder::Ymd].map(Notation::in_order);
        let mut possible = all.to_vec();
        for text in block.rows.iter().flat_map(|row| columns.iter().map(|name| row.text(*name))) {
            let reads =
                |order: &Notation| order.date(text).is_ok_and(|date| within_years(date).is_ok());
            if all.iter().any(reads) {
                possible.retain(reads);
            }
        }
        Self(if let [only] = possible[..] { only } else { Notation::default() })
    }

    pub fn required(&self, row: &Entry, column: Column) -> Result<Date, Failure> {
        within_years(self.read(row, column)?).map_err(|problem| row.fault(problem))
    }

    pub fn optional(&self, row: &Entry, column: Column) -> Result<Option<Date>, Failure> {
        (!row.text(column).is_empty()).then(|| self.required(row, column)).transpose()
    }

    /// There is none for a perpetual, which has 2100-01-01. A year of two digits makes that 2000.
    pub fn last_day(&self, row: &Entry, column: Column) -> Result<Option<Date>, Failure> {
        match self.read(row, column)?.to_ordinal_date() {
            (2000 | 2100, 1) => Ok(None),
            _ => self.required(row, column).map(Some),
        }
    }

    fn read(&self, row: &Entry, column: Column) -> Result<Date, Failure> {
        let text = row.filled(column)?;
        let date = match stamp::date(text) {
            Err(error) if error.flaw == Flaw::AmbiguousDate => self.0.date(text),
            other => other,
        };
        date.map_err(|error| {
            row.unreadable(column, &format!("a date like 2026-01-15 ({})", error.flaw.summary()))
        })
    }
}
