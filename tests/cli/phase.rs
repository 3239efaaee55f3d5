use serde_json::json;

use crate::run::run;

#[test]
fn first_word_is_the_phase_in_every_reference_case() {
    for case in include_str!("../data/cases.tsv").lines().filter(|line| !line.starts_with('#')) {
        let cells: Vec<_> = case.split('\t').collect();
        let run = run(&format!("phase {}", cells[1..4].join(" ")));
        match cells[4] {
            "not-covered" => run.is_refused_with("not covered"),
            phase => assert_eq!(run.first_word(), phase, "{case}"),
        }
    }
}

#[test]
fn span_runs_over_the_weekend_and_the_next_one_follows() {
    assert_eq!(
        run("phase USDRUB_TOM main 2019-11-09T12:00").answer().lines().take(2).collect::<Vec<_>>(),
        [
            "closed from 2019-11-08T23:50:00+03:00 to 2019-11-11T10:00:00+03:00",
            "next: trading from 2019-11-11T10:00:00+03:00 to 2019-11-11T23:50:00+03:00",
        ],
    );
}

#[test]
fn nothing_is_promised_past_the_coverage() {
    let last = "phase AAPL-RM main 2022-03-23T12:00";
    assert!(run(last).answer().contains("next: unknown; the coverage ends with 2022-03-23"));
    assert_eq!(run(&format!("{last} --json")).json()["next"], json!(null));
}

#[test]
fn weak_evidence_is_told_after_the_answer() {
    let projected = run("phase CNYRUB_TOM main 2027-06-02T12:00");
    assert_eq!(projected.first_word(), "trading");
    assert!(projected.stdout.lines().last().unwrap().starts_with("evidence: projected"));
    assert!(!run("phase USDRUB_TOM main 2021-06-08T12:00").answer().contains("evidence"));
}

#[test]
fn json_has_exactly_the_documented_keys() {
    assert_eq!(
        run("phase usd000utstom cets 2021-06-08T09:00:00Z --json").json(),
        json!({
            "symbol": "USDRUB_TOM",
            "mode": "main",
            "time": "2021-06-08T12:00:00+03:00",
            "phase": "trading",
            "start": "2021-06-08T07:00:00+03:00",
            "end": "2021-06-08T23:50:00+03:00",
            "next": {
                "phase": "closed",
                "start": "2021-06-08T23:50:00+03:00",
                "end": "2021-06-09T07:00:00+03:00",
            },
            "session": null,
            "trade_date": "2021-06-08",
            "value_date": "2021-06-09",
            "far_value_date": null,
            "value_date_evidence": "inferred",
            "last_trade": null,
            "last_trade_evidence": null,
            "known_until": "2028-01-01T00:00:00+03:00",
            "facts": [],
            "admission": null,
            "evidence": "observed",
        }),
    );
}

#[test]
fn board_stands_for_a_mode_only_if_it_gives_exactly_one() {
    assert_eq!(run("phase AAPL-RM FSEQ 2021-06-08T09:40").first_word(), "trading");
    run("phase CNYRUB_TOM CNGD 2026-01-15T12:00").is_refused_with("or negotiated-one-code");
    run("phase CNYRUB_TOM negotiated 2026-01-15T12:00").is_refused_with("or negotiated-one-code");
    run("phase CNYRUB_TOM FQBR 2026-01-15T12:00").is_refused_with("does not trade on board FQBR");
}

#[test]
fn unknown_names_get_a_way_out_on_standard_error_even_with_json() {
    run("phase CNYRUB_TMO main --json").is_refused_with("CNYRUB_TOM");
    run("phase CNYRUB_TOM mian --json").is_refused_with("use one of main");
}
