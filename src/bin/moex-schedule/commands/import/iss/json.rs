//! ISS's JSON: blocks of `columns` and `data`, or in the extended form lists of objects.

use std::collections::BTreeMap;

use encoding_rs::WINDOWS_1251;
use serde::Deserialize;
use serde_json::{Deserializer, error::Category, value::RawValue};

use super::block::{Block, Budget, Column, Entry, Place};
use crate::output::outcome::Failure;

/// Values are left as text until their row is read, so that a large file is not held twice over.
type Object<'a> = BTreeMap<String, &'a RawValue>;

/// Several responses may follow one another, as pages do when they are joined.
pub fn blocks(bytes: &[u8]) -> Result<Vec<Block>, Failure> {
    let text = str::from_utf8(bytes).map_or_else(|_| WINDOWS_1251.decode(bytes).0, Into::into);
    let (mut blocks, mut budget) = (Vec::new(), Budget::default());
    let text = text.trim_end_matches(|letter: char| letter.is_whitespace() || letter == '\u{1A}');
    for response in Deserializer::from_str(text).into_iter::<&RawValue>() {
        let response = response.map_err(|error| match error.classify() {
            Category::Eof => Failure::new("the JSON is cut short; download it again"),
            _ => Failure::new(format!("the JSON is damaged: {error}")),
        })?;
        let parts = parse::<Vec<&RawValue>>(response).unwrap_or_else(|| vec![response]);
        for (name, table) in parts.into_iter().filter_map(parse::<Object<'_>>).flatten() {
            budget.spend(0)?;
            let mut block = Block::new(&name);
            if let Some(objects) = parse(table) {
                read_objects(objects, &mut block, &mut budget)?;
            } else if let Some(table) = parse(table) {
                read_table(&table, &mut block, &mut budget)?;
            }
            blocks.push(block);
        }
    }
    Ok(blocks)
}

fn parse<'a, T: Deserialize<'a>>(value: &'a RawValue) -> Option<T> {
    serde_json::from_str(value.get()).ok()
}

fn read_table(table: &Object<'_>, block: &mut Block, budget: &mut Budget) -> Result<(), Failure> {
    let Some(data) = table.get("data") else { return Ok(()) };
    let headings = table.get("columns").and_then(|columns| parse::<Vec<&RawValue>>(columns));
    let Some((headings, rows)) = headings.zip(parse::<Vec<&RawValue>>(data)) else {
        return Err(Failure::new("a block of the JSON needs a list `columns` and a list `data`"));
    };
    let width = headings.len();
    budget.spend(width)?;
    let columns: Vec<_> = headings.iter().map(|heading| Column::headed(&text(heading))).collect();
    block.columns = columns.iter().flatten().copied().collect();
    for (row, number) in rows.into_iter().zip(1..) {
        budget.spend(width)?;
        let place = Place::Row(number);
        let cells = parse::<Vec<&RawValue>>(row).filter(|cells| cells.len() == width);
        let cells = cells.ok_or_else(|| {
            place.fault(format_args!("it is not a list of {width} values, one for each column"))
        })?;
        let cells =
            columns.iter().zip(cells).filter_map(|(column, cell)| Some(((*column)?, text(cell))));
        block.rows.push(Entry::new(place, cells));
    }
    Ok(())
}

fn read_objects(
    rows: Vec<&RawValue>,
    block: &mut Block,
    budget: &mut Budget,
) -> Result<(), Failure> {
    // With metadata, the first item gives the types of the columns and the second is the rows.
    let nested = match rows[..] {
        [_, second] => parse(second),
        _ => None,
    };
    for (row, number) in nested.unwrap_or(rows).into_iter().zip(1..) {
        let place = Place::Row(number);
        let object: Object<'_> = parse(row).ok_or_else(|| place.fault("it is not an object"))?;
        budget.spend(object.len())?;
        let named =
            object.iter().filter_map(|(key, cell)| Some((Column::headed(key)?, text(cell))));
        let cells: Vec<_> = named.collect();
        for (column, _) in &cells {
            if !block.columns.contains(column) {
                block.columns.push(*column);
            }
        }
        block.rows.push(Entry::new(place, cells.into_iter()));
    }
    Ok(())
}

/// A string's contents, or any other value as it is written.
fn text(value: &RawValue) -> String {
    parse(value).unwrap_or_else(|| value.get().to_owned())
}
