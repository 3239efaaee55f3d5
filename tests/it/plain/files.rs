//! The data files as untyped TOML.

use std::{fs, ops::RangeInclusive, path::PathBuf};

use time::Date;
use toml::{Table, Value};

use crate::moscow;

/// The tables under a key, in a file of `schedules/` or in every file of one of its directories.
/// Files are taken in the order of their names.
pub fn read(path: &str, key: &str) -> Vec<Table> {
    let path = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("schedules").join(path);
    let mut files = match fs::read_dir(&path) {
        Ok(entries) => entries.map(|entry| entry.unwrap().path()).collect(),
        Err(_) => vec![path],
    };
    files.sort();
    let parse = |file| fs::read_to_string(file).unwrap().parse::<Table>().unwrap();
    files.iter().flat_map(|file| tables(&parse(file), key).cloned().collect::<Vec<_>>()).collect()
}

pub fn read_all(paths: [&str; 2], key: &str) -> impl Iterator<Item = Table> + use<> {
    paths.map(|path| read(path, key)).into_iter().flatten()
}

/// A value that is not a list is a list of one.
fn list<'a>(table: &'a Table, key: &str) -> std::slice::Iter<'a, Value> {
    match table.get(key) {
        Some(Value::Array(items)) => items.iter(),
        one => one.map_or(&[][..], std::slice::from_ref).iter(),
    }
}

pub fn tables<'a>(table: &'a Table, key: &str) -> impl Iterator<Item = &'a Table> + use<'a> {
    list(table, key).map(|value| value.as_table().unwrap())
}

pub fn words(table: &Table, key: &str) -> Vec<String> {
    list(table, key).map(|value| value.as_str().unwrap().to_owned()).collect()
}

pub fn dates(table: &Table, key: &str) -> Vec<Date> {
    list(table, key).map(date).collect()
}

pub fn text<'a>(table: &'a Table, key: &str) -> Option<&'a str> {
    table.get(key).map(|value| value.as_str().unwrap())
}

pub fn flag(table: &Table, key: &str) -> Option<bool> {
    table.get(key).map(|value| value.as_bool().unwrap())
}

pub fn date(value: &Value) -> Date {
    moscow::date(&value.as_datetime().unwrap().to_string())
}

/// The dates `from` and `to` of a table.
pub fn range(table: &Table) -> RangeInclusive<Date> {
    date(&table["from"])..=date(&table["to"])
}
