//! The packed form of a schedule: what the compiler writes and the queries read.
//!
//! A lookup goes `shortcuts` -> `day_profiles` -> `slices`. The other tables serve the detailed
//! queries. The build script compiles this module too.

mod day;
pub(crate) mod index;
mod names;
mod track;

use time::Date;

pub(crate) use day::{CalendarSet, DayEntry, DayEntryId, DayState, Offered, OfferedId};
pub(crate) use index::Index;
pub(crate) use names::{
    BoardEntry, Form, Handle, Lexicon, Meaning, OpenTo, Role, Symbols, TickerSuffix, Underlying,
    Variant, VariantKind, Venue,
};
pub(crate) use track::{
    AmendmentId, DayIndex, DocumentId, Link, LinkId, Profile, ProfileId, Row, RowId, Ruling, Run,
    Status, TermsId, Track, TrackId,
};

use crate::model::{
    Amendment, Calendar, CalendarKind, Coverage, Document, Evidence, Holiday, InstrumentId, Market,
    Mode, PerMarket, Source, Table, Terms, id::ids,
};

ids! {
    ValueRuleId(u16);
}

/// A day is cut into slices of about 42 seconds. With a power of two, finding one takes a shift.
pub(crate) const SLICES_PER_DAY: usize = 2048;

/// The byte of a slice that has an edge inside it, or is not covered. Any other is its phase.
pub(crate) const SPLIT_SLICE: u8 = u8::MAX;

/// Past the end of `day_profiles`. It marks a slot whose instruments must be told apart by name.
pub(crate) const NO_SHORTCUT: u32 = u32::MAX;

#[derive(Debug, Clone)]
pub(crate) struct Tables {
    /// The Unix time of Moscow midnight on `first_day`.
    pub(crate) origin: i64,
    pub(crate) first_day: Date,
    /// By slot: the bundled instruments; one that stands for any that only another schedule knows;
    /// the variants of the bundled classes; then what overlays add.
    pub(crate) instruments: Table<InstrumentEntry>,
    pub(crate) tracks: Table<Track>,
    /// By slot and mode: the `first_byte` of the track, or [`NO_SHORTCUT`].
    pub(crate) shortcuts: Table<[u32; Mode::ALL.len()]>,
    /// For each track, a byte for each of `days`: that day's [`ProfileId::byte`]. Tracks may overlap.
    pub(crate) day_profiles: Table<u8>,
    /// [`SLICES_PER_DAY`] bytes for each profile that has a byte of its own.
    pub(crate) slices: Table<u8>,
    pub(crate) profiles: Table<Profile>,

    pub(crate) symbols: Symbols,
    /// The instruments that overlays add, in the order of their ids.
    pub(crate) added: Table<Handle>,
    /// The slots of those instruments and of their variants.
    pub(crate) added_slots: Index<Handle, InstrumentId>,

    pub(crate) days: Table<DayEntryId>,
    pub(crate) day_entries: Table<DayEntry>,
    /// For each day, the days until the next Russian working day, or zero if that is not known. It
    /// reaches as far as that calendar does, which may be past the last of `days`.
    pub(crate) to_business_day: Table<u16>,
    pub(crate) offered: Table<Offered>,
    pub(crate) rows: Table<Row>,
    pub(crate) terms: Table<Terms>,
    pub(crate) value_rules: Table<ValueRule>,
    pub(crate) links: Table<Link>,
    pub(crate) amendments: Table<Amendment>,
    pub(crate) documents: Table<Document>,
    /// In the order of their bits.
    pub(crate) calendars: Table<Calendar>,
    /// What to call a day that each of them shuts.
    pub(crate) holidays: Table<Holiday>,
    pub(crate) sources: Table<Source>,
    pub(crate) coverage: PerMarket<Coverage>,
    /// A hash of the data that went in.
    pub(crate) fingerprint: u64,
}

#[derive(Debug, Clone, Copy)]
pub(crate) struct InstrumentEntry {
    pub(crate) market: Market,
    pub(crate) tracks: [TrackId; Mode::ALL.len()],
    pub(crate) value_rule: Option<ValueRuleId>,
}

/// How many settlement days after the trade each leg settles.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct ValueRule {
    pub(crate) near: u8,
    pub(crate) far: Option<u8>,
    pub(crate) evidence: Evidence,
    /// A settlement day is one that none of these shuts.
    pub(crate) calendars: Table<CalendarKind>,
}
