//! A hash table that can be a `static`.

use super::Symbol;
use crate::model::Table;

pub(crate) trait Key: Copy + 'static {
    fn hash(&self) -> usize;
    fn is(&self, other: &Self) -> bool;
}

impl Key for Symbol {
    #[inline(always)]
    fn hash(&self) -> usize {
        Symbol::hash(self)
    }

    /// By words, which keeps a symbol that was just read in registers.
    #[inline(always)]
    fn is(&self, other: &Self) -> bool {
        let ([a, b, c], [x, y, z]) = (self.words(), other.words());
        (a ^ x) | (b ^ y) | (c ^ z) == 0
    }
}

/// Open addressing over a list. The buckets are a power of two, and at most an eighth are used.
#[derive(Debug, Clone)]
pub(crate) struct Index<K: Key, V: Copy + 'static> {
    pub(crate) entries: Table<(K, V)>,
    /// Places in the list. They are bytes, since a long list of numbers takes long to compile.
    pub(crate) buckets: Table<[u8; 2]>,
}

impl<K: Key, V: Copy> Index<K, V> {
    /// Past the end of any list.
    const EMPTY: [u8; 2] = [u8::MAX; 2];

    #[inline(always)]
    pub(crate) fn get(&self, key: K) -> Option<V> {
        Some(self.entries.get(self.place(key)?)?.1)
    }

    /// Where a key is in the list.
    #[inline(always)]
    pub(crate) fn place(&self, key: K) -> Option<usize> {
        let mut bucket = key.hash();
        loop {
            let index = self.buckets.get(bucket & self.buckets.len().wrapping_sub(1))?;
            let index = u16::from_le_bytes(*index);
            if self.entries.get(usize::from(index))?.0.is(&key) {
                return Some(index.into());
            }
            bucket = bucket.wrapping_add(1);
        }
    }
}

impl<K: Key, V: Copy> FromIterator<(K, V)> for Index<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(entries: I) -> Self {
        let entries: Vec<_> = entries.into_iter().collect();
        let mut buckets = vec![Self::EMPTY; (entries.len() * 8).next_power_of_two()];
        let mask = buckets.len() - 1;
        for (index, (key, _)) in entries.iter().enumerate() {
            let mut bucket = key.hash() & mask;
            while buckets[bucket] != Self::EMPTY {
                bucket = (bucket + 1) & mask;
            }
            buckets[bucket] = (index as u16).to_le_bytes();
        }
        Self { entries: entries.into(), buckets: buckets.into() }
    }
}
