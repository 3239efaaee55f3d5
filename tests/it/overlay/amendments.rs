//! What each operation of an amendment does, and which rows it reaches.

use moex_schedule::{CutOff, Edition, Event, Evidence, Instrument, Mode, Phase, Schedule, Session};
use time::{
    Date,
    macros::{date, datetime},
};

use super::{AUCTION, amendment, day, lay, try_lay};

const DAY: Date = date!(2026 - 01 - 15);

/// The day of a row that has these hours and then undergoes the operation.
fn edited(hours: &str, operation: &str) -> String {
    let keys = format!("on = {DAY}\ninstruments = 'CNYRUB_TOM'\nhours = '{hours}'\n{operation}");
    day(&lay(&amendment(&keys)), "CNYRUB_TOM", Mode::Main, DAY)
}

const WITH_AUCTION: &str = "opening auction 9:50-9:59, opening auction random end 9:59-10:00, \
                            10:00-19:00, break 12:00-13:00";

#[test]
fn opens_moves_the_first_trading_and_its_auction() {
    let afternoon = "maintenance-break 12:00:00-13:00:00, trading 13:00:00-19:00:00";
    let auction = |hour: u8| {
        let last = hour - 1;
        format!(
            "opening-auction {last:02}:50:00-{last:02}:59:00, opening-auction-random-end {last:02}:59:00-{hour:02}:00:00"
        )
    };
    for (open, expected) in [
        ("07:00", format!("{}, trading 07:00:00-12:00:00, {afternoon}", auction(7))),
        ("11:00", format!("{}, trading 11:00:00-12:00:00, {afternoon}", auction(11))),
        ("12:30", "trading 13:00:00-19:00:00".into()),
        ("14:00", format!("{}, trading 14:00:00-19:00:00", auction(14))),
        ("19:00", "closed".into()),
        (
            "00:00:30",
            format!(
                "opening-auction-random-end 00:00:00-00:00:30, trading 00:00:30-12:00:00, {afternoon}"
            ),
        ),
    ] {
        assert_eq!(edited(WITH_AUCTION, &format!("opens = '{open}'")), expected, "{open}");
    }
    assert_eq!(edited("closed", "opens = '07:00'"), "closed");
}

#[test]
fn closes_by_cuts_the_day_and_what_then_leads_nowhere() {
    let morning = "opening-auction 09:50:00-09:59:00, opening-auction-random-end 09:59:00-10:00:00, trading 10:00:00-12:00:00";
    for close in ["12:00", "12:30", "13:00"] {
        assert_eq!(edited(WITH_AUCTION, &format!("closes-by = '{close}'")), morning);
    }
    assert_eq!(edited(WITH_AUCTION, "closes-by = '10:00'"), "closed");
    assert_eq!(edited("10:00-12:00", "closes-by = '15:00'"), "trading 10:00:00-12:00:00");
    let last_break = "trading 10:00:00-12:00:00, maintenance-break 12:00:00-13:00:00";
    assert_eq!(edited("10:00-13:00, break 12:00-13:00", "closes-by = '13:00'"), last_break);
}

#[test]
fn an_opening_auction_replaces_the_one_before_the_open() {
    let operation = "opening-auction = { collects-for = '00:04:00', ends-after = '00:05:00' }";
    assert_eq!(
        edited("opening auction 9:00-10:00, 10:00-12:00", operation),
        "opening-auction 09:55:00-09:59:00, opening-auction-random-end 09:59:00-10:00:00, trading 10:00:00-12:00:00",
    );
    let no_random_end = "opening-auction = { collects-for = '00:05', ends-after = '00:05' }";
    assert_eq!(
        edited("10:00-12:00", no_random_end),
        "opening-auction 09:55:00-10:00:00, trading 10:00:00-12:00:00"
    );
}

#[test]
fn trading_round_the_clock_is_one_span_across_midnight() {
    let schedule = lay(&amendment(
        "from = 2026-01-12\ninstruments = 'CNYRUB_TOM'\nhours = '00:00-12:00, 12:00-24:00'",
    ));
    let span = schedule
        .span_at(Instrument::CNYRUB_TOM, Mode::Main, datetime!(2026-01-14 12:00 +3))
        .unwrap();
    assert_eq!(
        (span.start(), span.end()),
        (datetime!(2026-01-12 0:00 +3), datetime!(2026-01-17 0:00 +3))
    );
}

#[test]
fn every_condition_of_a_selector_must_hold() {
    let keys = "currencies = ['kzt', 'byn']\nendings = '_tod'\nmodes = 'main'\nsuspended = true";
    let schedule = lay(&amendment(&format!("on = {DAY}\nmarket = 'fx'\n{keys}")));
    let is_suspended = |symbol, mode| day(&schedule, symbol, mode, DAY) == "suspended";
    assert!(is_suspended("KZTRUB_TOD", Mode::Main) && is_suspended("BYNRUB_TOD", Mode::Main));
    assert!(!is_suspended("KZTRUB_TOM", Mode::Main) && !is_suspended("CNYRUB_TOD", Mode::Main));
    assert!(!is_suspended("KZTRUB_TOD", Mode::NegotiatedOneCode));
}

#[test]
fn the_later_amendment_wins_and_the_earlier_returns_after_it() {
    let hours = |dates, hours| {
        amendment(&format!("{dates}\ninstruments = 'CNYRUB_TOM'\nhours = '{hours}'"))
    };
    let first = lay(&hours("from = 2026-01-14\nto = 2026-01-16", "10:00-11:00"));
    let both = try_lay(&first, &hours("on = 2026-01-15", "10:00-12:00")).unwrap();
    let days = [13, 14, 15, 16, 19]
        .map(|it| day(&both, "CNYRUB_TOM", Mode::Main, DAY.replace_day(it).unwrap()));
    let usual = format!("{AUCTION}, trading 10:00:00-19:00:00");
    let (short, long) = ("trading 10:00:00-11:00:00", "trading 10:00:00-12:00:00");
    assert_eq!(days, [&usual, short, long, short, &usual]);
    assert_eq!(day(&first, "CNYRUB_TOM", Mode::Main, DAY), short);
    assert_ne!(first.data_version(), both.data_version());
}

#[test]
fn rows_follow_the_amendments_own_operations_and_keep_their_own_evidence() {
    let row = "[[amendment.row]]\nmodes = 'main'\nopens = '11:00'\nevidence = 'projected'";
    let schedule = lay(&amendment(&format!(
        "on = {DAY}\ninstruments = 'CNY_TOMSPT'\nhours = '10:00-12:00'\n{row}"
    )));
    assert_eq!(day(&schedule, "CNY_TOMSPT", Mode::Main, DAY), "trading 11:00:00-12:00:00");
    assert_eq!(
        day(&schedule, "CNY_TOMSPT", Mode::NegotiatedOneCode, DAY),
        "trading 10:00:00-12:00:00"
    );
    let evidence =
        |mode| schedule.day(Instrument::CNY_TOMSPT, mode, DAY).unwrap().explanation().evidence();
    assert_eq!(evidence(Mode::Main), Evidence::Projected);
    assert!(evidence(Mode::NegotiatedOneCode) < Evidence::Projected);
}

#[test]
fn a_suspension_can_be_lifted_and_a_row_delisted() {
    let lifted = amendment("from = 2025-01-15\ninstruments = 'HKDRUB_TOM'\nsuspended = false");
    let schedule =
        lay(&(lifted + &amendment("from = 2026-01-15\ncurrencies = 'TRY'\nlisted = false")));
    assert_eq!(day(&schedule, "HKDRUB_TOM", Mode::Main, date!(2025 - 01 - 14)), "suspended");
    assert!(
        day(&schedule, "HKDRUB_TOM", Mode::Main, date!(2025 - 01 - 15))
            .ends_with("trading 10:00:00-19:00:00")
    );
    assert_eq!(day(&schedule, "TRYRUB_TOM", Mode::Main, DAY), "not-listed");
    let why = schedule.day(Instrument::TRYRUB_TOM, Mode::Main, DAY).unwrap().explanation();
    assert_eq!(why.amendments().map(|it| it.summary()).collect::<Vec<_>>(), ["A notice"]);
}

#[test]
fn a_status_may_change_on_a_day_that_is_shut() {
    let saturday = date!(2026 - 01 - 17);
    for (operation, expected) in [
        ("suspended = true", "suspended"),
        ("listed = false", "not-listed"),
        ("rows-of = 'fx-2024'", "closed"),
    ] {
        let schedule =
            lay(&amendment(&format!("on = {saturday}\ninstruments = 'CNYRUB_TOM'\n{operation}")));
        assert_eq!(day(&schedule, "CNYRUB_TOM", Mode::Main, saturday), expected);
    }
}

#[test]
fn borrowed_rows_keep_the_price_auctions_of_the_edition_in_force() {
    let schedule =
        lay(&amendment(&format!("on = {DAY}\ninstruments = 'CNYRUB_TOM'\nrows-of = 'FX-2024'")));
    let at = datetime!(2026-01-15 12:00 +3);
    let events = [Event::price_adjustment(Instrument::CNYRUB_TOM, at)];
    let day = schedule
        .day(Instrument::CNYRUB_TOM, Mode::Main, DAY)
        .unwrap()
        .with_events(&events)
        .unwrap();
    assert_eq!(day.phase_at(at), Ok(Phase::PriceAdjustmentAuction));
    assert_eq!(day.phase_at(datetime!(2026-01-15 22:00 +3)), Ok(Phase::Trading));
}

#[test]
fn a_column_that_is_not_given_stays_as_it_was() {
    let columns = "standing-instruction = 'none'\nearly-end = { '17:00' = '17:20' }\n\
                   one-time-instruction = '14:00, 11:00-12:00, 11:30, 11:45-13:00, 13:00-14:00, 15:00, 15:00-16:00'";
    let schedule = lay(&amendment(&format!(
        "on = {DAY}\ninstruments = 'CNYRUB_TOD'\nmodes = 'main'\n{columns}"
    )));
    let day = schedule.day(Instrument::CNYRUB_TOD, Mode::Main, DAY).unwrap();
    let offers: Vec<_> = CutOff::ALL.iter().map(|kind| day.offer(*kind).to_string()).collect();
    assert_eq!(offers, ["none", "11:00-14:00, 14:00, 15:00-16:00", "17:00"]);
    let noon = datetime!(2026-01-15 12:00 +3);
    assert_eq!(day.extract(noon).unwrap().at(), datetime!(2026-01-15 12:45 +3));
    assert_eq!(day.extract_after_notice(noon).unwrap().at(), datetime!(2026-01-15 12:15 +3));
}

#[test]
fn sessions_and_codes_end_with_shortened_hours() {
    let schedule =
        lay(&amendment("on = 2021-06-08\nmarket = 'shares'\nopens = '11:00'\ncloses-by = '14:00'"));
    let (share, mode) = (Instrument::FOREIGN_SHARE, Mode::NegotiatedCcp);
    let at = |at| {
        (
            schedule.session_at(share, mode, at).unwrap(),
            schedule.codes_at(share, mode, at).unwrap().to_string(),
        )
    };
    assert_eq!(at(datetime!(2021-06-08 10:59:59 +3)), (None, "none".into()));
    assert_eq!(at(datetime!(2021-06-08 11:00 +3)), (Some(Session::Main), "Y0-Y2".into()));
    assert_eq!(at(datetime!(2021-06-08 14:00 +3)), (None, "none".into()));
}

#[test]
fn over_a_printed_edition_only_the_overlays_amendments_apply() {
    let body = amendment("on = 2023-03-02\ninstruments = 'CNY_TOMSPT'\ncloses-by = '22:00'");
    let schedule = try_lay(Schedule::edition(Edition::Fx2023), &body).unwrap();
    assert_eq!(
        day(&schedule, "CNY_TOMSPT", Mode::Main, date!(2023 - 03 - 02)),
        "trading 07:00:00-22:00:00"
    );
    assert_eq!(
        day(&schedule, "CNY_TOMSPT", Mode::Main, date!(2019 - 03 - 04)),
        "trading 07:00:00-23:50:00"
    );
}

#[test]
fn an_edition_replaces_its_namesake() {
    let edition = "[[edition]]\nname = 'FX-2025'\nmarket = 'fx'\nfrom = 2025-12-01\n\
                   group = { instruments = 'CNY_TOMSPT', row = { modes = 'main', hours = '8:00-9:00' } }";
    let schedule = lay(edition);
    assert_eq!(schedule.documents().len(), Schedule::moex().documents().len());
    assert_eq!(
        day(&schedule, "CNY_TOMSPT", Mode::Main, date!(2025 - 11 - 28)),
        "trading 10:00:00-19:00:00"
    );
    assert_eq!(
        day(&schedule, "CNY_TOMSPT", Mode::Main, date!(2025 - 12 - 01)),
        "trading 08:00:00-09:00:00"
    );
}

#[test]
fn an_edition_may_start_on_the_last_covered_day() {
    let edition = "[[edition]]\nname = 'last'\nmarket = 'shares'\nfrom = 2022-03-23\n\
                   group = { instruments = 'YNDX', row = { modes = 'main', hours = '8:00-9:00' } }";
    assert_eq!(day(&lay(edition), "QIWI", Mode::Main, date!(2022 - 03 - 23)), "not-listed");
}

#[test]
fn over_a_printed_edition_an_added_one_starts_on_its_own_date() {
    let edition = "[[edition]]\nname = 'later'\nmarket = 'fx'\nfrom = 2026-01-15\n\
                   group = { instruments = 'CNY_TOMSPT', row = { modes = 'main', hours = '8:00-9:00' } }";
    let schedule = try_lay(Schedule::edition(Edition::Fx2023), edition).unwrap();
    let hours = |date| day(&schedule, "CNY_TOMSPT", Mode::Main, date);
    assert_eq!(hours(date!(2026 - 01 - 14)), "trading 07:00:00-23:50:00");
    assert_eq!(hours(DAY), "trading 08:00:00-09:00:00");
}

#[test]
fn the_next_edition_is_not_the_one_that_starts_with_the_amendment() {
    let keys = "from = 2024-03-18\nuntil = 'next-edition'\ninstruments = 'CNY_TOMSPT'";
    let schedule = lay(&amendment(&format!("{keys}\nsuspended = true")));
    let hours = |date| day(&schedule, "CNY_TOMSPT", Mode::Main, date);
    assert_eq!(hours(date!(2024 - 03 - 18)), "suspended");
    assert_eq!(hours(date!(2025 - 11 - 27)), "suspended");
    assert_eq!(hours(date!(2025 - 11 - 28)), "trading 10:00:00-19:00:00");
}

#[test]
fn a_later_overlay_may_leave_an_earlier_amendment_idle() {
    let short_day = lay(&amendment(&format!("on = {DAY}\nmarket = 'fx'\ncloses-by = '15:00'")));
    let holiday = format!("[[trading-days]]\ndays = {{ date = {DAY}, fx = 'closed' }}");
    let schedule = try_lay(&short_day, &holiday).unwrap();
    assert_eq!(day(&schedule, "CNY_TOMSPT", Mode::Main, DAY), "closed");
}

#[test]
fn a_session_replaces_its_namesake_and_leaves_the_others() {
    let schedule = lay(&amendment(
        "on = 2021-06-08\nmarket = 'shares'\nmodes = 'negotiated-ccp'\n\
         sessions = { name = 'main', hours = '9:30-15:00', codes = 'Y0' }",
    ));
    let codes = |at| {
        schedule.codes_at(Instrument::FOREIGN_SHARE, Mode::NegotiatedCcp, at).unwrap().to_string()
    };
    assert_eq!(codes(datetime!(2021-06-08 12:00 +3)), "Y0");
    assert_eq!(codes(datetime!(2021-06-08 16:00 +3)), "none");
    assert_eq!(codes(datetime!(2021-06-08 20:00 +3)), "Y1-Y2");
}
