//! Works out the history of each row: the edition in force, then the amendments in their order.
//!
//! Rows that start from the same printed rows and meet the same amendments are worked out once.

use std::{
    collections::{BTreeSet, HashMap},
    ops::Range,
};

use super::{
    Result,
    intern::Interner,
    limits,
    plan::{DayIndex, Plan},
    shape::Shape,
    sources::{Edition, Printed},
};
use crate::{
    layout::{AmendmentId, DocumentId, Link, LinkId, ProfileId, Row, Status, TermsId},
    model::{Amendment, Hours, InstrumentId, Market, Mode, Phase, Terms},
};

/// An index into the distinct printed rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct PrintedId(u32);

/// All that a history depends on.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Inputs {
    market: Market,
    /// The row in each edition of the market.
    printed: Vec<Option<PrintedId>>,
    /// The changes that select it, each with the row that it borrows.
    changes: Vec<(usize, Option<PrintedId>)>,
}

/// What holds from a day until the next run starts, or the coverage ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Run {
    pub(crate) first_day: DayIndex,
    pub(crate) row: Row,
    pub(crate) profile: ProfileId,
}

#[derive(Debug, Clone)]
pub(crate) struct History {
    pub(crate) market: Market,
    pub(crate) runs: Vec<Run>,
    /// The changes that found the row listed, or listed it.
    pub(crate) matched: BTreeSet<usize>,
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
}

pub(crate) struct Resolver<'a> {
    plan: &'a Plan<'a>,
    printed: Interner<Printed>,
    edited: HashMap<(usize, Option<PrintedId>, Option<PrintedId>), Option<PrintedId>>,
    finished: HashMap<(Status, Option<PrintedId>), (ProfileId, TermsId)>,
    known: HashMap<Inputs, usize>,
    amendment_ids: HashMap<(usize, Market), AmendmentId>,
    steps: usize,
    pub(crate) histories: Vec<History>,
    pub(crate) profiles: Interner<Hours>,
    pub(crate) terms: Interner<Terms>,
    pub(crate) links: Interner<Link>,
    pub(crate) amendments: Interner<Amendment>,
}

impl<'a> Resolver<'a> {
    /// The profile of a day that is not covered. It has no edges.
    pub(crate) const UNCOVERED: ProfileId = ProfileId::new(0);
    pub(crate) const CLOSED: ProfileId = ProfileId::new(1);

    pub(crate) fn new(plan: &'a Plan<'a>) -> Self {
        let mut profiles = Interner::default();
        profiles.index(&Hours { edges: Vec::new().into() });
        profiles.index(&Shape::default().to_hours());
        Self {
            plan,
            printed: Interner::default(),
            edited: HashMap::new(),
            finished: HashMap::new(),
            known: HashMap::new(),
            amendment_ids: HashMap::new(),
            steps: 0,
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
        self.history(Inputs { market, printed, changes: Vec::new() })
    }

    /// The index in `histories` of a row, given the changes that select its instrument.
    pub(crate) fn row(&mut self, id: InstrumentId, mode: Mode, changes: &[usize]) -> Result<usize> {
        let plan = self.plan;
        let instrument = &plan.sources.registry[id];
        let market = instrument.market();
        let mut row_in = |edition: &Edition| {
            let row = |id| edition.rows.get(&(id, mode));
            let row = row(id).or_else(|| row(instrument.class()?))?;
            Some(PrintedId(self.printed.index(row) as u32))
        };
        let printed =
            plan.starts(market).iter().map(|(_, it)| row_in(plan.editions[*it])).collect();
        let changes = (changes.iter().map(|index| (*index, plan.changes[*index])))
            .filter(|(_, change)| change.selector.selects_mode(mode))
            .map(|(index, change)| {
                let lender = change.operations.rows_of.as_ref();
                (index, lender.and_then(|name| row_in(plan.sources.edition(name)?)))
            })
            .collect();
        self.history(Inputs { market, printed, changes })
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

        let mut history = History { market, runs: Vec::new(), matched: BTreeSet::new() };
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

            let edition = starts.partition_point(|(day, _)| *day <= first_day) - 1;
            let as_printed = Draft { printed: inputs.printed[edition], ..Draft::default() };
            let mut draft = drafts.last().map_or(as_printed, |(_, draft)| *draft);
            for &position in active.range(redo_from..) {
                let (change, borrowed) = inputs.changes[position];
                let before = draft;
                draft = self.amend(before, change, borrowed, market)?;
                if before.printed.or(draft.printed).is_some() {
                    history.matched.insert(change);
                }
                drafts.push((position, draft));
            }
            let document = DocumentId(starts[edition].1 as u16);
            let run = self.finish(draft, first_day, document, history.runs.last())?;
            if history
                .runs
                .last()
                .is_none_or(|last| (last.row, last.profile) != (run.row, run.profile))
            {
                history.runs.push(run);
            }
        }
        Ok(history)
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
        let rows = &mut self.printed;
        let printed = *self.edited.entry((index, before.printed, borrowed)).or_insert_with(|| {
            let row = |id: Option<PrintedId>| id.map(|id| &rows.values[id.0 as usize]);
            let edited = change.operations.apply(row(before.printed), row(borrowed))?;
            Some(PrintedId(rows.index(&edited) as u32))
        });
        limits::ROWS.check(self.printed.values.len(), &change.place)?;
        let suspended = change.operations.suspended.unwrap_or(before.suspension.is_some());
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
        })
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
        draft: Draft,
        first_day: DayIndex,
        document: DocumentId,
        last: Option<&Run>,
    ) -> Result<Run> {
        // A row that does not trade owes nothing to the amendments that re-timed it.
        let mut chain = |causes: [Option<AmendmentId>; 2]| {
            causes.into_iter().flatten().fold(None, |link, cause| Some(self.link(link, cause)))
        };
        let (status, link) = match (draft.printed, draft.suspension) {
            (None, _) => (Status::NotListed, chain([draft.listing, None])),
            (_, Some(_)) => (Status::Suspended, chain([draft.listing, draft.suspension])),
            _ => (Status::Active, draft.link),
        };
        let (profile, terms) = *self.finished.entry((status, draft.printed)).or_insert_with(|| {
            let printed = draft.printed.map(|id| &self.printed.values[id.0 as usize]);
            let hours = match (status, printed) {
                (Status::Active, Some(printed)) => printed.shape.to_hours(),
                (Status::Suspended, _) => Shape::all_day(Phase::Suspended).to_hours(),
                _ => Shape::all_day(Phase::NotListed).to_hours(),
            };
            let terms = self.terms.index(printed.map_or(&Terms::NONE, |printed| &printed.terms));
            (ProfileId::new(self.profiles.index(&hours)), TermsId(terms as u32))
        });
        limits::PROFILES.check(self.profiles.values.len(), self.plan.place)?;
        let rests_on_start = last.is_some_and(|last| match last.row.document == document {
            true => last.row.rests_on_start,
            false => last.profile != profile,
        });
        Ok(Run { first_day, row: Row { status, terms, document, link, rests_on_start }, profile })
    }
}

/// The covered days on which the change at a position starts or stops, or (`None`) an edition starts.
fn switches(
    changes: impl Iterator<Item = Range<DayIndex>>,
    editions: &[(DayIndex, usize)],
    covered: &Range<DayIndex>,
) -> Vec<(DayIndex, Option<usize>)> {
    let mut switches: Vec<_> = (changes.enumerate().filter(|(_, days)| !days.is_empty()))
        .flat_map(|(position, days)| [(days.start, Some(position)), (days.end, Some(position))])
        .chain(editions.iter().map(|(day, _)| (covered.start.max(*day), None)))
        .filter(|(day, _)| covered.contains(day))
        .collect();
    switches.sort_unstable();
    switches
}
