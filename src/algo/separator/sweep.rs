//! Finds a separator lighter than a limit, if there is one, with about one local flow a node.
//!
//! Take a few *anchors*, terminals whose capacities add up to the limit: a lighter separator misses
//! one of them. Either it parts two anchors, which flows between them show, or it parts some first
//! terminal from all those before it. So each later terminal sends a flow to a sink fed by all
//! earlier ones. Any order is correct. Breadth-first order keeps flows short on meshes; where they
//! are long, as on rings, as much work again goes into random terminals, which halve the distances.

use rand::seq::SliceRandom;

use super::flow::{Flow, Outcome};

use crate::algo::{budget::Budget, scalar::Scalar};
use crate::graph::{Graph, Node, random};

/// The anchors are sought first among this many terminals that lie close together.
const NEARBY: usize = 256;
/// A flow that costs more work than this counts as long.
const LONG_FLOW: isize = 6000;

/// A cut lighter than the limit, with a terminal on each side.
pub(super) struct Cut {
    pub nodes: Vec<Node>,
    pub source: Node,
    pub target: Node,
    pub flows: usize,
}

#[derive(Clone)]
pub(super) struct Sweep<'a, T> {
    pub graph: &'a Graph,
    flow: Flow<'a, T>,
    breadth_first: Vec<Node>,
    shuffled: Vec<Node>,
    pub flows: usize,
}

impl<'a, T: Scalar> Sweep<'a, T> {
    pub fn new(graph: &'a Graph, seed: u64) -> Self {
        let mut breadth_first = graph.components(|_| true).concat();
        breadth_first.retain(|&v| graph.is_terminal(v));
        let mut shuffled = breadth_first.clone();
        shuffled.shuffle(&mut random(seed));
        Self {
            graph,
            flow: Flow::new(graph),
            breadth_first,
            shuffled,
            flows: 0,
        }
    }

    fn anchors(&self, capacity: &[T], limit: &T) -> Vec<Node> {
        let mut anchors = Vec::new();
        for among in [NEARBY, usize::MAX] {
            anchors = self.breadth_first.iter().copied().take(among).collect();
            anchors.sort_by(|&u, &v| {
                capacity[v]
                    .partial_cmp(&capacity[u])
                    .expect("capacities are numbers")
            });
            let mut sum = T::ZERO;
            let enough = anchors.iter().position(|&v| {
                sum = sum.plus(&capacity[v]);
                sum >= *limit
            });
            if let Some(last) = enough {
                anchors.truncate(last + 1);
                break;
            }
        }
        anchors
    }

    /// Tells `found` of each cut met that is lighter than the limit, which it may lower.
    /// Returns false if it was stopped.
    pub fn run(
        &mut self,
        capacity: &[T],
        mut limit: T,
        budget: &mut Budget,
        mut found: impl FnMut(Cut, &mut T),
    ) -> bool {
        let graph = self.graph;
        let anchors = self.anchors(capacity, &limit);
        // One flow, whose cut parts `source` from the first of `targets` that it does not hold.
        // Gives the number of flows so far; none if it was stopped.
        let mut send = |source: Node, targets: &[Node], drains: &[bool], budget: &mut Budget| {
            self.flows += 1;
            match self
                .flow
                .run(capacity, &[source], |v| drains[v], &limit, budget)
            {
                Outcome::Cut(nodes) => {
                    let target = targets.iter().copied().find(|t| !nodes.contains(t));
                    let target = target.expect("the anchors outweigh the cut");
                    found(
                        Cut {
                            nodes,
                            source,
                            target,
                            flows: self.flows,
                        },
                        &mut limit,
                    );
                }
                Outcome::Enough => {}
                Outcome::Stopped => return None,
            }
            Some(self.flows)
        };
        let mut drains = vec![false; graph.node_count()];
        for (i, &target) in anchors.iter().enumerate() {
            graph
                .neighbours(target)
                .iter()
                .for_each(|&v| drains[v] = true);
            for &source in anchors[..i].iter().filter(|&&source| !drains[source]) {
                if send(source, &[target], &drains, budget).is_none() || !budget.spend(1) {
                    return false;
                }
            }
            graph
                .neighbours(target)
                .iter()
                .for_each(|&v| drains[v] = false);
        }
        anchors.iter().for_each(|&v| drains[v] = true);
        let (mut near, mut far) = (self.breadth_first.iter(), self.shuffled.iter());
        // Work that long flows have cost beyond the usual, less what random picks have cost.
        let mut credit = 0isize;
        loop {
            let jump = credit > 0;
            let order = if jump { &mut far } else { &mut near };
            let Some(&source) = order.find(|&&v| !drains[v]) else {
                return true;
            };
            let before = budget.used();
            let Some(flows) = send(source, &anchors, &drains, budget) else {
                return false;
            };
            drains[source] = true;
            let work = (budget.used() - before) as isize;
            credit += if jump {
                -work
            } else {
                (work - LONG_FLOW).max(0)
            };
            if !budget.spend(1) {
                return false;
            }
            if flows.is_multiple_of(4096) {
                budget.control.report(flows, "flows", None, None);
            }
        }
    }
}
