//! `[[board]]`.

use super::{
    instrument,
    node::{Fields, Node},
};
use crate::{
    compile::{Result, sources::Sources},
    layout::BoardEntry,
};

pub(super) fn read(sources: &mut Sources, node: Node<'_>, _: &Fields<'_>) -> Result<()> {
    // A `Board` is parsed without a schedule, so an overlay's boards could never be found.
    if sources.registry.bundled.is_some() {
        return Err(node.error("an overlay cannot add a board", "remove it, and ask by mode"));
    }
    let fields = node.fields(&[&["id", "market", "class", "modes", "except"]])?;
    let id = fields.required("id")?.text()?.to_ascii_uppercase();
    if sources.boards.iter().any(|board| board.id == id) {
        return Err(node.error(format!("duplicate board {id}"), "keep one"));
    }
    let market = fields.required("market")?.word()?;
    let modes = instrument::modes(fields.required("modes")?, Some(market))?.into();
    let class =
        fields.optional("class", |it| instrument::share_class(&mut sources.registry, it))?;
    let exception = |entry: Node<'_>| {
        let instrument = sources.registry.named(entry.key);
        Ok((instrument.map_err(|fault| fault.at(&entry.place()))?, entry.word()?))
    };
    let exceptions = fields.optional("except", Node::entries)?.unwrap_or_default();
    let exceptions = exceptions.into_iter().map(exception).collect::<Result<_>>()?;
    sources.boards.push(BoardEntry { id: id.into(), market, class, modes, exceptions });
    Ok(())
}
