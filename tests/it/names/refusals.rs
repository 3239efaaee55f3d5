//! Symbols and boards that look as if they were covered, and are not.

use moex_schedule::{Board, Instrument, Mode, Schedule};

fn modes(board: &str, symbol: &str) -> &'static [Mode] {
    board.parse::<Board>().unwrap().modes(symbol.parse().unwrap())
}

#[test]
fn special_fx_board_takes_only_its_own_instruments() {
    let symbols = ["CNYRUB_TOM", "USDRUBFIX0", "USDRUBWAP0", "USDRUB_TDB", "USDRUB_TMB"];
    for (boards, taken) in [
        (&["FIXS", "FIXN"][..], [false, true, false, false, false]),
        (&["WAPS", "WAPN"], [false, false, true, false, false]),
        (&["SDBP"], [false, false, false, true, true]),
    ] {
        for board in boards {
            assert_eq!(symbols.map(|symbol| !modes(board, symbol).is_empty()), taken, "{board}");
        }
    }
}

#[test]
fn government_bond_is_refused_as_a_bond_but_an_isin_may_be_a_fund() {
    for text in ["SU26238RMFS4@TQBR", "TQBR.su26238rmfs4", "SU26238RMFS4/main", "SU26238RMFS4"] {
        let error = text.parse::<Instrument>().unwrap_err().to_string();
        assert!(error.contains("bond"), "{error}");
    }
    let board = "TQBR".parse().unwrap();
    assert!(Schedule::moex().instrument_on("SU26238RMFS4", board).is_err());
    for text in ["RU000A101QF7", "SU2623RMFS4", "SU26238RMFSX"] {
        assert!(Schedule::moex().instrument_on(text, board).is_ok(), "{text}");
    }
}

#[test]
fn board_of_bonds_or_options_says_that_they_are_not_covered() {
    let bonds = ["TQCB", "TQOB", "TQOD", "TQOE", "TQOY", "TQIR", "tqrd"].map(|it| (it, "bonds"));
    for (board, kind) in bonds.into_iter().chain([("ROPD", "options"), ("SPBOPT", "options")]) {
        let beside = format!("RU000A101QF7@{board}").parse::<Instrument>().unwrap_err();
        for error in [board.parse::<Board>().unwrap_err(), beside].map(|it| it.to_string()) {
            assert!(error.contains(kind) && error.contains("not covered"), "{error}");
            assert!(!error.contains("TQBR"), "{error}");
        }
    }
}
