//! Works out the history of each row: the edition in force, then the amendments in their order.
//!
//! Rows that start from the same printed rows and meet the same amendments are worked out once.

use std::{
    collections::{BTreeSet, HashMap},
    ops::Range,
};

use super::{
    Result,
    effect::Effect,
    intern::Interner,
    limits,
    plan::Plan,
    shape::Shape,
    sources::{Change, Edition, Printed, Reach},
};
use crate::{
    layout::{
        AmendmentId, DayIndex, DocumentId, Link, LinkId, Profile, ProfileId, Row, Status, TermsId,
    },
    model::{Admission, Amendment, Hours, InstrumentId, Length, Market, Mode, Phase, Terms},
};

/// One history of an instrument.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Subject {
    pub(crate) instrument: InstrumentId,
    pub(crate) mode: Mode,
    /// Its weekend sessions, which no edition prints, instead of its regular days.
    pub(crate) is_weekend: bool,
    pub(crate) admission: Option<Admission>,
}

/// An index into the distinct printed rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct PrintedId(u32);

/// All that a history depends on.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Inputs {
    market: Market,
    admission: Option<Admission>,
    /// The status of a row that nothing gives, on a day when no edition is in force.
    unprinted: Status,
    /// The row in each edition of the market.
    printed: Vec<Option<PrintedId>>,
    /// The changes that select it, each with the row that it borrows.
    changes: Vec<(usize, Option<PrintedId>)>,
}

#[derive(Debug, Clone)]
pub(crate) struct History {
    pub(crate) market: Market,
    /// Each row holds from its day until the next starts, or the coverage ends.
    pub(crate) rows: Vec<(DayIndex, Row)>,
    /// What the changes of the newest layer did.
    pub(crate) effects: Vec<(usize, Effect)>,
}

/// A row part of the way through its amendments.
#[derive(Debug, Clone, Copy, Default)]
struct Draft {
    printed: Option<PrintedId>,
    /// Every amendment that has changed it.
    link: Option<LinkId>,
    /// The last that listed or delisted it, and the one that suspends it.
    listing: Option<AmendmentId>,
    suspension: Option<AmendmentId>,
    /// Whether that suspension picked out instruments, and did not stop the whole market.
    is_singled_out: bool,
}

/// All that the profile and the terms of a row depend on.
type Outcome = (Status, Option<PrintedId>, Option<Admission>);

pub(crate) struct Resolver<'a> {
    plan: &'a Plan<'a>,
    printed: Interner<Printed>,
    edited: HashMap<(usize, Option<PrintedId>, Option<PrintedId>), Option<PrintedId>>,
    finished: HashMap<Outcome, (ProfileId, TermsId)>,
    known: HashMap<Inputs, usize>,
    amendment_ids: HashMap<(usize, Market), AmendmentId>,
    selections: usize,
    steps: usize,
    row_parts: usize,
    pub(crate) histories: Vec<History>,
    pub(crate) profiles: Interner<Profile>,
    pub(crate) terms: Interner<Terms>,
    pub(crate) links: Interner<Link>,
    pub(crate) amendments: Interner<Amendment>,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(plan: &'a Plan<'a>) -> Self {
        // In the order of the constants of `ProfileId`.
        let mut profiles = Interner::default();
        for hours in
            [Hours { edges: Vec::new().into(), open: Length(0) }, Shape::default().to_hours()]
        {
            profiles.index(&Profile { hours, sessions: Terms::NONE.sessions });
        }
        Self {
            plan,
            printed: Interner::default(),
            edited: HashMap::new(),
            finished: HashMap::new(),
            known: HashMap::new(),
            amendment_ids: HashMap::new(),
            selections: 0,
            steps: 0,
            row_parts: 0,
            histories: Vec::new(),
            profiles,
            terms: Interner::default(),
            links: Interner::default(),
            amendments: Interner::default(),
        }
    }

    /// The index in `histories` of a row that no edition prints and no amendment touches.
    pub(crate) fn never_listed(&mut self, market: Market) -> Result<usize> {
        let printed = vec![None; self.plan.starts(market).len()];
        let unprinted = Status::NotListed;
        self.history(Inputs { market, admission: None, unprinted, printed, changes: Vec::new() })
    }

    /// The index in `histories` of a row, given the changes that select its instrument.
    pub(crate) fn row(&mut self, subject: Subject, changes: &[usize]) -> Result<usize> {
        let (plan, Subject { instrument, mode, is_weekend, admission }) = (self.plan, subject);
        let kind = &plan.sources.registry[instrument].kind;
        let mut row_in = |edition: &Edition| {
            let row = |id| edition.rows.get(&(id, mode));
            let row = row(instrument).or_else(|| row(kind.class?))?;
            Some(PrintedId(self.printed.index(row) as u32))
        };
        let printed = (plan.starts(kind.market).iter())
            .map(|(_, it)| if is_weekend { None } else { row_in(plan.editions[*it]) })
            .collect();
        let other_days = if is_weekend { Reach::RegularDays } else { Reach::WeekendSessions };
        let changes: Vec<_> = (changes.iter().map(|index| (*index, &plan.changes[*index].rule)))
            .filter(|(_, rule)| rule.reach != other_days && rule.selector.selects_mode(mode))
            .filter(|(index, _)| !plan.days_of(plan.changes[*index], kind.market).is_empty())
            .map(|(index, rule)| {
                let lender = rule.operations.rows_of.as_ref();
                (index, lender.and_then(|name| row_in(plan.sources.edition(name)?)))
            })
            .collect();
        self.selections += changes.len();
        limits::SELECTIONS.check(self.selections, plan.place)?;
        let unprinted = if is_weekend { Status::NotListed } else { Status::Undescribed };
        self.history(Inputs { market: kind.market, admission, unprinted, printed, changes })
    }

    fn history(&mut self, inputs: Inputs) -> Result<usize> {
        if let Some(index) = self.known.get(&inputs) {
            return Ok(*index);
        }
        let history = self.work_out(&inputs)?;
        self.histories.push(history);
        self.known.insert(inputs, self.histories.len() - 1);
        Ok(self.histories.len() - 1)
    }

    fn work_out(&mut self, inputs: &Inputs) -> Result<History> {
        let (plan, market) = (self.plan, inputs.market);
        let (covered, starts) = (plan.covered(market), plan.starts(market));
        let days_of = |(change, _): &(usize, _)| plan.days_of(plan.changes[*change], market);
        let switches = switches(inputs.changes.iter().map(days_of), &starts, &covered);

        let mut rows: Vec<(DayIndex, Row)> = Vec::new();
        let mut effects = vec![Effect::default(); inputs.changes.len()];
        let mut active = BTreeSet::new();
        // The draft after each active change. A switch leaves those before it as they are.
        let mut drafts: Vec<(usize, Draft)> = Vec::new();
        for today in switches.chunk_by(|a, b| a.0 == b.0) {
            let first_day = today[0].0;
            for position in today.iter().filter_map(|(_, position)| *position) {
                if !active.remove(&position) {
                    active.insert(position);
                }
            }
            let redo_from = today[0].1.unwrap_or(0);
            drafts.truncate(drafts.partition_point(|(position, _)| *position < redo_from));

            let edition = starts.partition_point(|(day, _)| *day <= first_day).checked_sub(1);
            let printed = edition.and_then(|edition| inputs.printed[edition]);
            let mut draft = drafts.last().map_or(Draft { printed, ..Draft::default() }, |it| it.1);
            for &position in active.range(redo_from..) {
                let (change, borrowed) = inputs.changes[position];
                let before = draft;
                draft = self.amend(before, change, borrowed, market)?;
                if plan.is_new(plan.changes[change]) {
                    self.note(&mut effects[position], before, draft);
                }
                drafts.push((position, draft));
            }
            let document = edition.map(|edition| DocumentId(starts[edition].1 as u16));
            let last = rows.last().map(|(_, row)| *row);
            let row = self.finish(inputs, draft, document, last);
            if last != Some(row) {
                rows.push((first_day, row));
            }
        }
        let effects = (inputs.changes.iter().zip(effects).filter(|(_, it)| it.matched))
            .map(|(change, effect)| {
                (change.0, Effect { is_hidden: is_suspended(&rows, days_of(change)), ..effect })
            })
            .collect();
        Ok(History { market, rows, effects })
    }

    fn note(&self, effect: &mut Effect, before: Draft, after: Draft) {
        let row = |draft: Draft| draft.printed.map(|id| &self.printed.values[id.0 as usize]);
        effect.note(row(before), row(after));
        if before.printed.or(after.printed).is_some() {
            effect.changed |= before.link != after.link;
            effect.resumed |= before.is_singled_out && after.suspension.is_none();
        }
    }

    fn amend(
        &mut self,
        before: Draft,
        index: usize,
        borrowed: Option<PrintedId>,
        market: Market,
    ) -> Result<Draft> {
        let change = self.plan.changes[index];
        self.steps += 1;
        limits::STEPS.check(self.steps, &change.place)?;
        let key = (index, before.printed, borrowed);
        let printed = match self.edited.get(&key) {
            Some(printed) => *printed,
            None => {
                let printed = self.edit(change, before.printed, borrowed)?;
                *self.edited.entry(key).or_insert(printed)
            }
        };
        let suspended = change.rule.operations.suspended.unwrap_or(before.suspension.is_some());
        if (printed, suspended) == (before.printed, before.suspension.is_some()) {
            return Ok(before);
        }
        let amendment = self.amendment(index, market);
        Ok(Draft {
            printed,
            link: Some(self.link(before.link, amendment)),
            listing: if printed.is_some() == before.printed.is_some() {
                before.listing
            } else {
                Some(amendment)
            },
            suspension: suspended.then(|| before.suspension.unwrap_or(amendment)),
            is_singled_out: match before.suspension {
                Some(_) => suspended && before.is_singled_out,
                None => suspended && change.rule.selector.picks_instruments(),
            },
        })
    }

    fn edit(
        &mut self,
        change: &Change,
        own: Option<PrintedId>,
        borrowed: Option<PrintedId>,
    ) -> Result<Option<PrintedId>> {
        let (rows, operations) = (&mut self.printed, &change.rule.operations);
        let row = |id: Option<PrintedId>| id.map(|id| &rows.values[id.0 as usize]);
        let Some(edited) = operations.apply(row(own), row(borrowed)) else { return Ok(None) };
        if !(operations.halts.is_empty() && operations.clearings.is_empty()) {
            limits::PERIODS.check(edited.shape.len().max(edited.halts.len()), &change.place)?;
        }
        let (count, index) = (rows.values.len(), rows.index(&edited));
        self.row_parts += if index == count { edited.parts() } else { 0 };
        limits::ROWS.check(rows.values.len(), &change.place)?;
        limits::ROW_PARTS.check(self.row_parts, &change.place)?;
        Ok(Some(PrintedId(index as u32)))
    }

    fn amendment(&mut self, index: usize, market: Market) -> AmendmentId {
        *self.amendment_ids.entry((index, market)).or_insert_with(|| {
            let change = self.plan.changes[index];
            AmendmentId(self.amendments.index(&Amendment {
                summary: change.summary.to_string().into(),
                source: change.source.clone(),
                first: change.first,
                last: self.plan.last_date(change, market),
            }) as u16)
        })
    }

    fn link(&mut self, previous: Option<LinkId>, amendment: AmendmentId) -> LinkId {
        LinkId(self.links.index(&Link { amendment, previous }) as u32)
    }

    fn finish(
        &mut self,
        inputs: &Inputs,
        draft: Draft,
        document: Option<DocumentId>,
        last: Option<Row>,
    ) -> Row {
        let is_known = draft.printed.is_some_and(|id| self.printed.values[id.0 as usize].is_known);
        // A row that does not trade owes nothing to the amendments that re-timed it.
        let mut chain = |causes: [Option<AmendmentId>; 2]| {
            causes.into_iter().flatten().fold(None, |link, cause| Some(self.link(link, cause)))
        };
        let (status, link) = match (draft.printed, draft.suspension) {
            (None, _) if document.is_none() && draft.listing.is_none() => (inputs.unprinted, None),
            (None, _) => (Status::NotListed, chain([draft.listing, None])),
            (_, Some(_)) => (Status::Suspended, chain([draft.listing, draft.suspension])),
            _ => (if is_known { Status::Active } else { Status::HoursUnknown }, draft.link),
        };
        let key = (status, draft.printed, inputs.admission);
        let (profile, terms) = *self.finished.entry(key).or_insert_with(|| {
            let printed = draft.printed.map(|id| &self.printed.values[id.0 as usize]);
            let shape = match status {
                Status::Active => printed.map(|printed| printed.day(inputs.admission)),
                Status::Suspended => Some(Shape::all_day(Phase::Suspended)),
                Status::NotListed => Some(Shape::all_day(Phase::NotListed)),
                Status::HoursUnknown | Status::Undescribed => None,
            };
            let terms = printed.map_or(&Terms::NONE, |printed| &printed.terms);
            let profile = shape.map(|shape| {
                let sessions = if status == Status::Active { terms } else { &Terms::NONE };
                let profile =
                    Profile { hours: shape.to_hours(), sessions: sessions.sessions.clone() };
                ProfileId(self.profiles.index(&profile) as u32)
            });
            let terms = self.terms.index(terms);
            (profile.unwrap_or(ProfileId::UNCOVERED), TermsId(terms as u32))
        });
        let hours = |id: ProfileId| &self.profiles.values[id.index()].hours;
        let rests_on_start = last.is_some_and(|last| match last.document == document {
            true => last.rests_on_start,
            false => hours(last.profile) != hours(profile),
        });
        Row { status, profile, terms, document, link, rests_on_start }
    }
}

/// Whether a history is suspended on all of some covered days.
fn is_suspended(rows: &[(DayIndex, Row)], days: Range<DayIndex>) -> bool {
    let first = rows.partition_point(|(day, _)| *day <= days.start) - 1;
    let mut met = rows[first..].iter().take_while(|(day, _)| *day < days.end);
    met.all(|(_, row)| row.status == Status::Suspended)
}

/// The covered days on which the change at a position starts or stops, or (`None`) the coverage or
/// an edition starts.
fn switches(
    changes: impl Iterator<Item = Range<DayIndex>>,
    editions: &[(DayIndex, usize)],
    covered: &Range<DayIndex>,
) -> Vec<(DayIndex, Option<usize>)> {
    let mut switches: Vec<_> = (changes.enumerate())
        .flat_map(|(position, days)| [(days.start, Some(position)), (days.end, Some(position))])
        .chain(editions.iter().map(|(day, _)| (covered.start.max(*day), None)))
        .chain([(covered.start, None)])
        .filter(|(day, _)| covered.contains(day))
        .collect();
    switches.sort_unstable();
    switches
}
