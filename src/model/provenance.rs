//! Where an answer comes from.

use time::Date;

use super::{Market, ReportRule, Table, Text};
use crate::text::word::words;

words! {
    /// How well a fact is known. Values are ordered from strongest to weakest, so the weakest of
    /// several is their maximum.
    pub enum Evidence as "evidence grade" {
        /// It is printed in an edition of the schedule.
        Printed = "printed",
        /// A notice or a news report says so.
        Announced = "announced",
        /// It was seen in trading records.
        Observed = "observed",
        /// It is our best reading of incomplete sources.
        Inferred = "inferred",
        /// It follows from a rule or a habit, and nothing confirms it for this date.
        Projected = "projected",
    }
}

/// A citation with its grade.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Source {
    pub(crate) citation: Text,
    pub(crate) evidence: Evidence,
}

impl Source {
    /// The notice, record or list, as the data file names it.
    pub fn citation(&self) -> &str {
        &self.citation
    }

    /// How well it establishes the fact.
    pub const fn evidence(&self) -> Evidence {
        self.evidence
    }
}

/// The particulars of an edition, whether it is bundled or comes from an overlay.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Document {
    pub(crate) name: Text,
    pub(crate) market: Market,
    pub(crate) order_number: Option<Text>,
    pub(crate) source: Source,
    pub(crate) in_force_from: Date,
    pub(crate) start_evidence: Evidence,
    pub(crate) reports: Table<ReportRule>,
}

impl Document {
    /// The edition's name, such as `fx-2025`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The market that it governs.
    pub const fn market(&self) -> Market {
        self.market
    }

    /// The number of the exchange's order that approved it, if it prints one.
    pub fn order_number(&self) -> Option<&str> {
        self.order_number.as_deref()
    }

    /// Its title.
    pub const fn source(&self) -> &Source {
        &self.source
    }

    /// The date on which it took effect.
    pub const fn in_force_from(&self) -> Date {
        self.in_force_from
    }

    /// How well that date is known. No bundled edition prints its own.
    pub const fn start_evidence(&self) -> Evidence {
        self.start_evidence
    }
}

/// A change that the exchange made between, or against, its editions.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Amendment {
    pub(crate) summary: Text,
    pub(crate) source: Source,
    pub(crate) first: Date,
    pub(crate) last: Option<Date>,
}

impl Amendment {
    /// What changed, in one line.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// How we know. The grade is that of the part which concerns the row being explained.
    pub const fn source(&self) -> &Source {
        &self.source
    }

    /// The first date on which it applies.
    pub const fn first(&self) -> Date {
        self.first
    }

    /// The last date on which it applies, if it has one.
    pub const fn last(&self) -> Option<Date> {
        self.last
    }
}
