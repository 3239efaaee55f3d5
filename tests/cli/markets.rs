//! Russian shares, futures and brokers' symbols in `phase`, `check` and `day`.

use serde_json::json;

use crate::run::run;

#[test]
fn brokers_symbol_needs_no_mode_if_it_has_a_board() {
    for (question, phase) in [
        ("SBER@TQBR", "trading"),
        ("SBER@MISX main", "trading"),
        ("MOEX:SBER TQBR", "trading"),
        ("ZZZZ TQBR", "trading"),
        ("SPBFUT.SiH6", "clearing"),
        ("RTS-3.26@FORTS main", "clearing"),
        ("GOLD RFUD", "clearing"),
        ("CNYRUB_TOM~[CETS_MTL]", "trading"),
        ("CNYRUB_TOM_CNGD negotiated-one-code", "trading"),
    ] {
        assert_eq!(run(&format!("phase {question} 2026-01-15T14:02")).first_word(), phase);
    }
    run("phase SBER@MISX 2026-01-15T14:02").is_refused_with("the MODE is missing");
    run("phase SBER@TQBR negotiated 2026-01-15T14:02").is_refused_with("contradicts");
    run("phase Si80000BG6 RFUD 2026-01-15T14:02").is_refused_with("options");
}

#[test]
fn phase_gives_the_session_the_trade_date_and_the_value_dates() {
    for (question, facts) in [
        ("SiH6 main 2026-01-16T20:00", json!(["evening", "2026-01-19", null, null])),
        ("SiM6 main 2026-03-23T20:00", json!(["evening", "2026-03-23", null, null])),
        ("SBER main 2026-01-17T12:00", json!(["weekend", "2026-01-19", "2026-01-20", null])),
        ("SBER main 2026-01-16T05:00", json!([null, null, null, null])),
        ("CNYRUB_TOM main 2026-01-16T20:00", json!([null, null, null, null])),
        (
            "CNY_TODTOM main 2026-01-16T11:00",
            json!([null, "2026-01-16", "2026-01-16", "2026-01-19"]),
        ),
        ("USDRUB_SPT main 2023-12-22T12:00", json!([null, "2023-12-22", "2023-12-27", null])),
    ] {
        let json = run(&format!("phase {question} --json")).json();
        let keys = ["session", "trade_date", "value_date", "far_value_date"];
        assert_eq!(json!(keys.map(|key| json.get(key).unwrap())), facts, "{question}");
    }
    let text = run("phase SiH6 main 2026-01-16T20:00");
    assert!(text.answer().contains("\nsession: evening\ntrade date: 2026-01-19\n"));
}

#[test]
fn clearing_and_a_session_that_the_share_lacks_reject_an_order() {
    for (order, reason) in [
        ("SiH6 main 2026-01-15T14:02", "break"),
        ("OGKB/main main 2026-01-15T20:00", "closed"),
        ("SBER main 2026-01-15T12:00 --code Y2", "code-not-eligible"),
    ] {
        let run = run(&format!("check {order} --json"));
        assert_eq!((run.status, &run.json()["reason"]), (1, &json!(reason)), "{order}");
    }
    assert_eq!(run("check OGKB/main+evening main 2026-01-15T20:00").answer(), "pass: trading\n");
}

#[test]
fn answer_that_rests_on_an_assumed_admission_says_how_to_state_it() {
    for (symbol, time, session) in [
        ("NEWCO", "2026-01-15T08:00", Some("morning")),
        // Without a morning session, this is the opening auction.
        ("NEWCO", "2026-01-15T09:55", Some("morning")),
        ("NEWCO", "2026-01-15T20:00", Some("evening")),
        ("NEWCO", "2026-01-17T12:00", Some("weekend")),
        ("NEWCO", "2026-01-15T12:00", None),
        ("NEWCO", "2026-01-15T23:55", None),
        ("NEWCO/main+evening", "2026-01-15T20:00", None),
        // Its evenings are not known from 2023-12-11 to 2024-09-12.
        ("ABIO", "2023-12-08T20:00", None),
        ("ABIO", "2023-12-11T20:00", Some("evening")),
        ("ABIO", "2024-09-13T20:00", None),
        ("OGKB", "2026-01-15T20:00", None),
    ] {
        for command in ["phase", "check"] {
            let question = format!("{command} {symbol} TQBR {time}");
            let (text, json) = (run(&question).stdout, run(&format!("{question} --json")).json());
            let told = text.lines().find_map(|line| line.strip_prefix("admission: "));
            assert_eq!((told, told.is_some()), (json["admission"].as_str(), session.is_some()));
            assert!(
                session.is_none_or(|it| text.contains(&format!("{symbol}/main+{it}"))),
                "{text}"
            );
        }
    }
    assert!(run("day NEWCO@TQBR 2026-01-15").answer().contains("NEWCO/main+morning+evening"));
    assert!(!run("day OGKB 2026-01-15").answer().contains("assumed"));
    assert!(!run("day NEWCO/main 2026-01-15").answer().contains("assumed"));
}

#[test]
fn whole_day_of_a_share_or_a_future_fits_80_columns_with_every_period_visible() {
    for (day, periods) in [
        ("SBER 2025-06-03", "·ar█·c·ar█·"),
        ("SBER 2026-01-15", "·ar█·c·█·"),
        ("SBER 2022-02-24", "·ar█xar█·c·ar█·"),
        ("SBER/main 2026-01-15", "·ar█·c·"),
        ("SiH6@RTSX 2026-01-15", "·ar█=█=█·"),
        ("SiZ6 2026-09-15", "·ar█·"),
    ] {
        let run = run(&format!("day {day}"));
        assert!(run.answer().lines().all(|line| line.chars().count() <= 80), "{day}");
        let bar = run.stdout.lines().skip_while(|line| *line != "main").nth(1).unwrap();
        let mut signs: Vec<_> = bar.trim().chars().collect();
        signs.dedup();
        assert_eq!(String::from_iter(signs), periods, "{day}");
    }
}

#[test]
fn markets_without_a_document_show_no_edition_and_name_their_unknown_modes() {
    for symbol in ["SBER", "SiH6"] {
        let page = run(&format!("day {symbol} 2026-01-15")).stdout;
        assert!(!page.contains("edition") && page.contains("not covered: negotiated"), "{page}");
        let json = run(&format!("day {symbol} 2026-01-15 --json")).json();
        assert_eq!(json["modes"].as_array().unwrap().len(), 1);
        assert_eq!(json["modes"][0].get("edition"), Some(&json!(null)));
        assert_eq!(json["not_covered"][0]["mode"], "negotiated");
    }
}

#[test]
fn what_is_not_covered_says_what_to_do() {
    for (question, remedy) in [
        ("phase SBER main 2027-03-13T12:00", "[[weekend-sessions]]"),
        ("check SBER main 2027-03-13T12:00", "state your sessions"),
        ("day RIH2 2022-03-10", "an overlay can say"),
        ("phase SBER negotiated 2026-01-15T12:00", "an overlay can give them"),
        ("day SBER 2026-01-15 --edition fx-2025", "leaving out --edition"),
        ("phase YNDX main 2023-01-17T12:00", "YNDX@TQBR"),
    ] {
        run(question).is_refused_with(remedy);
    }
    assert_eq!(run("phase YNDX@TQBR 2023-01-17T12:00").first_word(), "trading");
    assert!(!run("phase AAPL-RM main 2023-01-17T12:00").stderr.contains("TQBR"));
    let eve = run("phase SBER main 2027-03-12T23:55");
    assert!(eve.first_word() == "closed" && eve.stdout.contains("next: unknown; not covered"));
}
