//! From resolved histories to the tables that queries read.

mod instruments;
mod offers;
mod shortcuts;
mod strips;
mod tracks;

use self::{instruments::Instruments, tracks::Tracks};
use super::{DataError, Result, intern::Interner, lives, plan::Plan};
use crate::{
    layout::{CalendarSet, DAYS_PER_BLOCK, DayEntry, DayState, Tables},
    model::{CalendarKind, MOSCOW, Market, PerMarket, ShortDate, dates_from},
};

/// The tables, and the warnings that only the resolved rows can give.
pub(crate) fn pack(plan: &Plan<'_>, fingerprint: u64) -> Result<(Tables, Vec<DataError>)> {
    let mut tracks = Tracks::new(plan);
    let (mut lives, named) = lives::gather(plan)?;
    let instruments = Instruments::pack(plan, &lives, &mut tracks)?;
    let (shortcuts, of_records) =
        shortcuts::pack(plan, &lives, &named, &instruments.entries, &mut tracks);
    for ((_, record), shortcut) in lives.records.entries.to_mut().iter_mut().zip(of_records) {
        record.shortcut = shortcut;
    }
    let Tracks { resolver, audit, gaps, rows, tracks, strips, .. } = tracks;
    if strips.has_overflowed && plan.is_bundled() {
        let problem = "the data has outgrown the fast path: it has more than 255 shapes of a day, or a day with more than 15 periods";
        return Err(plan.place.error(problem, "widen `DayByte` or `Outline`"));
    }
    let mut warnings = audit.warnings()?;
    warnings.extend(gaps.warning());

    let (offered, by_day) =
        offers::by_day(plan, &tracks.values, &rows.values, &resolver.terms.values);
    let mut entries = Interner::default();
    let days = (plan.days.iter().zip(by_day))
        .map(|(day, offered)| (entries.index(&DayEntry { offered, ..*day }) as u16).to_le_bytes())
        .collect();
    let registry = &plan.sources.registry;
    let tables = Tables {
        origin: plan.first_day.midnight().assume_offset(MOSCOW).unix_timestamp(),
        first_day: ShortDate::new(plan.first_day),
        shortcuts,
        instruments: instruments.entries.into(),
        tracks: tracks.values.into(),
        strips: strips.finish(&resolver.profiles.all.values),
        profiles: resolver.profiles.all.values.into(),
        variations: resolver.profiles.variations.into(),
        symbols: registry.symbols(),
        lives,
        days,
        day_entries: entries.values.into(),
        to_business_day: to_business_day(plan).into(),
        days_off: PerMarket::from_fn(|market| days_off(plan, market).into()),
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

fn days_off(plan: &Plan<'_>, market: Market) -> Vec<u32> {
    let exchange = plan.set_of(&[CalendarKind::Exchange(market)]);
    let mut blocks = vec![0; plan.days.len().div_ceil(DAYS_PER_BLOCK)];
    for day in plan.covered(market).map(|day| day as usize) {
        let is_off = plan.days[day].state(exchange, CalendarSet::default()) == DayState::Shut;
        blocks[day / DAYS_PER_BLOCK] |= u32::from(is_off) << (day % DAYS_PER_BLOCK);
    }
    blocks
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
