//! The tables that the build script wrote, the names that come from them, and the lookup.

mod board;
mod bundled;
mod edition;
mod instrument;
mod lookup;
mod parse;
mod schedule;
mod spelling;
mod standing;
#[cfg(feature = "overlay")]
mod warning;

pub use board::Board;
pub use edition::Edition;
pub use instrument::Instrument;
pub(crate) use lookup::Position;
pub use parse::ParseError;
pub use schedule::Schedule;
#[cfg(feature = "overlay")]
pub(crate) use schedule::{Overlaid, Recipe};
pub(crate) use standing::Standing;
#[cfg(feature = "overlay")]
pub use warning::OverlayWarning;
