//! The hours that each edition prints.

use std::{collections::BTreeMap, sync::LazyLock};

use time::Date;
use toml::Table;

use super::{
    files::{self, tables, text, words},
    intervals::{self, Interval},
};

pub struct Printed {
    pub name: String,
    pub market: String,
    pub from: Date,
    /// By instrument, then by mode.
    pub rows: BTreeMap<String, BTreeMap<String, Vec<Interval>>>,
}

/// In the order in which they took effect.
pub static EDITIONS: LazyLock<Vec<Printed>> = LazyLock::new(|| {
    let mut editions: Vec<_> = files::read("edition").iter().map(read).collect();
    editions.sort_by_key(|edition| edition.from);
    editions
});

fn read(edition: &Table) -> Printed {
    let mut rows = BTreeMap::<_, BTreeMap<_, _>>::new();
    for group in tables(edition, "group") {
        for name in words(group, "instruments") {
            let modes = rows.entry(name.trim_end_matches('*').to_owned()).or_default();
            for row in tables(group, "row") {
                for mode in words(row, "modes") {
                    if !(name.ends_with('*') && mode == "main") {
                        let merged = tables(group, "merged");
                        let cells = merged.filter(|it| words(it, "modes").contains(&mode));
                        let hours = cells.chain([row]).filter_map(|it| text(it, "hours")).last();
                        modes.insert(mode, intervals::parse(hours.unwrap()));
                    }
                }
            }
        }
    }
    for auction in tables(edition, "opening-auction") {
        for name in words(auction, "instruments") {
            let hours = rows.get_mut(&name).and_then(|modes| modes.get_mut("main")).expect(&name);
            for (key, phase) in
                [("collection", "opening-auction"), ("random-end", "opening-auction-random-end")]
            {
                intervals::paint(hours, Interval::new(text(auction, key).unwrap(), phase));
            }
        }
    }
    Printed {
        name: text(edition, "name").unwrap().into(),
        market: text(edition, "market").unwrap().into(),
        from: files::date(&edition["from"]),
        rows,
    }
}

impl Printed {
    pub fn named(name: &str) -> &'static Self {
        EDITIONS.iter().find(|edition| edition.name == name).expect(name)
    }

    pub fn in_force(market: &str, date: Date) -> Option<&'static Self> {
        EDITIONS.iter().rfind(|edition| edition.market == market && edition.from <= date)
    }

    pub fn hours(&self, instrument: &str, mode: &str) -> Option<Vec<Interval>> {
        self.rows.get(instrument)?.get(mode).cloned()
    }
}
