//! Overlays for Russian shares and futures: weekend sessions, single tickers and unknown hours.

use moex_schedule::{Board, Mode, Schedule};
use time::{
    Date,
    macros::{date, datetime},
};

use super::{amendment, day, lay_sound};

const FRIDAY: Date = date!(2026 - 01 - 16);
/// It has a weekend session.
const SATURDAY: Date = date!(2026 - 01 - 17);

fn trades(schedule: &Schedule, symbol: &str, date: Date) -> bool {
    day(schedule, symbol, Mode::Main, date).contains("trading")
}

#[test]
fn one_list_fills_in_a_years_weekends() {
    let schedule = lay_sound(
        "[[weekend-sessions]]\ncomplete = { from = 2027-01-01, to = 2027-12-31 }\ndates = 2027-01-16",
    );
    let (listed, other) = (date!(2027 - 01 - 16), date!(2027 - 01 - 17));
    for symbol in ["SBER", "OGKB/main+weekend", "SiH7", "RIH7"] {
        assert_eq!(day(Schedule::moex(), symbol, Mode::Main, listed), "not covered");
        assert!(
            day(&schedule, symbol, Mode::Main, listed).ends_with(", trading 10:00:00-19:00:00")
        );
        assert_eq!(day(&schedule, symbol, Mode::Main, other), "closed");
    }
    assert!(!trades(&schedule, "ABIO/main", listed) && !trades(&schedule, "CNYRUB_TOM", listed));
}

#[test]
fn closing_a_day_cancels_its_weekend_session_unless_the_file_lists_one() {
    let closed =
        format!("[[trading-days]]\ndays = {{ date = {SATURDAY}, russian-shares = 'closed' }}\n");
    let schedule = lay_sound(&closed);
    assert!(!trades(&schedule, "SBER", SATURDAY) && trades(&schedule, "RIH6", SATURDAY));
    assert!(trades(
        &lay_sound(&format!("{closed}[[weekend-sessions]]\ndates = {SATURDAY}")),
        "SBER",
        SATURDAY
    ));
}

#[test]
fn over_a_range_of_dates_only_a_cut_reaches_the_weekend_session() {
    let close = |keys: &str| {
        let dates = format!("from = {FRIDAY}\nto = {SATURDAY}");
        let schedule =
            lay_sound(&amendment(&format!("{dates}\nmarket = 'russian-shares'\n{keys}")));
        [FRIDAY, SATURDAY].map(|date| {
            day(&schedule, "SBER", Mode::Main, date).rsplit('-').next().unwrap().to_owned()
        })
    };
    assert_eq!(close("closes-by = '15:00'"), ["15:00:00", "15:00:00"]);
    assert_eq!(close("closes = '15:00'"), ["15:00:00", "19:00:00"]);
    assert_eq!(close("closes = '15:00'\nweekend-session = true"), ["23:50:00", "15:00:00"]);
    assert_eq!(close("closes-by = '15:00'\nweekend-session = false"), ["15:00:00", "19:00:00"]);
}

#[test]
fn what_is_said_of_one_date_reaches_its_weekend_session() {
    let schedule = lay_sound(&amendment(&format!(
        "on = {SATURDAY}\ninstruments = 'SBER'\nhours = '11:00-12:00'"
    )));
    assert_eq!(day(&schedule, "SBER", Mode::Main, SATURDAY), "trading 11:00:00-12:00:00");
}

#[test]
fn a_range_that_lifts_a_suspension_lifts_it_for_the_weekend_session_too() {
    let stop = amendment(&format!("on = {SATURDAY}\ninstruments = 'SBER'\nsuspended = true"));
    let resume = amendment(&format!("from = {FRIDAY}\ninstruments = 'SBER'\nsuspended = false"));
    assert!(trades(&lay_sound(&(stop + &resume)), "SBER", SATURDAY));
}

#[test]
fn an_amendment_of_one_ticker_reaches_it_however_it_is_written() {
    let schedule = lay_sound(&amendment(&format!(
        "on = {FRIDAY}\ninstruments = ['SBER', 'SiH6']\nsuspended = true"
    )));
    for symbol in ["SBER", "sber@TQBR", "SBER/main", "SBER/main+evening", "SiH6", "SPBFUT.SIH6"] {
        assert_eq!(day(&schedule, symbol, Mode::Main, FRIDAY), "suspended", "{symbol}");
    }
    assert!(["GAZP", "GAZP/main", "SiM6"].iter().all(|symbol| trades(&schedule, symbol, FRIDAY)));
}

#[test]
fn a_share_that_no_list_has_is_declared_with_its_class() {
    let declared = "[[instrument]]\nname = 'NEWCO'\nclass = 'russian-share'\n";
    let unlisted =
        amendment("from = 2019-10-21\nto = 2026-01-15\ninstruments = 'NEWCO'\nlisted = false");
    let schedule = lay_sound(&format!("{declared}{unlisted}"));
    for symbol in ["NEWCO", "NEWCO@TQBR", "NEWCO/main"] {
        assert_eq!(
            day(&schedule, symbol, Mode::Main, date!(2026 - 01 - 15)),
            "not-listed",
            "{symbol}"
        );
        assert!(trades(&schedule, symbol, FRIDAY), "{symbol}");
    }
    // As a gateway may have parsed it before the file was loaded.
    let kept = Schedule::moex().instrument_on("NEWCO", "TQBR".parse::<Board>().unwrap()).unwrap();
    let phase = schedule.phase_at(kept, Mode::Main, datetime!(2026-01-15 12:00 +3));
    assert_eq!(phase, Ok(moex_schedule::Phase::NotListed));
}

#[test]
fn an_overlay_can_give_a_mode_whose_hours_are_not_known() {
    let keys =
        "instruments = 'russian-share'\nmodes = 'negotiated'\nlisted = true\nhours = '9:30-19:00'";
    let schedule = lay_sound(&amendment(&format!("from = {FRIDAY}\n{keys}")));
    let hours = |date| day(&schedule, "SBER", Mode::Negotiated, date);
    assert_eq!(
        [date!(2026 - 01 - 15), FRIDAY].map(hours),
        ["not covered", "trading 09:30:00-19:00:00"]
    );
}

#[test]
fn known_false_uncovers_open_days_and_hours_cover_them_again() {
    let unknown = amendment("from = 2026-01-16\ninstruments = 'CNYRUB_TOM'\nknown = false");
    let hours = |schedule: &Schedule, date| day(schedule, "CNYRUB_TOM", Mode::Main, date);
    let schedule = lay_sound(&unknown);
    assert_eq!([hours(&schedule, FRIDAY), hours(&schedule, SATURDAY)], ["not covered", "closed"]);

    let given =
        amendment("on = 2022-03-10\ninstruments = 'RIH2'\nmodes = 'main'\nhours = '10:00-14:00'");
    let schedule = lay_sound(&given);
    let hours = |symbol| day(&schedule, symbol, Mode::Main, date!(2022 - 03 - 10));
    assert_eq!(["RIH2", "RIM2"].map(hours), ["trading 10:00:00-14:00:00", "not covered"]);
}

#[test]
fn a_rule_for_value_dates_reaches_a_new_ending() {
    let rows = "from = 2026-01-01\ninstruments = 'CNYRUB_T3'\nmodes = 'main'\nlisted = true\nhours = '10:00-19:00'";
    let schedule = lay_sound(&format!(
        "[[instrument]]\nname = 'CNYRUB_T3'\ncurrencies = ['CNY', 'RUB']\nsame-day = false\n\
         [[value-dates]]\nendings = '_T3'\nnear = 3\n{}",
        amendment(rows)
    ));
    let value = schedule.value_date(schedule.instrument("CNYRUB_T3").unwrap(), FRIDAY);
    assert_eq!(value.unwrap().unwrap().near(), date!(2026 - 01 - 21));
}
