//! Everything that a row of a document says besides its hours.

use super::{
    Clock, InstrumentId, Length, Offer, PerCutOff, Session, SettlementCodes, Table, Window,
};

#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) struct Terms {
    /// The first rule whose cut-off is still ahead of a trade applies to it.
    pub(crate) extracts: Table<ExtractRule>,
    pub(crate) offers: PerCutOff<Offer>,
    pub(crate) early_ends: Table<EarlyEnd>,
    pub(crate) extract_after_notice: Option<Length>,
    pub(crate) sessions: Table<SessionRule>,
    pub(crate) price_rules: Table<PriceRule>,
    pub(crate) discrete_rule: Option<DiscreteRule>,
}

impl Terms {
    pub(crate) const NONE: Self = Self {
        extracts: Table::Borrowed(&[]),
        offers: PerCutOff::all(Offer::NONE),
        early_ends: Table::Borrowed(&[]),
        extract_after_notice: None,
        sessions: Table::Borrowed(&[]),
        price_rules: Table::Borrowed(&[]),
        discrete_rule: None,
    };
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ExtractRule {
    pub(crate) before: Clock,
    pub(crate) due: Due,
    /// No edition prints this time for the row.
    pub(crate) is_inferred: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Due {
    /// From this time on the day of the trade.
    From(Clock),
    /// By this time on the next business day.
    By(Clock),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct EarlyEnd {
    pub(crate) at: Clock,
    pub(crate) extract_from: Clock,
    /// The row offers the early end but prints no extract for it.
    pub(crate) is_inferred: bool,
}

/// Codes that are eligible for a part of a session.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct SessionRule {
    pub(crate) session: Session,
    pub(crate) window: Window,
    pub(crate) codes: SettlementCodes,
    /// B codes may reach this many business days past the trade, and no further.
    pub(crate) within_business_days: Option<u8>,
    /// Its trades belong to the next regular day.
    pub(crate) next_trade_date: bool,
}

/// Two lengths, both counted from an auction's start.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct AuctionLength {
    pub(crate) collects_for: Length,
    pub(crate) ends_after: Length,
}

/// What a price event does if it falls in a window.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct PriceRule {
    pub(crate) events: Window,
    pub(crate) effect: PriceEffect,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum PriceEffect {
    Auction(AuctionLength),
    /// An auction with this random end, whenever it starts.
    AuctionUntil(Window),
    EndsTrading,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct DiscreteRule {
    pub(crate) earliest_start: Clock,
    /// Included, unlike the end of a window.
    pub(crate) latest_start: Clock,
    pub(crate) lasts: Length,
    /// The instrument whose order book stops meanwhile.
    pub(crate) suspends: InstrumentId,
}
