//! Moscow Exchange's trading day: hours, auctions, holidays and cut-offs, in constant time.
//!
//! The crate knows the FX and precious metals market and the order books of Russian shares and
//! futures from 2019-10-21 to 2027-12-31, and international shares from 2020-08-24 to 2022-03-23.
//!
//! ```
//! use moex_schedule::{Mode, Phase, Schedule};
//! use time::macros::datetime;
//!
//! let (moex, at) = (Schedule::moex(), datetime!(2026-01-15 09:55 +3));
//! assert_eq!(moex.phase_at("CNYRUB_TOM".parse()?, Mode::Main, at)?, Phase::OpeningAuction);
//! assert_eq!(moex.phase_at("SiH6".parse()?, Mode::Main, at)?, Phase::Trading);
//! assert_eq!(moex.phase_at("SBER".parse()?, Mode::Main, at)?, Phase::Trading);
//! // A share that is not admitted to the morning session is still in its opening auction.
//! assert_eq!(moex.phase_at("ABIO/main".parse()?, Mode::Main, at)?, Phase::OpeningAuction);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! **A bare ticker is taken to be admitted to every session, and many shares are not.** See
//! [`Instrument::russian_share`].
//!
//! Everything starts from a [`Schedule`]:
//!
//! | To | Use |
//! |---|---|
//! | classify an instant, or a column of them | [`Schedule::phase_at`], [`Schedule::span_at`], [`Schedule::phases_at_unix_nanos`] |
//! | check an order before sending it | [`Schedule::check`] |
//! | find opens, closes and open time, or cut and classify bars | [`Schedule::timeline`] |
//! | get a session, a trade date or a value date | [`Schedule::session_at`], [`Schedule::trade_date_at`], [`Schedule::value_date`] |
//! | see a day's intervals, cut-offs, extracts and sources | [`Schedule::day`] |
//! | read symbols and board ids from the wire | [`Schedule::instrument_on`], [`Instrument`], [`Board`] |
//! | learn how far the data goes and is confirmed | [`Schedule::coverage`], [`Schedule::data_version`] |
//! | apply a notice without a release | `Schedule::with_overlay` |
//!
//! Intervals include their start and exclude their end. Dates and times of day are Moscow's, which
//! is UTC+3. An instant is anything that implements [`ToInstant`]. No query allocates, locks,
//! panics or reads the clock, and whatever the data does not say is [`NotCovered`], never
//! "closed".
//!
//! Some hours are inferred and the 2027 calendar is projected: [`Day::explanation`] says what an
//! answer rests on. The crate knows nothing of live halts, and is not affiliated with the exchange.
//!
//! # Features
//!
//! None is on by default.
//!
//! - `serde`: `Serialize` and `Deserialize` for names, by the words they display as, and for
//!   [`Span`].
//! - `chrono`, `jiff`: the instants of those crates implement [`ToInstant`].
//! - `overlay`: `Schedule::with_overlay` and its kin.
//! - `cli`: the `moex-schedule` command.

// Imports point one way: model <- layout <- compile <- tables <- query <- overlay, serde_forms.
#[cfg(feature = "overlay")]
mod compile;
// The compiler alone uses parts of the model.
#[cfg_attr(not(feature = "overlay"), allow(dead_code, unused_imports))]
mod layout;
#[cfg_attr(not(feature = "overlay"), allow(dead_code, unused_imports))]
mod model;
mod tables;

mod query;

#[cfg(feature = "overlay")]
mod overlay;
#[cfg(feature = "serde")]
mod serde_forms;

/// Runs the examples of the README and the manual as tests.
#[cfg(all(doctest, feature = "overlay"))]
mod manual {
    #[doc = include_str!("../README.md")]
    struct Readme;
    #[doc = include_str!("../docs/concepts.md")]
    struct Concepts;
    #[doc = include_str!("../docs/markets.md")]
    struct Markets;
    #[doc = include_str!("../docs/data.md")]
    struct Data;
    #[doc = include_str!("../docs/overlays.md")]
    struct Overlays;
}

/// The `time` crate, whose types the queries take and return. Depend on it yourself for its macros.
pub use time;

pub use model::{
    Amendment, Closure, Coverage, Currency, CutOff, Document, Evidence, Holiday, HomeMarket, Hours,
    Market, Mode, Offer, Period, Phase, Report, Session, SettlementCode, SettlementCodes, Source,
};
#[cfg(feature = "overlay")]
pub use overlay::OverlayError;
pub use query::{
    Arrangements, ColumnError, Cursor, DataVersion, Day, Difference, Event, Explanation, Extract,
    Listing, NotCovered, Order, Rejection, RequestError, Span, Timeline, Timing, ToInstant,
    UnixNanos, UnixSeconds, ValueDate,
};
#[cfg(feature = "overlay")]
pub use tables::OverlayWarning;
pub use tables::{Board, Edition, Instrument, ParseError, Schedule};
