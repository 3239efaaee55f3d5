//! The edition, amendments, calendar entry and evidence behind a day.

use moex_schedule::{Closure, Edition, Evidence, Explanation, Holiday, Market, Mode};
use proptest::prelude::*;

use crate::{
    moscow::date,
    plain,
    sampling::{dated_subject, seeded},
    subject::{Subject, name_of},
};

const RECORDS: &str = "the exchange's daily trading records";
const HOLIDAY_LISTS: &str = "public and bank holidays per the Python package holidays 0.111 (MIT)";

fn why(symbol: &str, day: &str) -> Explanation<'static> {
    Subject::operated(symbol, Mode::Main).day(date(day)).explanation()
}

fn summaries(why: Explanation<'_>) -> Vec<&str> {
    why.amendments().map(|amendment| amendment.summary()).collect()
}

#[test]
fn edition_in_force_changes_on_its_first_date() {
    for (day, edition) in [
        ("2019-10-21", Edition::Fx2019),
        ("2023-02-15", Edition::Fx2019),
        ("2023-02-16", Edition::Fx2023),
        ("2024-03-17", Edition::Fx2023),
        ("2024-03-18", Edition::Fx2024),
        ("2025-11-27", Edition::Fx2024),
        ("2025-11-28", Edition::Fx2025),
    ] {
        assert_eq!(why("CNYRUB_TOM", day).document(), edition.document(), "{day}");
    }
    assert_eq!(why("YNDX", "2021-06-08").document(), Edition::Shares2020.document());
}

#[test]
fn market_that_has_no_edition_is_shown_none() {
    for (symbol, market) in [("SBER", Market::RussianShares), ("SiZ6", Market::Futures)] {
        let why = why(symbol, "2026-01-15");
        assert_eq!(why.edition(), None);
        assert_eq!((why.document().name(), why.document().market()), ("", market));
        assert!(why.to_string().starts_with("amendment of "), "{why}");
    }
}

#[test]
fn only_a_russian_ticker_with_no_known_sessions_says_that_its_admission_was_assumed() {
    for symbol in ["NEWCO@TQBR", "NEWCO/main", "SBER", "SiH2", "YNDX"] {
        let why = why(symbol, "2022-01-13");
        let says_how = why.to_string().contains("as in NEWCO/main+evening");
        assert_eq!([why.assumes_admission(), says_how], [symbol == "NEWCO@TQBR"; 2], "{symbol}");
    }
}

#[test]
fn amendments_are_listed_last_first_with_their_dates_and_grades() {
    let found = why("CNYRUB_TOD", "2021-12-07")
        .amendments()
        .map(|it| (it.summary(), it.first(), it.last(), it.source().evidence()));
    let expected = [
        ("An opening auction precedes the open", "2021-12-06", "2022-02-27", Evidence::Announced),
        ("The day opens at 07:00", "2021-03-01", "2022-02-27", Evidence::Announced),
        (
            "Same-day CNY, CHF, TRY, BYN and KZT trade an hour longer",
            "2020-09-28",
            "2023-02-15",
            Evidence::Inferred,
        ),
    ]
    .map(|(summary, first, last, grade)| (summary, date(first), Some(date(last)), grade));
    assert_eq!(Vec::from_iter(found), expected);
}

#[test]
fn amendment_is_graded_by_the_part_that_concerns_the_row() {
    let grade = |symbol| why(symbol, "2020-09-28").amendments().next().unwrap().source().evidence();
    assert_eq!(["CNY_TODTOM", "CNYRUB_TOD"].map(grade), [Evidence::Announced, Evidence::Inferred]);
}

#[test]
fn amendment_that_lasts_until_an_unknown_edition_has_no_last_date() {
    let lasts = why("USDRUB_TOM", "2027-06-01").amendments().map(|it| it.last());
    assert_eq!(Vec::from_iter(lasts), [None]);
}

#[test]
fn amendment_is_listed_only_for_the_rows_and_dates_that_it_changed() {
    assert_eq!(summaries(why("CNYRUB_TOD", "2020-09-25")), [""; 0]);
    assert_eq!(summaries(why("CNYRUB_TOM", "2020-09-28")), [""; 0]);
    assert_eq!(summaries(why("CNYRUB_TOM", "2025-11-28")), [""; 0]);
    assert_eq!(summaries(why("YNDX", "2022-02-22")), ["Morning session"]);
    assert_eq!(summaries(why("YNDX", "2022-02-25")), [""; 0]);
}

#[test]
fn suspended_or_unlaunched_row_names_the_amendment_and_heeds_no_calendar() {
    for (symbol, summary) in [
        ("USDRUB_TOM", "Everything with USD, EUR or HKD suspended"),
        ("PLTRUB_TOM", "Platinum and palladium are printed but not yet launched"),
    ] {
        let saturday = why(symbol, "2024-07-06");
        assert_eq!(summaries(saturday).first(), Some(&summary));
        assert_eq!((saturday.closure(), saturday.calendar_sources().count()), (None, 0));
    }
}

#[test]
fn closure_names_the_calendar_entry_or_the_weekend() {
    for (symbol, day, closure) in [
        ("CNYRUB_TOD", "2026-01-17", "weekend"),
        ("AAPL-RM", "2021-06-06", "weekend"),
        ("CNYRUB_TOD", "2026-01-07", "exchange holiday"),
        ("CNYRUB_TOD", "2026-01-09", "no same-day settlement"),
        ("CNYRUB_TOD", "2026-06-19", "CNY settlement holiday"),
        ("YNDX", "2022-01-07", "open for foreign shares only"),
        ("AAPL-RM", "2021-11-25", "US home-market holiday"),
        // A Russian working Saturday.
        ("AAPL-RM", "2021-02-20", "US home-market holiday"),
    ] {
        assert_eq!(why(symbol, day).closure().unwrap().to_string(), closure, "{symbol} {day}");
    }
    assert_eq!(why("CNYRUB_TOM", "2026-01-17").closure(), Some(Closure::Weekend));
    // A working Saturday on which the exchange did not open.
    let called_off = why("CNYRUB_TOM", "2022-03-05").closure();
    assert_eq!(called_off, Some(Closure::Holiday(Holiday::Exchange)));
}

#[test]
fn shut_day_cites_its_entry_and_an_open_one_each_calendar_once() {
    let sources =
        |symbol, day| Vec::from_iter(why(symbol, day).calendar_sources().map(|it| it.citation()));
    assert!(matches!(sources("CNYRUB_TOD", "2026-06-19")[..], [it] if it.contains("June 2026")));
    assert_eq!(sources("CNYRUB_TOM", "2026-01-15"), [RECORDS]);
    assert_eq!(sources("CNYRUB_TOD", "2026-01-15"), [RECORDS, HOLIDAY_LISTS]);
    assert_eq!(sources("USDCNY_TOD", "2023-03-17"), [RECORDS, HOLIDAY_LISTS]);
    // The dollar's holidays were seen in the records in these years.
    assert_eq!(sources("USDRUB_TOD", "2021-06-08"), [RECORDS]);
}

#[test]
fn shut_day_rests_on_its_calendar_entry_alone() {
    for (symbol, day, grade) in [
        ("USDRUB_TOM", "2026-11-04", Evidence::Announced),
        ("CNYRUB_TOD", "2026-06-19", Evidence::Announced),
        ("AAPL-RM", "2022-01-17", Evidence::Announced),
        ("CNYRUB_TOD", "2021-02-12", Evidence::Observed),
        ("CNYRUB_TOD", "2021-03-08", Evidence::Observed),
        ("CNYRUB_TOD", "2024-04-27", Evidence::Inferred),
        ("CNYRUB_TOD", "2023-01-23", Evidence::Projected),
        ("CNYRUB_TOM", "2027-03-08", Evidence::Projected),
    ] {
        assert_eq!(why(symbol, day).evidence(), grade, "{symbol} {day}");
    }
}

#[test]
fn any_other_day_rests_on_the_weakest_of_its_sources() {
    for (symbol, day, grade) in [
        // No edition lists it, whatever the calendar says.
        ("USDRUB_LTV", "2025-01-15", Evidence::Printed),
        // The suspension.
        ("USDRUB_TOM", "2025-01-15", Evidence::Announced),
        // The calendar, by the records.
        ("CNYRUB_TOM", "2026-09-03", Evidence::Observed),
        ("CNYRUB_TOM", "2026-07-03", Evidence::Observed),
        ("CNYRUB_TOM", "2024-04-27", Evidence::Observed),
        // The amendment, and the carrying forward.
        ("USDRUB_TOM", "2026-02-16", Evidence::Inferred),
        ("CNYRUB_TOM", "2026-09-04", Evidence::Inferred),
        // The yuan's holidays, and the calendar for 2027.
        ("CNYRUB_TOD", "2026-01-15", Evidence::Projected),
        ("CNYRUB_TOM", "2027-03-10", Evidence::Projected),
    ] {
        assert_eq!(why(symbol, day).evidence(), grade, "{symbol} {day}");
    }
}

#[test]
fn row_rests_on_the_inferred_start_of_its_edition_only_if_its_hours_changed_then() {
    let grade = |subject: Subject| subject.day(date("2025-12-01")).explanation().evidence();
    // Its close moved from 19:00 to 23:50, while the order book kept its hours.
    let changed = Subject::operated("CNYRUB_TOM", Mode::NegotiatedDifferentCodes);
    assert_eq!(grade(changed), Evidence::Inferred);
    assert_eq!(grade(Subject { mode: Mode::Main, ..changed }), Evidence::Observed);
    assert_eq!(grade(Subject { edition: Some(Edition::Fx2025), ..changed }), Evidence::Observed);
}

#[test]
fn hours_are_carried_forward_after_they_were_last_seen() {
    let is_carried = |day| why("CNYRUB_TOM", day).is_carried_forward();
    assert_eq!(["2026-09-03", "2026-09-04"].map(is_carried), [false, true]);
}

#[test]
fn explanation_displays_a_line_for_each_source() {
    assert_eq!(
        why("USDRUB_TOM", "2026-11-04").to_string(),
        "edition: fx-2025, order МБ-П-2025-4882, in force from 2025-11-28 (inferred)\n\
         amendment of 2026-02-16: USDRUB_TOM returns to the order book (inferred: date reported by \
         rbc.ru on 2026-02-16; hours, extract and early end inferred)\n\
         shut: exchange holiday\n\
         calendar: the exchange's notice for 2026, interfax.ru/business/1051024 (announced)\n\
         hours: carried forward from 2026-09-03 (inferred)\n\
         weakest evidence: announced"
    );
    assert_eq!(
        why("YNDX", "2021-03-08").to_string(),
        "edition: shares-2020, in force from 2020-08-24 (inferred)\n\
         shut: exchange holiday\n\
         calendar: the exchange's daily trading records (observed)\n\
         weakest evidence: observed"
    );
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn explanation_agrees_with_the_plain_evaluator((subject, date) in dated_subject()) {
        let (why, facts) = (subject.day(date).explanation(), plain::facts(subject.instrument.as_str()));
        let edition = plain::edition(name_of(subject.edition), &facts.market, date);
        prop_assert_eq!(why.edition().map(|it| it.name()), edition.map(|it| &*it.name));

        let tiles = subject.plain_day(date).unwrap();
        let is_active = !matches!(tiles[0].phase, "suspended" | "not-listed");
        let is_shut = is_active && tiles.len() == 1 && plain::is_shut(facts, subject.mode.as_str(), date);
        prop_assert_eq!(why.closure().is_some(), is_shut);
        prop_assert_eq!(why.calendar_sources().count() > 0, is_active);

        for amendment in why.amendments() {
            prop_assert!(amendment.first() <= date && amendment.last().is_none_or(|it| date <= it));
            prop_assert!(is_shut || amendment.source().evidence() <= why.evidence());
        }
        let as_printed = edition.and_then(|it| plain::day(&it.name, &facts.name, subject.mode.as_str(), date));
        let is_amended = why.amendments().next().is_some();
        prop_assert!(is_amended || !is_active && edition.is_none() || as_printed == Some(tiles));
        prop_assert!(!is_amended || subject.edition.is_none());
    }
}
