//! `[[value-dates]]`: when the trades of a market, or of its instruments with certain endings, settle.

use super::{
    SOURCE_KEYS, amendment, dates,
    node::{Fields, Node},
    source,
};
use crate::compile::{
    Result, limits,
    sources::{Settlement, Sources},
};

use crate::model::{Market, ShortDate};

pub(super) fn read(sources: &mut Sources, node: Node<'_>, top: &Fields<'_>) -> Result<()> {
    let fields =
        node.fields(&[SOURCE_KEYS, &["market", "endings", "from", "to", "near", "far"]])?;
    let days = |node: Node<'_>| match node.integer()? {
        days @ 0..=30 => Ok(days as u8),
        days => Err(node.error(format!("nothing settles in {days} days"), "use 0 to 30")),
    };
    let (near, far) = (days(fields.required("near")?)?, fields.optional("far", days)?);
    if far.is_some_and(|far| far <= near) {
        return Err(node.error("the far leg is not after the near one", "swap them"));
    }
    limits::VALUE_RULES.check(sources.settlements.len() + 1, &node.place())?;
    let market = fields.optional("market", Node::word)?;
    let endings =
        if market.is_some() { fields.get("endings") } else { Some(fields.required("endings")?) };
    let first = fields.optional("from", Node::date)?.map_or(ShortDate::MIN, ShortDate::new);
    let last = fields.optional("to", |to| Ok(ShortDate::new(*dates(first.get(), to)?.end())))?;
    sources.settlements.push(Settlement {
        market: market.unwrap_or(Market::Fx),
        endings: endings.map(amendment::endings).transpose()?,
        trade_dates: first..=last.unwrap_or(ShortDate::MAX),
        near,
        far,
        evidence: source(&[&fields, top])?.evidence,
    });
    Ok(())
}
