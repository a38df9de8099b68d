//! Roundings of Min-Cost-DS-LP. Each adds nodes in iterations and ends with reverse delete.

mod answer;
mod greedy;
mod iterated;
mod primal_dual;
mod random;
mod selection;

pub(crate) use answer::*;
pub(crate) use greedy::greedy;
pub(crate) use iterated::iterated;
pub(crate) use primal_dual::primal_dual;
pub(crate) use random::random;

use super::scalar::Scalar;
use super::{budget::Budget, method::DominateMethod};
use super::{exact::BestSet, relaxation::Relaxation};
use crate::graph::{Graph, Number};

/// The primal-dual or, for any other method, the greedy: the two that need no LP.
/// None if exact fractions grow too long.
pub(crate) fn combinatorial<T: Scalar>(
    method: DominateMethod,
    graph: &Graph,
    costs: &[T],
    budget: &mut Budget,
) -> Option<Domination> {
    match method {
        DominateMethod::PrimalDual => primal_dual(graph, costs, budget),
        _ => greedy(graph, costs, budget),
    }
}

/// The exact search's set as a run of one iteration.
pub(crate) fn searched(
    graph: &Graph,
    costs: &[Number],
    best: &BestSet,
    lp: &Relaxation,
) -> Domination {
    let mut selection = selection::Selection::new(graph, costs);
    selection.join(best.nodes.clone(), Cause::Searched, |_| {});
    let mut run = selection.finish(DominateMethod::Exact, costs, lp.node_duals());
    if best.lower_bound > run.lower_bound {
        run.lower_bound = best.lower_bound.clone();
    }
    run.optimal |= best.optimal;
    run
}
