//! Times contenders in turns, so that their ratios hold on a busy machine.

use std::{
    collections::HashMap,
    hint::black_box,
    time::{Duration, Instant},
};

/// How long the contenders of one race take turns.
const RACE: Duration = Duration::from_secs(2);
/// Slow contenders get this many turns, however long that takes.
const FEWEST_TURNS: usize = 10;

pub enum Target {
    AtMost(f64),
    AtLeast(f64),
    None,
}

/// A name, and a pass over some number of items.
pub struct Contender<'a> {
    name: &'static str,
    items: usize,
    pass: Box<dyn FnMut() + 'a>,
}

pub fn contender<'a, T>(
    name: &'static str,
    items: usize,
    mut pass: impl FnMut() -> T + 'a,
) -> Contender<'a> {
    Contender { name, items, pass: Box::new(move || drop(black_box(pass()))) }
}

#[derive(Default)]
pub struct Stopwatch {
    /// Nanoseconds for one item.
    times: HashMap<&'static str, f64>,
    /// How many comparisons missed their targets.
    pub missed: usize,
}

impl Stopwatch {
    pub fn race<const N: usize>(&mut self, mut contenders: [Contender<'_>; N]) {
        let (start, mut samples) = (Instant::now(), [const { Vec::new() }; N]);
        while start.elapsed() < RACE || samples[0].len() < FEWEST_TURNS {
            for (Contender { items, pass, .. }, samples) in contenders.iter_mut().zip(&mut samples)
            {
                // The first pass refills the caches.
                pass();
                let start = Instant::now();
                pass();
                samples.push(start.elapsed().as_nanos() as f64 / *items as f64);
            }
        }
        for (contender, mut samples) in contenders.iter().zip(samples) {
            samples.sort_by(f64::total_cmp);
            // A busy machine only ever adds time, so this is nearer the truth than the median.
            self.record(contender.name, samples[samples.len() / 10]);
        }
    }

    pub fn record(&mut self, name: &'static str, nanos: f64) {
        self.times.insert(name, nanos);
    }

    /// Prints a line of the table.
    pub fn compare(&mut self, this: &str, with: &str, target: Target) {
        let (time, base) = (self.times[this], self.times[with]);
        let ratio = time / base;
        let mut verdict = |is_met: bool| {
            self.missed += usize::from(!is_met);
            if is_met { "met" } else { "MISSED" }
        };
        let target = match target {
            Target::AtMost(most) => format!("; at most {most}: {}", verdict(ratio <= most)),
            Target::AtLeast(least) => format!("; at least {least}: {}", verdict(ratio >= least)),
            Target::None => String::new(),
        };
        println!("{this:<36}{time:>12.2}{ratio:>10.2}  {with} ({base:.2} ns){target}");
    }
}
