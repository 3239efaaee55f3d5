use serde_json::json;

use crate::run::run;

#[test]
fn output_is_from_or_by_and_a_moscow_time() {
    for (trade, due) in [
        ("CNYRUB_TOD main 2026-01-15T12:29:59", "from 2026-01-15T12:45:00+03:00\n"),
        ("CNYRUB_TOD main 2026-01-15T09:30:00Z", "from 2026-01-15T19:15:00+03:00\n"),
        ("CNYRUB_TOM negotiated-one-code 2026-01-16T20:00", "by 2026-01-19T10:00:00+03:00\n"),
    ] {
        assert_eq!(run(&format!("extract {trade}")).answer(), due);
    }
}

#[test]
fn trade_that_could_not_be_made_has_no_extract() {
    run("extract CNYRUB_TOM main 2026-01-15T20:00").is_refused_with("no trade at 20:00");
    run("extract AAPL-RM main 2021-06-08T12:00").is_refused_with("has no `extracts`");
    run("extract CNYRUB_TOM main").is_refused_with("<TIME>");
}

/// From 2020-09-28 a notice kept `CNYRUB_TOD` open until 11:45, past the printed 11:15.
#[test]
fn inferred_time_is_flagged_on_standard_error_and_in_json() {
    let run = run("extract CNYRUB_TOD main 2020-10-20T11:30 --json");
    assert_eq!(run.json()["inferred"], true);
    assert!(run.stderr.contains("this time is inferred"));
}

#[test]
fn json_has_exactly_the_documented_keys() {
    assert_eq!(
        run("extract CNYRUB_TOM main 2027-06-02T12:00 --json").json(),
        json!({
            "symbol": "CNYRUB_TOM",
            "mode": "main",
            "time": "2027-06-02T12:00:00+03:00",
            "timing": "from",
            "at": "2027-06-02T19:15:00+03:00",
            "inferred": false,
            "evidence": "projected",
        }),
    );
}

#[test]
fn early_end_brings_the_extract_forward_and_stops_later_trades() {
    let trade = |time| run(&format!("extract CNYRUB_TOM main 2026-01-15T{time} --early-end 18:00"));
    assert_eq!(trade("14:00").answer(), "from 2026-01-15T18:15:00+03:00\n");
    trade("18:00").is_refused_with("no trade at 18:00");
    run("extract CNYRUB_TOM main 2026-01-15T14:00 --early-end 17:00")
        .is_refused_with("18:00, 19:00");
}

#[test]
fn extract_after_a_notice_comes_a_quarter_of_an_hour_later() {
    let after = |symbol| run(&format!("extract {symbol} main 2026-01-15T13:05 --after-notice"));
    assert_eq!(after("CNYRUB_TOD").answer(), "from 2026-01-15T13:20:00+03:00\n");
    after("CNYRUB_TOM").is_refused_with("same-day instruments");
}
