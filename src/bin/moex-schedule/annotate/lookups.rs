//! Names that have been parsed before. Failures matter most: each one has a message to write.

use std::collections::HashMap;

const FEW_NAMES: usize = 4;
const MOST_NAMES: usize = 1 << 14;
/// Longer than any name that parses, and than what a message quotes.
const LONGEST_NAME: usize = 100;

pub struct Lookups<T, E> {
    /// Most files have only a few names, and comparing with those is quicker than hashing.
    first: Vec<(Box<str>, Result<T, E>)>,
    others: HashMap<Box<str>, Result<T, E>>,
}

impl<T: Copy, E: Clone> Lookups<T, E> {
    pub fn new() -> Self {
        Self { first: Vec::new(), others: HashMap::new() }
    }

    pub fn get(&mut self, name: &str, parse: impl FnOnce(&str) -> Result<T, E>) -> Result<T, E> {
        let name = match name.len() > LONGEST_NAME {
            true => name.char_indices().nth(LONGEST_NAME).map_or(name, |(cut, _)| &name[..cut]),
            false => name,
        };
        let among_first = self.first.iter().find(|(known, _)| **known == *name);
        if let Some(parsed) = among_first.map(|(_, it)| it).or_else(|| self.others.get(name)) {
            return parsed.clone();
        }
        let parsed = parse(name);
        if self.first.len() < FEW_NAMES {
            self.first.push((name.into(), parsed.clone()));
        } else {
            if self.others.len() == MOST_NAMES {
                self.others.clear();
            }
            self.others.insert(name.into(), parsed.clone());
        }
        parsed
    }
}
