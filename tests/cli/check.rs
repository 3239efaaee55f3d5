use serde_json::json;

use crate::run::run;

#[track_caller]
fn reason(order: &str) -> Option<String> {
    let run = run(&format!("check {order} --json"));
    let reason = run.json()["reason"].as_str().map(String::from);
    assert_eq!(run.status, i32::from(reason.is_some()), "{run:?}");
    reason
}

#[test]
fn order_passes_with_0_and_is_rejected_with_1() {
    assert!(
        run("check CNYRUB_TOD main 2026-01-15T17:44:59").answer().starts_with("pass: trading\n")
    );
    let late = run("check CNYRUB_TOD main 2026-01-15T17:45");
    assert_eq!((late.status, &*late.stderr), (1, ""));
    assert!(late.stdout.starts_with("rejected: closed"));
}

#[test]
fn each_rejection_has_its_own_word() {
    for (order, word) in [
        ("HKDRUB_TOM main 2026-01-15T12:00", "not-listed"),
        ("USDRUB_TOM main 2024-07-01T12:00", "suspended"),
        ("AAPL-RM main 2021-07-05T12:00", "holiday"),
        ("CNYRUB_TOM main 2026-01-15T19:00", "closed"),
        ("CNYRUB_TOD negotiated-one-code 2026-01-15T19:00", "break"),
        ("CNYRUB_TOM main 2026-01-15T18:00 --early-end 18:00", "cut-off-passed"),
        ("AAPL-RM negotiated 2021-06-08T18:45 --code Z0", "code-not-eligible"),
    ] {
        assert_eq!(reason(order).as_deref(), Some(word));
    }
    assert_eq!(reason("AAPL-RM negotiated 2021-06-08T18:45 --code b01"), None);
}

#[test]
fn what_cannot_be_answered_is_2_and_not_a_rejection() {
    run("check CNYRUB_TOM main 2099-06-03T12:00").is_refused_with("not covered");
    run("check AAPL-RM negotiated 2021-06-08T12:00 --code B31").is_refused_with("B0 to B30");
    run("check CNYRUB_TOM main 2026-01-15T12:00 --early-end 17:00").is_refused_with("18:00, 19:00");
    run("check CNYRUB_TOM main 2026-01-15T12:00 --early-end noon").is_refused_with("HH:MM");
}

#[test]
fn early_settlement_is_standing_where_the_row_offers_that_and_else_one_time() {
    let at =
        |time| run(&format!("check CNYRUB_TOD main 2026-01-15T13:00 --early-settlement {time}"));
    assert!(at("12:30").stdout.contains("standing-instruction"));
    assert!(at("12:45").stdout.contains("one-time-instruction"));
    assert_eq!(at("13:01").status, 0);
    at("14:00").is_refused_with("12:30-14:00");
    at("14:00").is_refused_with("standing-instruction 11:00, 12:30");
}

#[test]
fn cut_off_that_the_row_does_not_offer_changes_nothing_and_says_so() {
    let run = run("check CNYRUB_TOM main 2026-01-15T13:00 --early-settlement 12:30");
    assert_eq!(run.first_word(), "pass:");
    assert!(run.stderr.contains("changes nothing"));
}

#[test]
fn price_events_repeat_and_a_bare_time_is_on_the_orders_moscow_date() {
    let events = "--price-event 2026-01-15T11:00 --price-event 17:40";
    assert!(reason(&format!("CNYRUB_TOD main 2026-01-16T00:42+10:00 {events}")).is_some());
    let auction = run(&format!("check CNYRUB_TOD main 2026-01-15T11:05 {events}"));
    assert!(auction.answer().starts_with("pass: price-adjustment-auction\n"));
}

#[test]
fn json_has_exactly_the_documented_keys() {
    assert_eq!(
        run("check USDRUB_TOM main 2021-06-08T12:00 --json").json(),
        json!({
            "symbol": "USDRUB_TOM",
            "mode": "main",
            "time": "2021-06-08T12:00:00+03:00",
            "passes": true,
            "phase": "trading",
            "reason": null,
            "message": null,
            "facts": [],
            "admission": null,
            "evidence": "observed",
        }),
    );
}
