use std::{fmt, ops::RangeInclusive};

use time::{Date, OffsetDateTime, SignedDuration};

use crate::{
    model::{Clock, Mode, Moment, Phase, dates_from},
    names::Instrument,
    query::{
        NotCovered, Span, ToInstant,
        instant::{moment, seconds},
    },
    tables::{Position, Route, Schedule},
};

/// One instrument in one mode, through all of the coverage.
///
/// Here *open* means [`Phase::Trading`]: an auction or a break is not open. To use another rule,
/// filter [`spans_from`](Self::spans_from). No search has a horizon, but it fails where it meets
/// the end of the coverage or a day that is not known.
///
/// ```
/// use moex_schedule::{Instrument, Mode, Schedule};
/// use time::{SignedDuration, macros::datetime};
///
/// let timeline = Schedule::moex().timeline(Instrument::CNYRUB_TOM, Mode::Main);
/// let friday = datetime!(2026-01-16 18:00 +3);
/// assert_eq!(timeline.next_close(friday)?, datetime!(2026-01-16 19:00 +3));
/// assert_eq!(timeline.next_open(friday)?, datetime!(2026-01-19 10:00 +3));
///
/// let later = timeline.add_open_time(friday, SignedDuration::hours(3))?;
/// assert_eq!(later, datetime!(2026-01-19 12:00 +3));
/// assert_eq!(timeline.open_time(friday, later)?, SignedDuration::hours(3));
/// # Ok::<(), moex_schedule::NotCovered>(())
/// ```
#[derive(Clone, Copy)]
pub struct Timeline<'a> {
    pub(crate) schedule: &'a Schedule,
    pub(crate) route: Route,
}

impl fmt::Debug for Timeline<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Timeline")
            .field("schedule", self.schedule)
            .field("instrument", &self.route.instrument)
            .field("mode", &self.route.mode)
            .finish_non_exhaustive()
    }
}

impl Schedule {
    /// The longest interval around an instant that has one phase.
    ///
    /// It runs across nights and holidays, and is cut where a day is not covered.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Mode, Schedule};
    /// use time::macros::datetime;
    ///
    /// let saturday = datetime!(2026-01-17 12:00 +3);
    /// let span = Schedule::moex().span_at(Instrument::CNYRUB_TOM, Mode::Main, saturday)?;
    /// assert_eq!(span.start(), datetime!(2026-01-16 19:00 +3));
    /// assert_eq!(span.end(), datetime!(2026-01-19 09:50 +3));
    /// # Ok::<(), moex_schedule::NotCovered>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the instant is not covered.
    #[inline(always)]
    pub fn span_at(
        &self,
        instrument: Instrument,
        mode: Mode,
        instant: impl ToInstant,
    ) -> Result<Span, NotCovered> {
        let (tables, at) = (&self.tables, self.tables.any_position(seconds(instant)));
        let shortcut = tables.shortcut_of(instrument.slot(), mode);
        // The two ways meet as plain values, which stay in registers.
        let (phase, [start, end]) = match tables.quick_span(shortcut, at) {
            Some(found) => found,
            None => {
                let span = self.span_the_long_way(instrument, mode, at)?;
                (span.phase, [span.start, span.end])
            }
        };
        Ok(Span { start, end, phase })
    }

    #[inline(never)]
    fn span_the_long_way(
        &self,
        instrument: Instrument,
        mode: Mode,
        at: Position,
    ) -> Result<Span, NotCovered> {
        self.timeline(instrument, mode).walked_span(at)
    }

    /// An instrument's history in one mode, for moving through time.
    #[inline]
    pub fn timeline(&self, instrument: Instrument, mode: Mode) -> Timeline<'_> {
        Timeline { schedule: self, route: self.tables.route(instrument, mode) }
    }
}

pub(super) trait Walk: Iterator<Item = Result<Span, NotCovered>> + Clone {}

impl<T: Iterator<Item = Result<Span, NotCovered>> + Clone> Walk for T {}

fn is_open(span: Span) -> bool {
    span.phase == Phase::Trading
}

/// Passes the open spans, and the error that ends a walk.
pub(super) fn open_only(spans: impl Walk) -> impl Walk {
    spans.filter(|span| span.map_or(true, is_open))
}

impl<'a> Timeline<'a> {
    /// The span that holds the instant, and every later one. The last item is always the error for
    /// the first day that is not covered.
    pub fn spans_from<T: ToInstant>(
        self,
        instant: T,
    ) -> impl Iterator<Item = Result<Span, NotCovered>> + Clone + use<'a, T> {
        self.forward(moment(instant))
    }

    /// The span that holds the instant, and every earlier one. The last item is always the error
    /// for the first day that is not covered.
    pub fn spans_back_from<T: ToInstant>(
        self,
        instant: T,
    ) -> impl Iterator<Item = Result<Span, NotCovered>> + Clone + use<'a, T> {
        self.backward(moment(instant))
    }

    /// The first start of trading after the instant.
    ///
    /// # Errors
    ///
    /// If the search meets a day that is not covered.
    pub fn next_open(self, instant: impl ToInstant) -> Result<OffsetDateTime, NotCovered> {
        Ok(self.step(self.forward(moment(instant)), |_, later| is_open(later))?.start())
    }

    /// The first end of trading after the instant. The start of a break is one.
    ///
    /// # Errors
    ///
    /// If the search meets a day that is not covered.
    pub fn next_close(self, instant: impl ToInstant) -> Result<OffsetDateTime, NotCovered> {
        Ok(self.step(self.forward(moment(instant)), |earlier, _| is_open(earlier))?.start())
    }

    /// The last start of trading at or before the instant.
    ///
    /// # Errors
    ///
    /// If the search meets a day that is not covered.
    pub fn previous_open(self, instant: impl ToInstant) -> Result<OffsetDateTime, NotCovered> {
        Ok(self.step(self.backward(moment(instant)), |later, _| is_open(later))?.end())
    }

    /// The last end of trading at or before the instant.
    ///
    /// # Errors
    ///
    /// If the search meets a day that is not covered.
    pub fn previous_close(self, instant: impl ToInstant) -> Result<OffsetDateTime, NotCovered> {
        Ok(self.step(self.backward(moment(instant)), |_, earlier| is_open(earlier))?.end())
    }

    /// The span that the first wanted step leads to. An end of the coverage is no open or close.
    fn step(self, spans: impl Walk, is_wanted: fn(Span, Span) -> bool) -> Result<Span, NotCovered> {
        let mut from = None;
        self.search(spans, |to| {
            from.replace(to).is_some_and(|from| is_wanted(from, to)).then_some(to)
        })
    }

    /// The first thing that is found in a walk, or else the error that ends it.
    fn search<T>(
        self,
        mut spans: impl Walk,
        mut find: impl FnMut(Span) -> Option<T>,
    ) -> Result<T, NotCovered> {
        let found = spans.find_map(|span| span.map(&mut find).transpose());
        found.unwrap_or_else(|| Err(self.not_covered(None)))
    }

    /// The first instant from this one on that is not covered. It is the instant itself if that is not.
    ///
    /// A gateway can warn at start-up if it is near, and must wake by then.
    ///
    /// ```
    /// use moex_schedule::{Mode, Schedule};
    /// use time::macros::datetime;
    ///
    /// let known_until = |symbol: &str| {
    ///     let timeline = Schedule::moex().timeline(symbol.parse().unwrap(), Mode::Main);
    ///     timeline.known_until(datetime!(2026-12-24 12:00 +3))
    /// };
    /// // The weekend sessions of 2027 are not known.
    /// assert_eq!(known_until("SiZ7"), datetime!(2027-01-02 0:00 +3));
    /// assert_eq!(known_until("SiZ7/main+morning+evening"), datetime!(2028-01-01 0:00 +3));
    /// ```
    pub fn known_until(self, instant: impl ToInstant) -> OffsetDateTime {
        let (from, tables) = (moment(instant), &self.schedule.tables);
        let is_unknown = |day: &usize| tables.hours(&self.route, *day).is_none();
        let unknown = self.day_of(from).and_then(|day| (day..).find(is_unknown));
        unknown.map_or(from, |day| tables.moment(day, Clock::START).max(from)).to_date_time()
    }

    /// The calendar days in a range on which there is any trading, those of weekend sessions included.
    /// To count days as the exchange books them, use [`trade_dates`](Self::trade_dates).
    ///
    /// # Errors
    ///
    /// If any date of the range is not covered.
    pub fn trading_days(
        self,
        dates: RangeInclusive<Date>,
    ) -> Result<impl Iterator<Item = Date> + Clone + use<'a>, NotCovered> {
        let (first, last) = dates.into_inner();
        let hours = move |date| self.hours(self.schedule.tables.day_of(date));
        let dates = dates_from(first).take_while(move |date| *date <= last);
        // The ends are asked for even if the range is empty.
        [first]
            .into_iter()
            .chain(dates.clone())
            .chain([last])
            .try_for_each(|date| hours(date).map(drop))?;
        Ok(dates.filter(move |date| hours(*date).is_ok_and(|hours| hours.open.0 > 0)))
    }

    /// How much of `[from, to)` is open. It is negative if `to` is the earlier.
    ///
    /// # Errors
    ///
    /// If any of that time is not covered.
    pub fn open_time(
        self,
        from: impl ToInstant,
        to: impl ToInstant,
    ) -> Result<SignedDuration, NotCovered> {
        let (from, to) = (moment(from), moment(to));
        let (start, end) = (from.min(to), from.max(to));
        let (tables, mut day) = (&self.schedule.tables, self.day_of(start));
        let mut hours = self.hours(day)?;
        let mut midnight = tables.moment(day.unwrap_or_default(), Clock::START);
        let mut nanos = -hours.open_before(start.since(midnight));
        while end.since(midnight) > Clock::END.nanos() {
            nanos += hours.open.nanos();
            (day, midnight) = (day.map(|day| day + 1), midnight.plus(Clock::END.nanos()));
            hours = self.hours(day)?;
        }
        nanos += hours.open_before(end.since(midnight));
        Ok(SignedDuration::nanoseconds(if from == start { nanos } else { -nanos }))
    }

    /// The open instant that lies an amount of open time after another, or before it if the amount
    /// is negative.
    ///
    /// A closing instant is not open, so an amount that runs out exactly there gives the next open.
    ///
    /// # Errors
    ///
    /// If the search meets a day that is not covered.
    pub fn add_open_time(
        self,
        instant: impl ToInstant,
        amount: SignedDuration,
    ) -> Result<OffsetDateTime, NotCovered> {
        let from = moment(instant);
        let mut left = i64::try_from(amount.whole_nanoseconds().abs()).unwrap_or(i64::MAX);
        // Each step takes a whole span off what is left; the last one overshoots.
        let found = if amount.is_negative() {
            self.search(open_only(self.backward(from)), |span| {
                left -= span.end.min(from).since(span.start);
                (left <= 0).then(|| span.start.plus(-left))
            })
        } else {
            self.search(open_only(self.forward(from)), |span| {
                left -= span.end.since(span.start.max(from));
                (left < 0).then(|| span.end.plus(left))
            })
        };
        found.map(Moment::to_date_time)
    }
}
