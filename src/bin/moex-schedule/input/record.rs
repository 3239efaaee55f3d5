//! One CSV record, kept as the bytes that it was written in.

use std::{
    borrow::Cow,
    io::{self, Write},
    ops::Range,
};

use encoding_rs::WINDOWS_1251;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// LF, CRLF, a lone CR, or the end of the file.
    Line,
    /// The file ends inside a quoted cell.
    OpenQuote,
}

#[derive(Debug)]
pub struct Record<'a> {
    pub(super) raw: &'a [u8],
    /// The same bytes if they are UTF-8, which is quicker to check once than cell by cell.
    pub(super) utf_8: Option<&'a str>,
    /// Where each cell ends. There is always one, and the next starts a delimiter later.
    pub(super) cell_ends: &'a [usize],
    pub(super) delimiter: u8,
    pub ending: Ending,
    /// The line on which it starts, counted from 1.
    pub line: u64,
}

impl<'a> Record<'a> {
    /// All of it, with its line end.
    pub const fn raw(&self) -> &'a [u8] {
        self.raw
    }

    /// All of it but its line end.
    pub fn text(&self) -> &'a [u8] {
        &self.raw[..self.cell_ends[self.width() - 1]]
    }

    pub const fn width(&self) -> usize {
        self.cell_ends.len()
    }

    /// A cell's text without the padding and quotes around it. A cell that is missing is empty.
    #[inline]
    pub fn cell(&self, index: usize) -> Cow<'a, str> {
        let Range { start, end } = self.bounds(index);
        let bytes = &self.raw[start..end];
        let is_bare = |edge: Option<&u8>| edge.is_some_and(u8::is_ascii_alphanumeric);
        match self.utf_8 {
            Some(text) if is_bare(bytes.first()) && is_bare(bytes.last()) => {
                text[start..end].into()
            }
            _ => unwrapped(bytes),
        }
    }

    /// The text of a cell, if there is such a column and the cell is not empty.
    #[inline]
    pub fn filled(&self, index: Option<usize>) -> Option<Cow<'a, str>> {
        Some(self.cell(index?)).filter(|cell| !cell.is_empty())
    }

    /// A cell as it is written.
    #[inline]
    pub fn raw_cell(&self, index: usize) -> &'a [u8] {
        &self.raw[self.bounds(index)]
    }

    #[inline]
    fn bounds(&self, index: usize) -> Range<usize> {
        let Some(&end) = self.cell_ends.get(index) else { return 0..0 };
        index.checked_sub(1).map_or(0, |before| self.cell_ends[before] + 1)..end
    }

    pub fn cells(&self) -> impl Iterator<Item = Cow<'a, str>> {
        (0..self.width()).map(|index| self.cell(index))
    }

    pub fn is_empty(&self) -> bool {
        !self.raw.iter().any(u8::is_ascii_alphanumeric) && self.is_empty_from(0)
    }

    pub fn is_empty_from(&self, first: usize) -> bool {
        (first..self.width()).all(|index| self.cell(index).is_empty())
    }

    pub const fn delimiter(&self) -> char {
        self.delimiter as char
    }

    /// Writes the record with a cell after its first `width`, or after its last if that holds text.
    pub fn write_with(&self, cell: &str, width: usize, out: &mut impl Write) -> io::Result<()> {
        let kept = if self.is_empty_from(width) { width.min(self.width()) } else { self.width() };
        let (before, after) = self.raw.split_at(self.cell_ends[kept - 1]);
        out.write_all(before)?;
        for _ in kept..=width.max(kept) {
            out.write_all(&[self.delimiter])?;
        }
        out.write_all(cell.as_bytes())?;
        // A row that ends in a delimiter has already made room for the cell.
        let has_room = self.cell_ends.get(kept) == Some(&(before.len() + 1));
        out.write_all(&after[usize::from(has_room)..])
    }
}

fn unwrapped(cell: &[u8]) -> Cow<'_, str> {
    match std::str::from_utf8(cell) {
        Ok(text) => Cow::Borrowed(text.trim_matches(is_wrapping)),
        // Windows-1251 text is almost never valid UTF-8.
        Err(_) => {
            let (text, _) = WINDOWS_1251.decode_without_bom_handling(cell);
            Cow::Owned(text.trim_matches(is_wrapping).into())
        }
    }
}

/// A spreadsheet keeps leading zeros with `'095500` or `="095500"`. Joined files leave a byte-order
/// mark inside, and old Windows tools end with Ctrl-Z.
pub fn is_wrapping(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(letter, '"' | '\'' | '=' | '\u{FEFF}' | '\u{200B}' | '\u{1A}')
}
