//! Amendments that move the hours of a row which has sessions.

use moex_schedule::{Mode, Schedule, Session};

use super::{amendment, assert_warnings, lay, lay_sound, try_lay};
use crate::moscow::at;

const AUCTION: &str = "opening-auction = { collects-for = '00:09:30', ends-after = '00:10:00' }";

fn session(schedule: &Schedule, symbol: &str, instant: &str) -> Option<Session> {
    schedule.session_at(schedule.instrument(symbol).unwrap(), Mode::Main, at(instant)).unwrap()
}

#[test]
fn new_opening_auction_belongs_to_the_session_that_it_opens() {
    let on = "on = [2020-05-12, 2021-05-11]\nmarket = 'futures'";
    let schedule = lay_sound(&amendment(&format!("{on}\n{AUCTION}")));
    for (instant, expected) in [
        ("2020-05-12 09:49:59", None),
        ("2020-05-12 09:50", Some(Session::Main)),
        ("2020-05-12 09:59:59", Some(Session::Main)),
        ("2021-05-11 06:55", Some(Session::Morning)),
        ("2021-05-11 09:55", Some(Session::Morning)),
    ] {
        assert_eq!(session(&schedule, "SiM1", instant), expected, "{instant}");
    }
}

#[test]
fn auction_that_moves_between_two_sessions_belongs_to_the_later() {
    let schedule = lay_sound(&amendment("on = 2026-01-15\nmarket = 'futures'\nopens = '19:05'"));
    assert_eq!(session(&schedule, "SiH6", "2026-01-15 18:55"), Some(Session::Evening));
}

/// Its sessions run from 06:50 to 18:59:30 and from 19:00:01 to 23:50.
const SHARES: &str = "on = 2026-12-28\nmarket = 'russian-shares'\nmodes = 'main'";

#[test]
fn orders_outside_every_session_give_a_warning() {
    for (keys, when) in [
        ("hours = '06:00-23:59'", "06:00-06:50"),
        ("hours = '07:00-23:50'", "18:59:30-19:00:01"),
        ("hours = '07:00-18:00, 20:00-23:59'", "23:50-23:59"),
        ("hours = 'opening auction 06:40-07:00, 07:00-18:00'", "06:40-06:50"),
        ("sessions = { name = 'evening', hours = '19:00:01-22:00' }", "22:00-23:50"),
    ] {
        let expected = format!("leaves russian-share in main with no session at {when};");
        let schedule = lay(&amendment(&format!("{SHARES}\n{keys}")));
        assert_warnings(&schedule, "test.toml", &[(4, &expected)]);
    }
}

#[test]
fn hours_that_end_up_inside_the_sessions_give_none() {
    let early = format!("{SHARES}\nhours = '06:00-18:00'");
    let morning = "sessions = { name = 'morning', hours = '06:00-09:00', codes = 'Y1' }";
    lay_sound(&amendment(&format!("{early}\n{morning}")));
    lay_sound(&(amendment(&early) + &amendment(&format!("{SHARES}\n{morning}"))));
    lay_sound(&amendment(&format!("{SHARES}\nopens = '06:00'\ncloses = '23:59'")));
    lay_sound(&amendment(&format!("{SHARES}\nhours = '10:00-18:00'")));
}

#[test]
fn only_the_amendment_that_outran_the_sessions_is_blamed() {
    let below = lay(&amendment(&format!("{SHARES}\nhours = '06:00-18:00'")));
    let above = try_lay(&below, &amendment(&format!("{SHARES}\ncloses-by = '06:30'"))).unwrap();
    assert_warnings(&above, "test.toml", &[(4, "no session at 06:00-06:50")]);
}
