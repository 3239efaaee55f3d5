//! FX hours against the second reading of the documents.

use std::collections::BTreeSet;

use moex_schedule::{Evidence, Market, Phase};
use time::{Date, OffsetDateTime, format_description::well_known::Rfc3339, macros::date};

use crate::{
    moscow::{dates, on},
    plain::{self, Interval, intervals},
    reference::{self, FX_EDITIONS, ORDINARY_FRIDAY, printed_hours, tiles},
    subject::Subject,
};

#[test]
fn every_printed_row_has_its_edges_and_nothing_else_is_listed() {
    for (edition, count) in FX_EDITIONS.into_iter().zip([324, 499, 450, 233]) {
        let rows = printed_hours(edition);
        assert_eq!(rows.len(), count);
        for subject in Subject::all(Some(edition)) {
            let market = subject.schedule().market_of(subject.instrument);
            if matches!(market, Some(Market::RussianShares | Market::Futures)) {
                // An edition says nothing about these markets, not even that they are not listed.
                assert!(subject.phase_at(on(ORDINARY_FRIDAY, "12:00")).is_err(), "{subject:?}");
                continue;
            }
            let hours = rows.get(&(subject.instrument, subject.mode)).unwrap_or(&"not-listed");
            subject.assert_day(ORDINARY_FRIDAY, &tiles(hours));
        }
    }
}

#[test]
fn every_known_case_has_its_phase() {
    let cases: Vec<_> = reference::lines(include_str!("../../data/cases.tsv")).collect();
    assert_eq!(cases.len(), 16);
    for [situation, symbol, mode, instant, phase] in cases {
        let at = OffsetDateTime::parse(instant, &Rfc3339).unwrap();
        let found = Subject::operated(symbol, mode.parse().unwrap()).phase_at(at);
        assert_eq!(found.map_or("not-covered", Phase::as_str), phase, "{situation}");
    }
}

#[test]
fn operated_market_follows_the_second_reading_of_its_history() {
    let (first, last) = (date!(2019 - 10 - 21), date!(2027 - 12 - 31));
    let history = reference::history();
    // No row changes between two of these dates, by either reading.
    let starts: BTreeSet<Date> = (history.values().flatten())
        .flat_map(|stretch| [stretch.first, stretch.last.next_day().unwrap()])
        .chain(plain::boundaries(plain::OPERATED))
        .collect();
    assert_eq!((starts.first(), starts.last()), (Some(&first), last.next_day().as_ref()));

    for subject in Subject::all(None).filter(|it| Market::Fx.modes().contains(&it.mode)) {
        let facts = plain::facts(subject.instrument.as_str());
        if facts.market != "fx" {
            continue;
        }
        let stretches = history.get(&(subject.instrument, subject.mode)).map_or(&[][..], |it| it);
        let is_open = |date: &Date| !plain::is_shut(facts, subject.mode.as_str(), *date);
        for (&start, &next) in starts.iter().zip(starts.iter().skip(1)) {
            let stretch = stretches.iter().find(|it| (it.first..=it.last).contains(&start));
            let mut expected = tiles(stretch.map_or("not-listed", |it| it.hours));
            // The second reading is of ordinary days, and this one had a halt.
            if start == date!(2022 - 02 - 24) && stretch.is_some() {
                expected.retain(|it| it.phase != "closed");
                intervals::recolour(&mut expected, Interval::new("07:50-10:00", "suspended"));
                expected = intervals::tile(&expected);
            }
            let back = std::iter::successors(next.previous_day(), |date| date.previous_day());
            let first_open = dates(start, next.previous_day().unwrap()).find(is_open);
            let last_open = back.take_while(|date| *date >= start).find(is_open);
            for date in first_open.into_iter().chain(last_open) {
                subject.assert_day(date, &expected);
            }
        }
    }
}

#[test]
fn row_that_the_later_open_leaves_no_time_is_closed_by_inference_and_says_why() {
    let mut closed = 0;
    for ((instrument, mode), stretches) in reference::history() {
        for stretch in stretches.iter().filter(|it| it.hours == "closed") {
            let why = Subject { edition: None, instrument, mode }.day(stretch.first).explanation();
            assert_eq!(why.evidence(), Evidence::Inferred, "{instrument} {mode}");
            let cause = why.amendments().next().unwrap();
            assert_eq!(cause.source().evidence(), Evidence::Inferred, "{instrument} {mode}");
            assert!(cause.summary().contains("no time left"), "{why}");
            closed += 1;
        }
    }
    // WAP0 and WAPV in three modes: the dollar's in 2022, and the yuan's from June 2024.
    assert_eq!(closed, 12);
}
