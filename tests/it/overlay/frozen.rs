//! The frozen overlays of `tests/data`, against the answers that were frozen with them.

use moex_schedule::{Mode, Schedule, Session};
use time::{
    Date,
    macros::{date, datetime, format_description},
};

use super::day;

pub(super) const FILES: [(&str, &str); 6] = [
    ("format-1.toml", include_str!("../../data/format-1.toml")),
    ("format-1-shares.toml", include_str!("../../data/format-1-shares.toml")),
    ("format-1-names.toml", include_str!("../../data/format-1-names.toml")),
    ("format-1-markets.toml", include_str!("../../data/format-1-markets.toml")),
    ("format-1-funds.toml", include_str!("../../data/format-1-funds.toml")),
    ("format-1-lives.toml", include_str!("../../data/format-1-lives.toml")),
];

const ANSWERS: &str = concat!(
    include_str!("../../data/format-1-answers.tsv"),
    include_str!("../../data/format-1-lives-answers.tsv"),
);

fn load((name, text): (&str, &str)) -> Schedule {
    Schedule::moex().with_overlay(name, text).unwrap_or_else(|error| panic!("{error}"))
}

#[test]
fn each_frozen_file_gives_its_frozen_answers() {
    // `format_1.rs` has the answers of the first.
    for file in &FILES[1..] {
        let (schedule, mut count) = (load(*file), 0);
        for line in ANSWERS.lines().filter(|line| line.starts_with(file.0)) {
            let [_, symbol, mode, date, expected] = line.split('\t').collect::<Vec<_>>()[..] else {
                panic!("{line}")
            };
            let date = Date::parse(date, format_description!("[year]-[month]-[day]")).unwrap();
            assert_eq!(day(&schedule, symbol, mode.parse().unwrap(), date), expected, "{line}");
            count += 1;
        }
        assert!(count >= 10, "{} has {count} answers", file.0);
    }
}

#[test]
fn the_frozen_sessions_give_their_codes_and_trade_dates() {
    let schedule = load(FILES[3]);
    let (share, future) = ("SBER".parse().unwrap(), "RIH8".parse().unwrap());
    let (evening, saturday) = (datetime!(2028-01-14 20:00 +3), datetime!(2028-01-15 12:00 +3));
    assert_eq!(schedule.session_at(share, Mode::Main, saturday), Ok(Some(Session::Weekend)));
    assert_eq!(schedule.codes_at(share, Mode::Main, evening).unwrap().to_string(), "Y0");
    let monday = Ok(Some(date!(2028 - 01 - 17)));
    assert_eq!(schedule.trade_date_at(share, Mode::Main, saturday), monday);
    assert_eq!(schedule.trade_date_at(future, Mode::Main, evening), monday);
    assert_eq!(schedule.trade_date_at(share, Mode::Main, evening), Ok(Some(evening.date())));
}
