//! Every query about a symbol, against the plain evaluator.

use moex_schedule::{Mode, Phase, Schedule};
use proptest::{
    option,
    prelude::*,
    sample::{Index, select},
};
use time::{Date, SignedDuration, macros::date};

use super::queries::Book;
use crate::{
    markets::books::{ADMISSIONS, book, covered},
    moscow::{NANO, at_second, dates, nanos, on},
    plain::{self, Lives, MONTH_LETTERS, TICKERS, UNDERLYINGS},
    sampling::seeded,
};

fn plain_day(symbol: &str, date: Date) -> Option<Vec<plain::Interval>> {
    plain::day(plain::OPERATED, symbol, "main", date)
}

fn assert_agrees(symbol: &str, date: Date) {
    Book::new(Schedule::moex(), symbol).assert_day(date, plain_day(symbol, date).as_deref());
}

/// The short code of a contract, whose month counts from 0.
fn short_code(code: &str, year: i32, month: usize) -> String {
    format!("{code}{}{}", &MONTH_LETTERS[month..=month], year % 10)
}

#[test]
fn every_ticker_agrees_on_both_sides_of_each_change_in_its_life() {
    assert!(TICKERS.len() >= 338 + 199 + 16);
    for ticker in TICKERS.keys() {
        for turn in Lives::default().turning_points(ticker, Date::MIN) {
            // A Monday's change shows on the Friday, and a Saturday's on the Sunday before.
            for days in [-6, -3, -1, 0] {
                assert_agrees(ticker, turn + SignedDuration::days(days));
            }
        }
    }
}

#[test]
fn every_contract_starts_and_ends_as_the_plain_evaluator_says() {
    let lives = Lives::default();
    for code in UNDERLYINGS.keys() {
        for (year, month) in (2019..=2032).flat_map(|year| (0..12).map(move |it| (year, it))) {
            let symbol = short_code(code, year, month);
            let (subject, around) =
                (book(&symbol), date!(2020 - 01 - 01).replace_year(year).unwrap());
            for turn in lives.turning_points(&symbol, around) {
                for date in [turn.previous_day().unwrap(), turn] {
                    match plain_day(&symbol, date) {
                        Some(tiles) => subject.assert_edges(date, &tiles),
                        None => assert!(subject.phase_at(on(date, "12:00")).is_err(), "{symbol}"),
                    }
                }
            }
        }
    }
}

/// Between them: a delisting, suspensions, a chain of former tickers, changing admission, a fund, a
/// ticker with two markets, each kind of last day, a short code that names two contracts, and a launch.
const HISTORIES: [&str; 20] = [
    "POLY",
    "POLY/main+weekend",
    "GMKN",
    "KFBA",
    "YDEX",
    "YNDX@TQBR",
    "QIWI/main+evening",
    "OGKB",
    "EVRZ",
    "SBMX",
    "GOLD@TQBR",
    "NEWCO@TQBR",
    "SiZ9",
    "Si-12.19",
    "RIH2",
    "GDH6",
    "CCZ7",
    "QQZ6@RFUD",
    "SiH7/main+morning+evening",
    "IMOEXF",
];

#[test]
fn walks_and_columns_follow_a_whole_life() {
    for symbol in HISTORIES {
        // The stretches of days that are covered, each as its spans.
        let mut stretches = vec![Vec::<(_, _, Phase)>::new()];
        for date in covered() {
            let Some(tiles) = plain_day(symbol, date) else {
                stretches.push(Vec::new());
                continue;
            };
            let spans = stretches.last_mut().unwrap();
            for tile in tiles {
                let (start, end) = (at_second(date, tile.start), at_second(date, tile.end));
                match spans.last_mut() {
                    Some((_, last, phase)) if phase.as_str() == tile.phase => *last = end,
                    _ => spans.push((start, end, tile.phase.parse().unwrap())),
                }
            }
        }
        let subject = book(symbol);
        for spans in stretches.iter().filter(|spans| !spans.is_empty()) {
            let (start, end) = (spans[0].0, spans[spans.len() - 1].1);
            let parts = |span: moex_schedule::Span| (span.start(), span.end(), span.phase());
            let forward = subject.timeline().spans_from(start).flatten().map(parts);
            let backward = subject.timeline().spans_back_from(end - NANO).flatten().map(parts);
            assert!(forward.eq(spans.iter().copied()), "{symbol} from {start}");
            assert!(backward.eq(spans.iter().rev().copied()), "{symbol} back from {end}");

            let edges = |&(start, end, phase)| [(nanos(start), phase), (nanos(end) - 1, phase)];
            let mut edges: Vec<_> = spans.iter().flat_map(edges).collect();
            for _sorted_then_shuffled in 0..2 {
                let (ticks, phases): (Vec<_>, Vec<_>) = edges.iter().copied().unzip();
                let mut column = vec![Phase::MaintenanceBreak; ticks.len()];
                (Schedule::moex())
                    .phases_at_unix_nanos(subject.instrument, Mode::Main, &ticks, &mut column)
                    .unwrap();
                assert!(column == phases, "{symbol} from {start}");
                fastrand::Rng::with_seed(1).shuffle(&mut edges);
            }
        }
    }
}

#[test]
fn modes_with_no_known_hours_follow_the_life_too() {
    for symbol in ["POLY", "GMKN/main", "T", "SiZ6", "IMOEXF"] {
        for turn in Lives::default().turning_points(symbol, date!(2026 - 01 - 15)) {
            for date in dates(turn.previous_day().unwrap(), turn) {
                for mode in Mode::ALL {
                    let subject = crate::subject::Subject::operated(symbol, *mode);
                    let found = subject.phase_at(on(date, "12:00")).ok().map(Phase::as_str);
                    assert_eq!(found, subject.plain_phase(on(date, "12:00")), "{subject:?} {date}");
                }
            }
        }
    }
}

/// A share, a fund, a perpetual or a contract, with or without sessions.
fn symbol() -> impl Strategy<Value = String> {
    let codes: Vec<_> = UNDERLYINGS.keys().cloned().collect();
    let contract = (select(codes), 0..10, 0..12_usize)
        .prop_map(|(code, year, month)| short_code(&code, year, month));
    let name = prop_oneof![select(Vec::from_iter(TICKERS.keys().cloned())), contract];
    (name, option::weighted(0.3, select(&ADMISSIONS[..]))).prop_map(|(name, sessions)| {
        sessions.map_or(name.clone(), |sessions| format!("{name}/{sessions}"))
    })
}

proptest! {
    #![proptest_config(seeded(4_000))]

    #[test]
    fn every_query_agrees_on_any_day_of_any_symbol(
        symbol in symbol(),
        day in 0..2994_i64,
        near_a_turn in option::weighted(0.6, (any::<Index>(), -3..3_i64)),
    ) {
        let anywhere = date!(2019 - 10 - 21) + SignedDuration::days(day);
        let turns = Vec::from_iter(Lives::default().turning_points(&symbol, anywhere));
        let date = match near_a_turn.filter(|_| !turns.is_empty()) {
            Some((index, days)) => *index.get(&turns) + SignedDuration::days(days),
            None => anywhere,
        };
        assert_agrees(&symbol, date);
    }

    #[test]
    fn last_trade_is_the_last_close_of_a_contract(
        code in select(Vec::from_iter(UNDERLYINGS.keys())),
        year in 2020..2028,
        month in 0..12_usize,
    ) {
        let symbol = short_code(code, year, month);
        let asked = on(date!(2020 - 01 - 01).replace_year(year).unwrap(), "12:00");
        let found = book(&symbol).timeline().last_trade(asked).map(|last| last.at());
        let last_day = Lives::default().last_day(&symbol, asked.date()).map(|(day, _)| day);
        // The hours of March 2022 are not known, so neither is the end of a contract that expired then.
        let has_no_hours = |day: Date| (date!(2022 - 03 - 02)..=date!(2022 - 03 - 29)).contains(&day)
            && plain::facts(&symbol).name == "future";
        prop_assert_eq!(found.is_some(), last_day.is_some_and(|day| !has_no_hours(day)));
        let tiles = last_day.and_then(|day| plain_day(&symbol, day)).unwrap_or_default();
        if let Some(last) = tiles.iter().rfind(|tile| tile.phase == "trading") {
            prop_assert_eq!(found, last_day.map(|day| at_second(day, last.end)));
        }
    }
}
