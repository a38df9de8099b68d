//! Which search takes a question.

use super::{Question, Searched, bitset, branch_cut, reduce};
use crate::algo::{budget::Budget, problem::Problem};

/// Above this many nodes the dense simplex is no use, and nothing is searched.
const LARGEST: usize = 5000;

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
        match equal.filter(|&each| plain && self.below <= each * bitset::LARGEST_SET) {
            Some(each) if n <= 128 => bitset::search::<2>(self, &fixed, each, budget),
            Some(each) if n <= 256 => bitset::search::<4>(self, &fixed, each, budget),
            Some(each) if n <= 1024 => bitset::search::<16>(self, &fixed, each, budget),
            _ => branch_cut::search(self, &fixed, budget),
        }
    }
}
