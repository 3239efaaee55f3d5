//! Stamps with separators: a date, a time of day with its offset, or both.

use time::{Date, Month, Time, UtcOffset};

use super::{DateOrder, Flaw, Notation, Stamp, scanner::Scanner};
use crate::moscow;

pub fn stamp(text: &str, notation: Notation) -> Result<Stamp, Flaw> {
    let mut scanner = Scanner(text);
    let mut ahead = scanner;
    ahead.digits();
    if ahead.one_of([':']).is_some() {
        let (time, offset) = time_and_offset(scanner)?;
        return Ok(Stamp::TimeOfDay(time, offset));
    }
    let date = date(&mut scanner, notation.date_order)?;
    if scanner.is_done() {
        return Ok(Stamp::Date(date));
    }
    // FIX's YYYYMMDD-HH:MM:SS is not among these: it is UTC without saying so.
    scanner.one_of(['T', 't', ',', '_']);
    scanner.skip_spaces();
    Ok(match time_and_offset(scanner)? {
        (time, Some(offset)) => Stamp::Instant(date.with_time(time).assume_offset(offset)),
        (time, None) => Stamp::Local(date, time),
    })
}

/// An offset on its own.
pub fn zone(text: &str) -> Result<UtcOffset, &'static str> {
    if ["Moscow", "Europe/Moscow"].iter().any(|name| name.eq_ignore_ascii_case(text.trim())) {
        return Ok(moscow::OFFSET);
    }
    let mut scanner = Scanner(text.trim());
    let offset = offset(&mut scanner).ok().filter(|_| scanner.is_done());
    offset.ok_or("write UTC, MSK or an offset of less than 24 hours, such as +05:00")
}

fn date(scanner: &mut Scanner<'_>, order: Option<DateOrder>) -> Result<Date, Flaw> {
    if let Some(month) = month_name(scanner) {
        let day = scanner.digits().small()?;
        skip_punctuation(scanner);
        return scanner.digits().year_with(month, day);
    }
    let first = scanner.digits();
    if first.len() == 8 {
        return first.yyyymmdd();
    }
    let separator = scanner.one_of(['-', '.', '/', ' ']).ok_or(Flaw::Unreadable)?;
    if let Some(month) = month_name(scanner) {
        return scanner.digits().year_with(month, first.small()?);
    }
    let second = scanner.digits();
    scanner.one_of([separator]).ok_or(Flaw::Unreadable)?;
    let parts @ [.., third] = [first, second, scanner.digits()];
    match order {
        _ if first.len() == 4 => DateOrder::Ymd.date(parts),
        Some(order) => order.date(parts),
        None if separator == '.' => DateOrder::Dmy.date(parts),
        // The year may come first, too.
        None if separator != '/' && third.len() == 2 => Err(Flaw::AmbiguousDate),
        None => match (DateOrder::Dmy.date(parts), DateOrder::Mdy.date(parts)) {
            (Ok(one), Ok(other)) if one != other => Err(Flaw::AmbiguousDate),
            (one, other) => one.or(other),
        },
    }
}

/// An English month, whole or cut to three letters or more, and the punctuation after it.
fn month_name(scanner: &mut Scanner<'_>) -> Option<u8> {
    let mut ahead = *scanner;
    let name = Some(ahead.letters()).filter(|name| name.len() >= 3)?;
    let month = (0..12).map(|index| Month::January.nth_next(index)).find(|month| {
        month.to_string().get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name))
    })?;
    skip_punctuation(&mut ahead);
    *scanner = ahead;
    Some(month.into())
}

fn skip_punctuation(scanner: &mut Scanner<'_>) {
    scanner.one_of(['-', '.', '/', ',']);
    scanner.skip_spaces();
}

fn time_and_offset(mut scanner: Scanner<'_>) -> Result<(Time, Option<UtcOffset>), Flaw> {
    let time = time_of_day(&mut scanner)?;
    scanner.skip_spaces();
    let time = on_24_hour_clock(&mut scanner, time)?;
    let offset = if scanner.is_done() { None } else { Some(offset(&mut scanner)?) };
    if scanner.is_done() { Ok((time, offset)) } else { Err(Flaw::Unreadable) }
}

fn time_of_day(scanner: &mut Scanner<'_>) -> Result<Time, Flaw> {
    let first = scanner.digits();
    if scanner.one_of([':']).is_none() {
        // Within one piece of text no zero has been dropped, so four digits are HHMM.
        let is_packed = first.len() >= 4;
        return if is_packed {
            first.packed_time(scanner.fraction())
        } else {
            Err(Flaw::Unreadable)
        };
    }
    let minute = two_digits(scanner)?;
    let (second, nanos) = match scanner.one_of([':']) {
        Some(_) => (two_digits(scanner)?, scanner.fraction().billionths()),
        None => (0, 0),
    };
    Ok(Time::from_hms_nano(first.small()?, minute, second, nanos)?)
}

/// One digit is what a truncated file leaves.
fn two_digits(scanner: &mut Scanner<'_>) -> Result<u8, Flaw> {
    let digits = scanner.digits();
    if digits.len() == 2 { digits.small() } else { Err(Flaw::Unreadable) }
}

fn on_24_hour_clock(scanner: &mut Scanner<'_>, time: Time) -> Result<Time, Flaw> {
    let is_afternoon = scanner.word("PM");
    if !is_afternoon && !scanner.word("AM") {
        return Ok(time);
    }
    scanner.skip_spaces();
    match time.hour() {
        hour @ 1..=12 => Ok(time.replace_hour(hour % 12 + 12 * u8::from(is_afternoon))?),
        _ => Err(Flaw::Impossible),
    }
}

fn offset(scanner: &mut Scanner<'_>) -> Result<UtcOffset, Flaw> {
    if scanner.word("MSK") {
        return Ok(moscow::OFFSET);
    }
    let is_utc = ["Z", "UTC", "GMT"].iter().any(|word| scanner.word(word));
    let sign = match scanner.one_of(['+', '-', '\u{2212}']) {
        None if is_utc => return Ok(UtcOffset::UTC),
        None => return Err(Flaw::Unreadable),
        Some('+') => 1,
        Some(_) => -1,
    };
    let (hours, packed_minutes) = scanner.digits().split_at(2);
    let minutes = match packed_minutes.len() {
        0 if scanner.one_of([':']).is_some() => two_digits(scanner)?,
        0 => 0,
        _ => two_digits(&mut Scanner(packed_minutes.as_str()))?,
    };
    match hours.small()? {
        hours @ ..24 => Ok(UtcOffset::from_hms(sign * hours as i8, sign * minutes as i8, 0)?),
        _ => Err(Flaw::Impossible),
    }
}
