//! What an overlay does to each row on each date, in words that rows and dates can share.

use std::collections::{BTreeMap, BTreeSet};

use moex_schedule::{Amendment, Closure, CutOff, Day, Document, Market, Phase, Schedule};
use time::Date;

use super::{outline::Outline, rows::RowKey};
use crate::output::{
    moscow::{self, Clock},
    terms::{Arrival, Extracts, sittings},
};

/// Each row feels a calendar's entry on dates of its own, so this change is told once for them all.
pub const VALUE_DATES_MOVE: &str = "some value dates move";

pub struct History {
    pub row: RowKey,
    /// The dates of each change, in order.
    pub changes: BTreeMap<String, Vec<Date>>,
    /// The dates on which the row is shut with or without the overlay, in order. A change that holds
    /// on either side of them is one change.
    pub shut: Vec<Date>,
}

/// The rows that change.
pub fn histories(schedules: [&Schedule; 2], market: Market, rows: &[RowKey]) -> Vec<History> {
    let comparison = |row| Comparison { schedules, market, row, terms: None };
    let mut histories = Vec::new();
    for &row in rows {
        let whole = comparison(row).history(&BTreeSet::new());
        // The hours of shares that have no extra session can change on their own.
        if market == Market::RussianShares
            && let Some(instrument) = row.instrument.with_sessions(&[])
        {
            let told = whole.changes.values().flatten().copied().collect();
            histories.push(comparison(RowKey { instrument, ..row }).history(&told));
        }
        histories.push(whole);
    }
    histories.retain(|history| !history.changes.is_empty());
    histories
}

/// What a day's cut-offs, extracts and sessions come from.
type Basis<'a> = (Option<&'a Document>, Vec<&'a Amendment>);

struct Comparison<'a> {
    schedules: [&'a Schedule; 2],
    market: Market,
    row: RowKey,
    /// Extracts and sessions are slow to trace, and stay the same while their basis does.
    terms: Option<([Basis<'a>; 2], Vec<String>)>,
}

impl<'a> Comparison<'a> {
    fn history(mut self, told: &BTreeSet<Date>) -> History {
        let mut history = History { row: self.row, changes: BTreeMap::new(), shut: Vec::new() };
        let coverage = self.schedules[1].coverage(self.market);
        for date in
            moscow::dates(coverage.first(), coverage.last()).filter(|date| !told.contains(date))
        {
            match self.changes(date) {
                Some(changes) => {
                    changes
                        .into_iter()
                        .for_each(|change| history.changes.entry(change).or_default().push(date));
                }
                None => history.shut.push(date),
            }
        }
        history
    }

    /// There is no list for a day that is shut in any case.
    fn changes(&mut self, date: Date) -> Option<Vec<String>> {
        let RowKey { instrument, mode } = self.row;
        let [old, new] = self.schedules.map(|schedule| schedule.day(instrument, mode, date).ok());
        let coverage = self.schedules[0].coverage(self.market);
        let usual = || {
            let listing = self.schedules[0]
                .listing(self.market, date.min(coverage.last()).max(coverage.first()));
            Outline::usual(listing.ok().and_then(|listing| listing.hours(instrument, mode)))
        };
        let (old, new) = match (old, new) {
            (Some(old), Some(new)) => (old, new),
            (Some(_), None) => return Some(vec!["not covered".into()]),
            (None, None) if coverage.contains(date) => return None,
            (None, None) if usual().is_open() => return Some(vec!["not covered".into()]),
            (None, None) => return None,
            (None, Some(new)) if coverage.contains(date) => {
                let outline = Outline::of(&new);
                let day =
                    outline.all_day().map_or_else(|| outline.hours(), |phase| all_day(phase, &new));
                return Some(vec![format!("{day} (was not covered)")]);
            }
            // New coverage is told as it departs from the nearest date of the old.
            (None, Some(new)) => {
                let (usual, is_weekend) =
                    (usual(), new.explanation().closure() == Some(Closure::Weekend));
                return if is_weekend { None } else { hours(&usual, &new, || usual.clone()) };
            }
        };
        if !old.spans().eq(new.spans()) {
            let mut changes = hours(&Outline::of(&old), &new, usual)?;
            changes.extend(cut_offs([old, new]));
            changes.extend(self.trade_dates([old, new]));
            return Some(changes);
        }
        let mut spans = new.spans().map(|span| span.phase());
        if !spans.clone().any(Phase::accepts_orders) {
            return spans.any(|phase| phase != Phase::Closed).then(Vec::new);
        }
        let mut changes = self.terms([old, new]);
        changes.extend(self.later_dates([old, new]));
        changes.extend(self.trade_dates([old, new]));
        Some(changes)
    }

    fn terms(&mut self, days: [Day<'a>; 2]) -> Vec<String> {
        if has_same_basis(days) {
            return Vec::new();
        }
        let basis = days
            .map(|day| day.explanation())
            .map(|why| (why.edition(), why.amendments().collect()));
        if self.terms.as_ref().is_none_or(|(known, _)| *known != basis) {
            let [old, new] = days.each_ref().map(traced);
            let changed = new.into_iter().zip(old).filter(|(new, old)| new != old);
            self.terms = Some((basis, cut_offs(days).chain(changed.map(|pair| pair.0)).collect()));
        }
        self.terms.iter().flat_map(|(_, changes)| changes).cloned().collect()
    }

    /// A rule moves them on every day, and a calendar on the days before its entry.
    fn trade_dates(&self, [old, new]: [Day<'_>; 2]) -> Vec<String> {
        let (RowKey { instrument, mode }, today) = (self.row, new.date());
        let next =
            |schedule: &Schedule| schedule.timeline(instrument, mode).add_trade_dates(today, 1);
        // Sessions are slow to find, and the FX market has none.
        if self.market == Market::Fx
            || (has_same_basis([old, new]) && next(self.schedules[0]) == next(self.schedules[1]))
        {
            return Vec::new();
        }
        let before: Vec<_> = old.sessions().collect();
        let moved = new.sessions().filter_map(|own| {
            let session = own.session();
            let was = before.iter().find(|was| was.session() == session)?.trade_date().ok()?;
            let booked = match own.trade_date().ok()? {
                date if date == was => return None,
                date if date == today => "the same day (was the next trading day)".into(),
                _ if was == today => "the next trading day (was the same day)".into(),
                date => format!("{date} (was {was})"),
            };
            Some(format!("the trade date of the {session} session is {booked}"))
        });
        moved.collect()
    }

    /// A calendar moves these on the days before its entry. An answer that only now falls inside the
    /// coverage has not moved.
    fn later_dates(&self, days: [Day<'_>; 2]) -> impl Iterator<Item = String> {
        let values =
            self.schedules.map(|schedule| schedule.value_date(self.row.instrument, days[0].date()));
        let values =
            values.map(|value| value.ok().flatten().map(|dates| (dates.near(), dates.far())));
        let reports = days.map(|day| Some(day.reports().ok()?.next()?.1.date()));
        let value = matches!(values, [Some(old), Some(new)] if old != new);
        let report = reports[0].and(reports[1]).filter(|new| Some(*new) != reports[0]);
        let report = report.map(|date| format!("the next business day is {date}"));
        value.then(|| VALUE_DATES_MOVE.into()).into_iter().chain(report)
    }
}

fn has_same_basis(days: [Day<'_>; 2]) -> bool {
    let [old, new] = days.map(|day| day.explanation());
    old.edition() == new.edition() && old.amendments().eq(new.amendments())
}

fn hours(old: &Outline, day: &Day<'_>, usual: impl Fn() -> Outline) -> Option<Vec<String>> {
    let new = Outline::of(day);
    Some(match (new.all_day(), old.all_day()) {
        _ if new == *old => Vec::new(),
        // A row that is listed or resumed begins to heed its calendars.
        (Some(Phase::Closed), _) if !old.is_open() && day.explanation().closure().is_some() => {
            return None;
        }
        (Some(phase), _) => vec![all_day(phase, day)],
        (None, Some(was)) if new == usual() => vec![format!("open as usual (was {was})")],
        (None, Some(was)) => vec![format!("{} (was {was})", new.hours())],
        (None, None) => new.news(old),
    })
}

fn all_day(phase: Phase, day: &Day<'_>) -> String {
    match day.explanation().closure() {
        Some(closure) => format!("{phase} all day: {closure}"),
        None if phase == Phase::NotListed => phase.to_string(),
        None => format!("{phase} all day"),
    }
}

fn cut_offs([old, new]: [Day<'_>; 2]) -> impl Iterator<Item = String> {
    let changed = CutOff::ALL.iter().filter(move |&&kind| {
        old.offer(kind) != new.offer(kind)
            && [old, new].iter().all(|day| Outline::of(day).is_open())
    });
    changed.map(move |&kind| match new.offer(kind) {
        offer if offer.is_empty() => format!("no cut-off by {kind}"),
        offer => format!("cut-off by {kind}: {offer}"),
    })
}

/// The extracts, the reports and the sessions of a day, without its date.
fn traced(day: &Day<'_>) -> [String; 3] {
    let due = |due: Arrival| match due {
        Arrival::At(extract) => format!("{} {}", due.timing(), Clock::of(extract.at().time())),
        Arrival::AtOnce => "at once".into(),
        Arrival::NotCovered => "on the next business day".into(),
    };
    let found = Extracts::of(day, day.offer(CutOff::EarlyEnd).choices().map(|(time, _)| time));
    let usual = found
        .usual
        .iter()
        .map(|stretch| format!("{} for trades {}", due(stretch.value), stretch.hours()));
    let early = (found.after_early_end.iter()).map(|(end, extract)| {
        format!("{} after an early end at {}", due(Arrival::At(*extract)), Clock::of(*end))
    });
    let notice = found.after_notice.map(|wait| format!("{wait} after a notice"));
    let reports = day.reports().into_iter().flatten();
    let reports = reports.map(|(report, by)| format!("{report} by {}", Clock::of(by.time())));
    let sessions = sittings(day).into_iter().map(|sitting| {
        let codes = sitting.value.codes.filter(|codes| !codes.is_empty());
        let codes = codes.map(|codes| format!(" ({codes})"));
        format!("{} {}{}", sitting.value.session, sitting.hours(), codes.unwrap_or_default())
    });
    let list = |what: &str, items: Vec<String>| {
        if items.is_empty() {
            format!("no {what}")
        } else {
            format!("{what}: {}", items.join(", "))
        }
    };
    [
        list("extracts", usual.chain(early).chain(notice).collect()),
        list("reports", reports.collect()),
        list("sessions", sessions.collect()),
    ]
}
