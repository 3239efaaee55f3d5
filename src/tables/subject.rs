//! Finds an instrument by its name: whose tracks it has, and its life.

use crate::{
    layout::{InstrumentEntry, Life, ProfileId, Record, Shortcut, Tables, Track},
    model::{Admission, CalendarKind, InstrumentId, Market, Mode},
    names::{
        Contract, Instrument, Lexicon, Occupant, SlotId, Underlying, Variant,
        bundled::{SLOTS, SYMBOLS},
    },
};

/// What an instrument is in one schedule.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    /// There is none for an instrument that only another schedule declares.
    id: Option<InstrumentId>,
    pub(crate) entry: &'a InstrumentEntry,
    pub(crate) life: Life<'a>,
    pub(crate) stated: Option<Admission>,
    record: Option<Record>,
    underlying: Option<&'a Underlying>,
}

impl Subject<'_> {
    /// Whether anything is said of this very symbol.
    pub(crate) const fn has_record(&self) -> bool {
        self.record.is_some()
    }
}

impl Tables {
    /// The day matters only to a ticker that one class continues from another. With none, it is of
    /// the first.
    pub(crate) fn subject(
        &self,
        instrument: Instrument,
        day: Option<usize>,
    ) -> Option<Subject<'_>> {
        let occupant = instrument.occupant();
        let class = occupant.map(|occupant| self.class_on(occupant, day));
        let stated = match occupant.map(|occupant| occupant.variant) {
            Some(Variant::Stated(sessions)) => Some(sessions),
            _ => None,
        };
        let entry = |id: Option<InstrumentId>| match id {
            Some(id) => self.instruments.get(id.index()),
            None => self.instruments.last(),
        };
        let Some(symbol) = instrument.symbol() else {
            let (entry, life) = (entry(class)?, self.lives.blank());
            return Some(Subject {
                id: class,
                entry,
                life,
                stated,
                record: None,
                underlying: None,
            });
        };
        let market = class.and_then(|class| SYMBOLS.markets.get(class.index()).copied());
        let mut name = self.symbols.identify(symbol, market)?;
        // Stated sessions keep the bundled market of a name that an overlay has moved to another.
        let record = self.lives.records.get(name.identity).filter(|record| {
            stated.is_none() || entry(Some(record.instrument)).map(|own| own.market) == market
        });
        let of_underlying = name.underlying.map(|underlying| underlying.class);
        let id = record.map(|record| record.instrument).or(of_underlying).or(class);
        let entry = entry(id)?;
        if market != Some(entry.market) {
            name = self.symbols.identify(symbol, Some(entry.market))?;
        }
        let calendar = name.month.and_then(|_| self.calendar(CalendarKind::Exchange(entry.market)));
        let life = self.lives.life(name, record, entry.market, calendar);
        Some(Subject { id, entry, life, stated, record, underlying: name.underlying })
    }

    #[inline]
    fn class_on(
        &self,
        Occupant { class, variant, .. }: Occupant,
        day: Option<usize>,
    ) -> InstrumentId {
        let (Variant::Continued, Some(day)) = (variant, day) else { return class };
        let coverage = SYMBOLS.markets.get(class.index()).map(|market| self.coverage[*market]);
        match coverage.zip(self.date(day)) {
            Some((coverage, date)) if coverage.contains(date) => class,
            _ => SLOTS.continuation(class).unwrap_or(class),
        }
    }

    /// `None` for an instrument that only another schedule knows.
    #[inline]
    pub(crate) fn market(&self, instrument: Instrument) -> Option<Market> {
        let subject = self.subject(instrument, None)?;
        subject.id.map(|_| subject.entry.market)
    }

    /// The market that an error about a day speaks of.
    #[cold]
    #[inline]
    pub(crate) fn market_on(&self, instrument: Instrument, day: usize) -> Market {
        self.subject(instrument, Some(day)).map_or(Market::Fx, |subject| subject.entry.market)
    }

    /// The track that answers for an instrument on a day.
    #[inline]
    pub(crate) fn track(&self, instrument: Instrument, mode: Mode, day: usize) -> Option<&Track> {
        let entry = if instrument.is_constant() {
            self.instruments.get(instrument.slot().index())?
        } else {
            self.subject(instrument, Some(day))?.entry
        };
        self.track_of(entry, mode)
    }

    #[inline]
    pub(super) fn track_of(&self, entry: &InstrumentEntry, mode: Mode) -> Option<&Track> {
        self.tracks.get(entry.tracks[mode as usize].index())
    }

    /// For an instrument whose slot has no shortcut.
    #[cold]
    pub(super) fn shortcut_by_name(&self, instrument: Instrument, mode: Mode) -> Shortcut {
        let stated = match instrument.occupant().map(|occupant| occupant.variant) {
            Some(Variant::Continued) => return Shortcut::NONE,
            Some(Variant::Stated(sessions)) => self.stated_contract(instrument, mode, sessions),
            _ => None,
        };
        if let Some(shortcut) = stated {
            return shortcut;
        }
        let subject = self.subject(instrument, None);
        subject.and_then(|subject| self.shortcut_for(&subject, mode)).unwrap_or(Shortcut::NONE)
    }

    /// A contract with stated sessions has no slot, but the same contract without them has.
    fn stated_contract(
        &self,
        instrument: Instrument,
        mode: Mode,
        sessions: Admission,
    ) -> Option<Shortcut> {
        let Contract { prefix, month } = Contract::of(&instrument.symbol()?)?;
        let underlying = SYMBOLS.underlying(prefix)?;
        let is_of_class = instrument.occupant()?.class == underlying.class;
        let own = self.shortcut_of(underlying.slot(month), mode);
        self.stating(own, underlying.class, mode, sessions).filter(|_| is_of_class)
    }

    /// The same window on the strip that a class has with some sessions, if it is on the class's own.
    fn stating(
        &self,
        own: Shortcut,
        class: InstrumentId,
        mode: Mode,
        sessions: Admission,
    ) -> Option<Shortcut> {
        let plain = self.track_of(self.instruments.get(class.index())?, mode)?.strip;
        let slot = SLOTS.with_variant(SlotId::of_constant(class), Variant::Stated(sessions))?;
        let inside = self.shortcut_of(slot, mode).inside;
        let outside = if own.outside == plain { inside } else { own.outside };
        (own.inside == plain).then_some(Shortcut {
            inside,
            outside,
            last: ProfileId::UNCOVERED,
            ..own
        })
    }

    fn shortcut_for(&self, subject: &Subject<'_>, mode: Mode) -> Option<Shortcut> {
        let (life, plain) = (subject.life, self.track_of(subject.entry, mode)?.strip);
        let own = match subject.record {
            _ if life.is_blank() => Shortcut::whole(plain),
            _ if mode != Mode::Main || life.month.is_some_and(|month| !month.has_slot()) => {
                return None;
            }
            Some(record) => record.shortcut,
            None => self.shortcut_of(subject.underlying?.slots?.plus(life.month?.in_decade), mode),
        };
        match subject.stated {
            Some(sessions) => self.stating(own, subject.id?, mode, sessions),
            None => Some(own),
        }
    }
}
