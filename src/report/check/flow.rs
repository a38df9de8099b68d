//! Whether any separator is lighter than a limit, by plain augmenting paths between pairs of nodes.

use std::collections::VecDeque;

use super::audit::{Audit, TOLERANCE};
use super::verdict::{Checked, ensure, unchecked};
use crate::graph::{Node, Value};

/// The most arcs looked at before giving up: a few seconds.
const MOST_WORK: usize = 600_000_000;

/// Node v is split into 2v and 2v + 1. Arc i and arc i ^ 1 are each other's reverse.
struct Pipes {
    leaving: Vec<Vec<usize>>,
    head: Vec<usize>,
    capacity: Vec<f64>,
    work: usize,
}

impl Pipes {
    fn join(&mut self, from: usize, to: usize, capacity: f64) {
        for (from, to, capacity) in [(from, to, capacity), (to, from, 0.0)] {
            self.leaving[from].push(self.head.len());
            self.head.push(to);
            self.capacity.push(capacity);
        }
    }

    /// The flow from `s` to `t`, up to about 1.
    fn flow(&mut self, s: Node, t: Node) -> f64 {
        let (source, sink) = (2 * s + 1, 2 * t);
        let mut room = self.capacity.clone();
        let mut total = 0.0;
        while total < 1.0 - TOLERANCE && self.work < MOST_WORK {
            self.work += room.len() / 4;
            let mut arrived_by = vec![None; self.leaving.len()];
            let mut queue = VecDeque::from([source]);
            while let Some(u) = queue.pop_front().filter(|_| arrived_by[sink].is_none()) {
                self.work += self.leaving[u].len();
                for &arc in &self.leaving[u] {
                    let v = self.head[arc];
                    if room[arc] > 1e-13 && v != source && arrived_by[v].is_none() {
                        arrived_by[v] = Some(arc);
                        queue.push_back(v);
                    }
                }
            }
            let path: Vec<usize> =
                std::iter::successors(arrived_by[sink], |&arc| arrived_by[self.head[arc ^ 1]])
                    .collect();
            let Some(amount) = path.iter().map(|&arc| room[arc]).reduce(f64::min) else {
                break;
            };
            for arc in path {
                room[arc] -= amount;
                room[arc ^ 1] += amount;
            }
            total += amount;
        }
        total
    }
}

/// A lighter separator would miss one of any terminals that together weigh `limit`, and part it from
/// some other terminal; so flows from those few to all the others settle it.
pub(super) fn no_separator_below(audit: &Audit, weights: &[Value], limit: &Value) -> Checked {
    let graph = &audit.network.graph;
    if limit.is_zero() {
        return Ok(());
    }
    if graph.terminal_count().saturating_mul(graph.edge_count()) > MOST_WORK / 4 {
        return unchecked("the graph is too large for the checker's own flows");
    }
    let share: Vec<f64> = weights
        .iter()
        .map(|weight| (weight.to_f64() / limit.to_f64()).min(1.0))
        .collect();
    let mut pipes = Pipes {
        leaving: vec![Vec::new(); 2 * share.len()],
        head: Vec::new(),
        capacity: Vec::new(),
        work: 0,
    };
    for v in graph.nodes() {
        pipes.join(2 * v, 2 * v + 1, share[v]);
        graph
            .neighbours(v)
            .iter()
            .for_each(|&u| pipes.join(2 * v + 1, 2 * u, 2.0));
    }
    let mut terminals: Vec<Node> = graph.terminals().collect();
    terminals.sort_by(|&u, &v| share[u].total_cmp(&share[v]));
    let mut tried = 0.0;
    while let Some(s) = terminals.pop().filter(|_| tried < 1.0) {
        tried += share[s];
        for &t in terminals.iter().filter(|&&t| !graph.adjacent(s, t)) {
            let flow = pipes.flow(s, t);
            if pipes.work >= MOST_WORK {
                return unchecked("the checker's own flows would take too long");
            }
            let weight = Value::Float(flow * limit.to_f64());
            ensure!(
                flow >= 1.0 - TOLERANCE,
                "a separator of weight {weight} parts {} from {}",
                audit.name(s),
                audit.name(t)
            );
        }
    }
    Ok(())
}
