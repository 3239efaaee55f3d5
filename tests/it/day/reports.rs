//! The reports that the footnotes of each edition promise.

use moex_schedule::{
    Edition, Mode,
    Report::{self, *},
};
use time::OffsetDateTime;

use crate::{
    moscow::{at, date},
    subject::Subject,
};

const IN_EVERY_EDITION: [Report; 3] = [TransactionRegister, OrderRegister, AnalyticalTradeRegister];

fn reports(subject: Subject, day: &str) -> Vec<(Report, OffsetDateTime)> {
    let mut reports: Vec<_> = subject.day(date(day)).reports().unwrap().collect();
    reports.sort();
    reports
}

#[test]
fn each_edition_promises_the_reports_of_its_footnotes_on_the_next_business_day() {
    let footnotes: [(_, _, _, &[Report]); 4] = [
        (Edition::Fx2019, "2023-02-15", "2023-02-16 09:30", &[]),
        (Edition::Fx2023, "2023-02-22", "2023-02-27 10:00", &[AdditionalFee]),
        (
            Edition::Fx2024,
            "2024-04-26",
            "2024-04-27 10:00",
            &[SponsoredAccessTransactionRegister, AdditionalFee],
        ),
        (Edition::Fx2025, "2025-11-28", "2025-12-01 10:00", &[CompressedTrades]),
    ];
    for (edition, day, due, others) in footnotes {
        let mut expected: Vec<_> =
            IN_EVERY_EDITION.iter().chain(others).map(|report| (*report, at(due))).collect();
        expected.sort();
        assert_eq!(reports(Subject::printed(edition, "CNYRUB_TOM", Mode::Main), day), expected);
        assert_eq!(reports(Subject::operated("CNYRUB_TOM", Mode::Main), day), expected);
    }
}

#[test]
fn only_the_fee_extract_comes_unasked() {
    assert!(Report::ALL.iter().filter(|report| !report.is_on_request()).eq(&[AdditionalFee]));
}

#[test]
fn shut_rows_and_shares_have_no_reports() {
    for (symbol, day) in [
        ("CNYRUB_TOM", "2026-01-17"),
        ("CNYRUB_TOM", "2027-12-31"),
        ("USDRUB_TOM", "2025-01-15"),
        ("HKDRUB_TOM", "2026-01-15"),
        ("YNDX", "2021-06-08"),
    ] {
        assert_eq!(reports(Subject::operated(symbol, Mode::Main), day), [], "{symbol} {day}");
    }
}

#[test]
fn reports_that_are_due_past_the_coverage_are_not_covered() {
    let day = Subject::operated("CNYRUB_TOM", Mode::Main).day(date("2027-12-30"));
    assert_eq!(day.reports().err().map(|reason| reason.last()), Some(date("2027-12-31")));
}
