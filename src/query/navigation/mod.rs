//! One row through time: spans, opens and closes, bars, cursors and columns.

mod timeline;

mod column;

mod bars;
mod cursor;
mod last_trade;
mod walk;

pub use column::ColumnError;
pub use cursor::Cursor;
pub use last_trade::LastTrade;
pub use timeline::Timeline;
