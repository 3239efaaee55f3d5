//! The compiler from data files to tables. The build script and overlays both run it.
//!
//! `read` turns TOML into `sources`; `plan` picks what one schedule uses; `resolve` works out each
//! row's history; `validate` checks the whole; `pack` lays out the tables.

mod calendars;
mod edit;
mod error;
mod fingerprint;
mod intern;
mod limits;
mod pack;
mod plan;
mod read;
mod registry;
mod resolve;
mod shape;
mod sources;
#[cfg(test)]
mod tests;
mod validate;

pub(crate) use error::{DataError, Fault, Place, Result};
#[allow(unused_imports)] // The build script decodes nothing.
pub(crate) use read::grammar::is_blank;
pub(crate) use sources::{Layer, Sources};

use crate::layout::Tables;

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

impl Sources {
    /// A fault that belongs to no one line is reported at `place`.
    pub(crate) fn compile(&self, view: &View, place: &Place) -> Result<Tables> {
        let mut fingerprint = self.fingerprint;
        if let View::Printed { edition, since } = view {
            fingerprint.text(&format!("{edition} {}", since.0));
        }
        pack::pack(&plan::Plan::new(self, view, place)?, fingerprint.0)
    }
}
