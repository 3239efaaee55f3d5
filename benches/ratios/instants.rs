//! The inputs, and the loop that every scalar contender runs.

use std::{hint::black_box, ops::Range};

use moex_schedule::{Instrument, Market, Mode, Schedule, ToInstant};
use time::{
    Date, Month, Timestamp,
    macros::{date, offset},
};

use crate::stopwatch::{Contender, contender};

/// Too many for a branch predictor to learn, and few enough to stay in the second-level cache.
pub const COUNT: usize = 16_384;

pub const ROW: (Instrument, Mode) = (Instrument::CNYRUB_TOM, Mode::Main);

/// Unix seconds, from the start of one year to the start of another.
pub fn years(years: Range<i32>) -> Range<i64> {
    let start = |year| {
        let date = Date::from_calendar_date(year, Month::January, 1).unwrap();
        date.midnight().assume_offset(offset!(+3)).unix_timestamp()
    };
    start(years.start)..start(years.end)
}

pub fn random(seconds: Range<i64>) -> Vec<Timestamp> {
    let mut rng = fastrand::Rng::with_seed(1);
    let instant = |_| Timestamp::new(rng.i64(seconds.clone()), rng.u32(..1_000_000_000)).unwrap();
    (0..COUNT).map(instant).collect()
}

/// Every FX instrument and mode that was listed when the most were.
pub fn fx_rows() -> Vec<(Instrument, Mode)> {
    Schedule::moex().listing(Market::Fx, date!(2023 - 03 - 01)).unwrap().iter().collect()
}

/// The least that any lookup must do: one division and one load of a byte.
pub fn floor() -> Contender<'static> {
    #[inline(never)]
    fn pass(instants: &[Timestamp], origin: i64, days: &[u8]) -> u64 {
        total(instants, |at| days[((at.as_seconds() - origin) as u64 / 86_400) as usize])
    }
    let instants = random(years(2020..2027));
    let (origin, days) = black_box((years(2020..2027).start, vec![1_u8; 4096]));
    contender("floor", COUNT, move || pass(&instants, origin, &days))
}

/// Adds up an answer for each input, so that none can be optimised away.
#[inline(always)]
pub fn total<T: Copy>(inputs: &[T], mut answer: impl FnMut(T) -> u8) -> u64 {
    black_box(inputs).iter().map(|input| u64::from(answer(*input))).sum()
}

/// The compiler is told nothing about the schedule, the instrument or the mode.
#[inline(never)]
pub fn phases<T: ToInstant>(schedule: &Schedule, row: (Instrument, Mode), instants: &[T]) -> u64 {
    let (schedule, (instrument, mode)) = black_box((schedule, row));
    total(instants, |at| schedule.phase_at(instrument, mode, at).unwrap() as u8)
}
