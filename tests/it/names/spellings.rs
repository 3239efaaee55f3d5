//! Russian shares, futures, and symbols as brokers write them.

use moex_schedule::{Board, Instrument, Market, Mode, Phase, Schedule, Session};
use proptest::prelude::*;

use crate::{moscow::at, sampling::seeded};

const MOEX: &Schedule = Schedule::moex();

fn parse(text: &str) -> Instrument {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn on(symbol: &str, board: &str) -> Option<Instrument> {
    MOEX.instrument_on(symbol, board.parse().unwrap()).ok()
}

fn phase(instrument: Instrument, time: &str) -> Option<Phase> {
    MOEX.phase_at(instrument, Mode::Main, at(time)).ok()
}

/// Currency futures had no weekend session before 2026-07-18, and the others did.
fn is_currency_future(future: Instrument) -> bool {
    assert_eq!(MOEX.market_of(future), Some(Market::Futures), "{future}");
    let found = phase(future, "2025-08-16 12:00");
    assert_ne!(found, Some(Phase::NotListed), "{future}");
    found == Some(Phase::Closed)
}

#[test]
fn ticker_of_a_russian_share_keeps_its_name() {
    for name in ["SBER", "T", "X5", "VEON-RX", "CHMF", "DOMRF"] {
        let share = parse(&name.to_lowercase());
        assert_eq!((share.as_str(), share.to_string()), (name, name.to_owned()));
        assert_eq!(MOEX.market_of(share), Some(Market::RussianShares));
    }
}

#[test]
fn contract_keeps_the_exchanges_spelling_and_follows_its_underlying() {
    for (name, is_currency) in [
        ("SiZ6", true),
        ("EuH6_2026", true),
        ("Si-12.26", true),
        ("CNY-9.26", true),
        ("CNYRUBF", true),
        ("92F7", false),
        ("RIH7", false),
        ("SBRF-3.26", false),
        ("SBERF", false),
    ] {
        for text in [name.to_lowercase(), name.to_uppercase()] {
            assert_eq!(parse(&text).to_string(), name);
            assert_eq!(is_currency_future(parse(&text)), is_currency, "{name}");
        }
    }
    for ended in ["EuH8_2018", "CNY-9.22", "SBRF-3.21"] {
        assert_eq!(parse(&ended.to_lowercase()).to_string(), ended);
        assert_eq!(phase(parse(ended), "2027-06-08 12:00"), Some(Phase::NotListed), "{ended}");
    }
}

#[test]
fn options_spreads_and_malformed_contracts_are_refused_on_any_board() {
    for text in [
        "Si80000BG6",
        "Si80000BG6A",
        "BR70BG6",
        "BR70BG6A",
        "Si-9.26M160726CA80000",
        "SiU6SiZ6",
        "Si-9.26-12.26",
        "CNYRUBTOM",
        "Si-13.26",
        "Si-0.26",
        "Si-12.2",
        "-12.26",
        "SiZ26",
    ] {
        assert!(text.parse::<Instrument>().is_err(), "{text}");
        assert_eq!(on(text, "RFUD"), None, "{text}");
        assert!(format!("{text}@RTSX").parse::<Instrument>().is_err(), "{text}");
    }
}

#[test]
fn bare_underlying_is_a_future_only_beside_a_futures_board() {
    assert!("Si".parse::<Instrument>().is_err() && "GOLD".parse::<Instrument>().is_err());
    assert!(is_currency_future(on("si", "SPBFUT").unwrap()));
    assert!(is_currency_future(on("CNY", "RFUD").unwrap()));
    assert!(!is_currency_future(on("GOLD", "FORTS").unwrap()));
    // It is a share's ticker too.
    assert!(!is_currency_future(on("AFLT", "RFUD").unwrap()));
    assert_eq!(MOEX.market_of(on("AFLT", "TQBR").unwrap()), Some(Market::RussianShares));
}

#[test]
fn board_takes_a_well_formed_symbol_that_no_list_has() {
    for (symbol, board, market) in [
        ("ZZZZ", "TQBR", Market::RussianShares),
        ("Q9-RX", "TQBR", Market::RussianShares),
        ("ABCDEFGHIJKL", "TQBR", Market::RussianShares),
        ("Q9Z6", "RFUD", Market::Futures),
        ("QWERTY-3.27", "RFUD", Market::Futures),
        ("QWERTYF", "RFUD", Market::Futures),
    ] {
        assert!(symbol.parse::<Instrument>().is_err(), "{symbol}");
        let instrument = on(symbol, board).unwrap();
        assert_eq!((instrument.as_str(), MOEX.market_of(instrument)), (symbol, Some(market)));
        assert_eq!(board.parse::<Board>().unwrap().modes(instrument), [Mode::Main]);
        assert_eq!(instrument.to_string(), format!("{symbol}@{board}"));
    }
    for symbol in ["", "5X", "A B", "AB-", "A-B-C", "A_B", "ABCDEFGHIJKLM", "СБЕР"] {
        assert_eq!(on(symbol, "TQBR"), None, "{symbol}");
    }
    assert_eq!((on("ZZZZ", "CETS"), on("ZZZZ", "FQBR")), (None, None));
}

#[test]
fn symbol_of_another_market_has_no_mode_on_a_board() {
    for (symbol, board) in
        [("SiZ6", "TQBR"), ("AAPL-RM", "TQBR"), ("SBER", "CETS"), ("CNYRUB_TOM", "RFUD")]
    {
        assert_eq!(on(symbol, board), Some(parse(symbol)));
        assert_eq!(board.parse::<Board>().unwrap().modes(parse(symbol)), []);
        let message = format!("{symbol}@{board}").parse::<Instrument>().unwrap_err().to_string();
        assert!(message.contains(&format!("does not trade on the board {board}")), "{message}");
    }
}

#[test]
fn international_share_on_tqbr_is_a_russian_share_where_it_has_no_answer() {
    let (alone, beside) = (parse("YNDX"), on("YNDX", "TQBR").unwrap());
    for time in ["2020-08-24 12:00", "2021-06-08 18:45", "2021-06-08 19:02", "2022-03-23 12:00"] {
        assert_eq!(phase(beside, time), Some(phase(alone, time).unwrap()), "{time}");
    }
    for time in ["2020-08-21 12:00", "2022-03-29 12:00", "2023-06-08 20:00"] {
        assert_eq!(
            (phase(alone, time), phase(beside, time)),
            (None, Some(Phase::Trading)),
            "{time}"
        );
    }
    // Only the Russian shares have Y1, and only the international ones have an edition.
    for (time, code, has_edition) in
        [("2021-06-08 12:00", "Y2", true), ("2024-06-07 12:00", "Y1", false)]
    {
        assert_eq!(MOEX.codes_at(beside, Mode::Main, at(time)).unwrap().to_string(), code);
        let day = MOEX.day_at(beside, Mode::Main, at(time)).unwrap();
        assert_eq!(day.explanation().edition().is_some(), has_edition);
    }
    assert_eq!(parse(&beside.to_string()), beside);
    assert_eq!(MOEX.market_of(parse("YNDX/main+evening")), Some(Market::RussianShares));
}

#[test]
fn sessions_are_stated_in_any_order_for_any_ticker() {
    let typed = |ticker, sessions| Instrument::russian_share(ticker, sessions).unwrap();
    let share = typed("ogkb", &[Session::Evening]);
    assert_eq!((share.as_str(), share.to_string()), ("OGKB", "OGKB/main+evening".to_owned()));
    for text in ["OGKB/evening+main", " ogkb / MAIN + Evening ", "TQBR.OGKB/main+evening"] {
        assert_eq!(parse(text), share, "{text}");
    }
    assert_eq!(typed("ZZZZ", &[]), parse("ZZZZ/main"));
    assert_ne!(typed("OGKB", &[]), share);
    assert_eq!(MOEX.market_of(parse("russian-share/main")), Some(Market::RussianShares));
}

#[test]
fn wrong_sessions_say_what_is_allowed() {
    let message = |text: &str| text.parse::<Instrument>().unwrap_err().to_string();
    for text in ["OGKB/", "OGKB/evening", "OGKB/main+night", "OGKB/main+"] {
        assert!(message(text).contains("write main and any of morning"), "{text}");
    }
    for text in ["/main", "CNYRUB_TOM/main", "AAPL-RM/main"] {
        assert!(message(text).contains("is not a share's ticker"), "{text}");
    }
    assert!(message("USD/RUB").starts_with("unknown symbol \"USD/RUB\""));
}

#[test]
fn brokers_spelling_gives_the_instrument_and_its_board() {
    for (text, plain, board) in [
        ("SBER@TQBR", "SBER", Some("TQBR")),
        ("SBER@MISX", "SBER", None),
        ("CNYRUB_TOM@MISX", "CNYRUB_TOM", None),
        ("SiU6@RTSX", "SiU6", Some("RFUD")),
        ("RTS-3.26@FORTS", "RTS-3.26", Some("RFUD")),
        ("SBER_TQBR", "SBER", Some("TQBR")),
        ("CNYRUB_TOM_CETS", "CNYRUB_TOM", Some("CETS")),
        ("GLDRUB_TOM_CETS_MTL", "GLDRUB_TOM", Some("CETS")),
        ("SiZ6_SPBFUT", "SiZ6", Some("RFUD")),
        ("USD000UTSTOM [CETS]", "USDRUB_TOM", Some("CETS")),
        ("SBER.ME", "SBER", None),
        ("SBER.MOEX", "SBER", None),
        ("TQBR.SBER", "SBER", Some("TQBR")),
        ("SPBFUT.SiU4", "SiU4", Some("RFUD")),
        ("SPFB.Si", "Si@RFUD", Some("RFUD")),
        ("SPFB.CNY-9.22", "CNY-9.22", Some("RFUD")),
        ("CETS:USD000UTSTOM", "USDRUB_TOM", Some("CETS")),
        ("CETS_SU:KZTRUB_TOM", "KZTRUB_TOM", Some("CETS")),
        ("SPBFUT|SiH0", "SiH0", Some("RFUD")),
        ("MOEX:SBER", "SBER", None),
        ("MOEX.ME", "MOEX", None),
        ("MOEX:MOEX", "MOEX", None),
        ("MOEX@TQBR", "MOEX", Some("TQBR")),
        ("MOEX.TQBR", "MOEX", Some("TQBR")),
        ("TQBR.MOEX", "MOEX", Some("TQBR")),
        ("RUS:USDRUB_TOM", "USDRUB_TOM", None),
        ("RUS:SI1!", "Si@RFUD", None),
        ("RUS:SIH2027", "SiH7", None),
        ("SIH2027@RFUD", "SiH7", Some("RFUD")),
    ] {
        for text in [text.to_owned(), format!(" {} ", text.to_lowercase())] {
            let expected = (parse(plain), board.map(|it| it.parse().unwrap()));
            assert_eq!(MOEX.instrument_and_board(&text), Ok(expected), "{text}");
            assert_eq!(parse(&text), expected.0);
        }
    }
    for text in ["SBER@NYSE", "@TQBR", "TQBR.", "TQBR@SBER", "SBER:TQBR", "ZZZZ.ME", "MOEX:Si"] {
        assert!(text.parse::<Instrument>().is_err(), "{text}");
    }
}

#[test]
fn suggestion_is_offered_only_when_it_is_close() {
    let suggestion =
        |text: &str| text.parse::<Instrument>().unwrap_err().suggestion().map(String::from);
    assert_eq!(suggestion("GAZPP").as_deref().map(|it| &it[..3]), Some("GAZ"));
    assert_eq!(suggestion("LKHO@MISX").as_deref(), Some("LKOH"));
    for text in ["USDRUB", "USD/RUB", "BBG0013HGFT4", "RU0009029540", "Si80000BG6", "Q", ""] {
        assert_eq!(suggestion(text), None, "{text}");
    }
}

/// Spellings of every kind, many of which are instruments.
const SPELLING: &str = "(|||TQBR\\.|SPBFUT:|RUS:)\
    (SBER|YNDX|QIWI|MOEX|AFLT|Si|SiZ6|CNY|SBERF|AAPL-RM|CNYRUB_TOM|future|russian-share\
    |[A-Za-z][A-Z0-9]{0,4}|[A-Za-z]{2}[HMUZ][0-9]|[A-Z]{2,4}-(3|12)\\.2[0-9])\
    (|||1!|@TQBR|@RFUD|_FORTS|\\.ME|/main|/main\\+weekend|/morning\\+main\\+evening\\+weekend)";

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn every_instrument_parses_back_from_what_it_displays(text in SPELLING) {
        if let Ok(instrument) = text.parse::<Instrument>() {
            prop_assert_eq!(instrument.to_string().parse(), Ok(instrument));
            #[cfg(feature = "serde")]
            super::serde_forms::assert_written_as(instrument, &instrument.to_string());
        }
    }
}
