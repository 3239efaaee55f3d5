//! The compiler from data files to tables. The build script and overlays both run it.
//!
//! `read` turns TOML into `sources`; `plan` picks what one schedule uses; `resolve` works out each
//! row's history, and `lives` each symbol's; `audit` and `gaps` find what deserves a warning; `pack` lays out the tables.

mod audit;
mod calendars;
mod edit;
mod effect;
mod error;
mod fingerprint;
mod gaps;
mod intern;
mod limits;
mod lives;
mod namesakes;
mod pack;
mod plan;
mod read;
mod registry;
mod resolve;
mod selections;
mod sessionless;
mod shape;
pub(crate) mod sort;
mod sources;
#[cfg(test)]
mod tests;
mod tickers;
mod variations;

pub(crate) use error::{DataError, Fault, Place, Result};
pub(crate) use limits::LAYERS;
pub(crate) use read::grammar::is_blank;
pub(crate) use sources::{Input, Layer, Sources, View};

use crate::{layout::Tables, model::Market};

impl Sources {
    /// The tables, and the warnings about the last layer. A fault that belongs to no one line is
    /// reported at `place`.
    pub(crate) fn compile(&self, view: &View, place: &Place) -> Result<(Tables, Vec<DataError>)> {
        let mut fingerprint = self.fingerprint;
        if let View::Printed { edition, since } = view {
            fingerprint.text(&format!("{edition} {}", since.0));
        }
        let plan = plan::Plan::new(self, view, place)?;
        let (tables, found) = pack::pack(&plan, fingerprint.0)?;
        let misfits = Market::ALL.iter().flat_map(|market| plan.misfits(*market));
        let mut warnings: Vec<_> =
            self.warnings.iter().cloned().chain(misfits).chain(found).collect();
        sort::sort_by(&mut warnings, |a, b| {
            (&a.place.file, a.place.line).cmp(&(&b.place.file, b.place.line))
        });
        warnings.dedup();
        Ok((tables, warnings))
    }
}
