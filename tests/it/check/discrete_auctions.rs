//! The discrete auction, and the suspension that it brings.

use moex_schedule::{
    Edition, Event, Instrument, Mode, Order, Phase, Rejection, RequestError, Schedule,
};
use time::{OffsetDateTime, SignedDuration, macros::time};

use crate::{
    moscow::{NANO, at, on},
    reference::ORDINARY_FRIDAY as DATE,
    subject::{Subject, assert_tiles, tiles_of},
};

const LASTS: SignedDuration = SignedDuration::minutes(15);

fn event(at: OffsetDateTime) -> Event {
    Event::discrete_auction(Instrument::USDRUB_DIS, at)
}

/// The times when the order book of the dollar is suspended.
fn suspensions(
    edition: Option<Edition>,
    starts: &[OffsetDateTime],
) -> Result<Vec<(OffsetDateTime, OffsetDateTime)>, RequestError> {
    let subject = Subject { edition, ..Subject::operated("USDRUB_TOM", Mode::Main) };
    let events: Vec<_> = starts.iter().copied().map(event).collect();
    let day = subject.day(starts[0].date()).with_events(&events)?;
    assert_tiles(&day);
    let suspended = day.spans().filter(|span| span.phase() == Phase::Suspended);
    Ok(suspended.map(|span| (span.start(), span.end())).collect())
}

const WITH_AUCTION: [Option<Edition>; 4] =
    [None, Some(Edition::Fx2019), Some(Edition::Fx2023), Some(Edition::Fx2024)];

#[test]
fn auction_suspends_the_order_book_for_fifteen_minutes() {
    for edition in WITH_AUCTION {
        for start in [on(DATE, "10:00"), on(DATE, "12:00") + NANO, on(DATE, "18:45")] {
            assert_eq!(suspensions(edition, &[start]), Ok(vec![(start, start + LASTS)]));
        }
    }
}

#[test]
fn auction_starts_from_ten_up_to_and_including_a_quarter_to_seven() {
    for edition in WITH_AUCTION {
        for start in [on(DATE, "10:00") - NANO, on(DATE, "18:45") + NANO] {
            let error = suspensions(edition, &[start]).unwrap_err();
            let RequestError::DiscreteAuctionStart { earliest, latest, .. } = error else {
                panic!("{error}")
            };
            assert_eq!((earliest, latest), (time!(10:00), time!(18:45)));
            let message = "a discrete auction may start from 10:00 up to and including 18:45";
            assert_eq!(error.to_string(), message);
        }
    }
}

#[test]
fn auction_changes_no_other_row() {
    let events = [event(on(DATE, "12:00"))];
    let suspended = Subject::operated("USDRUB_TOM", Mode::Main);
    for subject in Subject::all(None).filter(|subject| *subject != suspended) {
        if let Some(tiles) = subject.plain_day(DATE) {
            assert_eq!(
                tiles_of(&subject.day(DATE).with_events(&events).unwrap()),
                tiles,
                "{subject:?}"
            );
        }
    }
}

#[test]
fn order_is_rejected_as_suspended_while_the_auction_lasts() {
    let start = on(DATE, "12:00");
    let check = |at| {
        let order = Order::new(Instrument::USDRUB_TOM, Mode::Main, at);
        Schedule::moex().check(order.with_events(&[event(start)]))
    };
    assert_eq!(
        [start - NANO, start, start + LASTS - NANO, start + LASTS].map(check),
        [
            Ok(Phase::Trading),
            Err(Rejection::Suspended),
            Err(Rejection::Suspended),
            Ok(Phase::Trading)
        ]
    );
}

#[test]
fn auction_may_follow_another_but_not_overlap_it() {
    let first = on(DATE, "12:00");
    let joined = Ok(vec![(first, first + LASTS * 2)]);
    assert_eq!(suspensions(None, &[first + LASTS, first, first]), joined);
    let error = suspensions(None, &[first, first + LASTS - NANO]).unwrap_err();
    assert!(matches!(error, RequestError::EventOutsideTrading { phase: Phase::Suspended, .. }));
}

#[test]
fn price_event_during_the_suspension_is_refused() {
    let start = on(DATE, "12:00");
    let day = Subject::operated("USDRUB_TOM", Mode::Main).day(DATE);
    let with_price_event = |at| {
        let events = [Event::price_adjustment(Instrument::USDRUB_TOM, at), event(start)];
        day.with_events(&events).err()
    };
    assert_eq!([start - NANO, start + LASTS].map(with_price_event), [None, None]);
    let error = with_price_event(start + NANO).unwrap();
    assert!(matches!(error, RequestError::EventOutsideTrading { phase: Phase::Suspended, .. }));
}

#[test]
fn auction_on_a_day_without_trading_is_refused() {
    for (start, phase) in [("2023-03-18 12:00", "closed"), ("2025-01-15 12:00", "suspended")] {
        assert_eq!(
            suspensions(None, &[at(start)]).unwrap_err().to_string(),
            format!(
                "an event at 12:00 falls in {phase}, but can only happen in trading; there is no \
                 trading that day"
            )
        );
    }
}

#[test]
fn auction_that_the_schedule_does_not_have_is_refused() {
    let error = suspensions(None, &[at("2026-03-02 12:00")]).unwrap_err();
    assert!(matches!(
        error,
        RequestError::NoDiscreteAuction { instrument: Instrument::USDRUB_DIS, .. }
    ));

    let misnamed = [Event::discrete_auction(Instrument::USDRUB_TOM, on(DATE, "12:00"))];
    let day = Subject::operated("USDRUB_TOM", Mode::Main).day(DATE);
    assert_eq!(
        day.with_events(&misnamed).unwrap_err().to_string(),
        "USDRUB_TOM has no discrete auction that day; name an instrument that is listed in the \
         discrete-auction mode"
    );
}
