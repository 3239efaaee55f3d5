//! `[[value-dates]]`: when the instruments with certain endings settle.

use super::{
    SOURCE_KEYS, amendment,
    node::{Fields, Node},
    source,
};
use crate::compile::{
    Result, limits,
    sources::{Settlement, Sources},
};

pub(super) fn read(sources: &mut Sources, node: Node<'_>, top: &Fields<'_>) -> Result<()> {
    let fields = node.fields(&[SOURCE_KEYS, &["endings", "near", "far"]])?;
    let days = |node: Node<'_>| match node.integer()? {
        days @ 0..=30 => Ok(days as u8),
        days => Err(node.error(format!("nothing settles in {days} days"), "use 0 to 30")),
    };
    let (near, far) = (days(fields.required("near")?)?, fields.optional("far", days)?);
    if far.is_some_and(|far| far <= near) {
        return Err(node.error("the far leg is not after the near one", "swap them"));
    }
    limits::VALUE_RULES.check(sources.settlements.len() + 1, &node.place())?;
    sources.settlements.push(Settlement {
        endings: amendment::endings(fields.required("endings")?)?,
        near,
        far,
        evidence: source(&[&fields, top])?.evidence,
    });
    Ok(())
}
