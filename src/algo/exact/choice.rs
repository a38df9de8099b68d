//! Which exact search answers a query.

use super::reduce::{self, Fixed};
use super::{Query, Searched, bits::Start, bitset, branch_and_cut, lagrangian, subgradient};
use crate::algo::problem::{Problem, is_a_set_alone};
use crate::algo::{bound::LowerBound, budget::Budget, sizes};
use crate::graph::{Number, structure::expands};

/// A graph with more clustering than this is like a geometric one, where connecting is most of the cost.
const GEOMETRIC: f64 = 0.3;
/// The work of a search's trial, for each pair of nodes.
const TRIAL: f64 = 1500.0;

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
        let Some(each) = equal.filter(|_| suits_bitsets && n <= sizes::BITSET_SEARCH) else {
            return branch_and_cut::search(self, &fixed, budget);
        };
        let mut nodes = self
            .graph
            .nodes()
            .filter(|&v| self.allowed[v] && each < self.below);
        if let Some(v) = nodes.find(|&v| is_a_set_alone(self.graph, v)) {
            return Searched {
                sets: vec![vec![v]],
                ..Searched::bound(each.clone())
            };
        }
        match n.div_ceil(64) {
            ..=2 => self.with_equal_costs::<2>(&fixed, each, budget),
            3..=4 => self.with_equal_costs::<4>(&fixed, each, budget),
            _ => self.with_equal_costs::<{ sizes::BITSET_SEARCH / 64 }>(&fixed, each, budget),
        }
    }

    /// Every allowed node costs `each`, and none is a solution by itself.
    fn with_equal_costs<const W: usize>(
        &self,
        fixed: &Fixed,
        each: &Number,
        budget: &mut Budget,
    ) -> Searched {
        let (graph, start) = (self.graph, || Start::<W>::new(self, fixed));
        let is_within = |members: usize| *self.below <= each * &Number::ratio(members, 1);
        if is_within(sizes::BITSET_MEMBERS) {
            return bitset::search(self, start(), each, budget);
        } else if graph.node_count() <= sizes::SEARCH_BEFORE_BOUND
            || !is_within(sizes::SUBGRADIENT_MEMBERS)
            || !expands(graph)
            || self.problem.needs_connectivity() && start().clustering() > GEOMETRIC
        {
            return branch_and_cut::search(self, fixed, budget);
        }
        // The search on bitsets knows little of connectivity. So both have a trial, and it goes on unless
        // the other's cuts have put that one well ahead.
        let trial = TRIAL * graph.node_count().pow(2) as f64;
        let plain = budget.within(trial, |budget| {
            subgradient::search(self, start(), each, budget)
        });
        if plain.is_complete(self) {
            return plain;
        }
        let by_cuts = budget.within(trial, |budget| branch_and_cut::search(self, fixed, budget));
        let is_ahead = by_cuts.lower > &plain.lower + each;
        match (by_cuts.is_complete(self) || budget.is_over(), is_ahead) {
            (true, _) if by_cuts.lower >= plain.lower => by_cuts,
            (true, _) => plain,
            (false, true) => branch_and_cut::search(self, fixed, budget),
            (false, false) => subgradient::search(self, start(), each, budget),
        }
    }
}
