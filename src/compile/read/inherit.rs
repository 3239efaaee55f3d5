//! `[defaults.TABLE]` and `[pattern.NAME]`: keys that a file writes once for many of its tables.

use std::{
    cell::{Cell, RefCell},
    collections::HashSet,
};

use toml::de::DeValue;

use super::node::{Fields, Node};
use crate::{
    compile::{Result, limits},
    text::{Quoted, nearest},
};

const DEFAULTS: &str = "defaults";
const PATTERN: &str = "pattern";
const LIKE: &str = "like";

/// Those that stand at the top of a file.
pub(super) const KEYS: &[&str] = &[DEFAULTS, PATTERN];

/// What the tables of one file have inherited so far.
#[derive(Default)]
pub(super) struct Inherited {
    characters: Cell<usize>,
    patterns: RefCell<HashSet<String>>,
}

/// A table's own entries, then what its pattern adds, then what the file's defaults add.
pub(super) fn entries(table: Node<'_>) -> Result<Vec<Node<'_>>> {
    let mut entries = table.entries()?;
    if table.depth == 0 {
        return Ok(entries);
    }
    let like = entries.iter().position(|entry| entry.key == LIKE).map(|at| entries.remove(at));
    let pattern = like.map(pattern).transpose()?;
    let defaults = table.file.root().child(DEFAULTS).filter(|_| table.depth == 1);
    let defaults = defaults.and_then(|all| all.child(table.key));

    let characters = &table.file.inherited.characters;
    for parent in pattern.into_iter().chain(defaults) {
        characters.set(characters.get() + size(parent.value.get_ref()));
        limits::INHERITED.check(characters.get(), &table.place())?;
        let given: HashSet<_> = entries.iter().map(|entry| entry.key).collect();
        entries.extend(parent.entries()?.into_iter().filter(|entry| !given.contains(entry.key)));
    }
    Ok(entries)
}

/// The pattern that a `like` names.
fn pattern(like: Node<'_>) -> Result<Node<'_>> {
    let (name, patterns) = (like.text()?, like.file.root().child(PATTERN));
    if let Some(pattern) = patterns.and_then(|all| all.child(name)) {
        like.file.inherited.patterns.borrow_mut().insert(name.to_owned());
        return Ok(pattern);
    }
    let known = patterns.map(Node::entries).transpose()?.unwrap_or_default();
    let close = nearest(name, known.iter().map(|pattern| pattern.key));
    let guess = close.map(|name| format!("did you mean {}? ", Quoted(name))).unwrap_or_default();
    let remedy = format!("{guess}A pattern needs a [pattern.NAME] table in the same file");
    Err(like.error(format!("unknown pattern {}", Quoted(name)), remedy))
}

/// About the characters that it takes to write a value.
fn size(value: &DeValue<'_>) -> usize {
    match value {
        DeValue::String(text) => text.len() + 2,
        DeValue::Array(items) => 2 + items.iter().map(|item| size(item.get_ref())).sum::<usize>(),
        DeValue::Table(table) => {
            let entries = table.iter().map(|(key, it)| key.get_ref().len() + size(it.get_ref()));
            2 + entries.sum::<usize>()
        }
        _ => 5,
    }
}

/// Checks that the defaults are for some of these tables, and that nothing inherits at second hand.
pub(super) fn check(top: &Fields<'_>, tables: &[&'static str]) -> Result<()> {
    top.optional(DEFAULTS, |defaults| defaults.only(defaults.entries()?, &[tables]))?;
    for key in KEYS {
        for parent in top.optional(key, Node::entries)?.unwrap_or_default() {
            if let Some(like) = parent.entries()?.iter().find(|entry| entry.key == LIKE) {
                let remedy = "write out the keys here, or put `like` in each table that needs it";
                return Err(like.error(format!("`like` cannot stand under `{key}`"), remedy));
            }
        }
    }
    Ok(())
}

/// Keys that nothing inherits were never checked, and some table probably lacks them.
pub(super) fn warn_of_unused(top: &Fields<'_>) -> Result<()> {
    for defaults in top.optional(DEFAULTS, Node::entries)?.unwrap_or_default() {
        if top.each(defaults.key).next().is_none() {
            let problem = format!("this file has no [[{}]] to take these defaults", defaults.key);
            defaults.warn(&problem, "remove them; defaults hold only in their own file");
        }
    }
    let used = top.node.file.inherited.patterns.borrow();
    for pattern in top.optional(PATTERN, Node::entries)?.unwrap_or_default() {
        if !used.contains(pattern.key) {
            let problem = format!("no table is like the pattern {}", Quoted(pattern.key));
            pattern.warn(&problem, "name it in a `like`, or remove it");
        }
    }
    Ok(())
}
