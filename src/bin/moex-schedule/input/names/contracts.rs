//! The dated contracts that a schedule can name, and those of them that are known to exist.

use moex_schedule::{Evidence, Instrument, Market, Mode, NotCovered, Phase, Schedule};
use time::Date;

use crate::output::moscow;

/// The exchange's letters for January to December.
pub const MONTH_LETTERS: &str = "FGHJKMNQUVXZ";

/// The short codes of an underlying's contracts, for every month of a decade.
pub fn short_codes(underlying: &str) -> impl Iterator<Item = String> {
    let months = MONTH_LETTERS.chars().flat_map(|month| (0..10).map(move |year| (month, year)));
    months.map(move |(month, year)| format!("{underlying}{month}{year}"))
}

pub fn is_short_code(schedule: &Schedule, underlying: &str) -> bool {
    schedule.instrument(&format!("{underlying}H0_2030")).is_ok()
}

/// Any month of any underlying may be taken to trade, though most were never listed. These are the
/// contracts that are live on a date and of which a list or a record speaks.
pub fn attested(
    schedule: &Schedule,
    among: impl IntoIterator<Item = Instrument>,
    date: Date,
) -> Result<Vec<Instrument>, NotCovered> {
    // A day has its facts only if it is open.
    let class = schedule.timeline(Instrument::FUTURE, Mode::Main);
    let date =
        class.trade_dates(date..=schedule.coverage(Market::Futures).last())?.next().unwrap_or(date);
    let is_attested = |contract: &Instrument| {
        let phase = schedule.phase_at(*contract, Mode::Main, moscow::midnight(date));
        phase != Ok(Phase::NotListed)
            && schedule.day(*contract, Mode::Main, date).is_ok_and(|day| {
                day.explanation().facts().any(|fact| fact.evidence() <= Evidence::Observed)
            })
    };
    Ok(among.into_iter().filter(is_attested).collect())
}

pub fn all(schedule: &Schedule) -> Vec<Instrument> {
    let signs = || ('0'..='9').chain('A'..='Z');
    let codes = signs().flat_map(|first| signs().map(move |second| format!("{first}{second}")));
    let mut contracts = Vec::new();
    for code in codes.filter(|code| is_short_code(schedule, code)) {
        contracts.extend(short_codes(&code).filter_map(|name| schedule.instrument(&name).ok()));
    }
    contracts
}
