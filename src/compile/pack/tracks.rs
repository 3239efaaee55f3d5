//! Lays out each distinct history as a track: its runs, and a strip of its days.

use std::{collections::HashMap, ops::Range};

use super::strips::StripStore;
use crate::{
    compile::{
        Result,
        audit::Audit,
        effect::Effect,
        gaps::Gaps,
        intern::Interner,
        limits,
        plan::Plan,
        resolve::{Resolver, Subject},
        selections::Selected,
        sort::sort,
        sources::Reach,
    },
    layout::{
        CalendarSet, DayIndex, DayState, Life, Lot, ProfileId, Row, RowId, Run, Status, StripId,
        Track, TrackId,
    },
    model::{CalendarKind, CutOff, InstrumentId, Market, Mode, PerCutOff},
};

/// All that a track depends on.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
struct Recipe {
    regular: usize,
    weekend: Option<usize>,
    calendars: CalendarSet,
    admits_by_session: bool,
}

pub(super) struct Tracks<'a> {
    plan: &'a Plan<'a>,
    pub(super) resolver: Resolver<'a>,
    pub(super) audit: Audit<'a>,
    pub(super) gaps: Gaps<'a>,
    pub(super) rows: Interner<Row>,
    pub(super) tracks: Interner<Track>,
    pub(super) strips: StripStore,
    made: HashMap<Recipe, TrackId>,
    states: HashMap<(CalendarSet, CalendarSet), Vec<DayState>>,
}

impl<'a> Tracks<'a> {
    pub(super) fn new(plan: &'a Plan<'a>) -> Self {
        let resolver = Resolver::new(plan);
        Self {
            plan,
            strips: StripStore::new(plan.days.len(), &resolver.profiles.all.values),
            resolver,
            audit: Audit::new(plan),
            gaps: Gaps::new(plan),
            rows: Interner::default(),
            tracks: Interner::default(),
            made: HashMap::new(),
            states: HashMap::new(),
        }
    }

    pub(super) fn never_listed(&mut self, market: Market) -> Result<TrackId> {
        let (regular, calendars) = (self.resolver.never_listed(market)?, CalendarSet::default());
        self.make(Recipe { regular, weekend: None, calendars, admits_by_session: false })
    }

    /// The track of a row, given the changes that select its instrument.
    pub(super) fn of_row(
        &mut self,
        instrument: InstrumentId,
        mode: Mode,
        changes: &[Selected],
        life: Life<'_>,
    ) -> Result<TrackId> {
        let (plan, registry) = (self.plan, &self.plan.sources.registry);
        let subject = Subject { instrument, mode, is_weekend: false };
        let regular = self.resolver.row(subject, changes)?;
        let has_weekends =
            changes.iter().any(|it| plan.changes[it.change].rule.reach == Reach::WeekendSessions);
        let weekend = has_weekends
            .then(|| self.resolver.row(Subject { is_weekend: true, ..subject }, changes));
        let class = registry[instrument].kind.class.unwrap_or(instrument);
        let recipe = Recipe {
            regular,
            weekend: weekend.transpose()?,
            calendars: plan.set_of(&registry.calendars(&registry[instrument], mode)),
            admits_by_session: registry.tickers.admitted_by_session.contains(&class),
        };
        self.report((instrument, mode), recipe, life);
        self.make(recipe)
    }

    /// Tells the audit what the newest changes did to a row.
    fn report(&mut self, row: (InstrumentId, Mode), recipe: Recipe, life: Life<'_>) {
        let plan = self.plan;
        let regular_days = (Some(recipe.regular), [DayState::Regular, DayState::Unknown]);
        let weekends = (recipe.weekend, [DayState::WeekendSession, DayState::WeekendUnknown]);
        for (history, open) in [regular_days, weekends] {
            let Some(history) = history.map(|it| &self.resolver.histories[it]) else { continue };
            let weekend = plan.set_of(&[CalendarKind::WeekendSessions(history.market)]);
            for &(change, effect) in &history.effects {
                let state = |day| plan.days[day as usize].state(recipe.calendars, weekend);
                let mut days = plan.days_of(plan.changes[change], history.market);
                let Some(effect) = with_life(plan, change, effect, life, days.clone()) else {
                    continue;
                };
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
            strip: StripId::SEARCH,
            market,
            calendars: CalendarSet::default(),
            weekend_calendar: CalendarSet::default(),
            runs: self.runs(recipe).into(),
            end_day: self.plan.covered(market).end,
            may_offer: PerCutOff::all(false),
            admits_by_session: recipe.admits_by_session,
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
        let (count, id) = (self.tracks.values.len(), TrackId(self.tracks.index(&track) as u16));
        if id.index() == count {
            limits::TRACKS.check(count + 1, self.plan.place)?;
            self.tracks.values[count].strip = self.strip(id, Lot::PLAIN);
        }
        self.made.insert(recipe, id);
        Ok(id)
    }

    /// Joins the history of the regular days with that of the weekend sessions.
    fn runs(&mut self, recipe: Recipe) -> Vec<Run> {
        let regular = &self.resolver.histories[recipe.regular].rows[..];
        let weekend = recipe.weekend.map_or(&[][..], |it| &self.resolver.histories[it].rows);
        let mut days: Vec<_> = regular.iter().chain(weekend).map(|(day, _)| *day).collect();
        sort(&mut days);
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

    /// The days of a symbol that has the same lot on all of them.
    pub(super) fn strip(&mut self, track: TrackId, lot: Lot) -> StripId {
        let mut bytes = self.strips.blank();
        self.paint(&mut bytes, track, lot, 0..DayIndex::MAX);
        self.store(&bytes, track)
    }

    pub(super) fn store(&mut self, bytes: &[u8], track: TrackId) -> StripId {
        self.strips.store(bytes, Some((track, &self.tracks.values[track.index()])))
    }

    pub(super) fn profile(&self, track: TrackId, lot: Lot, day: DayIndex) -> Option<ProfileId> {
        let track = &self.tracks.values[track.index()];
        let state = self.plan.days[day as usize].state(track.calendars, track.weekend_calendar);
        let run = track.run(day as usize).filter(|_| day < track.end_day)?;
        Some(
            run.verdict(&self.rows.values, &self.resolver.profiles.variations, state, lot)?.profile,
        )
    }

    /// Writes the bytes of those of some days that the track covers.
    pub(super) fn paint(
        &mut self,
        bytes: &mut [u8],
        track: TrackId,
        lot: Lot,
        days: Range<DayIndex>,
    ) {
        let track = &self.tracks.values[track.index()];
        let (regular, weekend) = (track.calendars, track.weekend_calendar);
        let states = (self.states.entry((regular, weekend))).or_insert_with(|| {
            self.plan.days.iter().map(|day| day.state(regular, weekend)).collect()
        });
        let profiles = &self.resolver.profiles;
        let first = track.runs.partition_point(|run| run.first_day <= days.start).saturating_sub(1);
        for (run, own) in stretches(&track.runs[first..], track.end_day)
            .take_while(|(run, _)| run.first_day < days.end)
        {
            // A profile gets a byte only if some day has it.
            let mut by_state = [None; DayState::ALL.len()];
            for day in own.start.max(days.start) as usize..own.end.min(days.end) as usize {
                bytes[day] = match by_state[states[day] as usize] {
                    Some(byte) => byte,
                    None => {
                        let verdict =
                            run.verdict(&self.rows.values, &profiles.variations, states[day], lot);
                        let profile = verdict.expect("a run has its rows").profile;
                        *by_state[states[day] as usize]
                            .insert(self.strips.byte(profile, &profiles.all.values).0)
                    }
                };
            }
        }
    }
}

/// What a change did to a symbol, given its life. There is nothing if it is not listed on any of the days.
fn with_life(
    plan: &Plan<'_>,
    change: usize,
    mut effect: Effect,
    life: Life<'_>,
    days: Range<DayIndex>,
) -> Option<Effect> {
    if life.is_blank() {
        return Some(effect);
    }
    let lots: Vec<_> = lots(plan, life, days).into_iter().map(|(_, lot)| lot).collect();
    let operations = &plan.changes[change].rule.operations;
    if operations.listed.is_none() && lots.iter().all(|lot| lot.unlisted_by.is_some()) {
        return None;
    }
    effect.changed |=
        operations.listed == Some(true) && lots.iter().any(|lot| lot.unlisted_by.is_some());
    effect.changed |=
        operations.suspended == Some(false) && lots.iter().any(|lot| lot.suspended_by.is_some());
    effect.changed |= operations.columns.hours.is_some()
        && lots.iter().any(|lot| lot.sessions != Lot::PLAIN.sessions);
    Some(effect)
}

/// Some days, cut where the lot of a life changes.
pub(super) fn lots(
    plan: &Plan<'_>,
    life: Life<'_>,
    days: Range<DayIndex>,
) -> Vec<(Range<DayIndex>, Lot)> {
    let mut lots: Vec<(Range<DayIndex>, Lot)> = Vec::new();
    let (mut day, origin) = (days.start, plan.short_date(0));
    while day < days.end {
        let date = origin.plus(day as i32);
        let (lot, end) =
            (life.lot(date), days.end.min((life.next_change(date).0 - origin.0).into()));
        match lots.last_mut() {
            Some((days, same)) if *same == lot => days.end = end,
            _ => lots.push((day..end, lot)),
        }
        day = end;
    }
    lots
}

/// Each run with its days.
pub(super) fn stretches(
    runs: &[Run],
    end: DayIndex,
) -> impl Iterator<Item = (Run, Range<DayIndex>)> {
    let ends = runs.iter().skip(1).map(|run| run.first_day).chain([end]);
    runs.iter().zip(ends).map(|(run, end)| (*run, run.first_day..end))
}
