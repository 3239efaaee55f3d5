//! Auctions that no schedule can foresee, and what they do to a day.

use super::Day;
use crate::{
    model::{Clock, DiscreteRule, Mode, Moment, Phase, PriceEffect},
    query::{RequestError, Span, ToInstant, instant},
    tables::Instrument,
};

/// Something that happened in the market, which the caller learns from the exchange's feed.
///
/// ```
/// use moex_schedule::{Event, Instrument, Mode, Phase, Schedule};
/// use time::macros::datetime;
///
/// let at = datetime!(2026-01-15 12:00 +3);
/// let events = [Event::price_adjustment(Instrument::CNYRUB_TOM, at)];
/// let day = Schedule::moex().day_at(Instrument::CNYRUB_TOM, Mode::Main, at)?.with_events(&events)?;
///
/// let auction = day.spans().find(|span| span.contains(at)).unwrap();
/// assert_eq!(auction.phase(), Phase::PriceAdjustmentAuction);
/// assert_eq!(auction.end(), datetime!(2026-01-15 12:10 +3));
/// # Ok::<(), moex_schedule::RequestError>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Event {
    kind: Kind,
    instrument: Instrument,
    at: Moment,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    PriceAdjustment,
    DiscreteAuction,
}

impl Event {
    /// The most events that one request may carry.
    pub const MAX_PER_DAY: usize = crate::query::request_error::MOST_EVENTS;

    /// The price in an instrument's order book met the condition for a price adjustment auction.
    ///
    /// Depending on the time, an auction follows or trading ends. Nothing follows for an instrument,
    /// a time or an edition that has no such rule.
    pub fn price_adjustment(instrument: Instrument, instant: impl ToInstant) -> Self {
        Self { kind: Kind::PriceAdjustment, instrument, at: instant::moment(instant) }
    }

    /// A discrete auction started. Name the auction's own instrument, [`Instrument::USDRUB_DIS`].
    ///
    /// While it lasts, the order book of [`Instrument::USDRUB_TOM`] is `suspended`.
    pub fn discrete_auction(instrument: Instrument, instant: impl ToInstant) -> Self {
        Self { kind: Kind::DiscreteAuction, instrument, at: instant::moment(instant) }
    }
}

impl<'a> Day<'a> {
    /// The day after these events, in place of any given before.
    ///
    /// Their order does not matter, and one that is given twice counts once. Price events of other
    /// instruments are ignored, so one list can serve the whole market.
    ///
    /// # Errors
    ///
    /// If an event is on another day, or at a time when its order book is not trading, which includes
    /// an auction that an earlier event started. If a discrete auction is one that the schedule does
    /// not allow. If there are more than [`Event::MAX_PER_DAY`].
    pub fn with_events(self, events: &'a [Event]) -> Result<Self, RequestError> {
        if events.len() > Event::MAX_PER_DAY {
            return Err(RequestError::TooManyEvents);
        }
        let day = Self { events, ..self };
        for event in events {
            match event.kind {
                Kind::PriceAdjustment if event.instrument != self.instrument => {}
                Kind::PriceAdjustment => {
                    day.sibling(event.instrument, Mode::Main)?.require_trading(event)?;
                }
                Kind::DiscreteAuction => day.validate_discrete(event)?,
            }
        }
        Ok(day)
    }

    /// Another row on the same day, with the same events.
    fn sibling(&self, instrument: Instrument, mode: Mode) -> Result<Self, RequestError> {
        Ok(Self { events: self.events, ..self.schedule.day(instrument, mode, self.date)? })
    }

    fn validate_discrete(&self, event: &Event) -> Result<(), RequestError> {
        let at = self.own(event.at)?;
        let (auction, rule) = self
            .discrete_auction(event)
            .ok_or(RequestError::NoDiscreteAuction { instrument: event.instrument })?;
        if at < self.at(rule.earliest_start) || at > self.at(rule.latest_start) {
            let (earliest, latest) = (rule.earliest_start.to_time(), rule.latest_start.to_time());
            return Err(RequestError::DiscreteAuctionStart { earliest, latest });
        }
        auction.require_trading(event)?;
        let suspended = self.schedule.tables.instrument(rule.suspends);
        suspended.map_or(Ok(()), |it| self.sibling(it, Mode::Main)?.require_trading(event))
    }

    fn discrete_auction(&self, event: &Event) -> Option<(Self, DiscreteRule)> {
        let auction = self.sibling(event.instrument, Mode::DiscreteAuction).ok()?;
        Some((auction, auction.terms.discrete_rule?))
    }

    fn require_trading(&self, event: &Event) -> Result<(), RequestError> {
        let at = self.own(event.at)?;
        let others = self.events.iter().filter(|other| other.at <= at && *other != event);
        let running = others.flat_map(|other| self.effect(other)).find(|span| span.holds(at));
        match running.map_or(self.scheduled_phase(at), Span::phase) {
            Phase::Trading => Ok(()),
            phase => {
                let (time, nearest) = (at.time(), self.nearest_trading(at));
                Err(RequestError::EventOutsideTrading { time, phase, nearest })
            }
        }
    }

    /// The spans in which events replace this row's trading. Valid events give no overlap.
    pub(super) fn interruptions(&self) -> impl Iterator<Item = Span> {
        self.events.iter().flat_map(|event| self.effect(event))
    }

    fn effect(&self, event: &Event) -> impl Iterator<Item = Span> + use<> {
        let spans = match event.kind {
            _ if self.mode != Mode::Main || self.own(event.at).is_err() => None,
            Kind::PriceAdjustment => self.price_effect(event),
            Kind::DiscreteAuction => self.discrete_effect(event).map(|span| [Some(span), None]),
        };
        spans.into_iter().flatten().flatten()
    }

    fn price_effect(&self, event: &Event) -> Option<[Option<Span>; 2]> {
        let (start, time) = (event.at, self.clock(event.at));
        let mut rules =
            self.terms.price_rules.iter().filter(|_| event.instrument == self.instrument);
        let (random_end, end) = match rules.find(|rule| rule.events.contains(time))?.effect {
            PriceEffect::Auction(it) => {
                (start.plus(it.collects_for.nanos()), start.plus(it.ends_after.nanos()))
            }
            PriceEffect::AuctionUntil(window) => (self.at(window.start), self.at(window.end)),
            PriceEffect::EndsTrading => {
                return Some([
                    Some(Span { start, end: self.at(Clock::END), phase: Phase::Closed }),
                    None,
                ]);
            }
        };
        Some([
            Some(Span { start, end: random_end, phase: Phase::PriceAdjustmentAuction }),
            Some(Span { start: random_end, end, phase: Phase::PriceAdjustmentRandomEnd }),
        ])
    }

    fn discrete_effect(&self, event: &Event) -> Option<Span> {
        let (_, rule) = self.discrete_auction(event)?;
        let span = Span {
            start: event.at,
            end: event.at.plus(rule.lasts.nanos()),
            phase: Phase::Suspended,
        };
        (self.schedule.tables.instrument(rule.suspends)? == self.instrument).then_some(span)
    }
}
