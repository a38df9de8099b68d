//! Reverse delete (Section 3 of the paper), which turns the set X into the answer Y.
//!
//! It walks X backwards and drops each node without which the rest still dominates. Y is then a
//! minimal dominating set, and each of its nodes has a witness in the sense of Lemma 3.5. It takes
//! O(n + m) time.

use super::Deletion;
use crate::algo::cover::Cover;
use crate::graph::{Graph, Node};

/// The decision on each node of the dominating set `order`, last node first, and the cover of Y.
pub(super) fn reverse_delete(graph: &Graph, order: &[Node]) -> (Vec<Deletion>, Cover) {
    let mut cover = Cover::new(graph);
    order.iter().for_each(|&v| cover.add(graph, v, |_, _| {}));
    let decide = |&node: &Node| {
        let depends = |&u: &Node| cover.count(u) == 1 && graph.is_terminal(u);
        let own = graph.is_always_on(node).then_some(node);
        let witness = own.or_else(|| graph.closed(node).filter(depends).min());
        if witness.is_none() {
            cover.remove(graph, node, |_, _| {});
        }
        Deletion { node, witness }
    };
    (order.iter().rev().map(decide).collect(), cover)
}
