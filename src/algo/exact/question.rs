//! What a search is asked, and which search takes it.

use super::{Searched, bitset, branch_cut, reduce};
use crate::algo::{budget::Budget, problem::Problem};
use crate::graph::{Graph, Node};

/// The bitset search takes equal costs when a better set has fewer nodes than this.
pub(super) const LARGEST_BITSET_SET: u128 = 10;

/// Above this many nodes the dense simplex is no use, and nothing is searched.
const LARGEST: usize = 5000;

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
    pub fn answer(&self, budget: &mut Budget) -> Searched {
        let n = self.graph.node_count();
        if n > LARGEST {
            return Searched {
                sets: Vec::new(),
                lower: 0,
                branches: 0,
            };
        }
        let fixed = reduce::fix(self, budget);
        let mut prices = self
            .graph
            .nodes()
            .filter(|&v| self.allowed[v])
            .map(|v| self.costs[v]);
        let equal = prices
            .next()
            .filter(|&first| first > 0 && prices.all(|cost| cost == first));
        let plain = self.problem == Problem::Dominating || !self.graph.is_steiner();
        match equal.filter(|&each| plain && self.below <= each * LARGEST_BITSET_SET) {
            Some(each) if n <= 128 => bitset::search::<2>(self, &fixed, each, budget),
            Some(each) if n <= 256 => bitset::search::<4>(self, &fixed, each, budget),
            Some(each) if n <= 1024 => bitset::search::<16>(self, &fixed, each, budget),
            _ => branch_cut::search(self, &fixed, budget),
        }
    }

    pub(super) fn cost(&self, nodes: &[Node]) -> u128 {
        nodes.iter().map(|&v| self.costs[v]).sum()
    }
}
