//! The validated model: all that the files say, before any date is worked out.

use std::{
    collections::{BTreeMap, HashMap},
    ops::RangeInclusive,
    sync::Arc,
};

use time::Date;

use super::{
    DataError, Place, calendars::Calendars, fingerprint::Fingerprint, lives::Statements,
    registry::Registry, shape::Shape,
};
use crate::{
    layout::LayerId,
    model::{
        AuctionLength, Clock, Currency, Document, EarlyEnd, Evidence, ExtractRule, InstrumentId,
        Length, Market, Mode, Offer, PerCutOff, SessionRule, ShortDate, Source, Terms, Window,
    },
    names::{BoardEntry, Symbol, Venue},
};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Input<'a> {
    /// For messages.
    pub(crate) name: &'a str,
    pub(crate) text: &'a str,
}

/// Which schedule to make of the sources.
#[derive(Debug, Clone)]
pub(crate) enum View {
    /// The editions in turn, with every amendment.
    Operated,
    /// One edition on every date, with only the editions and amendments from a layer on.
    Printed { edition: String, since: Layer },
}

/// The bundled files are layer 0, and each overlay adds one.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Layer(pub(crate) usize);

impl Layer {
    pub(crate) const fn id(self) -> LayerId {
        LayerId(self.0 as u8)
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Sources {
    /// The layer that the next files will form.
    pub(crate) next_layer: Layer,
    pub(crate) registry: Registry,
    pub(crate) boards: Vec<BoardEntry>,
    pub(crate) venues: BTreeMap<Symbol, Venue>,
    /// What trades on the boards whose hours are not known.
    pub(crate) uncovered: Vec<String>,
    pub(crate) fund_boards: Vec<String>,
    pub(crate) lives: Statements,
    /// Of two that fit an instrument, the later one counts.
    pub(crate) settlements: Vec<Settlement>,
    pub(crate) coverage: BTreeMap<Market, Covered>,
    /// In the order in which they took effect.
    pub(crate) editions: Vec<Arc<Edition>>,
    /// In the order in which they apply.
    pub(crate) changes: Vec<Arc<Change>>,
    /// How many of them the crate ships. They do not count towards an overlay's limit.
    pub(crate) bundled_changes: Option<usize>,
    pub(crate) calendars: Calendars,
    /// What reading the last layer gave.
    pub(crate) warnings: Vec<DataError>,
    pub(crate) fingerprint: Fingerprint,
}

impl Sources {
    pub(crate) fn edition(&self, name: &str) -> Option<&Arc<Edition>> {
        self.editions.iter().find(|edition| edition.document.name.eq_ignore_ascii_case(name.trim()))
    }

    /// For a message.
    pub(crate) fn edition_names(&self) -> String {
        self.editions.iter().map(|it| &*it.document.name).collect::<Vec<_>>().join(", ")
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Covered {
    pub(crate) place: Place,
    pub(crate) layer: Layer,
    pub(crate) operated: RangeInclusive<Date>,
    /// The dates on which an edition can be read as printed.
    pub(crate) printed: RangeInclusive<Date>,
    pub(crate) hours_confirmed: Date,
    /// An overlay that shuts that market for a day shuts this one too.
    pub(crate) shut_with: Option<Market>,
}

/// The settlement days from a trade to each leg.
#[derive(Debug, Clone)]
pub(crate) struct Settlement {
    pub(crate) market: Market,
    /// It is for the instruments with these endings, or else for all of the market.
    pub(crate) endings: Option<Vec<String>>,
    pub(crate) trade_dates: RangeInclusive<ShortDate>,
    pub(crate) near: u8,
    pub(crate) far: Option<u8>,
    pub(crate) evidence: Evidence,
}

#[derive(Debug)]
pub(crate) struct Edition {
    pub(crate) place: Place,
    pub(crate) layer: Layer,
    pub(crate) document: Document,
    pub(crate) rows: HashMap<(InstrumentId, Mode), Printed>,
}

/// What a row says about an open day.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Printed {
    pub(crate) shape: Shape,
    /// Kept apart from the shape until the end, so that later edits still find the auctions.
    pub(crate) halts: Vec<Window>,
    pub(crate) is_known: bool,
    pub(crate) terms: Terms,
}

/// An amendment, or one row or date of it.
#[derive(Debug)]
pub(crate) struct Change {
    pub(crate) place: Place,
    pub(crate) layer: Layer,
    /// The same for all the changes of one amendment.
    pub(crate) group: usize,
    pub(crate) summary: Arc<str>,
    pub(crate) source: Source,
    pub(crate) first: Date,
    pub(crate) end: End,
    pub(crate) rule: Arc<Rule>,
}

#[derive(Debug)]
pub(crate) struct Rule {
    pub(crate) selector: Selector,
    pub(crate) operations: Operations,
    pub(crate) reach: Reach,
}

/// The kinds of day to which a change applies.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reach {
    RegularDays,
    WeekendSessions,
    Both,
}

#[derive(Debug, Clone)]
pub(crate) enum End {
    Never,
    /// The last date on which it applies.
    After(Date),
    /// When this edition takes effect.
    Edition(String),
    NextEdition,
}

/// A row is selected if it meets every condition that is given.
#[derive(Debug, Clone, Default)]
pub(crate) struct Selector {
    pub(crate) market: Option<Market>,
    /// Sorted.
    pub(crate) instruments: Option<Arc<[InstrumentId]>>,
    /// The dates to which it is confined for each of them. Only a contract's year confines it.
    pub(crate) decades: Arc<BTreeMap<InstrumentId, RangeInclusive<ShortDate>>>,
    pub(crate) currencies: Option<Vec<Currency>>,
    pub(crate) endings: Option<Vec<String>>,
    pub(crate) modes: Option<Vec<Mode>>,
}

/// They apply in this order.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Operations {
    pub(crate) rows_of: Option<String>,
    pub(crate) listed: Option<bool>,
    pub(crate) suspended: Option<bool>,
    pub(crate) columns: Columns,
    pub(crate) known: Option<bool>,
    pub(crate) opens: Option<Clock>,
    pub(crate) closes: Option<Clock>,
    pub(crate) closes_by: Option<Clock>,
    pub(crate) opening_auction: Option<AuctionLength>,
    pub(crate) clearings: Vec<Window>,
    pub(crate) halts: Vec<Window>,
}

/// The columns of a document's row, each of which an amendment may leave as it is.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Columns {
    pub(crate) hours: Option<Shape>,
    pub(crate) extracts: Option<Vec<ExtractRule>>,
    pub(crate) offers: PerCutOff<Option<Offer>>,
    pub(crate) early_ends: Option<Vec<EarlyEnd>>,
    pub(crate) extract_after_notice: Option<Length>,
    pub(crate) sessions: Vec<SessionRule>,
}
