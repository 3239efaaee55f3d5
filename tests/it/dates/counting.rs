//! Counting in trade dates.

use moex_schedule::{Mode, Schedule};
use proptest::{prelude::*, sample::select};
use time::{Date, SignedDuration, macros::date};

use crate::{
    markets::books::{book, covered},
    moscow::{date, dates},
    plain,
    sampling::seeded,
    subject::Subject,
};

/// Each has another kind of gap, or takes another path through the tables.
const SYMBOLS: [&str; 17] = [
    "SBER",
    "OGKB/main",
    "GMKN",
    "POLY",
    "T",
    "YNDX@TQBR",
    "NEWCO@TQBR",
    "SiH7",
    "SiZ9",
    "Si-12.19",
    "RIM2/main+evening",
    "QQZ6@RFUD",
    "CNYRUBF",
    "future",
    "CNYRUB_TOD",
    "USDRUB_TOM",
    "AAPL-RM",
];

/// Whether a date is a regular day with trading, if the plain evaluator knows.
fn is_trade_date(subject: Subject, date: Date) -> Option<bool> {
    let facts = plain::facts(&subject.instrument.to_string());
    if !plain::coverage(plain::OPERATED, &facts.market).contains(&date) {
        return None;
    }
    let has_weekend_sessions = ["russian-shares", "futures"].contains(&&*facts.market);
    if has_weekend_sessions && plain::is_shut(facts, subject.mode.as_str(), date) {
        return Some(false);
    }
    Some(subject.plain_day(date)?.iter().any(|tile| tile.phase == "trading"))
}

/// Walks one day at a time.
fn plain_offset(subject: Subject, mut date: Date, n: i32) -> Option<Date> {
    let facts = plain::facts(&subject.instrument.to_string());
    let mut left = n.unsigned_abs();
    plain::coverage(plain::OPERATED, &facts.market).contains(&date).then_some(())?;
    while left > 0 {
        date += SignedDuration::days(n.signum().into());
        left -= u32::from(is_trade_date(subject, date)?);
    }
    Some(date)
}

fn trade_dates(symbol: &str, first: &str, last: &str) -> Vec<Date> {
    book(symbol).timeline().trade_dates(date(first)..=date(last)).unwrap().collect()
}

fn add(symbol: &str, from: &str, n: i32) -> Option<Date> {
    book(symbol).timeline().add_trade_dates(date(from), n).ok()
}

#[test]
fn weekend_sessions_are_trading_days_but_add_no_trade_date() {
    let year = date!(2026 - 01 - 01)..=date!(2026 - 12 - 31);
    assert_eq!(book("SBER").timeline().trading_days(year).unwrap().count(), 337);
    assert_eq!(trade_dates("SBER", "2026-01-01", "2026-12-31").len(), 253);
    assert_eq!(add("SBER", "2026-12-21", -20), Some(date("2026-11-23")));
}

#[test]
fn working_saturday_is_a_trade_date_and_a_holiday_with_a_session_is_not() {
    let expected = ["2025-10-31", "2025-11-01", "2025-11-03", "2025-11-05"].map(date);
    assert_eq!(trade_dates("SBER", "2025-10-31", "2025-11-05"), expected);
    assert_eq!(add("SBER", "2026-02-20", 1), Some(date("2026-02-24")));
}

#[test]
fn count_may_start_on_a_day_off_and_zero_is_that_day() {
    let found = [-1, 0, 1].map(|n| add("SBER", "2026-01-17", n).unwrap());
    assert_eq!(found, ["2026-01-16", "2026-01-17", "2026-01-19"].map(date));
}

#[test]
fn unknown_weekends_do_not_stop_a_count() {
    for symbol in ["SBER", "SiZ7", "CNYRUBF"] {
        assert_eq!(add(symbol, "2027-03-12", 1), Some(date("2027-03-15")));
        assert_eq!(add(symbol, "2027-03-13", -1), Some(date("2027-03-12")));
        assert_eq!(trade_dates(symbol, "2027-03-13", "2027-03-21").len(), 5);
        assert!(
            book(symbol).timeline().trade_dates(date("2027-01-01")..=date("2027-12-31")).is_ok()
        );
    }
}

#[test]
fn unknown_regular_day_stops_a_count_and_is_named() {
    let timeline = book("RIM2").timeline();
    let first_unknown = Some(date("2022-03-02"));
    assert_eq!(timeline.add_trade_dates(date("2022-02-24"), 1), Ok(date("2022-02-25")));
    assert_eq!(timeline.add_trade_dates(date("2022-02-24"), 2).unwrap_err().date(), first_unknown);
    let back = timeline.add_trade_dates(date("2022-03-30"), -1).unwrap_err();
    assert_eq!(back.date(), Some(date("2022-03-29")));
    let range = timeline.trade_dates(date("2022-02-01")..=date("2022-04-30")).map(drop);
    assert_eq!(range.unwrap_err().date(), first_unknown);

    let negotiated = Schedule::moex().timeline(book("SBER").instrument, Mode::Negotiated);
    assert!(negotiated.add_trade_dates(date("2026-01-15"), 1).is_err());
}

#[test]
fn count_passes_over_a_suspension_and_does_not_outlive_a_symbol() {
    assert_eq!(add("GMKN", "2024-04-01", 1), Some(date("2024-04-08")));
    assert_eq!(add("SiZ6", "2026-12-16", 1), Some(date("2026-12-17")));
    assert_eq!(add("SiZ6", "2026-12-16", 2), None);
    assert_eq!(add("SiZ6", "2027-06-01", -1), Some(date("2026-12-17")));
}

#[test]
fn unknown_day_is_found_near_the_end_of_a_contract_too() {
    let range = book("RIH2").timeline().trade_dates(date("2022-03-04")..=date("2022-03-10"));
    assert_eq!(range.map(drop).unwrap_err().date(), Some(date("2022-03-04")));
}

#[test]
fn range_that_leaves_the_coverage_fails_and_a_reversed_one_is_empty() {
    let timeline = book("SBER").timeline();
    for (first, last) in [("2019-10-20", "2019-10-25"), ("2027-12-27", "2028-01-01")] {
        let error = timeline.trade_dates(date(first)..=date(last)).map(drop).unwrap_err();
        assert_eq!(error.date(), None);
    }
    assert_eq!(trade_dates("SBER", "2026-01-16", "2026-01-15"), []);
    assert_eq!(trade_dates("SBER", "2026-06-16", "2026-01-15"), []);
}

#[test]
fn trade_dates_are_those_of_a_plain_loop_from_either_end() {
    for subject in SYMBOLS.map(book) {
        let all: Vec<_> = covered().map(|date| (date, is_trade_date(subject, date))).collect();
        for run in all.split(|(_, known)| known.is_none()).filter(|run| !run.is_empty()) {
            let expected: Vec<_> =
                run.iter().filter(|(_, is)| *is == Some(true)).map(|(date, _)| *date).collect();
            let (first, last) = (run[0].0, run[run.len() - 1].0);
            let found = subject.timeline().trade_dates(first..=last).unwrap();
            assert_eq!(Vec::from_iter(found.clone()), expected, "{subject:?}");
            assert!(found.rev().eq(expected.into_iter().rev()), "{subject:?}");
        }
    }
}

#[test]
fn both_ends_of_the_iterator_meet_without_losing_a_date() {
    let timeline = book("SBER").timeline();
    let mut found = timeline.trade_dates(date("2026-01-01")..=date("2026-12-31")).unwrap();
    let (mut front, mut back) = (Vec::new(), Vec::new());
    while let Some(next) = found.next() {
        front.push(next);
        back.extend(found.next_back());
    }
    front.extend(back.into_iter().rev());
    assert_eq!(front, trade_dates("SBER", "2026-01-01", "2026-12-31"));
}

fn near_the_coverage() -> impl Strategy<Value = Date> {
    let all = dates(date!(2019 - 10 - 01), date!(2028 - 01 - 20));
    select(Vec::from_iter(all))
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn offset_is_that_of_a_plain_loop(
        symbol in select(&SYMBOLS[..]),
        from in near_the_coverage(),
        n in prop_oneof![8 => -40..=40, 2 => -300..=300, 1 => select(&[i32::MIN, i32::MAX][..])],
    ) {
        let found = book(symbol).timeline().add_trade_dates(from, n);
        prop_assert_eq!(found.ok(), plain_offset(book(symbol), from, n));
    }

    #[test]
    fn range_is_that_of_a_plain_loop(
        symbol in select(&SYMBOLS[..]),
        first in near_the_coverage(),
        days in 0..70_i64,
    ) {
        let (subject, last) = (book(symbol), first + SignedDuration::days(days));
        let kept = |date| is_trade_date(subject, date).map(|is| is.then_some(date));
        let expected: Option<Vec<_>> = dates(first, last).map(kept).collect();
        let found = subject.timeline().trade_dates(first..=last).ok().map(Vec::from_iter);
        prop_assert_eq!(found, expected.map(|all| all.into_iter().flatten().collect()));
    }
}
