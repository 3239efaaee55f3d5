//! Bars: intervals of a chosen length.

use time::{Date, SignedDuration};

use super::{Timeline, timeline::open_only};
use crate::{
    model::{Clock, MOSCOW, Moment, NANOS_PER_SECOND, Phase},
    query::{NotCovered, RequestError, Span, ToInstant, UnixNanos, instant::moment},
};

const DAY: i64 = Clock::END.nanos();

impl<'a> Timeline<'a> {
    /// Bars of open time, from the one that holds or follows the instant.
    ///
    /// They restart at each open, and the last before a close or a break is cut short. The last item
    /// is always the error for the first day that is not covered. For bars as vendors cut them, see
    /// [`clock_bars`](Self::clock_bars).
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
        let length = nanos(length)?;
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

    /// Bars aligned to the Moscow clock, as vendors cut them, from the one that holds or follows the
    /// instant.
    ///
    /// They are counted from each midnight and are cut short only by the next, so a length of a day
    /// or more gives daily bars. A bar in which no trade can print is left out. A bar may hold
    /// several phases, and its [`Span::phase`] is that of [`phase_of_bar`](Self::phase_of_bar). The
    /// last item is always the error for the first day that is not covered.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Mode, Schedule};
    /// use time::{SignedDuration, macros::datetime};
    ///
    /// let timeline = Schedule::moex().timeline(Instrument::CNYRUB_TOD, Mode::Main);
    /// let mut bars = timeline.clock_bars(datetime!(2026-01-15 17:10 +3), SignedDuration::HOUR)?;
    /// // Trading ends at 17:45, and the next opening auction's trades print just before 10:00.
    /// assert_eq!(bars.next().unwrap()?.end(), datetime!(2026-01-15 18:00 +3));
    /// assert_eq!(bars.next().unwrap()?.start(), datetime!(2026-01-16 09:00 +3));
    /// # Ok::<(), moex_schedule::RequestError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the length is zero or negative.
    pub fn clock_bars<T: ToInstant>(
        self,
        instant: T,
        length: SignedDuration,
    ) -> Result<impl Iterator<Item = Result<Span, NotCovered>> + Clone + use<'a, T>, RequestError>
    {
        let length = nanos(length)?;
        let bar_from = move |from: Moment| {
            let mut span = self.span(from)?;
            while !span.phase.trades_can_print() {
                span = self.span(span.end)?;
            }
            let (start, end) = clock_bar_around(span.start.max(from), length);
            Ok(Span { start, end, phase: self.bar_phase(start, end)? })
        };
        let mut next = Some(clock_bar_around(moment(instant), length).0);
        Ok(std::iter::from_fn(move || {
            let bar = bar_from(next?);
            next = bar.ok().map(|bar| bar.end);
            Some(bar)
        }))
    }

    /// The one phase that stands for the bar `[start, end)`.
    ///
    /// It is the phase at the start if trades can print then. Otherwise it is `trading` if the bar
    /// holds any, or else the bar's first phase in which trades can print, or else the phase at the
    /// start. So [`Phase::trades_can_print`] is true of exactly the bars that can hold a trade.
    ///
    /// A daily bar runs from one Moscow midnight to the next, and is `trading` whenever it holds
    /// any; so is a longer bar that starts at midnight. A bar whose end is not after its start has
    /// the phase at its start.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Mode, Phase, Schedule};
    /// use time::{SignedDuration, macros::datetime};
    ///
    /// let timeline = Schedule::moex().timeline(Instrument::CNYRUB_TOM, Mode::Main);
    /// // The market is closed at 09:00, but this bar holds the opening auction's trades.
    /// let nine = datetime!(2026-01-15 09:00 +3);
    /// let hourly = timeline.phase_of_bar(nine, nine + SignedDuration::HOUR)?;
    /// assert_eq!(hourly, Phase::OpeningAuctionRandomEnd);
    ///
    /// let midnight = datetime!(2026-01-15 00:00 +3);
    /// assert_eq!(timeline.phase_of_bar(midnight, midnight + SignedDuration::DAY)?, Phase::Trading);
    /// # Ok::<(), moex_schedule::NotCovered>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the start is not covered, or the answer depends on a part of the bar that is not.
    #[inline]
    pub fn phase_of_bar(
        self,
        start: impl ToInstant,
        end: impl ToInstant,
    ) -> Result<Phase, NotCovered> {
        self.bar_phase(moment(start), moment(end))
    }

    /// The trade date of the bar `[start, end)`, which is that of its first instant at which orders
    /// are accepted. A bar that has no such instant has no trade date.
    ///
    /// Use this and not [`Schedule::trade_date_at`](crate::Schedule::trade_date_at) of the start,
    /// which has no answer for a bar that starts in a clearing or before the open.
    ///
    /// ```
    /// use moex_schedule::{Mode, Schedule};
    /// use time::{SignedDuration, macros::{date, datetime}};
    ///
    /// let timeline = Schedule::moex().timeline("SiH6".parse()?, Mode::Main);
    /// // On this Friday the evening session starts at 19:05, and belongs to Monday.
    /// let start = datetime!(2026-01-16 19:00 +3);
    /// let trade_date = timeline.trade_date_of_bar(start, start + SignedDuration::HOUR)?;
    /// assert_eq!(trade_date, Some(date!(2026-01-19)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the start is not covered, or the answer depends on a day that is not.
    pub fn trade_date_of_bar(
        self,
        start: impl ToInstant,
        end: impl ToInstant,
    ) -> Result<Option<Date>, NotCovered> {
        let (mut span, end) = (self.rest_of_period(moment(start))?, moment(end));
        while !span.phase.accepts_orders() && span.end < end {
            span = self.rest_of_period(span.end)?;
        }
        self.schedule.trade_date_at(self.route.instrument, self.route.mode, UnixNanos(span.start.0))
    }

    fn bar_phase(&self, start: Moment, end: Moment) -> Result<Phase, NotCovered> {
        let mut span = self.rest_of_period(start)?;
        let at_start = span.phase;
        let is_daily = || end.since(start) >= DAY && start == midnight_before(start);
        if at_start.trades_can_print() && !is_daily() {
            return Ok(at_start);
        }
        let mut printing = None;
        while span.phase != Phase::Trading {
            printing = printing.or(Some(span.phase).filter(|phase| phase.trades_can_print()));
            if span.end >= end {
                return Ok(printing.unwrap_or(at_start));
            }
            span = self.rest_of_period(span.end)?;
        }
        Ok(Phase::Trading)
    }

    /// A span from the moment that stops at midnight. Finding a whole one would cost a short bar a
    /// walk through all of a weekend or a suspension.
    #[inline]
    fn rest_of_period(&self, start: Moment) -> Result<Span, NotCovered> {
        let Some((_, period)) = self.period(start) else { return self.span(start) };
        let end = midnight_before(start).plus(period.window.end.nanos());
        Ok(Span { start, end, phase: period.phase })
    }
}

fn nanos(length: SignedDuration) -> Result<i64, RequestError> {
    match length.is_positive() {
        true => Ok(i64::try_from(length.whole_nanoseconds()).unwrap_or(i64::MAX)),
        false => Err(RequestError::BarLength),
    }
}

#[inline]
fn midnight_before(moment: Moment) -> Moment {
    let on_moscow_clock = moment.plus(i64::from(MOSCOW.whole_seconds()) * NANOS_PER_SECOND);
    moment.plus(-on_moscow_clock.0.rem_euclid(DAY))
}

fn clock_bar_around(moment: Moment, length: i64) -> (Moment, Moment) {
    let midnight = midnight_before(moment);
    let start = midnight.plus(moment.since(midnight) / length * length);
    (start, start.plus(length).min(midnight.plus(DAY)))
}
