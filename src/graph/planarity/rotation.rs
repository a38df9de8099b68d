//! The embedding pass: the sides become a rotation system, an order of the neighbours round each
//! node.

use super::orient::{Oriented, Visit};
use crate::graph::Node;

/// Round a node come its parent, then its own edges from left to right, each tree edge flanked by
/// the back edges that return from below it.
pub(super) fn around_nodes(mut forest: Oriented, left: &[bool]) -> Vec<Vec<Node>> {
    forest.sort_by_nesting_depth(|e| left[e]);
    let n = forest.original.len();
    let name = |v: u32| forest.original[v as usize] as Node;
    let mut around: Vec<Vec<Node>> = vec![Vec::new(); n];
    // For each node, the back edges that have come in from below its current tree edge.
    let mut flanks: Vec<[Vec<Node>; 2]> = vec![Default::default(); n];
    forest.walk(|visit| {
        let (Visit::Down(e) | Visit::Up(e) | Visit::Back(e)) = visit;
        let edge = forest.edges[e];
        let (from, to) = (name(edge.from), name(edge.to));
        match visit {
            Visit::Down(_) => around[to].push(from),
            Visit::Back(_) => {
                around[from].push(to);
                flanks[to][usize::from(!left[e])].push(from);
            }
            Visit::Up(_) => {
                let [before, after] = std::mem::take(&mut flanks[from]);
                let flanked = after.into_iter().chain([to]).chain(before);
                around[from].extend(flanked.rev());
            }
        }
        Some(())
    });
    around
}
