//! The symbols that were listed on a date.

use moex_schedule::{Market, Schedule};
use time::Date;

use crate::{
    markets::books::covered,
    moscow::date,
    plain::{self, Lives, TICKERS},
};

/// In the order of their names, each as often as it is given.
pub fn listed(schedule: &Schedule, market: Market, date: Date) -> Vec<String> {
    let symbols = schedule.listing(market, date).unwrap().symbols();
    let mut names: Vec<_> = symbols.map(|symbol| symbol.as_str().to_owned()).collect();
    names.sort();
    names
}

pub fn plainly_listed(lives: &Lives, market: Market, date: Date) -> Vec<String> {
    let is_listed = |ticker: &&String| {
        let standing = lives.standing(ticker, date);
        plain::facts(ticker).market == market.as_str()
            && standing.is_listed
            && !standing.is_borrowed
    };
    let name = |ticker: &String| plain::Symbol::new(ticker).name.to_owned();
    let mut names: Vec<_> = TICKERS.keys().filter(is_listed).map(name).collect();
    names.sort();
    names
}

#[test]
fn listing_agrees_with_the_plain_evaluator() {
    for date in covered().step_by(29) {
        for market in [Market::RussianShares, Market::Futures] {
            let expected = plainly_listed(&Lives::default(), market, date);
            assert_eq!(listed(Schedule::moex(), market, date), expected, "{market} {date}");
        }
    }
}

#[test]
fn listing_has_each_share_under_the_ticker_that_it_had_then() {
    let have = |day| {
        let names = listed(Schedule::moex(), Market::RussianShares, date(day));
        ["TCSG", "T", "POLY", "LQDT"].map(|ticker| names.iter().any(|name| name == ticker))
    };
    assert_eq!(have("2020-01-15"), [true, false, true, false]);
    // POLY is suspended, which is still listed.
    assert_eq!(have("2024-10-14"), [true, false, true, true]);
    assert_eq!(have("2024-11-27"), [true, false, false, true]);
    assert_eq!(have("2024-11-28"), [false, true, false, true]);
}

#[test]
fn listed_symbol_is_an_instrument_that_is_listed_in_that_market() {
    let (schedule, day) = (Schedule::moex(), date("2023-06-08"));
    let listing = schedule.listing(Market::RussianShares, day).unwrap();
    assert!(listing.symbols().count() > 300);
    for symbol in listing.symbols() {
        assert_eq!(symbol.to_string().parse(), Ok(symbol));
        assert!(listing.hours(symbol, moex_schedule::Mode::Main).is_some(), "{symbol}");
        // `market_of` takes no date, and calls YNDX@TQBR an international share.
        let why = schedule.day(symbol, moex_schedule::Mode::Main, day).unwrap().explanation();
        assert_eq!(why.document().market(), Market::RussianShares, "{symbol}");
    }
}

#[test]
fn listing_has_no_hours_for_what_has_ended() {
    for (market, symbol) in [(Market::RussianShares, "POLY"), (Market::Futures, "SiZ5")] {
        let listing = Schedule::moex().listing(market, date("2026-01-15")).unwrap();
        assert_eq!(listing.hours(symbol.parse().unwrap(), moex_schedule::Mode::Main), None);
    }
}
