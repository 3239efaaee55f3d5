use serde_json::json;

use crate::run::{Run, command, file, run};

fn bar<'a>(page: &'a str, mode: &str) -> &'a str {
    page.lines().skip_while(|line| *line != mode).nth(1).unwrap()
}

fn signs(bar: &str) -> String {
    let mut signs: Vec<_> = bar.trim().chars().collect();
    signs.dedup();
    signs.into_iter().collect()
}

#[test]
fn every_period_is_visible_without_colour_even_if_it_lasts_a_second() {
    let fx = run("day CNYRUB_TOD 2026-01-15");
    assert_eq!(signs(bar(fx.answer(), "main")), "·ar█·");
    assert_eq!(signs(bar(fx.answer(), "negotiated-one-code")), "·█!█·");
    assert!(fx.stdout.contains("! maintenance-break"));
    assert_eq!(signs(bar(run("day YNDX 08.06.2021").answer(), "main")), "·ar█·c·ar█·");
}

#[test]
fn bars_start_and_end_under_their_hours() {
    let run = run("day CNYRUB_TOM 2026-01-15");
    let axis = run.answer().lines().nth(2).unwrap();
    let trading: Vec<_> = bar(&run.stdout, "main").chars().map(|sign| sign == '█').collect();
    assert_eq!(trading.iter().position(|it| *it), axis.find("10"));
    assert_eq!(trading.iter().rposition(|it| *it).map(|last| last + 1), axis.find("19"));
}

#[test]
fn exact_intervals_cut_offs_codes_and_sources_follow_the_picture() {
    for (day, words) in [
        ("CNYRUB_TOD 2026-01-15", "19:00:00-19:00:01  maintenance-break"),
        ("CNYRUB_TOD 2026-01-15", "one-time-instruction: 11:00, 12:30-14:00, 15:15-17:30, 18:00"),
        ("CNYRUB_TOD 2026-01-15", "МБ-П-2025-4882"),
        ("CNYRUB_TOD 2026-01-15", "extract of trades 12:30:00-17:45:00: from 19:15"),
        ("CNYRUB_TOD 2026-01-15", "notice of early settlement: 15m later"),
        ("CNYRUB_TOM 2026-01-16", "extract after an early end at 18:00: from 18:15"),
        ("CNYRUB_TOM 2026-01-16", "-23:50:00: by 2026-01-19 10:00"),
        ("CNYRUB_TOM 2026-01-16", "order-register by 2026-01-19 10:00, on request"),
        ("USDRUB_TOM 2021-06-08", "n32585"),
        ("AAPL-RM 2021-06-04", "main session 09:30:00-18:30:00: T0, Z0, B0-B4"),
        ("AAPL-RM 2021-06-04", "not-listed: odd-lots"),
    ] {
        assert!(run(&format!("day {day}")).answer().contains(words), "{day}: {words}");
    }
}

#[test]
fn day_without_trading_says_why_and_offers_no_cut_off() {
    for (day, why) in [
        ("CNYRUB_TOD 2026-01-17", "closed all day: weekend"),
        ("AAPL-RM 2021-07-05", "closed all day: US home-market holiday"),
        ("USDRUB_TOD 2024-07-01", "suspended all day"),
        ("HKDRUB_TOM 2026-01-15", "not-listed in every mode"),
    ] {
        let run = run(&format!("day {day}"));
        assert!(run.answer().contains(why) && !run.stdout.contains("cut-off"), "{run:?}");
    }
    run("day CNYRUB_TOM 2099-06-03").is_refused_with("not covered");
}

#[test]
fn no_line_is_wider_than_80_columns_and_a_pipe_gets_no_colour() {
    let breaks: Vec<_> =
        (0..45).map(|n| format!("maintenance break 23:{n:02}-23:{n:02}:01")).collect();
    let overlay = file(format!(
        "format = 1\nsource = \"{}\"\nevidence = \"announced\"\n[[amendment]]\nsummary = \"Busy\"\n\
         on = 2026-01-15\ninstruments = [\"CNYRUB_TOM\"]\nhours = \"00:00-24:00, {}\"",
        "я".repeat(300),
        breaks.join(", "),
    ));
    for symbol in ["CNYRUB_TOM", "USDRUB_TOD", "YNDX", "AAPL-RM"] {
        let is_share = !symbol.contains('_');
        for date in ["2020-10-20", "2021-12-07", "2022-03-09", "2024-07-01", "2026-01-15"] {
            if is_share && date > "2022-03-23" {
                continue;
            }
            let run =
                Run::of(command(&format!("day {symbol} {date} --overlay")).arg(overlay.path()));
            let fits = |line: &str| line.chars().count() <= 80 && !line.contains('\x1B');
            assert!(run.answer().lines().all(fits), "{}", run.stdout);
        }
    }
}

#[test]
fn no_color_wins_where_there_would_be_colour() {
    let mut coloured = command("day CNYRUB_TOM 2026-01-15");
    assert!(Run::of(coloured.env("CLICOLOR_FORCE", "1")).answer().contains('\x1B'));
    assert!(!Run::of(coloured.env("NO_COLOR", "1")).answer().contains('\x1B'));
}

#[test]
fn json_has_exactly_the_documented_keys() {
    let at = |time: &str| format!("2021-06-08T{time}:00+03:00");
    let mut json = run("day YNDX 2021-06-08 --json").json();
    let mut modes = json["modes"].take();
    assert_eq!(
        json,
        json!({ "symbol": "YNDX", "date": "2021-06-08", "modes": null, "not_covered": [], "admission": null, "last_trade": null, "last_trade_evidence": null })
    );
    let source = modes[6]["sources"].take()[0].take();
    assert_eq!(source, json!({ "citation": source["citation"], "evidence": "printed" }));
    assert_eq!(
        modes[6],
        json!({
            "mode": "hir-negotiated-ccp",
            "spans": [
                { "phase": "closed", "start": at("00:00"), "end": at("09:30") },
                { "phase": "trading", "start": at("09:30"), "end": at("19:00") },
                { "phase": "closed", "start": at("19:00"), "end": "2021-06-09T00:00:00+03:00" },
            ],
            "closure": null,
            "cut_offs": [],
            "sessions": [
                { "session": "main", "start": at("09:30"), "end": at("19:00"), "trade_date": "2021-06-08", "codes": ["Y0", "Y1", "Y2"] },
            ],
            "extracts": [],
            "extracts_after_early_end": [],
            "extract_after_notice_seconds": null,
            "reports": [],
            "edition": "shares-2020",
            "sources": null,
            "facts": [],
            "evidence": "observed",
        }),
    );
    let fx = run("day CNYRUB_TOD 2026-01-15 --json").json();
    let cut_offs = fx["modes"][0]["cut_offs"].as_array().unwrap();
    assert_eq!(
        cut_offs[0],
        json!({ "kind": "standing-instruction", "start": "11:00:00", "end": null })
    );
    assert_eq!(
        cut_offs[5],
        json!({ "kind": "one-time-instruction", "start": "12:30:00", "end": "14:00:00" })
    );
}

#[test]
fn json_has_the_extracts_and_the_reports() {
    let at = |time: &str| format!("2026-01-{time}:00+03:00");
    let main = |symbol| run(&format!("day {symbol} 2026-01-16 --json")).json()["modes"][0].take();
    let (today, tomorrow) = (main("CNYRUB_TOD"), main("CNYRUB_TOM"));
    assert_eq!(
        today["extracts"].as_array().unwrap().last().unwrap(),
        &json!({
            "start": at("16T12:30"),
            "end": at("16T17:45"),
            "timing": "from",
            "at": at("16T19:15"),
            "inferred": false,
        }),
    );
    assert_eq!(today["extract_after_notice_seconds"], 900);
    assert_eq!(
        tomorrow["extracts_after_early_end"][0],
        json!({ "early_end": "18:00:00", "timing": "from", "at": at("16T18:15"), "inferred": false }),
    );
    let orders = json!({ "report": "order-register", "by": at("19T10:00"), "on_request": true });
    assert!(tomorrow["reports"].as_array().unwrap().contains(&orders));
}
