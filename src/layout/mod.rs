//! The packed form of a schedule: what the compiler writes and the queries read.
//!
//! A lookup goes `shortcuts` -> `strips`. The other tables serve the detailed
//! queries. The build script compiles this module too.

mod day;
mod life;
mod ruling;
mod strip;
mod term;
mod track;

use std::cmp::Ordering;

pub(crate) use day::{CalendarSet, DayEntry, DayState, Offered, OfferedId};
pub(crate) use life::{Answer, InForce, LayerId, Life, LifeStep, Lives, Lot, Record, Steps, Topic};
pub(crate) use ruling::{Ruling, Verdict};
pub(crate) use strip::{
    DAYS_PER_BLOCK, DayBits, DayByte, Ends, MINUTES_PER_DAY, NO_PHASE, Outline, Shortcut,
    Shortcuts, StripEntry, StripId, Strips,
};
pub(crate) use term::{Basis, DayRule, Ending, EndingId, Family, FamilyId, Term};
pub(crate) use track::{
    AmendmentId, DayIndex, DocumentId, Link, LinkId, Own, Profile, ProfileId, Row, RowId, Run,
    Status, TermsId, Track, TrackId, VariationsId,
};

use crate::model::{
    Amendment, Calendar, CalendarKind, Coverage, Document, Evidence, Holiday, Market, Mode,
    PerMarket, ShortDate, Source, Table, Terms, id::ids,
};

use crate::names::Symbols;

ids! {
    ValueRulesId(u16);
}

#[derive(Debug, Clone)]
pub(crate) struct Tables {
    /// The Unix time of Moscow midnight on `first_day`.
    pub(crate) origin: i64,
    pub(crate) first_day: ShortDate,
    /// By id, and then one that is never listed, for what only another schedule declares.
    pub(crate) instruments: Table<InstrumentEntry>,
    pub(crate) tracks: Table<Track>,
    pub(crate) shortcuts: Shortcuts,
    pub(crate) strips: Strips,
    pub(crate) profiles: Table<Profile>,
    pub(crate) variations: Table<ProfileId>,

    pub(crate) symbols: Symbols,
    pub(crate) lives: Lives,

    /// The place of each day's entry. They are bytes, since a long list of numbers takes long to compile.
    pub(crate) days: Table<[u8; 2]>,
    pub(crate) day_entries: Table<DayEntry>,
    /// For each day, the days until the next Russian working day, or zero if that is not known. It
    /// reaches as far as that calendar does, which may be past the last of `days`.
    pub(crate) to_business_day: Table<u16>,
    /// For each block of days, a bit for each covered day that is not a regular one in the market.
    pub(crate) days_off: PerMarket<Table<u32>>,
    pub(crate) offered: Table<Offered>,
    pub(crate) rows: Table<Row>,
    pub(crate) terms: Table<Terms>,
    pub(crate) value_rules: Table<Table<ValueRule>>,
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
    pub(crate) value_rules: ValueRulesId,
}

/// How many settlement days after the trade each leg settles. Of two rules for a date, the later
/// one counts.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct ValueRule {
    /// The trade dates for which it holds.
    pub(crate) first: ShortDate,
    pub(crate) last: ShortDate,
    pub(crate) near: u8,
    pub(crate) far: Option<u8>,
    pub(crate) evidence: Evidence,
    /// A settlement day is one that none of these shuts.
    pub(crate) calendars: Table<CalendarKind>,
}

/// `partition_point`, but with a body that a caller's loop can see, and so knows to write nothing.
#[inline]
pub(crate) fn count_leading<T>(sorted: &[T], leads: impl Fn(&T) -> bool) -> usize {
    let side = |item: &T| if leads(item) { Ordering::Less } else { Ordering::Greater };
    sorted.binary_search_by(side).unwrap_or_else(|count| count)
}
