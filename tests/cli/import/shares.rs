//! The rates of securities. 2026-12-21 is a Monday, and the Saturday after it has a session.

use super::{
    Stack, Table, assert_notes, assert_phases, assert_unchanged_before, import, imported, rates,
};

const MONDAY: &str = "--date 2026-12-21";

#[test]
fn each_flag_admits_to_its_own_session() {
    let list = rates(&["NEWA;TQBR;1;0;0", "NEWB;TQBR;0;1;0", "NEWC;TQTF;0;0;1", "SBER;TQBR;0;0;0"]);
    assert_phases(
        &imported(&list, MONDAY).0,
        "NEWA 2026-12-21T08:00 trading
         NEWA 2026-12-21T21:00 closed
         NEWA 2026-12-26T12:00 closed
         NEWB 2026-12-21T08:00 closed
         NEWB 2026-12-21T21:00 trading
         NEWC 2026-12-21T21:00 closed
         NEWC 2026-12-26T12:00 trading
         SBER 2026-12-21T12:00 trading
         SBER 2027-06-01T21:00 closed
         GAZP 2026-12-21T21:00 trading",
    );
}

#[test]
fn earlier_dates_keep_their_answers() {
    let list = rates(&["SBER;TQBR;0;0;0", "POLY;TQBR;1;1;1", "T;TQBR;0;1;0", "NEWA;TQBR;0;0;0"]);
    let (schedule, run) = imported(&list, MONDAY);
    assert_unchanged_before(&schedule, "2026-12-21T00:00", &["SBER", "POLY", "T", "NEWA@TQBR"]);
    assert_phases(&schedule, "POLY 2026-12-18T12:00 not-listed \n POLY 2026-12-21T12:00 trading");
    assert_notes(&run, "though we held them not to be; check --date: POLY");
}

#[test]
fn output_is_grouped_and_ordered_and_names_its_source() {
    let list = rates(&["SBER;TQBR;1;1;1", "LQDT;TQTF;0;1;0", "OFZ1;TQOB;1;1;0", "GAZP;TQBR;1;1;1"]);
    let expected = r#"# Written by `moex-schedule import`.
#
# Note: shares and funds listed from 2026-12-21: 3.
#
# Note: rows of other boards passed over: 1 (1 on TQOB).
format = 1
source = "the exchange's list of securities of 2026-12-21"
evidence = "announced"

[[life]]
class = "russian-share"
listed = "from 2026-12-21"
confirmed-through = 2026-12-21
morning = "yes from 2026-12-21"
evening = "yes from 2026-12-21"
weekend = "yes from 2026-12-21"
symbols = ["GAZP", "SBER"]

[[life]]
class = "russian-share"
fund = true
listed = "from 2026-12-21"
confirmed-through = 2026-12-21
morning = "no from 2026-12-21"
evening = "yes from 2026-12-21"
weekend = "no from 2026-12-21"
symbols = ["LQDT"]
"#;
    assert_eq!(imported(&list, MONDAY).1.stdout, expected);
}

#[test]
fn fund_is_told_by_its_primary_board() {
    let header = "SECID;PRIMARY_BOARDID;MORNINGSESSION;EVENINGSESSION;WEEKENDSESSION";
    for (board, is_fund) in [("TQTF", true), ("TQIF", true), ("TQTY", true), ("TQBR", false)] {
        let list = Table::new("rates", header, &[format!("NEWA;{board};1;1;1")]);
        assert_eq!(import(list.csv(), MONDAY).answer().contains("fund = true"), is_fund, "{board}");
    }
}

#[test]
fn fund_on_the_board_of_shares_is_told_by_its_type() {
    let header = "SECID;TYPENAME;PRIMARY_BOARDID;MORNINGSESSION;EVENINGSESSION;WEEKENDSESSION";
    for (kind, is_fund) in [("Паи биржевых ПИФов", true), ("Акции обыкновенные", false)]
    {
        let list = Table::new("rates", header, &[format!("NEWA;{kind};TQBR;1;1;1")]);
        assert_eq!(import(list.csv(), MONDAY).answer().contains("fund = true"), is_fund);
    }
}

#[test]
fn date_is_today_in_moscow_by_default() {
    let today = || (time::OffsetDateTime::now_utc() + time::Duration::hours(3)).date();
    let (before, run, after) = (today(), import(rates(&["SBER;TQBR;1;1;1"]).csv(), ""), today());
    let is_from = |date| run.answer().contains(&format!("listed = \"from {date}\""));
    assert!(is_from(before) || is_from(after), "{run:?}");
}

#[test]
fn empty_flag_leaves_the_session_as_it_was() {
    let (schedule, run) = imported(&rates(&["SBER;TQBR;0;;1", "EVRZ;TQBR;1;;0"]), MONDAY);
    assert_phases(&schedule, "SBER 2026-12-21T21:00 trading \n EVRZ 2026-12-21T21:00 closed");
    assert_notes(&run, "no flag: EVRZ, SBER");
}

#[test]
fn name_that_means_something_else_keeps_that_meaning() {
    let list =
        rates(&["GOLD;TQTF;0;0;0", "BR;TQBR;0;0;0", "CNYRUB_TOM;TQBR;0;0;0", "YNDX;TQBR;0;0;0"]);
    let (schedule, run) = imported(&list, MONDAY);
    assert!(schedule.instrument("GOLD").is_err() && schedule.instrument("BR").is_err());
    assert_phases(
        &schedule,
        "GOLD@TQBR 2026-12-21T21:00 closed
         BR@TQBR 2026-12-21T21:00 closed
         BR@RFUD 2026-12-21T21:00 trading
         YNDX@TQBR 2026-12-21T12:00 trading",
    );
    assert_notes(&run, "cannot be tickers of Russian shares here: CNYRUB_TOM");
}

#[test]
fn old_list_lifts_no_suspension_and_no_later_delisting() {
    let (schedule, run) = imported(&rates(&["ACKO;TQBR;0;0;0"]), "--date 2024-01-15");
    assert_phases(&schedule, "ACKO 2025-03-04T12:00 suspended \n ACKO 2025-03-05T12:00 not-listed");
    assert_notes(&run, "whether they trade: ACKO");
    assert_notes(&run, "later delisting that we know of: ACKO");
    assert_notes(&run, "our own records go on after 2024-01-15");
}

#[test]
fn date_that_is_not_covered_is_noted() {
    let (_, run) = imported(&rates(&["SBER;TQBR;1;1;1"]), "--date 2031-01-15");
    assert_notes(&run, "2031-01-15 is not covered");
}

#[test]
fn mornings_stack_and_each_holds_until_the_next() {
    let mut stack = Stack::default();
    stack.add(&rates(&["NEWA;TQBR;0;0;0", "NEWB;TQBR;0;0;0"]), MONDAY);
    stack.add(&rates(&["NEWA;TQBR;0;1;0"]), "--date 2026-12-22");
    stack.add(&rates(&["NEWA;TQBR;1;0;0"]), "--date 2026-12-24");
    // The same morning twice is no fault.
    stack.add(&rates(&["NEWA;TQBR;1;0;0"]), "--date 2026-12-24");
    assert_phases(
        &stack.load(),
        "NEWA 2026-12-21T21:00 closed
         NEWA 2026-12-22T21:00 trading
         NEWA 2026-12-23T21:00 trading
         NEWA 2026-12-23T08:00 closed
         NEWA 2026-12-24T21:00 closed
         NEWA 2026-12-24T08:00 trading
         NEWB 2026-12-24T12:00 trading
         NEWB 2026-12-24T21:00 closed",
    );
    // A later one needs none of those that it was made on.
    stack.overlays.drain(..3);
    assert_phases(&stack.load(), "NEWA 2026-12-24T21:00 closed");
}
