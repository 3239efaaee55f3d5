//! What an amendment selects, and what it does to a row.

use super::{
    registry::Definition,
    shape::Shape,
    sort::sort,
    sources::{Columns, Operations, Printed, Selector},
};
use crate::{
    layout::Ending,
    model::{Admission, Clock, CutOff, InstrumentId, Market, Mode, Phase, Session, Terms, Window},
};

impl Selector {
    /// Naming a class selects its tickers too.
    pub(crate) fn selects(&self, id: InstrumentId, instrument: &Definition) -> bool {
        let named = |ids: &[InstrumentId]| {
            [instrument.same_as.or(Some(id)), instrument.kind.class]
                .iter()
                .flatten()
                .any(|id| ids.binary_search(id).is_ok())
        };
        self.market.is_none_or(|market| market == instrument.kind.market)
            && self.instruments.as_deref().is_none_or(named)
            && (self.currencies.as_ref())
                .is_none_or(|any| any.iter().any(|it| instrument.kind.currencies.contains(it)))
            && (self.endings.as_ref())
                .is_none_or(|any| any.iter().any(|it| instrument.name.ends_with(it)))
    }

    /// Whether it asks for more than a market and modes.
    pub(crate) fn picks_instruments(&self) -> bool {
        self.instruments.is_some() || self.currencies.is_some() || self.endings.is_some()
    }

    pub(crate) fn selects_mode(&self, mode: Mode) -> bool {
        self.modes.as_ref().is_none_or(|modes| modes.contains(&mode))
    }
}

impl Printed {
    pub(crate) fn blank() -> Self {
        Self { shape: Shape::default(), halts: Vec::new(), is_known: true, terms: Terms::NONE }
    }

    /// A measure of the memory that it takes.
    pub(crate) fn parts(&self) -> usize {
        let Terms { extracts, early_ends, sessions, price_rules, .. } = &self.terms;
        let listed = extracts.len() + early_ends.len() + sessions.len() + price_rules.len();
        self.shape.len() + self.halts.len() + listed
    }

    /// The row of a symbol that trades only in these sessions. A share with no morning has its
    /// opening auction before the main session, and a future has none.
    pub(crate) fn admitted(&self, admission: Admission, market: Market) -> Self {
        let (mut row, rules) = (self.clone(), self.terms.sessions.iter());
        let starts = |is_admitted: bool| {
            let rules =
                rules.clone().filter(move |it| admission.contains(it.session) == is_admitted);
            rules.map(|rule| rule.window.start)
        };
        if let (Some(first), Some(last)) = (starts(true).min(), starts(true).max()) {
            match (starts(false).any(|start| start < first), market) {
                (false, _) => {}
                (true, Market::Futures) => row.shape.keep(Window { start: first, end: Clock::END }),
                (true, _) => row.shape.start_from(first),
            }
            starts(false).filter(|start| *start > last).for_each(|start| row.shape.close_by(start));
        }
        row
    }

    /// The finished day, with its halts. On a contract's last day it has an ending.
    pub(crate) fn day(&self, ending: Option<Ending>) -> Shape {
        let mut shape = self.shape.clone();
        let main = self.terms.sessions.iter().find(|rule| rule.session == Session::Main);
        match (ending, main) {
            (Some(Ending::At(time)), _) => shape.close_by(time),
            (Some(Ending::DayEnd), Some(main)) => shape.close_by(main.window.end),
            _ => {}
        }
        self.halts.iter().for_each(|halt| shape.paint(*halt, Phase::Suspended));
        shape
    }

    /// Stretches the first and the last session over hours that have grown.
    fn stretch_sessions(&mut self, to: Window) {
        let windows = || self.terms.sessions.iter().map(|rule| rule.window);
        let (first, last) = (windows().map(|it| it.start).min(), windows().map(|it| it.end).max());
        for rule in self.terms.sessions.to_mut() {
            let Window { start, end } = &mut rule.window;
            *start = if Some(*start) == first { to.start.min(*start) } else { *start };
            *end = if Some(*end) == last { to.end.max(*end) } else { *end };
        }
    }

    /// Gives the opening auction to the session that it opens, as far as no other session has it.
    fn join_auction_to_session(&mut self) {
        let Some((day, open)) = self.shape.extent().zip(self.shape.open()) else { return };
        let ends = self.terms.sessions.iter().map(|rule| rule.window.end);
        let start = ends.filter(|end| *end <= open).fold(day.start, Clock::max);
        for rule in self.terms.sessions.to_mut() {
            if rule.window.contains(open) {
                rule.window.start = rule.window.start.min(start);
            }
        }
    }

    /// Halts that touch are joined, so that one inside another changes nothing.
    fn halt(&mut self, halt: Window) {
        if self.shape.meets(halt) {
            self.halts.push(halt);
            sort(&mut self.halts);
            self.halts.dedup_by(|next, kept| {
                let joins = next.start <= kept.end;
                kept.end = if joins { kept.end.max(next.end) } else { kept.end };
                joins
            });
        }
    }

    /// A session whose start it covers starts after it.
    fn clear(&mut self, clearing: Window) {
        self.shape.paint(clearing, Phase::Clearing);
        for rule in self.terms.sessions.to_mut() {
            if clearing.contains(rule.window.start) {
                rule.window.start = clearing.end.min(rule.window.end);
            }
        }
    }
}

impl Operations {
    /// Whether they are meant for a weekend session too. New hours for a range of dates are not, but
    /// a cut or a suspension is, and so is all that is said of a single date.
    pub(crate) fn suits_any_day(&self, is_for_one_date: bool) -> bool {
        let Self { suspended, closes_by, .. } = *self;
        let (clearings, halts) = (self.clearings.clone(), self.halts.clone());
        let only_cuts = *self == Self { suspended, closes_by, clearings, halts, ..Self::default() };
        only_cuts || (is_for_one_date && self.rows_of.is_none() && self.listed != Some(true))
    }

    /// Whether they move an end of the day, so that it matters which sessions a symbol has.
    pub(crate) fn moves_hours(&self) -> bool {
        self.columns.hours.is_some()
            || self.opens.is_some()
            || self.closes.is_some()
            || self.opening_auction.is_some()
    }

    /// The row that results from `own`, where `borrowed` is the row that `rows-of` names.
    pub(crate) fn apply(
        &self,
        own: Option<&Printed>,
        borrowed: Option<&Printed>,
    ) -> Option<Printed> {
        let mut row = if self.rows_of.is_some() { borrowed } else { own }.cloned();
        if let (Some(row), Some(_)) = (&mut row, &self.rows_of) {
            // Price adjustment auctions come with an edition, not with the hours taken from one.
            row.terms.price_rules =
                own.map(|own| own.terms.price_rules.clone()).unwrap_or_default();
        }
        let mut row = match self.listed {
            Some(true) => row.unwrap_or_else(Printed::blank),
            Some(false) => return None,
            None => row?,
        };
        self.columns.apply(&mut row);
        row.is_known = self.known.unwrap_or(row.is_known);
        self.opens.into_iter().for_each(|open| row.shape.open_at(open));
        self.closes.into_iter().for_each(|close| row.shape.close_at(close));
        self.closes_by.into_iter().for_each(|close| row.shape.close_by(close));
        self.opening_auction.into_iter().for_each(|auction| row.shape.open_with(auction));
        if let Some(hours) = row.shape.extent() {
            let start = self.opens.map_or(Clock::END, |_| hours.start);
            row.stretch_sessions(Window {
                start,
                end: self.closes.map_or(Clock::START, |_| hours.end),
            });
        }
        if self.opens.is_some() || self.opening_auction.is_some() {
            row.join_auction_to_session();
        }
        self.clearings.iter().for_each(|clearing| row.clear(*clearing));
        self.halts.iter().for_each(|halt| row.halt(*halt));
        Some(row)
    }
}

impl Columns {
    pub(crate) fn apply(&self, Printed { shape, halts, is_known, terms }: &mut Printed) {
        if let Some(hours) = &self.hours {
            (*shape, *halts, *is_known) = (hours.clone(), Vec::new(), true);
        }
        if let Some(extracts) = &self.extracts {
            terms.extracts = extracts.clone().into();
        }
        for kind in CutOff::ALL {
            if let Some(offer) = self.offers.of(*kind) {
                *terms.offers.of_mut(*kind) = *offer;
            }
        }
        if let Some(early_ends) = &self.early_ends {
            terms.early_ends = early_ends.clone().into();
        }
        terms.extract_after_notice = self.extract_after_notice.or(terms.extract_after_notice);
        // A session that is given replaces its namesake, and the others stay.
        let is_given = |session| self.sessions.iter().any(|new| new.session == session);
        let kept = terms.sessions.iter().filter(|old| !is_given(old.session));
        terms.sessions = self.sessions.iter().chain(kept).copied().collect();
    }
}
