//! `list`: what a market lists.

mod rows;
mod symbols;

use clap::Args;
use moex_schedule::{Market, Schedule};

use crate::output::{
    answer::{self, Format},
    outcome::{Failure, Status},
};

#[derive(Debug, Args)]
pub struct Request {
    /// fx, russian-shares, futures, or shares for the international ones
    market: Market,
    /// RFC 3339, '15.01.2026 9:55' or a Unix time; with --symbols, a date will do
    /// [default: now]
    time: Option<String>,
    /// Only the symbols that were listed on the date, one to a line: the shares
    /// and funds, or the perpetual futures
    #[arg(long)]
    symbols: bool,
}

pub fn print(schedule: &Schedule, request: &Request, format: Format) -> Result<Status, Failure> {
    let (market, time) = (request.market, request.time.as_deref());
    if request.symbols {
        answer::print(&symbols::answer(schedule, market, time)?, format)
    } else {
        answer::print(&rows::answer(schedule, market, time)?, format)
    }
}
