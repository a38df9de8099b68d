//! Greedy growth: a first set, in about the time of one shortest-path search.

use std::collections::BinaryHeap;

use super::Mover;
use crate::algo::{budget::Budget, problem::Problem};
use crate::algo::{queue::Least, scalar::total};
use crate::graph::{Graph, Node, random};

/// Paths are explored up to this multiple of the best price on offer.
const FORESIGHT: f64 = 2.0;
/// With terminals, growth is tried from up to this many roots.
const ROOTS: usize = 8;

/// The best of a few growths, pruned; none if the nodes of finite cost hold no solution.
///
/// With terminals this is what escapes the trap of dominating first and connecting afterwards: every
/// solution holds a node beside the chosen terminal, and from there a node is priced by its whole path.
pub(crate) fn first_set(
    graph: &Graph,
    costs: &[f64],
    problem: Problem,
    budget: &mut Budget,
) -> Option<Vec<Node>> {
    let worth = |v: Node| costs[v] / (graph.degree(v) + 1) as f64;
    let mut roots: Vec<Node> = match graph.terminals().min_by_key(|&t| graph.degree(t)) {
        Some(terminal) if graph.is_steiner() && problem == Problem::Connected => {
            graph.closed(terminal).collect()
        }
        _ => graph
            .nodes()
            .min_by(|&u, &v| worth(u).total_cmp(&worth(v)))
            .into_iter()
            .collect(),
    };
    roots.sort_by(|&u, &v| worth(u).total_cmp(&worth(v)));
    let mut mover = Mover::new(graph, problem, random(0));
    let mut sets = Vec::new();
    for &root in roots.iter().take(ROOTS) {
        if let Some(set) = grow(graph, costs, problem, root, budget) {
            sets.push(mover.prune(&set, costs, budget));
        }
    }
    let best = sets
        .into_iter()
        .min_by(|a, b| total(costs, a).total_cmp(&total(costs, b)));
    // Pruning a whole component is too slow for a run that was stopped.
    best.or_else(|| {
        if graph.node_count() > 10_000 && budget.control.stopped() {
            return None;
        }
        Some(mover.prune(
            &problem.solution_within(graph, |v| costs[v].is_finite())?,
            costs,
            budget,
        ))
    })
}

/// From `root`, keeps buying the path with the least cost per terminal that its end newly dominates.
/// A set that need not be connected has no root and buys single nodes. None if it gets stuck or is
/// stopped; the budget is charged, but does not end it.
pub(crate) fn grow(
    graph: &Graph,
    costs: &[f64],
    problem: Problem,
    root: Node,
    budget: &mut Budget,
) -> Option<Vec<Node>> {
    #[derive(Clone, Copy)]
    struct State {
        /// The cost of the cheapest known path from the set, and that path's previous node.
        length: f64,
        previous: u32,
        gain: u32,
        bare: bool,
        held: bool,
    }
    let gain = |v: Node| {
        if graph.is_steiner() {
            graph.closed(v).filter(|&u| graph.is_terminal(u)).count()
        } else {
            graph.degree(v) + 1
        }
    };
    let fresh = |v: Node| State {
        length: f64::INFINITY,
        previous: v as u32,
        gain: gain(v) as u32,
        bare: graph.is_terminal(v),
        held: false,
    };
    let mut states: Vec<State> = graph.nodes().map(fresh).collect();
    let offer = |state: &State| {
        (state.gain > 0 && state.length.is_finite()).then(|| state.length / f64::from(state.gain))
    };
    let mut frontier: BinaryHeap<Least<f64, u32>> = BinaryHeap::new();
    let mut offers: BinaryHeap<Least<f64, u32>> = BinaryHeap::new();
    for v in if problem == Problem::Connected {
        root..root + 1
    } else {
        graph.nodes()
    } {
        states[v].length = costs[v];
        offers.extend(offer(&states[v]).map(|price| Least(price, v as u32)));
    }
    let mut bare = graph.terminal_count();
    let mut set = Vec::new();
    let mut buying = (problem == Problem::Connected && costs[root].is_finite()).then_some(root);
    for step in 1usize.. {
        while let Some(v) = buying.filter(|&v| !states[v].held) {
            (states[v].held, states[v].length) = (true, 0.0);
            set.push(v);
            for u in graph.closed(v) {
                if std::mem::take(&mut states[u].bare) {
                    bare -= 1;
                    graph.closed(u).for_each(|w| states[w].gain -= 1);
                }
            }
            if problem == Problem::Connected {
                frontier.push(Least(0.0, v as u32));
            }
            buying = Some(states[v].previous as Node);
        }
        if bare == 0 {
            break;
        }
        if step.is_multiple_of(1 << 14) && budget.control.stopped() {
            return None;
        }
        let best_price = offers.peek().map_or(f64::INFINITY, |offer| offer.0);
        if let Some(&Least(length, u)) = frontier
            .peek()
            .filter(|next| next.0 <= FORESIGHT * best_price)
        {
            frontier.pop();
            if length > states[u as Node].length {
                continue;
            }
            for &v in graph.neighbours(u as Node) {
                if length + costs[v] < states[v].length {
                    (states[v].length, states[v].previous) = (length + costs[v], u);
                    frontier.push(Least(states[v].length, v as u32));
                    offers.extend(offer(&states[v]).map(|price| Least(price, v as u32)));
                }
            }
        } else {
            let Least(earlier, v) = offers.pop()?;
            match offer(&states[v as Node]) {
                Some(price) if price > earlier => offers.push(Least(price, v)),
                Some(_) => buying = Some(v as Node),
                None => {}
            }
        }
    }
    budget.spend(200 * graph.node_count() + 10 * graph.edge_count());
    set.sort_unstable();
    Some(set)
}
