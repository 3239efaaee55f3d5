use std::fmt;

/// Every code. B codes come last and in order, so that "up to B`n`" is a run of low bits.
#[rustfmt::skip]
const NAMES: [&str; 41] = [
    "T0", "Z0", "Y0", "Y1", "Y2", "Y3", "Y4", "Y5", "Y6", "Y7",
    "B0", "B1", "B2", "B3", "B4", "B5", "B6", "B7", "B8", "B9", "B10",
    "B11", "B12", "B13", "B14", "B15", "B16", "B17", "B18", "B19", "B20",
    "B21", "B22", "B23", "B24", "B25", "B26", "B27", "B28", "B29", "B30",
];
const B0: u32 = 10;

/// When and how a share trade settles: `T0`, `Z0`, `B0` to `B30`, or `Y0` to `Y7`.
///
/// ```
/// use moex_schedule::SettlementCode;
///
/// assert_eq!("b02".parse::<SettlementCode>()?.as_str(), "B2");
/// assert!("B31".parse::<SettlementCode>().is_err());
/// # Ok::<(), moex_schedule::ParseError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SettlementCode(pub(crate) u8);

impl SettlementCode {
    pub(crate) const CHOICES: &str = "T0, Z0, B0 to B30, Y0 to Y7";

    /// The code as the exchange writes it.
    pub fn as_str(self) -> &'static str {
        NAMES.get(usize::from(self.0)).copied().unwrap_or_default()
    }

    /// Reads any letter case, and a leading zero as in `B02`.
    pub(crate) fn from_text(text: &str) -> Option<Self> {
        let (letter, digits) = match text.trim().as_bytes() {
            [letter, b'0', digits @ ..] if digits.len() == 1 => (letter, digits),
            [letter, digits @ ..] => (letter, digits),
            [] => return None,
        };
        let name = (&letter.to_ascii_uppercase(), digits);
        let index = NAMES.iter().position(|known| known.as_bytes().split_first() == Some(name))?;
        Some(Self(index as u8))
    }

    pub(crate) fn letter(self) -> Option<char> {
        self.as_str().chars().next()
    }
}

impl fmt::Display for SettlementCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for SettlementCode {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SettlementCode({self})")
    }
}

/// A set of settlement codes. It displays with ranges: `T0, Z0, B0-B2`.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct SettlementCodes(pub(crate) u64);

impl SettlementCodes {
    /// Whether the set has the code.
    pub const fn contains(self, code: SettlementCode) -> bool {
        self.0 >> code.0 & 1 == 1
    }

    /// Whether the set has no code.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The codes, in the order T, Z, Y, B.
    pub fn iter(self) -> impl Iterator<Item = SettlementCode> {
        (0..NAMES.len() as u8).map(SettlementCode).filter(move |code| self.contains(*code))
    }

    /// Drops the B codes that settle more than `days` calendar days after the trade.
    #[inline]
    pub(crate) fn settling_within(self, days: u32) -> Self {
        Self(self.0 & ((2 << (B0 + days.min(30))) - 1))
    }
}

impl fmt::Display for SettlementCodes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_empty() {
            return f.write_str("none");
        }
        let mut codes = self.iter().peekable();
        while let Some(first) = codes.next() {
            let mut last = first;
            while let Some(next) =
                codes.next_if(|next| next.0 == last.0 + 1 && next.letter() == last.letter())
            {
                last = next;
            }
            write!(f, "{first}")?;
            if last != first {
                write!(f, "-{last}")?;
            }
            if codes.peek().is_some() {
                f.write_str(", ")?;
            }
        }
        Ok(())
    }
}

impl fmt::Debug for SettlementCodes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "SettlementCodes({self})")
    }
}
