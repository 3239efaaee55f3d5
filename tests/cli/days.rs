use serde_json::json;

use crate::run::run;

fn dates(arguments: &str) -> Vec<String> {
    run(&format!("days {arguments}")).answer().lines().skip(1).map(|it| it[5..10].into()).collect()
}

/// 2024-06-12 is a holiday, and from the next day the market opens at 10:00.
#[test]
fn each_date_with_trading_has_a_row_and_both_ends_are_included() {
    let run = run("days CNYRUB_TOM 2024-06-11 13.06.2024");
    let rows: Vec<_> = run.answer().lines().map(|it| it.rsplit_once(',').unwrap().0).collect();
    assert!(run.stdout.starts_with("date,open,close,open_seconds,evidence\n"));
    assert_eq!(
        rows[1..],
        [
            "2024-06-11,2024-06-11T07:00:00+03:00,2024-06-11T19:00:00+03:00,43200",
            "2024-06-13,2024-06-13T10:00:00+03:00,2024-06-13T19:00:00+03:00,32400",
        ],
    );
}

/// 09:00 to 23:50, less clearings of 5 and 15 minutes.
#[test]
fn json_has_exactly_the_documented_keys_and_breaks_are_not_open() {
    assert_eq!(
        run("days SPBFUT.SiH6 2026-01-15 2026-01-15 --json").json(),
        json!({
            "symbol": "SiH6",
            "mode": "main",
            "days": [{
                "date": "2026-01-15",
                "open": "2026-01-15T09:00:00+03:00",
                "close": "2026-01-15T23:50:00+03:00",
                "open_seconds": (14 * 60 + 50 - 20) * 60,
                "evidence": "inferred",
            }],
            "facts": [],
            "admission": null,
        }),
    );
}

#[test]
fn weekend_is_there_only_for_a_share_that_is_admitted_to_it() {
    assert_eq!(dates("SBER 2026-01-16 2026-01-19"), ["01-16", "01-17", "01-18", "01-19"]);
    assert_eq!(dates("SBER/main+evening 2026-01-16 2026-01-19"), ["01-16", "01-19"]);
    assert_eq!(dates("OGKB 2025-03-01 2025-03-03"), ["03-03"]);
    assert_eq!(run("days SBER 2026-01-16 2026-01-19").stderr, "");
    let told = run("days NEWCO@TQBR 2026-01-16 2026-01-19").stderr;
    assert!(told.contains("NEWCO/main+morning+evening+weekend"), "{told}");
}

#[test]
fn mode_is_main_unless_it_is_given() {
    let close = |mode| {
        let json = run(&format!("days CNYRUB_TOM 2026-01-15 2026-01-15 --json {mode}")).json();
        json["days"][0]["close"].as_str().unwrap()[11..16].to_owned()
    };
    assert_eq!([close(""), close("--mode negotiated-one-code")], ["19:00", "23:50"]);
}

#[test]
fn calendar_with_a_gap_is_not_written_and_an_empty_one_says_why() {
    run("days SBER 2027-03-12 2027-03-15").is_refused_with("2027-03-13");
    run("days SBER 2026-01-16 2026-01-15").is_refused_with("earlier date first");
    let unlisted = run("days HKDRUB_TOM 2026-01-12 2026-01-16");
    assert!(unlisted.answer().lines().count() == 1 && unlisted.stderr.contains("not listed"));
}
