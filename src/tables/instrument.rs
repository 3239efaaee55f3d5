use std::{cmp::Ordering, fmt, str::FromStr};

use super::{
    ParseError,
    bundled::{NAMES, SYMBOLS},
};
use crate::{
    layout::Tables,
    model::{InlineName, InstrumentId, Role, Symbol, Symbols, padded_text},
};

/// Something that the exchange lists: a currency pair with its settlement date, a swap, a metal, a
/// share or a class of shares.
///
/// Use a constant, or parse a short name, a SECID or a ticker in any letter case. Parsing takes
/// constant time and allocates only to report an error. An instrument that an overlay adds comes
/// from [`Schedule::instrument`](crate::Schedule::instrument).
///
/// ```
/// use moex_schedule::Instrument;
///
/// assert_eq!("USD000UTSTOM".parse(), Ok(Instrument::USDRUB_TOM));
/// // The members of a family share its hours, and parse to it.
/// assert_eq!("cny_tom1w".parse(), Ok(Instrument::CNY_TOMNZ));
/// // A share keeps its ticker and has the hours of its class.
/// assert_eq!("aapl-rm".parse::<Instrument>()?.as_str(), "AAPL-RM");
///
/// let error = "CNYRUB_TMO".parse::<Instrument>().unwrap_err();
/// assert_eq!(error.suggestion(), Some("CNYRUB_TOM"));
/// # Ok::<(), moex_schedule::ParseError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(align(8))]
pub struct Instrument {
    /// A name, then the id of the bundled instrument whose rows apply unless a schedule has rows
    /// under that name. An instrument with a constant has no name here. Any other is known by its
    /// name alone, so that it means the same in every schedule.
    ///
    /// Queries read the bytes as one integer, which keeps them in registers.
    bytes: [u8; 16],
}

include!(concat!(env!("OUT_DIR"), "/instruments.rs"));

impl Instrument {
    /// The entry, never listed, of any instrument that the bundled data does not know.
    pub(super) const STRANGER: InstrumentId = InstrumentId(Self::ALL.len() as u16);

    const NAME_BITS: usize = 8 * Symbol::LONGEST_NAME;

    const fn new(name: InlineName, bundled: InstrumentId) -> Self {
        Self { bytes: (name.0 | (bundled.0 as u128) << Self::NAME_BITS).to_le_bytes() }
    }

    const fn bundled(index: u16) -> Self {
        Self::new(InlineName(0), InstrumentId(index))
    }

    /// The exchange's short name, or the ticker.
    pub fn as_str(&self) -> &str {
        match self.inline_name() {
            Some(_) => padded_text(&self.bytes[..Symbol::LONGEST_NAME]),
            None => NAMES.get(self.bundled_id().index()).copied().unwrap_or_default(),
        }
    }

    #[inline]
    pub(super) const fn inline_name(self) -> Option<InlineName> {
        let all = u128::from_le_bytes(self.bytes);
        if all as u64 == 0 { None } else { Some(InlineName(all & ((1 << Self::NAME_BITS) - 1))) }
    }

    #[inline]
    pub(super) const fn bundled_id(self) -> InstrumentId {
        InstrumentId((u128::from_le_bytes(self.bytes) >> Self::NAME_BITS) as u16)
    }

    /// The one value that stands for a name, whether or not the bundled data knows it.
    pub(crate) fn from_name(symbol: Symbol) -> Option<Self> {
        let (bundled, role) = SYMBOLS
            .find(symbol)
            .map_or((Self::STRANGER, Role::Ticker), |it| (it.instrument, it.role));
        match role {
            Role::Ticker => Some(Self::new(InlineName::new(symbol.as_str())?, bundled)),
            _ => Some(Self::bundled(bundled.0)),
        }
    }

    #[cfg(feature = "serde")]
    pub(crate) fn is_from_overlay(self) -> bool {
        self.bundled_id() == Self::STRANGER
    }

    /// `added` makes an instrument of an id past the bundled ones.
    fn parse(
        text: &str,
        symbols: &Symbols,
        added: impl FnOnce(InstrumentId) -> Option<Self>,
    ) -> Result<Self, ParseError> {
        let entry = Symbol::new(text).and_then(|symbol| symbols.find(symbol));
        let instrument = entry.and_then(|entry| match entry.role {
            _ if entry.instrument.index() >= NAMES.len() => added(entry.instrument),
            Role::Ticker => Self::from_name(entry.symbol),
            _ => Some(Self::bundled(entry.instrument.0)),
        });
        instrument.ok_or_else(|| {
            let known = symbols.entries.iter().map(|entry| entry.symbol.as_str());
            ParseError::nearest("symbol", text, known)
        })
    }
}

impl Tables {
    pub(crate) fn parse_instrument(&self, text: &str) -> Result<Instrument, ParseError> {
        Instrument::parse(text, &self.symbols, |id| self.instrument(id))
    }

    pub(crate) fn instrument(&self, id: InstrumentId) -> Option<Instrument> {
        match id.index().checked_sub(NAMES.len()) {
            None => Some(Instrument::bundled(id.0)),
            Some(added) => Instrument::from_name(Symbol::new(padded_text(
                &self.added.names.get(added)?.0.to_le_bytes(),
            ))?),
        }
    }
}

impl FromStr for Instrument {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        Self::parse(text, &SYMBOLS, |_| None)
    }
}

/// By name, so that the order is the same in every release.
impl Ord for Instrument {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl PartialOrd for Instrument {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Instrument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Instrument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Instrument({self})")
    }
}
