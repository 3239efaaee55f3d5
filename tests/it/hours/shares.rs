//! The hours of international shares, as their document prints them.

use moex_schedule::{Edition, Mode};
use time::{Date, macros::date};

use crate::{
    reference::{ORDINARY_FRIDAY, tiles},
    subject::Subject,
};

const FOREIGN: [&str; 2] = ["foreign-share", "AAPL-RM"];
const RUSSIAN: [&str; 3] = ["russian-origin-share", "YNDX", "QIWI"];

const NEGOTIATED: &str = "09:30-19:00=T 19:00:01-23:50=T";
const EARLY_NEGOTIATED: &str = "06:50-19:00=T 19:00:01-23:50=T";

fn foreign(mode: Mode) -> &'static str {
    match mode {
        Mode::Main | Mode::HirMain => {
            "09:50-09:59:31=C 09:59:31-10:00=R 10:00-19:00=T 19:00:01-23:50=T"
        }
        Mode::Negotiated | Mode::NegotiatedCcp | Mode::HirNegotiated | Mode::HirNegotiatedCcp => {
            NEGOTIATED
        }
        _ => "not-listed",
    }
}

fn russian(mode: Mode) -> &'static str {
    match mode {
        Mode::Main => {
            "09:50-09:59:31=C 09:59:31-10:00=R 10:00-18:40=T 18:40:01-18:50=closing-auction
             19:00:01-19:04:31=C 19:04:31-19:05=R 19:05-23:50=T"
        }
        Mode::Negotiated | Mode::NegotiatedCcp => NEGOTIATED,
        Mode::OddLots => "10:00-18:40=T 19:05-23:50=T",
        Mode::HirMain => "09:50-09:59:31=C 09:59:31-10:00=R 10:00-19:00=T",
        Mode::HirNegotiated | Mode::HirNegotiatedCcp => "09:30-19:00=T",
        _ => "not-listed",
    }
}

fn assert_class(
    edition: Option<Edition>,
    symbols: &[&str],
    date: Date,
    hours: impl Fn(Mode) -> &'static str,
) {
    for symbol in symbols {
        for &mode in Mode::ALL {
            let subject = Subject { edition, ..Subject::operated(symbol, mode) };
            subject.assert_day(date, &tiles(hours(mode)));
        }
    }
}

#[test]
fn edition_has_the_printed_hours_on_any_date() {
    for date in [date!(2019 - 01 - 09), date!(2021 - 12 - 06), ORDINARY_FRIDAY] {
        assert_class(Some(Edition::Shares2020), &FOREIGN, date, foreign);
        assert_class(Some(Edition::Shares2020), &RUSSIAN, date, russian);
    }
}

#[test]
fn market_kept_the_printed_hours_before_and_after_the_morning_session() {
    for date in [date!(2020 - 08 - 24), date!(2021 - 12 - 03), date!(2022 - 02 - 25)] {
        assert_class(None, &FOREIGN, date, foreign);
        assert_class(None, &RUSSIAN, date, russian);
    }
}

#[test]
fn morning_session_runs_straight_into_the_main_one_outside_hir_and_odd_lots() {
    for date in [date!(2021 - 12 - 06), date!(2022 - 02 - 22)] {
        assert_class(None, &FOREIGN, date, |mode| match mode {
            Mode::Main => "06:50-06:59:31=C 06:59:31-07:00=R 07:00-19:00=T 19:00:01-23:50=T",
            Mode::Negotiated | Mode::NegotiatedCcp => EARLY_NEGOTIATED,
            other => foreign(other),
        });
        assert_class(None, &RUSSIAN, date, |mode| match mode {
            Mode::Main => {
                "06:50-06:59:31=C 06:59:31-07:00=R 07:00-18:40=T 18:40:01-18:50=closing-auction
                 19:00:01-19:04:31=C 19:04:31-19:05=R 19:05-23:50=T"
            }
            Mode::Negotiated | Mode::NegotiatedCcp => EARLY_NEGOTIATED,
            other => russian(other),
        });
    }
}

#[test]
fn home_market_holiday_shuts_only_the_order_books_of_foreign_shares() {
    let thanksgiving = date!(2021 - 11 - 25);
    assert_class(None, &FOREIGN, thanksgiving, |mode| match mode {
        Mode::Main | Mode::HirMain => "closed",
        other => foreign(other),
    });
    assert_class(None, &RUSSIAN, thanksgiving, russian);
}

#[test]
fn russian_holiday_shuts_every_listed_mode() {
    let shut = |hours| if hours == "not-listed" { hours } else { "closed" };
    for date in [date!(2021 - 11 - 04), date!(2022 - 02 - 28), date!(2022 - 03 - 23)] {
        assert_class(None, &FOREIGN, date, |mode| shut(foreign(mode)));
        assert_class(None, &RUSSIAN, date, |mode| shut(russian(mode)));
    }
}
