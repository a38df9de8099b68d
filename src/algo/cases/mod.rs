//! Cases of a problem, in which some nodes are forced into the set and some out of it. They explain
//! an integrality gap: the LP rises as nodes are forced, until it meets the optimum.

mod forced;
mod optima;
mod splits;

pub(crate) use forced::{Forcing, Instance};
pub(crate) use optima::Optima;
pub(crate) use splits::{CaseAnalysis, Split};
