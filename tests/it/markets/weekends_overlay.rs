//! The overlay in `docs/markets.md` that supplies a year's weekend sessions.

use std::sync::LazyLock;

use moex_schedule::{Mode, Schedule, Session};
use time::macros::date;

use super::{
    books::{book, books},
    futures, russian_shares,
};
use crate::{
    moscow::{at, dates},
    reference,
    subject::tiles_of,
};

static SUPPLIED: LazyLock<Schedule> = LazyLock::new(|| {
    let (_, rest) = include_str!("../../../docs/markets.md").split_once("```toml").unwrap();
    let (text, _) = rest.split_once("```").unwrap();
    Schedule::moex().with_overlay("weekends.toml", text).unwrap()
});

#[test]
fn overlay_loads_without_a_warning() {
    assert!(SUPPLIED.warnings().is_empty(), "{:?}", SUPPLIED.warnings());
}

#[test]
fn listed_day_has_a_weekend_session_that_belongs_to_the_monday() {
    let noon = at("2027-01-16 12:00");
    for (symbol, hours) in [
        ("SBER", &[russian_shares::WEEKEND][..]),
        ("OGKB/main+weekend", &[russian_shares::WEEKEND]),
        ("SiH7", futures::WEEKEND),
        ("RIH7", futures::WEEKEND),
    ] {
        let instrument = book(symbol).instrument;
        let day = SUPPLIED.day_at(instrument, Mode::Main, noon).unwrap();
        assert_eq!(tiles_of(&day), super::tiles(hours), "{symbol}");
        assert_eq!(SUPPLIED.session_at(instrument, Mode::Main, noon), Ok(Some(Session::Weekend)));
        let trade_date = SUPPLIED.trade_date_at(instrument, Mode::Main, noon);
        assert_eq!(trade_date, Ok(Some(date!(2027 - 01 - 18))), "{symbol}");
    }
}

#[test]
fn other_unknown_days_are_closed_and_known_days_keep_their_hours() {
    let listed = [16, 17, 23, 24].map(|day| date!(2027 - 01 - 01).replace_day(day).unwrap());
    for subject in books() {
        for date in dates(date!(2026 - 01 - 01), date!(2027 - 12 - 31)) {
            let found = tiles_of(&SUPPLIED.day(subject.instrument, Mode::Main, date).unwrap());
            match subject.plain_day(date) {
                Some(tiles) => assert_eq!(found, tiles, "{subject:?} {date}"),
                None => {
                    let is_closed = found == reference::tiles("closed");
                    assert_eq!(is_closed, !listed.contains(&date), "{subject:?} {date}");
                }
            }
        }
    }
}
