use std::fmt;

use time::{Date, Time};

use super::NotCovered;
use crate::{
    model::{Clock, CutOff, Offer, Period, Phase},
    names::Instrument,
};

/// The most events that one request may carry.
pub(super) const MOST_EVENTS: usize = 1024;

/// A request that cannot be true, or cannot be answered. The message says what is allowed.
///
/// All times are Moscow's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum RequestError {
    /// The schedule does not know the answer.
    #[error(transparent)]
    NotCovered(#[from] NotCovered),

    /// No instrument offers this time for the cut-off, in any mode.
    #[error("no row offers {cut_off} at {}; on offer that day: {offered}", clock(*time))]
    #[non_exhaustive]
    CutOffNotOffered {
        /// The kind that was asked for.
        cut_off: CutOff,
        /// The time that was asked for.
        time: Time,
        /// All that any row offers.
        offered: Offer,
    },

    /// An instant or an event is not on the day in question.
    #[error("the instant or event is on another day; it must be on {date}, Moscow time")]
    #[non_exhaustive]
    AnotherDay {
        /// The day in question.
        date: Date,
    },

    /// An event is at a time when its order book is not trading.
    #[error("an event at {} falls in {phase}, but can only happen in trading; {}", clock(*time), Nearest(*nearest))]
    #[non_exhaustive]
    EventOutsideTrading {
        /// The time of the event.
        time: Time,
        /// The phase then, after the earlier events.
        phase: Phase,
        /// The day's period of trading that is nearest to it.
        nearest: Option<Period>,
    },

    /// The instrument of a discrete auction event has no such auction that day.
    #[error(
        "{instrument} has no discrete auction that day; name an instrument that is listed in the discrete-auction mode"
    )]
    #[non_exhaustive]
    NoDiscreteAuction {
        /// The instrument that the event names.
        instrument: Instrument,
    },

    /// A discrete auction is reported too early or too late in the day.
    #[error("a discrete auction may start from {} up to and including {}", clock(*earliest), clock(*latest))]
    #[non_exhaustive]
    DiscreteAuctionStart {
        /// The first time at which one may start.
        earliest: Time,
        /// The last, which is included.
        latest: Time,
    },

    /// There are more than [`Event::MAX_PER_DAY`](crate::Event::MAX_PER_DAY) events.
    #[error("too many events; give at most {MOST_EVENTS}, all of one day")]
    TooManyEvents,

    /// A trade is at a time when none could be made.
    #[error("there is no trade at {}, when the phase is {phase}; {}", clock(*time), Nearest(*nearest))]
    #[non_exhaustive]
    NoTrade {
        /// The time of the supposed trade.
        time: Time,
        /// The phase then, for the member if there are arrangements.
        phase: Phase,
        /// The day's period of trading that is nearest to it.
        nearest: Option<Period>,
    },

    /// The row has no rule for extracts, as no share or future has.
    #[error(
        "this row has no `extracts`, so the time of its extract is not known; an overlay can give them"
    )]
    NoExtract,

    /// The row has no rule for an extract after an early settlement notice, or is shut that day.
    #[error(
        "this row has no extract after a notice that day; same-day instruments with early settlement have one"
    )]
    NoEarlySettlement,

    /// A bar's length is zero or negative.
    #[error("a bar's length must be above zero")]
    BarLength,
}

pub(super) fn clock(time: Time) -> Clock {
    Clock::from_time(time)
}

struct Nearest(Option<Period>);

impl fmt::Display for Nearest {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Some(period) => write!(f, "the nearest scheduled trading is {period}, Moscow time"),
            None => f.write_str("there is no trading that day"),
        }
    }
}
