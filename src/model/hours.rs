use std::fmt;

use time::Time;

use super::{Clock, Length, Phase, Table, Window};

/// The moment from which a phase holds, until the next edge or the end of the day.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(crate) start: Clock,
    pub(crate) phase: Phase,
}

/// The shape of an ordinary open day, with no date attached.
///
/// It displays as in a data file: `opening-auction 09:50-09:59:30, ..., 10:00-19:00`.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Hours {
    /// The first edge is at midnight and neighbours differ. Empty where the day is not covered.
    pub(crate) edges: Table<Edge>,
    /// All its trading together, so that a sum over years need not visit the edges.
    pub(crate) open: Length,
}

impl Hours {
    /// The periods that are not `closed`, in order.
    pub fn periods(&self) -> impl Iterator<Item = Period> + '_ {
        (0..self.edges.len())
            .filter_map(|index| self.period(index))
            .filter(|period| period.phase != Phase::Closed)
    }

    /// How many nanoseconds of trading lie before a time of day, given in nanoseconds.
    pub(crate) fn open_before(&self, time: i64) -> i64 {
        let trading = self.periods().filter(|period| period.phase == Phase::Trading);
        trading.map(|it| (it.window.end.nanos().min(time) - it.window.start.nanos()).max(0)).sum()
    }

    /// The period that starts at an edge.
    #[inline]
    pub(crate) fn period(&self, index: usize) -> Option<Period> {
        let Edge { start, phase } = *self.edges.get(index)?;
        let end = self.edges.get(index + 1).map_or(Clock::END, |next| next.start);
        Some(Period { window: Window { start, end }, phase })
    }

    /// The period around a time of day.
    #[inline]
    pub(crate) fn period_at(&self, time: Clock) -> Option<Period> {
        let passed = self.edges.iter().filter(|edge| edge.start <= time).count();
        self.period(passed.checked_sub(1)?)
    }
}

impl fmt::Display for Hours {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut periods = self.periods();
        match periods.next() {
            Some(first) => write!(f, "{first}")?,
            None => f.write_str("closed")?,
        }
        periods.try_for_each(|period| write!(f, ", {period}"))
    }
}

/// A part `[start, end)` of [`Hours`] with one phase, in Moscow time.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Period {
    pub(crate) window: Window,
    pub(crate) phase: Phase,
}

impl Period {
    /// The first moment of the period.
    pub fn start(self) -> Time {
        self.window.start.to_time()
    }

    /// The first moment after the period. It is midnight if the period lasts to the end of the day.
    pub fn end(self) -> Time {
        self.window.end.to_time()
    }

    /// The phase throughout the period.
    pub const fn phase(self) -> Phase {
        self.phase
    }
}

impl fmt::Display for Period {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.phase {
            Phase::Trading => write!(f, "{}", self.window),
            phase => write!(f, "{phase} {}", self.window),
        }
    }
}
