//! The pre-check of an order.

use super::{Arrangements, Event, Rejection, arrangements::Cut};
use crate::{
    layout::Track,
    model::{CutOff, Mode, Phase, SettlementCode},
    query::{RequestError, ToInstant, instant::Unix},
    tables::{Instrument, Position, Schedule},
};

/// What [`Schedule::check`] needs to know of an order.
#[derive(Debug, Clone, Copy)]
pub struct Order<'a> {
    instrument: Instrument,
    mode: Mode,
    at: Unix,
    code: Option<SettlementCode>,
    arrangements: Arrangements,
    events: &'a [Event],
}

impl<'a> Order<'a> {
    /// An order that is sent at an instant.
    #[inline]
    pub fn new(instrument: Instrument, mode: Mode, instant: impl ToInstant) -> Self {
        Self {
            instrument,
            mode,
            at: Unix::of(instant),
            code: None,
            arrangements: Arrangements::new(),
            events: &[],
        }
    }

    /// Checks its settlement code too. Only shares have codes, so any other order with one fails.
    #[must_use]
    #[inline]
    pub const fn with_code(self, code: SettlementCode) -> Self {
        Self { code: Some(code), ..self }
    }

    /// Applies the member's cut-offs.
    #[must_use]
    #[inline]
    pub const fn with_arrangements(self, arrangements: Arrangements) -> Self {
        Self { arrangements, ..self }
    }

    /// Applies events, as they came from the exchange's feeds.
    ///
    /// The list may be in any order, and may hold repeats and the events of other instruments and
    /// days. An event that starts nothing is passed over, such as one that comes during an auction or
    /// when the book is not trading. A list in the order of time is the fastest.
    ///
    /// The order is [invalid](Rejection::Invalid) if there are more than [`Event::MAX_PER_DAY`], or
    /// while its book would be stopped by a discrete auction that the schedule does not allow.
    #[must_use]
    #[inline]
    pub const fn with_events(self, events: &'a [Event]) -> Self {
        Self { events, ..self }
    }
}

impl Schedule {
    /// Whether the schedule lets an order be sent, and if so in which phase.
    ///
    /// It fails closed: what is unknown or impossible is a rejection too. An order passes in an
    /// auction's random end, although the exchange may already have stopped collecting.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Mode, Order, Phase, Rejection, Schedule};
    /// use time::macros::datetime;
    ///
    /// let order = Order::new(Instrument::CNYRUB_TOD, Mode::Main, datetime!(2026-01-15 17:45 +3));
    /// assert_eq!(Schedule::moex().check(order), Err(Rejection::Closed));
    ///
    /// let order = Order::new("AAPL-RM".parse()?, Mode::Negotiated, datetime!(2021-06-08 18:45 +3));
    /// assert_eq!(Schedule::moex().check(order.with_code("B1".parse()?)), Ok(Phase::Trading));
    /// let rejection = Schedule::moex().check(order.with_code("Z0".parse()?)).unwrap_err();
    /// assert_eq!(
    ///     rejection.to_string(),
    ///     "code not eligible: Z0 cannot be used now; eligible: T0, B0-B2",
    /// );
    /// # Ok::<(), moex_schedule::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// With the reason, if the order does not pass.
    #[inline(always)]
    pub fn check(&self, order: Order<'_>) -> Result<Phase, Rejection> {
        // Taken apart, or the compiler would write the whole order to memory for every call.
        let Order { instrument, mode, at, code, arrangements, events } = order;
        let tables = &self.tables;
        if let Some(track) = tables.track(instrument, mode)
            && let Some(position) = tables.position(at.seconds())
            && let Some(phase) = tables.phase(track, position)
            && events.is_empty()
            && self.is_harmless(arrangements.cut(CutOff::StandingInstruction), track, position)
            && self.is_harmless(arrangements.cut(CutOff::OneTimeInstruction), track, position)
            && self.is_harmless(arrangements.cut(CutOff::EarlyEnd), track, position)
        {
            return match code {
                _ if !phase.accepts_orders() => Err(self.refusal(phase, track, position.day)),
                Some(code) => self.check_code(code, phase, track, position),
                None => Ok(phase),
            };
        }
        self.check_fully(instrument, mode, at, code, arrangements, events)
    }

    /// Whether a cut-off, if there is one, is valid and has not ended the member's trading.
    #[inline(always)]
    fn is_harmless(&self, cut: Option<Cut>, track: &Track, at: Position) -> bool {
        let (tables, Some(cut)) = (&self.tables, cut) else { return true };
        let terms = || tables.terms_on(track, at.day);
        tables.offered(at.day).is_some_and(|offered| cut.is_offered(offered))
            && (at.time() < cut.at || terms().is_some_and(|terms| !cut.is_in(&terms.offers)))
    }

    /// The reason to give in a phase that accepts no orders.
    #[inline]
    fn refusal(&self, phase: Phase, track: &Track, day: usize) -> Rejection {
        let tables = &self.tables;
        let holiday = || {
            let holiday = tables.holiday(tables.answering(track, day), tables.entry(day)?)?;
            // A holiday that has a weekend session is only closed outside its hours.
            (tables.hours(track, day)?.edges.len() == 1).then_some(holiday)
        };
        match phase {
            Phase::NotListed => Rejection::NotListed,
            Phase::Suspended => Rejection::Suspended,
            Phase::MaintenanceBreak | Phase::Clearing => Rejection::Break,
            _ => holiday().map_or(Rejection::Closed, Rejection::Holiday),
        }
    }

    /// The last step, for an order that passes in this phase but for its code.
    fn check_code(
        &self,
        code: SettlementCode,
        phase: Phase,
        track: &Track,
        at: Position,
    ) -> Result<Phase, Rejection> {
        match self.eligible_codes(track, at)? {
            eligible if eligible.contains(code) => Ok(phase),
            eligible => Err(Rejection::CodeNotEligible { code, eligible }),
        }
    }

    /// Every step, in the order of the reasons in [`Rejection`].
    #[cold]
    fn check_fully(
        &self,
        instrument: Instrument,
        mode: Mode,
        at: Unix,
        code: Option<SettlementCode>,
        arrangements: Arrangements,
        events: &[Event],
    ) -> Result<Phase, Rejection> {
        let tables = &self.tables;
        let (track, position, mut phase) = self.locate(instrument, mode, at.seconds())?;
        let unknown = || self.not_covered(instrument, mode, Some(position.day));
        arrangements.validate(tables.offered(position.day).ok_or_else(unknown)?)?;
        if events.len() > Event::MAX_PER_DAY {
            return Err(RequestError::TooManyEvents.into());
        }
        let book = || self.book(instrument, track, position.day).ok_or_else(unknown);
        if (mode, phase) == (Mode::Main, Phase::Trading)
            && let Some(first) = events.iter().position(|event| event.may_concern(instrument))
            && let Some(events) = events.get(first..)
            && let Some(span) = book()?.interruption(events, at.moment())?
        {
            if span.phase == Phase::Closed {
                return Err(Rejection::EndedByEvent { time: span.start.time() });
            }
            phase = span.phase;
        }
        if !phase.accepts_orders() {
            return Err(self.refusal(phase, track, position.day));
        }
        if arrangements.cuts().any(|cut| cut.at <= position.time())
            && let Some(cut) = arrangements.earliest_in(&book()?.terms.offers)
            && cut.at <= position.time()
        {
            return Err(Rejection::CutOffPassed { cut_off: cut.kind, time: cut.at.to_time() });
        }
        code.map_or(Ok(phase), |code| self.check_code(code, phase, track, position))
    }
}
