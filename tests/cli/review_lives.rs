//! `review` of overlays that speak of single shares and contracts.

use serde_json::json;

use crate::run::{Run, command, file};

const HEAD: &str = "format = 1\nsource = 'notice'\nevidence = 'announced'\n";

fn review(contents: impl AsRef<[u8]>) -> Run {
    Run::of(command("review --json").arg(file(contents).path()))
}

fn life(keys: &str) -> String {
    format!("{HEAD}[[life]]\n{}\n", keys.replace(" / ", "\n"))
}

/// Each as `symbol first last what`.
fn changes(contents: impl AsRef<[u8]>) -> Vec<String> {
    let (run, mut lines) = (review(contents), Vec::new());
    run.answer();
    for change in run.json()["changes"].as_array().unwrap() {
        let all = |key| change[key].as_array().unwrap();
        for (row, dates) in
            all("rows").iter().flat_map(|row| all("dates").iter().map(move |dates| (row, dates)))
        {
            for what in all("what") {
                let cells = [&row["symbol"], &dates["from"], &dates["to"], what];
                lines.push(cells.map(|cell| cell.as_str().unwrap()).join(" "));
            }
        }
    }
    lines.sort();
    lines
}

#[test]
fn file_that_says_what_is_known_changes_no_symbol() {
    assert_eq!(changes("format = 1"), [""; 0]);
    assert_eq!(changes(life("symbols = 'SBER' / evening = 'from 2026-01-01'")), [""; 0]);
}

#[test]
fn suspension_and_its_lifting_are_shown_with_their_dates() {
    assert_eq!(
        changes(life(
            "symbols = 'GMKN' / suspended = ['no on 2024-04-03', 'from 2026-01-15 to 2026-01-20']"
        )),
        [
            "GMKN 2024-04-03 2024-04-03 resumed (was suspended)",
            "GMKN 2026-01-15 2026-01-20 suspended all day",
        ],
    );
}

#[test]
fn change_of_sessions_is_one_range_across_weekends_and_suspensions() {
    assert_eq!(
        changes(life("symbols = 'GMKN' / evening = 'no from 2024-03-25 to 2024-04-19'")),
        ["GMKN 2024-03-25 2024-04-19 loses the evening session"],
    );
    assert_eq!(
        changes(life("symbols = 'OGKB' / morning = 'from 2025-02-03 to 2025-02-14'")),
        ["OGKB 2025-02-03 2025-02-14 gains the morning session"],
    );
}

#[test]
fn admission_is_shown_on_weekends_that_are_not_known() {
    let weekends = |symbol, answer| {
        changes(life(&format!(
            "symbols = '{symbol}' / weekend = '{answer} from 2027-03-06 to 2027-03-14'"
        )))
    };
    assert_eq!(weekends("SBER", "no"), ["SBER 2027-03-06 2027-03-14 loses the weekend session"]);
    assert_eq!(weekends("EVRZ", "yes"), ["EVRZ 2027-03-06 2027-03-14 gains the weekend session"]);
}

#[test]
fn lives_are_shown_beside_amendments_too() {
    let halt = "[[amendment]]\nsummary = 'Halt'\non = 2026-01-15\ninstruments = ['GAZP']\nhalt = '11:00-12:00'";
    assert_eq!(
        changes(life("symbols = ['SBER', 'GAZP'] / suspended = 'on 2026-01-16'") + halt),
        [
            "GAZP 2026-01-15 2026-01-15 suspended 11:00-12:00",
            "GAZP 2026-01-16 2026-01-16 suspended all day",
            "SBER 2026-01-16 2026-01-16 suspended all day",
        ],
    );
}

#[test]
fn delisting_is_shown_with_the_last_trade() {
    assert_eq!(
        changes(life("symbols = 'AFLT' / last = 2026-12-22")),
        [
            "AFLT 2026-12-22 2026-12-22 last trade 2026-12-22 23:50 (was not known)",
            "AFLT 2026-12-23 2027-12-30 not-listed",
        ],
    );
}

#[test]
fn new_ticker_is_named_and_is_not_listed_before_its_first_day() {
    let overlay = life("symbols = 'NEWCO' / class = 'russian-share' / first = 2026-12-22");
    assert_eq!(review(&overlay).json()["instruments"], json!(["NEWCO"]));
    assert_eq!(changes(&overlay), ["NEWCO@TQBR 2019-10-21 2026-12-21 not-listed"]);
}

#[test]
fn contract_that_ends_later_is_shown_however_the_file_is_saved() {
    let overlay = life("symbols = 'Si-12.26' / last = 2026-12-18 / ends = '14:00'");
    let found = changes(&overlay);
    let last = "Si-12.26 2026-12-18 2026-12-18 last trade 2026-12-18 14:00 (was 2026-12-17 19:00)";
    let listed = "Si-12.26 2026-12-18 2026-12-18 listed (was not-listed)";
    let evening = "Si-12.26 2026-12-17 2026-12-17 gains the evening session";
    assert_eq!(found, [evening, last, listed]);

    let marked = format!("\u{FEFF}{}", overlay.replace('\n', "\r\n"));
    assert_eq!(
        changes(marked.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()),
        found
    );
    assert_eq!(changes(overlay.replace("'Si-12.26'", "“Si-12.26”")), found);
}

#[test]
fn rule_of_a_family_is_shown_in_its_contracts() {
    let family = "[[family]]\nname = 'index'\ncodes = 'RI'\nfrom = '2027-09'\nto = '2027-09'\n\
                  rule = 'fri 3'\nends = '14:00'\nmonths-ahead = 56";
    let found = changes(format!("{HEAD}{family}"));
    let last = "RIU7 2027-09-17 2027-09-17 last trade 2027-09-17 14:00 (was 2027-09-16 19:00)";
    assert!(found.contains(&last.into()), "{found:?}");
    assert!(found.iter().all(|line| line.starts_with("RIU7 ")), "{found:?}");
}

#[test]
fn life_of_a_market_is_shown_in_the_symbols_that_feel_it() {
    let found = changes(life("market = 'russian-shares' / evening = 'no on 2026-07-15'"));
    let loses = |symbol| {
        found.contains(&format!("{symbol} 2026-07-15 2026-07-15 loses the evening session"))
    };
    assert_eq!(["SBER", "OGKB", "EVRZ", "POLY"].map(loses), [true, true, false, false]);
}

#[test]
fn notice_for_a_market_is_not_told_again_of_each_symbol() {
    for notice in [
        "[[amendment]]\nsummary = 'SBER too'\non = 2026-01-15\nmarket = 'russian-shares'\nsuspended = true",
        "[[weekend-sessions]]\nmarkets = ['russian-shares']\nevery-weekend = true\n\
         complete = { from = 2027-01-01, to = 2027-01-31 }\ncancelled = [2027-01-02]",
    ] {
        let found = changes(format!("{HEAD}{notice}"));
        assert!(!found.is_empty(), "{notice}");
        assert!(found.iter().all(|line| line.starts_with("russian-share")), "{found:?}");
    }
}

#[test]
fn new_holiday_moves_the_trade_date_of_the_weekend_before_it() {
    let holiday = "[[trading-days]]\ndays = { date = 2026-01-19, russian-shares = 'closed' }";
    let moved = "russian-share 2026-01-17 2026-01-18 the trade date of the weekend session is \
                 2026-01-20 (was 2026-01-19)";
    let found = changes(format!("{HEAD}{holiday}"));
    assert!(found.contains(&moved.into()), "{found:?}");
}

#[test]
fn life_of_a_market_is_shown_for_contracts_that_are_known_and_not_named() {
    let changes = changes(life("market = 'futures' / listed = 'no from 2026-12-21'"));
    let of = |contract| changes.iter().filter(move |line| line.starts_with(contract));
    assert!(of("SiH7 ").any(|line| line == "SiH7 2026-12-21 2027-03-18 not-listed"), "{changes:?}");
    // The first had expired, and the second is of a month that was never listed.
    assert_eq!([of("SiZ6 ").count(), of("SiF7 ").count()], [0, 0]);
}
