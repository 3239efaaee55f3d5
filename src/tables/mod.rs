//! The tables that the build script wrote, and the lookup in them.

mod bundled;
mod edition;
mod lookup;
mod schedule;
mod standing;
mod strips;
mod subject;
#[cfg(feature = "overlay")]
mod warning;

pub use edition::Edition;
pub(crate) use lookup::{Position, Route};
pub use schedule::Schedule;
#[cfg(feature = "overlay")]
pub(crate) use schedule::{Overlaid, Recipe};
pub(crate) use standing::Standing;
pub(crate) use subject::Subject;
#[cfg(feature = "overlay")]
pub use warning::OverlayWarning;
#[cfg(feature = "overlay")]
pub(crate) use warning::reported;
