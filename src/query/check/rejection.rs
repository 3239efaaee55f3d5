use time::Time;

use crate::{
    model::{CutOff, Holiday, SettlementCode, SettlementCodes},
    query::{NotCovered, RequestError, request_error::clock},
};

/// Why an order does not pass [`Schedule::check`](crate::Schedule::check).
///
/// If several reasons hold, the first in this list is given. The message is written for an operator.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Rejection {
    /// The schedule does not know, so the order does not pass.
    #[error(transparent)]
    NotCovered(#[from] NotCovered),

    /// The arrangements or the events are impossible.
    #[error("invalid request: {0}")]
    Invalid(RequestError),

    /// The schedule has no such instrument in this mode on this date.
    #[error("not listed: the exchange does not offer this instrument in this mode on this date")]
    NotListed,

    /// The exchange has stopped the instrument, for the day, for a halt or for a discrete auction.
    #[error("suspended: the exchange has stopped trading in this instrument")]
    Suspended,

    /// A calendar shuts the day.
    #[error("holiday: no trading in this instrument and mode today ({0})")]
    Holiday(Holiday),

    /// It is night, a weekend, or a gap that the schedule does not name.
    #[error("closed: outside the trading hours of this instrument and mode")]
    Closed,

    /// It is a maintenance break, or a clearing session of the futures market.
    #[error("break: trading is paused for maintenance or clearing")]
    Break,

    /// A price event came too late in the day for an auction, and ended trading instead.
    #[error("ended by an event: a price event ended today's trading in this order book at {}, Moscow time", clock(*time))]
    #[non_exhaustive]
    EndedByEvent {
        /// The event's Moscow time.
        time: Time,
    },

    /// The market is open, but no longer for this member.
    #[error("cut-off passed: the member's {cut_off} ended its trading at {}, Moscow time", clock(*time))]
    #[non_exhaustive]
    CutOffPassed {
        /// The member's earliest cut-off in this row.
        cut_off: CutOff,
        /// Its Moscow time.
        time: Time,
    },

    /// The settlement code cannot be used in this mode at this time.
    #[error("code not eligible: {code} cannot be used now; eligible: {eligible}")]
    #[non_exhaustive]
    CodeNotEligible {
        /// The order's code.
        code: SettlementCode,
        /// The codes that would pass.
        eligible: SettlementCodes,
    },
}

impl From<RequestError> for Rejection {
    fn from(error: RequestError) -> Self {
        match error {
            RequestError::NotCovered(reason) => Self::NotCovered(reason),
            other => Self::Invalid(other),
        }
    }
}
