//! The paper's rounding (Corollary 2.5) as a pricing oracle: dominate, then connect, under a round's
//! prices. Its ratio r to the LP is what guarantees a packing of size k/r.

use super::Replay;
use crate::algo::{
    budget::Budget, connect::connect, dominate::combinatorial, guarantee::PaperRounding,
};
use crate::graph::{Graph, Value};

/// Finite costs for `prices`. A node of capacity 0, whose price is infinite, costs so much that a
/// rounding within its ratio cannot take it: cap/k is feasible without it.
fn costs(prices: &[f32], paper_rounding: &PaperRounding) -> Vec<f64> {
    let others: f64 = prices
        .iter()
        .filter(|price| price.is_finite())
        .map(|&price| f64::from(price))
        .sum();
    let ratio = paper_rounding
        .guarantee
        .as_ref()
        .map_or(prices.len() as f64, |guarantee| guarantee.ratio.to_f64());
    prices
        .iter()
        .map(|&price| f64::from(price).min(((others + 1.0) * ratio).ceil()))
        .collect()
}

/// The two steps under `prices`. Given the prices of a packed set, it repeats the run that found it.
pub(crate) fn two_steps(
    graph: &Graph,
    paper_rounding: &PaperRounding,
    prices: &[f32],
    budget: &mut Budget,
) -> Replay {
    let costs = costs(prices, paper_rounding);
    // The guarantee needs the whole run, so the caller's budget is charged but does not end it.
    let own = &mut Budget::for_one_pass(&budget.control.quiet(), graph, 1.0);
    let domination = combinatorial(paper_rounding.dominate, graph, &costs, own)
        .expect("a run on floats never gives up");
    let connection = connect(
        paper_rounding.connect,
        graph,
        &costs,
        &domination.nodes,
        own,
    )
    .expect("a run on floats never gives up");
    budget.spend(own.used() + 100 * graph.edge_count());
    let costs = costs.into_iter().map(Value::from).collect();
    Replay {
        costs,
        domination,
        connection,
    }
}
