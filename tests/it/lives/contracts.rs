//! When a futures contract is listed, and when it ends.

use moex_schedule::{Evidence, Mode, Order, Rejection, Schedule};

use super::{assert_phases, phase};
use crate::{
    markets::books::book,
    moscow::{at, date, dates, on},
};

fn last_trade(symbol: &str, asked: &str) -> Option<time::OffsetDateTime> {
    book(symbol).timeline().last_trade(on(date(asked), "12:00")).map(|last| last.at())
}

/// Checks that trading stops at a time for the rest of its day, and that the contract is then gone.
#[track_caller]
fn assert_ends(symbol: &str, end: &str) {
    let (end, timeline) = (at(end), book(symbol).timeline());
    let spans = timeline.spans_from(end - crate::moscow::NANO).flatten();
    let found: Vec<_> = spans.take(3).map(|span| (span.phase().as_str(), span.end())).collect();
    assert_eq!(found[..2], [("trading", end), ("closed", on(end.date(), "24:00"))], "{symbol}");
    assert_eq!(found[2].0, "not-listed", "{symbol}");
    for asked in [on(date("2019-10-21"), "00:00").max(end - time::SignedDuration::WEEK), end] {
        assert_eq!(timeline.last_trade(asked).map(|last| last.at()), Some(end), "{symbol}");
    }
}

#[test]
fn order_for_an_ended_contract_is_rejected_as_not_listed() {
    let order = Order::new(book("SiZ6").instrument, Mode::Main, at("2026-12-24 12:00"));
    assert_eq!(Schedule::moex().check(order), Err(Rejection::NotListed));
}

#[test]
fn day_end_is_that_of_the_date() {
    assert_ends("RIH1", "2021-03-18 18:45");
    assert_ends("RIM2", "2022-06-16 18:50");
    assert_ends("RIH6", "2026-03-19 18:50");
    assert_ends("RIM6", "2026-06-18 19:00");
}

#[test]
fn dollar_ended_at_the_clearing_until_june_2024() {
    assert_ends("SiM4", "2024-06-20 14:00");
    assert_ends("SiU4", "2024-09-19 18:50");
    assert_ends("CRZ6", "2026-12-17 14:00");
}

#[test]
fn each_kind_of_rule_gives_its_day() {
    for (symbol, end) in [
        ("GDM2", "2022-06-16 18:50"), // The third Thursday,
        ("GDU2", "2022-09-16 14:00"), // the day after it,
        ("GOH1", "2021-03-17 18:45"), // and the day before it.
        ("SFZ5", "2025-12-19 18:50"), // The third Friday,
        ("BTN6", "2026-07-31 19:00"), // and the last.
        ("HOM5", "2025-06-18 18:50"), // Three days after the third Sunday.
        ("BRK5", "2025-05-02 18:50"), // The first regular day,
        ("92Q6", "2026-08-28 19:00"), // the second-last,
        ("SAH2", "2022-02-25 18:45"), // and the last of the month before.
    ] {
        assert_ends(symbol, end);
    }
}

#[test]
fn listed_day_beats_the_rule() {
    assert_ends("BRU0", "2020-08-31 18:45");
    assert_ends("CLK0", "2020-04-30 18:45");
    assert_ends("NGH0", "2020-03-30 14:00");
    // Its third Thursday was the 17th, and its hours are not known on either day.
    assert_phases(
        "RIH2",
        &[("2022-03-29 12:00", "not covered"), ("2022-03-30 12:00", "not-listed")],
    );
}

#[test]
fn contract_with_no_known_last_day_does_not_outlive_its_month_and_reports_no_last_trade() {
    for symbol in ["CCU7", "QQU7@RFUD", "QQQQ-9.27@RFUD"] {
        assert_phases(
            symbol,
            &[("2027-09-30 23:49:59", "trading"), ("2027-10-01 00:00", "not-listed")],
        );
        assert_eq!(last_trade(symbol, "2027-09-01"), None);
    }
}

#[test]
fn contract_is_not_listed_until_its_familys_months_before_its_own() {
    for (symbol, before, first) in [
        ("SiZ6", "2024-06-30", "2024-07-01"),      // 29 months
        ("BRM7", "2025-11-30", "2025-12-01"),      // 18
        ("RIZ7", "2023-03-31", "2023-04-01"),      // 56
        ("QQZ6@RFUD", "2021-11-30", "2021-12-01"), // 60
    ] {
        assert_phases(
            symbol,
            &[(&format!("{before} 23:59:59"), "not-listed"), (&format!("{first} 00:00"), "closed")],
        );
    }
}

#[test]
fn digit_of_a_year_means_the_first_contract_that_has_not_ended() {
    let days = ["2019-12-19 12:00", "2019-12-20 12:00", "2027-06-30 12:00", "2027-07-01 12:00"];
    let are_trading = |symbol| days.map(|day| phase(Schedule::moex(), symbol, day) == "trading");
    assert_eq!(are_trading("SiZ9"), [true, false, false, true]);
    // A chart's spelling of this decade is the short code itself.
    assert_eq!(book("RUS:SIZ2029").instrument, book("SiZ9").instrument);
    for other_decade in ["RUS:SIZ2016", "RUS:SIZ2036", "RUS:SIZ2016/main"] {
        assert_eq!(phase(Schedule::moex(), other_decade, "2026-06-01 12:00"), "not-listed");
    }
    for old in ["Si-12.19", "SiZ9_2019", "RUS:SIZ2019"] {
        assert_eq!(are_trading(old), [true, false, false, false], "{old}");
        assert_eq!(last_trade(old, "2027-07-01"), Some(at("2019-12-19 14:00")), "{old}");
    }
    for new in ["Si-12.29", "SiZ9_2029"] {
        assert_eq!(are_trading(new), [false, false, false, true], "{new}");
    }
    assert_eq!(last_trade("SiZ9", "2019-11-01"), Some(at("2019-12-19 14:00")));
    assert_eq!(last_trade("SiZ9", "2027-07-01").map(|at| at.date()), Some(date("2029-12-20")));
    for other_decade in ["Si-12.16", "Si-12.36", "SiZ6_2016", "Si-12.96", "Si-12.06"] {
        assert_phases(other_decade, &[("2026-06-09 12:00", "not-listed")]);
    }
}

#[test]
fn perpetual_is_not_listed_before_its_launch_and_never_ends() {
    assert_phases(
        "CNYRUBF",
        &[
            ("2022-04-25 12:00", "not-listed"),
            ("2022-04-26 12:00", "trading"),
            ("2027-12-30 12:00", "trading"),
        ],
    );
    assert_phases("IMOEXF", &[("2022-03-10 12:00", "not-listed"), ("2023-11-14 12:00", "trading")]);
    assert_eq!(last_trade("CNYRUBF", "2026-01-15"), None);
}

#[test]
fn bare_underlying_and_class_never_end() {
    for symbol in ["Si@RFUD", "RUS:SI1!", "future", "currency-future"] {
        assert_phases(
            symbol,
            &[
                ("2019-10-21 12:00", "trading"),
                ("2026-12-17 21:00", "trading"),
                ("2027-12-30 12:00", "trading"),
            ],
        );
        assert_eq!(last_trade(symbol, "2026-01-15"), None);
    }
}

#[test]
fn not_listed_comes_before_days_whose_hours_are_not_known() {
    assert_phases("SiZ6", &[("2027-01-16 12:00", "not-listed")]);
    assert_phases(
        "SiH7",
        &[("2027-01-16 12:00", "not covered"), ("2027-03-20 12:00", "not-listed")],
    );
    assert_phases("RIZ1", &[("2022-03-10 12:00", "not-listed")]);
}

#[test]
fn last_trade_has_the_grade_of_its_day() {
    let grade = |symbol, asked| book(symbol).timeline().last_trade(at(asked)).unwrap().evidence();
    assert_eq!(grade("RIM7", "2027-01-15 12:00"), Evidence::Announced);
    assert_eq!(grade("RIH1", "2021-01-15 12:00"), Evidence::Inferred);
    assert_eq!(grade("RIZ7", "2027-01-15 12:00"), Evidence::Projected);
    // Its day is announced, but not its time.
    assert_eq!(grade("SFM7", "2027-01-15 12:00"), Evidence::Inferred);
}

#[test]
fn share_that_is_listed_and_fx_have_no_last_trade() {
    for symbol in ["SBER", "NEWCO@TQBR", "CNYRUB_TOM", "AAPL-RM"] {
        assert_eq!(last_trade(symbol, "2021-06-08"), None, "{symbol}");
    }
}

#[test]
fn future_with_stated_sessions_is_closed_in_the_others_and_no_auction_moves() {
    assert_phases(
        "SiH7/main",
        &[
            ("2026-12-21 06:55", "closed"),
            ("2026-12-21 08:59:59", "closed"),
            ("2026-12-21 09:00", "trading"),
            ("2026-12-21 19:00", "closed"),
            ("2027-03-19 12:00", "not-listed"),
        ],
    );
    assert_phases("SiH7/main+morning", &[("2026-12-21 06:55", "opening-auction")]);
}

#[test]
fn future_with_stated_sessions_keeps_its_clearing() {
    let order =
        Order::new(book("SiH6/main+evening").instrument, Mode::Main, at("2026-01-15 14:02"));
    assert_eq!(Schedule::moex().check(order), Err(Rejection::Break));
}

#[test]
fn future_without_the_weekend_has_an_answer_on_every_day_of_2027() {
    for symbol in ["SiH7/main+morning+evening", "RIZ7/main", "CNYRUBF/main+evening"] {
        for date in dates(date("2027-01-01"), date("2027-12-31")) {
            assert!(book(symbol).phase_at(on(date, "12:00")).is_ok(), "{symbol} {date}");
        }
    }
    assert_phases("SiH7/main+weekend", &[("2027-01-16 12:00", "not covered")]);
}
