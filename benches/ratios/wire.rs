//! Symbols and boards, as text.

use std::hint::black_box;

use moex_schedule::{Board, Instrument, Order, Schedule};
use time::Timestamp;

use crate::{
    checks::act_on,
    instants::{COUNT, floor, random, total, years},
    stopwatch::{Contender, Stopwatch, Target, contender},
};

const MESSAGES: usize = 4096;

const FX: &[&str] = &[
    "CNYRUB_TOM",
    "CNY000000TOD",
    "USD000UTSTOM",
    "USD000000TOD",
    "EUR_RUB__TOM",
    "EUR_RUB__TOD",
    "GLDRUB_TOM",
    "KZTRUB_TOM",
];
const FOREIGN_SHARES: &[&str] = &["AAPL-RM", "TSLA-RM", "BA-RM", "MSFT-RM", "T-RM", "AMZN-RM"];
const RUSSIAN_SHARES: &[&str] = &["SBER", "GAZP", "T", "VTBR", "LKOH", "SBERP", "OGKB", "MOEX"];
const FUTURES: &[&str] = &["SiZ1", "RIZ1", "BRX1", "GDZ1", "SRZ1", "EuZ1", "NGV1", "Si-12.21"];
/// Slips of the hand, an instrument that no edition lists, a FIGI and an ISIN.
const UNKNOWN: &[&str] =
    &["CNYRUB_TMO", "USDRUB", "AZNRUB_TOM", "BBG0013HGFT4", "RU0009029540", "SBRE", "GLD_RUB"];

fn mixed(symbols: &[&'static str]) -> Vec<&'static str> {
    let mut rng = fastrand::Rng::with_seed(7);
    (0..MESSAGES).map(|_| *rng.choice(symbols).unwrap()).collect()
}

pub fn symbols(watch: &mut Stopwatch) {
    let parsing = |name, symbols, is_known: bool| {
        let symbols = mixed(symbols);
        assert!(symbols.iter().all(|it| it.parse::<Instrument>().is_ok() == is_known));
        contender(name, MESSAGES, move || {
            total(&symbols, |symbol| black_box(&symbol.parse::<Instrument>()).is_ok().into())
        })
    };
    watch.race([parsing("a known symbol", FX, true), parsing("an unknown symbol", UNKNOWN, false)]);
    watch.compare("an unknown symbol", "a known symbol", Target::AtMost(5.0));
}

type Message = (&'static str, &'static str, Timestamp);

#[inline(always)]
fn order(moex: &Schedule, (symbol, board, at): Message) -> Order<'static> {
    let board: Board = board.parse().unwrap();
    let instrument = moex.instrument_on(symbol, board).unwrap();
    Order::new(instrument, board.modes(instrument)[0], at)
}

/// Orders of 2021, when all four markets traded, that pass.
fn market(name: &'static str, symbols: &[&'static str], board: &'static str) -> Contender<'static> {
    let (moex, mut instants) = (Schedule::moex(), random(years(2021..2022)).into_iter().cycle());
    let message = |symbol| {
        let mut messages = instants.by_ref().take(COUNT).map(|at| (symbol, board, at));
        messages.find(|message| moex.check(order(moex, *message)).is_ok()).unwrap()
    };
    let messages: Vec<_> = mixed(symbols).into_iter().map(message).collect();
    contender(name, MESSAGES, move || {
        let moex = black_box(moex);
        total(&messages, |message| act_on(moex.check(order(moex, message))))
    })
}

pub fn verdicts(watch: &mut Stopwatch) {
    watch.race([
        floor(),
        market("FX", FX, "CETS"),
        market("international shares", FOREIGN_SHARES, "FQBR"),
        market("Russian shares", RUSSIAN_SHARES, "TQBR"),
        market("futures", FUTURES, "RFUD"),
    ]);
    for name in ["FX", "international shares", "Russian shares", "futures"] {
        watch.compare(name, "floor", Target::AtMost(38.0));
    }
}
