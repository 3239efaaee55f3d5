//! The price adjustment auction of the 2025 edition.

use moex_schedule::{Arrangements, CutOff, Event, Instrument, Mode, Phase, RequestError};
use time::{
    Date, OffsetDateTime, SignedDuration,
    macros::{date, time},
};

use crate::{
    moscow::{NANO, at, on},
    reference::tiles,
    subject::{Subject, assert_tiles, tiles_of},
};

const DATE: Date = date!(2026 - 01 - 15);
const COLLECTS: SignedDuration = SignedDuration::minutes(10);
const LASTS: SignedDuration = SignedDuration::seconds(630);

const SAME_DAY: [&str; 8] = [
    "BYNRUB_TOD",
    "KZTRUB_TOD",
    "CNYRUB_TOD",
    "TRYRUB_TOD",
    "UZSRUB_TOD",
    "AMDRUB_TOD",
    "KGSRUB_TOD",
    "TJSRUB_TOD",
];
const LATER: [&str; 14] = [
    "BYNRUB_TOM",
    "KZTRUB_TOM",
    "KZTRUB_SPT",
    "CNYRUB_TOM",
    "CNYRUB_SPT",
    "TRYRUB_TOM",
    "UZSRUB_TOM",
    "AMDRUB_TOM",
    "KGSRUB_TOM",
    "TJSRUB_TOM",
    "GLDRUB_TOM",
    "SLVRUB_TOM",
    "PLTRUB_TOM",
    "PLDRUB_TOM",
];

/// When each phase starts, from the open on.
type Changes = Vec<(OffsetDateTime, Phase)>;

fn changes(symbol: &str, times: &[OffsetDateTime]) -> Result<Changes, RequestError> {
    let subject = Subject::operated(symbol, Mode::Main);
    let events: Vec<_> =
        times.iter().map(|at| Event::price_adjustment(subject.instrument, *at)).collect();
    let day = subject.day(DATE).with_events(&events)?;
    assert_tiles(&day);
    let changes = day.spans().map(|span| (span.start(), span.phase()));
    Ok(changes.filter(|(start, _)| *start >= on(DATE, "10:00")).collect())
}

/// A day with auctions given as start, random end and end. Trading fills the rest.
fn day_with(auctions: &[[OffsetDateTime; 3]], close: OffsetDateTime) -> Changes {
    let phases = [Phase::PriceAdjustmentAuction, Phase::PriceAdjustmentRandomEnd, Phase::Trading];
    let all = [(on(DATE, "10:00"), Phase::Trading)]
        .into_iter()
        .chain(auctions.iter().flat_map(|times| times.iter().copied().zip(phases)))
        .chain([(close, Phase::Closed)]);
    // Of two changes at one instant the later stands.
    std::collections::BTreeMap::from_iter(all).into_iter().collect()
}

fn auction(start: OffsetDateTime) -> [OffsetDateTime; 3] {
    [start, start + COLLECTS, start + LASTS]
}

#[test]
fn event_in_the_first_window_starts_an_auction_of_ten_and_a_half_minutes() {
    for (symbols, window_end, close) in
        [(&SAME_DAY[..], "17:34:30", "17:45"), (&LATER[..], "18:49:30", "19:00")]
    {
        for symbol in symbols {
            for at in [on(DATE, "10:00"), on(DATE, "12:00") + NANO, on(DATE, window_end) - NANO] {
                let expected = day_with(&[auction(at)], on(DATE, close));
                assert_eq!(changes(symbol, &[at]), Ok(expected), "{symbol} {at}");
            }
        }
    }
}

#[test]
fn late_event_ends_the_trading_of_a_same_day_instrument() {
    for symbol in SAME_DAY {
        for at in [on(DATE, "17:34:30"), on(DATE, "17:45") - NANO] {
            assert_eq!(changes(symbol, &[at]), Ok(day_with(&[], at)), "{symbol} {at}");
        }
    }
}

#[test]
fn late_event_ends_the_trading_of_a_same_day_instrument_during_an_auction_too() {
    let (start, end) = (on(DATE, "17:30"), on(DATE, "17:34:30"));
    let expected = vec![
        (on(DATE, "10:00"), Phase::Trading),
        (start, Phase::PriceAdjustmentAuction),
        (end, Phase::Closed),
    ];
    assert_eq!(changes("CNYRUB_TOD", &[end, start]), Ok(expected));
}

#[test]
fn event_in_the_second_window_starts_an_auction_with_a_fixed_end() {
    let close = on(DATE, "19:00");
    for symbol in LATER {
        for at in [on(DATE, "18:49:30"), on(DATE, "18:49:30") + NANO, on(DATE, "18:58") - NANO] {
            let expected = day_with(&[[at, on(DATE, "18:59:30"), close]], close);
            assert_eq!(changes(symbol, &[at]), Ok(expected), "{symbol} {at}");
        }
        for at in [on(DATE, "18:58"), close - NANO] {
            assert_eq!(changes(symbol, &[at]), Ok(day_with(&[], close)), "{symbol} {at}");
        }
    }
}

#[test]
fn event_changes_nothing_in_other_instruments_modes_and_editions() {
    let mut unchanged = 0;
    for date in [DATE, date!(2025 - 11 - 27)] {
        let at = on(date, "10:30");
        for subject in Subject::all(None).filter(|it| it.plain_day(date).is_some()) {
            let name = subject.instrument.as_str();
            let has_auction = SAME_DAY.contains(&name) || LATER.contains(&name);
            let is_trading =
                Subject { mode: Mode::Main, ..subject }.plain_phase(at) == Some("trading");
            if is_trading && !(has_auction && date == DATE && subject.mode == Mode::Main) {
                let events = [Event::price_adjustment(subject.instrument, at)];
                let day = subject.day(date).with_events(&events).unwrap();
                assert_eq!(Some(tiles_of(&day)), subject.plain_day(date), "{subject:?}");
                unchanged += 1;
            }
        }
    }
    assert!(unchanged > 100);
}

#[test]
fn events_of_other_instruments_are_ignored_even_if_impossible() {
    let events = ["2026-01-15 12:00", "2026-01-15 03:00"]
        .map(|time| Event::price_adjustment(Instrument::GLDRUB_TOM, at(time)));
    let subject = Subject::operated("CNYRUB_TOM", Mode::Main);
    let day = subject.day(DATE).with_events(&events).unwrap();
    assert_eq!(Some(tiles_of(&day)), subject.plain_day(DATE));
}

#[test]
fn several_events_count_once_each_in_any_order() {
    let (first, last) = (on(DATE, "11:00"), on(DATE, "17:40"));
    let second = first + LASTS;
    let expected = Ok(day_with(&[auction(first), auction(second)], last));
    for times in
        [&[first, second, last][..], &[last, second, first], &[second, last, first, second, last]]
    {
        assert_eq!(changes("CNYRUB_TOD", times), expected);
    }
}

#[test]
fn event_outside_trading_is_refused() {
    let (noon, late) = (on(DATE, "12:00"), on(DATE, "17:40"));
    for (earlier, at, expected) in [
        (None, on(DATE, "09:00"), Phase::Closed),
        (None, on(DATE, "09:50"), Phase::OpeningAuction),
        (None, on(DATE, "10:00") - NANO, Phase::OpeningAuctionRandomEnd),
        (None, on(DATE, "17:45"), Phase::Closed),
        (Some(noon), noon + NANO, Phase::PriceAdjustmentAuction),
        (Some(noon), noon + LASTS - NANO, Phase::PriceAdjustmentRandomEnd),
        (Some(late), late + NANO, Phase::Closed),
    ] {
        let times = Vec::from_iter([at].into_iter().chain(earlier));
        let error = changes("CNYRUB_TOD", &times).unwrap_err();
        let RequestError::EventOutsideTrading { time, phase, nearest, .. } = error else {
            panic!("{error}")
        };
        assert_eq!((time, phase), (at.time(), expected));
        let nearest = nearest.map(|it| (it.start(), it.end(), it.phase()));
        assert_eq!(nearest, Some((time!(10:00), time!(17:45), Phase::Trading)));
    }
    assert_eq!(
        changes("CNYRUB_TOD", &[on(DATE, "09:55")]).unwrap_err().to_string(),
        "an event at 09:55 falls in opening-auction, but can only happen in trading; the nearest \
         scheduled trading is 10:00-17:45, Moscow time"
    );
}

#[test]
fn event_is_judged_by_the_order_book_whichever_mode_is_asked() {
    let events = [Event::price_adjustment(Instrument::CNYRUB_TOM, on(DATE, "20:00"))];
    let day = Subject::operated("CNYRUB_TOM", Mode::NegotiatedOneCode).day(DATE);
    let error = day.with_events(&events).unwrap_err();
    assert!(matches!(error, RequestError::EventOutsideTrading { phase: Phase::Closed, .. }));
}

#[test]
fn event_of_another_day_is_refused() {
    for time in ["2026-01-14 12:00", "2026-01-16 00:00"] {
        let error = changes("CNYRUB_TOM", &[at(time)]).unwrap_err();
        assert!(matches!(error, RequestError::AnotherDay { date: DATE, .. }), "{error}");
    }
}

#[test]
fn members_cut_off_cuts_an_auction_and_does_not_invalidate_later_events() {
    let events =
        ["12:25", "14:00"].map(|it| Event::price_adjustment(Instrument::CNYRUB_TOD, on(DATE, it)));
    let member = Arrangements::new().with(CutOff::StandingInstruction, time!(12:30));
    let day = Subject::operated("CNYRUB_TOD", Mode::Main).day(DATE);
    let day = day.with_arrangements(member).unwrap().with_events(&events).unwrap();
    let morning =
        "09:50-09:59:30=C 09:59:30-10:00=R 10:00-12:25=T 12:25-12:30=price-adjustment-auction";
    assert_eq!(tiles_of(&day), tiles(morning));
    let without = day.with_events(&[]).unwrap();
    assert_eq!(tiles_of(&without), tiles("09:50-09:59:30=C 09:59:30-10:00=R 10:00-12:30=T"));
}

#[test]
fn number_of_events_is_limited() {
    let events = [Event::price_adjustment(Instrument::GLDRUB_TOM, on(DATE, "12:00")); 1025];
    let day = Subject::operated("CNYRUB_TOM", Mode::Main).day(DATE);
    assert!(day.with_events(&events[1..]).is_ok());
    let error = day.with_events(&events).unwrap_err();
    assert_eq!(error, RequestError::TooManyEvents);
    assert_eq!(error.to_string(), "too many events; give at most 1024, all of one day");
}
