//! However a list is served or saved, it gives the same overlay.

use encoding_rs::WINDOWS_1251;
use serde_json::{Map, Value, json};

use super::{Table, days_of_one_market, import};
use crate::run::{Run, command};

const MONDAY: &str = "--date 2026-12-21";

fn rates() -> Table {
    let header =
        "WEEKENDSESSION;NAME;TYPENAME;SECID;EVENINGSESSION;PRICE;MORNINGSESSION;PRIMARY_BOARDID";
    let rows = [
        "1;Банк \"Новый\", ПАО;Акции;NEWA;0;10,5;1;TQBR",
        "0;\"Фонд;Паи биржевых ПИФов;NEWB;1;;0;TQBR",
        "0;Заём;ОФЗ;SU00000;1;99,1;1;TQOB",
    ];
    Table::new("rates", header, &rows)
}

fn futures() -> Table {
    let rows = [
        "2027-03-04;QZH7;QUARTZ-3.27;Фьючерс",
        "2027-06-17;SiM7;Si-6.27;Фьючерс",
        "2100-01-01;QZRUBF;QZRUBF;Вечный",
    ];
    Table::new("securities", "LASTTRADEDATE;SECID;SHORTNAME;SECNAME", &rows)
}

fn samples() -> [(Table, String); 3] {
    let days = days_of_one_market(&["2027-02-03;0;;H", "2027-02-13;1;2027-02-15;W"]);
    [
        (rates(), MONDAY.into()),
        (futures(), MONDAY.into()),
        (days, format!("{MONDAY} --market futures")),
    ]
}

fn values(row: &str) -> Vec<Value> {
    let value = |cell: &str| match cell {
        "" => Value::Null,
        _ => cell.parse::<u8>().map_or(cell.into(), Value::from),
    };
    row.split(';').map(value).collect()
}

fn json_forms(Table { name, header, rows }: &Table) -> [Value; 4] {
    let columns: Vec<_> = header.split(';').collect();
    let data: Vec<_> = rows.iter().map(|row| values(row)).collect();
    let object = |cells: Vec<Value>| -> Map<_, _> {
        columns.iter().map(|column| column.to_string()).zip(cells).collect()
    };
    let objects: Vec<_> = data.iter().cloned().map(object).collect();
    let metadata = object(vec![json!({"type": "string"}); columns.len()]);
    let (charset, other) =
        (json!({"charsetinfo": {"name": "utf-8"}}), json!({"columns": ["SECID"], "data": [["X"]]}));
    [
        json!({*name: {"columns": columns, "data": data}}),
        json!({"marketdata": other, *name: {"metadata": metadata, "columns": columns, "data": data}}),
        json!([charset, {*name: objects}]),
        json!([charset, {*name: [{"metadata": metadata}, objects]}]),
    ]
}

#[test]
fn json_in_both_forms_reads_as_csv_does() {
    for (table, options) in samples() {
        let expected = import(table.csv(), &options);
        for form in json_forms(&table) {
            assert_eq!(import(format!("{form:#}"), &options).answer(), expected.answer(), "{form}");
        }
    }
}

/// Every cell in quotes, as a spreadsheet writes one that needs them.
fn quoted(line: &str, from: char, to: &str) -> String {
    let cells = line.split(from).map(|cell| format!("\"{}\"", cell.replace('"', "\"\"")));
    cells.collect::<Vec<_>>().join(to)
}

#[test]
fn saved_again_it_reads_as_served() {
    for (table, options) in samples() {
        let csv = table.csv();
        let lines = |edit: &dyn Fn(&str) -> String| -> Vec<u8> {
            csv.lines().flat_map(|line| (edit(line) + "\r\n").into_bytes()).collect()
        };
        let utf_16 = "\u{FEFF}".encode_utf16().chain(csv.encode_utf16());
        let forms = [
            WINDOWS_1251.encode(&csv).0.into_owned(),
            utf_16.flat_map(u16::to_le_bytes).collect(),
            format!("\u{FEFF}sep=;\n{}", csv.replace('\n', "\r")).into(),
            format!("My list\n{}\n{}", table.header.to_lowercase(), table.rows.join("\n")).into(),
            format!("{csv}marketdata\n\nSECID;BOARDID\nX;Y\n\ndataversion\n\nseqnum\n1\n").into(),
            csv.replace(";1;", ";1,00;").replace(";0;", ";0E+00;").into(),
            lines(&|line| format!("{line};;;")),
            lines(&|line| line.replace(';', "\t")),
            lines(&|line| quoted(line, ';', ",")),
            // A spreadsheet that expects commas has cut the lines at those.
            lines(&|line| quoted(line, ',', ",")),
            lines(&|line| format!("{line},,")),
        ];
        let expected = import(&csv, &options);
        for form in forms {
            let text = String::from_utf8_lossy(&form);
            assert_eq!(import(&form, &options).answer(), expected.answer(), "{text}");
        }
    }
}

#[test]
fn dates_are_read_as_their_neighbours_show() {
    let csv = futures().csv();
    let with = |[march, june, never]: [&str; 3]| {
        let csv = csv.replace("2027-03-04", march).replace("2027-06-17", june);
        import(csv.replace("2100-01-01", never), MONDAY)
    };
    let expected = import(&csv, MONDAY);
    for dates in [
        ["04.03.2027", "17.06.2027", "01.01.2100"],
        ["04.03.27", "17.06.27", "01.01.00"],
        ["3/4/2027", "6/17/2027", "1/1/2100"],
        ["04/03/2027 00:00", "17/06/2027 00:00", "01/01/2100 00:00"],
    ] {
        assert_eq!(with(dates).answer(), expected.answer());
    }
    with(["3/4/2027", "6/7/2027", "1/1/2100"]).is_refused_with("ambiguous date");
}

#[test]
fn text_from_the_file_stays_text() {
    let hostile = "\"\n[[life]]\u{1B}[31m\u{202E}\\";
    let mut list = json_forms(&rates())[0].clone();
    list["rates"]["data"][2][1] = format!("X{hostile}").into();
    let folder = tempfile::tempdir().unwrap();
    let name = if cfg!(unix) { hostile } else { "rates" };
    std::fs::write(folder.path().join(name), list.to_string()).unwrap();
    let run = Run::of(command(&format!("import {MONDAY}")).arg(folder.path().join(name)));
    let overlay: toml::Table = run.answer().parse().unwrap();
    assert_eq!(overlay["life"].as_array().unwrap().len(), 2);

    list["rates"]["data"][0][3] = format!("X{hostile}").into();
    let refused = import(list.to_string(), MONDAY);
    refused.is_refused_with("row 1: cannot read SECID");
    assert_eq!(refused.stderr.lines().count(), 1);
    for text in [&run.stdout, &run.stderr, &refused.stderr, overlay["source"].as_str().unwrap()] {
        assert!(!text.contains(['\u{1B}', '\u{202E}']), "{text:?}");
    }
}
