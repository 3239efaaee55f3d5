//! `[[instrument]]`, and the names by which other tables refer to one.

use std::collections::HashSet;

use super::node::{Fields, Node};
use crate::{
    compile::{
        Fault, Result,
        registry::{Definition, Home, Kind, Registry},
        sort::sort,
        sources::Sources,
    },
    model::{Currency, HomeMarket, InstrumentId, Market, Mode},
    names::{Holder, Meaning, Role, SlotId, Symbol, TickerSuffix},
    text::Quoted,
};

const FX_KEYS: &[&str] = &["currencies", "same-day", "members"];
const CLASS_KEYS: &[&str] = &["class", "home-market", "home-holidays-shut"];
/// An `Instrument` must mean the same in every schedule, so only the bundled data has these.
const BUNDLED_KEYS: &[&str] = &["tickers", "ticker-suffix", "admitted-by-session", "continues"];
const KEYS: &[&[&str]] = &[&["name", "market", "aliases"], FX_KEYS, CLASS_KEYS, BUNDLED_KEYS];

pub(super) fn read(sources: &mut Sources, node: Node<'_>, _: &Fields<'_>) -> Result<()> {
    let fields = node.fields(KEYS)?;
    let registry = &mut sources.registry;
    let name = fields.required("name")?;
    let is_bundled = registry.bundled.is_none();
    let symbol = if is_bundled { symbol(name)? } else { short_symbol(name)? };
    let name = if is_bundled { name.text()? } else { symbol.as_str() }.to_owned();
    if let Some(key) = fields.any(BUNDLED_KEYS).filter(|_| !is_bundled) {
        let remedy = "declare each share in an [[instrument]] of its own, with its `class`";
        return Err(key.error(format!("an overlay cannot use `{}`", key.key), remedy));
    }

    // What this file has said of another instrument is no default for one that states its market.
    let is_apart = |it: &Meaning| {
        fields.get("market").is_some() && registry.declared.contains_key(&it.instrument)
    };
    let known = registry.meaning(symbol).filter(|it| it.role != Role::Alias || !is_apart(it));
    let lends_class = |known: &Meaning| {
        known.role != Role::Ticker
            || fields.get("market").is_none()
            || !registry.tickers.funds.contains(&symbol)
    };
    let known = known.filter(lends_class);
    let kind = kind(registry, &fields, known)?;
    let declared = known.filter(|it| it.role != Role::Ticker).map(|it| it.instrument);
    let model = declared.filter(|it| registry[*it].kind == kind).or(kind.class);
    let home = home(&fields, kind.market, model.and_then(|it| registry[it].home.as_ref()))?;
    let is_class = kind.class.is_none() && kind.market != Market::Fx;
    let is_declared = !is_bundled && fields.any(&["class", "market"]).is_some();
    let declared =
        registry.declare(symbol, Definition { name, kind, home, is_declared, same_as: None });
    let (instrument, warning) = declared.map_err(|fault| fault.at(&node.place()))?;
    if is_bundled && is_class {
        for holder in [Holder::Class, Holder::AnyMember] {
            registry.tickers.allot(instrument, holder).map_err(|fault| fault.at(&node.place()))?;
        }
    }
    sources.warnings.extend(warning.map(|fault| fault.at(&node.place())));
    if fields.get("market").is_some() && fields.get("class").is_none() {
        sources.registry.classless.insert(instrument);
    }
    spellings(sources, instrument, &fields)?;
    class_rules(&mut sources.registry, instrument, &fields)
}

/// What the file says comes first. Only what it leaves open is taken from a known namesake.
fn kind(registry: &mut Registry, fields: &Fields<'_>, known: Option<Meaning>) -> Result<Kind> {
    let class = fields.optional("class", |node| class(registry, node))?;
    let known_class = known.and_then(|known| match known.role {
        Role::Ticker => Some(known.instrument),
        _ => registry[known.instrument].kind.class,
    });
    let market_of = |class: InstrumentId| registry[class].kind.market;
    let market = (fields.optional("market", Node::word)?)
        .or(class.map(market_of))
        .or(fields.any(CLASS_KEYS).or(fields.any(BUNDLED_KEYS)).map(|_| Market::Shares))
        .or(known_class.filter(|_| fields.any(FX_KEYS).is_none()).map(market_of))
        .unwrap_or(Market::Fx);
    let foreign = match market {
        Market::Fx => fields.any(CLASS_KEYS).or(fields.any(BUNDLED_KEYS)),
        _ => fields
            .any(FX_KEYS)
            .or(fields.get("class").filter(|_| class.map(market_of) != Some(market))),
    };
    if let Some(foreign) = foreign {
        let problem = format!("`{}` does not apply to the {market} market", foreign.key);
        return Err(foreign.error(problem, "remove it, or correct `market`"));
    }
    let class = class.or(known_class.filter(|class| market_of(*class) == market));
    let mut kind = Kind { market, class, currencies: Vec::new(), same_day: false };
    if market == Market::Fx {
        kind.currencies = currencies(fields.required("currencies")?)?;
        kind.same_day = fields.required("same-day")?.flag()?;
    }
    Ok(kind)
}

fn spellings(sources: &mut Sources, instrument: InstrumentId, fields: &Fields<'_>) -> Result<()> {
    for (key, role) in
        [("aliases", Role::Alias), ("members", Role::Member), ("tickers", Role::Ticker)]
    {
        for node in fields.each(key) {
            let symbol = if role == Role::Ticker { short_symbol(node)? } else { symbol(node)? };
            let registry = &mut sources.registry;
            let slot = SlotId::of_constant(instrument).min(registry.tickers.slots.stranger);
            let meaning = match role {
                Role::Ticker => registry.new_ticker(instrument),
                _ => Ok(Meaning { instrument, role, slot }),
            };
            let warning = meaning.and_then(|meaning| registry.spell(symbol, meaning));
            let warning = warning.map_err(|fault| fault.at(&node.place()))?;
            sources.warnings.extend(warning.map(|fault| fault.at(&node.place())));
        }
    }
    Ok(())
}

/// The keys that make tickers by their form, and variants.
fn class_rules(registry: &mut Registry, id: InstrumentId, fields: &Fields<'_>) -> Result<()> {
    if let Some(node) = fields.get("ticker-suffix") {
        let suffix = node.text()?.trim().to_ascii_uppercase().into();
        let not_a_class = || node.error("only a class has tickers", "remove `class`");
        let meaning = registry.tickers.any_member(id).ok_or_else(not_a_class)?;
        registry.tickers.suffixes.push(TickerSuffix { suffix, meaning });
    }
    if fields.optional("admitted-by-session", Node::flag)? == Some(true) {
        registry.tickers.admitted_by_session.insert(id);
    }
    if let Some(class) = fields.optional("continues", |node| class(registry, node))? {
        registry.tickers.slots.continued.to_mut().push((class, id));
    }
    Ok(())
}

pub(super) fn class(registry: &mut Registry, node: Node<'_>) -> Result<InstrumentId> {
    let class = named(registry, node)?;
    let Definition { name, kind, .. } = &mut registry.instruments[class.index()];
    kind.class.take_if(|_| registry.classless.contains(&class));
    if kind.class.is_some() || !kind.currencies.is_empty() {
        let problem = format!("{name} is not a class of shares or futures");
        return Err(node.error(problem, "name a class, such as foreign-share"));
    }
    Ok(class)
}

fn home(fields: &Fields<'_>, listed_in: Market, inherited: Option<&Home>) -> Result<Option<Home>> {
    let market = fields.optional("home-market", home_market)?;
    let shuts = fields.optional("home-holidays-shut", |node| modes(node, Some(listed_in)))?;
    match (market.or(inherited.map(|it| it.market)), shuts.or(inherited.map(|it| it.shuts.clone())))
    {
        (Some(market), Some(shuts)) => Ok(Some(Home { market, shuts })),
        (None, None) => Ok(None),
        _ => Err(fields.node.error(
            "a home market needs both `home-market` and `home-holidays-shut`",
            "give both, or take them from a class such as foreign-share",
        )),
    }
}

pub(super) fn read_without_holidays(
    sources: &mut Sources,
    node: Node<'_>,
    _: &Fields<'_>,
) -> Result<()> {
    let currency = currency(node)?;
    if !sources.registry.without_holidays.contains(&currency) {
        sources.registry.without_holidays.push(currency);
    }
    Ok(())
}

/// How many a layer declares. A later layer may declare one again, but none may declare it twice.
pub(super) fn count<'a>(nodes: impl Iterator<Item = Node<'a>>) -> Result<usize> {
    let mut seen = HashSet::new();
    for node in nodes {
        crate::compile::limits::INSTRUMENTS.check(seen.len() + 1, &node.place())?;
        let symbol = symbol(node.fields(KEYS)?.required("name")?)?;
        if !seen.insert(symbol) {
            return Err(node.error(format!("duplicate instrument {}", symbol.as_str()), "keep one"));
        }
    }
    Ok(seen.len())
}

pub(super) fn symbol(node: Node<'_>) -> Result<Symbol> {
    let text = node.text()?;
    Symbol::new(text).ok_or_else(|| {
        let remedy = "use up to 24 Latin letters, digits, `_`, `-` and `.`";
        node.error(format!("{} is not a symbol", Quoted(text)), remedy)
    })
}

fn short_symbol(node: Node<'_>) -> Result<Symbol> {
    let symbol = symbol(node)?;
    if symbol.as_str().len() > Symbol::LONGEST_NAME {
        let limit = Symbol::LONGEST_NAME;
        let problem = format!("{} is longer than the limit of {limit} characters", symbol.as_str());
        return Err(node.error(problem, "shorten the name, and put the long one in `aliases`"));
    }
    Ok(symbol)
}

pub(super) fn named(registry: &mut Registry, node: Node<'_>) -> Result<InstrumentId> {
    registry.named(node.text()?).map_err(|fault| fault.at(&node.place()))
}

/// Modes, which must be those of the market if one is given.
pub(super) fn modes(node: Node<'_>, market: Option<Market>) -> Result<Vec<Mode>> {
    node.short_list(|node| {
        let mode = node.word()?;
        match market.filter(|market| !market.modes().contains(&mode)) {
            None => Ok(mode),
            Some(market) => Err(Fault::no_such_mode(market, mode).at(&node.place())),
        }
    })
}

/// Sorted, and at least one.
pub(super) fn currencies(node: Node<'_>) -> Result<Vec<Currency>> {
    node.list(Ok)?;
    let mut currencies = node.short_list(currency)?;
    sort(&mut currencies);
    Ok(currencies)
}

pub(super) fn currency(node: Node<'_>) -> Result<Currency> {
    let text = node.text()?;
    Currency::new(text.trim()).ok_or_else(|| {
        node.error(format!("{} is not a currency", Quoted(text)), "use three letters, such as CNY")
    })
}

pub(super) fn home_market(node: Node<'_>) -> Result<HomeMarket> {
    let text = node.text()?;
    HomeMarket::new(text.trim()).ok_or_else(|| {
        let remedy = "use two to four letters, such as US";
        node.error(format!("{} is not a home market", Quoted(text)), remedy)
    })
}
