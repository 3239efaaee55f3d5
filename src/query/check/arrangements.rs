use time::Time;

use crate::{
    layout::Offered,
    model::{Clock, CutOff, Offer, PerCutOff, Step},
    query::RequestError,
};

/// The cut-offs that one member has chosen, as Moscow times.
///
/// Each ends that member's trading at its time in the rows that offer the time, and changes nothing
/// in other rows. Give them to an [`Order`](crate::Order) or a [`Day`](crate::Day).
///
/// ```
/// use moex_schedule::{Arrangements, CutOff, Instrument, Mode, Phase, Schedule};
/// use time::macros::{date, datetime, time};
///
/// let member = Arrangements::new().with(CutOff::StandingInstruction, time!(12:30));
/// let phase = |instrument| {
///     let day = Schedule::moex().day(instrument, Mode::Main, date!(2026-01-15))?;
///     day.with_arrangements(member)?.phase_at(datetime!(2026-01-15 13:00 +3))
/// };
/// assert_eq!(phase(Instrument::CNYRUB_TOD), Ok(Phase::Closed));
/// assert_eq!(phase(Instrument::CNYRUB_TOM), Ok(Phase::Trading));
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Arrangements(PerCutOff<Option<Cut>>);

/// One cut-off of a member.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Cut {
    pub(crate) kind: CutOff,
    pub(crate) at: Clock,
    /// The same time, worked out once and not for each order.
    step: Step,
}

impl Arrangements {
    /// No cut-off: the member trades for as long as the market does.
    #[inline]
    pub const fn new() -> Self {
        Self(PerCutOff::all(None))
    }

    /// Sets one cut-off, in place of any other of its kind. A fraction of a second is ignored.
    #[must_use]
    #[inline]
    pub const fn with(mut self, cut_off: CutOff, time: Time) -> Self {
        let at = Clock::from_time(time);
        *self.0.of_mut(cut_off) = Some(Cut { kind: cut_off, at, step: Step::of(at) });
        self
    }

    #[inline]
    pub(crate) fn cut(&self, kind: CutOff) -> Option<Cut> {
        // With the kind a constant, the choice of an offer compiles to nothing.
        Some(Cut { kind, ..(*self.0.of(kind))? })
    }

    pub(crate) fn cuts(&self) -> impl Iterator<Item = Cut> {
        CutOff::ALL.iter().filter_map(|kind| self.cut(*kind))
    }

    /// The one that ends the member's trading in a row with these offers.
    pub(crate) fn earliest_in(&self, offers: &PerCutOff<Offer>) -> Option<Cut> {
        self.cuts().filter(|cut| cut.is_in(offers)).min_by_key(|cut| cut.at)
    }

    /// Refuses a time that no row offers.
    pub(crate) fn validate(&self, anywhere: &Offered) -> Result<(), RequestError> {
        self.cuts().find(|cut| !cut.is_offered(anywhere)).map_or(
            Ok(()),
            |Cut { kind, at, .. }| {
                let offered = *anywhere.shown.of(kind);
                Err(RequestError::CutOffNotOffered { cut_off: kind, time: at.to_time(), offered })
            },
        )
    }
}

impl Cut {
    #[inline]
    pub(crate) fn is_offered(self, anywhere: &Offered) -> bool {
        self.step.is_in(anywhere.steps.of(self.kind))
    }

    #[inline]
    pub(crate) fn is_in(self, offers: &PerCutOff<Offer>) -> bool {
        offers.of(self.kind).has(self.step)
    }
}
