//! The spelling of an instrument or a board, and the forms that spellings take.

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
pub(crate) struct Symbol(pub(crate) [u8; 24]);

impl Symbol {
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
        if *text.last()? == 0 || text.len() > size_of::<Self>() {
            return None;
        }
        let mut bytes = [0; 24];
        for (index, chunk) in bytes.as_chunks_mut().0.iter_mut().enumerate() {
            *chunk = upper_case(word(text, 8 * index)).to_le_bytes();
        }
        Some(Self(bytes))
    }

    pub(crate) fn is_valid(&self) -> bool {
        let allowed = |byte: &u8| byte.is_ascii_alphanumeric() || b"_-.".contains(byte);
        self.0[0].is_ascii_alphanumeric() && self.bytes().iter().all(allowed)
    }

    #[inline(always)]
    pub(crate) fn words(&self) -> [u64; 3] {
        std::array::from_fn(|index| word(&self.0, 8 * index))
    }

    #[inline]
    pub(crate) fn bytes(&self) -> &[u8] {
        let used = |word: u64| 8 - word.leading_zeros() as usize / 8;
        let len = match self.words() {
            [first, 0, 0] => used(first),
            [_, second, 0] => 8 + used(second),
            [.., third] => 16 + used(third),
        };
        self.0.get(..len).unwrap_or_default()
    }

    pub(crate) fn as_str(&self) -> &str {
        padded_text(&self.0)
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
        self.0.get_mut(len..len + ending.len())?.copy_from_slice(ending);
        Some(self)
    }

    /// The name of the family that this belongs to, if it ends in a month and a year.
    pub(crate) fn month_year_family(mut self) -> Option<Self> {
        let len = self.bytes().len();
        let tail = self.0.get_mut(len.checked_sub(4)?..len)?;
        let dated = is_month(&tail[..2]) && tail.iter().all(u8::is_ascii_digit);
        tail.copy_from_slice(b"MMYY");
        dated.then_some(self)
    }

    /// What names the underlying, if this has the form of a futures contract: `SI` of `SiZ6` and of
    /// `SiZ6_2016`, and `SI-` of `Si-12.26`.
    #[inline]
    pub(crate) fn underlying(&self) -> Option<Self> {
        let prefix = match self.bytes() {
            short if is_short_contract(short) => &short[..2],
            [short @ .., b'_', b'2', b'0', b'0'..=b'9', b'0'..=b'9']
                if is_short_contract(short) =>
            {
                &short[..2]
            }
            [dated @ .., b'.', b'0'..=b'9', b'0'..=b'9'] => {
                let dash = dated.iter().position(|byte| !byte.is_ascii_alphanumeric())?;
                let (prefix, month) = dated.split_at_checked(dash + 1)?;
                Some(prefix).filter(|it| matches!(it, [_, .., b'-']) && is_month(month))?
            }
            _ => return None,
        };
        Self::key(prefix)
    }

    /// Whether this could be an underlying or a perpetual, and is no option or spread.
    pub(crate) fn is_bare_underlying(&self) -> bool {
        let bytes = self.bytes();
        let is_spread = bytes
            .split_at_checked(4)
            .is_some_and(|(near, far)| is_short_contract(near) && is_short_contract(far));
        // Two characters, the strike, the kind of settlement, the month, the year and maybe a week.
        let is_option = matches!(
            bytes,
            [_, _, b'0'..=b'9', .., b'A'..=b'C', b'A'..=b'X', b'0'..=b'9']
                | [_, _, b'0'..=b'9', .., b'A'..=b'C', b'A'..=b'X', b'0'..=b'9', b'A'..=b'E']
        );
        bytes.len() <= 8 && bytes.iter().all(u8::is_ascii_alphanumeric) && !is_spread && !is_option
    }

    /// Whether this could be a share's ticker: a letter, then letters, digits and at most one hyphen.
    pub(crate) fn is_ticker(&self) -> bool {
        let bytes = self.bytes();
        let is_part = |part: &[u8]| !part.is_empty() && part.iter().all(u8::is_ascii_alphanumeric);
        self.0[0].is_ascii_alphabetic()
            && bytes.len() <= 12
            && bytes.splitn(2, |byte| *byte == b'-').all(is_part)
    }
}

#[inline]
fn is_short_contract(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [
            b'0'..=b'9' | b'A'..=b'Z',
            b'0'..=b'9' | b'A'..=b'Z',
            b'F' | b'G' | b'H' | b'J' | b'K' | b'M' | b'N' | b'Q' | b'U' | b'V' | b'X' | b'Z',
            b'0'..=b'9',
        ]
    )
}

#[inline]
fn is_month(digits: &[u8]) -> bool {
    matches!(digits, [b'1'..=b'9'] | [b'0', b'1'..=b'9'] | [b'1', b'0'..=b'2'])
}

/// Eight bytes of the text, with zeros past its end. Loads that overlap cost less than a copy.
#[inline(always)]
fn word(text: &[u8], from: usize) -> u64 {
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

/// Clears the case bit of each byte from `a` to `z`, in all eight at once.
#[inline(always)]
const fn upper_case(word: u64) -> u64 {
    const ONES: u64 = u64::MAX / 0xFF;
    let ascii = word & (0x7F * ONES);
    let from_a = ascii + (0x80 - b'a' as u64) * ONES;
    let past_z = ascii + (0x7F - b'z' as u64) * ONES;
    word ^ (from_a & !past_z & !word & (0x80 * ONES)) >> 2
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
