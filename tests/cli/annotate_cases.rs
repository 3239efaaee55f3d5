//! The sample files of `tests/data/cases/files`, as they are and as people save them again.

use std::{fs, path::PathBuf};

use crate::run::{Run, annotate, command};

struct Case {
    file: PathBuf,
    options: &'static str,
    phases: Vec<&'static str>,
    /// What standard error must name. A clean file gets no note.
    named: &'static str,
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
            named: cells[3],
        }
    };
    include_str!("../data/cases/files/expected.tsv").lines().skip(1).map(case).collect()
}

impl Case {
    #[track_caller]
    fn is_met_by(&self, run: &Run, how: &str) {
        if self.phases.is_empty() {
            return run.is_refused_with(self.named);
        }
        let last_cells = (run.stdout.split(['\r', '\n']))
            .filter_map(|line| line.rsplit([',', ';', '\t', '|', ' ']).find(|it| !it.is_empty()));
        let phases: Vec<_> =
            last_cells.filter(|it| it.parse::<moex_schedule::Phase>().is_ok()).collect();
        let notes: Vec<_> = run.stderr.lines().filter(|line| line.starts_with("note: ")).collect();
        let is_noted = match notes[..] {
            [] => self.named.is_empty(),
            [note] => !self.named.is_empty() && note.contains(self.named),
            _ => false,
        };
        assert!(
            run.status == 0 && phases == self.phases && is_noted,
            "{} {} {how}: {run:?}",
            self.file.display(),
            self.options,
        );
    }
}

#[test]
fn every_sample_file_gets_its_phases_and_its_note() {
    let cases = cases();
    assert!(cases.len() >= 23);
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
        ];
        if !case.phases.is_empty() {
            saved.push(("with tabs", text.replace([',', ';'], "\t").into_bytes()));
            saved.push((
                "with decimal commas",
                text.replace(',', ";").replace(".0", ",0").replace(".1", ",1").into_bytes(),
            ));
        }
        for (how, bytes) in saved {
            case.is_met_by(&annotate(bytes, case.options), how);
        }
    }
}
