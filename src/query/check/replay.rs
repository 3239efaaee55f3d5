//! What a list of events does to an order book, found by taking them in the order of time.

use super::{
    book::{Book, Effect},
    event::{Event, Kind},
};
use crate::{
    model::{AuctionLength, Clock, Moment, Phase, PriceEffect},
    query::{RequestError, Span},
};

const LONG_AGO: Moment = Moment(i64::MIN);

impl Book<'_> {
    /// The span that events put in place of trading at a moment. It is `closed` if one ended trading.
    ///
    /// An event that starts nothing is passed over. The error is for a discrete auction that the
    /// schedule does not allow, and that would be running at this moment.
    pub(crate) fn interruption(
        &self,
        events: &[Event],
        moment: Moment,
    ) -> Result<Option<Span>, RequestError> {
        let mut replay = Replay::new(self);
        for event in self.events_until(events, moment) {
            if event.at < replay.latest {
                return self.interruption_after_sorting(events, moment);
            }
            replay.take(event);
        }
        replay.outcome(moment)
    }

    #[cold]
    #[inline(never)]
    fn interruption_after_sorting(
        &self,
        events: &[Event],
        moment: Moment,
    ) -> Result<Option<Span>, RequestError> {
        let mut replay = Replay::new(self);
        in_order(self.events_until(events, moment), |event| {
            replay.take(event);
            Ok(())
        })?;
        replay.outcome(moment)
    }

    /// Refuses the earliest of this book's events that comes when it is not trading.
    pub(crate) fn require_possible(&self, events: &[Event]) -> Result<(), RequestError> {
        let is_own = |event: &&Event| {
            event.kind == Kind::PriceAdjustment
                || self.require_discrete_auction(event) == Ok(Some(self.instrument))
        };
        let mut replay = Replay::new(self);
        in_order(self.events_until(events, self.at(Clock::END)).filter(is_own), |event| {
            replay.take(event);
            // A span that this event or its twin has just started is not in its way.
            let earlier = replay.span(event.at).filter(|_| replay.last_change() < event.at);
            self.require_trading(event.at, earlier.map(Span::phase))
        })
    }

    /// The events that may concern this book, from midnight up to and including a moment.
    fn events_until<'e>(
        &self,
        events: &'e [Event],
        moment: Moment,
    ) -> impl Iterator<Item = &'e Event> + use<'e> {
        let (instrument, times) = (self.instrument, self.midnight..=moment);
        events.iter().filter(move |it| it.may_concern(instrument) && times.contains(&it.at))
    }
}

/// Visits up to [`Event::MAX_PER_DAY`] events in the order of time. It sorts them on the stack.
fn in_order<'e>(
    mut events: impl Iterator<Item = &'e Event>,
    mut visit: impl FnMut(&'e Event) -> Result<(), RequestError>,
) -> Result<(), RequestError> {
    let Some(first) = events.next() else { return Ok(()) };
    let mut slots = [first; Event::MAX_PER_DAY];
    let others = slots.iter_mut().skip(1).zip(events).map(|(slot, event)| *slot = event).count();
    let sorted = slots.get_mut(..=others).unwrap_or_default();
    sorted.sort_unstable_by_key(|event| event.at);
    sorted.iter().try_for_each(|event| visit(event))
}

/// A book after the events up to some moment.
struct Replay<'a> {
    book: &'a Book<'a>,
    latest: Moment,
    /// The last auction that started.
    auction: Auction,
    ended: Option<Moment>,
    /// An event whose effect is a doubt, and the end of that doubt.
    doubt: Option<(&'a Event, Moment)>,
    /// An event, its effect, and until when its like have the same. A long list needs few lookups.
    known: Option<(&'a Event, Effect, Moment)>,
    /// The same for the commonest effect, which then needs no other test.
    usual: Option<(AuctionLength, Moment)>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Auction {
    start: Moment,
    end: Moment,
    /// A discrete auction has none.
    random_end: Option<Moment>,
}

impl Auction {
    #[inline(always)]
    fn lasting(AuctionLength { collects_for, ends_after }: AuctionLength, start: Moment) -> Self {
        let random_end = Some(start.plus(collects_for.nanos()));
        Self { start, end: start.plus(ends_after.nanos()), random_end }
    }
}

impl<'a> Replay<'a> {
    fn new(book: &'a Book<'a>) -> Self {
        let auction = Auction { start: LONG_AGO, end: LONG_AGO, random_end: None };
        Self { book, latest: LONG_AGO, auction, ended: None, doubt: None, known: None, usual: None }
    }

    /// The event must be no earlier than the last one.
    #[inline(always)]
    fn take(&mut self, event: &'a Event) {
        let start = event.at;
        self.latest = start;
        if let Some((lengths, until)) = self.usual
            && start < until
            && event.kind == Kind::PriceAdjustment
        {
            return self.hold(Auction::lasting(lengths, start));
        }
        let (effect, until) = self.effect(event);
        let (random_end, end) = match effect {
            Effect::Price(PriceEffect::Auction(lengths)) => {
                self.usual = Some((lengths, until));
                return self.hold(Auction::lasting(lengths, start));
            }
            Effect::Price(PriceEffect::AuctionUntil(window)) => {
                (Some(self.book.at(window.start)), self.book.at(window.end))
            }
            Effect::Suspension(lasts) => (None, start.plus(lasts)),
            Effect::Price(PriceEffect::EndsTrading) => {
                self.ended.get_or_insert(start);
                return;
            }
            Effect::Doubt(lasts) => {
                let (end, Auction { start: since, end: until, .. }) =
                    (start.plus(lasts), self.auction);
                let is_repeat = since < start && start < until;
                if !is_repeat && self.doubt.is_none_or(|(_, earlier)| earlier < end) {
                    self.doubt = Some((event, end));
                }
                return;
            }
            Effect::Nothing => return,
        };
        self.hold(Auction { start, end, random_end });
    }

    /// Starts an auction, unless one is running.
    #[inline(always)]
    fn hold(&mut self, auction: Auction) {
        // Of two that start together the longer stands, so that the list's order never matters.
        let is_twin = auction.start == self.auction.start;
        if auction.start >= self.auction.end || (is_twin && auction > self.auction) {
            self.auction = auction;
        }
    }

    #[inline(always)]
    fn effect(&mut self, event: &'a Event) -> (Effect, Moment) {
        if let Some((like, effect, until)) = self.known
            && event.at < until
            && (like.kind, like.instrument) == (event.kind, event.instrument)
        {
            return (effect, until);
        }
        let (effect, until) = self.book.effect(event);
        self.known = Some((event, effect, until));
        (effect, until)
    }

    fn last_change(&self) -> Moment {
        self.ended.unwrap_or(self.auction.start)
    }

    /// The moment must be no earlier than the last event.
    fn span(&self, moment: Moment) -> Option<Span> {
        let Auction { start, end, random_end } = self.auction;
        let (start, end, phase) = match (self.ended, random_end) {
            (Some(ended), _) => (ended, self.book.at(Clock::END), Phase::Closed),
            _ if moment >= end => return None,
            (_, Some(random)) if moment < random => (start, random, Phase::PriceAdjustmentAuction),
            (_, Some(random)) => (random, end, Phase::PriceAdjustmentRandomEnd),
            (_, None) => (start, end, Phase::Suspended),
        };
        Some(Span { start, end, phase })
    }

    #[inline(always)]
    fn outcome(&self, moment: Moment) -> Result<Option<Span>, RequestError> {
        let span = self.span(moment);
        if let Some((event, end)) = self.doubt
            && moment < end
            && span.is_none_or(|span| span.phase.accepts_orders())
        {
            self.book.require_discrete_auction(event)?;
        }
        Ok(span)
    }
}
