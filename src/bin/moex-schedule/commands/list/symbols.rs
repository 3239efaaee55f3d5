//! The shares and funds that were listed on a date: a backtest's universe.

use std::fmt;

use moex_schedule::{Board, Instrument, Market, Mode, Phase, Schedule};
use serde_json::{Value, json};
use time::Date;

use crate::{
    input::stamp,
    output::{
        answer::Answer,
        moscow,
        outcome::{Failure, tell},
    },
};

struct Universe<'a> {
    schedule: &'a Schedule,
    market: Market,
    date: Date,
    symbols: Vec<Instrument>,
}

/// Doubts go to standard error, so that every line of the output is a symbol.
pub fn answer<'a>(
    schedule: &'a Schedule,
    market: Market,
    date: Option<&str>,
) -> Result<impl Answer + use<'a>, Failure> {
    if Board::of_new_symbols(market).is_none() {
        return Err(Failure::new(format!(
            "the market {market} has no list of symbols; leave out --symbols to see its rows"
        )));
    }
    let date = date.map_or(Ok(moscow::now().date()), stamp::date)?;
    let symbols = schedule.listing(market, date)?.symbols().collect();
    if market == Market::Futures {
        tell(
            "note",
            "these are the perpetuals; the day of a dated contract's listing is not known",
        );
    }
    Ok(Universe { schedule, market, date, symbols })
}

/// Each is written so that every command reads it back, which for a few takes a board.
impl fmt::Display for Universe<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.symbols.iter().try_for_each(|symbol| writeln!(f, "{symbol}"))
    }
}

impl Answer for Universe<'_> {
    fn json(&self) -> Value {
        let symbol = |symbol: &Instrument| {
            let day = self.schedule.day(*symbol, Mode::Main, self.date).ok();
            json!({
                "symbol": symbol.to_string(),
                "ticker": symbol.as_str(),
                "suspended": day.map(|day| day.spans().all(|span| span.phase() == Phase::Suspended)),
                "evidence": day.map(|day| day.explanation().evidence()),
            })
        };
        json!({
            "market": self.market.as_str(),
            "date": self.date.to_string(),
            "symbols": self.symbols.iter().map(symbol).collect::<Value>(),
        })
    }
}
