//! Stores a byte for each day of each distinct history, in blocks that are shared.

use std::collections::HashMap;

use crate::{
    compile::intern::Interner,
    layout::{
        CalendarSet, DAYS_PER_BLOCK, DayBits, DayByte, Ends, MINUTES_PER_DAY, NO_PHASE, Outline,
        Profile, ProfileId, StripEntry, StripId, Strips, Track, TrackId,
    },
    model::{Clock, Hours, Market, Period, Phase, SECONDS_PER_DAY},
};

/// What tracks must have in common to share a strip.
type Kinship = (Market, CalendarSet);

/// So many equal days in a row, or more, are a lull, which a walk passes in one step.
const SHORTEST_LULL: usize = 8;

/// Past this, further histories get no strip of their own, and each of their days takes a search.
const MOST_BLOCK_IDS: usize = 16 << 20;

pub(super) struct StripStore {
    days: usize,
    blocks: Interner<[u8; DAYS_PER_BLOCK]>,
    strips: Interner<(Vec<u16>, Option<Kinship>)>,
    entries: Vec<StripEntry>,
    lulls: Vec<[u16; 2]>,
    bytes: HashMap<ProfileId, DayByte>,
    outlines: Vec<Outline>,
    /// Whether any profile or strip found no room.
    pub(super) has_overflowed: bool,
}

impl StripStore {
    pub(super) fn new(days: usize, profiles: &[Profile]) -> Self {
        let mut store = Self {
            days: days.next_multiple_of(DAYS_PER_BLOCK),
            blocks: Interner::default(),
            strips: Interner::default(),
            entries: Vec::new(),
            lulls: Vec::new(),
            bytes: HashMap::new(),
            outlines: Vec::new(),
            has_overflowed: false,
        };
        // In the order of the constants of `DayByte` and `StripId`.
        store.byte(ProfileId::UNCOVERED, profiles);
        store.store(&vec![DayByte::SEARCH.0; store.days], None);
        store
    }

    /// The bytes of a strip that covers no day.
    pub(super) fn blank(&self) -> Vec<u8> {
        vec![DayByte::UNCOVERED.0; self.days]
    }

    pub(super) fn byte(&mut self, id: ProfileId, profiles: &[Profile]) -> DayByte {
        *self.bytes.entry(id).or_insert_with(|| {
            let (edges, next) = (&profiles[id.index()].hours.edges, self.outlines.len());
            if next == DayByte::SEARCH.index() || edges.len() >= Outline::LENGTH {
                self.has_overflowed = true;
                return DayByte::SEARCH;
            }
            let last = edges.len().saturating_sub(1);
            self.outlines.push(Outline {
                profile: id,
                starts: std::array::from_fn(|at| {
                    edges.get(at).map_or(SECONDS_PER_DAY, |it| it.start.0) as i32
                }),
                phases: std::array::from_fn(|at| {
                    edges.get(at).map_or(Phase::Closed, |it| it.phase)
                }),
                last: last as u8,
            });
            DayByte(next as u8)
        })
    }

    /// Give the track if all the days are its own.
    pub(super) fn store(&mut self, bytes: &[u8], kin: Option<(TrackId, &Track)>) -> StripId {
        let (blocks, most) = (bytes.as_chunks().0, usize::from(u16::MAX));
        let strips = self.strips.values.len();
        if self.blocks.values.len() + blocks.len() > most
            || strips == most
            || strips * blocks.len() > MOST_BLOCK_IDS
        {
            self.has_overflowed = true;
            return StripId::SEARCH;
        }
        let ids = blocks.iter().map(|block| self.blocks.index(block) as u16).collect();
        let id = self.strips.index(&(ids, kin.map(|(_, it)| (it.market, it.calendars))));
        if id == self.entries.len() {
            let start = self.lulls.len() as u32;
            self.add_lulls(bytes);
            let lulls = [start, self.lulls.len() as u32];
            self.entries.push(StripEntry { kin: kin.map(|(id, _)| id), lulls });
        }
        StripId(id as u16)
    }

    fn add_lulls(&mut self, bytes: &[u8]) {
        let mut first = 0;
        for alike in bytes.chunk_by(u8::eq) {
            let has_hours = ![DayByte::SEARCH, DayByte::UNCOVERED].contains(&DayByte(alike[0]));
            if has_hours && alike.len() >= SHORTEST_LULL {
                self.lulls.push([first, first + alike.len() - 1].map(|day| day as u16));
            }
            first += alike.len();
        }
    }

    pub(super) fn finish(self, profiles: &[Profile]) -> Strips {
        let mut block_ids = Vec::new();
        for block in 0..self.days / DAYS_PER_BLOCK {
            block_ids.extend(self.strips.values.iter().map(|(ids, _)| ids[block].to_le_bytes()));
        }
        let hours: Vec<_> =
            self.outlines.iter().map(|it| &profiles[it.profile.index()].hours).collect();
        let (minute_ids, minutes) = minutes(&hours);
        Strips {
            entries: self.entries.into(),
            block_ids: block_ids.into(),
            day_bits: self.blocks.values.iter().map(|it| day_bits(it, &hours).to_bytes()).collect(),
            blocks: self.blocks.values.into(),
            lulls: self.lulls.into(),
            minute_ids,
            minutes: minutes.into(),
            edges: hours.into_iter().map(edges).collect(),
            outlines: self.outlines.into(),
        }
    }
}

/// The hours are by [`DayByte`].
fn day_bits(block: &[u8], hours: &[&Hours]) -> DayBits {
    let mut bits = DayBits::default();
    for (day, &byte) in block.iter().enumerate() {
        let hours = hours.get(usize::from(byte));
        let edges = hours.map_or(&[][..], |hours| &hours.edges);
        bits.trading |= u32::from(hours.is_none_or(|hours| hours.open.0 > 0)) << day;
        bits.unknown |= u32::from(edges.is_empty()) << day;
        bits.closed |= u32::from(matches!(edges, [only] if only.phase == Phase::Closed)) << day;
    }
    DayBits { closed_backwards: bits.closed.reverse_bits(), ..bits }
}

/// The hours are by [`DayByte`].
fn minutes(hours: &[&Hours]) -> ([[u8; 2]; MINUTES_PER_DAY], Vec<[u8; 2 * DayByte::COUNT]>) {
    let mut all = vec![[NO_PHASE; 2 * DayByte::COUNT]; MINUTES_PER_DAY];
    for (byte, hours) in hours.iter().enumerate() {
        for (index, Period { window, phase }) in all_periods(hours).enumerate() {
            let (is_first, is_last) = (window.start == Clock::START, window.end == Clock::END);
            let ends = if (is_first || is_last) && phase != Phase::Closed {
                Ends::UNKNOWN
            } else {
                Ends::new(index, if is_last { Ends::DAWN } else { index + 1 })
            };
            let whole = window.start.0.div_ceil(60) as usize..window.end.0 as usize / 60;
            for minute in all.get_mut(whole).unwrap_or_default() {
                (minute[byte], minute[DayByte::COUNT + byte]) = (phase as u8, ends.0);
            }
        }
    }
    let mut id = 0_u16;
    let ids = std::array::from_fn(|minute| {
        id += u16::from(all[minute] != all[minute.saturating_sub(1)]);
        id.to_le_bytes()
    });
    all.dedup();
    (ids, all)
}

fn edges(hours: &Hours) -> [u8; 4 * Outline::LENGTH] {
    let night = |period: Option<Period>| period.filter(|it| it.phase == Phase::Closed);
    let mut times = [Clock::END; Outline::LENGTH];
    times.iter_mut().zip(hours.edges.iter()).for_each(|(time, edge)| *time = edge.start);
    times[Ends::DUSK] = night(all_periods(hours).last()).map_or(Clock::END, |it| it.window.start);
    times[Ends::DAWN] = night(hours.period(0)).map_or(Clock::START, |it| it.window.end);
    let times = times.map(|time| time.0.to_le_bytes());
    std::array::from_fn(|index| times.as_flattened()[index])
}

/// With the closures.
fn all_periods(hours: &Hours) -> impl Iterator<Item = Period> {
    (0..).map_while(|index| hours.period(index))
}
