//! How a run ends: its exit status, and what it says on standard error.

use std::{
    fmt,
    io::{self, Write},
};

use crate::output::escape::escaped;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Answered = 0,
    /// An order does not pass, or an overlay has warnings.
    Rejected = 1,
    Failed = 2,
}

/// Why there is no answer, in words for the user.
#[derive(Debug)]
pub struct Failure(String);

impl Failure {
    pub fn new(message: impl fmt::Display) -> Self {
        Self(message.to_string())
    }

    /// A reader that has seen enough, such as `head`, is no failure.
    pub fn unless_closed_pipe(error: io::Error) -> Result<(), Self> {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Ok(()),
            _ => Err(Self(format!("cannot write the output: {error}"))),
        }
    }
}

impl<E: std::error::Error> From<E> for Failure {
    fn from(error: E) -> Self {
        Self::new(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// Unlike `eprintln!`, this does not panic when nobody is listening.
pub fn tell(kind: &str, message: impl fmt::Display) {
    let _ = writeln!(io::stderr(), "{kind}: {}", escaped(&message.to_string()));
}
