//! First and last days, former tickers, suspensions and admission to sessions.

use moex_schedule::{Board, Instrument, Market, Mode, Schedule};

use super::{assert_phases, phase};
use crate::{
    markets::books::{book, covered},
    moscow::{at, date},
};

#[test]
fn share_is_not_listed_before_its_first_day() {
    assert_phases(
        "OZON",
        &[
            ("2020-11-23 12:00", "not-listed"),
            ("2020-11-23 23:59:59", "not-listed"),
            ("2020-11-24 00:00", "closed"),
            ("2020-11-24 12:00", "trading"),
        ],
    );
}

#[test]
fn share_is_not_listed_after_its_last_day_even_on_days_off_and_unknown_days() {
    assert_phases(
        "POLY",
        &[
            ("2024-09-23 12:00", "trading"),
            ("2024-10-14 23:59:59", "suspended"),
            ("2024-10-15 00:00", "not-listed"),
            ("2026-01-17 12:00", "not-listed"),
            ("2027-01-16 12:00", "not-listed"),
            ("2028-01-11 12:00", "not covered"),
        ],
    );
}

#[test]
fn suspension_takes_whole_days_and_includes_both_ends() {
    assert_phases(
        "GMKN",
        &[
            ("2024-04-01 23:49:59", "trading"),
            ("2024-04-01 23:59:59", "closed"),
            ("2024-04-02 00:00", "suspended"),
            ("2024-04-05 23:59:59", "suspended"),
            ("2024-04-06 00:00", "closed"),
            ("2024-04-08 12:00", "trading"),
        ],
    );
    assert_phases("POLY", &[("2023-07-29 12:00", "suspended")]);
}

#[test]
fn only_33_shares_traded_when_the_market_reopened() {
    let listing = Schedule::moex().listing(Market::RussianShares, date("2022-03-24")).unwrap();
    let trades = |share: &Instrument| {
        phase(Schedule::moex(), &share.to_string(), "2022-03-24 12:00") == "trading"
    };
    assert_eq!(listing.symbols().filter(trades).count(), 33);
    assert_phases("OGKB", &[("2022-03-25 12:00", "suspended"), ("2022-03-28 12:00", "trading")]);
}

#[test]
fn new_ticker_has_the_days_of_its_former_one() {
    let spans = |symbol: &str, date| {
        let day = Schedule::moex().day(book(symbol).instrument, Mode::Main, date);
        day.ok().map(|day| Vec::from_iter(day.spans()))
    };
    for (new, first, old) in [
        ("T", "2024-11-28", "TCSG"),
        ("X5", "2025-01-09", "FIVE"),
        ("KFBA", "2025-06-19", "INGR"),
        ("KFBA", "2020-03-30", "OPIN"),
    ] {
        for date in covered().take_while(|it| *it < date(first)) {
            assert_eq!(spans(new, date), spans(old, date), "{new} {date}");
        }
    }
    assert_phases("T", &[("2020-01-15 12:00", "trading")]);
    assert_phases(
        "YDEX",
        &[
            ("2021-06-08 21:00", "trading"),
            ("2023-06-08 12:00", "trading"),
            ("2024-06-17 12:00", "suspended"),
            ("2024-07-24 12:00", "trading"),
        ],
    );
}

#[test]
fn former_ticker_is_not_listed_after_its_own_last_day() {
    assert_phases("TCSG", &[("2024-11-27 12:00", "trading"), ("2024-11-28 12:00", "not-listed")]);
}

#[test]
fn each_session_is_closed_until_the_share_is_admitted_to_it() {
    assert_phases(
        "OGKB",
        &[
            ("2023-03-07 21:00", "closed"),
            ("2023-03-09 21:00", "trading"),
            ("2025-03-20 08:00", "closed"),
            ("2025-03-21 08:00", "trading"),
            ("2025-03-02 12:00", "closed"),
            ("2025-03-29 12:00", "trading"),
        ],
    );
}

#[test]
fn share_without_the_morning_opens_with_an_auction_in_the_main_session() {
    assert_phases(
        "OGKB",
        &[("2025-03-20 09:55", "opening-auction"), ("2025-03-21 09:55", "trading")],
    );
    assert_phases(
        "EVRZ",
        &[("2026-09-15 09:05", "opening-auction"), ("2026-09-15 09:10", "trading")],
    );
}

#[test]
fn last_known_admission_is_carried_forward() {
    assert_phases(
        "EVRZ",
        &[
            ("2027-06-08 08:00", "closed"),
            ("2027-06-08 12:00", "trading"),
            ("2027-06-08 21:00", "closed"),
            ("2027-01-16 12:00", "closed"),
        ],
    );
    assert_phases("ABIO", &[("2027-06-08 21:00", "trading"), ("2027-01-16 12:00", "not covered")]);
}

#[test]
fn unknown_admission_is_assumed() {
    assert_phases("ABIO", &[("2023-12-08 21:00", "closed"), ("2023-12-11 21:00", "trading")]);
}

#[test]
fn ticker_that_we_do_not_list_has_the_whole_day_of_its_market() {
    assert_phases(
        "NEWCO@TQBR",
        &[
            ("2019-10-21 12:00", "trading"),
            ("2022-03-24 12:00", "trading"),
            ("2025-03-20 08:00", "trading"),
            ("2025-03-20 21:00", "trading"),
            ("2025-03-02 12:00", "trading"),
        ],
    );
}

#[test]
fn stated_sessions_replace_the_dated_admission() {
    assert_phases(
        "OGKB/main+evening",
        &[("2023-03-07 21:00", "trading"), ("2025-03-21 08:00", "closed")],
    );
    assert_phases("EVRZ/main+weekend", &[("2027-01-16 12:00", "not covered")]);
}

#[test]
fn stated_sessions_lift_no_suspension_and_no_delisting() {
    assert_phases("GMKN/main+evening", &[("2024-04-02 12:00", "suspended")]);
    assert_phases("POLY/main", &[("2026-01-15 12:00", "not-listed")]);
    assert_eq!(Instrument::russian_share("POLY", &[]), Ok(book("POLY/main").instrument));
}

#[test]
fn fund_has_the_hours_of_shares_on_each_of_its_boards() {
    for spelling in ["LQDT", "lqdt", "LQDT@TQTF", "TQIF.LQDT", "LQDT@TQBR", "MOEX:LQDT"] {
        assert_phases(
            spelling,
            &[
                ("2022-07-21 12:00", "not-listed"),
                ("2022-07-22 18:42", "closing-auction"),
                ("2025-03-14 08:00", "closed"),
                ("2025-03-18 08:00", "trading"),
            ],
        );
        let market = Schedule::moex().market_of(book(spelling).instrument);
        assert_eq!(market, Some(Market::RussianShares));
    }
    for board in ["TQTF", "TQIF"] {
        assert_eq!(board.parse::<Board>().unwrap().modes(book("LQDT").instrument), [Mode::Main]);
    }
}

#[test]
fn fund_gold_needs_its_board() {
    assert!("GOLD".parse::<Instrument>().is_err());
    for fund in ["GOLD@TQTF", "GOLD@TQBR"] {
        assert_phases(fund, &[("2022-07-21 12:00", "not-listed"), ("2022-07-22 14:02", "trading")]);
    }
    assert_phases(
        "GOLD@RFUD",
        &[("2022-07-21 12:00", "trading"), ("2022-07-22 14:02", "clearing")],
    );
}

#[test]
fn yndx_and_qiwi_have_their_lives_only_as_russian_shares() {
    assert_phases("YNDX", &[("2021-06-08 12:00", "trading"), ("2024-07-10 12:00", "not covered")]);
    for russian in ["YNDX@TQBR", "YNDX/main"] {
        assert_phases(
            russian,
            &[
                ("2024-06-14 12:00", "trading"),
                ("2024-06-17 12:00", "suspended"),
                ("2024-07-10 12:00", "not-listed"),
            ],
        );
    }
    assert_phases(
        "QIWI@TQBR",
        &[("2025-11-19 12:00", "suspended"), ("2025-11-20 12:00", "not-listed")],
    );
}

#[test]
fn next_open_passes_over_a_suspension_and_fails_after_a_delisting() {
    let opens = book("GMKN").timeline().next_open(at("2024-04-01 23:55"));
    assert_eq!(opens, Ok(at("2024-04-08 10:00")));
    let poly = book("POLY").timeline();
    assert!(poly.next_open(at("2024-09-24 12:00")).is_err());
    assert_eq!(poly.previous_close(at("2027-06-08 12:00")), Ok(at("2024-09-23 23:50")));
}
