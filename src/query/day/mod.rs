//! One day of one row: its intervals, sessions, cut-offs and extracts.

mod sessions;

mod extract;

use std::fmt;

use time::Date;

pub use self::{
    extract::{Extract, Timing},
    sessions::DaySession,
};
use super::check::{Arrangements, Event, arrangements::Cut, book::Book, event::Kind};
use crate::{
    layout::{Offered, Status},
    model::{
        Clock, CutOff, Document, Hours, Market, Mode, Moment, NANOS_PER_SECOND, Offer, Period,
        Phase, Table, Terms,
    },
    names::Instrument,
    query::{NotCovered, RequestError, Span, ToInstant, instant},
    tables::{Schedule, Standing},
};

/// One instrument in one mode on one Moscow date: its intervals, cut-offs, extracts and sources.
///
/// It starts as the market's scheduled day. [`with_events`](Self::with_events) adds the auctions
/// that were triggered, and [`with_arrangements`](Self::with_arrangements) makes it one member's.
///
/// ```
/// use moex_schedule::{Instrument, Mode, Phase, Schedule};
/// use time::macros::{date, datetime};
///
/// let day = Schedule::moex().day(Instrument::CNYRUB_TOD, Mode::Main, date!(2026-01-15))?;
/// let trading = day.spans().find(|span| span.phase() == Phase::Trading).unwrap();
/// assert_eq!(trading.end(), datetime!(2026-01-15 17:45 +3));
/// # Ok::<(), moex_schedule::NotCovered>(())
/// ```
#[derive(Clone, Copy)]
pub struct Day<'a> {
    pub(crate) schedule: &'a Schedule,
    pub(crate) instrument: Instrument,
    pub(crate) mode: Mode,
    /// In the days of the tables.
    pub(crate) index: usize,
    pub(crate) date: Date,
    pub(crate) midnight: Moment,
    pub(crate) standing: Standing<'a>,
    pub(crate) offered: &'a Offered,
    pub(crate) hours: &'a Hours,
    pub(crate) terms: &'a Terms,
    pub(crate) arrangements: Arrangements,
    pub(crate) events: &'a [Event],
}

impl Schedule {
    /// An instrument's day in one mode, by its Moscow date.
    ///
    /// # Errors
    ///
    /// If the date is not covered.
    pub fn day(
        &self,
        instrument: Instrument,
        mode: Mode,
        date: Date,
    ) -> Result<Day<'_>, NotCovered> {
        self.day_of(instrument, mode, self.tables.day_of(date))
    }

    /// The Moscow day that holds an instant.
    ///
    /// # Errors
    ///
    /// If the instant is not covered.
    pub fn day_at(
        &self,
        instrument: Instrument,
        mode: Mode,
        instant: impl ToInstant,
    ) -> Result<Day<'_>, NotCovered> {
        self.day_of(instrument, mode, self.tables.day_at(instant::seconds(instant)))
    }

    pub(crate) fn day_of(
        &self,
        instrument: Instrument,
        mode: Mode,
        index: Option<usize>,
    ) -> Result<Day<'_>, NotCovered> {
        let tables = &self.tables;
        let day = index.and_then(|index| {
            let standing = tables.standing(instrument, mode, index)?;
            Some(Day {
                schedule: self,
                instrument,
                mode,
                index,
                date: tables.date(index)?,
                midnight: tables.moment(index, Clock::START),
                standing,
                offered: tables.offered(index)?,
                hours: &tables.covered_profile(standing.verdict.profile)?.hours,
                terms: tables.terms(standing.verdict.row)?,
                arrangements: Arrangements::new(),
                events: &[],
            })
        });
        day.ok_or_else(|| self.not_covered(instrument, mode, index))
    }
}

impl<'a> Day<'a> {
    /// The Moscow date.
    pub const fn date(&self) -> Date {
        self.date
    }

    /// The intervals that tile the day from midnight to midnight. Neighbours differ in phase.
    pub fn spans(&self) -> impl Iterator<Item = Span> + Clone + use<'a> {
        let (day, midnight) = (*self, self.at(Clock::END));
        let span_from = move |start: Moment| {
            let phase = day.phase(start);
            let mut end = day.next_edge(start);
            while end < midnight && day.phase(end) == phase {
                end = day.next_edge(end);
            }
            Span { start, end, phase }
        };
        let first = span_from(self.midnight);
        std::iter::successors(Some(first), move |last| {
            (last.end < midnight).then(|| span_from(last.end))
        })
    }

    /// The phase at an instant, after this day's events and arrangements.
    ///
    /// # Errors
    ///
    /// If the instant is on another day.
    pub fn phase_at(&self, instant: impl ToInstant) -> Result<Phase, RequestError> {
        Ok(self.phase(self.own(instant::moment(instant))?))
    }

    /// The times that this row offers for a cut-off. A request is valid if it is one of them.
    pub const fn offer(&self, cut_off: CutOff) -> Offer {
        *self.terms.offers.of(cut_off)
    }

    /// The day of a member with these cut-offs, in place of any given before.
    ///
    /// From its earliest cut-off that this row offers, the member's phase is `closed`.
    ///
    /// # Errors
    ///
    /// If no instrument offers one of the times that day, in any mode.
    pub fn with_arrangements(self, arrangements: Arrangements) -> Result<Self, RequestError> {
        arrangements.validate(self.offered)?;
        Ok(Self { arrangements, ..self })
    }

    /// The day after these events, in place of any given before.
    ///
    /// Their order does not matter, and one that is given twice counts once. Price events of other
    /// instruments are ignored, so one list can serve the whole market.
    ///
    /// # Errors
    ///
    /// If an event is on another day, or at a time when its order book is not trading. That includes
    /// an auction that an earlier event started, unless this one ends trading. If a discrete auction
    /// is one that the schedule does not allow. If there are more than [`Event::MAX_PER_DAY`].
    /// [`Schedule::check`] is more lenient, and passes over an event that starts nothing.
    pub fn with_events(self, events: &'a [Event]) -> Result<Self, RequestError> {
        if events.len() > Event::MAX_PER_DAY {
            return Err(RequestError::TooManyEvents);
        }
        let mut judged = None;
        for event in events.iter().filter(|event| event.may_concern(self.instrument)) {
            self.own(event.at)?;
            let instrument = match event.kind {
                Kind::PriceAdjustment => Some(event.instrument),
                Kind::DiscreteAuction => self.book().require_discrete_auction(event)?,
            };
            if let Some(instrument) = instrument
                && judged != Some(instrument)
            {
                judged = Some(instrument);
                let day = self.schedule.day(instrument, Mode::Main, self.date)?;
                day.book().require_possible(events)?;
            }
        }
        Ok(Self { events, ..self })
    }

    fn book(&self) -> Book<'a> {
        let Self { schedule, instrument, midnight, hours, terms, .. } = *self;
        Book { schedule, instrument, midnight, hours, terms }
    }

    /// The span that this day's events put in place of trading at a moment.
    fn interruption(&self, moment: Moment) -> Option<Span> {
        let events = if self.mode == Mode::Main { self.events } else { &[] };
        // `with_events` has refused the events that would give an error.
        self.book().interruption(events, moment).ok()?
    }

    pub(crate) fn at(&self, time: Clock) -> Moment {
        self.midnight.plus(time.nanos())
    }

    /// The time of a moment of this day, rounded down.
    pub(crate) fn clock(&self, moment: Moment) -> Clock {
        Clock((moment.since(self.midnight) / NANOS_PER_SECOND) as u32)
    }

    pub(crate) fn own(&self, moment: Moment) -> Result<Moment, RequestError> {
        if (self.midnight..self.at(Clock::END)).contains(&moment) {
            Ok(moment)
        } else {
            Err(RequestError::AnotherDay { date: self.date })
        }
    }

    /// Whether the row is in force and has any hours on this day.
    pub(crate) fn is_open(&self) -> bool {
        self.standing.verdict.status() == Status::Active && self.hours.periods().next().is_some()
    }

    /// The calendar days from this one to the `count`th Russian working day after it.
    pub(crate) fn days_to_business_day(&self, count: u8) -> Result<u32, NotCovered> {
        let days = self.schedule.tables.days_to_business_day(self.index, count);
        days.ok_or_else(|| self.schedule.outside(self.market()))
    }

    pub(crate) const fn market(&self) -> Market {
        self.standing.track.market
    }

    /// The edition in force, in a market that has one.
    pub(crate) const fn edition(&self) -> Option<&'a Document> {
        let documents: &[_] = match &self.schedule.tables.documents {
            Table::Borrowed(documents) => documents,
            Table::Owned(documents) => documents.as_slice(),
        };
        match self.standing.verdict.row.document {
            Some(id) if id.index() < documents.len() => Some(&documents[id.index()]),
            _ => None,
        }
    }

    fn cut(&self) -> Option<Cut> {
        self.arrangements.earliest_in(&self.terms.offers)
    }

    pub(crate) fn scheduled_phase(&self, moment: Moment) -> Phase {
        self.hours.period_at(self.clock(moment)).map_or(Phase::Closed, Period::phase)
    }

    /// The phase for a member with no cut-off.
    fn market_phase(&self, moment: Moment) -> Phase {
        match self.scheduled_phase(moment) {
            Phase::Trading => self.interruption(moment).map_or(Phase::Trading, Span::phase),
            other => other,
        }
    }

    pub(crate) fn phase(&self, moment: Moment) -> Phase {
        match self.market_phase(moment) {
            stopped @ (Phase::Suspended | Phase::NotListed) => stopped,
            _ if self.cut().is_some_and(|cut| self.at(cut.at) <= moment) => Phase::Closed,
            phase => phase,
        }
    }

    /// The first moment after this one at which the phase might change.
    fn next_edge(&self, moment: Moment) -> Moment {
        let scheduled = self.hours.edges.iter().map(|edge| edge.start);
        let clocks = scheduled.chain(self.cut().map(|cut| cut.at)).map(|time| self.at(time));
        let events = self.events.iter().filter(|event| event.may_concern(self.instrument));
        let edges = clocks.chain(events.map(|event| event.at));
        let edges = edges.chain(self.interruption(moment).map(|span| span.end));
        edges.filter(|edge| *edge > moment).fold(self.at(Clock::END), Moment::min)
    }

    /// The spans in which orders are accepted, cut at each of some times.
    fn parts<C: Iterator<Item = Clock> + Clone>(
        &self,
        cuts: C,
    ) -> impl Iterator<Item = Span> + Clone + use<'a, C> {
        let midnight = self.midnight;
        self.spans().filter(|span| span.phase.accepts_orders()).flat_map(move |span| {
            let cuts = cuts.clone().map(move |time| midnight.plus(time.nanos()));
            let from = move |start| {
                let end = cuts.clone().filter(|cut| *cut > start).fold(span.end, Moment::min);
                Span { start, end, ..span }
            };
            let first = from(span.start);
            std::iter::successors(Some(first), move |last| {
                (last.end < span.end).then(|| from(last.end))
            })
        })
    }

    /// For a message about a moment at which there is no trading.
    pub(crate) fn nearest_trading(&self, moment: Moment) -> Option<Period> {
        self.book().nearest_trading(moment)
    }
}

impl fmt::Debug for Day<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Day")
            .field("instrument", &self.instrument)
            .field("mode", &self.mode)
            .field("date", &self.date)
            .field("hours", &format_args!("{}", self.hours))
            .field("arrangements", &self.arrangements)
            .field("events", &self.events)
            .finish_non_exhaustive()
    }
}
