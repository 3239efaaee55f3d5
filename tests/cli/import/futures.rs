//! The list of futures. QZ and QY are made-up underlyings.

use super::{
    Stack, Table, assert_notes, assert_phases, assert_unchanged_before, contracts, imported,
};

const MONDAY: &str = "--date 2026-12-21";

#[test]
fn last_day_replaces_ours_under_every_spelling() {
    let list = contracts(&["SiH7;Si-3.27;2027-03-10", "SiM7;Si-6.27;2027-06-22"]);
    let (schedule, _) = imported(&list, MONDAY);
    assert_phases(
        &schedule,
        "SiH7 2027-03-10T12:00 trading
         SiH7 2027-03-10T21:00 closed
         SiH7 2027-03-11T12:00 not-listed
         Si-3.27 2027-03-11T12:00 not-listed
         SiM7 2027-06-22T12:00 trading
         SiM7 2027-06-23T12:00 not-listed
         EuH7 2027-03-11T12:00 trading",
    );
    assert_unchanged_before(&schedule, "2026-12-21T00:00", &["SiH7", "SiM7", "SiH7_2017"]);
}

#[test]
fn contract_is_written_with_its_year() {
    // Sugar ends in the month before its own, which may be in the decade before.
    let list = contracts(&["SAF0;SUGR-1.30;2029-12-28", "SiZ9;Si-12.29;2029-12-20"]);
    let (schedule, run) = imported(&list, MONDAY);
    assert!(run.stdout.contains(r#"["SAF0_2030"]"#) && run.stdout.contains(r#"["SiZ9_2029"]"#));
    assert_unchanged_before(&schedule, "2026-12-21T00:00", &["SiZ9", "SAF0"]);
    // That is earlier than we would have taken it to be listed.
    assert_phases(&schedule, "SiZ9 2026-12-21T12:00 trading");
}

#[test]
fn new_underlyings_and_perpetuals_become_known() {
    let list = contracts(&[
        "QZH7;QUARTZ-3.27;2027-03-12",
        "QZRUBF;QZRUBF;2100-01-01",
        "USDRUBF;USDRUBF;2100-01-01",
        "SiH7SiM7;Si-3.27-6.27;2027-03-18",
    ]);
    let (schedule, run) = imported(&list, MONDAY);
    assert_phases(
        &schedule,
        "QZH7 2027-03-12T12:00 trading
         QUARTZ-3.27 2027-03-15T12:00 not-listed
         QZM7 2027-03-15T12:00 trading
         QZRUBF 2027-12-01T12:00 trading",
    );
    assert_unchanged_before(&schedule, "2026-12-21T00:00", &["USDRUBF", "QZH7@RFUD"]);
    assert_notes(&run, "dated contracts: 1; perpetuals: 2");
    assert_notes(&run, "new underlyings, whose class `future` is a guess: QZ (QUARTZ)");
    assert_notes(&run, "new perpetuals, whose class `future` is a guess: QZRUBF\n");
    assert_notes(&run, "neither contracts nor perpetuals: SIH7SIM7");
}

#[test]
fn new_name_of_a_known_underlying_is_the_same_contract() {
    let (schedule, run) = imported(&contracts(&["SiH7;DOLLAR-3.27;2027-03-10"]), MONDAY);
    assert_phases(&schedule, "DOLLAR-3.27 2027-03-11T12:00 not-listed");
    assert_notes(&run, "one of their two names is known: Si (DOLLAR)");
}

#[test]
fn other_boards_are_counted() {
    let rows = ["SiH7;RFUD;Si-3.27;2027-03-18", "Si90000BC7;ROPD;Si-3.27M;2027-03-18"];
    let list = Table::new("securities", "SECID;BOARDID;SHORTNAME;LASTTRADEDATE", &rows);
    assert_notes(&imported(&list, MONDAY).1, "passed over: 1 (1 on ROPD)");
}

#[test]
fn stale_list_revives_nothing() {
    let list = contracts(&["SiZ6;Si-12.26;2026-12-17", "SiU5;Si-9.25;2025-09-25"]);
    let (schedule, run) = imported(&list, MONDAY);
    assert_phases(
        &schedule,
        "SiZ6 2026-12-21T12:00 not-listed \n SiU5 2025-09-19T12:00 not-listed",
    );
    assert_notes(&run, "the list seems older than 2026-12-21");
    assert_notes(&run, "SiU5_2025 (2025-09-18, not 2025-09-25)");
}

#[test]
fn old_list_names_the_past_last_days_that_it_moves() {
    let rows = ["GKM4;GMKN-6.24;2024-06-20", "SiM4;Si-6.24;2024-06-20", "SiH7;Si-3.27;2027-03-10"];
    let (schedule, run) = imported(&contracts(&rows), "--date 2023-12-22");
    assert_phases(&schedule, "GKM4 2024-04-03T12:00 trading");
    assert_notes(&run, "so check these: GKM4_2024 (2024-03-29 to 2024-06-20)\n");
}

#[test]
fn later_morning_moves_a_last_day_either_way() {
    let mut stack = Stack::default();
    let list = |march, june| {
        contracts(&[format!("QZH7;QUARTZ-3.27;{march}"), format!("QZM7;QUARTZ-6.27;{june}")])
    };
    stack.add(&list("2027-03-12", "2027-06-11"), MONDAY);
    stack.add(&list("2027-03-16", "2026-12-23"), "--date 2026-12-22");
    let expected = "QZH7 2027-03-12T21:00 trading
                    QZH7 2027-03-17T12:00 not-listed
                    QZM7 2026-12-23T12:00 trading
                    QZM7 2026-12-24T12:00 not-listed";
    assert_phases(&stack.load(), expected);
    stack.overlays.remove(0);
    assert_phases(&stack.load(), expected);
}
