use crate::text::word::words;

words! {
    /// A way of trading an instrument. Each has its own hours.
    ///
    /// Every market has [`Main`](Self::Main). An instrument is `not-listed` in a mode that its market
    /// does not have. To get a mode from a board id, see [`Board`](crate::Board).
    pub enum Mode as "mode" {
        /// The order book, which the exchange calls the Main Board.
        Main = "main",
        /// FX: negotiated trades between different clearing accounts.
        NegotiatedDifferentCodes = "negotiated-different-codes",
        /// FX: negotiated trades within one clearing account.
        NegotiatedOneCode = "negotiated-one-code",
        /// FX: the auction with the Bank of Russia.
        CentralBankAuction = "central-bank-auction",
        /// FX: the hours within which a discrete auction can be held.
        DiscreteAuction = "discrete-auction",
        /// Shares and futures: negotiated trades.
        Negotiated = "negotiated",
        /// Shares: negotiated trades with the central counterparty.
        NegotiatedCcp = "negotiated-ccp",
        /// Shares: odd lots.
        OddLots = "odd-lots",
        /// Shares: the order book of the high investment risk (HIR) sector.
        HirMain = "hir-main",
        /// Shares: negotiated trades in the HIR sector.
        HirNegotiated = "hir-negotiated",
        /// Shares: negotiated trades with the central counterparty in the HIR sector.
        HirNegotiatedCcp = "hir-negotiated-ccp",
    }
}
