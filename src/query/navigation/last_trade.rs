//! When a symbol's trading ends for good.

use std::fmt;

use time::OffsetDateTime;

use super::Timeline;
use crate::{
    layout::{DayState, Life, Lot, Ruling, Status, Term},
    model::{Clock, Evidence, Hours, Moment, Phase, ShortDate},
    names::ContractMonth,
    query::{ToInstant, instant},
    tables::Subject,
};

/// The end of a contract or of a delisted share. See [`Timeline::last_trade`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct LastTrade {
    at: Moment,
    evidence: Evidence,
}

impl LastTrade {
    /// The first instant, in Moscow time, from which no trade can print.
    pub fn at(self) -> OffsetDateTime {
        self.at.to_date_time()
    }

    /// How well the date and the time are known.
    pub const fn evidence(self) -> Evidence {
        self.evidence
    }
}

impl fmt::Debug for LastTrade {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "LastTrade({}, {})", self.at, self.evidence)
    }
}

fn last_print(hours: &Hours) -> Option<Clock> {
    hours.periods().filter(|period| period.phase.trades_can_print()).last().map(|it| it.window.end)
}

impl Timeline<'_> {
    /// When this share's or contract's trading ends, or ended, for good.
    ///
    /// There is none if no end is known: for a share that is still listed or that last traded before
    /// the coverage, for a contract that is only known not to outlive its month or whose last day has
    /// no known hours, for a symbol that a complete list merely leaves out, and in the other markets.
    /// The instant says which contract a short code such as `SiZ6` means, which is the one of the
    /// nearest decade.
    ///
    /// ```
    /// use moex_schedule::{Mode, Schedule};
    /// use time::macros::datetime;
    ///
    /// let future = Schedule::moex().timeline("SiZ6".parse()?, Mode::Main);
    /// let last = future.last_trade(datetime!(2026-12-01 12:00 +3)).unwrap();
    /// assert_eq!(last.at(), datetime!(2026-12-17 19:00 +3));
    /// # Ok::<(), moex_schedule::ParseError>(())
    /// ```
    pub fn last_trade(self, instant: impl ToInstant) -> Option<LastTrade> {
        let tables = &self.schedule.tables;
        let subject = tables.subject(self.route.instrument, Some(usize::MAX))?;
        let coverage = tables.coverage[subject.entry.market];
        let days = (instant::moment(instant).since(tables.moment(0, Clock::START)))
            .div_euclid(Clock::END.nanos());
        let now = tables.first_day.plus(days as i32);
        let (life, term) = (subject.life, subject.life.term(now));
        if !coverage.market.has_lives() || !(subject.has_record() || term.is_some()) {
            return None;
        }
        // A short code is another contract outside its own decade.
        let (mut first, mut last) = (ShortDate::new(coverage.first), ShortDate::new(coverage.last));
        if let Some(term) = term {
            let (from, to) = ContractMonth::decade_around(term.month);
            (first, last) = (first.max(from), last.min(to));
        }
        let is_ahead =
            |term: &Term<'_>| term.last >= ShortDate::new(coverage.last) && term.earliest > last;
        let (first, last) = (tables.day_of(first.get()), tables.day_of(last.get())?);
        let status =
            tables.standing(self.route.instrument, self.route.mode, last)?.verdict.status();
        match term {
            Some(term)
                if is_ahead(&term)
                    || (term.last >= tables.short_date(last) && status != Status::NotListed) =>
            {
                self.after_coverage(life, term, last)
            }
            _ => self.within_coverage(subject, term, first?, last),
        }
    }

    /// There is none if the symbol is listed on the last of these days.
    fn within_coverage(
        self,
        subject: Subject<'_>,
        term: Option<Term<'_>>,
        first: usize,
        last: usize,
    ) -> Option<LastTrade> {
        let (schedule, tables) = (self.schedule, &self.schedule.tables);
        let (life, market) = (subject.life, subject.entry.market);
        let day = |index| schedule.day_of(self.route.instrument, self.route.mode, Some(index)).ok();
        let is_unlisted = |index: &usize| {
            let first = tables.hours(&self.route, *index).and_then(|hours| hours.edges.first());
            first.is_some_and(|edge| edge.phase == Phase::NotListed)
        };
        let unlisted = day((first..=last).rev().take_while(is_unlisted).last()?)?;
        let mut evidence = unlisted.explanation().evidence();
        let has_expired = unlisted.standing.verdict.ruling == Ruling::Unlisted;
        if let Some(term) =
            term.filter(|term| has_expired && term.last < ShortDate::new(unlisted.date))
        {
            term.ending()?;
            evidence = evidence.max(life.ending_evidence(term));
        } else if life.is_left_out(ShortDate::new(unlisted.date), market) {
            return None;
        }
        for index in (first..unlisted.index).rev() {
            if let Some(end) = last_print(tables.hours(&self.route, index)?) {
                return Some(LastTrade { at: tables.moment(index, end), evidence });
            }
        }
        None
    }

    /// For a contract that ends after a day, whose hours are carried forward.
    fn after_coverage(self, life: Life<'_>, term: Term<'_>, day: usize) -> Option<LastTrade> {
        let tables = &self.schedule.tables;
        let standing = tables.standing(self.route.instrument, self.route.mode, day)?;
        let (sessions, is_stated) = (standing.lot.sessions, standing.lot.is_stated);
        let lot =
            Lot { ends: Some((term.ending()?, term.layer())), sessions, is_stated, ..Lot::PLAIN };
        let verdict =
            standing.run.verdict(&tables.rows, &tables.variations, DayState::Regular, lot)?;
        let end = last_print(&tables.covered_profile(verdict.profile)?.hours)?;
        let confirmed = ShortDate::new(tables.coverage[standing.track.market].hours_confirmed);
        let evidence = life.last_day_evidence(term, confirmed).max(Evidence::Inferred);
        let at = tables.moment(term.last.0.checked_sub(tables.first_day.0)?.into(), end);
        Some(LastTrade { at, evidence })
    }
}
