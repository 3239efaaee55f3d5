//! Short names, SECIDs, families and tickers.

use std::collections::HashSet;

use moex_schedule::{Instrument, Market, ParseError, Schedule};
use proptest::prelude::*;

use crate::{plain::INSTRUMENTS, sampling::seeded};

fn parse(text: &str) -> Result<Instrument, ParseError> {
    let parsed = text.parse();
    assert_eq!(Schedule::moex().instrument(text), parsed);
    parsed
}

#[test]
fn every_instrument_of_the_data_has_one_constant() {
    let mut all = Instrument::ALL.to_vec();
    all.sort();
    assert!(all.iter().map(Instrument::as_str).eq(INSTRUMENTS.keys()));
    assert_eq!(HashSet::<_>::from_iter(&all).len(), all.len());
    assert_eq!(Instrument::USDRUB_TOM.as_str(), "USDRUB_TOM");
    assert_eq!(Instrument::FOREIGN_SHARE.as_str(), "foreign-share");
}

#[test]
fn every_spelling_of_the_data_parses_in_any_letter_case() {
    for facts in INSTRUMENTS.values() {
        for spelling in facts.spellings.iter().chain([&facts.name]) {
            for text in [spelling.to_uppercase(), spelling.to_lowercase(), format!(" {spelling}\n")]
            {
                let instrument = parse(&text).unwrap();
                assert_eq!(instrument.as_str(), facts.name);
                assert!(Instrument::ALL.contains(&instrument));
                let market = Schedule::moex().market_of(instrument);
                assert_eq!(market.map(Market::as_str), Some(&*facts.market));
            }
        }
    }
}

#[test]
fn secids_misprints_and_family_members_parse_to_their_instrument() {
    for (text, instrument) in [
        ("USD000UTSTOM", Instrument::USDRUB_TOM),
        ("USD000000TOD", Instrument::USDRUB_TOD),
        ("EUR_RUB__TOM", Instrument::EURRUB_TOM),
        ("CNY000000TOD", Instrument::CNYRUB_TOD),
        ("EURUSD_TDTM", Instrument::EURUSDTDTM),
        ("EURUSDTFM", Instrument::EURUSDTDTM),
        ("GBPUSD_TDTM", Instrument::GBPUSDTDTM),
        ("USDCHFTMST", Instrument::USDCHFTMSP),
        ("USDKZTMSPT", Instrument::USDKZTTMSP),
        ("USDTRYMSPT", Instrument::USDTRYTMSP),
        ("USDJTSTDTM", Instrument::USDTJSTDTM),
        ("USDRUB_FIX0", Instrument::USDRUBFIX0),
        ("EURRUB_FIX0", Instrument::EURRUBFIX0),
        ("CNYRUB_FIX0", Instrument::CNYRUBFIX0),
        ("USDRUB_TOMSPT", Instrument::USD_TOMSPT),
        ("USD_TOM1W", Instrument::USD_TOMNZ),
        ("CNY_TOM3M", Instrument::CNY_TOMNZ),
        ("USDRUB0320", Instrument::USDRUBMMYY),
        ("eurtom1299", Instrument::EURTOMMMYY),
    ] {
        assert_eq!(parse(text), Ok(instrument), "{text}");
    }
}

#[test]
fn dated_family_takes_only_real_months() {
    for month in 0..100 {
        let expected = (1..=12).contains(&month).then_some(Instrument::CNYRUBMMYY);
        assert_eq!(parse(&format!("CNYRUB{month:02}21")).ok(), expected, "month {month}");
    }
}

#[test]
fn ticker_keeps_its_name_and_is_of_the_share_market() {
    for (text, name) in [
        ("aapl-rm", "AAPL-RM"),
        ("T-RM", "T-RM"),
        ("BRK.B-RM", "BRK.B-RM"),
        ("ABCDEFGHIJK-RM", "ABCDEFGHIJK-RM"),
        ("Yndx", "YNDX"),
        ("QIWI", "QIWI"),
    ] {
        let ticker = parse(text).unwrap();
        assert_eq!((ticker.as_str(), parse(name)), (name, Ok(ticker)));
        assert_eq!(Schedule::moex().market_of(ticker), Some(Market::Shares));
        assert!(!Instrument::ALL.contains(&ticker));
    }
    assert_ne!(parse("AAPL-RM"), parse("MSFT-RM"));
}

#[test]
fn anything_else_is_an_unknown_symbol() {
    for text in [
        "",
        " ",
        "AZNRUB_TOM",
        "SBERPP",
        "AAPL",
        "-RM",
        "AAPL-RMX",
        "AAPL -RM",
        "ABCDEFGHIJKL-RM",
        "ЯНДЕКС-RM",
        "USDRUB",
        "USDRUB_TOM\0",
        "USDRUB_TOMM",
        "USDRUB03X0",
        "GLDRUB0320",
        "CNY_TOM5W",
        "USDIRY_IOD",
        "USDRUB_TOM______________",
        "USDRUB_TOM_______________",
    ] {
        assert!(parse(text).is_err(), "{text:?}");
    }
}

#[test]
fn unknown_symbol_suggests_the_nearest_known_one() {
    for (text, nearest) in [
        ("CNYRUB_TMO", "CNYRUB_TOM"),
        ("cnyrubtom", "CNYRUB_TOM"),
        ("USD000UTSTOMM", "USD000UTSTOM"),
        ("GLDRUB_SPX", "GLDRUB_SPT"),
        ("QIWII", "QIWI"),
    ] {
        let error = parse(text).unwrap_err();
        assert_eq!(error.suggestion(), Some(nearest));
        let message = format!("unknown symbol \"{text}\"; the nearest known one is {nearest}");
        assert_eq!(error.to_string(), message);
    }
}

#[test]
fn message_quotes_bad_text_on_one_line_and_cuts_it_short() {
    let message = |text: &str| parse(text).unwrap_err().to_string();
    assert!(message("a\nb\u{1b}").starts_with(r#"unknown symbol "a\nb\u{1b}"; "#));
    let longest = "я".repeat(24);
    assert!(message(&longest).starts_with(&format!("unknown symbol \"{longest}\"; ")));
    assert!(
        message(&longest.repeat(99)).starts_with(&format!("unknown symbol \"{longest}...\"; "))
    );
}

#[test]
fn instruments_display_and_sort_by_name() {
    let mut list = ["YNDX", "USD000UTSTOM", "AAPL-RM", "CNYRUB_TOM"].map(|it| parse(it).unwrap());
    list.sort();
    assert_eq!(list.map(|it| it.to_string()), ["AAPL-RM", "CNYRUB_TOM", "USDRUB_TOM", "YNDX"]);
    assert!(list[0] < list[1]);
    assert_eq!(format!("{:>6}|{:?}", list[3], list[2]), "  YNDX|Instrument(USDRUB_TOM)");
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn any_text_parses_or_gets_a_suggestion_that_does(
        text in prop_oneof![".{0,50}", "[A-Z_]{0,12}[0-9]{0,4}(-RM)?"],
    ) {
        match text.parse::<Instrument>() {
            Ok(instrument) => prop_assert_eq!(instrument.to_string().parse(), Ok(instrument)),
            Err(error) => prop_assert!(error.suggestion().is_none_or(|it| parse(it).is_ok())),
        }
    }
}
