//! Small overlays and questions, each of which stands for a kind of fault.

use serde_json::json;

use crate::run::{Run, command, file, run};

const HEAD: &str = "format = 1\nsource = 'notice'\nevidence = 'announced'\n";

fn case(arguments: &str, name: &str) -> Run {
    let path = format!("{}/tests/data/cases/overlays/{name}.toml", env!("CARGO_MANIFEST_DIR"));
    Run::of(command(arguments).arg(path))
}

fn with(arguments: &str, tables: &str) -> Run {
    Run::of(command(arguments).arg(file(format!("{HEAD}{tables}")).path()))
}

#[test]
fn overlay_reaches_every_spelling_of_a_contract() {
    let run = case("check Si-12.26 main 2026-12-21T12:00 --json --overlay", "one-spelling");
    assert_eq!((run.status, &run.json()["reason"]), (1, &json!("not-listed")));

    let halt = "[[amendment]]\nsummary = 'Halt'\non = 2026-12-21\ninstruments = ['SiH7']\nhalt = '11:00-13:00'";
    for symbol in ["SiH7", "Si-3.27", "SPBFUT.SiH7", "RUS:SIH2027", "Si-3.27/main"] {
        let run = with(&format!("check {symbol} main 2026-12-21T12:00 --json --overlay"), halt);
        assert_eq!((run.status, &run.json()["reason"]), (1, &json!("suspended")), "{symbol}");
    }
    assert_eq!(with("check SiM7 main 2026-12-21T12:00 --overlay", halt).first_word(), "pass:");
}

#[test]
fn declared_instrument_has_the_days_of_the_class_that_the_file_names() {
    let phase = |question, name| case(&format!("phase {question} --overlay"), name);
    assert_eq!(phase("QQZ6@RFUD 2026-01-15T12:00", "reload-class").first_word(), "suspended");
    assert_eq!(phase("OZON FQBR 2021-06-08T12:00", "own-class").first_word(), "trading");
}

#[test]
fn amendment_of_one_ticker_reaches_its_spellings_and_no_other_ticker() {
    for (symbol, phase) in [
        ("SBER@TQBR", "suspended"),
        ("SBER/main", "suspended"),
        ("GAZP", "trading"),
        ("YNDX@TQBR", "not-listed"),
    ] {
        let run = case(&format!("phase {symbol} main 2026-12-10T12:00 --overlay"), "one-ticker");
        assert_eq!(run.first_word(), phase, "{symbol}");
    }
}

#[test]
fn weekend_trade_is_booked_to_monday_whatever_the_summaries_say() {
    let run = case("phase FUND main 2026-12-19T12:00 --json --overlay", "same-summary");
    assert_eq!(run.json()["trade_date"], "2026-12-21");
}

#[test]
fn review_names_a_change_of_trade_dates() {
    let changes = case("review --json", "next-trade-date").json()["changes"].take();
    let words = "the trade date of the evening session is the next trading day (was the same day)";
    let mut changes = changes.as_array().unwrap().iter();
    let change = changes.find(|change| change["what"].as_array().unwrap().contains(&json!(words)));
    assert_eq!(change.unwrap()["dates"][0]["from"], "2026-12-01");
}

#[test]
fn review_warns_of_trading_outside_every_session() {
    let run = case("review", "hours-no-session");
    assert!(run.status == 1 && run.stdout.lines().next().unwrap().contains("session"), "{run:?}");
}

#[test]
fn added_auction_has_the_session_that_it_opens() {
    let run = case("phase SiM0 main 2020-05-12T09:55 --json --overlay", "auction-no-session");
    assert_eq!([&run.json()["phase"], &run.json()["session"]], ["opening-auction", "main"]);
}

#[test]
fn class_of_futures_keeps_its_meaning_and_review_warns_of_the_other_class() {
    let stop = "[[amendment]]\nsummary = 'Stop'\non = 2026-12-21\ninstruments = ['future']\nsuspended = true";
    let review = with("review", stop);
    assert!(review.status == 1 && review.stderr.contains("currency-future"), "{review:?}");
    for (symbol, phase) in [("RIH7", "suspended"), ("SiH7", "trading")] {
        let run = with(&format!("phase {symbol} main 2026-12-21T12:00 --overlay"), stop);
        assert_eq!(run.first_word(), phase);
    }
}

#[test]
fn instant_far_from_the_coverage_is_not_covered() {
    for time in ["1900-01-01T12:00", "9999-12-31T12:00"] {
        run(&format!("phase SBER main {time}")).is_refused_with("not covered");
    }
}

#[test]
fn future_with_sessions_is_still_a_future() {
    let run = run("check SiH6/main+evening main 2026-01-15T14:02");
    assert_eq!(run.status, 1);
    assert!(run.stdout.contains("clearing"), "{run:?}");
}

#[test]
fn special_fx_board_takes_only_its_own_instruments() {
    for board in ["FIXS", "FIXN", "WAPS", "WAPN", "SDBP"] {
        run(&format!("check CNYRUB_TOM {board} 2026-01-15T12:00"))
            .is_refused_with(&format!("does not trade on board {board}"));
    }
    assert_eq!(run("check CNYRUBFIX0 FIXS 2026-01-15T12:00").first_word(), "pass:");
}

#[test]
fn government_bond_is_refused_but_an_isin_may_be_a_fund() {
    for bond in ["SU26238RMFS4@TQBR", "SU26238RMFS4 TQBR"] {
        run(&format!("check {bond} 2026-01-15T12:00")).is_refused_with("bonds are not covered");
    }
    assert_eq!(run("check RU000A101QF7@TQBR 2026-01-15T12:00").first_word(), "pass:");
}

#[test]
fn board_of_bonds_or_options_says_that_they_are_not_covered() {
    let bonds = ["TQCB", "TQOB", "TQOD", "TQOE", "TQOY", "TQIR", "TQRD"].map(|id| (id, "bonds"));
    for (board, what) in bonds.into_iter().chain([("ROPD", "options"), ("SPBOPT", "options")]) {
        for question in [
            format!("check RU000A101QF7 {board}"),
            format!("check RU000A101QF7@{board}"),
            format!("days RU000A101QF7 2026-01-12 2026-01-16 --mode {board}"),
        ] {
            let run = run(&question);
            run.is_refused_with(&format!("{what} are not covered"));
            assert!(!run.stderr.contains("main") && !run.stderr.contains("TQBR"), "{run:?}");
        }
    }
    run("check RU000A101QF7 tqcb").is_refused_with("bonds are not covered");
    run("check SBER book").is_refused_with("use one of main");
}

#[test]
fn price_event_that_ends_the_day_has_the_reason_closed() {
    let run = run("check CNYRUB_TOD main 2026-01-15T17:42 --price-event 17:40 --json");
    assert_eq!((run.status, &run.json()["reason"]), (1, &json!("closed")));
}
