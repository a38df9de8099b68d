//! Packing by negotiated congestion, as routers of circuits do it.
//!
//! All sets have one weight, so each node has room for a whole number of them. A set is added
//! whatever it overloads; then sets step off overloaded nodes by local moves, and a node that stays
//! overloaded grows dearer, until all fit. When that fails, each set is split in two of half the
//! weight. Work goes where the graph is tight, and sets are few: both matter on large graphs.

use std::sync::Arc;

use rand::RngExt;

use super::ledger::Ledger;
use super::{Oracle, PackedSet, Phase};
use crate::algo::search::{self, Backbone, Mover};
use crate::algo::{budget::Budget, control::Control, problem::Problem, whole::common_divisor};
use crate::graph::{Node, Number, Value, random};

/// The most sets, and the most sets times nodes, which bounds the memory.
const MOST_SETS: usize = 400;
const MOST_CELLS: usize = 8_000_000;
const MOST_HALVINGS: usize = 12;
/// What a node that is just full costs, relative to one that is overloaded.
const FULL: f32 = 0.8;
/// What a failed step first adds to a node's heat, and how that grows with a failure at every node.
const RISE: f64 = 0.03;
const GROWTH: f64 = 3e-4;
/// For each set: the share of all work that one try may take, and the steps without a new least excess.
const TRY: f64 = 0.001;
const PATIENCE: usize = 1000;
/// A try that leaves less than this share of the excess earns another.
const BRISK: f64 = 0.8;

#[derive(Clone, Copy)]
struct Site {
    /// How many sets hold the node, and how many may.
    load: u32,
    room: u32,
    /// Infinite for a node of capacity 0.
    heat: f32,
    listed: bool,
}

impl Site {
    /// What a set pays for the node: little while there is room for it.
    #[inline]
    fn price(&self, held: bool) -> f64 {
        let wanted = self.load + u32::from(!held);
        let share = wanted as f32 / self.room as f32;
        f64::from(
            self.heat
                * if wanted > self.room {
                    1.0
                } else {
                    FULL * share * share
                },
        )
    }
}

#[derive(Clone)]
pub(super) struct Negotiation<'a> {
    mover: Mover<'a>,
    capacities: Vec<Number>,
    weight: Number,
    sets: Vec<Backbone>,
    most_sets: usize,
    halvings: usize,
    sites: Vec<Site>,
    /// Holds every overloaded node, and some that no longer are.
    overloaded: Vec<Node>,
    /// The sum of all overloads.
    excess: usize,
    /// What a failed step adds to a node's heat. It grows, so that old heat fades.
    rise: f64,

    try_work: f64,
    /// The whole packing's control: growing a set is not given up at the end of a phase.
    control: Control,
}

impl<'a> Negotiation<'a> {
    pub fn new(ledger: &Ledger<'a>, work: f64, control: &Control) -> Self {
        let (graph, bottleneck) = (ledger.job.graph, &ledger.job.least.bottleneck);
        let n = graph.node_count();
        let most_sets = MOST_SETS.min(n).min(MOST_CELLS / n).max(8);
        let capacities = ledger.clipped();
        // A weight that divides all capacities wastes none of them. Failing that, it is a power of two
        // in the bottleneck, small beside a typical capacity.
        let count = |weight: &Number| (bottleneck / weight).to_f64();
        let weight = common_divisor(&capacities)
            .filter(|weight| count(weight) <= most_sets as f64 / 2.0)
            .unwrap_or_else(|| {
                let typical = ledger.capacities.iter().sum::<f64>() / n as f64;
                let count = ((2.0 / typical) as usize)
                    .clamp(4, most_sets)
                    .next_power_of_two();
                bottleneck / &Number::ratio(if count > most_sets { count / 2 } else { count }, 1)
            });
        let site = |capacity: &Number| Site {
            load: 0,
            room: 0,
            heat: if capacity.is_zero() {
                f32::INFINITY
            } else {
                1.0
            },
            listed: false,
        };
        let mut negotiation = Self {
            mover: Mover::new(graph, Problem::Connected, random(ledger.job.seed)),
            sites: capacities.iter().map(site).collect(),
            capacities,
            weight,
            sets: Vec::new(),
            most_sets,
            halvings: 0,
            control: control.clone(),
            try_work: work * TRY,
            overloaded: Vec::new(),
            excess: 0,
            rise: RISE,
        };
        negotiation.recount();
        negotiation
    }

    /// The same, never with more than this many sets.
    pub fn at_most(self, most_sets: usize) -> Self {
        Self { most_sets, ..self }
    }

    /// How hard each node was fought over.
    pub fn heat(&self) -> Vec<f64> {
        self.sites
            .iter()
            .map(|site| {
                if site.heat.is_finite() {
                    site.heat.into()
                } else {
                    0.0
                }
            })
            .collect()
    }

    /// A copy that goes its own way from here.
    pub fn fork(&self, seed: u64) -> Self {
        Self {
            mover: Mover::new(self.mover.graph, Problem::Connected, random(!seed)),
            ..self.clone()
        }
    }

    /// Goes on from where it left off, and gives the ledger each packing that fits.
    pub fn run(&mut self, ledger: &mut Ledger, budget: &mut Budget) {
        loop {
            let allowed =
                (ledger.bound() * ledger.unit / self.weight.to_f64() * (1.0 + 1e-9)) as usize;
            if self.sets.len() > allowed {
                self.sets.truncate(allowed);
                self.recount();
            }
            // Coarse sets get a short try, and another only while the excess falls briskly.
            let before = self.excess;
            let fits = budget.within(self.try_work * self.sets.len() as f64, |budget| {
                self.settle(budget)
            });
            let size = self.sets.len() as f64 * self.weight.to_f64() / ledger.unit;
            if fits && size > ledger.size * (1.0 + 1e-9) {
                ledger.offer_sets(self.packed(ledger, &self.weight), Vec::new());
                ledger.record(Phase::Negotiation, ledger.size, 1, 0.0, &budget.control);
                budget.spend(4 * self.sets.len() * self.sites.len());
            }
            if ledger.is_closed() || budget.is_over() {
                return;
            }
            if fits && self.sets.len() < self.most_sets.min(allowed) {
                if !self.add_set(budget) {
                    return;
                }
            } else if !fits && (self.excess as f64) < BRISK * before as f64 {
                continue;
            } else if 2 * self.sets.len() <= self.most_sets && self.halvings < MOST_HALVINGS {
                self.halve(fits);
            } else if fits {
                return;
            }
        }
    }

    /// The sets as they stand, fitting or not, for the master to weigh.
    pub fn unsettled(&self, ledger: &Ledger) -> Vec<PackedSet> {
        self.packed(ledger, &Number::ZERO)
    }

    fn prices(&self) -> Vec<f64> {
        self.sites.iter().map(|site| site.price(false)).collect()
    }

    fn packed(&self, ledger: &Ledger, weight: &Number) -> Vec<PackedSet> {
        let mut lists: Vec<Vec<Node>> = self.sets.iter().map(Backbone::nodes).collect();
        let prices = self.prices();
        let typical: f64 = lists
            .first()
            .map_or(1.0, |nodes| nodes.iter().map(|&v| prices[v]).sum());
        let prices: Arc<[f32]> = prices
            .iter()
            .map(|price| (price / typical) as f32)
            .collect();
        lists.sort_unstable();
        let set = |equal: &[Vec<Node>]| PackedSet {
            nodes: equal[0].clone(),
            weight: Value::from(weight * &Number::ratio(equal.len(), 1)),
            round: ledger.rounds.len(),
            oracle: Oracle::Search,
            prices: prices.clone(),
        };
        lists.chunk_by(|a, b| a == b).map(set).collect()
    }

    fn recount(&mut self) {
        (self.excess, self.overloaded) = (0, Vec::new());
        for (v, site) in self.sites.iter_mut().enumerate() {
            let room = (&self.capacities[v] / &self.weight).floor();
            site.room = room
                .and_then(|room| room.try_into().ok())
                .unwrap_or(u32::MAX);
            site.load = self.sets.iter().filter(|set| set.holds(v)).count() as u32;
            site.listed = site.load > site.room;
            if site.listed {
                self.excess += (site.load - site.room) as usize;
                self.overloaded.push(v);
            }
        }
    }

    fn add_set(&mut self, budget: &mut Budget) -> bool {
        let graph = self.mover.graph;
        let own = &mut Budget::unlimited(&self.control);
        let Some(nodes) = search::first_set(graph, &self.prices(), Problem::Connected, own) else {
            return false;
        };
        budget.spend(own.used());
        nodes.iter().for_each(|&v| {
            shift(
                &mut self.sites,
                &mut self.overloaded,
                &mut self.excess,
                v,
                true,
            )
        });
        self.sets.push(Backbone::new(graph, &nodes));

        true
    }

    /// Splits each set in two. Unless they fitted, one half is dropped: the size aimed at falls midway.
    fn halve(&mut self, fitted: bool) {
        self.sets
            .extend_from_within(..self.sets.len() - usize::from(!fitted));
        self.weight = &self.weight / &Number::from(2);
        self.halvings += 1;
        self.recount();
    }

    /// Moves sets until all fit, or the excess has long stopped falling.
    fn settle(&mut self, budget: &mut Budget) -> bool {
        let n = self.sites.len();
        let patience = PATIENCE * self.sets.len();
        let (mut least, mut idle) = (self.excess, 0);
        let growth = 1.0 + GROWTH / n as f64;
        while self.excess > 0 && idle < patience && budget.spend(self.mover.take_work()) {
            let rng = &mut self.mover.rng;
            let place = rng.random_range(0..self.overloaded.len());
            let v = self.overloaded[place];
            if self.sites[v].load <= self.sites[v].room {
                self.sites[v].listed = false;
                self.overloaded.swap_remove(place);
                continue;
            }
            let mut which = rng.random_range(0..self.sets.len());
            while !self.sets[which].holds(v) {
                which = rng.random_range(0..self.sets.len());
            }
            let (set, sites) = (&mut self.sets[which], &mut self.sites);
            let change = self
                .mover
                .evict(set, v, &|u: Node, held: bool| sites[u].price(held));
            if change.is_some_and(|change| change <= 0.0) {
                self.mover.changes(set).for_each(|(u, added)| {
                    shift(sites, &mut self.overloaded, &mut self.excess, u, added)
                });
                self.mover.keep(set);
            } else {
                self.mover.undo(set);
                sites[v].heat += self.rise as f32;
                self.rise *= growth;
            }
            if self.rise > 1e4 {
                sites
                    .iter_mut()
                    .for_each(|site| site.heat = (site.heat / 1e4).max(1e-6));
                self.rise /= 1e4;
            }
            idle += 1;
            if self.excess < least {
                (least, idle) = (self.excess, 0);
            }
        }
        self.excess == 0
    }
}

/// Counts one set more or fewer on node `v`.
fn shift(sites: &mut [Site], overloaded: &mut Vec<Node>, excess: &mut usize, v: Node, added: bool) {
    let site = &mut sites[v];
    if added {
        site.load += 1;
        if site.load > site.room {
            *excess += 1;
            if !std::mem::replace(&mut site.listed, true) {
                overloaded.push(v);
            }
        }
    } else {
        *excess -= usize::from(site.load > site.room);
        site.load -= 1;
    }
}
