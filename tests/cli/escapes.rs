//! A user's text cannot steer the terminal or forge a line, wherever it is printed.

use crate::run::{Run, annotate, command, file};

const FORGERY: &str = "x\u{1B}[31m\u{7}\u{9B}\u{202E}\nforged";

#[track_caller]
fn is_harmless(run: &Run) {
    let all = format!("{}{}", run.stdout, run.stderr);
    let steers = |letter: char| (letter.is_control() && letter != '\n') || letter == '\u{202E}';
    assert!(all.contains("forged") && !all.contains(steers), "{run:?}");
    assert!(!all.lines().any(|line| line.starts_with("forged")), "{run:?}");
}

#[test]
fn arguments_and_file_names_show_escaped() {
    for before in [
        "",
        "annotate",
        "annotate - --mode",
        "annotate - --bars",
        "annotate - --symbol",
        "day",
        "day CNYRUB_TOM",
        "day CNYRUB_TOM --overlay",
        "day CNYRUB_TOM --edition",
        "diff fx-2024",
        "phase CNYRUB_TOM",
        "check CNYRUB_TOM main --code",
    ] {
        is_harmless(&Run::of(command(before).arg(FORGERY)));
    }
}

#[test]
fn cells_show_escaped_on_standard_error() {
    for row in ["?,CETS,1768460100", "CNYRUB_TOM,?,1768460100", "CNYRUB_TOM,CETS,?"] {
        let row = row.replace('?', &format!("\"{FORGERY}\""));
        let run = annotate(format!("symbol,board,time\n{row}\n"), "");
        is_harmless(&Run { stdout: String::new(), ..run });
    }
}

#[test]
fn overlays_texts_show_escaped_and_json_gives_them_back_whole() {
    let text = r#""x\u001B[31m\u0007\u009B\u202E\nforged""#;
    let overlay = file(format!(
        "format = 1\nsource = {text}\nevidence = \"announced\"\n[[amendment]]\nsummary = {text}\n\
         on = 2026-01-15\nmarket = \"fx\"\ncloses-by = \"15:00\""
    ));
    let day = |options| {
        Run::of(command(&format!("day CNYRUB_TOM 2026-01-15 {options}")).arg(overlay.path()))
    };
    is_harmless(&day("--overlay"));
    let json = day("--json --overlay");
    is_harmless(&json);
    assert_eq!(json.json()["modes"][0]["sources"][1]["citation"], FORGERY);
}
