//! A day's sessions, codes and extracts as lists, which agree with the questions about one instant.

use moex_schedule::{
    Arrangements, CutOff, Day, DaySession, Mode, Phase, RequestError, SettlementCodes, Span,
};
use proptest::prelude::*;
use time::{OffsetDateTime, macros::time};

use crate::{
    markets::books::{book, covered},
    moscow::{NANO, date, on},
    sampling::{dated_subject, seeded},
    subject::Subject,
};

fn clocks(start: OffsetDateTime, end: OffsetDateTime) -> String {
    let clock = |at: OffsetDateTime| match at.to_hms() {
        (hour, minute, 0) => format!("{hour:02}:{minute:02}"),
        (hour, minute, second) => format!("{hour:02}:{minute:02}:{second:02}"),
    };
    format!("{}-{}", clock(start), clock(end))
}

/// Each session with its bounds, its continuous trading and its trade date.
pub fn sessions_of(day: &Day) -> Vec<String> {
    let text = |session: DaySession| {
        let trading = session.trading_start().zip(session.trading_end());
        let trading = trading.map_or("none".into(), |(start, end)| clocks(start, end));
        let booked = session.trade_date().map_or("unknown".into(), |date| date.to_string());
        let bounds = clocks(session.start(), session.end());
        format!("{} {bounds}, trading {trading}, {booked}", session.session())
    };
    day.sessions().map(text).collect()
}

#[track_caller]
fn assert_sessions(symbol: &str, day: &str, expected: &[&str]) {
    assert_eq!(sessions_of(&book(symbol).day(date(day))), expected, "{symbol} {day}");
}

#[test]
fn session_holds_its_auctions_and_its_trading_does_not() {
    assert_sessions(
        "SBER",
        "2025-06-03",
        &[
            "morning 06:50-09:50, trading 07:00-09:50, 2025-06-03",
            "main 09:50-18:50, trading 09:50-18:40, 2025-06-03",
            "evening 19:00:01-23:50, trading 19:05-23:50, 2025-06-03",
        ],
    );
    let main = "main 09:50-18:50, trading 10:00-18:40, 2025-06-03";
    assert_sessions("SBER/main", "2025-06-03", &[main]);
    let main = "main 09:50-18:59:30, trading 10:00-18:55, 2026-06-03";
    assert_sessions("EVRZ", "2026-06-03", &[main]);
}

#[test]
fn clearing_does_not_split_a_session() {
    assert_sessions(
        "SiH6",
        "2026-01-16",
        &[
            "morning 08:50-10:00, trading 09:00-10:00, 2026-01-16",
            "main 10:00-18:50, trading 10:00-18:50, 2026-01-16",
            "evening 19:05-23:50, trading 19:05-23:50, 2026-01-19",
        ],
    );
}

#[test]
fn halt_does_not_split_a_session() {
    let day = book("SBER").day(date("2024-02-13"));
    assert_eq!(day.phase_at(on(day.date(), "14:00")), Ok(Phase::Suspended));
    assert_eq!(sessions_of(&day)[0], "main 09:50-18:50, trading 10:00-18:40, 2024-02-13");
    assert_eq!(day.sessions().count(), 2);
}

#[test]
fn sessions_that_touch_are_told_apart() {
    assert_sessions(
        "SiZ6",
        "2026-09-14",
        &[
            "morning 06:50-09:00, trading 07:00-09:00, 2026-09-14",
            "main 09:00-19:00, trading 09:00-19:00, 2026-09-14",
            "evening 19:00-23:50, trading 19:00-23:50, 2026-09-14",
        ],
    );
    let main = "main 09:00-19:00, trading 09:00-19:00, 2026-09-14";
    assert_sessions("SiZ6/main", "2026-09-14", &[main]);
}

#[test]
fn weekend_session_is_booked_to_the_next_regular_day() {
    let weekend = "weekend 09:50-19:00, trading 10:00-19:00, 2026-02-24";
    assert_sessions("SBER", "2026-02-21", &[weekend]);
}

#[test]
fn last_session_of_a_contract_ends_with_its_trading() {
    assert_sessions(
        "CRZ6",
        "2026-12-17",
        &[
            "morning 06:50-09:00, trading 07:00-09:00, 2026-12-17",
            "main 09:00-14:00, trading 09:00-14:00, 2026-12-17",
        ],
    );
}

#[test]
fn shut_day_and_fx_have_no_sessions() {
    for (symbol, day) in [
        ("SBER", "2026-01-10"),
        ("SBER/main", "2026-01-17"),
        ("GMKN", "2024-04-03"),
        ("SiZ6", "2026-12-18"),
        ("CNYRUB_TOM", "2026-01-15"),
    ] {
        assert_sessions(symbol, day, &[]);
    }
}

/// The first and the last instant of each span and session, and those beside them.
fn edges(day: &Day) -> Vec<OffsetDateTime> {
    let spans = day.spans().map(|span| [span.start(), span.end()]);
    let bounds = spans.chain(day.sessions().map(|session| [session.start(), session.end()]));
    let around = bounds.flatten().flat_map(|edge| [edge - NANO, edge]);
    around.filter(|at| at.date() == day.date()).collect()
}

fn assert_sessions_agree(subject: Subject, day: &Day) {
    let (schedule, Subject { instrument, mode, .. }) = (subject.schedule(), subject);
    let sessions: Vec<_> = day.sessions().collect();
    assert!(sessions.is_sorted_by(|first, next| first.end() <= next.start()), "{sessions:?}");
    for at in edges(day) {
        let holder = sessions.iter().find(|session| (session.start()..session.end()).contains(&at));
        let found = schedule.session_at(instrument, mode, at);
        assert_eq!(found, Ok(holder.map(|session| session.session())), "{subject:?} {at}");
        if let (Some(session), Ok(true)) = (holder, day.phase_at(at).map(Phase::accepts_orders)) {
            let booked = schedule.trade_date_at(instrument, mode, at);
            assert_eq!(booked, session.trade_date().map(Some), "{subject:?} {at}");
        }
    }
    for session in sessions {
        let is_trading = |at: &OffsetDateTime| {
            (session.start()..session.end()).contains(at) && day.phase_at(*at) == Ok(Phase::Trading)
        };
        let trading = || edges(day).into_iter().filter(is_trading);
        assert_eq!(session.trading_start(), trading().min(), "{subject:?} {session:?}");
        let end = trading().max().map(|last| last + NANO);
        assert_eq!(session.trading_end(), end, "{subject:?} {session:?}");
    }
}

#[test]
fn sessions_agree_with_session_at_on_every_day() {
    for symbol in ["SBER", "ABIO", "OGKB/main", "future", "Si@RFUD/main+evening", "SiM4"] {
        let subject = book(symbol);
        for date in covered() {
            if let Ok(day) = subject.schedule().day(subject.instrument, Mode::Main, date) {
                assert_sessions_agree(subject, &day);
            }
        }
    }
}

#[test]
fn codes_change_where_a_phase_or_a_session_does() {
    let day = book("SBER").day(date("2025-06-03"));
    let trading = day.codes().filter(|(span, _)| span.phase() == Phase::Trading);
    let text = |(span, codes): (Span, Result<SettlementCodes, _>)| {
        format!("{} {}", clocks(span.start(), span.end()), codes.unwrap())
    };
    let expected = ["07:00-09:50 Y1", "09:50-18:40 Y1", "19:05-23:50 Y1"];
    assert_eq!(Vec::from_iter(trading.map(text)), expected);
}

fn extracts_of(day: &Day) -> Vec<String> {
    let text = |(span, extract): (Span, Result<moex_schedule::Extract, _>)| {
        let due = extract.map_or("not covered".into(), |extract| extract.to_string());
        format!("{} {due}", clocks(span.start(), span.end()))
    };
    day.extracts().map(text).collect()
}

#[test]
fn extracts_change_where_their_rule_does() {
    let subject = Subject::operated("CNYRUB_TOM", Mode::NegotiatedOneCode);
    let found = extracts_of(&subject.day(date("2026-01-16")));
    assert!(found[0].ends_with("-19:00 from 2026-01-16T19:15:00+03:00"), "{found:?}");
    assert!(found[found.len() - 1].ends_with("-23:50 by 2026-01-19T10:00:00+03:00"), "{found:?}");

    let found = extracts_of(&subject.day(date("2027-12-30")));
    assert!(found[found.len() - 1].ends_with("-23:50 not covered"), "{found:?}");
    assert_eq!(book("SBER").day(date("2026-01-16")).extracts().count(), 0);
}

fn assert_extracts_agree(day: &Day) {
    let parts: Vec<_> = day.extracts().collect();
    let bounds = parts.iter().flat_map(|(span, _)| [span.start(), span.end() - NANO]);
    for at in bounds.chain(edges(day)) {
        let mut holders = parts.iter().filter(|(span, _)| span.contains(at));
        match (day.extract(at), holders.next()) {
            (Ok(own), Some((span, Ok(listed)))) => {
                let comes_at_once = own.at() == at && listed.at() == span.start();
                assert!(own == *listed || comes_at_once, "{day:?} {at}");
            }
            (Err(RequestError::NotCovered(own)), Some((_, Err(listed)))) => {
                assert_eq!(own, *listed);
            }
            (Err(RequestError::NoTrade { .. } | RequestError::NoExtract), None) => {}
            other => panic!("{day:?} {at}: {other:?}"),
        }
        assert!(holders.next().is_none(), "{day:?} {at}");
    }
}

proptest! {
    #![proptest_config(seeded(1_000))]

    #[test]
    fn sessions_of_any_row_agree_with_session_at((subject, date) in dated_subject()) {
        assert_sessions_agree(subject, &subject.day(date));
    }

    #[test]
    fn codes_tile_the_time_that_takes_orders_and_agree_with_codes_at((subject, date) in dated_subject()) {
        let (day, Subject { instrument, mode, .. }) = (subject.day(date), subject);
        let parts: Vec<_> = day.codes().collect();
        let bounds = parts.iter().flat_map(|(span, _)| [span.start(), span.end() - NANO]);
        for at in bounds.chain(edges(&day)) {
            let holders = parts.iter().filter(|(span, _)| span.contains(at));
            let found: Vec<_> = holders.map(|(span, codes)| (span.phase(), *codes)).collect();
            let phase = subject.phase_at(at).ok().filter(|phase| phase.accepts_orders());
            let codes = subject.schedule().codes_at(instrument, mode, at);
            prop_assert_eq!(found, Vec::from_iter(phase.map(|phase| (phase, codes))));
        }
    }

    #[test]
    fn extracts_agree_with_the_extract_of_each_trade((subject, date) in dated_subject()) {
        let day = subject.day(date);
        assert_extracts_agree(&day);
        if let Ok(day) = day.with_arrangements(Arrangements::new().with(CutOff::EarlyEnd, time!(18:00))) {
            assert_extracts_agree(&day);
        }
    }
}
