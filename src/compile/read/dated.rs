//! The entries of a life's lists, such as `no from 2025-01-27 to 2025-03-20 (inferred)`.

use time::{Date, Month};

use super::{grammar, node::Node};
use crate::{
    compile::{Fault, Result, limits},
    layout::Answer,
    model::{Evidence, ShortDate},
    text::{Quoted, word::Word},
};

/// An answer for some dates, both ends included.
#[derive(Debug, Clone, Copy)]
pub(super) struct Dated {
    pub(super) answer: Answer,
    pub(super) first: ShortDate,
    pub(super) last: ShortDate,
    pub(super) evidence: Option<Evidence>,
}

impl Dated {
    pub(super) const fn always(answer: Answer) -> Self {
        Self { answer, first: ShortDate::MIN, last: ShortDate::MAX, evidence: None }
    }
}

/// `true`, `false`, one entry or a list of them.
pub(super) fn list(node: Node<'_>) -> Result<Vec<Dated>> {
    if let Ok(flag) = node.flag() {
        return Ok(vec![Dated::always(if flag { Answer::Yes } else { Answer::No })]);
    }
    limits::DATED_LIST.check(node.items().len(), &node.place())?;
    node.items().map(|entry| entry.parse(parse)).collect()
}

fn parse(text: &str) -> std::result::Result<Dated, Fault> {
    let unreadable = || {
        let remedy = "write it like \"from 2026-01-15 to 2026-01-20\", \"on 2026-01-15\" or \
                      \"no from 2026-01-15 (inferred)\"";
        Fault::new(format!("cannot read {}", Quoted(text)), remedy)
    };
    let lower_case = text.to_ascii_lowercase();
    let mut words = lower_case.split(grammar::is_blank).filter(|word| !word.is_empty()).peekable();
    let answers = [("yes", Answer::Yes), ("no", Answer::No), ("unknown", Answer::Unknown)];
    let answer = answers.into_iter().find(|(word, _)| words.next_if_eq(word).is_some());
    let mut dated = Dated::always(answer.map_or(Answer::Yes, |(_, answer)| answer));
    let mut date_after = |word| match words.next_if_eq(&word) {
        Some(_) => date(words.next().ok_or_else(unreadable)?).map(Some),
        None => Ok(None),
    };
    match date_after("on")? {
        Some(date) => (dated.first, dated.last) = (date, date),
        None => {
            dated.first = date_after("from")?.unwrap_or(dated.first);
            dated.last = date_after("to")?.unwrap_or(dated.last);
        }
    }
    let says_nothing =
        answer.is_none() && (dated.first, dated.last) == (ShortDate::MIN, ShortDate::MAX);
    if let Some(grade) = words.next() {
        let grade = grade.strip_prefix('(').and_then(|grade| grade.strip_suffix(')'));
        dated.evidence = Some(grade.and_then(Evidence::from_word).ok_or_else(unreadable)?);
    }
    if says_nothing || words.next().is_some() {
        return Err(unreadable());
    }
    if dated.last < dated.first {
        let problem = format!("the dates of {} are reversed", Quoted(text));
        return Err(Fault::new(problem, "put the earlier one after `from`"));
    }
    Ok(dated)
}

fn date(text: &str) -> std::result::Result<ShortDate, Fault> {
    let (first, last) = limits::YEARS.into_inner();
    let date = grammar::date(text).and_then(|(year, month, day)| {
        Date::from_calendar_date(year, Month::try_from(month).ok()?, day).ok()
    });
    date.filter(|date| limits::YEARS.contains(&date.year())).map(ShortDate::new).ok_or_else(|| {
        let remedy = format!("write it as 2026-01-15, in the years {first} to {last}");
        Fault::new(format!("{} is not a date", Quoted(text)), remedy)
    })
}
