//! Plain types. The build script compiles this module too, so it imports only `text`.

pub(crate) mod id;

mod calendar;
mod clock;
mod coverage;
mod cut_off;
mod holiday;
mod hours;
mod market;
mod mode;
mod moment;
mod phase;
mod provenance;
mod report;
mod session;
mod settlement_code;
mod short_date;
mod terms;

pub(crate) use calendar::{Calendar, CalendarEntry, CalendarKind, Stretch, dates_from, is_weekend};
pub(crate) use clock::{Clock, Length, MOSCOW, NANOS_PER_SECOND, SECONDS_PER_DAY, Window};
pub use coverage::Coverage;
pub use cut_off::{CutOff, Offer};
pub(crate) use cut_off::{PerCutOff, Slot, Step};
pub use holiday::{Closure, Currency, Holiday, HomeMarket};
pub(crate) use hours::Edge;
pub use hours::{Hours, Period};
pub(crate) use id::{InstrumentId, SourceId};
pub use market::Market;
pub(crate) use market::PerMarket;
pub use mode::Mode;
pub(crate) use moment::Moment;
pub use phase::Phase;
pub use provenance::{Amendment, Document, Evidence, Source};
pub use report::Report;
pub(crate) use report::ReportRule;
pub(crate) use session::Admission;
pub use session::Session;
pub use settlement_code::{SettlementCode, SettlementCodes};
pub(crate) use short_date::{ShortDate, YearMonth};
pub(crate) use terms::{
    AuctionLength, DiscreteRule, Due, EarlyEnd, ExtractRule, PriceEffect, PriceRule, SessionRule,
    Terms,
};

/// A list that is a `static` in a bundled schedule and owned in one made from an overlay.
pub(crate) type Table<T> = std::borrow::Cow<'static, [T]>;

/// Text that is a `static` in a bundled schedule and owned in one made from an overlay.
pub(crate) type Text = std::borrow::Cow<'static, str>;
