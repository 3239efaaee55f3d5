//! Days and modes inside a coverage of which nothing is known.

use moex_schedule::{ColumnError, Market, Mode, Order, Phase, Rejection, Schedule};
use time::SignedDuration;

use super::{ADMISSIONS, assert_hours, book, futures};
use crate::{
    moscow::{DAY, NANO, at, at_second, date, nanos},
    subject::Subject,
};

#[track_caller]
fn assert_unknown(subject: Subject, day: &str) {
    let (schedule, Subject { instrument, mode, .. }) = (Schedule::moex(), subject);
    let context = format!("{subject:?} {day}");
    let reason = schedule.day(instrument, mode, date(day)).expect_err(&context);
    for at in [at_second(date(day), 0), at_second(date(day), DAY) - NANO] {
        let errors = [
            schedule.phase_at(instrument, mode, at).err(),
            schedule.span_at(instrument, mode, at).err(),
            schedule.session_at(instrument, mode, at).err(),
            schedule.codes_at(instrument, mode, at).err(),
            schedule.trade_date_at(instrument, mode, at).err(),
            subject.timeline().cursor().phase_at(at).err(),
            subject.timeline().next_open(at).err(),
        ];
        assert_eq!(errors, [Some(reason); 7], "{context}");
        let verdict = schedule.check(Order::new(instrument, mode, at));
        assert_eq!(verdict, Err(Rejection::NotCovered(reason)), "{context}");
    }
}

#[test]
fn both_markets_are_covered_from_october_2019_to_the_end_of_2027() {
    for symbol in ["SBER", "ABIO/main", "SiZ6", "RIZ6"] {
        assert_unknown(book(symbol), "2019-10-20");
        assert_unknown(book(symbol), "2028-01-01");
    }
}

#[test]
fn only_the_order_book_is_known() {
    for (symbol, market) in [("SBER", Market::RussianShares), ("SiZ6", Market::Futures)] {
        let others: Vec<_> = market.modes().iter().filter(|mode| **mode != Mode::Main).collect();
        assert!(others.contains(&&Mode::Negotiated), "{market}");
        for &mode in others {
            assert_unknown(Subject::operated(symbol, mode), "2025-06-03");
        }
    }
}

#[test]
fn futures_other_than_on_currencies_are_unknown_on_the_regular_days_of_march_2022() {
    for symbol in futures::OTHERS {
        for day in ["2022-03-02", "2022-03-09", "2022-03-24", "2022-03-29"] {
            assert_unknown(book(symbol), day);
        }
    }
}

#[test]
fn days_off_in_2027_are_unknown_for_whatever_is_admitted_to_weekend_sessions() {
    for day in ["2027-01-02", "2027-02-21", "2027-02-23", "2027-03-08", "2027-11-04", "2027-12-26"]
    {
        for symbol in ["SBER", "SiH8", "RIH8"] {
            assert_unknown(book(symbol), day);
        }
        for sessions in ADMISSIONS {
            let symbol = format!("OGKB/{sessions}");
            match sessions.contains("weekend") {
                true => assert_unknown(book(&symbol), day),
                false => assert_hours(&symbol, day, &["closed"]),
            }
        }
    }
}

#[test]
fn new_year_and_christmas_of_2027_are_closed_for_everything() {
    for day in ["2027-01-01", "2027-01-07", "2027-12-31"] {
        for symbol in ["SBER", "ABIO/main", "SiH8", "RIH8"] {
            assert_hours(symbol, day, &["closed"]);
        }
    }
}

#[test]
fn walk_range_and_column_fail_at_an_unknown_day() {
    let share = book("SBER");
    let (friday, monday) = (at("2027-03-12 23:55"), at("2027-03-15 03:00"));
    let timeline = share.timeline();

    let [Ok(night), Err(_)] = timeline.spans_from(friday).collect::<Vec<_>>()[..] else { panic!() };
    assert_eq!(night.end(), at("2027-03-13 00:00"));
    let [Ok(night), Err(_)] = timeline.spans_back_from(monday).collect::<Vec<_>>()[..] else {
        panic!()
    };
    assert_eq!(night.start(), at("2027-03-15 00:00"));

    assert!(timeline.next_open(friday).is_err() && timeline.previous_close(monday).is_err());
    assert!(
        timeline.open_time(friday, monday).is_err() && timeline.open_time(monday, friday).is_err()
    );
    assert!(timeline.add_open_time(friday, SignedDuration::MINUTE).is_err());
    assert!(timeline.trading_days(friday.date()..=monday.date()).is_err());

    let column = [friday, monday, at("2027-03-13 12:00"), monday].map(nanos);
    let mut phases = [Phase::Trading; 4];
    let result =
        Schedule::moex().phases_at_unix_nanos(share.instrument, Mode::Main, &column, &mut phases);
    assert!(matches!(result, Err(ColumnError::NotCovered { index: 2, .. })), "{result:?}");
    assert_eq!(phases[..2], [Phase::Closed; 2]);

    // The same weekend is no obstacle to a share that is not admitted to its session.
    assert_eq!(book("ABIO/main").timeline().next_open(friday), Ok(at("2027-03-15 09:10")));
}

#[test]
fn message_says_what_is_unknown_and_how_to_supply_it() {
    for (symbol, mode, day, words) in [
        ("SBER", Mode::Main, "2027-03-13", &["russian-shares", "[[weekend-sessions]]"][..]),
        ("SiZ7", Mode::Main, "2027-03-13", &["futures", "[[weekend-sessions]]"]),
        ("RIH2", Mode::Main, "2022-03-09", &["futures", "overlay", "`hours`"]),
        ("SBER", Mode::OddLots, "2025-06-03", &["odd-lots", "overlay", "`hours`"]),
    ] {
        let reason = Schedule::moex().day(book(symbol).instrument, mode, date(day)).unwrap_err();
        assert_eq!(reason.date(), Some(date(day)));
        let message = reason.to_string();
        assert!(words.iter().chain([&day]).all(|it| message.contains(it)), "{message}");
    }
}

#[test]
fn message_for_an_unknown_weekend_names_both_ways_out() {
    let saturday = at("2027-03-13 12:00");
    for symbol in ["SBER", "SiZ7"] {
        let message = book(symbol).phase_at(saturday).unwrap_err().to_string();
        assert!(message.contains("overlay, with `every-weekend = true`"), "{message}");
        let (_, example) = message.split_once("state your sessions, as in ").expect(&message);
        assert_eq!(book(example).phase_at(saturday), Ok(Phase::Closed));
        let market = |symbol| Schedule::moex().market_of(book(symbol).instrument);
        assert_eq!(market(example), market(symbol));
    }
    // This caller has said that it trades at weekends.
    let message = book("SiZ7/main+weekend").phase_at(saturday).unwrap_err().to_string();
    assert!(message.contains("every-weekend") && !message.contains("state your"), "{message}");
}
