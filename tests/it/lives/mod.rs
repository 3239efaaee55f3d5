//! The life of each share, fund and contract. The examples are written from the exchange's lists and
//! trading records, and not from `schedules/`.

mod agreement;
mod contracts;
mod explanations;
pub mod listings;
pub mod queries;
mod shares;
pub mod spellings;

use moex_schedule::{Mode, Schedule};

use crate::moscow::at;

/// The phase in the order book at a Moscow time, or `not covered`.
pub fn phase(schedule: &Schedule, symbol: &str, time: &str) -> &'static str {
    let instrument = schedule.instrument(symbol).unwrap_or_else(|error| panic!("{error}"));
    schedule.phase_at(instrument, Mode::Main, at(time)).map_or("not covered", |it| it.as_str())
}

#[track_caller]
pub fn assert_phases_in(schedule: &Schedule, symbol: &str, expected: &[(&str, &str)]) {
    for (time, word) in expected {
        assert_eq!(phase(schedule, symbol, time), *word, "{symbol} at {time}");
    }
}

#[track_caller]
fn assert_phases(symbol: &str, expected: &[(&str, &str)]) {
    assert_phases_in(Schedule::moex(), symbol, expected);
}
