//! A bound below k for graphs that are tight everywhere at once, from the rooted view of a set.
//!
//! Put a toll on entering each of some regions that every set meets, and price a node at the most
//! tolls that one arc into it pays. A set then costs at least all the tolls, less what its root is
//! spared. Any tolls give a bound. The best are the value of a game against a player who spreads
//! each node's capacity over its arcs, which is solved by the primal-dual hybrid gradient method.

mod play;

use std::sync::Arc;

use super::{Tolls, ledger::Ledger};
use crate::algo::{budget::Budget, problem::Problem, rooted::Arcs};
use crate::graph::{Graph, Node, Value};

/// The most arcs, counted once for each region they enter, with and without the widened regions.
const MOST_WIDENED: usize = 800_000;
const MOST_ENTRIES: usize = 20_000_000;

struct Game {
    arcs: Arcs,
    /// For each node, the capacity that it has to spread.
    supply: Vec<f32>,
    regions: Vec<Vec<Node>>,
    entering: Vec<Vec<u32>>,
}

/// Lowers the ledger's bound if tolls can. `heat` says where the root does least harm.
pub(super) fn tighten(ledger: &mut Ledger, heat: &[f64], budget: &mut Budget) {
    let Some(game) = Game::new(ledger, heat).filter(|_| !ledger.is_closed()) else {
        return;
    };
    let tolls = game.play(ledger.bound() as f32, budget);
    let tolls: Vec<f64> = tolls.into_iter().map(f64::from).collect();
    let (prices, least) = game.prices(&tolls);
    if least > 0.0 {
        // The margin covers the rounding of these sums.
        let prices = prices
            .iter()
            .map(|price| Value::Float(price / least * (1.0 + 1e-9)))
            .collect();
        let regions = game
            .regions
            .into_iter()
            .zip(tolls)
            .filter(|(_, toll)| *toll > 0.0);
        let regions = regions
            .map(|(region, toll)| (region, toll / least * (1.0 + 5e-10)))
            .collect();
        let roots = Problem::Connected.row_at(ledger.job.graph, coolest(ledger.job.graph, heat));
        ledger.offer_bound(prices, Some(Arc::new(Tolls { roots, regions })));
    }
}

fn coolest(graph: &Graph, heat: &[f64]) -> Node {
    let around = |v: Node| graph.closed(v).map(|u| heat[u]).sum::<f64>();
    graph
        .terminals()
        .map(|v| (around(v), v))
        .min_by(|a, b| a.0.total_cmp(&b.0))
        .map_or(0, |(_, v)| v)
}

impl Game {
    fn new(ledger: &Ledger, heat: &[f64]) -> Option<Self> {
        let graph = ledger.job.graph;
        let size: usize = graph.nodes().map(|v| graph.degree(v).pow(2)).sum();
        if graph.is_steiner() || size > MOST_ENTRIES {
            return None;
        }
        let supply: Vec<f32> = ledger
            .job
            .capacities
            .iter()
            .map(|capacity| (capacity.to_f64() / ledger.unit).min(1e6) as f32)
            .collect();
        let allowed: Vec<bool> = ledger
            .capacities
            .iter()
            .map(|&capacity| capacity > 0.0)
            .collect();
        let arcs = Arcs::new(graph, &allowed, coolest(graph, heat));
        let mut game = Self {
            arcs,
            supply,
            regions: Vec::new(),
            entering: Vec::new(),
        };
        let mut widened = Vec::new();
        let widen = size * graph.edge_count() * 2 / graph.node_count() < MOST_WIDENED;
        for v in graph.nodes() {
            let region = Problem::Dominating.row_at(graph, v);
            // A neighbourhood is widened by each node that touches it twice.
            let mut near: Vec<Node> = region
                .iter()
                .filter(|_| widen)
                .flat_map(|&u| graph.neighbours(u))
                .copied()
                .collect();
            near.sort_unstable();
            for same in near.chunk_by(|a, b| a == b).filter(|same| same.len() > 1) {
                if let Err(place) = region.binary_search(&same[0]) {
                    widened.push([&region[..place], &same[..1], &region[place..]].concat());
                }
            }
            game.add(graph, region);
        }
        widened
            .into_iter()
            .for_each(|region| game.add(graph, region));
        (!game.regions.is_empty()).then_some(game)
    }

    /// A region with a node that can fill all its arcs at once is never worth a toll.
    fn add(&mut self, graph: &Graph, region: Vec<Node>) {
        let open = |v: Node| {
            graph
                .neighbours(v)
                .iter()
                .any(|u| region.binary_search(u).is_err())
        };
        if !region
            .iter()
            .any(|&v| self.supply[v] >= graph.degree(v) as f32 && open(v))
        {
            self.entering
                .push(self.arcs.entering(&region).map(|arc| arc as u32).collect());
            self.regions.push(region);
        }
    }

    /// The prices that go with these tolls, and the least that a set then costs.
    fn prices(&self, tolls: &[f64]) -> (Vec<f64>, f64) {
        let mut paid = vec![0.0; self.arcs.len()];
        for (arcs, toll) in self.entering.iter().zip(tolls) {
            arcs.iter().for_each(|&arc| paid[arc as usize] += toll);
        }
        let prices: Vec<f64> = (0..self.supply.len())
            .map(|v| {
                paid[self.arcs.incoming(v)]
                    .iter()
                    .copied()
                    .fold(0.0, f64::max)
            })
            .collect();
        let spared = self
            .arcs
            .root_arcs()
            .zip(&self.arcs.roots)
            .map(|(arc, &v)| paid[arc] - prices[v])
            .fold(0.0, f64::max);
        (prices, tolls.iter().sum::<f64>() - spared)
    }

    fn bound(&self, tolls: &[f32]) -> f64 {
        let (prices, least) = self.prices(&Vec::from_iter(tolls.iter().copied().map(f64::from)));
        let worth: f64 = prices
            .iter()
            .zip(&self.supply)
            .map(|(price, &supply)| price * f64::from(supply))
            .sum();
        if least > 0.0 {
            worth / least
        } else {
            f64::INFINITY
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algo::packing::{Job, pack};
    use crate::algo::{control::Control, guarantee::Shape, separator};
    use crate::graph::generate::{Family, Recipe};

    #[test]
    fn tolls_never_cut_below_the_optimum_and_often_beat_k() {
        let (control, mut lowered) = (Control::default(), 0);
        for seed in 0..30 {
            let family = if seed % 3 == 0 {
                Family::Cycle
            } else {
                Family::Delaunay
            };
            let capacity = if seed % 5 == 0 { "0..6" } else { "5..7" }.parse().ok();
            let network = Recipe {
                seed,
                capacity,
                ..Recipe::new(family, &[24])
            }
            .generate()
            .unwrap();
            let (graph, capacities) = (&network.graph, &network.capacities);
            let (least, promise) = (
                separator::least(graph, capacities, 0, &control),
                Shape::new(graph, true, 5).promise(),
            );
            let job = Job {
                graph,
                capacities,
                least: &least,
                promise: &promise,
                seed,
                effort: 1.0,
                exact: true,
            };
            let mut ledger = Ledger::new(job);
            ledger.upper_bound = (&least.bottleneck).into();
            tighten(&mut ledger, &[1.0; 24], &mut Budget::new(&control, 2e7));
            assert!(
                ledger.upper_bound >= pack(job, None, &control).size,
                "seed {seed}"
            );
            lowered += usize::from(ledger.tolls.is_some());
        }
        assert!(lowered >= 8, "{lowered}");
    }
}
