//! Seeded random rows and instants for the property tests.

use std::sync::LazyLock;

use moex_schedule::Mode;
use proptest::{
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};
use time::{Date, OffsetDateTime, SignedDuration};

use crate::{
    moscow::{DAY, at_second},
    plain,
    subject::{Subject, name_of, schedules},
};

const SECOND: i64 = 1_000_000_000;

/// The same cases on every run, and no file of failures.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(20_191_021),
        failure_persistence: None,
        max_shrink_iters: 64,
        ..ProptestConfig::default()
    }
}

/// How far an instant lies from an edge: mostly on it or just beside it.
pub fn nudge() -> impl Strategy<Value = SignedDuration> {
    prop_oneof![
        6 => -1..=1_i64,
        2 => select(&[-SECOND - 1, -SECOND, SECOND - 1, SECOND, -60 * SECOND, 60 * SECOND][..]),
        1 => -90 * SECOND..90 * SECOND,
        2 => 0..i64::from(DAY) * SECOND / 2,
    ]
    .prop_map(SignedDuration::nanoseconds)
}

/// Rows of all six schedules: mostly ones that are ever listed, and half of those as operated.
pub fn subject() -> impl Strategy<Value = Subject> {
    static ALL: LazyLock<Vec<Subject>> = LazyLock::new(|| {
        schedules().flat_map(Subject::all).filter(|it| !it.plain_coverage().is_empty()).collect()
    });
    static PRINTED: LazyLock<Vec<Subject>> = LazyLock::new(|| {
        let is_printed = |it: &Subject| {
            let name = &plain::facts(it.instrument.as_str()).name;
            let hours = |edition| plain::Printed::named(edition).hours(name, it.mode.as_str());
            it.edition.is_some_and(|edition| hours(edition.as_str()).is_some())
        };
        ALL.iter().copied().filter(is_printed).collect()
    });
    let is_share = |it: &Subject| plain::facts(it.instrument.as_str()).market == "shares";
    let shares: Vec<_> = PRINTED.iter().copied().filter(is_share).collect();
    let listed = prop_oneof![5 => select(&PRINTED[..]), 1 => select(shares)];
    let either = |(it, is_printed): (Subject, bool)| Subject {
        edition: it.edition.filter(|_| is_printed),
        ..it
    };
    let unprinted = select(&["SBER", "OGKB/main+evening", "ABIO/main", "SiZ6", "RIZ6"][..])
        .prop_map(|symbol| Subject::operated(symbol, Mode::Main));
    prop_oneof![
        9 => (listed, any::<bool>()).prop_map(either),
        3 => unprinted,
        1 => select(&ALL[..]),
    ]
}

/// A row and a covered date, which is often beside a change of the schedule.
pub fn dated_subject() -> impl Strategy<Value = (Subject, Date)> {
    within_coverage()
        .prop_filter("a known day", |(subject, date)| subject.plain_day(*date).is_some())
}

/// The same, but the day may be one that is not known.
fn within_coverage() -> impl Strategy<Value = (Subject, Date)> {
    (subject(), any::<Index>(), proptest::option::weighted(0.25, -3..3_i64)).prop_map(
        |(subject, index, beside)| {
            let (first, last) = subject.plain_coverage().into_inner();
            let date = match beside {
                Some(days) => {
                    let boundaries = Vec::from_iter(plain::boundaries(name_of(subject.edition)));
                    *index.get(&boundaries) + SignedDuration::days(days)
                }
                None => {
                    let days = index.index((last - first).whole_days() as usize + 1);
                    first + SignedDuration::days(days as i64)
                }
            };
            (subject, date.clamp(first, last))
        },
    )
}

/// A row and an instant at or near one of its edges. A few are not covered.
pub fn probe() -> impl Strategy<Value = (Subject, OffsetDateTime)> {
    (within_coverage(), any::<Index>(), nudge()).prop_map(|((subject, date), index, nudge)| {
        let tiles = subject.plain_day(date).unwrap_or_default();
        let edges: Vec<_> = tiles.iter().map(|tile| tile.start).chain([DAY]).collect();
        (subject, at_second(date, *index.get(&edges)) + nudge)
    })
}
