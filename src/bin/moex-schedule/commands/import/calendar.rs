//! The calendars: closed days and weekend sessions, for the dates that the file gives.

use std::collections::BTreeMap;

use moex_schedule::Market;
use time::Date;

use super::{
    Import,
    draft::{Draft, string},
    iss::{Block, Column, Dates, Unique},
};
use crate::output::outcome::Failure;

/// The columns of a calendar of one market: whether it trades, the trade date and the reason.
const OF_ONE_MARKET: [&str; 3] = ["is_traded", "trade_session_date", "reason"];
/// The same in the calendar of all markets. The currency market's same-day rules are not in it.
const OF_EACH_MARKET: [(Market, [&str; 3]); 2] = [
    (Market::RussianShares, ["stock_workday", "stock_trade_session_date", "stock_reason"]),
    (Market::Futures, ["futures_workday", "futures_trade_session_date", "futures_reason"]),
];

#[derive(Clone, Copy, PartialEq)]
enum Opening {
    Regular,
    WeekendSession,
    Closed,
}

type Days = BTreeMap<Market, Unique<Date, Opening>>;

pub fn write(blocks: &[Block], import: &Import<'_>, draft: &mut Draft) -> Result<(), Failure> {
    let markets = read(blocks, import.market)?;
    if markets.is_empty() {
        return Err(Failure::new(match import.market {
            Some(market) => format!("the calendar has nothing for {market}"),
            None => "the calendar has nothing for Russian shares or futures".into(),
        }));
    }
    // A Saturday is closed in so many words, since what lies beneath may hold it to be a working one.
    let mut columns: BTreeMap<Date, String> = BTreeMap::new();
    for (market, days) in &markets {
        for (date, opening) in days.iter() {
            let word = if *opening == Opening::Regular { "open" } else { "closed" };
            *columns.entry(*date).or_default() += &format!(", {market} = {}", string(word));
        }
    }
    draft.table("[[trading-days]]\ndays = [");
    columns
        .iter()
        .for_each(|(date, rest)| draft.line(format_args!("  {{ date = {date}{rest} }},")));
    draft.line("]");

    for (market, days) in &markets {
        let dates = |wanted| -> Vec<Date> {
            days.iter().filter(|(_, opening)| **opening == wanted).map(|(date, _)| *date).collect()
        };
        let [regular, sessions, closed] =
            [Opening::Regular, Opening::WeekendSession, Opening::Closed].map(dates);
        draft.notes.push(format!(
            "days of {market}: {} regular, {} with a weekend session, {} closed",
            regular.len(),
            sessions.len(),
            closed.len(),
        ));
        let coverage = import.beneath.coverage(*market);
        if let outside @ 1.. = days.iter().filter(|(date, _)| !coverage.contains(**date)).count() {
            draft.notes.push(format!(
                "days of {market} that are not covered until an overlay extends its [[coverage]]: {outside}"
            ));
        }
        if !sessions.is_empty() || !closed.is_empty() {
            draft.table("[[weekend-sessions]]");
            draft.list("markets", [string(market)]);
            draft.list("dates", sessions);
            draft.list("cancelled", closed);
        }
    }
    Ok(())
}

fn read(blocks: &[Block], wanted: Option<Market>) -> Result<Days, Failure> {
    let mut days = Days::new();
    for block in blocks {
        let date = block.column("tradedate")?;
        for (market, [is_open, trade_date, reason]) in columns(block, wanted)? {
            let dates = Dates::of(block, &[date, trade_date]);
            for row in &block.rows {
                let date = dates.required(row, date)?;
                let is_booked_later =
                    dates.optional(row, trade_date)?.is_some_and(|booked| booked > date);
                let opening = match row.flag(is_open)? {
                    None => continue,
                    Some(false) => Opening::Closed,
                    Some(true) if is_booked_later || row.text(reason).eq_ignore_ascii_case("W") => {
                        Opening::WeekendSession
                    }
                    Some(true) => Opening::Regular,
                };
                days.entry(market).or_default().insert(date, opening, row)?;
            }
        }
    }
    Ok(days)
}

/// The three columns of each market that the block speaks of and the user wants.
fn columns(block: &Block, wanted: Option<Market>) -> Result<Vec<(Market, [Column; 3])>, Failure> {
    let has_any = |names: &[&'static str]| names.iter().any(|name| block.has(name));
    let mut markets = OF_EACH_MARKET.to_vec();
    markets
        .retain(|(market, names)| has_any(names) && wanted.is_none_or(|wanted| wanted == *market));
    if has_any(&OF_ONE_MARKET) {
        let unsaid = "this calendar does not say which market it is for; give --market \
                      russian-shares for stock.json, or --market futures";
        markets = vec![(wanted.ok_or_else(|| Failure::new(unsaid))?, OF_ONE_MARKET)];
    }
    let find = |(market, names): (Market, [&'static str; 3])| {
        let [first, second, third] = names.map(|name| block.column(name));
        Ok((market, [first?, second?, third?]))
    };
    markets.into_iter().map(find).collect()
}
