//! What is known of each share and contract apart from its class: a list of dated steps.

use super::{EndingId, Family, FamilyId, Shortcut, term::Ending};
use crate::{
    model::{
        Admission, Calendar, InstrumentId, Market, PerMarket, Session, ShortDate, Source, SourceId,
        Table, Text, YearMonth,
    },
    names::{ContractMonth, Identified, Identity, Index},
};

/// The bundled files, or one of the overlays on them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct LayerId(pub(crate) u8);

impl LayerId {
    pub(crate) const BUNDLED: Self = Self(0);
}

/// The question that a step answers.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Topic {
    Listed,
    Suspended,
    Morning,
    Evening,
    Weekend,
    /// Yes while it traded under another ticker, and no once it has gone on under another.
    OtherTicker,
    /// Whether there is something to warn of.
    Doubt,
    /// The step's date is the last day of a contract. It holds for no other date.
    LastDay,
}

impl Topic {
    pub(crate) const SESSIONS: [(Self, Session); 3] = [
        (Self::Morning, Session::Morning),
        (Self::Evening, Session::Evening),
        (Self::Weekend, Session::Weekend),
    ];
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Answer {
    Yes,
    /// Yes when last seen, and nothing is known since.
    Carried,
    No,
    Unknown,
}

/// An answer that holds from a date until the next step on the same topic.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct LifeStep {
    pub(crate) from: ShortDate,
    pub(crate) topic: Topic,
    pub(crate) answer: Answer,
    pub(crate) layer: LayerId,
    pub(crate) source: SourceId,
    /// The place of the other ticker or the doubt in `texts`, or of a last day's ending in `endings`.
    pub(crate) detail: Option<u16>,
}

/// A part of the list of all steps, in the order of their dates.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Steps {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

/// A symbol that differs from its class, by its life or by its rows.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Record {
    /// The instrument whose tracks it has: its class, unless a file gives it rows of its own.
    pub(crate) instrument: InstrumentId,
    pub(crate) steps: Steps,
    /// An overlay declared it, so what the crate knows of its namesake does not apply.
    pub(crate) is_declared: bool,
    /// For the main mode, with no stated sessions.
    pub(crate) shortcut: Shortcut,
}

#[derive(Debug, Clone)]
pub(crate) struct Lives {
    pub(crate) records: Index<Identity, Record>,
    /// For every symbol of a market that has no record.
    pub(crate) others: PerMarket<Steps>,
    pub(crate) steps: Table<LifeStep>,
    pub(crate) families: Table<Family>,
    /// By short code. Of two families that hold a contract, the later one counts.
    pub(crate) family_codes: Table<([u8; 2], FamilyId)>,
    pub(crate) endings: Table<Ending>,
    pub(crate) sources: Table<Source>,
    pub(crate) texts: Table<Text>,
}

/// The life of one symbol.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Life<'a> {
    pub(crate) lives: &'a Lives,
    pub(crate) steps: &'a [LifeStep],
    /// If it is a contract.
    pub(crate) month: Option<ContractMonth>,
    /// The short code of its underlying, if that is known.
    pub(crate) code: Option<[u8; 2]>,
    /// Whether the crate's rules and doubts apply to it. They do not to a class, to a bare underlying
    /// or to what an overlay declares.
    pub(crate) is_ours: bool,
    /// The regular days of futures, by which some rules count.
    pub(crate) calendar: Option<&'a Calendar>,
}

/// What a life comes to on one date. A fact's layer says which amendments can overrule it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Lot {
    pub(crate) unlisted_by: Option<LayerId>,
    pub(crate) suspended_by: Option<LayerId>,
    /// On a contract's last day.
    pub(crate) ends: Option<(EndingId, LayerId)>,
    /// With those for which it is not known.
    pub(crate) sessions: Admission,
    /// Whether the caller stated them.
    pub(crate) is_stated: bool,
}

impl Lot {
    /// That of a class.
    pub(crate) const PLAIN: Self = Self {
        unlisted_by: None,
        suspended_by: None,
        ends: None,
        sessions: Admission::WHOLE_DAY,
        is_stated: false,
    };

    #[inline]
    pub(crate) const fn stating(self, stated: Option<Admission>) -> Self {
        match stated {
            Some(sessions) => Self { sessions, is_stated: true, ..self },
            None => self,
        }
    }
}

/// The step that holds on each topic.
#[derive(Debug, Clone, Copy)]
pub(crate) struct InForce<'a>([Option<&'a LifeStep>; Topic::LastDay as usize]);

impl<'a> InForce<'a> {
    /// There is none where the answer is not known.
    #[inline]
    pub(crate) fn on(&self, topic: Topic) -> Option<&'a LifeStep> {
        (*self.0.get(topic as usize)?).filter(|step| step.answer != Answer::Unknown)
    }

    #[inline]
    pub(crate) fn if_it_is(&self, topic: Topic, answer: Answer) -> Option<&'a LifeStep> {
        self.on(topic).filter(|step| step.answer == answer)
    }
}

impl Lives {
    #[inline]
    fn part(&self, Steps { start, end }: Steps) -> &[LifeStep] {
        self.steps.get(start as usize..end as usize).unwrap_or_default()
    }

    /// The life of something that has none apart from its class.
    #[inline]
    pub(crate) const fn blank(&self) -> Life<'_> {
        Life { lives: self, steps: &[], month: None, code: None, is_ours: false, calendar: None }
    }

    /// The life of a symbol, given its record if it has one.
    #[inline]
    pub(crate) fn life<'a>(
        &'a self,
        symbol: Identified<'_>,
        record: Option<Record>,
        market: Market,
        calendar: Option<&'a Calendar>,
    ) -> Life<'a> {
        let is_underlying = symbol.underlying.is_some() && symbol.month.is_none();
        if !market.has_lives() || (is_underlying && record.is_none()) {
            return self.blank();
        }
        Life {
            lives: self,
            steps: self.part(record.map_or(self.others[market], |record| record.steps)),
            month: symbol.month,
            code: symbol.underlying.map(|underlying| underlying.code),
            is_ours: record.is_none_or(|record| !record.is_declared),
            calendar,
        }
    }
}

impl<'a> Life<'a> {
    /// Whether it is [`Lot::PLAIN`] on every date.
    #[inline]
    pub(crate) const fn is_blank(&self) -> bool {
        self.steps.is_empty() && !(self.is_ours && self.month.is_some())
    }

    #[inline]
    pub(crate) fn in_force(&self, date: ShortDate) -> InForce<'a> {
        let mut in_force = InForce([None; _]);
        for step in self.steps.iter().take_while(|step| step.from <= date) {
            if let Some(place) = in_force.0.get_mut(step.topic as usize) {
                *place = Some(step);
            }
        }
        in_force
    }

    /// Whether it is not listed only because a list of all that trades leaves it out. Such a list does
    /// not say when it stopped, or that it ever traded.
    pub(crate) fn is_left_out(&self, date: ShortDate, market: Market) -> bool {
        let of_others = self.lives.part(self.lives.others[market]);
        let unlisted = self.in_force(date).if_it_is(Topic::Listed, Answer::No);
        unlisted.is_some_and(|step| of_others.contains(step))
    }

    /// The first date after this one on which its lot may differ.
    pub(crate) fn next_change(&self, date: ShortDate) -> ShortDate {
        let step = self.steps.iter().map(|step| step.from).find(|from| *from > date);
        let term = self.term(date).map(|term| [term.earliest, term.last, term.last.plus(1)]);
        let next_decade = self.month.filter(|month| month.decade.is_none()).map(|month| {
            ContractMonth::decade_around(month.meant_in(YearMonth::of(date))).1.plus(1)
        });
        let changes = term.into_iter().flatten().chain(step).chain(next_decade);
        changes.filter(|change| *change > date).min().unwrap_or(ShortDate::MAX)
    }

    #[inline]
    pub(crate) fn lot(&self, date: ShortDate) -> Lot {
        let (in_force, mut lot) = (self.in_force(date), Lot::PLAIN);
        let layer = |topic, answer| in_force.if_it_is(topic, answer).map(|step| step.layer);
        lot.unlisted_by = layer(Topic::Listed, Answer::No);
        lot.suspended_by = layer(Topic::Suspended, Answer::Yes);
        for (topic, session) in Topic::SESSIONS {
            if layer(topic, Answer::No).is_some() {
                lot.sessions = lot.sessions.without(session);
            }
        }
        if let Some(term) = self.term(date) {
            if term.is_over(date, in_force) {
                lot.unlisted_by = lot.unlisted_by.max(Some(term.layer()));
            } else if term.is_early(date, in_force) {
                lot.unlisted_by = lot.unlisted_by.max(Some(LayerId::BUNDLED));
            } else if date == term.last {
                lot.ends = term.ending().map(|ending| (ending, term.layer()));
            }
        }
        lot
    }
}
