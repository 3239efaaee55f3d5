//! `--complete`. Most tests start from a market of twenty made-up symbols, so that a tenth is two.

use std::ops::Range;

use moex_schedule::{Market, Schedule};
use time::macros::date;

use super::{
    Stack, Table, assert_notes, assert_phases, assert_unchanged_before, contracts, import,
    imported, rates,
};

fn shares(numbers: Range<u8>) -> Table {
    rates(&numbers.map(|number| format!("NEW{number};TQBR;1;1;1")).collect::<Vec<_>>())
}

/// Number 0 is `QZF7`, and each is a month after the one before.
fn futures(numbers: Range<u8>) -> Table {
    let row = |number: u8| {
        let (month, year) = (number % 12 + 1, number / 12 + 7);
        let letter = char::from(b"FGHJKMNQUVXZ"[usize::from(month - 1)]);
        format!("QZ{letter}{year};QUARTZ-{month}.2{year};202{year}-{month:02}-15")
    };
    contracts(&numbers.map(row).collect::<Vec<_>>())
}

fn market_of_only(market: &str, list: &Table) -> Stack {
    let emptied = format!(
        "format = 1\nsource = \"a test\"\nevidence = \"announced\"\n\
         [[life]]\nmarket = \"{market}\"\nlisted = \"no from 2026-12-18\""
    );
    let mut stack = Stack { overlays: vec![emptied] };
    stack.add(list, "--date 2026-12-18");
    stack
}

#[test]
fn any_other_share_is_not_listed_from_the_date() {
    let listing = Schedule::moex().listing(Market::RussianShares, date!(2026 - 12 - 21)).unwrap();
    let kept = listing.symbols().filter(|share| share.as_str() != "GAZP");
    let list =
        rates(&kept.map(|share| format!("{};TQBR;1;1;1", share.as_str())).collect::<Vec<_>>());
    let (schedule, run) = imported(&list, "--date 2026-12-21 --complete");
    assert_phases(
        &schedule,
        "GAZP 2026-12-21T12:00 not-listed
         SBRE@TQBR 2026-12-21T12:00 not-listed
         SBER 2026-12-21T12:00 trading
         GOLD@TQBR 2027-06-01T12:00 trading
         GZH7 2026-12-21T12:00 trading
         CNYRUB_TOM 2026-12-21T12:00 trading",
    );
    assert_unchanged_before(&schedule, "2026-12-21T00:00", &["GAZP", "SBRE@TQBR", "SBER", "POLY"]);
    assert_notes(&run, "symbols that we hold to be live: GAZP\n");
}

#[test]
fn short_list_is_refused_against_the_bundled_data() {
    let options = "--date 2026-12-21 --complete";
    import(rates(&["SBER;TQBR;1;1;1"]).csv(), options).is_refused_with("GAZP");
    let run = import(contracts(&["SiH7;Si-3.27;2027-03-18"]).csv(), options);
    run.is_refused_with("USDRUBF");
    run.is_refused_with("RIH7");
}

#[test]
fn a_tenth_may_go_and_no_more() {
    for (market, list, lost) in [
        ("russian-shares", shares as fn(_) -> _, "NEW0, NEW1, NEW2."),
        ("futures", futures, "QZF7, QZG7, QZH7."),
    ] {
        let stack = market_of_only(market, &list(0..20));
        // A Sunday without a session counts the same symbols.
        for options in ["--date 2026-12-21 --complete", "--date 2027-01-03 --complete"] {
            assert_notes(&stack.run(list(2..20).csv(), options), "delists 2 of the 20 symbols");
            let run = stack.run(list(3..30).csv(), options);
            run.is_refused_with("more than a tenth of the market, 3 of the 20 symbols");
            run.is_refused_with(lost);
        }
    }
}

#[test]
fn contracts_that_have_expired_are_not_missed() {
    let stack = market_of_only("futures", &futures(0..20));
    let run = stack.run(futures(5..20).csv(), "--date 2027-05-18 --complete");
    assert!(run.answer().contains("no from 2027-05-18") && !run.stderr.contains("delists"));
}

#[test]
fn mornings_of_shares_stack_with_and_without_it() {
    let mut stack = market_of_only("russian-shares", &shares(0..20));
    stack.add(&shares(1..20), "--date 2026-12-21 --complete");
    stack.add(&shares(20..21), "--date 2026-12-22");
    stack.add(&shares(0..20), "--date 2026-12-23 --complete");
    let expected = "NEW0 2026-12-18T12:00 trading
                    NEW0 2026-12-21T12:00 not-listed
                    NEW0 2026-12-22T12:00 not-listed
                    NEW0 2026-12-23T12:00 trading
                    NEW1 2026-12-22T12:00 trading
                    NEW20 2026-12-21T12:00 not-listed
                    NEW20 2026-12-22T12:00 trading
                    NEW20 2026-12-23T12:00 not-listed
                    SBER 2026-12-22T12:00 not-listed";
    assert_phases(&stack.load(), expected);
    // The imports need no help from the file that emptied the market.
    stack.overlays.remove(0);
    assert_phases(&stack.load(), expected);
}

#[test]
fn mornings_of_futures_stack_with_and_without_it() {
    let mut stack = market_of_only("futures", &futures(0..20));
    stack.add(&futures(1..20), "--date 2026-12-21 --complete");
    stack.add(&futures(20..21), "--date 2026-12-22");
    stack.add(&futures(0..20), "--date 2026-12-23 --complete");
    stack.overlays.remove(0);
    let schedule = stack.load();
    assert_phases(
        &schedule,
        "QZF7 2026-12-18T12:00 trading
         QZF7 2026-12-22T12:00 not-listed
         QZF7 2026-12-23T12:00 trading
         QZF7 2027-01-18T12:00 not-listed
         QZU8 2026-12-21T12:00 not-listed
         QUARTZ-9.28 2026-12-22T12:00 trading
         QZU8 2026-12-23T12:00 not-listed
         SiH7 2026-12-21T12:00 not-listed
         USDRUBF 2026-12-21T12:00 not-listed
         QYH7@RFUD 2026-12-21T12:00 not-listed
         Si@RFUD 2026-12-21T12:00 trading
         SBER 2026-12-21T12:00 trading",
    );
    assert_unchanged_before(&schedule, "2026-12-21T00:00", &["SiH7", "SiZ6", "USDRUBF"]);
}

fn page(list: &Table, index: u8) -> String {
    list.csv()
        + &Table::new("rates.cursor", "INDEX;TOTAL;PAGESIZE", &[format!("{index};20;19")]).csv()
}

#[test]
fn cursor_that_shows_more_pages_is_refused_only_with_it() {
    let stack = market_of_only("russian-shares", &shares(0..20));
    let first = page(&shares(0..19), 0);
    let complete = |input: &str| stack.run(input, "--date 2026-12-21 --complete");
    complete(&first).is_refused_with("its cursor shows more pages: it has 19 of 20 rows");
    complete(&page(&shares(19..20), 19)).is_refused_with("it has 1 of 20 rows");
    assert!(complete(&(first.clone() + &page(&shares(19..20), 19))).answer().contains("NEW19"));

    let part = stack.run(&first, "--date 2026-12-21");
    assert!(part.answer().contains("the file is only a part"));
}

#[test]
fn row_that_two_pages_repeat_does_not_stand_for_the_lost_one() {
    let header = "SECID;PRIMARY_BOARDID;MORNINGSESSION;EVENINGSESSION;WEEKENDSESSION;PRICE";
    let priced = |numbers, price| {
        let rows: Vec<_> =
            shares(numbers).rows.iter().map(|row| format!("{row};{price}")).collect();
        Table::new("rates", header, &rows)
    };
    let pages = page(&priced(0..19, 100), 0) + &page(&priced(18..19, 101), 19);
    import(pages, "--date 2026-12-21 --complete").is_refused_with("it has 19 of 20 rows");
}
