//! A file that cannot be trusted gives its cause, status 2, and no output.

use super::{contracts, days_of_one_market, import, rates};
use crate::run::run;

#[track_caller]
fn assert_refused(input: impl AsRef<[u8]>, cause: &str) {
    import(input, "--date 2026-12-21").is_refused_with(cause);
}

#[test]
fn what_is_no_list_is_named() {
    assert_refused("", "the file is empty");
    assert_refused("\u{FEFF} \r\n", "the file is empty");
    assert_refused("\n<!DOCTYPE html><html>Sign in</html>", "a web page");
    assert_refused(b"PK\x03\x04\x14\0", "workbook");
    assert_refused("symbol,time\nSBER,12:00\n", "nothing for our markets");
    assert_refused(
        r#"{"candles": {"columns": ["open"], "data": [[1]]}}"#,
        "nothing for our markets",
    );
    assert_refused(r#"{"rates": {"columns": ["SECID"], "data": []}}"#, "it has no rows");
    assert_refused(
        rates(&["OFZ1;TQOB;1;1;0"]).csv(),
        "no row is a Russian share or fund; rows of other boards passed over: 1",
    );
    assert_refused(
        rates(&["SBER;TQBR;1;1;1"]).csv() + &contracts(&["SiH7;Si-3.27;2027-03-18"]).csv(),
        "two kinds",
    );
    run("import no-such-file").is_refused_with("no-such-file: cannot read the file");
}

#[test]
fn json_that_is_cut_anywhere_is_refused() {
    let json = r#"{"securities":{"columns":["SECID","SHORTNAME","LASTTRADEDATE"],"data":[["SiH7","Si-3.27","2027-03-18"]]}}"#;
    for length in 1..json.len() {
        assert_refused(&json[..length], "cut short");
    }
    assert_refused(json.replace("]]", "],]"), "the JSON is damaged");
    assert_refused(json.replace(r#""Si-3.27","#, ""), "row 1: it is not a list of 3 values");
}

#[test]
fn text_before_json_is_named() {
    for json in [r#"{"rates": {}}"#, "{\r\n\"rates\": {}}", "[\n{}]", r#"[{"rates": []}]"#] {
        assert_refused(format!("// saved today\n{json}"), "the JSON, which starts on line 2");
        let response = format!("HTTP/2 200\r\ncontent-type: application/json\r\n\r\n{json}");
        assert_refused(response, "the JSON, which starts on line 4");
    }
    let titled = format!("Rates\n[saved today]\n{}", rates(&["SBER;TQBR;1;1;1"]).csv());
    assert!(import(titled, "--date 2026-12-21").answer().contains("SBER"));
}

#[test]
fn csv_that_is_cut_inside_a_row_is_refused() {
    for (list, row) in [
        (contracts(&["SiH7;Si-3.27;2027-03-18"]), "SiM7;Si-6.27;2027-06-17"),
        (rates(&["GAZP;TQBR;1;1;1"]), "SBER;TQBR;1;1;"),
    ] {
        for length in 1..row.len() {
            assert_refused(format!("{}\n{}", list.csv().trim_end(), &row[..length]), "line 5");
        }
    }
    assert_refused(rates(&["SBER;TQBR;1;1;1"]).csv() + "rates.cursor\n\nINDEX;TOT", "cut short");
}

#[test]
fn missing_or_doubled_column_is_named() {
    let (shares, futures) = (rates(&["SBER;TQBR;1;1;1"]), contracts(&["SiH7;Si-3.27;2027-03-18"]));
    for table in [&shares, &futures] {
        for column in table.header.split(';') {
            assert_refused(
                table.csv().replace(column, "OTHER"),
                &format!("column {column} is missing"),
            );
        }
    }
    assert_refused(
        shares.csv().replace("SECID", "SECID;secid").replace("SBER", "A;B"),
        "two columns SECID",
    );
    let days = days_of_one_market(&["2027-02-03;0;;H"]).csv().replace("reason", "other");
    import(days, "--market futures").is_refused_with("column reason is missing");
}

#[test]
fn bad_row_is_named_with_its_line() {
    for (row, cause) in [
        ("SiM7;Si-6.27;soon", "cannot read LASTTRADEDATE \"soon\""),
        ("SiM7;Si-6.27;2027-06-31", "cannot read LASTTRADEDATE"),
        ("SiM7;Si-6.27;46555", "cannot read LASTTRADEDATE \"46555\""),
        ("SiM7;Si-6.27;", "LASTTRADEDATE is empty"),
        ("SiM7;Si-6.27;2207-06-17", "2207-06-17 is not in the years"),
        ("SiM7;Si-6.27;2029-06-17", "the last day 2029-06-17 is years from the month of SiM7"),
        ("SiM7;Si-6.27;2100-01-01", "SiM7 has a month, but a perpetual's last day"),
        ("SiH7;Si-3.27;2027-03-19", "SIH7 comes twice, and its rows disagree"),
        ("SiM7;Si;6.27;2027-06-17", "it has 4 cells, and the header has 3"),
    ] {
        assert_refused(
            contracts(&["SiH7;Si-3.27;2027-03-18", row]).csv(),
            &format!("line 5: {cause}"),
        );
    }
    for (row, cause) in [
        ("SBER;TQBR;1;2;1", "cannot read EVENINGSESSION \"2\""),
        ("SBER;TQBR.;1;1;1", "cannot read PRIMARY_BOARDID"),
        (";TQBR;1;1;1", "SECID is empty"),
        ("SBЕR;TQBR;1;1;1", "cannot read SECID"),
        ("\"SBER;TQBR;1\nLKOH;TQBR;1;1;1", "a quote is left open"),
    ] {
        assert_refused(rates(&["GAZP;TQBR;1;1;1", row]).csv(), &format!("line 5: {cause}"));
    }
}

#[test]
fn file_past_a_limit_is_refused() {
    assert_refused(vec![b' '; (64 << 20) + 1], "limit of 64 MiB");
    assert_refused(rates(&["A;B;1;1;1"; 200_001]).csv(), "limit of 200000 rows");
    assert_refused(rates(&[";".repeat(200)]).csv(), "limit of 200 columns");
}

#[test]
fn options_that_do_not_apply_are_refused() {
    let list = rates(&["SBER;TQBR;1;1;1"]).csv();
    import(&list, "--market futures").is_refused_with("has nothing for futures");
    import(&list, "--date soon").is_refused_with("write YYYY-MM-DD");
    import(&list, "--date 1999-01-01").is_refused_with("not in the years");
    import(&list, "--edition fx-2023").is_refused_with("leave out --edition");
    import(&list, "--date 2031-01-15 --complete").is_refused_with("cannot be checked");
}
