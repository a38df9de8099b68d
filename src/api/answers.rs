//! The plain values that a solution hands out.

use crate::analysis::BestSet;
use crate::graph::Number;

/// A set of nodes that solves a minimisation problem.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NodeSet {
    /// In increasing order.
    pub nodes: Vec<usize>,
    /// The total cost of the nodes; for a separator, their total capacity.
    pub total: Number,
    /// No such set has a smaller total than this.
    pub lower_bound: f64,
    /// Whether it is proven that no such set has a smaller total.
    pub optimal: bool,
}

/// The solution of the linear relaxation of the least-cost connected dominating set.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Relaxation {
    /// The optimum if `optimal`, else a lower bound on it.
    pub value: f64,
    /// One entry a node. Feasible if `optimal`.
    pub x: Vec<f64>,
    /// Whether it was solved to the end.
    pub optimal: bool,
}

/// Connected dominating sets with weights that use no node beyond its capacity.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Packing {
    /// Heaviest first.
    pub sets: Vec<WeightedSet>,
    /// The total weight.
    pub size: f64,
    /// No packing is larger.
    pub upper_bound: f64,
    /// Whether the size is proven to meet the upper bound.
    pub optimal: bool,
}

/// One set of a [`Packing`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WeightedSet {
    /// In increasing order.
    pub nodes: Vec<usize>,
    /// For how long the set serves as the backbone.
    pub weight: f64,
}

pub(super) fn node_set(best: &BestSet) -> NodeSet {
    NodeSet {
        nodes: best.nodes.clone(),
        total: best.cost.clone(),
        lower_bound: best.lower_bound.to_f64(),
        optimal: best.optimal,
    }
}
