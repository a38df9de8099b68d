//! Packing by negotiated congestion, the method of the circuit router PathFinder (McMurchie and
//! Ebeling, 1995).
//!
//! All sets have one weight, so each node has room for a whole number of them. A new set is added
//! whatever it overloads. Sets then step off overloaded nodes by local moves, paying for each node its
//! present congestion times its *history cost*, which rises for as long as the node stays overloaded.
//! When all fit, the next set is added. When they will not fit, each is split into two of half the weight.
//!
//! It is a heuristic with no guarantee. A move takes time only for the nodes near it, the work goes where
//! the graph is tight, and the sets stay few, all of which matters on large graphs.

use std::sync::Arc;

use rand::RngExt;

use super::best::{Best, Findings, NEARLY};
use super::{Job, Oracle, PackedSet, PackingRound, Phase, incumbent::Incumbent, instance::CLIP};
use crate::algo::search::{self, Backbone, Mover};
use crate::algo::{
    budget::Budget, control::Control, lp::TOLERANCE, problem::Problem, whole::common_divisor,
};
use crate::graph::{Node, Number, Value, random};

/// The most sets, and the most sets times nodes, which bounds the memory.
const MOST_SETS: usize = 400;
const MOST_CELLS: usize = 8_000_000;
const MOST_HALVINGS: usize = 12;
/// What a node that is just full costs, relative to one that is overloaded.
const FULL: f32 = 0.8;
/// A failed move first adds this to its node's history cost.
const RISE: f64 = 0.03;
/// That amount grows by this share whenever there have been as many failures as nodes.
const GROWTH: f64 = 3e-4;
/// An attempt to make the sets fit may take this share of all the work, for each set.
const ATTEMPT: f64 = 0.001;
/// It also ends after this many moves, for each set, without a new least excess.
const PATIENCE: usize = 1000;
/// An attempt that leaves less than this share of the excess earns another.
const BRISK: f64 = 0.8;

/// A node, as the sets compete for it.
#[derive(Clone, Copy)]
struct Resource {
    /// How many sets hold the node, and how many may.
    load: u32,
    room: u32,
    /// The history cost, which is infinite for a node of capacity 0.
    history: f32,
    /// Whether the node is in `Negotiation::overloaded`.
    listed: bool,
}

impl Resource {
    /// What a set pays for the node: little while there is room for it.
    #[inline]
    fn price(&self, held: bool) -> f64 {
        let wanted = self.load + u32::from(!held);
        let share = wanted as f32 / self.room as f32;
        f64::from(
            self.history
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
    resources: Vec<Resource>,
    /// Holds every overloaded node, and some that no longer are.
    overloaded: Vec<Node>,
    /// The sum of all overloads.
    excess: usize,
    /// What a failed move adds to a history cost. It grows, so that old failures count ever less.
    rise: f64,
    attempt_work: f64,
    /// The whole packing's control: growing a set is not given up at the end of a phase.
    control: Control,
}

impl<'a> Negotiation<'a> {
    /// `work` is the whole packing's, which sets the length of an attempt.
    pub fn new(job: Job<'a>, work: f64, control: &Control) -> Self {
        let (graph, bottleneck) = (job.graph, &job.least.bottleneck);
        let n = graph.node_count();
        let most_sets = MOST_SETS.min(n).min(MOST_CELLS / n).max(8);
        let most = bottleneck * &Number::from_f64(CLIP);
        let capacities = Vec::from_iter(job.capacities.iter().map(|room| room.min(&most).clone()));
        // A weight that divides all capacities wastes none of them. Failing that, it is the bottleneck
        // over a power of two, and small beside a typical capacity.
        let count = |weight: &Number| (bottleneck / weight).to_f64();
        let weight = common_divisor(&capacities)
            .filter(|weight| count(weight) <= most_sets as f64 / 2.0)
            .unwrap_or_else(|| {
                let typical = job.scaled_capacities(CLIP).iter().sum::<f64>() / n as f64;
                let count = ((2.0 / typical) as usize)
                    .clamp(4, most_sets)
                    .next_power_of_two();
                bottleneck / &Number::ratio(if count > most_sets { count / 2 } else { count }, 1)
            });
        let resource = |capacity: &Number| Resource {
            load: 0,
            room: 0,
            history: if capacity.is_zero() {
                f32::INFINITY
            } else {
                1.0
            },
            listed: false,
        };
        let mut negotiation = Self {
            mover: Mover::new(graph, Problem::Connected, random(job.seed)),
            resources: capacities.iter().map(resource).collect(),
            capacities,
            weight,
            sets: Vec::new(),
            most_sets,
            halvings: 0,
            control: control.clone(),
            attempt_work: work * ATTEMPT,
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

    /// Each node's history cost, which is high where capacity is scarce.
    pub fn history(&self) -> Vec<f64> {
        self.resources
            .iter()
            .map(|resource| {
                if resource.history.is_finite() {
                    resource.history.into()
                } else {
                    0.0
                }
            })
            .collect()
    }

    /// A copy with another random stream.
    pub fn fork(&self, seed: u64) -> Self {
        Self {
            mover: Mover::new(self.mover.graph, Problem::Connected, random(!seed)),
            ..self.clone()
        }
    }

    /// Goes on from where it left off, and returns the packings that it finds to be larger than `known`.
    pub fn run(&mut self, known: &Best, budget: &mut Budget) -> Findings {
        let (bound, mut largest) = (known.bound.value.to_f64(), known.size());
        let mut found = Findings::default();
        loop {
            let allowed = (bound / self.weight.to_f64() * (1.0 + 1e-9)) as usize;
            if self.sets.len() > allowed {
                self.sets.truncate(allowed);
                self.recount();
            }
            let before = self.excess;
            let attempt = self.attempt_work * self.sets.len() as f64;
            let fits = budget.within(attempt, |budget| self.settle(budget));
            let size = self.sets.len() as f64 * self.weight.to_f64();
            if fits && size > largest * (1.0 + 1e-9) {
                largest = size;
                let round = known.rounds.len() + found.rounds.len();
                found
                    .packings
                    .retain(|old| old.size.to_f64() >= NEARLY * size);
                found
                    .packings
                    .push(Incumbent::new(self.packed(round, &self.weight), Vec::new()));
                found.rounds.push(PackingRound {
                    phase: Phase::Negotiation,
                    size,
                    bound,
                    added: 1,
                    cheapest: 0.0,
                });
                budget
                    .control
                    .report(round + 1, "rounds", Some(size), Some(bound));
                budget.spend(4 * self.sets.len() * self.resources.len());
            }
            if largest >= bound * (1.0 - TOLERANCE) || budget.is_over() {
                return found;
            }
            if fits && self.sets.len() < self.most_sets.min(allowed) {
                if !self.add_set(budget) {
                    return found;
                }
            } else if !fits && (self.excess as f64) < BRISK * before as f64 {
                continue;
            } else if 2 * self.sets.len() <= self.most_sets && self.halvings < MOST_HALVINGS {
                self.halve(fits);
            } else if fits {
                return found;
            }
        }
    }

    /// The sets as they stand, whether or not they fit, for the master LP to weigh.
    pub fn unweighted(&self, round: usize) -> Vec<PackedSet> {
        self.packed(round, &Number::ZERO)
    }

    fn prices(&self) -> Vec<f64> {
        self.resources
            .iter()
            .map(|resource| resource.price(false))
            .collect()
    }

    /// The sets with this weight each, equal ones merged.
    fn packed(&self, round: usize, weight: &Number) -> Vec<PackedSet> {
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
            round,
            oracle: Oracle::Search,
            prices: prices.clone(),
        };
        lists.chunk_by(|a, b| a == b).map(set).collect()
    }

    fn recount(&mut self) {
        (self.excess, self.overloaded) = (0, Vec::new());
        for (v, resource) in self.resources.iter_mut().enumerate() {
            let room = (&self.capacities[v] / &self.weight).floor();
            resource.room = room
                .and_then(|room| room.try_into().ok())
                .unwrap_or(u32::MAX);
            resource.load = self.sets.iter().filter(|set| set.holds(v)).count() as u32;
            resource.listed = resource.load > resource.room;
            if resource.listed {
                self.excess += (resource.load - resource.room) as usize;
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
                &mut self.resources,
                &mut self.overloaded,
                &mut self.excess,
                v,
                true,
            )
        });
        self.sets.push(Backbone::new(graph, &nodes));
        true
    }

    /// Splits each set in two. If they did not fit, one half is dropped, so that the next size tried
    /// lies midway between the last that fitted and the one that did not.
    fn halve(&mut self, fitted: bool) {
        self.sets
            .extend_from_within(..self.sets.len() - usize::from(!fitted));
        self.weight = &self.weight / &Number::from(2);
        self.halvings += 1;
        self.recount();
    }

    /// Moves sets until all fit, or the excess has long stopped falling.
    fn settle(&mut self, budget: &mut Budget) -> bool {
        let n = self.resources.len();
        let patience = PATIENCE * self.sets.len();
        let (mut least, mut idle) = (self.excess, 0);
        let growth = 1.0 + GROWTH / n as f64;
        while self.excess > 0 && idle < patience && budget.spend(self.mover.take_work()) {
            let rng = &mut self.mover.rng;
            let index = rng.random_range(0..self.overloaded.len());
            let v = self.overloaded[index];
            if self.resources[v].load <= self.resources[v].room {
                self.resources[v].listed = false;
                self.overloaded.swap_remove(index);
                continue;
            }
            let mut which = rng.random_range(0..self.sets.len());
            while !self.sets[which].holds(v) {
                which = rng.random_range(0..self.sets.len());
            }
            let (set, resources) = (&mut self.sets[which], &mut self.resources);
            let change = self
                .mover
                .evict(set, v, &|u: Node, held: bool| resources[u].price(held));
            if change.is_some_and(|change| change <= 0.0) {
                self.mover.changes(set).for_each(|(u, added)| {
                    shift(resources, &mut self.overloaded, &mut self.excess, u, added)
                });
                self.mover.keep(set);
            } else {
                self.mover.undo(set);
                resources[v].history += self.rise as f32;
                self.rise *= growth;
            }
            if self.rise > 1e4 {
                resources
                    .iter_mut()
                    .for_each(|resource| resource.history = (resource.history / 1e4).max(1e-6));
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
fn shift(
    resources: &mut [Resource],
    overloaded: &mut Vec<Node>,
    excess: &mut usize,
    v: Node,
    added: bool,
) {
    let resource = &mut resources[v];
    if added {
        resource.load += 1;
        if resource.load > resource.room {
            *excess += 1;
            if !std::mem::replace(&mut resource.listed, true) {
                overloaded.push(v);
            }
        }
    } else {
        *excess -= usize::from(resource.load > resource.room);
        resource.load -= 1;
    }
}
