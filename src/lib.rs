//! Moscow Exchange's trading day: hours, auctions, holidays and cut-offs, in constant time.
//!
//! The crate knows the FX and precious metals market and the order books of Russian shares, funds
//! and futures from 2019-10-21 to 2027-12-31, with each symbol's own listing, suspensions, sessions
//! and expiry. [`Market::Shares`] is only the international shares, such as `AAPL-RM`, from
//! 2020-08-24 to 2022-03-23.
//!
//! ```
//! use moex_schedule::{Mode, Phase, Schedule};
//! use time::macros::datetime;
//!
//! let (moex, at) = (Schedule::moex(), datetime!(2026-01-15 09:55 +3));
//! assert_eq!(moex.phase_at("CNYRUB_TOM".parse()?, Mode::Main, at)?, Phase::OpeningAuction);
//! assert_eq!(moex.phase_at("SBER".parse()?, Mode::Main, at)?, Phase::Trading);
//! assert_eq!(moex.phase_at("SiH6".parse()?, Mode::Main, at)?, Phase::Trading);
//! // The December contract has expired.
//! assert_eq!(moex.phase_at("SiZ5".parse()?, Mode::Main, at)?, Phase::NotListed);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Everything starts from a [`Schedule`]:
//!
//! | To | Use |
//! |---|---|
//! | classify an instant, or a column of them | [`Schedule::phase_at`], [`Schedule::phases_at_unix_nanos`] |
//! | check an order, and sleep until the next change | [`Schedule::check`], [`Schedule::span_at`] |
//! | warn before the data ends | [`Timeline::known_until`] |
//! | find opens, closes and open time, or cut and classify bars | [`Schedule::timeline`] |
//! | get a session and its bounds | [`Schedule::session_at`], [`Day::sessions`] |
//! | get a trade date or a value date, or count trade dates | [`Schedule::trade_date_at`], [`Schedule::value_date`], [`Timeline::add_trade_dates`] |
//! | list the shares of a date, or find when a contract ends | [`Listing::symbols`], [`Timeline::last_trade`] |
//! | see a day's intervals, cut-offs, extracts and sources | [`Schedule::day`] |
//! | read symbols and board ids from the wire | [`Schedule::instrument_on`], [`Instrument`], [`Board`] |
//! | record which data gave a result | [`Schedule::coverage`], [`Schedule::data_version`] |
//! | apply a notice or an imported list without a release | `Schedule::with_overlay` |
//!
//! Intervals include their start and exclude their end. Dates and times of day are Moscow's, which
//! is UTC+3. An instant is anything that implements [`ToInstant`]. No query allocates, locks,
//! panics or reads the clock.
//!
//! # Limits
//!
//! - Bonds, options, spreads and the other modes of Russian shares and futures are not covered.
//! - Hours that are not known give [`NotCovered`], never "closed". For Russian shares and futures
//!   that includes the 106 days of 2027 that may have a weekend session. An overlay can supply them,
//!   or you can state sessions with no weekend, as in `SBER/main+morning+evening`. From 2022-03-02
//!   to 2022-03-29, the only futures with known hours are those on currencies.
//! - The records of listings end on 2026-08-21, and a contract's first day is not known, so a symbol
//!   that does not trade can be called trading. `moex-schedule import` brings them up to date.
//! - Some hours are inferred and the 2027 calendar is projected: [`Day::explanation`] says what an
//!   answer rests on.
//! - The crate knows nothing of live halts, and is not affiliated with the exchange.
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

// Imports point one way, in the order that `docs/architecture.md` gives.
#[cfg(feature = "overlay")]
mod compile;
// The compiler alone uses parts of the model.
#[cfg_attr(not(feature = "overlay"), allow(dead_code, unused_imports))]
mod layout;
#[cfg_attr(not(feature = "overlay"), allow(dead_code, unused_imports))]
mod model;
mod names;
mod tables;
#[cfg_attr(not(feature = "overlay"), allow(dead_code, unused_imports))]
mod text;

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
pub use names::{Board, Instrument, ParseError};
#[cfg(feature = "overlay")]
pub use overlay::OverlayError;
pub use query::{
    Arrangements, ColumnError, Cursor, DataVersion, Day, DaySession, Difference, Event,
    Explanation, Extract, Fact, LastTrade, Listing, NotCovered, Order, Rejection, RequestError,
    Span, Timeline, Timing, ToInstant, UnixNanos, UnixSeconds, ValueDate,
};
#[cfg(feature = "overlay")]
pub use tables::OverlayWarning;
pub use tables::{Edition, Schedule};
