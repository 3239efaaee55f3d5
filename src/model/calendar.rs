//! Calendars. Each one answers a single yes-or-no question about a date, and owns one bit of a day.

use std::fmt;

use time::{Date, Weekday};

use super::{Currency, Holiday, HomeMarket, Market, SourceId, Table};

#[inline]
pub(crate) fn is_weekend(date: Date) -> bool {
    matches!(date.weekday(), Weekday::Saturday | Weekday::Sunday)
}

pub(crate) fn dates_from(first: Date) -> impl Iterator<Item = Date> + Clone {
    std::iter::successors(Some(first), |date| date.next_day())
}

/// What a calendar shuts. When several shut a day, the first in this order is given as the reason.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum CalendarKind {
    /// Russian working days. It shuts no instrument; deadlines and settlement codes count by it.
    Business,
    Exchange(Market),
    SameDay,
    RussianOriginShares,
    Settlement(Currency),
    HomeMarket(HomeMarket),
    /// It is open on the days off that have a session, and shut on all other days.
    WeekendSessions(Market),
}

impl CalendarKind {
    pub(crate) const fn holiday(self) -> Holiday {
        match self {
            Self::SameDay => Holiday::NoSameDaySettlement,
            Self::RussianOriginShares => Holiday::ForeignSharesOnly,
            Self::Settlement(currency) => Holiday::Settlement(currency),
            Self::HomeMarket(market) => Holiday::HomeMarket(market),
            Self::Business | Self::Exchange(_) | Self::WeekendSessions(_) => Holiday::Exchange,
        }
    }

    /// Whether a date is shut unless an entry opens it.
    #[inline]
    pub(crate) fn usually_shuts(self, date: Date) -> bool {
        match self {
            Self::Business | Self::Exchange(_) | Self::HomeMarket(_) => is_weekend(date),
            Self::SameDay | Self::RussianOriginShares | Self::Settlement(_) => false,
            Self::WeekendSessions(_) => true,
        }
    }
}

impl fmt::Display for CalendarKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Business => f.write_str("business days"),
            Self::Exchange(market) => write!(f, "{market} trading days"),
            Self::SameDay => f.write_str("days without same-day settlement"),
            Self::RussianOriginShares => f.write_str("days for foreign shares only"),
            Self::Settlement(currency) => write!(f, "{currency} settlement holidays"),
            Self::HomeMarket(market) => write!(f, "{market} home-market holidays"),
            Self::WeekendSessions(market) => write!(f, "{market} weekend sessions"),
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Calendar {
    pub(crate) kind: CalendarKind,
    /// Where the entries are complete. Of two stretches that hold a date, the later one counts.
    pub(crate) stretches: Table<Stretch>,
    /// Sorted by date.
    pub(crate) entries: Table<CalendarEntry>,
}

/// The dates `first..=last`, for which one source lists every exception.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Stretch {
    pub(crate) first: Date,
    pub(crate) last: Date,
    pub(crate) source: SourceId,
}

impl Stretch {
    #[inline]
    pub(crate) fn contains(&self, date: Date) -> bool {
        (self.first..=self.last).contains(&date)
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct CalendarEntry {
    pub(crate) date: Date,
    pub(crate) shut: bool,
    pub(crate) source: SourceId,
}

impl Calendar {
    #[inline]
    pub(crate) fn stretch(&self, date: Date) -> Option<&Stretch> {
        self.stretches.iter().rfind(|stretch| stretch.contains(date))
    }

    /// Whether a date is shut, and the source that says so: its entry, or else the complete list
    /// that has no entry for it. `None` if the calendar does not reach the date.
    #[inline]
    pub(crate) fn on(&self, date: Date) -> Option<CalendarEntry> {
        let found = self.entries.binary_search_by_key(&date, |entry| entry.date).ok();
        found.and_then(|index| self.entries.get(index).copied()).or_else(|| {
            let source = self.stretch(date)?.source;
            Some(CalendarEntry { date, shut: self.kind.usually_shuts(date), source })
        })
    }
}
