//! The spellings of a futures contract.

use super::Symbol;
use crate::model::{ShortDate, YearMonth};

/// The letters of the months from January to December.
const LETTERS: [u8; 12] = *b"FGHJKMNQUVXZ";

/// What a symbol says of the contract that it names.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Contract {
    /// What names the underlying: `SI` of `SiZ6` and of `SiZ6_2016`, and `SI-` of `Si-12.26`.
    pub(crate) prefix: Symbol,
    pub(crate) month: ContractMonth,
}

/// A month, and as much of the year as a spelling gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct ContractMonth {
    /// From 0, for January of a year that ends in 0.
    pub(crate) in_decade: u8,
    /// The third digit of the year. A short code has none, and names a contract of every decade.
    pub(crate) decade: Option<u8>,
}

impl ContractMonth {
    pub(crate) const PER_DECADE: u8 = 120;

    /// The decade whose contracts share the slots of the short codes.
    pub(crate) const SLOTTED_DECADE: u8 = 2;

    #[inline]
    pub(crate) const fn has_slot(self) -> bool {
        matches!(self.decade, None | Some(Self::SLOTTED_DECADE))
    }

    /// The month that it means when it is asked about in another. No contract is listed more than
    /// five years ahead, so the nearest is also the first that can still trade.
    #[inline]
    pub(crate) const fn meant_in(self, now: YearMonth) -> YearMonth {
        let (month, decade) = (self.in_decade as i16, Self::PER_DECADE as i16);
        let decades = match self.decade {
            Some(given) => given as i16,
            None => (now.0.wrapping_sub(month).wrapping_add(decade / 2)).div_euclid(decade),
        };
        YearMonth(decades.wrapping_mul(decade).wrapping_add(month))
    }

    /// The first and the last date on which its short code means it. There are none without a year.
    pub(crate) fn dates(self) -> Option<(ShortDate, ShortDate)> {
        self.decade.map(|_| Self::decade_around(self.meant_in(YearMonth(0))))
    }

    /// The first and the last date on which a short code means the contract of a month.
    #[inline]
    pub(crate) const fn decade_around(month: YearMonth) -> (ShortDate, ShortDate) {
        let half = Self::PER_DECADE as i16 / 2;
        (month.plus(-half).first_day(), month.plus(half - 1).last_day())
    }

    /// As a short code ends: `Z6`.
    #[inline]
    pub(crate) const fn code(self) -> [u8; 2] {
        [LETTERS[(self.in_decade % 12) as usize], b'0' + self.in_decade / 12]
    }
}

impl Contract {
    /// If the symbol has the form of one.
    #[inline(always)]
    pub(crate) fn of(symbol: &Symbol) -> Option<Self> {
        let (prefix, month, year, decade) = match *symbol.bytes() {
            [_, _, _, year] => (symbol.short_prefix()?, month_of(symbol.padded[2])?, year, None),
            [_, _, letter, year, b'_', b'2', b'0', tens @ b'0'..=b'9', b'0'..=b'9'] => {
                (symbol.short_prefix()?, month_of(letter)?, year, Some(tens - b'0'))
            }
            [ref dated @ .., b'.', tens @ b'0'..=b'9', year] => {
                let (prefix, month) = dated.split_at_checked(symbol.marks().next()? + 1)?;
                let prefix = Symbol::key(prefix).filter(|_| matches!(prefix, [_, .., b'-']))?;
                (prefix, numbered_month(month)?, year, Some(tens - b'0'))
            }
            _ => return None,
        };
        let in_decade = year.is_ascii_digit().then(|| (year - b'0') * 12 + month)?;
        Some(Self { prefix, month: ContractMonth { in_decade, decade } })
    }
}

/// January is 0. A table has no branches, which would be mispredicted on a mix of contracts.
#[inline(always)]
pub(super) fn month_of(letter: u8) -> Option<u8> {
    const MONTHS: [u8; 256] = {
        let (mut months, mut month) = ([u8::MAX; 256], 0);
        while month < LETTERS.len() {
            months[LETTERS[month] as usize] = month as u8;
            month += 1;
        }
        months
    };
    Some(MONTHS[usize::from(letter)]).filter(|month| *month < 12)
}

/// January is 0.
#[inline]
pub(super) fn numbered_month(digits: &[u8]) -> Option<u8> {
    match *digits {
        [ones @ b'1'..=b'9'] | [b'0', ones @ b'1'..=b'9'] => Some(ones - b'1'),
        [b'1', ones @ b'0'..=b'2'] => Some(ones - b'0' + 9),
        _ => None,
    }
}
