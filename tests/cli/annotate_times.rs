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
fn time_hours_later_than_its_rows_load_time_is_on_the_day_before() {
    for (row, phase) in [
        ("23:49:59,2021-03-06 00:05:04", "trading"),
        ("12:00:05,2021-03-06 12:00:04", "closed"),
        ("12:00:00,2021-03-06 07:00:00", "trading"),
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

#[test]
fn column_of_zones_wins_over_the_option_and_yields_to_the_times_own() {
    let file = "time,tz\n2021-03-01 05:00,UTC\n2021-03-01 05:00,Europe/Moscow\n2021-03-01 05:00,\n\
                2021-03-01 05:00+03:00,UTC\n";
    assert_eq!(phases(file, ""), "trading / closed / closed / closed");
    assert_eq!(phases(file, "--zone UTC"), "trading / closed / trading / closed");
    assert_eq!(phases("time_utc,timezone\n2021-03-01 05:00,MSK\n", ""), "trading");
    let omsk = "time,timezone\n2021-03-01 09:00,Asia/Omsk\n2021-03-01 09:00+03:00,Asia/Omsk\n";
    assert_eq!(phases(omsk, ""), "error: unknown zone / trading");
    assert_eq!(phases(omsk, "--zone +06:00"), "closed / trading");
    let other = annotate("time,zone\n2021-03-01 12:00,overbought\n", "--symbol USDRUB_TOM");
    assert!(
        other.status == 0 && other.stderr.contains("note: the zone \"overbought\""),
        "{other:?}"
    );
}

#[test]
fn times_of_fix_are_utc_unless_the_user_says_otherwise() {
    for (file, options, phase) in [
        ("SendingTime\n20210301-05:00:00\n", "", "trading"),
        ("SendingTime,TransactTime\n20210301-05:00:00,20210301-03:59:59.999\n", "", "closed"),
        ("TransactTime\n01.03.2021 5:00\n", "", "trading"),
        ("TransactTime\n20210301-05:00:00\n", "--zone MSK", "closed"),
    ] {
        assert_eq!(phases(file, options), phase, "{file}");
    }
}

/// 2021-03-05 is a Friday.
#[test]
fn bar_that_ends_at_24_00_is_the_last_of_its_date() {
    for time in ["24:00", "24:00:00", "240000"] {
        let file = format!("date,time\n2021-03-05,{time}\n2021-03-07,{time}\n");
        for options in ["--bars 1h --stamp end", "--bars 1d"] {
            assert_eq!(phases(&file, options), "trading / closed", "{time} {options}");
        }
    }
}

#[test]
fn numbers_may_lack_their_first_zeros() {
    assert_eq!(phases("date,time\n1.3.2021,6:59:9\n01.03.2021,7:0\n", ""), "closed / trading");
    let days = "date,time\n50321,12:00\n60321,12:00\n44260,12:00\n";
    assert_eq!(
        phases(days, "--date-order dmy"),
        "trading / closed / error: spreadsheet day number"
    );
}

/// The earlier of the two is the calendar's. 2021-03-06 is a Saturday.
#[test]
fn trade_date_yields_to_a_calendar_date_beside_it() {
    let file = "trade_date,date,time\n2021-03-09,2021-03-06,12:00\n2021-03-05,2021-03-06,12:00\n\
                2021-03-09,,12:00\n";
    assert_eq!(phases(file, ""), "closed / trading / trading");
    assert_eq!(phases(file, "--date-column 1"), "trading / trading / trading");
}

/// Futures were in clearing from 14:00 to 14:05 that day, so only the right reading finds it.
#[test]
fn stamps_are_read_as_brokers_write_them() {
    let phase =
        |stamp| annotate(format!("time,x\n\"{stamp}\",1\n"), "--symbol SiH6").phases().concat();
    for stamp in [
        "15.01.2026 14:02 мск.",
        "15.01.2026 14:02 по Москве",
        "15.01.2026 14:02 MSK (UTC+3)",
        "15.01.2026 16:02 МСК+2",
        "15.01.2026 13:02 МСК-1",
        "четверг, 15 января 2026 г. в 14:02",
        "2026-янв-15 14:02",
        "14:02:00 15.01.2026",
        "14:02, 15 января 2026",
    ] {
        assert_eq!(phase(stamp), "clearing", "{stamp}");
    }
    for stamp in ["15.01.2026 14:02 MSK+3", "15.01.2026 14:02 МСК+10", "14:02 15.01.2026 UTC"] {
        assert_eq!(phase(stamp), "error: unreadable date or time", "{stamp}");
    }
}

#[test]
fn zone_is_read_from_the_name_of_a_column_or_from_a_cell_however_it_was_saved() {
    for (file, options) in [
        ("Дата,Время (UTC+5)\n15.01.2026,16:02\n", ""),
        ("Дата,Время МСК+2\n15.01.2026,16:02\n", ""),
        ("Time (GMT-05:00)\n2026-01-15 06:02\n", ""),
        ("Gmt time\n2026-01-15 11:02\n", ""),
        ("filled_utc\n2026-01-15 11:02\n", "--time-column filled_utc"),
        ("time,utc_offset\n2026-01-15 16:02,5\n", ""),
        ("time,tz\n2026-01-15 11:02,0\n", ""),
        ("time,tz\n2026-01-15 16:02,(UTC+05:00) Ekaterinburg\n", ""),
        ("time,zone\n2026-01-15 14:02,5\n", ""),
        ("Дата,Выставлена (время)\n15.01.2026,14:02\n", ""),
    ] {
        assert_eq!(
            annotate(file, &format!("--symbol SiH6 {options}")).phases(),
            ["clearing"],
            "{file}"
        );
    }
}
