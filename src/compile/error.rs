use std::{fmt, sync::Arc};

use crate::{
    model::{Market, Mode},
    text::Escaped,
};

pub(crate) type Result<T> = std::result::Result<T, DataError>;

/// A line of a data file.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) file: Arc<str>,
    /// Counted from 1. There is none for a fault of the whole file.
    pub(crate) line: Option<usize>,
}

impl Place {
    pub(crate) fn whole(file: &str) -> Self {
        Self { file: file.into(), line: None }
    }

    pub(crate) fn error(&self, problem: impl Into<String>, remedy: impl Into<String>) -> DataError {
        DataError { place: self.clone(), fault: Fault::new(problem, remedy) }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Escaped(&self.file).fmt(f)?;
        self.line.map_or(Ok(()), |line| write!(f, ":{line}"))
    }
}

/// What is wrong and what to do about it, before it is known where.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Fault {
    pub(crate) problem: String,
    pub(crate) remedy: String,
}

impl Fault {
    pub(crate) fn new(problem: impl Into<String>, remedy: impl Into<String>) -> Self {
        Self { problem: problem.into(), remedy: remedy.into() }
    }

    pub(crate) fn no_such_mode(market: Market, mode: Mode) -> Self {
        let known: Vec<_> = market.modes().iter().map(|mode| mode.as_str()).collect();
        let problem = format!("the {market} market has no mode {mode}");
        Self::new(problem, format!("use one of {}", known.join(", ")))
    }

    pub(crate) fn at(self, place: &Place) -> DataError {
        DataError { place: place.clone(), fault: self }
    }
}

/// An error, or a warning.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct DataError {
    pub(crate) place: Place,
    pub(crate) fault: Fault,
}

impl fmt::Display for DataError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}: {}; {}",
            self.place,
            Escaped(&self.fault.problem),
            Escaped(&self.fault.remedy)
        )
    }
}
