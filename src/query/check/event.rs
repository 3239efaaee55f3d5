//! Auctions that no schedule can foresee, as the caller reports them.

use crate::{
    model::Moment,
    names::Instrument,
    query::{ToInstant, instant, request_error::MOST_EVENTS},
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
    pub(crate) kind: Kind,
    pub(crate) instrument: Instrument,
    pub(crate) at: Moment,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    PriceAdjustment,
    DiscreteAuction,
}

impl Event {
    /// The most events that one request may carry.
    pub const MAX_PER_DAY: usize = MOST_EVENTS;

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

    /// Whether it may concern an instrument. Only the schedule knows what a discrete auction stops.
    #[inline]
    pub(crate) fn may_concern(&self, instrument: Instrument) -> bool {
        instrument.is_same_as(self.instrument) || self.kind == Kind::DiscreteAuction
    }
}
