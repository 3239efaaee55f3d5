//! The main job: what an instrument is doing at a few instants, and until when.
//!
//! ```text
//! cargo run --example phase
//! cargo run --example phase -- USD000UTSTOM main 2022-03-09T12:00:00+03:00
//! ```

use std::{error::Error, process::ExitCode};

use moex_schedule::Schedule;
use time::{OffsetDateTime, format_description::well_known::Rfc3339};

const TOUR: [[&str; 3]; 8] = [
    ["CNYRUB_TOM", "main", "2026-01-15T09:55:00+03:00"],
    ["CNYRUB_TOD", "negotiated-one-code", "2026-01-15T19:00:00.5+03:00"],
    ["CNYRUB_TOD", "main", "2026-02-17T12:00:00+03:00"],
    ["USD000UTSTOM", "main", "2024-07-01T12:00:00+03:00"],
    ["SBER", "main", "2026-09-15T21:00:00+03:00"],
    ["ABIO/main", "main", "2026-09-15T21:00:00+03:00"],
    ["SiZ5", "main", "2025-10-15T14:02:00+03:00"],
    ["AAPL-RM", "main", "2021-06-08T19:30:00Z"],
];

fn show([symbol, mode, at]: [&str; 3]) -> Result<(), Box<dyn Error>> {
    let instant = OffsetDateTime::parse(at, &Rfc3339)
        .map_err(|error| format!("{at} is not a time like 2026-01-15T09:55:00+03:00: {error}"))?;
    let span = Schedule::moex().span_at(symbol.parse()?, mode.parse()?, instant)?;
    println!("{symbol} {mode} at {at}\n  {span}");
    Ok(())
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let outcome = match &arguments[..] {
        [] => TOUR.into_iter().try_for_each(show),
        [symbol, mode, at] => show([symbol, mode, at]),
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
