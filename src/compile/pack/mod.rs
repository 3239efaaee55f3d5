//! From resolved histories to the tables that queries read.

mod instruments;
mod offers;
mod tracks;

use self::{instruments::Instruments, tracks::Tracks};
use super::{DataError, Result, intern::Interner, plan::Plan};
use crate::{
    layout::{DayEntry, DayEntryId, ProfileId, SLICES_PER_DAY, SPLIT_SLICE, Tables},
    model::{CalendarKind, Clock, Hours, MOSCOW, SECONDS_PER_DAY, dates_from},
};

/// The tables, and the warnings that only the resolved rows can give.
pub(crate) fn pack(plan: &Plan<'_>, fingerprint: u64) -> Result<(Tables, Vec<DataError>)> {
    let mut tracks = Tracks::new(plan);
    let instruments = Instruments::pack(plan, &mut tracks)?;
    let Tracks { resolver, audit, gaps, rows, tracks, day_profiles, .. } = tracks;
    let mut warnings = audit.warnings()?;
    warnings.extend(gaps.warning());

    let (offered, by_day) =
        offers::by_day(plan, &tracks.values, &rows.values, &resolver.terms.values);
    let mut entries = Interner::default();
    let days = (plan.days.iter().zip(by_day))
        .map(|(day, offered)| DayEntryId(entries.index(&DayEntry { offered, ..*day }) as u16))
        .collect();
    let with_bytes = resolver.profiles.values.iter().take(ProfileId::SEARCH.into());
    let registry = &plan.sources.registry;
    let tables = Tables {
        origin: plan.first_day.midnight().assume_offset(MOSCOW).unix_timestamp(),
        first_day: plan.first_day,
        shortcuts: instruments.shortcuts(&tracks.values).into(),
        instruments: instruments.entries.into(),
        tracks: tracks.values.into(),
        day_profiles: day_profiles.into(),
        slices: with_bytes
            .map(|profile| slices(&profile.hours))
            .collect::<Vec<_>>()
            .concat()
            .into(),
        profiles: resolver.profiles.values.into(),
        symbols: registry.symbols(),
        added: registry.handles.clone().into(),
        added_slots: instruments.added_slots.into_iter().collect(),
        days,
        day_entries: entries.values.into(),
        to_business_day: to_business_day(plan).into(),
        offered: offered.into(),
        rows: rows.values.into(),
        terms: resolver.terms.values.into(),
        value_rules: instruments.value_rules.values.into(),
        links: resolver.links.values.into(),
        amendments: resolver.amendments.values.into(),
        documents: plan.editions.iter().map(|edition| edition.document.clone()).collect(),
        calendars: plan.calendars.clone().into(),
        holidays: plan.calendars.iter().map(|calendar| calendar.kind.holiday()).collect(),
        sources: plan.sources.calendars.sources.values.clone().into(),
        coverage: plan.coverage,
        fingerprint,
    };
    Ok((tables, warnings))
}

fn slices(hours: &Hours) -> [u8; SLICES_PER_DAY] {
    let slice = |second: u32| second as usize * SLICES_PER_DAY / SECONDS_PER_DAY as usize;
    let mut bytes = [SPLIT_SLICE; SLICES_PER_DAY];
    for period in (0..).map_while(|index| hours.period(index)) {
        let (Clock(start), Clock(end)) = (period.window.start, period.window.end);
        let first = start.checked_sub(1).map_or(0, |before| slice(before) + 1);
        if let Some(whole) = bytes.get_mut(first..slice(end)) {
            whole.fill(period.phase as u8);
        }
    }
    bytes
}

fn to_business_day(plan: &Plan<'_>) -> Vec<u16> {
    let business = plan.calendars.iter().find(|it| it.kind == CalendarKind::Business);
    let is_shut = |date| Some(business?.on(date)?.shut);
    let days = dates_from(plan.first_day).map(is_shut).enumerate();
    let days: Vec<_> =
        days.take_while(|(day, it)| *day < plan.days.len() || it.is_some()).collect();
    let mut steps = vec![0; days.len()];
    for &(day, is_shut) in days.iter().skip(1).rev() {
        steps[day - 1] = match (is_shut, steps[day]) {
            (Some(false), _) => 1,
            (Some(true), further @ 1..) => further + 1,
            _ => 0,
        };
    }
    steps
}
