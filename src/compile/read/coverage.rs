//! `[[coverage]]`. It only ever grows, so an old overlay cannot shorten a newer release.

use std::ops::RangeInclusive;

use time::Date;

use super::{
    date_range, dates,
    node::{Fields, Node},
};
use crate::compile::{
    Result,
    sources::{Covered, Sources},
};

pub(super) fn read(sources: &mut Sources, node: Node<'_>, _: &Fields<'_>) -> Result<()> {
    let fields = node.fields(&[&[
        "market",
        "from",
        "to",
        "hours-confirmed-through",
        "printed",
        "shut-with",
    ]])?;
    let market = fields.required("market")?.word()?;
    let old = sources.coverage.get(&market);
    let first = match (fields.get("from"), old) {
        (None, Some(old)) => *old.operated.start(),
        _ => fields.required("from")?.date()?,
    };
    let mut operated = match (fields.get("to"), old) {
        (None, Some(old)) => first..=*old.operated.end(),
        _ => dates(first, fields.required("to")?)?,
    };
    let mut printed = fields.optional("printed", date_range)?.unwrap_or(operated.clone());
    let mut hours_confirmed = fields.optional("hours-confirmed-through", Node::date)?;
    if let Some(old) = old {
        operated = hull(&operated, &old.operated);
        printed = hull(&printed, &old.printed);
        hours_confirmed = hours_confirmed.max(Some(old.hours_confirmed));
    }
    let last = *operated.end();
    let covered = Covered {
        place: node.place(),
        layer: sources.next_layer,
        printed: hull(&printed, &operated),
        hours_confirmed: hours_confirmed.map_or(last, |date| date.min(last)),
        shut_with: fields.optional("shut-with", Node::word)?.or(old.and_then(|it| it.shut_with)),
        operated,
    };
    sources.coverage.insert(market, covered);
    Ok(())
}

fn hull(a: &RangeInclusive<Date>, b: &RangeInclusive<Date>) -> RangeInclusive<Date> {
    *a.start().min(b.start())..=*a.end().max(b.end())
}
