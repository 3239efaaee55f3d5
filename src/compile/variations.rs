//! The profiles of a row for each set of sessions, and for a contract's last day.

use std::collections::HashMap;

use super::{intern::Interner, shape::Shape, sources::Printed};
use crate::{
    layout::{Ending, Profile, ProfileId, VariationsId},
    model::{Admission, Hours, Length, Market, Phase, Terms},
};

/// A row for each set of sessions that differs on a regular day.
pub(crate) type BySessions<T> = [T; Admission::REGULAR_SETS as usize];

pub(crate) fn by_sessions<T>(mut value: impl FnMut(Admission) -> T) -> BySessions<T> {
    std::array::from_fn(|index| value(Admission::from_index(index as u8 + Admission::REGULAR_SETS)))
}

pub(crate) struct Profiles {
    pub(crate) all: Interner<Profile>,
    pub(crate) variations: Vec<ProfileId>,
    starts: HashMap<Vec<ProfileId>, VariationsId>,
    endings: Vec<Ending>,
}

impl Profiles {
    pub(crate) fn new(endings: Vec<Ending>) -> Self {
        // In the order of the constants of `ProfileId`.
        let shapes =
            [Shape::default(), Shape::all_day(Phase::NotListed), Shape::all_day(Phase::Suspended)];
        let uncovered = Hours { edges: Vec::new().into(), open: Length(0) };
        let mut all = Interner::default();
        for hours in [uncovered].into_iter().chain(shapes.iter().map(Shape::to_hours)) {
            all.index(&Profile { hours, sessions: Terms::NONE.sessions });
        }
        Self { all, variations: Vec::new(), starts: HashMap::new(), endings }
    }

    pub(crate) fn of(&mut self, row: &Printed, ending: Option<Ending>) -> ProfileId {
        let (hours, sessions) = (row.day(ending).to_hours(), row.terms.sessions.clone());
        ProfileId(self.all.index(&Profile { hours, sessions }) as u32)
    }

    /// In the order of [`VariationsId::place`]. `own` are the rows for a symbol's dated sessions, if
    /// amendments have moved its hours. No ending cuts a close that they gave it.
    pub(crate) fn vary(
        &mut self,
        row: &Printed,
        own: Option<BySessions<&Printed>>,
        has_own_close: bool,
        market: Market,
    ) -> VariationsId {
        let stated = by_sessions(|sessions| row.admitted(sessions, market));
        let endings = if market == Market::Futures { self.endings.clone() } else { Vec::new() };
        let mut ids = Vec::new();
        for ending in [None].into_iter().chain(endings.into_iter().map(Some)) {
            let ending = ending.filter(|_| !has_own_close);
            let stated = stated.each_ref().map(|row| self.of(row, ending));
            ids.extend(own.map_or(stated, |own| own.map(|row| self.of(row, ending))));
            ids.extend(stated);
        }
        *self.starts.entry(ids).or_insert_with_key(|ids| {
            self.variations.extend(ids);
            VariationsId((self.variations.len() - ids.len()) as u32)
        })
    }
}
