//! Each kind of warning, and the sound files beside it that give none.

use moex_schedule::{Edition, Mode, Schedule};
use time::macros::date;

use super::{HEADER, amendment, assert_warnings, day, lay, lay_sound, try_lay};

/// A Thursday, the Saturday after it, which has weekend sessions, and a Saturday that has none.
const ON: &str = "on = 2026-01-15";
const SESSION: &str = "on = 2026-01-17";
const NO_SESSION: &str = "on = 2026-01-10";

const TOM: &str = "instruments = 'CNYRUB_TOM'\nmodes = 'main'";
const SHARES: &str = "instruments = 'russian-share'\nmodes = 'main'";

/// The amendment with these keys gives just these warnings, at its own line.
#[track_caller]
fn warns(keys: &[&str], expected: &[&str]) {
    let expected: Vec<_> = expected.iter().map(|part| (4, *part)).collect();
    assert_warnings(&lay(&amendment(&keys.join("\n"))), "test.toml", &expected);
}

#[track_caller]
fn is_sound(keys: &[&str]) {
    lay_sound(&amendment(&keys.join("\n")));
}

#[test]
fn ordinary_notices_give_no_warning() {
    for market in ["fx", "russian-shares", "futures"] {
        for operation in [
            "halt = '11:00-12:15'",
            "closes-by = '15:00'",
            "opens = '10:30'",
            "suspended = true",
            "hours = 'closed'",
            "listed = false",
        ] {
            is_sound(&[ON, &format!("market = '{market}'"), operation]);
        }
    }
    is_sound(&[ON, TOM, "closes = '23:50'"]);
    is_sound(&[ON, TOM, "standing-instruction = '11:00'"]);
    is_sound(&[ON, "instruments = ['SBER', 'SiZ6', 'CNYRUB_TOD']", "halt = '11:00-12:15'"]);
    is_sound(&[
        ON,
        "currencies = ['CNY', 'TRY']\nendings = ['_TOM', '_TOD']",
        "closes-by = '15:00'",
    ]);
    is_sound(&[
        "on = 2021-06-08\nmarket = 'shares'\nmodes = ['main', 'odd-lots']\ncloses-by = '15:00'",
    ]);
    is_sound(&[SESSION, "market = 'russian-shares'\nhalt = '11:00-12:15'"]);
}

#[test]
fn an_amendment_that_matches_nothing_is_told_why() {
    let outside = "matches nothing: it has no day from 2019-10-21 to 2027-12-31; check its dates";
    for (keys, why) in [
        ("on = 2026-01-15\ncurrencies = 'XXX'", "matches nothing: no instrument meets all"),
        ("on = 2026-01-15\nendings = '_XXX'", "no instrument meets all"),
        ("on = 2026-01-15\nmarket = 'futures'\ninstruments = 'SBER'", "no instrument meets all"),
        ("on = 2028-01-01\nmarket = 'fx'", outside),
        ("on = 2019-10-20\nmarket = 'fx'", outside),
        ("from = 2025-11-28\nuntil = 'fx-2025'\nmarket = 'fx'", outside),
        ("on = 2026-01-15\ninstruments = 'YNDX'", "no day from 2020-08-24 to 2022-03-23"),
        ("on = 2026-01-15\ncurrencies = 'HKD'", "nothing that it selects is listed"),
        (
            "on = 2026-01-15\nmarket = 'futures'\nmodes = 'negotiated'",
            "a new row needs `listed = true`",
        ),
        // Other data could give this ending to a share, so the mode is no error.
        (
            "on = 2026-01-15\nendings = '_TOM'\nmodes = 'odd-lots'",
            "nothing that it selects is listed",
        ),
    ] {
        warns(&[keys, "suspended = true"], &[why]);
    }
}

#[test]
fn an_edition_read_as_printed_has_no_futures_to_amend() {
    let body = amendment(&format!("{ON}\nmarket = 'futures'\nsuspended = true"));
    let schedule = try_lay(Schedule::edition(Edition::Fx2025), &body).unwrap();
    assert_warnings(&schedule, "test.toml", &[(4, "does not cover the futures market")]);
}

#[test]
fn a_market_that_is_covered_for_one_day_is_covered() {
    let edition = "[[edition]]\nname = 'last'\nmarket = 'fx'\nfrom = 2027-12-31\n\
                   group = { instruments = 'CNYRUB_TOM', row = { modes = 'main', hours = '8:00-9:00' } }";
    let printed = lay_sound(edition).as_printed("last").unwrap();
    let schedule = try_lay(&printed, &amendment(&format!("{ON}\n{TOM}\nsuspended = true")));
    assert_warnings(
        &schedule.unwrap(),
        "test.toml",
        &[(4, "no day from 2027-12-31 to 2027-12-31")],
    );
}

#[test]
fn hours_for_days_that_are_all_shut_warn() {
    let shut = "a calendar shuts every one of its days; check its dates, or open the day";
    warns(&[SESSION, "market = 'fx'\ncloses-by = '15:00'"], &[shut]);
    warns(&["on = 2026-02-17\ninstruments = 'CNYRUB_TOD'\ncloses-by = '15:00'"], &[shut]);
    warns(&[NO_SESSION, SHARES, "halt = '11:00-12:00'"], &[shut]);
    warns(&[ON, SHARES, "weekend-session = true\nsuspended = true"], &[shut]);
    is_sound(&[SESSION, SHARES, "weekend-session = true\nsuspended = true"]);
    // Whether this day has a session is not known.
    is_sound(&["on = 2027-01-16", SHARES, "halt = '11:00-12:00'"]);
}

#[test]
fn regular_hours_for_a_weekend_point_to_weekend_session() {
    let weekend = "from = 2026-01-17\nto = 2026-01-18";
    warns(&[weekend, SHARES, "opens = '11:00'"], &["or add `weekend-session = true`"]);
    warns(&[SESSION, SHARES, "listed = true\nhours = '11:00-15:00'"], &["or add `weekend-session"]);
    is_sound(&[weekend, SHARES, "opens = '11:00'\nweekend-session = true"]);
}

#[test]
fn a_status_is_felt_on_a_day_that_is_shut() {
    is_sound(&[NO_SESSION, TOM, "suspended = true"]);
    is_sound(&[NO_SESSION, TOM, "listed = false"]);
    is_sound(&[
        NO_SESSION,
        "instruments = 'HKDRUB_TOM'\nmodes = 'main'\nlisted = true\nhours = '10:00-11:00'",
    ]);
}

#[test]
fn each_value_that_selects_nothing_is_named() {
    let stop = "suspended = true";
    warns(
        &[ON, "instruments = ['CNYRUB_TOM', 'HKDRUB_TOM']", stop],
        &["HKDRUB_TOM matches nothing: it is not listed"],
    );
    warns(
        &[ON, "instruments = ['CNYRUB_TOM', 'TRYRUB_TOM']\ncurrencies = 'CNY'", stop],
        &["TRYRUB_TOM matches nothing"],
    );
    warns(&[ON, "currencies = ['CNY', 'HKD']", stop], &["the currency HKD matches nothing"]);
    warns(&[ON, "endings = ['_TOM', '_TMO']", stop], &["the ending _TMO matches nothing"]);
    warns(
        &[ON, "market = 'fx'\nmodes = ['main', 'odd-lots']", stop],
        &["the mode odd-lots matches nothing"],
    );
}

#[test]
fn a_long_list_of_idle_values_is_cut_short() {
    let endings = |count| (0..count).map(|it| format!("'_X{it}',")).collect::<String>();
    let each = |it| format!("the ending _X{it} matches");
    let each: Vec<_> = (0..8).map(each).chain(["has 3 more that match".into()]).collect();
    let each: Vec<_> = each.iter().map(String::as_str).collect();
    warns(&[ON, &format!("endings = ['_TOM', {}]\nsuspended = true", endings(8))], &each[..8]);
    warns(&[ON, &format!("endings = ['_TOM', {}]\nsuspended = true", endings(11))], &each);
}

#[test]
fn rows_share_the_conditions_of_their_amendment() {
    let rows = "row = [{ currencies = 'CNY', closes-by = '15:00' }, { currencies = 'TRY', closes-by = '14:00' }]";
    is_sound(&[ON, "instruments = ['CNYRUB_TOM', 'TRYRUB_TOM']", rows]);
    let body = amendment(&format!(
        "{ON}\ninstruments = ['CNYRUB_TOM', 'TRYRUB_TOM', 'KZTRUB_TOM']\n{rows}"
    ));
    assert_warnings(&lay(&body), "test.toml", &[(8, "KZTRUB_TOM matches nothing")]);
}

#[test]
fn one_of_several_dates_or_rows_is_reported_at_its_own_line() {
    let dates =
        amendment(&format!("on = [\n2026-01-15,\n2026-01-17,\n]\n{TOM}\ncloses-by = '15:00'"));
    assert_warnings(&lay(&dates), "test.toml", &[(8, "a calendar shuts")]);
    let rows = "[[amendment.row]]\nopens = '11:00'\n[[amendment.row]]\ncloses-by = '22:00'";
    let rows = amendment(&format!("{ON}\n{TOM}\n{rows}"));
    assert_warnings(&lay(&rows), "test.toml", &[(11, "already close by 22:00")]);
}

#[test]
fn an_amendment_that_changes_nothing_is_told_why() {
    for (operation, why) in [
        ("closes-by = '19:00'", "changes nothing: its rows already close by 19:00"),
        ("suspended = false", "changes nothing: nothing that it selects is suspended"),
        ("halt = '19:00-20:00'", "changes nothing: its rows are closed or halted then"),
        ("opens = '10:00'", "changes nothing: its rows already are as it says"),
        ("closes = '19:00'", "already are as it says"),
        ("rows-of = 'fx-2025'", "already are as it says"),
    ] {
        warns(&[ON, TOM, operation], &[why]);
    }
    // The bundled data has a halt from 13:59 to 15:45.
    warns(&["on = 2024-02-13", SHARES, "halt = '14:00-15:00'"], &["closed or halted then"]);
    is_sound(&["on = 2024-02-13", SHARES, "halt = '14:00-16:00'"]);
}

#[test]
fn a_change_on_any_of_its_dates_or_rows_is_enough() {
    // USDRUB_TOM has an order book from 2026-02-16, and CNYRUB_TOD closes at 17:45.
    is_sound(&[
        "from = 2026-01-15\ninstruments = 'USDRUB_TOM'\nmodes = 'main'\ncloses-by = '18:00'",
    ]);
    is_sound(&[
        ON,
        "instruments = ['CNYRUB_TOD', 'CNYRUB_TOM', 'TRYRUB_TOD']\nmodes = 'main'\ncloses-by = '18:00'",
    ]);
}

#[test]
fn hours_for_a_suspended_row_say_that_it_stays_suspended() {
    // It was suspended on 2024-06-13.
    let hours = "instruments = 'HKDRUB_TOM'\nmodes = 'main'\nhours = '11:00-12:00'";
    let warning =
        "its rows are suspended on all its dates; to let them trade, add `suspended = false`";
    warns(&["on = 2024-06-13", hours], &[warning]);
    is_sound(&["on = 2024-06-13", hours, "suspended = false"]);
    is_sound(&["from = 2024-06-11\nto = 2024-06-13", hours]);
    warns(
        &["on = 2024-06-13\ninstruments = 'HKDRUB_TOM'\nsuspended = true"],
        &["already are as it says"],
    );
    let resumed = amendment("on = 2024-06-14\ninstruments = 'HKDRUB_TOM'\nsuspended = false");
    lay_sound(&(amendment(&format!("from = 2024-06-13\nto = 2024-06-14\n{hours}")) + &resumed));
    let before = lay(&(amendment(&format!("on = 2024-06-13\n{hours}")) + &resumed));
    assert_warnings(&before, "test.toml", &[(4, warning)]);
}

#[test]
fn a_row_that_is_left_with_no_trading_warns_unless_the_file_says_closed() {
    let one = "this amendment leaves CNYRUB_TOM in main with no trading; check its times";
    warns(&[ON, TOM, "closes-by = '9:55'"], &[one]);
    warns(&[ON, TOM, "closes = '9:00'"], &[one]);
    warns(&[ON, TOM, "hours = 'break 11:00-12:00'"], &["no trading; `hours` is the whole day"]);
    let two = "leaves 2 rows, among them CNYRUB_TOD in main, with no trading";
    warns(
        &[
            ON,
            "instruments = ['CNYRUB_TOD', 'CNYRUB_TOM', 'TRYRUB_TOD']\nmodes = 'main'\nopens = '18:00'",
        ],
        &[two],
    );
    is_sound(&[ON, TOM, "hours = 'closed'"]);

    let closed = amendment(&format!("{ON}\n{TOM}\nhours = 'closed'"));
    lay_sound(&(closed + &amendment(&format!("{ON}\nmarket = 'fx'\ncloses-by = '15:00'"))));
}

#[test]
fn a_row_with_weekend_sessions_counts_once() {
    let keys = "from = 2026-01-15\nto = 2026-01-17\ncloses-by = '6:00'";
    warns(&[keys, SHARES], &["leaves russian-share in main with no trading"]);
}

#[test]
fn one_close_for_rows_that_had_different_ones_warns_if_any_trades_later() {
    let both = "instruments = ['CNYRUB_TOD', 'CNYRUB_TOM']\nmodes = 'main'";
    let selected = "currencies = 'CNY'\nendings = ['RUB_TOD', 'RUB_TOM']\nmodes = 'main'";
    let later = "makes CNYRUB_TOD in main trade later, since it gives one close to rows that had";
    warns(&[ON, selected, "closes = '18:00'"], &[later]);
    warns(&[ON, selected, "hours = '10:00-19:00'"], &[later]);
    // The negotiated modes close at 23:50.
    warns(
        &[ON, "instruments = 'CNYRUB_TOM'\ncloses = '21:00'"],
        &["makes CNYRUB_TOM in main trade later"],
    );

    is_sound(&[ON, both, "closes = '18:00'"]);
    is_sound(&[ON, selected, "closes = '17:45'"]);
    is_sound(&[
        ON,
        "currencies = ['CNY', 'GLD']\nendings = 'RUB_TOM'\nmodes = 'main'\ncloses = '21:00'",
    ]);
    is_sound(&[
        "on = 2026-01-15\ncurrencies = 'CNY'\nendings = ['RUB_TOD', 'RUB_TOM']\nrows-of = 'fx-2024'",
    ]);
}

#[test]
fn a_close_that_changes_during_an_amendment_is_still_one_rows_own() {
    let short =
        amendment("on = 2026-01-16\ninstruments = 'GLDRUB_TOM'\nmodes = 'main'\ncloses = '15:00'");
    let keys =
        "from = 2026-01-15\nto = 2026-01-16\ncurrencies = ['CNY', 'GLD']\nendings = 'RUB_TOM'";
    lay_sound(&(short + &amendment(&format!("{keys}\nmodes = 'main'\ncloses = '21:00'"))));
}

#[test]
fn listing_by_a_condition_warns_of_the_rows_that_it_brings_back() {
    let list = "modes = 'main'\nlisted = true\nhours = '10:00-19:00'";
    let selected = "currencies = ['CNY', 'HKD']\nendings = 'RUB_TOM'";
    warns(
        &[ON, selected, list],
        &["this amendment newly lists HKDRUB_TOM in main; name the `instruments`"],
    );
    warns(
        &[ON, "currencies = 'HKD'\nendings = ['RUB_TOM', 'RUB_TOD']", list],
        &["newly lists 2 rows, among them HKDRUB_TOD in main; name"],
    );
    is_sound(&[ON, "instruments = 'HKDRUB_TOM'", list]);
    is_sound(&[ON, "instruments = 'HKDRUB_TOM'", list, "suspended = true"]);
}

#[test]
fn borrowed_rows_warn_of_what_the_other_edition_lacks() {
    let selected = "currencies = 'PLT'\nendings = 'RUB_TOM'\nmodes = 'main'";
    let named = "instruments = 'PLTRUB_TOM'\nmodes = 'main'";
    warns(
        &[ON, selected, "rows-of = 'fx-2019'"],
        &["delists PLTRUB_TOM in main which fx-2019 does not have"],
    );
    warns(&[ON, named, "rows-of = 'shares-2020'"], &["since shares-2020 is of the shares market"]);
    is_sound(&[ON, named, "rows-of = 'fx-2019'"]);
}

#[test]
fn resuming_a_whole_market_warns_of_rows_that_were_suspended_apart() {
    let stop = |rows| amendment(&format!("{ON}\n{rows}\nsuspended = true"));
    let resume = |rows| amendment(&format!("{ON}\n{rows}\nsuspended = false"));
    let market = "market = 'fx'";
    let schedule = lay(&(stop(TOM) + &stop(market) + &resume(market)));
    let warning = "reopens CNYRUB_TOM in main suspended for a reason of its own";
    assert_warnings(&schedule, "test.toml", &[(15, warning)]);
    assert_ne!(day(&schedule, "CNYRUB_TOM", Mode::Main, date!(2026 - 01 - 15)), "suspended");
    lay_sound(&(stop(market) + &resume(market)));
    lay_sound(&(stop(TOM) + &resume("currencies = 'CNY'")));
    lay_sound(&(stop(TOM) + &amendment(&format!("{ON}\n{market}\ncloses-by = '15:00'"))));
}

#[test]
fn a_short_calendar_gives_one_warning_with_every_gap() {
    let extended = "[[coverage]]\nmarket = 'fx'\nto = 2028-01-31\n";
    let schedule = lay(extended);
    for gap in [
        "business days",
        "fx trading days",
        "days without same-day settlement",
        "CNY settlement holidays",
        "UZS settlement holidays",
    ] {
        assert_warnings(&schedule, "test.toml", &[(4, &format!("the {gap} from 2028-01-01"))]);
    }
    let list = "[[trading-days]]\ncomplete = { from = 2028-01-01, to = 2028-01-30 }\ndays = []";
    let schedule = lay(&format!("{extended}{list}"));
    assert_warnings(&schedule, "test.toml", &[(4, "the fx trading days from 2028-01-31")]);
    let hours = |date| day(&schedule, "CNY_TOMSPT", Mode::Main, date);
    assert_eq!(hours(date!(2028 - 01 - 28)), "trading 10:00:00-19:00:00");
    assert_eq!(hours(date!(2028 - 01 - 31)), "not covered");
}

#[test]
fn a_missing_calendar_of_a_new_instrument_is_a_warning_about_the_whole_file() {
    let schedule = lay("[[instrument]]\nname = 'SAP-RM'\nhome-market = 'DE'");
    let [warning] = schedule.warnings() else { panic!("{:?}", schedule.warnings()) };
    assert_eq!((warning.file(), warning.line()), ("test.toml", None));
    assert!(
        warning.problem().ends_with("the DE home-market holidays from 2020-08-24"),
        "{warning}"
    );
    assert_eq!(day(&schedule, "SAP-RM", Mode::Main, date!(2021 - 06 - 08)), "not covered");
}

#[test]
fn editions_and_the_coverage_must_meet() {
    let early = lay("[[coverage]]\nmarket = 'fx'\nfrom = 2019-10-18");
    assert_warnings(&early, "test.toml", &[(4, "no fx edition is in force on 2019-10-18")]);
    assert_eq!(day(&early, "CNYRUB_TOM", Mode::Main, date!(2019 - 10 - 18)), "not covered");

    let late = lay("[[edition]]\nname = 'late'\nmarket = 'fx'\nfrom = 2028-01-01\n\
         group = { instruments = 'CNYRUB_TOM', row = { modes = 'main', hours = '8:00-9:00' } }");
    assert_warnings(
        &late,
        "test.toml",
        &[(4, "starts after the coverage, which ends on 2027-12-31")],
    );
    let printed = late.as_printed("late").unwrap();
    assert_eq!(day(&printed, "CNYRUB_TOM", Mode::Main, date!(2028 - 01 - 03)), "not covered");
}

#[test]
fn a_name_that_is_given_another_meaning_warns() {
    let alias = |alias| format!("name = 'NEW'\nclass = 'future'\naliases = '{alias}'");
    let pair = "currencies = ['CNY', 'RUB']\nsame-day = true";
    for (keys, line, problem) in [
        (alias("USD000UTSTOM"), 7, "USD000UTSTOM already stands for USDRUB_TOM"),
        (alias("AAPL-RM"), 7, "AAPL-RM is already known, as a foreign-share"),
        (format!("name = 'CNYRUB_TOM'\n{pair}"), 4, "already known, with other particulars"),
        ("name = 'CNYRUB_TOM'\nmarket = 'shares'".into(), 4, "with other particulars"),
        (format!("name = 'USDRUB0320'\n{pair}"), 4, "USDRUB0320 belongs to the family"),
    ] {
        assert_warnings(&lay(&format!("[[instrument]]\n{keys}")), "test.toml", &[(line, problem)]);
    }
    lay_sound("[[instrument]]\nname = 'SBER'\nclass = 'russian-share'\naliases = 'SBERBANK'");
}

#[test]
fn holidays_of_a_currency_that_has_none_warn() {
    let schedule = lay("[[settlement-holidays]]\ndates = 2026-01-15\ncurrencies = 'RUB'");
    assert_warnings(&schedule, "test.toml", &[(6, "RUB has no settlement calendar of its own")]);
    assert_ne!(day(&schedule, "CNYRUB_TOD", Mode::Main, date!(2026 - 01 - 15)), "closed");
}

#[test]
fn stacked_files_keep_their_warnings_in_order_and_each_once() {
    let idle = amendment(&format!("{ON}\n{TOM}\nsuspended = false"));
    let first = lay(&format!("{idle}[[coverage]]\nmarket = 'fx'\nto = 2028-01-01"));
    let second = first.with_overlay("a.toml", format!("{HEADER}{idle}")).unwrap();
    let third = second.with_overlay("sound.toml", HEADER).unwrap().as_printed("fx-2025").unwrap();
    let places: Vec<_> = third.warnings().iter().map(|it| (it.file(), it.line())).collect();
    assert_eq!(places, [("test.toml", Some(4)), ("test.toml", Some(10)), ("a.toml", Some(4))]);
    assert_eq!(Schedule::moex().warnings(), []);
}
