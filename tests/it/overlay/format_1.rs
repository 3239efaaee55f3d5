//! A file that users may have stored loads in every release, and means the same.

use moex_schedule::{Edition, Evidence, Instrument, Market, Mode, Schedule};
use time::macros::{date, datetime};

use super::{AUCTION, EXAMPLE, day};

const FROZEN: &str = include_str!("../../data/format-1.toml");

fn frozen() -> Schedule {
    Schedule::moex().with_overlay("format-1.toml", FROZEN).unwrap()
}

#[test]
fn format_1_loads_and_does_all_that_it_says() {
    let (tom, tod) = (
        format!("{AUCTION}, trading 10:00:00-19:00:00"),
        format!("{AUCTION}, trading 10:00:00-17:45:00"),
    );
    let evening =
        "trading 10:00:00-19:00:00, maintenance-break 19:00:00-19:05:00, trading 19:05:00-23:50:00";
    let early = "opening-auction 08:50:00-08:59:30, opening-auction-random-end 08:59:30-09:00:00, trading 09:00:00-19:00:00";
    let schedule = frozen();
    for (symbol, date, expected) in [
        ("CNYRUB_TOM", date!(2027 - 03 - 10), "closed"),
        ("CNYRUB_TOM", date!(2027 - 03 - 13), &tom),
        ("CNYRUB_TOD", date!(2027 - 03 - 13), "closed"),
        ("CNYRUB_TOD", date!(2027 - 04 - 06), "closed"),
        ("CNYRUB_TOM", date!(2027 - 04 - 06), &tom),
        ("CNYRUB_TOD", date!(2027 - 05 - 05), &tod),
        ("CNYRUB_TOM", date!(2026 - 12 - 29), &tom),
        ("CNYRUB_TOM", date!(2026 - 12 - 30), &format!("{AUCTION}, trading 10:00:00-15:00:00")),
        ("GLDRUB_TOM", date!(2027 - 05 - 31), &tom),
        ("GLDRUB_TOM", date!(2027 - 06 - 01), evening),
        ("TRYRUB_TOM", date!(2027 - 08 - 31), &tom),
        ("TRYRUB_TOM", date!(2027 - 09 - 01), "suspended"),
        ("GLDRUB_FIX0", date!(2026 - 03 - 20), "not-listed"),
        ("GLDRUB_FIX0", date!(2026 - 03 - 23), "trading 10:00:00-12:15:00"),
        ("SAP-RM", date!(2021 - 04 - 05), "closed"),
        ("CNYRUB_TOM", date!(2028 - 01 - 07), "closed"),
        ("CNYRUB_TOM", date!(2028 - 01 - 14), &tom),
        ("CNYRUB_TOM", date!(2028 - 01 - 17), early),
        ("GLDRUB_TOM", date!(2028 - 01 - 17), "not-listed"),
        ("GLDRUB_SPT", date!(2028 - 01 - 17), "not-listed"),
        ("GLDRUBFIX0", date!(2028 - 01 - 17), "not-listed"),
    ] {
        assert_eq!(day(&schedule, symbol, Mode::Main, date), expected, "{symbol} {date}");
    }
    let negotiated = day(&schedule, "GLDRUB_SPT", Mode::NegotiatedOneCode, date!(2028 - 01 - 31));
    assert_eq!(negotiated, "trading 09:00:00-23:50:00");
}

#[test]
fn the_shipped_example_loads_with_no_warning() {
    let schedule = Schedule::moex().with_overlay("overlay.toml", EXAMPLE).unwrap();
    assert_eq!(schedule.warnings(), []);
    assert_eq!(schedule.coverage(Market::Fx).last(), date!(2028 - 01 - 31));
    assert_eq!(day(&schedule, "CNYRUB_TOM", Mode::Main, date!(2028 - 02 - 01)), "not covered");
}

#[test]
fn an_overlay_is_cited_in_explanations() {
    let schedule = frozen();
    let why = |date| schedule.day(Instrument::CNYRUB_TOM, Mode::Main, date).unwrap().explanation();
    let amendment = why(date!(2026 - 12 - 30)).amendments().next().unwrap();
    assert_eq!(amendment.summary(), "A short day before the New Year");
    assert_eq!(amendment.source().citation(), "an example, not a real notice");
    assert_eq!(
        (amendment.first(), amendment.last()),
        (date!(2026 - 12 - 30), Some(date!(2026 - 12 - 30)))
    );
    assert_eq!(why(date!(2028 - 01 - 17)).document().name(), "fx-2028");
    assert_eq!(why(date!(2028 - 01 - 17)).evidence(), Evidence::Projected);
}

#[test]
fn an_added_edition_has_its_own_extracts_and_reports() {
    let (schedule, trade) = (frozen(), datetime!(2028-01-21 20:00 +3));
    let day = schedule.day_at(Instrument::CNYRUB_SPT, Mode::NegotiatedOneCode, trade).unwrap();
    assert_eq!(day.extract(trade).unwrap().to_string(), "by 2028-01-24T10:00:00+03:00");
    assert_eq!(day.reports().unwrap().count(), 1);
}

#[test]
fn an_added_edition_can_be_read_as_printed_and_compared() {
    let schedule = frozen();
    let printed = schedule.as_printed(" FX-2028").unwrap();
    assert_eq!(printed.coverage(Market::Fx).first(), date!(2028 - 01 - 17));
    let after = printed.listing(Market::Fx, date!(2028 - 01 - 17)).unwrap();
    let before =
        Schedule::edition(Edition::Fx2025).listing(Market::Fx, date!(2026 - 01 - 15)).unwrap();
    // Its 8 rows all open earlier, and the other rows of the 233 are gone.
    let retimed =
        |it: &moex_schedule::Difference| matches!(it, moex_schedule::Difference::Retimed { .. });
    assert_eq!((before.diff(after).filter(retimed).count(), before.diff(after).count()), (8, 233));

    let unamended = schedule.as_printed("fx-2025").unwrap();
    let short_day = day(&unamended, "CNYRUB_TOM", Mode::Main, date!(2026 - 12 - 30));
    assert_eq!(short_day, format!("{AUCTION}, trading 10:00:00-19:00:00"));
    assert_eq!(day(&unamended, "CNYRUB_TOM", Mode::Main, date!(2027 - 03 - 10)), "closed");
    assert_ne!(unamended.data_version(), printed.data_version());

    let error = schedule.as_printed("fx-2029").unwrap_err();
    assert!(error.problem().contains("fx-2029") && error.remedy().contains("fx-2028"), "{error}");
}

#[test]
fn a_dropped_schedule_frees_all_its_memory() {
    // The first load also parses the bundled files, which are kept.
    drop(frozen());
    let used = allocation_counter::measure(|| drop(frozen()));
    assert!(used.bytes_total > 0);
    assert_eq!(used.bytes_current, 0);
}

#[test]
fn a_loaded_schedule_answers_from_other_threads_without_allocating() {
    let schedule = std::sync::Arc::new(frozen());
    let worker = std::thread::spawn(move || {
        let mut phase = None;
        let used = allocation_counter::measure(|| {
            let added = schedule.instrument("gldrubfix0").unwrap();
            phase = schedule.phase_at(added, Mode::Main, datetime!(2026-03-23 12:00 +3)).ok();
        });
        (phase, used.count_total)
    });
    assert_eq!(worker.join().unwrap(), (Some(moex_schedule::Phase::Trading), 0));
}
