//! One day of one symbol, put to every query.

use moex_schedule::{Instrument, Mode, Order, Phase, Rejection, Schedule, Span, UnixNanos};
use time::{Date, OffsetDateTime, SignedDuration};

use crate::{
    moscow::{DAY, NANO, at_second, nanos},
    plain::Interval,
    subject::{assert_tiles, tiles_of},
};

#[derive(Clone, Copy)]
pub struct Book<'a> {
    pub schedule: &'a Schedule,
    pub instrument: Instrument,
}

impl<'a> Book<'a> {
    #[track_caller]
    pub fn new(schedule: &'a Schedule, symbol: &str) -> Self {
        Self { schedule, instrument: schedule.instrument(symbol).expect(symbol) }
    }

    /// Checks every query against the intervals that tile a day, or none if it is not covered.
    pub fn assert_day(self, date: Date, tiles: Option<&[Interval]>) {
        let Some(tiles) = tiles else { return self.assert_not_covered(date) };
        let (Self { schedule, instrument }, mode) = (self, Mode::Main);
        let day = schedule.day(instrument, mode, date);
        let day = day.unwrap_or_else(|error| panic!("{instrument} {date}: {error}"));
        assert_eq!(tiles_of(&day), tiles, "{instrument} {date}");
        assert_tiles(&day);

        let (timeline, mut ticks, mut phases) =
            (schedule.timeline(instrument, mode), vec![], vec![]);
        let mut cursor = timeline.cursor();
        for tile in tiles {
            let phase = tile.phase.parse().unwrap();
            for at in [at_second(date, tile.start), at_second(date, tile.end) - NANO] {
                let span = self.assert_instant(at, phase);
                assert_eq!(cursor.span_at(at), Ok(span), "{instrument} {at}");
                assert_eq!(cursor.phase_at(at), Ok(phase), "{instrument} {at}");
                ticks.push(nanos(at));
                phases.push(phase);
            }
        }
        let mut column = vec![Phase::MaintenanceBreak; ticks.len()];
        schedule.phases_at_unix_nanos(instrument, mode, &ticks, &mut column).unwrap();
        assert_eq!(column, phases, "{instrument} {date}");
        self.assert_open_time(date, tiles);
    }

    fn assert_instant(self, at: OffsetDateTime, phase: Phase) -> Span {
        let (Self { schedule, instrument }, mode) = (self, Mode::Main);
        let phase_at = |at| schedule.phase_at(instrument, mode, UnixNanos(nanos(at)));
        assert_eq!(phase_at(at), Ok(phase), "{instrument} {at}");

        let span = schedule.span_at(instrument, mode, at).unwrap();
        assert!(span.contains(at) && span.phase() == phase, "{instrument} {at}: {span}");
        let around = [span.start() - NANO, span.start(), span.end() - NANO, span.end()];
        let are_inside = around.map(|at| phase_at(at) == Ok(phase));
        assert_eq!(are_inside, [false, true, true, false], "{instrument} {at}: {span}");

        let verdict = schedule.check(Order::new(instrument, mode, at));
        let is_right = match phase {
            Phase::NotListed => verdict == Err(Rejection::NotListed),
            Phase::Suspended => verdict == Err(Rejection::Suspended),
            Phase::Clearing => verdict == Err(Rejection::Break),
            Phase::Closed => matches!(verdict, Err(Rejection::Closed | Rejection::Holiday(_))),
            _ => verdict == Ok(phase),
        };
        assert!(is_right, "{instrument} {at}: {verdict:?} in {phase}");

        let trade_date = schedule.trade_date_at(instrument, mode, at).unwrap();
        assert_eq!(trade_date.is_some(), phase.accepts_orders(), "{instrument} {at}");
        let session = schedule.session_at(instrument, mode, at).unwrap();
        if phase.accepts_orders() || phase == Phase::NotListed {
            assert_eq!(session.is_some(), phase.accepts_orders(), "{instrument} {at}");
        }
        span
    }

    fn assert_open_time(self, date: Date, tiles: &[Interval]) {
        let (instrument, start) = (self.instrument, at_second(date, 0));
        let (timeline, end) =
            (self.schedule.timeline(instrument, Mode::Main), at_second(date, DAY));
        let open: Vec<_> = tiles.iter().filter(|tile| tile.phase == "trading").collect();
        let seconds: u32 = open.iter().map(|tile| tile.end - tile.start).sum();
        let expected = Ok(SignedDuration::seconds(seconds.into()));
        assert_eq!(timeline.open_time(start, end - NANO), expected, "{instrument} {date}");

        let days = timeline.trading_days(date..=date).unwrap().count();
        assert_eq!(days, usize::from(!open.is_empty()), "{instrument} {date}");
        let daily = timeline.phase_of_bar(start, end).unwrap();
        assert_eq!(daily == Phase::Trading, !open.is_empty(), "{instrument} {date}");

        let bars = timeline.bars(start, SignedDuration::DAY).unwrap().flatten();
        let bars = bars.take_while(|bar| bar.start() < end).map(|bar| (bar.start(), bar.end()));
        let whole = open.iter().map(|it| (at_second(date, it.start), at_second(date, it.end)));
        assert_eq!(Vec::from_iter(bars), Vec::from_iter(whole), "{instrument} {date}");
    }

    fn assert_not_covered(self, date: Date) {
        let (Self { schedule, instrument }, mode) = (self, Mode::Main);
        assert!(schedule.day(instrument, mode, date).is_err(), "{instrument} {date}");
        for at in [at_second(date, 0), at_second(date, DAY / 2), at_second(date, DAY) - NANO] {
            let context = format!("{instrument} {at}");
            let reason = schedule.phase_at(instrument, mode, at).expect_err(&context);
            assert_eq!(schedule.span_at(instrument, mode, at), Err(reason), "{context}");
            let mut cursor = schedule.timeline(instrument, mode).cursor();
            assert_eq!(cursor.phase_at(at), Err(reason), "{context}");
            let verdict = schedule.check(Order::new(instrument, mode, at));
            assert_eq!(verdict, Err(Rejection::NotCovered(reason)), "{context}");
            let column =
                schedule.phases_at_unix_nanos(instrument, mode, &[nanos(at)], &mut [Phase::Closed]);
            assert!(column.is_err(), "{context}");
        }
    }
}
