//! Roundings of Min-Cost-DS-LP. Each adds nodes in iterations and ends with reverse delete.

mod answer;
mod greedy;
mod iterated;
mod primal_dual;
mod random;
mod reverse_delete;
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

/// The greedy algorithm if that is asked for, and otherwise the primal-dual: the two methods that need
/// no LP. None if exact fractions grow too long.
pub(crate) fn combinatorial<T: Scalar>(
    method: DominateMethod,
    graph: &Graph,
    costs: &[T],
    budget: &mut Budget,
) -> Option<Domination> {
    match method {
        DominateMethod::Greedy => greedy(graph, costs, budget),
        _ => primal_dual(graph, costs, budget),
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
    if let Some(bound) = best.lower_bound.exact() {
        run.raise_bound(bound.clone());
    }
    Domination {
        stop: best.stop,
        ..run
    }
}
