//! What a schedule knows, as opposed to what it answers.

use std::fmt;

use crate::{
    model::{Coverage, Document, Market},
    names::Instrument,
    tables::Schedule,
};

/// Identifies the data behind a schedule, for a backtest to record.
///
/// It displays as the crate's version, a `+`, and a hash of the data files and overlays. Comments,
/// layout and encoding do not enter the hash.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct DataVersion(u64);

impl fmt::Display for DataVersion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}+{:016x}", env!("CARGO_PKG_VERSION"), self.0)
    }
}

impl Schedule {
    /// The market of an instrument. There is none for one that only another schedule's overlay adds;
    /// such an instrument is `not-listed` here throughout the FX coverage.
    pub fn market_of(&self, instrument: Instrument) -> Option<Market> {
        self.tables.market(instrument)
    }

    /// The dates on which this schedule can answer for a market, and how far they are confirmed.
    pub fn coverage(&self, market: Market) -> Coverage {
        self.tables.coverage[market]
    }

    /// The editions that this schedule draws on, those of its overlays included.
    pub fn documents(&self) -> &[Document] {
        &self.tables.documents
    }

    /// A version that changes whenever the data does.
    pub const fn data_version(&self) -> DataVersion {
        DataVersion(self.tables.fingerprint)
    }
}
