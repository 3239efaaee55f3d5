//! Which column holds what.

use std::{convert::Infallible, fmt, num::NonZeroUsize, str::FromStr};

use clap::Args;
use time::UtcOffset;

use super::bars::Edge;
use crate::{
    input::{record::Record, stamp},
    output::escape::quoted,
};

pub const PHASE: &str = "phase";

/// What a column is for, and the names it goes by: the most trusted first, with spaces between.
struct Role {
    what: &'static str,
    names: &'static str,
}

const SYMBOL: Role = Role {
    what: "symbol",
    names: "symbol secid ticker seccode instrument shortname тикер кодинструмента кодбумаги инструмент",
};
/// Names that may mean something else, so they are taken only if the user gives no symbol.
const OTHER_SYMBOL: Role = Role {
    what: "symbol",
    names: "code contract security код бумага кодактива кодцб кодценнойбумаги торговыйкод \
            кодфинансовогоинструмента кодконтракта контракт символ securitycode sym \
            тикеринструмента кодинстр финансовыйинструмент ценнаябумага актив",
};
const BOARD: Role = Role {
    what: "board",
    names: "board boardid classcode кодкласса кодрежима режимторгов режим",
};
/// Names under which some files have a board's id, and others its title or something else.
const TITLES: &str = "boardname class класс exchange venue mic classname securityexchange биржа \
                      площадка торговаяплощадка местозаключения местозаключениясделки \
                      market рынок секция наименованиекласса exdestination lastmkt tradingsessionid";
const MODE: Role = Role { what: "mode", names: "mode" };
const TIME: Role = Role {
    what: "time",
    names: "tradetime time datetime timestamp begin времясделки время датаивремя датавремя \
            transacttime sendingtime времязаключения времязаключениясделки времяоперации \
            датаивремясделки датаивремязаключения датаивремязаключениясделки датаивремяоперации \
            времязаключ времясовершения времясовершениясделки выставленавремя",
};
/// FIX's fields, which are UTC.
const FIX_TIMES: &str = "transacttime sendingtime";
const DATE: Role = Role {
    what: "date",
    names: "tradedate date датасделки дататоргов дата датазаключения датазаключениясделки \
            датаоперации dtyyyymmdd datetime systime датазаключ датасовершения датасовершениясделки",
};
/// The day to which a trade is booked, which may be after the calendar's.
const TRADE_DATES: &str = "tradedate дататоргов";
const CALENDAR_DATES: &str = "calendardate календарнаядата date дата датасделки датазаключения \
                              датазаключениясделки датаоперации";
/// When ISS loaded the row.
const LOAD_TIME: &str = "systime";
/// Names that say less than a date's do, so they are taken only where there is no other.
const OTHER_TIME: Role = Role {
    what: "time",
    names: "moment dattime opentime start begintime starttime ts dt tradedatetime localtime \
            executedat датаивремяисполнения",
};
/// How a zone starts in the name of a column, as in `time_utc` or `Время (UTC+5)`.
const ZONES: [&str; 4] = ["utc", "gmt", "msk", "мск"];
const ZONE_COLUMNS: &str = "timezone tz zone utcoffset gmtoffset tzoffset часовойпояс пояс";
/// What pandas calls an index that has no name.
const INDEX: [&str; 3] = ["", "unnamed0", "index"];
/// The length of a bar, as Finam, QUIK and other terminals name it. ISS's `PERIOD` is something else.
const PERIOD: &str = "per timeframe";
/// The two ends of a bar.
const BOUNDS: &[[&str; 2]] = &[
    ["begin", "end"],
    ["start", "end"],
    ["opentime", "closetime"],
    ["begintime", "endtime"],
    ["starttime", "endtime"],
];
/// Besides the names that end in `open` and in `close`.
const OPENS: &str = "o openprice откр открытие ценаоткрытия";
const CLOSES: &str = "c closeprice закр закрытие цена ценазакрытия";
/// Columns of ALGOPACK's three kinds of bar, which are stamped with their ends.
const END_STAMPED: &str = "propen prclose putordersb spreadbbo";
const PRICES: &str = "open high low close last price vol volume";
/// What an earlier run may have put after its phases.
const ADDED: &str = "session tradedate valuedate";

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
    /// A column of dates beside one of trade dates.
    pub other_date: Option<usize>,
    /// The end of the bar that starts at `time`.
    pub end: Option<usize>,
    pub period: Option<usize>,
    pub zones: Option<usize>,
    pub is_negotiated: Option<usize>,
    /// Columns that may hold a board's id, or any words.
    pub titles: Vec<usize>,
    /// All the columns that are read and hold no stamp.
    pub labels: Vec<usize>,
    /// Whether the column of times is named as one of dates.
    pub time_is_a_date: bool,
    /// When ISS loaded the row. It may be the column of dates.
    pub load_time: Option<usize>,
    /// The zone that the column of times names.
    pub zone: Option<UtcOffset>,
    /// The end of its bar that the names of the columns say a row is stamped with.
    pub edge: Option<Edge>,
    pub has_bar_prices: bool,
    /// Whether the columns have no names, and leave room for the four prices of a bar.
    pub may_have_prices: bool,
    /// The header's cells as [`plain`] gives them.
    pub names: Vec<String>,
}

impl Layout {
    /// Whether a trade date is put right by another column.
    pub const fn has_calendar_dates(&self) -> bool {
        self.load_time.is_some() || self.other_date.is_some()
    }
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
        let zones: Vec<_> =
            header.cells().map(|cell| named_zone(&cell).filter(|_| !self.no_header)).collect();
        self.place(&names, &zones, needs_symbol).map_err(|problem| {
            let is_near =
                [SYMBOL, BOARD, TIME, DATE].iter().any(|role| first(role.names, &names).is_some());
            Mismatch { problem, is_near }
        })
    }

    fn place(
        &self,
        header: &[String],
        named_zones: &[Option<(UtcOffset, String)>],
        needs_symbol: bool,
    ) -> Result<Layout, String> {
        let names = &self.readable(header)?;
        let date = DATE.find(&self.date_column, names)?;
        let named_time = TIME.find(&self.time_column, names)?;
        // A quote's `prev_close` is not the close of a bar.
        let has_price = |ending, others| {
            first(others, names).is_some()
                || names.iter().any(|it| it.ends_with(ending) && !it.starts_with("prev"))
        };
        // As in `open_SBER` with `close_SBER`. A position's `open_time` is no price.
        let is_paired = |name: &String| {
            name.strip_prefix("open").is_some_and(|rest| {
                !rest.contains("time")
                    && !rest.contains("date")
                    && names.contains(&format!("close{rest}"))
            })
        };
        let has_bar_prices =
            (has_price("open", OPENS) && has_price("close", CLOSES)) || names.iter().any(is_paired);
        let is_index = has_bar_prices && INDEX.contains(&&*header[0]);
        let is_time = |rest: &str| {
            rest.is_empty() || is_among(rest, TIME.names) || is_among(rest, OTHER_TIME.names)
        };
        let is_zoned_time = |index: &usize| {
            !names[*index].is_empty()
                && named_zones[*index].as_ref().is_some_and(|it| is_time(&it.1))
        };
        // A column named for the date often has the time in it too.
        let time = (named_time.or_else(|| (0..names.len()).find(is_zoned_time)))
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
        let is_fix = self.time_column.is_none() && is_among(&names[time], FIX_TIMES);
        let zone = named_zones[time].as_ref().map(|it| it.0).or(is_fix.then_some(UtcOffset::UTC));
        let zones = first(ZONE_COLUMNS, names).filter(|_| zone.is_none());
        let titles = TITLES.split(' ').filter_map(|name| first(name, names));
        let titles: Vec<_> = titles.filter(|index| Some(*index) != board).collect();
        let (mode, period) = (MODE.find(&self.mode_column, names)?, first(PERIOD, names));
        let is_negotiated = first("offmarketdeal", names);
        let labels = [symbol, board, mode, period, zones, is_negotiated].into_iter().flatten();
        let is_trade_date =
            |index: &usize| self.date_column.is_none() && is_among(&names[*index], TRADE_DATES);
        let date_apart = date.filter(|date| *date != time);
        Ok(Layout {
            width: names.len(),
            symbol,
            board,
            mode,
            date: date_apart,
            time,
            other_date: date_apart.filter(is_trade_date).and(first(CALENDAR_DATES, names)),
            end: bounds.and_then(|[_, end]| first(end, names)),
            period,
            zones,
            is_negotiated,
            labels: labels.chain(titles.iter().copied()).collect(),
            titles,
            time_is_a_date: named_time.is_none() && date == Some(time),
            load_time: first(LOAD_TIME, names),
            zone,
            edge: first(END_STAMPED, names).map(|_| Edge::End),
            has_bar_prices,
            may_have_prices: self.no_header && names.len() > time + 4,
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
            let has_own_date = names[..phase].iter().any(|name| is_among(name, DATE.names));
            let added = names[phase + 1..].iter_mut().take_while(|name| is_among(name, ADDED));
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
            None => self.names.split(' ').find_map(|name| named(name).transpose()).transpose(),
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

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|it| it == name)
}

/// The column with the first of the wanted names that any has.
fn first(wanted: &str, names: &[String]) -> Option<usize> {
    wanted.split(' ').find_map(|wanted| names.iter().position(|name| name == wanted))
}

/// The zone that a header's cell starts or ends with, and the rest of the cell as [`plain`] gives it.
fn named_zone(cell: &str) -> Option<(UtcOffset, String)> {
    let cell = cell.to_lowercase();
    let (at, word) = ZONES.iter().filter_map(|word| Some((cell.find(word)?, word))).min()?;
    match stamp::zone(cell[at..].trim_end_matches([')', ']', '>'])) {
        Ok(zone) => Some((zone, plain(&cell[..at]))),
        Err(_) => Some((stamp::zone(word).ok()?, plain(cell.strip_prefix(word)?))),
    }
}

pub fn is_usual_name(cell: &str) -> bool {
    let name = plain(cell);
    let usual =
        [SYMBOL.names, BOARD.names, MODE.names, TIME.names, DATE.names, PERIOD, PRICES, PHASE];
    usual.iter().any(|names| is_among(&name, names))
}

/// A name without its letter case and punctuation: `<TICKER>`, `Trade date` and `trade_date` match.
pub fn plain(name: &str) -> String {
    name.chars().filter(|letter| letter.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
