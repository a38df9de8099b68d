//! What a search is asked.

use crate::algo::problem::Problem;
use crate::graph::{Graph, Node};

/// The question: is there a set of allowed nodes that costs less than `below`, and how much less?
#[derive(Clone, Copy)]
pub(crate) struct Question<'a> {
    pub graph: &'a Graph,
    pub problem: Problem,
    pub costs: &'a [u128],
    pub allowed: &'a [bool],
    pub below: u128,
    /// Whether any such set will do.
    pub any: bool,
    /// What a cost of 1 is worth in reports of progress.
    pub unit: f64,
}

impl Question<'_> {
    pub(super) fn cost(&self, nodes: &[Node]) -> u128 {
        nodes.iter().map(|&v| self.costs[v]).sum()
    }
}
