//! The hours of a day while they can still be edited.

use super::{Fault, sort::sort_by_key};
use crate::model::{AuctionLength, Clock, Edge, Hours, Length, Period, Phase, Window};

/// Periods in order and without overlap. What lies between them is closed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Shape(Vec<Period>);

fn period(start: Clock, end: Clock, phase: Phase) -> Period {
    Period { window: Window { start, end }, phase }
}

fn is_opening_auction(period: &Period) -> bool {
    matches!(period.phase, Phase::OpeningAuction | Phase::OpeningAuctionRandomEnd)
}

fn is_pause(period: &Period) -> bool {
    matches!(period.phase, Phase::MaintenanceBreak | Phase::Clearing)
}

impl Shape {
    /// A break or a clearing may lie inside trading, as the documents print it. Nothing else overlaps.
    pub(crate) fn new(mut periods: Vec<Period>) -> Result<Self, Fault> {
        sort_by_key(&mut periods, is_pause);
        let mut shape = Self::default();
        periods.into_iter().try_for_each(|period| shape.add(period))?;
        Ok(shape)
    }

    pub(crate) fn all_day(phase: Phase) -> Self {
        Self(vec![period(Clock::START, Clock::END, phase)])
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn periods(&self) -> impl Iterator<Item = Period> {
        self.0.iter().copied()
    }

    /// From the start of the first period to the end of the last.
    pub(crate) fn extent(&self) -> Option<Window> {
        Some(Window { start: self.0.first()?.window.start, end: self.0.last()?.window.end })
    }

    /// The start of the first trading.
    pub(crate) fn open(&self) -> Option<Clock> {
        self.0.iter().find(|period| period.phase == Phase::Trading).map(|it| it.window.start)
    }

    /// The end of the last trading.
    pub(crate) fn close(&self) -> Option<Clock> {
        self.0.iter().rfind(|period| period.phase == Phase::Trading).map(|it| it.window.end)
    }

    pub(crate) fn meets(&self, window: Window) -> bool {
        self.0.iter().any(|it| it.window.start < window.end && window.start < it.window.end)
    }

    /// Gives a phase to all that a window meets. What is closed stays closed.
    pub(crate) fn paint(&mut self, window: Window, phase: Phase) {
        let parts = |old: &Period| {
            let Window { start, end } = old.window;
            let (from, to) = (window.start.clamp(start, end), window.end.clamp(start, end));
            [period(start, from, old.phase), period(from, to, phase), period(to, end, old.phase)]
        };
        self.0 = self.0.iter().flat_map(parts).collect();
        self.drop_empty();
        self.0.dedup_by(|next, kept| {
            let joins = (next.phase, next.window.start) == (kept.phase, kept.window.end);
            kept.window.end = if joins { next.window.end } else { kept.window.end };
            joins
        });
    }

    pub(crate) fn add(&mut self, new: Period) -> Result<(), Fault> {
        let Window { start, end } = new.window;
        let at = self.0.partition_point(|old| old.window.end <= start);
        match self.0.get(at).copied().filter(|old| old.window.start < end) {
            None => self.0.insert(at, new),
            Some(old)
                if old.phase == Phase::Trading
                    && is_pause(&new)
                    && old.window.start <= start
                    && end <= old.window.end =>
            {
                let before = period(old.window.start, start, old.phase);
                self.0.splice(at..=at, [before, new, period(end, old.window.end, old.phase)]);
                self.drop_empty();
            }
            Some(old) => {
                return Err(Fault::new(
                    format!("{new} overlaps {old}"),
                    "end one where the other starts; only a break may lie inside trading",
                ));
            }
        }
        Ok(())
    }

    /// Moves the start of trading, and with it the auction that leads up to it.
    pub(crate) fn open_at(&mut self, open: Clock) {
        let Some((old_open, auction)) = self.take_lead() else { return };
        self.0[0].window.start = Clock::START;
        self.keep(Window { start: open, end: Clock::END });
        let dangling = self.0.iter().take_while(|period| is_pause(period));
        self.0.drain(..dangling.count());
        if self
            .0
            .first()
            .is_some_and(|first| *first == period(open, first.window.end, Phase::Trading))
        {
            let moved = |time: Clock| Clock((time.0 + open.0).saturating_sub(old_open.0));
            let moved =
                |old: Period| period(moved(old.window.start), moved(old.window.end), old.phase);
            self.0.splice(..0, auction.into_iter().map(moved));
            self.drop_empty();
        }
    }

    /// Drops what lies before a time. The opening auction, if it lay there, starts at that time.
    pub(crate) fn start_from(&mut self, start: Clock) {
        if let Some((open, day)) =
            self.open().zip(self.extent()).filter(|(_, day)| day.start < start)
        {
            self.open_at(Clock(start.0 + (open.0 - day.start.0)));
        }
    }

    /// Moves the end of the day either way, and with it a closing auction that ends the day.
    pub(crate) fn close_at(&mut self, close: Clock) {
        let trading = self.0.iter().rposition(|period| period.phase == Phase::Trading);
        let Some((trading, last)) = trading.zip(self.0.last().copied()) else { return };
        let moved = |time: Clock| Clock((time.0 + close.0).saturating_sub(last.window.end.0));
        let Window { start, end } = self.0[trading].window;
        if matches!(last.phase, Phase::Trading | Phase::ClosingAuction) && start < moved(end) {
            self.0[trading].window.end = moved(end);
            for Period { window, .. } in &mut self.0[trading + 1..] {
                *window = Window { start: moved(window.start), end: moved(window.end) };
            }
        }
        self.close_by(close);
    }

    pub(crate) fn close_by(&mut self, close: Clock) {
        if self.0.last().is_some_and(|last| last.window.end > close) {
            self.keep(Window { start: Clock::START, end: close });
            // A break or an auction that now leads nowhere goes too.
            let leads_on = |last: &mut Period| is_pause(last) || is_opening_auction(last);
            while self.0.pop_if(leads_on).is_some() {}
        }
    }

    /// Puts an auction, in place of any other, just before the start of trading.
    pub(crate) fn open_with(&mut self, auction: AuctionLength) {
        let Some((open, _)) = self.take_lead() else { return };
        let before = |seconds| Clock(open.0.saturating_sub(seconds));
        let random_end = before(auction.ends_after.0 - auction.collects_for.0);
        let collection = period(before(auction.ends_after.0), random_end, Phase::OpeningAuction);
        self.0.splice(..0, [collection, period(random_end, open, Phase::OpeningAuctionRandomEnd)]);
        self.drop_empty();
    }

    /// Removes all that precedes the first trading, and returns its start and the auction.
    fn take_lead(&mut self) -> Option<(Clock, Vec<Period>)> {
        let first = self.0.iter().position(|period| period.phase == Phase::Trading)?;
        let auction = self.0.drain(..first).filter(is_opening_auction).collect();
        Some((self.0[0].window.start, auction))
    }

    pub(crate) fn keep(&mut self, kept: Window) {
        for Period { window, .. } in &mut self.0 {
            *window = Window { start: window.start.max(kept.start), end: window.end.min(kept.end) };
        }
        self.drop_empty();
    }

    fn drop_empty(&mut self) {
        self.0.retain(|period| period.window.start < period.window.end);
    }

    pub(crate) fn to_hours(&self) -> Hours {
        let mut edges = vec![Edge { start: Clock::START, phase: Phase::Closed }];
        for Period { window, phase } in &self.0 {
            edges.pop_if(|last| last.start == window.start);
            edges.push(Edge { start: window.start, phase: *phase });
            edges.push(Edge { start: window.end, phase: Phase::Closed });
        }
        edges.pop_if(|last| last.start == Clock::END);
        edges.dedup_by_key(|edge| edge.phase);
        let trading = self.0.iter().filter(|period| period.phase == Phase::Trading);
        let open = Length(trading.map(|it| it.window.end.0 - it.window.start.0).sum());
        Hours { edges: edges.into(), open }
    }
}
