//! `[[amendment]]`: dates, a selection of rows, and operations on them.

use std::{collections::BTreeMap, ops::RangeInclusive, sync::Arc};

use time::Date;

use super::{
    SOURCE_KEYS, columns, dates, instrument,
    node::{Fields, Node},
    source,
};
use crate::{
    compile::{
        Result, limits,
        registry::Registry,
        sources::{Change, End, Operations, Reach, Rule, Selector, Sources},
    },
    model::{InstrumentId, ShortDate},
    names::{ContractMonth, Lexicon, Symbol},
    text::Quoted,
};

pub(super) const NEXT_EDITION: &str = "next-edition";
const NEXT_AMENDMENT: &str = "next-amendment";

const SELECTOR_KEYS: &[&str] = &["market", "instruments", "currencies", "endings", "modes"];
const OPERATION_KEYS: &[&str] = &[
    "rows-of",
    "listed",
    "suspended",
    "known",
    "opens",
    "closes",
    "closes-by",
    "opening-auction",
    "clearing",
    "halt",
];
const OWN_KEYS: &[&str] = &["summary", "on", "from", "to", "until", "weekend-session", "row"];
const KEYS: &[&[&str]] = &[OWN_KEYS, SOURCE_KEYS, SELECTOR_KEYS, OPERATION_KEYS, columns::KEYS];

pub(super) fn read(sources: &mut Sources, node: Node<'_>, top: &Fields<'_>) -> Result<()> {
    let fields = node.fields(KEYS)?;
    let summary: Arc<str> = fields.required("summary")?.text()?.into();
    let periods = periods(sources, &fields, top)?;
    let shared = selector(sources, &fields, Selector::default())?;
    let (group, weekend) = (sources.changes.len(), fields.optional("weekend-session", Node::flag)?);

    let add = |sources: &mut Sources, tables: &[&Fields<'_>], selector: Selector| {
        let (node, operations) = (tables[0].node, operations(sources, tables[0])?);
        require_sense(node, &selector, &operations)?;
        let reach = match weekend {
            Some(true) => Reach::WeekendSessions,
            None if operations.suits_any_day(fields.get("on").is_some()) => Reach::Both,
            _ => Reach::RegularDays,
        };
        let (source, rule) = (source(tables)?, Arc::new(Rule { selector, operations, reach }));
        for (first, end, date) in &periods {
            // One of several dates is reported at its own line.
            let place = if periods.len() > 1 { date } else { &node }.place();
            let shipped = sources.bundled_changes.unwrap_or(0);
            limits::CHANGES.check(sources.changes.len() + 1 - shipped, &place)?;
            sources.changes.push(Arc::new(Change {
                place,
                layer: sources.next_layer,
                group,
                summary: summary.clone(),
                source: source.clone(),
                first: *first,
                end: end.clone(),
                rule: rule.clone(),
            }));
        }
        Ok(())
    };
    let has_operations = fields.any(OPERATION_KEYS).or(fields.any(columns::KEYS)).is_some();
    if has_operations || fields.each("row").next().is_none() {
        add(sources, &[&fields, top], shared.clone())?;
    }
    for node in fields.each("row") {
        let row = node.fields(&[SOURCE_KEYS, SELECTOR_KEYS, OPERATION_KEYS, columns::KEYS])?;
        let selector = selector(sources, &row, shared.clone())?;
        add(sources, &[&row, &fields, top], selector)?;
    }
    Ok(())
}

/// One period, or one for each date of `on`, with the value that starts it.
fn periods<'a>(
    sources: &Sources,
    fields: &Fields<'a>,
    top: &Fields<'a>,
) -> Result<Vec<(Date, End, Node<'a>)>> {
    fields.exclusive("on", &["from", "to", "until"])?;
    fields.exclusive("to", &["until"])?;
    if let Some(on) = fields.get("on") {
        return on.list(|node| node.date().map(|date| (date, End::After(date), node)));
    }
    let from = fields.get("from").ok_or_else(|| {
        fields.node.error("this amendment has no date", "add `on` for one day, or `from`")
    })?;
    let first = from.date()?;
    let end = match (fields.get("to"), fields.get("until")) {
        (Some(last), _) => End::After(*dates(first, last)?.end()),
        (_, Some(until)) if until.text()?.trim().eq_ignore_ascii_case(NEXT_EDITION) => {
            End::NextEdition
        }
        (_, Some(until)) if means_next_amendment(sources, until.text()?) => {
            End::After(eve_of_next(fields.node, first, top)?)
        }
        (_, Some(until)) => End::Edition(edition(sources, until)?),
        (None, None) => End::Never,
    };
    Ok(vec![(first, end, from)])
}

/// A stored overlay may have given this name to an edition.
fn means_next_amendment(sources: &Sources, until: &str) -> bool {
    until.trim().eq_ignore_ascii_case(NEXT_AMENDMENT) && sources.edition(until).is_none()
}

/// The day before the amendment below this one starts.
fn eve_of_next<'a>(node: Node<'a>, first: Date, top: &Fields<'a>) -> Result<Date> {
    let next = top.each(node.key).skip_while(|other| !other.is(node)).nth(1);
    let next = next.map(|next| next.fields(KEYS)).transpose()?;
    let Some(from) = next.and_then(|next| next.get("from")) else {
        let problem =
            "this amendment lasts until the next, but none with a `from` is right below it";
        return Err(node.error(problem, "give it another `until`, such as \"next-edition\""));
    };
    let start = from.date()?;
    start.previous_day().filter(|last| first <= *last).ok_or_else(|| {
        let problem =
            format!("{start} is not after {first}, when the amendment that it ends starts");
        from.error(problem, "put the amendments in the order of their dates")
    })
}

pub(super) fn endings(node: Node<'_>) -> Result<Vec<String>> {
    node.short_list(|node| Ok(node.text()?.trim().to_ascii_uppercase()))
}

fn edition(sources: &Sources, node: Node<'_>) -> Result<String> {
    let name = node.text()?;
    sources.edition(name).map(|edition| edition.document.name.to_string()).ok_or_else(|| {
        let problem = format!("unknown edition {}", Quoted(name));
        node.error(problem, format!("use one of {}", sources.edition_names()))
    })
}

/// A row's own conditions replace those of its amendment, key by key.
fn selector(sources: &mut Sources, fields: &Fields<'_>, shared: Selector) -> Result<Selector> {
    let named = fields.optional("instruments", |node| named(&mut sources.registry, node))?;
    let instruments = named.as_ref().map(|named| named.keys().copied().collect());
    Ok(Selector {
        market: fields.optional("market", Node::word)?.or(shared.market),
        instruments: instruments.or(shared.instruments),
        decades: named.map_or(shared.decades, Arc::new),
        currencies: fields.optional("currencies", instrument::currencies)?.or(shared.currencies),
        endings: fields.optional("endings", endings)?.or(shared.endings),
        modes: fields.optional("modes", |node| instrument::modes(node, None))?.or(shared.modes),
    })
}

/// Each instrument with the dates on which its spellings stand for it. `Si-12.19` is the contract
/// that `SiZ9` is in 2019, but not the one that it is in 2029.
fn named(
    registry: &mut Registry,
    list: Node<'_>,
) -> Result<BTreeMap<InstrumentId, RangeInclusive<ShortDate>>> {
    let mut all = BTreeMap::new();
    list.list(|node| {
        let id = instrument::named(registry, node)?;
        let symbol = node.text()?.split('@').next().and_then(Symbol::new);
        let month =
            symbol.and_then(|it| registry.identify(it, Some(registry[id].kind.market))?.month);
        let (first, last) =
            month.and_then(ContractMonth::dates).unwrap_or((ShortDate::MIN, ShortDate::MAX));
        let dates = all.entry(id).or_insert(first..=last);
        *dates = first.min(*dates.start())..=last.max(*dates.end());
        Ok(())
    })?;
    Ok(all)
}

fn operations(sources: &Sources, fields: &Fields<'_>) -> Result<Operations> {
    let auction = |node: Node<'_>| columns::auction_length(&node.fields(&[columns::AUCTION_KEYS])?);
    let windows =
        |key| Ok(fields.optional(key, |node| node.short_list(Node::window))?.unwrap_or_default());
    fields.exclusive("closes", &["closes-by"])?;
    Ok(Operations {
        known: fields.optional("known", Node::flag)?,
        closes: fields.optional("closes", Node::clock)?,
        clearings: windows("clearing")?,
        halts: windows("halt")?,
        rows_of: fields.optional("rows-of", |node| edition(sources, node))?,
        listed: fields.optional("listed", Node::flag)?,
        suspended: fields.optional("suspended", Node::flag)?,
        columns: columns::read(fields)?,
        opens: fields.optional("opens", Node::clock)?,
        closes_by: fields.optional("closes-by", Node::clock)?,
        opening_auction: fields.optional("opening-auction", auction)?,
    })
}

fn require_sense(node: Node<'_>, selector: &Selector, operations: &Operations) -> Result<()> {
    let Selector { market, instruments, currencies, endings, modes, .. } = selector;
    let (problem, remedy) = if *operations == Operations::default() {
        ("this amendment changes nothing", "add `hours`, `closes`, `halt`, `suspended` or the like")
    } else if market.is_none() && instruments.is_none() && currencies.is_none() && endings.is_none()
    {
        ("this amendment names no instrument", "add `instruments`, `currencies` or `market`")
    } else if operations.listed == Some(true)
        && (modes.is_none() || operations.columns.hours.is_none())
    {
        ("a new row needs its modes and hours", "give `modes` and `hours` beside `listed = true`")
    } else if operations.opens.zip(operations.closes_by).is_some_and(|(open, close)| close <= open)
    {
        ("`opens` and `closes-by` are reversed or equal", "open before the close")
    } else if operations.opens.zip(operations.closes).is_some_and(|(open, close)| close <= open) {
        ("`opens` and `closes` are reversed or equal", "open before the close")
    } else {
        return Ok(());
    };
    Err(node.error(problem, remedy))
}
