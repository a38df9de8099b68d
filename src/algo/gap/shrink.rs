//! Shrinking: greedily replaces a counterexample by a minor of it, for as long as its gap holds.
//!
//! It ends at a graph from which no single node or edge can go, and proves the gap of every graph that
//! it tries.

use super::measure::measure;
use super::{Find, Objective};
use crate::algo::{budget::Budget, control::Control};
use crate::graph::{Graph, Network, Node};

/// Each reduction leaves a minor of the graph, so a planar one stays planar.
#[derive(Clone, Copy)]
enum Reduction {
    Node(Node),
    /// The first node is merged into the second.
    Merge(Node, Node),
    Edge(Node, Node),
}

fn apply(network: &Network, reduction: Reduction) -> Network {
    let graph = &network.graph;
    let edges = graph.edges().filter_map(|(u, v)| match reduction {
        Reduction::Edge(a, b) if (a, b) == (u, v) => None,
        Reduction::Merge(gone, kept) => Some((
            if u == gone { kept } else { u },
            if v == gone { kept } else { v },
        )),
        _ => Some((u, v)),
    });
    let mut smaller = network.clone();
    smaller.graph =
        Graph::new(graph.node_count(), edges).with_terminals(&Vec::from_iter(graph.terminals()));
    match reduction {
        Reduction::Node(gone) | Reduction::Merge(gone, _) => {
            smaller.induced(&Vec::from_iter(graph.nodes().filter(|&v| v != gone)))
        }
        Reduction::Edge(..) => smaller,
    }
}

/// Deletes nodes, contracts edges and deletes edges for as long as the graph stays connected and the
/// gap does not fall. None if nothing can go. When stopped, it returns what it has.
pub(crate) fn shrink(
    network: &Network,
    objective: Objective,
    control: &Control,
) -> Option<(Network, Find)> {
    let budget = &mut Budget::unlimited(&control.quiet());
    let mut gap = measure(&network.graph, network.costs.clone(), objective, budget)?.gap;
    let mut best: Option<(Network, Find)> = None;
    // The list of reductions is tried cyclically, until a whole pass changes nothing.
    let (mut next, mut failures) = (0, 0);
    loop {
        let current = best.as_ref().map_or(network, |(network, _)| network);
        let graph = &current.graph;
        let merges = graph
            .edges()
            .flat_map(|(u, v)| [Reduction::Merge(u, v), Reduction::Merge(v, u)]);
        let reductions: Vec<Reduction> = graph
            .nodes()
            .map(Reduction::Node)
            .chain(merges)
            .chain(graph.edges().map(|(u, v)| Reduction::Edge(u, v)))
            .collect();
        if failures >= reductions.len() || graph.node_count() == 1 || control.stopped() {
            return best;
        }
        control.report(graph.node_count(), "nodes left", Some(gap.to_f64()), None);
        let smaller = apply(current, reductions[next % reductions.len()]);
        let connected = smaller.graph.is_connected();
        match connected
            .then(|| measure(&smaller.graph, smaller.costs.clone(), objective, budget))
            .flatten()
        {
            Some(find) if find.gap >= gap => {
                (gap, failures) = (find.gap.clone(), 0);
                best = Some((smaller, find));
            }
            _ => (next, failures) = (next + 1, failures + 1),
        }
    }
}
