//! Local search for a cheaper set: simulated annealing and the swap search, side by side.

use super::{Mover, anneal, swap, swap_suits};
use crate::algo::{budget::Budget, problem::Problem, scalar::total};
use crate::graph::{Graph, Node};

/// Two searches from `start` side by side, each on the whole `budget`; returns the cheapest set seen,
/// early if it costs no more than `enough`.
pub(crate) fn improve(
    graph: &Graph,
    costs: &[f64],
    problem: Problem,
    start: Vec<Node>,
    enough: f64,
    seed: u64,
    budget: &mut Budget,
) -> Vec<Node> {
    let mut best = start;
    if budget.is_over() {
        return best;
    }
    // Both searches restart from the better result after each period, and the periods double. So an
    // easy graph ends early, and a hard one spends most of its budget in one long cooling.
    let mut period = 3000.0 * graph.node_count() as f64;
    let mut periods = 1;
    let mut movers = Mover::pair(graph, problem, seed);
    while total(costs, &best) > enough && !budget.is_over() {
        period = if budget.left() < 3.0 * period {
            budget.left()
        } else {
            period
        };
        let [first, second] = &mut movers;
        let (a, b) = rayon::join(
            || anneal(first, costs, &best, &mut budget.part(period), |_, _| {}),
            || match swap_suits(graph, problem, &best) {
                true => swap(second, costs, &best, &mut budget.part(period), |_, _| {}),
                false => anneal(second, costs, &best, &mut budget.part(period), |_, _| {}),
            },
        );
        best = if total(costs, &b) < total(costs, &a) {
            b
        } else {
            a
        };
        budget.spend(period as usize + 1);
        budget.control.report(
            periods,
            "restarts of the local search",
            None,
            Some(total(costs, &best)),
        );
        (period, periods) = (2.0 * period, periods + 1);
    }
    best
}
