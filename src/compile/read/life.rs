//! `[[life]]`: when a share, a fund or a contract is listed, suspended and admitted to sessions.

use std::sync::Arc;

use super::{
    SOURCE_KEYS,
    dated::{self, Dated},
    family,
    node::{Fields, Node},
    source,
};
use crate::{
    compile::{
        Fault, Result, limits,
        lives::{About, Claim, Former, Statement},
        registry::Registry,
        sources::Sources,
    },
    layout::{Answer, LifeStep, Topic},
    model::{Evidence, InstrumentId, Market, ShortDate, Source, SourceId, YearMonth},
    names::{Contract, ContractMonth, Form, Holder, Role, Symbol},
    text::Quoted,
};

const SUBJECT_KEYS: &[&str] = &["symbols", "market", "class", "fund"];
const FACT_KEYS: &[&str] =
    &["first", "last", "listed", "suspended", "morning", "evening", "weekend", "doubt"];
const OTHER_KEYS: &[&str] =
    &["ends", "formerly", "confirmed-through", "suspension-source", "admission-source"];
const KEYS: &[&[&str]] = &[SUBJECT_KEYS, FACT_KEYS, OTHER_KEYS, SOURCE_KEYS];

/// Makes tickers of the symbols of a table that has a `class`.
pub(super) fn introduce(sources: &mut Sources, node: Node<'_>, _: &Fields<'_>) -> Result<()> {
    let (fields, registry) = (node.fields(KEYS)?, &mut sources.registry);
    let Some(class) = fields.optional("class", |node| class(registry, node.text()?, node))? else {
        return Ok(());
    };
    let is_fund = fields.optional("fund", Node::flag)? == Some(true);
    for node in fields.each("symbols") {
        let (symbol, needs_board) = ticker(registry, class, node)?;
        registry.introduce(symbol, class, needs_board).map_err(|fault| fault.at(&node.place()))?;
        registry.tickers.funds.extend(is_fund.then_some(symbol));
    }
    Ok(())
}

/// A bundled class whose members have lives.
pub(super) fn class(registry: &Registry, name: &str, node: Node<'_>) -> Result<InstrumentId> {
    let has_lives = |id: &InstrumentId| {
        registry[*id].kind.market.has_lives()
            && registry.tickers.slots.of_class(*id, Holder::Class).is_some()
    };
    let classes = || registry.iter().take(registry.shipped()).map(|(id, _)| id).filter(has_lives);
    classes().find(|id| registry[*id].name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        let names: Vec<_> = classes().map(|id| &*registry[id].name).collect();
        node.error(
            format!("{} is not a class that has lives", Quoted(name)),
            format!("use one of {}", names.join(", ")),
        )
    })
}

/// A symbol that can be of a class, and whether it stands beside a board.
fn ticker(registry: &Registry, class: InstrumentId, node: Node<'_>) -> Result<(Symbol, bool)> {
    let text = node.text()?;
    let (name, board) =
        text.split_once('@').map_or((text, None), |(name, board)| (name, Some(board)));
    let form = match registry[class].kind.market {
        Market::Futures => Form::Contract,
        _ => Form::Ticker,
    };
    let is_open = |board| {
        registry.tickers.open_boards.iter().any(|(name, open)| {
            Some(*name) == Symbol::new(board)
                && registry[open.class].kind.market == registry[class].kind.market
        })
    };
    let symbol = Symbol::new(name)
        .filter(|it| form.fits(it) && it.name().is_some() && board.is_none_or(is_open));
    symbol.map(|symbol| (symbol, board.is_some())).ok_or_else(|| {
        let problem = format!("{} cannot be a {}", Quoted(text), registry[class].name);
        node.error(problem, "write it as the exchange does, in Latin letters and digits")
    })
}

/// A symbol with its class, or with the instrument that it is.
fn subject(
    registry: &Registry,
    class: Option<InstrumentId>,
    node: Node<'_>,
) -> Result<(Symbol, InstrumentId)> {
    if let Some(class) = class {
        let (symbol, _) = ticker(registry, class, node)?;
        let market = registry[class].kind.market;
        let known =
            registry.meaning(symbol).filter(|it| it.role == Role::Ticker).map(|it| it.instrument);
        return Ok((
            symbol,
            known.filter(|it| registry[*it].kind.market == market).unwrap_or(class),
        ));
    }
    let (symbol, meaning) = registry.read(node.text()?).map_err(|Fault { problem, remedy }| {
        let guess =
            remedy.split_inclusive("? ").next().filter(|it| it.ends_with("? ")).unwrap_or_default();
        node.error(problem, format!("{guess}A new one needs a `class`, such as \"russian-share\""))
    })?;
    let known = &registry[meaning.instrument];
    let earlier = known.kind.class.unwrap_or(meaning.instrument);
    let later = registry.tickers.slots.continuation(earlier);
    let is_symbol =
        meaning.role == Role::Ticker || meaning.instrument.index() >= registry.shipped();
    match later.and_then(|later| registry.tickers.beside(symbol, later)) {
        Some(later) => Ok((symbol, later.instrument)),
        None if meaning.role == Role::Alias && is_symbol && known.kind.market.has_lives() => {
            Ok((Symbol::new(&known.name).unwrap_or(symbol), meaning.instrument))
        }
        None if is_symbol && known.kind.market.has_lives() => Ok((symbol, meaning.instrument)),
        None => Err(node.error(
            format!("{} is not one Russian share, fund or future", symbol.as_str()),
            "give a `market` to speak of all its symbols, or use an [[amendment]]",
        )),
    }
}

pub(super) fn read(sources: &mut Sources, node: Node<'_>, top: &Fields<'_>) -> Result<()> {
    let fields = node.fields(KEYS)?;
    fields.exclusive("market", &["symbols", "class", "formerly"])?;
    if fields.any(FACT_KEYS).or(fields.get("class")).is_none() {
        return Err(
            node.error("this life says nothing", "add `first`, `last`, `suspended` or the like")
        );
    }
    let about = about(&sources.registry, &fields)?;
    let months = contract_months(&sources.registry, &about, &fields)?;
    let source = source(&[&fields, top])?;
    let mut reader = Reader { sources, fields: &fields, source, claims: Vec::new() };
    let delisting = reader.listing(!months.is_empty())?;
    reader.last_day(&months)?;
    reader.list("suspended", Topic::Suspended, "suspension-source")?;
    for (topic, session) in Topic::SESSIONS {
        reader.list(session.as_str(), topic, "admission-source")?;
    }
    reader.doubt()?;
    let formerly = reader.formerly(&about)?;
    let (layer, claims) = (reader.sources.next_layer, reader.claims);
    // To end a whole market lists none of its symbols again.
    let delisting = delisting.filter(|_| matches!(about, About::Symbols(_)));
    let statement = Statement { layer, about, claims, delisting, formerly };
    sources.lives.lives.push(Arc::new(statement));
    Ok(())
}

fn about(registry: &Registry, fields: &Fields<'_>) -> Result<About> {
    let Some(market) = fields.get("market") else {
        let class = fields.optional("class", |node| class(registry, node.text()?, node))?;
        return fields
            .required("symbols")?
            .list(|node| subject(registry, class, node))
            .map(About::Symbols);
    };
    match market.word::<Market>()? {
        market if market.has_lives() => Ok(About::Market(market)),
        other => Err(market.error(
            format!("the symbols of the {other} market have no lives"),
            "use russian-shares or futures, or an [[amendment]]",
        )),
    }
}

/// The month of each symbol if all are contracts. For those, `last` means something of its own.
fn contract_months(
    registry: &Registry,
    about: &About,
    fields: &Fields<'_>,
) -> Result<Vec<(Symbol, ContractMonth)>> {
    let About::Symbols(symbols) = about else { return Ok(Vec::new()) };
    let month = |(symbol, id): &(Symbol, InstrumentId)| {
        let contract =
            Contract::of(symbol).filter(|_| registry[*id].kind.market == Market::Futures)?;
        Some((*symbol, contract.month))
    };
    let months: Vec<_> = symbols.iter().filter_map(month).collect();
    match fields.get("last") {
        Some(last) if !months.is_empty() && months.len() < symbols.len() => Err(last.error(
            "some of these symbols are contracts, and some are not",
            "give each kind a table",
        )),
        _ => Ok(months),
    }
}

pub(super) fn source_id(sources: &mut Sources, source: Source, node: Node<'_>) -> Result<SourceId> {
    let index = sources.lives.sources.index(&source);
    limits::LIFE_TEXTS.check(index + 1, &node.place())?;
    Ok(SourceId(index as u16))
}

struct Reader<'r, 'a> {
    sources: &'r mut Sources,
    fields: &'r Fields<'a>,
    source: Source,
    claims: Vec<Claim>,
}

impl Reader<'_, '_> {
    fn date(&self, key: &str) -> Result<Option<ShortDate>> {
        Ok(self.fields.optional(key, Node::date)?.map(ShortDate::new))
    }

    fn text_id(&mut self, text: &str) -> Result<u16> {
        let index = self.sources.lives.texts.index(&text.to_owned().into());
        limits::LIFE_TEXTS.check(index + 1, &self.fields.node.place())?;
        Ok(index as u16)
    }

    fn step(&mut self, topic: Topic, dated: Dated, citation: Option<&str>) -> Result<LifeStep> {
        let source = Source {
            citation: citation
                .map_or_else(|| self.source.citation.clone(), |it| it.to_owned().into()),
            evidence: dated.evidence.unwrap_or(self.source.evidence),
        };
        let (source, layer) =
            (source_id(self.sources, source, self.fields.node)?, self.sources.next_layer.id());
        Ok(LifeStep { from: dated.first, topic, answer: dated.answer, layer, source, detail: None })
    }

    fn claim(&mut self, topic: Topic, dated: Dated, detail: Option<u16>) -> Result<()> {
        let step = LifeStep { detail, ..self.step(topic, dated, None)? };
        self.claims.push(Claim { step, last: dated.last });
        Ok(())
    }

    fn list(&mut self, key: &str, topic: Topic, source_key: &str) -> Result<()> {
        let citation = self.fields.optional(source_key, Node::text)?;
        for dated in self.fields.optional(key, dated::list)?.unwrap_or_default() {
            let step = self.step(topic, dated, citation)?;
            self.claims.push(Claim { step, last: dated.last });
        }
        Ok(())
    }

    /// It gives the step that `last` makes.
    fn listing(&mut self, are_contracts: bool) -> Result<Option<LifeStep>> {
        let (first, last) = (self.date("first")?, self.date("last")?);
        if first.zip(last).is_some_and(|(first, last)| last < first) {
            return Err(self.fields.node.error("`first` and `last` are reversed", "swap them"));
        }
        let (yes, no) = (Dated::always(Answer::Yes), Dated::always(Answer::No));
        let mut entries: Vec<_> = first.map(|first| Dated { first, ..yes }).into_iter().collect();
        entries.extend(self.fields.optional("listed", dated::list)?.unwrap_or_default());
        let confirmed = self.date("confirmed-through")?.unwrap_or(ShortDate::MAX);
        for dated in entries {
            self.claim(Topic::Listed, dated, None)?;
            if dated.answer == Answer::Yes && confirmed < dated.last {
                let evidence =
                    dated.evidence.unwrap_or(self.source.evidence).max(Evidence::Inferred);
                let first = dated.first.max(confirmed.plus(1));
                let carried =
                    Dated { answer: Answer::Carried, first, evidence: Some(evidence), ..dated };
                self.claim(Topic::Listed, carried, None)?;
            }
        }
        if let Some(first) = first {
            // A short code is another contract ten years earlier.
            let since = if are_contracts { first.plus(-5 * 365) } else { ShortDate::MIN };
            self.claim(Topic::Listed, Dated { first: since, last: first.plus(-1), ..no }, None)?;
        }
        let Some(last) = last.filter(|_| !are_contracts) else { return Ok(None) };
        self.claim(Topic::Listed, Dated { first: last.plus(1), ..no }, None)?;
        Ok(self.claims.last().map(|claim| claim.step))
    }

    fn last_day(&mut self, months: &[(Symbol, ContractMonth)]) -> Result<()> {
        let ending = self.fields.optional("ends", |node| family::ending(self.sources, node))?;
        let Some(last) = self.date("last")?.filter(|_| !months.is_empty()) else {
            let problem = "`ends` is the time on a contract's last day";
            let error = |node: Node<'_>| {
                Err(node.error(problem, "give `last` and name contracts, or remove it"))
            };
            return self.fields.get("ends").map_or(Ok(()), error);
        };
        for (symbol, month) in months {
            let months_before = month.meant_in(YearMonth::of(last)).0 - YearMonth::of(last).0;
            if !(-12..=48).contains(&months_before) {
                let problem =
                    format!("{} is years from the month of {}", last.get(), symbol.as_str());
                return Err(self.fields.required("last")?.error(problem, "check the year of both"));
            }
        }
        let dated = Dated { first: last, last, ..Dated::always(Answer::Yes) };
        self.claim(Topic::LastDay, dated, ending.map(|ending| ending.0.into()))
    }

    fn doubt(&mut self) -> Result<()> {
        let Some(doubt) =
            self.fields.optional("doubt", |node| node.fields(&[&["text", "dates"]]))?
        else {
            return Ok(());
        };
        let text = self.text_id(doubt.required("text")?.text()?)?;
        let dates =
            doubt.optional("dates", dated::list)?.unwrap_or(vec![Dated::always(Answer::Yes)]);
        dates.into_iter().try_for_each(|dated| self.claim(Topic::Doubt, dated, Some(text)))
    }

    fn formerly(&mut self, about: &About) -> Result<Option<Former>> {
        let Some(node) = self.fields.get("formerly") else { return Ok(None) };
        let (About::Symbols(symbols), Some(first)) = (about, self.date("first")?) else {
            return Err(
                node.error("a former ticker needs `first`", "give the first day of the new one")
            );
        };
        let (ticker, class) = subject(&self.sources.registry, None, node)?;
        let market = |id| self.sources.registry[id].kind.market;
        let &[(new, _)] = &symbols[..] else {
            return Err(
                node.error("several symbols cannot have one former ticker", "give each a table")
            );
        };
        if new == ticker || market(class) != market(symbols[0].1) {
            let problem =
                format!("{} cannot be a former ticker of {}", ticker.as_str(), new.as_str());
            return Err(node.error(problem, "name another symbol of the same market"));
        }
        let step =
            self.step(Topic::OtherTicker, Dated { first, ..Dated::always(Answer::Yes) }, None)?;
        let step = LifeStep { detail: Some(self.text_id(ticker.as_str())?), ..step };
        Ok(Some(Former { ticker, step, successor: self.text_id(new.as_str())? }))
    }
}
