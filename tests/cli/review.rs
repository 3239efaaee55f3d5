//! `review`, and what the other commands say of an overlay.

use serde_json::json;

use crate::run::{Run, command, file};

const HEAD: &str = "format = 1\nsource = \"notice 123\"\nevidence = \"announced\"\n";

/// The amendment starts on line 4.
fn amendment(keys: &str) -> String {
    format!("{HEAD}[[amendment]]\nsummary = \"Notice\"\n{}\n", keys.replace(" / ", "\n"))
}

fn with(arguments: &str, overlay: &str) -> Run {
    Run::of(command(arguments).arg(file(overlay).path()))
}

fn case(arguments: &str, name: &str) -> Run {
    let path = format!("{}/tests/data/cases/overlays/{name}.toml", env!("CARGO_MANIFEST_DIR"));
    Run::of(command(arguments).arg(path))
}

#[test]
fn market_wide_notice_is_one_group_on_one_screen() {
    let run = with("review", &amendment("on = 2026-12-22 / market = 'fx' / halt = '11:00-12:15'"));
    let lines: Vec<_> = run.answer().lines().collect();
    assert_eq!(lines[..2], ["fx, 2026-12-22", "  suspended 11:00-12:15"]);
    assert!(lines.len() <= 12 && lines.iter().all(|it| it.chars().count() <= 80), "{run:?}");
    assert_eq!(run.stderr, "");
}

#[test]
fn warning_gives_status_1_with_its_line_and_remedy() {
    let run = case("review --json", "later-close");
    let json = run.json();
    assert_eq!((run.status, &json["changes"]), (1, &json!([])));
    assert_eq!(json["warnings"][0]["line"], 4);
    assert!(json["warnings"][0]["remedy"].as_str().unwrap().contains("`closes`"));
    assert!(run.stderr.starts_with("warning: ") && run.stderr.contains("later-close.toml:4"));
}

#[test]
fn json_has_exactly_the_documented_keys() {
    let keys =
        "from = 2027-03-01 / instruments = ['CNYRUB_TOM'] / modes = ['main'] / closes = '23:50'";
    assert_eq!(
        with("review --json", &amendment(keys)).json(),
        json!({
            "warnings": [],
            "coverage": [],
            "editions": [],
            "instruments": [],
            "changes": [{
                "market": "fx",
                "dates": [{ "from": "2027-03-01", "to": "2027-12-30" }],
                "rows": [{ "symbol": "CNYRUB_TOM", "mode": "main" }],
                "what": ["trading 19:00-23:50"],
            }],
        }),
    );
}

#[test]
fn new_holiday_is_shown_with_the_value_dates_that_it_moves() {
    let run = case("review", "windows-path");
    assert!(run.answer().contains("fx, 2027-03-10\n  closed all day: exchange holiday\n"));
    assert_eq!(run.stdout.matches("value dates move").count(), 1);
}

#[test]
fn file_that_does_not_load_gives_status_2() {
    case("review", "curly-quotes").is_refused_with("curly-quotes.toml:3");
}

#[test]
fn other_commands_warn_on_standard_error_and_answer_as_usual() {
    for arguments in
        ["phase CNYRUB_TOM main 2027-03-02T12:00", "days SBER/main 2027-03-02 2027-03-02"]
    {
        let run = case(&format!("{arguments} --overlay"), "later-close");
        assert_eq!(run.answer(), crate::run::run(arguments).answer());
        assert_eq!(run.stderr.matches("later-close.toml:4").count(), 1, "{run:?}");
    }
}

#[test]
fn source_with_control_characters_shows_escaped_on_one_line() {
    for (name, shown) in
        [("escapes", r"RED\u{1b}]0;title\u{7}\n"), ("windows-path", r"C:\notices\new.pdf")]
    {
        let run = case("day CNYRUB_TOM 2027-03-10 --overlay", name);
        assert!(run.answer().contains(shown), "{}", run.stdout);
        assert!(!run.stdout.contains(|it: char| it.is_control() && it != '\n'));
        assert!(
            !run.stdout.lines().any(|it| it.trim_start().starts_with("weakest evidence: printed"))
        );
    }
}

#[test]
fn cut_off_at_midnight_warns_and_is_not_on_offer() {
    let run = case("day CNYRUB_TOM 2026-12-22 --json --overlay", "cut-off-2400");
    assert!(run.status == 0 && run.stderr.contains("cut-off-2400.toml:9"), "{run:?}");
    assert!(!run.json()["modes"][0]["cut_offs"].to_string().contains("standing-instruction"));
}

#[test]
fn row_without_extracts_is_told_so() {
    case("extract AEDRUB_TOM main 2027-03-02T12:00 --overlay", "no-extracts")
        .is_refused_with("has no `extracts`");
}
