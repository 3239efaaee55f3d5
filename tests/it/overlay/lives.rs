//! An overlay that states a life, and how it stands to the bundled lives and to amendments.

use moex_schedule::{Evidence, Market, Mode, Schedule};

use super::{amendment, lay, lay_sound, life, try_lay};
use crate::{
    lives::{assert_phases_in, listings::listed, phase},
    moscow::{at, date},
};

#[test]
fn life_introduces_a_ticker() {
    let early = "NEWCO@TQBR".parse().unwrap();
    let schedule = lay_sound(&life(
        "symbols = 'NEWCO'\nclass = 'russian-share'\nfirst = 2026-12-22\nlast = 2027-06-08\n\
         morning = false\nevening = ['no', 'yes from 2026-12-23']",
    ));
    for symbol in ["NEWCO", "newco", "NEWCO@TQBR", "MOEX:NEWCO"] {
        assert_phases_in(
            &schedule,
            symbol,
            &[
                ("2026-12-21 12:00", "not-listed"),
                ("2026-12-22 08:00", "closed"),
                ("2026-12-22 12:00", "trading"),
                ("2026-12-22 21:00", "closed"),
                ("2026-12-23 21:00", "trading"),
                ("2027-06-09 12:00", "not-listed"),
            ],
        );
    }
    assert_eq!(
        schedule.phase_at(early, Mode::Main, at("2026-12-21 12:00")).unwrap().as_str(),
        "not-listed"
    );
    let is_listed =
        |day| listed(&schedule, Market::RussianShares, date(day)).contains(&"NEWCO".into());
    assert_eq!(["2026-12-21", "2026-12-22"].map(is_listed), [false, true]);
}

#[test]
fn life_changes_only_what_it_states() {
    let schedule = lay_sound(&life("symbols = 'OGKB'\nevening = 'no from 2026-12-22'"));
    assert_phases_in(
        &schedule,
        "OGKB",
        &[
            ("2022-03-24 12:00", "suspended"),
            ("2023-03-07 21:00", "closed"),
            ("2026-12-21 21:00", "trading"),
            ("2026-12-22 08:00", "trading"),
            ("2026-12-22 21:00", "closed"),
        ],
    );
    for other in ["OGKB/main+evening", "SBER", "russian-share"] {
        assert_phases_in(&schedule, other, &[("2026-12-22 21:00", "trading")]);
    }
}

#[test]
fn later_entries_tables_and_files_paint_over_earlier_ones() {
    let suspended = |entries| life(&format!("symbols = 'SBER'\nsuspended = {entries}"));
    let first = lay(&(suspended("['from 2026-12-14 to 2026-12-18', 'no on 2026-12-15']")
        + &suspended("'no on 2026-12-16'")));
    let second = try_lay(&first, &suspended("'no from 2026-12-18'")).unwrap();
    let week = |schedule: &Schedule| {
        [14, 15, 16, 17, 18]
            .map(|day| phase(schedule, "SBER", &format!("2026-12-{day} 12:00")) == "suspended")
    };
    assert_eq!(week(&first), [true, false, false, true, true]);
    assert_eq!(week(&second), [true, false, false, true, false]);
}

#[test]
fn life_of_a_market_reaches_every_symbol_known_or_not() {
    let schedule = lay_sound(&life("market = 'russian-shares'\nweekend = 'no from 2027-01-01'"));
    for symbol in ["SBER", "LQDT", "NEWCO@TQBR"] {
        assert_phases_in(&schedule, symbol, &[("2027-01-16 12:00", "closed")]);
    }
    for symbol in ["SBER/main+weekend", "SiH7"] {
        assert_phases_in(&schedule, symbol, &[("2027-01-16 12:00", "not covered")]);
    }
}

#[test]
fn symbol_that_a_complete_list_leaves_out_has_no_last_trade() {
    let schedule = lay_sound(
        &(life("market = 'futures'\nlisted = 'no from 2026-12-21'")
            + &life("market = 'russian-shares'\nlisted = 'no from 2026-12-21'")
            + &life("symbols = 'GAZP'\nlast = 2026-12-15")),
    );
    let last_day = |symbol: &str| {
        let timeline = schedule.timeline(symbol.parse().unwrap(), Mode::Main);
        timeline.last_trade(at("2026-12-01 12:00")).map(|last| last.at().date())
    };
    for symbol in ["SiF7", "SBER", "NEWCO@TQBR"] {
        assert_phases_in(&schedule, symbol, &[("2026-12-21 12:00", "not-listed")]);
        assert_eq!(last_day(symbol), None, "{symbol}");
    }
    assert_eq!(last_day("SiZ6"), Some(date("2026-12-17")));
    assert_eq!(last_day("GAZP"), Some(date("2026-12-15")));
}

#[test]
fn life_moves_the_last_day_of_a_contract_either_way() {
    let schedule = lay_sound(
        &(life("symbols = 'SiH7'\nlast = 2027-03-10\nends = '15:30'")
            + &life("symbols = 'RTS-3.27'\nlast = 2027-04-02")),
    );
    assert_phases_in(
        &schedule,
        "Si-3.27",
        &[
            ("2027-03-10 15:29:59", "trading"),
            ("2027-03-10 15:30", "closed"),
            ("2027-03-11 12:00", "not-listed"),
        ],
    );
    assert_phases_in(
        &schedule,
        "RIH7",
        &[
            ("2027-03-18 21:00", "trading"),
            ("2027-04-02 18:59:59", "trading"),
            ("2027-04-02 19:00", "closed"),
            ("2027-04-05 12:00", "not-listed"),
        ],
    );
    let timeline = schedule.timeline("SiH7".parse().unwrap(), Mode::Main);
    let last = timeline.last_trade(at("2026-12-24 12:00")).unwrap();
    assert_eq!((last.at(), last.evidence()), (at("2027-03-10 15:30"), Evidence::Announced));
}

#[test]
fn life_that_lists_a_symbol_beats_its_bundled_end() {
    let schedule =
        lay_sound(&life("symbols = ['POLY', 'SiZ6']\nlisted = 'from 2026-12-21 to 2026-12-22'"));
    for symbol in ["POLY", "SiZ6"] {
        assert_phases_in(
            &schedule,
            symbol,
            &[
                ("2026-12-18 12:00", "not-listed"),
                ("2026-12-22 12:00", "trading"),
                ("2026-12-23 12:00", "not-listed"),
            ],
        );
    }
}

#[test]
fn family_gives_a_rule_to_later_contracts() {
    let schedule = lay_sound(
        "[[family]]\nname = 'cocoa'\ncodes = 'CC'\nfrom = '2027-07'\nrule = 'fri -1'\nends = '14:00'\nmonths-ahead = 6",
    );
    assert_phases_in(
        &schedule,
        "CCU7",
        &[
            ("2027-02-26 12:00", "not-listed"),
            ("2027-03-01 12:00", "trading"),
            ("2027-09-24 14:00", "closed"),
            ("2027-09-27 12:00", "not-listed"),
        ],
    );
    assert_phases_in(&schedule, "CCM7", &[("2027-06-30 21:00", "trading")]);
}

#[test]
fn rule_that_counts_regular_days_follows_an_overlaid_calendar() {
    let schedule = lay_sound("[[trading-days]]\ndays = { date = 2027-09-01, futures = 'closed' }");
    assert_phases_in(Schedule::moex(), "BRU7", &[("2027-09-02 12:00", "not-listed")]);
    assert_phases_in(
        &schedule,
        "BRU7",
        &[("2027-09-02 12:00", "trading"), ("2027-09-03 12:00", "not-listed")],
    );
}

#[test]
fn fact_of_an_overlay_cites_it_with_its_grade() {
    let schedule = lay_sound(&life(
        "symbols = 'SBER'\nsuspended = ['on 2026-01-14', 'on 2026-01-15 (projected)']",
    ));
    for (day, grade) in [("2026-01-14", Evidence::Announced), ("2026-01-15", Evidence::Projected)] {
        let why =
            schedule.day("SBER".parse().unwrap(), Mode::Main, date(day)).unwrap().explanation();
        let cited = why.facts().find(|fact| fact.citation() == Some("a test"));
        assert_eq!(cited.map(|fact| fact.evidence()), Some(grade), "{why}");
    }
}

#[test]
fn amendment_of_one_symbol_starts_from_its_own_days() {
    let schedule = lay_sound(&amendment(
        "instruments = ['OGKB', 'GMKN', 'POLY']\non = [2023-03-07, 2024-04-03, 2026-01-15]\nhalt = '11:00-12:00'",
    ));
    assert_phases_in(
        &schedule,
        "OGKB",
        &[("2023-03-07 11:30", "suspended"), ("2023-03-07 21:00", "closed")],
    );
    assert_phases_in(&schedule, "GMKN", &[("2024-04-03 15:00", "suspended")]);
    assert_phases_in(&schedule, "POLY", &[("2026-01-15 15:00", "not-listed")]);
}

#[test]
fn amendment_of_a_class_or_a_market_reaches_all_its_symbols_but_revives_none() {
    for rows in ["market = 'russian-shares'", "instruments = 'russian-share'"] {
        let schedule = lay(&amendment(&format!(
            "{rows}\nmodes = 'main'\non = [2024-04-03, 2026-01-15]\n\
             listed = true\nsuspended = false\nhours = '11:00-12:00'"
        )));
        for symbol in ["SBER", "T", "OGKB/main", "NEWCO@TQBR"] {
            assert_phases_in(
                &schedule,
                symbol,
                &[("2024-04-03 11:30", "trading"), ("2024-04-03 15:00", "closed")],
            );
        }
        assert_phases_in(&schedule, "GMKN", &[("2024-04-03 11:30", "suspended")]);
        assert_phases_in(&schedule, "POLY", &[("2026-01-15 11:30", "not-listed")]);
    }
    let schedule = lay(&amendment("market = 'futures'\non = 2026-12-17\ncloses = '23:55'"));
    assert_phases_in(&schedule, "SiH7", &[("2026-12-17 23:52", "trading")]);
    assert_phases_in(&schedule, "SiZ6", &[("2026-12-17 23:52", "closed")]);
}

#[test]
fn amendment_that_resumes_a_symbol_beats_the_bundled_life_and_earlier_files_but_not_its_own_file() {
    let resumes = |day| amendment(&format!("instruments = 'GMKN'\non = {day}\nsuspended = false"));
    assert_phases_in(
        &lay_sound(&resumes("2024-04-03")),
        "GMKN",
        &[("2024-04-03 12:00", "trading"), ("2024-04-04 12:00", "suspended")],
    );
    let (stops, resumes) =
        (life("symbols = 'GMKN'\nsuspended = 'on 2026-01-15'"), resumes("2026-01-15"));
    let found = |schedule: Schedule| phase(&schedule, "GMKN", "2026-01-15 12:00");
    assert_eq!(found(try_lay(&lay(&stops), &resumes).unwrap()), "trading");
    assert_eq!(found(try_lay(&lay(&resumes), &stops).unwrap()), "suspended");
    assert_eq!(found(lay(&format!("{stops}{resumes}"))), "suspended");
}

#[test]
fn row_that_an_amendment_stops_is_not_revived_by_a_later_life() {
    for (stop, undo, stopped) in [
        ("suspended = true", "suspended = 'no on 2026-01-15'", "suspended"),
        ("listed = false", "listed = 'on 2026-01-15'", "not-listed"),
    ] {
        let first =
            lay_sound(&amendment(&format!("instruments = 'SBER'\nfrom = 2026-01-14\n{stop}")));
        let second = try_lay(&first, &life(&format!("symbols = 'SBER'\n{undo}"))).unwrap();
        assert_phases_in(
            &second,
            "SBER",
            &[("2026-01-13 12:00", "trading"), ("2026-01-15 12:00", stopped)],
        );
    }
}

#[test]
fn amendment_that_delists_a_share_takes_it_off_the_listing() {
    let schedule = lay_sound(&amendment("instruments = 'AFLT'\nfrom = 2026-06-01\nlisted = false"));
    let is_listed =
        |day| listed(&schedule, Market::RussianShares, date(day)).contains(&"AFLT".into());
    assert_eq!(["2026-05-29", "2026-06-01"].map(is_listed), [true, false]);
}

#[test]
fn board_picks_the_russian_share_of_an_international_ticker() {
    let schedule =
        lay_sound(&amendment("instruments = 'YNDX@TQBR'\non = 2023-06-08\nsuspended = true"));
    for symbol in ["YNDX@TQBR", "YNDX/main"] {
        assert_phases_in(
            &schedule,
            symbol,
            &[("2023-06-08 12:00", "suspended"), ("2023-06-09 12:00", "trading")],
        );
    }
    assert_phases_in(&schedule, "YNDX", &[("2023-06-08 12:00", "not covered")]);
}

#[test]
fn declared_instrument_has_no_facts_of_its_namesake() {
    let schedule = lay("[[instrument]]\nname = 'POLY'\nclass = 'russian-share'");
    let day = schedule.day(schedule.instrument("POLY").unwrap(), Mode::Main, date("2026-01-15"));
    let why = day.unwrap().explanation();
    assert!(why.assumes_admission() && !why.to_string().contains("2024-10-14"), "{why}");
}

#[test]
fn later_last_day_lists_a_delisted_share_until_then() {
    let schedule = lay_sound(&life("symbols = 'TCSG'\nlast = 2024-12-03"));
    assert_phases_in(
        &schedule,
        "TCSG",
        &[("2024-12-03 12:00", "trading"), ("2024-12-04 12:00", "not-listed")],
    );
}

#[test]
fn life_paints_over_the_days_that_a_share_has_from_its_former_ticker() {
    let schedule = lay_sound(&life("symbols = 'T'\nsuspended = 'on 2024-04-02'"));
    assert_phases_in(
        &schedule,
        "T",
        &[("2024-04-02 12:00", "suspended"), ("2024-04-03 12:00", "trading")],
    );
}

#[test]
fn contract_that_is_named_with_its_year_leaves_the_next_decade_alone() {
    let by_amendment = amendment("instruments = 'Si-12.19'\nfrom = 2019-12-10\nlisted = false");
    for body in [by_amendment, life("symbols = 'Si-12.19'\nlisted = 'no from 2019-12-10'")] {
        let schedule = lay(&body);
        assert_phases_in(
            &schedule,
            "SiZ9",
            &[("2019-12-10 12:00", "not-listed"), ("2027-07-01 12:00", "trading")],
        );
        assert_phases_in(&schedule, "Si-12.29", &[("2027-07-01 12:00", "trading")]);
    }
}

#[test]
fn underlying_of_an_overlay_joins_its_short_and_long_codes() {
    let early = "QQQQ-3.27@RFUD".parse().unwrap();
    let schedule = lay_sound(
        "[underlyings.currency-future]\nQQ = 'QQQQ'\n\
         [[family]]\nname = 'new'\ncodes = 'QQ'\nrule = 'thu 3'\nends = '14:00'\nmonths-ahead = 18\n\
         [[life]]\nsymbols = 'QQH7'\nsuspended = 'on 2027-03-10'",
    );
    for symbol in ["QQH7", "QQQQ-3.27", "QQH7@RFUD", "QQH7_2027", "QQQQ-3.27/main+weekend"] {
        assert_phases_in(
            &schedule,
            symbol,
            &[
                // Currency futures had no weekend session then.
                ("2026-01-24 12:00", "closed"),
                ("2027-03-10 12:00", "suspended"),
                ("2027-03-18 13:59:59", "trading"),
                ("2027-03-18 14:00", "closed"),
                ("2027-03-19 12:00", "not-listed"),
            ],
        );
    }
    assert_eq!(
        schedule.phase_at(early, Mode::Main, at("2027-03-10 12:00")).unwrap().as_str(),
        "suspended"
    );
}

#[test]
fn close_that_an_amendment_gives_a_contract_holds_on_its_last_day() {
    for (keys, end) in [
        ("closes = '19:00'", "19:00"),
        ("modes = 'main'\nhours = '10:00-23:00'", "23:00"),
        ("closes-by = '19:00'", "14:00"),
        ("opens = '10:00'", "14:00"),
    ] {
        let schedule = lay(&amendment(&format!("instruments = 'CRZ6'\nfrom = 2026-12-17\n{keys}")));
        for symbol in ["CRZ6", "CNY-12.26/main+evening"] {
            let timeline = schedule.timeline(symbol.parse().unwrap(), Mode::Main);
            let last = timeline.last_trade(at("2026-12-01 12:00")).map(|last| last.at());
            assert_eq!(last, Some(at(&format!("2026-12-17 {end}"))), "{symbol} {keys}");
            assert_phases_in(&schedule, symbol, &[("2026-12-18 12:00", "not-listed")]);
        }
    }
}
