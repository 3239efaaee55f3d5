//! Bars: intervals of a chosen length.

use time::SignedDuration;

use super::{Timeline, timeline::open_only};
use crate::{
    model::Moment,
    query::{NotCovered, RequestError, Span, ToInstant, instant::moment},
};

impl<'a> Timeline<'a> {
    /// Bars of open time, from the one that holds or follows the instant.
    ///
    /// They restart at each open, and the last before a close or a break is cut short. The last item
    /// is always the error that marks the end of the coverage.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Mode, Schedule};
    /// use time::{SignedDuration, macros::datetime};
    ///
    /// let timeline = Schedule::moex().timeline(Instrument::CNYRUB_TOD, Mode::Main);
    /// let mut bars = timeline.bars(datetime!(2026-01-15 17:10 +3), SignedDuration::HOUR)?;
    /// assert_eq!(bars.next().unwrap()?.end(), datetime!(2026-01-15 17:45 +3));
    /// assert_eq!(bars.next().unwrap()?.start(), datetime!(2026-01-16 10:00 +3));
    /// # Ok::<(), moex_schedule::RequestError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the length is zero or negative.
    pub fn bars<T: ToInstant>(
        self,
        instant: T,
        length: SignedDuration,
    ) -> Result<impl Iterator<Item = Result<Span, NotCovered>> + Clone + use<'a, T>, RequestError>
    {
        if !length.is_positive() {
            return Err(RequestError::BarLength);
        }
        let length = i64::try_from(length.whole_nanoseconds()).unwrap_or(i64::MAX);
        let from = moment(instant);
        Ok(open_only(self.forward(from)).flat_map(move |open| {
            let bar = move |open: Span, start: Moment| Span {
                start,
                end: start.plus(length).min(open.end),
                ..open
            };
            let skipped = |open: Span| from.since(open.start).max(0) / length * length;
            let first = open.map(|open| bar(open, open.start.plus(skipped(open))));
            std::iter::successors(Some(first), move |last| {
                let (open, last) = (open.ok()?, last.ok()?);
                (last.end < open.end).then(|| Ok(bar(open, last.end)))
            })
        }))
    }
}
