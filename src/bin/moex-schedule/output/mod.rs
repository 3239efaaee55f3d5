//! What the commands share in wording and writing their answers.

pub mod admission;
pub mod answer;
pub mod escape;
pub mod life;
pub mod moscow;
pub mod outcome;
pub mod page;
pub mod terms;
