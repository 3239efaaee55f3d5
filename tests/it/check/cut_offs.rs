//! A member's arrangements: how several combine, and how a wrong one is refused.

use moex_schedule::{Arrangements, CutOff, Mode, Order, Phase, Rejection, RequestError, Schedule};
use time::{
    Date,
    macros::{date, time},
};

use crate::{
    moscow::{NANO, on},
    reference::tiles,
    subject::{Subject, tiles_of},
};

const DATE: Date = date!(2026 - 01 - 15);
const NONE: Arrangements = Arrangements::new();

#[track_caller]
fn assert_hours(symbol: &str, member: Arrangements, hours: &'static str) {
    let day = Subject::operated(symbol, Mode::NegotiatedDifferentCodes).day(DATE);
    assert_eq!(tiles_of(&day.with_arrangements(member).unwrap()), tiles(hours));
}

#[test]
fn earliest_cut_off_that_the_row_offers_applies() {
    let member = NONE
        .with(CutOff::StandingInstruction, time!(15:15))
        .with(CutOff::OneTimeInstruction, time!(16:00))
        .with(CutOff::EarlyEnd, time!(18:00));
    assert_hours("CNYRUB_TOD", member, "10:00-15:15=T");
    assert_hours(
        "CNYRUB_TOD",
        member.with(CutOff::OneTimeInstruction, time!(13:00)),
        "10:00-13:00=T",
    );
    assert_hours("CNYRUB_TOM", member, "10:00-18:00=T");
    assert_hours("CNYRUBFIX0", member, "10:00-12:15=T");
}

#[test]
fn later_cut_off_of_a_kind_replaces_the_earlier() {
    let member = NONE.with(CutOff::EarlyEnd, time!(18:00)).with(CutOff::EarlyEnd, time!(19:00));
    assert_hours("CNYRUB_TOM", member, "10:00-19:00=T");
}

#[test]
fn later_arrangements_replace_the_earlier() {
    let day = Subject::operated("CNYRUB_TOM", Mode::NegotiatedOneCode).day(DATE);
    let day = day.with_arrangements(NONE.with(CutOff::EarlyEnd, time!(18:00))).unwrap();
    let day = day.with_arrangements(Arrangements::default()).unwrap();
    assert_eq!(tiles_of(&day), tiles("10:00-23:50=T"));
}

#[test]
fn fraction_of_a_second_in_a_cut_off_is_ignored() {
    assert_hours("CNYRUB_TOM", NONE.with(CutOff::EarlyEnd, time!(18:00:00.999)), "10:00-18:00=T");
}

#[test]
fn cut_off_leaves_a_suspended_or_unlisted_row_as_it_is() {
    let member = NONE.with(CutOff::EarlyEnd, time!(18:00));
    for (symbol, hours) in [("USDRUB_TOM", "suspended"), ("UAHRUB_TOD", "not-listed")] {
        let day = Subject::operated(symbol, Mode::Main).day(date!(2025 - 01 - 15));
        assert_eq!(tiles_of(&day.with_arrangements(member).unwrap()), tiles(hours));
    }
}

#[test]
fn offer_lists_its_single_times_and_windows() {
    let day = Subject::operated("CNYRUB_TOD", Mode::Main).day(DATE);
    let offer = day.offer(CutOff::OneTimeInstruction);
    assert_eq!(
        Vec::from_iter(offer.choices()),
        [
            (time!(11:00), None),
            (time!(12:30), Some(time!(14:00))),
            (time!(15:15), Some(time!(17:30))),
            (time!(18:00), None),
        ]
    );
    assert!(offer.contains(time!(11:00:00.5)) && offer.contains(time!(13:59:59.999)));
    assert_eq!(format!("{:?}", day.offer(CutOff::EarlyEnd)), "Offer(none)");
}

#[test]
fn time_that_no_row_offers_is_refused_with_all_that_are_on_offer() {
    // This row offers none of them itself.
    let day = Subject::operated("CNYRUBFIX0", Mode::Main).day(DATE);
    for (kind, on_offer) in [
        (CutOff::StandingInstruction, "11:00, 12:30, 15:15, 18:00"),
        (CutOff::OneTimeInstruction, "11:00, 12:30-14:00, 15:15-17:30, 18:00"),
        (CutOff::EarlyEnd, "18:00, 19:00"),
    ] {
        let error = day.with_arrangements(NONE.with(kind, time!(14:00:01))).unwrap_err();
        let RequestError::CutOffNotOffered { cut_off, time, offered, .. } = error else {
            panic!("{error}")
        };
        assert_eq!((cut_off, time, &*offered.to_string()), (kind, time!(14:00:01), on_offer));
        let message = format!("no row offers {kind} at 14:00:01; on offer that day: {on_offer}");
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn time_is_valid_only_on_dates_when_it_is_offered() {
    let member = NONE.with(CutOff::StandingInstruction, time!(12:30));
    let day =
        |date| Subject::operated("USDRUB_TOD", Mode::Main).day(date).with_arrangements(member);
    assert!(day(date!(2019 - 11 - 05)).is_err());
    // Rows that are borrowed from fx-2023 do not bring its 12:30 with them.
    assert!(day(date!(2022 - 11 - 16)).is_err());
    assert_eq!(
        day(date!(2023 - 03 - 17)).unwrap().phase_at(on(date!(2023 - 03 - 17), "12:30")),
        Ok(Phase::Closed)
    );
}

#[test]
fn order_is_rejected_from_the_instant_of_the_cut_off() {
    let member = NONE
        .with(CutOff::OneTimeInstruction, time!(13:10:05))
        .with(CutOff::StandingInstruction, time!(15:15));
    let check = |symbol: &str, at| {
        let order = Order::new(symbol.parse().unwrap(), Mode::Main, at);
        Schedule::moex().check(order.with_arrangements(member))
    };
    let cut = on(DATE, "13:10:05");
    assert_eq!(check("CNYRUB_TOD", cut - NANO), Ok(Phase::Trading));
    assert_eq!(check("CNYRUB_TOM", cut), Ok(Phase::Trading));
    for at in [cut, on(DATE, "16:00")] {
        let rejection = check("CNYRUB_TOD", at).unwrap_err();
        let Rejection::CutOffPassed { cut_off, time, .. } = rejection else {
            panic!("{rejection}")
        };
        assert_eq!((cut_off, time), (CutOff::OneTimeInstruction, cut.time()));
        assert_eq!(
            rejection.to_string(),
            "cut-off passed: the member's one-time-instruction ended its trading at 13:10:05, \
             Moscow time"
        );
    }
    assert_eq!(check("CNYRUB_TOD", on(DATE, "17:45")), Err(Rejection::Closed));
}

#[test]
fn early_settlement_stops_a_borrowed_row_as_it_stops_its_sibling() {
    let member = NONE.with(CutOff::OneTimeInstruction, time!(11:30));
    let (day, different) = (date!(2021 - 07 - 14), Mode::NegotiatedDifferentCodes);
    for (symbol, mode) in
        [("EURRUB_TOD", Mode::Main), ("EURRUB_TDB", Mode::Main), ("EURRUB_TDS", different)]
    {
        let found = Subject::operated(symbol, mode).day(day).with_arrangements(member).unwrap();
        assert_eq!(found.phase_at(on(day, "11:30") - NANO), Ok(Phase::Trading), "{symbol}");
        assert_eq!(found.phase_at(on(day, "11:30")), Ok(Phase::Closed), "{symbol}");
    }
}
