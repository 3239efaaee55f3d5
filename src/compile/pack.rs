//! From resolved histories to the tables that queries read.

use std::collections::{BTreeSet, HashMap};

use super::{
    Result,
    intern::Interner,
    limits,
    plan::{DayIndex, Plan},
    read::grammar::offer_of,
    resolve::{Resolver, Run},
    validate::Usage,
};
use crate::{
    layout::{
        Added, CalendarSet, Cell, Era, InstrumentEntry, MINUTES_PER_DAY, Row, RowId, SPLIT_MINUTE,
        Status, Tables, TermsId, Track, TrackId,
    },
    model::{
        Buckets, CalendarKind, Clock, CutOff, Hours, InlineName, MOSCOW, Market, Mode, Offer,
        PerCutOff, Terms,
    },
};

/// A track before its cells are laid out.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Timeline {
    market: Market,
    calendars: CalendarSet,
    runs: Vec<Run>,
}

struct Packer<'a> {
    plan: &'a Plan<'a>,
    resolver: Resolver<'a>,
    usage: Usage<'a>,
    timelines: Interner<Timeline>,
    tracks: HashMap<(usize, Vec<CalendarKind>), TrackId>,
}

pub(crate) fn pack(plan: &Plan<'_>, fingerprint: u64) -> Result<Tables> {
    let mut packer = Packer {
        plan,
        resolver: Resolver::new(plan),
        usage: Usage::new(plan),
        timelines: Interner::default(),
        tracks: HashMap::new(),
    };
    let stranger = packer.never_listed(Market::Fx)?;
    let mut instruments = packer.instruments()?;
    let registry = &plan.sources.registry;
    let bundled = registry.bundled.unwrap_or_default();
    instruments.insert(bundled, stranger);
    packer.usage.check()?;

    let Packer { resolver, timelines, .. } = packer;
    let starts = era_starts(plan, &timelines.values);
    limits::CELLS.check(starts.len() * timelines.values.len(), plan.place)?;
    let mut rows = Interner::default();
    let (mut tracks, mut cells) = (Vec::new(), Vec::new());
    for timeline in &timelines.values {
        tracks.push(Track { calendars: timeline.calendars, first_cell: cells.len() as u32 });
        push_cells(&mut cells, plan, timeline, &starts, &mut rows);
    }
    let (cells, cell_rows): (Vec<_>, Vec<_>) = cells.into_iter().unzip();
    let eras = eras(plan, &starts, &cell_rows, &rows.values, &resolver.terms.values)?;
    let mut days = plan.days.clone();
    for (index, era) in eras.iter().enumerate() {
        days[era.first_day as usize..era.end_day as usize]
            .iter_mut()
            .for_each(|day| day.0 |= index as u64);
    }

    let added = registry.instruments.iter().skip(bundled);
    let names: Vec<_> = added.filter_map(|instrument| InlineName::new(&instrument.name)).collect();
    Ok(Tables {
        origin: plan.first_day.midnight().assume_offset(MOSCOW).unix_timestamp(),
        first_day: plan.first_day,
        days: days.into(),
        instruments: instruments.into(),
        tracks: tracks.into(),
        cells: cells.into(),
        minutes: resolver.profiles.values.iter().flat_map(minutes).collect(),
        profiles: resolver.profiles.values.into(),
        added: Added {
            buckets: buckets(names.iter().map(|name| name.hash())),
            names: names.into(),
        },
        symbols: registry.symbols(),
        eras: eras.into(),
        cell_rows: cell_rows.into(),
        rows: rows.values.into(),
        terms: resolver.terms.values.into(),
        links: resolver.links.values.into(),
        amendments: resolver.amendments.values.into(),
        documents: plan.editions.iter().map(|edition| edition.document.clone()).collect(),
        calendars: plan.calendars.clone().into(),
        sources: plan.sources.calendars.sources.values.clone().into(),
        coverage: plan.coverage,
        fingerprint,
    })
}

impl Packer<'_> {
    fn instruments(&mut self) -> Result<Vec<InstrumentEntry>> {
        let plan = self.plan;
        let registry = &plan.sources.registry;
        let blanks = [self.never_listed(Market::Fx)?, self.never_listed(Market::Shares)?];
        let mut entries = Vec::new();
        for (id, instrument) in registry.iter() {
            let selects = |index: &usize| plan.changes[*index].selector.selects(id, instrument);
            let changes: Vec<_> = (0..plan.changes.len()).filter(selects).collect();
            let mut entry = blanks[instrument.market() as usize];
            for &mode in entry.market.modes() {
                let history = self.resolver.row(id, mode, &changes)?;
                let kinds = registry.calendars(instrument, mode);
                self.usage.note_changes(id, &self.resolver.histories[history], plan.set_of(&kinds));
                entry.tracks[mode as usize] = self.track(history, kinds);
            }
            entries.push(entry);
        }
        Ok(entries)
    }

    fn never_listed(&mut self, market: Market) -> Result<InstrumentEntry> {
        let history = self.resolver.never_listed(market)?;
        Ok(InstrumentEntry { market, tracks: [self.track(history, Vec::new()); Mode::ALL.len()] })
    }

    fn track(&mut self, history: usize, kinds: Vec<CalendarKind>) -> TrackId {
        *self.tracks.entry((history, kinds)).or_insert_with_key(|(_, kinds)| {
            let history = &self.resolver.histories[history];
            self.usage.note_calendars(history, kinds);
            let trades = history.runs.iter().any(|run| run.row.status == Status::Active);
            let calendars = self.plan.set_of(if trades { kinds } else { &[] });
            let timeline =
                Timeline { market: history.market, calendars, runs: history.runs.clone() };
            TrackId(self.timelines.index(&timeline) as u16)
        })
    }
}

fn era_starts(plan: &Plan<'_>, timelines: &[Timeline]) -> Vec<DayIndex> {
    let runs = timelines.iter().flat_map(|timeline| &timeline.runs).map(|run| run.first_day);
    let ends = Market::ALL.iter().map(|market| plan.covered(*market).end);
    let starts = runs.chain(ends).filter(|day| (*day as usize) < plan.days.len());
    starts.collect::<BTreeSet<_>>().into_iter().collect()
}

fn push_cells(
    cells: &mut Vec<(Cell, RowId)>,
    plan: &Plan<'_>,
    timeline: &Timeline,
    starts: &[DayIndex],
    rows: &mut Interner<Row>,
) {
    let uncovered = (Cell { profiles: [Resolver::UNCOVERED; 2] }, RowId(u32::MAX));
    let end = plan.covered(timeline.market).end;
    let mut runs = timeline.runs.iter().peekable();
    let mut cell = uncovered;
    for &day in starts {
        if let Some(Run { row, profile, .. }) = runs.next_if(|run| run.first_day == day) {
            let shut = if row.status == Status::Active { Resolver::CLOSED } else { *profile };
            cell = (Cell { profiles: [*profile, shut] }, RowId(rows.index(row) as u32));
        }
        cells.push(if day < end { cell } else { uncovered });
    }
}

fn eras(
    plan: &Plan<'_>,
    starts: &[DayIndex],
    cell_rows: &[RowId],
    rows: &[Row],
    terms: &[Terms],
) -> Result<Vec<Era>> {
    let ends = starts.iter().copied().skip(1).chain([plan.days.len() as DayIndex]);
    let era = |(index, (&first_day, end_day))| {
        let cells = cell_rows.iter().skip(index).step_by(starts.len());
        let mut used: Vec<TermsId> =
            cells.filter_map(|row: &RowId| Some(rows.get(row.index())?.terms)).collect();
        used.sort_unstable();
        used.dedup();
        let mut offers = PerCutOff::all(Offer::NONE);
        for &kind in CutOff::ALL {
            let slots = used.iter().flat_map(|id| terms[id.index()].offers.of(kind).slots());
            *offers.of_mut(kind) = offer_of(slots.collect()).map_err(|it| it.at(plan.place))?;
        }
        Ok(Era { first_day, end_day, offers })
    };
    starts.iter().zip(ends).enumerate().map(era).collect()
}

fn minutes(hours: &Hours) -> [u8; MINUTES_PER_DAY] {
    let mut bytes = [SPLIT_MINUTE; MINUTES_PER_DAY];
    for (index, period) in (0..).map_while(|index| Some((index, hours.period(index)?))) {
        let (Clock(start), Clock(end)) = (period.window.start, period.window.end);
        // The minutes that start in this period. Only the last can outlast it.
        for minute in start.div_ceil(60)..end.div_ceil(60) {
            let is_whole = (minute + 1) * 60 <= end;
            bytes[minute as usize] =
                if is_whole { period.phase as u8 } else { SPLIT_MINUTE + index as u8 };
        }
    }
    bytes
}

/// An open-addressing index over a list, at most a quarter full.
pub(crate) fn buckets(hashes: impl ExactSizeIterator<Item = usize>) -> Buckets {
    let mut buckets = vec![Buckets::EMPTY; (hashes.len() * 4).next_power_of_two()];
    let mask = buckets.len() - 1;
    for (index, hash) in hashes.enumerate() {
        let mut bucket = hash & mask;
        while buckets[bucket] != Buckets::EMPTY {
            bucket = (bucket + 1) & mask;
        }
        buckets[bucket] = index as u16;
    }
    Buckets(buckets.into())
}
