use serde_json::json;

use crate::run::run;

fn rows(arguments: &str) -> Vec<String> {
    let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    run(&format!("list {arguments}")).answer().lines().map(words).collect()
}

#[test]
fn each_listed_instrument_and_mode_has_a_line_with_its_phase() {
    let rows = rows("fx 2026-01-15T18:00");
    for row in ["CNYRUB_TOD main closed", "CNYRUB_TOM main trading"] {
        assert!(rows.iter().any(|it| it == row), "{row}");
    }
    assert!(!rows.iter().any(|it| it.starts_with("HKDRUB_TOM") || it.ends_with("not-listed")));
}

#[test]
fn class_stands_for_its_members_and_may_be_unknown_alone() {
    let futures = |time| rows(&format!("futures {time}"));
    assert_eq!(futures("2026-01-17T12:00"), ["currency-future main closed", "future main trading"]);
    assert_eq!(futures("2022-03-10T12:00")[1], "future main not-covered");
    run("list russian-shares 2027-03-13T12:00").is_refused_with("[[weekend-sessions]]");
    run("list fx 2099-03-13T12:00").is_refused_with("not covered");
    run("list russian-shares 2021-06-01").is_refused_with("--symbols");
    run("list bonds").is_refused_with("russian-shares");
}

#[test]
fn json_has_exactly_the_documented_keys() {
    assert_eq!(
        run("list russian-shares 2026-01-15T09:00Z --json").json(),
        json!({
            "market": "russian-shares",
            "time": "2026-01-15T12:00:00+03:00",
            "rows": [{ "symbol": "russian-share", "mode": "main", "phase": "trading", "evidence": "observed" }],
            "admission": null,
        }),
    );
}

#[test]
fn symbols_are_those_of_the_date_under_the_tickers_that_they_had() {
    let (then, now) =
        (rows("russian-shares 2021-06-01 --symbols"), rows("russian-shares 15.01.2026 --symbols"));
    let has = |ticker: &str| [&then, &now].map(|all| all.iter().any(|symbol| symbol == ticker));
    assert_eq!(has("SBER"), [true, true]);
    assert_eq!([has("POLY"), has("TCSG"), has("FXUS")], [[true, false]; 3]);
    assert_eq!([has("T"), has("ASTR"), has("GOLD@TQBR")], [[false, true]; 3]);
}
