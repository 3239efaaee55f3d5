//! `check` with events as feeds deliver them: late, repeated, out of order and out of hours.

use moex_schedule::{Event, Instrument, Mode, Order, Phase, Rejection, RequestError, Schedule};
use proptest::{collection::vec, prelude::*, sample::select};
use time::{OffsetDateTime, SignedDuration, macros::time};

use crate::{
    moscow::{NANO, at, on},
    sampling::seeded,
    subject::Subject,
};

const TOD: Instrument = Instrument::CNYRUB_TOD;
const TOM: Instrument = Instrument::CNYRUB_TOM;
const DOLLAR: Instrument = Instrument::USDRUB_TOM;

fn check(book: Instrument, time: &str, events: &[Event]) -> Result<Phase, Rejection> {
    Schedule::moex().check(Order::new(book, Mode::Main, at(time)).with_events(events))
}

fn price(book: Instrument, time: &str) -> Event {
    Event::price_adjustment(book, at(time))
}

fn discrete(time: &str) -> Event {
    Event::discrete_auction(Instrument::USDRUB_DIS, at(time))
}

#[test]
fn event_when_the_book_is_not_trading_or_on_another_day_starts_nothing() {
    for time in ["2026-01-15 03:00", "2026-01-15 09:59:59", "2026-01-14 10:00", "2026-01-16 10:00"]
    {
        assert_eq!(
            check(TOM, "2026-01-15 10:05", &[price(TOM, time)]),
            Ok(Phase::Trading),
            "{time}"
        );
    }
    let yesterdays_end = [price(TOD, "2026-01-14 17:40")];
    assert_eq!(check(TOD, "2026-01-15 17:41", &yesterdays_end), Ok(Phase::Trading));
}

#[test]
fn event_during_an_auction_neither_extends_it_nor_stands_in_the_way_of_the_next() {
    let events = ["12:00", "12:05", "12:11"].map(|it| price(TOM, &format!("2026-01-15 {it}")));
    assert_eq!(check(TOM, "2026-01-15 12:10:30", &events), Ok(Phase::Trading));
    assert_eq!(check(TOM, "2026-01-15 12:20:59", &events), Ok(Phase::PriceAdjustmentAuction));
}

#[test]
fn event_that_ends_trading_is_named_and_does_so_during_an_auction() {
    let events = ["17:41", "17:30", "17:34:30"].map(|it| price(TOD, &format!("2026-01-15 {it}")));
    assert_eq!(check(TOD, "2026-01-15 17:34:29", &events), Ok(Phase::PriceAdjustmentAuction));
    let rejection = check(TOD, "2026-01-15 17:44", &events).unwrap_err();
    assert!(matches!(rejection, Rejection::EndedByEvent { time, .. } if time == time!(17:34:30)));
    assert_eq!(
        rejection.to_string(),
        "ended by an event: a price event ended today's trading in this order book at 17:34:30, \
         Moscow time"
    );
    assert_eq!(check(TOD, "2026-01-15 17:45", &events), Err(Rejection::Closed));
}

#[test]
fn shut_book_gives_its_own_reason_whatever_the_events() {
    let holiday = check(TOM, "2026-01-01 12:05", &[price(TOM, "2026-01-01 12:00")]);
    assert!(matches!(holiday, Err(Rejection::Holiday(_))));
    let events = [discrete("2025-01-15 09:00"), price(DOLLAR, "2025-01-15 12:00")];
    assert_eq!(check(DOLLAR, "2025-01-15 12:05", &events), Err(Rejection::Suspended));
}

#[cfg(feature = "overlay")]
#[test]
fn event_in_a_break_starts_nothing_and_an_auction_runs_on_through_one() {
    let notice = "format = 1\nsource = 'a test'\nevidence = 'announced'\n[[amendment]]\n\
                  summary = 'x'\non = 2026-01-15\ninstruments = 'CNYRUB_TOM'\nmodes = 'main'\n\
                  hours = '10:00-19:00, break 12:00-12:05'";
    let schedule = Schedule::moex().with_overlay("notice", notice).unwrap();
    let check = |event, time| {
        schedule.check(Order::new(TOM, Mode::Main, at(time)).with_events(&[price(TOM, event)]))
    };
    assert_eq!(check("2026-01-15 12:04", "2026-01-15 12:06"), Ok(Phase::Trading));
    assert_eq!(check("2026-01-15 11:59", "2026-01-15 12:04"), Err(Rejection::Break));
    assert_eq!(check("2026-01-15 11:59", "2026-01-15 12:06"), Ok(Phase::PriceAdjustmentAuction));
}

#[test]
fn discrete_auction_that_cannot_be_fails_only_the_orders_that_it_would_stop() {
    let late = [discrete("2021-06-04 20:00")];
    assert!(matches!(
        check(DOLLAR, "2021-06-04 20:14:59", &late),
        Err(Rejection::Invalid(RequestError::DiscreteAuctionStart { .. }))
    ));
    for (book, time) in [(DOLLAR, "19:59:59"), (DOLLAR, "20:15"), (TOM, "20:05")] {
        assert_eq!(check(book, &format!("2021-06-04 {time}"), &late), Ok(Phase::Trading));
    }

    let misnamed = [Event::discrete_auction(DOLLAR, at("2021-06-04 12:00"))];
    assert!(matches!(
        check(DOLLAR, "2021-06-04 12:00", &misnamed),
        Err(Rejection::Invalid(RequestError::NoDiscreteAuction { .. }))
    ));
    assert_eq!(check(DOLLAR, "2021-06-04 11:59", &misnamed), Ok(Phase::Trading));
    assert_eq!(check(TOM, "2021-06-04 12:00", &misnamed), Ok(Phase::Trading));
}

#[test]
fn late_repeat_of_the_last_possible_discrete_auction_is_only_a_repeat() {
    let events = [discrete("2021-06-04 18:45:01"), discrete("2021-06-04 18:45")];
    assert_eq!(check(DOLLAR, "2021-06-04 18:50", &events), Err(Rejection::Suspended));
    assert_eq!(check(DOLLAR, "2021-06-04 19:00", &events), Ok(Phase::Trading));
}

/// What the documents say of an order in a trading book, given the times of that book's events.
fn model(subject: Subject, times: &[OffsetDateTime], now: OffsetDateTime) -> String {
    let (minutes, clock) = (SignedDuration::minutes, |time| on(now.date(), time));
    let mut times = times.to_vec();
    times.retain(|&at| at.date() == now.date() && at <= now);
    times.retain(|&at| subject.plain_phase(at) == Some("trading"));
    times.sort();
    if let Some(end) =
        times.iter().find(|at| subject.instrument == TOD && **at >= clock("17:34:30"))
    {
        return format!("ended at {}", end.time());
    }
    let (mut free, mut state, mut is_in_doubt) = (clock("00:00"), "trading", false);
    for at in times {
        let (random_end, end) = match subject.instrument {
            _ if at < free => continue,
            DOLLAR if at < clock("10:00") || at > clock("18:45") => {
                is_in_doubt |= now < at + minutes(15);
                continue;
            }
            DOLLAR => (at, at + minutes(15)),
            _ if at < clock("18:49:30") => (at + minutes(10), at + SignedDuration::seconds(630)),
            _ if at < clock("18:58") => (clock("18:59:30"), clock("19:00")),
            _ => continue,
        };
        free = end;
        state = match subject.instrument {
            _ if now >= end => "trading",
            DOLLAR => "suspended",
            _ if now < random_end => "price-adjustment-auction",
            _ => "price-adjustment-random-end",
        };
    }
    if is_in_doubt && state == "trading" { "invalid" } else { state }.to_owned()
}

/// A time from midnight. They crowd round the edges of the rules, so that events meet.
fn offset() -> impl Strategy<Value = SignedDuration> {
    let edges = select(&["10:00", "17:24", "17:34:30", "18:45", "18:49:30", "18:58"][..]);
    let steps = select(&[-900, -630, -300, 0, 0, 1, 300, 600, 630, 900][..]);
    let days = select(&[-1, 0, 0, 0, 0, 0, 0, 0, 0, 1][..]);
    (edges, steps, -1..=1, days).prop_map(|(edge, step, nanos, days): (_, i64, i32, i64)| {
        let seconds = i64::from(crate::moscow::seconds(edge)) + step;
        SignedDuration::days(days) + SignedDuration::seconds(seconds) + NANO * nanos
    })
}

proptest! {
    #![proptest_config(seeded(1_500))]

    #[test]
    fn check_agrees_with_the_documents_for_any_list_in_any_order(
        (book, date) in select(&[(TOD, "2026-01-15"), (TOM, "2026-01-15"), (DOLLAR, "2021-06-04")][..]),
        own in vec(offset(), 0..10),
        strangers in vec(offset(), 0..3),
        orders in vec(offset(), 8),
        seed: u64,
    ) {
        let midnight = at(&format!("{date} 00:00"));
        let mut times: Vec<_> = own.iter().map(|offset| midnight + *offset).collect();
        times.sort();
        let event = |at: &OffsetDateTime| match book {
            DOLLAR => Event::discrete_auction(Instrument::USDRUB_DIS, *at),
            _ => Event::price_adjustment(book, *at),
        };
        let sorted: Vec<_> = times.iter().map(event).collect();
        let mut jumbled = sorted.repeat(2);
        jumbled.extend(strangers.iter().map(|it| Event::price_adjustment(Instrument::GLDRUB_TOM, midnight + *it)));
        fastrand::Rng::with_seed(seed).shuffle(&mut jumbled);

        for now in orders.into_iter().map(|offset| midnight + offset) {
            for mode in [Mode::Main, Mode::NegotiatedOneCode] {
                let subject = Subject { edition: None, instrument: book, mode };
                let check = |events| Schedule::moex().check(Order::new(book, mode, now).with_events(events));
                prop_assert_eq!(check(&jumbled), check(&sorted));
                if (mode, subject.plain_phase(now)) != (Mode::Main, Some("trading")) {
                    prop_assert_eq!(check(&sorted), check(&[]));
                    continue;
                }
                let found = match check(&sorted) {
                    Ok(phase) => phase.to_string(),
                    Err(Rejection::Suspended) => "suspended".into(),
                    Err(Rejection::Invalid(_)) => "invalid".into(),
                    Err(Rejection::EndedByEvent { time, .. }) => format!("ended at {time}"),
                    Err(other) => other.to_string(),
                };
                prop_assert_eq!(found, model(subject, &times, now), "{}", now);
            }
        }
    }
}
