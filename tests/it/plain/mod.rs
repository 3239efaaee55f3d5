//! A slow, plain evaluator of `schedules/`. It shares no code and no type with the crate: schedules,
//! instruments, modes and phases are words, and each day is worked out afresh.

mod amendments;
mod calendars;
mod editions;
mod families;
mod files;
mod instruments;
pub mod intervals;
mod lives;
mod symbols;

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::RangeInclusive,
    sync::LazyLock,
};

use time::Date;

pub use self::{
    calendars::{EXCEPTIONS, HOLIDAYS, is_shut, next_business_day},
    editions::Printed,
    instruments::{Facts, INSTRUMENTS, facts},
    intervals::Interval,
    lives::{Lives, TICKERS},
    symbols::{MONTH_LETTERS, Symbol, UNDERLYINGS},
};
use crate::moscow::{DAY, seconds};

/// The name of the schedule of the market as it operated. The others are named by their edition.
pub const OPERATED: &str = "moex";

#[derive(Default)]
struct AmendedDay {
    /// None if it is not listed.
    hours: Option<Vec<Interval>>,
    halts: Vec<Interval>,
    /// By name. Each is `closed`, as it is for a share that is not admitted to it.
    sessions: BTreeMap<String, Interval>,
    is_suspended: bool,
    is_unknown: bool,
}

/// It is empty where an edition is asked about a market that has none.
pub fn coverage(schedule: &str, market: &str) -> RangeInclusive<Date> {
    static COVERAGE: LazyLock<Vec<(String, [RangeInclusive<Date>; 2])>> = LazyLock::new(|| {
        let read = |it: toml::Table| {
            let (market, operated) = (files::text(&it, "market").unwrap(), files::range(&it));
            let none = *operated.start()..=operated.start().previous_day().unwrap();
            let printed = files::tables(&it, "printed").next().map_or(none, files::range);
            (market.to_owned(), [operated, printed])
        };
        files::read("coverage").into_iter().map(read).collect()
    });
    let (_, [operated, printed]) = COVERAGE.iter().find(|(it, _)| it == market).expect(market);
    if schedule == OPERATED { operated.clone() } else { printed.clone() }
}

/// The edition that a schedule starts from on a date.
pub fn edition(schedule: &str, market: &str, date: Date) -> Option<&'static Printed> {
    match schedule {
        OPERATED => Printed::in_force(market, date),
        name => Some(Printed::named(name)),
    }
}

/// The intervals that tile a day, or none if it is not covered. A share or a future may come with its
/// sessions, as in `OGKB/main+evening`.
pub fn day(schedule: &str, symbol: &str, mode: &str, date: Date) -> Option<Vec<Interval>> {
    Lives::default().day(schedule, symbol, mode, date)
}

impl Lives {
    /// As [`day`], with these lives.
    pub fn day(&self, schedule: &str, text: &str, mode: &str, date: Date) -> Option<Vec<Interval>> {
        let symbol = Symbol::new(text);
        // Beside its board, such a ticker is a Russian share only on the other dates.
        let is_international = symbol.sessions.is_none()
            && facts("russian-origin-share").tickers.iter().any(|it| it == symbol.name)
            && coverage(schedule, "shares").contains(&date);
        let text = if is_international { symbol.name } else { text };
        let instrument = facts(text);
        let market = &*instrument.market;
        if !coverage(schedule, market).contains(&date) {
            return None;
        }
        let amended = |hours, is_weekend| {
            let mut row = AmendedDay { hours, ..AmendedDay::default() };
            let all = amendments::CHANGES.iter().filter(|it| it.selects(instrument, mode, date));
            for change in all.filter(|it| schedule == OPERATED && it.is_weekend == is_weekend) {
                change.apply(&mut row, instrument, mode);
            }
            row
        };
        let standing = self.standing(text, date);
        let is_admitted = |name: &str| match symbol.sessions {
            Some(stated) => stated.contains(name),
            None => standing.admitted.get(name) != Some(&false),
        };
        let edition = edition(schedule, market, date);
        let regular = amended(edition.and_then(|it| it.hours(&instrument.name, mode)), false);
        let close = match standing.ends.as_deref() {
            None => DAY,
            Some("day-end") => regular.sessions.get("main").map_or(DAY, |main| main.end),
            Some(clock) => seconds(clock),
        };
        let all_day = |phase| Some(vec![Interval::all_day(phase)]);
        let is_undescribed = edition.is_none() && has_mode(market, mode);
        match regular.hours {
            _ if !standing.is_listed => all_day("not-listed"),
            None if !is_undescribed => all_day("not-listed"),
            None => None,
            Some(_) if regular.is_suspended || standing.is_suspended => all_day("suspended"),
            Some(_) if !is_shut(instrument, mode, date) => {
                regular.tiles(market, is_admitted, close)
            }
            Some(_) => {
                let weekend = amended(None, true);
                let takes_part = weekend.hours.is_some() && is_admitted("weekend");
                match takes_part && calendars::has_weekend_session(market, date)? {
                    true => weekend.tiles(market, is_admitted, close),
                    false => all_day("closed"),
                }
            }
        }
    }
}

/// Whether one of the markets that have no edition has a mode. Its data names only the order book.
fn has_mode(market: &str, mode: &str) -> bool {
    match market {
        "futures" => ["main", "negotiated"].contains(&mode),
        _ => Printed::named("shares-2020").hours("russian-origin-share", mode).is_some(),
    }
}

impl AmendedDay {
    fn tiles(
        self,
        market: &str,
        is_admitted: impl Fn(&str) -> bool,
        close: u32,
    ) -> Option<Vec<Interval>> {
        let mut hours = self.hours.filter(|_| !self.is_unknown)?;
        for (name, session) in self.sessions.iter().filter(|(name, _)| !is_admitted(name)) {
            intervals::paint(&mut hours, *session);
            if name == "morning" && market == "russian-shares" {
                // Such a share opens with ten minutes of auction, whose last 29 seconds are random.
                let (start, end) = (session.end, session.end + 600);
                let random_end = "opening-auction-random-end";
                intervals::paint(&mut hours, Interval { start, end, phase: "opening-auction" });
                intervals::paint(&mut hours, Interval { start: end - 29, end, phase: random_end });
            }
        }
        intervals::paint(&mut hours, Interval { start: close, end: DAY, phase: "closed" });
        hours.retain(|it| it.phase != "closed");
        // A symbol's day does not end in a clearing.
        hours.sort_by_key(|it| it.start);
        hours.pop_if(|last| last.phase == "clearing");
        self.halts.into_iter().for_each(|halt| intervals::recolour(&mut hours, halt));
        Some(intervals::tile(&hours))
    }
}

/// Each date on which something differs from the day before in a market that has editions: a
/// coverage, an edition or an amendment. The other markets have few rows, so every day is tested.
pub fn boundaries(schedule: &str) -> BTreeSet<Date> {
    let (markets, mut dates) = (["fx", "shares"], BTreeSet::new());
    for market in markets {
        let (first, last) = coverage(schedule, market).into_inner();
        dates.extend([first, last.next_day().unwrap()]);
    }
    if schedule == OPERATED {
        dates.extend(editions::EDITIONS.iter().map(|edition| edition.from));
        let changes = amendments::CHANGES.iter().filter(|it| markets.contains(&&*it.market));
        dates.extend(changes.flat_map(|it| it.end.into_iter().chain([it.first])));
    }
    dates
}
