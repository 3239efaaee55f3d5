//! The date on which a trade in a Russian share or fund settles.

use moex_schedule::{Evidence, NotCovered, Schedule, ValueDate};
use time::{Date, macros::date};

use crate::{
    markets::books::{book, covered},
    moscow::{date, dates},
    plain,
};

fn value(symbol: &str, day: Date) -> Result<Option<ValueDate>, NotCovered> {
    Schedule::moex().value_date(book(symbol).instrument, day)
}

#[track_caller]
fn assert_settles(cases: &[(&str, &str, Option<&str>)]) {
    for &(symbol, day, expected) in cases {
        let found = value(symbol, date(day)).unwrap().map(|found| (found.near(), found.far()));
        assert_eq!(found, expected.map(|near| (date(near), None)), "{symbol} {day}");
    }
}

#[test]
fn published_value_dates_are_met() {
    let file = &include_bytes!("../../data/share_value_dates.csv")[..];
    let records: Vec<_> = csv::Reader::from_reader(file).records().map(Result::unwrap).collect();
    assert_eq!(records.len(), 239);
    for record in &records {
        for symbol in ["SBER", "russian-share", "NEWCO@TQBR", "SBER/main+weekend"] {
            assert_settles(&[(symbol, &record[0], Some(&record[1]))]);
        }
    }
}

#[test]
fn share_and_fund_settle_in_two_regular_days_until_july_2023_and_then_in_one() {
    for symbol in ["SBER", "SBMX", "YNDX/main"] {
        assert_settles(&[
            (symbol, "2023-07-27", Some("2023-07-31")),
            (symbol, "2023-07-28", Some("2023-08-01")),
            (symbol, "2023-07-31", Some("2023-08-01")),
        ]);
    }
}

#[test]
fn international_share_settles_as_a_russian_one_beside_their_board() {
    assert_settles(&[
        ("YNDX@TQBR", "2021-06-01", Some("2021-06-03")),
        ("QIWI@TQBR", "2021-06-04", Some("2021-06-08")),
        ("QIWI@TQBR", "2021-06-05", None),
        ("YNDX", "2021-06-01", None),
    ]);
}

#[test]
fn working_saturday_and_day_off_with_regular_trading_are_settlement_days() {
    assert_settles(&[
        ("SBER", "2025-10-31", Some("2025-11-01")),
        ("SBER", "2025-12-30", Some("2026-01-05")),
    ]);
}

#[test]
fn trade_of_a_weekend_session_settles_after_the_day_to_which_it_is_booked() {
    assert_settles(&[
        ("SBER", "2026-01-16", Some("2026-01-19")),
        ("SBER", "2026-01-17", Some("2026-01-20")),
        ("SBER", "2026-02-21", Some("2026-02-25")),
    ]);
}

#[test]
fn day_without_a_trade_has_no_value_date() {
    assert_settles(&[
        ("SBER", "2026-01-10", None),
        ("SBER/main", "2026-01-17", None),
        ("GMKN", "2024-04-03", None),
        ("POLY", "2026-01-15", None),
    ]);
}

#[test]
fn trades_before_the_closure_of_2022_have_no_known_value_date() {
    assert_settles(&[("SBER", "2022-02-24", None), ("SBER", "2022-02-25", None)]);
}

#[test]
fn unknown_weekend_hides_only_its_own_value_date() {
    assert_settles(&[("SBER", "2027-03-12", Some("2027-03-15"))]);
    let saturday = date!(2027 - 03 - 13);
    assert_eq!(value("SBER", saturday).unwrap_err().date(), Some(saturday));
}

#[test]
fn trade_or_settlement_outside_the_coverage_is_not_covered() {
    for day in ["1900-01-01", "2019-10-20", "2027-12-30", "2028-01-10"] {
        assert!(value("SBER", date(day)).is_err(), "{day}");
    }
}

#[test]
fn value_date_has_the_weakest_grade_of_the_rule_and_the_calendar() {
    let grade = |day| value("SBER", date(day)).unwrap().unwrap().evidence();
    assert_eq!(grade("2021-06-17"), Evidence::Inferred);
    assert_eq!(grade("2024-09-19"), Evidence::Observed);
    assert_eq!(grade("2027-03-12"), Evidence::Projected);
}

#[test]
fn every_value_date_is_that_of_a_plain_count() {
    let is_regular = |day: &Date| !plain::is_shut(plain::facts("SBER"), "main", *day);
    let unknown = [date!(2022 - 02 - 24), date!(2022 - 02 - 25)];
    for day in covered().filter(|day| *day < date!(2027 - 12 - 30) && !unknown.contains(day)) {
        let Some(tiles) = book("SBER").plain_day(day) else { continue };
        let lag = if day < date!(2023 - 07 - 31) { 2 } else { 1 };
        let expected = dates(day, Date::MAX).filter(is_regular).nth(lag);
        let expected = expected.filter(|_| tiles.iter().any(|tile| tile.phase == "trading"));
        assert_eq!(value("SBER", day).unwrap().map(ValueDate::near), expected, "{day}");
    }
}
