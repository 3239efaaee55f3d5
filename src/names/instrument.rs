use std::{
    cmp::Ordering,
    fmt::{self, Write},
    str::FromStr,
};

use super::{
    Board, Handle, Lexicon, Meaning, Occupant, ParseError, Role, SlotId, Symbol, Variant,
    bundled::{NAMES, SLOTS, SYMBOLS},
};
use crate::{
    model::{Admission, Market, Session},
    text::{ShortText, padded_text},
};

/// Something that the exchange lists: a currency pair with its settlement date, a swap, a metal, a
/// share, a futures contract, or a class of shares or futures.
///
/// Use a constant, or parse a symbol in any letter case:
///
/// | Kind | Examples |
/// |---|---|
/// | FX and metals, by short name or SECID | `CNYRUB_TOM`, `USD000UTSTOM` |
/// | A share or a fund | `SBER`, `LQDT`, `AAPL-RM` |
/// | A future | `SiZ6`, `Si-12.26`, `CNYRUBF` |
/// | A Russian share or a future, with the sessions that you trade | `OGKB/main+evening`, `SiH7/main` |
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
    /// The slot of any instrument that only an overlay declares.
    pub(crate) const STRANGER: SlotId = SlotId(Self::ALL.len() as u16);

    #[inline(always)]
    pub(crate) const fn new(handle: Handle) -> Self {
        Self { bytes: handle.0.to_le_bytes() }
    }

    #[inline(always)]
    pub(super) const fn bundled(index: u16) -> Self {
        Self::new(Handle::unnamed(SlotId(index)))
    }

    /// A Russian share that is admitted to the main session and to these others.
    ///
    /// The exchange admits each share separately to the morning, evening and weekend sessions. A bare
    /// ticker has those that the crate knows it to have had on each date, and these replace them on
    /// all dates. They lift no suspension and no delisting. The ticker need not be one that the crate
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
    /// If the text does not have the form of a ticker, or is known as something else.
    pub fn russian_share(ticker: &str, sessions: &[Session]) -> Result<Self, ParseError> {
        SYMBOLS.stated_share(ticker, Admission::of(sessions))
    }

    /// The same Russian share or future with the main session and these others, in place of any that
    /// it had. The sessions that are left out are `closed`. There is none for any other instrument.
    ///
    /// ```
    /// use moex_schedule::{Instrument, Session};
    ///
    /// let future: Instrument = "SiH7".parse()?;
    /// let on_weekdays = future.with_sessions(&[Session::Morning, Session::Evening]).unwrap();
    /// assert_eq!(on_weekdays, "SiH7/main+morning+evening".parse()?);
    /// assert_eq!(on_weekdays.stated_sessions().count(), 3);
    /// assert_eq!(Instrument::CNYRUB_TOM.with_sessions(&[]), None);
    /// # Ok::<(), moex_schedule::ParseError>(())
    /// ```
    pub fn with_sessions(self, sessions: &[Session]) -> Option<Self> {
        match self.bundled_market() {
            Some(market) if market.has_lives() => {
                self.with_variant(Variant::Stated(Admission::of(sessions)))
            }
            _ => Self::russian_share(self.as_str(), sessions)
                .ok()
                .filter(|_| self.occupant().is_some()),
        }
    }

    /// The sessions that were stated for it, in the order of the day. There are none if none were.
    pub fn stated_sessions(self) -> impl Iterator<Item = Session> + Clone {
        let stated = match self.occupant().map(|occupant| occupant.variant) {
            Some(Variant::Stated(sessions)) => sessions,
            _ => Admission::NONE,
        };
        Session::ALL.iter().copied().filter(move |session| stated.contains(*session))
    }

    /// The exchange's short name, the ticker or the contract's code, with no sessions or board.
    pub fn as_str(&self) -> &str {
        if self.handle().is_named() {
            padded_text(&self.bytes[..Symbol::LONGEST_NAME])
        } else {
            self.occupant().and_then(|it| NAMES.get(it.class.index())).copied().unwrap_or_default()
        }
    }

    #[inline(always)]
    pub(crate) const fn handle(self) -> Handle {
        Handle(u128::from_le_bytes(self.bytes))
    }

    /// That of its handle. The name is not read, so a query that needs only this stays short.
    #[inline(always)]
    pub(crate) const fn slot(self) -> SlotId {
        let [.., low, high] = self.bytes;
        SlotId(u16::from_le_bytes([low, high]))
    }

    #[inline(always)]
    pub(crate) const fn is_constant(self) -> bool {
        !self.handle().is_named() && self.slot().0 < Self::STRANGER.0
    }

    /// There is none for an instrument that only an overlay declares.
    #[inline]
    pub(crate) fn occupant(self) -> Option<Occupant> {
        SLOTS.occupant(self.slot())
    }

    /// Its market in the bundled data.
    #[inline]
    pub(crate) fn bundled_market(self) -> Option<Market> {
        SYMBOLS.markets.get(self.occupant()?.class.index()).copied()
    }

    #[inline]
    pub(crate) fn with_variant(self, variant: Variant) -> Option<Self> {
        let slot = SLOTS.with_variant(self.slot(), variant)?;
        Some(Self::new(self.handle().with_slot(slot)))
    }

    /// The name that it carries, in upper case.
    #[inline]
    pub(crate) fn symbol(self) -> Option<Symbol> {
        self.handle().is_named().then(|| self.handle().name().symbol())
    }

    /// Whether both are one instrument, however they are spelt and whatever sessions they state.
    #[inline]
    pub(crate) fn is_same_as(self, other: Self) -> bool {
        self == other || (!self.is_constant() && self.is_respelt(other))
    }

    fn is_respelt(self, other: Self) -> bool {
        let (Some(own), Some(others)) = (self.symbol(), other.symbol()) else {
            return self.with_variant(Variant::Plain) == other.with_variant(Variant::Plain)
                && self.symbol() == other.symbol();
        };
        let is_future = |it: Self| it.bundled_market().map(|market| market == Market::Futures);
        let identity = |name| SYMBOLS.identify(name, Some(Market::Futures)).map(|it| it.identity);
        match (is_future(self), is_future(other)) {
            (Some(true), Some(false)) | (Some(false), Some(true)) => false,
            (Some(false), _) | (_, Some(false)) => own == others,
            _ => identity(own) == identity(others),
        }
    }

    /// What the bundled data makes of the name that it carries.
    fn bundled_meaning(self) -> Option<Meaning> {
        Some(SYMBOLS.find(self.symbol()?)?.0)
    }

    /// Whether only an overlay gives its name this meaning.
    pub(crate) fn is_from_overlay(self) -> bool {
        let slot = self.slot();
        let is_displaced = |meaning: Meaning| meaning.slot == slot && meaning.role != Role::Ticker;
        slot == Self::STRANGER || self.bundled_meaning().is_some_and(is_displaced)
    }

    /// The instrument that an overlay gets by declaring a name, even if a release has since taken it.
    #[cfg(feature = "serde")]
    pub(crate) fn declared(symbol: Symbol) -> Option<Self> {
        match NAMES.iter().position(|name| *name == symbol.as_str()) {
            Some(index) => Some(Self::bundled(index as u16)),
            None => SYMBOLS.declared(symbol, Self::STRANGER).map(Self::new),
        }
    }

    /// The board without which its name would be unknown, or would mean something else.
    fn needed_board(self) -> Option<Board> {
        let Occupant { class, variant, .. } = self.occupant()?;
        let is_plain = || match self.bundled_meaning() {
            Some(meaning) => SLOTS.with_variant(meaning.slot, variant) == Some(self.slot()),
            None => !self.handle().is_named(),
        };
        match variant {
            Variant::Continued => Board::open_to_market_of(SLOTS.continuation(class)?),
            // Sessions alone make a share of any ticker.
            Variant::Stated(_) if self.bundled_market() != Some(Market::Futures) => None,
            _ => Board::open_to_market_of(class).filter(|_| !is_plain()),
        }
    }
}

impl FromStr for Instrument {
    type Err = ParseError;

    #[inline]
    fn from_str(text: &str) -> Result<Self, ParseError> {
        SYMBOLS.instrument(text)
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
        let (board, variant) = (self.needed_board(), self.occupant().map(|it| it.variant));
        text.write_str(name)?;
        if let Some(board) = board {
            write!(text, "@{board}")?;
        }
        if let Some(Variant::Stated(sessions)) = variant {
            write!(text, "/{sessions}")?;
        }
        f.pad(text.as_str())
    }
}

impl fmt::Debug for Instrument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Instrument({self})")
    }
}
