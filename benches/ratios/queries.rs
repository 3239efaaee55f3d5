//! One instant at a time.

use std::hint::black_box;

use moex_schedule::{Mode, Schedule, Span};
use time::{
    SignedDuration, Timestamp,
    macros::{datetime, offset},
};
use trading_calendar::TradingCalendar;

use crate::{
    instants::{COUNT, ROW, floor, fx_rows, phases, random, total, years},
    stopwatch::{Stopwatch, Target, contender},
};

fn spans() -> Vec<Span> {
    let timeline = Schedule::moex().timeline(ROW.0, ROW.1);
    timeline.spans_from(datetime!(2020-01-01 0:00 +3)).flatten().collect()
}

pub fn rivals(watch: &mut Stopwatch) {
    let (instants, spans) = (&random(years(2020..2027)), spans());
    let starts: Vec<_> = spans.iter().map(|span| span.start().unix_timestamp()).collect();
    let bytes: Vec<_> = spans.iter().map(|span| span.phase() as u8).collect();
    let search =
        |at: Timestamp| bytes[starts.partition_point(|start| *start <= at.as_seconds()) - 1];

    // It has no Moscow calendar. It gets the same dates and times of day, converted beforehand.
    let calendar = TradingCalendar::new(trading_calendar::Market::NYSE).unwrap();
    let local = |at: &Timestamp| {
        let utc = chrono::DateTime::from_timestamp(at.as_seconds(), at.nanosecond()).unwrap();
        utc.naive_utc() + chrono::TimeDelta::hours(3)
    };
    let local: Vec<_> = instants.iter().map(local).collect();
    let is_open = |at: chrono::NaiveDateTime| {
        calendar.is_trading_day(at.date()).unwrap()
            && calendar.trading_hours(at.date()).is_open_at(at.time())
    };

    watch.race([
        floor(),
        contender("phase_at", COUNT, || phases(Schedule::moex(), ROW, instants)),
        contender("binary search", COUNT, || total(instants, search)),
        contender("trading-calendar", COUNT, || total(&local, |at| is_open(at).into())),
    ]);
    watch.compare("phase_at", "floor", Target::AtMost(2.5));
    watch.compare("binary search", "phase_at", Target::None);
    watch.compare("trading-calendar", "phase_at", Target::AtLeast(50.0));
}

pub fn other_inputs(watch: &mut Stopwatch) {
    let (instants, spans) = (&random(years(2020..2027)), &spans());
    let (moex, mut rng) = (Schedule::moex(), fastrand::Rng::with_seed(2));
    let offsets: Vec<_> = instants.iter().map(|at| at.to_offset(offset!(+3))).collect();
    let rows = fx_rows();
    let queries: Vec<_> = instants.iter().map(|at| (*rng.choice(&rows).unwrap(), *at)).collect();
    let near_edge = |_| {
        let edge =
            rng.choice(spans).unwrap().start() + SignedDuration::milliseconds(rng.i64(-1000..1000));
        Timestamp::from_nanoseconds(edge.unix_timestamp_nanos()).unwrap()
    };
    let edges: Vec<_> = (0..COUNT).map(near_edge).collect();
    let (first, last) = (random(years(2020..2021)), random(years(2027..2028)));
    // The new markets have days that are not covered before and after these years.
    let recent = &random(years(2023..2027));
    let named = |name, symbol: &str| {
        let row = (symbol.parse().unwrap(), Mode::Main);
        contender(name, COUNT, move || phases(moex, row, recent))
    };

    watch.race([
        contender("Timestamp input", COUNT, || phases(moex, ROW, instants)),
        contender("OffsetDateTime input", COUNT, || phases(moex, ROW, &offsets)),
        contender("random instrument", COUNT, || {
            let moex = black_box(moex);
            total(&queries, |((instrument, mode), at)| {
                moex.phase_at(instrument, mode, at).unwrap() as u8
            })
        }),
        contender("within a second of an edge", COUNT, || phases(moex, ROW, &edges)),
        contender("first year", COUNT, || phases(moex, ROW, &first)),
        contender("last year", COUNT, || phases(moex, ROW, &last)),
        named("a constant", "CNYRUB_TOM"),
        named("a ticker", "SBER"),
        named("a ticker with its sessions", "OGKB/main+evening"),
        named("a contract", "SiZ6"),
        contender("span_at", COUNT, || {
            total(instants, |at| black_box(moex.span_at(ROW.0, ROW.1, at).unwrap()).phase() as u8)
        }),
    ]);
    for name in
        ["OffsetDateTime input", "random instrument", "within a second of an edge", "span_at"]
    {
        watch.compare(name, "Timestamp input", Target::None);
    }
    for name in ["a ticker", "a ticker with its sessions", "a contract"] {
        watch.compare(name, "a constant", Target::AtMost(1.1));
    }
    watch.compare("last year", "first year", Target::AtMost(1.1));
}

pub fn open_time(watch: &mut Stopwatch) {
    let rows = ["CNYRUB_TOM", "CNYRUB_TOD", "GLDRUB_TOM", "KZTRUB_TOM"]
        .map(|it| (it.parse().unwrap(), Mode::Main));
    let mut rng = fastrand::Rng::with_seed(8);
    let starts = random(years(2020..2022)).into_iter().take(64);
    let queries: Vec<_> = starts.map(|at| (*rng.choice(&rows).unwrap(), at)).collect();
    watch.race([
        floor(),
        contender("open_time over five years", queries.len(), || {
            total(&queries, |((instrument, mode), from)| {
                let timeline = black_box(Schedule::moex()).timeline(instrument, mode);
                let open = timeline.open_time(from, from + SignedDuration::days(1826));
                black_box(open.unwrap()).is_zero().into()
            })
        }),
    ]);
    // A tenth of what it takes to add up the spans one by one.
    watch.compare("open_time over five years", "floor", Target::AtMost(14_600.0));
}
