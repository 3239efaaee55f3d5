//! What the commands say of the life of one share or contract.

use serde_json::json;

use crate::run::run;

/// Each with its phase, and words of the cause.
const STOPS: [(&str, &str, &str, &str); 5] = [
    ("SiZ6", "2026-12-21", "not-listed", "expired: its last day was 2026-12-17"),
    ("POLY", "2026-01-15", "not-listed", "delisted: its last day was 2024-10-14"),
    ("TCSG", "2026-01-15", "not-listed", "another ticker, T"),
    ("ASTR", "2023-10-12", "not-listed", "its first day is 2023-10-13"),
    ("GMKN", "2024-04-03", "suspended", "suspended from 2024-04-02 to 2024-04-05"),
];

fn says(text: &str, cause: &str) -> bool {
    text.lines().any(|line| line.starts_with("symbol: ") && line.contains(cause))
}

#[test]
fn every_command_says_why_a_symbol_does_not_trade() {
    for (symbol, date, phase, cause) in STOPS {
        let asked = run(&format!("phase {symbol} main {date}T12:00"));
        assert!(asked.first_word() == phase && says(&asked.stdout, cause), "{asked:?}");
        let checked = run(&format!("check {symbol} main {date}T12:00"));
        assert!(checked.status == 1 && says(&checked.stdout, cause), "{checked:?}");
        let page = run(&format!("day {symbol} {date}"));
        assert!(says(page.answer(), cause), "{page:?}");
        let days = run(&format!("days {symbol} {date} {date}"));
        assert!(days.answer().lines().count() == 1 && says(&days.stderr, cause), "{days:?}");
    }
}

#[test]
fn json_says_why_too() {
    for (symbol, date, phase, cause) in STOPS {
        let json = |arguments: String| run(&format!("{arguments} --json")).json();
        let checked = json(format!("check {symbol} main {date}T12:00"));
        assert_eq!(checked["reason"], phase);
        let facts = checked["facts"].as_array().unwrap();
        assert!(facts.iter().any(|fact| fact["text"].as_str().unwrap().contains(cause)));
        assert_eq!(json(format!("phase {symbol} main {date}T12:00"))["facts"], checked["facts"]);
        assert_eq!(json(format!("day {symbol} {date}"))["modes"][0]["facts"], checked["facts"]);
        assert_eq!(json(format!("days {symbol} {date} {date}"))["facts"], checked["facts"]);
    }
    let fact = run("phase SiZ6 main 2026-12-21T12:00 --json").json()["facts"][0].take();
    let (text, citation) = (&fact["text"], fact["citation"].as_str().unwrap());
    assert_eq!(fact, json!({ "text": text, "evidence": fact["evidence"], "citation": citation }));
}

#[test]
fn rejection_blames_the_symbol_only_if_its_market_would_take_the_order() {
    for (order, cause) in [
        ("OGKB main 2023-03-07T21:00", Some("not admitted to the evening session")),
        ("OGKB main 2025-03-15T12:00", Some("not admitted to the weekend session")),
        ("CRH6 main 2026-03-19T15:00", Some("trading ends at 14:00")),
        ("OGKB main 2023-03-07T03:00", None),
        ("OGKB/main main 2026-01-15T21:00", None),
        ("SiH6 main 2026-01-15T14:02", None),
    ] {
        let run = run(&format!("check {order}"));
        let is_told = says(&run.stdout, cause.unwrap_or_default());
        assert_eq!((run.status, is_told), (1, cause.is_some()), "{run:?}");
    }
}

#[test]
fn days_before_a_change_of_ticker_name_the_old_one() {
    let run = run("phase T main 2021-06-08T12:00");
    assert!(run.first_word() == "trading" && says(&run.stdout, "another ticker, TCSG"), "{run:?}");
}

#[test]
fn calendar_skips_a_suspension_and_tells_it_once() {
    let run = run("days GMKN 2024-04-01 2024-04-08");
    let dates: Vec<_> = run.answer().lines().skip(1).map(|line| &line[..10]).collect();
    assert_eq!(dates, ["2024-04-01", "2024-04-08"]);
    assert_eq!(run.stderr.matches("suspended").count(), 1);
}

#[test]
fn phase_and_day_give_the_last_trade_where_an_end_is_known() {
    for (symbol, last) in [
        ("SiZ6", Some("2026-12-17T19:00:00+03:00")),
        ("CRH6", Some("2026-03-19T14:00:00+03:00")),
        ("TCSG/main", Some("2024-11-27T18:50:00+03:00")),
        ("SBER", None),
        ("CNYRUBF", None),
        ("CNYRUB_TOM", None),
    ] {
        for question in
            [format!("phase {symbol} main 2026-01-15T12:00"), format!("day {symbol} 2026-01-15")]
        {
            let (text, json) = (run(&question), run(&format!("{question} --json")).json());
            let told = text.answer().lines().find_map(|line| line.strip_prefix("last trade: "));
            assert_eq!(told.and_then(|told| told.split(' ').next()), last, "{question}");
            assert_eq!(json.get("last_trade"), Some(&json!(last)), "{question}");
            assert_eq!(json["last_trade_evidence"].is_string(), last.is_some());
        }
    }
}

#[test]
fn phase_says_how_far_the_symbol_is_known() {
    for (symbol, until) in [
        ("SBER", "2027-01-02T00:00:00+03:00"),
        ("SBER/main+evening", "2028-01-01T00:00:00+03:00"),
        ("SiZ7/main", "2028-01-01T00:00:00+03:00"),
    ] {
        let question = format!("phase {symbol} main 2026-12-24T12:00");
        assert_eq!(run(&format!("{question} --json")).json()["known_until"], until);
        assert!(run(&question).answer().contains(&format!("\nknown until: {until}\n")));
    }
}

#[test]
fn day_gives_each_session_its_trade_date() {
    let sessions = run("day SiH6 2026-01-16 --json").json()["modes"][0]["sessions"].take();
    let booked = |name| {
        let mut sessions = sessions.as_array().unwrap().iter();
        &sessions.find(|session| session["session"] == name).unwrap()["trade_date"]
    };
    assert_eq!(["main", "evening"].map(booked), ["2026-01-16", "2026-01-19"]);
    let line = "evening session 19:05:00-23:50:00, trade date 2026-01-19";
    assert!(run("day SiH6 2026-01-16").answer().contains(line));
}
