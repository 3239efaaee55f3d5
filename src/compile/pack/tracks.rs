//! Lays out each distinct history as a track: its runs, and a byte for each day.

use std::{collections::HashMap, ops::Range};

use crate::{
    compile::{
        Result,
        audit::Audit,
        gaps::Gaps,
        intern::Interner,
        limits,
        plan::Plan,
        resolve::{Resolver, Subject},
        sources::Reach,
    },
    layout::{
        CalendarSet, DayIndex, DayState, ProfileId, Row, RowId, Run, Status, Track, TrackId,
        VariantKind,
    },
    model::{Admission, CalendarKind, CutOff, InstrumentId, Market, Mode, PerCutOff, Session},
};

/// Past this, further tracks get no bytes of their own, and each of their days takes a search.
const MOST_DAY_BYTES: usize = 32 << 20;

/// All that a track depends on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct Recipe {
    regular: usize,
    weekend: Option<usize>,
    calendars: CalendarSet,
    assumes_admission: bool,
}

pub(super) struct Tracks<'a> {
    plan: &'a Plan<'a>,
    pub(super) resolver: Resolver<'a>,
    pub(super) audit: Audit<'a>,
    pub(super) gaps: Gaps<'a>,
    pub(super) rows: Interner<Row>,
    pub(super) tracks: Interner<Track>,
    pub(super) day_profiles: Vec<u8>,
    made: HashMap<Recipe, TrackId>,
    first_bytes: HashMap<Vec<u8>, u32>,
    states: HashMap<(CalendarSet, CalendarSet), Vec<DayState>>,
}

impl<'a> Tracks<'a> {
    pub(super) fn new(plan: &'a Plan<'a>) -> Self {
        Self {
            plan,
            resolver: Resolver::new(plan),
            audit: Audit::new(plan),
            gaps: Gaps::new(plan),
            rows: Interner::default(),
            tracks: Interner::default(),
            day_profiles: Vec::new(),
            made: HashMap::new(),
            first_bytes: HashMap::new(),
            states: HashMap::new(),
        }
    }

    pub(super) fn never_listed(&mut self, market: Market) -> Result<TrackId> {
        let (regular, calendars) = (self.resolver.never_listed(market)?, CalendarSet::default());
        self.make(Recipe { regular, weekend: None, calendars, assumes_admission: false })
    }

    /// The track of a row, given the changes that select its instrument.
    pub(super) fn of_row(
        &mut self,
        instrument: InstrumentId,
        mode: Mode,
        admission: Option<Admission>,
        changes: &[usize],
    ) -> Result<TrackId> {
        let (plan, registry) = (self.plan, &self.plan.sources.registry);
        let subject = Subject { instrument, mode, is_weekend: false, admission };
        let regular = self.resolver.row(subject, changes)?;
        let has_weekends = admission.is_none_or(|it| it.contains(Session::Weekend))
            && changes.iter().any(|it| plan.changes[*it].rule.reach == Reach::WeekendSessions);
        let weekend = has_weekends
            .then(|| self.resolver.row(Subject { is_weekend: true, ..subject }, changes));
        let class = registry[instrument].kind.class.unwrap_or(instrument);
        let recipe = Recipe {
            regular,
            weekend: weekend.transpose()?,
            calendars: plan.set_of(&registry.calendars(&registry[instrument], mode)),
            assumes_admission: admission.is_none()
                && (registry.variants.iter())
                    .any(|it| it.class == class && matches!(it.kind, VariantKind::Admitted(_))),
        };
        if admission.is_none() {
            self.report((instrument, mode), recipe);
        }
        self.make(recipe)
    }

    /// Tells the audit what the newest changes did to a row.
    fn report(&mut self, row: (InstrumentId, Mode), recipe: Recipe) {
        let plan = self.plan;
        let regular_days = (Some(recipe.regular), [DayState::Regular, DayState::Unknown]);
        let weekends = (recipe.weekend, [DayState::WeekendSession, DayState::WeekendUnknown]);
        for (history, open) in [regular_days, weekends] {
            let Some(history) = history.map(|it| &self.resolver.histories[it]) else { continue };
            let weekend = plan.set_of(&[CalendarKind::WeekendSessions(history.market)]);
            for &(change, effect) in &history.effects {
                let state = |day| plan.days[day as usize].state(recipe.calendars, weekend);
                let mut days = plan.days_of(plan.changes[change], history.market);
                self.audit.note(change, row, effect, days.any(|day| open.contains(&state(day))));
            }
        }
    }

    fn make(&mut self, recipe: Recipe) -> Result<TrackId> {
        if let Some(id) = self.made.get(&recipe) {
            return Ok(*id);
        }
        let market = self.resolver.histories[recipe.regular].market;
        let mut track = Track {
            first_byte: 0,
            market,
            calendars: CalendarSet::default(),
            weekend_calendar: CalendarSet::default(),
            runs: self.runs(recipe).into(),
            end_day: self.plan.covered(market).end,
            elsewhere: None,
            may_offer: PerCutOff::all(false),
            assumes_admission: recipe.assumes_admission,
        };
        for row in track.runs.iter().flat_map(|run| run.weekend.into_iter().chain([run.row])) {
            let terms = &self.resolver.terms.values[self.rows.values[row.index()].terms.index()];
            for &kind in CutOff::ALL {
                *track.may_offer.of_mut(kind) |= !terms.offers.of(kind).is_empty();
            }
        }
        // Tracks that never trade are equal, whatever could have shut them.
        for (run, days) in stretches(&track.runs, track.end_day) {
            if self.rows.values[run.row.index()].status.heeds_calendars() {
                self.gaps.need(recipe.calendars, days, market);
                track.calendars = recipe.calendars;
            }
            if run.weekend.is_some() {
                track.weekend_calendar = self.plan.set_of(&[CalendarKind::WeekendSessions(market)]);
            }
        }
        let bytes = self.bytes(&track);
        let id = self.store(track, bytes)?;
        self.made.insert(recipe, id);
        Ok(id)
    }

    /// A track that is `own` within its market's coverage, and `other` on all other days.
    pub(super) fn continued(&mut self, own: TrackId, other: TrackId) -> Result<TrackId> {
        let mut track = Track { elsewhere: Some(other), ..self.tracks.values[own.index()].clone() };
        track.may_offer = PerCutOff::all(true);
        let mut bytes = self.bytes(&self.tracks.values[other.index()].clone());
        for (day, own) in self.bytes(&track).into_iter().enumerate() {
            bytes[day] = if track.covers(day) { own } else { bytes[day] };
        }
        self.store(track, bytes)
    }

    /// Joins the history of the regular days with that of the weekend sessions.
    fn runs(&mut self, recipe: Recipe) -> Vec<Run> {
        let regular = &self.resolver.histories[recipe.regular].rows[..];
        let weekend = recipe.weekend.map_or(&[][..], |it| &self.resolver.histories[it].rows);
        let mut days: Vec<_> = regular.iter().chain(weekend).map(|(day, _)| *day).collect();
        days.sort_unstable();
        days.dedup();
        let run = |first_day| {
            let on = |rows: &[(DayIndex, Row)]| {
                Some(rows[..rows.partition_point(|(day, _)| *day <= first_day)].last()?.1)
            };
            let mut id = |row: Row| RowId(self.rows.index(&row) as u32);
            let weekend = on(weekend).filter(|row| row.status != Status::NotListed).map(&mut id);
            Some(Run { first_day, row: id(on(regular)?), weekend })
        };
        days.into_iter().filter_map(run).collect()
    }

    fn bytes(&mut self, track: &Track) -> Vec<u8> {
        let (regular, weekend) = (track.calendars, track.weekend_calendar);
        let states = (self.states.entry((regular, weekend))).or_insert_with(|| {
            self.plan.days.iter().map(|day| day.state(regular, weekend)).collect()
        });
        let rows = &self.rows.values;
        let mut bytes = vec![ProfileId::UNCOVERED.byte(); states.len()];
        for (run, days) in stretches(&track.runs, track.end_day) {
            let status = rows[run.row.index()].status;
            let by_state =
                DayState::ALL.map(|state| run.ruling(status, state).profile(rows).byte());
            let days = days.start as usize..days.end as usize;
            for (byte, state) in bytes[days.clone()].iter_mut().zip(&states[days]) {
                *byte = by_state[*state as usize];
            }
        }
        bytes
    }

    fn store(&mut self, track: Track, mut bytes: Vec<u8>) -> Result<TrackId> {
        if self.day_profiles.len() > MOST_DAY_BYTES && !self.first_bytes.contains_key(&bytes) {
            bytes.fill(ProfileId::SEARCH);
        }
        let first_byte = *self.first_bytes.entry(bytes).or_insert_with_key(|bytes| {
            // Many tracks start, and many end, with years of the same byte. Those can overlap.
            let pairs = self.day_profiles.iter().rev().zip(bytes);
            let shared =
                pairs.take_while(|(last, next)| last == next && **next == bytes[0]).count();
            self.day_profiles.extend(&bytes[shared..]);
            (self.day_profiles.len() - bytes.len()) as u32
        });
        let index = self.tracks.index(&Track { first_byte, ..track });
        limits::TRACKS.check(index + 1, self.plan.place)?;
        Ok(TrackId(index as u16))
    }
}

/// Each run with its days.
pub(super) fn stretches(
    runs: &[Run],
    end: DayIndex,
) -> impl Iterator<Item = (Run, Range<DayIndex>)> {
    let ends = runs.iter().skip(1).map(|run| run.first_day).chain([end]);
    runs.iter().zip(ends).map(|(run, end)| (*run, run.first_day..end))
}
