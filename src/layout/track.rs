//! The history of one row.

use super::day::{CalendarSet, DayState};
use crate::model::{Hours, Market, PerCutOff, SessionRule, Table, id::ids};

ids! {
    TrackId(u16);
    RowId(u32);
    ProfileId(u32);
    TermsId(u32);
    LinkId(u32);
    AmendmentId(u16);
    DocumentId(u16);
}

/// An index into the days of a schedule.
pub(crate) type DayIndex = u32;

/// The shape of one day. Many rows share one.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Profile {
    pub(crate) hours: Hours,
    /// Those of the row's terms again, so that checking a code needs no search for the row.
    pub(crate) sessions: Table<SessionRule>,
}

impl ProfileId {
    /// The profile of a day that is not covered. It has no edges.
    pub(crate) const UNCOVERED: Self = Self(0);
    pub(crate) const CLOSED: Self = Self(1);
    /// The byte of every later profile, which must be found through the track's runs.
    pub(crate) const SEARCH: u8 = u8::MAX;

    pub(crate) fn byte(self) -> u8 {
        self.0.try_into().unwrap_or(Self::SEARCH)
    }
}

/// The whole history of an instrument in one mode. Many share one.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Track {
    /// Where its bytes start in `day_profiles`.
    pub(crate) first_byte: u32,
    pub(crate) market: Market,
    /// The calendars that can shut it, and the one that can give it a weekend session.
    pub(crate) calendars: CalendarSet,
    pub(crate) weekend_calendar: CalendarSet,
    /// In order. The first starts with the market's coverage, and the last lasts until `end_day`.
    pub(crate) runs: Table<Run>,
    pub(crate) end_day: DayIndex,
    /// The track that answers on all other days.
    pub(crate) elsewhere: Option<TrackId>,
    /// Whether any of its rows offers the cut-off. If not, a check need not search for the row.
    pub(crate) may_offer: PerCutOff<bool>,
    /// It has every session, although a share need not be admitted to all of them.
    pub(crate) assumes_admission: bool,
}

impl Track {
    /// The last run that starts on or before a day.
    #[inline(always)]
    pub(crate) fn run(&self, day: usize) -> Option<&Run> {
        let started = self.runs.partition_point(|run| run.first_day as usize <= day);
        self.runs.get(started.checked_sub(1)?)
    }

    #[inline]
    pub(crate) fn covers(&self, day: usize) -> bool {
        day < self.end_day as usize
            && self.runs.first().is_some_and(|run| run.first_day as usize <= day)
    }
}

/// What holds from a day until the next run starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Run {
    pub(crate) first_day: DayIndex,
    pub(crate) row: RowId,
    /// The row for a weekend session, if the instrument takes part in them.
    pub(crate) weekend: Option<RowId>,
}

/// What a run comes to on one day.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ruling {
    Follows(RowId),
    Shut,
    NoCalendar,
}

impl Ruling {
    #[inline]
    pub(crate) fn profile(self, rows: &[Row]) -> ProfileId {
        match self {
            Self::Follows(row) => {
                rows.get(row.index()).map_or(ProfileId::UNCOVERED, |it| it.profile)
            }
            Self::Shut => ProfileId::CLOSED,
            Self::NoCalendar => ProfileId::UNCOVERED,
        }
    }
}

impl Run {
    /// `status` is that of the run's regular row.
    #[inline]
    pub(crate) const fn ruling(self, status: Status, state: DayState) -> Ruling {
        match (state, self.weekend) {
            _ if !status.heeds_calendars() => Ruling::Follows(self.row),
            (DayState::Regular, _) => Ruling::Follows(self.row),
            (DayState::WeekendSession, Some(weekend)) => Ruling::Follows(weekend),
            (DayState::Unknown, _) | (DayState::WeekendUnknown, Some(_)) => Ruling::NoCalendar,
            _ => Ruling::Shut,
        }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Status {
    Active,
    Suspended,
    NotListed,
    /// It is listed, but its hours on an open day are not known.
    HoursUnknown,
    /// No edition is in force, and no amendment gives it: not even its days are known.
    Undescribed,
}

impl Status {
    #[inline]
    pub(crate) const fn heeds_calendars(self) -> bool {
        matches!(self, Self::Active | Self::HoursUnknown)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Row {
    pub(crate) status: Status,
    pub(crate) profile: ProfileId,
    pub(crate) terms: TermsId,
    /// The edition in force, in a market that has one.
    pub(crate) document: Option<DocumentId>,
    /// The last amendment applied.
    pub(crate) link: Option<LinkId>,
    /// Whether the row's hours changed on the day its edition is taken to start.
    pub(crate) rests_on_start: bool,
}

/// One amendment in a row's list of them. Rows share the beginnings of their lists.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Link {
    pub(crate) amendment: AmendmentId,
    pub(crate) previous: Option<LinkId>,
}
