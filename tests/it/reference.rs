//! The files of `tests/data`, which were read from the documents apart from `schedules/`.

use std::collections::BTreeMap;

use moex_schedule::{Edition, Instrument, Mode};
use time::{Date, macros::date};

use crate::plain::{Interval, intervals};

/// A Friday that no calendar mentions. Nor does any mention the Monday after it.
pub const ORDINARY_FRIDAY: Date = date!(2023 - 03 - 17);

pub const FX_EDITIONS: [Edition; 4] =
    [Edition::Fx2019, Edition::Fx2023, Edition::Fx2024, Edition::Fx2025];

/// The cells of each line that is not a comment.
pub fn lines<const N: usize>(file: &str) -> impl Iterator<Item = [&str; N]> {
    let lines = file.lines().filter(|line| !line.starts_with('#'));
    lines.map(|line| line.split('\t').collect::<Vec<_>>().try_into().expect(line))
}

/// The tiles of a day written as in `fx_hours.tsv`, `09:50-09:59:30=C ...`, or as one word.
pub fn tiles(hours: &'static str) -> Vec<Interval> {
    intervals::tile(&periods(hours))
}

/// The same, before the gaps are filled.
pub fn periods(hours: &'static str) -> Vec<Interval> {
    let interval = |part: &'static str| match part.split_once('=') {
        None => Interval::all_day(part),
        Some((window, letter)) => Interval::new(
            window,
            match letter {
                "T" => "trading",
                "C" => "opening-auction",
                "R" => "opening-auction-random-end",
                "B" => "maintenance-break",
                word => word,
            },
        ),
    };
    hours.split_whitespace().map(interval).collect()
}

/// The hours of each row that an FX edition prints.
pub fn printed_hours(edition: Edition) -> BTreeMap<(Instrument, Mode), &'static str> {
    lines(include_str!("../data/fx_hours.tsv"))
        .filter(|[name, _, _, _]| *name == edition.as_str())
        .map(|[_, symbol, mode, hours]| ((symbol.parse().unwrap(), mode.parse().unwrap()), hours))
        .collect()
}

/// The hours of a row of the FX market as it operated, over a range of dates.
pub struct Stretch {
    pub first: Date,
    pub last: Date,
    pub hours: &'static str,
}

/// The stretches of each row that was ever listed.
pub fn history() -> BTreeMap<(Instrument, Mode), Vec<Stretch>> {
    let mut rows = BTreeMap::<_, Vec<_>>::new();
    for [first, last, mode, hours, symbols] in lines(include_str!("../data/fx_history.tsv")) {
        let (first, last) = (crate::moscow::date(first), crate::moscow::date(last));
        for symbol in symbols.split(' ') {
            let row = (symbol.parse().unwrap(), mode.parse().unwrap());
            rows.entry(row).or_default().push(Stretch { first, last, hours });
        }
    }
    rows
}
