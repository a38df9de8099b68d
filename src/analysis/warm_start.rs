//! A run on an edited network that starts from the answer to the network before the edit.

use std::sync::Arc;

use super::{Analysis, BestSet, Control, Facts, best_set};
use crate::algo::problem::Problem;
use crate::graph::{Network, Node};

/// What [`extend`](super::extend) starts from. Its first connected dominating set is `earlier`, if
/// that still is one and greedy growth finds none cheaper, so local search goes on from there.
pub(crate) fn warm_start(network: &Network, earlier: Vec<Node>, control: &Control) -> Analysis {
    let (graph, mut known) = (&network.graph, Analysis::new(Facts::new(&network.graph)));
    let held = graph.mask(&earlier);
    let dominates = graph.terminals().all(|v| graph.closed(v).any(|u| held[u]));
    if dominates && graph.components(|v| held[v]).len() == 1 && graph.is_connected() {
        let grown = best_set::first(network, Problem::Connected, control);
        let sets = [BestSet::unbounded(&network.costs, earlier)]
            .into_iter()
            .chain(grown);
        known.first_cds = sets.min_by(|a, b| a.cost.cmp(&b.cost)).map(Arc::new);
    }
    known
}
