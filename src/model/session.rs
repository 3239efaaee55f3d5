//! The parts of a trading day, and which of them a share is admitted to.

use std::fmt;

use crate::text::word::words;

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

/// The sessions that a symbol trades in. It displays as `main+evening`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Admission(pub(crate) u8);

impl Admission {
    pub(crate) const NONE: Self = Self(0);

    pub(crate) const WHOLE_DAY: Self = Self((1 << Session::ALL.len()) - 1);
    /// How many sets have the main session, as that of every symbol does.
    pub(crate) const SETS: u8 = 8;
    /// How many of those differ on a regular day. They come first.
    pub(crate) const REGULAR_SETS: u8 = 4;

    /// The main session and these others.
    pub(crate) fn of(others: &[Session]) -> Self {
        others.iter().copied().fold(Self::NONE.with(Session::Main), Self::with)
    }

    /// One of the sets that have the main session.
    #[inline]
    pub(crate) const fn from_index(index: u8) -> Self {
        Self(index & 1 | (index & 0b110) << 1).with(Session::Main)
    }

    /// The inverse of [`from_index`](Self::from_index).
    #[inline]
    pub(crate) const fn index(self) -> u8 {
        self.0 & 1 | self.0 >> 1 & 0b110
    }

    #[inline]
    pub(crate) const fn without(self, session: Session) -> Self {
        Self(self.0 & !(1 << session as u8))
    }

    #[inline]
    pub(crate) const fn with(self, session: Session) -> Self {
        Self(self.0 | 1 << session as u8)
    }

    #[inline]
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
