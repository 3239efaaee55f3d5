//! Cutting a stream into records, in bounded memory.
//!
//! A CSV library would hand over unescaped cells and skip empty lines. Here the bytes are the point.

use std::io::{ErrorKind, Read};

use super::record::{Ending, Record};
use crate::output::outcome::Failure;

pub const DELIMITERS: &[u8] = b",;\t|";
pub const MOST_TITLE_LINES: u64 = 1000;
pub const LONGEST_RECORD: usize = 1 << 20;
/// How far ahead of the output the first rows are read.
const LONGEST_LOOK: usize = 1 << 20;
const CHUNK: usize = 1 << 16;

#[derive(Debug, Clone, Copy)]
pub struct Dialect {
    pub delimiter: u8,
    pub has_quotes: bool,
}

pub struct Records {
    source: Box<dyn Read>,
    /// `buffer[start..end]` has been read and not yet handed out.
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    /// Where to go back to, after a look ahead.
    held: Option<usize>,
    is_exhausted: bool,
    line: u64,
    cell_ends: Vec<usize>,
}

/// How far a record reaches.
#[derive(Clone, Copy)]
struct Extent {
    len: usize,
    lines: u64,
    ending: Ending,
}

impl Records {
    pub fn new(source: Box<dyn Read>) -> Self {
        let (buffer, cell_ends) = (vec![0; LONGEST_LOOK + LONGEST_RECORD + 2 * CHUNK], Vec::new());
        Self {
            source,
            buffer,
            start: 0,
            end: 0,
            held: None,
            is_exhausted: false,
            line: 1,
            cell_ends,
        }
    }

    pub fn next(&mut self, dialect: Dialect) -> Result<Option<Record<'_>>, Failure> {
        let Some(extent) = self.measure(dialect)? else { return Ok(None) };
        let (start, line) = (self.start, self.line);
        self.start += extent.len;
        self.line += extent.lines;
        Ok(Some(self.record(start, line, extent, dialect)))
    }

    /// The next record as one dialect would read it, without moving on.
    pub fn peek(&mut self, dialect: Dialect) -> Result<Option<Record<'_>>, Failure> {
        Ok(self.measure(dialect)?.map(|extent| self.record(self.start, self.line, extent, dialect)))
    }

    /// Shows the next records for as long as more are wanted, without moving on. With each it says
    /// whether the one after may have to be waited for. A fault is left for `next` to meet again.
    pub fn look_ahead(
        &mut self,
        dialect: Dialect,
        mut wants_more: impl FnMut(&Record<'_>, bool) -> bool,
    ) {
        let mut seen = 0;
        self.held = Some(self.start);
        while seen < LONGEST_LOOK
            && let Ok(Some(extent)) = self.measure(dialect)
        {
            let record = self.record(self.start, self.line, extent, dialect);
            if !wants_more(&record, self.start + extent.len == self.end) {
                break;
            }
            (self.start, seen) = (self.start + extent.len, seen + extent.len);
        }
        self.start = self.held.take().unwrap_or_default();
    }

    /// The first bytes that are not white space, as many as there are of those wanted.
    pub fn peek_signs(&mut self, count: usize) -> Result<Vec<u8>, Failure> {
        loop {
            let bytes = &self.buffer[self.start..self.end];
            let signs: Vec<_> =
                bytes.iter().copied().filter(|it| !it.is_ascii_whitespace()).take(count).collect();
            if signs.len() == count || self.is_exhausted || bytes.len() > LONGEST_RECORD {
                return Ok(signs);
            }
            self.read_more()?;
        }
    }

    pub const fn is_drained(&self) -> bool {
        self.start == self.end
    }

    fn record(&self, start: usize, line: u64, extent: Extent, dialect: Dialect) -> Record<'_> {
        let (raw, cell_ends) = (&self.buffer[start..start + extent.len], &*self.cell_ends);
        let utf_8 = std::str::from_utf8(raw).ok();
        Record { raw, utf_8, cell_ends, delimiter: dialect.delimiter, ending: extent.ending, line }
    }

    fn measure(&mut self, dialect: Dialect) -> Result<Option<Extent>, Failure> {
        while !(self.is_exhausted && self.is_drained()) {
            let bytes = &self.buffer[self.start..self.end];
            let extent = split(bytes, dialect, self.is_exhausted, &mut self.cell_ends);
            if extent.map_or(bytes.len(), |extent| extent.len) > LONGEST_RECORD {
                return Err(self.stopped(&format!(
                    "the record is longer than the limit of {} MiB; look for a quote left open",
                    LONGEST_RECORD >> 20,
                )));
            }
            if extent.is_some() {
                return Ok(extent);
            }
            self.read_more()?;
        }
        Ok(None)
    }

    fn read_more(&mut self) -> Result<(), Failure> {
        let spent = self.held.unwrap_or(self.start);
        self.buffer.copy_within(spent..self.end, 0);
        (self.start, self.end, self.held) =
            (self.start - spent, self.end - spent, self.held.and(Some(0)));
        match self.source.read(&mut self.buffer[self.end..self.end + CHUNK]) {
            Ok(0) => self.is_exhausted = true,
            Ok(count) => self.end += count,
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(self.stopped(&format!("cannot read the file: {error}"))),
        }
        Ok(())
    }

    fn stopped(&self, why: &str) -> Failure {
        Failure::new(format!("line {}: {why}", self.line))
    }
}

/// ISS puts a line such as `trades` or `history.cursor` above each of its tables.
pub fn is_block_name(line: &[u8]) -> bool {
    !line.is_empty() && line.iter().all(|byte| matches!(byte, b'a'..=b'z' | b'_' | b'.'))
}

/// Finds the first record, or nothing if more bytes are needed to tell where it ends.
fn split(bytes: &[u8], dialect: Dialect, is_last: bool, ends: &mut Vec<usize>) -> Option<Extent> {
    let to_the_end = |lines, ending| is_last.then_some(Extent { len: bytes.len(), lines, ending });
    let (mut at, mut lines) = (0, 1);
    ends.clear();
    loop {
        // A quote opens a cell only after padding. Later it is a character, such as an inch sign.
        at += bytes[at..].iter().take_while(|byte| **byte == b' ').count();
        // A doubled quote closes the cell and opens it again.
        while dialect.has_quotes && bytes.get(at) == Some(&b'"') {
            let inside = &bytes[at + 1..];
            let Some(len) = inside.iter().position(|byte| *byte == b'"') else {
                ends.push(bytes.len());
                return to_the_end(lines, Ending::OpenQuote);
            };
            lines += line_ends(&inside[..len]);
            at += len + 2;
        }
        at += bare_len(&bytes[at..], dialect.delimiter);
        ends.push(at);
        let line_end = match bytes[at..] {
            [] | [b'\r'] => return to_the_end(lines, Ending::Line),
            [b'\r', b'\n', ..] => 2,
            [b'\r' | b'\n', ..] => 1,
            _ => {
                at += 1;
                continue;
            }
        };
        return Some(Extent { len: at + line_end, lines, ending: Ending::Line });
    }
}

/// The count of bytes before a delimiter or a line end. Most of a file passes through here, so it
/// looks at eight at a time.
fn bare_len(bytes: &[u8], delimiter: u8) -> usize {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let stops = [delimiter, b'\r', b'\n'];
    let (words, tail) = bytes.as_chunks();
    for (index, word) in words.iter().enumerate() {
        // A byte that matches becomes zero, and the first zero is the first to borrow.
        let zeroed = stops.map(|stop| u64::from_le_bytes(*word) ^ (ONES * u64::from(stop)));
        let borrows = zeroed.iter().fold(0, |all, it| all | (it.wrapping_sub(ONES) & !it));
        let matches = borrows & (ONES << 7);
        if matches != 0 {
            return index * 8 + matches.trailing_zeros() as usize / 8;
        }
    }
    words.len() * 8 + tail.iter().take_while(|byte| !stops.contains(byte)).count()
}

fn line_ends(bytes: &[u8]) -> u64 {
    let is_end = |at: &usize| match bytes[*at] {
        b'\r' => bytes.get(at + 1) != Some(&b'\n'),
        byte => byte == b'\n',
    };
    (0..bytes.len()).filter(is_end).count() as u64
}
