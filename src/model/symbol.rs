//! The spelling of an instrument or a board, and the forms that spellings take.

use std::num::NonZeroU32;

/// The text followed by zeros, if it fits.
pub(crate) fn padded<const N: usize>(text: &str) -> Option<[u8; N]> {
    let mut bytes = [0; N];
    bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
    Some(bytes)
}

/// The inverse of [`padded`].
pub(crate) fn padded_text(bytes: &[u8]) -> &str {
    let text = bytes.split(|byte| *byte == 0).next().unwrap_or_default();
    std::str::from_utf8(text).unwrap_or_default()
}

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
        let words = match text.len() {
            ..=8 => [upper_case(word(text, 0)), 0, 0],
            9..=16 => [upper_case(word(text, 0)), upper_case(word(text, 8)), 0],
            _ => [0, 8, 16].map(|from| upper_case(word(text, from))),
        };
        let mut padded = [0; Self::LONGEST];
        for (chunk, word) in padded.as_chunks_mut().0.iter_mut().zip(words) {
            *chunk = word.to_le_bytes();
        }
        Some(Self { padded, len: text.len() as u8 })
    }

    #[inline(always)]
    pub(crate) fn is_valid(&self) -> bool {
        let mut marks = self.marks();
        marks.all(|at| at > 0 && matches!(self.padded.get(at), Some(b'_' | b'-' | b'.')))
    }

    /// The places of the bytes that are neither letters nor digits.
    #[inline(always)]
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

    #[inline(always)]
    pub(crate) fn words(&self) -> [u64; 3] {
        std::array::from_fn(|index| word(&self.padded, 8 * index))
    }

    #[inline(always)]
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

    #[inline(always)]
    pub(crate) fn hash(&self) -> usize {
        let [first, second, third] = self.words();
        mix(first, second ^ third.rotate_left(29))
    }

    /// As the name of an instrument, if it is short enough.
    #[inline(always)]
    pub(crate) fn name(&self) -> Option<InlineName> {
        let [first, second, third] = self.words();
        let fits = third == 0 && second >> (8 * (Self::LONGEST_NAME - 8)) == 0;
        fits.then_some(InlineName(u128::from(first) | u128::from(second) << 64))
    }

    pub(crate) fn followed_by(mut self, ending: &[u8]) -> Option<Self> {
        let len = self.bytes().len();
        self.padded.get_mut(len..len + ending.len())?.copy_from_slice(ending);
        self.len += ending.len() as u8;
        Some(self)
    }

    /// The name of the family that this belongs to, if it ends in a month and a year.
    #[inline]
    pub(crate) fn month_year_family(&self) -> Option<Self> {
        match self.bytes() {
            [name @ .., tens, ones, b'0'..=b'9', b'0'..=b'9'] if is_month(&[*tens, *ones]) => {
                Self::key(name)?.followed_by(b"MMYY")
            }
            _ => None,
        }
    }

    /// What names the underlying, if this has the form of a futures contract: `SI` of `SiZ6` and of
    /// `SiZ6_2016`, and `SI-` of `Si-12.26`.
    #[inline(always)]
    pub(crate) fn underlying(&self) -> Option<Self> {
        let short =
            || Self::key(&self.padded[..2]).filter(|_| is_short_contract(&self.padded[..4]));
        match self.bytes() {
            [_, _, _, _] | [_, _, _, _, b'_', b'2', b'0', b'0'..=b'9', b'0'..=b'9'] => short(),
            [dated @ .., b'.', b'0'..=b'9', b'0'..=b'9'] => {
                let (prefix, month) = dated.split_at_checked(self.marks().next()? + 1)?;
                Self::key(prefix).filter(|_| matches!(prefix, [_, .., b'-']) && is_month(month))
            }
            _ => None,
        }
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

    /// Whether this could be a share's ticker: a letter, then letters, digits and at most one hyphen.
    pub(crate) fn is_ticker(&self) -> bool {
        let bytes = self.bytes();
        let is_part = |part: &[u8]| !part.is_empty() && part.iter().all(u8::is_ascii_alphanumeric);
        self.padded[0].is_ascii_alphabetic()
            && bytes.len() <= 12
            && bytes.splitn(2, |byte| *byte == b'-').all(is_part)
    }
}

#[inline(always)]
fn is_short_contract(bytes: &[u8]) -> bool {
    const MONTHS: [bool; 256] = {
        let (mut is_month, mut letters) = ([false; 256], b"FGHJKMNQUVXZ".as_slice());
        while let [letter, rest @ ..] = letters {
            (is_month[*letter as usize], letters) = (true, rest);
        }
        is_month
    };
    // Without branches, which would be mispredicted on a mix of contracts.
    let Ok(all @ [_, _, month, year]) = <[u8; 4]>::try_from(bytes) else { return false };
    (marks(u32::from_le_bytes(all).into()) & 0b11 == 0)
        & MONTHS[usize::from(month)]
        & year.is_ascii_digit()
}

#[inline]
fn is_month(digits: &[u8]) -> bool {
    matches!(digits, [b'1'..=b'9'] | [b'0', b'1'..=b'9'] | [b'1', b'0'..=b'2'])
}

/// Eight bytes of the text, with zeros past its end. Loads that overlap cost less than a copy.
#[inline(always)]
pub(super) fn word(text: &[u8], from: usize) -> u64 {
    let Some(rest @ [_, ..]) = text.get(from..) else { return 0 };
    match (rest.first_chunk(), text.last_chunk(), rest.first_chunk().zip(rest.last_chunk())) {
        (Some(whole), ..) => u64::from_le_bytes(*whole),
        (_, Some(last), _) => u64::from_le_bytes(*last) >> (8 * (8 - rest.len())),
        (.., Some((first, last))) => {
            let half = |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes));
            half(first) | half(last) << (8 * (rest.len() - 4))
        }
        _ => rest.iter().rfold(0, |word, byte| word << 8 | u64::from(*byte)),
    }
}

const ONES: u64 = u64::MAX / 0xFF;

/// The top bit of each byte from `first` to `last`, which are ASCII, in all eight at once.
#[inline(always)]
const fn within(word: u64, first: u8, last: u8) -> u64 {
    let ascii = word & (0x7F * ONES);
    let from_first = ascii + (0x80 - first as u64) * ONES;
    let past_last = ascii + (0x7F - last as u64) * ONES;
    from_first & !past_last & !word & (0x80 * ONES)
}

#[inline(always)]
const fn upper_case(word: u64) -> u64 {
    word ^ within(word, b'a', b'z') >> 2
}

/// A bit for each byte that is neither a digit nor a letter in upper case.
#[inline(always)]
const fn marks(word: u64) -> u32 {
    let others = (within(word, b'A', b'Z') | within(word, b'0', b'9')) ^ (0x80 * ONES);
    // The product gathers the eight top bits in its highest byte.
    (others.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32
}

/// The bytes of a name of at most [`Symbol::LONGEST_NAME`] characters.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct InlineName(pub(crate) u128);

/// A hash whose low bits depend on all of both words.
#[inline(always)]
pub(crate) const fn mix(first: u64, second: u64) -> usize {
    let product =
        (first ^ 0x9E37_79B9_7F4A_7C15) as u128 * (second ^ 0xD6E8_FEB8_6659_FD93) as u128;
    (product >> 64) as usize ^ product as usize
}
