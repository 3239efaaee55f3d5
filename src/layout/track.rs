//! The history of one row.

use super::{CalendarSet, LayerId, StripId, count_leading};
use crate::model::{Hours, Market, PerCutOff, SessionRule, Table, id::ids};

ids! {
    TrackId(u16);
    RowId(u32);
    ProfileId(u32);
    TermsId(u32);
    LinkId(u32);
    VariationsId(u32);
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
    pub(crate) const NOT_LISTED: Self = Self(2);
    pub(crate) const SUSPENDED: Self = Self(3);
}

/// The whole history of an instrument in one mode. Many share one.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Track {
    /// The days of a symbol that has no life of its own.
    pub(crate) strip: StripId,
    pub(crate) market: Market,
    /// The calendars that can shut it, and the one that can give it a weekend session.
    pub(crate) calendars: CalendarSet,
    pub(crate) weekend_calendar: CalendarSet,
    /// In order. The first starts with the market's coverage, and the last lasts until `end_day`.
    pub(crate) runs: Table<Run>,
    pub(crate) end_day: DayIndex,
    /// Whether any of its rows offers the cut-off. If not, a check need not search for the row.
    pub(crate) may_offer: PerCutOff<bool>,
    /// Whether each of its symbols is admitted to each session separately.
    pub(crate) admits_by_session: bool,
}

impl Track {
    /// The last run that starts on or before a day.
    #[inline(always)]
    pub(crate) fn run(&self, day: usize) -> Option<&Run> {
        let started = count_leading(&self.runs, |run| run.first_day as usize <= day);
        self.runs.get(started.checked_sub(1)?)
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
    /// Where its profiles for fewer sessions, and for a last day, start.
    pub(crate) variations: Option<VariationsId>,
    pub(crate) own: Own,
    pub(crate) terms: TermsId,
    /// The edition in force, in a market that has one.
    pub(crate) document: Option<DocumentId>,
    /// The last amendment applied.
    pub(crate) link: Option<LinkId>,
    /// Whether the row's hours changed on the day its edition is taken to start.
    pub(crate) rests_on_start: bool,
}

/// What the amendments that name one symbol have said of its row. That outranks its life.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Own {
    pub(crate) listed_by: Option<LayerId>,
    pub(crate) resumed_by: Option<LayerId>,
    pub(crate) has_hours: bool,
}

/// One amendment in a row's list of them. Rows share the beginnings of their lists.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Link {
    pub(crate) amendment: AmendmentId,
    pub(crate) previous: Option<LinkId>,
}
