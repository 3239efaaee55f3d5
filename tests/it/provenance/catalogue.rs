//! Coverage, documents and the data version.

use std::collections::HashSet;

use moex_schedule::{Edition, Evidence, Market, Schedule};

use crate::{moscow::date, subject::schedules};

#[test]
fn coverage_includes_both_of_its_ends() {
    let operated = [
        (Market::Fx, "2019-10-21", "2027-12-31"),
        (Market::Shares, "2020-08-24", "2022-03-23"),
        (Market::RussianShares, "2019-10-21", "2027-12-31"),
        (Market::Futures, "2019-10-21", "2027-12-31"),
    ]
    .map(|(market, first, last)| (Schedule::moex(), market, first, last));
    let printed = Edition::ALL
        .iter()
        .map(|&it| (Schedule::edition(it), it.document().market(), "2019-01-01", "2027-12-31"));
    for (schedule, market, first, last) in printed.chain(operated) {
        let (coverage, first, last) = (schedule.coverage(market), date(first), date(last));
        assert_eq!((coverage.market(), coverage.first(), coverage.last()), (market, first, last));
        let dates = [first.previous_day().unwrap(), first, last, last.next_day().unwrap()];
        assert_eq!(dates.map(|date| coverage.contains(date)), [false, true, true, false]);
    }
}

#[test]
fn data_is_confirmed_until_hours_are_carried_forward_or_days_projected() {
    let confirmed = |schedule: &Schedule, market| {
        let coverage = schedule.coverage(market);
        [coverage.confirmed_through(), coverage.calendar_confirmed_through()]
    };
    assert_eq!(confirmed(Schedule::moex(), Market::Fx), ["2026-09-03", "2026-12-31"].map(date));
    for (market, seen) in [(Market::RussianShares, "2026-10-09"), (Market::Futures, "2026-09-15")] {
        assert_eq!(confirmed(Schedule::moex(), market), [seen, "2026-12-31"].map(date));
    }
    assert_eq!(confirmed(Schedule::moex(), Market::Shares), [date("2022-03-23"); 2]);
    // An edition as printed makes no claim about the hours in force.
    assert_eq!(confirmed(Schedule::edition(Edition::Fx2019), Market::Fx), [date("2026-12-31"); 2]);
}

#[test]
fn each_edition_gives_its_order_number_and_inferred_start() {
    let editions = [
        (Edition::Fx2019, Market::Fx, Some("МБ-П-2019-2398"), "2019-10-21"),
        (Edition::Fx2023, Market::Fx, Some("МБ-П-2023-395"), "2023-02-16"),
        (Edition::Fx2024, Market::Fx, None, "2024-03-18"),
        (Edition::Fx2025, Market::Fx, Some("МБ-П-2025-4882"), "2025-11-28"),
        (Edition::Shares2020, Market::Shares, None, "2020-08-24"),
    ];
    for (edition, market, order, from) in editions {
        let document = edition.document();
        assert_eq!((document.name(), document.market()), (edition.as_str(), market));
        assert_eq!((document.order_number(), document.in_force_from()), (order, date(from)));
        assert_eq!(document.start_evidence(), Evidence::Inferred);
        assert_eq!(document.source().evidence(), Evidence::Printed);
        assert!(document.source().citation().starts_with("Moscow Exchange, "));
        assert!(Schedule::moex().documents().contains(document));
        assert_eq!(Schedule::edition(edition).documents(), std::slice::from_ref(document));
    }
    assert_eq!(Schedule::moex().documents().len(), editions.len());
}

#[test]
fn data_version_is_the_crate_version_and_a_hash() {
    let version = Schedule::moex().data_version();
    let text = version.to_string();
    let hash = text.strip_prefix(concat!(env!("CARGO_PKG_VERSION"), "+")).unwrap();
    assert!(hash.len() == 16 && u64::from_str_radix(hash, 16).is_ok(), "{text}");
    assert_eq!(Schedule::moex().clone().data_version(), version);
    assert!(format!("{:?}", Schedule::moex()).contains(hash));
}

#[test]
fn schedules_that_answer_differently_have_different_data_versions() {
    let versions =
        schedules().map(|it| it.map_or(Schedule::moex(), Schedule::edition).data_version());
    assert_eq!(HashSet::<_>::from_iter(versions).len(), 6);
}
