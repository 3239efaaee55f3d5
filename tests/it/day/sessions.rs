//! Sessions and settlement codes.

use moex_schedule::{Mode, Order, Phase, Rejection, Schedule, Session};

use crate::markets::books::book;
use crate::moscow::{NANO, at, date};

#[test]
fn session_changes_exactly_at_its_edge() {
    let (morning, main) = (Some(Session::Morning), Some(Session::Main));
    let (evening, weekend) = (Some(Session::Evening), Some(Session::Weekend));
    for (symbol, edge, before, after) in [
        ("SBER", "2020-01-16 09:50", None, main),
        ("SBER", "2020-01-16 18:50", main, None),
        ("SBER", "2021-12-06 06:50", None, morning),
        ("SBER", "2021-12-06 09:50", morning, main),
        ("SBER", "2022-03-24 13:50", main, None),
        ("SBER", "2024-01-16 19:00:01", None, evening),
        ("SBER", "2026-09-11 09:50", morning, main),
        ("SBER", "2026-09-14 09:00", morning, main),
        ("SBER", "2026-09-14 18:59:30", main, None),
        ("SBER", "2026-09-14 19:00:01", None, evening),
        ("SBER", "2026-09-14 23:50", evening, None),
        ("SBER", "2026-09-19 09:50", None, weekend),
        ("SBER", "2026-09-19 19:00", weekend, None),
        ("ABIO/main", "2026-09-11 09:50", None, main),
        ("ABIO/main", "2026-09-14 09:00", None, main),
        ("ABIO/main", "2026-09-14 19:00:01", None, None),
        ("ABIO/main", "2026-09-19 09:50", None, None),
        ("SiH0", "2020-01-17 10:00", None, main),
        ("SiH1", "2021-03-01 07:00", None, morning),
        ("SiH1", "2021-03-01 10:00", morning, main),
        // An opening auction belongs to what it opens.
        ("SiU4", "2024-06-11 08:50", None, morning),
        ("SiU4", "2024-06-13 09:50", None, main),
        ("SiZ6", "2026-03-23 10:00", morning, main),
        ("SiZ6", "2026-03-23 19:00", main, evening),
        ("SiZ6", "2026-03-23 23:50", evening, None),
        ("SiZ6", "2026-09-11 10:00", morning, main),
        ("SiZ6", "2026-09-14 09:00", morning, main),
        ("RIZ6", "2026-09-19 09:50", None, weekend),
        ("RIZ6", "2026-05-01 23:50", weekend, None),
    ] {
        let session = |at| Schedule::moex().session_at(book(symbol).instrument, Mode::Main, at);
        let found = [at(edge) - NANO, at(edge)].map(session);
        assert_eq!(found, [Ok(before), Ok(after)], "{symbol} {edge}");
    }
}

#[test]
fn share_settles_in_two_days_until_july_2023_and_then_in_one() {
    for (symbol, time, codes) in [
        ("SBER", "2019-10-21 12:00", "Y2"),
        ("SBER", "2023-07-28 23:49", "Y2"),
        ("SBER", "2023-07-31 09:50", "Y1"),
        ("ABIO/main", "2023-07-28 12:00", "Y2"),
        ("ABIO/main", "2023-07-31 12:00", "Y1"),
        ("SBER", "2026-09-14 07:00", "Y1"),
        ("SBER", "2026-09-19 12:00", "Y1"),
    ] {
        let (schedule, instrument) = (Schedule::moex(), book(symbol).instrument);
        let found = schedule.codes_at(instrument, Mode::Main, at(time)).unwrap();
        assert_eq!(found.to_string(), codes, "{symbol} {time}");
        for code in ["Y1", "Y2"] {
            let order = Order::new(instrument, Mode::Main, at(time));
            let passes = schedule.check(order.with_code(code.parse().unwrap())).is_ok();
            assert_eq!(passes, code == codes, "{symbol} {time} {code}");
        }
    }
}

#[test]
fn futures_have_no_settlement_codes() {
    let codes =
        Schedule::moex().codes_at(book("SiZ6").instrument, Mode::Main, at("2026-09-14 12:00"));
    assert!(codes.unwrap().is_empty());
}

#[test]
fn clearing_takes_no_orders() {
    let (future, clearing) = (book("SiZ6"), at("2025-06-03 14:02"));
    assert_eq!(future.phase_at(clearing), Ok(Phase::Clearing));
    let verdict = Schedule::moex().check(Order::new(future.instrument, Mode::Main, clearing));
    assert_eq!(verdict, Err(Rejection::Break));
}

#[test]
fn only_a_share_whose_sessions_are_neither_known_nor_stated_assumes_its_admission() {
    let assumes = |symbol| book(symbol).day(date("2026-09-14")).explanation().assumes_admission();
    assert!(assumes("NEWCO@TQBR") && assumes("russian-share"));
    for symbol in ["SBER", "NEWCO/main", "NEWCO/morning+main+evening+weekend", "SiZ6", "CNYRUB_TOM"]
    {
        assert!(!assumes(symbol), "{symbol}");
    }
}
