//! Indexes into lists, each with a type of its own.

/// Defines an index into one of the tables.
macro_rules! ids {
    ($($name:ident($integer:ty);)*) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub(crate) $integer);

        impl $name {
            #[inline]
            pub(crate) const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}
pub(crate) use ids;

ids! {
    InstrumentId(u16);
    SourceId(u16);
}
