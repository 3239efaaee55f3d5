//! Every cell of the FX extract and cut-off columns, against `fx_terms.tsv`.

use moex_schedule::{Arrangements, CutOff, Edition, Extract, Phase, RequestError, Timing};
use time::{Date, OffsetDateTime, SignedDuration, Time};

use crate::{
    moscow::{DAY, NANO, at_second, date, on, seconds},
    plain::{Interval, intervals, next_business_day},
    reference::{self, FX_EDITIONS, ORDINARY_FRIDAY, printed_hours, tiles},
    subject::{Subject, tiles_of},
};

struct PrintedTerms {
    subject: Subject,
    tiles: Vec<Interval>,
    extracts: &'static str,
    standing: &'static str,
    one_time: &'static str,
    early_end: &'static str,
    notice: &'static str,
}

fn rows(edition: Edition) -> Vec<PrintedTerms> {
    let mut hours = printed_hours(edition);
    let mut rows = Vec::new();
    for [name, symbols, mode, extracts, standing, one_time, early_end, notice] in
        reference::lines(include_str!("../../data/fx_terms.tsv"))
    {
        for symbol in symbols.split(' ').filter(|_| name == edition.as_str()) {
            let subject = Subject::printed(edition, symbol, mode.parse().unwrap());
            let tiles = tiles(hours.remove(&(subject.instrument, subject.mode)).unwrap());
            rows.push(PrintedTerms {
                subject,
                tiles,
                extracts,
                standing,
                one_time,
                early_end,
                notice,
            });
        }
    }
    assert!(hours.is_empty(), "rows without terms: {hours:?}");
    rows
}

fn all_rows() -> impl Iterator<Item = PrintedTerms> {
    FX_EDITIONS.into_iter().flat_map(rows)
}

fn time_of(second: u32) -> Time {
    at_second(ORDINARY_FRIDAY, second).time()
}

impl PrintedTerms {
    /// Each early end with its extract. One that the row does not offer is in brackets.
    fn early_ends(&self) -> impl Iterator<Item = (&'static str, &'static str)> {
        self.early_end.split(' ').filter_map(|pair| pair.split_once('>'))
    }

    /// Each single time or window.
    fn choices(&self, cut_off: CutOff) -> Vec<&'static str> {
        let cell = match cut_off {
            CutOff::StandingInstruction => self.standing,
            CutOff::OneTimeInstruction => self.one_time,
            _ => {
                let times = self.early_ends().map(|(time, _)| time);
                return times.filter(|time| !time.starts_with('(')).collect();
            }
        };
        cell.split(", ").filter(|choice| *choice != "-").collect()
    }

    /// The seconds on offer, as ranges.
    fn offered(&self, cut_off: CutOff) -> Vec<std::ops::Range<u32>> {
        let range = |choice: &str| match choice.split_once('-') {
            Some((start, end)) => seconds(start)..seconds(end),
            None => seconds(choice)..seconds(choice) + 1,
        };
        self.choices(cut_off).into_iter().map(range).collect()
    }

    /// Both sides of every edge of the hours and of every cut-off of the extracts.
    fn trades(&self) -> impl Iterator<Item = OffsetDateTime> {
        let cut_offs = self.extracts.split(' ').filter_map(|rule| rule.split_once('<'));
        let edges = self.tiles.iter().skip(1).map(|tile| tile.start);
        (edges.chain(cut_offs.map(|(_, time)| seconds(time))))
            .map(|second| at_second(ORDINARY_FRIDAY, second))
            .flat_map(|edge| [edge - NANO, edge])
    }

    /// None if no trade can be made then.
    fn extract(&self, trade: OffsetDateTime) -> Option<(Timing, OffsetDateTime)> {
        let day = trade.date();
        let tile = self.tiles.iter().find(|tile| trade < at_second(day, tile.end)).unwrap();
        (!matches!(tile.phase, "closed" | "maintenance-break")).then(|| self.due(trade))
    }

    fn due(&self, trade: OffsetDateTime) -> (Timing, OffsetDateTime) {
        let day = trade.date();
        let rules = self.extracts.split(' ').map(|it| it.split_once('<').unwrap_or((it, "24:00")));
        let (due, _) = rules.into_iter().find(|(_, before)| trade < on(day, before)).unwrap();
        match due.split_once('=').unwrap() {
            ("from", time) => (Timing::From, on(day, time)),
            (_, time) => (Timing::By, on(next_business_day(day), time)),
        }
    }

    fn assert_offers(&self, subject: Subject, date: Date) {
        for &cut_off in CutOff::ALL {
            let (offer, choices) = (subject.day(date).offer(cut_off), self.choices(cut_off));
            let text = if choices.is_empty() { "none".into() } else { choices.join(", ") };
            assert_eq!(offer.to_string(), text, "{subject:?} {cut_off}");
            assert_eq!(offer.is_empty(), choices.is_empty());
        }
    }
}

fn due(result: Result<Extract, RequestError>) -> Option<(Timing, OffsetDateTime)> {
    match result {
        Ok(extract) => Some((extract.timing(), extract.at())),
        Err(RequestError::NoTrade { .. }) => None,
        Err(other) => panic!("{other}"),
    }
}

#[test]
fn extract_is_as_printed_on_both_sides_of_every_edge_and_cut_off() {
    for row in all_rows() {
        let day = row.subject.day(ORDINARY_FRIDAY);
        for trade in row.trades() {
            assert_eq!(due(day.extract(trade)), row.extract(trade), "{:?} {trade}", row.subject);
            assert!(!day.extract(trade).is_ok_and(Extract::is_inferred), "{:?}", row.subject);
        }
    }
}

#[test]
fn early_end_brings_a_later_extract_forward_to_its_printed_time() {
    for row in all_rows() {
        for (end, extract) in row.early_ends() {
            let end = end.trim_matches(['(', ')']);
            let (end, extract) = (on(ORDINARY_FRIDAY, end), on(ORDINARY_FRIDAY, extract));
            let member = Arrangements::new().with(CutOff::EarlyEnd, end.time());
            let day = row.subject.day(ORDINARY_FRIDAY).with_arrangements(member).unwrap();
            for trade in row.trades().chain([end - NANO, end]) {
                let usual = row.extract(trade).filter(|_| trade < end);
                let expected = usual.map(|(_, at)| (Timing::From, at.min(extract)));
                assert_eq!(due(day.extract(trade)), expected, "{:?} {trade}", row.subject);
            }
        }
    }
}

#[test]
fn extract_follows_a_notice_by_the_printed_delay() {
    let notice = on(ORDINARY_FRIDAY, "11:07:05") + NANO;
    for row in all_rows() {
        let expected = match row.notice.parse() {
            Ok(minutes) => Ok((Timing::From, notice + SignedDuration::minutes(minutes), false)),
            Err(_) => Err(RequestError::NoEarlySettlement),
        };
        let found = row.subject.day(ORDINARY_FRIDAY).extract_after_notice(notice);
        let found = found.map(|it| (it.timing(), it.at(), it.is_inferred()));
        assert_eq!(found, expected, "{:?}", row.subject);
    }
}

#[test]
fn offers_are_as_printed() {
    all_rows().for_each(|row| row.assert_offers(row.subject, ORDINARY_FRIDAY));
}

#[test]
fn borrowed_row_has_the_cut_offs_and_extracts_of_its_sibling_in_the_edition_in_force() {
    let same_day = "AMDRUB_TOD UZSRUB_TOD KGSRUB_TOD TJSRUB_TOD";
    let swaps = "AMD_TODTOM UZS_TODTOM KGS_TODTOM TJS_TODTOM";
    let next_day = "AMDRUB_TOM UZSRUB_TOM KGSRUB_TOM TJSRUB_TOM ZARRUB_TOM USDZAR_TOM";
    for (day, edition, sibling, symbols) in [
        ("2019-11-25", Edition::Fx2019, "EURRUB_TOD", "EURRUB_TDB"),
        ("2019-11-25", Edition::Fx2019, "USDRUB_TOM", "USDRUB_TMB EURRUB_TMB"),
        ("2021-07-14", Edition::Fx2019, "EURRUB_TOD", "EURRUB_TDB EURRUB_TDS"),
        ("2021-07-14", Edition::Fx2019, "EUR_TODTOM", "EUR_TDSTMS"),
        ("2021-07-14", Edition::Fx2019, "USDRUB_TOD", "USDRUB_TDS"),
        ("2021-07-14", Edition::Fx2019, "USD_TODTOM", "USD_TDSTMS"),
        ("2021-07-14", Edition::Fx2019, "USDRUB_TOM", "USDRUB_TMS EURRUB_TMS"),
        ("2021-12-06", Edition::Fx2019, "USDRUBWAP0", "USDRUBWAPV"),
        ("2022-11-16", Edition::Fx2019, "HKDRUB_TOD", same_day),
        ("2022-11-16", Edition::Fx2019, "HKDRUB_TOD", swaps),
        ("2022-11-16", Edition::Fx2019, "HKDRUB_TOM", next_day),
        ("2023-06-05", Edition::Fx2023, "CHFRUB_TOM", "CHFRUB_TOM CHFRUB_TMS CHF_TOMSPT"),
        ("2023-12-04", Edition::Fx2023, "USDRUBFIX0", "CNYRUBFIX0"),
        ("2023-12-04", Edition::Fx2023, "USDRUBWAP0", "CNYRUBWAP0 CNYRUBWAPV"),
        ("2024-07-10", Edition::Fx2024, "HKD_TODTOM", same_day),
        ("2024-07-10", Edition::Fx2024, "HKD_TODTOM", swaps),
        ("2024-07-10", Edition::Fx2024, "CNYRUB_TOD", "KZTRUB_TOD TRYRUB_TOD KZT_TODTOM"),
        ("2024-07-10", Edition::Fx2024, "CNYRUB_TDS", "KZTRUB_TDS TRY_TDSTMS"),
    ] {
        let (day, rows) = (date(day), rows(edition));
        for symbol in symbols.split(' ') {
            let mut compared = 0;
            for row in rows.iter().filter(|row| row.subject.instrument.as_str() == sibling) {
                let subject = Subject::operated(symbol, row.subject.mode);
                let found = subject.day(day);
                for trading in found.spans().filter(|span| span.phase() == Phase::Trading) {
                    row.assert_offers(subject, day);
                    let has_notice = found.extract_after_notice(trading.start()).is_ok();
                    assert_eq!(has_notice, row.notice != "-", "{subject:?}");
                    for trade in [trading.start(), trading.end() - NANO] {
                        assert_eq!(due(found.extract(trade)), Some(row.due(trade)), "{subject:?}");
                    }
                    compared += 1;
                }
            }
            assert!(compared > 0, "{symbol} does not trade on {day}");
        }
    }
}

#[test]
fn cut_off_ends_the_rows_that_offer_it_and_is_refused_if_none_does() {
    for rows in FX_EDITIONS.map(rows) {
        for &cut_off in CutOff::ALL {
            let anywhere: Vec<_> = rows.iter().flat_map(|row| row.offered(cut_off)).collect();
            let edges = anywhere.iter().flat_map(|it| [it.start - 1, it.start, it.end - 1, it.end]);
            let times = std::collections::BTreeSet::from_iter(edges);
            for row in &rows {
                let (day, offered) = (row.subject.day(ORDINARY_FRIDAY), row.offered(cut_off));
                for &second in &times {
                    let context = (row.subject, cut_off, time_of(second));
                    let is_offered = offered.iter().any(|it| it.contains(&second));
                    assert_eq!(
                        day.offer(cut_off).contains(time_of(second)),
                        is_offered,
                        "{context:?}"
                    );

                    let mut tiles = row.tiles.clone();
                    tiles.extend(is_offered.then_some(Interval {
                        start: second,
                        end: DAY,
                        phase: "closed",
                    }));
                    let is_valid = anywhere.iter().any(|it| it.contains(&second));
                    let member = Arrangements::new().with(cut_off, time_of(second));
                    let found = day.with_arrangements(member).ok().map(|day| tiles_of(&day));
                    assert_eq!(found, is_valid.then(|| intervals::tile(&tiles)), "{context:?}");
                }
            }
        }
    }
}
