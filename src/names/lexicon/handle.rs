use super::{InlineName, SlotId, Symbol, index::Key, symbol::mix};
use crate::model::Market;

/// The bits of an `Instrument`: a name, then its slot. An instrument with a constant has no name. Any
/// other carries its own, and not an index into one schedule, so that it means the same in all of them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Handle(pub(crate) u128);

impl Handle {
    const NAME_BITS: usize = 8 * Symbol::LONGEST_NAME;

    #[inline(always)]
    pub(crate) const fn new(name: InlineName, slot: SlotId) -> Self {
        Self(name.0 | (slot.0 as u128) << Self::NAME_BITS)
    }

    #[inline(always)]
    pub(crate) const fn unnamed(slot: SlotId) -> Self {
        Self::new(InlineName(0), slot)
    }

    #[inline(always)]
    pub(crate) const fn is_named(self) -> bool {
        self.0 as u64 != 0
    }

    #[inline(always)]
    pub(crate) const fn slot(self) -> SlotId {
        SlotId((self.0 >> Self::NAME_BITS) as u16)
    }

    #[inline(always)]
    pub(crate) const fn with_slot(self, slot: SlotId) -> Self {
        Self::new(self.name(), slot)
    }

    #[inline(always)]
    pub(crate) const fn name(self) -> InlineName {
        InlineName(self.0 & ((1 << Self::NAME_BITS) - 1))
    }
}

/// What all the spellings of one symbol have in common: one of its names, and its market.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Identity(pub(crate) [u64; 2]);

impl Identity {
    /// A name that only an overlay declares does not say its market.
    #[inline]
    pub(crate) const fn new(name: InlineName, market: Option<Market>) -> Self {
        let tag = match market {
            Some(market) => market as u128 + 1,
            None => 0,
        };
        let bits = name.0 | tag << Handle::NAME_BITS;
        Self([bits as u64, (bits >> 64) as u64])
    }

    /// Its name, if it is of this market.
    pub(crate) fn name_in(self, market: Market) -> Option<Symbol> {
        let name = Handle(u128::from(self.0[0]) | u128::from(self.0[1]) << 64).name();
        (Self::new(name, Some(market)) == self).then(|| name.symbol())
    }
}

/// By name.
impl Ord for Identity {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        let (Self([a, b]), Self([c, d])) = (self, other);
        a.swap_bytes().cmp(&c.swap_bytes()).then(b.swap_bytes().cmp(&d.swap_bytes()))
    }
}

impl PartialOrd for Identity {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Key for Identity {
    #[inline(always)]
    fn hash(&self) -> usize {
        mix(self.0[0], self.0[1])
    }

    #[inline(always)]
    fn is(&self, other: &Self) -> bool {
        (self.0[0] ^ other.0[0]) | (self.0[1] ^ other.0[1]) == 0
    }
}
