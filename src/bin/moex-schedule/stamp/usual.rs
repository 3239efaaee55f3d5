//! A short way through the stamps that most files have, in which every digit has a fixed place.
//!
//! Whatever it declines, a mistake included, goes the long way, which gives the same answers.

use time::{Date, Month, Time, UtcOffset};

use super::Stamp;
use crate::moscow;

/// `YYYYMMDD` or `HHMMSS`; or `YYYY-MM-DD`, `HH:MM:SS` or both, with `Z`, Moscow's offset or none.
#[inline]
pub fn stamp(text: &str) -> Option<Stamp> {
    let bytes = text.as_bytes();
    let Some((day, rest)) = bytes.split_first_chunk() else {
        return match *bytes {
            [h1, h2, m1, m2, s1, s2] | [h1, h2, b':', m1, m2, b':', s1, s2] => {
                Some(Stamp::TimeOfDay(time(&[h1, h2, b':', m1, m2, b':', s1, s2])?, None))
            }
            [c1, c2, y1, y2, m1, m2, d1, d2] => {
                date(&[c1, c2, y1, y2, b'-', m1, m2, b'-', d1, d2]).map(Stamp::Date)
            }
            _ => None,
        };
    };
    let date = date(day)?;
    let (clock, offset) = match rest {
        [] => return Some(Stamp::Date(date)),
        [b'T' | b' ', rest @ ..] => rest.split_first_chunk()?,
        _ => return None,
    };
    let offset = match offset {
        [] => return Some(Stamp::Local(date, time(clock)?)),
        b"Z" => UtcOffset::UTC,
        b"+03:00" => moscow::OFFSET,
        _ => return None,
    };
    Some(Stamp::Instant(date.with_time(time(clock)?).assume_offset(offset)))
}

#[inline]
fn date(text: &[u8; 10]) -> Option<Date> {
    let [b'2', b'0', y1, y2, b'-', m1, m2, b'-', d1, d2] = *text else { return None };
    let month = Month::try_from(pair(m1, m2)?).ok()?;
    Date::from_calendar_date(2000 + i32::from(pair(y1, y2)?), month, pair(d1, d2)?).ok()
}

#[inline]
fn time(text: &[u8; 8]) -> Option<Time> {
    let [h1, h2, b':', m1, m2, b':', s1, s2] = *text else { return None };
    Time::from_hms(pair(h1, h2)?, pair(m1, m2)?, pair(s1, s2)?).ok()
}

#[inline]
fn pair(tens: u8, ones: u8) -> Option<u8> {
    (tens.is_ascii_digit() && ones.is_ascii_digit()).then(|| (tens - b'0') * 10 + (ones - b'0'))
}

#[cfg(test)]
mod tests {
    use crate::stamp::{LogTimes, Notation};

    #[test]
    fn short_way_agrees_with_the_long_one_whichever_sign_is_changed() {
        let stamps = ["2024-02-29", "23:59:59", "2026-01-15 09:55:07", "2026-12-31T00:00:00Z"];
        for usual in stamps.into_iter().chain(["2026-01-15T09:55:07+03:00", "20260115", "095507"]) {
            assert!(super::stamp(usual).is_some(), "{usual}");
            for (at, sign) in (0..usual.len()).flat_map(|at| (' '..='~').map(move |it| (at, it))) {
                let text = format!("{}{sign}{}", &usual[..at], &usual[at + 1..]);
                if let Some(short) = super::stamp(&text) {
                    let long = Notation::default().with(LogTimes::UnlessDated).read_any(&text);
                    assert_eq!(format!("{long:?}"), format!("Ok({short:?})"), "{text}");
                }
            }
        }
    }
}
