//! The parts of a trading day, and which of them a share is admitted to.

use std::fmt;

use super::word::words;

words! {
    /// A part of the day of shares or futures. The FX market has no sessions.
    pub enum Session as "session" {
        /// The morning session.
        Morning = "morning",
        /// The main session.
        Main = "main",
        /// The evening session.
        Evening = "evening",
        /// The one session of a weekend day or holiday on which the market opens.
        Weekend = "weekend",
    }
}

/// The sessions that a share is admitted to. It displays as `main+evening`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Admission(pub(crate) u8);

impl Admission {
    pub(crate) const NONE: Self = Self(0);

    /// Every set that a share can have, which is every set with the main session.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..1 << Session::ALL.len()).map(Self).filter(|it| it.contains(Session::Main))
    }

    pub(crate) const fn with(self, session: Session) -> Self {
        Self(self.0 | 1 << session as u8)
    }

    pub(crate) const fn contains(self, session: Session) -> bool {
        self.0 >> session as u8 & 1 == 1
    }
}

impl fmt::Display for Admission {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sessions = Session::ALL.iter().filter(|session| self.contains(**session));
        sessions.enumerate().try_for_each(|(index, session)| {
            write!(f, "{}{session}", if index == 0 { "" } else { "+" })
        })
    }
}
