//! The words of the enums and the settlement codes. Users store them, so each is pinned.

use std::{
    fmt::{Debug, Display},
    str::FromStr,
};

use moex_schedule::{
    CutOff, Edition, Evidence, Market, Mode, ParseError, Phase, Report, Session, SettlementCode,
    Timing,
};

#[cfg(feature = "serde")]
use super::serde_forms::assert_written_as;

/// Checks every form of each value, and that there is no other value.
macro_rules! assert_words {
    ($type:ident as $what:literal: $($variant:ident = $word:literal,)*) => {
        assert_eq!($type::ALL, [$($type::$variant),*]);
        $(
            assert_eq!($type::$variant.as_str(), $word);
            assert_word($type::$variant, $word);
            #[cfg(feature = "serde")]
            assert_written_as($type::$variant, $word);
        )*
        let message = format!("unknown {} \"?\"; use one of {}", $what, [$($word),*].join(", "));
        assert_eq!("?".parse::<$type>().unwrap_err().to_string(), message);
    };
}

fn assert_word<T: Copy + Debug + Display + PartialEq + FromStr<Err = ParseError>>(
    value: T,
    word: &str,
) {
    assert_eq!(format!("{value}|{value:>40}"), format!("{word}|{word:>40}"));
    let loose = format!(" {} ", word.replace('-', " "));
    for text in [word, &word.to_uppercase().replace('-', "_"), &loose] {
        assert_eq!(text.parse(), Ok(value));
    }
    let error = format!("{word}x").parse::<T>().unwrap_err();
    assert_eq!(error.suggestion(), Some(word));
    assert!(word[..word.len() - 1].parse::<T>().is_err());
}

#[test]
fn modes_keep_their_words() {
    assert_words! { Mode as "mode":
        Main = "main",
        NegotiatedDifferentCodes = "negotiated-different-codes",
        NegotiatedOneCode = "negotiated-one-code",
        CentralBankAuction = "central-bank-auction",
        DiscreteAuction = "discrete-auction",
        Negotiated = "negotiated",
        NegotiatedCcp = "negotiated-ccp",
        OddLots = "odd-lots",
        HirMain = "hir-main",
        HirNegotiated = "hir-negotiated",
        HirNegotiatedCcp = "hir-negotiated-ccp",
    }
}

#[test]
fn phases_keep_their_words() {
    assert_words! { Phase as "phase":
        Trading = "trading",
        OpeningAuction = "opening-auction",
        OpeningAuctionRandomEnd = "opening-auction-random-end",
        ClosingAuction = "closing-auction",
        PriceAdjustmentAuction = "price-adjustment-auction",
        PriceAdjustmentRandomEnd = "price-adjustment-random-end",
        MaintenanceBreak = "maintenance-break",
        Closed = "closed",
        Suspended = "suspended",
        NotListed = "not-listed",
        Clearing = "clearing",
    }
}

#[test]
fn editions_markets_and_grades_keep_their_words() {
    assert_words! { Edition as "edition":
        Fx2019 = "fx-2019",
        Fx2023 = "fx-2023",
        Fx2024 = "fx-2024",
        Fx2025 = "fx-2025",
        Shares2020 = "shares-2020",
    }
    assert_words! { Market as "market":
        Fx = "fx",
        Shares = "shares",
        RussianShares = "russian-shares",
        Futures = "futures",
    }
    assert_words! { Evidence as "evidence grade":
        Printed = "printed",
        Announced = "announced",
        Observed = "observed",
        Inferred = "inferred",
        Projected = "projected",
    }
    assert!(Evidence::ALL.is_sorted());
}

#[test]
fn terms_keep_their_words() {
    assert_words! { CutOff as "cut-off":
        StandingInstruction = "standing-instruction",
        OneTimeInstruction = "one-time-instruction",
        EarlyEnd = "early-end",
    }
    assert_words! { Session as "session":
        Morning = "morning",
        Main = "main",
        Evening = "evening",
        Weekend = "weekend",
    }
    assert_words! { Timing as "timing": From = "from", By = "by", }
    assert_words! { Report as "report":
        TransactionRegister = "transaction-register",
        SponsoredAccessTransactionRegister = "sponsored-access-transaction-register",
        OrderRegister = "order-register",
        AnalyticalTradeRegister = "analytical-trade-register",
        CompressedTrades = "compressed-trades",
        AdditionalFee = "additional-fee",
    }
}

#[test]
fn each_market_has_its_own_modes_and_both_have_main() {
    let words =
        |market: Market| Vec::from_iter(market.modes().iter().map(|it| it.as_str())).join(" ");
    assert_eq!(
        words(Market::Fx),
        "main negotiated-different-codes negotiated-one-code central-bank-auction discrete-auction"
    );
    assert_eq!(
        words(Market::Shares),
        "main negotiated negotiated-ccp odd-lots hir-main hir-negotiated hir-negotiated-ccp"
    );
}

#[test]
fn settlement_codes_are_exactly_those_of_the_document() {
    for letter in 'A'..='Z' {
        for number in 0..40 {
            let name = format!("{letter}{number}");
            let exists = matches!((letter, number), ('T' | 'Z', 0) | ('B', 0..=30) | ('Y', 0..=7));
            for text in [&name, &format!(" {}{number:02} ", letter.to_ascii_lowercase())] {
                let code = text.parse::<SettlementCode>().ok();
                assert_eq!(code.map(SettlementCode::as_str), exists.then_some(&*name), "{text}");
            }
        }
    }
    let code: SettlementCode = "b02".parse().unwrap();
    assert_eq!(format!("{code:3}|{code:?}"), "B2 |SettlementCode(B2)");
}

#[test]
fn malformed_settlement_code_says_what_is_allowed() {
    for text in ["", "B", "0", "TO", "B-1", "B+1", "B002", "B010", "B 1", "B0-B2", "В1"] {
        let error = text.parse::<SettlementCode>().unwrap_err();
        let message =
            format!("unknown settlement code \"{text}\"; use T0, Z0, B0 to B30, Y0 to Y7");
        assert_eq!((error.to_string(), error.suggestion()), (message, None));
    }
}
