use std::fmt;

/// Defines a short upper-case code that is stored inline.
macro_rules! code {
    ($(#[$meta:meta])* $name:ident, $lengths:expr) => {
        $(#[$meta])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub(crate) [u8; 4]);

        impl $name {
            /// The code in upper case.
            pub fn as_str(&self) -> &str {
                crate::text::padded_text(&self.0)
            }

            pub(crate) fn new(text: &str) -> Option<Self> {
                let letters = text.bytes().all(|byte| byte.is_ascii_alphabetic());
                let valid = letters && $lengths.contains(&text.len());
                let bytes: [u8; 4] = crate::text::padded(text).filter(|_| valid)?;
                Some(Self(bytes.map(|byte| byte.to_ascii_uppercase())))
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.as_str())
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({self})", stringify!($name))
            }
        }
    };
}

code! {
    /// A currency or metal, by the exchange's three-letter code: `CNY`, `GLD`.
    Currency, 3..=3
}

code! {
    /// The market on which a foreign share is first listed, by a code of two to four letters: `US`.
    HomeMarket, 2..=4
}

/// The kind of holiday that shuts an instrument for a day.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Holiday {
    /// The exchange has shut the whole market, for a public holiday or any other reason.
    Exchange,
    /// The FX market is open, but not for instruments that settle on the day.
    NoSameDaySettlement,
    /// One of a same-day instrument's currencies does not settle.
    Settlement(Currency),
    /// The share market is open only for companies originated abroad.
    ForeignSharesOnly,
    /// A foreign share's home market is shut, and with it the share's order books in Moscow.
    HomeMarket(HomeMarket),
}

impl fmt::Display for Holiday {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exchange => f.write_str("exchange holiday"),
            Self::NoSameDaySettlement => f.write_str("no same-day settlement"),
            Self::Settlement(currency) => write!(f, "{currency} settlement holiday"),
            Self::ForeignSharesOnly => f.write_str("open for foreign shares only"),
            Self::HomeMarket(market) => write!(f, "{market} home-market holiday"),
        }
    }
}

/// Why the calendar shuts a day.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Closure {
    /// An ordinary Saturday or Sunday.
    Weekend,
    /// A calendar entry, or the weekend of a foreign share's home market when Moscow is open.
    Holiday(Holiday),
}

impl fmt::Display for Closure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Weekend => f.write_str("weekend"),
            Self::Holiday(holiday) => holiday.fmt(f),
        }
    }
}
