//! `annotate`: a CSV again, with the phase of each row.
//!
//! Records are copied as bytes and never written anew, so no cell can change.

mod added;
mod admission;
mod bars;
mod classify;
mod columns;
mod doubts;
mod header;
mod input;
mod lookups;
mod recent;
mod record;
mod records;
mod report;
mod sequence;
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
    admission::Admission,
    classify::{Classifier, Defaults, Placed},
    columns::{Columns, Layout, PHASE},
    header::Start,
    input::Input,
    record::{Ending, Record},
    records::Records,
    report::Report,
    unanswered::Unanswered,
};
use crate::{
    gap::Gap,
    outcome::{Failure, Status, tell},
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
    let in_file = |failure| match request.file.to_str() {
        Some(input::STDIN) => failure,
        _ => Failure::new(format!("{}: {failure}", request.file.display())),
    };
    request.defaults.check(schedule)?;
    let Input { bytes, mark, gauge } = Input::open(&request.file).map_err(in_file)?;
    let mut records = Records::new(bytes);
    let start = header::find(&mut records, request).map_err(in_file)?;

    let classifier = Classifier::new(schedule, &request.defaults, &start.layout)?;

    let mut annotator = Annotator {
        schedule,
        cells: String::new(),
        request,
        classifier,
        admission: Admission::new(schedule),
        layout: start.layout.clone(),
        is_in_other_block: false,
        out: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
        report: Report::new(gauge),
    };
    let copied = annotator.copy(mark, &start, &mut records);
    let flushed = annotator.out.flush().map_err(Stop::Output);
    annotator.report.count_untold_faults();
    match copied.and(flushed) {
        Ok(()) => {
            annotator.report.count_by_phase();
            annotator.admission.note().iter().for_each(|note| tell("admission", note));
            annotator.classifier.doubt().iter().for_each(|doubt| tell("note", doubt));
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
    admission: Admission<'a>,
    layout: Layout,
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
        while let Some(record) = records.next(start.dialect).map_err(Stop::Input)? {
            if record.ending == Ending::OpenQuote {
                self.out.write_all(record.raw())?;
                return Err(Stop::Input(Failure::new(format!(
                    "line {}: a quote is never closed, so the rest of the file has no phases",
                    record.line,
                ))));
            }
            self.is_in_other_block |=
                start.has_blocks && follows_empty_row && header::is_block_name(record.text());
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
        Ok(())
    }

    fn row(&mut self, record: &Record<'_>) -> io::Result<()> {
        let unanswered = match self.classifier.place(record, &self.layout) {
            Ok(placed) => {
                self.is_in_other_block = false;
                self.report.answered(placed.phase);
                self.admission.observe(&placed, record.line);
                return self.answer(record, &placed);
            }
            Err(unanswered) => unanswered,
        };
        // Files that were joined repeat their header. Only a row that fails can be one.
        if let Some(layout) = header::repeated(record, &self.layout, self.request) {
            self.classifier.restart(&self.layout, &layout);
            (self.layout, self.is_in_other_block) = (layout, false);
            return self.header(record);
        }
        if self.is_in_other_block {
            return self.out.write_all(record.raw());
        }
        self.report.unanswered(record.line, &unanswered);
        self.cells.clear();
        unanswered.write_cell(record.delimiter(), &mut self.cells);
        self.cells.extend(self.request.added.iter().map(|_| record.delimiter()));
        record.write_with(&self.cells, self.layout.width, &mut self.out)
    }

    fn header(&mut self, record: &Record<'_>) -> io::Result<()> {
        let added = self.request.added.iter().map(|added| added.heading());
        let headings: Vec<_> = [PHASE].into_iter().chain(added).collect();
        let cells = headings.join(&record.delimiter().to_string());
        record.write_with(&cells, self.layout.width, &mut self.out)
    }

    fn answer(&mut self, record: &Record<'_>, row: &Placed) -> io::Result<()> {
        if self.request.added.is_empty() {
            return record.write_with(row.phase.as_str(), self.layout.width, &mut self.out);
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
        record.write_with(&self.cells, self.layout.width, &mut self.out)
    }
}
