//! One instrument, however it is spelt.

use moex_schedule::{Instrument, Schedule};
use proptest::{prelude::*, sample::select};
use time::{Date, Month};

use super::queries::Book;
use crate::{
    plain::{self, Lives, MONTH_LETTERS, UNDERLYINGS},
    sampling::seeded,
};

pub const EVERY_SESSION: &str = "morning+main+evening+weekend";

/// The spellings of a contract, of which the first is its short code. January is 1.
pub fn of_contract(code: &str, month: usize, year: i32) -> Vec<String> {
    let (prefix, letter) = (&UNDERLYINGS[code].prefix, &MONTH_LETTERS[month - 1..month]);
    let short = format!("{code}{letter}{}", year % 10);
    let long = format!("{prefix}-{month}.{}", year % 100);
    vec![
        short.clone(),
        long.clone(),
        format!("{short}_{year}"),
        format!("RUS:{}{letter}{year}", code.to_uppercase()),
        short.to_lowercase(),
        long.to_uppercase(),
        format!("{short}@RFUD"),
        format!("SPBFUT.{short}"),
        format!("{short}_SPBFUT"),
        format!("SPFB.{long}"),
        format!("{long}@FORTS"),
        format!("{short}@MISX"),
        format!("{short}/{EVERY_SESSION}"),
        format!("{long}/{EVERY_SESSION}"),
    ]
}

/// A short code, a month and a year.
pub fn contract() -> impl Strategy<Value = (&'static str, usize, i32)> {
    (select(Vec::from_iter(UNDERLYINGS.keys().map(String::as_str))), 1..=12_usize, 2019..2032)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn all_spellings_of_a_contract_have_one_life((code, month, year) in contract()) {
        let spellings = of_contract(code, month, year);
        let start = Date::from_calendar_date(year, Month::try_from(month as u8).unwrap(), 1).unwrap();
        for turn in Lives::default().turning_points(&spellings[0], start) {
            for date in [turn.previous_day().unwrap(), turn] {
                let tiles = plain::day(plain::OPERATED, &spellings[1], "main", date);
                for spelling in &spellings {
                    Book::new(Schedule::moex(), spelling).assert_day(date, tiles.as_deref());
                }
            }
        }
    }

    #[test]
    fn each_spelling_of_a_contract_displays_as_what_parses_back_to_it((code, month, year) in contract()) {
        for spelling in of_contract(code, month, year) {
            let instrument: Instrument = spelling.parse().unwrap();
            prop_assert_eq!(instrument.to_string().parse(), Ok(instrument));
        }
    }
}

#[test]
fn short_and_long_codes_keep_their_own_names() {
    let [short, long] = ["SiZ6", "Si-12.26"].map(|it| it.parse::<Instrument>().unwrap());
    assert_ne!(short, long);
    assert_eq!([short.to_string(), long.to_string()], ["SiZ6", "Si-12.26"]);
}

#[test]
fn sessions_are_only_for_russian_shares_and_futures() {
    for text in ["CNYRUB_TOM/main", "AAPL-RM/main+evening"] {
        assert!(text.parse::<Instrument>().is_err(), "{text}");
    }
}
