//! What an explanation says of a symbol, and how it grades it.

use moex_schedule::{Evidence, Explanation, Session};
use proptest::{prelude::*, sample::select};
use time::{SignedDuration, macros::date};

use crate::{
    markets::books::book,
    moscow::{at_second, date},
    plain::{self, Lives, TICKERS},
    sampling::seeded,
};

fn why(symbol: &str, day: &str) -> Explanation<'static> {
    book(symbol).day(date(day)).explanation()
}

/// Checks that one fact has all these words and this grade, and that the explanation shows it.
#[track_caller]
fn assert_fact(symbol: &str, day: &str, words: &[&str], evidence: Evidence) {
    let why = why(symbol, day);
    let fact = why.facts().find(|fact| words.iter().all(|word| fact.to_string().contains(word)));
    let fact = fact.unwrap_or_else(|| panic!("no fact has {words:?} in:\n{why}"));
    assert_eq!(fact.evidence(), evidence, "{why}");
    assert!(why.evidence() >= evidence, "{why}");
    assert!(fact.citation().is_some() && why.to_string().contains(&fact.to_string()), "{why}");
}

#[test]
fn explanation_says_why_a_share_does_not_trade() {
    assert_fact("POLY", "2026-01-15", &["delisted", "2024-10-14"], Evidence::Observed);
    assert_fact("OZON", "2020-01-15", &["2020-11-24"], Evidence::Observed);
    assert_fact("GMKN", "2024-04-03", &["suspended"], Evidence::Inferred);
    assert_fact("OGKB", "2022-03-24", &["suspended"], Evidence::Announced);
    assert_fact("OGKB", "2023-03-07", &["not admitted", "evening"], Evidence::Observed);
    assert_fact("OGKB", "2025-03-02", &["not admitted", "weekend"], Evidence::Observed);
}

#[test]
fn explanation_names_the_other_ticker() {
    assert_fact("T", "2020-01-15", &["TCSG"], Evidence::Observed);
    assert_fact("KFBA", "2020-01-15", &["OPIN"], Evidence::Observed);
    assert_fact("KFBA", "2023-06-08", &["INGR"], Evidence::Observed);
}

#[test]
fn explanation_gives_the_last_day_of_a_contract() {
    assert_fact("SiH1", "2026-02-10", &["2021-03-18"], Evidence::Inferred);
    assert_fact("SiM7", "2027-06-18", &["2027-06-17"], Evidence::Announced);
    assert_fact("RIZ7", "2027-12-17", &["2027-12-16"], Evidence::Projected);
}

#[test]
fn contract_is_not_graded_by_its_class_alone() {
    assert_eq!(why("currency-future", "2026-06-09").evidence(), Evidence::Observed);
    assert!(why("SiH1", "2026-06-09").evidence() >= Evidence::Inferred);
}

#[test]
fn last_day_whose_time_is_not_known_is_inferred() {
    assert!(why("future", "2026-06-19").evidence() < Evidence::Inferred);
    assert_eq!(why("SFM6", "2026-06-19").evidence(), Evidence::Inferred);
}

#[test]
fn end_of_a_month_is_explained_as_a_bound() {
    for day in ["2027-09-30", "2027-10-01"] {
        let text = why("CCU7", day).to_string();
        assert!(text.contains("not known") && text.contains("month"), "{text}");
    }
}

#[test]
fn fund_is_said_to_have_had_other_hours_until_september_2024() {
    let says_so = |symbol, day| why(symbol, day).to_string().contains("18:45");
    assert!(says_so("SBMX", "2021-06-08") && says_so("SBMX", "2024-09-18"));
    assert!(!says_so("SBMX", "2024-09-19") && !says_so("SBER", "2021-06-08"));
    assert_eq!(why("SBMX", "2021-06-08").evidence(), Evidence::Inferred);
}

#[test]
fn weekend_that_is_booked_to_a_day_of_suspension_is_in_doubt() {
    for (share, day) in [("T", "2026-04-11"), ("CHGZ", "2026-04-05"), ("UGLD", "2025-07-05")] {
        assert_fact(share, day, &["suspended on the trade date"], Evidence::Inferred);
    }
    assert!(!why("T", "2026-04-10").to_string().contains("suspended"));
}

#[test]
fn share_is_only_inferred_to_be_listed_after_the_records_end() {
    let weakest = |day| why("POSI/main", day).facts().map(|fact| fact.evidence()).max();
    assert!(weakest("2026-08-21") < Some(Evidence::Inferred));
    assert_eq!(weakest("2026-08-24"), Some(Evidence::Inferred));
}

#[test]
fn admission_is_said_to_be_assumed_only_where_it_is_not_known() {
    for (symbol, day, is_assumed) in [
        ("ABIO", "2023-12-08", false),
        ("ABIO", "2023-12-11", true),
        ("ABIO/main+evening", "2023-12-11", false),
        ("ABIO", "2024-09-13", false),
        ("SBER", "2026-01-15", false),
        ("NEWCO@TQBR", "2026-01-15", true),
        // There was only the main session.
        ("NEWCO@TQBR", "2020-01-15", false),
        ("POLY", "2026-01-15", false),
        ("SiH7", "2026-01-15", false),
    ] {
        let why = why(symbol, day);
        assert_eq!(why.assumes_admission(), is_assumed, "{symbol} {day}");
        assert_eq!(why.to_string().contains("assumed"), is_assumed, "{symbol} {day}:\n{why}");
    }
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn explanation_agrees_with_the_life(ticker in select(Vec::from_iter(TICKERS.keys())), day in 0..2994_i64) {
        let (subject, date) = (book(ticker), date!(2019 - 10 - 21) + SignedDuration::days(day));
        let Some(tiles) = subject.plain_day(date).filter(|_| !ticker.contains('@')) else {
            return Ok(());
        };
        let (standing, why) = (Lives::default().standing(ticker, date), subject.day(date).explanation());
        if !standing.is_listed || standing.is_suspended || (standing.is_borrowed && tiles.len() > 1) {
            prop_assert!(why.facts().count() > 0, "{why}");
        }
        prop_assert!(why.facts().all(|fact| fact.evidence() <= why.evidence()), "{why}");

        let session_at = |second| {
            subject.schedule().session_at(subject.instrument, subject.mode, at_second(date, second))
        };
        let mut held = tiles.iter().filter_map(|tile| session_at(tile.start).unwrap());
        let is_assumed = plain::facts(ticker).market == "russian-shares"
            && held.any(|it| it != Session::Main && !standing.admitted.contains_key(it.as_str()));
        prop_assert_eq!(why.assumes_admission(), is_assumed, "{}", why);
    }
}
