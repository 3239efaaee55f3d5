//! Every kind of query against the plain evaluator, over the whole history of each book.

use moex_schedule::{Order, Phase, Schedule, Span};
use time::{OffsetDateTime, SignedDuration};

use super::books::{books, covered};
use crate::{
    moscow::{DAY, NANO, at_second, nanos},
    subject::Subject,
};

#[derive(Debug, Clone, Copy, PartialEq)]
struct PlainSpan {
    start: OffsetDateTime,
    end: OffsetDateTime,
    phase: Phase,
}

impl PlainSpan {
    fn of(span: Span) -> Self {
        Self { start: span.start(), end: span.end(), phase: span.phase() }
    }

    fn is_trading(&self) -> bool {
        self.phase == Phase::Trading
    }
}

/// The spans of each run of known days.
fn stretches(subject: Subject) -> Vec<Vec<PlainSpan>> {
    let mut stretches = vec![Vec::<PlainSpan>::new()];
    for date in covered() {
        let Some(tiles) = subject.plain_day(date) else {
            stretches.push(Vec::new());
            continue;
        };
        let spans = stretches.last_mut().unwrap();
        for tile in tiles {
            let (start, end) = (at_second(date, tile.start), at_second(date, tile.end));
            let phase = tile.phase.parse().unwrap();
            match spans.last_mut() {
                Some(last) if last.phase == phase => last.end = end,
                _ => spans.push(PlainSpan { start, end, phase }),
            }
        }
    }
    stretches.retain(|spans| !spans.is_empty());
    stretches
}

fn for_each_stretch(check: impl Fn(Subject, &[PlainSpan])) {
    for subject in books() {
        stretches(subject).iter().for_each(|spans| check(subject, spans));
    }
}

#[test]
fn span_cursor_check_and_column_agree_at_both_ends_of_every_span() {
    for_each_stretch(|subject @ Subject { instrument, mode, .. }, spans| {
        let (schedule, mut cursor) = (Schedule::moex(), subject.timeline().cursor());
        let (mut column, mut expected) = (Vec::new(), Vec::new());
        for &span in spans {
            for at in [span.start, span.end - NANO] {
                let found = [schedule.span_at(instrument, mode, at), cursor.span_at(at)];
                assert_eq!(found.map(|it| it.map(PlainSpan::of)), [Ok(span); 2], "{subject:?}");
                let passed = schedule.check(Order::new(instrument, mode, at)).ok();
                assert_eq!(passed, span.phase.accepts_orders().then_some(span.phase), "{at}");
                column.push(nanos(at));
                expected.push(span.phase);
            }
        }
        let mut phases = vec![Phase::NotListed; column.len()];
        schedule.phases_at_unix_nanos(instrument, mode, &column, &mut phases).unwrap();
        assert_eq!(phases, expected, "{subject:?}");
    });
}

#[test]
fn walk_in_either_direction_gives_every_span_and_then_fails() {
    for_each_stretch(|subject, spans| {
        let (start, end) = (spans[0].start, spans[spans.len() - 1].end);
        let plain = |span: Result<Span, _>| span.ok().map(PlainSpan::of);
        let expected = || spans.iter().copied().map(Some);
        let forwards = subject.timeline().spans_from(start).map(plain);
        assert!(forwards.eq(expected().chain([None])), "{subject:?} from {start}");
        let backwards = subject.timeline().spans_back_from(end - NANO).map(plain);
        assert!(backwards.eq(expected().rev().chain([None])), "{subject:?} before {end}");
    });
}

#[test]
fn opens_and_closes_are_the_edges_of_trading() {
    for_each_stretch(|subject, spans| {
        let (timeline, trading) = (subject.timeline(), spans.iter().filter(|it| it.is_trading()));
        for (this, next) in trading.clone().zip(trading.skip(1)) {
            let (inside, later) = (this.start + NANO, next.end - NANO);
            let found = [
                timeline.previous_open(inside),
                timeline.next_close(inside),
                timeline.next_open(inside),
                timeline.previous_close(later),
            ];
            assert_eq!(found, [this.start, this.end, next.start, this.end].map(Ok), "{subject:?}");
        }
    });
}

#[test]
fn open_time_and_trading_days_count_the_trading_spans() {
    for_each_stretch(|subject, stretch| {
        let timeline = subject.timeline();
        for spans in stretch.chunks(97).chain([stretch]) {
            let (start, end) = (spans[0].start, spans[spans.len() - 1].end - NANO);
            let trading = spans.iter().filter(|it| it.is_trading());
            let total: SignedDuration = trading.clone().map(|it| it.end.min(end) - it.start).sum();
            assert_eq!(timeline.open_time(start, end), Ok(total), "{subject:?} {start}");
            if let Some(last) = trading.clone().next_back() {
                let reached = timeline.add_open_time(start, total - NANO);
                assert_eq!(reached, Ok(last.end.min(end) - NANO), "{subject:?} {start}");
            }
        }
        let mut days: Vec<_> =
            stretch.iter().filter(|it| it.is_trading()).map(|it| it.start.date()).collect();
        days.dedup();
        let dates = stretch[0].start.date()..=(stretch[stretch.len() - 1].end - NANO).date();
        assert!(timeline.trading_days(dates).unwrap().eq(days), "{subject:?}");
    });
}

#[test]
fn daily_bar_is_trading_if_its_day_has_any() {
    for subject in books() {
        for date in covered() {
            let bar = subject.timeline().phase_of_bar(at_second(date, 0), at_second(date, DAY));
            let has_trading =
                subject.plain_day(date).map(|day| day.iter().any(|it| it.phase == "trading"));
            assert_eq!(bar.ok().map(|it| it == Phase::Trading), has_trading, "{subject:?} {date}");
        }
    }
}
