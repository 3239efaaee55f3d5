//! `[[edition]]`: one document, in its own groups of instruments.

use std::{collections::HashMap, sync::Arc};

use super::{
    SOURCE_KEYS, columns, instrument,
    node::{Fields, Node},
    source,
};
use crate::{
    compile::{
        Result, limits,
        registry::Registry,
        sort::sort_by_key,
        sources::{Columns, Edition, Printed, Sources},
    },
    model::{
        DiscreteRule, Document, InstrumentId, Market, Mode, Period, Phase, PriceEffect, PriceRule,
        ReportRule,
    },
    text::Quoted,
};

pub(super) fn read(sources: &mut Sources, node: Node<'_>, top: &Fields<'_>) -> Result<()> {
    let fields = node.fields(&[
        &["name", "market", "order", "from", "from-evidence", "reports", "group"],
        &["opening-auction", "price-adjustment-auction", "discrete-auction"],
        SOURCE_KEYS,
    ])?;
    let document = document(&fields, top)?;
    let (market, layer) = (document.market, sources.next_layer);

    // An edition of an earlier layer gives way to its namesake.
    sources.editions.retain(|old| old.layer == layer || old.document.name != document.name);
    limits::EDITIONS.check(sources.editions.len() + 1, &node.place())?;
    let clashes = |old: &&Arc<Edition>| {
        let (layer_of_old, old) = (old.layer, &old.document);
        let same_start = (old.market, old.in_force_from) == (market, document.in_force_from);
        layer_of_old == layer && (old.name == document.name || same_start)
    };
    if let Some(old) = sources.editions.iter().find(clashes) {
        let problem = format!("duplicate edition: {} has this name or start", old.document.name);
        return Err(node.error(problem, "give each edition its own name and `from`"));
    }

    let mut rows = Rows { registry: &mut sources.registry, market, rows: HashMap::new() };
    fields.required("group")?.list(|node| rows.group(node))?;
    fields.each("opening-auction").try_for_each(|node| rows.opening_auction(node))?;
    fields.each("price-adjustment-auction").try_for_each(|node| rows.price_auction(node))?;
    fields.each("discrete-auction").try_for_each(|node| rows.discrete_auction(node))?;

    let edition = Edition { place: node.place(), layer, document, rows: rows.rows };
    sources.editions.push(Arc::new(edition));
    sort_by_key(&mut sources.editions, |edition| edition.document.in_force_from);
    Ok(())
}

fn document(fields: &Fields<'_>, top: &Fields<'_>) -> Result<Document> {
    let node = fields.required("name")?;
    let name = node.text()?.trim().to_ascii_lowercase();
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
    if !is_plain || name == super::amendment::NEXT_EDITION {
        let problem = format!("{} cannot name an edition", Quoted(&name));
        return Err(node.error(problem, "use Latin letters, digits and hyphens, as in fx-2027"));
    }
    let report = |node: Node<'_>| {
        let fields = node.fields(&[&["name", "by"]])?;
        Ok(ReportRule {
            report: fields.required("name")?.word()?,
            by: fields.required("by")?.clock()?,
        })
    };
    let source = source(&[fields, top])?;
    Ok(Document {
        name: name.into(),
        market: fields.required("market")?.word()?,
        order_number: fields.optional("order", Node::text)?.map(|text| text.to_owned().into()),
        in_force_from: fields.required("from")?.date()?,
        start_evidence: fields.optional("from-evidence", Node::word)?.unwrap_or(source.evidence),
        source,
        reports: fields
            .optional("reports", |node| node.short_list(report))?
            .unwrap_or_default()
            .into(),
    })
}

/// The cells of one row, or those that are merged over several. A row's own take precedence.
struct Cells<'a> {
    fields: Fields<'a>,
    modes: Vec<Mode>,
    columns: Columns,
}

struct Rows<'a> {
    registry: &'a mut Registry,
    market: Market,
    rows: HashMap<(InstrumentId, Mode), Printed>,
}

impl Rows<'_> {
    fn instrument(&mut self, text: &str, node: Node<'_>) -> Result<InstrumentId> {
        let id = self.registry.named(text).map_err(|fault| fault.at(&node.place()))?;
        if self.registry[id].kind.market != self.market {
            let problem =
                format!("{} is not of the {} market", self.registry[id].name, self.market);
            return Err(node.error(problem, "move it to an edition of its own market"));
        }
        Ok(id)
    }

    fn group(&mut self, node: Node<'_>) -> Result<()> {
        let group = node.fields(&[&["instruments", "merged", "row"]])?;
        let members = group.required("instruments")?.list(|node| {
            let text = node.text()?.trim();
            let starred = text.strip_suffix('*');
            Ok((self.instrument(starred.unwrap_or(text), node)?, starred.is_some()))
        })?;
        let merged = group.optional("merged", |node| node.short_list(|node| self.cells(node)))?;
        let (merged, mut modes_with_rows) = (merged.unwrap_or_default(), Vec::new());
        for node in group.required("row")?.list(Ok)? {
            let own = self.cells(node)?;
            for &mode in &own.modes {
                modes_with_rows.push(mode);
                let cells = || merged.iter().filter(|it| it.modes.contains(&mode)).chain([&own]);
                if cells().all(|it| it.columns.hours.is_none()) {
                    own.fields.required("hours")?;
                }
                let mut row = Printed::blank();
                cells().for_each(|it| it.columns.apply(&mut row));
                for (id, _) in
                    members.iter().filter(|(_, starred)| !(*starred && mode == Mode::Main))
                {
                    if self.rows.insert((*id, mode), row.clone()).is_some() {
                        let problem =
                            format!("duplicate row for {} in {mode}", self.registry[*id].name);
                        return Err(node.error(problem, "give an instrument one row in each mode"));
                    }
                }
            }
        }
        for Cells { fields, modes, .. } in &merged {
            if let Some(mode) = modes.iter().find(|mode| !modes_with_rows.contains(mode)) {
                let problem = format!("these merged cells span {mode}, which has no row here");
                return Err(fields
                    .node
                    .error(problem, "add the row, or take the mode off `modes`"));
            }
        }
        Ok(())
    }

    fn cells<'a>(&self, node: Node<'a>) -> Result<Cells<'a>> {
        let fields = node.fields(&[&["modes"], columns::KEYS])?;
        fields.required("modes")?.list(Ok)?;
        let modes = instrument::modes(fields.required("modes")?, Some(self.market))?;
        Ok(Cells { columns: columns::read(&fields)?, modes, fields })
    }

    /// Edits the row of each instrument that a table lists.
    fn edit(
        &mut self,
        fields: &Fields<'_>,
        mode: Mode,
        edit: impl Fn(&mut Printed) -> Result<()>,
    ) -> Result<()> {
        for node in fields.required("instruments")?.list(Ok)? {
            let id = self.instrument(node.text()?, node)?;
            edit(self.rows.get_mut(&(id, mode)).ok_or_else(|| {
                let problem =
                    format!("{} has no {mode} row in this edition", self.registry[id].name);
                node.error(problem, "add the row, or take the instrument off this list")
            })?)?;
        }
        Ok(())
    }

    fn opening_auction(&mut self, node: Node<'_>) -> Result<()> {
        let fields = node.fields(&[&["instruments", "collection", "random-end"]])?;
        let period = |key, phase| Ok(Period { window: fields.required(key)?.window()?, phase });
        let collection = period("collection", Phase::OpeningAuction)?;
        let random_end = period("random-end", Phase::OpeningAuctionRandomEnd)?;
        if collection.window.end != random_end.window.start {
            let problem = "the random end does not follow the collection";
            return Err(node.error(problem, "start `random-end` where `collection` ends"));
        }
        self.edit(&fields, Mode::Main, |row| {
            (row.shape.add(collection))
                .and_then(|()| row.shape.add(random_end))
                .and_then(|()| limits::PERIODS.allows(row.shape.len()))
                .map_err(|fault| fault.at(&node.place()))
        })
    }

    fn price_auction(&mut self, node: Node<'_>) -> Result<()> {
        let fields = node.fields(&[&["instruments", "windows"]])?;
        let rules = fields.required("windows")?.short_list(price_rule)?;
        self.edit(&fields, Mode::Main, |row| {
            let all = row.terms.price_rules.to_mut();
            all.extend(&rules);
            sort_by_key(all, |rule| rule.events);
            match all.windows(2).find(|pair| pair[1].events.start < pair[0].events.end) {
                Some([first, second]) => Err(node.error(
                    format!("the events {} overlap {}", second.events, first.events),
                    "give an instrument one rule for each time of day",
                )),
                _ => limits::LIST.check(all.len(), &node.place()),
            }
        })
    }

    fn discrete_auction(&mut self, node: Node<'_>) -> Result<()> {
        let keys = ["instruments", "earliest-start", "latest-start", "lasts", "suspends"];
        let fields = node.fields(&[&keys])?;
        let suspends = fields.required("suspends")?;
        let rule = DiscreteRule {
            earliest_start: fields.required("earliest-start")?.clock()?,
            latest_start: fields.required("latest-start")?.clock()?,
            lasts: fields.required("lasts")?.length()?,
            suspends: self.instrument(suspends.text()?, suspends)?,
        };
        if rule.latest_start < rule.earliest_start {
            return Err(node.error("the latest start is before the earliest", "swap them"));
        }
        self.edit(&fields, Mode::DiscreteAuction, |row| {
            match row.terms.discrete_rule.replace(rule) {
                None => Ok(()),
                Some(_) => Err(node.error("duplicate discrete auction", "give an instrument one")),
            }
        })
    }
}

fn price_rule(node: Node<'_>) -> Result<PriceRule> {
    let fields =
        node.fields(&[&["events", "random-end", "ends-trading"], columns::AUCTION_KEYS])?;
    fields.exclusive("ends-trading", &["random-end", "collects-for", "ends-after"])?;
    fields.exclusive("random-end", columns::AUCTION_KEYS)?;
    let events = fields.required("events")?.window()?;
    let effect = match fields.optional("random-end", Node::window)? {
        Some(end) if end.start < events.end => {
            let problem = format!("the random end {end} starts before the events {events} end");
            return Err(node.error(problem, "end the events earlier"));
        }
        Some(end) => PriceEffect::AuctionUntil(end),
        None if fields.optional("ends-trading", Node::flag)? == Some(true) => {
            PriceEffect::EndsTrading
        }
        None => PriceEffect::Auction(columns::auction_length(&fields)?),
    };
    Ok(PriceRule { events, effect })
}
