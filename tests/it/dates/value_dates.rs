//! The date on which an FX trade settles.

use moex_schedule::{Evidence, Instrument, Market, NotCovered, Schedule, ValueDate};
use time::{Date, macros::date};

use crate::{
    moscow::{date, dates},
    plain,
};

fn value(symbol: &str, day: &str) -> Result<Option<ValueDate>, NotCovered> {
    Schedule::moex().value_date(symbol.parse().unwrap(), date(day))
}

/// The legs are written `near` or `near far`, and are empty where there is no value date.
#[track_caller]
fn assert_legs(symbols: &str, day: &str, legs: &str) {
    let expected: Vec<_> = legs.split_whitespace().map(date).collect();
    for symbol in symbols.split(' ') {
        let found = value(symbol, day).unwrap().into_iter();
        let found: Vec<_> = found.flat_map(|it| [Some(it.near()), it.far()]).flatten().collect();
        assert_eq!(found, expected, "{symbol} {day}");
    }
}

#[test]
fn published_value_dates_are_met() {
    let mut records = csv::Reader::from_reader(&include_bytes!("../../data/value_dates.csv")[..]);
    let (mut met, mut forwards, mut unknown) = (0, 0, 0);
    for record in records.records().map(Result::unwrap) {
        let [symbol, day, leg, expected] = [0, 1, 2, 3].map(|index| &record[index]);
        if symbol.starts_with("USDAED")
            || ["AEDRUB_TOD", "AED_TODTOM", "AMDRUB_TMS"].contains(&symbol)
        {
            // The exchange lists these, but no edition prints them.
            assert!(symbol.parse::<Instrument>().is_err(), "{record:?}");
            unknown += 1;
        } else if leg == "earliest" {
            // The parties to a forward choose its date.
            assert_eq!(value(symbol, day), Ok(None), "{record:?}");
            forwards += 1;
        } else {
            let found = value(symbol, day).unwrap();
            let found = found.and_then(|it| if leg == "far" { it.far() } else { Some(it.near()) });
            assert_eq!(found, Some(date(expected)), "{record:?}");
            met += 1;
        }
    }
    assert_eq!((met, forwards, unknown), (203, 7, 9));
}

#[test]
fn name_says_how_many_settlement_days_each_leg_takes() {
    let thursday = "2021-06-17";
    assert_legs("USDRUB_TOD EURUSD_TOD USDRUB_TDS EURRUB_TDB", thursday, "2021-06-17");
    assert_legs("USDRUB_TOM USDRUB_TMS EURRUB_TMB USDRUB_DIS USDRUBWAP0", thursday, "2021-06-18");
    assert_legs("USDRUB_SPT EURUSD_SPT", thursday, "2021-06-21");
    assert_legs("USD_TODTOM EURUSDTDTM USD_TDSTMS", thursday, "2021-06-17 2021-06-18");
    assert_legs("USD_TOMSPT EURUSDTMSP", thursday, "2021-06-18 2021-06-21");
    assert_legs("USD_TODSPT", thursday, "2021-06-17 2021-06-21");
}

#[test]
fn tenor_swap_has_the_near_leg_of_tom_and_no_known_far_leg() {
    assert_legs("USD_TOM1W USD_TOM1Y CNY_TOM3M CNY_TOMNZ", "2021-06-17", "2021-06-18");
}

#[test]
fn holiday_of_either_currency_is_not_a_settlement_day() {
    // The Monday is a holiday of the dollar alone.
    assert_legs("USDRUB_TOM EURUSD_TOM", "2021-07-02", "2021-07-06");
    assert_legs("EURRUB_TOM", "2021-07-02", "2021-07-05");
    // The Spring Festival.
    assert_legs("CNYRUB_TOM USDCNY_TOM", "2021-02-10", "2021-02-18");
    assert_legs("CNY_TODTOM", "2021-02-10", "2021-02-10 2021-02-18");
    assert_legs("CNYRUB_TOM", "2021-02-12", "2021-02-18");
}

#[test]
fn us_holiday_on_the_first_day_delays_spot() {
    assert_legs("USDRUB_SPT", "2023-12-22", "2023-12-27");
    assert_legs("CNYRUB_SPT", "2023-12-22", "2023-12-26");
}

#[test]
fn day_without_same_day_trading_is_not_a_settlement_day() {
    // A working Saturday and a day off, both open, and then a holiday.
    for day in ["2021-02-19", "2021-02-20", "2021-02-22"] {
        assert_legs("GLDRUB_TOM EURUSD_TOM", day, "2021-02-24");
    }
}

#[test]
fn day_on_which_the_instrument_cannot_be_traded_has_no_value_date() {
    for day in ["2021-02-21", "2021-02-23"] {
        assert_legs("USDRUB_TOD USDRUB_TOM USD_TOMSPT", day, "");
    }
    for day in ["2021-02-22", "2021-07-05"] {
        assert_legs("USDRUB_TOD USD_TODTOM", day, "");
    }
}

#[test]
fn value_date_of_anything_else_is_never_guessed() {
    assert_legs("USDRUBFIX0 USDRUBWAPV USDRUB_LTV USDRUB0921 USDTOM0921", "2021-06-17", "");
    assert_legs("YNDX AAPL-RM SiU1 CNYRUBF", "2021-06-17", "");
}

#[test]
fn answer_has_the_weakest_evidence_of_the_rule_and_the_calendars() {
    for (symbol, day, evidence) in [
        // A metal has no holidays, and the trading days of 2021 were observed.
        ("GLDRUB_TOM", "2021-06-17", Evidence::Inferred),
        ("GLDRUB_TOM", "2026-12-29", Evidence::Inferred),
        ("GLDRUB_TOM", "2026-12-30", Evidence::Projected),
        ("CNYRUB_TOM", "2025-04-30", Evidence::Projected),
        // These two currencies have no calendar.
        ("AEDRUB_TOM", "2024-04-16", Evidence::Projected),
        ("UAHRUB_TOD", "2021-06-17", Evidence::Projected),
    ] {
        assert_eq!(value(symbol, day).unwrap().unwrap().evidence(), evidence, "{symbol} {day}");
    }
}

#[test]
fn trade_or_settlement_beyond_the_calendars_is_not_covered() {
    assert_legs("GLDRUB_TOM", "2027-12-29", "2027-12-30");
    for (symbol, day) in [
        ("GLDRUB_TOM", "2019-10-18"),
        ("GLDRUB_TOM", "2027-12-30"),
        ("GLD_TOMSPT", "2027-12-29"),
        ("GLDRUB_TOD", "2028-01-10"),
    ] {
        assert_eq!(value(symbol, day).map_err(NotCovered::market), Err(Market::Fx), "{day}");
    }
}

#[test]
fn tom_settles_on_the_next_day_on_which_tod_is_open() {
    for (tod, tom) in [
        ("USDRUB_TOD", Instrument::USDRUB_TOM),
        ("CNYRUB_TOD", Instrument::CNYRUB_TOM),
        ("EURUSD_TOD", Instrument::EURUSD_TOM),
        ("GLDRUB_TOD", Instrument::GLDRUB_TOM),
    ] {
        let is_open = |name: &str, day| !plain::is_shut(plain::facts(name), "main", day);
        for day in dates(date!(2019 - 10 - 21), date!(2027 - 12 - 20)) {
            let next = dates(day, Date::MAX).skip(1).find(|it| is_open(tod, *it));
            let found = Schedule::moex().value_date(tom, day).unwrap().map(ValueDate::near);
            assert_eq!(found, next.filter(|_| is_open(tom.as_str(), day)), "{tom} {day}");
        }
    }
}
