use crate::text::word::words;

words! {
    /// What an instrument is doing in one mode at one instant.
    ///
    /// Three values mean "no trading", in this order of precedence: [`NotListed`](Self::NotListed),
    /// [`Suspended`](Self::Suspended), [`Closed`](Self::Closed). An instant that the data does not
    /// cover has no phase at all: the query returns an error.
    ///
    /// ```
    /// use moex_schedule::Phase;
    ///
    /// let phase: Phase = "opening-auction".parse()?;
    /// assert!(phase.accepts_orders() && !phase.trades_can_print());
    /// # Ok::<(), moex_schedule::ParseError>(())
    /// ```
    pub enum Phase as "phase" {
        /// Continuous trading, or the hours of a negotiated or auction mode.
        Trading = "trading",
        /// An opening auction collects orders.
        OpeningAuction = "opening-auction",
        /// An opening auction ends at a random moment in this period.
        OpeningAuctionRandomEnd = "opening-auction-random-end",
        /// The closing auction of Russian shares and shares of Russian origin, from collection to its last trades.
        ClosingAuction = "closing-auction",
        /// A price adjustment auction collects orders. Only a reported event leads here.
        PriceAdjustmentAuction = "price-adjustment-auction",
        /// A price adjustment auction ends at a random moment in this period.
        PriceAdjustmentRandomEnd = "price-adjustment-random-end",
        /// A gap that the schedule names as a maintenance break. Some last one second.
        MaintenanceBreak = "maintenance-break",
        /// Night, a weekend, a holiday, or a gap that the schedule does not name.
        Closed = "closed",
        /// Listed, but stopped by the exchange: for whole days, weekends included, or for the length of
        /// a halt or a reported discrete auction.
        Suspended = "suspended",
        /// The schedule has no such instrument in this mode on this date.
        NotListed = "not-listed",
        /// The futures market has paused for a clearing session.
        Clearing = "clearing",
    }
}

impl Phase {
    /// Whether an order may be sent.
    ///
    /// This is true in an auction's random end, although the exchange may already have stopped
    /// collecting orders there: nobody knows the moment in advance.
    #[inline]
    pub const fn accepts_orders(self) -> bool {
        self.trades_can_print()
            || matches!(self, Self::OpeningAuction | Self::PriceAdjustmentAuction)
    }

    /// Whether a trade can be concluded. An auction's trades print when it ends.
    #[inline]
    pub const fn trades_can_print(self) -> bool {
        matches!(
            self,
            Self::Trading
                | Self::OpeningAuctionRandomEnd
                | Self::ClosingAuction
                | Self::PriceAdjustmentRandomEnd
        )
    }

    /// The inverse of `phase as u8`. It compiles to one comparison.
    #[inline]
    pub(crate) const fn from_byte(byte: u8) -> Option<Self> {
        Some(match byte {
            0 => Self::Trading,
            1 => Self::OpeningAuction,
            2 => Self::OpeningAuctionRandomEnd,
            3 => Self::ClosingAuction,
            4 => Self::PriceAdjustmentAuction,
            5 => Self::PriceAdjustmentRandomEnd,
            6 => Self::MaintenanceBreak,
            7 => Self::Closed,
            8 => Self::Suspended,
            9 => Self::NotListed,
            10 => Self::Clearing,
            _ => return None,
        })
    }
}
