//! The numbers by which instruments find their shortcuts. They are the same in every schedule.
//!
//! The constants come first, and then the stranger. Next is a row of slots for each variant, with a
//! column for each ticker, so that the symbols of a gateway's book share their cache lines. Last are
//! the contracts of each underlying.

use super::ContractMonth;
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

/// Whom some slots are for.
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
    const ROWS: u8 = Admission::SETS + 2;

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        (0..Self::ROWS).map(Self::in_row)
    }

    #[inline]
    const fn in_row(row: u8) -> Self {
        match row {
            0 => Self::Plain,
            1..=Admission::SETS => Self::Stated(Admission::from_index(row - 1)),
            _ => Self::Continued,
        }
    }

    /// Its slot in the column whose plain one is given.
    #[inline]
    pub(crate) const fn slot(self, plain: SlotId) -> SlotId {
        SlotId(plain.0.wrapping_add(self.offset()))
    }

    #[inline]
    const fn offset(self) -> u16 {
        self.row() as u16 * Slots::MOST_COLUMNS as u16
    }

    #[inline]
    const fn row(self) -> u8 {
        match self {
            Self::Plain => 0,
            Self::Stated(sessions) => 1 + sessions.index(),
            Self::Continued => Self::ROWS - 1,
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
    pub(crate) columns: Table<(InstrumentId, Holder)>,
    /// The class of each underlying.
    pub(crate) underlyings: Table<InstrumentId>,
    /// Each class that another continues, with that other.
    pub(crate) continued: Table<(InstrumentId, InstrumentId)>,
}

impl Default for Slots {
    fn default() -> Self {
        let (columns, underlyings, continued) = Default::default();
        Self { stranger: SlotId(0), columns, underlyings, continued }
    }
}

impl Slots {
    pub(crate) const MOST_COLUMNS: usize = 1024;
    const IN_ROWS: usize = Variant::ROWS as usize * Self::MOST_COLUMNS;

    /// The plain slot of a column.
    #[inline]
    pub(crate) const fn of_column(&self, column: usize) -> SlotId {
        SlotId((self.stranger.index() + 1 + column) as u16)
    }

    /// The first slot of an underlying, or (past the last one) the number of slots.
    pub(crate) const fn start_of_contracts(&self, underlying: usize) -> usize {
        self.of_column(0).index() + Self::IN_ROWS + underlying * ContractMonth::PER_DECADE as usize
    }

    /// There is none for the stranger.
    #[inline]
    pub(crate) fn occupant(&self, slot: SlotId) -> Option<Occupant> {
        if slot < self.stranger {
            let class = InstrumentId(slot.0);
            return Some(Occupant { class, holder: Holder::Class, variant: Variant::Plain });
        }
        let past = slot.index().checked_sub(self.of_column(0).index())?;
        if let Some(contract) = past.checked_sub(Self::IN_ROWS) {
            let class = *self.underlyings.get(contract / usize::from(ContractMonth::PER_DECADE))?;
            return Some(Occupant { class, holder: Holder::Contracts, variant: Variant::Plain });
        }
        let (class, holder) = *self.columns.get(past % Self::MOST_COLUMNS)?;
        Some(Occupant {
            class,
            holder,
            variant: Variant::in_row((past / Self::MOST_COLUMNS) as u8),
        })
    }

    /// The plain slot of the column of a class, or of its other members.
    #[inline]
    pub(crate) fn of_class(&self, class: InstrumentId, holder: Holder) -> Option<SlotId> {
        Some(self.of_column(self.columns.iter().position(|it| *it == (class, holder))?))
    }

    /// The slot of a variant of the same symbol. Only classes and their members have variants.
    #[inline]
    pub(crate) fn with_variant(&self, slot: SlotId, wanted: Variant) -> Option<SlotId> {
        let Occupant { class, holder, variant } = self.occupant(slot)?;
        let plain = match holder {
            Holder::Class if wanted == Variant::Plain => return Some(SlotId::of_constant(class)),
            Holder::Class => self.of_class(class, Holder::Class)?,
            Holder::Contracts if wanted == Variant::Plain => slot,
            // There is no room for the variants of every contract.
            Holder::Contracts => self.of_class(class, Holder::AnyMember)?,
            Holder::AnyMember | Holder::Ticker => SlotId(slot.0.wrapping_sub(variant.offset())),
        };
        Some(wanted.slot(plain))
    }

    /// The class that continues this one.
    #[inline]
    pub(crate) fn continuation(&self, class: InstrumentId) -> Option<InstrumentId> {
        self.continued.iter().find(|(earlier, _)| *earlier == class).map(|(_, later)| *later)
    }
}
