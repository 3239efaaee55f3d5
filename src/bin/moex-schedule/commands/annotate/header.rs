//! Finding the header, and with it the delimiter, under whatever stands above it.

use super::{
    Request,
    columns::{Layout, Mismatch, PHASE, is_usual_name, plain},
};
use crate::{
    input::{
        record::{Ending, Record},
        records::{DELIMITERS, Dialect, LONGEST_RECORD, MOST_TITLE_LINES, Records, is_block_name},
        stamp::Notation,
    },
    output::{
        escape::quoted,
        outcome::{Failure, tell},
    },
};

/// Tried last, since a title is words with spaces between them too.
const SPACES: Dialect = Dialect { delimiter: b' ', has_quotes: true };
/// A title is not CSV, and may have a quote that is never closed.
const LINES: Dialect = Dialect { delimiter: b',', has_quotes: false };

pub struct Start {
    /// The lines above the header. They are held back so that a refused file gives no output.
    pub title: Vec<u8>,
    /// Whether the header stands under a block name, as in a file from ISS.
    pub has_blocks: bool,
    pub dialect: Dialect,
    pub layout: Layout,
}

/// Leaves `records` just before the header, or before the first row if there is none.
pub fn find(records: &mut Records, request: &Request) -> Result<Start, Failure> {
    refuse_other_formats(records)?;
    let (mut title, mut has_blocks) = (Vec::new(), false);
    let mut delimiters = DELIMITERS.to_vec();
    // The line that was most likely meant as the header: one with a known column, else the widest.
    let mut likeliest: Option<((bool, usize), String)> = None;
    while let Some(line) = records.peek(LINES)? {
        if line.line > MOST_TITLE_LINES || title.len() > LONGEST_RECORD {
            let limit = format!(
                "a header must come within the first {MOST_TITLE_LINES} lines and {} MiB",
                LONGEST_RECORD >> 20,
            );
            return Err(Failure::new(match likeliest {
                Some(((true, _), why)) => format!("{why} ({limit})"),
                Some((_, why)) => format!("{limit}, and of those {why}"),
                None => limit,
            }));
        }
        if let Some(declared) = declared_delimiter(line.text()) {
            delimiters = vec![declared];
        } else if !line.is_empty() {
            let (mut widest, mut best_fit) = (None, (false, 0));
            for &delimiter in &delimiters {
                let dialect = Dialect { delimiter, has_quotes: true };
                let Ok(Some(record)) = records.peek(dialect) else { continue };
                match layout(&record, request) {
                    Ok(layout) => {
                        // With no header, decimal commas may outnumber the true delimiters.
                        let fit = (is_stamp(&record, layout.time), layout.width);
                        if fit > best_fit {
                            (widest, best_fit) = (Some((dialect, layout)), fit);
                        }
                    }
                    Err(mismatch) => {
                        let rank = (mismatch.is_near, record.width());
                        if likeliest.as_ref().is_none_or(|(best, _)| *best < rank) {
                            likeliest = Some((rank, complaint(&record, &mismatch)));
                        }
                    }
                }
            }
            if widest.is_none()
                && let Ok(Some(record)) = records.peek(SPACES)
                && is_spaced_table(&record, request)
            {
                match layout(&record, request) {
                    Ok(layout) => widest = Some((SPACES, layout)),
                    Err(mismatch) if mismatch.is_near => {
                        likeliest = Some(((true, record.width()), complaint(&record, &mismatch)));
                    }
                    Err(_) => {}
                }
            }
            if let Some((dialect, layout)) = widest {
                remark_on(&layout, request);
                return Ok(Start { title, has_blocks, dialect, layout });
            }
        }
        if let Some(line) = records.next(LINES)? {
            has_blocks |= is_block_name(line.text());
            title.extend(line.raw());
        }
    }
    Err(Failure::new(likeliest.map_or("there is no header and no row".into(), |(_, why)| why)))
}

/// ISS answers in XML unless it is asked for JSON or CSV.
fn refuse_other_formats(records: &mut Records) -> Result<(), Failure> {
    let format = match records.peek_signs(2)?[..] {
        [b'{', b'"' | b'}'] | [b'[', b'{' | b'[' | b'"' | b']'] => "JSON",
        [b'<', b'?' | b'!'] => "XML or HTML",
        _ => return Ok(()),
    };
    Err(Failure::new(format!(
        "this is {format}, and annotate reads CSV; ISS serves CSV too, if the path in the address \
         ends in .csv"
    )))
}

/// Whether a line is a table's, if it is cut at its spaces.
fn is_spaced_table(record: &Record<'_>, request: &Request) -> bool {
    let is_name = |cell: &str| {
        cell.is_empty() || (cell.starts_with('<') && cell.ends_with('>')) || is_usual_name(cell)
    };
    let is_value = |cell: &str| cell.starts_with(|letter: char| letter.is_ascii_digit());
    match request.columns.has_header() {
        true => record.width() > 1 && record.cells().all(|cell| is_name(&cell)),
        false => 2 * record.cells().filter(|cell| is_value(cell)).count() > record.width(),
    }
}

/// The layout from here on, if this record is another header.
pub fn repeated(record: &Record<'_>, current: &Layout, request: &Request) -> Option<Layout> {
    let is_same = || record.cells().map(|cell| plain(&cell)).eq(current.names.iter().cloned());
    // Every bad row comes this way, and this spares most of them the search for names.
    let has_number = record.cell(current.time).starts_with(|letter: char| letter.is_ascii_digit());
    let columns = &request.columns;
    if has_number || !columns.has_header() || (columns.has_numbered_time() && !is_same()) {
        return None;
    }
    layout(record, request).ok().filter(|it| it.symbol.is_some() == current.symbol.is_some())
}

fn layout(record: &Record<'_>, request: &Request) -> Result<Layout, Mismatch> {
    let mismatch = |problem: &str| Err(Mismatch { problem: problem.into(), is_near: false });
    if record.ending == Ending::OpenQuote {
        return mismatch("a quote that is never closed");
    }
    let layout = request.columns.layout(record, request.defaults.symbol.is_none())?;
    // A title such as `Date;15.01.2026` has a known name too, but with its value beside it.
    let is_stamp = |index| is_stamp(record, index);
    if request.columns.has_header() && (is_stamp(layout.time) || is_stamp(layout.time + 1)) {
        return mismatch("values where names should be");
    }
    Ok(layout)
}

fn is_stamp(record: &Record<'_>, index: usize) -> bool {
    Notation::default().read(&record.cell(index)).is_ok()
}

fn complaint(record: &Record<'_>, Mismatch { problem, is_near }: &Mismatch) -> String {
    let cells: Vec<_> = record.cells().take(20).collect();
    // A name may have a number in it, but hardly as many digits as a stamp.
    let has_values = cells.iter().any(|cell| cell.bytes().filter(u8::is_ascii_digit).count() > 4);
    let otherwise = "; if there is no header, give --no-header and the columns by number";
    let otherwise = if has_values && !is_near { otherwise } else { "" };
    format!("line {} ({}) has {problem}{otherwise}", record.line, quoted(&cells.join(", ")))
}

/// Excel's `sep=;`, which may be in quotes or padded with delimiters.
fn declared_delimiter(line: &[u8]) -> Option<u8> {
    let (key, rest) = line.strip_prefix(b"\"").unwrap_or(line).split_at_checked(4)?;
    rest.first().copied().filter(|it| key.eq_ignore_ascii_case(b"sep=") && DELIMITERS.contains(it))
}

fn remark_on(layout: &Layout, request: &Request) {
    if layout.names.iter().any(|name| name == PHASE) {
        tell(
            "note",
            "the file already has a phase column; it is kept, and the new one comes after it",
        );
    }
    let columns = [
        (layout.symbol, request.defaults.symbol.is_some(), "symbol"),
        (layout.date, request.defaults.timing.date.is_some(), "date"),
        (layout.zones, request.defaults.timing.notation.has_zone(), "zone"),
    ];
    for (index, is_given, what) in columns {
        if let Some(number) = index.filter(|_| is_given).map(|index| index + 1) {
            let remedy = format!("unless you give --ignore-column {number}");
            tell(
                "note",
                format!(
                    "the file has a column of {what}s; --{what} is for its empty cells only, {remedy}"
                ),
            );
        }
    }
}
