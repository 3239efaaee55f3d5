use time::Date;

use super::Market;

/// The Moscow dates on which a schedule can answer for one market, and how far they are confirmed.
///
/// Single rows and days inside it can still be [`NotCovered`](crate::NotCovered). It is empty, with
/// its last date before its first, for a market that the schedule does not cover at all.
///
/// A gateway can refuse to start, or warn, once it is past the confirmed dates:
///
/// ```
/// use moex_schedule::{Market, Schedule};
/// use time::macros::date;
///
/// let coverage = Schedule::moex().coverage(Market::Fx);
/// let today = date!(2026-01-15);
/// assert!(coverage.contains(today) && today <= coverage.confirmed_through());
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Coverage {
    pub(crate) market: Market,
    pub(crate) first: Date,
    pub(crate) last: Date,
    pub(crate) hours_confirmed: Date,
    pub(crate) calendar_confirmed: Date,
}

impl Coverage {
    /// The market that this describes.
    pub const fn market(self) -> Market {
        self.market
    }

    /// The first covered date.
    pub const fn first(self) -> Date {
        self.first
    }

    /// The last covered date, which is included.
    pub const fn last(self) -> Date {
        self.last
    }

    /// Whether the date is covered.
    #[inline]
    pub fn contains(self, date: Date) -> bool {
        self.first <= date && date <= self.last
    }

    /// The last date on which neither are the hours carried forward nor the trading days projected.
    ///
    /// Single rows can rest on weaker evidence before that; see
    /// [`Explanation::evidence`](crate::Explanation::evidence).
    pub fn confirmed_through(self) -> Date {
        self.hours_confirmed.min(self.calendar_confirmed)
    }

    /// The last date up to which the market's trading days are observed or announced.
    pub const fn calendar_confirmed_through(self) -> Date {
        self.calendar_confirmed
    }
}
