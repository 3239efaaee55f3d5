use std::fmt;

use super::eight_bytes;

/// Text that is kept inline, so that making it does not allocate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct ShortText {
    bytes: [u8; Self::CAPACITY],
    len: u8,
}

impl ShortText {
    /// Enough for any name with its board and all its sessions.
    const CAPACITY: usize = 48;

    /// As much of the text as fits, and whether that is all of it.
    #[inline(always)]
    pub(crate) fn cut(text: &str) -> (Self, bool) {
        let (mut short, len) = (Self::default(), text.len().min(Self::CAPACITY));
        for (index, chunk) in short.bytes.as_chunks_mut().0.iter_mut().enumerate() {
            *chunk = eight_bytes(text.as_bytes(), 8 * index).to_le_bytes();
        }
        short.len = len as u8;
        (short, len == text.len())
    }

    /// A letter that was cut in two is left out.
    pub(crate) fn as_str(&self) -> &str {
        let bytes = self.bytes.get(..self.len.into()).unwrap_or_default();
        bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid())
    }
}

impl Default for ShortText {
    #[inline]
    fn default() -> Self {
        Self { bytes: [0; Self::CAPACITY], len: 0 }
    }
}

impl fmt::Write for ShortText {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let (start, end) = (usize::from(self.len), usize::from(self.len) + text.len());
        self.bytes.get_mut(start..end).ok_or(fmt::Error)?.copy_from_slice(text.as_bytes());
        self.len = end as u8;
        Ok(())
    }
}

impl fmt::Debug for ShortText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}
