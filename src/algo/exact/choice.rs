//! Which exact search answers a query.

use super::{Query, Searched, bitset, branch_and_cut, lagrangian, reduce};
use crate::algo::{bound::LowerBound, budget::Budget, problem::Problem, sizes};
use crate::graph::Number;

impl Query<'_> {
    /// The search that goes on from `bound`, which is for the same graph and costs. Every node is allowed.
    pub(super) fn search_from(&self, bound: &LowerBound, budget: &mut Budget) -> Searched {
        let graph = self.graph;
        let fixed = match self.problem {
            // That relaxation drops needless nodes by itself, and of two twins it may keep the other.
            Problem::Dominating => graph
                .nodes()
                .map(|v| graph.is_always_on(v).then_some(true))
                .collect(),
            Problem::Connected => reduce::fix(self, budget),
        };
        lagrangian::search(self, bound.clone(), fixed, budget)
    }

    /// Searches until the answer is proven or the budget ends. A graph of more than
    /// `sizes::EXACT_SEARCH` nodes is not searched, and gets the bound 0.
    pub fn search(&self, budget: &mut Budget) -> Searched {
        let n = self.graph.node_count();
        if n > sizes::EXACT_SEARCH {
            return Searched::bound(Number::ZERO);
        }
        let always_on = self.graph.always_on();
        if always_on.iter().any(|&v| !self.allowed[v]) || self.cost(always_on) >= *self.below {
            return Searched::bound(self.below.clone());
        }
        let fixed = reduce::fix(self, budget);
        let allowed = self.graph.nodes().filter(|&v| self.allowed[v]);
        let mut costs = allowed.map(|v| &self.costs[v]);
        let first = costs.next();
        let equal = first.filter(|&first| !first.is_zero() && costs.all(|cost| cost == first));
        let suits_bitsets = match self.problem {
            Problem::Dominating => true,
            Problem::Connected => !self.graph.is_steiner(),
        };
        let few = |each: &&Number| *self.below <= *each * &Number::ratio(sizes::BITSET_MEMBERS, 1);
        const WORDS: usize = sizes::BITSET_SEARCH / 64;
        match equal.filter(|each| suits_bitsets && few(each)) {
            Some(each) if n <= 2 * 64 => bitset::search::<2>(self, &fixed, each, budget),
            Some(each) if n <= 4 * 64 => bitset::search::<4>(self, &fixed, each, budget),
            Some(each) if n <= WORDS * 64 => bitset::search::<WORDS>(self, &fixed, each, budget),
            _ => branch_and_cut::search(self, &fixed, budget),
        }
    }
}
