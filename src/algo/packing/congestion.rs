//! Negotiated congestion, the method of the circuit router PathFinder (McMurchie and Ebeling, 1995).
//!
//! Every weight is a whole number of one *grain*. Sets may be added whatever they overload. They then
//! step off overloaded nodes by local moves, paying for each node its present congestion times its
//! *history cost*, which rises for as long as the node stays overloaded.
//!
//! It is a heuristic with no guarantee. A move takes time only for the nodes near it, the work goes where
//! the graph is tight, and the sets stay few, all of which matters on large graphs.

use std::sync::Arc;

use rand::RngExt;

use super::{Job, Oracle, PackedSet};
use crate::algo::search::{self, Backbone, Mover};
use crate::algo::{budget::Budget, problem::Problem};
use crate::graph::{Node, Number, random};

/// The most sets, and the most sets times nodes, which bounds the memory.
const MOST_SETS: usize = 400;
const MOST_CELLS: usize = 8_000_000;
/// No packing may weigh this many grains, so that loads fit in 32 bits.
const MOST_GRAINS: u32 = 1 << 30;
/// What a node that is just full costs, relative to one that is overloaded.
const FULL: f32 = 0.8;
/// A failed move first adds this to its node's history cost.
const RISE: f64 = 0.03;
/// That amount grows by this share whenever there have been as many failures as nodes.
const GROWTH: f64 = 3e-4;

/// The most sets that may negotiate on the job's graph.
pub(super) fn most_sets(job: &Job) -> usize {
    let n = job.graph.node_count();
    MOST_SETS.min(n).min(MOST_CELLS / n).max(8)
}

/// How many whole grains fit in `amount`, unless they are too many to negotiate with.
pub(super) fn grains(amount: &Number, grain: &Number) -> Option<u32> {
    let count = u32::try_from((amount / grain).floor()?).ok();
    count.filter(|&count| count < MOST_GRAINS)
}

/// A node, as the sets compete for it.
#[derive(Clone, Copy)]
struct Resource {
    /// The weight of the sets that hold the node, and its capacity, in grains.
    load: u32,
    room: u32,
    /// The history cost, which is infinite for a node of capacity 0.
    history: f32,
    /// Whether the node is in `Loads::overloaded`.
    listed: bool,
}

impl Resource {
    /// What a set pays for the node if it adds `weight` to its load: little while there is room.
    #[inline]
    fn price(&self, weight: u32) -> f64 {
        let wanted = self.load + weight;
        let share = wanted as f32 / self.room as f32;
        let congestion = match wanted > self.room {
            true => 1.0,
            false => FULL * share * share,
        };
        f64::from(self.history * congestion)
    }

    fn overload(&self, weight: u32) -> usize {
        (self.load + weight).saturating_sub(self.room) as usize
    }
}

#[derive(Clone)]
struct Loads {
    resources: Vec<Resource>,
    /// Holds every overloaded node, and some that no longer are.
    overloaded: Vec<Node>,
    /// The sum of all overloads.
    excess: usize,
}

impl Loads {
    /// Changes the weight with which one set holds node `v`.
    fn shift(&mut self, v: Node, before: u32, after: u32) {
        let resource = &mut self.resources[v];
        self.excess -= resource.overload(0);
        resource.load = resource.load + after - before;
        self.excess += resource.overload(0);
        if resource.load > resource.room && !std::mem::replace(&mut resource.listed, true) {
            self.overloaded.push(v);
        }
    }
}

#[derive(Clone)]
pub(super) struct Member {
    pub set: Backbone,
    /// In grains, and above 0.
    pub weight: u32,
    /// The set that it started as, unless it was grown here.
    pub origin: Option<Arc<PackedSet>>,
}

#[derive(Clone)]
pub(super) struct Congestion<'a> {
    pub job: Job<'a>,
    pub mover: Mover<'a>,
    pub grain: Number,
    members: Vec<Member>,
    loads: Loads,
    /// What a failed move adds to a history cost. It grows, so that old failures count ever less.
    rise: f64,
}

impl<'a> Congestion<'a> {
    /// No sets yet.
    pub fn new(job: Job<'a>, grain: Number) -> Self {
        let resource = |usable: bool| Resource {
            load: 0,
            room: 0,
            history: if usable { 1.0 } else { f32::INFINITY },
            listed: false,
        };
        let mut congestion = Self {
            job,
            mover: Mover::new(job.graph, Problem::Connected, random(job.seed)),
            grain: Number::ONE,
            members: Vec::new(),
            loads: Loads {
                resources: job.usable().into_iter().map(resource).collect(),
                overloaded: Vec::new(),
                excess: 0,
            },
            rise: RISE,
        };
        congestion.regrain(grain, Vec::new());
        congestion
    }

    /// Goes on with another grain and other members. The history costs stay.
    pub fn regrain(&mut self, grain: Number, members: Vec<Member>) {
        for (resource, capacity) in self.loads.resources.iter_mut().zip(self.job.capacities) {
            resource.room = grains(capacity, &grain).unwrap_or(MOST_GRAINS);
        }
        self.grain = grain;
        self.replace(members);
    }

    /// Goes on with other members. The history costs stay.
    pub fn replace(&mut self, members: Vec<Member>) {
        let loads = &mut self.loads;
        (loads.excess, loads.overloaded) = (0, Vec::new());
        for v in self.job.graph.nodes() {
            (loads.resources[v].load, loads.resources[v].listed) = (0, false);
            let holders = members.iter().filter(|member| member.set.holds(v));
            loads.shift(v, 0, holders.map(|member| member.weight).sum());
        }
        self.members = members;
    }

    pub fn members(&self) -> &[Member] {
        &self.members
    }

    /// The weight of all members, in grains.
    pub fn total(&self) -> u32 {
        self.members.iter().map(|member| member.weight).sum()
    }

    /// The sum of all overloads, in grains.
    pub fn excess(&self) -> usize {
        self.loads.excess
    }

    /// The work of looking at every node of every member.
    pub fn pass_work(&self) -> usize {
        4 * (self.members.len() + 1) * self.loads.resources.len()
    }

    /// Each node's history cost, which is high where capacity is scarce.
    pub fn history(&self) -> Vec<f64> {
        let finite = |history: f32| if history.is_finite() { history } else { 0.0 };
        let resources = self.loads.resources.iter();
        resources.map(|node| finite(node.history).into()).collect()
    }

    /// Sets a node's history cost. While that is infinite, no set takes the node up.
    pub fn set_history(&mut self, v: Node, history: f32) {
        self.loads.resources[v].history = history;
    }

    fn prices(&self, weight: u32) -> Vec<f64> {
        let resources = self.loads.resources.iter();
        resources.map(|resource| resource.price(weight)).collect()
    }

    /// By how much these nodes would be overloaded in all, with `weight` more on each.
    pub fn overload(&self, nodes: &[Node], weight: u32) -> usize {
        let overload = |&v: &Node| self.loads.resources[v].overload(weight);
        nodes.iter().map(overload).sum()
    }

    /// A new set that is cheap for this weight. The budget is charged, but does not end the growth.
    pub fn grow(&self, weight: u32, budget: &mut Budget) -> Option<Vec<Node>> {
        search::first_set(
            self.job.graph,
            &self.prices(weight),
            Problem::Connected,
            budget,
        )
    }

    pub fn add(&mut self, nodes: &[Node], weight: u32, origin: Option<Arc<PackedSet>>) {
        nodes.iter().for_each(|&v| self.loads.shift(v, 0, weight));
        let set = Backbone::new(self.job.graph, nodes);
        self.members.push(Member {
            set,
            weight,
            origin,
        });
    }

    /// Gives a member another weight. At 0 it leaves, and the later members move up.
    pub fn reweigh(&mut self, index: usize, weight: u32) {
        let member = &mut self.members[index];
        for v in member.set.nodes() {
            self.loads.shift(v, member.weight, weight);
        }
        member.weight = weight;
        self.members.retain(|member| member.weight > 0);
    }

    /// Splits the heaviest member that holds an overloaded node, so that a part of it can step aside.
    /// That part is the overload if it is small, and otherwise a half. False if there is no such member.
    pub fn split(&mut self) -> bool {
        let worst = |member: &Member| {
            let held = self
                .loads
                .overloaded
                .iter()
                .filter(|&&v| member.set.holds(v));
            held.map(|&v| self.overload(&[v], 0) as u32).max()
        };
        let members = self.members.iter().enumerate();
        let splittable = members.filter_map(|(i, member)| Some((member.weight, i, worst(member)?)));
        let Some((weight @ 2.., i, overload)) = splittable.filter(|entry| entry.2 > 0).max() else {
            return false;
        };
        let part = if overload < weight / 16 {
            overload
        } else {
            weight / 2
        };
        self.members[i].weight -= part;
        self.members.push(Member {
            weight: part,
            ..self.members[i].clone()
        });
        true
    }

    /// The members as they stand, equal ones merged. Those that were grown here count as found in `round`.
    pub fn packed(&self, round: usize) -> Vec<PackedSet> {
        let mut lists = Vec::from_iter(
            self.members
                .iter()
                .map(|member| (member.set.nodes(), member)),
        );
        let prices = self.prices(1);
        let first = lists.first().map(|(nodes, _)| nodes);
        let typical: f64 = first.map_or(1.0, |nodes| nodes.iter().map(|&v| prices[v]).sum());
        let prices: Arc<[f32]> = prices
            .iter()
            .map(|price| (price / typical) as f32)
            .collect();
        lists.sort_by(|a, b| a.0.cmp(&b.0));
        let set = |equal: &[(Vec<Node>, &Member)]| {
            let (nodes, count) = (
                equal[0].0.clone(),
                equal.iter().map(|(_, member)| member.weight),
            );
            let set = match &equal[0].1.origin {
                Some(origin) => origin.moved_to(nodes),
                None => PackedSet::new(nodes, round, Oracle::Search, prices.clone()),
            };
            set.weighing(&self.grain * &count.sum::<u32>().into())
        };
        lists.chunk_by(|a, b| a.0 == b.0).map(set).collect()
    }

    /// Moves sets until all fit, or until each has had `patience` moves without a new least excess.
    pub fn settle(&mut self, patience: usize, budget: &mut Budget) -> bool {
        let (loads, mover) = (&mut self.loads, &mut self.mover);
        let (mut least, mut idle) = (loads.excess, 0);
        let growth = 1.0 + GROWTH / loads.resources.len() as f64;
        while loads.excess > 0
            && idle < patience * self.members.len()
            && budget.spend(mover.take_work())
        {
            let index = mover.rng.random_range(0..loads.overloaded.len());
            let v = loads.overloaded[index];
            if loads.resources[v].overload(0) == 0 {
                loads.resources[v].listed = false;
                loads.overloaded.swap_remove(index);
                continue;
            }
            let mut which = mover.rng.random_range(0..self.members.len());
            while !self.members[which].set.holds(v) {
                which = mover.rng.random_range(0..self.members.len());
            }
            let (weight, set) = (self.members[which].weight, &mut self.members[which].set);
            let price = |u: Node, held: bool| loads.resources[u].price(weight * u32::from(!held));
            if mover
                .evict(set, v, &price)
                .is_some_and(|change| change <= 0.0)
            {
                for (u, added) in mover.changes(set) {
                    loads.shift(u, weight * u32::from(!added), weight * u32::from(added));
                }
                mover.keep(set);
            } else {
                mover.undo(set);
                loads.resources[v].history += self.rise as f32;
                self.rise *= growth;
            }
            if self.rise > 1e4 {
                for resource in &mut loads.resources {
                    resource.history = (resource.history / 1e4).max(1e-6);
                }
                self.rise /= 1e4;
            }
            idle += 1;
            if loads.excess < least {
                (least, idle) = (loads.excess, 0);
            }
        }
        loads.excess == 0
    }
}
