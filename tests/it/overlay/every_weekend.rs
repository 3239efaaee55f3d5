//! Weekend sessions as the exchange announces them: every weekend, except some.

use moex_schedule::{Instrument, Mode, Schedule, Session};
use time::{Date, macros::date};

use super::{assert_warnings, lay, lay_sound, try_lay};
use crate::moscow::{at, dates};

/// Its further keys start on line 8.
fn february(keys: &str) -> String {
    format!(
        "[[weekend-sessions]]\nmarkets = 'russian-shares'\n\
         complete = {{ from = 2027-02-06, to = 2027-02-28 }}\nevery-weekend = true\n{keys}\n"
    )
}

/// The session at noon, if the day is covered.
fn session(schedule: &Schedule, instrument: Instrument, date: Date) -> Option<Option<Session>> {
    schedule.session_at(instrument, Mode::Main, at(&format!("{date} 12:00"))).ok()
}

/// The days of February 2027 on which shares have a weekend session.
fn days_with_a_session(schedule: &Schedule) -> Vec<u8> {
    let has_one = |date: &Date| {
        session(schedule, Instrument::RUSSIAN_SHARE, *date) == Some(Some(Session::Weekend))
    };
    dates(date!(2027 - 02 - 01), date!(2027 - 02 - 28)).filter(has_one).map(Date::day).collect()
}

#[test]
fn every_saturday_and_sunday_that_is_not_a_regular_day_has_a_session() {
    let schedule = lay_sound(&february(""));
    assert_eq!(days_with_a_session(&schedule), [6, 7, 13, 14, 21, 27, 28]);
    let shares = |date| session(&schedule, Instrument::RUSSIAN_SHARE, date);
    // A working Saturday, and a holiday on a Tuesday.
    assert_eq!(shares(date!(2027 - 02 - 20)), Some(Some(Session::Main)));
    assert_eq!(shares(date!(2027 - 02 - 23)), Some(None));
    // Other dates and other markets are still not covered.
    assert_eq!([date!(2027 - 01 - 31), date!(2027 - 03 - 06)].map(shares), [None, None]);
    assert_eq!(session(&schedule, Instrument::FUTURE, date!(2027 - 02 - 06)), None);
}

#[test]
fn cancelled_days_have_none_and_dates_add_holidays() {
    let keys = "cancelled = [2027-02-13, 2027-02-14, 2027-02-20]\ndates = [2027-02-23, 2027-02-27]";
    let schedule = lay_sound(&february(keys));
    assert_eq!(days_with_a_session(&schedule), [6, 7, 21, 23, 27, 28]);
    assert_eq!(session(&schedule, Instrument::RUSSIAN_SHARE, date!(2027 - 02 - 13)), Some(None));
}

#[test]
fn working_saturday_that_the_same_file_closes_has_a_session() {
    let closed = "[[trading-days]]\ndays = { date = 2027-02-20, russian-shares = 'closed' }";
    assert_eq!(days_with_a_session(&lay_sound(&february(closed))), [6, 7, 13, 14, 20, 21, 27, 28]);
}

#[test]
fn another_list_or_a_later_file_may_cancel_a_session() {
    let cancel = "[[weekend-sessions]]\nmarkets = 'russian-shares'\ncancelled = 2027-02-07\n";
    for schedule in [
        lay_sound(&format!("{cancel}{}", february(""))),
        lay_sound(&february(cancel)),
        try_lay(&lay_sound(&february("")), cancel).unwrap(),
    ] {
        assert_eq!(days_with_a_session(&schedule), [6, 13, 14, 21, 27, 28]);
    }
}

#[test]
fn false_says_nothing() {
    let schedule = lay_sound(&february("dates = 2027-02-07").replace("true", "false"));
    assert_eq!(days_with_a_session(&schedule), [7]);
}

#[test]
fn every_weekend_needs_a_range() {
    let error = try_lay(Schedule::moex(), "[[weekend-sessions]]\nevery-weekend = true");
    let error = error.map(drop).unwrap_err().to_string();
    assert!(error.contains(":4: `every-weekend` needs the dates for which it holds"), "{error}");
}

#[test]
fn cancelled_date_that_looks_mistyped_gives_a_warning() {
    let schedule = lay(&february("cancelled = [\n2027-02-12,\n2026-02-14,\n2027-02-23]"));
    let expected = [(9, "2027-02-12 is a regular weekday"), (10, "2026-02-14 is outside")];
    assert_warnings(&schedule, "test.toml", &expected);
}
