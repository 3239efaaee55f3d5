//! The last value that each rule of the import takes, and the first that it does not.

use super::{
    Table, assert_notes, assert_phases, contracts, days_of_one_market, import, imported, rates,
};
use crate::run::Run;

const MONDAY: &str = "--date 2026-12-21";

#[test]
fn contract_may_end_four_years_before_its_month_or_one_year_after() {
    let ending =
        |last| import(contracts(&[format!("SiH7;Si-3.27;{last}")]).csv(), "--date 2023-01-09");
    for last in ["2023-03-16", "2028-03-16"] {
        assert!(ending(last).answer().contains("SiH7_2027"), "{last}");
    }
    for last in ["2023-02-16", "2028-04-03"] {
        ending(last).is_refused_with("years from the month of SiH7");
    }
}

#[test]
fn list_is_not_stale_on_the_last_day_of_a_contract() {
    let list = contracts(&["SiZ6;Si-12.26;2026-12-17"]);
    let (_, run) = imported(&list, "--date 2026-12-17 --market futures");
    assert_eq!(run.stderr, "note: dated contracts: 1; perpetuals: 0\n");
    assert!(!run.stdout.contains("[underlyings"), "{run:?}");
}

#[test]
fn stale_list_still_moves_a_last_day_that_has_not_passed_or_is_only_projected() {
    let list = contracts(&["SiU6;Si-9.26;2026-09-17", "SiZ6;Si-12.26;2026-12-18"]);
    assert_phases(&imported(&list, "--date 2026-12-17").0, "SiZ6 2026-12-18T12:00 trading");
    let list = contracts(&["RIZ7;RTS-12.27;2027-12-17"]);
    assert_phases(&imported(&list, "--date 2027-12-20").0, "RIZ7 2027-12-17T12:00 trading");
}

#[test]
fn old_complete_list_need_have_only_the_contracts_that_end_within_90_days() {
    let run = import(contracts(&["BRQ6;BR-8.26;2026-08-03"]).csv(), "--date 2026-07-30 --complete");
    run.is_refused_with("SiU6");
    assert!(!run.stderr.contains("SiH7"), "{run:?}");
}

#[test]
fn underlying_with_no_usable_long_name_goes_by_its_code() {
    for name in ["", "QUARTZITE-3.27", "Q Z-3.27"] {
        let (schedule, run) = imported(&contracts(&[format!("QZH7;{name};2027-03-12")]), MONDAY);
        assert_notes(&run, "is a guess: QZ (QZ)");
        assert_phases(&schedule, "QZH7 2027-03-15T12:00 not-listed");
    }
}

#[test]
fn name_of_a_currency_instrument_makes_no_perpetual() {
    let list = contracts(&["SiH7;Si-3.27;2027-03-18", "CNYRUBWAP0;CNYRUBWAP0;2100-01-01"]);
    assert_notes(&imported(&list, MONDAY).1, "neither contracts nor perpetuals: CNYRUBWAP0");
}

#[test]
fn calendar_of_closed_days_alone_cancels_a_session() {
    let (schedule, _) = imported(&days_of_one_market(&["2026-01-17;0;;H"]), "--market futures");
    assert_phases(&schedule, "RIH6 2026-01-17T12:00 closed \n RIH6 2026-01-18T12:00 trading");
}

#[test]
fn long_lists_are_wrapped_and_a_note_names_600_symbols() {
    let rows: Vec<_> = (0..602).map(|number| format!("Q{number:03};TQBR;1;1;")).collect();
    let (_, run) = imported(&rates(&rows), MONDAY);
    assert_notes(&run, "Q598, Q599 and 2 more\n");
    assert!(run.stdout.lines().all(|line| line.len() <= 100), "{run:?}");
}

#[test]
fn symbol_may_have_36_characters_a_board_12_and_a_row_200_cells() {
    let with = |symbol: &str, board: &str| {
        let other = format!("{symbol};{board};1;1;1");
        import(rates(&["SBER;TQBR;1;1;1", &other]).csv(), MONDAY)
    };
    assert_notes(&with("BOND", &"B".repeat(12)), "1 on BBBBBBBBBBBB");
    with("BOND", &"B".repeat(13)).is_refused_with("cannot read PRIMARY_BOARDID");
    assert_notes(&with(&"S".repeat(36), "TQBR"), "cannot be tickers");
    with(&"S".repeat(37), "TQBR").is_refused_with("cannot read SECID");

    let wide = |cells: usize| {
        let Table { header, .. } = rates(&[""]);
        let padding = ";x".repeat(cells - 5);
        import(format!("{header}{padding}\nSBER;TQBR;1;1;1{padding}\n"), MONDAY)
    };
    assert!(wide(200).answer().contains("SBER"));
    wide(201).is_refused_with("200 columns");
}

#[test]
fn overlay_that_would_pass_a_limit_of_its_own_is_not_written() {
    let rows: Vec<_> = (0..20_001).map(|number| format!("Q{number};TQBR;1;1;1")).collect();
    import(rates(&rows).csv(), MONDAY).is_refused_with("would not load cleanly");
}

#[test]
fn note_names_twenty_other_boards() {
    let note = |boards: usize| {
        let mut rows: Vec<_> = (0..boards).map(|board| format!("BOND;B{board:02};1;1;1")).collect();
        rows.push("SBER;TQBR;1;1;1".into());
        imported(&rates(&rows), MONDAY).1.stderr
    };
    assert!(!note(0).contains("other boards"));
    assert!(note(20).contains("1 on B19)") && note(21).contains("1 on B19, and others)"));
}

#[test]
fn json_may_end_with_the_mark_of_an_old_editor() {
    let json =
        r#"[{"securities": [{"SECID": "SiH7", "SHORTNAME": "", "LASTTRADEDATE": "2027-03-18"}]}]"#;
    assert!(import(format!("{json}\r\n\u{1A}"), MONDAY).answer().contains("SiH7_2027"));
}

#[test]
fn error_about_standard_input_names_no_file() {
    assert_eq!(import("", MONDAY).stderr, "error: the file is empty; download it again\n");
}

/// Rows of a SECID, a name, a board and three flags.
fn named(rows: &str) -> Run {
    let header = "SECID;NAME;PRIMARY_BOARDID;MORNINGSESSION;EVENINGSESSION;WEEKENDSESSION";
    import(format!("{header}\n{rows}\n"), MONDAY)
}

#[test]
fn quotes_hold_a_name_of_several_lines_but_never_another_row() {
    for name in ["\"Two\nlines\"", "\"a;b;c;d;e;f\"", "\"a;b;c\nd;e;f\""] {
        assert_notes(&named(&format!("SBER;{name};TQBR;1;1;1")), "listed from 2026-12-21: 1\n");
    }
    let run = named("SBER;\"Bank;TQBR;1;1;1\nGAZP;Gas\";TQBR;1;1;1");
    assert_notes(&run, "listed from 2026-12-21: 2\n");
}

#[test]
fn ticker_that_is_the_name_of_a_column_starts_no_header() {
    assert_notes(&named("INDEX;;TQBR;1;1;1\nSBER;;TQBR;1;1;1"), "listed from 2026-12-21: 2\n");
}

#[test]
fn short_last_row_is_whole_only_if_an_earlier_row_was_short_too() {
    let run = named("AFLT;;TQBR;1;1\nGAZP;;TQBR;1;1;1\nSBER;;TQBR;1;1");
    assert_notes(&run, "listed from 2026-12-21: 3\n");
    named("GAZP;;TQBR;1;1;1\nSBER;;TQBR;1;1").is_refused_with("cut short");
}
