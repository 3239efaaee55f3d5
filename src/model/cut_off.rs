use std::fmt;

use time::Time;

use super::Clock;
use crate::text::word::words;

words! {
    /// A way in which one member ends its own trading before the market does.
    pub enum CutOff as "cut-off" {
        /// Early settlement by a standing instruction.
        StandingInstruction = "standing-instruction",
        /// Early settlement by a one-time instruction.
        OneTimeInstruction = "one-time-instruction",
        /// An early end of trading with the clearing house.
        EarlyEnd = "early-end",
    }
}

/// The minutes of the day `[start, end)`, or exactly `start` if the two are equal.
///
/// Whole minutes keep [`Offer`], and so the errors that carry one, small and `Copy`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Slot {
    pub(crate) start: u16,
    pub(crate) end: u16,
}

impl Slot {
    /// Sorts the slots and joins those that overlap.
    pub(crate) fn joined(mut slots: Vec<Self>) -> Vec<Self> {
        slots.sort();
        slots.dedup_by(|next, kept| {
            // A window's end is outside it, so a single time there stays.
            let joins = next.start == kept.start
                || next.start < kept.end
                || (next.start == kept.end && next.end > next.start);
            if joins {
                kept.end = kept.end.max(next.end);
            }
            joins
        });
        slots
    }

    /// The [`Step`]s that it holds.
    pub(crate) const fn steps(self) -> std::ops::Range<u16> {
        2 * self.start..if self.start == self.end { 2 * self.start + 1 } else { 2 * self.end }
    }

    #[inline]
    pub(crate) const fn bounds(self) -> (Clock, Clock) {
        (Clock(self.start as u32 * 60), Clock(self.end as u32 * 60))
    }
}

/// A time as an [`Offer`] compares it. A minute has two steps: its first second, and the rest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Step(u16);

impl Step {
    pub(crate) const PER_DAY: usize = 2 * 1440;

    /// Whether its bit is set in a set of steps.
    #[inline]
    pub(crate) fn is_in(self, steps: &[u64]) -> bool {
        steps.get(usize::from(self.0 / 64)).is_some_and(|word| word >> (self.0 % 64) & 1 == 1)
    }

    #[inline]
    pub(crate) const fn of(time: Clock) -> Self {
        Self((time.0 / 60 + time.0.div_ceil(60)) as u16)
    }
}

/// The Moscow times that a member may choose for one kind of [`CutOff`].
///
/// ```
/// use moex_schedule::{CutOff, Instrument, Mode, Schedule};
/// use time::macros::{date, time};
///
/// let day = Schedule::moex().day(Instrument::CNYRUB_TOD, Mode::Main, date!(2026-01-15))?;
/// let offer = day.offer(CutOff::OneTimeInstruction);
/// assert_eq!(offer.to_string(), "11:00, 12:30-14:00, 15:15-17:30, 18:00");
/// assert!(offer.contains(time!(13:59)) && !offer.contains(time!(14:00)));
/// # Ok::<(), moex_schedule::NotCovered>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Offer {
    /// In [`Step`]s. Unused slots have no length, so all can be tested at once, on vectors.
    starts: [u16; Self::CAPACITY],
    lengths: [u16; Self::CAPACITY],
}

impl Offer {
    pub(crate) const CAPACITY: usize = 16;
    pub(crate) const NONE: Self = Self::new(&[]);

    /// Keeps the first [`Self::CAPACITY`] slots; the compiler refuses more in one row.
    pub(crate) const fn new(slots: &[Slot]) -> Self {
        let mut offer = Self { starts: [0; Self::CAPACITY], lengths: [0; Self::CAPACITY] };
        let mut index = 0;
        while index < slots.len() && index < Self::CAPACITY {
            let steps = slots[index].steps();
            offer.starts[index] = steps.start;
            offer.lengths[index] = steps.end - steps.start;
            index += 1;
        }
        offer
    }

    /// Whether a request for this time is valid. A fraction of a second is ignored.
    pub fn contains(&self, time: Time) -> bool {
        self.has(Step::of(Clock::from_time(time)))
    }

    /// Whether no time at all is on offer.
    pub const fn is_empty(&self) -> bool {
        self.lengths[0] == 0
    }

    /// The choices in order: a single time as `(time, None)`, and a window that excludes its end as
    /// `(start, Some(end))`.
    pub fn choices(&self) -> impl Iterator<Item = (Time, Option<Time>)> + '_ {
        self.slots().map(|slot| {
            let (start, end) = slot.bounds();
            (start.to_time(), (start != end).then(|| end.to_time()))
        })
    }

    #[inline]
    pub(crate) fn has(&self, Step(step): Step) -> bool {
        let slots = self.starts.iter().zip(&self.lengths);
        slots.fold(false, |found, (start, length)| found | (step.wrapping_sub(*start) < *length))
    }

    pub(crate) fn slots(&self) -> impl Iterator<Item = Slot> + use<> {
        let used = self.starts.into_iter().zip(self.lengths).take_while(|(_, length)| *length > 0);
        used.map(|(start, length)| Slot { start: start / 2, end: (start + length) / 2 })
    }
}

impl fmt::Display for Offer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("none");
        }
        for (index, slot) in self.slots().enumerate() {
            let (start, end) = slot.bounds();
            write!(f, "{}{start}", if index == 0 { "" } else { ", " })?;
            if start != end {
                write!(f, "-{end}")?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Offer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Offer({self})")
    }
}

/// One value for each kind of cut-off.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub(crate) struct PerCutOff<T> {
    pub(crate) standing: T,
    pub(crate) one_time: T,
    pub(crate) early_end: T,
}

impl<T: Copy> PerCutOff<T> {
    pub(crate) const fn all(value: T) -> Self {
        Self { standing: value, one_time: value, early_end: value }
    }

    #[inline]
    pub(crate) const fn of(&self, kind: CutOff) -> &T {
        match kind {
            CutOff::StandingInstruction => &self.standing,
            CutOff::OneTimeInstruction => &self.one_time,
            CutOff::EarlyEnd => &self.early_end,
        }
    }

    #[inline]
    pub(crate) const fn of_mut(&mut self, kind: CutOff) -> &mut T {
        match kind {
            CutOff::StandingInstruction => &mut self.standing,
            CutOff::OneTimeInstruction => &mut self.one_time,
            CutOff::EarlyEnd => &mut self.early_end,
        }
    }
}
