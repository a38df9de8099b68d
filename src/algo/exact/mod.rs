//! Least-cost dominating sets and connected ones, by anytime branch and bound.
//!
//! Costs are whole numbers here, so "cheaper" is exact. Floats only ever prune, through bounds that
//! hold whatever their rounding.

mod answer;
mod bitset;
mod branch_cut;
mod branching;
mod cuts;
mod model;
mod reduce;
mod tree;

pub(crate) use answer::*;
pub(crate) use tree::Searched;

use super::{budget::Budget, problem::Problem, whole::Whole};
use crate::graph::{Graph, Node, Number, Value};

/// The bitset search takes equal costs when a better set has fewer nodes than this.
const LARGEST_BITSET_SET: u128 = 10;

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

    fn cost(&self, nodes: &[Node]) -> u128 {
        nodes.iter().map(|&v| self.costs[v]).sum()
    }
}

impl BestSet {
    /// A set, and the bound that follows from the value of a dual solution.
    pub fn bounded(costs: &[Number], nodes: Vec<Node>, duals: &Value) -> Self {
        let cost = Number::total(costs, &nodes);
        let lower_bound = round_up(costs, duals);
        let optimal = lower_bound.exact().is_some_and(|bound| *bound >= cost);
        Self {
            nodes,
            cost,
            lower_bound,
            proof: Proof::Duals,
            optimal,
            branches: 0,
        }
    }

    /// Searches on from this set, for a cheaper one or a proof that there is none.
    pub fn refined(
        &self,
        graph: &Graph,
        costs: &[Number],
        problem: Problem,
        budget: &mut Budget,
    ) -> Self {
        if self.optimal || budget.is_over() {
            return self.clone();
        }
        let whole = Whole::new(costs);
        let allowed = vec![true; graph.node_count()];
        let (below, unit) = (whole.count_up(&self.cost), whole.unit.to_f64());
        let searched = Question {
            graph,
            problem,
            costs: &whole.counts,
            allowed: &allowed,
            below,
            any: false,
            unit,
        }
        .answer(budget);
        let mut best = Self {
            branches: self.branches + searched.branches,
            ..self.clone()
        };
        if let Some(nodes) = searched
            .sets
            .last()
            .filter(|nodes| Number::total(costs, nodes) < self.cost)
        {
            (best.cost, best.nodes) = (Number::total(costs, nodes), nodes.clone());
        }
        let proven = whole.number(searched.lower).min(best.cost.clone());
        if Value::from(&proven) > best.lower_bound
            || proven == best.cost && best.lower_bound.exact().is_none()
        {
            (best.lower_bound, best.proof) = (proven.into(), Proof::Search);
        }
        best.optimal = best.lower_bound.exact() == Some(&best.cost);
        best
    }
}

/// The least cost that a set can have, if none costs less than `bound`: a multiple of the costs'
/// greatest common divisor. A float is first lowered by more than its rounding.
pub(crate) fn round_up(costs: &[Number], bound: &Value) -> Value {
    let safe = bound
        .exact()
        .cloned()
        .unwrap_or_else(|| Number::from_f64(bound.to_f64() * (1.0 - 1e-10)));
    match super::whole::common_divisor(costs) {
        Some(unit) => ((&safe / &unit).ceil() * unit).into(),
        None => safe.into(),
    }
}

#[cfg(test)]
mod tests;
