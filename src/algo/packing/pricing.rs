//! The heuristic oracles: sets that cost less than 1 under the master's prices.

use std::sync::Arc;

use rand::{RngExt, seq::IndexedRandom};

use super::{Job, Oracle, PackedSet, rounding};
use crate::algo::search::{self, Mover};
use crate::algo::{budget::Budget, problem::Problem, scalar::total};
use crate::graph::{Node, Value};

/// A set enters the master when it costs less than this.
pub(super) const ENTERS: f64 = 1.0 - 1e-8;

/// How many sets an oracle returns. A few good ones serve the master better than many.
const SHORTLIST: usize = 2;

/// One round's question to the oracles.
pub(super) struct Quote<'a> {
    /// The master's prices, which decide whether a set enters.
    pub prices: &'a [f64],
    /// What the oracles minimise: those prices smoothed, with ties broken.
    pub costs: Arc<[f32]>,
    /// The sets now in use, to start from.
    pub current: &'a [&'a [Node]],
    pub round: usize,
    pub with_rounding: bool,
    /// The work for each oracle's local search.
    pub work: f64,
}

/// The cheapest distinct sets seen.
struct Shortlist {
    sets: Vec<(f64, Vec<Node>)>,
}

impl Shortlist {
    fn wants(&self, cost: f64) -> bool {
        self.sets.len() < SHORTLIST || self.sets.last().is_some_and(|last| cost < last.0)
    }

    fn offer(&mut self, cost: f64, nodes: Vec<Node>) {
        if self.wants(cost) && self.sets.iter().all(|(_, known)| *known != nodes) {
            self.sets.insert(
                self.sets.partition_point(|known| known.0 <= cost),
                (cost, nodes),
            );
            self.sets.truncate(SHORTLIST);
        }
    }
}

/// Two lanes of search, which run side by side unless the graph is tiny.
pub(super) struct Oracles<'a> {
    job: Job<'a>,
    lanes: [Mover<'a>; 2],
}

impl<'a> Oracles<'a> {
    pub fn new(job: Job<'a>) -> Self {
        Self {
            job,
            lanes: Mover::lanes(job.graph, Problem::Connected, job.seed),
        }
    }

    /// The sets that enter, and the price of the cheapest set seen.
    pub fn ask(&mut self, quote: &Quote, budget: &mut Budget) -> (Vec<PackedSet>, f64) {
        let costs: Vec<f64> = quote.costs.iter().map(|&cost| cost.into()).collect();
        let (job, [first, second]) = (self.job, &mut self.lanes);
        let lane = |mover: &mut Mover, leading: bool| {
            let mut own = Budget::unlimited(&budget.control);
            (
                propose(job, mover, quote, &costs, leading, &mut own),
                own.used(),
            )
        };
        let ((a, work_a), (b, work_b)) = rayon::join(|| lane(first, true), || lane(second, false));
        budget.spend(work_a.max(work_b));
        let mut cheapest = f64::INFINITY;
        let mut entering: Vec<PackedSet> = Vec::new();
        for (oracle, nodes) in a.into_iter().chain(b) {
            let price = total(quote.prices, &nodes);
            cheapest = cheapest.min(price);
            if price < ENTERS && entering.iter().all(|set| set.nodes != nodes) {
                entering.push(PackedSet {
                    nodes,
                    weight: Value::ZERO,
                    round: quote.round,
                    oracle,
                    prices: quote.costs.clone(),
                });
            }
        }
        (entering, cheapest)
    }
}

fn propose(
    job: Job,
    mover: &mut Mover,
    quote: &Quote,
    costs: &[f64],
    leading: bool,
    budget: &mut Budget,
) -> Vec<(Oracle, Vec<Node>)> {
    let graph = job.graph;
    let rounded = (leading && quote.with_rounding).then(|| {
        (
            Oracle::Rounding,
            rounding::two_steps(graph, job.promise, &quote.costs, budget)
                .1
                .nodes,
        )
    });
    let start = rounded
        .filter(|(_, nodes)| total(costs, nodes).is_finite())
        .or_else(|| {
            if quote.current.is_empty() || mover.rng.random_ratio(1, 4) {
                let root = mover.rng.random_range(graph.nodes());
                let grown = search::grow(graph, costs, Problem::Connected, root, budget);
                return Some((
                    Oracle::Growth,
                    grown
                        .or_else(|| search::first_set(graph, costs, Problem::Connected, budget))?,
                ));
            }
            let few = quote.current.sample(&mut mover.rng, 4);
            Some((
                Oracle::Search,
                few.min_by(|a, b| total(costs, a).total_cmp(&total(costs, b)))?
                    .to_vec(),
            ))
        });
    let Some((oracle, start)) = start else {
        return Vec::new();
    };
    let start = mover.prune(&start, costs, budget);

    let mut list = Shortlist { sets: Vec::new() };
    let best = budget.within(quote.work, |budget| {
        if graph.edge_count() >= 4 * graph.node_count()
            && !leading
            && search::swap_suits(graph, Problem::Connected, &start)
        {
            search::swap(mover, costs, &start, budget, |nodes, cost| {
                list.offer(cost, nodes.to_vec())
            })
        } else {
            search::anneal(mover, costs, &start, budget, |set, cost| {
                if graph.node_count() <= super::job::MEDIUM && list.wants(cost + 1e-12) {
                    list.offer(cost, set.nodes());
                }
            })
        }
    });
    list.offer(total(costs, &best), best);
    let mut sets: Vec<Vec<Node>> = list
        .sets
        .iter()
        .map(|(_, nodes)| mover.prune(nodes, costs, budget))
        .collect();
    // The floor k/r rests on the start entering whenever it can.
    if sets
        .iter()
        .all(|nodes| total(quote.prices, nodes) >= ENTERS)
    {
        sets.push(start);
    }
    sets.into_iter().map(|nodes| (oracle, nodes)).collect()
}
