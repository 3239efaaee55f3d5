//! Whole columns of instants.

use std::hint::select_unpredictable;

use super::Timeline;
use crate::{
    model::{Mode, Moment, Phase},
    names::Instrument,
    query::{NotCovered, UnixNanos, instant},
    tables::Schedule,
};

/// Why a column could not be classified.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ColumnError {
    /// The two slices differ in length. Nothing was written.
    #[error("{instants} instants need {instants} phases, but the output has room for {phases}")]
    #[non_exhaustive]
    LengthMismatch {
        /// The length of the input.
        instants: usize,
        /// The length of the output.
        phases: usize,
    },
    /// An instant is not covered. The phases before it are right; the rest mean nothing.
    #[error("the instant at index {index} is {reason}")]
    #[non_exhaustive]
    NotCovered {
        /// The first such instant.
        index: usize,
        /// What is not known.
        reason: NotCovered,
    },
}

/// Instants that are tested against a run at once.
const CHUNK: usize = 16;
/// After this many runs of one instant in a row, the column is taken to be shuffled...
const PATIENCE: usize = 8;
/// ...and this many instants are looked up singly before runs are tried again.
const SINGLES: usize = 2048;

impl Schedule {
    /// The phase at each of a column of Unix nanoseconds, in any order.
    ///
    /// A sorted column is filled a run at a time, several times faster than a loop over
    /// [`phase_at`](Self::phase_at).
    ///
    /// ```
    /// use moex_schedule::{Instrument, Mode, Phase, Schedule};
    ///
    /// let open = 1_768_460_400_000_000_000; // 2026-01-15 10:00 in Moscow
    /// let ticks = [open - 1, open];
    /// let mut phases = [Phase::Closed; 2];
    /// Schedule::moex().phases_at_unix_nanos(Instrument::CNYRUB_TOM, Mode::Main, &ticks, &mut phases)?;
    /// assert_eq!(phases, [Phase::OpeningAuctionRandomEnd, Phase::Trading]);
    /// # Ok::<(), moex_schedule::ColumnError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the slices differ in length, or an instant is not covered. The error names the first.
    pub fn phases_at_unix_nanos(
        &self,
        instrument: Instrument,
        mode: Mode,
        instants: &[i64],
        phases: &mut [Phase],
    ) -> Result<(), ColumnError> {
        if instants.len() != phases.len() {
            return Err(ColumnError::LengthMismatch {
                instants: instants.len(),
                phases: phases.len(),
            });
        }
        let timeline = self.timeline(instrument, mode);
        let (mut index, mut lone_runs) = (0, 0);
        while let (Some(instants @ [_, ..]), Some(phases)) =
            (instants.get(index..), phases.get_mut(index..))
        {
            let filled = match lone_runs < PATIENCE {
                true => timeline.fill_run(instants, phases),
                false => timeline.fill_singly(instants, phases),
            };
            lone_runs = match filled {
                0 => {
                    let day = instants.first().and_then(|it| timeline.day_of(Moment(*it)));
                    return Err(ColumnError::NotCovered {
                        index,
                        reason: timeline.not_covered(day),
                    });
                }
                1 => lone_runs + 1,
                _ => 0,
            };
            index += filled;
        }
        Ok(())
    }
}

/// Both methods return how many phases they wrote, which is none only if the first is not covered.
impl Timeline<'_> {
    #[inline]
    fn fill_run(&self, instants: &[i64], phases: &mut [Phase]) -> usize {
        let Some((day, period)) = instants.first().and_then(|it| self.period(Moment(*it))) else {
            return 0;
        };
        let tables = &self.schedule.tables;
        let run = Run::new(
            tables.moment(day, period.window.start),
            tables.moment(day, period.window.end),
        );

        let mut filled = 0;
        let chunks = instants.as_chunks::<CHUNK>().0.iter().zip(phases.as_chunks_mut().0);
        for (instants, phases) in chunks {
            // What is written past the end of the run is overwritten by the next one.
            *phases = [period.phase; CHUNK];
            if !run.surely_holds(instants) {
                let held = run.leading(instants);
                if held < CHUNK {
                    return filled + held;
                }
            }
            filled += CHUNK;
        }
        filled
            + self.fill_singly(
                instants.get(filled..).unwrap_or_default(),
                phases.get_mut(filled..).unwrap_or_default(),
            )
    }

    fn fill_singly(&self, instants: &[i64], phases: &mut [Phase]) -> usize {
        let (tables, route, mut filled) = (&self.schedule.tables, self.route, 0);
        for (instant, slot) in instants.iter().zip(phases).take(SINGLES) {
            let at = tables.any_position(instant::seconds(UnixNanos(*instant)));
            let Some(phase) = tables.phase(&route, at) else { break };
            *slot = phase;
            filled += 1;
        }
        filled
    }
}

/// The Unix nanoseconds `[start, start + length)`.
struct Run {
    start: i64,
    length: u64,
    /// The same for the upper 32 bits, which count about four seconds, without the two ends.
    coarse_start: u32,
    coarse_length: u32,
}

impl Run {
    #[inline]
    fn new(start: Moment, end: Moment) -> Self {
        let coarse_start = coarse(start.0) + 1;
        let coarse_length = coarse(end.0).saturating_sub(coarse_start);
        Self { start: start.0, length: end.since(start) as u64, coarse_start, coarse_length }
    }

    /// Unlike 64-bit integers, these can be compared on the vectors that every processor has.
    #[inline]
    fn surely_holds(&self, instants: &[i64; CHUNK]) -> bool {
        let is_inside = |it: &i64| coarse(*it).wrapping_sub(self.coarse_start) < self.coarse_length;
        instants.iter().fold(true, |all, instant| all & is_inside(instant))
    }

    /// How many instants are in the run before the first that is not.
    #[inline]
    fn leading(&self, instants: &[i64; CHUNK]) -> usize {
        let is_inside = |it: i64| (it.wrapping_sub(self.start) as u64) < self.length;
        let first_outside =
            |found, (index, it): (usize, &i64)| select_unpredictable(is_inside(*it), found, index);
        instants.iter().enumerate().rfold(CHUNK, first_outside)
    }
}

#[inline]
const fn coarse(nanos: i64) -> u32 {
    (nanos >> 32) as u32
}
