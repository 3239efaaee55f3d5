//! What a track, the calendars and a symbol's life together make of one day.

use super::{DayState, EndingId, LayerId, Lot, ProfileId, Row, Run, Status, VariationsId};
use crate::model::{Admission, Session};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ruling {
    /// The day follows the regular row.
    Regular,
    WeekendSession,
    Shut,
    NoCalendar,
    /// The symbol's life says that it is not listed.
    Unlisted,
    /// The symbol's life says that it is suspended.
    Suspended,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct Verdict<'a> {
    pub(crate) ruling: Ruling,
    /// The row that the day follows, or would follow if nothing stopped it.
    pub(crate) row: &'a Row,
    pub(crate) profile: ProfileId,
    /// Whether the symbol takes part in weekend sessions.
    pub(crate) has_weekends: bool,
}

impl VariationsId {
    /// How many profiles a row has for each ending, and for a day with none.
    pub(crate) const PER_ENDING: usize = 2 * Admission::REGULAR_SETS as usize;

    /// By ending, then by whether the sessions are stated, then by the sessions.
    #[inline]
    pub(crate) fn place(self, ending: Option<EndingId>, lot: Lot) -> usize {
        let sets = Admission::REGULAR_SETS;
        let within = u8::from(lot.is_stated) * sets + lot.sessions.index() % sets;
        let endings = ending.map_or(0, |ending| ending.index() + 1);
        self.index() + endings * Self::PER_ENDING + usize::from(within)
    }
}

/// An amendment overrules the bundled lives and those of earlier files, but not those beside it.
#[inline]
fn holds(fact: Option<LayerId>, amendment: Option<LayerId>) -> bool {
    fact.is_some_and(|fact| amendment.is_none_or(|own| own <= fact && fact != LayerId::BUNDLED))
}

impl Run {
    #[inline]
    pub(crate) fn verdict<'a>(
        self,
        rows: &'a [Row],
        variations: &[ProfileId],
        state: DayState,
        lot: Lot,
    ) -> Option<Verdict<'a>> {
        let regular = rows.get(self.row.index())?;
        let weekend = self.weekend.and_then(|id| rows.get(id.index())).filter(|weekend| {
            lot.sessions.contains(Session::Weekend) || (weekend.own.has_hours && !lot.is_stated)
        });
        let (ruling, row) = match (state, weekend) {
            _ if !regular.status.heeds_calendars() => (Ruling::Regular, regular),
            (DayState::Regular, _) => (Ruling::Regular, regular),
            (DayState::WeekendSession, Some(weekend)) => (Ruling::WeekendSession, weekend),
            (DayState::Unknown, _) | (DayState::WeekendUnknown, Some(_)) => {
                (Ruling::NoCalendar, regular)
            }
            _ => (Ruling::Shut, regular),
        };
        let listed_by = regular.own.listed_by.max(row.own.listed_by);
        let resumed_by = regular.own.resumed_by.max(row.own.resumed_by);
        let (ruling, profile) = match ruling {
            _ if holds(lot.unlisted_by, listed_by) => (Ruling::Unlisted, ProfileId::NOT_LISTED),
            _ if holds(lot.suspended_by, resumed_by) && regular.status.heeds_calendars() => {
                (Ruling::Suspended, ProfileId::SUSPENDED)
            }
            Ruling::Shut => (ruling, ProfileId::CLOSED),
            Ruling::NoCalendar => (ruling, ProfileId::UNCOVERED),
            _ => {
                let ends = lot.ends.filter(|(_, layer)| holds(Some(*layer), listed_by));
                let place = row.variations.map(|id| id.place(ends.map(|(ending, _)| ending), lot));
                (ruling, place.map_or(Some(&row.profile), |place| variations.get(place)).copied()?)
            }
        };
        Some(Verdict { ruling, row, profile, has_weekends: weekend.is_some() })
    }
}

impl Verdict<'_> {
    #[inline]
    pub(crate) const fn status(&self) -> Status {
        match self.ruling {
            Ruling::Unlisted => Status::NotListed,
            Ruling::Suspended => Status::Suspended,
            _ => self.row.status,
        }
    }
}
