//! Dropping the needless members of a whole set.

use super::{FAR, Mover, NEAR};
use crate::algo::{budget::Budget, problem::Problem, search::Backbone};
use crate::graph::{Graph, Node};

impl Mover<'_> {
    /// `nodes` less the needless ones, dearest first, in file order.
    pub fn prune(&mut self, nodes: &[Node], costs: &[f64], budget: &mut Budget) -> Vec<Node> {
        self.prune_within(
            if nodes.len() > 10_000 { NEAR } else { FAR },
            nodes,
            costs,
            budget,
        )
    }

    /// As `prune`, but it sees only the short cycles of the set.
    pub fn prune_nearby(
        &mut self,
        nodes: &[Node],
        costs: &[f64],
        budget: &mut Budget,
    ) -> Vec<Node> {
        self.prune_within(NEAR, nodes, costs, budget)
    }

    fn prune_within(
        &mut self,
        reach: usize,
        nodes: &[Node],
        costs: &[f64],
        budget: &mut Budget,
    ) -> Vec<Node> {
        let mut set = Backbone::new(self.graph, nodes);
        let core = (self.problem == Problem::Connected).then(|| core(self.graph, &set, nodes));
        let is_joint = |set: &Backbone, v: Node| {
            core.as_ref().is_some_and(|core| !core[v]) && set.cells[v].cover > 2
        };
        let mut order: Vec<Node> = nodes.iter().copied().filter(|&v| set.is_spare(v)).collect();
        order.sort_by(|&u, &v| {
            costs[u]
                .total_cmp(&costs[v])
                .then(self.graph.degree(v).cmp(&self.graph.degree(u)))
        });
        while let Some(v) = order.pop() {
            if !is_joint(&set, v) && self.is_needless(&set, v, reach) {
                self.remove(&mut set, v);
                order.extend(self.loose.iter().filter(|&&u| costs[u] >= costs[v]));
                self.keep(&mut set);
            }
            // Pruning is part of a first answer, so the budget is charged but does not end it.
            if !budget.spend(self.take_work())
                && order.len().is_multiple_of(256)
                && budget.control.is_too_late(self.graph)
            {
                break;
            }
        }
        set.nodes()
    }
}

/// For each node, whether it is left when leaves are peeled off the set. Any other member lies on no
/// cycle, so it needs no search to see that it holds its neighbours together.
fn core(graph: &Graph, set: &Backbone, nodes: &[Node]) -> Vec<bool> {
    let mut links = vec![0; graph.node_count()];
    nodes
        .iter()
        .for_each(|&v| links[v] = set.cells[v].cover - 1);
    for mut v in nodes.iter().copied() {
        while links[v] == 1 {
            links[v] = 0;
            v = graph
                .neighbours(v)
                .iter()
                .copied()
                .find(|&u| links[u] > 0)
                .unwrap_or(v);
            links[v] = links[v].saturating_sub(1);
        }
    }
    links.into_iter().map(|links| links > 0).collect()
}
