//! `review`: an overlay's warnings, and what it changes.
//!
//! It compares the answers before and after, so it shows what the file does and not what it says.

mod compare;
mod group;
mod json;
mod rows;
mod shape;
mod text;

use std::path::Path;

use moex_schedule::{Coverage, Document, Instrument, Market, OverlayWarning, Schedule};
use same_file::Handle;

use self::group::Group;
use crate::{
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

pub fn print(before: &Schedule, file: &Path, format: Format) -> Result<Status, Failure> {
    let after = before.with_overlay_file(file)?;
    let mut review = Review {
        warnings: after.warnings().iter().skip(before.warnings().len()).collect(),
        coverages: (Market::ALL.iter())
            .map(|&market| [before.coverage(market), after.coverage(market)])
            .filter(|[old, new]| old != new)
            .collect(),
        editions: after.documents().iter().filter(|it| !before.documents().contains(it)).collect(),
        instruments: Vec::new(),
        groups: Vec::new(),
    };
    for &market in Market::ALL {
        let rows = rows::listed([before, &after], market);
        let is_new = |it: &Instrument| before.instrument(&it.to_string()).is_err();
        review.instruments.extend(rows.iter().map(|row| row.instrument).filter(is_new));
        let histories = compare::histories([before, &after], market, &rows);
        review.groups.extend(group::groups(market, &histories));
    }
    review.instruments.dedup();
    review.groups.sort_by(|one, other| (&one.dates, one.market).cmp(&(&other.dates, other.market)));
    // The answer has them too, and one screen should not show them twice.
    if Handle::stdout().ok() != Handle::stderr().ok() {
        review.warnings.iter().for_each(|warning| tell("warning", warning));
    }
    answer::print(&review, format)
}
