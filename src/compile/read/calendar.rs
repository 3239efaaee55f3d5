//! `[[trading-days]]`, `[[weekend-sessions]]`, `[[settlement-holidays]]` and `[[home-market-holidays]]`.

use std::ops::RangeInclusive;

use time::Date;

use super::{
    SOURCE_KEYS, date_range, instrument,
    node::{Fields, Node},
    source,
};
use crate::{
    compile::{Place, Result, sources::Sources},
    model::{
        CalendarEntry, CalendarKind, Market, Source, SourceId, Stretch, dates_from, is_weekend,
    },
    text::word::Word,
};

/// How far a market is open on a day.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Opening {
    Open,
    Closed,
    OnlyIn(Market),
}

impl Word for Opening {
    const WHAT: &'static str = "kind of day";
    const WORDS: &'static [(Self, &'static str)] = &[
        (Self::Open, "open"),
        (Self::Closed, "closed"),
        (Self::OnlyIn(Market::Fx), "no-same-day"),
        (Self::OnlyIn(Market::Shares), "foreign-only"),
    ];
}

/// The calendar that shuts a part of a market.
fn partial(market: Market) -> Option<CalendarKind> {
    match market {
        Market::Fx => Some(CalendarKind::SameDay),
        Market::Shares => Some(CalendarKind::RussianOriginShares),
        _ => None,
    }
}

/// The markets that format 1 began with. A list that is older than another market must still load,
/// so it speaks for that one only by naming it.
const FIRST_MARKETS: [Market; 2] = [Market::Fx, Market::Shares];

pub(super) fn read_trading_days(
    sources: &mut Sources,
    node: Node<'_>,
    top: &Fields<'_>,
) -> Result<()> {
    let fields = node.fields(&[SOURCE_KEYS, &["complete", "markets", "days"]])?;
    let columns = columns(Market::ALL);
    let days: Vec<_> = fields
        .required("days")?
        .items()
        .map(|node| node.fields(&[&["date"], &columns, &["same-day-evidence"]]))
        .collect::<Result<_>>()?;
    let is_spoken_for = |market: &Market| {
        FIRST_MARKETS.contains(market) || days.iter().any(|day| day.get(market.as_str()).is_some())
    };
    let markets = fields.optional("markets", |node| node.short_list(Node::word))?;
    let markets = markets.unwrap_or(Market::ALL.iter().copied().filter(is_spoken_for).collect());
    let of_market = |market: &Market| [Some(CalendarKind::Exchange(*market)), partial(*market)];
    let kinds = markets.iter().flat_map(of_market).flatten().chain([CalendarKind::Business]);
    let listed = source(&[&fields, top])?;
    let source = begin(sources, &fields, &listed, &kinds.collect::<Vec<_>>())?;

    for day in &days {
        let (date, place) = (day.required("date")?.date()?, day.node.place());
        require_columns(day, fields.get("complete").map(|_| &markets[..]))?;
        let same_day_source = match day.optional("same-day-evidence", Node::word)? {
            Some(evidence) => {
                sources.calendars.source(&Source { evidence, ..listed.clone() }, &place)?
            }
            None => source,
        };
        let entry = |shut| CalendarEntry { date, shut, source };
        if let Some(business) = day.optional("business-day", Node::flag)? {
            sources.calendars.enter(CalendarKind::Business, entry(!business), &place)?;
        }
        for &market in Market::ALL {
            let Some(opening) = day.optional(market.as_str(), |node| opening(node, market))? else {
                continue;
            };
            let is_closed = opening == Opening::Closed;
            sources.calendars.enter(CalendarKind::Exchange(market), entry(is_closed), &place)?;
            if let Some(kind) = partial(market) {
                let source = if kind == CalendarKind::SameDay { same_day_source } else { source };
                let entry = CalendarEntry { source, ..entry(opening == Opening::OnlyIn(market)) };
                sources.calendars.enter(kind, entry, &place)?;
            }
            if opening != Opening::Open && sources.next_layer.0 > 0 {
                imply_closure(sources, market, is_closed, entry(true), &place)?;
            }
        }
    }
    Ok(())
}

fn opening(node: Node<'_>, market: Market) -> Result<Opening> {
    match node.word()? {
        Opening::OnlyIn(other) if other != market => Err(node.error(
            format!("the {market} market has no such kind of day"),
            "no-same-day is for fx, foreign-only for shares",
        )),
        opening => Ok(opening),
    }
}

/// Whoever shuts a day in an overlay means its weekend session too, and the markets that are shut
/// with this one, unless the file says otherwise.
fn imply_closure(
    sources: &mut Sources,
    market: Market,
    is_wholly_closed: bool,
    entry: CalendarEntry,
    place: &Place,
) -> Result<()> {
    for (&other, covered) in &sources.coverage {
        if covered.shut_with == Some(market) || (other == market && is_wholly_closed) {
            sources.calendars.imply(CalendarKind::Exchange(other), entry, place)?;
            sources.calendars.imply(CalendarKind::WeekendSessions(other), entry, place)?;
        }
    }
    Ok(())
}

fn columns(markets: &[Market]) -> Vec<&'static str> {
    markets.iter().map(|market| market.as_str()).chain(["business-day"]).collect()
}

/// A complete list must fill every column, or a gap in it would pass for an ordinary day.
fn require_columns(day: &Fields<'_>, complete: Option<&[Market]>) -> Result<()> {
    if day.any(&columns(Market::ALL)).is_none() {
        let remedy = format!("add one of {}", columns(Market::ALL).join(", "));
        return Err(day.node.error("this entry says nothing about its date", remedy));
    }
    match complete.map(columns).unwrap_or_default().iter().find(|key| day.get(key).is_none()) {
        None => Ok(()),
        Some(key) => Err(day.node.error(
            format!("this day of a complete list has no `{key}`"),
            "add it; a list for one market says so with `markets = [\"fx\"]`",
        )),
    }
}

pub(super) fn read_weekend_sessions(
    sources: &mut Sources,
    node: Node<'_>,
    top: &Fields<'_>,
) -> Result<()> {
    let fields = node.fields(&[SOURCE_KEYS, DATE_KEYS, &["markets", "every-weekend"]])?;
    let markets = fields.optional("markets", |node| node.list(Node::word))?;
    let markets = markets.unwrap_or(Market::ALL.to_vec());
    for node in fields.each("dates") {
        let date = node.date()?;
        if is_regular(sources, &markets, date) {
            let problem = format!("{date} is a regular day, so it can have no weekend session");
            let remedy = "check the date, or close the day in [[trading-days]]";
            sources.warnings.push(node.error(problem, remedy));
        }
    }
    let kinds: Vec<_> = markets.iter().copied().map(CalendarKind::WeekendSessions).collect();
    let source = begin(sources, &fields, &source(&[&fields, top])?, &kinds)?;
    match every_weekend(&fields)? {
        Some(range) => {
            warn_of_idle_cancellations(sources, &fields, &markets, &range)?;
            open_weekends(sources, &kinds, &range, source, &node.place())?;
        }
        None => require_dates(&fields)?,
    }
    enter_dates(sources, &fields, &kinds, source, Listed::Open)
}

fn is_regular(sources: &Sources, markets: &[Market], date: Date) -> bool {
    markets.iter().all(|market| sources.calendars.is_open(CalendarKind::Exchange(*market), date))
}

/// The dates in which a list gives every weekend a session, if it does.
fn every_weekend(fields: &Fields<'_>) -> Result<Option<RangeInclusive<Date>>> {
    if fields.optional("every-weekend", Node::flag)? != Some(true) {
        return Ok(None);
    }
    let range = fields.get("complete").ok_or_else(|| {
        let remedy = "add `complete = { from = .., to = .. }`";
        fields.node.error("`every-weekend` needs the dates for which it holds", remedy)
    })?;
    date_range(range).map(Some)
}

/// A working Saturday is opened too, since a regular day never looks at this calendar.
fn open_weekends(
    sources: &mut Sources,
    kinds: &[CalendarKind],
    range: &RangeInclusive<Date>,
    source: SourceId,
    place: &Place,
) -> Result<()> {
    let dates = dates_from(*range.start()).take_while(|date| range.contains(date));
    for date in dates.filter(|date| is_weekend(*date)) {
        let entry = CalendarEntry { date, shut: false, source };
        kinds.iter().try_for_each(|kind| sources.calendars.imply(*kind, entry, place))?;
    }
    Ok(())
}

/// Beside `every-weekend`, a mistyped date leaves a session on the day that was meant.
fn warn_of_idle_cancellations(
    sources: &Sources,
    fields: &Fields<'_>,
    markets: &[Market],
    range: &RangeInclusive<Date>,
) -> Result<()> {
    for node in fields.each("cancelled") {
        let date = node.date()?;
        if !range.contains(&date) {
            let problem = format!("{date} is outside the `complete` range of its list");
            node.warn(&problem, "check the date, or cancel it in a list of its own");
        } else if !is_weekend(date) && is_regular(sources, markets, date) {
            let problem = format!("{date} is a regular weekday, so it has no session to cancel");
            node.warn(&problem, "check the date, or close the day in [[trading-days]]");
        }
    }
    Ok(())
}

pub(super) fn read_settlement_holidays(
    sources: &mut Sources,
    node: Node<'_>,
    top: &Fields<'_>,
) -> Result<()> {
    let fields = node.fields(&[SOURCE_KEYS, DATE_KEYS, &["currencies"]])?;
    let registry = &sources.registry;
    let kinds = fields.required("currencies")?.list(|node| {
        let currency = instrument::currency(node)?;
        if registry.without_holidays.contains(&currency) {
            let problem = format!("{currency} has no settlement calendar of its own");
            let remedy = "give the day `fx = \"no-same-day\"` in [[trading-days]]";
            sources.warnings.push(node.error(problem, remedy));
        }
        if !registry.instruments.iter().any(|it| it.kind.currencies.contains(&currency)) {
            let problem = format!("no instrument has the currency {currency}");
            return Err(node.error(problem, "check the code, or declare the instrument"));
        }
        Ok(CalendarKind::Settlement(currency))
    })?;
    read_holidays(sources, &fields, top, &kinds)
}

pub(super) fn read_home_market_holidays(
    sources: &mut Sources,
    node: Node<'_>,
    top: &Fields<'_>,
) -> Result<()> {
    let fields = node.fields(&[SOURCE_KEYS, DATE_KEYS, &["home-markets"]])?;
    let kinds = fields.required("home-markets")?.list(|node| {
        let market = instrument::home_market(node)?;
        let mut homes = sources.registry.instruments.iter().filter_map(|it| it.home.as_ref());
        if !homes.any(|home| home.market == market) {
            let problem = format!("no share has the home market {market}");
            return Err(node.error(problem, "check the code, or declare the share"));
        }
        Ok(CalendarKind::HomeMarket(market))
    })?;
    read_holidays(sources, &fields, top, &kinds)
}

const DATE_KEYS: &[&str] = &["complete", "dates", "cancelled"];

/// What a list says of its `dates`. It says the opposite of those that are `cancelled`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Listed {
    Open,
    Shut,
}

fn read_holidays(
    sources: &mut Sources,
    fields: &Fields<'_>,
    top: &Fields<'_>,
    kinds: &[CalendarKind],
) -> Result<()> {
    let source = begin(sources, fields, &source(&[fields, top])?, kinds)?;
    require_dates(fields)?;
    enter_dates(sources, fields, kinds, source, Listed::Shut)
}

fn require_dates(fields: &Fields<'_>) -> Result<()> {
    if fields.get("cancelled").is_none() {
        fields.required("dates")?;
    }
    Ok(())
}

fn enter_dates(
    sources: &mut Sources,
    fields: &Fields<'_>,
    kinds: &[CalendarKind],
    source: SourceId,
    listed: Listed,
) -> Result<()> {
    for (key, shut) in [("dates", listed == Listed::Shut), ("cancelled", listed == Listed::Open)] {
        for node in fields.each(key) {
            let (entry, place) = (CalendarEntry { date: node.date()?, shut, source }, node.place());
            kinds.iter().try_for_each(|kind| sources.calendars.enter(*kind, entry, &place))?;
        }
    }
    Ok(())
}

/// Records a list's source and the dates for which it is complete.
fn begin(
    sources: &mut Sources,
    fields: &Fields<'_>,
    source: &Source,
    kinds: &[CalendarKind],
) -> Result<SourceId> {
    let place = fields.node.place();
    let source = sources.calendars.source(source, &place)?;
    if let Some(dates) = fields.optional("complete", date_range)? {
        let stretch = Stretch { first: *dates.start(), last: *dates.end(), source };
        kinds.iter().try_for_each(|kind| sources.calendars.complete(*kind, stretch, &place))?;
    }
    Ok(source)
}
