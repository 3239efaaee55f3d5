//! Saying that a bare ticker was taken to trade in every session.

use std::{collections::BTreeSet, fmt};

use moex_schedule::{Day, Instrument, Mode, Schedule, Session};
use time::OffsetDateTime;

use crate::terms::sittings;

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
        if session != Session::Main {
            return Self::of(instrument, &day, [session]);
        }
        // Morning shares trade on while the others hold the main session's opening auction.
        let phase = |instrument| schedule.phase_at(instrument, mode, instant).ok();
        let differs = phase(main_only(schedule, instrument)?)? != phase(instrument)?;
        Self::of(instrument, &day, differs.then_some(Session::Morning))
    }

    pub fn on(
        schedule: &Schedule,
        instrument: Instrument,
        mode: Mode,
        day: &Day<'_>,
    ) -> Option<Self> {
        let sittings = day
            .explanation()
            .assumes_admission()
            .then(|| sittings(schedule, instrument, mode, day))?;
        Self::of(instrument, day, sittings.iter().map(|it| it.value.session))
    }

    pub fn joined(one: Option<Self>, other: Option<Self>) -> Option<Self> {
        one.into_iter().chain(other).reduce(|mut all, more| {
            all.sessions.extend(more.sessions);
            all
        })
    }

    fn of(
        instrument: Instrument,
        day: &Day<'_>,
        sessions: impl IntoIterator<Item = Session>,
    ) -> Option<Self> {
        let sessions: BTreeSet<_> =
            sessions.into_iter().filter(|it| *it != Session::Main).collect();
        let is_assumed = day.explanation().assumes_admission() && !sessions.is_empty();
        is_assumed.then_some(Self { instrument, sessions })
    }
}

/// The same share, admitted to no extra session.
pub fn main_only(schedule: &Schedule, instrument: Instrument) -> Option<Instrument> {
    schedule.instrument(&format!("{}/{}", instrument.as_str(), Session::Main)).ok()
}

impl fmt::Display for Assumed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = self.sessions.iter().map(|session| session.as_str()).collect();
        let (ticker, plural) = (self.instrument.as_str(), if names.len() > 1 { "s" } else { "" });
        write!(
            f,
            "assumed for the {} session{plural}, which many shares lack; state the share's own, as in \
             {ticker}/main+{} or {ticker}/main",
            names.join(" and "),
            names.join("+"),
        )
    }
}
