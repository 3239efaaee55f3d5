//! The data files as untyped TOML.

use std::{fs, ops::RangeInclusive, path::Path, sync::LazyLock};

use time::Date;
use toml::{Table, Value};

use crate::moscow;

/// The tables under a key, from every file of `schedules/` in the order of their paths.
pub fn read(key: &str) -> Vec<Table> {
    static FILES: LazyLock<Vec<Table>> =
        LazyLock::new(|| parse(&Path::new(env!("CARGO_MANIFEST_DIR")).join("schedules")));
    FILES.iter().flat_map(|file| tables(file, key)).cloned().collect()
}

fn parse(path: &Path) -> Vec<Table> {
    if let Ok(entries) = fs::read_dir(path) {
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.sort();
        paths.iter().flat_map(|path| parse(path)).collect()
    } else if path.extension().is_some_and(|extension| extension == "toml") {
        vec![written_out(fs::read_to_string(path).unwrap().parse().unwrap())]
    } else {
        Vec::new()
    }
}

/// A file as it would be without defaults, patterns and `until = "next-amendment"`.
fn written_out(mut file: Table) -> Table {
    let mut take = |key| file.remove(key).map_or(Table::new(), |all| all.try_into().unwrap());
    let (defaults, patterns) = (take("defaults"), take("pattern"));
    file.iter_mut().for_each(|(_, value)| copy_patterns(value, &patterns));
    for (key, defaults) in &defaults {
        for table in file[key].as_array_mut().unwrap() {
            fill_in(table.as_table_mut().unwrap(), defaults);
        }
    }
    let amendments = file.get_mut("amendment").and_then(Value::as_array_mut);
    let mut next_start = None;
    for amendment in amendments.into_iter().flatten().rev().filter_map(Value::as_table_mut) {
        if text(amendment, "until") == Some("next-amendment") {
            let last = next_start.and_then(Date::previous_day).unwrap();
            amendment.remove("until");
            amendment.insert("to".into(), Value::Datetime(last.to_string().parse().unwrap()));
        }
        next_start = amendment.get("from").map(date);
    }
    file
}

fn copy_patterns(value: &mut Value, patterns: &Table) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| copy_patterns(item, patterns)),
        Value::Table(table) => {
            if let Some(name) = table.remove("like") {
                fill_in(table, &patterns[name.as_str().unwrap()]);
            }
            table.iter_mut().for_each(|(_, value)| copy_patterns(value, patterns));
        }
        _ => {}
    }
}

fn fill_in(table: &mut Table, from: &Value) {
    for (key, value) in from.as_table().unwrap() {
        table.entry(key).or_insert(value.clone());
    }
}

/// A value that is not a list is a list of one.
pub fn list<'a>(table: &'a Table, key: &str) -> std::slice::Iter<'a, Value> {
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
