//! Two jobs of a backtest, on made-up quotes.
//!
//! It builds four-hour bars of a currency across a holiday (2024-06-12) and a change of hours (from
//! the next day the market opens at 10:00, not 07:00). Then it groups a future's quotes by trade date
//! across 2026-03-23, the day on which the evening session stopped belonging to the next trading day.
//!
//! ```text
//! cargo run --example backtest
//! ```

use std::{collections::BTreeMap, error::Error};

use moex_schedule::{Instrument, Mode, Phase, Schedule, UnixNanos};
use time::{Date, OffsetDateTime, SignedDuration, macros::datetime};

fn main() -> Result<(), Box<dyn Error>> {
    currency_bars(datetime!(2024-06-11 0:00 +3), datetime!(2024-06-15 0:00 +3))?;
    println!();
    futures_by_trade_date(datetime!(2026-03-18 19:00 +3), datetime!(2026-03-25 0:00 +3))
}

/// A made-up feed that quotes every ten minutes, day and night.
fn feed(start: OffsetDateTime, end: OffsetDateTime) -> impl Iterator<Item = (OffsetDateTime, f64)> {
    (0..(end - start).whole_minutes() / 10).map(move |step| {
        (start + SignedDuration::minutes(10 * step), 12.0 + (step as f64 / 25.0).sin() / 10.0)
    })
}

fn currency_bars(start: OffsetDateTime, end: OffsetDateTime) -> Result<(), Box<dyn Error>> {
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

fn futures_by_trade_date(start: OffsetDateTime, end: OffsetDateTime) -> Result<(), Box<dyn Error>> {
    let (schedule, future) = (Schedule::moex(), "RIM6".parse::<Instrument>()?);

    // An instant at which no order is accepted, as in a clearing, has no trade date.
    let mut days: BTreeMap<Date, Vec<(OffsetDateTime, f64)>> = BTreeMap::new();
    for (at, price) in feed(start, end) {
        if let Some(trade_date) = schedule.trade_date_at(future, Mode::Main, at)? {
            days.entry(trade_date).or_default().push((at, price));
        }
    }

    let clock = |at: OffsetDateTime| format!("{} {:02}:{:02}", at.date(), at.hour(), at.minute());
    for (trade_date, ticks) in days {
        if let [(first, open), .., (last, close)] = ticks[..] {
            let (first, last) = (clock(first), clock(last));
            println!("{future} {trade_date}  {first} to {last}  open {open:.4}  close {close:.4}");
        }
    }
    Ok(())
}
