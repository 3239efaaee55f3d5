//! The packed tables against the plain evaluator.

use moex_schedule::{Market, Phase};
use proptest::prelude::*;
use time::{Date, SignedDuration};

use crate::{
    markets::books::{books, covered},
    moscow::{DAY, NANO, at_second, dates},
    plain,
    sampling::{probe, seeded},
    subject::{Subject, name_of, schedules},
};

fn assert_agrees(subject: Subject, date: Date) {
    match subject.plain_day(date) {
        Some(tiles) => subject.assert_edges(date, &tiles),
        None => {
            for at in [at_second(date, 0), at_second(date, DAY) - NANO] {
                assert!(subject.phase_at(at).is_err(), "{subject:?} {at}");
            }
        }
    }
}

/// The rows that a calendar could shut: those of the instrument's own market, in a schedule of it.
fn rows_with_calendars() -> impl Iterator<Item = (Subject, &'static plain::Facts)> {
    schedules().flat_map(Subject::all).filter_map(|subject| {
        let facts = plain::facts(subject.instrument.as_str());
        let can_be_listed = match subject.edition {
            None => facts.market.parse::<Market>().unwrap().modes().contains(&subject.mode),
            Some(edition) => {
                let printed = plain::Printed::named(edition.as_str());
                printed.hours(&facts.name, subject.mode.as_str()).is_some()
            }
        };
        can_be_listed.then_some((subject, facts))
    })
}

proptest! {
    #![proptest_config(seeded(20_000))]

    #[test]
    fn tables_agree_with_the_plain_evaluator((subject, at) in probe()) {
        prop_assert_eq!(subject.phase_at(at).ok().map(Phase::as_str), subject.plain_phase(at));
    }
}

#[test]
fn tables_agree_on_both_sides_of_every_boundary() {
    for edition in schedules() {
        for boundary in plain::boundaries(name_of(edition)) {
            // Most changes come on a Monday, so the hours before them show only on the Friday.
            let before = SignedDuration::days(if edition.is_none() { 3 } else { 1 });
            for date in dates(boundary - before, boundary) {
                Subject::all(edition).for_each(|subject| assert_agrees(subject, date));
            }
        }
    }
}

#[test]
fn tables_agree_on_every_exception_of_the_trading_calendar() {
    for (subject, _) in rows_with_calendars() {
        plain::EXCEPTIONS.keys().for_each(|date| assert_agrees(subject, *date));
    }
}

#[test]
fn tables_agree_on_every_holiday_of_a_currency_or_home_market() {
    for (subject, facts) in rows_with_calendars() {
        let owners = facts.currencies.iter().chain(&facts.home_market);
        for date in owners.filter_map(|owner| plain::HOLIDAYS.get(owner)).flatten() {
            assert_agrees(subject, *date);
        }
    }
}

#[test]
fn tables_agree_on_every_second_of_each_shape_of_day() {
    let with_editions = rows_with_calendars().flat_map(|(subject, _)| {
        let boundaries = plain::boundaries(name_of(subject.edition)).into_iter();
        boundaries.chain([crate::reference::ORDINARY_FRIDAY]).map(move |date| (subject, date))
    });
    let others = books().flat_map(|subject| covered().map(move |date| (subject, date)));
    let mut seen = Vec::new();
    for (subject, date) in with_editions.chain(others) {
        let Some(tiles) = subject.plain_day(date).filter(|it| !seen.contains(it)) else {
            continue;
        };
        let Subject { instrument, mode, .. } = subject;
        let midnight = at_second(date, 0).unix_timestamp();
        for tile in &tiles {
            let phase = tile.phase.parse::<Phase>().unwrap();
            for second in tile.start..tile.end {
                let at = moex_schedule::UnixSeconds(midnight + i64::from(second));
                let found = subject.schedule().phase_at(instrument, mode, at);
                assert_eq!(found, Ok(phase), "{subject:?} {date}, second {second}");
            }
        }
        seen.push(tiles);
    }
    // The four FX documents alone print 44.
    assert!(seen.len() > 44);
}
