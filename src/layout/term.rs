//! When a futures contract is listed, and when it ends.

use super::{Answer, InForce, LayerId, Life, LifeStep, Topic, count_leading};
use crate::{
    model::{Calendar, Clock, Evidence, ShortDate, SourceId, Text, YearMonth, id::ids},
    names::ContractMonth,
};

ids! {
    FamilyId(u16);
    EndingId(u8);
}

/// When trading ends on a contract's last day.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Ending {
    /// With the main session.
    DayEnd,
    At(Clock),
}

impl EndingId {
    pub(crate) const DAY_END: Self = Self(0);
}

/// The contracts of some underlyings, in some months.
#[derive(Debug, Clone)]
pub(crate) struct Family {
    pub(crate) name: Text,
    pub(crate) first_month: YearMonth,
    pub(crate) last_month: YearMonth,
    pub(crate) rule: Option<DayRule>,
    /// With how well it is known, if it is.
    pub(crate) ending: Option<(EndingId, Evidence)>,
    pub(crate) months_ahead: u8,
    pub(crate) source: SourceId,
}

/// A day that follows from a contract's month.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct DayRule {
    /// The day of the week that it counts, from 0 for Monday. With none it counts regular days.
    pub(crate) weekday: Option<u8>,
    /// From the start of the month, or from its end if it is negative.
    pub(crate) nth: i8,
    pub(crate) in_month_before: bool,
    pub(crate) days_after: i8,
}

impl DayRule {
    /// There is none if the calendar does not reach the month, or the month has too few such days.
    #[inline]
    fn day(self, month: YearMonth, calendar: Option<&Calendar>) -> Option<ShortDate> {
        let month = month.plus(-i16::from(self.in_month_before));
        let (first, last) = (month.first_day(), month.last_day());
        let (mut date, step) = if self.nth < 0 { (last, -1) } else { (first, 1) };
        let mut left = self.nth.unsigned_abs();
        for _ in first.0..=last.0 {
            let counts = match self.weekday {
                Some(weekday) => date.weekday() == weekday,
                None => !calendar?.on(date.get())?.shut,
            };
            left = left.saturating_sub(counts.into());
            if left == 0 {
                return Some(date.plus(self.days_after.into()));
            }
            date = date.plus(step);
        }
        None
    }
}

/// The dates of one contract.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Term<'a> {
    pub(crate) month: YearMonth,
    /// It is not listed before this, unless a step says so.
    pub(crate) earliest: ShortDate,
    pub(crate) last: ShortDate,
    pub(crate) basis: Basis<'a>,
    pub(crate) family: Option<&'a Family>,
}

/// Where a contract's last day comes from.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Basis<'a> {
    Given(&'a LifeStep),
    Rule,
    /// The day is not known, but no contract outlives its month.
    Bound,
}

impl Term<'_> {
    /// No contract is listed earlier than this many months before its own.
    pub(crate) const MOST_MONTHS_AHEAD: u8 = ContractMonth::PER_DECADE / 2;

    /// Whether a date is too early for it. A step that lists its short code counts in its decade only.
    #[inline]
    pub(crate) fn is_early(&self, date: ShortDate, in_force: InForce<'_>) -> bool {
        let is_said_to_be_listed = || {
            let (decade, _) = ContractMonth::decade_around(self.month);
            let step = in_force.on(Topic::Listed);
            step.is_some_and(|step| step.answer != Answer::No && step.from >= decade)
        };
        date < self.earliest && !is_said_to_be_listed()
    }

    /// Whether a date is too late for it. A later file can list it again from after its last day.
    #[inline]
    pub(crate) fn is_over(&self, date: ShortDate, in_force: InForce<'_>) -> bool {
        let listing = in_force.if_it_is(Topic::Listed, Answer::Yes);
        date > self.last
            && listing.is_none_or(|it| it.from <= self.last || it.layer <= self.layer())
    }

    #[inline]
    pub(crate) const fn layer(&self) -> LayerId {
        match self.basis {
            Basis::Given(step) => step.layer,
            Basis::Rule | Basis::Bound => LayerId::BUNDLED,
        }
    }

    /// The ending that is given for it or for its family.
    #[inline]
    pub(crate) fn given_ending(&self) -> Option<EndingId> {
        match self.basis {
            Basis::Given(LifeStep { detail: Some(ending), .. }) => Some(EndingId(*ending as u8)),
            _ => Some(self.family?.ending?.0),
        }
    }

    /// There is none on a day that is only a bound.
    #[inline]
    pub(crate) fn ending(&self) -> Option<EndingId> {
        let is_known = !matches!(self.basis, Basis::Bound);
        is_known.then(|| self.given_ending().unwrap_or(EndingId::DAY_END))
    }
}

impl<'a> Life<'a> {
    /// The contract that it is on a date, if it is one.
    #[inline]
    pub(crate) fn term(&self, date: ShortDate) -> Option<Term<'a>> {
        let spelt = self.month?;
        let month = spelt.meant_in(YearMonth::of(date));
        let any_decade = ContractMonth { decade: None, ..spelt };
        let is_its_last_day = |step: &&LifeStep| {
            step.topic == Topic::LastDay && any_decade.meant_in(YearMonth::of(step.from)) == month
        };
        let family = self.family(month);
        let by_rule = || family?.rule?.day(month, self.calendar);
        let (last, basis) = match self.steps.iter().find(is_its_last_day) {
            Some(step) => (step.from, Basis::Given(step)),
            None if !self.is_ours => return None,
            None => by_rule().map_or((month.last_day(), Basis::Bound), |day| (day, Basis::Rule)),
        };
        let ahead = family.filter(|_| self.is_ours).map(|family| family.months_ahead);
        let earliest = month.plus(-i16::from(ahead.unwrap_or(Term::MOST_MONTHS_AHEAD))).first_day();
        Some(Term { month, earliest, last, basis, family })
    }

    pub(crate) fn evidence_of(&self, step: &LifeStep) -> Evidence {
        self.lives.sources.get(step.source.index()).map_or(Evidence::Projected, |it| it.evidence)
    }

    /// A rule's date is only projected if it is after the last one on which the hours were confirmed.
    pub(crate) fn last_day_evidence(&self, term: Term<'_>, confirmed: ShortDate) -> Evidence {
        match term.basis {
            Basis::Given(step) => self.evidence_of(step),
            Basis::Rule if term.last > confirmed => Evidence::Projected,
            Basis::Rule | Basis::Bound => Evidence::Inferred,
        }
    }

    pub(crate) fn ending_evidence(&self, term: Term<'_>) -> Evidence {
        match (term.basis, term.family.and_then(|family| family.ending)) {
            (Basis::Given(step), _) if step.detail.is_some() => self.evidence_of(step),
            (_, Some((_, evidence))) => evidence,
            (_, None) => Evidence::Inferred,
        }
    }

    #[inline]
    fn family(&self, month: YearMonth) -> Option<&'a Family> {
        let (code, all) = (self.code?, &self.lives.family_codes);
        let order = u16::from_be_bytes;
        let mut rest =
            all.get(..count_leading(all, |(listed, _)| order(*listed) <= order(code)))?;
        while let [earlier @ .., (listed, id)] = rest
            && *listed == code
        {
            let family = self.lives.families.get(id.index())?;
            if (family.first_month..=family.last_month).contains(&month) {
                return Some(family);
            }
            rest = earlier;
        }
        None
    }
}
