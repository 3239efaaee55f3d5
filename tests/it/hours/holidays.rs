//! Each way in which a whole day is shut, and what it leaves open.

use moex_schedule::{Evidence, Mode, Phase};

use crate::{
    moscow::{date, on},
    reference::tiles,
    subject::Subject,
};

#[track_caller]
fn assert_all_day(phase: &'static str, day: &str, symbols: &[&str]) {
    for symbol in symbols {
        Subject::operated(symbol, Mode::Main).assert_day(date(day), &tiles(phase));
    }
}

#[track_caller]
fn assert_trading(day: &str, symbols: &[&str]) {
    for symbol in symbols {
        let phase = Subject::operated(symbol, Mode::Main).phase_at(on(date(day), "10:30"));
        assert_eq!(phase, Ok(Phase::Trading), "{symbol} on {day}");
    }
}

#[test]
fn weekend_and_exchange_holiday_shut_both_markets() {
    for day in ["2021-06-05", "2021-06-06", "2021-03-08"] {
        assert_all_day("closed", day, &["USDRUB_TOM", "USDRUB_TOD", "AAPL-RM", "YNDX"]);
    }
}

#[test]
fn working_saturday_and_bridge_day_are_open_except_for_same_day_instruments() {
    for day in ["2021-02-20", "2021-11-05"] {
        assert_trading(day, &["USDRUB_TOM", "USD_TOMSPT", "YNDX"]);
        assert_all_day("closed", day, &["USDRUB_TOD", "USDRUB_TDB", "USD_TODTOM", "GLD_TODTOM"]);
    }
}

/// moex.com/n32545 says so of 2021-02-20.
#[test]
fn working_saturday_shuts_a_foreign_shares_order_book_but_not_its_negotiated_modes() {
    assert_trading("2021-11-05", &["AAPL-RM"]);
    assert_all_day("closed", "2021-02-20", &["AAPL-RM", "foreign-share"]);
    for mode in [Mode::Negotiated, Mode::NegotiatedCcp] {
        let phase = Subject::operated("AAPL-RM", mode).phase_at(on(date("2021-02-20"), "10:30"));
        assert_eq!(phase, Ok(Phase::Trading));
    }
}

#[test]
fn settlement_holiday_shuts_only_the_same_day_instruments_of_its_currency() {
    let lunar_new_year = "2021-02-12";
    assert_all_day("closed", lunar_new_year, &["CNYRUB_TOD", "CNY_TODTOM"]);
    assert_trading(lunar_new_year, &["CNYRUB_TOM", "CNY_TOMSPT", "USDRUB_TOD", "GLD_TODTOM"]);
}

#[test]
fn cross_pair_is_shut_by_the_holiday_of_either_currency() {
    let (chinese, american) = ("2021-02-12", "2021-11-25");
    for day in [chinese, american] {
        assert_all_day("closed", day, &["USDCNY_TOD", "USDCNYTDTM"]);
        assert_trading(day, &["USDCNY_TOM"]);
    }
    assert_trading(american, &["CNYRUB_TOD"]);
}

#[test]
fn foreign_only_day_shuts_shares_of_russian_origin() {
    for day in ["2022-01-07", "2022-02-23"] {
        assert_trading(day, &["AAPL-RM", "foreign-share"]);
        assert_all_day("closed", day, &["YNDX", "russian-origin-share"]);
    }
}

#[test]
fn dollar_and_nyse_holidays_are_separate_calendars() {
    let (good_friday, columbus_day) = ("2021-04-02", "2021-10-11");
    assert_all_day("closed", good_friday, &["AAPL-RM"]);
    assert_trading(good_friday, &["USDRUB_TOD"]);
    assert_all_day("closed", columbus_day, &["USDRUB_TOD"]);
    assert_trading(columbus_day, &["AAPL-RM"]);
}

#[test]
fn us_bank_holiday_is_inferred_to_have_shut_foreign_shares_before_november_2020() {
    let columbus_day = "2020-10-12";
    assert_all_day("closed", columbus_day, &["AAPL-RM"]);
    assert_trading(columbus_day, &["YNDX"]);
    assert_trading("2020-11-11", &["AAPL-RM"]);
    let day = Subject::operated("AAPL-RM", Mode::Main).day(date(columbus_day));
    assert_eq!(day.explanation().evidence(), Evidence::Inferred);
}

#[test]
fn yuan_holidays_of_autumn_2026_were_seen_in_trading_records() {
    for day in ["2026-09-25", "2026-10-01", "2026-10-07"] {
        assert_all_day("closed", day, &["CNYRUB_TOD"]);
        let day = Subject::operated("CNYRUB_TOD", Mode::Main).day(date(day));
        assert_eq!(day.explanation().evidence(), Evidence::Observed);
    }
}

#[test]
fn suspended_and_not_listed_last_through_weekends_and_holidays() {
    for day in ["2024-06-13", "2024-06-15", "2025-01-01"] {
        assert_all_day("suspended", day, &["USDRUB_TOM", "EURRUB_TOD", "USDCNY_TOM"]);
        assert_all_day("not-listed", day, &["UAHRUB_TOD"]);
    }
}

#[test]
fn not_listed_takes_precedence_over_suspended() {
    // The dollar is suspended, but this instrument has no order book to suspend.
    assert_all_day("not-listed", "2024-06-13", &["USDRUB_LTV"]);
}
