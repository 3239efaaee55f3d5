//! The sample files of `tests/data/cases/files`, as they are and as people save them again.

use std::{fs, path::PathBuf};

use moex_schedule::Phase;

use crate::run::{Run, annotate, command};

struct Case {
    file: PathBuf,
    options: &'static str,
    phases: Vec<&'static str>,
    status: i32,
    /// What standard error must name, and what it must not.
    named: &'static str,
    unnamed: &'static str,
}

fn cases() -> Vec<Case> {
    let case = |line: &'static str| {
        let cells: Vec<_> = line.split('\t').collect();
        let file =
            [env!("CARGO_MANIFEST_DIR"), "tests/data/cases/files", cells[0]].iter().collect();
        Case {
            file,
            options: cells[1],
            phases: cells[2].split_whitespace().collect(),
            status: cells[3].parse().unwrap(),
            named: cells[4],
            unnamed: cells[5],
        }
    };
    include_str!("../data/cases/files/expected.tsv").lines().skip(1).map(case).collect()
}

fn with_decimal_commas(text: &str) -> String {
    let cells = text.split_inclusive([';', '\n']).map(|cell| {
        let is_number = cell.trim_end_matches([';', '\n']).parse::<f64>().is_ok();
        if is_number { cell.replace('.', ",") } else { cell.into() }
    });
    cells.collect()
}

impl Case {
    #[track_caller]
    fn is_met_by(&self, run: &Run, how: &str) {
        if self.phases.is_empty() {
            return run.is_refused_with(self.named);
        }
        let phase = |line: &str| match line.contains("error: ") {
            true => Some("error"),
            false => {
                let last = line.rsplit([',', ';', '\t', '|', ' ']).find(|it| !it.is_empty())?;
                last.parse().ok().map(Phase::as_str)
            }
        };
        let phases: Vec<_> = run.stdout.split(['\r', '\n']).filter_map(phase).collect();
        let is_told = run.stderr.contains(self.named)
            && (self.unnamed.is_empty() || !run.stderr.contains(self.unnamed));
        assert!(
            run.status == self.status && phases == self.phases && is_told,
            "{} {} {how}: {run:?}",
            self.file.display(),
            self.options,
        );
    }
}

#[test]
fn every_sample_file_gets_its_phases_and_its_note() {
    let cases = cases();
    assert!(cases.len() >= 46);
    for case in cases {
        let run = Run::of(command(&format!("annotate {}", case.options)).arg(&case.file));
        case.is_met_by(&run, "as it is");
    }
}

#[test]
fn encoding_separator_and_line_ends_change_nothing() {
    for case in cases() {
        let text = fs::read_to_string(&case.file).unwrap();
        let utf_16 = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let mut saved = vec![
            (
                "with CRLF and a mark",
                format!("\u{FEFF}{}", text.replace('\n', "\r\n")).into_bytes(),
            ),
            ("with CR", text.replace('\n', "\r").into_bytes()),
            ("with no last line end", text.trim_end().into()),
            ("in UTF-16", utf_16),
            ("in Windows-1251", encoding_rs::WINDOWS_1251.encode(&text).0.into()),
        ];
        let delimiter = if text.contains(';') { ';' } else { ',' };
        if !case.phases.is_empty() {
            saved.push(("with tabs", text.replace(delimiter, "\t").into_bytes()));
            saved.push((
                "with decimal commas",
                with_decimal_commas(&text.replace(delimiter, ";")).into_bytes(),
            ));
        }
        for (how, bytes) in saved {
            case.is_met_by(&annotate(bytes, case.options), how);
        }
    }
}
