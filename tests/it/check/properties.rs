//! What holds for any order, member and sequence of events.

use moex_schedule::{
    Arrangements, CutOff, Edition, Event, Instrument, Mode, Order, Phase, Rejection, RequestError,
    Timing,
};
use proptest::{option, prelude::*, sample::select};
use time::{OffsetDateTime, SignedDuration};

use crate::{
    moscow::{self, NANO, on},
    plain,
    reference::ORDINARY_FRIDAY as DATE,
    sampling::{nudge, probe, seeded},
    subject::{Subject, assert_tiles},
};

const CUT_OFFS: &[&str] = &["11:00", "12:30", "13:07:11", "15:15", "18:00", "19:00"];

/// Cut-offs that are on offer on most dates, and now and then one that is not.
fn member() -> impl Strategy<Value = Arrangements> {
    let choice =
        |times: &'static [&str]| option::of(prop_oneof![9 => select(times), 1 => select(CUT_OFFS)]);
    [choice(&["11:00", "15:15", "18:00"]), choice(&CUT_OFFS[..5]), choice(&CUT_OFFS[4..])].prop_map(
        |times| {
            let chosen =
                CutOff::ALL.iter().zip(times).filter_map(|(kind, time)| Some((kind, time?)));
            chosen
                .fold(Arrangements::new(), |all, (kind, time)| all.with(*kind, moscow::time(time)))
        },
    )
}

/// As `probe`, but often beside a cut-off instead.
fn order() -> impl Strategy<Value = (Subject, OffsetDateTime)> {
    (probe(), option::of((select(CUT_OFFS), nudge()))).prop_map(|((subject, at), beside)| {
        (subject, beside.map_or(at, |(time, nudge)| on(at.date(), time) + nudge))
    })
}

/// An order book that events can interrupt.
#[derive(Debug, Clone, Copy)]
enum Book {
    SameDay,
    Tomorrow,
    Dollar,
}

impl Book {
    fn subject(self) -> Subject {
        match self {
            Self::SameDay => Subject::printed(Edition::Fx2025, "CNYRUB_TOD", Mode::Main),
            Self::Tomorrow => Subject::printed(Edition::Fx2025, "CNYRUB_TOM", Mode::Main),
            Self::Dollar => Subject::operated("USDRUB_TOM", Mode::Main),
        }
    }

    fn event(self, at: OffsetDateTime) -> Event {
        match self {
            Self::Dollar => Event::discrete_auction(Instrument::USDRUB_DIS, at),
            _ => Event::price_adjustment(self.subject().instrument, at),
        }
    }

    /// When another event can follow, or none if this one is impossible even on a quiet day.
    fn free_after(self, at: OffsetDateTime) -> Option<OffsetDateTime> {
        let is_before = |time| at < on(DATE, time);
        let auction = at + SignedDuration::seconds(630);
        match self {
            _ if is_before("10:00") => None,
            Self::SameDay if is_before("17:34:30") => Some(auction),
            Self::SameDay if is_before("17:45") => Some(on(DATE, "24:00")),
            Self::Tomorrow if is_before("18:49:30") => Some(auction),
            Self::Tomorrow if is_before("18:58") => Some(on(DATE, "19:00")),
            Self::Tomorrow if is_before("19:00") => Some(at + NANO),
            Self::Dollar if at <= on(DATE, "18:45") => Some(at + SignedDuration::minutes(15)),
            _ => None,
        }
    }

    /// The times, in order, that can follow those kept before them.
    fn possible(self, times: &[OffsetDateTime]) -> Vec<OffsetDateTime> {
        let (mut free, mut kept) = (on(DATE, "00:00"), Vec::new());
        // An event that ends trading does so during an auction too.
        let late = on(DATE, "23:59");
        for at in std::collections::BTreeSet::from_iter(times.iter().copied()) {
            if let Some(next) =
                self.free_after(at).filter(|next| at >= free || *next > free.max(late))
            {
                free = next;
                kept.push(at);
            }
        }
        kept
    }
}

fn events() -> impl Strategy<Value = (Book, Vec<OffsetDateTime>)> {
    const EDGES: &[&str] =
        &["10:00", "10:10:30", "10:15", "17:24", "17:34:30", "18:39", "18:45", "18:49:30", "18:58"];
    let near_edge = (select(EDGES), -1..=1).prop_map(|(time, nanos)| on(DATE, time) + NANO * nanos);
    let anywhere = (0..32_400_000_000_000_i64)
        .prop_map(|nanos| on(DATE, "10:00") + SignedDuration::nanoseconds(nanos));
    let times = prop::collection::vec(prop_oneof![near_edge, anywhere], 1..8);
    (select(&[Book::SameDay, Book::Tomorrow, Book::Dollar][..]), times)
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn bare_order_passes_exactly_when_its_phase_takes_orders((subject, at) in probe()) {
        let found = subject.schedule().check(Order::new(subject.instrument, subject.mode, at));
        let agrees = match (subject.plain_phase(at), found) {
            (None, Err(Rejection::NotCovered(_)))
            | (Some("not-listed"), Err(Rejection::NotListed))
            | (Some("suspended"), Err(Rejection::Suspended))
            | (Some("maintenance-break" | "clearing"), Err(Rejection::Break))
            | (Some("closed"), Err(Rejection::Closed)) => true,
            (Some("closed"), Err(Rejection::Holiday(_))) => {
                plain::is_shut(plain::facts(subject.instrument.as_str()), subject.mode.as_str(), at.date())
            }
            (Some(word), Ok(phase)) => phase.as_str() == word && phase.accepts_orders(),
            _ => false,
        };
        prop_assert!(agrees, "{found:?}");
    }

    #[test]
    fn members_trading_time_is_a_subset_of_the_markets((subject, at) in order(), member in member()) {
        let day = subject.schedule().day_at(subject.instrument, subject.mode, at);
        if let Ok(Ok(day)) = day.map(|day| day.with_arrangements(member)) {
            assert_tiles(&day);
            for span in day.spans().filter(|span| span.phase() != Phase::Closed) {
                for at in [span.start(), span.end() - NANO] {
                    prop_assert_eq!(subject.plain_phase(at), Some(span.phase().as_str()));
                }
            }
        }
    }

    #[test]
    fn check_agrees_with_the_members_day((subject, at) in order(), member in member()) {
        let (schedule, Subject { instrument, mode, .. }) = (subject.schedule(), subject);
        let day = schedule.day_at(instrument, mode, at).map_err(RequestError::from);
        let phase = day.and_then(|day| day.with_arrangements(member)?.phase_at(at));
        let found = schedule.check(Order::new(instrument, mode, at).with_arrangements(member));
        match phase {
            Err(error) => prop_assert_eq!(found, Err(error.into())),
            Ok(phase) if phase.accepts_orders() => prop_assert_eq!(found, Ok(phase)),
            Ok(_) => prop_assert_eq!(
                found.map_err(|why| matches!(why, Rejection::CutOffPassed { .. })),
                Err(subject.phase_at(at).unwrap().accepts_orders())
            ),
        }
    }

    #[test]
    fn extract_never_precedes_its_trade((subject, at) in order(), member in member()) {
        let Ok(day) = subject.schedule().day_at(subject.instrument, subject.mode, at) else {
            return Ok(());
        };
        let day = day.with_arrangements(member).unwrap_or(day);
        let takes_orders = day.phase_at(at).unwrap().accepts_orders();
        match day.extract(at) {
            Ok(extract) => {
                let date = match extract.timing() {
                    Timing::From => at.date(),
                    _ => plain::next_business_day(at.date()),
                };
                prop_assert!(takes_orders && extract.at() >= at);
                prop_assert_eq!(extract.at().date(), date);
            }
            Err(RequestError::NoTrade { .. }) => prop_assert!(!takes_orders),
            Err(RequestError::NoExtract) => {
                prop_assert_ne!(&plain::facts(subject.instrument.as_str()).market, "fx");
            }
            Err(_) => prop_assert_eq!(plain::next_business_day(at.date()).year(), 2028),
        }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn events_are_accepted_exactly_when_each_falls_in_trading((book, times) in events()) {
        let possible = book.possible(&times);
        let events: Vec<_> = times.iter().map(|at| book.event(*at)).collect();
        let found = book.subject().day(DATE).with_events(&events);
        prop_assert_eq!(found.is_ok(), times.iter().all(|at| possible.contains(at)));
    }

    #[test]
    fn day_still_tiles_after_any_events_in_any_order(
        (book, times) in events(),
        member in member(),
        seed: u64,
    ) {
        let events: Vec<_> = book.possible(&times).into_iter().map(|at| book.event(at)).collect();
        let mut repeated = events.repeat(2);
        fastrand::Rng::with_seed(seed).shuffle(&mut repeated);
        let day = book.subject().day(DATE);
        let day = day.with_arrangements(member).unwrap_or(day).with_events(&events).unwrap();
        assert_tiles(&day);
        prop_assert!(day.spans().eq(day.with_events(&repeated).unwrap().spans()));
    }

    #[test]
    fn event_changes_nothing_before_its_time_or_after_its_auction((book, times) in events()) {
        let times = book.possible(&times);
        let events: Vec<_> = times.iter().map(|at| book.event(*at)).collect();
        let day = book.subject().day(DATE);
        for (index, &start) in times.iter().enumerate() {
            let before = day.with_events(&events[..index]).unwrap();
            let after = day.with_events(&events[..=index]).unwrap();
            let affected = start..book.free_after(start).unwrap();
            let edges = before.spans().chain(after.spans()).flat_map(|it| [it.start(), it.end() - NANO]);
            for at in edges.filter(|at| !affected.contains(at)) {
                prop_assert_eq!(after.phase_at(at), before.phase_at(at), "{}", at);
            }
        }
    }
}
