//! An overlay outlives the data under it: what a stored file keeps when a release adds more.

use moex_schedule::{Market, Mode, Schedule};
use time::{Date, macros::date};

use super::{amendment, day, lay, lay_sound, try_lay};

const DAY: Date = date!(2021 - 06 - 08);

fn main(schedule: &Schedule, symbol: &str, date: Date) -> String {
    day(schedule, symbol, Mode::Main, date)
}

fn with_rows(name: &str, keys: &str) -> String {
    let rows =
        format!("instruments = '{name}'\nmodes = 'main'\nlisted = true\nhours = '11:00-12:00'");
    format!(
        "[[instrument]]\nname = '{name}'\n{keys}\n{}",
        amendment(&format!("from = {DAY}\n{rows}"))
    )
}

/// A ticker, a contract in both forms, a perpetual and two classes, none of which the first release knew.
const TAKEN: [&str; 7] = ["SBER", "T", "SiZ6", "Si-12.26", "CNYRUBF", "future", "russian-share"];

#[test]
fn a_files_own_declaration_wins_over_a_bundled_name() {
    let kinds = [
        ("market = 'shares'", Market::Shares),
        ("currencies = 'CNY'\nsame-day = false", Market::Fx),
    ];
    for (keys, market) in kinds {
        let schedule = lay(&TAKEN.map(|name| with_rows(name, keys)).concat());
        assert_eq!(schedule.warnings().len(), TAKEN.len(), "{:#?}", schedule.warnings());
        for name in TAKEN {
            assert_eq!(
                schedule.market_of(schedule.instrument(name).unwrap()),
                Some(market),
                "{name}"
            );
            assert_eq!(main(&schedule, name, DAY), "trading 11:00:00-12:00:00", "{name}");
            assert_eq!(main(&schedule, name, date!(2021 - 06 - 07)), "not-listed", "{name}");
        }
        for other in ["GAZP", "SiH7", "RIZ6", "ABCD@TQBR"] {
            assert_eq!(main(&schedule, other, DAY), main(Schedule::moex(), other, DAY), "{other}");
        }
    }
}

#[test]
fn a_files_own_alias_wins_over_a_bundled_name() {
    let schedule = lay(&with_rows("MINE", &format!("market = 'shares'\naliases = {TAKEN:?}")));
    for alias in TAKEN {
        assert_eq!(schedule.instrument(alias), schedule.instrument("MINE"), "{alias}");
    }
    assert_eq!(main(&schedule, "SBER@TQBR", DAY), "trading 11:00:00-12:00:00");
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_overlay_name_still_reads_as_the_files_instrument() {
    use moex_schedule::Instrument;

    let schedule = lay(&TAKEN.map(|name| with_rows(name, "market = 'shares'")).concat());
    for name in TAKEN {
        // As the first release wrote it.
        let stored = format!("\"overlay:{}\"", name.to_uppercase());
        let read: Instrument = serde_json::from_str(&stored).unwrap();
        assert_eq!(Ok(read), schedule.instrument(name), "{name}");
        let written = serde_json::to_string(&read).unwrap();
        assert_eq!(serde_json::from_str::<Instrument>(&written).unwrap(), read, "{written}");
    }
}

#[test]
fn a_class_that_moves_to_another_market_leaves_its_tickers_behind() {
    let schedule = lay(&with_rows("foreign-share", "currencies = 'CNY'\nsame-day = false"));
    assert_eq!(main(&schedule, "AAPL-RM", DAY), main(Schedule::moex(), "AAPL-RM", DAY));
}

#[test]
fn a_files_own_class_stays_one_when_its_name_becomes_a_ticker() {
    let member = "[[instrument]]\nname = 'MEMBER'\nclass = 'SBER'";
    let schedule = lay(&(with_rows("SBER", "market = 'russian-shares'") + member));
    assert_eq!(main(&schedule, "MEMBER", DAY), "trading 11:00:00-12:00:00");
}

#[test]
fn a_share_takes_its_home_market_from_its_own_class_and_not_from_a_namesake() {
    let later = lay("[[instrument]]\nname = 'NEW'\nclass = 'russian-origin-share'");
    let schedule =
        try_lay(&later, "[[instrument]]\nname = 'NEW'\nclass = 'foreign-share'").unwrap();
    let memorial_day = date!(2021 - 05 - 31);
    assert_ne!(main(&later, "NEW", memorial_day), "closed");
    assert_eq!(main(&schedule, "NEW", memorial_day), "closed");
}

#[test]
fn a_complete_list_does_not_speak_for_the_markets_that_it_never_names() {
    let (holiday, ordinary) = (date!(2026 - 01 - 07), date!(2026 - 01 - 15));
    let list = |columns: &str| {
        lay_sound(&format!(
            "[[trading-days]]\ncomplete = {{ from = 2026-01-01, to = 2026-01-31 }}\n\
             days = {{ date = {ordinary}, fx = 'closed', shares = 'open', business-day = true{columns} }}"
        ))
    };
    let are_closed = |schedule: &Schedule, date| {
        ["CNYRUB_TOM", "SBER", "SiH6"].map(|symbol| main(schedule, symbol, date) == "closed")
    };
    assert_eq!(are_closed(&list(""), holiday), [false, true, true]);
    assert_eq!(are_closed(&list(""), ordinary), [true, false, false]);
    assert_eq!(are_closed(&list(", futures = 'closed'"), holiday), [false, true, false]);
    assert_eq!(are_closed(&list(", futures = 'closed'"), ordinary), [true, false, true]);
}

#[test]
fn a_day_that_is_shut_for_shares_is_shut_for_russian_shares_too() {
    let is_closed = |date: Date, columns: &str, symbol| {
        let schedule =
            lay_sound(&format!("[[trading-days]]\ndays = {{ date = {date}, {columns} }}"));
        main(&schedule, symbol, date) == "closed"
    };
    // A regular day, one with a weekend session, and one of which that is not known.
    for date in [DAY, date!(2026 - 01 - 17), date!(2027 - 01 - 16)] {
        assert!(is_closed(date, "shares = 'closed'", "SBER"), "{date}");
        assert!(!is_closed(date, "shares = 'closed'", "RIH6"), "{date}");
    }
    assert!(is_closed(DAY, "shares = 'foreign-only'", "SBER"));
    assert!(!is_closed(DAY, "shares = 'closed', russian-shares = 'open'", "SBER"));
    // Nothing opens them but their own column.
    assert!(is_closed(date!(2026 - 01 - 07), "shares = 'open'", "SBER"));
}

#[test]
fn two_instruments_of_a_file_stay_apart_when_a_release_makes_one_an_alias_of_the_other() {
    let pair = "currencies = ['USD', 'RUB']\nsame-day = false";
    let later = lay(&format!("[[instrument]]\nname = 'ONE'\n{pair}\naliases = 'TWO'"));
    for (name, alias) in [("ONE", "TWO"), ("USDRUB_TOM", "USD000UTSTOM")] {
        let (first, second) = (with_rows(alias, pair), with_rows(name, "market = 'futures'"));
        for body in [format!("{first}{second}"), format!("{second}{first}")] {
            let schedule = try_lay(&later, &body).unwrap();
            let market = |symbol| schedule.market_of(schedule.instrument(symbol).unwrap());
            assert_eq!(
                [name, alias].map(market),
                [Some(Market::Futures), Some(Market::Fx)],
                "{body}"
            );
        }
    }
}

#[test]
fn a_declared_name_that_has_become_an_alias_is_that_instrument() {
    let schedule =
        lay_sound(&with_rows("USD000UTSTOM", "currencies = ['USD', 'RUB']\nsame-day = false"));
    assert_eq!(main(&schedule, "USDRUB_TOM", DAY), "trading 11:00:00-12:00:00");
}

#[test]
fn an_instrument_takes_no_class_from_another_of_its_file_that_a_release_calls_the_same() {
    let later = lay("[[instrument]]\nname = 'ONE'\nmarket = 'shares'\naliases = 'TWO'");
    let body = with_rows("ONE", "class = 'foreign-share'") + &with_rows("TWO", "market = 'shares'");
    let schedule = try_lay(&later, &body).unwrap();
    let labor_day = ["ONE", "TWO"].map(|name| main(&schedule, name, date!(2021 - 09 - 06)));
    assert_eq!(labor_day, ["closed", "trading 11:00:00-12:00:00"]);
}

#[test]
fn an_instrument_outlives_the_loss_of_its_name_to_an_alias() {
    let first = lay("[[instrument]]\nname = 'BETA'\nclass = 'future'\naliases = 'GAMMA'");
    let both = try_lay(
        &first,
        "[[instrument]]\nname = 'ALPHA'\nclass = 'russian-share'\naliases = 'BETA'",
    );
    let both = both.unwrap();
    let markets = ["GAMMA", "BETA"].map(|name| both.market_of(both.instrument(name).unwrap()));
    assert_eq!(markets, [Some(Market::Futures), Some(Market::RussianShares)]);
}

#[test]
fn a_files_share_takes_sessions_when_its_name_has_become_a_contract() {
    let schedule = lay("[[instrument]]\nname = 'AAZ6'\nclass = 'russian-share'");
    assert_eq!(main(&schedule, "AAZ6/main", DAY), main(&schedule, "SBER/main", DAY));
}
