//! Calendars and coverage in an overlay.

use moex_schedule::{Closure, Evidence, Holiday, Instrument, Market, Mode, RequestError, Schedule};
use time::macros::{date, datetime};

use super::{day, lay, try_lay};

#[test]
fn a_holiday_can_be_opened() {
    let schedule = lay(
        "[[trading-days]]\ndays = [{ date = 2027-01-04, fx = 'open' }, { date = 2027-01-07, fx = 'open' }]",
    );
    for date in [date!(2027 - 01 - 04), date!(2027 - 01 - 07)] {
        assert_eq!(day(Schedule::moex(), "GLD_TODTOM", Mode::Main, date), "closed");
        assert_eq!(day(&schedule, "GLD_TODTOM", Mode::Main, date), "trading 10:00:00-18:00:00");
    }
}

#[test]
fn one_market_is_shut_without_the_other() {
    let schedule = lay("[[trading-days]]\ndays = { date = 2021-06-08, shares = 'foreign-only' }");
    let closure = |instrument| {
        schedule.day(instrument, Mode::Main, date!(2021 - 06 - 08)).unwrap().explanation().closure()
    };
    assert_eq!(
        closure(Instrument::RUSSIAN_ORIGIN_SHARE),
        Some(Closure::Holiday(Holiday::ForeignSharesOnly))
    );
    assert_eq!((closure(Instrument::FOREIGN_SHARE), closure(Instrument::USDRUB_TOD)), (None, None));
}

#[test]
fn a_day_off_moves_the_next_business_day() {
    let schedule = lay("[[trading-days]]\ndays = { date = 2026-01-19, business-day = false }");
    let trade = datetime!(2026-01-16 20:00 +3);
    let day = schedule.day_at(Instrument::CNYRUB_TOM, Mode::NegotiatedOneCode, trade).unwrap();
    assert_eq!(day.extract(trade).unwrap().at(), datetime!(2026-01-20 10:00 +3));
}

#[test]
fn a_complete_list_replaces_the_projection_and_confirms_its_dates() {
    let schedule = lay("[[coverage]]\nmarket = 'fx'\nhours-confirmed-through = 2027-06-30\n\
         [[trading-days]]\nmarkets = 'fx'\ncomplete = { from = 2027-01-01, to = 2027-02-23 }\n\
         days = { date = 2027-01-01, fx = 'closed', business-day = false }");
    let is_open = |date| day(&schedule, "CNY_TOMSPT", Mode::Main, date) != "closed";
    assert!(is_open(date!(2027 - 01 - 07)) && is_open(date!(2027 - 02 - 23)));
    assert!(
        !is_open(date!(2027 - 01 - 01))
            && !is_open(date!(2027 - 02 - 20))
            && !is_open(date!(2027 - 03 - 08))
    );
    assert_eq!(schedule.coverage(Market::Fx).confirmed_through(), date!(2027 - 02 - 23));
}

#[test]
fn an_inferred_list_confirms_nothing() {
    let list = "[[trading-days]]\nevidence = 'inferred'\ncomplete = { from = 2026-08-01, to = 2026-08-01 }\ndays = []";
    assert_eq!(lay(list).coverage(Market::Fx).confirmed_through(), date!(2026 - 07 - 31));
}

#[test]
fn an_old_overlay_cannot_shorten_the_coverage() {
    let schedule = lay(
        "[[coverage]]\nmarket = 'fx'\nfrom = 2021-01-01\nto = 2026-12-31\nhours-confirmed-through = 2025-01-01",
    );
    assert_eq!(schedule.coverage(Market::Fx), Schedule::moex().coverage(Market::Fx));
}

#[test]
fn a_suspended_currency_needs_no_calendar_and_a_deadline_past_the_calendar_is_not_covered() {
    let schedule = lay("[[coverage]]\nmarket = 'fx'\nto = 2028-01-03\n\
         [[trading-days]]\nmarkets = 'fx'\ncomplete = { from = 2028-01-01, to = 2028-01-03 }\ndays = []\n\
         [[amendment]]\nsummary = 'Stopped'\nfrom = 2028-01-01\nsuspended = true\n\
         currencies = ['AMD', 'BYN', 'CNY', 'KGS', 'KZT', 'TJS', 'TRY', 'UZS']");
    let trade = datetime!(2028-01-03 20:00 +3);
    let day = schedule.day_at(Instrument::GLDRUB_TOM, Mode::NegotiatedOneCode, trade).unwrap();
    assert!(matches!(day.extract(trade), Err(RequestError::NotCovered(_))));
}

#[test]
fn the_share_market_can_be_extended() {
    let schedule = lay("[[coverage]]\nmarket = 'shares'\nto = 2022-03-24");
    assert!(
        day(&schedule, "AAPL-RM", Mode::Negotiated, date!(2022 - 03 - 24))
            .starts_with("trading 09:30:00")
    );
    assert_eq!(day(&schedule, "AAPL-RM", Mode::Negotiated, date!(2022 - 03 - 25)), "not covered");
    assert_eq!(schedule.coverage(Market::Shares).confirmed_through(), date!(2022 - 03 - 23));
}

#[test]
fn an_opened_saturday_leaves_a_home_market_shut_unless_that_is_cancelled() {
    let saturday = date!(2021 - 06 - 05);
    let opened =
        format!("[[trading-days]]\ndays = {{ date = {saturday}, fx = 'open', shares = 'open' }}");
    let closure = |schedule: &Schedule, instrument| {
        schedule.day(instrument, Mode::Main, saturday).unwrap().explanation().closure()
    };
    let schedule = lay(&opened);
    let shut = closure(&schedule, Instrument::FOREIGN_SHARE);
    assert_eq!(shut.unwrap().to_string(), "US home-market holiday");
    assert_eq!(closure(&schedule, Instrument::RUSSIAN_ORIGIN_SHARE), None);
    assert_eq!(closure(&schedule, Instrument::CNYRUB_TOD), None);

    let cancelled =
        format!("[[home-market-holidays]]\nhome-markets = 'US'\ncancelled = {saturday}");
    assert_eq!(closure(&lay(&format!("{opened}\n{cancelled}")), Instrument::FOREIGN_SHARE), None);
}

#[test]
fn a_list_for_one_market_leaves_the_other_confirmed() {
    let schedule = lay("[[trading-days]]\nevidence = 'inferred'\nmarkets = 'fx'\n\
         complete = { from = 2021-06-08, to = 2021-06-08 }\ndays = []");
    assert_eq!(schedule.coverage(Market::Fx).confirmed_through(), date!(2021 - 06 - 07));
    assert_eq!(schedule.coverage(Market::Shares).confirmed_through(), date!(2022 - 03 - 23));
}

#[test]
fn same_day_evidence_grades_only_the_same_day_instruments() {
    let schedule = lay("[[trading-days]]\ndays = { date = 2021-06-08, fx = 'no-same-day', \
         shares = 'foreign-only', same-day-evidence = 'projected' }");
    let evidence = |instrument| {
        let day = schedule.day(instrument, Mode::Main, date!(2021 - 06 - 08)).unwrap();
        day.explanation().evidence()
    };
    assert_eq!(evidence(Instrument::USDRUB_TOD), Evidence::Projected);
    assert_eq!(evidence(Instrument::RUSSIAN_ORIGIN_SHARE), Evidence::Announced);
}

#[test]
fn a_calendar_is_needed_exactly_while_a_row_is_active() {
    let with_march_to = |last: &str| {
        let list = |from, to| {
            format!(
                "[[settlement-holidays]]\ncurrencies = 'INR'\ndates = []\n\
                 complete = {{ from = {from}, to = {to} }}\n"
            )
        };
        let body = "[[instrument]]\nname = 'INRRUB_TOD'\ncurrencies = ['INR', 'RUB']\nsame-day = true\n\
             [[amendment]]\nsummary = 'Listed'\nfrom = 2026-01-01\nto = 2026-03-31\n\
             instruments = 'INRRUB_TOD'\nmodes = 'main'\nlisted = true\nhours = '10:00-12:00'\n\
             [[amendment]]\nsummary = 'Paused'\nfrom = 2026-02-01\nto = 2026-02-28\n\
             instruments = 'INRRUB_TOD'\nsuspended = true\n";
        let lists = list("2026-01-01", "2026-01-31") + &list("2026-03-01", last);
        try_lay(Schedule::moex(), &format!("{body}{lists}"))
    };
    let schedule = with_march_to("2026-03-31").unwrap();
    assert_eq!(schedule.warnings(), []);
    assert_eq!(day(&schedule, "INRRUB_TOD", Mode::Main, date!(2026 - 02 - 10)), "suspended");
    let short = with_march_to("2026-03-30").unwrap();
    let [warning] = short.warnings() else { panic!("{:?}", short.warnings()) };
    assert!(
        warning.problem().ends_with("the INR settlement holidays from 2026-03-31"),
        "{warning}"
    );
    let hours = |date| day(&short, "INRRUB_TOD", Mode::Main, date);
    assert_eq!(hours(date!(2026 - 03 - 30)), "trading 10:00:00-12:00:00");
    assert_eq!(hours(date!(2026 - 03 - 31)), "not covered");
}

#[test]
fn weekend_session_on_a_regular_day_warns_unless_the_file_closes_that_day() {
    // A Saturday, a Monday, and a Monday past the end of the calendars.
    let sessions = "[[weekend-sessions]]\nmarkets = 'futures'\n\
                    dates = [2027-01-16, 2027-01-18, 2028-01-17]\n";
    let warning = [(6, "2027-01-18 is a regular day")];
    super::assert_warnings(&super::lay(sessions), "test.toml", &warning);
    let holiday = "[[trading-days]]\ndays = [{ date = 2027-01-18, futures = 'closed' }]";
    super::lay_sound(&format!("{sessions}{holiday}"));
}
