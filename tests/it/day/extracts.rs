//! Extracts across holidays, under amendments, and where there is none.

use moex_schedule::{Arrangements, CutOff, Edition, Extract, Mode, Phase, RequestError};
use time::macros::time;

use crate::{
    moscow::{NANO, at, dates, on},
    reference,
    subject::Subject,
};

fn extract(subject: Subject, trade: &str) -> Result<Extract, RequestError> {
    subject.day(at(trade).date()).extract(at(trade))
}

#[test]
fn late_trade_is_due_on_the_next_russian_working_day() {
    for (trade, due) in [
        ("2026-01-15 19:00", "by 2026-01-16T10:00:00+03:00"),
        ("2020-01-16 23:49:59", "by 2020-01-17T09:30:00+03:00"),
        // The exchange is open on several days between, but they are not working days.
        ("2025-12-30 20:00", "by 2026-01-12T10:00:00+03:00"),
        // A working Saturday.
        ("2024-04-26 20:00", "by 2024-04-27T10:00:00+03:00"),
        ("2024-04-27 20:00", "by 2024-05-02T10:00:00+03:00"),
        // A working day on which the exchange is shut.
        ("2020-12-30 20:00", "by 2020-12-31T09:30:00+03:00"),
        // The edition of the trade's date sets the time.
        ("2023-02-15 20:00", "by 2023-02-16T09:30:00+03:00"),
    ] {
        let found = extract(Subject::operated("CNYRUB_TOM", Mode::NegotiatedOneCode), trade);
        assert_eq!(found.unwrap().to_string(), due);
    }
}

#[test]
fn extract_that_is_due_past_the_coverage_is_not_covered() {
    let subject = Subject::operated("CNYRUB_TOM", Mode::NegotiatedOneCode);
    assert_eq!(extract(subject, "2027-12-30 18:00").unwrap().at(), at("2027-12-30 19:15"));
    let error = extract(subject, "2027-12-30 20:00").unwrap_err();
    let RequestError::NotCovered(reason) = error else { panic!("{error}") };
    assert_eq!(error.to_string(), reason.to_string());
}

#[test]
fn extract_moves_with_a_longer_day_and_is_then_inferred() {
    let different = Mode::NegotiatedDifferentCodes;
    for (symbol, mode, trade, due, is_inferred) in [
        ("CNYRUB_TOD", Mode::Main, "2020-09-25 10:30", "11:15", false),
        ("CNYRUB_TOD", Mode::Main, "2020-09-28 10:30", "12:15", true),
        ("CNYRUB_TOD", Mode::Main, "2021-07-14 11:10", "12:15", true),
        ("USDCHFTDTM", Mode::Main, "2021-07-14 11:59", "12:15", true),
        ("BYN_TODTOM", different, "2021-07-14 11:59", "12:15", true),
        ("HKDRUB_TOD", Mode::Main, "2021-07-14 10:30", "11:15", false),
        ("CNYRUB_TOD", Mode::NegotiatedOneCode, "2021-07-14 11:10", "19:15", false),
        ("ZARRUB_TOD", Mode::Main, "2022-10-28 11:30", "12:15", true),
        ("KZTRUB_TOD", Mode::Main, "2022-10-31 12:10", "12:45", true),
        ("USDZARTDTM", different, "2022-10-31 12:29", "12:45", true),
        ("USDTRY_TOD", Mode::Main, "2022-10-31 11:30", "12:15", true),
        ("KZTRUB_TOD", Mode::Main, "2023-02-16 12:10", "12:45", false),
        ("AMDRUB_TOD", Mode::Main, "2024-07-10 10:30", "11:15", false),
        ("AMDRUB_TOD", Mode::Main, "2024-07-10 11:00", "19:15", true),
        ("KZTRUB_TDS", different, "2024-07-10 12:30", "19:15", true),
        ("USDRUB_TOM", Mode::Main, "2026-02-16 12:00", "19:15", true),
    ] {
        let found = extract(Subject::operated(symbol, mode), trade).unwrap();
        let expected = (on(at(trade).date(), due), is_inferred);
        assert_eq!((found.at(), found.is_inferred()), expected, "{symbol} {trade}");
    }
}

#[test]
fn next_day_extract_that_a_row_takes_from_its_sibling_is_inferred() {
    let found = extract(Subject::operated("USDRUB_TMS", Mode::Main), "2021-07-14 20:00").unwrap();
    assert_eq!((found.at(), found.is_inferred()), (at("2021-07-15 09:30"), true));
}

#[test]
fn no_trade_of_the_operated_market_comes_after_its_extract() {
    for ((instrument, mode), stretches) in reference::history() {
        let subject = Subject { edition: None, instrument, mode };
        for day in stretches.iter().flat_map(|it| dates(it.first, it.last).take(7)) {
            let day = subject.day(day);
            for trading in day.spans().filter(|span| span.phase() == Phase::Trading) {
                let trade = trading.end() - NANO;
                assert!(day.extract(trade).unwrap().at() > trade, "{subject:?} {trade}");
            }
        }
    }
}

#[cfg(feature = "overlay")]
fn overlaid(body: &str) -> Result<moex_schedule::Schedule, moex_schedule::OverlayError> {
    let file = format!("format = 1\nsource = 'a notice'\nevidence = 'announced'\n{body}");
    moex_schedule::Schedule::moex().with_overlay("notice.toml", &file)
}

#[cfg(feature = "overlay")]
#[test]
fn trade_in_hours_that_an_overlay_extends_past_the_extract_gets_its_own_time_as_inferred() {
    let longer = "[[amendment]]\nsummary = 'Longer'\non = 2026-01-15\ninstruments = 'CNY_TODTOM'\n\
                  modes = 'main'\nhours = '10:00-20:00'";
    let (schedule, printed) = (overlaid(longer).unwrap(), at("2026-01-15 19:15"));
    let day = schedule.day_at("CNY_TODTOM".parse().unwrap(), Mode::Main, printed).unwrap();
    // The row does not offer this early end, so its trades go on after it.
    let member = Arrangements::new().with(CutOff::EarlyEnd, time!(18:00));
    for day in [day, day.with_arrangements(member).unwrap()] {
        let due = |trade| day.extract(trade).map(|it| (it.at(), it.is_inferred()));
        assert_eq!(due(at("2026-01-15 18:00")), Ok((printed, false)));
        assert_eq!(due(printed), Ok((printed, false)));
        assert_eq!(due(printed + NANO), Ok((printed + NANO, true)));
        let text = day.extract(printed + NANO).unwrap().to_string();
        assert_eq!(text, "from 2026-01-15T19:15:00.000000001+03:00");
    }
}

#[cfg(feature = "overlay")]
#[test]
fn row_takes_the_merged_cells_that_span_its_mode_unless_it_has_its_own() {
    let edition = |spanned: &str| {
        overlaid(&format!(
            "[[edition]]\nname = 'fx-2026'\nmarket = 'fx'\nfrom = 2026-06-01\n\
             [[edition.group]]\ninstruments = 'CNYRUB_TOM'\n\
             merged = {{ modes = [{spanned}], hours = '10:00-15:00', extracts = {{ from = '15:15' }} }}\n\
             row = [\n\
               {{ modes = 'main' }},\n\
               {{ modes = 'negotiated-different-codes', extracts = {{ from = '16:15' }} }},\n\
               {{ modes = 'negotiated-one-code', hours = '10:00-19:00' }},\n\
             ]"
        ))
    };
    let schedule = edition("'main', 'negotiated-different-codes'").unwrap();
    let trade = at("2026-06-02 12:00");
    let due = |mode| {
        let day = schedule.day_at("CNYRUB_TOM".parse().unwrap(), mode, trade).unwrap();
        day.extract(trade).map(Extract::at)
    };
    assert_eq!(due(Mode::Main), Ok(at("2026-06-02 15:15")));
    assert_eq!(due(Mode::NegotiatedDifferentCodes), Ok(at("2026-06-02 16:15")));
    assert_eq!(due(Mode::NegotiatedOneCode), Err(RequestError::NoExtract));

    for (spanned, problem) in [
        ("'main'", "has no `hours`"),
        (
            "'main', 'negotiated-different-codes', 'discrete-auction'",
            "discrete-auction, which has no row",
        ),
    ] {
        let error = edition(spanned).unwrap_err().to_string();
        assert!(error.contains(problem), "{error}");
    }
}

#[test]
fn early_end_extract_is_inferred_only_where_the_row_prints_none_and_it_matters() {
    let member = Arrangements::new().with(CutOff::EarlyEnd, time!(18:00));
    for (symbol, trade, due, is_inferred) in [
        ("CNYRUB_TOD", "2026-01-15 13:00", "2026-01-15 18:15", false),
        ("CNYRUB_TDS", "2026-01-15 13:00", "2026-01-15 18:15", true),
        ("CNYRUB_TDS", "2026-01-15 12:00", "2026-01-15 12:45", false),
    ] {
        let day = Subject::operated(symbol, Mode::NegotiatedDifferentCodes).day(at(trade).date());
        let found = day.with_arrangements(member).unwrap().extract(at(trade)).unwrap();
        assert_eq!((found.at(), found.is_inferred()), (at(due), is_inferred), "{symbol} {trade}");
    }
}

#[test]
fn early_end_moves_the_extract_of_an_order_book_that_closes_before_it() {
    let member = Arrangements::new().with(CutOff::EarlyEnd, time!(18:00));
    let trade = at("2026-01-15 13:00");
    let day = Subject::operated("CNY_TODTOM", Mode::Main).day(trade.date());
    assert!(day.offer(CutOff::EarlyEnd).is_empty());
    let found = day.with_arrangements(member).unwrap().extract(trade).unwrap();
    assert_eq!((found.at(), found.is_inferred()), (at("2026-01-15 18:15"), false));
}

#[test]
fn only_an_early_end_that_the_row_has_an_extract_for_moves_the_extract() {
    let trade = at("2026-01-15 12:00");
    for (symbol, cut_off) in [
        ("CNYRUBFIX0", CutOff::EarlyEnd),
        ("GLD_TODTOM", CutOff::StandingInstruction),
        ("GLD_TODTOM", CutOff::OneTimeInstruction),
    ] {
        let member = Arrangements::new().with(cut_off, time!(18:00));
        let day = Subject::operated(symbol, Mode::Main).day(trade.date());
        let found = day.with_arrangements(member).unwrap().extract(trade).unwrap();
        assert_eq!(found.at(), at("2026-01-15 19:15"), "{symbol} {cut_off}");
    }
}

#[test]
fn trade_at_a_closed_instant_is_refused_with_the_nearest_trading() {
    let subject = Subject::printed(Edition::Fx2019, "EURRUB_TOD", Mode::NegotiatedOneCode);
    for (time, phase, nearest) in [
        ("09:59:59", "closed", "10:00-15:15"),
        ("15:29", "maintenance-break", "10:00-15:15"),
        ("15:31", "maintenance-break", "15:45-23:50"),
        ("23:50", "closed", "15:45-23:50"),
    ] {
        assert_eq!(
            extract(subject, &format!("2020-01-16 {time}")).unwrap_err().to_string(),
            format!(
                "there is no trade at {time}, when the phase is {phase}; the nearest scheduled \
                 trading is {nearest}, Moscow time"
            )
        );
    }
}

#[test]
fn trade_on_a_shut_day_is_refused() {
    let subject = Subject::operated("USDRUB_TOM", Mode::Main);
    assert_eq!(
        extract(subject, "2020-01-18 12:00").unwrap_err().to_string(),
        "there is no trade at 12:00, when the phase is closed; there is no trading that day"
    );
    let error = extract(subject, "2025-01-15 12:00").unwrap_err();
    let RequestError::NoTrade { time, phase, nearest, .. } = error else { panic!("{error}") };
    assert_eq!((time, phase, nearest), (time!(12:00), Phase::Suspended, None));
}

#[test]
fn instant_of_another_day_is_refused() {
    let (start, end) = (at("2026-01-15 00:00"), at("2026-01-16 00:00"));
    let day = Subject::operated("CNYRUB_TOD", Mode::Main).day(start.date());
    assert!(day.extract_after_notice(start).is_ok() && day.phase_at(end - NANO).is_ok());
    for at in [start - NANO, end] {
        let errors =
            [day.extract(at).err(), day.extract_after_notice(at).err(), day.phase_at(at).err()];
        for error in errors {
            assert_eq!(
                error.unwrap().to_string(),
                "the instant or event is on another day; it must be on 2026-01-15, Moscow time"
            );
        }
    }
}

#[test]
fn shares_have_no_extract() {
    let error = extract(Subject::operated("YNDX", Mode::Main), "2021-06-08 12:00").unwrap_err();
    assert_eq!(error, RequestError::NoExtract);
    assert_eq!(
        error.to_string(),
        "this row has no `extracts`, so the time of its extract is not known; an overlay can give them"
    );
}

#[test]
fn notice_on_a_shut_day_is_refused() {
    for (symbol, notice) in [("CNYRUB_TOD", "2026-01-09 12:00"), ("USDRUB_TOD", "2025-01-15 12:00")]
    {
        let day = Subject::operated(symbol, Mode::Main).day(at(notice).date());
        assert_eq!(day.extract_after_notice(at(notice)), Err(RequestError::NoEarlySettlement));
    }
    assert_eq!(
        RequestError::NoEarlySettlement.to_string(),
        "this row has no extract after a notice that day; same-day instruments with early \
         settlement have one"
    );
}

#[test]
fn row_with_no_hours_left_has_no_reports() {
    // It is printed to end at 10:00, when the day opens from 2024-06-13.
    let day = Subject::operated("CNYRUBWAP0", Mode::Main).day(at("2024-07-01 12:00").date());
    assert_eq!(day.reports().unwrap().count(), 0);
}
