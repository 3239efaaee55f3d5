//! The phase of a bar, and bars aligned to the clock, against a list of every span.

use moex_schedule::{Instrument, Mode, Phase, RequestError, Schedule, UnixNanos};
use proptest::{prelude::*, sample::select};
use time::{OffsetDateTime, SignedDuration};

use super::model::{History, Run, history, spot};
use crate::{
    moscow::{NANO, at, at_second, date},
    sampling::seeded,
    subject::Subject,
};

const PRINTING: [&str; 3] = ["trading", "opening-auction-random-end", "closing-auction"];
const LENGTHS: [i64; 9] = [1, 60, 300, 7 * 60 + 1, 600, 3600, 5 * 3600, 86_400, 7 * 86_400];

fn runs_within(history: &History, start: OffsetDateTime, end: OffsetDateTime) -> &[Run] {
    let later = &history.runs[history.runs.partition_point(|run| run.end <= start)..];
    &later[..later.partition_point(|run| run.start < end)]
}

/// The rule as it is worded, with none where the answer depends on time that is not covered.
fn phase_of_bar(
    history: &History,
    start: OffsetDateTime,
    end: OffsetDateTime,
) -> Option<&'static str> {
    let at_start = history.run_at(start)?.phase;
    let mut known = start;
    let phases: Vec<_> = (runs_within(history, start, end).iter())
        .map_while(|run| {
            (run.start <= known).then(|| {
                known = run.end;
                run.phase
            })
        })
        .collect();
    if PRINTING.contains(&at_start) {
        Some(at_start)
    } else if phases.contains(&"trading") {
        Some("trading")
    } else {
        let printing = phases.into_iter().find(|phase| PRINTING.contains(phase));
        (known >= end).then_some(printing.unwrap_or(at_start))
    }
}

/// Every bar of a day's grid, whether or not anything happens in it.
fn grid(day: OffsetDateTime, length: SignedDuration) -> impl Iterator<Item = [OffsetDateTime; 2]> {
    let midnight = day + SignedDuration::DAY;
    let starts = (0..).map(move |index| day + length * index);
    starts.take_while(move |it| *it < midnight).map(move |it| [it, midnight.min(it + length)])
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn bar_has_the_phase_that_the_rule_gives(
        history in history(),
        spot in spot(),
        seconds in select(&LENGTHS[..]),
        ends_there in any::<bool>(),
    ) {
        let (edge, length) = (history.instant(spot), SignedDuration::seconds(seconds));
        let start = if ends_there { edge - length } else { edge };
        let found = history.subject.timeline().phase_of_bar(start, start + length);
        prop_assert_eq!(found.ok().map(Phase::as_str), phase_of_bar(history, start, start + length));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn clock_bars_are_those_of_the_grid_in_which_trades_can_print(
        history in history(),
        spot in spot(),
        seconds in select(&LENGTHS[1..]),
    ) {
        const MOST: usize = 40;
        let (from, length) = (history.instant(spot), SignedDuration::seconds(seconds));
        let prints = |start, end| {
            runs_within(history, start, end).iter().any(|run| PRINTING.contains(&run.phase))
        };
        let expected: Vec<_> = (0..)
            .map(|days| at_second(from.date(), 0) + SignedDuration::days(days))
            .take_while(|day| history.run_at(*day).is_some())
            .filter(|day| prints(*day, *day + SignedDuration::DAY))
            .flat_map(|day| grid(day, length))
            .filter(|[start, end]| *end > from && prints(*start, *end))
            .map(|[start, end]| Some(Run { start, end, phase: phase_of_bar(history, start, end)? }))
            .chain([None])
            .take(MOST)
            .collect();
        let bars = history.subject.timeline().clock_bars(from, length).unwrap();
        prop_assert_eq!(Vec::from_iter(bars.take(MOST).map(|it| it.ok().map(Run::from))), expected);
    }
}

/// `YNDX` traded until 18:40, had its closing auction from 18:40:01 to 18:50, and opened its evening
/// with an auction from 19:00:01 to 19:05.
#[test]
fn trading_outranks_an_earlier_auction_unless_the_bar_starts_where_trades_print() {
    let timeline = Subject::operated("YNDX", Mode::Main).timeline();
    for (start, end, phase) in [
        ("18:40", "18:45", Phase::ClosingAuction),
        ("18:40", "19:05", Phase::ClosingAuction),
        ("18:40", "19:10", Phase::Trading),
        ("18:45", "19:10", Phase::ClosingAuction),
        ("18:50", "19:02", Phase::Closed),
        ("19:00", "19:05", Phase::OpeningAuctionRandomEnd),
        ("19:01", "19:02", Phase::OpeningAuction),
        ("19:01", "19:05", Phase::OpeningAuctionRandomEnd),
        ("19:01", "19:10", Phase::Trading),
        ("18:55", "18:55", Phase::Closed),
        ("18:55", "12:00", Phase::Closed),
    ] {
        let [from, to] = [start, end].map(|time| at(&format!("2021-06-08 {time}")));
        assert_eq!(timeline.phase_of_bar(from, to), Ok(phase), "{start}-{end}");
    }
}

#[test]
fn bar_may_end_where_the_coverage_does_but_not_later() {
    let timeline = Subject::operated("AAPL-RM", Mode::Main).timeline();
    let (start, end) = (at("2022-03-23 23:55"), at("2022-03-24 00:00"));
    assert!(timeline.phase_of_bar(start, end).is_ok_and(|phase| !phase.accepts_orders()));
    assert!(timeline.phase_of_bar(start, end + NANO).is_err());
}

#[cfg(feature = "overlay")]
#[test]
fn daily_bar_is_trading_even_if_the_day_starts_in_an_auction() {
    let overlay = "format = 1\nsource = \"a test\"\nevidence = \"announced\"\n[[amendment]]\n\
                   summary = \"Night\"\non = 2026-01-15\ninstruments = \"CNYRUB_TOM\"\n\
                   modes = \"main\"\nhours = \"opening auction 00:00-00:10, 00:10-19:00\"";
    let schedule = Schedule::moex().with_overlay("night", overlay).unwrap();
    let timeline = schedule.timeline(Instrument::CNYRUB_TOM, Mode::Main);
    let (start, end) = (at("2026-01-15 00:00"), at("2026-01-16 00:00"));
    assert_eq!(timeline.phase_of_bar(start, end), Ok(Phase::Trading));
    assert_eq!(timeline.phase_of_bar(start, at("2026-01-15 00:05")), Ok(Phase::OpeningAuction));
}

#[test]
fn extreme_instants_and_lengths_give_errors_and_no_panic() {
    let timeline = Schedule::moex().timeline(Instrument::CNYRUB_TOM, Mode::Main);
    for instant in [i64::MIN, -1, 0, i64::MAX].map(UnixNanos) {
        assert!(timeline.phase_of_bar(instant, UnixNanos(i64::MAX)).is_err());
        for length in [NANO, SignedDuration::MAX] {
            let bars = timeline.clock_bars(instant, length).unwrap();
            assert!(bars.map(|bar| bar.is_err()).eq([true]));
        }
    }
    for length in [SignedDuration::ZERO, SignedDuration::MIN] {
        let error = timeline.clock_bars(at("2026-01-15 12:00"), length).err();
        assert_eq!(error, Some(RequestError::BarLength));
    }
}

#[test]
fn bar_has_the_trade_date_of_its_first_instant_that_takes_orders() {
    let timeline = Subject::operated("RIH7", Mode::Main).timeline();
    for (start, end, expected) in [
        // A Friday, with clearing at 14:00-14:05 and 18:50-19:05.
        ("2026-01-16 08:00", "2026-01-16 08:50", None),
        ("2026-01-16 08:00", "2026-01-16 08:51", Some("2026-01-16")),
        ("2026-01-16 14:00", "2026-01-16 14:05", None),
        ("2026-01-16 14:00", "2026-01-16 15:00", Some("2026-01-16")),
        ("2026-01-16 18:00", "2026-01-16 20:00", Some("2026-01-16")),
        ("2026-01-16 18:50", "2026-01-16 20:00", Some("2026-01-19")),
        ("2026-01-16 20:00", "2026-01-16 20:00", Some("2026-01-19")),
        ("2026-03-23 19:00", "2026-03-23 20:00", Some("2026-03-23")),
        ("2026-03-23 23:50", "2026-03-24 09:00", Some("2026-03-24")),
    ] {
        let found = timeline.trade_date_of_bar(at(start), at(end));
        assert_eq!(found, Ok(expected.map(date)), "{start} to {end}");
    }
    // The Saturday is not known.
    assert!(timeline.trade_date_of_bar(at("2027-01-15 23:55"), at("2027-01-16 00:05")).is_err());
}
