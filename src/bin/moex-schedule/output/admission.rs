//! Saying that a share was given a session to which its admission is not known.

use std::{collections::BTreeSet, fmt};

use moex_schedule::{Day, Instrument, Mode, Schedule, Session};
use time::OffsetDateTime;

/// An answer holds only if the share is admitted to these sessions.
#[derive(Debug, Clone)]
pub struct Assumed {
    instrument: Instrument,
    sessions: BTreeSet<Session>,
}

impl Assumed {
    pub fn at(
        schedule: &Schedule,
        instrument: Instrument,
        mode: Mode,
        instant: OffsetDateTime,
    ) -> Option<Self> {
        let day = schedule.day_at(instrument, mode, instant).ok()?;
        let session = schedule.session_at(instrument, mode, instant).ok()??;
        // Morning shares trade on while the others hold the main session's opening auction.
        let needs_morning = || {
            let phase = |instrument| schedule.phase_at(instrument, mode, instant);
            instrument.with_sessions(&[]).is_some_and(|main| phase(main) != phase(instrument))
        };
        let matters = |assumed: &Session| match (session, *assumed) {
            (Session::Main, Session::Morning) => needs_morning(),
            (session, assumed) => session == assumed,
        };
        Self::of(instrument, day.explanation().assumed_sessions().filter(matters))
    }

    pub fn on(instrument: Instrument, day: &Day<'_>) -> Option<Self> {
        Self::of(instrument, day.explanation().assumed_sessions())
    }

    pub fn joined(one: Option<Self>, other: Option<Self>) -> Option<Self> {
        one.into_iter().chain(other).reduce(|mut all, more| {
            all.sessions.extend(more.sessions);
            all
        })
    }

    fn of(instrument: Instrument, sessions: impl Iterator<Item = Session>) -> Option<Self> {
        let sessions: BTreeSet<_> = sessions.collect();
        (!sessions.is_empty()).then_some(Self { instrument, sessions })
    }
}

impl fmt::Display for Assumed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.sessions.iter().map(|session| session.as_str()).collect();
        let (ticker, plural) = (self.instrument.as_str(), if names.len() > 1 { "s" } else { "" });
        write!(
            f,
            "assumed for the {} session{plural}, for lack of records; state the share's own, \
             as in {ticker}/main+{} or {ticker}/main",
            names.join(" and "),
            names.join("+"),
        )
    }
}
