//! The instants of `chrono` and `jiff`.

use moex_schedule::{Event, Instrument, Mode, Order, Phase, Schedule, ToInstant, UnixNanos};

const BOOK: Instrument = Instrument::CNYRUB_TOM;

/// Unix nanoseconds on each side of the open and of the close of 2026-01-15, and the phases then.
const EDGES: [(i64, Phase); 4] = [
    (1_768_460_399_999_999_999, Phase::OpeningAuctionRandomEnd),
    (1_768_460_400_000_000_000, Phase::Trading),
    (1_768_492_799_999_999_999, Phase::Trading),
    (1_768_492_800_000_000_000, Phase::Closed),
];

#[track_caller]
fn assert_is<T: ToInstant>(instant: T, (nanos, phase): (i64, Phase)) {
    assert_eq!(Schedule::moex().phase_at(BOOK, Mode::Main, instant), Ok(phase));
    // An event keeps its instant to the nanosecond.
    assert_eq!(
        Event::price_adjustment(BOOK, instant),
        Event::price_adjustment(BOOK, UnixNanos(nanos))
    );
}

#[track_caller]
fn assert_is_not_covered(instant: impl ToInstant) {
    let moex = Schedule::moex();
    assert!(moex.phase_at(BOOK, Mode::Main, instant).is_err());
    assert!(moex.span_at(BOOK, Mode::Main, instant).is_err());
    assert!(moex.check(Order::new(BOOK, Mode::Main, instant)).is_err());
    assert!(moex.timeline(BOOK, Mode::Main).cursor().phase_at(instant).is_err());
}

#[cfg(feature = "chrono")]
mod of_chrono {
    use chrono::{DateTime, FixedOffset, Utc};

    use super::*;

    #[test]
    fn date_time_is_the_same_instant_in_any_zone() {
        for edge in EDGES {
            let utc = DateTime::from_timestamp_nanos(edge.0);
            assert_is(utc, edge);
            for seconds in [-86_399, 0, 10_800, 86_399] {
                let zoned = utc.with_timezone(&FixedOffset::east_opt(seconds).unwrap());
                assert_is(zoned, edge);
                assert_is::<&DateTime<_>>(&zoned, edge);
            }
        }
    }

    #[test]
    fn leap_second_stays_in_its_minute() {
        assert_is(DateTime::parse_from_rfc3339("2026-01-15T18:59:60.5+03:00").unwrap(), EDGES[2]);
    }

    #[test]
    fn extremes_are_not_covered() {
        for utc in [DateTime::<Utc>::MIN_UTC, DateTime::<Utc>::MAX_UTC, DateTime::UNIX_EPOCH] {
            assert_is_not_covered(utc);
            for seconds in [-86_399, 86_399] {
                assert_is_not_covered(utc.with_timezone(&FixedOffset::east_opt(seconds).unwrap()));
            }
        }
    }
}

#[cfg(feature = "jiff")]
mod of_jiff {
    use jiff::{Timestamp, tz};

    use super::*;

    #[test]
    fn timestamp_and_zoned_are_the_same_instant() {
        for edge in EDGES {
            let timestamp = Timestamp::from_nanosecond(edge.0.into()).unwrap();
            assert_is(timestamp, edge);
            for hours in [-12, 3, 14] {
                assert_is(&timestamp.to_zoned_datetime(tz::offset(hours).to_time_zone()), edge);
            }
        }
    }

    #[test]
    fn types_of_the_earlier_release_line_are_the_same_instant_too() {
        for edge in EDGES {
            let timestamp = jiff02::Timestamp::from_nanosecond(edge.0.into()).unwrap();
            assert_is(timestamp, edge);
            assert_is(&timestamp.to_zoned(jiff02::tz::offset(-12).to_time_zone()), edge);
        }
        assert_is_not_covered(jiff02::Timestamp::from_nanosecond(-1).unwrap());
    }

    #[test]
    fn extremes_are_not_covered() {
        for timestamp in [Timestamp::MIN, Timestamp::MAX, Timestamp::from_nanosecond(-1).unwrap()] {
            assert_is_not_covered(timestamp);
            assert_is_not_covered(&timestamp.to_zoned_datetime(tz::Offset::MAX.to_time_zone()));
        }
    }
}
