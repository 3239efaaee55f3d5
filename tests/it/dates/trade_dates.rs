//! The date that a trade belongs to.

use moex_schedule::{Mode, Schedule};

use crate::markets::books::book;
use crate::moscow::{at, date};

#[track_caller]
fn assert_trade_dates(cases: &[(&str, &str, Option<&str>)]) {
    for &(symbol, time, expected) in cases {
        let found = Schedule::moex().trade_date_at(book(symbol).instrument, Mode::Main, at(time));
        assert_eq!(found, Ok(expected.map(date)), "{symbol} {time}");
    }
}

#[test]
fn trade_belongs_to_its_moscow_date() {
    assert_trade_dates(&[
        ("SBER", "2025-06-06 06:50", Some("2025-06-06")),
        ("SBER", "2025-06-06 23:49:59", Some("2025-06-06")),
        ("SBER", "2025-11-01 12:00", Some("2025-11-01")),
        ("SiZ6", "2025-06-06 18:49:59", Some("2025-06-06")),
        ("AAPL-RM", "2021-06-04 23:00", Some("2021-06-04")),
        ("USDRUB_TOM", "2021-06-04 23:00", Some("2021-06-04")),
    ]);
}

#[test]
fn weekend_session_belongs_to_the_next_regular_day() {
    assert_trade_dates(&[
        ("SBER", "2025-03-01 15:00", Some("2025-03-03")),
        ("SBER", "2025-03-02 09:50", Some("2025-03-03")),
        // The Monday is a holiday with a weekend session of its own.
        ("SBER", "2026-02-21 12:00", Some("2026-02-24")),
        ("SBER", "2026-02-23 12:00", Some("2026-02-24")),
        ("RIZ6", "2026-05-01 23:00", Some("2026-05-04")),
        ("SiZ6", "2026-11-04 12:00", Some("2026-11-05")),
    ]);
}

#[test]
fn evening_of_futures_belonged_to_the_next_regular_day_until_march_2026() {
    assert_trade_dates(&[
        ("SiH0", "2020-01-17 19:00", Some("2020-01-20")),
        ("SiZ6", "2025-06-05 19:05", Some("2025-06-06")),
        // Over a weekend session, and to a working Saturday.
        ("RIZ6", "2025-08-15 20:00", Some("2025-08-18")),
        ("RIZ6", "2025-10-31 20:00", Some("2025-11-01")),
        // The exchange opens on days that are not working days, and futures were shut on two that were.
        ("SiZ6", "2025-12-30 20:00", Some("2026-01-05")),
        ("SiH2", "2022-02-25 20:00", Some("2022-03-02")),
        ("SiZ6", "2026-03-19 20:00", Some("2026-03-20")),
        ("SiZ6", "2026-03-23 19:00", Some("2026-03-23")),
    ]);
}

#[test]
fn instant_that_takes_no_orders_has_no_trade_date() {
    assert_trade_dates(&[
        ("SBER", "2025-06-06 23:50", None),
        ("SBER", "2024-02-13 14:00", None),
        ("ABIO/main", "2025-06-07 12:00", None),
        ("SiZ6", "2025-06-06 14:00", None),
        ("SiZ6", "2025-06-06 19:04:59", None),
    ]);
}
