//! The numbers by which instruments find their shortcuts. They are the same in every schedule.
//!
//! The constants come first, then the stranger, then groups of ten slots. A group is one symbol in
//! each of its variants, or ten contracts of one underlying.

use crate::model::{Admission, InstrumentId, Table, id::ids};

ids! {
    SlotId(u16);
}

impl SlotId {
    /// That of an instrument with a constant.
    #[inline]
    pub(crate) const fn of_constant(id: InstrumentId) -> Self {
        Self(id.0)
    }

    #[inline]
    pub(crate) const fn plus(self, slots: u8) -> Self {
        Self(self.0.wrapping_add(slots as u16))
    }
}

/// Whom a group of slots is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Holder {
    /// The class itself.
    Class,
    /// Every member of the class that has no slot of its own.
    AnyMember,
    Ticker,
    Contracts,
}

/// What the caller has said about a symbol. Each has a slot, so saying it costs a lookup nothing.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Variant {
    Plain,
    Stated(Admission),
    /// Outside the coverage of its market it is of the class that continues its own.
    Continued,
}

impl Variant {
    /// The variant at each place of a group.
    #[inline]
    pub(crate) const fn at(place: u8) -> Self {
        match place {
            0 => Self::Plain,
            1..=Admission::SETS => Self::Stated(Admission::from_index(place - 1)),
            _ => Self::Continued,
        }
    }

    #[inline]
    const fn place(self) -> u8 {
        match self {
            Self::Plain => 0,
            Self::Stated(sessions) => 1 + sessions.index(),
            Self::Continued => Slots::GROUP - 1,
        }
    }
}

/// What a slot stands for.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Occupant {
    /// The instrument with a constant that it is, or is a member of.
    pub(crate) class: InstrumentId,
    pub(crate) holder: Holder,
    pub(crate) variant: Variant,
}

#[derive(Debug, Clone)]
pub(crate) struct Slots {
    /// The slot of any name that only an overlay declares. It is also the number of constants.
    pub(crate) stranger: SlotId,
    pub(crate) groups: Table<(InstrumentId, Holder)>,
    /// Each class that another continues, with that other.
    pub(crate) continued: Table<(InstrumentId, InstrumentId)>,
}

impl Default for Slots {
    fn default() -> Self {
        Self { stranger: SlotId(0), groups: Table::default(), continued: Table::default() }
    }
}

impl Slots {
    pub(crate) const GROUP: u8 = Admission::SETS + 2;

    /// The first slot of a group, or (past the last group) the number of slots.
    #[inline]
    pub(crate) const fn start_of(&self, group: usize) -> usize {
        self.stranger.index() + 1 + group * Self::GROUP as usize
    }

    /// There is none for the stranger.
    #[inline]
    pub(crate) fn occupant(&self, slot: SlotId) -> Option<Occupant> {
        if slot < self.stranger {
            let class = InstrumentId(slot.0);
            return Some(Occupant { class, holder: Holder::Class, variant: Variant::Plain });
        }
        let past = slot.index().checked_sub(self.start_of(0))?;
        let (class, holder) = *self.groups.get(past / usize::from(Self::GROUP))?;
        let place = (past % usize::from(Self::GROUP)) as u8;
        let variant = if holder == Holder::Contracts { Variant::Plain } else { Variant::at(place) };
        Some(Occupant { class, holder, variant })
    }

    /// The first slot of the group of a class, or of its other members.
    #[inline]
    pub(crate) fn of_class(&self, class: InstrumentId, holder: Holder) -> Option<SlotId> {
        let group = self.groups.iter().position(|group| *group == (class, holder))?;
        Some(SlotId(self.start_of(group) as u16))
    }

    /// The slot of a variant of the same symbol. Only classes and their members have variants.
    #[inline]
    pub(crate) fn with_variant(&self, slot: SlotId, wanted: Variant) -> Option<SlotId> {
        let Occupant { class, holder, variant } = self.occupant(slot)?;
        let first = match holder {
            Holder::Class if wanted == Variant::Plain => return Some(SlotId::of_constant(class)),
            Holder::Class => self.of_class(class, Holder::Class)?,
            Holder::Contracts if wanted == Variant::Plain => slot,
            // There is no room for the variants of every contract.
            Holder::Contracts => self.of_class(class, Holder::AnyMember)?,
            Holder::AnyMember | Holder::Ticker => {
                SlotId(slot.0.wrapping_sub(variant.place().into()))
            }
        };
        Some(first.plus(wanted.place()))
    }

    /// The class that continues this one.
    #[inline]
    pub(crate) fn continuation(&self, class: InstrumentId) -> Option<InstrumentId> {
        self.continued.iter().find(|(earlier, _)| *earlier == class).map(|(_, later)| *later)
    }
}
