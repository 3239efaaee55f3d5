use std::fmt;

use crate::compile::DataError;

/// Something in an overlay that loaded, but is unlikely to do what its author meant.
///
/// It displays as `file:line: problem; remedy`. See [`Schedule::warnings`](crate::Schedule::warnings).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct OverlayWarning(pub(crate) DataError);

impl OverlayWarning {
    /// The name or path that the overlay was given.
    pub fn file(&self) -> &str {
        &self.0.place.file
    }

    /// The line, counted from 1. There is none for a warning about the whole file.
    pub fn line(&self) -> Option<usize> {
        self.0.place.line
    }

    /// What looks wrong.
    pub fn problem(&self) -> &str {
        &self.0.fault.problem
    }

    /// What to do about it.
    pub fn remedy(&self) -> &str {
        &self.0.fault.remedy
    }
}

impl fmt::Display for OverlayWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
