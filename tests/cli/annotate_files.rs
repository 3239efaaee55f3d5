//! Files as people have them come out as they went in, with one more cell.

use std::fs;

use crate::run::{Run, annotate, command, file, run};

/// `{cell}` marks what the output has and the input has not.
fn input_and_output(marked: &str) -> (String, String) {
    (marked.split(['{', '}']).step_by(2).collect(), marked.replace(['{', '}'], ""))
}

#[track_caller]
fn gains(marked: &str) {
    let (input, output) = input_and_output(marked);
    assert_eq!(annotate(input, "").answer(), output);
}

const RUSSIAN: &str = "Сделки за день\r\nВремя;Тикер;Цена{;phase}\r\n\
                       15.01.2026 9:55;CNYRUB_TOM;11,25 руб.{;opening-auction}\r\n";

#[test]
fn delimiter_and_line_ends_are_kept() {
    for delimiter in [",", ";", "\t", "|"] {
        for end in ["\n", "\r\n", "\r"] {
            let file = "symbol,time{,phase}\nCNYRUB_TOM,2026-01-15 12:00{,trading}\n";
            let file = file.replace(',', delimiter).replace('\n', end);
            gains(&file);
            gains(file.trim_end());
        }
    }
}

#[test]
fn quotes_padding_and_newlines_in_cells_are_kept() {
    gains(
        "\"no,te\n2\", TIME ,\"Symbol\"{,phase}\n\
         \"a \"\"b\"\",\nc\", \"2026-01-15 12:00\" , cnyrub_tom\u{A0}{,trading}\n\
         5\" disk,1768460100,\"CNYRUB_TOM\"{,opening-auction}\n",
    );
}

#[test]
fn titles_and_empty_rows_pass_through() {
    gains(
        "\u{FEFF}sep=;\n\"An open quote, and a comma\nTime;12:00;Symbol\n;;\nsymbol;time;a,b,c,d{;phase}\n\n\
         CNYRUB_TOM;1768460100;1{;opening-auction}\n ; ;\n\u{1A}",
    );
}

#[test]
fn phase_lands_in_its_column_in_short_rows_and_after_a_trailing_delimiter() {
    gains(
        "symbol,time,a,b{,phase}\nCNYRUB_TOM,1768460100{,,,opening-auction}\n\
         CNYRUB_TOM,1768460100,1,2,{opening-auction}\n",
    );
}

#[test]
fn iss_blocks_around_the_trades_pass_through() {
    gains(
        "trades\n\nTRADENO;TRADETIME;BOARDID;SECID;SYSTIME;TRADEDATE{;phase}\n\
         1;09:59:45;CETS;CNYRUB_TOM;2026-01-15 10:00:01;2026-01-15{;opening-auction-random-end}\n\
         \ndataversion\n\ndata_version;seqnum;trade_date\n1;2;2026-01-15\n\n",
    );
}

#[test]
fn joined_files_may_repeat_the_header_in_any_order() {
    gains(
        "symbol,time{,phase}\nCNYRUB_TOM,1768460100{,opening-auction}\n\u{FEFF}symbol,time{,phase}\n\
         TIME,SECID{,phase}\n2026-01-15 12:00,CNYRUB_TOM{,trading}\n",
    );
}

#[test]
fn old_phase_column_is_kept_with_a_note() {
    let run = annotate("symbol,time,phase\nCNYRUB_TOM,2026-01-15 12:00,old\n", "");
    assert_eq!(run.answer(), "symbol,time,phase,phase\nCNYRUB_TOM,2026-01-15 12:00,old,trading\n");
    assert!(run.stderr.contains("already has a phase column"));
}

#[test]
fn utf_16_becomes_utf_8() {
    for mark in ["\u{FEFF}", ""] {
        let rows = "2026-01-15 12:00;CNYRUB_TOM;🙂{;trading}\r\n".repeat(5000);
        let (input, output) = input_and_output(&format!("{mark}{RUSSIAN}{rows}"));
        for order in [u16::to_le_bytes, u16::to_be_bytes] {
            let bytes: Vec<_> = input.encode_utf16().flat_map(order).collect();
            assert_eq!(annotate(&bytes, "").answer(), output);
            let cut = annotate(&bytes[..bytes.len() - 1], "");
            assert!(cut.status == 2 && cut.stderr.contains("line 5003: "), "{}", cut.stderr);
        }
    }
}

#[test]
fn windows_1251_stays_as_it_is_however_late_its_first_letter_comes() {
    let plain = "CNYRUB_TOM,2026-01-15 12:00,{,trading}\n".repeat(5000);
    let late =
        format!("symbol,time,note{{,phase}}\n{plain}CNYRUB_TOM,1768460100,ёж{{,opening-auction}}");
    for marked in [RUSSIAN, &late] {
        let (input, output) = input_and_output(marked);
        let encoded = |text| encoding_rs::WINDOWS_1251.encode(text).0;
        assert!(annotate(encoded(&input), "").bytes == *encoded(&output));
    }
}

#[test]
fn another_csv_reader_finds_every_cell_unchanged() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut note = || {
        let letters =
            (0..random.usize(..30)).map(|_| random.choice(['a', 'я', '"', ',', '\r', '\n', ' ']));
        letters.flatten().collect::<String>()
    };
    let mut writer =
        csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::new());
    writer.write_record(["before", "symbol", "time", "after"]).unwrap();
    let rows: Vec<_> =
        (0..20_000).map(|_| [note(), "CNYRUB_TOM".into(), "1768460100".into(), note()]).collect();
    rows.iter().for_each(|row| writer.write_record(row).unwrap());

    let run = Run::of(command("annotate").arg(file(writer.into_inner().unwrap()).path()));
    let read: Vec<_> = csv::Reader::from_reader(run.answer().as_bytes()).into_records().collect();
    assert_eq!(read.len(), rows.len());
    for (record, row) in read.into_iter().zip(&rows) {
        assert!(
            record.unwrap().iter().eq(row.iter().map(String::as_str).chain(["opening-auction"]))
        );
    }
}

#[test]
fn quote_left_open_is_named_and_never_swallows_more_than_the_limit() {
    let row = "CNYRUB_TOM,1768460100\n";
    let short = annotate(format!("symbol,time\n\"{row}{row}"), "");
    assert_eq!((short.status, short.stdout), (2, format!("symbol,time,phase\n\"{row}{row}")));
    assert!(short.stderr.contains("line 2: a quote is never closed"));

    let long = annotate(format!("symbol,time\n\"{}", row.repeat(100_000)), "");
    assert_eq!((long.status, &*long.stdout), (2, "symbol,time,phase\n"));
    assert!(long.stderr.contains("line 2: the record is longer than the limit of 1 MiB"));
}

#[test]
fn missing_file_is_named() {
    run("annotate no-such-file.csv").is_refused_with("no-such-file.csv");
}

#[test]
fn spaces_delimit_a_table_but_not_a_title() {
    gains(
        "<TICKER> <PER> <DATE> <TIME> <CLOSE>{ phase}\nCNYRUB_TOM 5 20260115 120000 12,5{ trading}\n",
    );
    gains(
        "Symbol and time of each trade\nsymbol,time{,phase}\nCNYRUB_TOM,1768460100{,opening-auction}",
    );
    let bare = "Bars of the yuan\n20260115 120000 12.5\n20260115 1200 12.5\n";
    let run = annotate(bare, "--symbol CNYRUB_TOM --no-header --date-column 1 --time-column 2");
    let cells = "20260115 120000 12.5 trading\n20260115 1200 12.5 \"error: ambiguous time\"\n";
    assert_eq!(run.stdout, format!("Bars of the yuan\n{cells}"));
}

#[test]
fn json_and_xml_are_refused_by_name_however_they_are_laid_out() {
    let row = r#"{"symbol": "CNYRUB_TOM", "time": "2026-01-15 12:00"}"#;
    for json in [format!("{row}\n{row}"), format!("\n[\n  {}", row.repeat(30_000)), "[]".into()] {
        annotate(&json, "").is_refused_with("this is JSON");
    }
    annotate("<?xml version=\"1.0\"?>\n<document>", "").is_refused_with("ISS serves CSV");
    gains("[symbol],[time]{,phase}\nCNYRUB_TOM,1768460100{,opening-auction}");
}

#[test]
fn output_appended_to_the_input_is_refused_and_the_file_is_unchanged() {
    let rows = "symbol,time\nCNYRUB_TOM,1768460100\n";
    let trades = file(rows);
    let appended = || fs::File::options().append(true).open(trades.path()).unwrap();
    let by_name = Run::of(command("annotate").arg(trades.path()).stdout(appended()));
    by_name.is_refused_with("same file");
    let by_input =
        Run::of(command("annotate -").stdin(trades.reopen().unwrap()).stdout(appended()));
    by_input.is_refused_with("same file");
    assert_eq!(fs::read_to_string(trades.path()).unwrap(), rows);
}

#[test]
fn header_is_not_called_missing_and_a_late_one_is_told_the_limit() {
    let unknown = annotate("Кто;Когда\nCNYRUB_TOM;15.01.2026 12:00\n", "");
    unknown.is_refused_with("--time-column");
    assert!(!unknown.stderr.contains("no header"), "{unknown:?}");
    let late = "Title\n".repeat(1000) + "symbol,time\nCNYRUB_TOM,1768460100\n";
    annotate(&late, "").is_refused_with("1000 lines");
    assert_eq!(annotate(&late["Title\n".len()..], "").status, 0);
}
