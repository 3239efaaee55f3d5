//! Where two statements about a life meet: the dates on which one gives way, and which is cited.

use moex_schedule::{Evidence, Mode, Schedule};

use super::{lay, life};
use crate::{
    lives::assert_phases_in,
    moscow::{at, date},
};

fn facts(schedule: &Schedule, symbol: &str, day: &str) -> Vec<String> {
    let day = schedule.day(schedule.instrument(symbol).unwrap(), Mode::Main, date(day)).unwrap();
    day.explanation().facts().map(|fact| fact.to_string()).collect()
}

fn successor(schedule: &Schedule, symbol: &str, day: &str) -> Option<String> {
    let name = |fact: &String| Some(fact.strip_prefix("it goes on under another ticker, ")?.into());
    facts(schedule, symbol, day).iter().find_map(name)
}

fn renaming(former: &str, keys: &str) -> String {
    life(&format!(
        "symbols = 'NEWCO'\nclass = 'russian-share'\nfirst = 2026-12-22\nformerly = '{former}'\n{keys}"
    ))
}

#[test]
fn old_ticker_names_its_successor_only_after_its_own_last_day() {
    let moex = Schedule::moex();
    assert_eq!(successor(moex, "TCSG", "2025-01-15").unwrap(), "T");
    // YDEX was listed on 2024-07-08, and YNDX until the day after.
    assert_eq!(successor(moex, "YNDX@TQBR", "2024-07-09"), None);
    assert_eq!(successor(moex, "YNDX@TQBR", "2024-07-10").unwrap(), "YDEX");

    assert_eq!(successor(&lay(&renaming("SBER", "")), "SBER", "2027-01-12"), None);
    let never_listed = life("symbols = 'SBER'\nlisted = false") + &renaming("SBER", "");
    assert_eq!(successor(&lay(&never_listed), "SBER", "2027-01-12"), None);
}

#[test]
fn undated_fact_of_a_new_ticker_holds_from_its_first_day() {
    assert_phases_in(
        &lay(&renaming("SBER", "evening = false")),
        "NEWCO",
        &[("2026-12-21 21:00", "trading"), ("2026-12-22 21:00", "closed")],
    );
}

#[test]
fn delisted_share_keeps_its_first_reason_under_a_complete_list() {
    let schedule = lay(&life("market = 'russian-shares'\nlisted = 'no from 2026-12-21'"));
    assert_eq!(facts(&schedule, "POLY", "2026-12-22"), ["delisted: its last day was 2024-10-14"]);
}

#[test]
fn entries_that_touch_are_told_as_one() {
    let schedule = lay(&life("symbols = 'SBER'\nsuspended = ['on 2026-12-21', 'on 2026-12-22']"));
    assert_eq!(facts(&schedule, "SBER", "2026-12-22"), ["suspended from 2026-12-21 to 2026-12-22"]);
}

#[test]
fn last_day_does_not_list_what_was_never_listed() {
    let lives =
        life("symbols = 'SBER'\nlisted = false") + &life("symbols = 'SBER'\nlast = 2026-12-22");
    assert_phases_in(&lay(&lives), "SBER", &[("2026-12-21 12:00", "not-listed")]);
}

#[test]
fn one_file_may_end_the_contracts_of_two_decades() {
    let ends = life("symbols = 'Si-3.20'\nlast = 2020-03-10")
        + &life("symbols = 'Si-3.30'\nlast = 2030-03-12");
    let schedule = lay(&ends);
    let timeline = schedule.timeline("SiH0".parse().unwrap(), Mode::Main);
    let last_day = |now| timeline.last_trade(at(now)).unwrap().at().date();
    assert_eq!(last_day("2020-01-15 12:00"), date("2020-03-10"));
    assert_eq!(last_day("2027-12-15 12:00"), date("2030-03-12"));
}

#[test]
fn undated_fact_of_a_contract_leaves_the_decade_before_alone() {
    let schedule = lay(&life("symbols = 'Si-12.29'\nsuspended = true"));
    assert_phases_in(
        &schedule,
        "SiZ9",
        &[("2019-12-10 12:00", "trading"), ("2027-12-15 12:00", "suspended")],
    );
}

#[test]
fn listing_of_a_short_code_counts_in_its_own_decade_and_not_past_its_last_day() {
    let listed = |from| lay(&life(&format!("symbols = 'SiZ9'\nlisted = 'from {from}'")));
    assert_phases_in(
        &listed("2019-11-01"),
        "SiZ9",
        &[("2019-12-20 12:00", "not-listed"), ("2026-12-21 12:00", "not-listed")],
    );
    assert_phases_in(&listed("2026-12-21"), "SiZ9", &[("2026-12-21 12:00", "trading")]);
}

#[test]
fn rule_is_projected_only_after_the_last_confirmed_day() {
    // The hours of futures are confirmed to 2026-09-15, which is a third Tuesday.
    for (rule, grade) in [("tue 3", Evidence::Inferred), ("tue 3 +1", Evidence::Projected)] {
        let schedule = lay(&format!(
            "[underlyings.future]\nQQ = 'QQQQ'\n[[family]]\nname = 'Q'\ncodes = 'QQ'\nrule = '{rule}'"
        ));
        let timeline = schedule.timeline(schedule.instrument("QQU6").unwrap(), Mode::Main);
        assert_eq!(timeline.last_trade(at("2026-09-01 12:00")).unwrap().evidence(), grade);
    }
}

#[test]
fn contract_that_ends_after_the_coverage_has_a_last_trade_unless_it_is_left_out() {
    let last = |schedule: &Schedule, symbol| {
        let timeline = schedule.timeline(schedule.instrument(symbol).unwrap(), Mode::Main);
        timeline.last_trade(at("2027-06-01 12:00")).map(|last| last.at())
    };
    // The third Thursday. It cannot be listed before July 2028.
    assert_eq!(last(Schedule::moex(), "Si-12.30"), Some(at("2030-12-19 19:00")));
    let complete = lay(&life("market = 'futures'\nlisted = 'no from 2026-12-21'"));
    assert_eq!(last(&complete, "SiH8"), None);

    let late = lay(&life("symbols = 'SiH8'\nlast = 2028-03-15\nends = '21:00'"));
    assert_eq!(last(&late, "SiH8"), Some(at("2028-03-15 21:00")));
    assert_eq!(last(&late, "SiH8/main"), Some(at("2028-03-15 19:00")));
}

#[test]
fn family_may_hold_one_month_alone() {
    let schedule =
        lay("[underlyings.future]\nQZ = 'QUARTZ'\n[[family]]\nname = 'Q'\ncodes = 'QZ'\n\
                        from = '2027-03'\nto = '2027-03'\nrule = 'mon 1'");
    assert_phases_in(&schedule, "QZH7", &[("2027-03-02 12:00", "not-listed")]);
    assert_phases_in(&schedule, "QZJ7", &[("2027-04-06 12:00", "trading")]);
}

#[test]
fn class_in_a_life_leaves_a_known_contract_in_its_own() {
    let schedule = lay(&life("symbols = 'Si-3.26'\nclass = 'future'\nsuspended = 'on 2026-01-15'"));
    // Other futures had a session on that Saturday, and currency futures had none.
    let phases = [("2026-01-15 12:00", "suspended"), ("2026-01-17 12:00", "closed")];
    assert_phases_in(&schedule, "SiH6", &phases);
}

#[test]
fn life_reaches_a_declared_share_through_its_alias() {
    let declared =
        "[[instrument]]\nname = 'NEWCO'\nclass = 'russian-share'\naliases = 'NEWALIAS'\n";
    let schedule = lay(&(declared.to_owned() + &life("symbols = 'NEWALIAS'\nsuspended = true")));
    assert_phases_in(&schedule, "NEWCO", &[("2026-12-22 12:00", "suspended")]);
}

#[test]
fn date_of_confirmation_carries_forward_only_a_listing() {
    let keys = "symbols = 'SBER'\nlisted = 'no from 2026-12-21'\nconfirmed-through = 2026-12-21";
    assert_phases_in(&lay(&life(keys)), "SBER", &[("2026-12-22 12:00", "not-listed")]);
}

#[test]
fn first_day_of_a_contract_holds_in_its_own_decade() {
    let keys = "symbols = 'SiZ9'\nfirst = 2027-09-01\nconfirmed-through = 2027-09-02";
    let schedule = lay(&life(keys));
    assert_phases_in(
        &schedule,
        "SiZ9",
        &[("2019-12-10 12:00", "trading"), ("2027-08-31 12:00", "not-listed")],
    );
    assert_eq!(facts(&schedule, "SiZ9", "2027-09-02")[0], "listed from 2027-09-01");
    assert_eq!(facts(&schedule, "SiZ9", "2027-09-03")[0], "listed when last seen, on 2027-09-02");
}
