//! Shares, futures and brokers' symbols in a file, and the added columns. 2026-01-16 is a Friday,
//! and both markets had a weekend session the next day, except in currency futures.

use crate::run::{Run, annotate};

fn rows(lines: &str, options: &str) -> Run {
    annotate(lines.replace(" / ", "\n") + "\n", options)
}

fn line<'a>(run: &'a Run, start: &str) -> Option<&'a str> {
    run.stderr.lines().find(|line| line.starts_with(start))
}

/// What follows the first `kept` cells of each row.
fn added(run: &Run, kept: usize) -> Vec<&str> {
    run.stdout.lines().map(|line| line.splitn(kept + 1, ',').last().unwrap()).collect()
}

#[test]
fn board_in_the_symbol_gives_the_mode() {
    for (symbol, phase) in [
        ("CNYRUB_TOM@CETS", "closed"),
        ("CNYRUB_TOM_CNGD", "trading"),
        ("CNYRUB_TOM@MISX", "closed"),
        ("TQBR.SBER", "trading"),
        ("SBER/main", "closed"),
        ("SPFB.Si", "trading"),
        ("RUS:SI1!", "trading"),
    ] {
        let run = rows(&format!("symbol,time / {symbol},2026-01-15 20:00"), "");
        assert_eq!(run.phases(), [phase], "{symbol}");
        let given = rows("time / 2026-01-15 20:00", &format!("--symbol {symbol}"));
        assert_eq!(given.phases(), [phase], "{symbol}");
    }
}

#[test]
fn board_beside_the_symbol_says_what_it_is() {
    for (cells, phase) in [
        ("GOLD,RFUD", "clearing"),
        ("SBER,TQBR", "trading"),
        ("ZZZZ,TQBR", "trading"),
        ("ZZZ6,SPBFUT", "clearing"),
        ("SBER,MISX", "trading"),
        ("SBER@MISX,TQBR", "trading"),
        ("CNYRUB_TOM,CETS_SU", "trading"),
        ("Si80000BG6,RFUD", "error: unknown symbol"),
        ("ZZZZ,", "error: unknown symbol"),
        ("SBER,CETS", "error: not traded on this board"),
        ("SBER@TQBR,RFUD", "error: board and mode contradict each other"),
    ] {
        for heading in ["board", "exchange"] {
            let run = rows(&format!("symbol,{heading},time / {cells},2026-01-15 14:02"), "");
            assert_eq!(run.phases(), [phase], "{cells}");
        }
    }
    assert_eq!(rows("symbol,time / Si,2026-01-15 14:02", "--mode RFUD").phases(), ["clearing"]);
    assert_eq!(rows("board,time / RFUD,2026-01-15 14:02", "--symbol Si").phases(), ["clearing"]);
    rows("time / 2026-01-15 14:02", "--symbol Si").is_refused_with("Si@RFUD");
}

#[test]
fn vague_column_is_the_symbol_only_if_the_user_gives_none() {
    let file = "code,dat_time / SiH1,2021-03-01 14:02:00.123";
    assert_eq!(rows(file, "").phases(), ["clearing"]);
    assert_eq!(rows(file, "--symbol SBER").phases(), ["trading"]);
}

#[test]
fn ignored_column_is_kept_and_yields_to_the_option() {
    let file = "symbol,mode,time / BBG0013HRTL0,anonymous,2026-01-15 20:00";
    let options = "--symbol CNYRUB_TOM --mode negotiated-one-code";
    let unread = rows(file, options);
    assert!(unread.status == 2 && line(&unread, "line 2").unwrap().contains("--ignore-column"));
    let run = rows(file, &format!("{options} --ignore-column Symbol --ignore-column 2"));
    assert!(run.answer().ends_with("BBG0013HRTL0,anonymous,2026-01-15 20:00,trading\n"));
    rows(file, "--ignore-column figi").is_refused_with("no column \"figi\"");
}

#[test]
fn negotiated_is_read_like_the_negotiated_board_of_fx() {
    let phases = |mode: &str| {
        let file = format!("mode,time / {mode},2026-01-15 12:00 / {mode},2026-01-15 20:00");
        rows(&file, "--symbol CNYRUB_TOD").phases().join(" / ")
    };
    assert!(phases("negotiated").starts_with("trading / error: ambiguous board"));
    assert_eq!(phases("negotiated"), phases("CNGD"));
}

/// No sessions are known of a ticker that is not listed. SBER has them all, and OGKB had no evening
/// in 2021.
#[test]
fn admission_is_told_once_and_only_if_a_phase_depends_on_an_unknown_one() {
    const NEW: &str = "ZZZZ@TQBR";
    for (symbol, stamps, options, session) in [
        (NEW, "2026-01-15 12:00 / 2026-01-15 20:00 / 2026-01-15 21:00", "", Some("evening")),
        (NEW, "2026-01-15 12:00 / 2026-01-15 06:00", "--bars 1h", Some("morning")),
        (NEW, "2026-01-16 / 2026-01-17", "", Some("weekend")),
        (NEW, "2026-01-15 / 2026-01-16", "", None),
        (NEW, "2026-01-15 12:00 / 2026-01-15 23:55", "", None),
        ("ZZZZ/main+evening", "2026-01-15 20:00", "", None),
        ("SBER", "2026-01-15 08:00 / 2026-01-15 20:00 / 2026-01-17 12:00", "", None),
        ("OGKB", "2021-06-08 20:00", "", None),
        ("SiH6", "2026-01-15 20:00", "", None),
    ] {
        let run = rows(&format!("time / {stamps}"), &format!("--symbol {symbol} {options}"));
        let told: Vec<_> = run.stderr.lines().filter(|it| it.starts_with("admission: ")).collect();
        assert_eq!((run.status, told.len()), (0, session.iter().len()), "{symbol} {stamps}");
        for (told, session) in told.iter().zip(session) {
            assert!(told.contains(&format!("ZZZZ/main+{session}")) && told.contains("line 3"));
        }
    }
}

#[test]
fn added_columns_follow_the_phase_in_the_order_given() {
    let file = "symbol,time / SiH6,2026-01-16 20:00 / SiM6,2026-03-23 20:00 / SBER,2026-01-17 12:00 \
                / SBER,2026-01-16 05:00 / CNYRUB_TOM,2026-01-16 12:00 / CNY_TODTOM,2026-01-16 11:00 \
                / X_Y,2026-01-16 12:00";
    assert_eq!(
        added(&rows(file, "--add trade-date,session --add value-date"), 2),
        [
            "phase,trade_date,session,value_date",
            "trading,2026-01-19,evening,",
            "trading,2026-03-23,evening,",
            "trading,2026-01-19,weekend,2026-01-20",
            "closed,,,",
            "trading,2026-01-16,,2026-01-19",
            "trading,2026-01-16,,2026-01-16",
            "error: unknown symbol,,,",
        ],
    );
}

#[test]
fn bar_has_the_session_and_the_date_of_what_gives_it_its_phase() {
    for (stamp, bars, cells) in [
        ("2026-01-16 19:00", "1h", "trading,evening,2026-01-19"),
        ("2026-01-16 08:00", "1h", "opening-auction-random-end,morning,2026-01-16"),
        ("2026-01-16", "1d", "trading,,2026-01-16"),
        ("2026-01-17", "1d", "trading,weekend,2026-01-19"),
        ("2026-01-12", "1w", "trading,,"),
    ] {
        let options = format!("--symbol RIH6 --bars {bars} --add session,trade-date");
        assert_eq!(added(&rows(&format!("time / {stamp}"), &options), 1)[1], cells, "{stamp}");
    }
}

#[test]
fn added_cell_past_the_coverage_is_an_error_and_keeps_the_phase() {
    let run = rows("time / 2027-12-30 12:00", "--symbol CNYRUB_TOM --add value-date");
    assert_eq!((run.status, added(&run, 1)[1]), (2, "trading,error: not covered"));
}

#[test]
fn trade_date_in_a_file_is_corrected_by_the_load_time_or_else_doubted() {
    let iss = "SECID,TRADEDATE,TRADETIME,SYSTIME / SiH6,2026-01-19,20:00:01,2026-01-16 20:00:02";
    assert_eq!(added(&rows(iss, "--add trade-date"), 4)[1], "trading,2026-01-19");
    for (symbol, times, is_doubted) in [
        ("SiH6", ["20:00", "23:00", "10:00"], true),
        ("SiH6", ["10:00", "20:00", "23:00"], false),
        ("SiH6", ["23:00", "20:00", "10:00"], false),
        ("SBER", ["20:00", "23:00", "10:00"], false),
    ] {
        let file = format!("date,time / 2026-01-15,{}", times.join(" / 2026-01-15,"));
        let run = rows(&file, &format!("--symbol {symbol}"));
        assert_eq!(line(&run, "note: ").is_some_and(|it| it.contains("trade dates")), is_doubted);
    }
}

#[test]
fn unknown_day_says_what_to_do_and_the_other_rows_go_on() {
    let run = rows("symbol,time / SBER,2027-03-13 12:00 / SBER/main,2027-03-13 12:00", "");
    assert_eq!((run.status, run.phases()), (2, vec!["error: not covered", "closed"]));
    assert!(line(&run, "line 2").unwrap().contains("[[weekend-sessions]]"));
}

/// There are more names here than the program remembers.
#[test]
fn each_row_keeps_its_own_answer_among_thousands_of_names() {
    let row = |number: usize| match number % 2 {
        0 => (format!("Z{},TQBR", number / 2 % 2000), "trading"),
        _ => (format!("Z{},PSEQ", number / 2 % 2000), "error: unknown symbol"),
    };
    let named = |number| if number % 3 == 0 { ("Si,RFUD".into(), "clearing") } else { row(number) };
    let (cells, phases): (Vec<_>, Vec<_>) = (0..12_000).map(named).unzip();
    let file = format!("symbol,board,time\n{},1768474920\n", cells.join(",1768474920\n"));
    assert!(annotate(file, "").phases() == phases);
}

#[test]
fn trade_dates_are_turned_into_the_calendars_and_then_booked_as_they_were() {
    let file =
        "date,time / 2026-01-19,20:00 / 2026-01-19,10:00 / 2026-01-20,20:00 / 2026-01-20,03:00";
    let run = rows(file, "--symbol SiH6 --trade-dates --add trade-date");
    let cells = ["trading,2026-01-19", "trading,2026-01-19", "trading,2026-01-20", "closed,"];
    assert_eq!((&added(&run, 2)[1..], line(&run, "note: ")), (&cells[..], None));
}

#[test]
fn order_of_each_symbols_own_rows_shows_trade_dates() {
    for (cells, is_doubted) in [
        ("SiH6,20:00 RIH6,20:01 SiH6,10:00 RIH6,10:01", true),
        ("SiH6,20:00 SiH6,10:00 SiH6,11:00 SiH6,12:00", true),
        ("SiH6,10:00 RIH6,10:01 SiH6,20:00 RIH6,20:01", false),
        ("SiH6,10:00 SiH6,20:00 RIH6,10:01 RIH6,20:01", false),
        ("SiH6,20:00 SiH6,10:00 RIH6,20:01 RIH6,10:01", false),
    ] {
        let file =
            format!("symbol,time,date / {},2026-01-19", cells.replace(' ', ",2026-01-19 / "));
        assert_eq!(rows(&file, "").stderr.contains("--trade-dates"), is_doubted, "{cells}");
    }
}

#[test]
fn title_of_a_venue_gets_a_note_unless_it_is_an_order_book_of_the_exchange() {
    for (title, is_noted) in [
        ("МБ ФР: Т+ Акции и ДР", false),
        ("ПАО Московская Биржа", false),
        ("FORTS: Фьючерсы", false),
        ("МБ ФР: РПС: Акции", true),
        ("SPB: Акции", true),
        ("London Stock Exchange", true),
    ] {
        for cells in
            [format!("SBER,{title},"), format!("SBER,MOEX,{title}"), format!("SBER [{title}],,")]
        {
            let run = rows(&format!("symbol,class,exchange,time / {cells},2026-01-15 12:00"), "");
            let note = line(&run, "note: ").map(|note| note.contains(title));
            assert_eq!(
                (run.phases(), note),
                (vec!["trading"], is_noted.then_some(true)),
                "{cells}"
            );
        }
    }
}

#[test]
fn remedy_that_a_message_names_works() {
    for (symbol, remedy) in
        [("Si", "--mode RFUD"), ("GOLD", "--mode RFUD"), ("YNDX", "--mode TQBR")]
    {
        let file = format!("symbol,time / {symbol},2023-06-08 12:00");
        assert!(line(&rows(&file, ""), "line 2").unwrap().contains(remedy), "{symbol}");
        assert_eq!(rows(&file, remedy).phases(), ["trading"]);
    }
    rows("time / 2023-06-08 12:00", "--symbol Si").is_refused_with("--mode RFUD");
    rows("time / 2023-06-08 12:00", "--symbol SВЕR").is_refused_with("in Latin ones, as SBER");
}

/// The dollar and the euro were suspended from 2024-06-13.
#[test]
fn rows_of_idle_symbols_get_one_line_and_hide_no_advice() {
    let idle =
        "EURRUB_TOM,2024-06-20 12:00 / ".to_owned() + &"USDRUB_TOM,2024-06-20 12:00 / ".repeat(9);
    let run = rows(&format!("symbol,time / {idle}CNYRUB_TOM,2024-06-20 08:00"), "");
    assert!(
        line(&run, "symbols: ").unwrap().ends_with("USDRUB_TOM (9), EURRUB_TOM (1)"),
        "{run:?}"
    );
    assert!(line(&run, "note: ").unwrap().ends_with("--zone UTC"), "{run:?}");
}

/// `SiZ5` expired in December 2025, and TCSG became T in November 2024.
#[test]
fn idle_symbol_is_counted_once_whatever_sessions_it_is_given() {
    let file = "symbol,time / SiZ5,1768474920 / TCSG,1768474920 / TCSG/main,1768474920";
    let run = rows(file, "");
    assert_eq!((run.status, run.phases()), (0, vec!["not-listed"; 3]));
    assert!(line(&run, "symbols: ").unwrap().ends_with("TCSG (2), SiZ5 (1)"), "{run:?}");
}
