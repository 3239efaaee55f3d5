//! The pre-check of an order.

use super::{Arrangements, Event, Rejection, arrangements::Cut};
use crate::{
    model::{CutOff, Holiday, Mode, Phase, SettlementCode},
    names::Instrument,
    query::{RequestError, ToInstant, instant::Unix},
    tables::{Position, Schedule},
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
        let position = self.tables.any_position(at.seconds());
        let phase = self.phase_in(instrument, mode, position)?;
        let row = (instrument, mode);
        if events.is_empty()
            && self.is_harmless(arrangements.cut(CutOff::StandingInstruction), row, position)
            && self.is_harmless(arrangements.cut(CutOff::OneTimeInstruction), row, position)
            && self.is_harmless(arrangements.cut(CutOff::EarlyEnd), row, position)
        {
            return self.verdict(phase, code, row, position);
        }
        self.check_fully(instrument, mode, at, phase, code, arrangements, events)
    }

    #[inline(always)]
    fn verdict(
        &self,
        phase: Phase,
        code: Option<SettlementCode>,
        (instrument, mode): (Instrument, Mode),
        position: Position,
    ) -> Result<Phase, Rejection> {
        match code {
            _ if !phase.accepts_orders() => {
                Err(self.refusal(phase, instrument, mode, position.day))
            }
            None => Ok(phase),
            Some(code) => match self.eligible_codes(instrument, mode, position)? {
                eligible if eligible.contains(code) => Ok(phase),
                eligible => Err(Rejection::CodeNotEligible { code, eligible }),
            },
        }
    }

    /// Whether a cut-off, if there is one, is valid and has not ended the member's trading.
    #[inline(always)]
    fn is_harmless(
        &self,
        cut: Option<Cut>,
        (instrument, mode): (Instrument, Mode),
        at: Position,
    ) -> bool {
        let (tables, Some(cut)) = (&self.tables, cut) else { return true };
        let ends_trading = || {
            let Some(track) = tables.track(instrument, mode, at.day) else { return true };
            *track.may_offer.of(cut.kind) && self.is_offered_in(cut, instrument, mode, at.day)
        };
        tables.offered(at.day).is_some_and(|offered| cut.is_offered(offered))
            && (at.time() < cut.at || !ends_trading())
    }

    #[cold]
    fn is_offered_in(&self, cut: Cut, instrument: Instrument, mode: Mode, day: usize) -> bool {
        self.book(instrument, mode, day).is_none_or(|book| cut.is_in(&book.terms.offers))
    }

    /// The reason to give in a phase that accepts no orders.
    #[inline(always)]
    fn refusal(&self, phase: Phase, instrument: Instrument, mode: Mode, day: usize) -> Rejection {
        match phase {
            Phase::NotListed => Rejection::NotListed,
            Phase::Suspended => Rejection::Suspended,
            Phase::MaintenanceBreak | Phase::Clearing => Rejection::Break,
            _ => self.holiday(instrument, mode, day).map_or(Rejection::Closed, Rejection::Holiday),
        }
    }

    #[inline]
    fn holiday(&self, instrument: Instrument, mode: Mode, day: usize) -> Option<Holiday> {
        let (tables, entry) = (&self.tables, self.tables.entry(day)?);
        let route = tables.route(instrument, mode);
        let holiday = tables.holiday(tables.kin(&route, day)?, entry)?;
        // A holiday that has a weekend session is only closed outside its hours.
        (tables.hours(&route, day)?.edges.len() == 1).then_some(holiday)
    }

    /// For an order whose events or cut-offs may change the scheduled phase.
    #[cold]
    #[allow(clippy::too_many_arguments, reason = "a whole order would be passed through memory")]
    fn check_fully(
        &self,
        instrument: Instrument,
        mode: Mode,
        at: Unix,
        mut phase: Phase,
        code: Option<SettlementCode>,
        arrangements: Arrangements,
        events: &[Event],
    ) -> Result<Phase, Rejection> {
        let (tables, position) = (&self.tables, self.tables.any_position(at.seconds()));
        let unknown = || self.not_covered(instrument, mode, Some(position.day));
        arrangements.validate(tables.offered(position.day).ok_or_else(unknown)?)?;
        if events.len() > Event::MAX_PER_DAY {
            return Err(RequestError::TooManyEvents.into());
        }
        let book = || self.book(instrument, mode, position.day).ok_or_else(unknown);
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
        let has_passed = |cut: &Cut| cut.at <= position.time();
        if phase.accepts_orders()
            && arrangements.cuts().any(|cut| has_passed(&cut))
            && let Some(cut) = arrangements.earliest_in(&book()?.terms.offers).filter(has_passed)
        {
            return Err(Rejection::CutOffPassed { cut_off: cut.kind, time: cut.at.to_time() });
        }
        self.verdict(phase, code, (instrument, mode), position)
    }
}
