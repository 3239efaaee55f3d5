use super::Timeline;
use crate::{
    model::{Moment, NANOS_PER_SECOND, Phase},
    query::{NotCovered, Span, ToInstant, instant::Unix},
};

/// Remembers the current span, so that a tick inside it costs one comparison.
///
/// Time may jump forward or back by any amount: the answer is always that of
/// [`Schedule::span_at`](crate::Schedule::span_at).
///
/// ```
/// use moex_schedule::{Instrument, Mode, Phase, Schedule, UnixSeconds};
///
/// let mut cursor = Schedule::moex().timeline(Instrument::CNYRUB_TOM, Mode::Main).cursor();
/// let open = 1_768_460_400; // 2026-01-15 10:00 in Moscow
/// assert_eq!(cursor.phase_at(UnixSeconds(open))?, Phase::Trading);
/// assert_eq!(cursor.phase_at(UnixSeconds(open - 60))?, Phase::OpeningAuction);
/// # Ok::<(), moex_schedule::NotCovered>(())
/// ```
#[derive(Debug, Clone)]
pub struct Cursor<'a> {
    timeline: Timeline<'a>,
    span: Span,
    /// The span again in each unit, so that no instant needs converting.
    seconds: Bounds,
    nanos: Bounds,
}

#[derive(Debug, Clone, Copy, Default)]
struct Bounds {
    start: i64,
    length: u64,
}

impl Bounds {
    fn new(span: Span, unit: i64) -> Self {
        Self { start: span.start.0 / unit, length: (span.end.since(span.start) / unit) as u64 }
    }

    #[inline]
    fn contains(self, value: i64) -> bool {
        (value.wrapping_sub(self.start) as u64) < self.length
    }
}

impl<'a> Timeline<'a> {
    /// A cursor for an event loop.
    pub fn cursor(self) -> Cursor<'a> {
        let nowhere = Span { start: Moment(0), end: Moment(0), phase: Phase::Closed };
        Cursor {
            timeline: self,
            span: nowhere,
            seconds: Bounds::default(),
            nanos: Bounds::default(),
        }
    }
}

impl Cursor<'_> {
    /// The phase at an instant.
    ///
    /// # Errors
    ///
    /// If the instant is not covered. The cursor stays usable.
    #[inline]
    pub fn phase_at(&mut self, instant: impl ToInstant) -> Result<Phase, NotCovered> {
        self.span_at(instant).map(Span::phase)
    }

    /// The span that holds an instant.
    ///
    /// # Errors
    ///
    /// If the instant is not covered. The cursor stays usable.
    #[inline]
    pub fn span_at(&mut self, instant: impl ToInstant) -> Result<Span, NotCovered> {
        let at = Unix::of(instant);
        let is_current = match at.counts_nanos() {
            true => self.nanos.contains(at.moment().0),
            false => self.seconds.contains(at.seconds()),
        };
        if !is_current {
            self.move_to(at.moment())?;
        }
        Ok(self.span)
    }

    #[cold]
    fn move_to(&mut self, moment: Moment) -> Result<(), NotCovered> {
        self.span = self.timeline.span(moment)?;
        self.seconds = Bounds::new(self.span, NANOS_PER_SECOND);
        self.nanos = Bounds::new(self.span, 1);
        Ok(())
    }
}
