//! The hours of futures.

use moex_schedule::{Evidence, Instrument, Mode, Schedule};

use super::assert_hours;
use crate::moscow::date;

/// Classes and bare underlyings, which have every day of their market.
pub const CURRENCY: [&str; 3] = ["currency-future", "Si@RFUD", "CNY@RFUD"];
pub const OTHERS: [&str; 3] = ["future", "RTS@RFUD", "SBRF@RFUD"];

pub const FROM_0700: &str = "07:00-14:00=T";
pub const FROM_0900: &str = "09:00-14:00=T";
pub const FROM_1000: &str = "10:00-14:00=T";
const AUCTION_0700: &str = "06:50-06:59:01=C 06:59:01-07:00=R 07:00-14:00=T";
pub const AUCTION_0900: &str = "08:50-08:59:01=C 08:59:01-09:00=R 09:00-14:00=T";
pub const AUCTION_1000: &str = "09:50-09:59:01=C 09:59:01-10:00=R 10:00-14:00=T";

pub const TO_1845: &str = "14:00-14:05=clearing 14:05-18:45=T";
pub const TO_1850: &str = "14:00-14:05=clearing 14:05-18:50=T";
const NO_BREAKS: &str = "14:00-23:50=T";

pub const EVENING_1900: &str = "18:45-19:00=clearing 19:00-23:50=T";
const LATE_EVENING: &str = "18:45-19:05=clearing 19:05-23:50=T";
pub const EVENING_1905: &str = "18:50-19:05=clearing 19:05-23:50=T";

pub const WEEKEND: &[&str] = &[AUCTION_1000, "14:00-19:00=T"];

#[track_caller]
fn assert_all(symbols: [&str; 3], day: &str, hours: &[&'static str]) {
    for symbol in symbols {
        assert_hours(symbol, day, hours);
    }
}

#[test]
fn each_regime_holds_from_its_first_ordinary_day_to_its_last() {
    for (first, last, hours) in [
        ("2019-10-21", "2021-02-26", [FROM_1000, TO_1845, EVENING_1900]),
        ("2021-03-01", "2022-02-21", [FROM_0700, TO_1845, EVENING_1900]),
        ("2022-02-25", "2022-02-25", [FROM_1000, TO_1845, EVENING_1900]),
        ("2022-03-30", "2022-05-27", [FROM_1000, TO_1845, ""]),
        ("2022-05-30", "2022-07-11", [FROM_1000, TO_1850, ""]),
        ("2022-07-12", "2022-09-09", [FROM_1000, TO_1850, EVENING_1905]),
        ("2022-09-12", "2023-07-07", [FROM_0900, TO_1850, EVENING_1905]),
        ("2023-07-10", "2023-09-12", [AUCTION_0900, TO_1850, EVENING_1905]),
        ("2023-09-14", "2023-10-27", [FROM_0900, TO_1850, EVENING_1905]),
        ("2023-10-30", "2024-06-11", [AUCTION_0900, TO_1850, EVENING_1905]),
        ("2024-06-13", "2025-01-24", [AUCTION_1000, TO_1850, EVENING_1905]),
        ("2025-01-27", "2026-03-19", [AUCTION_0900, TO_1850, EVENING_1905]),
        ("2026-03-23", "2026-07-13", [AUCTION_0900, NO_BREAKS, ""]),
        ("2026-07-14", "2027-12-30", [AUCTION_0700, NO_BREAKS, ""]),
    ] {
        for day in [first, last] {
            assert_all(CURRENCY, day, &hours);
            assert_all(OTHERS, day, &hours);
        }
    }
}

#[test]
fn currency_futures_reopened_on_the_second_of_march_2022() {
    for day in ["2022-02-28", "2022-03-01", "2022-03-05", "2022-03-08", "2022-03-12"] {
        assert_all(CURRENCY, day, &["closed"]);
        assert_all(OTHERS, day, &["closed"]);
    }
    for day in ["2022-03-02", "2022-03-29"] {
        assert_all(CURRENCY, day, &[FROM_1000, TO_1845]);
    }
}

#[test]
fn evening_began_five_minutes_late_on_the_days_when_options_expired() {
    for (day, open, evening) in [
        ("2020-01-09", FROM_1000, LATE_EVENING),
        ("2020-01-10", FROM_1000, EVENING_1900),
        ("2020-01-15", FROM_1000, LATE_EVENING),
        ("2020-01-28", FROM_1000, LATE_EVENING),
        ("2021-03-04", FROM_0700, LATE_EVENING),
        ("2022-02-17", FROM_0700, LATE_EVENING),
        // A Thursday for which nothing is known.
        ("2019-12-19", FROM_1000, EVENING_1900),
    ] {
        assert_all(CURRENCY, day, &[open, TO_1845, evening]);
        assert_all(OTHERS, day, &[open, TO_1845, evening]);
    }
}

#[test]
fn late_evenings_are_known_from_20_december_2019() {
    let late = "2019-12-23 2019-12-26 2020-03-26 2020-04-02 2020-04-09 2020-04-15 2020-04-16 \
                2020-04-23 2020-04-27 2020-04-29 2020-04-30 2020-05-07 2020-05-14 2020-05-20 \
                2020-05-21 2020-05-26 2020-05-27 2020-05-28 2020-06-03 2020-06-04 2020-06-10 \
                2020-06-11";
    for day in late.split(' ') {
        assert_all(CURRENCY, day, &[FROM_1000, TO_1845, LATE_EVENING]);
        assert_all(OTHERS, day, &[FROM_1000, TO_1845, LATE_EVENING]);
    }
    for (day, evidence) in [
        ("2019-12-19", Evidence::Inferred),
        ("2019-12-20", Evidence::Observed),
        ("2020-04-17", Evidence::Observed),
    ] {
        assert_all(OTHERS, day, &[FROM_1000, TO_1845, EVENING_1900]);
        let found = Schedule::moex().day(Instrument::FUTURE, Mode::Main, date(day)).unwrap();
        assert_eq!(found.explanation().evidence(), evidence, "{day}");
    }
}

#[test]
fn currency_futures_joined_the_weekend_session_after_the_others() {
    let closed = &["closed"][..];
    for (day, currency, others) in [
        ("2025-07-27", closed, closed),
        ("2025-08-16", closed, WEEKEND),
        ("2025-09-20", closed, closed),
        ("2026-02-23", closed, WEEKEND),
        ("2026-07-12", closed, WEEKEND),
        ("2026-07-18", WEEKEND, WEEKEND),
        ("2026-11-28", closed, closed),
        ("2026-12-06", WEEKEND, WEEKEND),
    ] {
        assert_all(CURRENCY, day, currency);
        assert_all(OTHERS, day, others);
    }
}

#[test]
fn weekend_session_ran_to_the_late_close_on_three_holidays() {
    let long = &[AUCTION_1000, NO_BREAKS][..];
    for (day, currency) in
        [("2026-05-01", &["closed"][..]), ("2026-06-12", &["closed"]), ("2026-11-04", long)]
    {
        assert_all(CURRENCY, day, currency);
        assert_all(OTHERS, day, long);
    }
}

#[test]
fn futures_trade_on_the_days_of_the_fx_market() {
    assert_all(OTHERS, "2022-01-07", &[FROM_0700, TO_1845, EVENING_1900]);
    assert_all(CURRENCY, "2025-11-01", &[AUCTION_0900, TO_1850, EVENING_1905]);
    assert_all(OTHERS, "2024-06-12", &["closed"]);
}
