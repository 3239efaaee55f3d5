//! Gathers calendar entries from all files.

use std::collections::BTreeMap;

use time::Date;

use super::{Place, Result, intern::Interner, limits};
use crate::model::{Calendar, CalendarEntry, CalendarKind, Source, SourceId, Stretch};

#[derive(Debug, Clone, Default)]
struct Gathered {
    stretches: Vec<Stretch>,
    settled: BTreeMap<Date, CalendarEntry>,
    /// The entries of the layer being read. They may replace settled ones, but not each other.
    fresh: BTreeMap<Date, CalendarEntry>,
    /// What that layer's other entries imply. Its own entries replace these.
    implied: BTreeMap<Date, CalendarEntry>,
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Calendars {
    gathered: BTreeMap<CalendarKind, Gathered>,
    pub(crate) sources: Interner<Source>,
}

impl Calendars {
    pub(crate) fn source(&mut self, source: &Source, place: &Place) -> Result<SourceId> {
        let index = self.sources.index(source);
        limits::SOURCES.check(index + 1, place)?;
        Ok(SourceId(index as u16))
    }

    fn of(&mut self, kind: CalendarKind, place: &Place) -> Result<&mut Gathered> {
        let count = self.gathered.len() + usize::from(!self.gathered.contains_key(&kind));
        limits::CALENDARS.check(count, place)?;
        Ok(self.gathered.entry(kind).or_default())
    }

    /// Makes sure that there is such a calendar, even if it reaches no date.
    pub(crate) fn require(&mut self, kind: CalendarKind, place: &Place) -> Result<()> {
        self.of(kind, place).map(drop)
    }

    /// Declares a list complete, which drops what earlier layers said about its dates.
    pub(crate) fn complete(
        &mut self,
        kind: CalendarKind,
        stretch: Stretch,
        place: &Place,
    ) -> Result<()> {
        let calendar = self.of(kind, place)?;
        limits::STRETCHES.check(calendar.stretches.len() + 1, place)?;
        calendar.settled.retain(|date, _| !stretch.contains(*date));
        calendar.stretches.push(stretch);
        Ok(())
    }

    pub(crate) fn enter(
        &mut self,
        kind: CalendarKind,
        entry: CalendarEntry,
        place: &Place,
    ) -> Result<()> {
        match self.of(kind, place)?.fresh.insert(entry.date, entry) {
            None => Ok(()),
            Some(_) => Err(place.error(
                format!("duplicate date {} in the {kind}", entry.date),
                "give each date once",
            )),
        }
    }

    pub(crate) fn imply(
        &mut self,
        kind: CalendarKind,
        entry: CalendarEntry,
        place: &Place,
    ) -> Result<()> {
        self.of(kind, place)?.implied.insert(entry.date, entry);
        Ok(())
    }

    /// Whether what has been read so far leaves a date open.
    pub(crate) fn is_open(&self, kind: CalendarKind, date: Date) -> bool {
        let Some(it) = self.gathered.get(&kind) else { return false };
        match [&it.fresh, &it.implied, &it.settled].into_iter().find_map(|all| all.get(&date)) {
            Some(entry) => !entry.shut,
            None => !kind.usually_shuts(date) && it.stretches.iter().any(|it| it.contains(date)),
        }
    }

    /// Ends a layer: the bundled files, or one overlay.
    pub(crate) fn settle(&mut self) {
        for calendar in self.gathered.values_mut() {
            calendar.settled.append(&mut calendar.implied);
            calendar.settled.append(&mut calendar.fresh);
        }
    }

    /// In the order of their kinds.
    pub(crate) fn finish(&self) -> Vec<Calendar> {
        let finish = |(kind, gathered): (&CalendarKind, &Gathered)| Calendar {
            kind: *kind,
            stretches: gathered.stretches.clone().into(),
            entries: gathered.settled.values().copied().collect(),
        };
        self.gathered.iter().map(finish).collect()
    }
}
