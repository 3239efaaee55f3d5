//! What the data says of each instrument.

use std::{collections::BTreeMap, sync::LazyLock};

use super::{
    files::{self, flag, text, words},
    lives::TICKERS,
    symbols::Symbol,
};

#[derive(Debug)]
pub struct Facts {
    pub name: String,
    pub market: String,
    pub currencies: Vec<String>,
    pub is_same_day: bool,
    /// The aliases and the members of a family.
    pub spellings: Vec<String>,
    pub home_market: Option<String>,
    pub shut_by_home_holidays: Vec<String>,
    pub tickers: Vec<String>,
    ticker_suffix: Option<String>,
}

pub static INSTRUMENTS: LazyLock<BTreeMap<String, Facts>> = LazyLock::new(|| {
    let facts = |table: toml::Table| Facts {
        name: text(&table, "name").unwrap().into(),
        market: text(&table, "market").unwrap_or("fx").into(),
        currencies: words(&table, "currencies"),
        is_same_day: flag(&table, "same-day").unwrap_or(false),
        spellings: [words(&table, "aliases"), words(&table, "members")].concat(),
        home_market: text(&table, "home-market").map(Into::into),
        shut_by_home_holidays: words(&table, "home-holidays-shut"),
        tickers: words(&table, "tickers"),
        ticker_suffix: text(&table, "ticker-suffix").map(Into::into),
    };
    let all = files::read("instrument").into_iter().map(facts);
    all.map(|facts| (facts.name.clone(), facts)).collect()
});

/// By short name. A ticker or a contract gives its class. `YNDX` is a Russian share only beside its
/// board or its sessions.
pub fn facts(text: &str) -> &'static Facts {
    let symbol @ Symbol { name, board, sessions } = Symbol::new(text);
    let has_ticker = |class: &&Facts| {
        class.tickers.iter().any(|ticker| ticker == name)
            || class.ticker_suffix.as_ref().is_some_and(|suffix| name.ends_with(suffix))
    };
    let listed = symbol.underlying().map(|it| &it.class).or(TICKERS.get(name));
    let class = match (board, listed) {
        (Some("TQBR"), _) => "russian-share",
        (_, Some(class)) => class,
        (Some("RFUD"), None) => "future",
        _ if INSTRUMENTS.contains_key(name) => name,
        _ if sessions.is_some() => "russian-share",
        _ => &INSTRUMENTS.values().find(has_ticker).expect(name).name,
    };
    &INSTRUMENTS[class]
}
