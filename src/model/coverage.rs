use time::Date;

use super::Market;

/// The Moscow dates on which a schedule can answer for one market, and how far they are confirmed.
///
/// Single rows and days inside it can still be [`NotCovered`](crate::NotCovered). It is empty, with
/// its last date before its first, for a market that the schedule does not cover at all.
///
/// A gateway should take its warning at start-up from
/// [`Timeline::known_until`](crate::Timeline::known_until), for each instrument that it trades:
///
/// ```
/// use moex_schedule::{Market, Mode, Schedule};
/// use time::{SignedDuration, macros::{date, datetime}};
///
/// let (moex, now) = (Schedule::moex(), datetime!(2026-12-28 09:00 +3));
/// assert_eq!(moex.coverage(Market::RussianShares).last(), date!(2027-12-31));
///
/// let known_until = moex.timeline("SBER".parse()?, Mode::Main).known_until(now);
/// if known_until - now < SignedDuration::days(7) {
///     eprintln!("warning: the schedule of SBER is not known on {}", known_until.date());
/// }
/// // It is not known whether that Saturday has a session.
/// assert_eq!(known_until.date(), date!(2027-01-02));
/// # Ok::<(), moex_schedule::ParseError>(())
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
    /// It is the age of the records, so it is usually in the past and is no test for a start-up: use
    /// [`Timeline::known_until`](crate::Timeline::known_until) for that. Single rows can rest on
    /// weaker evidence before it; see
    /// [`Explanation::evidence`](crate::Explanation::evidence).
    pub fn confirmed_through(self) -> Date {
        self.hours_confirmed.min(self.calendar_confirmed)
    }

    /// The last date up to which the market's trading days are observed or announced.
    pub const fn calendar_confirmed_through(self) -> Date {
        self.calendar_confirmed
    }
}
