//! The pre-check: what passes, each reason to reject, and which reason comes first.

use moex_schedule::{
    Arrangements, CutOff, Event, Holiday, Instrument, Mode, Order, Phase, Rejection, RequestError,
    Schedule,
};
use time::macros::time;

use crate::moscow::at;

fn order(symbol: &str, mode: Mode, time: &str) -> Order<'static> {
    Order::new(symbol.parse().unwrap(), mode, at(time))
}

fn check(order: Order) -> Result<Phase, Rejection> {
    Schedule::moex().check(order)
}

#[test]
fn phase_says_whether_orders_are_accepted_and_trades_can_print() {
    for &phase in Phase::ALL {
        let expected = match phase {
            Phase::Trading
            | Phase::OpeningAuctionRandomEnd
            | Phase::ClosingAuction
            | Phase::PriceAdjustmentRandomEnd => (true, true),
            Phase::OpeningAuction | Phase::PriceAdjustmentAuction => (true, false),
            _ => (false, false),
        };
        assert_eq!((phase.accepts_orders(), phase.trades_can_print()), expected, "{phase}");
    }
}

#[test]
fn order_passes_in_trading_and_throughout_an_auction() {
    let events = [Event::price_adjustment(Instrument::CNYRUB_TOM, at("2026-01-15 12:00"))];
    for (time, phase) in [
        ("09:50", Phase::OpeningAuction),
        ("09:59:59", Phase::OpeningAuctionRandomEnd),
        ("10:00", Phase::Trading),
        ("12:00", Phase::PriceAdjustmentAuction),
        ("12:10:29", Phase::PriceAdjustmentRandomEnd),
    ] {
        let order = order("CNYRUB_TOM", Mode::Main, &format!("2026-01-15 {time}"));
        assert_eq!(check(order.with_events(&events)), Ok(phase));
    }
    assert_eq!(check(order("YNDX", Mode::Main, "2021-06-08 18:45")), Ok(Phase::ClosingAuction));
}

#[test]
fn each_state_of_the_market_has_its_own_reason_and_message() {
    let closed = "closed: outside the trading hours of this instrument and mode";
    let not_listed =
        "not listed: the exchange does not offer this instrument in this mode on this date";
    let suspended = "suspended: the exchange has stopped trading in this instrument";
    let paused = "break: trading is paused for maintenance or clearing";
    for (symbol, mode, time, reason, message) in [
        ("CNYRUB_TOM", Mode::Main, "2026-01-15 19:00", Rejection::Closed, closed),
        ("CNYRUB_TOM", Mode::Main, "2026-01-17 12:00", Rejection::Closed, closed),
        ("OGKB/main", Mode::Main, "2026-01-15 20:00", Rejection::Closed, closed),
        // A holiday with a weekend session, after that session.
        ("SBER", Mode::Main, "2026-05-01 20:00", Rejection::Closed, closed),
        ("SiH6", Mode::Main, "2026-01-15 14:02", Rejection::Break, paused),
        ("CNYRUB_TOM", Mode::Main, "2022-02-24 08:30", Rejection::Suspended, suspended),
        ("CNYRUB_TOD", Mode::Main, "2023-03-01 12:20", Rejection::Closed, closed),
        ("CNYRUB_TOD", Mode::NegotiatedOneCode, "2026-01-15 19:00", Rejection::Break, paused),
        ("USDRUB_TOM", Mode::Main, "2025-01-15 12:00", Rejection::Suspended, suspended),
        ("USDRUB_TOM", Mode::Main, "2025-01-01 12:00", Rejection::Suspended, suspended),
        ("HKDRUB_TOM", Mode::Main, "2026-01-01 12:00", Rejection::NotListed, not_listed),
        ("CNYRUB_TOM", Mode::OddLots, "2026-01-15 12:00", Rejection::NotListed, not_listed),
    ] {
        assert_eq!(check(order(symbol, mode, time)), Err(reason), "{symbol} {time}");
        assert_eq!(reason.to_string(), message);
    }
}

#[test]
fn holiday_is_rejected_all_day_with_its_kind() {
    let holiday = |symbol, day: &str, kind| {
        let [night, noon] = ["03:00", "10:30"]
            .map(|time| check(order(symbol, Mode::Main, &format!("{day} {time}"))).unwrap_err());
        assert_eq!(night, noon);
        let message = format!("holiday: no trading in this instrument and mode today ({kind})");
        assert_eq!(noon.to_string(), message);
        let Rejection::Holiday(holiday) = noon else { panic!("{noon}") };
        holiday
    };
    assert_eq!(holiday("CNYRUB_TOM", "2021-03-08", "exchange holiday"), Holiday::Exchange);
    assert_eq!(holiday("YNDX", "2022-03-01", "exchange holiday"), Holiday::Exchange);
    assert_eq!(
        holiday("GLD_TODTOM", "2021-02-20", "no same-day settlement"),
        Holiday::NoSameDaySettlement
    );
    assert_eq!(
        holiday("YNDX", "2022-02-23", "open for foreign shares only"),
        Holiday::ForeignSharesOnly
    );
    for (day, code) in [("2021-02-12", "CNY"), ("2021-11-25", "USD")] {
        let kind = format!("{code} settlement holiday").leak();
        let found = holiday("USDCNY_TOD", day, kind);
        assert!(matches!(found, Holiday::Settlement(currency) if currency.as_str() == code));
    }
    let found = holiday("AAPL-RM", "2021-11-25", "US home-market holiday");
    assert!(matches!(found, Holiday::HomeMarket(market) if market.as_str() == "US"));
    assert_eq!(format!("{found:?}"), "HomeMarket(HomeMarket(US))");
}

#[test]
fn exchange_holiday_is_named_before_any_other_of_the_same_day() {
    for symbol in ["USDRUB_TOD", "AAPL-RM", "YNDX"] {
        let rejection = check(order(symbol, Mode::Main, "2021-01-01 12:00"));
        assert_eq!(rejection, Err(Rejection::Holiday(Holiday::Exchange)), "{symbol}");
    }
}

#[test]
fn first_reason_in_the_list_is_given() {
    let code = "B1".parse().unwrap();
    let member = Arrangements::new().with(CutOff::StandingInstruction, time!(11:00));
    let impossible = member.with(CutOff::EarlyEnd, time!(17:00));
    let reason = |symbol, time, member| {
        let order = order(symbol, Mode::Main, time).with_code(code).with_arrangements(member);
        check(order).unwrap_err()
    };
    let far = reason("CNYRUB_TOD", "2099-01-15 12:00", impossible);
    assert!(matches!(far, Rejection::NotCovered(why) if why.to_string() == far.to_string()));
    assert!(matches!(reason("HKDRUB_TOD", "2026-01-09 12:00", impossible), Rejection::Invalid(_)));
    assert_eq!(reason("HKDRUB_TOD", "2026-01-09 12:00", member), Rejection::NotListed);
    assert_eq!(reason("HKDRUB_TOD", "2025-01-08 12:00", member), Rejection::Suspended);
    assert!(matches!(reason("CNYRUB_TOD", "2026-01-09 12:00", member), Rejection::Holiday(_)));
    assert_eq!(reason("CNYRUB_TOD", "2026-01-15 20:00", member), Rejection::Closed);
    assert!(matches!(
        ["2026-01-15 11:00", "2026-01-15 10:59"].map(|time| reason("CNYRUB_TOD", time, member)),
        [Rejection::CutOffPassed { .. }, Rejection::CodeNotEligible { .. }]
    ));
}

#[test]
fn impossible_request_fails_an_order_that_would_pass() {
    let order = order("CNYRUB_TOM", Mode::Main, "2026-01-15 12:00");
    let member = Arrangements::new().with(CutOff::EarlyEnd, time!(17:00));
    assert_eq!(
        check(order.with_arrangements(member)).unwrap_err().to_string(),
        "invalid request: no row offers early-end at 17:00; on offer that day: 18:00, 19:00"
    );
    let flood = [Event::price_adjustment(Instrument::CNYRUB_TOM, at("2026-01-15 11:00")); 1025];
    assert_eq!(check(order.with_events(&flood[1..])), Ok(Phase::Trading));
    assert_eq!(
        check(order.with_events(&flood)),
        Err(Rejection::Invalid(RequestError::TooManyEvents))
    );
}

#[test]
fn request_that_is_not_covered_converts_to_that_rejection() {
    let far = Schedule::moex().phase_at(Instrument::CNYRUB_TOM, Mode::Main, at("2099-01-15 12:00"));
    let reason = far.unwrap_err();
    assert_eq!(Rejection::from(RequestError::from(reason)), Rejection::NotCovered(reason));
}
