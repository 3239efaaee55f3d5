use super::Clock;
use crate::text::word::words;

words! {
    /// A report that an edition's footnotes promise for the next business day.
    pub enum Report as "report" {
        /// The extract from the transaction register.
        TransactionRegister = "transaction-register",
        /// The extract from the register of transactions by sponsored access ids.
        SponsoredAccessTransactionRegister = "sponsored-access-transaction-register",
        /// The extract from the order register.
        OrderRegister = "order-register",
        /// The extract from the trade register for analytical records.
        AnalyticalTradeRegister = "analytical-trade-register",
        /// The analytical report with compressed trades.
        CompressedTrades = "compressed-trades",
        /// The extract that shows the additional fee.
        AdditionalFee = "additional-fee",
    }
}

impl Report {
    /// Whether a member has to ask for it. The fee extract goes unasked to those who owe the fee.
    pub const fn is_on_request(self) -> bool {
        !matches!(self, Self::AdditionalFee)
    }
}

/// A report and the time on the next business day by which it comes.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ReportRule {
    pub(crate) report: Report,
    pub(crate) by: Clock,
}
