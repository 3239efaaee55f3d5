//! The settlement codes and sessions of shares, as their document prints them.

use moex_schedule::{
    Edition, Instrument,
    Mode::{self, *},
    Order, Rejection, Schedule, Session, SettlementCode, SettlementCodes,
};
use time::{Date, OffsetDateTime, macros::date};

use crate::{
    moscow::{NANO, at, dates, on},
    plain,
    subject::Subject,
};

const MONDAY: Date = date!(2021 - 06 - 07);
const MONDAY_WITH_MORNING: Date = date!(2021 - 12 - 06);

/// From each time until the next: the session, if any, and the codes.
type Timetable = &'static [(&'static str, Option<Session>, &'static str)];

const MORNING: Option<Session> = Some(Session::Morning);
const MAIN: Option<Session> = Some(Session::Main);
const EVENING: Option<Session> = Some(Session::Evening);

/// On a Monday before an ordinary week.
fn printed(symbol: &str, mode: Mode) -> Timetable {
    match (symbol, mode) {
        ("AAPL-RM", Main | HirMain) => &[
            ("09:50", MAIN, "Y2"),
            ("19:00", None, "none"),
            ("19:00:01", EVENING, "Y2"),
            ("23:50", None, "none"),
        ],
        ("AAPL-RM", Negotiated | HirNegotiated) => &[
            ("09:30", MAIN, "T0, Z0, B0-B2"),
            ("18:30", MAIN, "T0, B0-B2"),
            ("19:00", None, "none"),
            ("19:00:01", EVENING, "B1-B2"),
            ("23:50", None, "none"),
        ],
        ("AAPL-RM", NegotiatedCcp | HirNegotiatedCcp) => &[
            ("09:30", MAIN, "Y0-Y2"),
            ("19:00", None, "none"),
            ("19:00:01", EVENING, "Y1-Y2"),
            ("23:50", None, "none"),
        ],
        ("YNDX", Main) => &[
            ("09:50", MAIN, "Y2"),
            ("18:40", MAIN, "none"),
            ("18:40:01", MAIN, "Y2"),
            ("18:50", None, "none"),
            ("19:00:01", EVENING, "Y2"),
            ("23:50", None, "none"),
        ],
        ("YNDX", Negotiated) => &[
            ("09:30", MAIN, "T0, Z0, B0-B30"),
            ("18:30", MAIN, "T0, B0-B30"),
            ("19:00", None, "none"),
            ("19:00:01", EVENING, "B1-B30"),
            ("23:50", None, "none"),
        ],
        ("YNDX", NegotiatedCcp) => &[
            ("09:30", MAIN, "Y0-Y7"),
            ("19:00", None, "none"),
            ("19:00:01", EVENING, "Y1-Y7"),
            ("23:50", None, "none"),
        ],
        ("YNDX", OddLots) => &[
            ("10:00", MAIN, "Y2"),
            ("18:40", None, "none"),
            ("19:05", EVENING, "Y2"),
            ("23:50", None, "none"),
        ],
        ("YNDX", HirMain) => &[("09:50", MAIN, "Y2"), ("19:00", None, "none")],
        ("YNDX", HirNegotiated) => &[
            ("09:30", MAIN, "T0, Z0, B0-B2"),
            ("18:30", MAIN, "T0, B0-B2"),
            ("19:00", None, "none"),
        ],
        ("YNDX", HirNegotiatedCcp) => &[("09:30", MAIN, "Y0-Y2"), ("19:00", None, "none")],
        _ => &[],
    }
}

fn every_code() -> impl Iterator<Item = SettlementCode> {
    let run = |letter, last| (0..=last).map(move |it| format!("{letter}{it}").parse().unwrap());
    run('T', 0).chain(run('Z', 0)).chain(run('Y', 7)).chain(run('B', 30))
}

/// Spells out a list such as `T0, B0-B2`.
fn expand(list: &str) -> Vec<SettlementCode> {
    let run = |part: &str| {
        let (first, last) = part.split_once('-').unwrap_or((part, part));
        let number = |code: &str| code[1..].parse::<u8>().unwrap();
        (number(first)..=number(last)).map(|it| format!("{}{it}", &first[..1])).collect::<Vec<_>>()
    };
    let parts = list.split(", ").filter(|part| *part != "none");
    parts.flat_map(run).map(|code| code.parse().unwrap()).collect()
}

fn codes(subject: Subject, at: OffsetDateTime) -> SettlementCodes {
    subject.schedule().codes_at(subject.instrument, subject.mode, at).unwrap()
}

#[track_caller]
fn assert_at(subject: Subject, at: OffsetDateTime, session: Option<Session>, list: &str) {
    let (schedule, Subject { instrument, mode, .. }) = (subject.schedule(), subject);
    assert_eq!(schedule.session_at(instrument, mode, at), Ok(session), "{subject:?} {at}");
    let (found, eligible) = (codes(subject, at), expand(list));
    assert_eq!(found.to_string(), list, "{subject:?} {at}");
    assert_eq!(
        (Vec::from_iter(found.iter()), found.is_empty()),
        (eligible.clone(), list == "none")
    );
    for code in every_code() {
        assert_eq!(found.contains(code), eligible.contains(&code));
        let passes = schedule.check(Order::new(instrument, mode, at).with_code(code)).is_ok();
        assert_eq!(passes, eligible.contains(&code), "{subject:?} {at} {code}");
    }
}

fn assert_timetable(subject: Subject, date: Date, timetable: &[(&str, Option<Session>, &str)]) {
    let lines = [&[("00:00", None, "none")], timetable, &[("24:00", None, "none")]].concat();
    for (&(start, session, list), &(end, ..)) in lines.iter().zip(&lines[1..]) {
        assert_at(subject, on(date, start), session, list);
        assert_at(subject, on(date, end) - NANO, session, list);
    }
}

fn rows() -> impl Iterator<Item = (Subject, Timetable)> {
    ["AAPL-RM", "YNDX", "USDRUB_TOM"].into_iter().flat_map(|symbol| {
        Mode::ALL.iter().map(move |&mode| (Subject::operated(symbol, mode), printed(symbol, mode)))
    })
}

#[test]
fn every_class_and_mode_has_its_printed_sessions_and_codes_and_fx_has_none() {
    for (subject, timetable) in rows() {
        assert_timetable(subject, MONDAY, timetable);
        let as_printed = Subject { edition: Some(Edition::Shares2020), ..subject };
        assert_timetable(as_printed, MONDAY_WITH_MORNING, timetable);
    }
}

#[test]
fn morning_session_has_the_codes_of_the_main_one() {
    for (subject, timetable) in rows() {
        let has_morning = matches!(subject.mode, Main | Negotiated | NegotiatedCcp);
        let morning = timetable.first().filter(|_| has_morning).map(|it| ("06:50", MORNING, it.2));
        assert_timetable(subject, MONDAY_WITH_MORNING, &[morning.as_slice(), timetable].concat());
    }
}

#[test]
fn shut_day_has_no_session_and_no_code() {
    let (saturday, thanksgiving) = (date!(2021 - 06 - 05), date!(2021 - 11 - 25));
    rows().for_each(|(subject, _)| assert_timetable(subject, saturday, &[]));
    assert_timetable(Subject::operated("AAPL-RM", Main), thanksgiving, &[]);
}

#[test]
fn b_codes_of_a_foreign_share_reach_the_second_business_day() {
    for (day, longest) in [
        ("2021-06-02", 2),
        ("2021-06-03", 4),
        ("2021-06-04", 4),
        // 2021-02-20 is a working Saturday, and the 22nd and 23rd are days off.
        ("2021-02-18", 2),
        ("2021-02-19", 5),
        ("2021-02-20", 5),
        ("2021-12-30", 12),
        // The holiday is not Russia's.
        ("2021-11-23", 2),
    ] {
        for mode in [Negotiated, HirNegotiated] {
            let subject = Subject::operated("AAPL-RM", mode);
            assert_at(
                subject,
                at(&format!("{day} 12:00")),
                MAIN,
                &format!("T0, Z0, B0-B{longest}"),
            );
            assert_at(subject, at(&format!("{day} 20:00")), EVENING, &format!("B1-B{longest}"));
        }
    }
}

#[test]
fn longest_b_code_follows_the_calendar_on_every_day() {
    let subject = Subject::printed(Edition::Shares2020, "AAPL-RM", Negotiated);
    for date in dates(date!(2019 - 01 - 01), date!(2027 - 12 - 28)) {
        let days = (plain::next_business_day(plain::next_business_day(date)) - date).whole_days();
        let is_shut = plain::is_shut(plain::facts("AAPL-RM"), "negotiated", date);
        let expected = if is_shut { "none".into() } else { format!("B1-B{days}") };
        assert_eq!(codes(subject, on(date, "20:00")).to_string(), expected, "{date}");
    }
}

#[test]
fn other_codes_do_not_stretch_before_a_holiday() {
    let at = at("2021-12-30 12:00");
    assert_at(Subject::operated("YNDX", HirNegotiated), at, MAIN, "T0, Z0, B0-B2");
    assert_at(Subject::operated("AAPL-RM", NegotiatedCcp), at, MAIN, "Y0-Y2");
}

#[test]
fn codes_that_depend_on_days_past_the_coverage_fail_closed() {
    let (schedule, at) = (Schedule::edition(Edition::Shares2020), at("2027-12-29 12:00"));
    let reason = schedule.codes_at(Instrument::FOREIGN_SHARE, Negotiated, at).unwrap_err();
    let order = Order::new(Instrument::FOREIGN_SHARE, Negotiated, at);
    assert!(schedule.check(order).is_ok());
    let with_code = order.with_code("B3".parse().unwrap());
    assert_eq!(schedule.check(with_code), Err(Rejection::NotCovered(reason)));
}

#[test]
fn ineligible_code_is_rejected_with_those_that_would_pass() {
    let check = |symbol: &str, mode| {
        let order = Order::new(symbol.parse().unwrap(), mode, on(MONDAY, "18:30"));
        Schedule::moex().check(order.with_code("Z0".parse().unwrap())).unwrap_err()
    };
    let rejection = check("YNDX", Negotiated);
    let Rejection::CodeNotEligible { code, eligible, .. } = rejection else {
        panic!("{rejection}")
    };
    assert_eq!((code.as_str(), &*format!("{eligible:?}")), ("Z0", "SettlementCodes(T0, B0-B30)"));
    let message =
        |eligible| format!("code not eligible: Z0 cannot be used now; eligible: {eligible}");
    assert_eq!(rejection.to_string(), message("T0, B0-B30"));
    assert_eq!(check("USDRUB_TOM", Main).to_string(), message("none"));
}
