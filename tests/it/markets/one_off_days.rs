//! Halts, late opens, longer clearings and evenings that were not held.

use moex_schedule::{Mode, Phase};

use super::{assert_hours, futures, russian_shares};
use crate::{
    moscow::{NANO, at},
    subject::Subject,
};

#[test]
fn halt_of_shares_suspends_whatever_it_meets() {
    use russian_shares::{EVENING, FROM_0700, FROM_1000, TO_1850, WEEKEND};
    assert_hours("SBER", "2020-05-08", &[FROM_1000, TO_1850, "11:57-12:50=suspended"]);
    for (day, halt) in [
        ("2024-02-13", "13:59-15:45=suspended"),
        ("2024-02-14", "10:36-11:35=suspended"),
        ("2024-08-14", "16:19-17:30=suspended"),
    ] {
        assert_hours("SBER", day, &[FROM_1000, TO_1850, EVENING, halt]);
        assert_hours("ABIO/main", day, &[FROM_1000, TO_1850, halt]);
    }
    assert_hours("SBER", "2025-02-13", &[FROM_0700, TO_1850, EVENING, "20:40-23:50=suspended"]);
    assert_hours("ABIO/main", "2025-02-13", &[FROM_1000, TO_1850]);
    assert_hours("SBER", "2025-09-13", &[WEEKEND, "10:01-11:40=suspended"]);
    assert_hours("ABIO/main", "2025-09-13", &["closed"]);
}

#[test]
fn late_open_of_shares_has_its_auction() {
    use russian_shares::{EVENING, TO_1850};
    let open = "12:00-12:09:31=C 12:09:31-12:10=R 12:10-13:40=T";
    assert_hours("SBER", "2024-11-07", &[open, TO_1850, EVENING]);
    assert_hours("ABIO/main", "2024-11-07", &[open, TO_1850]);
    assert_hours("SBER", "2025-03-01", &["14:00-14:09:31=C 14:09:31-14:10=R 14:10-19:00=T"]);
    assert_hours("ABIO/main", "2025-03-01", &["closed"]);
}

#[test]
fn order_books_of_shares_reopened_with_an_auction_on_24_february_2022() {
    use russian_shares::{EVENING, FROM_0700, FROM_1000, TO_1850};
    let morning = [FROM_0700, "07:50-09:50=suspended", FROM_1000];
    for symbol in ["SBER", "YNDX"] {
        assert_hours(symbol, "2022-02-24", &[&morning[..], &[TO_1850, EVENING]].concat());
    }
    let afternoon = ["13:40-19:00=T 19:00:01-23:50=T"];
    assert_hours("AAPL-RM", "2022-02-24", &[&morning[..], &afternoon].concat());
    assert_hours("ABIO/main", "2022-02-24", &[FROM_1000, TO_1850]);
}

#[test]
fn halt_of_24_february_2022_lasted_until_ten_everywhere_else() {
    let (start, end) = (at("2022-02-24 07:50"), at("2022-02-24 10:00"));
    for (symbol, mode) in [
        ("USDRUB_TOM", Mode::Main),
        ("CNYRUB_TOD", Mode::NegotiatedOneCode),
        ("AAPL-RM", Mode::Negotiated),
        ("SiH2", Mode::Main),
        ("RIH2", Mode::Main),
    ] {
        let phase = |at| Subject::operated(symbol, mode).phase_at(at).unwrap();
        assert_eq!(
            [start - NANO, start, end - NANO, end].map(phase),
            [Phase::Trading, Phase::Suspended, Phase::Suspended, Phase::Trading],
            "{symbol} {mode}"
        );
    }
}

#[test]
fn futures_have_their_halts_longer_clearings_and_missing_evenings() {
    use futures::{
        AUCTION_0900, AUCTION_1000, EVENING_1900, EVENING_1905, FROM_0700, FROM_0900, FROM_1000,
        TO_1845, TO_1850,
    };
    let in_2020 = [FROM_1000, TO_1845, EVENING_1900];
    let in_2021 = [FROM_0700, TO_1845, EVENING_1900];
    let in_2022 = [FROM_1000, TO_1850, EVENING_1905];
    let in_2023 = [FROM_0900, TO_1850, EVENING_1905];
    let in_2024 = [AUCTION_1000, TO_1850, EVENING_1905];
    let in_2025 = [AUCTION_0900, TO_1850, EVENING_1905];
    let both_longer = "14:00-14:15=clearing 18:50-19:15=clearing";
    for (day, usual, change) in [
        ("2019-12-13", in_2020, "18:45-24:00=closed"),
        ("2020-03-13", in_2020, "14:00-14:10=clearing"),
        ("2020-04-21", in_2020, "14:00-14:30=clearing"),
        ("2020-09-11", in_2020, "18:45-24:00=closed"),
        ("2020-12-14", in_2020, "18:45-19:50=clearing"),
        ("2021-02-20", in_2020, "18:45-24:00=closed"),
        ("2021-07-19", in_2021, "18:45-19:30=clearing"),
        ("2022-02-22", in_2021, "18:45-19:15=clearing"),
        ("2022-08-18", in_2022, "18:50-19:20=clearing"),
        ("2022-08-29", in_2022, "18:50-19:30=clearing"),
        ("2022-12-12", in_2023, "18:50-19:30=clearing"),
        ("2023-03-10", in_2023, ""),
        ("2023-03-13", in_2023, both_longer),
        ("2023-03-18", in_2023, "closed"),
        ("2023-03-20", in_2023, both_longer),
        ("2023-03-21", in_2023, ""),
        ("2023-06-01", in_2023, "18:50-19:20=clearing"),
        ("2023-09-13", in_2023, "08:50-13:30=suspended"),
        ("2024-09-19", in_2024, "18:50-19:20=clearing"),
        ("2024-11-19", in_2024, "16:18-16:50=suspended"),
        ("2025-03-25", in_2025, "18:50-19:15=clearing"),
        ("2025-04-22", in_2025, "14:00-14:15=clearing"),
        ("2025-04-28", in_2025, "18:50-20:00=clearing"),
        ("2025-08-28", in_2025, "18:50-19:45=clearing"),
        ("2025-09-11", in_2025, "15:23-15:55=suspended"),
        ("2025-11-06", in_2025, "18:50-20:00=clearing"),
        ("2026-03-20", in_2025, "18:50-24:00=closed"),
    ] {
        for symbol in ["future", "currency-future"] {
            assert_hours(symbol, day, &[&usual[..], &[change]].concat());
        }
    }
    assert_hours("SiM2", "2022-03-24", &[FROM_1000, TO_1845, "14:00-14:15=clearing"]);
}
