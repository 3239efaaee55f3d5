//! Whole columns give what the scalar call gives, in any order.

use moex_schedule::{ColumnError, Instrument, Mode, Phase, Schedule, UnixNanos};
use proptest::{prelude::*, sample::select};

use super::model::{history, spot};
use crate::{
    moscow::{at, nanos},
    sampling::seeded,
    subject::Subject,
};

/// No schedule gives it, so it marks a slot that was not written.
const BLANK: Phase = Phase::PriceAdjustmentAuction;

/// Around the sizes in which a column is taken: chunks of 16, and 2048 singles after 8 lone runs.
const LENGTHS: &[usize] = &[
    0, 1, 2, 7, 8, 9, 15, 16, 17, 31, 32, 33, 100, 2047, 2048, 2049, 2055, 2056, 2057, 2065, 4200,
];

/// Checks the phases up to the first instant that is not covered, and that the error names it.
#[track_caller]
fn assert_column(subject: Subject, column: &[i64]) {
    let (schedule, Subject { instrument, mode, .. }) = (subject.schedule(), subject);
    let mut phases = vec![BLANK; column.len()];
    let result = schedule.phases_at_unix_nanos(instrument, mode, column, &mut phases);
    for (place, (instant, found)) in column.iter().zip(phases).enumerate() {
        match schedule.phase_at(instrument, mode, UnixNanos(*instant)) {
            Ok(phase) => assert_eq!(found, phase, "{subject:?}, index {place} of {}", column.len()),
            Err(why) => {
                let Err(ColumnError::NotCovered { index, reason, .. }) = result else {
                    panic!("{result:?} for a column that is not covered at {place}")
                };
                return assert_eq!((index, reason), (place, why));
            }
        }
    }
    assert_eq!(result, Ok(()));
}

fn yuan() -> Subject {
    Subject::operated("CNYRUB_TOM", Mode::Main)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn column_equals_the_scalar_call_in_any_order(
        history in history(),
        spots in prop::collection::vec(spot(), 1..40),
        length in select(LENGTHS),
        spread in select(&[1, 1_000_000_000, 100_000_000_000_000_i64][..]),
        seed: u64,
    ) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let centres: Vec<_> = spots.into_iter().map(|spot| nanos(history.instant(spot))).collect();
        let tick = |_| centres[rng.usize(..centres.len())] + rng.i64(-spread..=spread);
        let mut column: Vec<_> = (0..length).map(tick).collect();
        assert_column(history.subject, &column);
        column[length / 2..].sort();
        assert_column(history.subject, &column);
        column.sort();
        assert_column(history.subject, &column);
        column.reverse();
        assert_column(history.subject, &column);
    }
}

#[test]
fn stray_instant_is_noticed_at_any_place_in_a_run() {
    let (open, close) = (nanos(at("2026-01-15 10:00")), nanos(at("2026-01-15 19:00")));
    // A run is first tested coarsely, in steps of about four seconds.
    let nearby = (-5..=5).flat_map(|seconds| [0, -1].map(|nano| seconds * 1_000_000_000 + nano));
    let strays = nearby.flat_map(|offset| [open + offset, close + offset]);
    for stray in strays.chain([i64::MIN, i64::MAX]) {
        for usual in [open, open.midpoint(close), close - 1] {
            for place in 0..50 {
                let mut column = [usual; 50];
                column[place] = stray;
                assert_column(yuan(), &column);
            }
        }
    }
}

#[test]
fn run_of_one_second_is_not_taken_for_its_neighbours() {
    let subject = Subject::operated("CNYRUB_TOD", Mode::NegotiatedOneCode);
    let start = nanos(at("2026-01-15 18:59:50"));
    assert_column(subject, &Vec::from_iter((0..2000).map(|tick| start + tick * 10_000_000)));
}

#[test]
fn error_names_the_first_bad_index_of_a_shuffled_column() {
    // The FX market goes on after this, so the day is in the tables but not covered for a share.
    let beyond = nanos(at("2022-03-24 00:00"));
    let alternating = ["2021-06-08 12:00", "2021-06-08 03:00"].map(|time| nanos(at(time)));
    for &place in LENGTHS {
        let mut column = alternating.repeat(2200);
        (column[place], column[4300]) = (beyond, i64::MIN);
        assert_column(Subject::operated("YNDX", Mode::Main), &column);
    }
}

#[test]
fn error_says_where_and_what_is_covered() {
    let column = [nanos(at("2026-01-15 12:00")), 0];
    let result = Schedule::moex().phases_at_unix_nanos(
        Instrument::CNYRUB_TOM,
        Mode::Main,
        &column,
        &mut [BLANK; 2],
    );
    let message = result.unwrap_err().to_string();
    let start =
        "the instant at index 1 is not covered: this schedule knows the fx market from 2019-10-21";
    assert!(message.starts_with(start), "{message}");
}

#[test]
fn slices_of_different_lengths_are_refused_and_nothing_is_written() {
    let column = [nanos(at("2026-01-15 12:00")); 3];
    for room in [0, 2, 4] {
        let mut output = vec![BLANK; room];
        let result = Schedule::moex().phases_at_unix_nanos(
            Instrument::CNYRUB_TOM,
            Mode::Main,
            &column,
            &mut output,
        );
        let error = result.unwrap_err();
        assert!(
            matches!(error, ColumnError::LengthMismatch { instants: 3, phases, .. } if phases == room)
        );
        let message = format!("3 instants need 3 phases, but the output has room for {room}");
        assert_eq!((error.to_string(), output), (message, vec![BLANK; room]));
    }
}

#[test]
fn column_fails_on_the_first_day_after_the_last_that_any_market_covers() {
    let column = ["2027-12-30 12:00", "2028-01-01 12:00"].map(|it| nanos(at(it)));
    for Subject { instrument, mode, .. } in Subject::all(None) {
        let mut phases = [BLANK; 2];
        let outcome = Schedule::moex().phases_at_unix_nanos(instrument, mode, &column, &mut phases);
        assert!(outcome.is_err(), "{instrument} {mode}");
    }
}
