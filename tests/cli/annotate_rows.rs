//! What `annotate` makes of the cells of a row.

use crate::run::annotate;

#[test]
fn counts_by_phase_go_to_standard_error() {
    let run = annotate(
        "time\n15.01.2026 9:55\n15.01.2026 10:00\n15.01.2026 11:00\n",
        "--symbol CNYRUB_TOM",
    );
    assert_eq!(run.phases(), ["opening-auction", "trading", "trading"]);
    assert_eq!((run.status, &*run.stderr), (0, "2 trading\n1 opening-auction\n3 in all\n"));
}

#[test]
fn row_without_an_answer_says_why_in_its_cell_and_with_its_line_number() {
    let cases = [
        ("=SUM(A1),CETS,2026-01-15 12:00", "unknown symbol"),
        (",CETS,2026-01-15 12:00", "missing symbol"),
        ("CNYRUB_TOM,CETZ,2026-01-15 12:00", "unknown board or mode"),
        ("CNYRUB_TOM,SPEC,2026-01-15 12:00", "not traded on this board"),
        ("CNYRUB_TOM,CETS,03/04/2026 12:00", "ambiguous date"),
        ("CNYRUB_TOM,CETS,2026-01-15", "no time of day"),
        ("CNYRUB_TOM,CETS,12:00", "no date"),
        ("CNYRUB_TOM,CETS,2099-06-03 12:00", "not covered"),
        ("CNYRUB_TOM,CETS,2026-01-15 12:00,5", "more cells than the header"),
        ("CNYRUB_TOM,CETS,", "missing date or time"),
    ];
    let rows: String = cases.iter().map(|(row, _)| format!("{row}\n")).collect();
    let run = annotate(format!("symbol,board,time\n{rows}CNYRUB_TOM,CETS,1768460100\n"), "");
    for (index, (row, why)) in cases.iter().enumerate() {
        assert_eq!(run.stdout.lines().nth(index + 1).unwrap(), format!("{row},error: {why}"));
        assert!(
            run.stderr.lines().nth(index).unwrap().starts_with(&format!("line {}: ", index + 2))
        );
    }
    assert!(run.stderr.contains("\"03/04/2026 12:00\"") && run.stderr.contains("10 unanswered"));
    assert_eq!((run.status, run.phases().pop()), (2, Some("opening-auction")));
}

#[test]
fn symbols_are_told_apart_however_many_there_are() {
    let rows: String =
        (0..40_000).map(|n| format!("S{n}-RM,2021-06-08 18:45\nYNDX,2021-06-08 18:45\n")).collect();
    let run = annotate(format!("symbol,time\n{rows}"), "");
    assert!(run.phases().chunks(2).all(|pair| pair == ["trading", "closing-auction"]));
}

#[test]
fn line_numbers_count_titles_empty_rows_and_newlines_in_cells() {
    let run = annotate(
        "Title\r\n\r\nsymbol,time,note\r\nCNYRUB_TOM,1768460100,\"a\r\nb\nc\"\r\n\r\nx,y,z",
        "",
    );
    assert!(run.stderr.starts_with("line 8: "), "{run:?}");
}

/// `CNYRUB_TOD` ends at 19:00 between different codes, and at 23:50 within one.
#[test]
fn negotiated_board_is_answered_only_where_its_modes_agree_or_one_is_chosen() {
    let file = "symbol,board,time\nCNYRUB_TOD,CNGD,2026-01-15 12:00\n\
                CNYRUB_TOD,CNGD,2026-01-15 20:00\nCNYRUB_TOD,CETS,2026-01-15 20:00\n";
    let named = "error: ambiguous board: closed in negotiated-different-codes but trading in \
                 negotiated-one-code";
    assert_eq!(annotate(file, "").phases(), ["trading", named, "closed"]);
    assert_eq!(
        annotate(file, "--mode negotiated-one-code").phases(),
        ["trading", "trading", "closed"]
    );
}

#[test]
fn mode_column_narrows_the_board_and_must_not_contradict_it() {
    let file = "symbol,board,mode,time\nCNYRUB_TOD,CNGD,negotiated-one-code,2026-01-15 20:00\n\
                CNYRUB_TOD,CNGD,main,2026-01-15 20:00\n";
    assert_eq!(
        annotate(file, "").phases(),
        ["trading", "error: board and mode contradict each other"]
    );
}

#[test]
fn options_apply_only_where_the_file_is_silent() {
    let file = "symbol,time\nCNYRUB_TOM,2026-01-15 18:00\n,2026-01-15 18:00\n";
    assert_eq!(annotate(file, "--symbol CNYRUB_TOD").phases(), ["trading", "closed"]);
    assert_eq!(
        annotate(file, "--symbol CNYRUB_TOD --mode negotiated-one-code").phases(),
        ["trading"; 2]
    );
}

#[test]
fn finam_time_may_have_lost_its_zero() {
    let file = "<TICKER>,<PER>,<DATE>,<TIME>\nCNYRUB_TOM,1,20260115,095500\n\
                CNYRUB_TOM,0,20260115,95945\nCNYRUB_TOM,D,20260115,000000\n";
    let phases = ["opening-auction", "opening-auction-random-end", "trading"];
    assert_eq!(annotate(file, "").phases(), phases);
}

/// 2026-03-07 is a Saturday, and 2026-07-03 a Friday.
#[test]
fn ambiguous_date_or_time_is_read_only_as_the_user_says() {
    let phase = |row: &str, options: &str| {
        let run =
            annotate(format!("date,time\n{row}\n"), &format!("--symbol CNYRUB_TOM {options}"));
        run.phases().concat()
    };
    assert_eq!(phase("07/03/2026,12:00", "--date-order dmy"), "closed");
    assert_eq!(phase("07/03/2026,12:00", "--date-order mdy"), "trading");
    assert_eq!(phase("260703,12:00", ""), "error: ambiguous date");
    assert_eq!(phase("260703,12:00", "--date-order ymd"), "trading");
    assert_eq!(phase("20260115,1200", ""), "error: ambiguous time");
    assert_eq!(phase("20260115,955", "--hhmm"), "opening-auction");
    assert_eq!(phase("46037,12:00", ""), "error: spreadsheet day number");
    assert_eq!(phase("20 260 115,95 500", ""), "opening-auction");
}

#[test]
fn columns_can_be_named_or_numbered() {
    let file = "what,begin,end\nCNYRUB_TOM,2026-01-15 09:55,2026-01-15 10:00\n";
    assert_eq!(annotate(file, "--symbol-column What").phases(), ["opening-auction-random-end"]);
    assert_eq!(annotate(file, "--symbol-column 1 --time-column 3").phases(), ["trading"]);
    let bare = annotate(
        "20260115;100000\n",
        "--symbol CNYRUB_TOM --no-header --date-column 1 --time-column 2",
    );
    assert_eq!(bare.answer(), "20260115;100000;trading\n");
}

#[test]
fn file_whose_columns_are_unclear_is_refused_before_any_output() {
    let row = "CNYRUB_TOM,2026-01-15 12:00\n";
    annotate(format!("Title\nwhat,time\n{row}"), "").is_refused_with("line 2");
    annotate(format!("what,time\n{row}"), "").is_refused_with("--symbol");
    annotate(format!("symbol,when\n{row}"), "").is_refused_with("--time-column");
    annotate(format!("symbol,time\n{row}"), "--board-column place").is_refused_with("\"place\"");
    annotate(format!("symbol,time,Time\n{row}"), "").is_refused_with("two columns");
    annotate(row, "--symbol-column 1 --time-column 2").is_refused_with("--no-header");
    annotate(row, "").is_refused_with("--no-header");
    annotate(format!("symbol,time\n{row}"), "--ignore-column figi").is_refused_with("\"figi\"");
    annotate("", "").is_refused_with("no header");
    annotate(b"PK\x03\x04", "").is_refused_with("as CSV");
}

#[test]
fn fault_that_repeats_is_told_five_times_and_then_counted() {
    let rows: String = (0..1000).map(|n| format!("X{n}X_TOM,2026-01-15 12:00\n")).collect();
    let run = annotate(format!("symbol,time\n{rows}CNYRUB_TOM,never\n"), "");
    let told: Vec<_> = run.stderr.lines().filter_map(|line| line.strip_prefix("line ")).collect();
    let numbers: Vec<_> = told.iter().map(|line| line.split(':').next().unwrap()).collect();
    assert_eq!(numbers, ["2", "3", "4", "5", "6", "1002"]);
    assert!(run.stderr.contains("unknown symbol: 1000 rows"), "{}", run.stderr);
    assert_eq!((run.status, run.phases().len()), (2, 1001));
}

#[test]
fn ignored_columns_are_kept_and_the_options_replace_them() {
    let file = "Symbol,Mode,time\nBBG0013HRTL0,T+1,2026-01-15 20:00\n";
    let options = "--ignore-column symbol --ignore-column 2 --symbol CNYRUB_TOD";
    let run = annotate(file, &format!("{options} --mode negotiated-one-code"));
    assert_eq!(run.answer().lines().last(), Some("BBG0013HRTL0,T+1,2026-01-15 20:00,trading"));
    assert!(annotate(file, "").stderr.contains("--ignore-column"));
}

#[test]
fn negotiated_is_read_as_the_negotiated_board_for_fx_alone() {
    let rows = |mode: &str| {
        format!(
            "symbol,mode,time\nCNYRUB_TOD,{mode},2026-01-15 12:00\nCNYRUB_TOD,{mode},2026-01-15 20:00\n"
        )
    };
    assert_eq!(annotate(rows("negotiated"), "").phases(), annotate(rows("CNGD"), "").phases());
    assert_eq!(annotate(rows(""), "--mode negotiated").phases()[0], "trading");
    for mode in ["negotiated", "CNGD"] {
        let run = annotate(rows(mode), "--mode negotiated-one-code");
        assert_eq!(run.phases(), ["trading"; 2], "{mode}");
    }
    let share = annotate("symbol,mode,time\nAAPL-RM,negotiated,2021-06-08 09:40\n", "");
    assert_eq!(share.phases(), ["trading"]);
}
