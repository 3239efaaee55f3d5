//! Times that need the user, or another column, to say what they mean.

use crate::run::{annotate, run};

#[track_caller]
fn phases(file: &str, options: &str) -> String {
    annotate(file, &format!("--symbol USDRUB_TOM {options}")).phases().join(" / ")
}

/// On 2021-03-01 `USDRUB_TOM` traded from 07:00 to 23:50.
#[test]
fn zone_is_for_times_that_have_no_offset_of_their_own() {
    let file = "time\n2021-03-01 05:00\n2021-03-01 05:00+03:00\n1614564000\n";
    assert_eq!(phases(file, "--zone utc"), "trading / closed / closed");
    assert_eq!(phases(file, "--zone -05:00"), "trading / closed / closed");
    // Late on Sunday in New York it is Monday morning in Moscow.
    assert_eq!(phases("date,time\n2021-02-28 00:00,23:30\n", "--zone -05:00"), "trading");
    assert_eq!(phases("date,time\n2021-03-01 00:00,09:00\n", "--zone +05:00"), "trading");
}

#[test]
fn offset_of_a_day_or_more_is_refused() {
    annotate("time\n", "--zone +24:00").is_refused_with("less than 24 hours");
    annotate("time\n", "--zone Asia/Omsk").is_refused_with("+05:00");
    run("phase CNYRUB_TOM main 2026-01-15T12:00+24:00").is_refused_with("offset");
    assert_eq!(phases("time\n2021-03-01 12:00-25:00\n", ""), "error: no such date or time");
}

#[test]
fn log_times_have_milliseconds_or_microseconds_and_may_lack_the_first_zero() {
    let log = "TIME\n64959999\n70000000\n234959999\n235000000\n64959999999\n70000000000\n\
               234959999999\n235000000000\n";
    let edges = "closed / trading / trading / closed";
    assert_eq!(phases(log, "--date 01.03.2021"), format!("{edges} / {edges}"));
    assert!(annotate(log, "--symbol USDRUB_TOM").stderr.contains("--date "));
    assert_eq!(phases("MOMENT\n20210301064959999\n20210301070000000\n", ""), "closed / trading");
    run("phase CNYRUB_TOM main 170000000").is_refused_with("unreadable");
}

/// 202103010300 is 03:00 on 2021-03-01, or 20:21:03.0103.
#[test]
fn twelve_digits_are_a_date_and_time_only_where_nothing_speaks_against_it() {
    assert_eq!(phases("time\n202103010300\n", ""), "closed");
    assert_eq!(phases("date,time\n20210301,202103010300\n", ""), "closed");
    assert_eq!(phases("date,time\n20210302,202103010300\n", ""), "trading");
    assert_eq!(phases("time\n202103010300\n", "--date 2021-03-01"), "trading");
    let log = "date,time\n20210301,202102999999\n20210301,202103010300\n";
    assert_eq!(phases(log, ""), "trading / trading");
}

/// 2021-03-06 is a Saturday.
#[test]
fn time_later_than_its_rows_load_time_is_on_the_day_before() {
    for (row, phase) in [
        ("23:49:59,2021-03-06 00:05:04", "trading"),
        ("12:00:05,2021-03-06 12:00:04", "trading"),
        ("12:00:04.5,2021-03-06 12:00:04", "closed"),
        ("12:00:45,06.03.2021 12:00", "closed"),
        ("12:00:45,2021-03-06", "closed"),
    ] {
        assert_eq!(phases(&format!("TIME,SYSTIME\n{row}\n"), ""), phase, "{row}");
    }
    assert_eq!(phases("TIME,DATE\n23:49:59,2021-03-06 00:05:04\n", ""), "closed");
}

#[test]
fn date_option_yields_to_the_files_dates_unless_they_are_ignored() {
    let file = "date,time\n2021-03-06,12:00\n,12:00\n";
    assert_eq!(phases(file, "--date 2021-03-05"), "closed / trading");
    assert_eq!(phases(file, "--date 2021-03-05 --ignore-column date"), "trading / trading");
}
