use std::{
    cmp::Ordering,
    fmt::{self, Write},
    str::FromStr,
};

use super::{
    Board, ParseError, Schedule,
    bundled::{NAMES, VARIANTS},
};
use crate::{
    layout::{Handle, Lexicon, Meaning, Role, Tables, Variant, VariantKind},
    model::{Admission, InstrumentId, Session, ShortText, Symbol, padded_text},
};

/// Something that the exchange lists: a currency pair with its settlement date, a swap, a metal, a
/// share, a futures contract, or a class of shares or futures.
///
/// Use a constant, or parse a symbol in any letter case:
///
/// | Kind | Examples |
/// |---|---|
/// | FX and metals, by short name or SECID | `CNYRUB_TOM`, `USD000UTSTOM` |
/// | A share, taken to be admitted to every session | `SBER`, `AAPL-RM` |
/// | A Russian share with its sessions; see [`russian_share`](Self::russian_share) | `OGKB/main+evening` |
/// | A future | `SiZ6`, `Si-12.26`, `CNYRUBF` |
/// | Any of them beside a board or the exchange's name | `SBER@TQBR`, `SPBFUT.SiZ6`, `MOEX:SBER` |
///
/// Parsing takes constant time and does not allocate. What an instrument displays as parses back to
/// it. For a symbol and a board in separate fields use
/// [`Schedule::instrument_on`](crate::Schedule::instrument_on), and for an instrument that an overlay
/// adds use [`Schedule::instrument`](crate::Schedule::instrument).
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
    /// A [`Handle`]. Queries read the bytes as one integer, which keeps them in registers.
    bytes: [u8; 16],
}

include!(concat!(env!("OUT_DIR"), "/instruments.rs"));

impl Instrument {
    /// The entry, never listed, of any instrument that the bundled data does not know.
    pub(super) const STRANGER: InstrumentId = InstrumentId(Self::ALL.len() as u16);

    #[inline(always)]
    pub(super) const fn new(handle: Handle) -> Self {
        Self { bytes: handle.0.to_le_bytes() }
    }

    #[inline(always)]
    pub(super) const fn bundled(index: u16) -> Self {
        Self::new(Handle::unnamed(InstrumentId(index)))
    }

    /// A Russian share that is admitted to the main session and to these others.
    ///
    /// The exchange admits each share separately to the morning, evening and weekend sessions, and
    /// many shares to none of them. The crate has no such lists, so a bare ticker gets the whole
    /// market's day. The flags `MORNINGSESSION`, `EVENINGSESSION` and `WEEKENDSESSION` in ISS's
    /// description of a security say what to pass here. The ticker need not be one that the crate
    /// lists.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Mode, Phase, Schedule, Session};
    /// use time::macros::datetime;
    ///
    /// let share = Instrument::russian_share("OGKB", &[Session::Evening])?;
    /// assert_eq!(share, "OGKB/main+evening".parse()?);
    /// let phase = |share| Schedule::moex().phase_at(share, Mode::Main, datetime!(2026-01-15 08:00 +3));
    /// assert_eq!(phase(share), Ok(Phase::Closed));
    /// assert_eq!(phase("OGKB".parse()?), Ok(Phase::Trading));
    /// # Ok::<(), moex_schedule::ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text does not have the form of a ticker.
    pub fn russian_share(ticker: &str, sessions: &[Session]) -> Result<Self, ParseError> {
        let main = Admission::NONE.with(Session::Main);
        Schedule::moex().admitted(ticker, sessions.iter().copied().fold(main, Admission::with))
    }

    /// The exchange's short name, the ticker or the contract's code, with no sessions or board.
    pub fn as_str(&self) -> &str {
        match self.handle().is_named() {
            true => padded_text(&self.bytes[..Symbol::LONGEST_NAME]),
            false => NAMES.get(self.class().index()).copied().unwrap_or_default(),
        }
    }

    #[inline(always)]
    pub(super) const fn handle(self) -> Handle {
        Handle(u128::from_le_bytes(self.bytes))
    }

    #[inline]
    fn variant(self) -> Option<&'static Variant> {
        VARIANTS.get(self.handle().slot().index().checked_sub(Self::STRANGER.index() + 1)?)
    }

    /// The instrument with a constant that this is, or is a ticker or a variant of.
    #[inline]
    pub(super) fn class(self) -> InstrumentId {
        self.variant().map_or(self.handle().slot(), |variant| variant.class)
    }

    /// The same name as the first bundled variant that is wanted.
    #[inline]
    pub(super) fn with_variant(self, is_wanted: impl Fn(&Variant) -> bool) -> Option<Self> {
        let slot = Self::STRANGER.index() + 1 + VARIANTS.iter().position(is_wanted)?;
        Some(Self::new(self.handle().with_slot(InstrumentId(slot as u16))))
    }

    /// What the bundled data makes of the name that it carries.
    fn bundled_meaning(self) -> Option<Meaning> {
        let symbol = Symbol::key(self.as_str().as_bytes()).filter(|_| self.handle().is_named())?;
        Some(Schedule::moex().tables.symbols.find(symbol)?.0)
    }

    /// Whether only an overlay gives its name this meaning.
    pub(crate) fn is_from_overlay(self) -> bool {
        let slot = self.handle().slot();
        let is_displaced = |it: Meaning| it.instrument == slot && it.role != Role::Ticker;
        slot == Self::STRANGER || self.bundled_meaning().is_some_and(is_displaced)
    }

    /// The instrument that an overlay gets by declaring a name, even if a release has since taken it.
    #[cfg(feature = "serde")]
    pub(crate) fn declared(symbol: Symbol) -> Option<Self> {
        match NAMES.iter().position(|name| *name == symbol.as_str()) {
            Some(index) => Some(Self::bundled(index as u16)),
            None => Handle::of_name(symbol, &Schedule::moex().tables.symbols, Self::STRANGER)
                .map(Self::new),
        }
    }

    /// The board without which its name would be unknown, or would mean something else.
    fn needed_board(self) -> Option<Board> {
        let slot = self.handle().slot();
        let class = match self.variant().map(|variant| variant.kind) {
            Some(VariantKind::ContinuedAs(class)) => class,
            _ if !self.handle().is_named() || slot == Self::STRANGER => return None,
            _ if self.bundled_meaning().is_some_and(|it| it.instrument == slot) => return None,
            _ => slot,
        };
        Board::open_to_market_of(class)
    }
}

impl Tables {
    /// By the id that the compiler gave it.
    #[inline]
    pub(crate) fn instrument(&self, id: InstrumentId) -> Option<Instrument> {
        match id.index().checked_sub(NAMES.len()) {
            None => Some(Instrument::bundled(id.0)),
            Some(added) => self.added.get(added).copied().map(Instrument::new),
        }
    }
}

impl FromStr for Instrument {
    type Err = ParseError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        Schedule::moex().instrument(text)
    }
}

/// By name, so that the order is the same in every release.
impl Ord for Instrument {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str()).then_with(|| self.handle().cmp(&other.handle()))
    }
}

impl PartialOrd for Instrument {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// As it is parsed: with its sessions if they were stated, and its board if the name needs one.
impl fmt::Display for Instrument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, mut text) = (self.as_str(), ShortText::default());
        match (self.variant().map(|variant| variant.kind), self.needed_board()) {
            (Some(VariantKind::Admitted(sessions)), _) => write!(text, "{name}/{sessions}")?,
            (_, Some(board)) => write!(text, "{name}@{board}")?,
            (_, None) => return f.pad(name),
        }
        f.pad(text.as_str())
    }
}

impl fmt::Debug for Instrument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Instrument({self})")
    }
}
