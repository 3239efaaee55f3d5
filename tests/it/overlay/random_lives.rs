//! Stacks of random `[[life]]` tables, against the plain evaluator.
//!
//! They are drawn from a few symbols and dates, so that they often collide with one another and with
//! the bundled lives.

use fastrand::Rng;
use moex_schedule::{Market, Schedule};
use time::{Date, SignedDuration, macros::date};

use super::{life, try_lay};
use crate::{
    lives::{
        listings::{listed, plainly_listed},
        queries::Book,
    },
    plain::{self, Lives},
};

const SHARES: [&str; 7] = ["SBER", "OGKB", "EVRZ", "POLY", "GMKN", "T", "LQDT"];
const CONTRACTS: [&str; 6] = ["SiZ6", "Si-12.26", "RIH7", "RIH7_2027", "CCU7", "BRF7"];

/// Those that no table names are reached only through their market.
const ASKED: [&str; 9] = [
    "SBER/main+evening",
    "POLY/main+weekend",
    "GAZP",
    "NEWCO@TQBR",
    "russian-share",
    "SiZ6/main",
    "SiH7",
    "CNYRUBF",
    "Si@RFUD",
];

/// Around a suspension, a new ticker, an expiry and the first weekends that are not known.
const AROUND: [Date; 4] =
    [date!(2024 - 04 - 01), date!(2024 - 11 - 25), date!(2026 - 12 - 14), date!(2026 - 12 - 28)];
const DAYS: i64 = 8;

struct Writer(Rng);

impl Writer {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.0.usize(..choices.len())]
    }

    fn date(&mut self, around: &[Date]) -> Date {
        around[self.0.usize(..around.len())] + SignedDuration::days(self.0.i64(0..DAYS))
    }

    fn entry(&mut self, answers: &[&str]) -> String {
        let (a, b) = (self.date(&AROUND), self.date(&AROUND));
        let dates = match self.0.u8(..5) {
            0 => format!("on {a}"),
            1 => format!("from {a}"),
            2 => format!("to {a}"),
            _ => format!("from {} to {}", a.min(b), a.max(b)),
        };
        format!("{} {dates} {}", self.pick(answers), self.pick(&["", "(inferred)"])).trim().into()
    }

    fn dated_list(&mut self, key: &str, answers: &[&str]) -> String {
        let value = match self.0.u8(..8) {
            0 if answers.len() > 1 => self.0.bool().to_string(),
            0..4 => format!("{:?}", self.entry(answers)),
            _ => format!("{:?}", [(); 3].map(|()| self.entry(answers))),
        };
        format!("{key} = {value}\n")
    }

    fn of_shares(&mut self) -> String {
        let mut keys = match self.0.u8(..6) {
            0 => "market = 'russian-shares'\n".into(),
            1 => format!("symbols = {:?}\n", self.0.choose_multiple(SHARES, 2)),
            _ => format!("symbols = '{}'\n", self.pick(&SHARES)),
        };
        for key in
            self.0.choose_multiple(["listed", "suspended", "morning", "evening", "weekend"], 2)
        {
            let answers = ["", "yes", "no", "no", "unknown"];
            let is_session = !["listed", "suspended"].contains(&key);
            keys += &self.dated_list(key, &answers[..if is_session { 5 } else { 4 }]);
        }
        keys
    }

    fn of_contracts(&mut self) -> String {
        let named = format!("symbols = '{}'\n", self.pick(&CONTRACTS));
        match self.0.u8(..5) {
            0 => "market = 'futures'\n".to_owned() + &self.dated_list("suspended", &["yes", "no"]),
            1 => named + &self.dated_list("suspended", &["yes", "no"]),
            2 => named + &self.dated_list("listed", &["no"]),
            _ => {
                let ends = self.pick(&["", "ends = 'day-end'", "ends = '14:00'", "ends = '20:30'"]);
                format!("{named}last = {}\n{ends}", self.date(&AROUND[2..]))
            }
        }
    }

    fn file(&mut self) -> String {
        let count = self.0.usize(1..7);
        let keys = |_| if self.0.bool() { self.of_shares() } else { self.of_contracts() };
        (0..count).map(keys).map(|keys| life(&keys)).collect()
    }
}

#[test]
fn random_lives_agree_with_the_plain_evaluator() {
    for seed in 0..24 {
        let mut writer = Writer(Rng::with_seed(seed));
        let (mut schedule, mut lives) = (Schedule::moex().clone(), Lives::default());
        for _ in 0..2 {
            let file = writer.file();
            println!("# a file of seed {seed}\n{file}");
            schedule = try_lay(&schedule, &file).unwrap_or_else(|error| panic!("{error}"));
            lives = lives.with_overlay(&file);
        }
        for first in AROUND {
            for date in (-1..=DAYS).map(|days| first + SignedDuration::days(days)) {
                for symbol in SHARES.iter().chain(&CONTRACTS).chain(&ASKED) {
                    let tiles = lives.day(plain::OPERATED, symbol, "main", date);
                    let book = Book { schedule: &schedule, instrument: symbol.parse().unwrap() };
                    book.assert_day(date, tiles.as_deref());
                }
            }
        }
        let (market, date) = (Market::RussianShares, writer.date(&AROUND));
        assert_eq!(listed(&schedule, market, date), plainly_listed(&lives, market, date), "{date}");
    }
}
