//! A review as a page of text. Long lists are cut, and the JSON has them whole.

use std::{collections::BTreeSet, fmt};

use moex_schedule::Coverage;
use time::Date;

use super::{Review, rows::RowKey};
use crate::output::{
    escape::escaped,
    page::{HEADING, INDENT, wrapped},
};

const MOST_DATES: usize = 12;
const MOST_INSTRUMENTS: usize = 4;
const MOST_NEW_INSTRUMENTS: usize = 20;

impl fmt::Display for Review<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { warnings, coverages, editions, instruments, groups } = self;
        // Not wrapped, so that an editor or `grep` finds each whole.
        warnings
            .iter()
            .try_for_each(|warning| writeln!(f, "warning: {}", escaped(&warning.to_string())))?;
        for [old, new] in coverages {
            let (market, new, old) = (new.market(), coverage(*new), coverage(*old));
            wrapped(f, "", &format!("coverage of {market}: {new} (was {old})"))?;
        }
        for edition in editions {
            let (name, from) = (edition.name(), edition.in_force_from());
            wrapped(f, "", &format!("new edition: {name}, in force from {from}"))?;
        }
        if !instruments.is_empty() {
            let names = some_of(instruments.iter(), MOST_NEW_INSTRUMENTS);
            wrapped(f, "", &format!("new instruments: {names}"))?;
        }
        let mut is_first =
            warnings.len() + coverages.len() + editions.len() + instruments.len() == 0;
        for groups in groups.chunk_by(|a, b| (&a.dates, a.market) == (&b.dates, b.market)) {
            if !std::mem::take(&mut is_first) {
                writeln!(f)?;
            }
            let dates = some_of(groups[0].dates.iter().map(range), MOST_DATES);
            write!(f, "{HEADING}")?;
            wrapped(f, "", &format!("{}, {dates}", groups[0].market))?;
            write!(f, "{HEADING:#}")?;
            for group in groups {
                wrapped(f, INDENT, &group.changes.join("; "))?;
                wrapped(f, &INDENT.repeat(3), &rows(&group.rows))?;
            }
        }
        if groups.is_empty() {
            writeln!(f, "no row's hours, status, cut-offs, extracts or sessions change")?;
        }
        Ok(())
    }
}

fn coverage(coverage: Coverage) -> String {
    let (first, last, confirmed) =
        (coverage.first(), coverage.last(), coverage.confirmed_through());
    let days = coverage.calendar_confirmed_through();
    let days = if days == confirmed { String::new() } else { format!(", its days through {days}") };
    if first <= last {
        format!("{first} to {last}, confirmed through {confirmed}{days}")
    } else {
        "none".into()
    }
}

fn range([first, last]: &[Date; 2]) -> String {
    if first == last { first.to_string() } else { format!("{first} to {last}") }
}

/// The modes are named only where every instrument has all of them.
fn rows(rows: &[RowKey]) -> String {
    let mut instruments: Vec<_> = rows.iter().map(|row| row.instrument).collect();
    instruments.dedup();
    let modes: BTreeSet<_> = rows.iter().map(|row| row.mode).collect();
    let names = some_of(instruments.iter(), MOST_INSTRUMENTS);
    if instruments.len() * modes.len() == rows.len() {
        format!("{names} in {}", some_of(modes.iter(), usize::MAX))
    } else {
        format!("{} rows of {names}", rows.len())
    }
}

fn some_of(items: impl ExactSizeIterator<Item: ToString>, most: usize) -> String {
    let more = items.len().saturating_sub(most);
    let shown = items.take(most).map(|item| item.to_string()).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}
