//! `annotate`: a CSV again, with the phase of each row.
//!
//! Records are copied as bytes and never written anew, so no cell can change.

mod added;
mod advice;
mod bars;
mod classify;
mod columns;
mod header;
mod labels;
mod placed;
mod recent;
mod report;
mod steps;
mod times;
mod unanswered;
mod when;

use std::{
    io::{self, BufWriter, Write},
    path::PathBuf,
};

use clap::Args;
use moex_schedule::Schedule;

use self::{
    added::{Added, Facts},
    classify::Classifier,
    columns::{Columns, PHASE},
    header::Start,
    labels::Defaults,
    placed::Placed,
    report::Report,
    unanswered::Unanswered,
};
use crate::{
    input::{
        file::{Input, failure_in},
        gap::Gap,
        record::{Ending, Record},
        records::{Records, is_block_name},
    },
    output::outcome::{Failure, Status},
};

#[derive(Debug, Args)]
pub struct Request {
    /// The CSV file, or - for standard input
    file: PathBuf,
    /// More columns to put after the phase, in this order
    #[arg(long = "add", value_name = "NAMES", value_delimiter = ',', ignore_case = true)]
    added: Vec<Added>,
    #[command(flatten)]
    defaults: Defaults,
    #[command(flatten)]
    columns: Columns,
}

/// Why the copy ended before the file did.
enum Stop {
    Input(Failure),
    Output(io::Error),
}

impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

pub fn run(schedule: &Schedule, request: &Request) -> Result<Status, Failure> {
    let in_file = |failure| failure_in(&request.file, failure);
    request.defaults.check(schedule)?;
    let Input { bytes, mark, gauge } = Input::open(&request.file).map_err(in_file)?;
    let mut records = Records::new(bytes);
    let start = header::find(&mut records, request).map_err(in_file)?;
    // With boards in the file, only the rows can say what a name such as Si is.
    if start.layout.board.is_none() && start.layout.titles.is_empty() {
        request.defaults.check_symbol(schedule)?;
    }

    let mut annotator = Annotator {
        schedule,
        cells: String::new(),
        request,
        classifier: Classifier::new(schedule, &request.defaults, start.layout.clone()),
        is_under_header: !request.columns.has_header(),
        is_in_other_block: false,
        out: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
        report: Report::new(gauge),
    };
    let copied = annotator.copy(mark, &start, &mut records);
    let flushed = annotator.out.flush().map_err(Stop::Output);
    annotator.report.count_untold_faults();
    match copied.and(flushed) {
        Ok(()) => {
            let Annotator { report, classifier, .. } = &mut annotator;
            report.count_by_phase();
            classifier.admission.iter().for_each(|note| report.tell("admission", note));
            classifier.notes().for_each(|note| report.tell("note", &note));
        }
        Err(Stop::Output(error)) => Failure::unless_closed_pipe(error)?,
        Err(Stop::Input(failure)) => return Err(in_file(failure)),
    }
    Ok(annotator.report.status())
}

struct Annotator<'a, W> {
    schedule: &'a Schedule,
    request: &'a Request,
    classifier: Classifier<'a>,
    /// Whether the next record is the first under a header.
    is_under_header: bool,
    /// Past the end of the trades, in a block such as ISS's `dataversion`.
    is_in_other_block: bool,
    /// The new cells of the row at hand. The buffer serves every row.
    cells: String,
    out: W,
    report: Report,
}

impl<W: Write> Annotator<'_, W> {
    fn copy(&mut self, mark: &[u8], start: &Start, records: &mut Records) -> Result<(), Stop> {
        self.out.write_all(mark)?;
        self.out.write_all(&start.title)?;
        let mut is_header = self.request.columns.has_header();
        let mut follows_empty_row = false;
        loop {
            if std::mem::take(&mut self.is_under_header) {
                let is_header = |row: &Record<'_>, layout: &_| {
                    header::repeated(row, layout, self.request).is_some()
                };
                let taken = self.classifier.survey(records, start.dialect, is_header);
                taken.iter().for_each(|taken| self.report.tell("bars", taken));
            }
            let cut_short = |why| Failure::new(format!("{why}. The output stops before this line"));
            let Some(record) =
                records.next(start.dialect).map_err(cut_short).map_err(Stop::Input)?
            else {
                return Ok(());
            };
            if record.ending == Ending::OpenQuote {
                self.out.write_all(record.raw())?;
                return Err(Stop::Input(Failure::new(format!(
                    "line {}: a quote is never closed, so the rest of the file has no phases",
                    record.line,
                ))));
            }
            self.is_in_other_block |=
                start.has_blocks && follows_empty_row && is_block_name(record.text());
            follows_empty_row = record.is_empty();
            if follows_empty_row {
                self.out.write_all(record.raw())?;
            } else if std::mem::take(&mut is_header) {
                self.header(&record)?;
            } else {
                self.row(&record)?;
            }
            // The next read may wait, as it does on a live feed.
            if records.is_drained() {
                self.out.flush()?;
                self.report.flush();
            }
        }
    }

    fn row(&mut self, record: &Record<'_>) -> io::Result<()> {
        let unanswered = match self.classifier.place(record) {
            Ok(placed) => {
                self.is_in_other_block = false;
                self.report.answered(&placed);
                return self.answer(record, &placed);
            }
            Err(unanswered) => unanswered,
        };
        // Files that were joined repeat their header. Only a row that fails can be one.
        if let Some(layout) = header::repeated(record, &self.classifier.layout, self.request) {
            self.classifier.restart(layout);
            self.is_in_other_block = false;
            return self.header(record);
        }
        if self.is_in_other_block {
            return self.out.write_all(record.raw());
        }
        self.report.unanswered(record.line, &unanswered);
        self.cells.clear();
        unanswered.write_cell(record.delimiter(), &mut self.cells);
        self.cells.extend(self.request.added.iter().map(|_| record.delimiter()));
        record.write_with(&self.cells, self.classifier.layout.width, &mut self.out)
    }

    fn header(&mut self, record: &Record<'_>) -> io::Result<()> {
        self.is_under_header = true;
        let added = self.request.added.iter().map(|added| added.heading());
        let headings: Vec<_> = [PHASE].into_iter().chain(added).collect();
        let cells = headings.join(&record.delimiter().to_string());
        record.write_with(&cells, self.classifier.layout.width, &mut self.out)
    }

    fn answer(&mut self, record: &Record<'_>, row: &Placed) -> io::Result<()> {
        let width = self.classifier.layout.width;
        if self.request.added.is_empty() {
            return record.write_with(row.phase.as_str(), width, &mut self.out);
        }
        self.cells.clear();
        self.cells.push_str(row.phase.as_str());
        let (mut facts, mut fault) = (Facts::of(self.schedule, row), None);
        for &added in &self.request.added {
            self.cells.push(record.delimiter());
            if let Err(error) = facts.write(added, &mut self.cells) {
                fault
                    .insert(Unanswered::NotCovered(Gap(row.instrument, error)))
                    .write_cell(record.delimiter(), &mut self.cells);
            }
        }
        fault.iter().for_each(|fault| self.report.fault(record.line, fault));
        self.report.without_value_date += u64::from(facts.lacks_value_date);
        record.write_with(&self.cells, width, &mut self.out)
    }
}
