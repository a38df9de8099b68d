//! Both local searches, side by side.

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
    // Short spells come first, so that easy graphs end early and both sides share what they find.
    let mut spell = 3000.0 * graph.node_count() as f64;
    let mut spells = 1;
    let mut lanes = Mover::lanes(graph, problem, seed);
    while total(costs, &best) > enough && !budget.is_over() {
        spell = if budget.left() < 3.0 * spell {
            budget.left()
        } else {
            spell
        };
        let [first, second] = &mut lanes;
        let (a, b) = rayon::join(
            || anneal(first, costs, &best, &mut budget.part(spell), |_, _| {}),
            || match swap_suits(graph, problem, &best) {
                true => swap(second, costs, &best, &mut budget.part(spell), |_, _| {}),
                false => anneal(second, costs, &best, &mut budget.part(spell), |_, _| {}),
            },
        );
        best = if total(costs, &b) < total(costs, &a) {
            b
        } else {
            a
        };
        budget.spend(spell as usize + 1);
        budget.control.report(
            spells,
            "spells of local search",
            None,
            Some(total(costs, &best)),
        );
        (spell, spells) = (2.0 * spell, spells + 1);
    }
    best
}
