//! The public library. The crate root re-exports everything that is named here.

mod answers;
mod options;
mod read;
mod solution;
mod solve;

pub use answers::{NodeSet, Packing, Relaxation, WeightedSet};
pub use options::Options;
pub use read::LoadError;
pub use solution::Solution;
pub use solve::{first_cds, solve};
