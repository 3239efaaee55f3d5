//! The spelling of an instrument or a board, and the forms that spellings take.

use std::num::NonZeroU32;

use super::contract::{month_of, numbered_month};
use crate::text::{eight_bytes, padded_text};

/// A spelling in upper case.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Symbol {
    /// Followed by zeros.
    pub(crate) padded: [u8; Self::LONGEST],
    pub(crate) len: u8,
}

impl Symbol {
    const LONGEST: usize = 24;

    /// The longest name of a ticker or of an instrument that an overlay adds. An `Instrument`
    /// carries such a name inline. The exchange's own SECIDs have at most 12 characters.
    pub(crate) const LONGEST_NAME: usize = 14;

    /// Accepts letters, digits, `_`, `-` and `.` after a letter or digit, and trims spaces.
    pub(crate) fn new(text: &str) -> Option<Self> {
        Self::key(text.trim().as_bytes()).filter(Self::is_valid)
    }

    /// Text in upper case, to look up. It is not checked, since what is found must have been valid.
    #[inline(always)]
    pub(crate) fn key(text: &[u8]) -> Option<Self> {
        // A final zero would pass for padding.
        if *text.last()? == 0 || text.len() > Self::LONGEST {
            return None;
        }
        // Most symbols fit in one word, and nearly all in two.
        let word = |from| upper_case(eight_bytes(text, from));
        let words = match text.len() {
            ..=8 => [word(0), 0, 0],
            9..=16 => [word(0), word(8), 0],
            _ => [word(0), word(8), word(16)],
        };
        Some(Self::from_words(words, text.len() as u8))
    }

    #[inline]
    fn from_words([first, second, third]: [u64; 3], len: u8) -> Self {
        let mut padded = [0; Self::LONGEST];
        padded[..8].copy_from_slice(&first.to_le_bytes());
        padded[8..16].copy_from_slice(&second.to_le_bytes());
        padded[16..].copy_from_slice(&third.to_le_bytes());
        Self { padded, len }
    }

    #[inline(always)]
    pub(crate) fn is_valid(&self) -> bool {
        let mut marks = self.marks();
        marks.all(|at| at > 0 && matches!(self.padded.get(at), Some(b'_' | b'-' | b'.')))
    }

    /// The places of the bytes that are neither letters nor digits.
    #[inline]
    pub(crate) fn marks(&self) -> impl Iterator<Item = usize> + use<> {
        let [first, second, third] = self.words();
        let rest = if self.len > 8 { marks(second) << 8 | marks(third) << 16 } else { 0 };
        let mut bits = (marks(first) | rest) & ((1 << self.len.min(24)) - 1);
        std::iter::from_fn(move || {
            let at = NonZeroU32::new(bits)?.trailing_zeros();
            bits &= bits - 1;
            Some(at as usize)
        })
    }

    #[inline]
    pub(crate) fn words(&self) -> [u64; 3] {
        [eight_bytes(&self.padded, 0), eight_bytes(&self.padded, 8), eight_bytes(&self.padded, 16)]
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        self.padded.get(..self.len.into()).unwrap_or_default()
    }

    /// Whether it ends with a few bytes. For so few, a loop costs less than a call to `memcmp`.
    #[inline(always)]
    pub(crate) fn ends_with(&self, ending: &[u8]) -> bool {
        let bytes = self.bytes();
        ending.len() <= bytes.len()
            && ending.iter().rev().zip(bytes.iter().rev()).all(|(a, b)| a == b)
    }

    pub(crate) fn as_str(&self) -> &str {
        padded_text(&self.padded)
    }

    #[inline]
    pub(crate) fn hash(&self) -> usize {
        let [first, second, third] = self.words();
        mix(first, second ^ third.rotate_left(29))
    }

    /// As the name of an instrument, if it is short enough.
    #[inline]
    pub(crate) fn name(&self) -> Option<InlineName> {
        let [first, second, third] = self.words();
        let fits = third == 0 && second >> (8 * (Self::LONGEST_NAME - 8)) == 0;
        fits.then_some(InlineName(u128::from(first) | u128::from(second) << 64))
    }

    /// The ending has at most eight bytes.
    #[inline]
    pub(crate) fn followed_by(self, ending: &[u8]) -> Option<Self> {
        let (taken, more) = (u32::from(self.len) * 8, eight_bytes(ending, 0));
        let part = |from: u32| match taken.checked_sub(from) {
            Some(shift) => more.unbounded_shl(shift),
            None => more.unbounded_shr(from - taken),
        };
        let ([first, second, third], len) = (self.words(), usize::from(self.len) + ending.len());
        let words = [first | part(0), second | part(64), third | part(128)];
        (len <= Self::LONGEST).then_some(Self::from_words(words, len as u8))
    }

    /// The name of the family that this belongs to, if it ends in a month and a year.
    #[inline]
    pub(crate) fn month_year_family(&self) -> Option<Self> {
        match self.bytes() {
            [name @ .., tens, ones, b'0'..=b'9', b'0'..=b'9']
                if numbered_month(&[*tens, *ones]).is_some() =>
            {
                Self::key(name)?.followed_by(b"MMYY")
            }
            _ => None,
        }
    }

    /// Its first two bytes, if they are letters or digits.
    #[inline]
    pub(super) fn short_prefix(&self) -> Option<Self> {
        let [word, ..] = self.words();
        (marks(word) & 0b11 == 0).then_some(Self::from_words([word & 0xFFFF, 0, 0], 2))
    }

    /// Whether this could be an underlying or a perpetual, and is no contract, option or spread.
    pub(crate) fn is_bare_underlying(&self) -> bool {
        let bytes = self.bytes();
        // A spread, or a contract with its year spelt in some vendor's way.
        let is_dated = bytes.split_at_checked(4).is_some_and(|(near, rest)| {
            is_short_contract(near)
                && (is_short_contract(rest) || rest.iter().all(u8::is_ascii_digit))
        });
        // Two characters, the strike, the kind of settlement, the month, the year and maybe a week.
        let is_option = matches!(
            bytes,
            [_, _, b'0'..=b'9', .., b'A'..=b'C', b'A'..=b'X', b'0'..=b'9']
                | [_, _, b'0'..=b'9', .., b'A'..=b'C', b'A'..=b'X', b'0'..=b'9', b'A'..=b'E']
        );
        bytes.len() <= 8 && self.marks().next().is_none() && !is_dated && !is_option
    }

    /// `SU`, five digits, `RMFS` and a digit.
    pub(crate) fn is_government_bond(&self) -> bool {
        match self.bytes() {
            [b'S', b'U', issue @ .., b'R', b'M', b'F', b'S', b'0'..=b'9'] => {
                issue.len() == 5 && issue.iter().all(u8::is_ascii_digit)
            }
            _ => false,
        }
    }

    /// Whether this could be a share's ticker: a letter, then letters, digits and at most one hyphen.
    pub(crate) fn is_ticker(&self) -> bool {
        let bytes = self.bytes();
        let is_part = |part: &[u8]| !part.is_empty() && part.iter().all(u8::is_ascii_alphanumeric);
        self.padded[0].is_ascii_alphabetic()
            && bytes.len() <= 12
            && !self.is_government_bond()
            && bytes.splitn(2, |byte| *byte == b'-').all(is_part)
    }
}

fn is_short_contract(bytes: &[u8]) -> bool {
    matches!(*bytes, [_, _, month, b'0'..=b'9'] if month_of(month).is_some())
}

const ONES: u64 = u64::MAX / 0xFF;

/// The top bit of each byte from `first` to `last`, which are ASCII, in all eight at once.
#[inline]
const fn within(word: u64, first: u8, last: u8) -> u64 {
    let ascii = word & (0x7F * ONES);
    let from_first = ascii + (0x80 - first as u64) * ONES;
    let past_last = ascii + (0x7F - last as u64) * ONES;
    from_first & !past_last & !word & (0x80 * ONES)
}

#[inline]
const fn upper_case(word: u64) -> u64 {
    word ^ within(word, b'a', b'z') >> 2
}

/// A bit for each byte that is neither a digit nor a letter in upper case.
#[inline]
const fn marks(word: u64) -> u32 {
    let others = (within(word, b'A', b'Z') | within(word, b'0', b'9')) ^ (0x80 * ONES);
    // The product gathers the eight top bits in its highest byte.
    (others.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
}

/// The bytes of a name of at most [`Symbol::LONGEST_NAME`] characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct InlineName(pub(crate) u128);

impl InlineName {
    /// The name in upper case.
    #[inline(always)]
    pub(crate) fn symbol(self) -> Symbol {
        let words = [upper_case(self.0 as u64), upper_case((self.0 >> 64) as u64), 0];
        Symbol::from_words(words, (16 - self.0.leading_zeros() / 8) as u8)
    }
}

/// A hash whose low bits depend on all of both words.
#[inline]
pub(crate) const fn mix(first: u64, second: u64) -> usize {
    let product =
        (first ^ 0x9E37_79B9_7F4A_7C15) as u128 * (second ^ 0xD6E8_FEB8_6659_FD93) as u128;
    (product >> 64) as usize ^ product as usize
}
