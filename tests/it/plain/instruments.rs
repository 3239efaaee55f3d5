//! What the data says of each instrument.

use std::{collections::BTreeMap, sync::LazyLock};

use super::files::{self, flag, tables, text, words};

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
    tickers: Vec<String>,
    ticker_suffix: Option<String>,
    /// The short code and the long prefix of each underlying.
    underlyings: Vec<(String, String)>,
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
        underlyings: (tables(&table, "underlyings").flatten())
            .map(|(code, prefix)| (code.clone(), prefix.as_str().unwrap().into()))
            .collect(),
    };
    let all = files::read_all(["instruments.toml", "markets"], "instrument").map(facts);
    all.map(|facts| (facts.name.clone(), facts)).collect()
});

/// By short name. A ticker, with or without its sessions, or a contract gives its class.
pub fn facts(symbol: &str) -> &'static Facts {
    let name = symbol.split('/').next().unwrap();
    let has_ticker = |class: &&Facts| {
        class.tickers.iter().any(|ticker| ticker == name)
            || class.ticker_suffix.as_ref().is_some_and(|suffix| name.ends_with(suffix))
    };
    let has_contract = |class: &&Facts| {
        class.underlyings.iter().any(|(code, prefix)| match name.split_once('-') {
            Some((long, _)) => long == prefix,
            None => name.len() == 4 && name.starts_with(code),
        })
    };
    let all = || INSTRUMENTS.values();
    (INSTRUMENTS.get(name))
        .or_else(|| all().find(has_ticker))
        .or_else(|| all().find(has_contract))
        .expect(name)
}
