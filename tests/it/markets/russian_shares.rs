//! The hours of Russian shares, for each set of sessions that a share can be admitted to.

use super::{ADMISSIONS, assert_hours};

pub const FROM_0700: &str = "06:50-06:59:31=C 06:59:31-07:00=R 07:00-13:40=T";
const FROM_0910: &str = "09:00-09:09:31=C 09:09:31-09:10=R 09:10-13:40=T";
pub const FROM_1000: &str = "09:50-09:59:31=C 09:59:31-10:00=R 10:00-13:40=T";

const TO_1350: &str = "13:40:01-13:50=closing-auction";
pub const TO_1850: &str = "13:40-18:40=T 18:40:01-18:50=closing-auction";
const TO_1859: &str = "13:40-18:55=T 18:55-18:59:30=closing-auction";

pub const EVENING: &str = "19:00:01-19:04:31=C 19:04:31-19:05=R 19:05-23:50=T";
const EVENING_WITH_NO_AUCTION: &str = "19:00:01-23:50=T";

pub const WEEKEND: &str = "09:50-09:59:31=C 09:59:31-10:00=R 10:00-19:00=T";

#[test]
fn each_regime_holds_from_its_first_ordinary_day_to_its_last() {
    for (first, last, morning, others, close, evening) in [
        ("2019-10-21", "2020-06-19", FROM_1000, FROM_1000, TO_1850, ""),
        ("2020-06-22", "2021-12-03", FROM_1000, FROM_1000, TO_1850, EVENING),
        ("2021-12-06", "2022-02-22", FROM_0700, FROM_1000, TO_1850, EVENING),
        ("2022-02-25", "2022-02-25", FROM_1000, FROM_1000, TO_1850, EVENING),
        ("2022-03-24", "2022-03-30", FROM_1000, FROM_1000, TO_1350, ""),
        ("2022-03-31", "2022-09-09", FROM_1000, FROM_1000, TO_1850, ""),
        ("2022-09-12", "2025-01-24", FROM_1000, FROM_1000, TO_1850, EVENING),
        ("2025-01-27", "2025-09-19", FROM_0700, FROM_1000, TO_1850, EVENING),
        ("2025-09-22", "2026-03-20", FROM_0700, FROM_1000, TO_1850, EVENING_WITH_NO_AUCTION),
        ("2026-03-23", "2026-09-11", FROM_0700, FROM_1000, TO_1859, EVENING_WITH_NO_AUCTION),
        ("2026-09-14", "2027-12-30", FROM_0700, FROM_0910, TO_1859, EVENING_WITH_NO_AUCTION),
    ] {
        for day in [first, last] {
            for symbol in ["SBER", "russian-share"] {
                assert_hours(symbol, day, &[morning, close, evening]);
            }
            for sessions in ADMISSIONS {
                let open = if sessions.contains("morning") { morning } else { others };
                let evening = if sessions.contains("evening") { evening } else { "" };
                assert_hours(&format!("SBER/{sessions}"), day, &[open, close, evening]);
            }
        }
    }
}

#[test]
fn weekend_session_is_only_for_shares_that_are_admitted_to_it() {
    let weekends = ["2025-03-02", "2025-03-15", "2026-09-19", "2026-12-05", "2026-12-27"];
    let holidays = ["2026-02-23", "2026-05-01", "2026-06-12", "2026-11-04"];
    for day in weekends.into_iter().chain(holidays) {
        assert_hours("SBER", day, &[WEEKEND]);
        for sessions in ADMISSIONS {
            let hours = if sessions.contains("weekend") { WEEKEND } else { "closed" };
            assert_hours(&format!("OGKB/{sessions}"), day, &[hours]);
        }
    }
}

#[test]
fn weekend_or_holiday_without_a_session_is_closed() {
    for day in [
        // Before the first weekend session.
        "2024-06-12",
        "2025-02-22",
        "2025-02-23",
        // Gaps between them.
        "2025-03-08",
        "2025-03-23",
        "2025-06-12",
        "2025-11-02",
        "2026-01-10",
        "2026-11-28",
        "2026-12-31",
        // Open for foreign shares only.
        "2022-01-07",
        "2022-02-23",
        // The closure of 2022.
        "2022-02-28",
        "2022-03-05",
        "2022-03-23",
    ] {
        assert_hours("SBER", day, &["closed"]);
    }
}

#[test]
fn working_saturday_has_the_hours_of_a_weekday() {
    assert_hours("SBER", "2021-02-20", &[FROM_1000, TO_1850, EVENING]);
    assert_hours("SBER", "2025-11-01", &[FROM_0700, TO_1850, EVENING_WITH_NO_AUCTION]);
    assert_hours("ABIO/main", "2025-11-01", &[FROM_1000, TO_1850]);
    assert_hours("SBER", "2027-02-20", &[FROM_0700, TO_1859, EVENING_WITH_NO_AUCTION]);
}
