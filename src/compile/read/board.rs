//! `[[board]]`, and the names of the exchange itself.

use super::{
    instrument,
    node::{Fields, Node},
};
use crate::{
    compile::{Result, sources::Sources},
    layout::{BoardEntry, Form, OpenTo, Venue},
};

pub(super) fn read(sources: &mut Sources, node: Node<'_>, _: &Fields<'_>) -> Result<()> {
    require_bundled(sources, node)?;
    let keys =
        ["id", "aliases", "market", "class", "any-ticker", "any-contract", "modes", "except"];
    let fields = node.fields(&[&keys])?;
    let id = fields.required("id")?;
    for name in [id].into_iter().chain(fields.each("aliases")) {
        name_venue(sources, name, Venue::Board(sources.boards.len() as u8))?;
    }
    let market = fields.required("market")?.word()?;
    let modes = instrument::modes(fields.required("modes")?, Some(market))?.into();
    let mut class = |node| instrument::class(&mut sources.registry, node);
    let classes: Vec<_> = fields.each("class").map(&mut class).collect::<Result<_>>()?;
    fields.exclusive("any-ticker", &["any-contract"])?;
    let mut open_to =
        |key, form| fields.optional(key, |node| Ok(OpenTo { form, class: class(node)? }));
    let open_to = open_to("any-ticker", Form::Ticker)?.or(open_to("any-contract", Form::Contract)?);
    let exception = |entry: Node<'_>| {
        let instrument = sources.registry.named(entry.key);
        Ok((instrument.map_err(|fault| fault.at(&entry.place()))?, entry.word()?))
    };
    let exceptions = fields.optional("except", Node::entries)?.unwrap_or_default();
    let exceptions = exceptions.into_iter().map(exception).collect::<Result<_>>()?;
    let id = id.text()?.to_ascii_uppercase().into();
    let registry = &sources.registry;
    // A board that names no class takes its whole market.
    let takes = |id| match &classes[..] {
        [] => registry[id].kind.market == market,
        classes => classes.contains(&id),
    };
    let takes = (registry.iter().map(|(id, _)| takes(id)).chain([false]))
        .chain(registry.variants.iter().map(|variant| takes(variant.class)))
        .collect();
    sources.boards.push(BoardEntry { id, market, takes, open_to, modes, exceptions });
    Ok(())
}

pub(super) fn read_exchange_name(
    sources: &mut Sources,
    node: Node<'_>,
    _: &Fields<'_>,
) -> Result<()> {
    require_bundled(sources, node)?;
    name_venue(sources, node, Venue::Exchange)
}

/// A `Board` is parsed without a schedule, so an overlay's boards could never be found.
fn require_bundled(sources: &Sources, node: Node<'_>) -> Result<()> {
    match sources.registry.bundled {
        Some(_) => Err(node.error("an overlay cannot add a board", "remove it, and ask by mode")),
        None => Ok(()),
    }
}

fn name_venue(sources: &mut Sources, node: Node<'_>, venue: Venue) -> Result<()> {
    let name = instrument::symbol(node)?;
    match sources.venues.insert(name, venue) {
        Some(_) => Err(node.error(format!("duplicate board {}", name.as_str()), "keep one")),
        None => Ok(()),
    }
}
