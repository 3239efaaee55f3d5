//! What holds on one day for all rows: the calendars, and the cut-offs on offer.

use crate::model::{Offer, PerCutOff, Step, id::ids};

ids! {
    OfferedId(u16);
}

/// A set of a schedule's calendars, by their places in its list.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct CalendarSet(pub(crate) u64);

impl CalendarSet {
    #[inline]
    pub(crate) const fn only(calendar: usize) -> Self {
        Self(1 << calendar)
    }

    #[inline]
    pub(crate) const fn contains(self, calendar: usize) -> bool {
        self.0 & Self::only(calendar).0 != 0
    }

    /// The first calendar that is in both sets, as a set.
    #[inline]
    pub(crate) const fn only_first_of(self, other: Self) -> Self {
        let both = self.0 & other.0;
        Self(both & both.wrapping_neg())
    }

    /// The first calendar that is in both sets.
    #[inline]
    pub(crate) const fn first_of(self, other: Self) -> Option<usize> {
        match self.0 & other.0 {
            0 => None,
            both => Some(both.trailing_zeros() as usize),
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct DayEntry {
    pub(crate) shut: CalendarSet,
    /// The calendars for which shutting the day makes it a holiday. That is all of them, but for a
    /// market's own calendar on a weekend that it does not name.
    pub(crate) named: CalendarSet,
    /// The calendars that do not reach the day.
    pub(crate) unknown: CalendarSet,
    pub(crate) offered: OfferedId,
}

/// What the calendars make of a day for one track.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum DayState {
    Regular,
    Shut,
    /// Not a regular day, but it has a weekend session.
    WeekendSession,
    /// Not a regular day, and nothing says whether it has a weekend session.
    WeekendUnknown,
    Unknown,
}

impl DayState {
    pub(crate) const ALL: [Self; 5] =
        [Self::Regular, Self::Shut, Self::WeekendSession, Self::WeekendUnknown, Self::Unknown];
}

impl DayEntry {
    #[inline]
    pub(crate) const fn state(&self, regular: CalendarSet, weekend: CalendarSet) -> DayState {
        if self.unknown.0 & regular.0 != 0 {
            DayState::Unknown
        } else if self.shut.0 & regular.0 == 0 {
            DayState::Regular
        } else if self.unknown.0 & weekend.0 != 0 {
            DayState::WeekendUnknown
        } else if !self.shut.0 & weekend.0 != 0 {
            DayState::WeekendSession
        } else {
            DayState::Shut
        }
    }
}

/// The cut-offs that any row offers on a day. A request for another time is an error.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Offered {
    /// A bit for each [`Step`] of the day.
    pub(crate) steps: PerCutOff<[u64; Step::PER_DAY.div_ceil(64)]>,
    /// As many of them as an offer holds, for a message.
    pub(crate) shown: PerCutOff<Offer>,
}
