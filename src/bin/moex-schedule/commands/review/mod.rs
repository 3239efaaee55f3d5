//! `review`: an overlay's warnings, and what it changes.
//!
//! It compares the answers before and after, so it shows what the file does and not what it says.

mod compare;
mod group;
mod json;
mod lives;
mod outline;
mod rows;
mod symbols;
mod text;

use std::{collections::BTreeSet, fs::File, io::Read, path::Path};

use moex_schedule::{Coverage, Document, Instrument, Market, OverlayWarning, Schedule};
use same_file::Handle;
use toml::de::DeTable;

use self::{group::Group, symbols::Words};
use crate::output::{
    answer::{self, Format},
    outcome::{Failure, Status, tell},
};

struct Review<'a> {
    warnings: Vec<&'a OverlayWarning>,
    /// Before and after.
    coverages: Vec<[Coverage; 2]>,
    editions: Vec<&'a Document>,
    instruments: Vec<Instrument>,
    groups: Vec<Group>,
}

/// It is read once, so that it may be a pipe. The library refuses far less than is read here.
fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    const MOST_BYTES: u64 = 16 << 20;
    let mut contents = Vec::new();
    match File::open(path).and_then(|file| file.take(MOST_BYTES).read_to_end(&mut contents)) {
        Ok(_) => Ok(contents),
        Err(error) => Err(Failure::new(format!(
            "{}: cannot read the file: {error}; check the path",
            path.display()
        ))),
    }
}

/// Such a file changes no class and no FX row, and to compare those is most of a review's work. A file
/// that only the library can decode is taken to have more.
fn has_only_lives(contents: &[u8]) -> bool {
    const KEYS: [&str; 5] = ["format", "source", "evidence", "life", "family"];
    let text = String::from_utf8_lossy(contents);
    let Ok(file) = DeTable::parse(&text) else { return false };
    file.get_ref().keys().all(|key| KEYS.contains(&key.get_ref().as_ref()))
}

/// Whether its name alone has a meaning only with the file.
fn is_new([before, after]: [&Schedule; 2], instrument: Instrument) -> bool {
    before.instrument(instrument.as_str()).is_err() && after.instrument(instrument.as_str()).is_ok()
}

pub fn print(before: &Schedule, file: &Path, format: Format) -> Result<Status, Failure> {
    let contents = read(file)?;
    let after = before.with_overlay(&file.to_string_lossy(), &contents)?;
    let (schedules, words) = ([before, &after], Words::of(&contents));
    let mut review = Review {
        warnings: after.warnings().iter().skip(before.warnings().len()).collect(),
        coverages: (Market::ALL.iter())
            .map(|&market| [before.coverage(market), after.coverage(market)])
            .filter(|[old, new]| old != new)
            .collect(),
        editions: after
            .documents()
            .iter()
            .filter(|document| !before.documents().contains(document))
            .collect(),
        instruments: Vec::new(),
        groups: Vec::new(),
    };
    let has_rows = !has_only_lives(&contents);
    for &market in Market::ALL {
        let rows = if has_rows { rows::listed(schedules, market) } else { Vec::new() };
        let histories = compare::histories(schedules, market, &rows);
        review.groups.extend(group::groups(market, &histories));

        let with_rows: Vec<_> = rows.iter().map(|row| row.instrument).collect();
        let symbols = symbols::compared(schedules, market, &words);
        review.groups.extend(lives::groups(schedules, market, &symbols, &with_rows));

        let all: BTreeSet<_> = with_rows.into_iter().chain(symbols).collect();
        review.instruments.extend(all.into_iter().filter(|one| is_new(schedules, *one)));
    }
    review.groups.sort_by(|one, other| (&one.dates, one.market).cmp(&(&other.dates, other.market)));
    // The answer has them too, and one screen should not show them twice.
    if Handle::stdout().ok() != Handle::stderr().ok() {
        review.warnings.iter().for_each(|warning| tell("warning", warning));
    }
    answer::print(&review, format)
}
