//! A short way through the stamps that most files have, in which every digit has a fixed place.
//!
//! Whatever it declines, a mistake included, goes the long way, which gives the same answers.

use time::{Date, Month, Time, UtcOffset};

use super::{DateOrder, Stamp, TimeOfDay};
use crate::output::moscow;

/// `YYYYMMDD` or `HHMMSS`; or `YYYY-MM-DD` or `DD.MM.YYYY`, `HH:MM:SS` or both, with `Z`, Moscow's
/// offset or none.
#[inline]
pub fn stamp(text: &str, order: Option<DateOrder>) -> Option<Stamp> {
    let (date, rest) = match *text.as_bytes() {
        [h1, h2, m1, m2, s1, s2] | [h1, h2, b':', m1, m2, b':', s1, s2] => {
            return Some(Stamp::TimeOfDay(time([h1, h2, m1, m2, s1, s2])?, None));
        }
        [b'2', b'0', y1, y2, m1, m2, d1, d2] => (date([y1, y2, m1, m2, d1, d2])?, &[][..]),
        [b'2', b'0', y1, y2, b'-', m1, m2, b'-', d1, d2, ref rest @ ..] => {
            (date([y1, y2, m1, m2, d1, d2])?, rest)
        }
        [d1, d2, b'.', m1, m2, b'.', b'2', b'0', y1, y2, ref rest @ ..] if order.is_none() => {
            (date([y1, y2, m1, m2, d1, d2])?, rest)
        }
        _ => return None,
    };
    let [b'T' | b' ', h1, h2, b':', m1, m2, b':', s1, s2, ref offset @ ..] = *rest else {
        return rest.is_empty().then_some(Stamp::Date(date));
    };
    let time = time([h1, h2, m1, m2, s1, s2])?;
    match offset {
        [] => Some(Stamp::Local(date, time)),
        b"Z" | b"+00:00" => Some(Stamp::Instant(time.on(date, UtcOffset::UTC))),
        b"+03:00" => Some(Stamp::Instant(time.on(date, moscow::OFFSET))),
        _ => None,
    }
}

#[inline]
fn date([y1, y2, m1, m2, d1, d2]: [u8; 6]) -> Option<Date> {
    let month = Month::try_from(pair(m1, m2)?).ok()?;
    Date::from_calendar_date(2000 + i32::from(pair(y1, y2)?), month, pair(d1, d2)?).ok()
}

#[inline]
fn time([h1, h2, m1, m2, s1, s2]: [u8; 6]) -> Option<TimeOfDay> {
    Time::from_hms(pair(h1, h2)?, pair(m1, m2)?, pair(s1, s2)?).ok().map(TimeOfDay::At)
}

#[inline]
fn pair(tens: u8, ones: u8) -> Option<u8> {
    (tens.is_ascii_digit() && ones.is_ascii_digit()).then(|| (tens - b'0') * 10 + (ones - b'0'))
}

#[cfg(test)]
mod tests {
    use crate::input::stamp::{LogTimes, Notation};

    #[test]
    fn short_way_agrees_with_the_long_one_whichever_sign_is_changed() {
        let stamps = ["2024-02-29", "23:59:59", "15.01.2026 09:55:07", "2026-12-31T00:00:00Z"];
        for usual in stamps.into_iter().chain(["2026-01-15T09:55:07+03:00", "20260115", "095507"]) {
            assert!(super::stamp(usual, None).is_some(), "{usual}");
            for (at, sign) in (0..usual.len()).flat_map(|at| (' '..='~').map(move |it| (at, it))) {
                let text = format!("{}{sign}{}", &usual[..at], &usual[at + 1..]);
                if let Some(short) = super::stamp(&text, None) {
                    let long = Notation::default().with(LogTimes::UnlessDated).read_any(&text);
                    assert_eq!(format!("{long:?}"), format!("Ok({short:?})"), "{text}");
                }
            }
        }
    }
}
