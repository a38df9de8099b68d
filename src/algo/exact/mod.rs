//! Least-cost dominating sets and connected ones, by anytime branch and bound.
//!
//! Costs are whole numbers here, so "cheaper" is exact. Floats only ever prune, through bounds that
//! hold whatever their rounding.

mod answer;
mod best;
mod bitset;
mod branch_cut;
mod branching;
mod choice;
mod cuts;
mod model;
mod question;
mod reduce;
mod tree;

pub(crate) use answer::*;
pub(crate) use best::round_up;
pub(crate) use question::Question;
pub(crate) use tree::Searched;

#[cfg(test)]
mod tests;
