//! The packed form of a schedule: what the compiler writes and the queries read.
//!
//! A lookup goes `days` and `instruments` -> `tracks` -> `cells` -> `minutes`, and only in a minute
//! with an edge inside it on to `profiles`. The other tables serve the detailed queries.

use time::Date;

use crate::model::{
    Amendment, Buckets, Calendar, Coverage, Document, Hours, InlineName, InstrumentId, Market,
    Mode, Offer, PerCutOff, PerMarket, Source, Symbols, Table, Terms, Text, id::ids,
};

ids! {
    TrackId(u16);
    RowId(u32);
    TermsId(u32);
    LinkId(u32);
    AmendmentId(u16);
    DocumentId(u16);
}

pub(crate) const MINUTES_PER_DAY: usize = 1440;

/// A profile, by where its bytes start in `minutes`, which spares each query a multiplication.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ProfileId(pub(crate) u32);

impl ProfileId {
    pub(crate) const fn new(index: usize) -> Self {
        Self((index * MINUTES_PER_DAY) as u32)
    }

    #[inline]
    pub(crate) const fn index(self) -> usize {
        (self.0 / MINUTES_PER_DAY as u32) as usize
    }
}

/// A minute's byte is its phase, or this plus the index of the edge in force when it starts.
pub(crate) const SPLIT_MINUTE: u8 = 16;

#[derive(Debug, Clone)]
pub(crate) struct Tables {
    /// The Unix time of Moscow midnight on `first_day`.
    pub(crate) origin: i64,
    pub(crate) first_day: Date,
    pub(crate) days: Table<DayEntry>,
    /// The bundled ones; one that stands for any that only another schedule knows; the added ones.
    pub(crate) instruments: Table<InstrumentEntry>,
    pub(crate) tracks: Table<Track>,
    pub(crate) cells: Table<Cell>,
    /// [`MINUTES_PER_DAY`] bytes for each profile.
    pub(crate) minutes: Table<u8>,
    pub(crate) profiles: Table<Hours>,

    pub(crate) added: Added,
    pub(crate) symbols: Symbols,

    pub(crate) eras: Table<Era>,
    /// The row of each cell. It is past the end of `rows` where the era is not covered.
    pub(crate) cell_rows: Table<RowId>,
    pub(crate) rows: Table<Row>,
    pub(crate) terms: Table<Terms>,
    pub(crate) links: Table<Link>,
    pub(crate) amendments: Table<Amendment>,
    pub(crate) documents: Table<Document>,
    /// In the order of their bits.
    pub(crate) calendars: Table<Calendar>,
    pub(crate) sources: Table<Source>,
    pub(crate) coverage: PerMarket<Coverage>,
    /// A hash of the data that went in.
    pub(crate) fingerprint: u64,
}

/// The names of the instruments that overlays add, in their order.
#[derive(Debug, Clone)]
pub(crate) struct Added {
    pub(crate) names: Table<InlineName>,
    pub(crate) buckets: Buckets,
}

/// A set of calendars, placed so that it can be tested against a [`DayEntry`] as it is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct CalendarSet(pub(crate) u64);

impl CalendarSet {
    pub(crate) const fn only(calendar: usize) -> Self {
        Self(1 << (u16::BITS as usize + calendar))
    }

    pub(crate) const fn contains(self, calendar: usize) -> bool {
        self.0 & Self::only(calendar).0 != 0
    }
}

/// A day's era in the low 16 bits, and above them the calendars that are shut on it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct DayEntry(pub(crate) u64);

impl DayEntry {
    #[inline]
    pub(crate) const fn era(self) -> usize {
        self.0 as u16 as usize
    }

    #[inline]
    pub(crate) const fn shuts(self, calendars: CalendarSet) -> bool {
        self.0 & calendars.0 != 0
    }
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct InstrumentEntry {
    pub(crate) market: Market,
    pub(crate) tracks: [TrackId; Mode::ALL.len()],
}

/// The whole history of an instrument in one mode. Many share one.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Track {
    pub(crate) calendars: CalendarSet,
    /// Where its cells start; there is one for each era.
    pub(crate) first_cell: u32,
}

/// A track in one era.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Cell {
    /// For an open day, then for a day that a calendar shuts: an index costs less than a branch.
    pub(crate) profiles: [ProfileId; 2],
}

/// A run of days in which no edition, amendment or coverage starts or ends.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Era {
    /// Indexes into `days`: the first day, and the first day of the next era.
    pub(crate) first_day: u32,
    pub(crate) end_day: u32,
    /// What any row offers. A request for another time is an error.
    pub(crate) offers: PerCutOff<Offer>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Status {
    Active,
    Suspended,
    NotListed,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Row {
    pub(crate) status: Status,
    pub(crate) terms: TermsId,
    pub(crate) document: DocumentId,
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

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct BoardEntry {
    pub(crate) id: Text,
    pub(crate) market: Market,
    /// The one class of shares that it takes.
    pub(crate) class: Option<InstrumentId>,
    pub(crate) modes: Table<Mode>,
    /// Instruments that trade on this board in another mode.
    pub(crate) exceptions: Table<(InstrumentId, Mode)>,
}
