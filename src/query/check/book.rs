//! One order book on one day, and what a single event would do to it.

use super::event::{Event, Kind};
use crate::{
    model::{
        Clock, DiscreteRule, Hours, Mode, Moment, NANOS_PER_SECOND, Period, Phase, PriceEffect,
        Terms,
    },
    names::Instrument,
    query::RequestError,
    tables::Schedule,
};

/// As much of a row's day as events need.
#[derive(Clone, Copy)]
pub(crate) struct Book<'a> {
    pub(crate) schedule: &'a Schedule,
    pub(crate) instrument: Instrument,
    pub(crate) midnight: Moment,
    pub(crate) hours: &'a Hours,
    pub(crate) terms: &'a Terms,
}

/// What an event does if no other is in its way.
#[derive(Clone, Copy)]
pub(crate) enum Effect {
    Nothing,
    Price(PriceEffect),
    /// For so many nanoseconds.
    Suspension(i64),
    /// The schedule does not allow this discrete auction. If it is being held all the same, the
    /// book is suspended for up to so many nanoseconds.
    Doubt(i64),
}

impl Schedule {
    /// `None` if the day is not covered.
    #[inline]
    pub(crate) fn book(&self, instrument: Instrument, mode: Mode, day: usize) -> Option<Book<'_>> {
        let (tables, verdict) =
            (&self.tables, self.tables.standing(instrument, mode, day)?.verdict);
        let (hours, terms) =
            (&tables.covered_profile(verdict.profile)?.hours, tables.terms(verdict.row)?);
        let midnight = tables.moment(day, Clock::START);
        Some(Book { schedule: self, instrument, midnight, hours, terms })
    }
}

impl Book<'_> {
    /// Another row on the same day, if that is covered.
    pub(crate) fn sibling(&self, instrument: Instrument, mode: Mode) -> Option<Self> {
        let tables = &self.schedule.tables;
        let day = tables.day_at(self.midnight.0 / NANOS_PER_SECOND)?;
        self.schedule.book(instrument, mode, day)
    }

    pub(crate) fn at(&self, time: Clock) -> Moment {
        self.midnight.plus(time.nanos())
    }

    fn clock(&self, moment: Moment) -> Clock {
        Clock((moment.since(self.midnight) / NANOS_PER_SECOND) as u32)
    }

    /// The effect of an event of this day, and the moment until which a later one like it has the same.
    pub(crate) fn effect(&self, event: &Event) -> (Effect, Moment) {
        let time = self.clock(event.at);
        let (effect, until) = match self.hours.period_at(time) {
            Some(Period { phase: Phase::Trading, window }) => {
                let (effect, until) = match event.kind {
                    Kind::PriceAdjustment => self.price_effect(time),
                    Kind::DiscreteAuction => self.discrete_effect(event),
                };
                (effect, until.min(window.end))
            }
            period => (Effect::Nothing, period.map_or(Clock::END, |it| it.window.end)),
        };
        (effect, self.at(until))
    }

    fn price_effect(&self, time: Clock) -> (Effect, Clock) {
        // The rules are in the order of their windows.
        match self.terms.price_rules.iter().find(|rule| time < rule.events.end) {
            Some(rule) if rule.events.start <= time => {
                (Effect::Price(rule.effect), rule.events.end)
            }
            next => (Effect::Nothing, next.map_or(Clock::END, |rule| rule.events.start)),
        }
    }

    fn discrete_effect(&self, event: &Event) -> (Effect, Clock) {
        match self.discrete_auction(event) {
            Ok((auction, rule, suspended)) if suspended == Some(self.instrument) => {
                let time = self.clock(event.at);
                match auction.require_start(rule, event.at) {
                    Ok(()) => {
                        let open = auction.hours.period_at(time).map_or(time, |it| it.window.end);
                        (Effect::Suspension(rule.lasts.nanos()), open.min(rule.latest_start))
                    }
                    Err(_) => (Effect::Doubt(rule.lasts.nanos()), time),
                }
            }
            // The caller has named this book where the auction's own instrument belongs.
            Err(_) if event.instrument == self.instrument => {
                (Effect::Doubt(Clock::END.nanos()), Clock::END)
            }
            _ => (Effect::Nothing, Clock::END),
        }
    }

    /// The row of an event's discrete auction, its rule, and the instrument that it suspends.
    fn discrete_auction(
        &self,
        event: &Event,
    ) -> Result<(Self, DiscreteRule, Option<Instrument>), RequestError> {
        let auction = self.sibling(event.instrument, Mode::DiscreteAuction);
        let found = auction.and_then(|auction| {
            let rule = auction.terms.discrete_rule?;
            Some((auction, rule, self.schedule.tables.symbols.by_id(rule.suspends)))
        });
        found.ok_or(RequestError::NoDiscreteAuction { instrument: event.instrument })
    }

    /// Refuses a discrete auction that the schedule does not allow, or gives what it suspends.
    pub(crate) fn require_discrete_auction(
        &self,
        event: &Event,
    ) -> Result<Option<Instrument>, RequestError> {
        let (auction, rule, suspended) = self.discrete_auction(event)?;
        auction.require_start(rule, event.at)?;
        Ok(suspended)
    }

    fn require_start(&self, rule: DiscreteRule, at: Moment) -> Result<(), RequestError> {
        if at < self.at(rule.earliest_start) || at > self.at(rule.latest_start) {
            let (earliest, latest) = (rule.earliest_start.to_time(), rule.latest_start.to_time());
            return Err(RequestError::DiscreteAuctionStart { earliest, latest });
        }
        self.require_trading(at, None)
    }

    /// Refuses an event outside the scheduled trading, or in a phase that earlier events brought.
    pub(crate) fn require_trading(
        &self,
        at: Moment,
        interruption: Option<Phase>,
    ) -> Result<(), RequestError> {
        let scheduled = self.hours.period_at(self.clock(at)).map_or(Phase::Closed, Period::phase);
        match interruption.unwrap_or(scheduled) {
            Phase::Trading => Ok(()),
            phase => {
                let (time, nearest) = (at.time(), self.nearest_trading(at));
                Err(RequestError::EventOutsideTrading { time, phase, nearest })
            }
        }
    }

    /// For a message about a moment at which there is no trading.
    pub(crate) fn nearest_trading(&self, moment: Moment) -> Option<Period> {
        let time = self.clock(moment).0;
        let trading = self.hours.periods().filter(|period| period.phase == Phase::Trading);
        trading.min_by_key(|it| time.abs_diff(time.max(it.window.start.0).min(it.window.end.0)))
    }
}
