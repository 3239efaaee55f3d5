//! What is gathered over the rows of a list.

use std::{collections::BTreeMap, fmt::Display};

use super::Entry;
use crate::output::outcome::Failure;

/// What the rows say of each key. A row may be repeated, but not contradicted.
pub struct Unique<K, V>(BTreeMap<K, V>);

impl<K, V> Default for Unique<K, V> {
    fn default() -> Self {
        Self(BTreeMap::new())
    }
}

impl<K: Ord + Display, V: PartialEq> Unique<K, V> {
    pub fn insert(&mut self, key: K, value: V, row: &Entry) -> Result<(), Failure> {
        if self.0.get(&key).is_some_and(|earlier| *earlier != value) {
            return Err(row.fault(format_args!("{key} comes twice, and its rows disagree")));
        }
        self.0.insert(key, value);
        Ok(())
    }

    pub fn iter(&self) -> impl Iterator<Item = (&K, &V)> {
        self.0.iter()
    }
}

/// How many rows were passed over on each board.
#[derive(Default)]
pub struct OtherBoards(BTreeMap<String, usize>);

impl OtherBoards {
    pub fn count(&mut self, board: String) {
        *self.0.entry(board).or_default() += 1;
    }

    pub fn note(&self) -> Option<String> {
        const MOST_NAMED: usize = 20;
        let name = |(board, count)| format!("{count} on {board}");
        let mut boards: Vec<_> = self.0.iter().take(MOST_NAMED).map(name).collect();
        boards.extend((self.0.len() > MOST_NAMED).then(|| "and others".into()));
        let total: usize = self.0.values().sum();
        (total > 0)
            .then(|| format!("rows of other boards passed over: {total} ({})", boards.join(", ")))
    }

    pub fn nothing_for(&self, what: &str) -> Failure {
        let others = self.note().map(|note| format!("; {note}")).unwrap_or_default();
        Failure::new(format!("the file has nothing for our markets: no row is a {what}{others}"))
    }
}
