//! Every query, given any integer and any date. None panics, and all agree on what is covered.

use std::{fmt::Debug, hint::black_box};

use moex_schedule::{
    Event, Instrument, Market, Mode, Order, Phase, Rejection, Schedule, ToInstant, UnixNanos,
    UnixSeconds,
};
use proptest::{prelude::*, sample::select};
use time::{Date, SignedDuration, macros::date};

use crate::{moscow::at, sampling::seeded, subject::Subject};

/// Each takes another path through the tables.
const SYMBOLS: [&str; 17] = [
    "CNYRUB_TOD",
    "USDRUB_DIS",
    "AAPL-RM",
    "YNDX@TQBR",
    "russian-share",
    "SBER",
    "POLY/main",
    "T",
    "NEWCO@TQBR",
    "SiZ6",
    "SiH0/main",
    "BRF0",
    "Si-1.00",
    "SUGR-12.99",
    "QQZ6@RFUD",
    "Si@RFUD",
    "CNYRUBF",
];

/// The coverage of FX, Russian shares and futures, in seconds.
const COVERED: std::ops::Range<i64> = 1_571_605_200..1_830_286_800;

fn subject() -> impl Strategy<Value = Subject> {
    let mode = prop_oneof![4 => Just(Mode::Main), 1 => select(Mode::ALL)];
    (select(&SYMBOLS[..]), mode).prop_map(|(symbol, mode)| Subject::operated(symbol, mode))
}

/// Every size is as likely as any other, and so are the limits and a covered time in a wrong unit.
fn integer() -> impl Strategy<Value = i64> {
    prop_oneof![
        3 => (any::<i64>(), 0..64).prop_map(|(bits, shift)| bits >> shift),
        3 => (COVERED, 0..4_u32).prop_map(|(seconds, unit)| seconds * 1000_i64.pow(unit)),
        1 => (COVERED, 16..64, any::<i8>())
            .prop_map(|(seconds, shift, turns)| seconds.wrapping_add(i64::from(turns) << shift)),
        1 => (select(&[i64::MIN, 0, i64::MAX][..]), -90_000..90_000_i64)
            .prop_map(|(limit, step)| limit.saturating_add(step)),
    ]
}

fn any_date() -> impl Strategy<Value = Date> {
    let (first, last) = (Date::MIN.to_julian_day(), Date::MAX.to_julian_day());
    let covered = date!(2019 - 10 - 21).to_julian_day()..=date!(2027 - 12 - 31).to_julian_day();
    let wrapping = (covered.clone(), -40..40).prop_map(|(day, turns)| day + turns * 65_536);
    prop_oneof![first..=last, first..first + 9, last - 9..=last, covered, wrapping]
        .prop_map(|day| Date::from_julian_day(day).unwrap())
}

/// Writes a value out, since a panic may wait in its `Debug`.
fn show(value: impl Debug) {
    black_box(format!("{value:?}"));
}

fn ask<T: ToInstant + Debug>(
    subject: Subject,
    [at, other]: [T; 2],
    length: SignedDuration,
) -> bool {
    let (schedule, Subject { instrument, mode, .. }) = (subject.schedule(), subject);
    let (timeline, phase) = (subject.timeline(), schedule.phase_at(instrument, mode, at));
    let errors = [
        schedule.span_at(instrument, mode, at).err(),
        schedule.day_at(instrument, mode, at).err(),
        schedule.session_at(instrument, mode, at).err(),
        schedule.codes_at(instrument, mode, at).err(),
        timeline.spans_from(at).next().unwrap().err(),
        timeline.spans_back_from(at).next().unwrap().err(),
        timeline.cursor().phase_at(at).err(),
        timeline.phase_of_bar(at, at).err(),
    ];
    assert_eq!(errors, [phase.err(); 8], "{subject:?} {at:?}");
    let order = Order::new(instrument, mode, at);
    if let Err(reason) = phase {
        assert_eq!(schedule.check(order), Err(Rejection::NotCovered(reason)));
        black_box(reason.to_string());
    }

    let events = [
        Event::price_adjustment(instrument, other),
        Event::discrete_auction(Instrument::USDRUB_DIS, other),
    ];
    show((order, events, schedule.check(order.with_events(&events))));
    show(schedule.trade_date_at(instrument, mode, at));
    show([timeline.next_open(at), timeline.next_close(at)]);
    show([timeline.previous_open(at), timeline.previous_close(at)]);
    show((timeline.open_time(at, other), timeline.add_open_time(at, length)));
    show((timeline.phase_of_bar(at, other), timeline.trade_date_of_bar(at, other)));
    show(timeline.bars(at, length).map(|bars| Vec::from_iter(bars.take(3))));
    show(timeline.clock_bars(at, length).map(|bars| Vec::from_iter(bars.take(3))));
    show(timeline.last_trade(at).map(|last| (last.at(), last.evidence())));
    show(timeline.known_until(at));
    let mut cursor = timeline.cursor();
    show([cursor.span_at(at), cursor.span_at(other), cursor.span_at(at)]);
    if let Ok(day) = schedule.day_at(instrument, mode, at) {
        show((day.phase_at(other), day.extract(other), day.extract_after_notice(other)));
        show((Vec::from_iter(day.sessions()), day.codes().count(), day.extracts().count()));
        black_box((day.with_events(&events).is_ok(), day.explanation().to_string()));
    }
    phase.is_ok()
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn every_query_takes_any_integer(subject in subject(), [a, b, c] in [integer(), integer(), integer()]) {
        let in_seconds = ask(subject, [a, b].map(UnixSeconds), SignedDuration::seconds(c));
        prop_assert!(!in_seconds || COVERED.contains(&a));
        let in_nanos = ask(subject, [a, b].map(UnixNanos), SignedDuration::nanoseconds(c));
        prop_assert!(!in_nanos || COVERED.contains(&a.div_euclid(1_000_000_000)));

        let (Subject { instrument, mode, .. }, mut phases) = (subject, [Phase::Closed; 40]);
        let column = Schedule::moex().phases_at_unix_nanos(instrument, mode, &[a; 40], &mut phases);
        prop_assert_eq!(column.is_ok(), in_nanos);
        let mixed = [a, b, c, a].repeat(10);
        show(Schedule::moex().phases_at_unix_nanos(instrument, mode, &mixed, &mut phases));
    }

    #[test]
    fn every_query_takes_any_date(subject in subject(), date in any_date(), other in any_date(), n in integer()) {
        let (schedule, Subject { instrument, mode, .. }) = (Schedule::moex(), subject);
        let is_covered = (date!(2019 - 10 - 21)..=date!(2027 - 12 - 31)).contains(&date);
        let mut answered = vec![
            schedule.day(instrument, mode, date).is_ok(),
            schedule.value_date(instrument, date).is_ok(),
            subject.timeline().trading_days(date..=date).is_ok(),
            subject.timeline().trade_dates(date..=other).map(Iterator::count).is_ok(),
            subject.timeline().add_trade_dates(date, n as i32).is_ok(),
        ];
        for market in Market::ALL {
            answered.push(schedule.listing(*market, date).map(|it| it.symbols().count()).is_ok());
        }
        prop_assert!(is_covered || !answered.contains(&true), "{answered:?}");
        show(subject.timeline().trading_days(date..=other).map(Iterator::count));
    }
}

#[test]
fn microseconds_given_as_seconds_are_not_covered() {
    assert_eq!(
        COVERED,
        at("2019-10-21 00:00").unix_timestamp()..at("2028-01-01 00:00").unix_timestamp()
    );
    for symbol in SYMBOLS {
        let instants = [UnixSeconds(1_669_800_000_000_000); 2];
        assert!(!ask(Subject::operated(symbol, Mode::Main), instants, SignedDuration::HOUR));
    }
}
