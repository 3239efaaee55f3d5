//! How far a row is known, and when a share's trading ends.

use moex_schedule::{Evidence, Mode};
use proptest::prelude::*;
use time::OffsetDateTime;

use crate::{
    markets::books::book,
    moscow::{NANO, at, at_second, dates, on},
    plain,
    sampling::{probe, seeded},
    subject::Subject,
};

#[test]
fn row_is_known_until_its_first_unknown_day() {
    for (symbol, from, until) in [
        ("SBER", "2026-12-24 12:00", "2027-01-02 00:00"),
        ("SiH7", "2026-12-24 12:00", "2027-01-02 00:00"),
        ("SBER", "2027-03-15 00:00", "2027-03-20 00:00"),
        ("RIM2", "2022-01-10 12:00", "2022-03-02 00:00"),
        ("CNYRUB_TOM", "2019-10-21 00:00", "2028-01-01 00:00"),
    ] {
        assert_eq!(book(symbol).timeline().known_until(at(from)), at(until), "{symbol} {from}");
    }
}

#[test]
fn what_cannot_trade_at_weekends_is_known_to_the_end_of_the_coverage() {
    for symbol in ["SBER/main+morning+evening", "SiH7/main+morning+evening", "SiZ6", "POLY", "EVRZ"]
    {
        let until = book(symbol).timeline().known_until(at("2026-12-24 12:00"));
        assert_eq!(until, at("2028-01-01 00:00"), "{symbol}");
    }
}

#[test]
fn instant_that_is_not_covered_is_its_own_horizon() {
    for (subject, time) in [
        (book("SBER"), "2027-01-02 12:34:56"),
        (book("SBER"), "2019-10-20 23:59:59"),
        (book("SBER"), "2031-01-01 12:00"),
        (Subject::operated("SBER", Mode::Negotiated), "2026-01-15 12:00"),
    ] {
        assert_eq!(subject.timeline().known_until(at(time) + NANO), at(time) + NANO);
    }
}

fn last_trade(symbol: &str, asked: &str) -> Option<OffsetDateTime> {
    book(symbol).timeline().last_trade(at(asked)).map(|last| last.at())
}

#[test]
fn last_trade_of_a_delisted_share_is_the_end_of_its_last_day_with_trading() {
    let asked = "2026-01-15 12:00";
    let mut delisted = 0;
    let shares = plain::TICKERS.iter().filter(|(_, class)| *class == "russian-share");
    for ticker in shares.map(|(ticker, _)| ticker.trim_end_matches("@TQBR")) {
        let subject = book(&format!("{ticker}@TQBR"));
        let day = |date| subject.plain_day(date).unwrap_or_default();
        let (first, last) = plain::coverage(plain::OPERATED, "russian-shares").into_inner();
        let has_ended = day(last)[0].phase == "not-listed";
        let back = std::iter::successors(Some(last), |date| date.previous_day());
        let mut ends = back.take_while(|date| has_ended && *date >= first).filter_map(|date| {
            let prints = |phase| ["trading", "closing-auction"].contains(&phase);
            let last = day(date).into_iter().rfind(|tile| prints(tile.phase))?;
            Some(at_second(date, last.end))
        });
        let expected = ends.next();
        assert_eq!(last_trade(&format!("{ticker}@TQBR"), asked), expected, "{ticker}");
        delisted += usize::from(expected.is_some());
    }
    assert!(delisted > 100, "{delisted}");
}

#[test]
fn last_trade_of_a_share_is_the_same_whenever_it_is_asked_for() {
    let last = book("POLY").timeline().last_trade(at("2020-01-15 12:00")).unwrap();
    assert_eq!(last.evidence(), Evidence::Observed);
    for asked in ["1990-01-01 12:00", "2026-01-15 12:00", "2199-01-01 12:00"] {
        assert_eq!(last_trade("POLY", asked), Some(last.at()));
    }
}

#[test]
fn last_trade_follows_the_stated_sessions() {
    assert_eq!(last_trade("SiZ6/main", "2026-12-01 12:00"), Some(at("2026-12-17 19:00")));
    assert_eq!(last_trade("TCSG", "2024-01-15 12:00"), Some(at("2024-11-27 23:50")));
    assert_eq!(last_trade("TCSG/main", "2024-01-15 12:00"), Some(at("2024-11-27 18:50")));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn horizon_is_where_the_plain_evaluator_first_knows_nothing((subject, from) in probe()) {
        let unknown = dates(from.date(), time::Date::MAX).find(|day| subject.plain_day(*day).is_none());
        let expected = on(unknown.unwrap(), "00:00").max(from);
        prop_assert_eq!(subject.timeline().known_until(from), expected);
    }
}
