//! A bound below k from one light region of the graph.
//!
//! Contract each component outside the region to a node of unlimited capacity. Every set maps to a
//! set of that small graph, so prices that bound its packing bound the whole graph's too.

use std::collections::BinaryHeap;

use super::ledger::{Ledger, PLENTY};
use super::{Ceiling, Job, PackedSet, columns};
use crate::algo::{budget::Budget, queue::Least, separator};
use crate::graph::{Graph, Node, Number, Value};

/// The sizes of the regions tried, in turn.
const SIZES: [usize; 5] = [12, 20, 30, 42, 56];

/// Lowers the ledger's bound if the capacities of the hottest nodes alone can.
pub(super) fn tighten(ledger: &mut Ledger, heat: &[f64], budget: &mut Budget) {
    let order = hottest(ledger.job.graph, heat, SIZES[SIZES.len() - 1]);
    for size in SIZES.into_iter().filter(|&size| size <= order.len()) {
        if ledger.is_closed() || budget.is_over() {
            return;
        }
        budget.within(0.5 * budget.left(), |budget| {
            bound_region(ledger, &order[..size], budget)
        });
    }
}

/// Nodes from the hottest outwards: each is the hottest within two steps of those before it.
fn hottest(graph: &Graph, heat: &[f64], count: usize) -> Vec<Node> {
    let around = |v: Node| graph.closed(v).map(|u| heat[u]).sum::<f64>();
    let centre = graph.nodes().map(|v| Least(-around(v) * heat[v], v)).max();
    let mut queue: BinaryHeap<Least<f64>> = centre.into_iter().collect();
    let mut queued = graph.mask(&Vec::from_iter(centre.map(|centre| centre.1)));
    let mut order = Vec::new();
    while let Some(Least(_, v)) = queue.pop().filter(|_| order.len() < count) {
        order.push(v);
        for u in graph.neighbours(v).iter().flat_map(|&u| graph.closed(u)) {
            if !std::mem::replace(&mut queued[u], true) {
                queue.push(Least(-heat[u], u));
            }
        }
    }
    order
}

fn bound_region(ledger: &mut Ledger, region: &[Node], budget: &mut Budget) {
    let graph = ledger.job.graph;
    let inside = graph.mask(region);
    let outside = graph.components(|v| !inside[v]);
    let mut image = vec![0; graph.node_count()];
    for (i, part) in region
        .chunks(1)
        .chain(outside.iter().map(Vec::as_slice))
        .enumerate()
    {
        part.iter().for_each(|&v| image[v] = i);
    }
    let images = |nodes: &mut dyn Iterator<Item = Node>| {
        let mut images: Vec<Node> = nodes.map(|v| image[v]).collect();
        images.sort_unstable();
        images.dedup();
        images
    };
    let edges = region
        .iter()
        .flat_map(|&u| graph.neighbours(u).iter().map(move |&v| (u, v)))
        .map(|(u, v)| (image[u], image[v]));
    let small = Graph::new(region.len() + outside.len(), edges)
        .with_terminals(&images(&mut graph.terminals()));
    let plenty = &ledger.job.least.bottleneck * &Number::from_f64(2.0 * PLENTY);
    let mut capacities: Vec<Number> = region
        .iter()
        .map(|&v| ledger.job.capacities[v].clone())
        .collect();
    capacities.resize(small.node_count(), plenty);
    budget.spend(
        20 * graph.edge_count() + 10 * ledger.sets.iter().map(|set| set.nodes.len()).sum::<usize>(),
    );

    // The small problem inherits the bound to beat; its own separators are no lighter.
    let quiet = budget.control.quiet();
    let least = separator::LeastSeparator {
        improvements: Vec::new(),
        tightest: Vec::new(),
        ..ledger.job.least.clone()
    };
    let mut local = Ledger::new(Job {
        graph: &small,
        capacities: &capacities,
        least: &least,
        exact: false,
        ..ledger.job
    });

    let seeds = ledger.sets.iter().map(|set| PackedSet {
        nodes: images(&mut set.nodes.iter().copied()),
        ..set.clone()
    });
    let own = &mut Budget::new(&quiet, budget.left());
    columns::generate(&mut local, seeds.collect(), ledger.bound() * 0.999, own);
    budget.spend(own.used());
    if let Ceiling::Prices(prices) = local.ceiling
        && prices[region.len()..].iter().all(Value::is_zero)
    {
        ledger.offer_bound(
            graph.nodes().map(|v| prices[image[v]].clone()).collect(),
            None,
        );
    }
}
