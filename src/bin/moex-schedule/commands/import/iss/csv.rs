//! ISS's CSV, in which each block has its name above its header, and what spreadsheets make of it.

use std::io::Cursor;

use super::block::{Block, Budget, Column, Entry, Place, unwrapped};
use crate::{
    input::{
        record::{Ending, Record},
        records::{DELIMITERS, Dialect, MOST_TITLE_LINES, Records, is_block_name},
    },
    output::outcome::Failure,
};

/// The header of the block that is being read.
struct Header {
    /// The columns that we read, with their places.
    columns: Vec<(usize, Column)>,
    width: usize,
    /// Without the empty cells that a spreadsheet adds.
    filled_width: usize,
    /// Some programs drop the empty cells at the end of every row.
    has_short_rows: bool,
}

pub fn blocks(bytes: Vec<u8>) -> Result<Vec<Block>, Failure> {
    let mut records = Records::new(Box::new(Cursor::new(bytes)));
    let (mut blocks, mut budget) = (Vec::<Block>::new(), Budget::default());
    let (mut delimiter, mut header, mut cut_row) = (None, None::<Header>, None);
    loop {
        let dialect = match delimiter {
            Some(delimiter) => row_dialect(&mut records, delimiter, header.as_ref()),
            None => header_dialect(&mut records),
        };
        let Some(record) = records.next(dialect)? else { break };
        budget.spend(record.width())?;
        let (first, width) = (record.cell(0), filled_width(&record));
        if width == 1 && is_block_name(unwrapped(&first).as_bytes()) {
            blocks.push(Block::new(unwrapped(&first)));
            header = None;
        } else if let Some(new) = Header::of(&record) {
            // A header that comes again starts another page of the same block.
            let named = blocks.pop_if(|block| block.columns.is_empty());
            let name = named.as_ref().or(blocks.last()).map_or("", |block| &block.name);
            let columns = new.columns.iter().map(|(_, column)| *column).collect();
            blocks.push(Block { columns, ..Block::new(name) });
            (delimiter, header) = (Some(dialect.delimiter), Some(new));
        } else if let (Some(header), Some(block), 1..) = (&mut header, blocks.last_mut(), width) {
            cut_row = header.seems_cut(&record).then_some(Place::Line(record.line));
            block.rows.push(header.entry(&record)?);
        } else if delimiter.is_none() && record.line > MOST_TITLE_LINES {
            break;
        }
    }
    match cut_row {
        Some(place) => Err(place.fault("the file is cut short inside this row; download it again")),
        None => Ok(blocks),
    }
}

/// The one in which the next line is a header, if there is one. A title may leave a quote open.
fn header_dialect(records: &mut Records) -> Dialect {
    let with =
        |has_quotes| DELIMITERS.iter().map(move |&delimiter| Dialect { delimiter, has_quotes });
    let gives_header = |dialect: &Dialect| {
        let record = records.peek(*dialect).ok().flatten();
        record.is_some_and(|record| Header::of(&record).is_some() && !holds_rows(&record, 2))
    };
    let found = with(true).chain(with(false)).find(gives_header);
    found.unwrap_or(Dialect { delimiter: b';', has_quotes: false })
}

/// Quotes are plain characters in a line that fits its header only so. A name may start with one,
/// and a spreadsheet that expects commas puts them around several cells.
fn row_dialect(records: &mut Records, delimiter: u8, header: Option<&Header>) -> Dialect {
    let [quoted, bare] = [true, false].map(|has_quotes| Dialect { delimiter, has_quotes });
    let Some(&Header { width, .. }) = header else { return bare };
    let mut fits = |dialect| {
        let record = records.peek(dialect).ok().flatten();
        record.is_some_and(|record| record.width() == width && !holds_rows(&record, width))
    };
    if !fits(quoted) && fits(bare) { bare } else { quoted }
}

/// Whether a quote has taken in the lines after its own, which would lose them without a word.
fn holds_rows(record: &Record<'_>, width: usize) -> bool {
    let is_rows = |cell: &[u8]| {
        let delimiters = || cell.iter().filter(|byte| char::from(**byte) == record.delimiter());
        cell.iter().any(|byte| b"\r\n".contains(byte)) && delimiters().count() + 1 >= width
    };
    record.ending == Ending::OpenQuote
        || (0..record.width()).any(|index| is_rows(record.raw_cell(index)))
}

fn filled_width(record: &Record<'_>) -> usize {
    let last = (0..record.width()).rfind(|index| !unwrapped(&record.cell(*index)).is_empty());
    last.map_or(0, |index| index + 1)
}

impl Header {
    /// A line with two names that we know is a header. One alone could be a ticker.
    fn of(record: &Record<'_>) -> Option<Self> {
        let named = |index| Some((index, Column::headed(&record.cell(index))?));
        let columns: Vec<_> = (0..record.width()).filter_map(named).collect();
        (columns.len() > 1).then(|| Self {
            columns,
            width: record.width(),
            filled_width: filled_width(record),
            has_short_rows: false,
        })
    }

    fn entry(&mut self, record: &Record<'_>) -> Result<Entry, Failure> {
        let (place, width, most) =
            (Place::Line(record.line), filled_width(record), self.filled_width);
        if holds_rows(record, most) {
            return Err(place.fault("a quote is left open; the file is damaged or cut short"));
        }
        if width > most {
            return Err(
                place.fault(format_args!("it has {width} cells, and the header has {most}"))
            );
        }
        self.has_short_rows |= record.width() < most;
        Ok(Entry::new(place, self.columns.iter().map(|&(index, name)| (name, record.cell(index)))))
    }

    /// Whether the file was cut short, should this be its last row.
    fn seems_cut(&self, record: &Record<'_>) -> bool {
        let is_short = record.width() < self.filled_width;
        if record.text().len() < record.raw().len() {
            return is_short && !self.has_short_rows;
        }
        // `2027-03-1` would pass for a date.
        is_short || matches!(record.text(), [.., b'2', _, _, _, b'-', _, _, b'-', _])
    }
}
