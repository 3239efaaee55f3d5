//! Which days are shut, and for what.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::LazyLock,
};

use time::{Date, Weekday};
use toml::Table;

use super::{
    Facts,
    files::{self, flag, tables, text, words},
};

/// The days that differ from "weekdays open, weekends closed".
pub static EXCEPTIONS: LazyLock<BTreeMap<Date, Table>> = LazyLock::new(|| {
    let lists = files::read("trading-days");
    let days = lists.iter().flat_map(|list| tables(list, "days"));
    days.map(|day| (files::date(&day["date"]), day.clone())).collect()
});

/// The holidays of each currency and of each home market.
pub static HOLIDAYS: LazyLock<BTreeMap<String, BTreeSet<Date>>> = LazyLock::new(|| {
    let mut holidays = BTreeMap::<_, BTreeSet<_>>::new();
    for (kind, owners) in
        [("settlement-holidays", "currencies"), ("home-market-holidays", "home-markets")]
    {
        for list in files::read(kind) {
            for owner in words(&list, owners) {
                holidays.entry(owner).or_default().extend(files::dates(&list, "dates"));
            }
        }
    }
    holidays
});

fn is_weekend(date: Date) -> bool {
    matches!(date.weekday(), Weekday::Saturday | Weekday::Sunday)
}

pub fn is_shut(instrument: &Facts, mode: &str, date: Date) -> bool {
    let is_holiday = |owner: &String| HOLIDAYS.get(owner).is_some_and(|it| it.contains(&date));
    let by_the_exchange = match EXCEPTIONS.get(&date).and_then(|it| text(it, &instrument.market)) {
        None => is_weekend(date),
        Some("open") => false,
        Some("closed") => true,
        Some("no-same-day") => instrument.is_same_day,
        Some("foreign-only") => instrument.home_market.is_none(),
        Some(other) => panic!("the evaluator knows no day that is {other}"),
    };
    by_the_exchange
        || instrument.is_same_day && instrument.currencies.iter().any(is_holiday)
        || instrument.shut_by_home_holidays.iter().any(|it| it == mode)
            && (is_weekend(date) || instrument.home_market.iter().any(is_holiday))
}

/// Whether a day that is shut has a weekend session, if any list says.
pub fn has_weekend_session(market: &str, date: Date) -> Option<bool> {
    static LISTS: LazyLock<Vec<Table>> = LazyLock::new(|| files::read("weekend-sessions"));
    let lists = || LISTS.iter().filter(|list| words(list, "markets").iter().any(|it| it == market));
    let names = |key| lists().any(|list| files::dates(list, key).contains(&date));
    if names("dates") || names("cancelled") {
        return Some(names("dates"));
    }
    let reaches = |range: &Table| files::range(range).contains(&date);
    let complete = lists().find(|list| tables(list, "complete").any(reaches))?;
    Some(flag(complete, "every-weekend") == Some(true) && is_weekend(date))
}

/// The first Russian working day after a date.
pub fn next_business_day(date: Date) -> Date {
    let next = date.next_day().unwrap();
    let listed = EXCEPTIONS.get(&next).and_then(|day| flag(day, "business-day"));
    if listed.unwrap_or(!is_weekend(next)) { next } else { next_business_day(next) }
}
