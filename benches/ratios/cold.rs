//! One lookup after other work has pushed the tables and the code out of the caches.

use std::{hint::black_box, time::Instant};

use moex_schedule::{Instrument, Mode, Schedule};
use time::Timestamp;

use crate::{
    instants::{fx_rows, random, years},
    stopwatch::{Stopwatch, Target},
};

/// More than the last-level cache of most machines.
const OTHER_WORK_BYTES: usize = 128 << 20;
const CACHE_LINE: usize = 64;
const SAMPLES: usize = 101;

type Query = ((Instrument, Mode), Timestamp);

pub fn measure(watch: &mut Stopwatch) {
    let (origin, days) = black_box((years(2020..2027).start, vec![1_u8; 4096]));
    let floor = |(_, at): Query| days[((at.as_seconds() - origin) as u64 / 86_400) as usize];
    let phase = |((instrument, mode), at): Query| {
        Schedule::moex().phase_at(instrument, mode, at).unwrap() as u8
    };
    let contenders: [&dyn Fn(Query) -> u8; 3] = [&|_| 0, &floor, &phase];

    let (rows, mut rng) = (fx_rows(), fastrand::Rng::with_seed(4));
    let (mut other_work, mut samples) = (vec![0_u8; OTHER_WORK_BYTES], [const { Vec::new() }; 3]);
    for at in random(years(2020..2027)).into_iter().take(SAMPLES) {
        for (answer, samples) in contenders.iter().zip(&mut samples) {
            for byte in black_box(&mut other_work).iter_mut().step_by(CACHE_LINE) {
                *byte = byte.wrapping_add(1);
            }
            let query = black_box((*rng.choice(&rows).unwrap(), at));
            // The clock's own code must be warm.
            black_box(Instant::now().elapsed());
            let start = Instant::now();
            black_box(black_box(answer)(query));
            samples.push(start.elapsed().as_nanos());
        }
    }
    let [empty, floor, phase] = samples.map(|mut samples| {
        samples.sort_unstable();
        samples[SAMPLES / 2] as f64
    });
    watch.record("a cold call that does nothing", empty);
    watch.record("cold floor", floor);
    watch.record("cold phase_at", phase);
    watch.compare("cold floor", "a cold call that does nothing", Target::None);
    watch.compare("cold phase_at", "cold floor", Target::None);
}
