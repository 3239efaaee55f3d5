//! From the changes of single rows to a few that many rows and dates share.

use std::collections::{BTreeMap, BTreeSet};

use moex_schedule::Market;
use time::Date;

use super::{
    compare::{History, VALUE_DATES_MOVE},
    rows::RowKey,
};
use crate::output::moscow;

pub struct Group {
    pub market: Market,
    /// First and last dates. A range runs on through the days on which its rows are shut anyway.
    pub dates: Vec<[Date; 2]>,
    pub rows: Vec<RowKey>,
    pub changes: Vec<String>,
}

pub fn groups(market: Market, histories: &[History]) -> Vec<Group> {
    let mut by_change: BTreeMap<&String, Vec<(&History, &[Date])>> = BTreeMap::new();
    for history in histories {
        for (change, dates) in &history.changes {
            by_change.entry(change).or_default().push((history, dates));
        }
    }
    let mut groups: BTreeMap<_, Vec<String>> = BTreeMap::new();
    for (change, members) in by_change {
        // Rows have different holidays, so they are matched by the open days that they are spared.
        let all = if change == VALUE_DATES_MOVE { BTreeSet::new() } else { union(&members) };
        let mut alike: BTreeMap<Vec<Date>, Vec<_>> = BTreeMap::new();
        for (history, dates) in members {
            let is_spared = |date: &Date| !has(dates, *date) && !has(&history.shut, *date);
            let spared = all.iter().copied().filter(is_spared).collect();
            alike.entry(spared).or_default().push((history, dates));
        }
        for members in alike.values() {
            let rows: Vec<_> = members.iter().map(|(history, _)| history.row).collect();
            groups.entry((ranges(members), rows)).or_default().push(change.clone());
        }
    }
    let group = |((dates, rows), mut changes): ((_, _), Vec<String>)| {
        // By the first time of day in the words, so that a day reads from morning to night.
        changes.sort_by_key(|change| {
            change.find(|letter: char| letter.is_ascii_digit()).map(|at| change[at..].to_owned())
        });
        Group { market, dates, rows, changes }
    };
    let mut groups: Vec<_> = groups.into_iter().map(group).collect();
    groups.sort_by_key(|group| std::cmp::Reverse(group.rows.len()));
    groups
}

fn has(dates: &[Date], date: Date) -> bool {
    dates.binary_search(&date).is_ok()
}

fn union(members: &[(&History, &[Date])]) -> BTreeSet<Date> {
    members.iter().flat_map(|(_, dates)| dates.iter().copied()).collect()
}

fn ranges(members: &[(&History, &[Date])]) -> Vec<[Date; 2]> {
    let is_shut = |date| members.iter().all(|(history, _)| has(&history.shut, date));
    let mut ranges: Vec<[Date; 2]> = Vec::new();
    for date in union(members) {
        match ranges.last_mut() {
            Some([_, last])
                if moscow::dates(*last, date).skip(1).all(|day| day == date || is_shut(day)) =>
            {
                *last = date;
            }
            _ => ranges.push([date, date]),
        }
    }
    ranges
}
