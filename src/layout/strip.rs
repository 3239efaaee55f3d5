//! The tables of the fast path: a byte for each day of a symbol, and a phase for each minute of it.

use super::{ProfileId, TrackId};
use crate::{
    model::{Clock, Mode, Period, Phase, SECONDS_PER_DAY, Table, Window, id::ids},
    names::SlotId,
};

ids! {
    StripId(u16);
    DayByte(u8);
}

/// Strips are stored in blocks of this many days, and equal blocks once.
pub(crate) const DAYS_PER_BLOCK: usize = 32;

pub(crate) const MINUTES_PER_DAY: usize = 1440;

/// The phase's byte for a minute that has an edge inside it, or is not covered.
pub(crate) const NO_PHASE: u8 = u8::MAX;

/// Where the ends of a minute's span are, as two places in a day's list of edges.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Ends(pub(crate) u8);

impl Ends {
    /// The place of the start of the closure that ends a day. A span has that of an earlier day.
    pub(crate) const DUSK: usize = 0;
    /// The place of the end of the closure that starts a day. A span has that of a later day.
    pub(crate) const DAWN: usize = Outline::LENGTH - 1;
    /// Those of a span that touches a midnight and is no closure.
    pub(crate) const UNKNOWN: Self = Self::new(Self::DAWN, Self::DUSK);

    pub(crate) const fn new(start: usize, end: usize) -> Self {
        Self((end << 4 | start) as u8)
    }

    #[inline(always)]
    pub(crate) const fn start(self) -> usize {
        (self.0 & 0xF) as usize
    }

    #[inline(always)]
    pub(crate) const fn end(self) -> usize {
        (self.0 >> 4) as usize
    }
}

impl StripId {
    /// The strip of which every byte is [`DayByte::SEARCH`].
    pub(crate) const SEARCH: Self = Self(0);
}

impl DayByte {
    pub(crate) const COUNT: usize = 1 << u8::BITS;
    pub(crate) const UNCOVERED: Self = Self(0);
    /// The day has no outline, and must be found through the track's runs and the symbol's life.
    pub(crate) const SEARCH: Self = Self(u8::MAX);
}

/// Where a symbol's days are: in one strip during a window of days, and in another outside it.
///
/// The day right after the window is in neither, since a symbol's last day may end early.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Shortcut {
    pub(crate) inside: StripId,
    pub(crate) outside: StripId,
    pub(crate) first_day: u16,
    pub(crate) days: u16,
    /// Of the day after the window. If it is [`ProfileId::UNCOVERED`], that day takes a search.
    pub(crate) last: ProfileId,
}

impl Shortcut {
    /// That of a slot whose instruments must be told apart by name.
    pub(crate) const NONE: Self = Self { days: 0, ..Self::whole(StripId::SEARCH) };

    #[inline]
    pub(crate) const fn whole(strip: StripId) -> Self {
        Self {
            inside: strip,
            outside: strip,
            first_day: 0,
            days: u16::MAX,
            last: ProfileId::UNCOVERED,
        }
    }

    /// Without `last`.
    pub(crate) fn to_bytes(self) -> [u8; 8] {
        let fields = [self.inside.0, self.outside.0, self.first_day, self.days];
        let bits = fields.iter().rfold(0, |bits, field| bits << 16 | u64::from(*field));
        bits.to_le_bytes()
    }

    #[inline(always)]
    const fn from_bytes([strips @ .., e, f, g, h]: &[u8; 8], last: ProfileId) -> Self {
        // Given two loads, the compiler would choose between their addresses, and only then load.
        let strips = u32::from_le_bytes(*strips);
        Self {
            inside: StripId(strips as u16),
            outside: StripId((strips >> 16) as u16),
            first_day: u16::from_le_bytes([*e, *f]),
            days: u16::from_le_bytes([*g, *h]),
            last,
        }
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Shortcuts {
    /// A [`Shortcut`] for each slot, as far as any has one, for one mode after another.
    pub(crate) bytes: Table<[u8; 8]>,
    /// The `last` of each. Few queries read it, so it would only crowd the cache among the rest.
    pub(crate) lasts: Table<[u8; 2]>,
    /// Where each mode's part starts, and how long it is.
    pub(crate) modes: [(u32, u32); Mode::ALL.len()],
}

impl Shortcuts {
    #[inline(always)]
    pub(crate) fn get(&self, slot: SlotId, mode: Mode) -> Option<Shortcut> {
        let (first, count) = self.modes[mode as usize];
        let index = first as usize + slot.index();
        let bytes = self.bytes.get(index).filter(|_| u32::from(slot.0) < count)?;
        let last = self.lasts.get(index).map(|last| ProfileId(u16::from_le_bytes(*last).into()));
        Some(Shortcut::from_bytes(bytes, last.unwrap_or(ProfileId::UNCOVERED)))
    }
}

/// The long lists are bytes, and not structures, since those take long to compile.
#[derive(Debug, Clone)]
pub(crate) struct Strips {
    /// By [`StripId`].
    pub(crate) entries: Table<StripEntry>,
    /// The block of each strip for the first days, then of each for the next.
    pub(crate) block_ids: Table<[u8; 2]>,
    /// Of [`DayByte`].
    pub(crate) blocks: Table<[u8; DAYS_PER_BLOCK]>,
    /// For each block, its [`DayBits`].
    pub(crate) day_bits: Table<[u8; 16]>,
    /// The first and the last day of each long stretch of equal bytes, strip by strip and in order.
    pub(crate) lulls: Table<[u16; 2]>,
    /// For each minute of a day, its place in `minutes`.
    pub(crate) minute_ids: [[u8; 2]; MINUTES_PER_DAY],
    /// The phase for each [`DayByte`], and then the [`Ends`] for each. Equal minutes share an entry.
    pub(crate) minutes: Table<[u8; 2 * DayByte::COUNT]>,
    /// By [`DayByte`], the seconds to which [`Ends`] point, in four bytes each.
    pub(crate) edges: Table<[u8; 4 * Outline::LENGTH]>,
    /// By [`DayByte`].
    pub(crate) outlines: Table<Outline>,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct StripEntry {
    /// A track that has the market and the calendars of all its days, if there is one.
    pub(crate) kin: Option<TrackId>,
    /// The start and the end of its part of the lulls.
    pub(crate) lulls: [u32; 2],
}

/// A bit for each day of a block, from the lowest. A day that takes a search is both `trading` and
/// `unknown`.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct DayBits {
    pub(crate) trading: u32,
    pub(crate) unknown: u32,
    /// From one midnight to the next.
    pub(crate) closed: u32,
    /// The same from the highest bit. Many processors count a word's low zeros faster than its high.
    pub(crate) closed_backwards: u32,
}

impl DayBits {
    pub(crate) fn to_bytes(self) -> [u8; 16] {
        let words =
            [self.trading, self.unknown, self.closed, self.closed_backwards].map(u32::to_le_bytes);
        std::array::from_fn(|index| words.as_flattened()[index])
    }

    #[inline(always)]
    pub(crate) const fn from_bytes(
        [a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p]: &[u8; 16],
    ) -> Self {
        Self {
            trading: u32::from_le_bytes([*a, *b, *c, *d]),
            unknown: u32::from_le_bytes([*e, *f, *g, *h]),
            closed: u32::from_le_bytes([*i, *j, *k, *l]),
            closed_backwards: u32::from_le_bytes([*m, *n, *o, *p]),
        }
    }
}

/// The edges of a profile in a list of fixed length, which can be searched without a branch.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Outline {
    pub(crate) profile: ProfileId,
    /// In seconds, and then the end of the day until the list is full. Every processor's vectors can
    /// compare signed integers.
    pub(crate) starts: [i32; Self::LENGTH],
    pub(crate) phases: [Phase; Self::LENGTH],
    /// The place of the day's last period.
    pub(crate) last: u8,
}

impl Outline {
    pub(crate) const LENGTH: usize = 16;

    /// There is none on a day that is not covered.
    #[inline(always)]
    pub(crate) fn period_at(&self, time: Clock) -> Option<Period> {
        let ahead: u32 = self.starts.iter().map(|start| u32::from(*start > time.0 as i32)).sum();
        self.period((Self::LENGTH - 1).wrapping_sub(ahead as usize))
    }

    #[inline(always)]
    pub(crate) fn period(&self, index: usize) -> Option<Period> {
        let (start, end) = (*self.starts.get(index)? as u32, *self.starts.get(index + 1)? as u32);
        let window = Window { start: Clock(start), end: Clock(end) };
        (start < SECONDS_PER_DAY).then_some(Period { window, phase: *self.phases.get(index)? })
    }
}
