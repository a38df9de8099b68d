//! Makes a counterexample smaller while its gap holds.

use super::measure::measure;
use super::{Find, Objective};
use crate::algo::{budget::Budget, control::Control};
use crate::graph::{Graph, Network, Node};

/// Each leaves a minor of the graph, so a planar one stays planar.
#[derive(Clone, Copy)]
enum Cut {
    Node(Node),
    /// The first node is merged into the second.
    Merge(Node, Node),
    Edge(Node, Node),
}

fn apply(network: &Network, cut: Cut) -> Network {
    let graph = &network.graph;
    let edges = graph.edges().filter_map(|(u, v)| match cut {
        Cut::Edge(a, b) if (a, b) == (u, v) => None,
        Cut::Merge(gone, kept) => Some((
            if u == gone { kept } else { u },
            if v == gone { kept } else { v },
        )),
        _ => Some((u, v)),
    });
    let mut smaller = network.clone();
    smaller.graph =
        Graph::new(graph.node_count(), edges).with_terminals(&Vec::from_iter(graph.terminals()));
    match cut {
        Cut::Node(gone) | Cut::Merge(gone, _) => {
            smaller.induced(&Vec::from_iter(graph.nodes().filter(|&v| v != gone)))
        }
        Cut::Edge(..) => smaller,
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
    // The list of cuts is walked round and round, until a whole turn changes nothing.
    let (mut next, mut failures) = (0, 0);
    loop {
        let current = best.as_ref().map_or(network, |(network, _)| network);
        let graph = &current.graph;
        let merges = graph
            .edges()
            .flat_map(|(u, v)| [Cut::Merge(u, v), Cut::Merge(v, u)]);
        let cuts: Vec<Cut> = graph
            .nodes()
            .map(Cut::Node)
            .chain(merges)
            .chain(graph.edges().map(|(u, v)| Cut::Edge(u, v)))
            .collect();
        if failures >= cuts.len() || graph.node_count() == 1 || control.stopped() {
            return best;
        }
        control.report(graph.node_count(), "nodes left", Some(gap.to_f64()), None);
        let smaller = apply(current, cuts[next % cuts.len()]);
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
