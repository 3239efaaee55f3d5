//! However a file was saved or typed, it reads like a clean one.

use moex_schedule::{Instrument, Mode, Schedule};
use time::macros::date;

use super::{HEADER, day, lay};

const CLEAN: &str = "# Приказ\nformat = 1\nsource = \"Приказ МБ\"\nevidence = \"announced\"\n\n\
                     [[amendment]]\nsummary = \"A short day\"\non = 2026-01-15\n\
                     instruments = [\"CNYRUB_TOM\"]\nhours = \"\"\"\n10:00-12:00,\n13:00-14:00\"\"\"\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// In that code page the Russian letters run from 0xC0, in the order of Unicode.
fn windows_1251(text: &str) -> Vec<u8> {
    text.chars()
        .map(|it| if it.is_ascii() { it as u8 } else { (it as u32 - 'А' as u32 + 0xC0) as u8 })
        .collect()
}

fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    vec![
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last newline", text.trim_end().into()),
        ("Ctrl-Z", format!("{text}\u{1A}").into()),
        ("UTF-8 with a mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE without a mark", utf16(text, u16::to_be_bytes)),
        ("Windows-1251", windows_1251(text)),
        ("a stray byte in a comment", [b"#\xE9 ", text.as_bytes()].concat()),
        ("non-breaking spaces", text.replace(" = ", "\u{A0}=\u{A0}").into()),
        ("curly quotes", text.replace("\"announced\"", "“announced”").into()),
        ("a date with dashes", text.replace("2026-01-15", "2026–01–15").into()),
    ]
}

#[test]
fn every_saved_form_gives_the_same_schedule_text_and_version() {
    let clean = Schedule::moex().with_overlay("clean", CLEAN).unwrap();
    assert_ne!(clean.data_version(), Schedule::moex().data_version());
    for (form, bytes) in saved_forms(CLEAN) {
        let schedule =
            Schedule::moex().with_overlay(form, bytes).unwrap_or_else(|error| panic!("{error}"));
        let hours = day(&schedule, "CNYRUB_TOM", Mode::Main, date!(2026 - 01 - 15));
        assert_eq!(hours, "trading 10:00:00-12:00:00, trading 13:00:00-14:00:00", "{form}");
        let day = schedule.day(Instrument::CNYRUB_TOM, Mode::Main, date!(2026 - 01 - 15)).unwrap();
        assert_eq!(day.explanation().amendments().next().unwrap().source().citation(), "Приказ МБ");
        assert_eq!(schedule.data_version(), clean.data_version(), "{form}");
    }
}

#[test]
fn every_saved_form_reports_the_same_line() {
    for (form, bytes) in saved_forms(&CLEAN.replace("CNYRUB_TOM", "CNYRUB_TMO")) {
        assert_eq!(
            Schedule::moex().with_overlay(form, bytes).unwrap_err().line(),
            Some(9),
            "{form}"
        );
    }
}

#[test]
fn any_change_of_a_value_changes_the_version() {
    let version = |text: &str| Schedule::moex().with_overlay("file", text).unwrap().data_version();
    let text = format!(
        "{CLEAN}suspended = true\nsessions = [{{ name = 'main', hours = '10:00-11:00', codes = 'B1', within-business-days = 2 }}]"
    );
    for (old, new) in [
        ("12:00", "12:01"),
        ("01-15", "01-16"),
        ("true", "false"),
        ("= 2 ", "= 3 "),
        ("on =", "from ="),
    ] {
        assert_ne!(version(&text), version(&text.replace(old, new)), "{new}");
    }
}

#[test]
fn version_follows_what_a_value_means_and_not_how_it_is_written() {
    let near =
        |days| lay(&format!("[[value-dates]]\nendings = '_TOM'\nnear = {days}")).data_version();
    for (written, days) in [("0x10", "16"), ("0o10", "8"), ("0b10", "2"), ("+1_1", "11")] {
        assert_eq!(near(written), near(days), "{written}");
        assert_ne!(near(written), near("10"), "{written}");
    }
    let source =
        |text| lay(&format!("[[trading-days]]\ndays = []\nsource = \"{text}\"")).data_version();
    assert_ne!(source(r"a\rb"), source("ab"));
}

#[test]
fn a_users_punctuation_stays_in_a_file_that_is_valid() {
    let summary = "“Short”\u{A0}day – again";
    let schedule = lay(&format!(
        "[[amendment]]\nsummary = '{summary}'\non = 2026-01-15\nmarket = 'fx'\ncloses-by = '15:00'"
    ));
    let day = schedule.day(Instrument::CNYRUB_TOM, Mode::Main, date!(2026 - 01 - 15)).unwrap();
    assert_eq!(day.explanation().amendments().next().unwrap().summary(), summary);
}

#[test]
fn curly_quotes_that_cannot_be_mended_are_reported_where_they_are_wrong() {
    let (right, wrong) = ("source = \"Приказ «МБ-П» — “срочно”\"", "evidence = “announced”");
    for (text, line) in [
        (format!("format = 1\n{right}\n{wrong}\n"), 3),
        (format!("format = 1\n{wrong}\n{right}\n"), 2),
        (format!("format = 1\n{right}\nevidence = 'announced'\n[[amendment]\n"), 4),
        // These can be mended, so the fault is the other one.
        (format!("format = 1\n{wrong}\nsource = 'x'\n[[amendment]\n"), 4),
    ] {
        let error = Schedule::moex().with_overlay("file", &text).unwrap_err();
        assert_eq!(error.line(), Some(line), "{error} in {text}");
    }
}

#[test]
fn a_windows_path_in_double_quotes_loads() {
    let text = CLEAN.replace("Приказ МБ", r"C:\notices\new.pdf");
    let schedule = Schedule::moex().with_overlay("file", text).unwrap();
    let hours = day(&schedule, "CNYRUB_TOM", Mode::Main, date!(2026 - 01 - 15));
    assert_eq!(hours, "trading 10:00:00-12:00:00, trading 13:00:00-14:00:00");
}

#[test]
fn hours_may_be_pasted_from_the_exchanges_documents() {
    for pasted in [
        "9:30 – 23:50, maintenance break 19:00:00 – 19:00:01",
        "09:30\u{A0}—\u{A0}23:50 Maintenance Break: 19:00:00−19:00:01.",
        " 09 : 30 - 23: 50*; (технологический перерыв 19:00 - 19:00:01) ",
        "• Trading period: 09.30-23.50 • break\u{200B} 19.00.00\u{2011}19.00.01",
        "19:00:01-23:50, maintenance-break 19:00-19:00:01, trading 9:30-19:00",
    ] {
        let schedule = lay(&format!(
            "[[amendment]]\nsummary = 'x'\non = 2026-01-15\ninstruments = 'CNYRUB_TOM'\nhours = '{pasted}'"
        ));
        assert_eq!(
            day(&schedule, "CNYRUB_TOM", Mode::Main, date!(2026 - 01 - 15)),
            "trading 09:30:00-19:00:00, maintenance-break 19:00:00-19:00:01, trading 19:00:01-23:50:00",
            "{pasted}",
        );
    }
}

#[test]
fn names_dates_and_times_may_be_typed_as_people_do() {
    for (date, symbol, mode, close) in [
        ("'2026-01-15'", "cnyrub_tom", "Negotiated One Code", "15:00:00"),
        ("'15.01.2026'", " CNYRUB_TOM\u{A0}", "NEGOTIATED_ONE_CODE", "'15.00'"),
    ] {
        let keys =
            format!("on = {date}\ninstruments = '{symbol}'\nmodes = '{mode}'\ncloses-by = {close}");
        let schedule = lay(&format!("[amendment]\nsummary = 'x'\n{keys}"));
        assert_eq!(
            day(&schedule, "CNYRUB_TOM", Mode::NegotiatedOneCode, date!(2026 - 01 - 15)),
            "trading 10:00:00-15:00:00"
        );
    }
}

#[test]
fn a_file_is_read_by_its_path_and_named_in_errors() {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("приказ 1.toml");
    let missing = Schedule::moex().with_overlay_file(&path).unwrap_err();
    assert_eq!((missing.file(), missing.line()), (path.to_str().unwrap(), None));
    assert!(missing.problem().starts_with("cannot read the file"));

    std::fs::write(
        &path,
        format!("{HEADER}[[trading-days]]\ndays = {{ date = 2026-01-15, fx = 'closed' }}"),
    )
    .unwrap();
    let schedule = Schedule::moex().with_overlay_file(&path).unwrap();
    assert_eq!(day(&schedule, "CNYRUB_TOM", Mode::Main, date!(2026 - 01 - 15)), "closed");
}

#[test]
fn what_is_not_text_is_refused_as_such() {
    for bytes in [&b"PK\x03\x04\0\0"[..], b"\xFF\xFEf\0o", b"\xEF\xBB\xBFformat = 1 # \xCF"] {
        let error = Schedule::moex().with_overlay("file", bytes).unwrap_err();
        assert!(error.to_string().starts_with("file: the file is not text"), "{error}");
    }
}
