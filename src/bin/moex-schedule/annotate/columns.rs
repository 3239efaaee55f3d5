//! Which column holds what.

use std::{convert::Infallible, fmt, num::NonZeroUsize, str::FromStr};

use clap::Args;
use time::UtcOffset;

use super::record::Record;
use crate::{escape::quoted, moscow};

pub const PHASE: &str = "phase";

/// What a column is for, and the names it goes by, the most trusted first.
struct Role {
    what: &'static str,
    names: &'static [&'static str],
}

const SYMBOL: Role = Role {
    what: "symbol",
    names: &[
        "symbol",
        "secid",
        "ticker",
        "seccode",
        "instrument",
        "shortname",
        "тикер",
        "кодинструмента",
        "кодбумаги",
        "инструмент",
    ],
};
/// Names that may mean something else, so they are taken only if the user gives no symbol.
const OTHER_SYMBOL: Role =
    Role { what: "symbol", names: &["code", "contract", "security", "код", "бумага"] };
const BOARD: Role = Role {
    what: "board",
    names: &["board", "boardid", "classcode", "кодкласса", "кодрежима", "режимторгов", "режим"],
};
/// Names under which some files have a board's id, and others its title or something else.
const OTHER_BOARD: Role = Role {
    what: "board",
    names: &["boardname", "class", "класс", "exchange", "venue", "mic"],
};
const MODE: Role = Role { what: "mode", names: &["mode"] };
const TIME: Role = Role {
    what: "time",
    names: &[
        "tradetime",
        "time",
        "datetime",
        "timestamp",
        "begin",
        "времясделки",
        "время",
        "датаивремя",
        "датавремя",
    ],
};
const DATE: Role = Role {
    what: "date",
    names: &[
        "tradedate",
        "date",
        "датасделки",
        "дататоргов",
        "дата",
        "dtyyyymmdd",
        "datetime",
        LOAD_TIME,
    ],
};
/// When ISS loaded the row.
const LOAD_TIME: &str = "systime";
/// Names that say less than a date's do, so they are taken only where there is no other.
const OTHER_TIME: Role = Role {
    what: "time",
    names: &["moment", "dattime", "opentime", "start", "begintime", "starttime", "ts", "dt"],
};
/// A zone may follow the name of a column of times, as in `time_utc`.
const ZONES: [(&str, UtcOffset); 3] =
    [("utc", UtcOffset::UTC), ("gmt", UtcOffset::UTC), ("msk", moscow::OFFSET)];
/// What pandas calls an index that has no name.
const INDEX: [&str; 3] = ["", "unnamed0", "index"];
/// The length of a bar, as Finam, QUIK and other terminals name it. ISS's `PERIOD` is something else.
const PERIOD: Role = Role { what: "period", names: &["per", "timeframe"] };
/// The two ends of a bar.
const BOUNDS: &[[&str; 2]] = &[
    ["begin", "end"],
    ["start", "end"],
    ["opentime", "closetime"],
    ["begintime", "endtime"],
    ["starttime", "endtime"],
];
const PRICES: &[&str] = &["open", "high", "low", "close", "last", "price", "vol", "volume"];
/// What an earlier run may have put after its phases.
const ADDED: &[&str] = &["session", "tradedate", "valuedate"];

#[derive(Debug, Args)]
pub struct Columns {
    /// The column of symbols
    #[arg(long, value_name = "COLUMN")]
    symbol_column: Option<Column>,
    /// The column of board ids
    #[arg(long, value_name = "COLUMN")]
    board_column: Option<Column>,
    /// The column of modes
    #[arg(long, value_name = "COLUMN")]
    mode_column: Option<Column>,
    /// The column of dates, if they are apart from the times
    #[arg(long, value_name = "COLUMN")]
    date_column: Option<Column>,
    /// The column of instants, or of times of day
    #[arg(long, value_name = "COLUMN")]
    time_column: Option<Column>,
    /// A column not to read, so that --symbol, --mode or --date replaces it;
    /// may repeat
    #[arg(long = "ignore-column", value_name = "COLUMN")]
    ignored: Vec<Column>,
    /// The file has no header; give the columns by number
    #[arg(long, requires = "time_column")]
    no_header: bool,
}

#[derive(Debug, Clone)]
enum Column {
    Number(NonZeroUsize),
    Name(String),
}

impl FromStr for Column {
    type Err = Infallible;

    fn from_str(text: &str) -> Result<Self, Infallible> {
        Ok(text.parse().map_or_else(|_| Self::Name(text.into()), Self::Number))
    }
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Name(name) => f.write_str(&quoted(name)),
        }
    }
}

/// Indexes of cells.
#[derive(Debug, Clone)]
pub struct Layout {
    pub width: usize,
    pub symbol: Option<usize>,
    pub board: Option<usize>,
    pub mode: Option<usize>,
    pub date: Option<usize>,
    pub time: usize,
    /// The end of the bar that starts at `time`.
    pub end: Option<usize>,
    pub period: Option<usize>,
    /// Whether the column of times is named as one of dates.
    pub time_is_a_date: bool,
    /// When ISS loaded the row. It may be the column of dates.
    pub load_time: Option<usize>,
    /// The zone that the column of times names.
    pub zone: Option<UtcOffset>,
    pub board_may_be_prose: bool,
    pub has_bar_prices: bool,
    /// The header's cells as [`plain`] gives them.
    pub names: Vec<String>,
}

/// Why a line does not do as the header.
#[derive(Debug)]
pub struct Mismatch {
    pub problem: String,
    /// Whether it has any column that we know, and so was probably meant as the header.
    pub is_near: bool,
}

impl Columns {
    pub const fn has_header(&self) -> bool {
        !self.no_header
    }

    /// If so, any line that is wide enough looks like a header.
    pub const fn has_numbered_time(&self) -> bool {
        matches!(self.time_column, Some(Column::Number(_)))
    }

    pub fn layout(&self, header: &Record<'_>, needs_symbol: bool) -> Result<Layout, Mismatch> {
        let name = |cell: &str| if self.no_header { String::new() } else { plain(cell) };
        let names: Vec<_> = header.cells().map(|cell| name(&cell)).collect();
        self.place(&names, needs_symbol).map_err(|problem| {
            let mut known = [SYMBOL, BOARD, TIME, DATE].into_iter().flat_map(|role| role.names);
            Mismatch { problem, is_near: known.any(|known| names.iter().any(|it| it == known)) }
        })
    }

    fn place(&self, header: &[String], needs_symbol: bool) -> Result<Layout, String> {
        let names = &self.readable(header)?;
        let date = DATE.find(&self.date_column, names)?;
        let named_time = TIME.find(&self.time_column, names)?;
        let has_price = |price| names.iter().any(|name| name.ends_with(price));
        let has_bar_prices = has_price("open") && has_price("close");
        let is_index = has_bar_prices && INDEX.contains(&&*header[0]);
        // A column named for the date often has the time in it too.
        let time = (named_time
            .or_else(|| names.iter().position(|name| named_zone(name).is_some())))
        .or(date)
        .or_else(|| OTHER_TIME.find(&None, names).ok()?)
        .or(is_index.then_some(0))
        .ok_or("no column of times; name it with --time-column")?;
        let board = BOARD.find(&self.board_column, names)?;
        let other_symbol = || OTHER_SYMBOL.find(&None, names).ok()?.filter(|_| needs_symbol);
        let symbol = SYMBOL.find(&self.symbol_column, names)?.or_else(other_symbol);
        if symbol.is_none() && needs_symbol {
            return Err("no column of symbols; give --symbol or --symbol-column".into());
        }
        let bounds = BOUNDS.iter().find(|[start, _]| names[time] == *start);
        Ok(Layout {
            width: names.len(),
            symbol,
            board: board.or_else(|| OTHER_BOARD.find(&None, names).ok()?),
            board_may_be_prose: board.is_none(),
            has_bar_prices,
            zone: named_zone(&names[time]),
            mode: MODE.find(&self.mode_column, names)?,
            date: date.filter(|date| *date != time),
            time,
            end: bounds.and_then(|[_, end]| names.iter().position(|name| name == end)),
            period: PERIOD.find(&None, names).unwrap_or_default(),
            time_is_a_date: named_time.is_none() && date == Some(time),
            load_time: names.iter().position(|name| name == LOAD_TIME),
            names: header.into(),
        })
    }

    /// The names, with none for a column that is not to be read.
    fn readable(&self, header: &[String]) -> Result<Vec<String>, String> {
        let mut names = header.to_vec();
        for column in &self.ignored {
            let is_it = |index: &usize| match column {
                Column::Number(number) => number.get() == index + 1,
                Column::Name(name) => header[*index] == plain(name),
            };
            let places: Vec<_> = (0..header.len()).filter(is_it).collect();
            if places.is_empty() {
                return Err(format!("no column {column} for --ignore-column"));
            }
            places.into_iter().for_each(|index| names[index].clear());
        }
        // The trade date that we added is not the date of the row's time.
        for phase in (0..header.len()).filter(|index| header[*index] == PHASE) {
            let has_own_date = names[..phase].iter().any(|name| DATE.names.contains(&&**name));
            let added = names[phase + 1..].iter_mut().take_while(|name| ADDED.contains(&&***name));
            added.filter(|_| has_own_date).for_each(String::clear);
        }
        Ok(names)
    }
}

impl Role {
    fn find(&self, given: &Option<Column>, names: &[String]) -> Result<Option<usize>, String> {
        let option = || format!("--{}-column", self.what);
        let named = |name: &str| {
            let mut places = (0..names.len()).filter(|index| names[*index] == name);
            match (places.next(), places.next()) {
                (Some(_), Some(_)) => Err(format!(
                    "two columns are named {}; give {} a number",
                    quoted(name),
                    option()
                )),
                (place, _) => Ok(place),
            }
        };
        let missing = |column| format!("no column {column} for {}", option());
        match given {
            None => self.names.iter().find_map(|name| named(name).transpose()).transpose(),
            Some(Column::Number(number)) if number.get() <= names.len() => {
                Ok(Some(number.get() - 1))
            }
            Some(column @ Column::Number(_)) => Err(missing(column)),
            Some(column @ Column::Name(name)) => {
                named(&plain(name))?.map(Some).ok_or_else(|| missing(column))
            }
        }
    }
}

fn named_zone(name: &str) -> Option<UtcOffset> {
    let is_time = |rest: &str| {
        rest.is_empty() || [TIME, OTHER_TIME].iter().any(|role| role.names.contains(&rest))
    };
    let names = |zone: &str| {
        name.strip_suffix(zone).or_else(|| name.strip_prefix(zone)).is_some_and(is_time)
    };
    ZONES.into_iter().find(|(zone, _)| names(zone)).map(|(_, offset)| offset)
}

pub fn is_usual_name(cell: &str) -> bool {
    let roles = [SYMBOL, BOARD, MODE, TIME, DATE, PERIOD].into_iter().flat_map(|role| role.names);
    let name = plain(cell);
    roles.chain(PRICES).chain(&[PHASE]).any(|usual| *usual == name)
}

/// A name without its letter case and punctuation: `<TICKER>`, `Trade date` and `trade_date` match.
pub fn plain(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
