//! One table of a response. Columns are found by name, and only those that we read are kept.

use std::fmt::{self, Display};

use crate::{
    input::record::is_wrapping,
    output::{escape::quoted, outcome::Failure},
};

const MOST_ROWS: usize = 200_000;
const MOST_COLUMNS: usize = 200;
/// As the exchange spells them.
const NAMES: &[&str] = &[
    "SECID",
    "SHORTNAME",
    "BOARDID",
    "LASTTRADEDATE",
    "PRIMARY_BOARDID",
    "TYPENAME",
    "MORNINGSESSION",
    "EVENINGSESSION",
    "WEEKENDSESSION",
    "tradedate",
    "is_traded",
    "trade_session_date",
    "reason",
    "stock_workday",
    "stock_trade_session_date",
    "stock_reason",
    "futures_workday",
    "futures_trade_session_date",
    "futures_reason",
    "INDEX",
    "TOTAL",
];

pub struct Block {
    pub name: String,
    pub columns: Vec<Column>,
    pub rows: Vec<Entry>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Column(&'static str);

/// One row.
pub struct Entry {
    pub(super) cells: Vec<(Column, String)>,
    place: Place,
}

/// Where the user finds a row, counted from 1.
#[derive(Clone, Copy)]
pub enum Place {
    Line(u64),
    /// JSON is often all on one line.
    Row(usize),
}

impl Place {
    pub fn fault(self, problem: impl Display) -> Failure {
        Failure::new(match self {
            Self::Line(line) => format!("line {line}: {problem}"),
            Self::Row(row) => format!("row {row}: {problem}"),
        })
    }
}

/// Counts the rows and blocks of a whole file, so that a huge one is refused before it is held.
#[derive(Default)]
pub struct Budget(usize);

impl Budget {
    pub fn spend(&mut self, cells: usize) -> Result<(), Failure> {
        self.0 += 1;
        let refuse = |limit, what| {
            Err(Failure::new(format!("the file has more than the limit of {limit} {what}")))
        };
        if self.0 > MOST_ROWS {
            return refuse(MOST_ROWS, "rows");
        }
        if cells > MOST_COLUMNS { refuse(MOST_COLUMNS, "columns") } else { Ok(()) }
    }
}

impl Column {
    /// People and spreadsheets change the case of a name, and its underscores.
    pub fn headed(heading: &str) -> Option<Self> {
        fn letters(text: &str) -> impl Iterator<Item = u8> {
            let bytes = text.bytes().filter(|byte| !b"_ ".contains(byte));
            bytes.map(|byte| byte.to_ascii_lowercase())
        }
        let heading = unwrapped(heading);
        if !heading.starts_with(|letter: char| letter.is_ascii_alphabetic()) {
            return None;
        }
        NAMES.iter().find(|name| letters(name).eq(letters(heading))).map(|name| Self(name))
    }
}

impl Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl Block {
    pub fn new(name: &str) -> Self {
        Self { name: name.to_ascii_lowercase(), columns: Vec::new(), rows: Vec::new() }
    }

    pub fn has(&self, name: &'static str) -> bool {
        self.columns.contains(&Column(name))
    }

    pub fn column(&self, name: &'static str) -> Result<Column, Failure> {
        match self.columns.iter().filter(|column| column.0 == name).count() {
            0 => Err(Failure::new(format!(
                "the column {name} is missing; check the address, and download all its columns"
            ))),
            1 => Ok(Column(name)),
            _ => Err(Failure::new(format!("there are two columns {name}; keep one"))),
        }
    }
}

/// A spreadsheet that expects commas pads each line with them.
pub fn unwrapped(cell: &str) -> &str {
    cell.trim_matches(|letter| letter == ',' || is_wrapping(letter))
}

impl Entry {
    pub fn new<T: AsRef<str>>(place: Place, cells: impl Iterator<Item = (Column, T)>) -> Self {
        let cells = cells.map(|(column, text)| (column, unwrapped(text.as_ref()).to_owned()));
        let is_filled = |text: &str| !text.is_empty() && !text.eq_ignore_ascii_case("null");
        Self { cells: cells.filter(|(_, text)| is_filled(text)).collect(), place }
    }

    pub fn fault(&self, problem: impl Display) -> Failure {
        self.place.fault(problem)
    }

    /// It is empty for a null.
    pub fn text(&self, column: Column) -> &str {
        self.cells.iter().find(|(own, _)| *own == column).map_or("", |(_, text)| text)
    }

    pub fn filled(&self, column: Column) -> Result<&str, Failure> {
        match self.text(column) {
            "" => Err(self.fault(format_args!("{column} is empty"))),
            text => Ok(text),
        }
    }

    /// A SECID. One with other characters is damaged, and may stand for a symbol that trades.
    pub fn symbol(&self, column: Column) -> Result<&str, Failure> {
        let text = self.filled(column)?;
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_.".contains(&byte);
        if text.len() > 36 || !text.bytes().all(is_plain) {
            return Err(self.unreadable(column, "a symbol of Latin letters and digits"));
        }
        Ok(text)
    }

    /// A board's id. A damaged one would pass for another board, and its symbol would be lost.
    pub fn board(&self, column: Column) -> Result<String, Failure> {
        let text = self.filled(column)?;
        if text.len() > 12 || !text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        {
            return Err(self.unreadable(column, "a board's id, in Latin letters and digits"));
        }
        Ok(text.to_ascii_uppercase())
    }

    /// A column of whole numbers with a gap in it often comes back as `1.0` or `1,00`.
    pub fn flag(&self, column: Column) -> Result<Option<bool>, Failure> {
        let text = self.text(column).to_ascii_lowercase().replace(',', ".");
        match (text.as_str(), text.parse::<f64>()) {
            ("", _) => Ok(None),
            ("true", _) | (_, Ok(1.0)) => Ok(Some(true)),
            ("false", _) | (_, Ok(0.0)) => Ok(Some(false)),
            _ => Err(self.unreadable(column, "0 or 1")),
        }
    }

    pub fn count(&self, column: Column) -> Result<usize, Failure> {
        self.filled(column)?.parse().map_err(|_| self.unreadable(column, "a whole number"))
    }

    pub fn unreadable(&self, column: Column, expected: &str) -> Failure {
        let text = quoted(self.text(column));
        self.fault(format_args!("cannot read {column} {text}; it should be {expected}"))
    }
}
