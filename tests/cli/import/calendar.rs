//! The calendars. The weekends of 2027 are not known until one is imported.

use moex_schedule::{Mode, Schedule};

use super::{
    Stack, Table, assert_notes, assert_phases, assert_unchanged_before, days_of_one_market, import,
    imported, moscow,
};

fn days_of_all_markets(rows: &[&str]) -> Table {
    let header = "tradedate;currency_workday;currency_trade_session_date;currency_reason;\
                  futures_workday;futures_trade_session_date;futures_reason;\
                  stock_workday;stock_trade_session_date;stock_reason";
    Table::new("off_days", header, rows)
}

#[test]
fn it_speaks_of_its_own_dates_and_market_only() {
    let days = days_of_one_market(&[
        "2027-01-07;1;;N",
        "2027-02-03;0;;H",
        "2027-02-04;1;2027-02-05;",
        "2027-02-06;1;;W",
        "2027-02-07;0;;W",
        "2027-02-13;1;2027-02-13;T",
        "2027-02-14;;;",
    ]);
    let (schedule, run) = imported(&days, "--market russian-shares");
    assert_phases(
        &schedule,
        "SBER 2027-01-07T21:00 trading
         SBER 2027-02-02T12:00 trading
         SBER 2027-02-03T12:00 closed
         SBER 2027-02-04T12:00 trading
         SBER 2027-02-04T21:00 closed
         SBER 2027-02-06T12:00 trading
         SBER 2027-02-06T21:00 closed
         SBER 2027-02-07T12:00 closed
         SBER 2027-02-13T21:00 trading
         SBER 2027-02-14T12:00 not-covered
         SBER 2027-01-30T12:00 not-covered
         IMOEXF 2027-02-03T12:00 trading
         IMOEXF 2027-02-06T12:00 not-covered
         CNYRUB_TOM 2027-02-03T12:00 trading",
    );
    assert_unchanged_before(&schedule, "2027-01-07T00:00", &["SBER", "IMOEXF"]);
    assert_notes(&run, "days of russian-shares: 2 regular, 2 with a weekend session, 2 closed");
}

#[test]
fn calendar_of_all_markets_leaves_currencies_out() {
    let days = days_of_all_markets(&[
        "2027-02-03;0;;H;0;;H;1;;N",
        "2027-02-06;1;2027-02-08;W;0;;H;1;2027-02-08;W",
    ]);
    assert_phases(
        &imported(&days, "").0,
        "IMOEXF 2027-02-03T12:00 closed
         IMOEXF 2027-02-06T12:00 closed
         SBER 2027-02-03T12:00 trading
         SBER 2027-02-06T12:00 trading
         CNYRUB_TOM 2027-02-03T12:00 trading
         CNYRUB_TOM 2027-02-06T12:00 closed",
    );
    assert_phases(
        &imported(&days, "--market futures").0,
        "IMOEXF 2027-02-03T12:00 closed \n SBER 2027-02-06T12:00 not-covered",
    );
}

#[test]
fn what_we_already_know_changes_nothing_and_gives_no_warning() {
    let days = days_of_all_markets(&[
        "2025-11-01;1;;T;1;;T;1;;T",
        "2026-01-01;0;;H;0;;H;0;;H",
        "2026-11-04;0;;H;1;2026-11-05;W;1;2026-11-05;W",
        "2026-11-28;0;;H;0;;H;0;;H",
        "2026-12-21;1;;N;1;;N;1;;N",
        "2026-12-26;0;;H;1;2026-12-28;W;1;2026-12-28;W",
    ]);
    let symbols = ["SBER", "IMOEXF", "USDRUBF", "CNYRUB_TOM"];
    assert_unchanged_before(&imported(&days, "").0, "2028-01-01T00:00", &symbols);
}

#[test]
fn later_calendar_wins_on_the_dates_that_both_give() {
    let mut stack = Stack::default();
    let mut add = |rows: &[&str]| stack.add(&days_of_one_market(rows), "--market futures");
    add(&[
        "2027-02-06;1;;W",
        "2027-02-07;1;;W",
        "2027-02-13;1;;T",
        "2027-02-14;0;;H",
        "2027-02-17;0;;H",
    ]);
    add(&["2027-02-06;0;;H", "2027-02-13;1;;W", "2027-02-14;1;;W", "2027-02-17;1;;N"]);
    let schedule = stack.load();
    assert_phases(
        &schedule,
        "IMOEXF 2027-02-06T12:00 closed
         IMOEXF 2027-02-07T12:00 trading
         IMOEXF 2027-02-13T21:00 closed
         IMOEXF 2027-02-14T12:00 trading
         IMOEXF 2027-02-17T21:00 trading",
    );
    let future = Schedule::moex().instrument("IMOEXF").unwrap();
    let booked = schedule.trade_date_at(future, Mode::Main, moscow("2027-02-13T12:00"));
    assert_eq!(booked.unwrap(), Some(moscow("2027-02-15T00:00").date()));
}

#[test]
fn days_past_our_coverage_are_counted() {
    let days = days_of_one_market(&["2028-01-07;0;;H", "2028-01-15;1;;W"]);
    assert_notes(&imported(&days, "--market futures").1, "extends its [[coverage]]: 2");
}

#[test]
fn market_must_be_known_and_ours() {
    let days = days_of_one_market(&["2027-02-03;0;;H"]).csv();
    import(&days, "").is_refused_with("does not say which market");
    import(&days, "--market fx").is_refused_with("no other is imported");
    import(&days, "--market shares").is_refused_with("write russian-shares");
    import(&days, "--market futures --complete").is_refused_with("--complete is for lists");
    let unknown = days_of_all_markets(&["2027-02-03;0;;H;;;;;;"]).csv();
    import(unknown, "").is_refused_with("nothing for Russian shares or futures");
}
