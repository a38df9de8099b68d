//! A first set: the best of a few growths, pruned.

use super::{Mover, grow};
use crate::algo::{budget::Budget, problem::Problem, scalar::total};
use crate::graph::{Graph, Node, random};

/// With terminals, growth is tried from up to this many roots.
const ROOTS: usize = 8;

/// The best of a few growths, pruned; none if the nodes of finite cost hold no solution, or if it is
/// too late to start.
pub(crate) fn first_set(
    graph: &Graph,
    costs: &[f64],
    problem: Problem,
    budget: &mut Budget,
) -> Option<Vec<Node>> {
    grown(graph, costs, problem, budget, Mover::prune)
}

/// As `first_set`, in half the time: a connector stays unless a short way round it is there.
pub(crate) fn quick_set(
    graph: &Graph,
    costs: &[f64],
    problem: Problem,
    budget: &mut Budget,
) -> Option<Vec<Node>> {
    grown(graph, costs, problem, budget, Mover::prune_nearby)
}

fn grown<'a>(
    graph: &'a Graph,
    costs: &[f64],
    problem: Problem,
    budget: &mut Budget,
    prune: fn(&mut Mover<'a>, &[Node], &[f64], &mut Budget) -> Vec<Node>,
) -> Option<Vec<Node>> {
    let mut mover = Mover::new(graph, problem, random(0));
    let mut sets = Vec::new();
    for root in roots(graph, costs, problem) {
        if let Some(set) = grow(graph, costs, problem, root, budget) {
            sets.push(prune(&mut mover, &set, costs, budget));
        }
    }
    if sets.is_empty() && !budget.control.is_too_late(graph) {
        let all = problem.solution_within(graph, |v| costs[v].is_finite())?;
        sets.push(prune(&mut mover, &all, costs, budget));
    }
    sets.into_iter()
        .min_by(|a, b| total(costs, a).total_cmp(&total(costs, b)))
}

/// With terminals, several roots escape the trap of dominating first and connecting afterwards: every
/// solution holds a node beside the chosen terminal, and from there a node is priced by its whole path.
fn roots(graph: &Graph, costs: &[f64], problem: Problem) -> Vec<Node> {
    let rated = |v: Node| (costs[v] / (graph.degree(v) + 1) as f64, v);
    let by_rate = |a: &(f64, Node), b: &(f64, Node)| a.0.total_cmp(&b.0);
    let mut roots = Vec::new();
    if graph.is_steiner() && problem == Problem::Connected {
        let beside = graph.terminals().min_by_key(|&t| graph.degree(t));
        roots.extend(beside.into_iter().flat_map(|t| graph.closed(t)).map(rated));
        roots.sort_by(by_rate);
    } else {
        roots.extend(graph.nodes().map(rated).min_by(by_rate));
    }
    roots.into_iter().take(ROOTS).map(|(_, v)| v).collect()
}
