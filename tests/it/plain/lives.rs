//! The `[[life]]` tables, read afresh for each symbol and date.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::LazyLock,
};

use time::Date;
use toml::{Table, Value};

use super::{
    facts,
    files::{self, text, words},
    symbols::Symbol,
};
use crate::moscow;

const DATED_LISTS: [&str; 5] = ["listed", "suspended", "morning", "evening", "weekend"];

/// The bundled tables of each symbol, by its key.
static BUNDLED: LazyLock<BTreeMap<String, Vec<Table>>> = LazyLock::new(|| {
    let mut lives = BTreeMap::<_, Vec<_>>::new();
    for life in files::read("life") {
        for symbol in words(&life, "symbols") {
            lives.entry(Symbol::new(&symbol).key()).or_default().push(life.clone());
        }
    }
    lives
});

/// The class of each share, fund and perpetual, under the spelling that the data gives it.
pub static TICKERS: LazyLock<BTreeMap<String, String>> = LazyLock::new(|| {
    let mut tickers = BTreeMap::new();
    for life in files::read("life") {
        let Some(class) = text(&life, "class") else { continue };
        tickers.extend(words(&life, "symbols").into_iter().map(|it| (it, class.to_owned())));
    }
    tickers
});

/// The bundled lives, beneath those of some overlays.
#[derive(Debug, Clone, Default)]
pub struct Lives {
    overlaid: Vec<Table>,
}

/// What a symbol's life comes to on one date.
#[derive(Debug, Clone, PartialEq)]
pub struct Standing {
    pub is_listed: bool,
    pub is_suspended: bool,
    /// It has the days of a former ticker.
    pub is_borrowed: bool,
    /// By session. One that is absent is not known.
    pub admitted: BTreeMap<&'static str, bool>,
    /// On a contract's last day: a time, or `day-end`.
    pub ends: Option<String>,
}

/// One entry of a dated list.
struct Entry {
    answer: Option<bool>,
    first: Date,
    last: Date,
}

impl Entry {
    fn new(value: &Value) -> Self {
        let mut entry =
            Self { answer: value.as_bool().or(Some(true)), first: Date::MIN, last: Date::MAX };
        let mut words = value.as_str().unwrap_or("").split_whitespace();
        while let Some(word) = words.next() {
            match word {
                "yes" => {}
                "no" => entry.answer = Some(false),
                "unknown" => entry.answer = None,
                "from" => entry.first = moscow::date(words.next().unwrap()),
                "to" => entry.last = moscow::date(words.next().unwrap()),
                "on" => {
                    entry.first = moscow::date(words.next().unwrap());
                    entry.last = entry.first;
                }
                grade => assert!(grade.starts_with('('), "{value}"),
            }
        }
        entry
    }
}

fn entries<'a>(life: &'a Table, key: &str) -> impl Iterator<Item = Entry> + use<'a> {
    files::list(life, key).map(Entry::new)
}

fn date_of(life: &Table, key: &str) -> Option<Date> {
    life.get(key).map(files::date)
}

impl Lives {
    #[cfg(feature = "overlay")]
    pub fn with_overlay(mut self, text: &str) -> Self {
        self.overlaid.extend(files::tables(&text.parse().unwrap(), "life").cloned());
        self
    }

    /// The tables that speak of a symbol, in order. A class and a bare underlying have none.
    fn of(&self, symbol: &str, date: Date) -> Vec<&Table> {
        let (class, symbol) = (facts(symbol), Symbol::new(symbol));
        let has_life = ["russian-shares", "futures"].contains(&&*class.market)
            && class.name != symbol.name
            && (symbol.contract().is_some() || symbol.underlying().is_none());
        let (key, contract) = (symbol.key(), symbol.contract().map(|it| it.on(date)));
        let speaks = |life: &&Table| {
            let is_meant = |named: &String| {
                let (named, then) = (Symbol::new(named), date_of(life, "last").unwrap_or(date));
                named.key() == key && named.contract().map(|it| it.on(then)) == contract
            };
            text(life, "market") == Some(&class.market)
                || words(life, "symbols").iter().any(is_meant)
        };
        let all = BUNDLED.get(&key).into_iter().flatten().chain(&self.overlaid);
        all.filter(|_| has_life).filter(speaks).collect()
    }

    /// The last day of a contract and when it ends then, unless only its month is known.
    pub fn last_day(&self, symbol: &str, date: Date) -> Option<(Date, String)> {
        let contract = Symbol::new(symbol).contract()?.on(date);
        let given = self.of(symbol, date).into_iter().rfind(|life| life.contains_key("last"));
        let day =
            given.and_then(|life| date_of(life, "last")).or_else(|| contract.day_by_rule())?;
        let ends = given.and_then(|life| text(life, "ends")).or(contract.family_ending());
        Some((day, ends.unwrap_or("day-end").to_owned()))
    }

    pub fn standing(&self, symbol: &str, date: Date) -> Standing {
        let contract = Symbol::new(symbol).contract().map(|it| it.on(date));
        let (mut answers, mut is_borrowed) = (BTreeMap::new(), false);
        for life in self.of(symbol, date) {
            for key in DATED_LISTS {
                for entry in entries(life, key).filter(|it| (it.first..=it.last).contains(&date)) {
                    answers.insert(key, entry.answer);
                }
            }
            let (first, last) = (date_of(life, "first"), date_of(life, "last"));
            let is_early = first.is_some_and(|first| date < first);
            if contract.is_none() && (first.is_some() || last.is_some()) {
                answers.insert("listed", Some(!is_early && last.is_none_or(|last| date <= last)));
            }
            if let Some(former) = text(life, "formerly").filter(|_| is_early) {
                let former = self.standing(&format!("{former}/main"), date);
                answers = former.admitted.iter().map(|(key, it)| (*key, Some(*it))).collect();
                answers.insert("listed", Some(former.is_listed));
                answers.insert("suspended", Some(former.is_suspended));
                is_borrowed = true;
            }
        }
        let answer = |key| answers.get(key).copied().flatten();
        let mut standing = Standing {
            is_listed: answer("listed") != Some(false),
            is_suspended: answer("suspended") == Some(true),
            is_borrowed,
            admitted: DATED_LISTS[2..]
                .iter()
                .filter_map(|key| Some((*key, answer(key)?)))
                .collect(),
            ends: None,
        };
        if let Some(contract) = contract {
            let end = self.last_day(symbol, date);
            let last = end.as_ref().map_or(contract.end_of_month(), |(day, _)| *day);
            standing.is_listed &= (contract.earliest_day()..=last).contains(&date);
            standing.ends = end.filter(|_| date == last).map(|(_, ends)| ends);
        }
        standing
    }

    /// The dates on which something may change for a symbol. A short code is read as on `around`.
    pub fn turning_points(&self, symbol: &str, around: Date) -> BTreeSet<Date> {
        let mut ranges = Vec::new();
        for life in self.of(symbol, around) {
            let all = DATED_LISTS.iter().flat_map(|key| entries(life, key));
            ranges.extend(all.map(|entry| (entry.first, entry.last)));
            let (first, last) = (date_of(life, "first"), date_of(life, "last"));
            ranges.push((first.unwrap_or(Date::MIN), last.unwrap_or(Date::MAX)));
        }
        if let Some(contract) = Symbol::new(symbol).contract().map(|it| it.on(around)) {
            let last = self.last_day(symbol, around).map(|(day, _)| day);
            ranges.push((contract.earliest_day(), last.unwrap_or(contract.end_of_month())));
        }
        let points = ranges.into_iter().flat_map(|(first, last)| [Some(first), last.next_day()]);
        points.flatten().filter(|date| *date != Date::MIN).collect()
    }
}
