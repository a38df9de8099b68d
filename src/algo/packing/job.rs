//! What is to be packed, and the sizes at which the methods change.

use crate::algo::{guarantee::Promise, separator::LeastSeparator};
use crate::graph::{Graph, Number};

/// Up to this many nodes, column generation runs alone, and the paper's rounding in every round.
pub(super) const SMALL: usize = 64;
/// Up to this many nodes, column generation takes over from the negotiation.
pub(super) const MEDIUM: usize = 400;

/// A packing problem, and how hard to try.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub graph: &'a Graph,
    pub capacities: &'a [Number],
    pub least: &'a LeastSeparator,
    pub promise: &'a Promise,
    pub seed: u64,
    pub effort: f64,
    /// Go on until the packing is proven optimal.
    pub exact: bool,
}
