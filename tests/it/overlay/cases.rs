//! The files of `tests/data/cases/overlays`. The first of a pair plays a later release of the data.

use moex_schedule::{CutOff, Instrument, Mode, Order, OverlayError, RequestError, Schedule};
use time::{
    Date, Time,
    macros::{date, datetime},
};

use super::{AUCTION, assert_warnings, day};

const DAY: Date = date!(2026 - 12 - 22);

pub(super) fn try_load(names: &[&str]) -> Result<Schedule, OverlayError> {
    names.iter().try_fold(Schedule::moex().clone(), |schedule, name| {
        let folder = if *name == "format-1.toml" { "" } else { "cases/overlays/" };
        let path = format!("{}/tests/data/{folder}{name}", env!("CARGO_MANIFEST_DIR"));
        schedule.with_overlay(name, std::fs::read(path).unwrap())
    })
}

/// The warnings are all about the last file.
#[track_caller]
fn load(names: &[&str], warnings: &[(usize, &str)]) -> Schedule {
    let schedule = try_load(names).unwrap();
    assert_warnings(&schedule, names[names.len() - 1], warnings);
    schedule
}

fn main(schedule: &Schedule, symbol: &str, date: Date) -> String {
    day(schedule, symbol, Mode::Main, date)
}

fn until(close: &str) -> String {
    format!("{AUCTION}, trading 10:00:00-{close}:00")
}

#[test]
fn a_delisting_that_the_data_already_has_loads() {
    let warning = (4, "matches nothing: nothing that it selects is listed");
    let schedule = load(&["delisting.toml", "delisting.toml"], &[warning]);
    assert_eq!(main(&schedule, "TRYRUB_TOM", date!(2027 - 02 - 26)), until("19:00"));
    assert_eq!(main(&schedule, "TRYRUB_TOM", date!(2027 - 03 - 01)), "not-listed");
}

#[test]
fn a_short_day_that_has_become_a_holiday_loads() {
    let date = date!(2027 - 11 - 05);
    assert_eq!(main(&load(&["day-shortened.toml"], &[]), "CNYRUB_TOM", date), until("15:00"));
    let warning = (4, "a calendar shuts every one of its days");
    let schedule = load(&["day-closed.toml", "day-shortened.toml"], &[warning]);
    assert_eq!(main(&schedule, "CNYRUB_TOM", date), "closed");
}

#[test]
fn new_hours_for_a_row_that_has_since_been_delisted_load() {
    let warning = (29, "nothing that it selects is listed");
    let schedule = load(&["gold-delisted.toml", "format-1.toml"], &[warning]);
    assert_eq!(main(&schedule, "GLDRUB_TOM", date!(2027 - 06 - 01)), "not-listed");
    assert_eq!(main(&schedule, "TRYRUB_TOM", date!(2027 - 09 - 01)), "suspended");
}

#[test]
fn the_later_declaration_of_a_name_wins() {
    let warning = (45, "GLDRUBFIX0 is already known, with other particulars");
    let schedule = load(&["gold-fixing.toml", "format-1.toml"], &[warning]);
    // A day with no same-day trading, which the first declaration would shut.
    assert_eq!(main(&schedule, "GLDRUBFIX0", date!(2027 - 03 - 13)), "trading 10:00:00-12:15:00");
}

#[test]
fn a_currency_that_the_file_never_knew_is_not_covered_past_its_calendar() {
    let warning = (75, "nothing gives the AED settlement holidays from 2028-01-01");
    let schedule = load(&["new-currency.toml", "format-1.toml"], &[warning]);
    let hours = |date| main(&schedule, "AEDRUB_TOD", date);
    assert_eq!(hours(date!(2027 - 12 - 30)), "trading 10:00:00-17:45:00");
    assert_eq!([date!(2028 - 01 - 01), date!(2028 - 01 - 14)].map(hours), ["not covered"; 2]);
    assert_eq!(main(&schedule, "CNYRUB_TOD", date!(2028 - 01 - 14)), until("17:45"));

    let (aed, noon) = (schedule.instrument("AEDRUB_TOD").unwrap(), datetime!(2028-01-14 12:00 +3));
    let error = schedule.phase_at(aed, Mode::Main, noon).unwrap_err();
    assert_eq!(error.date(), Some(noon.date()));
    assert!(error.to_string().contains("the AED settlement holidays are not known"), "{error}");
}

#[test]
fn three_attempts_at_a_halt_keep_their_meaning_and_point_to_halt() {
    let with_break = "trading 10:00:00-11:00:00, maintenance-break 11:00:00-12:15:00, \
                      trading 12:15:00-19:00:00";
    for (file, cause, hours) in [
        ("break-only.toml", "with no trading", "maintenance-break 11:00:00-12:15:00"),
        ("whole-market-hours.toml", "trade later", with_break),
        ("suspended-with-hours.toml", "stops the whole day", "suspended"),
    ] {
        let schedule = load(&[file], &[(4, cause)]);
        assert!(schedule.warnings()[0].remedy().contains("use `halt = \"11:00-12:15\"`"), "{file}");
        assert_eq!(main(&schedule, "CNYRUB_TOD", DAY), hours);
        let late = Order::new(Instrument::CNYRUB_TOD, Mode::Main, datetime!(2026-12-22 18:30 +3));
        assert_eq!(schedule.check(late).is_ok(), hours == with_break, "{file}");
    }
}

#[test]
fn a_later_close_by_closes_by_points_to_closes() {
    let warning =
        "already close by 23:50; `closes-by` only cuts a day; to close later, use `closes`";
    let schedule = load(&["later-close.toml"], &[(4, warning)]);
    assert_eq!(main(&schedule, "CNYRUB_TOM", date!(2027 - 03 - 01)), until("19:00"));
}

#[test]
fn resuming_what_is_not_listed_says_how_to_list_it() {
    let warning = "nothing that it selects is suspended; a row that is not listed comes back with";
    let schedule = load(&["resumes-unlisted.toml"], &[(4, warning)]);
    assert_eq!(main(&schedule, "USDRUB_TOD", date!(2027 - 03 - 01)), "not-listed");
}

#[test]
fn each_mistyped_condition_is_named() {
    let warnings =
        [(4, "the currency CYN matches nothing"), (4, "the ending _TDO matches nothing")];
    let schedule = load(&["typos.toml"], &warnings);
    assert_eq!(main(&schedule, "CNYRUB_TOM", DAY), until("15:00"));
    assert_eq!(main(&schedule, "CNYRUB_TOD", DAY), until("17:45"));
}

#[test]
fn rows_from_an_edition_of_another_market_name_that_market() {
    let schedule =
        load(&["other-market.toml"], &[(4, "since shares-2020 is of the shares market")]);
    assert!(schedule.warnings()[0].problem().starts_with("this amendment delists"));
    assert_eq!(main(&schedule, "CNYRUB_TOM", date!(2027 - 03 - 01)), "not-listed");
}

#[test]
fn an_opening_after_the_close_names_the_row_that_it_shuts() {
    let schedule =
        load(&["opens-after-close.toml"], &[(4, "leaves CNYRUB_TOD in main with no trading")]);
    assert_eq!(main(&schedule, "CNYRUB_TOD", DAY), "closed");
}

#[test]
fn control_characters_in_a_source_are_shown_escaped_on_one_line() {
    for (file, shown) in [
        ("escapes.toml", r"src\u{1b}[31mRED\u{1b}]0;title\u{7}\n  weakest evidence: printed"),
        ("windows-path.toml", r"C:\notices\new.pdf"),
    ] {
        let schedule = load(&[file], &[]);
        let holiday = schedule.day(Instrument::CNYRUB_TOM, Mode::Main, date!(2027 - 03 - 10));
        let text = holiday.unwrap().explanation().to_string();
        assert!(text.lines().any(|line| line.contains(shown)), "{text}");
        assert!(text.chars().all(|letter| letter == '\n' || !letter.is_control()), "{text:?}");
    }
}

#[test]
fn control_characters_in_a_file_name_are_shown_escaped() {
    let (name, shown) = ("a\u{1b}[2J\nerror: b", r"a\u{1b}[2J\nerror: b:");
    let error = Schedule::moex().with_overlay(name, "").unwrap_err();
    let idle = include_str!("../../data/cases/overlays/later-close.toml");
    let schedule = Schedule::moex().with_overlay(name, idle).unwrap();
    assert!(error.to_string().starts_with(shown), "{error}");
    assert!(schedule.warnings()[0].to_string().starts_with(shown));
    assert_eq!([error.file(), schedule.warnings()[0].file()], [name; 2]);
}

#[test]
fn a_cut_off_at_midnight_is_left_out_of_every_answer() {
    let schedule = try_load(&["cut-off-2400.toml"]).unwrap();
    let warning = schedule.warnings().last().unwrap();
    assert_eq!((warning.file(), warning.line()), ("cut-off-2400.toml", Some(9)));
    assert!(warning.problem().starts_with("a cut-off at 24:00 ends nothing"), "{warning}");
    let offer =
        schedule.day(Instrument::CNYRUB_TOM, Mode::Main, DAY).unwrap().offer(CutOff::ALL[0]);
    assert!(offer.is_empty() && !offer.contains(Time::MIDNIGHT));
    assert_eq!((offer.choices().count(), offer.to_string()), (0, "none".into()));
}

#[test]
fn a_mode_of_another_market_is_refused_as_such() {
    let error = try_load(&["wrong-mode.toml"]).unwrap_err();
    assert_eq!((error.line(), error.problem()), (Some(4), "the fx market has no mode odd-lots"));
    assert!(error.remedy().starts_with("use one of main, negotiated-different-codes"), "{error}");
}

#[test]
fn a_row_with_no_extracts_says_so() {
    let (schedule, trade) = (load(&["no-extracts.toml"], &[]), datetime!(2027-03-01 12:00 +3));
    let day = schedule.day_at(schedule.instrument("AEDRUB_TOM").unwrap(), Mode::Main, trade);
    let error = day.unwrap().extract(trade).unwrap_err();
    assert_eq!(error, RequestError::NoExtract);
    assert!(error.to_string().starts_with("this row has no `extracts`"), "{error}");
}

#[test]
fn curly_quotes_are_reported_on_the_line_that_is_wrong() {
    assert_eq!(try_load(&["curly-quotes.toml"]).unwrap_err().line(), Some(3));
}

#[test]
fn a_weekend_session_keeps_its_trade_date_when_its_summary_is_that_of_regular_days() {
    let schedule = try_load(&["same-summary.toml"]).unwrap();
    let (fund, saturday) = (schedule.instrument("FUND").unwrap(), datetime!(2026-12-19 12:00 +3));
    assert_eq!(schedule.trade_date_at(fund, Mode::Main, saturday), Ok(Some(date!(2026 - 12 - 21))));
}
