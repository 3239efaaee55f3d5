//! From TOML to the validated model. One file here reads one kind of table.

mod amendment;
mod board;
mod calendar;
mod columns;
mod coverage;
mod dated;
mod edition;
mod family;
pub(crate) mod grammar;
mod inherit;
mod instrument;
mod life;
mod node;
mod value_date;

use std::ops::RangeInclusive;

use time::Date;

use self::node::{Fields, File, Node};
use super::{
    Input, Result, limits,
    sources::{Layer, Sources},
};
use crate::{
    model::{Evidence, Source},
    names::SlotId,
};

const SOURCE_KEYS: &[&str] = &["source", "evidence"];

type Reader = fn(&mut Sources, Node<'_>, &Fields<'_>) -> Result<()>;

/// These give names, and are read first. Each may name what the ones before it declare.
const NAMING_TABLES: [(&str, Reader); 8] = [
    ("without-holidays", instrument::read_without_holidays),
    ("instrument", instrument::read),
    ("board", board::read),
    ("exchange-names", board::read_exchange_name),
    ("uncovered-boards", board::read_uncovered),
    ("fund-boards", board::read_fund_board),
    ("underlyings", family::read_underlyings),
    ("life", life::introduce),
];

/// The others, in the order in which they are read.
const TABLES: [(&str, Reader); 10] = [
    ("family", family::read),
    ("life", life::read),
    ("value-dates", value_date::read),
    ("coverage", coverage::read),
    ("trading-days", calendar::read_trading_days),
    ("weekend-sessions", calendar::read_weekend_sessions),
    ("settlement-holidays", calendar::read_settlement_holidays),
    ("home-market-holidays", calendar::read_home_market_holidays),
    ("edition", edition::read),
    ("amendment", amendment::read),
];

impl Sources {
    /// Adds one layer: all the bundled files, or one overlay.
    pub(crate) fn with_layer(mut self, inputs: &[Input<'_>]) -> Result<Self> {
        self.warnings.clear();
        let files: Vec<_> =
            inputs.iter().map(|input| File::parse(*input)).collect::<Result<_>>()?;
        let tops: Vec<_> = files.iter().map(|file| top(file.root())).collect::<Result<_>>()?;
        let declared = instrument::count(tops.iter().flat_map(|top| top.each("instrument")))?;
        if self.next_layer == Layer(0) {
            self.registry.tickers.slots.stranger = SlotId(declared as u16);
        }
        self.read(&NAMING_TABLES, &tops)?;
        self.registry.freeze();
        self.read(&TABLES, &tops)?;
        tops.iter().try_for_each(inherit::warn_of_unused)?;
        files.iter().for_each(|file| self.fingerprint.value(file.root.get_ref()));
        self.warnings.extend(files.iter().flat_map(|file| file.warnings.take()));
        self.bundled_changes.get_or_insert(self.changes.len());
        self.registry.settle();
        self.calendars.settle();
        self.next_layer.0 += 1;
        Ok(self)
    }

    fn read(&mut self, tables: &[(&str, Reader)], tops: &[Fields<'_>]) -> Result<()> {
        for (key, read) in tables {
            for top in tops {
                top.each(key).try_for_each(|node| read(self, node, top))?;
            }
        }
        Ok(())
    }
}

/// Checks the version before the keys: a newer format may well have keys that this one lacks.
fn top(root: Node<'_>) -> Result<Fields<'_>> {
    let format = root.entries()?.into_iter().find(|entry| entry.key == "format");
    let remedy = format!("put `format = {}` above the first table", limits::FORMAT);
    let format = format.ok_or_else(|| root.error("the file has no format version", &*remedy))?;
    match format.integer()? {
        1..=limits::FORMAT => {}
        ..=0 => return Err(format.error("there is no such format version", remedy)),
        newer => {
            return Err(format.error(
                format!(
                    "format {newer} is newer than format {}, which this release reads",
                    limits::FORMAT
                ),
                "upgrade moex-schedule",
            ));
        }
    }
    let mut tables: Vec<_> = NAMING_TABLES.iter().chain(&TABLES).map(|(key, _)| *key).collect();
    // Lives are read twice.
    tables.remove(NAMING_TABLES.len() - 1);
    let top = root.fields(&[&["format"], SOURCE_KEYS, &tables, inherit::KEYS])?;
    inherit::check(&top, &tables)?;
    top.optional("source", Node::text)?;
    top.optional("evidence", Node::word::<Evidence>)?;
    Ok(top)
}

/// The source and evidence that the innermost of these tables gives.
fn source(tables: &[&Fields<'_>]) -> Result<Source> {
    let find = |key: &str, example: &str| {
        tables.iter().find_map(|table| table.get(key)).ok_or_else(|| {
            let remedy = format!("add `{key} = \"{example}\"` here or at the top of the file");
            tables[0].node.error(format!("`{}` has no `{key}`", tables[0].node.key), remedy)
        })
    };
    Ok(Source {
        citation: find("source", "the notice")?.text()?.to_owned().into(),
        evidence: find("evidence", "announced")?.word()?,
    })
}

/// The dates `from` and `to`, both included.
fn dates(first: Date, last: Node<'_>) -> Result<RangeInclusive<Date>> {
    match last.date()? {
        date if date < first => Err(last.error(
            format!("the dates {first} to {date} are reversed"),
            "put the earlier one in `from`",
        )),
        date => Ok(first..=date),
    }
}

/// Reads `{ from = .., to = .. }`.
fn date_range(node: Node<'_>) -> Result<RangeInclusive<Date>> {
    let fields = node.fields(&[&["from", "to"]])?;
    dates(fields.required("from")?.date()?, fields.required("to")?)
}
