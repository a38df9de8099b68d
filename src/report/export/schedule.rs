//! The packing as a rotation: each set is the backbone for as long as its weight.
//!
//! Ordering the sets so that few nodes wake or sleep is a travelling salesman path, where the
//! distance between two sets is the size of their symmetric difference. It is found by the nearest
//! neighbour heuristic and improved by 2-opt (Croes, 1958).
//!
//! Guarantee: within a batch, reversing any stretch of slots does not shorten the path. The order
//! is not proven best. Complexity: O(b²) distances, and as much for each pass of 2-opt, on a batch
//! of b sets.

use std::io::{self, Write};

use crate::analysis::{PackedSet, Packing};
use crate::formats::{Cell, csv_row, in_quotes_if};
use crate::graph::{Network, Node, Value};

/// Sets are ordered in batches of this many, which bounds the quadratic work.
const BATCH: usize = 400;

/// How many nodes are in just one of two sorted sets.
fn switches(a: &[Node], b: &[Node]) -> usize {
    let (mut i, mut j, mut shared) = (0, 0, 0);
    while let (Some(u), Some(v)) = (a.get(i), b.get(j)) {
        shared += usize::from(u == v);
        i += usize::from(u <= v);
        j += usize::from(v <= u);
    }
    a.len() + b.len() - 2 * shared
}

/// The indices of the sets along a short path through them all.
fn tour(sets: &[&[Node]]) -> Vec<usize> {
    let n = sets.len();
    let table: Vec<Vec<usize>> = (0..n)
        .map(|i| (0..i).map(|j| switches(sets[i], sets[j])).collect())
        .collect();
    let distance = |a: usize, b: usize| table[a.max(b)][a.min(b)];
    let mut order: Vec<usize> = (0..n).collect();
    for i in 1..n {
        let nearest = (i..n).min_by_key(|&j| distance(order[i - 1], order[j]));
        order.swap(i, nearest.unwrap_or(i));
    }
    let mut improved = true;
    while std::mem::take(&mut improved) {
        for (i, j) in (0..n).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let (before, after) = (
                i.checked_sub(1).map(|i| order[i]),
                order.get(j + 1).copied(),
            );
            let joints = |first, last| {
                before.map_or(0, |set| distance(set, first))
                    + after.map_or(0, |set| distance(last, set))
            };
            if joints(order[j], order[i]) < joints(order[i], order[j]) {
                order[i..=j].reverse();
                improved = true;
            }
        }
    }
    order
}

/// The sets in an order in which few nodes wake or sleep from one to the next.
pub(crate) fn slots(packing: &Packing) -> Vec<&PackedSet> {
    let batches = packing.sets.chunks(BATCH).flat_map(|batch| {
        let sets: Vec<&[Node]> = batch.iter().map(|set| &set.nodes[..]).collect();
        tour(&sets).into_iter().map(move |i| &batch[i])
    });
    batches.collect()
}

pub(super) fn write(network: &Network, packing: &Packing, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "slot,start,duration,backbone_nodes,switched")?;
    let name = |&v: &Node| in_quotes_if(network.name(v).into(), char::is_whitespace);
    let mut start = Value::ZERO;
    let mut awake: &[Node] = &[];
    for (slot, set) in (1_u32..).zip(slots(packing)) {
        let cells = [
            Cell::Float(slot.into()),
            Cell::from(&start),
            Cell::from(&set.weight),
            Cell::Text(set.nodes.iter().map(name).collect::<Vec<_>>().join(" ")),
            Cell::Float(switches(awake, &set.nodes) as f64),
        ];
        csv_row(cells.map(Some), out)?;
        (start, awake) = (&start + &set.weight, &set.nodes);
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use rand::seq::SliceRandom;

    use super::*;

    #[test]
    fn shuffled_windows_of_a_row_are_put_back_in_order() {
        let mut random = crate::graph::random(4);
        let mut windows: Vec<Vec<Node>> =
            (0..12).map(|first| (first..first + 15).collect()).collect();
        for _ in 0..50 {
            windows.shuffle(&mut random);
            let firsts: Vec<Node> = tour(&Vec::from_iter(windows.iter().map(Vec::as_slice)))
                .iter()
                .map(|&i| windows[i][0])
                .collect();
            assert!(
                firsts.windows(2).all(|pair| pair[0].abs_diff(pair[1]) == 1),
                "{firsts:?}"
            );
        }
    }
}
