//! Local changes that keep a set feasible, at a cost that does not grow with the graph.

mod prune;

use rand::{RngExt, seq::IndexedRandom};

use super::{Backbone, pieces::Pieces};
use crate::algo::problem::Problem;
use crate::graph::{Graph, Node, Random, random};

/// Choices within a move see each cost changed by up to this fraction.
const NOISE: f64 = 0.5;
/// The most members visited to see whether a set is still connected: where a long cycle may hold it
/// together, and where only a short one is likely to.
const FAR: usize = 200;
const NEAR: usize = 12;
/// A path that replaces a node may cost at most this many times as much.
const DETOUR: f64 = 2.5;

/// What a node costs, given whether the set held it before the move.
pub(crate) trait Price: Fn(Node, bool) -> f64 {}
impl<F: Fn(Node, bool) -> f64> Price for F {}

/// Makes moves on any set of one graph. Each move is followed by `keep` or `undo`.
#[derive(Clone)]
pub(crate) struct Mover<'a> {
    pub graph: &'a Graph,
    pub problem: Problem,
    pub rng: Random,
    pieces: Pieces<'a>,
    /// The nodes that the move in hand added or removed, in order.
    log: Vec<Node>,
    /// Members that may have become needless.
    loose: Vec<Node>,
    anchors: Vec<Node>,
    path: Vec<Node>,
    work: usize,
}

impl<'a> Mover<'a> {
    pub fn new(graph: &'a Graph, problem: Problem, rng: Random) -> Self {
        let pieces = Pieces::new(graph);
        Self {
            graph,
            problem,
            rng,
            pieces,
            log: Vec::new(),
            loose: Vec::new(),
            anchors: Vec::new(),
            path: Vec::new(),
            work: 0,
        }
    }

    /// Two movers with streams of their own, for searches side by side.
    pub fn lanes(graph: &'a Graph, problem: Problem, seed: u64) -> [Self; 2] {
        [0, 1].map(|lane| {
            Self::new(
                graph,
                problem,
                random(seed.wrapping_mul(2).wrapping_add(lane)),
            )
        })
    }

    /// The work done since the last call.
    pub fn take_work(&mut self) -> usize {
        4 * (std::mem::take(&mut self.work) + std::mem::take(&mut self.pieces.work)) + 80
    }

    fn noise(rng: &mut Random) -> f64 {
        1.0 + NOISE * f64::from(rng.random::<f32>())
    }

    fn add(&mut self, set: &mut Backbone, v: Node) {
        self.log.push(v);
        self.work += 2 * self.graph.degree(v);
        set.add(self.graph, v, |spared| self.loose.push(spared));
        if self.problem == Problem::Connected {
            // The new node may close a cycle, on which a connector is then needless.
            for &u in self.graph.neighbours(v).iter().filter(|&&u| set.holds(u)) {
                self.work += self.graph.degree(u);
                self.loose
                    .extend(self.graph.closed(u).filter(|&w| set.is_spare(w) && w != v));
            }
        }
    }

    fn remove(&mut self, set: &mut Backbone, v: Node) {
        self.log.push(v);
        self.work += 2 * self.graph.degree(v);
        set.remove(self.graph, v);
        self.loose.extend(
            self.graph
                .neighbours(v)
                .iter()
                .filter(|&&u| set.is_spare(u)),
        );
    }

    fn is_needless(&mut self, set: &Backbone, v: Node, reach: usize) -> bool {
        set.is_spare(v)
            && (self.problem == Problem::Dominating
                || self
                    .pieces
                    .are_joined(set, self.graph.neighbours(v), v, reach))
    }

    /// Drops what has become needless, dearest first and the new nodes last. Returns the move's
    /// change in cost.
    fn tidy(&mut self, set: &mut Backbone, price: &impl Price, reach: usize) -> f64 {
        for new_too in [false, true] {
            if new_too {
                self.loose.extend(&self.log);
            }
            loop {
                self.loose
                    .retain(|&v| set.is_spare(v) && (new_too || set.cells[v].settled));
                let noisy = self.loose.iter().map(|&v| {
                    (
                        price(v, set.cells[v].settled) * Self::noise(&mut self.rng),
                        v,
                    )
                });
                let Some((_, v)) = noisy.max_by(|a, b| a.0.total_cmp(&b.0)) else {
                    break;
                };
                self.work += 3 * self.loose.len();
                self.loose.retain(|&u| u != v);
                if self.is_needless(set, v, reach) {
                    self.remove(set, v);
                }
            }
        }
        self.changes(set)
            .map(|(v, added)| {
                if added {
                    price(v, false)
                } else {
                    -price(v, true)
                }
            })
            .sum()
    }

    /// Each node whose membership the move in hand has changed, and whether it was added.
    pub fn changes<'b>(&'b self, set: &'b Backbone) -> impl Iterator<Item = (Node, bool)> + 'b {
        let first = |&(i, v): &(usize, Node)| {
            set.cells[v].member != set.cells[v].settled && !self.log[..i].contains(&v)
        };
        self.log
            .iter()
            .copied()
            .enumerate()
            .filter(first)
            .map(|(_, v)| (v, set.holds(v)))
    }

    /// Adds `v`, at times with a neighbour, and drops what that makes needless.
    /// Returns the change in cost, or none if the move cannot be made.
    pub fn insert(&mut self, set: &mut Backbone, v: Node, price: &impl Price) -> Option<f64> {
        let detached = self.problem == Problem::Connected && set.cells[v].cover == 0;
        if set.holds(v) || detached || price(v, false).is_infinite() {
            return None;
        }
        self.add(set, v);
        if let Some(&u) = self.graph.neighbours(v).choose(&mut self.rng)
            && !set.holds(u)
            && self.rng.random_ratio(1, 3)
            && price(u, false).is_finite()
        {
            self.add(set, u);
        }
        Some(self.tidy(set, price, FAR))
    }

    /// Removes member `v`, dominates and connects again without it, and drops what is then needless.
    /// Returns the change in cost, or none if no repair was found.
    pub fn evict(&mut self, set: &mut Backbone, v: Node, price: &impl Price) -> Option<f64> {
        let graph = self.graph;
        self.remove(set, v);
        self.anchors.clear();
        self.anchors
            .extend(graph.neighbours(v).iter().filter(|&&u| set.holds(u)));
        let is_bare = |set: &Backbone, u: Node| set.cells[u].cover == 0 && graph.is_terminal(u);
        for bare in graph.closed(v) {
            if !is_bare(set, bare) {
                continue;
            }
            let mut best = (f64::INFINITY, v);
            for u in graph.closed(bare).filter(|&u| u != v) {
                self.work += graph.degree(u);
                let gain = graph.closed(u).filter(|&w| is_bare(set, w)).count()
                    + usize::from(set.cells[u].cover > 0);
                let rate = price(u, false) * Self::noise(&mut self.rng) / gain as f64;
                if rate < best.0 {
                    best = (rate, u);
                }
            }
            if best.1 == v {
                return None;
            }
            self.add(set, best.1);
            self.anchors.push(best.1);
        }
        while self.problem == Problem::Connected
            && !self.pieces.are_joined(set, &self.anchors, v, FAR)
        {
            let rng = &mut self.rng;
            let cost = |u: Node| {
                if u == v {
                    f64::INFINITY
                } else {
                    price(u, false) * Self::noise(rng)
                }
            };
            if self.log.len() > 12
                || !self
                    .pieces
                    .bridge(set, cost, DETOUR * price(v, true), &mut self.path)
            {
                return None;
            }
            while let Some(u) = self.path.pop() {
                self.add(set, u);
            }
        }
        Some(self.tidy(set, price, NEAR))
    }

    /// An eviction if `v` is a member, else an insertion.
    pub fn toggle(&mut self, set: &mut Backbone, v: Node, price: &impl Price) -> Option<f64> {
        if set.holds(v) {
            self.evict(set, v, price)
        } else {
            self.insert(set, v, price)
        }
    }

    pub fn keep(&mut self, set: &mut Backbone) {
        self.log
            .drain(..)
            .for_each(|v| set.cells[v].settled = set.cells[v].member);
        self.loose.clear();
    }

    pub fn undo(&mut self, set: &mut Backbone) {
        for v in self.log.drain(..) {
            self.work += self.graph.degree(v);
            match (set.cells[v].member, set.cells[v].settled) {
                (true, false) => set.remove(self.graph, v),
                (false, true) => set.add(self.graph, v, |_| {}),
                _ => {}
            }
        }
        self.loose.clear();
    }
}
