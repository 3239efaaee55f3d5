use std::fmt;

use crate::compile::DataError;

/// Something in an overlay that loaded, but is unlikely to do what its author meant.
///
/// It displays as `file:line: problem; remedy`. See [`Schedule::warnings`](crate::Schedule::warnings).
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct OverlayWarning(pub(crate) DataError);

/// Gives a type that wraps a [`DataError`] the methods by which a user reads it.
macro_rules! reported {
    ($name:ident) => {
        impl $name {
            /// The name or path that the overlay was given.
            pub fn file(&self) -> &str {
                &self.0.place.file
            }

            /// The line, counted from 1. There is none for a fault of the whole file, such as its size.
            pub fn line(&self) -> Option<usize> {
                self.0.place.line
            }

            /// What is wrong.
            pub fn problem(&self) -> &str {
                &self.0.fault.problem
            }

            /// What to do about it.
            pub fn remedy(&self) -> &str {
                &self.0.fault.remedy
            }
        }
    };
}
pub(crate) use reported;

reported!(OverlayWarning);

impl fmt::Display for OverlayWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
