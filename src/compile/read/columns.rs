//! The columns of a row, which editions and amendments write alike.

use super::{
    grammar,
    node::{Fields, Node},
};
use crate::{
    compile::{Result, sources::Columns},
    model::{
        AuctionLength, Clock, Due, EarlyEnd, ExtractRule, Offer, PerCutOff, SessionRule, Slot,
    },
};

pub(super) const KEYS: &[&str] = &[
    "hours",
    "extracts",
    "standing-instruction",
    "one-time-instruction",
    "early-end",
    "extract-after-notice",
    "extract-after-early-end",
    "sessions",
];

pub(super) fn read(fields: &Fields<'_>) -> Result<Columns> {
    let offer =
        |key| fields.optional(key, |node| Ok(before_midnight(node, node.parse(grammar::offer)?)));
    fields.exclusive("early-end", &["extract-after-early-end"])?;
    let (offered, early_end) = fields.optional("early-end", early_ends)?.unzip();
    let offered_elsewhere = fields.optional("extract-after-early-end", early_ends)?;
    Ok(Columns {
        hours: fields.optional("hours", |node| node.parse(grammar::hours))?,
        extracts: fields.optional("extracts", extracts)?,
        offers: PerCutOff {
            standing: offer("standing-instruction")?,
            one_time: offer("one-time-instruction")?,
            early_end,
        },
        early_ends: offered.or(offered_elsewhere.map(|(ends, _)| ends)),
        extract_after_notice: fields.optional("extract-after-notice", Node::length)?,
        sessions: fields.optional("sessions", |node| node.short_list(session))?.unwrap_or_default(),
    })
}

fn extracts(list: Node<'_>) -> Result<Vec<ExtractRule>> {
    let mut covered = Clock::START;
    let rules = list.short_list(|node| {
        let fields = node.fields(&[&["before", "from", "by"]])?;
        fields.exclusive("from", &["by"])?;
        let before = fields.optional("before", Node::clock)?;
        let by = fields.get("by");
        let (time, is_inferred) = extract_time(by.map_or_else(|| fields.required("from"), Ok)?)?;
        let due = if by.is_some() { Due::By(time) } else { Due::From(time) };
        if matches!((due, before), (Due::From(from), Some(before)) if from < before) {
            return Err(node.error("this extract precedes its trades", "put `from` after `before`"));
        }
        let before = before.unwrap_or(Clock::END);
        if before <= std::mem::replace(&mut covered, before) {
            let remedy = "order the extracts by `before`, and leave it out of the last one only";
            return Err(node.error("no trade is left for this extract", remedy));
        }
        Ok(ExtractRule { before, due, is_inferred })
    })?;
    if !rules.is_empty() && covered != Clock::END {
        let problem = format!("trades from {covered} have no extract");
        return Err(list.error(problem, "end the list with an extract that has no `before`"));
    }
    Ok(rules)
}

/// Reads `"18:15"` or `{ inferred = "18:15" }`, and says whether it was the latter.
fn extract_time(node: Node<'_>) -> Result<(Clock, bool)> {
    match node.entries() {
        Ok(_) => Ok((node.fields(&[&["inferred"]])?.required("inferred")?.clock()?, true)),
        Err(_) => Ok((node.clock()?, false)),
    }
}

fn early_ends(table: Node<'_>) -> Result<(Vec<EarlyEnd>, Offer)> {
    let (mut ends, mut slots) = (Vec::<EarlyEnd>::new(), Vec::new());
    for node in table.entries()? {
        let here = |fault: crate::compile::Fault| fault.at(&node.place());
        let at = grammar::clock(node.key).map_err(here)?;
        let (extract_from, is_inferred) = extract_time(node)?;
        if extract_from < at {
            let problem = format!("the extract at {extract_from} precedes the early end at {at}");
            return Err(
                node.error(problem, "write the end, then its extract: \"18:00\" = \"18:15\"")
            );
        }
        if ends.iter().any(|end| end.at == at) {
            return Err(node.error(format!("duplicate early end {at}"), "keep one"));
        }
        slots.push(grammar::slot(at, at).map_err(here)?);
        ends.push(EarlyEnd { at, extract_from, is_inferred });
    }
    let offer = grammar::offer_of(slots).map_err(|fault| fault.at(&table.place()))?;
    Ok((ends, before_midnight(table, offer)))
}

/// Drops a cut-off at 24:00, which no member could ask for: it is not a time of its day.
fn before_midnight(node: Node<'_>, offer: Offer) -> Offer {
    let is_in_day = |slot: &Slot| slot.bounds().0 < Clock::END;
    if !offer.slots().all(|slot| is_in_day(&slot)) {
        node.warn("a cut-off at 24:00 ends nothing, and is left out", "remove it, or write 23:59");
    }
    Offer::new(&offer.slots().filter(is_in_day).collect::<Vec<_>>())
}

fn session(node: Node<'_>) -> Result<SessionRule> {
    let fields =
        node.fields(&[&["name", "hours", "codes", "within-business-days", "next-trade-date"]])?;
    let days = |node: Node<'_>| match node.integer()? {
        days @ 0..=30 => Ok(days as u8),
        days => Err(node.error(format!("no code reaches {days} business days"), "use 0 to 30")),
    };
    Ok(SessionRule {
        session: fields.required("name")?.word()?,
        window: fields.required("hours")?.window()?,
        codes: fields.optional("codes", |node| node.parse(grammar::codes))?.unwrap_or_default(),
        next_trade_date: fields.optional("next-trade-date", Node::flag)?.unwrap_or_default(),
        within_business_days: fields.optional("within-business-days", days)?,
    })
}

pub(super) const AUCTION_KEYS: &[&str] = &["collects-for", "ends-after"];

pub(super) fn auction_length(fields: &Fields<'_>) -> Result<AuctionLength> {
    let collects_for = fields.required("collects-for")?.length()?;
    let ends_after = fields.required("ends-after")?.length()?;
    if ends_after < collects_for {
        let remedy = "count both `collects-for` and `ends-after` from its start";
        return Err(fields.node.error("this auction ends before its collection does", remedy));
    }
    Ok(AuctionLength { collects_for, ends_after })
}
