//! Board ids, and the modes that they stand for.

use std::collections::HashSet;

use moex_schedule::{Board, Instrument, Market, Mode};

const NEGOTIATED_FX: &[Mode] = &[Mode::NegotiatedDifferentCodes, Mode::NegotiatedOneCode];

const BOARDS: [(&[&str], Market, &[Mode]); 13] = [
    (&["CETS", "SDBP", "FIXS", "WAPS"], Market::Fx, &[Mode::Main]),
    (&["CNGD", "FIXN", "WAPN"], Market::Fx, NEGOTIATED_FX),
    (&["AUCB"], Market::Fx, &[Mode::CentralBankAuction]),
    (&["SPEC", "LICU"], Market::Fx, &[]),
    (&["FQBR", "TQBR"], Market::Shares, &[Mode::Main]),
    (&["FSEQ", "PSEQ"], Market::Shares, &[Mode::Negotiated]),
    (&["FTEQ", "PTEQ"], Market::Shares, &[Mode::NegotiatedCcp]),
    (&["FQDE", "TQPI"], Market::Shares, &[Mode::HirMain]),
    (&["FSDE", "PSPI"], Market::Shares, &[Mode::HirNegotiated]),
    (&["FTDE", "PTPI"], Market::Shares, &[Mode::HirNegotiatedCcp]),
    (&["SMAL"], Market::Shares, &[Mode::OddLots]),
    (&["TQTF", "TQIF"], Market::Shares, &[Mode::Main]),
    (&["RFUD"], Market::Futures, &[Mode::Main]),
];

fn board(id: &str) -> Board {
    id.parse().unwrap()
}

#[test]
fn board_gives_its_modes_only_for_an_instrument_of_its_market_and_class() {
    let fx @ [_, deliverable, fixing, average] =
        ["CNYRUB_TOM", "USDRUB_TDB", "USDRUBFIX0", "USDRUBWAPV"].map(|it| it.parse().unwrap());
    let others @ [foreign, international, russian, future] =
        ["AAPL-RM", "YNDX", "SBER", "SiZ6"].map(|it| it.parse().unwrap());
    let all = [fx, others].concat();
    for (ids, market, modes) in BOARDS {
        for id in ids {
            assert_eq!((board(id).as_str(), board(id).market()), (*id, market));
            let own: &[Instrument] = match market {
                _ if *id == "SDBP" => &[deliverable],
                _ if id.starts_with("FIX") => &[fixing],
                _ if id.starts_with("WAP") => &[average],
                Market::Fx => &fx,
                Market::Futures => &[future],
                _ if ["TQTF", "TQIF"].contains(id) => &[russian],
                _ if *id == "SMAL" => &[foreign, international, russian],
                _ if id.starts_with('F') => &[foreign],
                _ => &[international, russian],
            };
            for &instrument in &all {
                let expected = if own.contains(&instrument) { modes } else { &[] };
                assert_eq!(board(id).modes(instrument), expected, "{id} {instrument}");
            }
        }
    }
}

#[test]
fn discrete_auction_is_on_the_main_board() {
    assert_eq!(board("CETS").modes(Instrument::USDRUB_DIS), [Mode::DiscreteAuction]);
    assert_eq!(board("CETS").modes(Instrument::USDRUB_TOM), [Mode::Main]);
}

#[test]
fn board_parses_in_any_letter_case_and_displays_in_upper() {
    let boards = HashSet::from([" cets ", "CETS", "Cets", "SDBP"].map(board));
    assert_eq!(boards.len(), 2);
    assert_eq!(format!("{0:5}|{0:?}", board("cets")), "CETS |Board(CETS)");
}

#[test]
fn brokers_name_for_a_board_is_that_board() {
    assert_eq!(["SPBFUT", "FORTS", "RTSX", "spfb"].map(board), [board("RFUD"); 4]);
    assert_eq!(["CETS_MTL", "CETS_SU"].map(board), [board("CETS"); 2]);
    assert!(["MISX", "MOEX", "RUS", "ME"].iter().all(|it| it.parse::<Board>().is_err()));
}

#[test]
fn unknown_board_lists_the_known_ones() {
    let error = "CEST".parse::<Board>().unwrap_err();
    assert_eq!(error.suggestion(), Some("CETS"));
    let message = error.to_string();
    let listed = message.strip_prefix("unknown board \"CEST\"; use one of ").unwrap().split(", ");
    let known = BOARDS.iter().flat_map(|(ids, ..)| ids.iter().copied());
    assert_eq!(HashSet::<_>::from_iter(listed), HashSet::from_iter(known));
}
