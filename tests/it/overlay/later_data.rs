//! A valid overlay still loads over randomly amended data, and its own instruments keep their hours.
//!
//! Both files are drawn from the same few names and dates, so that they often collide.

use fastrand::Rng;
use moex_schedule::{Mode, Schedule};
use time::{Date, SignedDuration, macros::date};

use super::{amendment, day, try_lay};

const NAMES: [&str; 6] = ["ALPHA", "BETA", "GAMMA", "GAZP", "SiZ7", "BMW-RM"];
const MARKETS: [&str; 4] = ["fx", "shares", "russian-shares", "futures"];

/// The day that the stored file pins down. The random tables reach it too.
const PINNED: Date = date!(2027 - 12 - 22);

struct Writer(Rng);

impl Writer {
    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.0.usize(..choices.len())]
    }

    /// Mostly around the end of the coverage.
    fn date(&mut self) -> Date {
        let around = [PINNED, PINNED, PINNED, date!(2021 - 06 - 01), date!(2019 - 10 - 14)];
        around[self.0.usize(..around.len())] + SignedDuration::days(self.0.i64(-2..14))
    }

    fn range(&mut self, separator: &str) -> String {
        let (a, b) = (self.date(), self.date());
        format!("from = {}{separator}to = {}", a.min(b), a.max(b))
    }

    /// Declares some of the names, and gives the others away as aliases.
    fn instruments(&mut self) -> (String, Vec<&'static str>) {
        let mut names = NAMES;
        self.0.shuffle(&mut names);
        let declared = &names[..self.0.usize(1..4)];
        let mut text = String::new();
        for (index, name) in declared.iter().enumerate() {
            let of_first = format!("class = '{}'", declared[0]);
            let kind = self.pick(&[
                "currencies = ['CNY', 'RUB']\nsame-day = false",
                "currencies = ['INR', 'RUB']\nsame-day = true",
                "market = 'shares'",
                "market = 'futures'",
                "market = 'russian-shares'",
                "class = 'foreign-share'\nhome-market = 'DE'",
                "class = 'russian-origin-share'",
                "class = 'russian-share'",
                "class = 'future'",
                if index > 0 { &of_first } else { "market = 'shares'" },
            ]);
            text += &format!(
                "[[instrument]]\nname = '{name}'\n{kind}\naliases = '{}'\n",
                names[3 + index]
            );
        }
        (text, declared.to_vec())
    }

    fn amendment(&mut self, names: &[&str]) -> String {
        let dates = match self.0.u8(..4) {
            0 => format!("on = {}", self.date()),
            1 => format!("from = {}", self.date()),
            2 => format!("from = {}\nuntil = 'next-edition'", self.date()),
            _ => self.range("\n"),
        };
        let rows = match self.0.u8(..5) {
            0 => format!("market = '{}'", self.pick(&MARKETS)),
            1 => format!("currencies = '{}'", self.pick(&["CNY", "INR", "USD"])),
            2 => format!("endings = '{}'", self.pick(&["_TOM", "A", "-RM"])),
            3 => {
                format!("instruments = '{}'", self.pick(&["CNYRUB_TOM", "SBER", "YNDX", "future"]))
            }
            _ => format!("instruments = '{}'", self.pick(names)),
        };
        let operation = self.pick(&[
            "suspended = true",
            "suspended = false",
            "listed = false",
            "listed = true\nmodes = 'main'\nhours = '9:00-20:00'",
            "hours = 'closed'",
            "modes = 'odd-lots'\nhours = '9:00-20:00'",
            "rows-of = 'fx-2024'",
            "known = false",
            "opens = '12:00'",
            "closes = '23:00'",
            "closes-by = '11:30'",
            "halt = '11:00-11:30'",
            "clearing = '14:00-14:30'\nweekend-session = true",
        ]);
        amendment(&format!("{dates}\n{rows}\n{operation}"))
    }

    fn table(&mut self, names: &[&str]) -> String {
        let (date, market) = (self.date(), self.pick(&MARKETS));
        let complete = format!("complete = {{ {} }}", self.range(", "));
        match self.0.u8(..12) {
            0 => {
                let word = self.pick(&["open", "closed"]);
                format!("[[trading-days]]\ndays = {{ date = {date}, {market} = '{word}' }}\n")
            }
            1 => format!("[[trading-days]]\n{complete}\ndays = []\n"),
            2 => format!("[[weekend-sessions]]\n{complete}\ndates = {date}\n"),
            3 => {
                format!("[[settlement-holidays]]\ncurrencies = 'CNY'\n{complete}\ndates = {date}\n")
            }
            4 => format!("[[coverage]]\nmarket = '{market}'\n{}\n", self.range("\n")),
            5 => format!(
                "[[edition]]\nname = '{}'\nmarket = 'fx'\nfrom = {date}\ngroup = {{ instruments = \
                 'CNYRUB_TOM', row = {{ modes = 'main', hours = '8:00-18:00' }} }}\n",
                self.pick(&["fx-2019", "fx-2025", "fx-2028"])
            ),
            _ => self.amendment(names),
        }
    }

    /// A file that loads over the bundled data, with that schedule and the names that it declares.
    fn valid_file(
        &mut self,
        ending: impl Fn(&[&str]) -> String,
    ) -> (String, Schedule, Vec<&'static str>) {
        loop {
            let (mut text, names) = self.instruments();
            (0..self.0.u8(1..9)).for_each(|_| text += &self.table(&names));
            text += &ending(&names);
            if let Ok(schedule) = try_lay(Schedule::moex(), &text) {
                return (text, schedule, names);
            }
        }
    }
}

/// States all that the day [`PINNED`] of these instruments rests on.
fn pin(names: &[&str]) -> String {
    let open = MARKETS.map(|market| format!("{market} = 'open'")).join(", ");
    let rows = "modes = 'main'\nlisted = true\nsuspended = false\nhours = '11:00-12:00'";
    format!(
        "[[coverage]]\nmarket = 'shares'\nto = 2027-12-31\n\
         [[trading-days]]\ndays = {{ date = {PINNED}, {open} }}\n{}",
        amendment(&format!("on = {PINNED}\ninstruments = {names:?}\n{rows}"))
    )
}

#[test]
fn a_valid_overlay_loads_over_later_data_and_keeps_its_own_instruments() {
    let (mut writer, mut warned, mut traded) = (Writer(Rng::with_seed(9)), 0, 0);
    for _ in 0..150 {
        let (later_text, later, _) = writer.valid_file(|_| String::new());
        let (text, alone, names) = writer.valid_file(pin);
        let context = format!("later data:\n{later_text}\nstored file:\n{text}");
        let both = try_lay(&later, &text).unwrap_or_else(|error| panic!("{error}\n{context}"));
        warned +=
            usize::from(both.warnings().len() > later.warnings().len() + alone.warnings().len());

        let is_own =
            |name: &&str| names.iter().any(|own| alone.instrument(own) == alone.instrument(name));
        for name in NAMES.into_iter().filter(is_own) {
            let meaning = |schedule: &Schedule| {
                let market = schedule.market_of(schedule.instrument(name).unwrap());
                (market, day(schedule, name, Mode::Main, PINNED))
            };
            assert_eq!(meaning(&both).0, meaning(&alone).0, "{name}\n{context}");
            // Later data may give a namesake in the same market a home market that has no calendar.
            if !later_text.contains("home-market") {
                assert_eq!(meaning(&both), meaning(&alone), "{name}\n{context}");
            }
            traded += usize::from(meaning(&both).1 == "trading 11:00:00-12:00:00");
        }
    }
    assert!(warned > 50 && traded > 200, "{warned} collisions, {traded} pinned days");
}

#[test]
fn every_frozen_file_loads_over_later_data() {
    let mut writer = Writer(Rng::with_seed(10));
    for _ in 0..25 {
        let (later_text, later, _) = writer.valid_file(|_| String::new());
        for (name, text) in super::frozen::FILES {
            later.with_overlay(name, text).unwrap_or_else(|error| panic!("{error}\n{later_text}"));
        }
    }
}
