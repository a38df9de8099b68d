//! From a set and a bound to a `BestSet`, and on to a better one.

use super::{BestSet, Proof, Question};
use crate::algo::whole::{Whole, common_divisor};
use crate::algo::{budget::Budget, problem::Problem};
use crate::graph::{Graph, Node, Number, Value};

impl BestSet {
    /// A set of which nothing is proven, unless it is free.
    pub fn unbounded(costs: &[Number], nodes: Vec<Node>) -> Self {
        let cost = Number::total(costs, &nodes);
        Self {
            optimal: cost.is_zero(),
            nodes,
            cost,
            lower_bound: Value::ZERO,
            proof: Proof::Duals,
            branches: 0,
        }
    }

    /// A set, and the bound that follows from the value of a dual solution.
    pub fn bounded(costs: &[Number], nodes: Vec<Node>, duals: &Value) -> Self {
        let (set, lower_bound) = (Self::unbounded(costs, nodes), round_up(costs, duals));
        Self {
            optimal: lower_bound.exact().is_some_and(|bound| *bound >= set.cost),
            lower_bound,
            ..set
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
    match common_divisor(costs) {
        Some(unit) => ((&safe / &unit).ceil() * unit).into(),
        None => safe.into(),
    }
}
