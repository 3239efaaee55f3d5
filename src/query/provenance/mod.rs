//! What a schedule knows, and what its answers rest on.

mod catalogue;

mod listing;

mod explanation;

pub use catalogue::DataVersion;
pub use explanation::Explanation;
pub use listing::{Difference, Listing};
