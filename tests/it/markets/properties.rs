//! What holds on every covered day.

use moex_schedule::{Mode, Phase, Schedule, Session, Span};
use time::{Date, macros::date};

use super::books::{ADMISSIONS, book, books, covered};
use crate::{
    moscow::NANO,
    subject::{Subject, assert_tiles},
};

/// None if the day is not known.
fn spans(subject: Subject, date: Date) -> Option<Vec<Span>> {
    Some(Schedule::moex().day(subject.instrument, Mode::Main, date).ok()?.spans().collect())
}

#[test]
fn every_day_is_tiled_and_agrees_with_the_plain_evaluator() {
    for subject in books() {
        for date in covered() {
            match subject.plain_day(date) {
                None => assert_eq!(spans(subject, date), None, "{subject:?} {date}"),
                Some(tiles) => {
                    assert_tiles(&subject.day(date));
                    subject.assert_day(date, &tiles);
                }
            }
        }
    }
}

#[test]
fn trading_time_of_a_share_only_grows_with_its_sessions() {
    let pairs = ADMISSIONS.into_iter().flat_map(|few| ADMISSIONS.map(|more| (few, more)));
    for (few, more) in pairs.filter(|(few, more)| few.split('+').all(|it| more.contains(it))) {
        let [few, more] = [few, more].map(|sessions| book(&format!("OGKB/{sessions}")));
        for date in covered() {
            let Some(longer) = spans(more, date) else { continue };
            for span in spans(few, date).unwrap().iter().filter(|it| it.phase() == Phase::Trading) {
                let holds = |it: &Span| it.contains(span.start()) && span.end() <= it.end();
                let phase = longer.iter().find(|it| holds(it)).map(|it| it.phase());
                assert_eq!(phase, Some(Phase::Trading), "{span} of {few:?} in {more:?}");
            }
        }
    }
}

#[test]
fn unknown_ticker_has_the_day_of_a_share_that_is_admitted_to_every_session() {
    let (bare, admitted) = (book("NEWCO@TQBR"), book("NEWCO/weekend+evening+main+morning"));
    covered().for_each(|date| assert_eq!(spans(bare, date), spans(admitted, date), "{date}"));
}

#[test]
fn order_has_a_session_and_a_trade_date_that_never_goes_backwards() {
    let schedule = Schedule::moex();
    for subject @ Subject { instrument, mode, .. } in books() {
        let mut latest = Date::MIN;
        for span in covered().filter_map(|date| spans(subject, date)).flatten() {
            for at in [span.start(), span.end() - NANO] {
                let found = schedule.trade_date_at(instrument, mode, at).unwrap();
                assert_eq!(found.is_some(), span.phase().accepts_orders(), "{subject:?} {at}");
                let Some(trade_date) = found else { continue };
                assert!(latest <= trade_date && at.date() <= trade_date, "{subject:?} {at}");
                latest = trade_date;

                let session = schedule.session_at(instrument, mode, at).unwrap().unwrap();
                let is_carried_over = match session {
                    Session::Evening => {
                        matches!(instrument.as_str(), "Si" | "RTS")
                            && at.date() < date!(2026 - 03 - 23)
                    }
                    other => other == Session::Weekend,
                };
                assert_eq!(trade_date > at.date(), is_carried_over, "{subject:?} {at}");
                if let Some((_, admitted)) = instrument.to_string().split_once('/') {
                    assert!(admitted.contains(session.as_str()), "{subject:?} {at}");
                }
            }
        }
    }
}
