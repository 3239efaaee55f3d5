//! What a schedule knows, and what its answers rest on.

mod catalogue;

mod fact;
mod listing;

mod explanation;

pub use catalogue::DataVersion;
pub use explanation::Explanation;
pub use fact::Fact;
pub use listing::{Difference, Listing};
