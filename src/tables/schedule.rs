use std::fmt;

use super::{Edition, bundled};
use crate::layout::Tables;

/// The trading hours of every instrument in every mode, over a range of dates.
///
/// The bundled schedules are statics: getting one costs nothing. One made from an overlay is an
/// ordinary value that frees its tables when dropped. All are `Send + Sync`.
#[derive(Clone)]
pub struct Schedule {
    pub(crate) tables: Tables,
    /// The bundled edition that this is, or is laid over.
    pub(crate) edition: Option<Edition>,
    #[cfg(feature = "overlay")]
    pub(crate) overlaid: Option<std::sync::Arc<Overlaid>>,
}

/// What a schedule has besides its tables if it was compiled at run time.
#[cfg(feature = "overlay")]
pub(crate) struct Overlaid {
    pub(crate) recipe: Recipe,
    pub(crate) warnings: Vec<super::OverlayWarning>,
}

/// What a schedule was compiled from, so that a further overlay can start there.
#[cfg(feature = "overlay")]
#[derive(Clone)]
pub(crate) struct Recipe {
    pub(crate) sources: crate::compile::Sources,
    pub(crate) view: crate::compile::View,
}

impl Schedule {
    /// The market as it operated: the edition in force on each date, the exchange's amendments to
    /// it, and the calendars. This is the one for a gateway or a backtest.
    #[inline]
    pub const fn moex() -> &'static Self {
        // A constant that points to the statics, so that a caller's code knows their addresses.
        bundled::OPERATED
    }

    /// One document as printed, with the calendars and no amendment, on any date from 2019-01-01 to
    /// 2027-12-31.
    ///
    /// ```
    /// use moex_schedule::{Edition, Instrument, Mode, Phase, Schedule};
    /// use time::macros::datetime;
    ///
    /// // The 2023 edition prints an evening that was never in force.
    /// let at = datetime!(2023-03-01 22:00 +3);
    /// let phase = |schedule: &Schedule| schedule.phase_at(Instrument::CNYRUB_TOM, Mode::Main, at);
    /// assert_eq!(phase(Schedule::edition(Edition::Fx2023)), Ok(Phase::Trading));
    /// assert_eq!(phase(Schedule::moex()), Ok(Phase::Closed));
    /// ```
    #[inline]
    pub const fn edition(edition: Edition) -> &'static Self {
        &bundled::PRINTED[edition as usize]
    }

    pub(super) const fn bundled(edition: Option<Edition>, tables: Tables) -> Self {
        Self {
            tables,
            edition,
            #[cfg(feature = "overlay")]
            overlaid: None,
        }
    }
}

impl fmt::Debug for Schedule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Schedule")
            .field("edition", &self.edition)
            .field("fingerprint", &format_args!("{:016x}", self.tables.fingerprint))
            .finish_non_exhaustive()
    }
}
