//! A response of the exchange's ISS, in any of its forms, as blocks of rows.

mod block;
mod csv;
mod dates;
mod json;
mod tally;

use std::{
    collections::HashSet,
    io::{BufReader, Read},
    path::Path,
};

pub use self::{
    block::{Block, Column, Entry},
    dates::{Dates, within_years},
    tally::{OtherBoards, Unique},
};
use crate::{
    input::{file::Input, records::MOST_TITLE_LINES},
    output::outcome::Failure,
};

const MOST_BYTES: u64 = 64 << 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    Futures,
    Rates,
    Calendar,
}

impl Kind {
    const ALL: [Self; 3] = [Self::Futures, Self::Rates, Self::Calendar];

    const fn block_name(self) -> &'static str {
        match self {
            Self::Futures => "securities",
            Self::Rates => "rates",
            Self::Calendar => "off_days",
        }
    }

    /// The columns that give a block away when a spreadsheet has lost its name.
    const fn marks(self) -> &'static [&'static str] {
        match self {
            Self::Futures => &["LASTTRADEDATE"],
            Self::Rates => &["PRIMARY_BOARDID", "MORNINGSESSION"],
            Self::Calendar => &["trade_session_date", "stock_workday", "futures_workday"],
        }
    }

    fn of(block: &Block) -> Option<Self> {
        let by_name = Self::ALL.into_iter().find(|kind| kind.block_name() == block.name);
        let is_marked = |kind: &Self| kind.marks().iter().any(|mark| block.has(mark));
        Self::ALL.into_iter().find(is_marked).or(by_name)
    }
}

pub struct Response {
    pub kind: Kind,
    /// There are several if pages have been joined.
    pub blocks: Vec<Block>,
    cursors: Vec<Block>,
}

pub fn read(path: &Path) -> Result<Response, Failure> {
    let all = blocks(bytes(path)?)?;
    if all.iter().any(|block| block.name == "currency_settlements") {
        return Err(Failure::new("this is the currency market's calendar, which is not imported"));
    }
    let Some(kind) = all.iter().find_map(Kind::of) else {
        return Err(Failure::new(
            "the file has nothing for our markets: it is not ISS's JSON or CSV of futures \
             (`securities`), of shares and funds (`rates`) or of days (`off_days`)",
        ));
    };
    let cursor = format!("{}.cursor", kind.block_name());
    let (cursors, mut blocks): (Vec<_>, Vec<_>) =
        all.into_iter().partition(|block| block.name == cursor);
    if blocks.iter().filter_map(Kind::of).any(|other| other != kind) {
        return Err(Failure::new("the file holds lists of two kinds; import each on its own"));
    }
    blocks.retain(|block| Kind::of(block).is_some());
    if blocks.iter().all(|block| block.rows.is_empty()) {
        return Err(Failure::new("the list is empty: it has no rows; download it again"));
    }
    blocks.retain(|block| !block.rows.is_empty());
    Ok(Response { kind, blocks, cursors })
}

fn blocks(bytes: Vec<u8>) -> Result<Vec<Block>, Failure> {
    match bytes.trim_ascii_start().first() {
        None => Err(Failure::new("the file is empty; download it again")),
        Some(b'<') => Err(Failure::new(
            "this is a web page or XML, not a list; ISS serves JSON or CSV if the path ends in \
             .json or .csv, and the calendars only to a subscriber",
        )),
        Some(b'{' | b'[') => json::blocks(&bytes),
        Some(_) => match first_line_of_json(&bytes) {
            Some(line) => Err(Failure::new(format!(
                "other text comes before the JSON, which starts on line {line}; remove it"
            ))),
            None => csv::blocks(bytes),
        },
    }
}

/// JSON under a comment or under HTTP's headers would be taken for a CSV with some other fault.
fn first_line_of_json(bytes: &[u8]) -> Option<usize> {
    let opens_json = |line: &[u8]| {
        matches!(line.trim_ascii(), [b'{' | b'['] | [b'{', b'"', ..] | [b'[', b'{', ..])
    };
    let mut lines = bytes.split(|byte| *byte == b'\n').take(MOST_TITLE_LINES as usize);
    lines.position(opens_json).map(|index| index + 1)
}

impl Response {
    /// How the cursor shows that the file lacks rows, if it does.
    pub fn lost_pages(&self) -> Result<Option<String>, Failure> {
        let mut total = None;
        for cursor in &self.cursors {
            if cursor.rows.is_empty() {
                return Err(Failure::new("the file is cut short: its cursor has no row"));
            }
            let column = cursor.column("TOTAL")?;
            for row in &cursor.rows {
                total = total.max(Some(row.count(column)?));
            }
        }
        let Some(total) = total else { return Ok(None) };
        // Pages that shift while they are read repeat some rows, and lose as many.
        let rows = self.blocks.iter().flat_map(|block| &block.rows);
        let held = rows.map(|row| &row.cells).collect::<HashSet<_>>().len();
        Ok((held < total)
            .then(|| format!("its cursor shows more pages: it has {held} of {total} rows")))
    }
}

fn bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    // The decoder of UTF-16 needs room for a whole character, which `read_to_end` may not leave.
    let read =
        BufReader::new(Input::open(path)?.bytes).take(MOST_BYTES + 1).read_to_end(&mut bytes);
    if read.map_err(|error| Failure::new(format!("cannot read the file: {error}")))? as u64
        > MOST_BYTES
    {
        let limit = MOST_BYTES >> 20;
        return Err(Failure::new(format!("the file is larger than the limit of {limit} MiB")));
    }
    Ok(bytes)
}
