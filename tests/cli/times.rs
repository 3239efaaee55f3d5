//! The forms of a time, which are the same in an argument and in a cell.

use time::{OffsetDateTime, SignedDuration, format_description::well_known::Rfc3339};

use crate::run::{annotate, run};

/// 2026-01-15T06:55:00Z is Unix time 1,768,460,100.
#[test]
fn every_form_names_the_same_instant() {
    for form in [
        "2026-01-15T09:55:00+03:00",
        "2026-01-15t06:55:00z",
        "2026-01-14T22:25:00-08:30",
        "2026-01-15~15:55:00~+0900",
        "2026-01-15~09:55:00+03",
        "2026-01-15~06:55~UTC",
        "2026-01-15~09:55~MSK",
        "2026/1/15~9:55",
        "15.01.2026~9:55",
        "15.01.26~~09:55:00",
        "15/01/2026~09:55",
        "1/15/2026~9:55:00~AM",
        "15-Jan-2026~09:55",
        "January~15,~2026~09:55",
        "15~янв~2026~09:55",
        "15~Января~2026~г.,~в~9:55",
        "15.янв.26~09:55",
        "15.01.2026г.~09:55:00~МСК",
        "15.01.2026~09:55~(мск)",
        "2026-1-15~9:55:0",
        "2026-1-15~7:0:0~+00:05",
        "2026-01-15T09:55:00+03:00[Europe/Moscow]",
        "2026-01-15T06:55:00Z[UTC]",
        "2026-01-15~09:55:00~+0300~MSK",
        "2026-01-15~11:55:00~+0500~+05",
        "2026-01-15~09:55~Europe/Moscow",
        "Thu~Jan~15~2026~09:55:00~GMT+0300~(Moscow~Standard~Time)",
        "2026-01-14~24:00-06:55",
        "20260115-06:55:00.000",
        "20260115~095500",
        "20260115~95500",
        "20260115T0955",
        "20260115095500",
        "1768460100",
        "1768460100000",
        "1768460100000000",
        "1768460100000000000",
        "1.768460100000e+09",
        "1,768,460,100",
    ] {
        let run = run(&format!("phase CNYRUB_TOM main {form} --json"));
        assert_eq!(run.status, 0, "{form}: {run:?}");
        assert_eq!(run.json()["time"], "2026-01-15T09:55:00+03:00", "{form}");
    }
}

#[test]
fn russian_months_are_read_whole_and_cut() {
    let whole = "января февраля марта апреля мая июня июля августа сентября октября ноября декабря";
    let cut = "янв. февр. мар апр. май июн июл авг. сент. окт нояб. дек";
    for (name, month) in whole.split(' ').chain(cut.split(' ')).zip((1..=12).cycle()) {
        let json = run(&format!("phase CNYRUB_TOM main 5~{name}~2025~12:00 --json")).json();
        assert_eq!(json["time"], format!("2025-{month:02}-05T12:00:00+03:00"), "{name}");
    }
}

#[test]
fn fraction_is_never_rounded_over_an_edge() {
    for form in ["2026-01-15~18:59:59,9999999999", "1768492799.9999999999", "1768492799999.9999999"]
    {
        let json = run(&format!("phase CNYRUB_TOM main {form} --json")).json();
        assert_eq!(json["time"], "2026-01-15T18:59:59.999999999+03:00", "{form}");
    }
}

#[test]
fn doubtful_form_is_named_and_not_guessed() {
    for (form, why) in [
        ("03/04/2026~12:00", "ambiguous date"),
        ("26-01-15~12:00", "ambiguous date"),
        ("2026-01-15", "no time of day"),
        ("20260115", "no time of day"),
        ("1.76846E+12", "digits lost"),
        ("46037.4132", "spreadsheet day number"),
        ("2026-02-30~12:00", "no such date"),
        ("2026-01-15~24:01", "no such date"),
        ("2026-01-15~12:00~Etc/GMT+3", "unreadable"),
        ("2026-01-15~09:55+03:00~PM", "unreadable"),
        ("15~ма~2026~12:00", "unreadable"),
        ("2026-01-15~12:00~EST", "unreadable"),
        ("2026-01-15~12:0", "unreadable"),
        ("9999-12-31T23:59:59-23:00", "not covered"),
        ("0000-01-01T00:00:00+23:00", "not covered"),
    ] {
        run(&format!("phase CNYRUB_TOM main {form}")).is_refused_with(why);
    }
}

#[test]
fn missing_time_is_now() {
    let run = run("phase CNYRUB_TOM main --json");
    // The day will come when now is past the coverage.
    if run.status != 0 {
        return run.is_refused_with("not covered");
    }
    let time = OffsetDateTime::parse(run.json()["time"].as_str().unwrap(), &Rfc3339).unwrap();
    assert!((OffsetDateTime::now_utc() - time).abs() < SignedDuration::MINUTE);
}

#[test]
fn no_text_in_a_time_cell_panics_or_loses_its_row() {
    const ROWS: usize = 20_000;
    let forms = ["2026-01-15T09:55:00.5+03:00", "15 Jan 26 9:55 PM", "1.768460100E+09", "95 500"];
    let letters: Vec<_> = "0123456789999:.-/+ TZeя\u{A0}\u{2212}".chars().collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut cell = || {
        let mut cell: Vec<_> = random.choice(forms).unwrap().chars().collect();
        for _ in 0..random.usize(..4) {
            let start = random.usize(..cell.len());
            let end = cell.len().min(start + random.usize(..3));
            cell.splice(start..end, vec![*random.choice(&letters).unwrap(); random.usize(1..5)]);
        }
        cell.into_iter().collect::<String>()
    };
    let rows: String = (0..ROWS).map(|_| format!("CNYRUB_TOM,{},{}\n", cell(), cell())).collect();
    let run = annotate(format!("symbol,date,time\n{rows}"), "");
    assert_eq!((run.status, run.phases().len()), (2, ROWS));
}
