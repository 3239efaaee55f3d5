//! `halt`, `closes` and `clearing`, which change a part of each row's own day.

use moex_schedule::{Instrument, Mode, Order, Phase, Session};
use time::{
    Date,
    macros::{date, datetime},
};

use super::{AUCTION, amendment, day, lay, lay_sound};

const DAY: Date = date!(2026 - 12 - 22);

/// The day of a row that has these hours and then undergoes the operations, one amendment each.
fn edited(hours: &str, operations: &[&str]) -> String {
    let one = |keys: &str| amendment(&format!("on = {DAY}\ninstruments = 'CNYRUB_TOM'\n{keys}"));
    let body = one(&format!("hours = '{hours}'"))
        + &operations.iter().map(|it| one(it)).collect::<String>();
    day(&lay(&body), "CNYRUB_TOM", Mode::Main, DAY).replace(":00-", "-").replace(":00,", ",")
}

#[test]
fn a_market_wide_halt_leaves_each_row_its_own_open_and_close() {
    let schedule =
        lay_sound(&amendment(&format!("on = {DAY}\nmarket = 'fx'\nhalt = '11:00-12:15'")));
    let halted = format!("{AUCTION}, trading 10:00:00-11:00:00, suspended 11:00:00-12:15:00");
    let hours = |symbol| day(&schedule, symbol, Mode::Main, DAY);
    assert_eq!(hours("CNYRUB_TOM"), format!("{halted}, trading 12:15:00-19:00:00"));
    assert_eq!(hours("CNYRUB_TOD"), format!("{halted}, trading 12:15:00-17:45:00"));
    assert_eq!(hours("HKDRUB_TOM"), "not-listed");

    let passes = |at| schedule.check(Order::new(Instrument::CNYRUB_TOD, Mode::Main, at)).is_ok();
    let times = [
        datetime!(2026-12-22 10:59:59 +3),
        datetime!(2026-12-22 11:00 +3),
        datetime!(2026-12-22 12:15 +3),
        datetime!(2026-12-22 18:30 +3),
        datetime!(2026-12-23 11:00 +3),
    ];
    assert_eq!(times.map(passes), [true, false, true, false, true]);
}

#[test]
fn a_halt_covers_auctions_and_breaks_but_not_closed_time() {
    let hours = "opening auction 9:50-10:00, 10:00-14:00, break 12:00-13:00, 15:00-16:00";
    assert_eq!(
        edited(hours, &["halt = '9:00-12:30'"]),
        "suspended 09:50-12:30, maintenance-break 12:30-13:00, trading 13:00-14:00, trading 15:00-16:00:00"
    );
    assert_eq!(
        edited(hours, &["halt = '0:00-24:00'"]),
        "suspended 09:50-14:00, suspended 15:00-16:00:00"
    );
    assert_eq!(edited("closed", &["halt = '0:00-24:00'"]), "closed");
}

#[test]
fn halts_add_up_and_new_hours_clear_them() {
    let (first, second) = ("halt = ['13:00-14:00', '11:00-12:00']", "halt = '11:30-13:00'");
    assert_eq!(
        edited("10:00-15:00", &[first]),
        "trading 10:00-11:00, suspended 11:00-12:00, trading 12:00-13:00, suspended 13:00-14:00, trading 14:00-15:00:00"
    );
    assert_eq!(
        edited("10:00-15:00", &[first, second]),
        "trading 10:00-11:00, suspended 11:00-14:00, trading 14:00-15:00:00"
    );
    assert_eq!(edited("10:00-15:00", &[first, "hours = '10:00-16:00'"]), "trading 10:00-16:00:00");
}

#[test]
fn a_halt_stays_where_it_is_when_the_open_moves() {
    assert_eq!(
        edited(
            "opening auction 9:50-10:00, 10:00-15:00",
            &["halt = '9:00-11:00'", "opens = '12:00'"]
        ),
        "opening-auction 11:50-12:00, trading 12:00-15:00:00"
    );
}

#[test]
fn closes_moves_the_end_of_the_day_either_way() {
    let hours = "10:00-19:00, break 12:00-13:00";
    let morning = "trading 10:00-12:00, maintenance-break 12:00-13:00";
    for (close, expected) in [
        ("23:50", format!("{morning}, trading 13:00-23:50:00")),
        ("15:00", format!("{morning}, trading 13:00-15:00:00")),
        ("12:30", "trading 10:00-12:00:00".into()),
        ("11:00", "trading 10:00-11:00:00".into()),
        ("10:00", "closed".into()),
    ] {
        assert_eq!(edited(hours, &[&format!("closes = '{close}'")]), expected, "{close}");
    }
    assert_eq!(edited("closed", &["closes = '23:50'"]), "closed");
}

#[test]
fn closes_takes_a_closing_auction_along_and_closes_by_does_not() {
    let hours = "10:00-18:40, closing auction 18:40-18:50";
    assert_eq!(
        edited(hours, &["closes = '13:50'"]),
        "trading 10:00-13:40, closing-auction 13:40-13:50:00"
    );
    assert_eq!(
        edited(hours, &["closes = '20:00'"]),
        "trading 10:00-19:50, closing-auction 19:50-20:00:00"
    );
    assert_eq!(edited(hours, &["closes-by = '13:50'"]), "trading 10:00-13:50:00");
}

#[test]
fn the_last_session_grows_with_a_later_close() {
    let schedule =
        lay_sound(&amendment(&format!("on = {DAY}\nmarket = 'russian-shares'\ncloses = '23:59'")));
    let session = |share: &str| {
        schedule.session_at(share.parse().unwrap(), Mode::Main, datetime!(2026-12-22 23:55 +3))
    };
    assert_eq!([session("SBER"), session("ABIO/main")], [Ok(Some(Session::Evening)), Ok(None)]);
}

#[test]
fn a_longer_clearing_delays_the_evening_and_its_trade_date() {
    let schedule =
        lay_sound(&amendment("on = 2026-01-15\nmarket = 'futures'\nclearing = '18:50-19:30'"));
    let future = "SiH6".parse().unwrap();
    let (before, after) = (datetime!(2026-01-15 19:29:59 +3), datetime!(2026-01-15 19:30 +3));
    assert_eq!(schedule.phase_at(future, Mode::Main, before), Ok(Phase::Clearing));
    assert_eq!(schedule.phase_at(future, Mode::Main, after), Ok(Phase::Trading));
    assert_eq!(schedule.trade_date_at(future, Mode::Main, after), Ok(Some(date!(2026 - 01 - 16))));
}
