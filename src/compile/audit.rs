//! Warns of amendments that do nothing, or that shut or reopen rows by accident.
//!
//! All of that depends on the data beneath a file, which a later release may change. So none of it
//! is an error, or a stored overlay could stop loading.

use std::collections::{HashMap, HashSet};

use super::{
    DataError, Fault, Result,
    effect::Effect,
    namesakes,
    plan::Plan,
    sources::{Change, Operations, Reach, Selector},
};
use crate::model::{Clock, Currency, InstrumentId, Market, Mode, Window};

/// Of one amendment's values that match nothing, so many get a warning each.
const MOST_IDLE_VALUES: usize = 8;

/// One value of a condition.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
enum Condition<'a> {
    Instrument(InstrumentId),
    Currency(Currency),
    Ending(&'a str),
    Mode(Mode),
}

/// How many rows met with something, and the first of them.
#[derive(Debug, Clone, Copy, Default)]
struct Rows {
    count: usize,
    first: Option<(InstrumentId, Mode)>,
    last: Option<(InstrumentId, Mode)>,
}

impl Rows {
    /// A row comes twice in succession if it has weekend sessions.
    fn add(&mut self, row: (InstrumentId, Mode)) {
        self.count += usize::from(self.last.replace(row) != Some(row));
        self.first.get_or_insert(row);
    }
}

/// What one change did to all rows.
#[derive(Debug, Default)]
struct Tally {
    /// It met a listed row on a day that no calendar shuts.
    is_felt: bool,
    /// One of those rows is not suspended on all its dates.
    is_seen: bool,
    changed: bool,
    listed: Rows,
    delisted: Rows,
    emptied: Rows,
    lengthened: Rows,
    resumed: Rows,
    old_closes: HashSet<Option<Clock>>,
    /// The first row that it leaves taking orders outside its sessions, and when.
    sessionless: Option<((InstrumentId, Mode), Window)>,
}

pub(crate) struct Audit<'a> {
    plan: &'a Plan<'a>,
    /// Of the changes that met a listed row.
    tallies: HashMap<usize, Tally>,
    /// The values that selected a listed row, by amendment: its rows share its conditions.
    used: HashSet<(usize, Condition<'a>)>,
}

impl<'a> Audit<'a> {
    pub(crate) fn new(plan: &'a Plan<'a>) -> Self {
        Self { plan, tallies: HashMap::new(), used: HashSet::new() }
    }

    /// `is_open` says whether the row has, or may have, such a day among those of the change.
    pub(crate) fn note(
        &mut self,
        index: usize,
        row: (InstrumentId, Mode),
        effect: Effect,
        is_open: bool,
    ) {
        let (change, instrument) = (self.plan.changes[index], &self.plan.sources.registry[row.0]);
        let first = instrument.same_as.unwrap_or(row.0);
        let selects = |condition: &Condition<'_>| match *condition {
            Condition::Instrument(id) => id == first,
            Condition::Currency(currency) => instrument.kind.currencies.contains(&currency),
            Condition::Ending(ending) => instrument.name.ends_with(ending),
            Condition::Mode(mode) => mode == row.1,
        };
        // A list of instruments can be long, and only this one can be in question.
        let own = change.rule.selector.instruments.as_ref().map(|_| Condition::Instrument(first));
        let used = own.into_iter().chain(short_conditions(&change.rule.selector)).filter(selects);
        self.used.extend(used.map(|condition| (change.group, condition)));

        let tally = self.tallies.entry(index).or_default();
        // A row is suspended or not listed on shut days too. A weekend session is not.
        let sets_status =
            change.rule.operations.suspended.is_some() || effect.listed || effect.delisted;
        if !is_open && (!sets_status || change.rule.reach == Reach::WeekendSessions) {
            return;
        }
        tally.is_felt = true;
        if effect.is_hidden && !sets_status {
            return;
        }
        tally.is_seen = true;
        tally.changed |= effect.changed;
        tally.sessionless = tally.sessionless.or(effect.sessionless.map(|window| (row, window)));
        tally.old_closes.extend((!effect.listed).then_some(effect.old_close));
        for (rows, happened) in [
            (&mut tally.listed, effect.listed),
            (&mut tally.delisted, effect.delisted),
            (&mut tally.emptied, effect.emptied),
            (&mut tally.lengthened, effect.lengthened),
            (&mut tally.resumed, effect.resumed),
        ] {
            if happened {
                rows.add(row);
            }
        }
    }

    pub(crate) fn warnings(mut self) -> Result<Vec<DataError>> {
        let (plan, mut warnings) = (self.plan, Vec::new());
        for (index, change) in plan.changes.iter().enumerate().filter(|(_, it)| plan.is_new(it)) {
            let faults = match self.tallies.remove(&index) {
                None => vec![self.unmatched(change)?],
                Some(tally) => {
                    let mut faults = self.idle_conditions(change);
                    faults.extend(idle(change, &tally));
                    faults.extend(self.accidents(change, &tally));
                    faults.extend(self.sessionless(&tally));
                    faults
                }
            };
            warnings.extend(faults.into_iter().map(|fault| fault.at(&change.place)));
        }
        warnings.extend(namesakes::warnings(plan));
        Ok(warnings)
    }

    /// Why a change met no listed row.
    fn unmatched(&self, change: &Change) -> Result<Fault> {
        let (plan, selector) = (self.plan, &change.rule.selector);
        self.require_mode(selector).map_err(|fault| fault.at(&change.place))?;
        let mut selected =
            plan.sources.registry.iter().filter(|(id, it)| selector.selects(*id, it));
        let Some(market) = selected.next().map(|(_, it)| it.kind.market) else {
            return Ok(matches_nothing("no instrument meets all its conditions", "check them"));
        };
        let coverage = plan.coverage[market];
        Ok(if coverage.last < coverage.first {
            let why = format!("this schedule does not cover the {market} market");
            matches_nothing(&why, "lay it over the market as it operated")
        } else if plan.days_of(change, market).is_empty() {
            let why = format!("it has no day from {} to {}", coverage.first, coverage.last);
            matches_nothing(&why, "check its dates, or extend the [[coverage]]")
        } else {
            matches_nothing("nothing that it selects is listed on its dates", LIST_IT)
        })
    }

    /// No data can give a market another mode, so this one is an error. For that reason the market
    /// comes from what the file names, and not from what its conditions happen to select.
    fn require_mode(&self, selector: &Selector) -> std::result::Result<(), Fault> {
        let markets: Vec<_> = match (selector.market, &selector.instruments) {
            (Some(market), _) => vec![market],
            (_, Some(ids)) => {
                ids.iter().map(|id| self.plan.sources.registry[*id].kind.market).collect()
            }
            _ => selector.currencies.iter().map(|_| Market::Fx).collect(),
        };
        let fits = markets.iter().flat_map(|it| it.modes()).any(|it| selector.selects_mode(*it));
        match markets.first().zip(selector.modes.iter().flatten().next()) {
            Some((market, mode)) if !fits => Err(Fault::no_such_mode(*market, *mode)),
            _ => Ok(()),
        }
    }

    /// Each value is reported once for its amendment.
    fn idle_conditions(&mut self, change: &'a Change) -> Vec<Fault> {
        let selector = &change.rule.selector;
        let named = selector.instruments.iter().flat_map(|ids| ids.iter().copied());
        let conditions = named.map(Condition::Instrument).chain(short_conditions(selector));
        let describe = |condition| {
            let (what, remedy) = match condition {
                Condition::Instrument(id) => (self.plan.sources.registry[id].name.clone(), LIST_IT),
                Condition::Currency(currency) => (format!("the currency {currency}"), SPELL_IT),
                Condition::Ending(ending) => (format!("the ending {ending}"), SPELL_IT),
                Condition::Mode(mode) => (format!("the mode {mode}"), SPELL_IT),
            };
            let why = "it is not listed on the amendment's dates, or fails its other conditions";
            Fault::new(format!("{what} matches nothing: {why}"), remedy)
        };
        let mut idle = conditions.filter(|it| self.used.insert((change.group, *it)));
        let mut faults: Vec<_> = idle.by_ref().take(MOST_IDLE_VALUES).map(describe).collect();
        if let more @ 1.. = idle.count() {
            let problem = format!("the amendment has {more} more that match nothing");
            faults.push(Fault::new(problem, "mend the ones above to see them"));
        }
        faults
    }

    fn sessionless(&self, tally: &Tally) -> Option<Fault> {
        let ((id, mode), window) = tally.sessionless?;
        let name = &self.plan.sources.registry[id].name;
        Some(Fault::new(
            format!("this amendment leaves {name} in {mode} with no session at {window}"),
            "give `sessions` that cover the hours, or use `opens` and `closes`, which stretch them",
        ))
    }

    fn accidents(&self, change: &Change, tally: &Tally) -> Vec<Fault> {
        let (selector, operations) = (&change.rule.selector, &change.rule.operations);
        let (hours, is_named) = (operations.columns.hours.as_ref(), selector.instruments.is_some());
        let mut faults = Vec::new();
        let mut warn = |rows: Rows, is_accident: bool, verb: &str, rest: &str, remedy: &str| {
            if let Some((id, mode)) = rows.first.filter(|_| is_accident) {
                let first = format!("{} in {mode}", self.plan.sources.registry[id].name);
                let rows = match rows.count {
                    1 => first,
                    count => format!("{count} rows, among them {first},"),
                };
                let problem = format!("this amendment {verb} {rows}{rest}");
                faults.push(Fault::new(problem.trim_end_matches(','), remedy));
            }
        };
        if operations.suspended == Some(true) && hours.is_some() && operations.listed.is_none() {
            let problem = "`suspended = true` stops the whole day, whatever `hours` says";
            return vec![Fault::new(problem, HALT_IT)];
        }
        let remedy = match hours {
            Some(_) => format!("`hours` is the whole day; {HALT_IT}"),
            None => "check its times; to shut a row on purpose, give it `hours = \"closed\"` first"
                .into(),
        };
        let is_on_purpose = hours.is_some_and(|hours| hours.extent().is_none());
        warn(tally.emptied, !is_on_purpose, "leaves", " with no trading", &remedy);

        let levels = (hours.is_some() || operations.closes.is_some()) && tally.old_closes.len() > 1;
        warn(
            tally.lengthened,
            levels && !(is_named && selector.modes.is_some()),
            "makes",
            " trade later, since it gives one close to rows that had different ones",
            &format!(
                "name the `instruments` and `modes`; to end a day early, use `closes-by`; {HALT_IT}"
            ),
        );
        let remedy = "name the `instruments`, or use `hours` alone to re-time what is listed";
        warn(tally.listed, operations.listed == Some(true) && !is_named, "newly lists", "", remedy);

        let lender = operations.rows_of.as_ref().and_then(|name| self.plan.sources.edition(name));
        if let Some((lender, (id, _))) = lender.map(|it| &it.document).zip(tally.delisted.first) {
            let is_foreign = lender.market != self.plan.sources.registry[id].kind.market;
            let rest = match is_foreign {
                true => format!(" since {} is of the {} market", lender.name, lender.market),
                false => format!(" which {} does not have", lender.name),
            };
            let remedy = "check `rows-of`, or name the `instruments` that are to take its rows";
            warn(tally.delisted, is_foreign || !is_named, "delists", &rest, remedy);
        }
        let (rest, remedy) = (" suspended for a reason of its own", "name what is to resume");
        warn(tally.resumed, !selector.picks_instruments(), "reopens", rest, remedy);
        faults
    }
}

/// Why a change that met listed rows makes no difference to them.
fn idle(change: &Change, tally: &Tally) -> Option<Fault> {
    let Operations { closes_by, suspended, halts, .. } = &change.rule.operations;
    if !tally.is_felt {
        let remedy = match change.rule.reach {
            Reach::RegularDays => {
                "check its dates, open the day in [[trading-days]], or add `weekend-session = true`"
            }
            _ => "check its dates, or open the day in [[trading-days]] or [[weekend-sessions]]",
        };
        return Some(matches_nothing("a calendar shuts every one of its days", remedy));
    }
    let (why, remedy) = match (closes_by, suspended) {
        _ if tally.changed => return None,
        _ if !tally.is_seen => (
            "its rows are suspended on all its dates".into(),
            "to let them trade, add `suspended = false`",
        ),
        (Some(close), _) => (
            format!("its rows already close by {close}"),
            "`closes-by` only cuts a day; to close later, use `closes`",
        ),
        (_, Some(false)) => (
            "nothing that it selects is suspended".into(),
            "a row that is not listed comes back with `listed = true` or `rows-of`",
        ),
        _ if !halts.is_empty() => ("its rows are closed or halted then".into(), "check its times"),
        _ => ("its rows already are as it says".into(), "remove it, or check its values"),
    };
    Some(Fault::new(format!("this amendment changes nothing: {why}"), remedy))
}

fn short_conditions(selector: &Selector) -> impl Iterator<Item = Condition<'_>> {
    let currencies = selector.currencies.iter().flatten().copied().map(Condition::Currency);
    let endings = selector.endings.iter().flatten().map(|it| Condition::Ending(it));
    currencies.chain(endings).chain(selector.modes.iter().flatten().copied().map(Condition::Mode))
}

fn matches_nothing(why: &str, remedy: &str) -> Fault {
    Fault::new(format!("this amendment matches nothing: {why}"), remedy)
}

const LIST_IT: &str = "check its instruments, modes and dates; a new row needs `listed = true`";
const SPELL_IT: &str = "check its spelling, or remove it";
const HALT_IT: &str = "to stop trading for a part of the day, use `halt = \"11:00-12:15\"`";
