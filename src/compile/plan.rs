//! Which editions and amendments a schedule uses, and on which of its days.

use std::ops::{Range, RangeInclusive};

use time::Date;

use super::{
    DataError, Place, Result, View,
    sources::{Change, Edition, End, Layer, Sources},
};
use crate::{
    layout::{CalendarSet, DayEntry, DayIndex, OfferedId},
    model::{Calendar, CalendarKind, Coverage, Evidence, Market, PerMarket, ShortDate, dates_from},
    names::SlotId,
};

pub(crate) struct Plan<'a> {
    pub(crate) sources: &'a Sources,
    /// Where to report a fault that belongs to no one line.
    pub(crate) place: &'a Place,
    pub(crate) first_day: Date,
    pub(crate) coverage: PerMarket<Coverage>,
    pub(crate) calendars: Vec<Calendar>,
    /// What the calendars say of each day. What is on offer is added later.
    pub(crate) days: Vec<DayEntry>,
    /// In the order in which they take effect.
    pub(crate) editions: Vec<&'a Edition>,
    /// The edition that is read as printed, and so holds from the first day in every market.
    printed: Option<&'a Edition>,
    pub(crate) changes: Vec<&'a Change>,
    /// The first layer whose amendments and lives it uses.
    pub(crate) since: Layer,
}

impl<'a> Plan<'a> {
    pub(crate) fn new(sources: &'a Sources, view: &View, place: &'a Place) -> Result<Self> {
        let (printed, since) = match view {
            View::Operated => (None, Layer(0)),
            View::Printed { edition, since } => {
                let unknown = || place.error(format!("there is no edition {edition}"), "add it");
                (Some(&**sources.edition(edition).ok_or_else(unknown)?), *since)
            }
        };
        let later = sources.editions.iter().map(|edition| &**edition).filter(|edition| {
            edition.layer >= since && !printed.is_some_and(|it| std::ptr::eq(it, *edition))
        });
        let calendars = all_calendars(sources, place)?;
        if let Some(market) = Market::ALL.iter().find(|it| !sources.coverage.contains_key(it)) {
            let problem = format!("the {market} market has no coverage");
            return Err(place.error(problem, "add [[coverage]]"));
        }
        let coverage = PerMarket::from_fn(|market| coverage(sources, &calendars, market, printed));
        let covered = || coverage.0.iter().filter(|it| it.first <= it.last);
        let first_day = covered().fold(Date::MAX, |first, it| first.min(it.first));
        let last_day = covered().fold(Date::MIN, |last, it| last.max(it.last));
        Ok(Self {
            sources,
            place,
            first_day,
            coverage,
            days: day_entries(&calendars, first_day, last_day),
            calendars,
            editions: printed.into_iter().chain(later).collect(),
            printed,
            since,
            changes: sources
                .changes
                .iter()
                .map(|it| &**it)
                .filter(|it| it.layer >= since)
                .collect(),
        })
    }

    /// Warns of covered days that no edition reaches, and of new editions that reach no covered day.
    pub(crate) fn misfits(&self, market: Market) -> Vec<DataError> {
        let (Coverage { first, last, .. }, mut warnings) = (self.coverage[market], Vec::new());
        let editions = || self.editions.iter().filter(|it| it.document.market == market);
        // A market that the crate has no edition of is made of amendments alone.
        let start = self.starts(market).first().map(|(day, _)| *day);
        if editions().any(|it| it.layer == Layer(0)) && start > Some(self.day(first)) {
            let problem = format!("no {market} edition is in force on {first}");
            let remedy = "its rows are not covered until one is; add an earlier edition";
            warnings.push(self.coverage_place(market).error(problem, remedy));
        }
        for late in editions().filter(|it| it.document.in_force_from > last) {
            let problem = format!("this edition starts after the coverage, which ends on {last}");
            warnings.extend(
                self.is_newest(late.layer)
                    .then(|| late.place.error(problem, "extend it with [[coverage]]")),
            );
        }
        warnings
    }

    /// Where to report a fault of a market's coverage: at its table, if the newest layer has one.
    pub(crate) fn coverage_place(&self, market: Market) -> &Place {
        let covered = &self.sources.coverage[&market];
        if self.is_newest(covered.layer) { &covered.place } else { self.place }
    }

    /// A date before the first day counts as the first day.
    pub(crate) fn day(&self, date: Date) -> DayIndex {
        (date - self.first_day).whole_days().max(0) as DayIndex
    }

    pub(crate) fn date(&self, day: DayIndex) -> Date {
        self.first_day + time::SignedDuration::days(day.into())
    }

    pub(crate) fn covered(&self, market: Market) -> Range<DayIndex> {
        self.between(self.coverage[market].first, self.coverage[market].last)
    }

    fn between(&self, first: Date, last: Date) -> Range<DayIndex> {
        if first <= last { self.day(first)..self.day(last) + 1 } else { 0..0 }
    }

    /// The day on which each edition of a market starts, with its index in `editions`.
    pub(crate) fn starts(&self, market: Market) -> Vec<(DayIndex, usize)> {
        let start = |(index, edition): (usize, &&Edition)| match self.printed {
            Some(_) if index == 0 => Some((0, index)),
            _ if edition.document.market != market => None,
            _ => Some((self.day(edition.document.in_force_from), index)),
        };
        self.editions.iter().enumerate().filter_map(start).collect()
    }

    /// The last date on which a change applies in a market.
    pub(crate) fn last_date(&self, change: &Change, market: Market) -> Option<Date> {
        let document = match &change.end {
            End::Never => return None,
            End::After(date) => return Some(*date),
            End::Edition(name) => &self.sources.edition(name)?.document,
            End::NextEdition => (self.sources.editions.iter().map(|edition| &edition.document))
                .find(|it| it.market == market && it.in_force_from > change.first)?,
        };
        document.in_force_from.previous_day()
    }

    /// The covered days on which a change applies in a market.
    pub(crate) fn days_of(&self, change: &Change, market: Market) -> Range<DayIndex> {
        let Coverage { first, last, .. } = self.coverage[market];
        let first = first.max(change.first);
        let last = self.last_date(change, market).map_or(last, |date| date.min(last));
        self.between(first, last)
    }

    /// Whether a change is of the newest layer. Only that is audited: an overlay may rightly leave
    /// an older amendment idle.
    pub(crate) fn is_new(&self, change: &Change) -> bool {
        self.is_newest(change.layer)
    }

    fn is_newest(&self, layer: Layer) -> bool {
        Layer(layer.0 + 1) == self.sources.next_layer
    }

    /// Whether no overlay has been laid.
    pub(crate) fn is_bundled(&self) -> bool {
        self.is_newest(Layer(0))
    }

    /// The market that a slot has in the bundled data. The stranger's has none.
    pub(crate) fn bundled_market(&self, slot: SlotId) -> Option<Market> {
        let registry = &self.sources.registry;
        let class = registry.tickers.slots.occupant(slot)?.class;
        registry.bundled.as_ref()?.markets.get(class.index()).copied()
    }

    /// The days of a range that lie within some dates.
    pub(crate) fn within(
        &self,
        days: Range<DayIndex>,
        dates: &RangeInclusive<ShortDate>,
    ) -> Range<DayIndex> {
        let dates = self.between(dates.start().get().max(self.first_day), dates.end().get());
        days.start.max(dates.start)..days.end.min(dates.end)
    }

    pub(crate) fn short_date(&self, day: DayIndex) -> ShortDate {
        ShortDate::new(self.first_day).plus(day as i32)
    }

    /// The calendar of a market's regular days.
    pub(crate) fn exchange_calendar(&self, market: Market) -> Option<&Calendar> {
        self.calendars.iter().find(|it| it.kind == CalendarKind::Exchange(market))
    }

    pub(crate) fn set_of(&self, kinds: &[CalendarKind]) -> CalendarSet {
        let members = self.calendars.iter().enumerate().filter(|(_, it)| kinds.contains(&it.kind));
        CalendarSet(members.map(|(index, _)| CalendarSet::only(index).0).sum())
    }
}

/// With an empty one for each that a row could heed and no file gives, so that its days are unknown.
fn all_calendars(sources: &Sources, place: &Place) -> Result<Vec<Calendar>> {
    let (registry, mut calendars) = (&sources.registry, sources.calendars.clone());
    for (_, instrument) in registry.iter() {
        let market = instrument.kind.market;
        let modes = market.modes().iter().flat_map(|mode| registry.calendars(instrument, *mode));
        let mut kinds =
            modes.chain([CalendarKind::Business, CalendarKind::WeekendSessions(market)]);
        kinds.try_for_each(|kind| calendars.require(kind, place))?;
    }
    Ok(calendars.finish())
}

fn coverage(
    sources: &Sources,
    calendars: &[Calendar],
    market: Market,
    printed: Option<&Edition>,
) -> Coverage {
    let covered = &sources.coverage[&market];
    let (mut first, mut last) =
        if printed.is_some() { &covered.printed } else { &covered.operated }.clone().into_inner();
    // An overlay's edition may list a currency whose calendar starts only with it.
    if let Some(added) = printed.filter(|it| it.layer > Layer(0) && it.document.market == market) {
        first = added.document.in_force_from.clamp(first, last);
    }
    if printed.is_some() && sources.editions.iter().all(|it| it.document.market != market) {
        last = first.previous_day().unwrap_or(first);
    }
    let exchange = calendars.iter().find(|it| it.kind == CalendarKind::Exchange(market));
    let is_confirmed = |date: &Date| {
        let source = exchange.and_then(|calendar| calendar.stretch(*date)).map(|it| it.source);
        source.is_some_and(|id| {
            sources.calendars.sources.values[id.index()].evidence < Evidence::Inferred
        })
    };
    let unconfirmed =
        dates_from(first).take_while(|date| *date <= last).find(|it| !is_confirmed(it));
    Coverage {
        market,
        first,
        last,
        hours_confirmed: if printed.is_some() { last } else { covered.hours_confirmed },
        calendar_confirmed: unconfirmed.and_then(Date::previous_day).unwrap_or(last),
    }
}

fn day_entries(calendars: &[Calendar], first: Date, last: Date) -> Vec<DayEntry> {
    let bits = || calendars.iter().enumerate().map(|(index, it)| (CalendarSet::only(index).0, it));
    let is_exchange = |kind| matches!(kind, CalendarKind::Exchange(_));
    let ordinary = |date| DayEntry {
        shut: CalendarSet(
            bits().filter(|(_, it)| it.kind.usually_shuts(date)).map(|it| it.0).sum(),
        ),
        named: CalendarSet(bits().filter(|(_, it)| !is_exchange(it.kind)).map(|it| it.0).sum()),
        unknown: CalendarSet(bits().map(|(bit, _)| bit).sum()),
        offered: OfferedId(0),
    };
    let week: Vec<_> = dates_from(first).take(7).map(ordinary).collect();
    let index = |date: Date| (date - first).whole_days().max(0) as usize;
    let mut days: Vec<_> = week.into_iter().cycle().take(index(last) + 1).collect();
    for (bit, calendar) in bits() {
        for stretch in calendar.stretches.iter().filter(|it| first <= it.last && it.first <= last) {
            let reached = &mut days[index(stretch.first)..=index(stretch.last.min(last))];
            reached.iter_mut().for_each(|day| day.unknown.0 &= !bit);
        }
        for entry in calendar.entries.iter().filter(|entry| (first..=last).contains(&entry.date)) {
            let DayEntry { shut, named, unknown, .. } = &mut days[index(entry.date)];
            shut.0 = if entry.shut { shut.0 | bit } else { shut.0 & !bit };
            named.0 |= bit;
            unknown.0 &= !bit;
        }
    }
    days
}
