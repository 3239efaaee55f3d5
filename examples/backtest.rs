//! Three jobs of a backtest, on made-up quotes.
//!
//! - It picks a universe of shares and funds by date, with those that have since been delisted.
//! - It holds a future, rolls it before its last trade, and groups its quotes by trade date across
//!   2026-03-23, from which the evening session no longer belongs to the next trading day.
//! - It builds four-hour bars of a currency across a holiday (2024-06-12) and a change of hours.
//!
//! ```text
//! cargo run --example backtest
//! ```

use std::{collections::BTreeMap, error::Error};

use moex_schedule::{Instrument, Market, Mode, Phase, Schedule, UnixNanos};
use time::{Date, OffsetDateTime, SignedDuration, macros::datetime};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// A position moves to the next contract this many trade dates before the last day of its own.
const ROLL_AHEAD: i32 = 2;

fn main() -> Result<()> {
    universes(&[
        datetime!(2021-06-01 12:00 +3),
        datetime!(2022-03-24 12:00 +3),
        datetime!(2024-06-03 12:00 +3),
        datetime!(2026-06-01 12:00 +3),
    ])?;
    println!();
    let chain = ["RIH6".parse()?, "RIM6".parse()?];
    rolled_future(&chain, datetime!(2026-03-11 19:00 +3), datetime!(2026-03-25 0:00 +3))?;
    println!();
    currency_bars(datetime!(2024-06-11 0:00 +3), datetime!(2024-06-15 0:00 +3))
}

/// What could be bought at an instant, under the tickers of that day.
pub(crate) fn universe(at: OffsetDateTime) -> Result<Vec<Instrument>> {
    let (schedule, mut universe) = (Schedule::moex(), Vec::new());
    for share in schedule.listing(Market::RussianShares, at.date())?.symbols() {
        // A suspended share is listed too.
        if schedule.phase_at(share, Mode::Main, at)? == Phase::Trading {
            universe.push(share);
        }
    }
    Ok(universe)
}

fn universes(rebalancings: &[OffsetDateTime]) -> Result<()> {
    for &at in rebalancings {
        let universe = universe(at)?;
        let ends = |share: &&Instrument| {
            Schedule::moex().timeline(**share, Mode::Main).last_trade(at).is_some()
        };
        println!(
            "{}: {:>3} shares and funds trade; a list of today's tickers would miss {}",
            at.date(),
            universe.len(),
            universe.iter().filter(ends).count(),
        );
    }
    Ok(())
}

/// The contract to hold at an instant, and the trade date there. An instant at which no order is
/// accepted, as in a clearing, has none.
pub(crate) fn held(chain: &[Instrument], at: OffsetDateTime) -> Result<Option<(Date, Instrument)>> {
    let schedule = Schedule::moex();
    for &contract in chain {
        let timeline = schedule.timeline(contract, Mode::Main);
        let last = timeline.last_trade(at).ok_or(format!("the end of {contract} is not known"))?;
        let roll = timeline.add_trade_dates(last.at().date(), -ROLL_AHEAD)?;
        match schedule.trade_date_at(contract, Mode::Main, at)? {
            Some(date) if date < roll => return Ok(Some((date, contract))),
            _ => {}
        }
    }
    Ok(None)
}

fn rolled_future(chain: &[Instrument], start: OffsetDateTime, end: OffsetDateTime) -> Result<()> {
    let mut days: BTreeMap<_, Vec<(OffsetDateTime, f64)>> = BTreeMap::new();
    for (at, price) in feed(start, end) {
        if let Some(day) = held(chain, at)? {
            days.entry(day).or_default().push((at, price));
        }
    }

    let clock = |at: OffsetDateTime| format!("{} {:02}:{:02}", at.date(), at.hour(), at.minute());
    for ((trade_date, future), ticks) in days {
        if let [(first, open), .., (last, close)] = ticks[..] {
            let (first, last) = (clock(first), clock(last));
            println!("{future} {trade_date}  {first} to {last}  open {open:.4}  close {close:.4}");
        }
    }
    Ok(())
}

/// A made-up feed that quotes every ten minutes, day and night.
fn feed(start: OffsetDateTime, end: OffsetDateTime) -> impl Iterator<Item = (OffsetDateTime, f64)> {
    (0..(end - start).whole_minutes() / 10).map(move |step| {
        (start + SignedDuration::minutes(10 * step), 12.0 + (step as f64 / 25.0).sin() / 10.0)
    })
}

fn currency_bars(start: OffsetDateTime, end: OffsetDateTime) -> Result<()> {
    let (schedule, instrument, mode) = (Schedule::moex(), Instrument::CNYRUB_TOM, Mode::Main);
    let timeline = schedule.timeline(instrument, mode);
    let (times, prices): (Vec<i64>, Vec<f64>) =
        feed(start, end).map(|(at, price)| (at.unix_timestamp_nanos() as i64, price)).unzip();

    // Keep the ticks at which one could have traded.
    let mut phases = vec![Phase::Closed; times.len()];
    schedule.phases_at_unix_nanos(instrument, mode, &times, &mut phases)?;
    let ticks = times.into_iter().zip(prices).zip(phases);
    let mut ticks =
        ticks.filter(|(_, phase)| *phase == Phase::Trading).map(|(tick, _)| tick).peekable();

    for bar in timeline.bars(start, SignedDuration::hours(4))? {
        let bar = bar?;
        if bar.start() >= end {
            break;
        }
        let in_bar = std::iter::from_fn(|| ticks.next_if(|(at, _)| bar.contains(UnixNanos(*at))));
        let prices: Vec<_> = in_bar.map(|(_, price)| price).collect();
        if let [open, .., close] = prices[..] {
            let (date, from, to) = (bar.start().date(), bar.start().hour(), bar.end().hour());
            println!(
                "{date} {from:02}-{to:02}  {:>2} ticks  open {open:.4}  close {close:.4}",
                prices.len()
            );
        }
    }

    // Store these with the results.
    println!("\nopen time: {} hours", timeline.open_time(start, end)?.whole_hours());
    println!("data version: {}", schedule.data_version());
    for date in timeline.trading_days(start.date()..=end.date())? {
        println!("{date}: {}", schedule.day(instrument, mode, date)?.explanation().evidence());
    }
    Ok(())
}
