//! Gives each slot, and each symbol that has a record, the quickest way to its days.

use std::{
    collections::{HashMap, HashSet},
    ops::Range,
};

use super::{
    instruments::life_of,
    tracks::{Tracks, lots},
};
use crate::{
    compile::{lives::Named, plan::Plan},
    layout::{
        DayByte, DayIndex, FamilyId, InstrumentEntry, LayerId, Life, Lives, Lot, ProfileId,
        Shortcut, Shortcuts, StripId, TrackId,
    },
    model::{Admission, InstrumentId, Market, Mode},
    names::{
        ContractMonth, Holder, Lexicon, Meaning, Role, SlotId, Slots, Symbol, Symbols, Variant,
    },
};

/// Days on which a symbol has one lot, or (`None`) on which that depends on its spelling.
type Stretch = (Range<DayIndex>, Option<Lot>);

struct Packer<'p, 'a> {
    plan: &'a Plan<'a>,
    lives: &'p Lives,
    entries: &'p [InstrumentEntry],
    tracks: &'p mut Tracks<'a>,
    strips: HashMap<(TrackId, Lot), StripId>,
    /// Whether an amendment lists a track by name on any day.
    relisted: HashMap<TrackId, bool>,
    by_mode: [Vec<Shortcut>; Mode::ALL.len()],
}

/// The shortcuts of the slots, and that of each record.
pub(super) fn pack<'a>(
    plan: &'a Plan<'a>,
    lives: &Lives,
    named: &[Named],
    entries: &[InstrumentEntry],
    tracks: &mut Tracks<'a>,
) -> (Shortcuts, Vec<Shortcut>) {
    let (strips, relisted, by_mode) = Default::default();
    let mut all = Packer { plan, lives, entries, tracks, strips, relisted, by_mode };
    let bundled = plan.sources.registry.bundled.as_deref().expect("the names are read");
    all.classes();
    let of_records: Vec<_> = (named.iter().zip(lives.records.entries.iter()))
        .map(|(named, (_, record))| all.of_symbol(record.instrument, named.symbol))
        .collect();
    all.tickers(bundled, &of_records);
    all.contracts(bundled, named, &of_records);
    all.leave_to_names(bundled, named);
    let (mut bytes, mut lasts) = (Vec::new(), Vec::new());
    let modes = all.by_mode.map(|shortcuts| {
        let used =
            shortcuts.iter().rposition(|it| *it != Shortcut::NONE).map_or(0, |last| last + 1);
        let first = bytes.len();
        bytes.extend(shortcuts[..used].iter().map(|it| it.to_bytes()));
        let last =
            |it: &Shortcut| u16::try_from(it.last.0).unwrap_or(ProfileId::UNCOVERED.0 as u16);
        lasts.extend(shortcuts[..used].iter().map(|it| last(it).to_le_bytes()));
        (first as u32, used as u32)
    });
    (Shortcuts { bytes: bytes.into(), lasts: lasts.into(), modes }, of_records)
}

impl<'a> Packer<'_, 'a> {
    fn slots(&self) -> &'a Slots {
        &self.plan.sources.registry.tickers.slots
    }

    fn set(&mut self, slot: SlotId, mode: Mode, shortcut: Shortcut) {
        let all = &mut self.by_mode[mode as usize];
        all.resize(all.len().max(slot.index() + 1), Shortcut::NONE);
        all[slot.index()] = shortcut;
    }

    fn track(&self, id: InstrumentId, mode: Mode) -> TrackId {
        self.entries[id.index()].tracks[mode as usize]
    }

    fn strip(&mut self, track: TrackId, lot: Lot) -> StripId {
        *self.strips.entry((track, lot)).or_insert_with(|| self.tracks.strip(track, lot))
    }

    /// Gives a slot the days of an instrument, with no life, in every mode.
    fn set_plain(&mut self, slot: SlotId, id: InstrumentId) {
        for &mode in Mode::ALL {
            let strip = self.tracks.tracks.values[self.track(id, mode).index()].strip;
            self.set(slot, mode, Shortcut::whole(strip));
        }
    }

    fn classes(&mut self) {
        let slots = self.slots();
        (0..slots.stranger.0).for_each(|id| self.set_plain(SlotId(id), InstrumentId(id)));
        for (column, &(class, holder)) in slots.columns.iter().enumerate() {
            let (first, market) = (slots.of_column(column), self.entries[class.index()].market);
            // Any member of a class of futures may be a contract, and must be read to find out.
            let others = self.lives.others[market];
            let is_plain = market != Market::Futures && others.start == others.end;
            if !(holder == Holder::Class || (holder == Holder::AnyMember && is_plain)) {
                continue;
            }
            self.set_plain(first, class);
            for (slot, sessions) in stated(first).filter(|_| market.has_lives()) {
                let strip =
                    self.strip(self.track(class, Mode::Main), Lot::PLAIN.stating(Some(sessions)));
                self.set(slot, Mode::Main, Shortcut::whole(strip));
            }
        }
    }

    fn tickers(&mut self, bundled: &Symbols, of_records: &[Shortcut]) {
        let (registry, records) = (&self.plan.sources.registry, &self.lives.records);
        let all = bundled.spellings.entries.iter().chain(bundled.beside_board.iter());
        for &(symbol, Meaning { instrument: class, slot, .. }) in
            all.filter(|(_, it)| it.role == Role::Ticker)
        {
            let market = bundled.markets[class.index()];
            let place =
                registry.identity(symbol, market).and_then(|identity| records.place(identity));
            let id = place.map_or(class, |place| records.entries[place].1.instrument);
            if !self.entries[id.index()].market.has_lives() {
                self.set_plain(slot, id);
            } else {
                let shortcut =
                    place.map_or_else(|| self.of_symbol(id, symbol), |place| of_records[place]);
                self.set(slot, Mode::Main, shortcut);
            }
            if market.has_lives() && market == self.entries[id.index()].market {
                let stretches = self.stretches(id, symbol);
                for (slot, sessions) in stated(slot) {
                    let shortcut =
                        self.shortcut(self.track(id, Mode::Main), &stretches, Some(sessions));
                    self.set(slot, Mode::Main, shortcut);
                }
            }
            if let Some(later) = self.slots().continuation(class) {
                let shortcut = self.continued(symbol, [class, later]);
                self.set(Variant::Continued.slot(slot), Mode::Main, shortcut);
            }
        }
    }

    /// The days of the first class where its market is covered, and of the second elsewhere.
    fn continued(&mut self, symbol: Symbol, classes: [InstrumentId; 2]) -> Shortcut {
        let mut bytes = self.tracks.strips.blank();
        for class in classes.into_iter().rev() {
            let market = self.entries[class.index()].market;
            let identity = self.plan.sources.registry.identity(symbol, market);
            let id = identity
                .and_then(|it| self.lives.records.get(it))
                .map_or(class, |it| it.instrument);
            if self.entries[id.index()].market != market {
                return Shortcut::NONE;
            }
            let stretches = self.stretches(id, symbol);
            self.paint(&mut bytes, self.track(id, Mode::Main), &stretches);
        }
        Shortcut::whole(self.tracks.strips.store(&bytes, None))
    }

    fn contracts(&mut self, bundled: &Symbols, named: &[Named], of_records: &[Shortcut]) {
        if self.plan.covered(Market::Futures).is_empty() {
            return;
        }
        // Underlyings of one class and the same families have the same contracts.
        let mut known = HashMap::<(InstrumentId, Vec<FamilyId>), Vec<Shortcut>>::new();
        let calendar = self.plan.exchange_calendar(Market::Futures);
        for (code, underlying) in bundled.underlyings.entries.iter() {
            let Some(first) = underlying.slots.filter(|_| code.bytes() == underlying.code) else {
                continue;
            };
            let families = self.lives.family_codes.iter().filter(|(of, _)| *of == underlying.code);
            let shortcuts = known
                .entry((underlying.class, families.map(|(_, id)| *id).collect()))
                .or_insert_with(|| {
                    let of_month = |in_decade| {
                        let month = ContractMonth { in_decade, decade: None };
                        let name = bundled
                            .identify(code.followed_by(&month.code())?, Some(Market::Futures))?;
                        let stretches = self.of_life(
                            self.lives.life(name, None, Market::Futures, calendar),
                            Market::Futures,
                        );
                        Some(self.shortcut(
                            self.track(underlying.class, Mode::Main),
                            &stretches,
                            None,
                        ))
                    };
                    (0..ContractMonth::PER_DECADE)
                        .map(of_month)
                        .map(|it| it.unwrap_or(Shortcut::NONE))
                        .collect()
                });
            self.set(first.plus(ContractMonth::PER_DECADE - 1), Mode::Main, Shortcut::NONE);
            self.by_mode[Mode::Main as usize][first.index()..][..shortcuts.len()]
                .copy_from_slice(shortcuts);
        }
        for (named, shortcut) in named.iter().zip(of_records) {
            if let Some(slot) = self.contract_slot(bundled, named.symbol) {
                self.set(slot, Mode::Main, *shortcut);
            }
        }
    }

    /// The slot of a contract's short code, however this schedule lets it be spelt.
    fn contract_slot(&self, bundled: &Symbols, symbol: Symbol) -> Option<SlotId> {
        let name = self.plan.sources.registry.identify(symbol, Some(Market::Futures))?;
        let underlying = bundled.underlying(Symbol::key(&name.underlying?.code)?)?;
        Some(underlying.slots?.plus(name.month?.in_decade))
    }

    /// Takes the shortcuts from the slots that a symbol with a record shares with others.
    fn leave_to_names(&mut self, bundled: &Symbols, named: &[Named]) {
        let (slots, registry) = (self.slots(), &self.plan.sources.registry);
        let mut shared = HashSet::new();
        for &Named { symbol, market, .. } in named {
            let bare = bundled.find(symbol).map(|(meaning, _)| meaning);
            let beside = bundled.beside_board.iter().filter(|(name, _)| *name == symbol);
            let mut has_own_slot = false;
            for meaning in bare.into_iter().chain(beside.map(|(_, meaning)| *meaning)) {
                match slots.occupant(meaning.slot).map(|occupant| occupant.holder) {
                    Some(Holder::Ticker | Holder::Contracts) => {
                        has_own_slot |= bundled.markets[meaning.instrument.index()] == market;
                    }
                    _ => shared.extend(
                        registry
                            .handles
                            .iter()
                            .any(|it| it.slot() == meaning.slot)
                            .then_some(meaning.slot),
                    ),
                }
            }
            if !has_own_slot {
                let classes = slots.columns.iter().filter(|(class, holder)| {
                    *holder == Holder::AnyMember && bundled.markets[class.index()] == market
                });
                shared.extend(
                    classes.filter_map(|(class, _)| slots.of_class(*class, Holder::AnyMember)),
                );
            }
            let underlying = bundled.bare_underlying(symbol).filter(|_| market == Market::Futures);
            shared.extend(underlying.map(|underlying| SlotId::of_constant(underlying.class)));
        }
        for slot in shared {
            let variants = Variant::all().filter_map(|it| slots.with_variant(slot, it));
            for (slot, &mode) in variants
                .chain([slot])
                .flat_map(|slot| Mode::ALL.iter().map(move |mode| (slot, mode)))
            {
                self.set(slot, mode, Shortcut::NONE);
            }
        }
    }

    fn of_symbol(&mut self, id: InstrumentId, symbol: Symbol) -> Shortcut {
        let stretches = self.stretches(id, symbol);
        self.shortcut(self.track(id, Mode::Main), &stretches, None)
    }

    fn stretches(&self, id: InstrumentId, symbol: Symbol) -> Vec<Stretch> {
        let market = self.entries[id.index()].market;
        self.of_life(
            life_of(self.plan, self.lives, symbol, market).unwrap_or(self.lives.blank()),
            market,
        )
    }

    /// A contract's slot serves its short code and its spellings with a year of one decade.
    fn of_life(&self, life: Life<'_>, market: Market) -> Vec<Stretch> {
        let spelt = |decade| Life {
            month: life.month.map(|month| ContractMonth { decade, ..month }),
            ..life
        };
        let short = lots(self.plan, spelt(None), self.plan.covered(market));
        if life.month.is_none() {
            return short.into_iter().map(|(days, lot)| (days, Some(lot))).collect();
        }
        let dated =
            lots(self.plan, spelt(Some(ContractMonth::SLOTTED_DECADE)), self.plan.covered(market));
        let mut stretches = Vec::new();
        for (days, lot) in short {
            for (others, other) in &dated {
                let both = days.start.max(others.start)..days.end.min(others.end);
                stretches.extend(
                    (!both.is_empty()).then(|| (both, Some(lot).filter(|lot| lot == other))),
                );
            }
        }
        stretches
    }

    fn shortcut(
        &mut self,
        track: TrackId,
        stretches: &[Stretch],
        stated: Option<Admission>,
    ) -> Shortcut {
        let may_be_relisted = *self.relisted.entry(track).or_insert_with(|| {
            let (runs, rows) = (&self.tracks.tracks.values[track.index()].runs, &self.tracks.rows);
            let mut row_ids = runs.iter().flat_map(|run| run.weekend.into_iter().chain([run.row]));
            row_ids.any(|id| rows.values[id.index()].own.listed_by.is_some())
        });
        let is_off = |lot: Lot| lot.unlisted_by.is_some() && !may_be_relisted;
        let mut live: Vec<Stretch> = Vec::new();
        for (days, lot) in stretches.iter().filter(|(_, lot)| !lot.is_some_and(is_off)) {
            let lot = lot.map(|lot| lot.stating(stated));
            match live.last_mut() {
                Some((earlier, same)) if *same == lot && earlier.end == days.start => {
                    earlier.end = days.end;
                }
                _ => live.push((days.clone(), lot)),
            }
        }
        let unlisted = self.strip(track, Lot { unlisted_by: Some(LayerId(u8::MAX)), ..Lot::PLAIN });
        let is_last_day = |lot: &Option<Lot>| lot.is_some_and(|lot| lot.ends.is_some());
        let (window, outside) = match &live[..] {
            [] => return Shortcut::whole(unlisted),
            [(days, lot)] if !is_last_day(lot) => {
                let has_last_day = days.end < self.tracks.tracks.values[track.index()].end_day;
                (Some((days.start..days.end - DayIndex::from(has_last_day), *lot)), unlisted)
            }
            [first, (last, lot)] if is_last_day(lot) && last.start == first.0.end => {
                (Some(first.clone()), unlisted)
            }
            _ if stated.is_none() && live.iter().all(|(_, lot)| lot.is_some()) => {
                let mut bytes = self.tracks.strips.blank();
                self.paint(&mut bytes, track, stretches);
                return Shortcut::whole(self.tracks.store(&bytes, track));
            }
            // A strip for each of these would take too much room, so all but its latest days take a search.
            _ => {
                let trades =
                    |lot: Lot| lot == Lot { sessions: lot.sessions, ..Lot::PLAIN }.stating(stated);
                (live.iter().rfind(|(_, lot)| lot.is_some_and(trades)).cloned(), StripId::SEARCH)
            }
        };
        let Some((days, Some(lot))) = window else { return Shortcut::NONE };
        let last = live.iter().find(|(of_lot, _)| of_lot.contains(&days.end));
        let last = last.and_then(|(_, lot)| self.tracks.profile(track, (*lot)?, days.end));
        Shortcut {
            inside: self.strip(track, lot),
            outside,
            first_day: days.start as u16,
            days: days.len() as u16,
            last: last.unwrap_or(ProfileId::UNCOVERED),
        }
    }

    fn paint(&mut self, bytes: &mut [u8], track: TrackId, stretches: &[Stretch]) {
        for (days, lot) in stretches {
            match lot.filter(|lot| lot.ends.is_none()) {
                Some(lot) => self.tracks.paint(bytes, track, lot, days.clone()),
                None => bytes[days.start as usize..days.end as usize].fill(DayByte::SEARCH.0),
            }
        }
    }
}

/// The slots of a column that state sessions.
fn stated(plain: SlotId) -> impl Iterator<Item = (SlotId, Admission)> {
    Variant::all().filter_map(move |variant| match variant {
        Variant::Stated(sessions) => Some((variant.slot(plain), sessions)),
        _ => None,
    })
}
