//! What an overlay does to the lives of single shares, funds and contracts.
//!
//! A life takes away whole days and sessions, and ends a last day. So each symbol is asked about the
//! start of each session and about its last trade, which is quick enough for thousands of them.

use std::{collections::BTreeMap, fmt};

use moex_schedule::{ColumnError, Instrument, LastTrade, Market, Mode, Phase, Schedule, Session};
use time::{Date, OffsetDateTime};

use super::{group::Group, rows::RowKey};
use crate::output::moscow::{self, Clock};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    Unlisted,
    Suspended,
    Listed,
    Resumed,
    Loses(Session),
    Gains(Session),
    LastTrade { new: Option<OffsetDateTime>, old: Option<OffsetDateTime> },
}

/// The starts of the market's sessions, in order.
#[derive(Default)]
struct Openings {
    sessions: Vec<(Date, Session)>,
    /// In Unix nanoseconds, for the old schedule and for the new. New coverage is told as it departs
    /// from the last such session of the old.
    instants: [Vec<i64>; 2],
}

type Ranges = Vec<[Date; 2]>;

/// `with_rows` have hours of their own, and their days are compared as those of any row.
pub fn groups(
    schedules: [&Schedule; 2],
    market: Market,
    symbols: &[Instrument],
    with_rows: &[Instrument],
) -> Vec<Group> {
    if symbols.is_empty() {
        return Vec::new();
    }
    let openings = openings(schedules, market);
    let mut by_change: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for &instrument in symbols {
        let days = match with_rows.binary_search(&instrument) {
            Ok(_) => BTreeMap::new(),
            Err(_) => days(schedules, instrument, &openings),
        };
        for change in days.into_iter().chain(last_trades(schedules, market, instrument)) {
            by_change.entry(change).or_default().push(RowKey { instrument, mode: Mode::Main });
        }
    }
    let group = |((change, dates), rows): ((Change, _), _)| Group {
        market,
        dates,
        rows,
        changes: vec![change.to_string()],
    };
    by_change.into_iter().map(group).collect()
}

/// What the file does to a whole class is told of the class, so those sessions are left out.
fn openings([before, after]: [&Schedule; 2], market: Market) -> Openings {
    let mut classes = Instrument::ALL.to_vec();
    classes.retain(|class| after.market_of(*class) == Some(market));
    let (mut openings, mut last_covered) = (Openings::default(), BTreeMap::new());
    let coverage = after.coverage(market);
    for date in moscow::dates(coverage.first(), coverage.last()) {
        for (session, start) in starts(after, &classes, date) {
            let new = start.unix_timestamp_nanos() as i64;
            let is_kept = |class: &Instrument| {
                let [old, new] =
                    [before, after].map(|one| one.phase_at(*class, Mode::Main, start).ok());
                old == new || (old.is_none() && new == Some(Phase::Trading))
            };
            if !classes.iter().all(is_kept) {
                continue;
            }
            if before.coverage(market).contains(date) {
                last_covered.insert(session, new);
            }
            let old = last_covered.get(&session).copied().unwrap_or(new);
            openings.sessions.push((date, session));
            openings.instants[0].push(old);
            openings.instants[1].push(new);
        }
    }
    openings
}

fn starts(
    schedule: &Schedule,
    classes: &[Instrument],
    date: Date,
) -> BTreeMap<Session, OffsetDateTime> {
    let days = classes.iter().map(|class| schedule.day(*class, Mode::Main, date));
    // A life decides whether a weekend that is not known is closed or not covered.
    if days.clone().all(|day| day.is_err()) {
        return [(Session::Weekend, moscow::midnight(date))].into();
    }
    let sessions = days.flatten().flat_map(|day| day.sessions());
    sessions.filter_map(|own| Some((own.session(), own.trading_start()?))).collect()
}

/// A day is not covered only for a symbol that would trade if its market did, so it counts as trading.
fn phases(schedule: &Schedule, symbol: Instrument, instants: &[i64]) -> Vec<Phase> {
    let (mut phases, mut from) = (vec![Phase::Trading; instants.len()], 0);
    while let Err(ColumnError::NotCovered { index, .. }) =
        schedule.phases_at_unix_nanos(symbol, Mode::Main, &instants[from..], &mut phases[from..])
    {
        phases[from + index] = Phase::Trading;
        from += index + 1;
    }
    phases
}

/// A range runs on through the days on which its change cannot show.
fn days(
    schedules: [&Schedule; 2],
    symbol: Instrument,
    openings: &Openings,
) -> BTreeMap<Change, Ranges> {
    let mut ranges: BTreeMap<Change, Ranges> = BTreeMap::new();
    let mut running: Vec<(Change, [Date; 2])> = Vec::new();
    let [old, new] = [0, 1].map(|side| phases(schedules[side], symbol, &openings.instants[side]));
    if old == new {
        return ranges;
    }
    for (&(date, session), (old, new)) in openings.sessions.iter().zip(old.into_iter().zip(new)) {
        let found = Change::between(old, new, session);
        running.retain(|&(change, range)| {
            let goes_on = found == Some(change) || !change.could_show(new, session);
            if !goes_on {
                ranges.entry(change).or_default().push(range);
            }
            goes_on
        });
        let Some(found) = found else { continue };
        match running.iter_mut().find(|(change, _)| *change == found) {
            Some((_, [_, last])) => *last = date,
            None => running.push((found, [date, date])),
        }
    }
    for (change, range) in running {
        ranges.entry(change).or_default().push(range);
    }
    ranges
}

fn last_trades(
    schedules: [&Schedule; 2],
    market: Market,
    symbol: Instrument,
) -> Vec<(Change, Ranges)> {
    // A short code can mean one contract at the start of the coverage, and another at its end.
    let coverage = schedules[1].coverage(market);
    let dates = [coverage.last(), coverage.first()];
    let mut changes = Vec::new();
    for date in dates.into_iter().take(if market == Market::Futures { 2 } else { 1 }) {
        let [old, new] = schedules.map(|schedule| {
            let timeline = schedule.timeline(symbol, Mode::Main);
            timeline.last_trade(moscow::midnight(date)).map(LastTrade::at)
        });
        if let Some(at) = new.or(old).filter(|_| new != old) {
            changes.push((Change::LastTrade { new, old }, vec![[at.date(); 2]]));
        }
    }
    changes.dedup();
    changes
}

impl Change {
    fn between(old: Phase, new: Phase, session: Session) -> Option<Self> {
        match (old, new) {
            (old, new) if old == new => None,
            (_, Phase::NotListed) => Some(Self::Unlisted),
            (_, Phase::Suspended) => Some(Self::Suspended),
            (Phase::NotListed, _) => Some(Self::Listed),
            (Phase::Suspended, _) => Some(Self::Resumed),
            (Phase::Closed, _) => Some(Self::Gains(session)),
            (_, Phase::Closed) => Some(Self::Loses(session)),
            _ => None,
        }
    }

    fn could_show(self, new: Phase, session: Session) -> bool {
        match self {
            Self::Loses(own) | Self::Gains(own) => {
                own == session && !matches!(new, Phase::NotListed | Phase::Suspended)
            }
            _ => true,
        }
    }
}

impl fmt::Display for Change {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let known = |at: Option<OffsetDateTime>| match at {
            Some(at) => format!("{} {}", at.date(), Clock::of(at.time())),
            None => "not known".into(),
        };
        match *self {
            Self::Unlisted => f.write_str("not-listed"),
            Self::Suspended => f.write_str("suspended all day"),
            Self::Listed => f.write_str("listed (was not-listed)"),
            Self::Resumed => f.write_str("resumed (was suspended)"),
            Self::Loses(session) => write!(f, "loses the {session} session"),
            Self::Gains(session) => write!(f, "gains the {session} session"),
            Self::LastTrade { new, old } => {
                write!(f, "last trade {} (was {})", known(new), known(old))
            }
        }
    }
}
