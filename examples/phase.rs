//! What the crate is for, in four short scenes. With arguments, it answers a question of your own.
//!
//! ```text
//! cargo run --example phase
//! cargo run --example phase -- USD000UTSTOM main 2022-03-09T12:00:00+03:00
//! ```

use std::{error::Error, process::ExitCode};

use moex_schedule::{Mode, Order, Schedule};
use time::{OffsetDateTime, format_description::well_known::Rfc3339, macros::datetime};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn tour() -> Result<()> {
    println!("The yuan opens with an auction. All times are Moscow's.");
    phase("CNYRUB_TOM", datetime!(2026-01-15 09:55 +3))?;
    phase("CNYRUB_TOM", datetime!(2026-01-15 10:00 +3))?;

    println!("\nOne share trades in the evening, and another does not.");
    let evening = datetime!(2026-07-15 21:00 +3);
    phase("SBER", evening)?;
    phase("EVRZ", evening)?;
    facts("EVRZ", evening)?;

    println!("\nA futures contract ends on its last day.");
    let next_week = datetime!(2026-12-21 12:00 +3);
    phase("SiZ6", datetime!(2026-12-17 12:00 +3))?;
    phase("SiZ6", next_week)?;
    facts("SiZ6", next_week)?;

    println!("\nAn order is rejected during a clearing, and passes after it.");
    order("SiH6", datetime!(2026-01-15 14:02 +3))?;
    order("SiH6", datetime!(2026-01-15 14:05 +3))
}

fn phase(symbol: &str, at: OffsetDateTime) -> Result<()> {
    let span = Schedule::moex().span_at(symbol.parse()?, Mode::Main, at)?;
    let until = match span.end() {
        end if end.date() == at.date() => format!(" until {}", clock(end)),
        _ => String::new(),
    };
    println!("  {symbol:<10}  {} {}  {}{until}", at.date(), clock(at), span.phase());
    Ok(())
}

/// What the day owes to this very share or contract.
fn facts(symbol: &str, at: OffsetDateTime) -> Result<()> {
    let day = Schedule::moex().day_at(symbol.parse()?, Mode::Main, at)?;
    day.explanation().facts().for_each(|fact| println!("    - {fact}"));
    Ok(())
}

fn order(symbol: &str, at: OffsetDateTime) -> Result<()> {
    let verdict = match Schedule::moex().check(Order::new(symbol.parse()?, Mode::Main, at)) {
        Ok(_) => "passes".into(),
        Err(rejection) => format!("rejected ({rejection})"),
    };
    println!("  {symbol:<10}  {} {}  {verdict}", at.date(), clock(at));
    Ok(())
}

fn clock(at: OffsetDateTime) -> String {
    match at.to_hms() {
        (hour, minute, 0) => format!("{hour:02}:{minute:02}"),
        (hour, minute, second) => format!("{hour:02}:{minute:02}:{second:02}"),
    }
}

fn answer(symbol: &str, mode: &str, at: &str) -> Result<()> {
    let instant = OffsetDateTime::parse(at, &Rfc3339)
        .map_err(|error| format!("{at} is not a time like 2026-01-15T09:55:00+03:00: {error}"))?;
    let span = Schedule::moex().span_at(symbol.parse()?, mode.parse()?, instant)?;
    println!("{symbol} {mode} at {at}\n  {span}");
    Ok(())
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let outcome = match &arguments[..] {
        [] => tour(),
        [symbol, mode, at] => answer(symbol, mode, at),
        _ => Err("give SYMBOL MODE TIME, or nothing for a tour".into()),
    };
    outcome.map_or_else(
        |error| {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}
