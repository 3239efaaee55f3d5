//! What the naming cells of earlier rows came to. A file repeats a few of them in any order.

const SLOTS: usize = 1 << 10;
const WORDS: usize = 5;

/// Some cells, each with its length before it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Key([[u8; 8]; WORDS]);

impl Key {
    /// There is none for cells that are too long.
    #[inline]
    pub fn new(cells: [&[u8]; 3]) -> Option<Self> {
        let mut key = [[0; 8]; WORDS];
        let mut room = key.as_flattened_mut();
        for cell in cells {
            let (length, after) = room.split_first_mut()?;
            *length = cell.len() as u8;
            let text;
            (text, room) = after.split_at_mut_checked(cell.len())?;
            text.copy_from_slice(cell);
        }
        Some(Self(key))
    }

    fn slot(&self) -> usize {
        let mix = |hash: u64, word: &[u8; 8]| {
            (hash.rotate_left(23) ^ u64::from_le_bytes(*word)).wrapping_mul(0x9E37_79B9_7F4A_7C15)
        };
        (self.0.iter().fold(0, mix) >> (u64::BITS - SLOTS.ilog2())) as usize
    }
}

/// A new key takes the slot of an old one, so memory is bounded and no file makes it slow.
pub struct Recent<T>(Box<[Option<(Key, T)>]>);

impl<T: Copy> Recent<T> {
    pub fn new() -> Self {
        Self(vec![None; SLOTS].into())
    }

    #[inline]
    pub fn get(&self, key: &Key) -> Option<T> {
        self.0[key.slot()].as_ref().filter(|(own, _)| own == key).map(|(_, value)| *value)
    }

    pub fn insert(&mut self, key: Key, value: T) {
        self.0[key.slot()] = Some((key, value));
    }
}
