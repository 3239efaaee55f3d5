//! The small languages inside strings: times, hours, offers and settlement codes.
//!
//! They take text as it comes out of a PDF: any dash, any kind of space anywhere, `9:30`, `11.00`.

use crate::{
    compile::{Fault, limits, shape::Shape},
    model::{Clock, Offer, Period, Phase, SettlementCode, SettlementCodes, Slot, Window},
    text::{Quoted, word::Word},
};

type Result<T> = std::result::Result<T, Fault>;

const DASHES: [char; 7] = ['-', '\u{2010}', '\u{2011}', '\u{2012}', '\u{2013}', '\u{2014}', '−'];

/// A space of any width, none included.
pub(crate) fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{AD}' | '\u{200B}' | '\u{2060}' | '\u{FEFF}')
}

/// A time, or two with a dash between them, and the words before it.
struct Item {
    label: String,
    start: Clock,
    end: Option<Clock>,
}

struct Scanner<'a> {
    whole: &'a str,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    fn malformed(&self) -> Fault {
        Fault::new(
            format!("cannot read the times in {}", Quoted(self.whole)),
            "write a time as 10:00 or 10:00:30, and hours as \
             \"10:00-23:50, maintenance break 19:00:00-19:00:01\"",
        )
    }

    fn take(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) =
            self.rest.split_at(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    /// Consumes one of the marks, if a digit follows it.
    fn mark(&mut self, marks: &[char]) -> bool {
        let after = self.rest.trim_start_matches(is_blank).strip_prefix(marks);
        let after = after.map(|after| after.trim_start_matches(is_blank));
        let after = after.filter(|after| after.starts_with(|c: char| c.is_ascii_digit()));
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn number(&mut self, fewest_digits: usize) -> Result<u32> {
        let digits = self.take(|c| c.is_ascii_digit());
        let number = digits.parse().ok().filter(|_| (fewest_digits..=2).contains(&digits.len()));
        number.ok_or_else(|| self.malformed())
    }

    fn clock(&mut self) -> Result<Clock> {
        let hour = self.number(1)?;
        let minute = if self.mark(&[':', '.']) { self.number(2)? } else { Err(self.malformed())? };
        let second = if self.mark(&[':', '.']) { self.number(2)? } else { 0 };
        let clock = Clock(hour * 3600 + minute * 60 + second);
        if minute > 59 || second > 59 || clock > Clock::END {
            let problem = format!("{hour:02}:{minute:02}:{second:02} is not a time of day");
            return Err(Fault::new(problem, "use 00:00 to 24:00"));
        }
        Ok(clock)
    }

    fn item(&mut self) -> Result<Option<Item>> {
        self.take(|c| is_blank(c) || ",;.*()•".contains(c));
        if self.rest.is_empty() {
            return Ok(None);
        }
        let mut words = Vec::new();
        while self.rest.starts_with(char::is_alphabetic) {
            words.push(self.take(char::is_alphabetic).to_lowercase());
            self.take(|c| is_blank(c) || DASHES.contains(&c) || ":_(".contains(c));
        }
        let start = self.clock()?;
        let end = if self.mark(&DASHES) { Some(self.clock()?) } else { None };
        if let Some(end) = end.filter(|end| *end <= start) {
            let kind = if end == start { "empty" } else { "reversed" };
            return Err(Fault::new(
                format!("the interval {start}-{end} is {kind}"),
                "end it after its start and by 24:00; an interval cannot cross midnight",
            ));
        }
        Ok(Some(Item { label: words.join(" "), start, end }))
    }
}

fn items(text: &str) -> Result<Vec<Item>> {
    let mut scanner = Scanner { whole: text, rest: text };
    let items: Vec<_> = std::iter::from_fn(|| scanner.item().transpose()).collect::<Result<_>>()?;
    if items.is_empty() { Err(scanner.malformed()) } else { Ok(items) }
}

fn not(text: &str, what: &str, example: &str) -> Fault {
    Fault::new(format!("{} is not {what}", Quoted(text)), format!("write it as \"{example}\""))
}

fn is_word(text: &str, word: &str) -> bool {
    text.trim_matches(is_blank).eq_ignore_ascii_case(word)
}

pub(crate) fn clock(text: &str) -> Result<Clock> {
    match &items(text)?[..] {
        [Item { label, start, end: None }] if label.is_empty() => Ok(*start),
        _ => Err(not(text, "one time", "10:00")),
    }
}

pub(crate) fn window(text: &str) -> Result<Window> {
    match &items(text)?[..] {
        [Item { label, start, end: Some(end) }] if label.is_empty() => {
            Ok(Window { start: *start, end: *end })
        }
        _ => Err(not(text, "one interval", "10:00-19:00")),
    }
}

pub(crate) fn hours(text: &str) -> Result<Shape> {
    if is_word(text, "closed") {
        return Ok(Shape::default());
    }
    let items = items(text)?;
    limits::PERIODS.allows(items.len())?;
    let period = |Item { label, start, end }| {
        let end = end.ok_or_else(|| not(&start.to_string(), "an interval", "10:00-19:00"))?;
        Ok(Period { window: Window { start, end }, phase: labelled(&label)? })
    };
    let shape = Shape::new(items.into_iter().map(period).collect::<Result<_>>()?)?;
    limits::PERIODS.allows(shape.len())?;
    Ok(shape)
}

fn labelled(label: &str) -> Result<Phase> {
    const PRINTABLE: [Phase; 6] = [
        Phase::Trading,
        Phase::MaintenanceBreak,
        Phase::OpeningAuction,
        Phase::OpeningAuctionRandomEnd,
        Phase::ClosingAuction,
        Phase::Clearing,
    ];
    match label {
        "" | "trading period" => Ok(Phase::Trading),
        "break" | "технологический перерыв" => Ok(Phase::MaintenanceBreak),
        _ => Phase::from_word(label).filter(|phase| PRINTABLE.contains(phase)).ok_or_else(|| {
            let labels = PRINTABLE.map(|phase| phase.as_str().replace('-', " ")).join(", ");
            let remedy = format!("before an interval put nothing, or one of: {labels}");
            Fault::new(format!("unknown kind of period {}", Quoted(label)), remedy)
        }),
    }
}

pub(crate) fn offer(text: &str) -> Result<Offer> {
    if is_word(text, "none") {
        return Ok(Offer::NONE);
    }
    let slot = |item: Item| {
        if !item.label.is_empty() {
            return Err(not(text, "a list of times", "11:00, 12:30-14:00"));
        }
        slot(item.start, item.end.unwrap_or(item.start))
    };
    offer_of(items(text)?.into_iter().map(slot).collect::<Result<_>>()?)
}

pub(crate) fn slot(start: Clock, end: Clock) -> Result<Slot> {
    let minute = |time: Clock| match time.0 % 60 {
        0 => Ok((time.0 / 60) as u16),
        _ => Err(Fault::new(format!("the cut-off {time} has seconds"), "use whole minutes")),
    };
    Ok(Slot { start: minute(start)?, end: minute(end)? })
}

pub(crate) fn offer_of(slots: Vec<Slot>) -> Result<Offer> {
    let slots = Slot::joined(slots);
    limits::OFFERS.allows(slots.len())?;
    Ok(Offer::new(&slots))
}

pub(crate) fn codes(text: &str) -> Result<SettlementCodes> {
    let mut codes = SettlementCodes::default();
    for range in text.split(',') {
        let (first, last) = range.split_once(DASHES).unwrap_or((range, range));
        match (SettlementCode::from_text(first), SettlementCode::from_text(last)) {
            (Some(first), Some(last)) if first <= last && first.letter() == last.letter() => {
                codes.0 |= (2 << last.0) - (1 << first.0);
            }
            _ => {
                let problem = format!("unknown settlement code {}", Quoted(range));
                return Err(Fault::new(problem, format!("use {}", SettlementCode::CHOICES)));
            }
        }
    }
    Ok(codes)
}

/// The year, month and day of `2026-01-15` or `15.01.2026`.
pub(crate) fn date(text: &str) -> Option<(i32, u8, u8)> {
    let text = text.trim_matches(is_blank);
    let dashed: Vec<_> = text.split(DASHES).collect();
    let dotted: Vec<_> = text.rsplit('.').collect();
    let (([year, month, day], _) | (_, [year, month, day])) = (&dashed[..], &dotted[..]) else {
        return None;
    };
    Some((year.parse().ok().filter(|_| year.len() == 4)?, month.parse().ok()?, day.parse().ok()?))
}
