//! Two more ways to narrow a branch when the set need not be connected, so that the problem is a
//! weighted set cover: column dominance, and a Lagrangian bound by the subgradient method (Held,
//! Wolfe and Crowder, Mathematical Programming 6, 1974).
//!
//! The bound approaches that of the LP, of which dual ascent falls well short on sparse graphs.
//! Floats only choose the steps. The multipliers are whole numbers, and any give a valid bound.

use dashu_int::UBig;

use super::ascent::{Choice, scaled};
use crate::graph::{Graph, Node};
use crate::report::check::verdict::{Checked, Work};

/// The subgradient steps in each branch.
const ITERATIONS: usize = 60;
/// The step shrinks by this factor whenever the bound fails to rise.
const DAMPING: f64 = 0.9;

/// Excludes each open node that another open node can replace: one that weighs no more, and
/// dominates all the undominated terminals that it does.
pub(super) fn exclude_replaceable(
    graph: &Graph,
    choices: &mut [Choice],
    weights: &[UBig],
    undominated: &[Node],
    work: &mut Work,
) -> Checked {
    let lacking = graph.mask(undominated);
    for v in graph.nodes() {
        if choices[v] != Choice::Open {
            continue;
        }
        let served = Vec::from_iter(graph.closed(v).filter(|&t| lacking[t]));
        let Some(&rarest) = served.iter().min_by_key(|&&t| graph.degree(t)) else {
            choices[v] = Choice::Excluded;
            continue;
        };
        for u in graph.closed(rarest) {
            let eligible = u != v && choices[u] == Choice::Open && weights[u] <= weights[v];
            let serves = |&&t: &&Node| eligible && (t == u || graph.adjacent(u, t));
            let shared = served.iter().take_while(serves).count();
            work.spend(4 * (1 + shared))?;
            if shared == served.len() {
                choices[v] = Choice::Excluded;
                break;
            }
        }
    }
    Ok(())
}

/// Whether every solution adds more than `slack`. If not, it excludes each open node that only such
/// solutions hold.
///
/// Give each undominated terminal a multiplier, and take it off the costs of the nodes that can
/// dominate it. A solution then costs at least all the multipliers, plus the negative costs left.
pub(super) fn prunes(
    graph: &Graph,
    choices: &mut [Choice],
    weights: &[UBig],
    slack: &UBig,
    undominated: &[Node],
    work: &mut Work,
) -> Checked<bool> {
    let open = |v: &Node| choices[*v] == Choice::Open;
    let ways = |&t: &Node| Vec::from_iter(graph.closed(t).filter(open));
    let rows = Vec::from_iter(undominated.iter().map(ways));
    let cost = |v: Node| {
        if open(&v) {
            i128::from(scaled(&weights[v], slack))
        } else {
            0
        }
    };
    let costs = Vec::from_iter(graph.nodes().map(cost));
    let limit = i128::from(scaled(slack, slack));
    let lightest = costs.iter().copied().filter(|&cost| cost > 0).min();
    let target = limit + lightest.unwrap_or(0).max(1 + limit / 32);

    let mut multipliers = vec![0; rows.len()];
    let (mut best, mut best_reduced, mut step) = (-1, Vec::new(), 1.0);
    for _ in 0..ITERATIONS {
        work.spend(costs.len() + rows.iter().map(Vec::len).sum::<usize>())?;
        let mut reduced = costs.clone();
        for (row, multiplier) in rows.iter().zip(&multipliers) {
            row.iter().for_each(|&v| reduced[v] -= multiplier);
        }
        let negative = reduced.iter().filter(|&&cost| cost < 0);
        let bound: i128 = multipliers.iter().chain(negative).sum();
        if bound > limit {
            return Ok(true);
        }
        let slopes = Vec::from_iter(rows.iter().zip(&multipliers).map(|(row, &multiplier)| {
            let slope = 1.0 - row.iter().filter(|&&v| reduced[v] < 0).count() as f64;
            if multiplier > 0 {
                slope
            } else {
                slope.max(0.0)
            }
        }));
        if bound > best {
            (best, best_reduced) = (bound, reduced);
        } else {
            step *= DAMPING;
        }
        let norm: f64 = slopes.iter().map(|slope| slope * slope).sum();
        let length = step * (target - bound) as f64 / norm.max(1.0);
        for (multiplier, slope) in multipliers.iter_mut().zip(slopes) {
            *multiplier = (*multiplier + i128::from((length * slope) as i64)).clamp(0, target);
        }
    }
    for (choice, reduced) in choices.iter_mut().zip(best_reduced) {
        if *choice == Choice::Open && best + reduced > limit {
            *choice = Choice::Excluded;
        }
    }
    Ok(false)
}
