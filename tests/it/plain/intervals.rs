//! A day's hours as a list of intervals.

use crate::moscow::{DAY, seconds};

/// The seconds `[start, end)` of a day, with the word of their phase.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Interval {
    pub start: u32,
    pub end: u32,
    pub phase: &'static str,
}

impl Interval {
    /// Reads `HH:MM-HH:MM`.
    pub fn new(window: &str, phase: &'static str) -> Self {
        let (start, end) = window.split_once('-').expect(window);
        Self { start: seconds(start), end: seconds(end), phase }
    }

    pub fn all_day(phase: &'static str) -> Self {
        Self { start: 0, end: DAY, phase }
    }
}

/// Reads an `hours` cell of the data. A break takes its time out of the trading around it.
pub fn parse(cell: &str) -> Vec<Interval> {
    let mut hours = Vec::new();
    for part in cell.split(',').map(str::trim).filter(|part| *part != "closed") {
        let (name, window) = part.rsplit_once(' ').unwrap_or(("", part));
        let phase = match name {
            "" => "trading",
            "maintenance break" => "maintenance-break",
            "opening auction" => "opening-auction",
            "opening auction random end" => "opening-auction-random-end",
            "closing auction" => "closing-auction",
            "clearing" => "clearing",
            other => panic!("the evaluator knows no period called {other}"),
        };
        paint(&mut hours, Interval::new(window, phase));
    }
    hours
}

/// Lays an interval over the others.
pub fn paint(hours: &mut Vec<Interval>, new: Interval) {
    let before = hours.iter().map(|old| Interval { end: old.end.min(new.start), ..*old });
    let after = hours.iter().map(|old| Interval { start: old.start.max(new.end), ..*old });
    *hours = before.chain([new]).chain(after).filter(|it| it.start < it.end).collect();
}

/// Gives the phase of an interval to whatever it meets, and leaves the gaps as they are.
pub fn recolour(hours: &mut Vec<Interval>, new: Interval) {
    for old in hours.clone() {
        let (start, end) = (old.start.max(new.start), old.end.min(new.end));
        if start < end {
            paint(hours, Interval { start, end, ..new });
        }
    }
}

/// The whole day: gaps are closed, and neighbours of one phase are joined.
pub fn tile(hours: &[Interval]) -> Vec<Interval> {
    let mut day = vec![Interval::all_day("closed")];
    for interval in hours {
        paint(&mut day, *interval);
    }
    day.dedup_by(|later, earlier| {
        let is_same = later.phase == earlier.phase;
        if is_same {
            earlier.end = later.end;
        }
        is_same
    });
    day
}
