//! What a day owes to the life of one share or contract.

use std::fmt;

use crate::{
    layout::{Answer, Basis, DayState, Ending, Life, LifeStep, Ruling, Status, Term, Topic},
    model::{Evidence, Session, ShortDate},
    query::Day,
    text::Escaped,
};

/// Something that is known, or not known, of one share or contract on one day.
///
/// It displays as a phrase, such as `not admitted to the evening session since 2023-08-18`. See
/// [`Explanation::facts`](crate::Explanation::facts).
#[derive(Clone, Copy)]
pub struct Fact<'a> {
    life: Life<'a>,
    kind: Kind<'a>,
    /// A rule's date after this one is projected.
    confirmed: ShortDate,
}

#[derive(Clone, Copy)]
enum Kind<'a> {
    Step(&'a LifeStep),
    /// Nothing says whether it is listed.
    NoRecord,
    UnknownAdmission(Session),
    TooEarly(Term<'a>),
    /// The day of a contract's listing is not known.
    MayBeEarly,
    WillEnd(Term<'a>),
    EndsToday(Term<'a>),
    Expired(Term<'a>),
}

impl<'a> Fact<'a> {
    /// How well it is known.
    pub fn evidence(&self) -> Evidence {
        let of_end = |term: Term<'_>| self.life.last_day_evidence(term, self.confirmed);
        match self.kind {
            Kind::Step(step) => self.life.evidence_of(step),
            Kind::Expired(term) | Kind::WillEnd(term) => of_end(term),
            Kind::EndsToday(term) => of_end(term).max(self.life.ending_evidence(term)),
            _ => Evidence::Inferred,
        }
    }

    /// The notice, record or list that it comes from. What is not known has none.
    pub fn citation(&self) -> Option<&'a str> {
        let source = match self.kind {
            Kind::Step(step) => step.source,
            Kind::TooEarly(term) => term.family?.source,
            Kind::WillEnd(term) | Kind::EndsToday(term) | Kind::Expired(term) => match term.basis {
                Basis::Given(step) => step.source,
                Basis::Rule => term.family?.source,
                Basis::Bound => return None,
            },
            _ => return None,
        };
        Some(&self.life.lives.sources.get(source.index())?.citation)
    }

    fn write_step(&self, step: &LifeStep, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let texts = &self.life.lives.texts;
        let text =
            Escaped(step.detail.and_then(|id| texts.get(usize::from(id))).map_or("", |text| text));
        let mut later =
            self.life.steps.iter().filter(|it| it.topic == step.topic && it.from > step.from);
        let next = later.find(|later| later.answer != step.answer).map(|later| later.from);
        let since = Some(step.from).filter(|from| *from != ShortDate::MIN);
        let eve = |date: ShortDate| date.plus(-1).get();
        let session = Topic::SESSIONS.iter().find(|(topic, _)| *topic == step.topic);
        match (step.topic, step.answer, since, next) {
            (Topic::Listed, Answer::No, None, Some(first)) => {
                return write!(f, "not listed yet: its first day is {}", first.get());
            }
            (Topic::Listed, Answer::No, Some(from), None) if self.was_listed_before(from) => {
                return write!(f, "delisted: its last day was {}", eve(from));
            }
            (Topic::Listed, Answer::Carried, Some(from), _) => {
                return write!(f, "listed when last seen, on {}", eve(from));
            }
            (Topic::OtherTicker, Answer::No, ..) => {
                return write!(f, "it goes on under another ticker, {text}");
            }
            (Topic::OtherTicker, ..) => {
                return write!(f, "traded under another ticker, {text}, and has its days");
            }
            (Topic::Doubt, ..) => return write!(f, "{text}"),
            (Topic::Listed, Answer::No, ..) => f.write_str("not listed")?,
            (Topic::Listed, ..) => f.write_str("listed")?,
            (Topic::Suspended, ..) => f.write_str("suspended")?,
            (_, answer, ..) => {
                let not = if answer == Answer::No { "not " } else { "" };
                session.iter().try_for_each(|(_, session)| {
                    write!(f, "{not}admitted to the {session} session")
                })?;
            }
        }
        since.iter().try_for_each(|from| write!(f, " from {}", from.get()))?;
        let is_whole = step.topic == Topic::Suspended || step.answer == Answer::No;
        next.filter(|_| is_whole).iter().try_for_each(|next| write!(f, " to {}", eve(*next)))
    }

    fn was_listed_before(&self, date: ShortDate) -> bool {
        self.life.in_force(date.plus(-1)).if_it_is(Topic::Listed, Answer::Yes).is_some()
    }
}

impl fmt::Display for Fact<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let term = match self.kind {
            Kind::Step(step) => return self.write_step(step, f),
            Kind::NoRecord => {
                return f
                    .write_str("it is not known whether it is listed, so it has its market's day");
            }
            Kind::UnknownAdmission(session) => {
                return write!(f, "admission to the {session} session is not known");
            }
            Kind::MayBeEarly => {
                return f
                    .write_str("taken to be listed, though the day of its listing is not known");
            }
            Kind::TooEarly(Term { earliest, .. }) => {
                return write!(
                    f,
                    "not listed yet: such a contract is listed on {} at the earliest",
                    earliest.get()
                );
            }
            Kind::WillEnd(term) | Kind::EndsToday(term) | Kind::Expired(term) => term,
        };
        let (last, is_over) = (term.last.get(), matches!(self.kind, Kind::Expired(_)));
        match (term.basis, is_over) {
            (Basis::Bound, true) => write!(
                f,
                "expired: its last day is not known, but no contract outlives its month, which ended on {last}"
            )?,
            (Basis::Bound, false) => write!(
                f,
                "its last day is not known, and {last}, the end of its month, is only a bound"
            )?,
            (_, true) => write!(f, "expired: its last day was {last}")?,
            (_, false) => write!(f, "its last day is {last}")?,
        }
        if let (Basis::Rule, Some(family)) = (term.basis, term.family) {
            write!(f, ", by the rule of its family ({})", Escaped(&family.name))?;
        }
        if let (Kind::EndsToday(_), Some(ending)) = (self.kind, term.ending()) {
            match (self.life.lives.endings.get(ending.index()), term.given_ending()) {
                (Some(Ending::At(time)), _) => write!(f, "; trading ends at {time}")?,
                (_, Some(_)) => f.write_str("; trading ends with the main session")?,
                (_, None) => f.write_str(
                    "; the time is not known, so it trades to the end of the main session",
                )?,
            }
        }
        Ok(())
    }
}

impl fmt::Debug for Fact<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Fact({self})")
    }
}

impl<'a> Day<'a> {
    fn life(&self) -> Life<'a> {
        let tables = &self.schedule.tables;
        tables.subject(self.instrument, Some(self.index)).map_or(tables.lives.blank(), |it| it.life)
    }

    /// Each session of the market's day for which a share's dated admission counts, with the step
    /// that gives it if one does.
    pub(super) fn admissions(
        &self,
    ) -> impl Iterator<Item = (Session, Option<&'a LifeStep>)> + Clone + use<'a> {
        let (standing, verdict) = (self.standing, self.standing.verdict);
        let in_force = self.life().in_force(ShortDate::new(self.date));
        let counts = verdict.status() == Status::Active
            && !standing.lot.is_stated
            && !(verdict.row.own.has_hours && verdict.ruling != Ruling::Shut);
        let exists = |session| match (session, standing.state()) {
            (Session::Weekend, DayState::WeekendSession | DayState::WeekendUnknown) => {
                standing.run.weekend.is_some()
            }
            (_, DayState::Regular) => {
                self.terms.sessions.iter().any(|rule| rule.session == session)
            }
            _ => false,
        };
        let admissions = Topic::SESSIONS.map(|(topic, session)| {
            let step = in_force.on(topic);
            let is_asked = step.is_some() || standing.track.admits_by_session;
            (counts && is_asked && exists(session)).then_some((session, step))
        });
        admissions.into_iter().flatten()
    }

    pub(super) fn facts(&self) -> impl Iterator<Item = Fact<'a>> + Clone + use<'a> {
        let (life, date, verdict) = (self.life(), ShortDate::new(self.date), self.standing.verdict);
        let (in_force, term) = (life.in_force(date), life.term(date));
        let step = |topic, answer| in_force.if_it_is(topic, answer).map(Kind::Step);
        let other_ticker = in_force.on(Topic::OtherTicker).map(Kind::Step);
        let kinds = match verdict.ruling {
            Ruling::Unlisted => {
                let expired = term.filter(|term| date > term.last).map(Kind::Expired);
                let reason =
                    expired.or(step(Topic::Listed, Answer::No)).or(term.map(Kind::TooEarly));
                [reason, other_ticker, None, None]
            }
            Ruling::Suspended => [step(Topic::Suspended, Answer::Yes), other_ticker, None, None],
            // What its rows or the calendars stop owes nothing to its life, nor does what a file relists.
            _ if !self.is_open() || self.standing.lot.unlisted_by.is_some() => [None; 4],
            _ => {
                let is_unsaid = life.is_ours && verdict.row.own.listed_by.is_none();
                let unsaid = is_unsaid.then_some(if term.is_some() {
                    Kind::MayBeEarly
                } else {
                    Kind::NoRecord
                });
                let listed = in_force.on(Topic::Listed).map(Kind::Step).or(unsaid);
                let end = term.map(|term| {
                    if date == term.last { Kind::EndsToday(term) } else { Kind::WillEnd(term) }
                });
                [other_ticker, listed, end, step(Topic::Doubt, Answer::Yes)]
            }
        };
        let admissions = self.admissions().filter_map(move |(session, step)| {
            step.map(Kind::Step).or(life.is_ours.then_some(Kind::UnknownAdmission(session)))
        });
        let confirmed =
            ShortDate::new(self.schedule.tables.coverage[self.market()].hours_confirmed);
        kinds.into_iter().flatten().chain(admissions).map(move |kind| Fact {
            life,
            kind,
            confirmed,
        })
    }
}
