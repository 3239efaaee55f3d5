//! Rows that are bars. `CNYRUB_TOM` has its opening auction from 09:50, with the random end from
//! 09:59:30, and trades from 10:00 to 19:00. 2026-01-17 is a Saturday.

use std::{
    io::{BufRead, BufReader, Write},
    process::Stdio,
};

use crate::run::{Run, annotate, command};

fn rows(header: &str, rows: &str, options: &str) -> Run {
    let file = format!("{header}\n{}\n", rows.replace(" / ", "\n"));
    annotate(file, &format!("--symbol CNYRUB_TOM {options}"))
}

fn note(run: &Run) -> Option<&str> {
    run.stderr.lines().find(|line| line.starts_with("note: "))
}

#[test]
fn period_is_read_in_the_spellings_of_finam_quik_and_metatrader() {
    for (periods, stamp, phase) in [
        ("0 T Tick 1 30 M30 30m", "20260115,090000", "closed"),
        ("60 60.0 H1 1h", "20260115,090000", "opening-auction-random-end"),
        ("120 240 H4", "20260115,090000", "trading"),
        ("D Daily d1 1440", "20260115,000000", "trading"),
        ("D", "20260115,", "trading"),
        ("D", "20260115,0", "trading"),
        ("D Daily", "20260117,120000", "closed"),
        ("W Weekly M Monthly MN1", "20260117,000000", "trading"),
    ] {
        for period in periods.split(' ') {
            let run = rows("<PER>,<DATE>,<TIME>", &format!("{period},{stamp}"), "");
            assert_eq!((run.status, run.phases()), (0, vec![phase]), "{period} {stamp}");
        }
    }
}

#[test]
fn unknown_period_leaves_instants_and_says_so_unless_the_user_gives_one() {
    let run = |options| rows("<PER>,<DATE>,<TIME>", "I,20260115,090000", options);
    assert_eq!(run("").phases(), ["closed"]);
    assert!(note(&run("")).unwrap().contains("--bars"));
    assert_eq!((run("--bars 2h").phases(), note(&run("--bars 2h"))), (vec!["trading"], None));
}

#[test]
fn length_that_is_unclear_or_empty_is_refused() {
    for length in ["5", "0m", "1M", "36h", "2mo", "99999999999d", "m"] {
        rows("time", "2026-01-15 12:00", &format!("--bars {length}")).is_refused_with("5m");
    }
}

#[test]
fn end_is_the_last_second_of_a_bar_or_the_first_after_it() {
    for (bar, phase) in [
        ("2026-01-15 09:00:00,2026-01-15 10:00:00", "opening-auction-random-end"),
        ("2026-01-15 09:00:00,2026-01-15 09:59:30", "opening-auction-random-end"),
        ("2026-01-15 09:00:00,2026-01-15 09:59:29", "closed"),
        ("2026-01-15 09:00:00,", "closed"),
        ("2026-01-15 00:00:00,2026-01-15 00:00:00", "trading"),
        ("2026-01-15,2026-01-15 23:59:59", "trading"),
        ("2026-01-17,2026-01-18", "closed"),
        ("2026-01-17,2026-01-19", "trading"),
        ("2026-01-15 12:00,2026-01-15 11:00", "error: bar ends before it starts"),
    ] {
        assert_eq!(rows("begin,end", bar, "").phases(), [phase], "{bar}");
    }
}

#[test]
fn end_stamp_counts_back_by_the_length_from_wherever_that_comes() {
    let stamps = "2026-01-15 10:00 / 2026-01-15 10:04:59 / 2026-01-15 19:00 / 2026-01-15 19:05";
    let run = rows("time", stamps, "--bars 5m --stamp end");
    assert_eq!(run.phases(), ["opening-auction-random-end", "trading", "trading", "closed"]);
    let finam = rows("<PER>,<DATE>,<TIME>", "60,20260115,190000", "--stamp end");
    assert_eq!((finam.phases(), note(&finam)), (vec!["trading"], None));
    let unknown = rows("time", "2026-01-15 19:00", "--stamp end");
    assert!(unknown.phases() == ["trading"] && note(&unknown).unwrap().contains("--bars"));
}

#[test]
fn daily_bar_is_the_moscow_date_of_its_stamp_at_either_end() {
    let stamps = "2026-01-16T20:59:59Z / 2026-01-16T21:00:00Z / 2026-01-18T21:00:00Z";
    for options in ["--bars 1d", "--bars 24h --stamp end"] {
        assert_eq!(rows("time", stamps, options).phases(), ["trading", "closed", "trading"]);
    }
}

#[test]
fn bare_date_is_a_day_unless_other_rows_or_the_user_say_that_it_should_have_a_time() {
    assert_eq!(rows("<DATE>,x", "2026.01.15,1 / 17.01.2026,1", "").phases(), ["trading", "closed"]);
    assert_eq!(rows("<DATE>,x", "260115,1", "--date-order ymd").phases(), ["trading"]);
    assert_eq!(rows("date", "2026-01-15", "--bars 5m").phases(), ["error: no time of day"]);
    let mixed = rows("date", "2026-01-15 12:00 / 2026-01-15", "");
    assert_eq!(mixed.phases(), ["trading", "error: no time of day"]);
    let unnamed = rows("date,executed", "2026-01-15,20:00:00", "");
    assert!(note(&unnamed).unwrap().contains("--time-column 2"));
}

#[test]
fn note_names_the_one_option_that_explains_the_shut_rows() {
    for (stamps, options, named) in [
        ("2026-01-15 18:55 / 2026-01-15 19:00", "", Some("--stamp end")),
        ("2026-01-15 19:00", "--bars 5m", Some("--stamp end")),
        ("2026-01-15 19:00", "--bars 5m --stamp start", None),
        ("2026-01-15 18:59:58 / 2026-01-15 19:00", "", None),
        ("2026-01-15 19:00 / 2026-01-15 20:00 / 2026-01-15 21:00", "", None),
        ("1768435200 / 1768521600", "", Some("--bars 1d")),
        ("2026-01-15 00:00 / 2026-01-15 12:00", "", None),
        ("2026-01-15 07:00 / 2026-01-15 12:00", "", Some("--zone UTC")),
        ("2026-01-15 07:00", "--zone MSK", None),
        ("2026-01-15T07:00+03:00", "", None),
        ("2026-01-15 07:00 / 2026-01-17 12:00", "", None),
        ("2026-01-15 09:00 / 2026-01-15 17:00 / 2026-01-15 18:00", "", None),
    ] {
        let run = rows("time", stamps, options);
        let is_right = match (note(&run), named) {
            (Some(note), Some(named)) => note.contains(named),
            (note, named) => note == named,
        };
        assert!(is_right && run.status == 0, "{stamps} {options}: {run:?}");
    }
}

#[test]
fn lost_period_is_told_unless_its_row_has_no_answer_anyway() {
    let run = |row| {
        rows("<PER>;<DATE>;<TIME>", &format!("60;260 115;90 000 / {row}"), "--date-order ymd")
    };
    assert!(note(&run(";260115;90000")).unwrap().contains("--bars"));
    let total = run("Total;;");
    assert!(note(&total).is_none() && total.stdout.contains("90 000;opening-auction-random-end"));
}

#[test]
fn one_stray_row_at_a_close_in_a_long_file_is_no_sign_of_end_stamps() {
    let stamps = "2026-01-15 12:00 / ".repeat(20_000) + "2026-01-15 19:00";
    let run = rows("time", &stamps, "");
    assert_eq!((run.phases().last(), note(&run)), (Some(&"closed"), None));
}

#[test]
fn end_whose_seconds_were_dropped_is_the_last_minute() {
    for (bar, phase) in [
        ("15.01.2026 9:50,15.01.2026 9:59", "opening-auction-random-end"),
        ("15.01.2026 9:59,15.01.2026 9:59", "opening-auction-random-end"),
        ("15.01.2026 9:58,15.01.2026 9:59", "opening-auction"),
    ] {
        assert_eq!(rows("begin,end", bar, "").phases(), [phase], "{bar}");
    }
}

#[test]
fn rows_are_orders_if_an_end_is_not_a_time() {
    for end in ["GTC", "2026-01-20"] {
        let orders = format!("2026-01-15 09:00,2026-01-15 12:00 / 2026-01-15 09:00,{end}");
        assert_eq!(rows("begin,end", &orders, "").phases(), ["closed"; 2], "{end}");
    }
}

/// Rows with an open and a close. Each word of `times` is a time of day, on each of the dates.
fn priced(dates: &str, times: &str, options: &str) -> Run {
    let day = |date| times.split(' ').map(move |time| format!("{date} {time},1,1"));
    let lines: Vec<_> = dates.split(' ').flat_map(day).collect();
    rows("time,open,close", &lines.join(" / "), options)
}

fn taken(run: &Run) -> Option<&str> {
    let line = run.stderr.lines().find_map(|line| line.strip_prefix("bars: taken to be "))?;
    line.split(", stamped").next()
}

#[test]
fn length_is_the_step_that_the_stamps_keep() {
    for (dates, times, length) in [
        ("2026-01-15", "09:00 10:00 11:00", Some("1h")),
        ("2026-01-15", "11:00 09:00 15:00 10:00", Some("1h")),
        ("2026-01-15", "10:00 10:07 10:08 10:31 10:34 10:35 11:50", Some("1m")),
        ("2026-01-15 2026-01-16", "10:00 15:00 20:00", Some("5h")),
        ("2026-01-15", "10:00 10:15 10:30 10:37 10:45 11:00 11:15 11:30 11:45 12:00", Some("15m")),
        ("2026-01-15", "10:00:00 10:00:10 10:00:20", Some("10s")),
        ("2026-01-15 2026-01-16 2026-01-19 2026-01-20", "03:00", Some("1d")),
        ("2026-01-11 2026-01-18 2026-01-25", "00:00", Some("1w")),
        ("2026-01-01 2026-02-01 2026-03-01", "00:00", Some("1mo")),
        ("2026-01-15", "10:00 11:00", None),
        ("2026-01-15", "10:00 10:07 10:20 10:31 11:45", None),
        (
            "2026-01-15",
            "10:00:01 10:00:02 10:00:03 10:00:10 10:01:15 10:02:00 10:02:21 10:02:50 10:04:00 10:04:09",
            None,
        ),
    ] {
        assert_eq!(taken(&priced(dates, times, "")), length, "{dates} {times}");
    }
}

#[test]
fn rows_stay_instants_without_prices_or_if_the_user_or_the_file_insists() {
    let (times, unread) = ("09:00 10:00 11:00", "closed");
    assert_eq!(priced("2026-01-15", times, "").phases()[0], "opening-auction-random-end");
    let stamps = "2026-01-15 09:00,0,1,1 / 2026-01-15 10:00,0,1,1 / 2026-01-15 11:00,0,1,1";
    for run in [
        priced("2026-01-15", times, "--bars none"),
        rows("time,<PER>,open,close", stamps, ""),
        rows("time,bid,open,prev_close", stamps, ""),
    ] {
        assert_eq!((run.phases()[0], taken(&run)), (unread, None), "{run:?}");
    }
    priced("2026-01-15", times, "--bars none --stamp end").is_refused_with("--bars none");
}

#[test]
fn each_symbol_and_each_joined_file_has_its_own_step() {
    let part = |symbol: &str, times: &str| -> String {
        times.split(' ').map(|time| format!("{symbol},2026-01-15 {time},1,1\n")).collect()
    };
    let header = "symbol,time,open,close\n";
    let short = part("CNYRUB_TOM", "09:00 09:05 09:10 09:15");
    let long = part("GLDRUB_TOM", "09:00 11:00 13:00 15:00");
    let mixed = annotate(format!("{header}{short}{long}"), "");
    assert_eq!(taken(&mixed), Some("5m, 2h for GLDRUB_TOM"));
    assert_eq!(mixed.phases(), [["closed"; 4], ["trading"; 4]].concat());
    let joined = annotate(format!("{header}{short}{header}{long}"), "");
    assert_eq!(joined.phases(), [&["closed"; 4][..], &["phase"], &["trading"; 4]].concat());
}

#[test]
fn looking_ahead_loses_no_row_however_long_it_is() {
    let row = |minute| format!("2026-01-15 10:{minute:02},1,1,{}", "x".repeat(100_000));
    let lines: Vec<_> = (0..40).map(row).collect();
    let run = rows("time,open,close,text", &lines.join(" / "), "");
    assert_eq!(taken(&run), Some("1m"));
    assert!(run.stdout.lines().skip(1).eq(lines.iter().map(|line| format!("{line},trading"))));
}

#[test]
fn advice_names_every_option_at_once_and_a_stray_row_does_not_hide_it() {
    let dates = "2026-01-13 2026-01-14 2026-01-15 2026-01-16";
    for (times, options) in [
        ("06:00 07:00 08:00 15:00", "--zone UTC"),
        ("10:00 11:00 18:00 19:00", "--stamp end"),
        ("07:00 08:00 09:00 15:00 16:00", "--zone UTC --stamp end"),
    ] {
        let first = priced(dates, times, "");
        assert!(note(&first).unwrap().ends_with(&format!("give {options}")), "{first:?}");
        let second = priced(dates, times, options);
        assert!(note(&second).is_none() && !second.phases().contains(&"closed"), "{second:?}");
        let stray = first.stdout.lines().skip(1).map(|line| line.rsplit_once(',').unwrap().0);
        let lines: Vec<_> = stray.chain(["2026-01-17 12:00,1,1"]).collect();
        assert!(note(&rows("time,open,close", &lines.join(" / "), "")).unwrap().ends_with(options));
    }
}

#[test]
fn advice_sees_rows_that_come_late_in_a_long_file() {
    let stamps = "2026-01-15 12:00:01 / ".repeat(30_000) + &"2026-01-16 08:00:01 / ".repeat(3000);
    assert!(note(&rows("time", &stamps, "")).unwrap().ends_with("--zone UTC"));
}

#[test]
fn live_feed_of_bars_is_answered_once_its_step_is_seen() {
    let mut feed = command("annotate - --symbol CNYRUB_TOM");
    let mut child =
        feed.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap()).lines();
    writeln!(input, "time,open,close").unwrap();
    assert_eq!(output.next().unwrap().unwrap(), "time,open,close,phase");
    for minute in (9 * 60 + 55..).step_by(5).take(21) {
        writeln!(input, "2026-01-15 {}:{:02},1,1", minute / 60, minute % 60).unwrap();
    }
    assert_eq!(output.next().unwrap().unwrap(), "2026-01-15 9:55,1,1,opening-auction-random-end");
    drop(input);
    assert!(output.count() == 20 && child.wait().unwrap().success());
}

/// Read as Moscow's, these rows fall in sessions that the market has and the share lacks.
#[test]
fn advice_serves_a_share_that_has_only_the_main_session() {
    for (times, options) in [
        ("07:00 08:00 09:00 15:00", "--zone UTC"),
        ("17:00 18:00 19:00 20:00", ""),
        ("16:00 17:00 18:00 19:00", "--stamp end"),
    ] {
        let rows: String =
            times.split(' ').map(|time| format!("2026-01-15 {time},1,1\n")).collect();
        let run = annotate(format!("time,open,close\n{rows}"), "--symbol SBER/main");
        let advised = note(&run).and_then(|note| note.split("give ").nth(1));
        assert_eq!(advised.unwrap_or_default(), options, "{run:?}");
    }
}

#[test]
fn prices_may_be_named_for_their_symbol() {
    let stamps = "2026-01-15 09:00,1,1 / 2026-01-15 10:00,1,1 / 2026-01-15 11:00,1,1";
    assert_eq!(taken(&rows("time,open_CNY,close_CNY", stamps, "")), Some("1h"));
    assert_eq!(taken(&rows("time,open_date,close_date", stamps, "")), None);
}

#[test]
fn shut_row_with_room_for_prices_and_no_header_asks_for_a_length() {
    let run = |row| annotate(row, "--symbol CNYRUB_TOM --no-header --time-column 1");
    assert!(note(&run("2026-01-15T09:00+03:00,1,1,1,1\n")).unwrap().ends_with("--bars"));
    assert_eq!(note(&run("2026-01-15T09:00+03:00,1,1\n")), None);
}
