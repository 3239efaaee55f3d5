//! Random schedules against a model of their own, and random damage to a valid file.

use moex_schedule::{Instrument, Mode, Phase, Schedule, UnixNanos, UnixSeconds};
use proptest::{
    collection::{btree_map, vec},
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};
use time::{Date, SignedDuration, macros::date};

use super::{EXAMPLE, lay};

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..Default::default()
    }
}

/// A Monday, followed by two weeks without a holiday.
const FIRST: Date = date!(2027 - 07 - 12);
const DAYS: usize = 14;

/// The second at which each phase starts. The day starts closed.
#[derive(Debug, Clone)]
struct Edges(Vec<(u32, Phase)>);

impl Edges {
    fn phase(&self, second: u32) -> Phase {
        self.0
            .iter()
            .rfind(|(start, _)| *start <= second)
            .map_or(Phase::Closed, |(_, phase)| *phase)
    }

    fn text(&self) -> String {
        let clock =
            |second: u32| format!("{}:{:02}:{:02}", second / 3600, second / 60 % 60, second % 60);
        let ends = self.0.iter().skip(1).map(|(start, _)| *start).chain([86_400]);
        let periods: Vec<_> = (self.0.iter().zip(ends))
            .filter(|((_, phase), _)| *phase != Phase::Closed)
            .map(|((start, phase), end)| format!("{phase} {}-{}", clock(*start), clock(end)))
            .collect();
        if periods.is_empty() { "closed".into() } else { periods.join(", ") }
    }
}

/// Most edges crowd into three minutes: the first, the last, and one at noon.
fn edges() -> impl Strategy<Value = Edges> {
    let second = prop_oneof![0..61_u32, 43_199..43_261_u32, 86_339..86_400_u32, 0..86_400_u32];
    let phases = [
        Phase::Trading,
        Phase::Closed,
        Phase::MaintenanceBreak,
        Phase::OpeningAuction,
        Phase::OpeningAuctionRandomEnd,
        Phase::ClosingAuction,
    ];
    btree_map(second, select(phases.to_vec()), 0..24)
        .prop_map(|edges| Edges(edges.into_iter().collect()))
}

#[derive(Debug, Clone)]
enum Change {
    Hours(Edges),
    Suspended(bool),
}

#[derive(Debug, Clone)]
struct Model {
    printed: Edges,
    /// Each holds from its first day for some days.
    changes: Vec<(usize, usize, Change)>,
    is_open: Vec<bool>,
}

fn models() -> impl Strategy<Value = Model> {
    let change = prop_oneof![2 => edges().prop_map(Change::Hours), 1 => any::<bool>().prop_map(Change::Suspended)];
    (edges(), vec((0..DAYS, 1..6_usize, change), 0..6), vec(prop::bool::weighted(0.7), DAYS))
        .prop_map(|(printed, changes, is_open)| Model { printed, changes, is_open })
}

fn date(day: usize) -> Date {
    FIRST + SignedDuration::days(day as i64)
}

impl Model {
    fn text(&self) -> String {
        let mut text = format!(
            "[[edition]]\nname = 'random'\nmarket = 'fx'\nfrom = {FIRST}\n\
             group = {{ instruments = 'CNYRUB_TOM', row = {{ modes = 'main', hours = '{}' }} }}\n",
            self.printed.text(),
        );
        for (day, is_open) in self.is_open.iter().enumerate() {
            let word = if *is_open { "open" } else { "closed" };
            text +=
                &format!("[[trading-days]]\ndays = {{ date = {}, fx = '{word}' }}\n", date(day));
        }
        for (first, days, change) in &self.changes {
            let operation = match change {
                Change::Hours(edges) => format!("hours = '{}'", edges.text()),
                Change::Suspended(flag) => format!("suspended = {flag}"),
            };
            let (from, to) = (date(*first), date(first + days - 1));
            text += &format!(
                "[[amendment]]\nsummary = 'x'\nmarket = 'fx'\nfrom = {from}\nto = {to}\n{operation}\n"
            );
        }
        text
    }

    fn day(&self, day: usize) -> Edges {
        let (mut edges, mut is_suspended) = (&self.printed, false);
        for (_, _, change) in
            self.changes.iter().filter(|(first, days, _)| (*first..first + days).contains(&day))
        {
            match change {
                Change::Hours(new) => edges = new,
                Change::Suspended(flag) => is_suspended = *flag,
            }
        }
        match (is_suspended, self.is_open[day]) {
            (true, _) => Edges(vec![(0, Phase::Suspended)]),
            (_, false) => Edges(Vec::new()),
            _ => edges.clone(),
        }
    }
}

proptest! {
    #![proptest_config(config(48))]

    #[test]
    fn a_random_schedule_agrees_with_its_model(model in models()) {
        let (schedule, instrument) = (lay(&model.text()), Instrument::CNYRUB_TOM);
        let origin = FIRST.midnight().assume_utc().unix_timestamp() - 3 * 3600;
        let (mut ticks, mut expected, mut changes) = (Vec::new(), Vec::new(), Vec::new());
        for day in 0..DAYS {
            let edges = model.day(day);
            let near = edges.0.iter().flat_map(|(start, _)| [start.saturating_sub(1), *start]);
            let mut seconds: Vec<_> = near.chain((0..62).chain(43_198..43_262).chain(86_338..86_400)).collect();
            seconds.sort_unstable();
            for second in seconds {
                let (at, phase) = (origin + day as i64 * 86_400 + i64::from(second), edges.phase(second));
                if expected.last().is_some_and(|last| *last != phase) {
                    changes.push(at);
                }
                ticks.extend([at * 1_000_000_000, at * 1_000_000_000 + 999_999_999]);
                expected.extend([phase; 2]);
            }
        }
        let scalar = |tick: &i64| schedule.phase_at(instrument, Mode::Main, UnixNanos(*tick)).unwrap();
        prop_assert_eq!(&ticks.iter().map(scalar).collect::<Vec<_>>(), &expected);

        let mut column = vec![Phase::NotListed; ticks.len()];
        schedule.phases_at_unix_nanos(instrument, Mode::Main, &ticks, &mut column).unwrap();
        prop_assert_eq!(column, expected);

        let spans = schedule.timeline(instrument, Mode::Main).spans_from(UnixSeconds(origin));
        let ends = spans.flatten().map(|span| span.end().unix_timestamp());
        let ends: Vec<_> = ends.take_while(|end| *end < origin + DAYS as i64 * 86_400).collect();
        prop_assert_eq!(ends, changes);
    }
}

#[derive(Debug, Clone)]
enum Damage {
    Byte(u8),
    DropLine,
    CopyLine(Index),
    /// Puts this after the line's `=`.
    Value(&'static str),
    Digit(u8),
    Truncate,
}

fn damage() -> impl Strategy<Value = Damage> {
    let values = vec![
        "[]",
        "{}",
        "''",
        "[[]]",
        "-1",
        "9223372036854775807",
        "nan",
        "true",
        "2015-01-01",
        "2099-12-31",
        "9999-12-31",
        "'24:00'",
        "'00:00'",
        "23:59:60",
        "'0:00-24:00'",
        "'closed'",
        "'shares'",
        "'YNDX'",
        "'foreign-share'",
        "'fx-2019'",
        "'shares-2020'",
        "'*'",
        "'é'",
    ];
    prop_oneof![
        1 => any::<u8>().prop_map(Damage::Byte),
        2 => Just(Damage::DropLine),
        1 => any::<Index>().prop_map(Damage::CopyLine),
        4 => select(values).prop_map(Damage::Value),
        3 => (b'0'..=b'9').prop_map(Damage::Digit),
        1 => Just(Damage::Truncate),
    ]
}

fn damaged(damages: &[(Index, Index, Damage)]) -> Vec<u8> {
    let lines = EXAMPLE.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    let mut lines: Vec<Vec<u8>> = lines.map(|line| format!("{line}\n").into()).collect();
    for (line, column, damage) in damages {
        let (row, count) = (line.index(lines.len()), lines.len());
        let at = column.index(lines[row].len());
        match damage {
            Damage::Byte(byte) => lines[row][at] = *byte,
            Damage::DropLine => lines[row] = b"\n".into(),
            Damage::CopyLine(to) => lines.insert(to.index(count), lines[row].clone()),
            Damage::Value(value) => {
                let key = lines[row].split(|byte| *byte == b'=').next().unwrap();
                lines[row] = [key, b"= ", value.as_bytes(), b"\n"].concat();
            }
            Damage::Digit(digit) => {
                lines[row][at..]
                    .iter_mut()
                    .filter(|byte| byte.is_ascii_digit())
                    .take(1)
                    .for_each(|byte| *byte = *digit);
            }
            Damage::Truncate => lines.truncate(row + 1),
        }
    }
    lines.concat()
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn a_damaged_file_loads_or_is_refused_but_never_panics(damages in vec((any::<Index>(), any::<Index>(), damage()), 1..3)) {
        match Schedule::moex().with_overlay("damaged.toml", damaged(&damages)) {
            Ok(schedule) => {
                let day = schedule.day(Instrument::CNYRUB_TOM, Mode::Main, date!(2026-12-30)).unwrap();
                prop_assert_eq!(day.spans().map(|span| span.duration()).sum::<SignedDuration>(), SignedDuration::DAY);
            }
            Err(error) => prop_assert_eq!(error.file(), "damaged.toml"),
        }
    }
}
