//! Rows that are bars. `CNYRUB_TOM` has its opening auction from 09:50, with the random end from
//! 09:59:30, and trades from 10:00 to 19:00. 2026-01-17 is a Saturday.

use crate::run::{Run, annotate};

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
    assert_eq!(run.phases(), ["opening-auction", "trading", "trading", "closed"]);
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
