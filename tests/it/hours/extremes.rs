//! Instants and dates beyond the data: every query refuses them, and none panics.

use std::{
    fmt::Debug,
    time::{Duration, UNIX_EPOCH},
};

use moex_schedule::{
    ColumnError, Event, Instrument, Market, Mode, Order, Phase, Rejection, RequestError, Schedule,
    ToInstant, UnixNanos, UnixSeconds,
};
use time::{
    Date, SignedDuration, Time, Timestamp, UtcDateTime, UtcOffset,
    macros::{date, datetime},
};

use crate::{
    markets::books::book,
    moscow::{NANO, at, nanos, on},
    subject::{Subject, schedules},
};

const COVERED: Date = date!(2021 - 06 - 08);

fn subjects() -> impl Iterator<Item = Subject> {
    let rows = [
        ("CNYRUB_TOD", Mode::Main),
        ("AAPL-RM", Mode::Negotiated),
        ("YNDX", Mode::DiscreteAuction),
    ];
    let in_each_schedule = schedules().flat_map(move |edition| {
        rows.map(|(symbol, mode)| Subject { edition, ..Subject::operated(symbol, mode) })
    });
    in_each_schedule.chain(["SBER", "OGKB/main", "SiZ6"].map(book))
}

fn assert_refused(subject: Subject, at: impl ToInstant + Debug) {
    let (schedule, Subject { instrument, mode, .. }) = (subject.schedule(), subject);
    let context = format!("{subject:?} at {at:?}");
    let reason = schedule.phase_at(instrument, mode, at).expect_err(&context);
    assert_eq!(reason.first()..=reason.last(), subject.plain_coverage(), "{context}");

    let (timeline, noon) = (subject.timeline(), on(COVERED, "12:00"));
    let mut cursor = timeline.cursor();
    let span = cursor.span_at(noon).unwrap();
    let errors = [
        schedule.span_at(instrument, mode, at).err(),
        schedule.day_at(instrument, mode, at).err(),
        schedule.session_at(instrument, mode, at).err(),
        schedule.codes_at(instrument, mode, at).err(),
        schedule.trade_date_at(instrument, mode, at).err(),
        timeline.next_open(at).err(),
        timeline.next_close(at).err(),
        timeline.previous_open(at).err(),
        timeline.previous_close(at).err(),
        timeline.open_time(at, at).err(),
        timeline.add_open_time(at, SignedDuration::ZERO).err(),
        timeline.add_open_time(at, SignedDuration::HOUR).err(),
        timeline.add_open_time(at, -SignedDuration::HOUR).err(),
        timeline.cursor().phase_at(at).err(),
        cursor.phase_at(at).err(),
    ];
    assert_eq!(errors, [Some(reason); 15], "{context}");
    assert!(timeline.spans_from(at).eq([Err(reason)]), "{context}");
    assert!(timeline.spans_back_from(at).eq([Err(reason)]), "{context}");
    assert!(timeline.bars(at, SignedDuration::HOUR).unwrap().eq([Err(reason)]), "{context}");
    assert!(!span.contains(at), "{context}");

    let order = Order::new(instrument, mode, at);
    for order in [order, order.with_code("B1".parse().unwrap())] {
        assert_eq!(schedule.check(order), Err(Rejection::NotCovered(reason)), "{context}");
    }

    let day = subject.day(COVERED);
    let price = [Event::price_adjustment(instrument, at)];
    let discrete = [Event::discrete_auction(Instrument::USDRUB_DIS, at)];
    for error in [
        day.phase_at(at).err(),
        day.extract(at).err(),
        day.extract_after_notice(at).err(),
        day.with_events(&price).err(),
        day.with_events(&discrete).err(),
    ] {
        assert!(matches!(error, Some(RequestError::AnotherDay { date: COVERED, .. })), "{context}");
    }
}

fn assert_far_off(at: impl ToInstant + Debug) {
    for subject in subjects() {
        assert_refused(subject, at);
        let (timeline, noon) = (subject.timeline(), on(COVERED, "12:00"));
        assert!(timeline.open_time(noon, at).is_err() && timeline.open_time(at, noon).is_err());
    }
}

#[test]
fn extreme_integers_are_not_covered() {
    for value in [i64::MIN, i64::MIN + 1, -1, 0, 1, i64::MAX - 10_800, i64::MAX - 1, i64::MAX] {
        assert_far_off(UnixSeconds(value));
        assert_far_off(UnixNanos(value));
    }
}

#[test]
fn integer_that_would_wrap_into_the_coverage_is_not_covered() {
    let covered = on(COVERED, "12:00");
    let seconds = covered.unix_timestamp();
    for shift in [1 << 32, -(1 << 32), 86_400 << 16, 86_400 << 32, 1 << 55, i64::MIN] {
        assert_far_off(UnixSeconds(seconds + shift));
    }
    assert_far_off(UnixSeconds(-seconds));
    assert_far_off(UnixNanos(-nanos(covered)));
    assert_far_off(UnixNanos(nanos(covered) + i64::MIN));
    assert_far_off(UNIX_EPOCH - Duration::from_secs(seconds as u64));
    // As many nanoseconds later as 64 bits hold.
    assert_far_off(covered + Duration::from_nanos(u64::MAX));
    assert_far_off(std::time::SystemTime::from(covered + Duration::from_nanos(u64::MAX)));
}

#[test]
fn integer_in_the_wrong_unit_is_not_covered() {
    let covered = on(COVERED, "12:00");
    assert_far_off(UnixSeconds(nanos(covered)));
    assert_far_off(UnixSeconds(covered.unix_timestamp() * 1000));
    assert_far_off(UnixNanos(covered.unix_timestamp()));
}

#[test]
fn first_and_last_year_are_not_covered_in_any_offset() {
    for east in [-93_599, -10_800, 0, 10_800, 93_599] {
        let offset = UtcOffset::from_whole_seconds(east).unwrap();
        assert_far_off(Date::MAX.with_time(Time::MAX).assume_offset(offset));
        assert_far_off(Date::MIN.midnight().assume_offset(offset));
    }
    [UtcDateTime::MIN, UtcDateTime::MAX].into_iter().for_each(assert_far_off);
    [Timestamp::MIN, Timestamp::MAX].into_iter().for_each(assert_far_off);
}

#[test]
fn times_before_1970_and_extreme_system_times_are_not_covered() {
    assert_far_off(datetime!(1969-12-31 23:59:59.999999999 UTC));
    assert_far_off(UNIX_EPOCH - Duration::from_nanos(1));
    // How far a `SystemTime` reaches depends on the platform.
    for far in [1 << 33, 1 << 39, i64::MAX as u64].map(Duration::from_secs) {
        let both = [UNIX_EPOCH.checked_add(far), UNIX_EPOCH.checked_sub(far)];
        both.into_iter().flatten().for_each(assert_far_off);
    }
}

#[test]
fn coverage_ends_to_the_nanosecond() {
    for subject in subjects() {
        let (first, last) = subject.plain_coverage().into_inner();
        let (start, end) = (on(first, "00:00"), on(last, "24:00"));
        assert!(subject.phase_at(start).is_ok() && subject.phase_at(end - NANO).is_ok());
        assert_refused(subject, start - NANO);
        assert_refused(subject, end);
    }
}

#[test]
fn extreme_dates_are_not_covered() {
    for subject in subjects() {
        let (schedule, timeline) = (subject.schedule(), subject.timeline());
        let (first, last) = subject.plain_coverage().into_inner();
        let market = schedule.market_of(subject.instrument).unwrap();
        let beside = [first.previous_day().unwrap(), last.next_day().unwrap()];
        for date in [Date::MIN, date!(1969 - 12 - 31), Date::MAX].into_iter().chain(beside) {
            let reason = schedule.day(subject.instrument, subject.mode, date).unwrap_err();
            assert_eq!((reason.market(), reason.first(), reason.last()), (market, first, last));
            assert_eq!(schedule.listing(market, date).err(), Some(reason));
            assert_eq!(timeline.trading_days(date..=COVERED).err(), Some(reason));
            assert_eq!(timeline.trading_days(last..=date).err(), Some(reason));
        }
    }
}

#[test]
fn extreme_value_in_a_column_is_not_covered() {
    for value in [i64::MIN, -1, 0, i64::MAX] {
        let mut column = [nanos(on(COVERED, "12:00")); 40];
        column[20] = value;
        let mut phases = [Phase::Closed; 40];
        let schedule = Schedule::moex();
        let result =
            schedule.phases_at_unix_nanos(Instrument::CNYRUB_TOM, Mode::Main, &column, &mut phases);
        assert!(matches!(result, Err(ColumnError::NotCovered { index: 20, .. })), "{value}");
    }
}

#[test]
fn not_covered_gives_the_range_and_the_way_out() {
    let reason =
        Subject::operated("YNDX", Mode::Main).phase_at(at("2022-03-24 12:00")).unwrap_err();
    assert_eq!(reason.market(), Market::Shares);
    assert_eq!(
        reason.to_string(),
        "not covered: this schedule knows the shares market from 2020-08-24 to 2022-03-23, Moscow \
         time; for other dates extend it with an overlay, upgrade moex-schedule, or read an edition \
         as printed"
    );
}
