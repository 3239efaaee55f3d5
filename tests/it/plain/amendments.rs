//! The amendments, applied one after another to one row.

use std::sync::LazyLock;

use time::Date;
use toml::Table;

use super::{
    AmendedDay, Facts,
    editions::{EDITIONS, Printed},
    facts,
    files::{self, flag, tables, text, words},
    intervals::{self, Interval},
};
use crate::moscow::seconds;

/// An amendment, or one of its rows with the keys that it inherits.
pub struct Change {
    pub first: Date,
    /// The first date on which it no longer applies.
    pub end: Option<Date>,
    pub market: String,
    /// It is for weekend sessions, and not for regular days.
    pub is_weekend: bool,
    instruments: Vec<String>,
    currencies: Vec<String>,
    endings: Vec<String>,
    modes: Vec<String>,
    keys: Table,
}

pub static CHANGES: LazyLock<Vec<Change>> = LazyLock::new(|| {
    let mut changes = Vec::new();
    for amendment in files::read("amendment") {
        let mut rows: Vec<_> = tables(&amendment, "row").cloned().collect();
        rows.resize(rows.len().max(1), Table::new());
        for row in rows {
            let keys: Table = amendment.clone().into_iter().chain(row).collect();
            let firsts = [files::dates(&keys, "from"), files::dates(&keys, "on")].concat();
            changes.extend(firsts.into_iter().map(|first| Change::new(keys.clone(), first)));
        }
    }
    changes
});

impl Change {
    fn new(keys: Table, first: Date) -> Self {
        let instruments = words(&keys, "instruments");
        let of_instruments = instruments.first().map(|name| &*facts(name).market);
        let market = text(&keys, "market").or(of_instruments).unwrap_or("fx").to_owned();
        let editions = EDITIONS.iter().filter(|it| it.market == market);
        let end = match text(&keys, "until") {
            Some("next-edition") => editions.map(|it| it.from).find(|from| *from > first),
            Some(edition) => Some(Printed::named(edition).from),
            None if keys.contains_key("on") => first.next_day(),
            None => keys.get("to").and_then(|last| files::date(last).next_day()),
        };
        Self {
            first,
            end,
            market,
            is_weekend: flag(&keys, "weekend-session").unwrap_or(false),
            instruments,
            currencies: words(&keys, "currencies"),
            endings: words(&keys, "endings"),
            modes: words(&keys, "modes"),
            keys,
        }
    }

    pub fn selects(&self, instrument: &Facts, mode: &str, date: Date) -> bool {
        fn allows(list: &[String], test: impl Fn(&String) -> bool) -> bool {
            list.is_empty() || list.iter().any(test)
        }
        self.first <= date
            && self.end.is_none_or(|end| date < end)
            && self.market == instrument.market
            && allows(&self.instruments, |name| *name == instrument.name)
            && allows(&self.currencies, |currency| instrument.currencies.contains(currency))
            && allows(&self.endings, |ending| instrument.name.ends_with(ending))
            && allows(&self.modes, |name| name == mode)
    }

    pub fn apply(&self, row: &mut AmendedDay, instrument: &Facts, mode: &str) {
        let keys = &self.keys;
        if let Some(edition) = text(keys, "rows-of") {
            row.hours = Printed::named(edition).hours(&instrument.name, mode);
        }
        match flag(keys, "listed") {
            Some(true) => row.hours = row.hours.take().or(Some(Vec::new())),
            Some(false) => row.hours = None,
            None => {}
        }
        let Some(hours) = &mut row.hours else { return };
        row.is_suspended = flag(keys, "suspended").unwrap_or(row.is_suspended);
        row.is_unknown = flag(keys, "known").map_or(row.is_unknown, |is_known| !is_known);
        for session in tables(keys, "sessions") {
            let window = Interval::new(text(session, "hours").unwrap(), "closed");
            row.sessions.insert(text(session, "name").unwrap().into(), window);
        }
        if let Some(cell) = text(keys, "hours") {
            *hours = intervals::parse(cell);
        }
        if let Some(open) = text(keys, "opens") {
            move_open(hours, seconds(open));
        }
        if let Some(auction) = keys.get("opening-auction") {
            hold_auction(hours, auction.as_table().unwrap());
        }
        if let Some(close) = text(keys, "closes-by") {
            hours.iter_mut().for_each(|it| it.end = it.end.min(seconds(close)));
        }
        if let Some(close) = text(keys, "closes") {
            hours.last_mut().unwrap().end = seconds(close);
        }
        hours.retain(|it| it.start < it.end);
        for clearing in words(keys, "clearing") {
            intervals::recolour(hours, Interval::new(&clearing, "clearing"));
        }
        row.halts.extend(words(keys, "halt").iter().map(|it| Interval::new(it, "suspended")));
    }
}

/// Moves the start of the first trading period, and with it the auction that leads there.
fn move_open(hours: &mut [Interval], open: u32) {
    let Some(first) = hours.iter().position(|it| it.phase == "trading") else { return };
    let old = std::mem::replace(&mut hours[first].start, open);
    for auction in &mut hours[..first] {
        (auction.start, auction.end) = (auction.start + open - old, auction.end + open - old);
    }
}

fn hold_auction(hours: &mut Vec<Interval>, lengths: &Table) {
    let Some(open) = hours.iter().find(|it| it.phase == "trading") else { return };
    let length = |key| seconds(text(lengths, key).unwrap());
    let (start, end) = (open.start - length("ends-after"), open.start);
    let random = start + length("collects-for");
    intervals::paint(hours, Interval { start, end: random, phase: "opening-auction" });
    intervals::paint(hours, Interval { start: random, end, phase: "opening-auction-random-end" });
}
