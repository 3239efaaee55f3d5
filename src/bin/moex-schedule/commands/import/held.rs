//! What the schedule beneath an import holds of a symbol.

use moex_schedule::{Board, Evidence, Instrument, Market, Mode, NotCovered, Phase, Schedule};
use time::{Date, Duration};

use super::Import;
use crate::{
    input::names::contracts,
    output::moscow::{self, midnight},
};

/// Whether the date starts in this phase. `not-listed` and `suspended` last all day.
pub fn is(phase: Phase, schedule: &Schedule, symbol: Instrument, date: Date) -> bool {
    schedule.phase_at(symbol, Mode::Main, midnight(date)) == Ok(phase)
}

/// Whether the bundled data knows an underlying of futures by this long prefix.
pub fn is_underlying(prefix: &str) -> bool {
    Schedule::moex().instrument(&format!("{prefix}-3.30")).is_ok()
}

/// A SECID, with its board if the name alone means something else. That includes a word by which
/// traders mean the futures on it, which a new symbol must not take over.
pub fn spelling(secid: &str, on_board: Instrument, board: Board) -> String {
    let needs_board = match Schedule::moex().instrument(secid) {
        Ok(alone) => alone != on_board,
        Err(_) => is_underlying(secid),
    };
    if needs_board { format!("{secid}@{board}") } else { secid.to_owned() }
}

/// The last day of a share that is listed on the list's date and delisted later.
pub fn later_delisting(import: &Import<'_>, share: Instrument) -> Option<Date> {
    let is_listed = |date: &Date| !is(Phase::NotListed, import.beneath, share, *date);
    let end = import.beneath.coverage(Market::RussianShares).last();
    if is_listed(&end) {
        return None;
    }
    moscow::dates(import.date, end).take_while(is_listed).last()
}

/// The last day of a contract, unless it is only projected.
pub fn last_day(import: &Import<'_>, contract: Instrument) -> Option<Date> {
    let last = import.beneath.timeline(contract, Mode::Main).last_trade(midnight(import.date))?;
    (last.evidence() < Evidence::Projected).then(|| (last.at() - Duration::NANOSECOND).date())
}

/// The names of the symbols that we hold to be live on the list's date.
pub fn live(import: &Import<'_>, market: Market) -> Result<Vec<String>, NotCovered> {
    let mut symbols: Vec<_> = import.beneath.listing(market, import.date)?.symbols().collect();
    if market == Market::Futures {
        let (schedule, date) = (import.beneath, import.date);
        // Our records give the last days of contracts that an older list could not have yet.
        let is_older = date < schedule.coverage(market).confirmed_through();
        let could_be_there = |contract: &Instrument| {
            !is_older || is(Phase::NotListed, schedule, *contract, date + Duration::days(90))
        };
        let among = contracts::all(schedule).into_iter().filter(could_be_there);
        symbols.extend(contracts::attested(schedule, among, date)?);
    }
    symbols.sort();
    Ok(symbols.iter().map(|symbol| symbol.as_str().to_owned()).collect())
}

/// Why a list of this date may not do what the user expects.
pub fn doubt_of_date(import: &Import<'_>, market: Market) -> Option<String> {
    let (date, coverage) = (import.date, import.beneath.coverage(market));
    if !coverage.contains(date) {
        let (first, last) = (coverage.first(), coverage.last());
        return Some(format!(
            "{date} is not covered: {market} has answers from {first} to {last}, and an import \
             does not extend that"
        ));
    }
    (date < coverage.confirmed_through()).then(|| {
        format!(
            "our own records go on after {date}, and the list replaces what they say of later days"
        )
    })
}
