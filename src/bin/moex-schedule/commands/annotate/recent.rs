//! What some cells of earlier rows came to. A file repeats a few of them in any order.

const SLOTS: usize = 1 << 12;
/// A key may be in any of this many slots that are side by side.
const WAYS: usize = 8;
/// Longer keys share one slot, as each may be as long as a record.
const LONGEST_KEY: usize = 256;

/// A new key takes a free slot or else an old key's, so memory is bounded and no file makes it slow.
pub struct Recent<T> {
    slots: Vec<(Vec<u8>, Option<T>)>,
    key: Vec<u8>,
}

impl<T> Recent<T> {
    pub fn new() -> Self {
        Self { slots: (0..SLOTS).map(|_| (Vec::new(), None)).collect(), key: Vec::new() }
    }

    #[inline]
    pub fn get<'a>(
        &mut self,
        cells: impl Iterator<Item = &'a [u8]>,
        read: impl FnOnce() -> T,
    ) -> &mut T {
        self.key.clear();
        for cell in cells {
            self.key.extend_from_slice(cell);
            self.key.push(b'\n');
        }
        self.key.resize(self.key.len().next_multiple_of(8), 0);
        let mix = |hash: u64, word: &[u8; 8]| {
            (hash.rotate_left(23) ^ u64::from_le_bytes(*word)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        let is_short = self.key.len() <= LONGEST_KEY;
        let hash = if is_short { self.key.as_chunks().0.iter().fold(0, mix) } else { 0 };
        let home = (hash >> (u64::BITS - SLOTS.ilog2())) as usize;
        let mut ways = (0..WAYS).map(|way| home ^ way);
        let index =
            ways.clone().find(|index| self.slots[*index].0 == self.key).unwrap_or_else(|| {
                let index =
                    ways.find(|index| is_short && self.slots[*index].1.is_none()).unwrap_or(home);
                self.slots[index].0.clone_from(&self.key);
                self.slots[index].1 = None;
                index
            });
        self.slots[index].1.get_or_insert_with(read)
    }
}
