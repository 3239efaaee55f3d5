//! `[[board]]`, and the names of the exchange itself.

use super::{
    amendment, instrument,
    node::{Fields, Node},
};
use crate::{
    compile::{Result, sources::Sources},
    names::{BoardEntry, Form, OpenTo, Venue},
};

pub(super) fn read(sources: &mut Sources, node: Node<'_>, _: &Fields<'_>) -> Result<()> {
    require_bundled(sources, node)?;
    let keys = [
        "id",
        "aliases",
        "market",
        "class",
        "endings",
        "any-ticker",
        "any-contract",
        "modes",
        "except",
    ];
    let fields = node.fields(&[&keys])?;
    let id = fields.required("id")?;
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
    for name in [id].into_iter().chain(fields.each("aliases")) {
        name_venue(sources, name, Venue::Board(sources.boards.len() as u8))?;
        let name = instrument::symbol(name)?;
        sources.registry.tickers.open_boards.extend(open_to.map(|open_to| (name, open_to)));
    }
    let id = id.text()?.to_ascii_uppercase().into();
    let endings = fields.optional("endings", amendment::endings)?;
    // A board that names no class takes its whole market.
    let takes = sources.registry.iter().map(|(id, instrument)| {
        let is_of_class = match &classes[..] {
            [] => instrument.kind.market == market,
            classes => classes.contains(&id),
        };
        let fits = |ending: &String| instrument.name.ends_with(ending);
        is_of_class && endings.as_ref().is_none_or(|endings| endings.iter().any(fits))
    });
    let takes = takes.collect();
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

pub(super) fn read_uncovered(sources: &mut Sources, node: Node<'_>, _: &Fields<'_>) -> Result<()> {
    require_bundled(sources, node)?;
    let fields = node.fields(&[&["of", "ids"]])?;
    let venue = Venue::Uncovered(sources.uncovered.len() as u8);
    sources.uncovered.push(fields.required("of")?.text()?.into());
    fields.each("ids").try_for_each(|id| name_venue(sources, id, venue))
}

pub(super) fn read_fund_board(sources: &mut Sources, node: Node<'_>, _: &Fields<'_>) -> Result<()> {
    require_bundled(sources, node)?;
    sources.fund_boards.push(node.text()?.into());
    Ok(())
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
