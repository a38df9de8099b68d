//! Moat growing (Demaine, Hajiaghayi and Klein).

use super::forest::Forest;
use crate::algo::{budget::Budget, marks::Marks};
use crate::algo::{
    queue::{Agenda, Least},
    scalar::Scalar,
};
use crate::graph::Node;

/// Raises a dual on every component at one rate, and buys a node when the duals of the moats that it
/// has bordered add up to its cost. After reverse delete the connectors cost at most 3 times the
/// duals on a planar graph (Moldenhauer). O(m log n) operations at bounded degree.
///
/// None if exact fractions grow too long.
pub(super) fn grow<T: Scalar>(forest: &mut Forest, costs: &[T], budget: &mut Budget) -> Option<()> {
    let graph = forest.graph;
    // At time t a node lacks `owed − rate·t` of its cost, where `rate` counts the moats beside it.
    let mut debts: Vec<(T, u32)> = costs.iter().map(|cost| (cost.clone(), 0)).collect();
    let due = |(owed, rate): &(T, u32)| owed.split(*rate as usize);
    let mut borders: Vec<Vec<u32>> = vec![Vec::new(); forest.remaining];
    let mut beside = Vec::new();
    let mut queue = Vec::new();
    for v in graph.nodes() {
        if forest.holds(v) {
            continue;
        }
        forest.beside(&[v], &mut beside);
        beside.iter().for_each(|&m| borders[m].push(v as u32));
        debts[v].1 = beside.len() as u32;
        if !beside.is_empty() {
            queue.push(Least(due(&debts[v]), v));
        }
    }
    let mut queue = Agenda::new(queue);
    let mut updated = Marks::new(graph.node_count());
    let (mut time, mut paid) = (T::ZERO, T::ZERO);
    while forest.remaining > 1 && budget.spend(500) {
        let Some(Least(earlier, bought)) = queue.pop() else {
            break;
        };
        if forest.holds(bought) {
            continue;
        }
        // Merges only delay a node, so its entry is checked when it comes up.
        let now = due(&debts[bought]);
        if now > earlier {
            queue.push(Least(now, bought));
            continue;
        }
        if now > time {
            paid = paid.plus(&now.minus(&time).times(forest.remaining));
            time = now;
        }
        if paid.is_too_long() {
            return None;
        }
        let merged = forest.buy(vec![bought], time.clone().into(), paid.clone().into());
        // A node that borders only the largest of the merged moats keeps its rate.
        let largest = merged.iter().copied().max_by_key(|&m| borders[m].len());
        let mut border = largest
            .map(|m| std::mem::take(&mut borders[m]))
            .unwrap_or_default();
        let others = merged
            .iter()
            .flat_map(|&m| std::mem::take(&mut borders[m]))
            .map(|v| v as Node);
        updated.clear();
        for v in others.chain(graph.neighbours(bought).iter().copied()) {
            if forest.holds(v) || !updated.insert(v) {
                continue;
            }
            border.push(v as u32);
            forest.beside(&[v], &mut beside);
            let (owed, rate) = &debts[v];
            let (before, after) = (*rate as usize, beside.len());
            if after > before {
                debts[v] = (owed.plus(&time.times(after - before)), after as u32);
                queue.push(Least(due(&debts[v]), v));
            } else if after < before {
                debts[v] = (owed.minus(&time.times(before - after)), after as u32);
            }
        }
        borders.push(border);
        if borders.len().is_multiple_of(4096) {
            budget.control.report(borders.len(), "moats", None, None);
        }
    }
    Some(())
}
