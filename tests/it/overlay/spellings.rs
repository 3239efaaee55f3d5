//! An overlay that names an instrument reaches every spelling, parsed before or after it was loaded.

use moex_schedule::{Event, Instrument, Mode, Order, Phase, Rejection, Schedule};
use proptest::{prelude::*, sample::Index};
use time::macros::date;

use super::{amendment, cases::try_load, lay, lay_sound, life};
use crate::{
    lives::{
        assert_phases_in,
        queries::Book,
        spellings::{EVERY_SESSION, of_contract},
    },
    moscow::at,
    plain::{self, Interval, UNDERLYINGS, intervals},
    sampling::seeded,
};

/// The instrument as the bundled schedule reads it, and as this one does.
fn before_and_after<'a>(schedule: &'a Schedule, spelling: &str) -> [Book<'a>; 2] {
    let early = spelling.parse().expect(spelling);
    [Book { schedule, instrument: early }, Book::new(schedule, spelling)]
}

#[test]
fn halt_of_a_contract_reaches_every_spelling_and_no_other_contract() {
    let (day, spellings) = (date!(2026 - 12 - 21), of_contract("Si", 3, 2027));
    let usual = plain::day(plain::OPERATED, "SiH7", "main", day).unwrap();
    let mut halted = usual.clone();
    intervals::paint(&mut halted, Interval::new("11:00-12:00", "suspended"));
    for named in ["SiH7", "Si-3.27", "SiH7_2027", "sih7", "SiH7@RFUD"] {
        let keys = format!("instruments = '{named}'\non = {day}\nhalt = '11:00-12:00'");
        let schedule = lay_sound(&amendment(&keys));
        for book in spellings.iter().flat_map(|it| before_and_after(&schedule, it)) {
            book.assert_day(day, Some(&halted));
        }
        for other in ["SiM7", "EuH7", "Si@RFUD", "currency-future", "USDRUBF"] {
            Book::new(&schedule, other).assert_day(day, Some(&usual));
        }
        assert_phases_in(&schedule, "Si-3.17", &[("2026-12-21 11:30", "not-listed")]);
    }
}

#[test]
fn event_of_a_contract_reaches_every_spelling_and_no_other_contract() {
    let schedule = lay(
        "[[edition]]\nname = 'futures-2026'\nmarket = 'futures'\nfrom = 2026-12-01\n\
         group = { instruments = 'currency-future', row = { modes = 'main', hours = '10:00-19:00' } }\n\
         [[edition.price-adjustment-auction]]\ninstruments = 'currency-future'\n\
         windows = { events = '10:00-18:00', collects-for = '00:10:00', ends-after = '00:10:30' }",
    );
    let events = [Event::price_adjustment("Si-3.27".parse().unwrap(), at("2026-12-21 12:00"))];
    let verdict = |symbol: &str| {
        let order = Order::new(symbol.parse().unwrap(), Mode::Main, at("2026-12-21 12:05"));
        schedule.check(order.with_events(&events))
    };
    for spelling in of_contract("Si", 3, 2027) {
        assert_eq!(verdict(&spelling), Ok(Phase::PriceAdjustmentAuction), "{spelling}");
    }
    assert_eq!(["SiM7", "EuH7"].map(verdict), [Ok(Phase::Trading); 2]);
}

#[test]
fn suspension_of_a_share_reaches_every_spelling() {
    let (day, all_day) = (date!(2026 - 12 - 10), [Interval::all_day("suspended")]);
    let by_life = lay_sound(&life("symbols = 'sber@TQBR'\nsuspended = 'on 2026-12-10'"));
    for schedule in [try_load(&["one-ticker.toml"]).unwrap(), by_life] {
        let stated = format!("SBER/{EVERY_SESSION}");
        for spelling in ["SBER", "SBER@TQBR", "TQBR.SBER", "SBER.ME", "SBER/main", &stated] {
            for book in before_and_after(&schedule, spelling) {
                book.assert_day(day, Some(&all_day));
            }
        }
        for other in ["SBERP", "SBERF", "SRZ6"] {
            assert_phases_in(&schedule, other, &[("2026-12-10 12:00", "trading")]);
        }
    }
}

#[test]
fn contract_that_is_ended_by_hand_is_rejected_in_its_long_spelling() {
    let schedule = try_load(&["one-spelling.toml"]).unwrap();
    let order = Order::new("Si-12.26".parse().unwrap(), Mode::Main, at("2026-12-21 12:00"));
    assert_eq!(schedule.check(order), Err(Rejection::NotListed));
}

#[test]
fn contract_parsed_before_an_overlay_gave_it_another_class_follows_the_overlay() {
    let early: Instrument = "QQZ6@RFUD".parse().unwrap();
    let schedule = try_load(&["reload-class.toml"]).unwrap();
    assert_eq!(schedule.phase_at(early, Mode::Main, at("2026-01-15 12:00")), Ok(Phase::Suspended));
    // Currency futures had no weekend session then.
    assert_eq!(schedule.phase_at(early, Mode::Main, at("2026-01-24 12:00")), Ok(Phase::Closed));
}

#[test]
fn ticker_that_an_overlay_moves_to_another_class_is_taken_by_the_board_of_that_class() {
    let schedule = try_load(&["own-class.toml"]).unwrap();
    let board = "FQBR".parse().unwrap();
    let ozon = schedule.instrument_on("OZON", board).unwrap();
    assert_eq!(board.modes(ozon), [Mode::Main]);
    assert_eq!(schedule.phase_at(ozon, Mode::Main, at("2021-06-08 12:00")), Ok(Phase::Trading));
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_spelling_in_a_life_reaches_every_other(
        code in proptest::sample::select(Vec::from_iter(UNDERLYINGS.keys())),
        month in 1..=12_usize,
        named in 0..3_usize,
        last in any::<Index>(),
    ) {
        let spellings = of_contract(code, month, 2027);
        let last = *last.get(&[date!(2026 - 12 - 01), date!(2026 - 12 - 10), date!(2026 - 12 - 25)]);
        let body = life(&format!("symbols = '{}'\nlast = {last}\nends = '12:30'", spellings[named]));
        let (schedule, lives) = (lay(&body), plain::Lives::default().with_overlay(&body));
        for date in [last.previous_day().unwrap(), last, last.next_day().unwrap()] {
            let tiles = lives.day(plain::OPERATED, &spellings[0], "main", date);
            for book in spellings.iter().flat_map(|it| before_and_after(&schedule, it)) {
                book.assert_day(date, tiles.as_deref());
            }
        }
    }
}
