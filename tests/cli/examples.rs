//! The examples do what their comments say.

#[path = "../../examples/backtest.rs"]
#[allow(dead_code)]
mod backtest;
#[path = "../../examples/gateway.rs"]
#[allow(dead_code)]
mod gateway;

use moex_schedule::{Mode, Order, Schedule};
use time::{
    OffsetDateTime, SignedDuration,
    macros::{date, datetime},
};

use self::gateway::{BOOK, NOTICE, Simulation};

const START: OffsetDateTime = datetime!(2026-12-30 00:00 +3);
const SAVED: OffsetDateTime = datetime!(2027-01-05 12:00 +3);
const END: OffsetDateTime = datetime!(2027-01-12 00:00 +3);

type Log = Vec<(OffsetDateTime, String)>;

fn new_year(overlays: &[(OffsetDateTime, &'static str)]) -> Log {
    let mut world = Simulation { now: START, overlays: overlays.to_vec().into(), log: Vec::new() };
    gateway::run(&mut world, &BOOK, END).unwrap();
    assert_eq!(world.now, END);
    world.log
}

/// What the gateway last said of a symbol's orders.
fn belief<'a>(log: &'a Log, symbol: &str, at: OffsetDateTime) -> &'a str {
    let (said, start) = (log.iter().filter(|(when, _)| *when <= at), format!("{symbol} takes "));
    said.rev().find_map(|(_, message)| message.strip_prefix(&start)).unwrap()
}

#[test]
fn gateway_runs_through_the_new_year() {
    let log = new_year(&[(SAVED, NOTICE)]);
    for (symbol, at, words) in [
        ("SBER", datetime!(2026-12-30 23:49 +3), "orders: trading"),
        ("SBER", datetime!(2026-12-31 12:00 +3), "none: holiday"),
        ("SBER", datetime!(2027-01-02 00:00 +3), "none: not covered"),
        ("SBER", datetime!(2027-01-04 07:00 +3), "orders: trading"),
        ("SBER", datetime!(2027-01-09 12:00 +3), "orders: trading"),
        ("SBER", datetime!(2027-01-10 12:00 +3), "none: closed"),
        ("SiH7", datetime!(2027-01-02 12:00 +3), "none: closed"),
        ("SiH7", datetime!(2027-01-09 12:00 +3), "none: closed"),
        ("SiH7", datetime!(2027-01-11 07:00 +3), "orders: trading"),
        ("SiZ6", datetime!(2027-01-11 12:00 +3), "none: not listed"),
        ("CNYRUB_TOM", datetime!(2027-01-07 12:00 +3), "none: holiday"),
        ("CNYRUB_TOM", datetime!(2027-01-11 12:00 +3), "orders: trading"),
    ] {
        assert!(belief(&log, symbol, at).starts_with(words), "{symbol} {at}: {log:#?}");
    }
    let warnings: Vec<_> = log.iter().filter(|(_, line)| line.starts_with("warning")).collect();
    let warning = |at, date| (at, format!("warning: the schedule of SBER is not known on {date}"));
    let monday = datetime!(2027-01-04 00:00 +3);
    assert_eq!(warnings, [&warning(START, "2027-01-02"), &warning(monday, "2027-01-09")]);
}

#[test]
fn gateway_sleeps_through_no_change() {
    let log = new_year(&[(SAVED, NOTICE)]);
    let noticed = Schedule::moex().with_overlay("notice", NOTICE).unwrap();
    for minute in 0..(END - START).whole_minutes() {
        let at = START + SignedDuration::minutes(minute);
        let schedule = if at < SAVED { Schedule::moex() } else { &noticed };
        for (symbol, _) in BOOK {
            let instrument = schedule.instrument(symbol).unwrap();
            let verdict = match schedule.check(Order::new(instrument, Mode::Main, at)) {
                Ok(phase) => format!("orders: {phase}"),
                Err(rejection) => format!("none: {rejection}"),
            };
            assert_eq!(belief(&log, instrument.as_str(), at), verdict, "{symbol} {at}");
        }
    }
}

#[test]
fn gateway_keeps_its_schedule_if_a_notice_is_bad() {
    let (bad, saturday) =
        ((SAVED + SignedDuration::DAY, "format ="), datetime!(2027-01-09 12:00 +3));
    let log = new_year(&[(SAVED, NOTICE), bad]);
    assert!(log.iter().any(|(at, line)| *at == bad.0 && line.starts_with("error: notices.toml:1")));
    assert_eq!(belief(&log, "SBER", saturday), "orders: trading");
    assert!(belief(&new_year(&[bad]), "SBER", saturday).starts_with("none: not covered"));
}

#[test]
fn backtest_has_the_shares_of_its_date() {
    let has = |at, ticker| backtest::universe(at).unwrap().iter().any(|one| one.as_str() == ticker);
    let (then, split) = (datetime!(2021-06-01 12:00 +3), datetime!(2024-04-03 12:00 +3));
    assert_eq!(["POLY", "GMKN", "ASTR"].map(|ticker| has(then, ticker)), [true, true, false]);
    assert_eq!(["POLY", "GMKN", "ASTR"].map(|ticker| has(split, ticker)), [true, false, true]);
}

/// The last day of the March contract is Thursday 2026-03-19, and an evening belongs to the next day.
#[test]
fn backtest_rolls_two_trade_dates_before_the_last_day() {
    let chain = ["RIH6", "RIM6"].map(|code| code.parse().unwrap());
    let held = |at| backtest::held(&chain, at).unwrap();
    assert_eq!(held(datetime!(2026-03-16 18:00 +3)), Some((date!(2026 - 03 - 16), chain[0])));
    assert_eq!(held(datetime!(2026-03-16 20:00 +3)), Some((date!(2026 - 03 - 17), chain[1])));
    assert_eq!(held(datetime!(2026-03-20 12:00 +3)), Some((date!(2026 - 03 - 20), chain[1])));
}
