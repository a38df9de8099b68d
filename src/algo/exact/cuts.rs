//! Separation for branch and cut: rows that the LP's solution violates.
//!
//! Two cheap heuristics come first. One takes the borders of the components of the nodes with a large
//! x, in O(m) time a component, and always succeeds on an integral x that is no solution. The other
//! grows regions that too few arcs enter. The exact sweep of flows is asked only now and then.

use super::{model::Model, pseudocost::INTEGRAL};
use crate::algo::separator::{Trimmer, Violations};
use crate::algo::{budget::Budget, directed_cut::Arcs, marks::Marks};
use crate::graph::{Graph, Node};

/// A row must be violated by this much to be worth adding.
const WORTHWHILE: f64 = 0.02;

/// A region grows by at most this many nodes, and about this many regions are added at once.
const LARGEST_GROWTH: usize = 40;
const MOST_REGIONS: usize = 5;

/// x(separator) ≥ 1, or ≥ x(`inside`) for a separator that only a set holding that node must cross.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Cut {
    separator: Vec<Node>,
    inside: Option<Node>,
}

/// The working space of the separation routines.
#[derive(Clone)]
pub(super) struct Separation<'a> {
    graph: &'a Graph,
    trimmer: Trimmer<'a>,
    violations: Violations<'a>,
}

impl<'a> Separation<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            trimmer: Trimmer::new(graph),
            violations: Violations::new(graph),
        }
    }

    /// Adds rows that the model's solution violates, and says whether it found any.
    pub fn add_cuts(&mut self, model: &mut Model, with_flows: bool, budget: &mut Budget) -> bool {
        let (values, rows_before) = (model.simplex.x(), model.simplex.row_count());
        let (x, on_arcs) = values.split_at(self.graph.node_count());
        if let Some(arcs) = &model.arcs {
            let (regions, work) = violated_regions(self.graph, arcs, on_arcs);
            budget.spend(work);
            for region in &regions {
                let entering = arcs.entering(region).map(|arc| (x.len() + arc, 1));
                model.simplex.add_row(entering, 1);
            }
        }
        for threshold in [INTEGRAL, 0.3] {
            if model.simplex.row_count() == rows_before {
                let (cuts, work) = around_components(self.graph, &mut self.trimmer, x, threshold);
                budget.spend(work);
                for Cut { separator, inside } in cuts {
                    let terms = separator.into_iter().map(|v| (v, 1));
                    let terms = terms.chain(inside.map(|v| (v, -1)));
                    model.simplex.add_row(terms, i32::from(inside.is_none()));
                }
            }
        }
        if with_flows && model.simplex.row_count() == rows_before {
            let cuts = self.violations.find(x, 1.0 - WORTHWHILE, budget);
            for (_, separator) in cuts.into_iter().flatten() {
                model.simplex.add_cover(&separator);
            }
        }
        model.simplex.row_count() > rows_before
    }
}

/// The minimal separators round the components of the nodes above `threshold` that x violates.
/// For an integral x that dominates, there is one unless a component of it is a solution.
/// Also returns the work done.
fn around_components(
    graph: &Graph,
    trimmer: &mut Trimmer,
    x: &[f64],
    threshold: f64,
) -> (Vec<Cut>, usize) {
    let components = graph.components(|v| x[v] > threshold);
    let mut cuts = Vec::new();
    let mut work = graph.edge_count();
    for component in components.iter().filter(|_| components.len() > 1) {
        let mut near = vec![false; graph.node_count()];
        component
            .iter()
            .flat_map(|&v| graph.closed(v))
            .for_each(|v| near[v] = true);
        let wall: Vec<Node> = graph
            .nodes()
            .filter(|&v| near[v] && x[v] <= threshold)
            .collect();
        let heaviest = component
            .iter()
            .copied()
            .max_by(|&u, &v| x[u].total_cmp(&x[v]));
        let inside = heaviest.filter(|_| !component.iter().any(|&v| graph.is_terminal(v)));
        let needed = inside.map_or(1.0, |v| x[v]);
        work += 4 * graph.edge_count();
        while let Some(beyond) = graph.terminals().find(|&t| !near[t]) {
            let separator = trimmer.facing(&wall, beyond);
            graph.nodes().for_each(|v| near[v] |= trimmer.reached(v));
            work += graph.node_count();
            if separator.iter().map(|&v| x[v]).sum::<f64>() < needed - WORTHWHILE {
                cuts.push(Cut { separator, inside });
            }
        }
    }
    cuts.sort_unstable();
    cuts.dedup();
    (cuts, 2 * work)
}

/// Regions round terminals that arcs of total weight below 1 enter, and the work done. Each grows
/// from a closed neighbourhood by the node that sends it most, and so takes in any cycle that supplies it.
fn violated_regions(graph: &Graph, arcs: &Arcs, z: &[f64]) -> (Vec<Vec<Node>>, usize) {
    let mut found: Vec<(f64, Vec<Node>)> = Vec::new();
    let (mut inside, mut sends) = (
        Marks::new(graph.node_count()),
        vec![0.0; graph.node_count()],
    );
    let mut work = 0;
    for t in graph.terminals() {
        inside.clear();
        let (mut region, mut senders): (Vec<Node>, Vec<Node>) = Default::default();
        let (mut entering, mut best) = (0.0, (1.0 - 2.0 * WORTHWHILE, 0));
        let mut start = graph.closed(t);
        while region.len() < graph.degree(t) + LARGEST_GROWTH {
            senders.retain(|&u| !inside.contains(u));
            let heaviest = || {
                senders
                    .iter()
                    .copied()
                    .max_by(|&u, &v| f64::total_cmp(&sends[u], &sends[v]))
            };
            let Some(v) = start.next().or_else(heaviest) else {
                break;
            };
            inside.insert(v);
            region.push(v);
            entering += arcs.root_arc(v).map_or(0.0, |arc| z[arc]) - std::mem::take(&mut sends[v]);
            for arc in arcs
                .incoming(v)
                .filter(|&arc| z[arc] > 0.0 && !inside.contains(arcs.tails[arc]))
            {
                let u = arcs.tails[arc];
                senders.extend((sends[u] == 0.0).then_some(u));
                sends[u] += z[arc];
                entering += z[arc];
            }
            work += 30 + 4 * senders.len();
            if region.len() > graph.degree(t) && entering < best.0 - 1e-9 {
                best = (entering, region.len());
            }
        }
        senders.iter().for_each(|&u| sends[u] = 0.0);
        region.truncate(best.1);
        region.sort_unstable();
        if !region.is_empty() && found.iter().all(|(_, known)| *known != region) {
            found.push((best.0, region));
        }
    }
    found.sort_by(|a, b| a.0.total_cmp(&b.0));
    (
        found
            .into_iter()
            .take(MOST_REGIONS + graph.node_count() / 10)
            .map(|(_, region)| region)
            .collect(),
        work,
    )
}
