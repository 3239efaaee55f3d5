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
    selections::Selected,
    sessionless,
    sort::sort,
    sources::{Change, Edition, Printed, Reach},
    variations::{BySessions, Profiles, by_sessions},
};
use crate::{
    layout::{
        AmendmentId, DayIndex, DocumentId, Link, LinkId, Own, ProfileId, Row, Status, TermsId,
        VariationsId,
    },
    model::{Admission, Amendment, InstrumentId, Market, Mode, Terms},
};

/// One history of an instrument.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Subject {
    pub(crate) instrument: InstrumentId,
    pub(crate) mode: Mode,
    /// Its weekend sessions, which no edition prints, instead of its regular days.
    pub(crate) is_weekend: bool,
}

/// An index into the distinct printed rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct PrintedId(u32);

/// All that a history depends on.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Inputs {
    market: Market,
    /// The status of a row that nothing gives, on a day when no edition is in force.
    unprinted: Status,
    /// The row in each edition of the market.
    printed: Vec<Option<PrintedId>>,
    changes: Vec<Selection>,
}

/// A change that selects a row.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
struct Selection {
    change: usize,
    days: Range<DayIndex>,
    /// The row that it borrows.
    borrowed: Option<PrintedId>,
    /// Whether it names this very share or contract.
    is_own: bool,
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
    own: Own,
    /// Whether an amendment that names this contract gave its close, which then holds on its last day.
    has_own_close: bool,
}

/// All that the profile and the terms of a row depend on.
type Outcome = (Status, Option<PrintedId>, Option<BySessions<PrintedId>>, bool, Market);

pub(crate) struct Resolver<'a> {
    plan: &'a Plan<'a>,
    printed: Interner<Printed>,
    edited: HashMap<(usize, Option<PrintedId>, Option<PrintedId>), Option<PrintedId>>,
    finished: HashMap<Outcome, (ProfileId, Option<VariationsId>, TermsId)>,
    known: HashMap<Inputs, usize>,
    amendment_ids: HashMap<(usize, Market), AmendmentId>,
    selections: usize,
    steps: usize,
    row_parts: usize,
    pub(crate) histories: Vec<History>,
    pub(crate) profiles: Profiles,
    pub(crate) terms: Interner<Terms>,
    pub(crate) links: Interner<Link>,
    pub(crate) amendments: Interner<Amendment>,
}

impl<'a> Resolver<'a> {
    pub(crate) fn new(plan: &'a Plan<'a>) -> Self {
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
            profiles: Profiles::new(plan.sources.lives.all_endings().collect()),
            terms: Interner::default(),
            links: Interner::default(),
            amendments: Interner::default(),
        }
    }

    /// The index in `histories` of a row that no edition prints and no amendment touches.
    pub(crate) fn never_listed(&mut self, market: Market) -> Result<usize> {
        let printed = vec![None; self.plan.starts(market).len()];
        let unprinted = Status::NotListed;
        self.history(Inputs { market, unprinted, printed, changes: Vec::new() })
    }

    /// The index in `histories` of a row, given the changes that select its instrument.
    pub(crate) fn row(&mut self, subject: Subject, changes: &[Selected]) -> Result<usize> {
        let (plan, Subject { instrument, mode, is_weekend }) = (self.plan, subject);
        let kind = &plan.sources.registry[instrument].kind;
        let mut row_in = |edition: &Edition| {
            let row = |id| edition.rows.get(&(id, mode));
            let row = row(plan.sources.registry.first(instrument))
                .filter(|_| edition.document.market == kind.market)
                .or_else(|| row(kind.class?))?;
            Some(PrintedId(self.printed.index(row) as u32))
        };
        let printed = (plan.starts(kind.market).iter())
            .map(|(_, it)| if is_weekend { None } else { row_in(plan.editions[*it]) })
            .collect();
        let other_days = if is_weekend { Reach::RegularDays } else { Reach::WeekendSessions };
        let changes: Vec<_> =
            (changes.iter().map(|selected| (selected, &plan.changes[selected.change].rule)))
                .filter(|(_, rule)| rule.reach != other_days && rule.selector.selects_mode(mode))
                .map(|(Selected { change, days, is_own }, rule)| {
                    let lender = rule.operations.rows_of.as_ref();
                    let borrowed = lender.and_then(|name| row_in(plan.sources.edition(name)?));
                    Selection { change: *change, days: days.clone(), borrowed, is_own: *is_own }
                })
                .collect();
        self.selections += changes.len();
        limits::SELECTIONS.check(self.selections, plan.place)?;
        let unprinted = if is_weekend { Status::NotListed } else { Status::Undescribed };
        self.history(Inputs { market: kind.market, unprinted, printed, changes })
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
        let days_of = |selection: &Selection| selection.days.clone();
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
                let (selection, before) = (&inputs.changes[position], draft);
                draft = self.amend(before, selection, market)?;
                if plan.is_new(plan.changes[selection.change]) {
                    self.note(&mut effects[position], before, draft);
                }
                drafts.push((position, draft));
            }
            let document = edition.map(|edition| DocumentId(starts[edition].1 as u16));
            let last = rows.last().map(|(_, row)| *row);
            let active = active.iter().map(|position| &inputs.changes[*position]);
            let own_rows = self.own_rows(printed, active, market)?;
            let row = self.finish(inputs, draft, own_rows, document, last);
            if last != Some(row) {
                rows.push((first_day, row));
            }
        }
        let effects = (inputs.changes.iter().zip(effects).filter(|(_, it)| it.matched))
            .map(|(change, effect)| {
                let met = || rows_on(&rows, days_of(change));
                let is_hidden = met().all(|row| row.status == Status::Suspended);
                let first =
                    |row: &Row| sessionless::first(&self.profiles.all.values[row.profile.index()]);
                let sessionless = effect.outran_sessions.then(|| met().find_map(first)).flatten();
                (change.change, Effect { is_hidden, sessionless, ..effect })
            })
            .collect();
        Ok(History { market, rows, effects })
    }

    fn note(&self, effect: &mut Effect, before: Draft, after: Draft) {
        let row = |draft: Draft| draft.printed.map(|id| &self.printed.values[id.0 as usize]);
        effect.note(row(before), row(after));
        if before.printed.or(after.printed).is_some() {
            effect.changed |= before.printed != after.printed
                || before.suspension.is_some() != after.suspension.is_some();
            effect.resumed |= before.is_singled_out && after.suspension.is_none();
        }
    }

    fn amend(&mut self, before: Draft, selection: &Selection, market: Market) -> Result<Draft> {
        let (change, printed) =
            (self.plan.changes[selection.change], self.apply(selection, before.printed)?);
        let (operations, mut own) = (&change.rule.operations, before.own);
        let layer = selection.is_own.then_some(change.layer.id());
        if operations.listed == Some(true) {
            own.listed_by = own.listed_by.max(layer);
        }
        if operations.suspended == Some(false) {
            own.resumed_by = own.resumed_by.max(layer);
        }
        own.has_hours |= selection.is_own && operations.columns.hours.is_some();
        let suspended = operations.suspended.unwrap_or(before.suspension.is_some());
        let gives_close = operations.columns.hours.is_some() || operations.closes.is_some();
        let has_own_close = if gives_close {
            selection.is_own && market == Market::Futures
        } else {
            before.has_own_close
        };
        if (printed, suspended, own, has_own_close)
            == (before.printed, before.suspension.is_some(), before.own, before.has_own_close)
        {
            return Ok(before);
        }
        let amendment = self.amendment(selection.change, market);
        Ok(Draft {
            printed,
            own,
            has_own_close,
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

    fn apply(
        &mut self,
        selection: &Selection,
        row: Option<PrintedId>,
    ) -> Result<Option<PrintedId>> {
        let change = self.plan.changes[selection.change];
        self.steps += 1;
        limits::STEPS.check(self.steps, &change.place)?;
        let key = (selection.change, row, selection.borrowed);
        if let Some(printed) = self.edited.get(&key) {
            return Ok(*printed);
        }
        let printed = self.edit(change, row, selection.borrowed)?;
        Ok(*self.edited.entry(key).or_insert(printed))
    }

    /// The row for each set of sessions that a symbol's life can give it, if an amendment that names
    /// it moves its hours. That amendment starts from the symbol's own day, and not the market's.
    fn own_rows<'s>(
        &mut self,
        printed: Option<PrintedId>,
        active: impl Iterator<Item = &'s Selection> + Clone,
        market: Market,
    ) -> Result<Option<BySessions<PrintedId>>> {
        let plan = self.plan;
        let operations = |selection: &Selection| &plan.changes[selection.change].rule.operations;
        let moves_own =
            |selection: &Selection| selection.is_own && operations(selection).moves_hours();
        if !active.clone().any(moves_own) {
            return Ok(None);
        }
        let mut rows = by_sessions(|sessions| (sessions, printed));
        for (sessions, row) in &mut rows {
            let mut is_own_day = false;
            for selection in active.clone() {
                if moves_own(selection) && !is_own_day {
                    (*row, is_own_day) = (self.admit(*row, *sessions, market), true);
                }
                *row = self.apply(selection, *row)?;
                is_own_day &= selection.is_own || operations(selection).columns.hours.is_none();
            }
            if !is_own_day {
                *row = self.admit(*row, *sessions, market);
            }
        }
        let [a, b, c, d] = rows.map(|(_, row)| row);
        Ok(a.zip(b).zip(c.zip(d)).map(|((a, b), (c, d))| [a, b, c, d]))
    }

    fn admit(
        &mut self,
        row: Option<PrintedId>,
        sessions: Admission,
        market: Market,
    ) -> Option<PrintedId> {
        let admitted = self.printed.values[row?.0 as usize].admitted(sessions, market);
        Some(PrintedId(self.printed.index(&admitted) as u32))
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
        own_rows: Option<BySessions<PrintedId>>,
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
        let market = inputs.market;
        let key = (status, draft.printed, own_rows, draft.has_own_close, market);
        let (profile, variations, terms) = *self.finished.entry(key).or_insert_with(|| {
            let row = |id: PrintedId| &self.printed.values[id.0 as usize];
            let printed = draft.printed.map(row);
            let active = printed.filter(|_| status == Status::Active);
            let profile = match status {
                Status::Suspended => ProfileId::SUSPENDED,
                Status::NotListed => ProfileId::NOT_LISTED,
                _ => active.map_or(ProfileId::UNCOVERED, |active| self.profiles.of(active, None)),
            };
            let variations = (active.filter(|_| market.has_lives())).map(|active| {
                let own = own_rows.map(|ids| ids.map(row));
                self.profiles.vary(active, own, draft.has_own_close, market)
            });
            let terms = self.terms.index(printed.map_or(&Terms::NONE, |printed| &printed.terms));
            (profile, variations, TermsId(terms as u32))
        });
        let hours = |id: ProfileId| &self.profiles.all.values[id.index()].hours;
        let rests_on_start = last.is_some_and(|last| match last.document == document {
            true => last.rests_on_start,
            false => hours(last.profile) != hours(profile),
        });
        Row { status, profile, variations, own: draft.own, terms, document, link, rests_on_start }
    }
}

/// The rows that a history has on some covered days.
fn rows_on(rows: &[(DayIndex, Row)], days: Range<DayIndex>) -> impl Iterator<Item = &Row> {
    let first = rows.partition_point(|(day, _)| *day <= days.start) - 1;
    rows[first..].iter().take_while(move |(day, _)| *day < days.end).map(|(_, row)| row)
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
    sort(&mut switches);
    switches
}
