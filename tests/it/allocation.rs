//! No query allocates, whether it answers or refuses.

use std::{fmt, fmt::Write, hint::black_box};

use moex_schedule::{
    Arrangements, Board, CutOff, Edition, Event, Instrument, Market, Mode, Order, Phase, Schedule,
    SettlementCode, UnixNanos,
};
use time::{
    SignedDuration,
    macros::{date, datetime, time},
};

use crate::moscow::nanos;

const MOEX: &Schedule = Schedule::moex();
const TOD: Instrument = Instrument::CNYRUB_TOD;
const NOON: time::OffsetDateTime = datetime!(2026-01-15 12:00 +3);
const FAR: time::OffsetDateTime = datetime!(2099-01-15 12:00 +3);

fn allocations(work: impl FnOnce()) -> u64 {
    allocation_counter::measure(work).count_total
}

/// Displays a value to nowhere.
fn show(value: impl fmt::Display) {
    struct Nowhere;
    impl Write for Nowhere {
        fn write_str(&mut self, text: &str) -> fmt::Result {
            black_box(text);
            Ok(())
        }
    }
    write!(Nowhere, "{value}").unwrap();
}

#[test]
fn counter_sees_an_allocation() {
    assert_eq!(allocations(|| drop(black_box(Box::new(0)))), 1);
}

#[test]
fn parsing_a_known_name_allocates_nothing() {
    let count = allocations(|| {
        for symbol in ["CNYRUB_TOM", "usd000utstom", "CNY_TOM1W", "USDRUB0320", "aapl-rm", "YNDX"] {
            show(black_box(symbol).parse::<Instrument>().unwrap());
            show(MOEX.instrument(black_box(symbol)).unwrap());
        }
        black_box("cngd".parse::<Board>().unwrap().modes(TOD));
        show("Negotiated One Code".parse::<Mode>().unwrap());
        show("fx-2025".parse::<Edition>().unwrap());
        show("b02".parse::<SettlementCode>().unwrap());
    });
    assert_eq!(count, 0);
}

#[test]
fn symbol_from_the_wire_allocates_nothing_even_if_it_is_unknown() {
    let count = allocations(|| {
        for (symbol, board) in
            [("SBER", "TQBR"), ("ZZZZ", "TQBR"), ("SiZ6", "SPBFUT"), ("Si", "RFUD")]
        {
            show(MOEX.instrument_on(black_box(symbol), board.parse().unwrap()).unwrap());
        }
        for text in ["OGKB/main+evening", "SPFB.CNY-9.22", "RUS:SI1!", "USD000UTSTOM [CETS]"] {
            show(black_box(text).parse::<Instrument>().unwrap());
        }
        for text in ["CNYRUB_TMO", "Si80000BG6@RFUD", "OGKB/night", "SiZ6@TQBR"] {
            black_box(black_box(text).parse::<Instrument>().unwrap_err());
        }
        black_box(black_box("XXXX").parse::<Board>().unwrap_err());
    });
    assert_eq!(count, 0);
}

#[test]
fn dates_bars_and_unknown_days_allocate_nothing() {
    let count = allocations(|| {
        let (share, saturday) = ("SBER".parse().unwrap(), datetime!(2027-03-13 12:00 +3));
        show(MOEX.trade_date_at(share, Mode::Main, black_box(NOON)).unwrap().unwrap());
        show(MOEX.value_date(TOD, black_box(NOON).date()).unwrap().unwrap().near());
        show(
            MOEX.timeline(share, Mode::Main)
                .phase_of_bar(NOON, NOON + SignedDuration::HOUR)
                .unwrap(),
        );
        show(MOEX.day_at(share, Mode::Main, NOON).unwrap().explanation());
        show(MOEX.check(Order::new(share, Mode::Main, saturday)).unwrap_err());
        show(MOEX.phase_at(share, Mode::Negotiated, NOON).unwrap_err());
    });
    assert_eq!(count, 0);
}

#[test]
fn phase_and_span_allocate_nothing() {
    let count = allocations(|| {
        show(MOEX.phase_at(TOD, Mode::Main, black_box(NOON)).unwrap());
        show(MOEX.span_at(TOD, Mode::Main, black_box(NOON)).unwrap());
        show(MOEX.span_at(Instrument::HKDRUB_TOM, Mode::Main, black_box(NOON)).unwrap());
        show(MOEX.phase_at(TOD, Mode::Main, black_box(FAR)).unwrap_err());
        show(MOEX.span_at(TOD, Mode::Main, black_box(FAR)).unwrap_err());
    });
    assert_eq!(count, 0);
}

#[test]
fn check_allocates_nothing() {
    let count = allocations(|| {
        let order = black_box(Order::new(TOD, Mode::Main, NOON));
        let member = |time| Arrangements::new().with(CutOff::StandingInstruction, time);
        let events = [Event::price_adjustment(TOD, NOON)];
        show(MOEX.check(order).unwrap());
        show(
            MOEX.check(order.with_arrangements(member(time!(12:30))).with_events(&events)).unwrap(),
        );
        show(MOEX.check(order.with_arrangements(member(time!(11:00)))).unwrap_err());
        show(MOEX.check(order.with_arrangements(member(time!(11:01)))).unwrap_err());
        show(MOEX.check(Order::new(TOD, Mode::Main, datetime!(2026-01-09 12:00 +3))).unwrap_err());

        let (share, at) = ("AAPL-RM".parse().unwrap(), datetime!(2021-06-04 12:00 +3));
        let order = Order::new(share, Mode::Negotiated, at);
        show(MOEX.check(order.with_code("B4".parse().unwrap())).unwrap());
        show(MOEX.check(order.with_code("B5".parse().unwrap())).unwrap_err());
        show(MOEX.codes_at(share, Mode::Negotiated, at).unwrap());
        show(MOEX.session_at(share, Mode::Negotiated, at).unwrap().unwrap());

        let events = [Event::discrete_auction(Instrument::USDRUB_DIS, at)];
        let order = Order::new(Instrument::USDRUB_TOM, Mode::Main, at);
        show(MOEX.check(order.with_events(&events)).unwrap_err());
    });
    assert_eq!(count, 0);
}

#[test]
fn events_in_any_order_allocate_nothing() {
    let event = |step| Event::price_adjustment(TOD, NOON + SignedDuration::seconds(20 * step));
    let mut events: Vec<_> = (0..Event::MAX_PER_DAY as i64).map(event).collect();
    for _sorted_then_shuffled in 0..2 {
        let count = allocations(|| {
            let check = |at| MOEX.check(Order::new(TOD, Mode::Main, at).with_events(&events));
            show(check(datetime!(2026-01-15 17:00 +3)).unwrap());
            show(check(datetime!(2026-01-15 17:44 +3)).unwrap_err());
            show(MOEX.day_at(TOD, Mode::Main, NOON).unwrap().with_events(&events).unwrap_err());
        });
        assert_eq!(count, 0);
        fastrand::Rng::with_seed(1).shuffle(&mut events);
    }
}

#[test]
fn day_with_its_terms_and_explanation_allocates_nothing() {
    let count = allocations(|| {
        let events = [Event::price_adjustment(TOD, NOON)];
        let member = Arrangements::new().with(CutOff::OneTimeInstruction, time!(16:00));
        let day = MOEX.day_at(TOD, Mode::Main, black_box(NOON)).unwrap();
        let day = day.with_events(&events).unwrap().with_arrangements(member).unwrap();
        day.spans().for_each(show);
        show(day.phase_at(NOON).unwrap());
        show(day.offer(CutOff::OneTimeInstruction));
        show(day.extract(NOON).unwrap());
        show(day.extract(NOON + SignedDuration::hours(9)).unwrap_err());
        show(day.extract_after_notice(NOON).unwrap());
        day.reports().unwrap().for_each(|(report, _)| show(report));
        for date in [date!(2021 - 12 - 07), date!(2021 - 02 - 12), date!(2027 - 03 - 10)] {
            show(MOEX.day(TOD, Mode::Main, date).unwrap().explanation());
        }
    });
    assert_eq!(count, 0);
}

#[test]
fn timeline_allocates_nothing() {
    let count = allocations(|| {
        let (timeline, week) = (MOEX.timeline(black_box(TOD), Mode::Main), SignedDuration::WEEK);
        timeline.spans_from(NOON).flatten().for_each(show);
        timeline.spans_back_from(NOON).flatten().for_each(show);
        timeline.bars(NOON, SignedDuration::HOUR).unwrap().flatten().for_each(show);
        black_box([timeline.next_open(NOON).unwrap(), timeline.next_close(NOON).unwrap()]);
        black_box([timeline.previous_open(NOON).unwrap(), timeline.previous_close(NOON).unwrap()]);
        black_box(timeline.open_time(NOON, NOON + week).unwrap());
        black_box([week, -week].map(|amount| timeline.add_open_time(NOON, amount).unwrap()));
        black_box(timeline.trading_days(NOON.date()..=NOON.date() + week).unwrap().count());
    });
    assert_eq!(count, 0);
}

#[test]
fn column_and_cursor_allocate_nothing() {
    let mut column: Vec<_> =
        (0..5000).map(|it| nanos(NOON + SignedDuration::minutes(it))).collect();
    let mut phases = vec![Phase::Closed; column.len()];
    for _sorted_then_shuffled in 0..2 {
        let count = allocations(|| {
            MOEX.phases_at_unix_nanos(TOD, Mode::Main, &column, &mut phases).unwrap();
            let mut cursor = MOEX.timeline(TOD, Mode::Main).cursor();
            column.iter().for_each(|tick| show(cursor.phase_at(UnixNanos(*tick)).unwrap()));
        });
        assert_eq!(count, 0);
        fastrand::Rng::with_seed(1).shuffle(&mut column);
    }
}

#[test]
fn listings_and_differences_allocate_nothing() {
    let count = allocations(|| {
        let listing = MOEX.listing(Market::Fx, black_box(NOON.date())).unwrap();
        listing
            .iter()
            .for_each(|(instrument, mode)| show(listing.hours(instrument, mode).unwrap()));
        MOEX.listing(Market::Fx, date!(2020 - 01 - 15)).unwrap().diff(listing).for_each(show);
        Edition::Fx2024.diff(Edition::Fx2025).for_each(show);
        black_box(MOEX.coverage(Market::Fx).confirmed_through());
        show(MOEX.data_version());
    });
    assert_eq!(count, 0);
}

#[test]
fn parts_of_a_day_allocate_nothing() {
    let count = allocations(|| {
        for symbol in ["SBER", "SiH6/main+evening", "CNYRUB_TOM"] {
            let day = MOEX.day_at(symbol.parse().unwrap(), Mode::Main, black_box(NOON)).unwrap();
            for session in day.sessions() {
                black_box((session.start(), session.trading_end(), session.trade_date().unwrap()));
            }
            day.codes().for_each(|(_, codes)| show(codes.unwrap()));
            day.extracts().for_each(|(_, extract)| show(extract.unwrap()));
        }
    });
    assert_eq!(count, 0);
}

#[test]
fn trade_dates_value_dates_and_the_horizon_allocate_nothing() {
    let count = allocations(|| {
        for symbol in ["SBER", "YNDX@TQBR", "Si-3.26", "RIH6/main", "CNYRUB_TOM"] {
            let (instrument, today) = (symbol.parse().unwrap(), black_box(NOON).date());
            let timeline = MOEX.timeline(instrument, Mode::Main);
            let year = timeline.trade_dates(date!(2025 - 01 - 01)..=today).unwrap();
            year.clone().chain(year.rev()).for_each(show);
            for n in [-250, 0, 20, i32::MAX] {
                black_box(timeline.add_trade_dates(today, n)).ok();
            }
            black_box((timeline.known_until(NOON), MOEX.value_date(instrument, today).unwrap()));
            black_box(instrument.with_sessions(&[]).map(|main| main.stated_sessions().count()));
        }
    });
    assert_eq!(count, 0);
}

fn ask_about_lives(schedule: &Schedule) {
    for symbol in
        ["POLY", "T", "OGKB/main", "SBMX", "NEWCO@TQBR", "SiH6", "Si-12.19", "CCU7", "BRF6/main"]
    {
        let instrument = schedule.instrument(black_box(symbol)).unwrap();
        let timeline = schedule.timeline(instrument, Mode::Main);
        for at in [datetime!(2022-03-24 20:00 +3), NOON, datetime!(2026-03-19 20:00 +3)] {
            show(instrument);
            show(schedule.phase_at(instrument, Mode::Main, at).unwrap());
            show(schedule.span_at(instrument, Mode::Main, at).unwrap());
            black_box(schedule.check(Order::new(instrument, Mode::Main, at))).ok();
            black_box(timeline.last_trade(at).map(|last| (last.at(), last.evidence())));
            let why = schedule.day_at(instrument, Mode::Main, at).unwrap().explanation();
            show(why);
            why.facts().for_each(|fact| show(format_args!("{fact} {:?}", fact.citation())));
        }
    }
    for market in [Market::RussianShares, Market::Futures] {
        schedule.listing(market, NOON.date()).unwrap().symbols().for_each(show);
    }
}

#[test]
fn lives_allocate_nothing() {
    assert_eq!(allocations(|| ask_about_lives(MOEX)), 0);
}

#[cfg(feature = "overlay")]
#[test]
fn lives_of_an_overlay_allocate_nothing() {
    let text = "format = 1\nsource = 'a test'\nevidence = 'announced'\n\
                life = [{ symbols = 'NEWCO', class = 'russian-share', first = 2026-02-02 }, \
                { symbols = ['T', 'SiH6'], suspended = 'on 2026-01-15' }]";
    let schedule = MOEX.with_overlay("test.toml", text).unwrap();
    assert_eq!(allocations(|| ask_about_lives(&schedule)), 0);
}
