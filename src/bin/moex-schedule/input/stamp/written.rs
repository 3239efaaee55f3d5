//! Stamps with separators: a date, a time of day with its offset, or both.

use time::{Date, UtcOffset};

use super::{DateOrder, Flaw, Notation, Stamp, TimeOfDay, scanner::Scanner};
use crate::output::moscow;

/// Each in English, and in both of its Russian cases.
const MONTHS: &str = "january январь января, february февраль февраля, march март марта, \
    april апрель апреля, may май мая, june июнь июня, july июль июля, august август августа, \
    september сентябрь сентября, october октябрь октября, november ноябрь ноября, \
    december декабрь декабря";
const WEEKDAYS: &str = "mon tue wed thu fri sat sun monday tuesday wednesday thursday friday \
    saturday sunday пн вт ср чт пт сб вс понедельник вторник среда четверг пятница суббота воскресенье";

pub fn stamp(text: &str, notation: Notation) -> Result<Stamp, Flaw> {
    let mut scanner = Scanner(text);
    let mut ahead = scanner;
    let first = ahead.digits();
    if ahead.one_of([':']).is_some() {
        let alone = time_and_offset(scanner, text).map(|(time, zone)| Stamp::TimeOfDay(time, zone));
        return alone.or_else(|flaw| time_then_date(scanner, notation).or(Err(flaw)));
    }
    let date = date(&mut scanner, notation.date_order)?;
    if scanner.is_done() {
        return Ok(Stamp::Date(date));
    }
    // FIX's YYYYMMDD-HH:MM:SS is UTC without saying so.
    let is_fix = first.len() == 8 && scanner.0.contains(':') && scanner.one_of(['-']).is_some();
    let implied = (is_fix && !notation.has_zone()).then_some(UtcOffset::UTC);
    scanner.one_of(['T', 't', ',', '_', ' ']);
    if !scanner.0.starts_with(|next: char| next.is_ascii_digit()) {
        // As in `15 января 2026 г., в 12:00`.
        for words in ["г года", "в"] {
            scanner.skip_spaces();
            if scanner.word(words) {
                scanner.0 = scanner.0.trim_start_matches(['.', ',', ' ']);
                if scanner.is_done() {
                    return Ok(Stamp::Date(date));
                }
            }
        }
    }
    let (time, offset) = time_and_offset(scanner, text)?;
    Ok(offset
        .or(implied)
        .map_or(Stamp::Local(date, time), |zone| Stamp::Instant(time.on(date, zone))))
}

/// As in `14:02:00 15.01.2026`.
fn time_then_date(mut scanner: Scanner<'_>, notation: Notation) -> Result<Stamp, Flaw> {
    let time = time_of_day(&mut scanner, "")?;
    scanner.0 = scanner.0.trim_start_matches(',').trim_start();
    let date = date(&mut scanner, notation.date_order)?;
    scanner.is_done().then_some(Stamp::Local(date, time)).ok_or(Flaw::Unreadable)
}

/// An offset on its own.
pub fn zone(text: &str) -> Result<UtcOffset, &'static str> {
    offset(Scanner(text.trim()))
        .or(Err("write UTC, MSK or an offset of less than 24 hours, such as +05:00"))
}

fn date(scanner: &mut Scanner<'_>, order: Option<DateOrder>) -> Result<Date, Flaw> {
    let mut first = scanner.digits();
    if first.len() == 0 && scanner.word(WEEKDAYS) {
        skip_punctuation(scanner);
        first = scanner.digits();
    }
    if first.len() == 8 {
        return first.yyyymmdd();
    }
    if first.len() == 0 {
        let (month, day) = (month_name(scanner)?, scanner.digits().small()?);
        skip_punctuation(scanner);
        return scanner.digits().year_with(month, day);
    }
    let separator = scanner.one_of(['-', '.', '/', ' ', '\u{A0}']).ok_or(Flaw::Unreadable)?;
    let second = scanner.digits();
    if second.len() == 0 {
        let month = month_name(scanner)?;
        let last = scanner.digits();
        let (year, day) = if first.len() == 4 { (first, last) } else { (last, first) };
        return year.year_with(month, day.small()?);
    }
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

/// A month, whole or cut to three letters or more, and the punctuation after it.
fn month_name(scanner: &mut Scanner<'_>) -> Result<u8, Flaw> {
    let start = scanner.letters().to_lowercase();
    skip_punctuation(scanner);
    let is_named = |names: &str| names.split(' ').any(|name| name.starts_with(&start));
    let index = MONTHS.split(',').position(is_named).filter(|_| start.chars().count() >= 3);
    index.map(|index| index as u8 + 1).ok_or(Flaw::Unreadable)
}

fn skip_punctuation(scanner: &mut Scanner<'_>) {
    scanner.0 = scanner.0.trim_start_matches(['-', '.', '/', ',']).trim_start();
}

fn time_and_offset(
    mut scanner: Scanner<'_>,
    whole: &str,
) -> Result<(TimeOfDay, Option<UtcOffset>), Flaw> {
    let time = time_of_day(&mut scanner, whole)?;
    scanner.skip_spaces();
    let time = on_24_hour_clock(&mut scanner, time)?;
    Ok((time, if scanner.is_done() { None } else { Some(offset(scanner)?) }))
}

fn time_of_day(scanner: &mut Scanner<'_>, whole: &str) -> Result<TimeOfDay, Flaw> {
    let hour = scanner.digits();
    if scanner.one_of([':']).is_none() {
        // Within one piece of text no zero has been dropped, so four digits are HHMM.
        let is_packed = hour.len() >= 4;
        return if is_packed {
            hour.packed_time(scanner.fraction())
        } else {
            Err(Flaw::Unreadable)
        };
    }
    let minute = scanner.digits();
    if scanner.one_of([':']).is_none() {
        // A last number of one digit, after others that have their zeros, was cut short.
        let has_zeros = || whole.split(['-', '.', '/', ' ', 'T']).any(|it| it.starts_with('0'));
        if minute.len() == 1 && hour.len() == 2 && has_zeros() {
            return Err(Flaw::Unreadable);
        }
        return TimeOfDay::new(hour.small()?, minute.small()?, 0, 0);
    }
    let (second, nanos) = (scanner.digits().small()?, scanner.fraction().billionths());
    TimeOfDay::new(hour.small()?, minute.small()?, second, nanos)
}

fn on_24_hour_clock(scanner: &mut Scanner<'_>, time: TimeOfDay) -> Result<TimeOfDay, Flaw> {
    let is_afternoon = scanner.word("pm");
    if !is_afternoon && !scanner.word("am") {
        return Ok(time);
    }
    scanner.skip_spaces();
    let time = time.before_midnight().filter(|time| matches!(time.hour(), 1..=12));
    let time = time.ok_or(Flaw::Impossible)?;
    Ok(TimeOfDay::At(time.replace_hour(time.hour() % 12 + 12 * u8::from(is_afternoon))?))
}

/// All that is left of the text.
fn offset(mut scanner: Scanner<'_>) -> Result<UtcOffset, Flaw> {
    if scanner.one_of(['(', '[']).is_some() {
        // What follows only repeats it, as in `(UTC+03:00) Moscow`.
        scanner.0 = scanner.0.split([')', ']']).next().unwrap_or_default();
    }
    let has_region = scanner.word("europe etc") && scanner.one_of(['/']).is_some();
    if scanner.word("по") {
        scanner.skip_spaces();
    }
    if scanner.word("msk мск moscow москва москве") {
        // Russia counts its zones from Moscow's, so МСК+2 is five hours ahead of UTC. But MSK+3 is
        // also how some write Moscow's own.
        let ahead = match scanner.0.trim_end_matches('.').trim_start() {
            "" => 0,
            rest if ["(utc+3)", "(gmt+3)"].contains(&&*rest.to_lowercase()) => 0,
            rest if rest.starts_with(['+', '-']) => rest.parse().or(Err(Flaw::Unreadable))?,
            _ => return Err(Flaw::Unreadable),
        };
        return match ahead {
            -1..=2 | 4..=9 => Ok(UtcOffset::from_hms(moscow::OFFSET.whole_hours() + ahead, 0, 0)?),
            _ => Err(Flaw::Unreadable),
        };
    }
    let is_utc = scanner.word("z utc gmt");
    let offset = match scanner.one_of(['+', '-', '\u{2212}']) {
        None if is_utc => UtcOffset::UTC,
        // Etc/GMT+3 is three hours behind UTC, which few of those who write it mean.
        Some(sign) if !has_region => signed_offset(&mut scanner, if sign == '+' { 1 } else { -1 })?,
        _ => return Err(Flaw::Unreadable),
    };
    // A name after it adds nothing: `+03:00[Europe/Moscow]`, `+0300 MSK`, or Go's `+0500 +05`.
    scanner.skip_spaces();
    let is_named = || !scanner.clone().word("am pm") && scanner.0.starts_with(char::is_alphabetic);
    let is_repeated = || signed_offset(&mut Scanner(scanner.0.strip_prefix('+')?), 1).ok();
    let is_whole = scanner.is_done()
        || scanner.0.starts_with(['[', '('])
        || is_named()
        || is_repeated() == Some(offset);
    is_whole.then_some(offset).ok_or(Flaw::Unreadable)
}

fn signed_offset(scanner: &mut Scanner<'_>, sign: i8) -> Result<UtcOffset, Flaw> {
    let (hours, mut minutes) = scanner.digits().split_at(2);
    let has_colon = minutes.len() == 0 && scanner.one_of([':']).is_some();
    if has_colon {
        minutes = scanner.digits();
    }
    match (hours.small()?, minutes.len(), has_colon) {
        (24.., ..) => Err(Flaw::Impossible),
        (hours, 2, _) | (hours, 0, false) => {
            Ok(UtcOffset::from_hms(sign * hours as i8, sign * minutes.value() as i8, 0)?)
        }
        _ => Err(Flaw::Unreadable),
    }
}
