use super::Mode;
use crate::text::word::words;

words! {
    /// A market of the exchange. Each has its own hours, calendar and coverage.
    pub enum Market as "market" {
        /// The FX and precious metals market.
        Fx = "fx",
        /// International shares.
        Shares = "shares",
        /// Russian shares. Only the hours of the order book are known.
        RussianShares = "russian-shares",
        /// Futures. Only the hours of the order book are known.
        Futures = "futures",
    }
}

impl Market {
    /// Whether each of its symbols is listed, suspended and ended on dates of its own.
    #[inline]
    pub(crate) const fn has_lives(self) -> bool {
        matches!(self, Self::RussianShares | Self::Futures)
    }

    /// The modes that this market has.
    pub const fn modes(self) -> &'static [Mode] {
        match self {
            Self::Fx => &[
                Mode::Main,
                Mode::NegotiatedDifferentCodes,
                Mode::NegotiatedOneCode,
                Mode::CentralBankAuction,
                Mode::DiscreteAuction,
            ],
            Self::Shares | Self::RussianShares => &[
                Mode::Main,
                Mode::Negotiated,
                Mode::NegotiatedCcp,
                Mode::OddLots,
                Mode::HirMain,
                Mode::HirNegotiated,
                Mode::HirNegotiatedCcp,
            ],
            Self::Futures => &[Mode::Main, Mode::Negotiated],
        }
    }
}

/// One value for each market.
#[derive(Debug, Clone, Copy)]
pub(crate) struct PerMarket<T>(pub(crate) [T; Market::ALL.len()]);

impl<T> PerMarket<T> {
    pub(crate) fn from_fn(mut value: impl FnMut(Market) -> T) -> Self {
        Self(std::array::from_fn(|index| value(Market::ALL[index])))
    }
}

impl<T> std::ops::Index<Market> for PerMarket<T> {
    type Output = T;

    #[inline]
    fn index(&self, market: Market) -> &T {
        &self.0[market as usize]
    }
}
