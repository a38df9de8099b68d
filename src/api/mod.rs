//! The public library. The crate root re-exports everything that is named here.
//!
//! What is public is promised for ever, so these types are views and copies of the engine's
//! results. The engine's own types stay free to change.

mod answers;
mod dominating_run;
mod options;
mod petgraph;
mod read;
mod solution;
mod solve;
mod verify;

pub use self::petgraph::NodeData;
pub use answers::{Failure, NodeSet, Packing, Relaxation, Row, Upgrade, WeightedSet};
pub use dominating_run::{DominatingRun, Iteration};
pub use options::{Options, Progress};
pub use read::{LoadError, Loaded, Reader};
pub use solution::Solution;
pub use solve::{first_cds, solve};
pub use verify::{Finding, ReportError, Verdict, Verification, verify};
