//! Local search with constraint weighting, as in NuMVC for vertex cover (Cai, Su, Luo and Sattar, 2013),
//! for dense graphs and small sets.
//!
//! The set stays connected and cheaper than the best one known, and so it leaves terminals undominated.
//! Each step dominates one of them, and then drops the members that are missed least. A terminal that
//! stays undominated gains weight, which steers the search out of local optima, and a tabu tenure keeps
//! a node from moving straight back. It guarantees only that the result is no dearer than the start. A
//! step takes O(Δ²) time.

use rand::RngExt;

use super::Mover;
use crate::algo::{budget::Budget, cover::Cover, problem::Problem, scalar::total};
use crate::graph::{Graph, Node};

/// One bit a member.
type Slots = u128;
/// Steps for which a dropped node stays out, at most.
const TENURE: usize = 5;

/// Whether this search can take over from `set`.
pub(crate) fn swap_suits(graph: &Graph, problem: Problem, set: &[Node]) -> bool {
    let fits = set.len() + 8 <= Slots::BITS as usize && graph.always_on().is_empty();
    fits && match problem {
        Problem::Dominating => true,
        Problem::Connected => !graph.is_steiner() && graph.edge_count() >= 2 * graph.node_count(),
    }
}

struct State<'a> {
    graph: &'a Graph,
    connected: bool,
    costs: &'a [f64],
    /// The members by slot, the slots in use, and each one's neighbours among them.
    members: [Node; Slots::BITS as usize],
    used: Slots,
    links: [Slots; Slots::BITS as usize],
    slot: Vec<Option<u8>>,
    cost: f64,
    cover: Cover,
    weight: Vec<u32>,
    /// The weight that a member alone dominates, or that another node would newly dominate.
    score: Vec<u32>,
    undominated: Vec<Node>,
    /// The step from which a node may move again.
    free_from: Vec<usize>,
    keys: Vec<u64>,
    work: usize,
}

fn slots(mut set: Slots) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let slot = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(slot)
    })
}

/// Returns the cheapest set found. `seen` hears of each feasible set met, with its cost.
pub(crate) fn swap(
    mover: &mut Mover,
    costs: &[f64],
    start: &[Node],
    budget: &mut Budget,
    mut seen: impl FnMut(&[Node], f64),
) -> Vec<Node> {
    let mut state = State::new(mover.graph, mover.problem, costs);
    start.iter().for_each(|&v| state.add(v));
    let mut best = (total(costs, start), start.to_vec());
    let mut step = TENURE;
    while best.0 > 0.0 && budget.spend(std::mem::take(&mut state.work) * 3 / 2 + 100) {
        step += 1;
        if state.undominated.is_empty() {
            let mut nodes: Vec<Node> = slots(state.used).map(|slot| state.members[slot]).collect();
            nodes.sort_unstable();
            state.cost = total(costs, &nodes);
            seen(&nodes, state.cost);
            if state.cost < best.0 {
                best = (state.cost, nodes);
            }
        } else {
            let first = mover.rng.random_range(0..state.undominated.len());
            let choice = (0..state.undominated.len()).find_map(|i| {
                state.best_to_add(
                    state.undominated[(first + i) % state.undominated.len()],
                    step,
                )
            });
            if let Some(v) = choice {
                state.add(v);
                state.free_from[v] = step + 2;
            }
        }
        while state.used != 0 && (state.cost >= best.0 * (1.0 - 1e-9) || state.used == Slots::MAX) {
            let v = state.best_to_drop(step);
            state.remove(v);
            state.free_from[v] = step + 1 + mover.rng.random_range(1..=TENURE);
        }
        for &u in &state.undominated {
            state.weight[u] += 1;
            state.work += state.graph.degree(u);
            state.graph.closed(u).for_each(|v| state.score[v] += 1);
        }
    }
    best.1
}

impl<'a> State<'a> {
    fn new(graph: &'a Graph, problem: Problem, costs: &'a [f64]) -> Self {
        let n = graph.node_count();
        Self {
            graph,
            connected: problem.needs_connectivity(),
            costs,
            members: [0; Slots::BITS as usize],
            used: 0,
            links: [0; Slots::BITS as usize],
            slot: vec![None; n],
            cost: 0.0,
            cover: Cover::new(graph),
            weight: vec![1; n],
            score: graph
                .nodes()
                .map(|v| graph.closed(v).filter(|&u| graph.is_terminal(u)).count() as u32)
                .collect(),
            undominated: graph.terminals().collect(),
            free_from: vec![0; n],
            keys: Vec::new(),
            work: 2 * graph.edge_count(),
        }
    }

    fn add(&mut self, v: Node) {
        let slot = self.used.trailing_ones() as usize;
        (self.members[slot], self.links[slot]) = (v, 0);
        self.used |= 1 << slot;
        self.cost += self.costs[v];
        let gain = self.score[v];
        for other in self
            .graph
            .neighbours(v)
            .iter()
            .filter_map(|&u| self.slot[u])
        {
            self.links[slot] |= 1 << other;
            self.links[other as usize] |= 1 << slot;
        }
        self.cover.add(self.graph, v, |u, other| match other {
            Some(other) => self.score[other] -= self.weight[u],
            None => {
                self.work += self.graph.degree(u);
                self.graph
                    .closed(u)
                    .for_each(|w| self.score[w] -= self.weight[u]);
            }
        });
        (self.slot[v], self.score[v]) = (Some(slot as u8), gain);
        self.undominated.retain(|&u| self.cover.count(u) == 0);
        self.work += 6 * self.graph.degree(v);
    }

    fn remove(&mut self, v: Node) {
        let Some(slot) = self.slot[v].take() else {
            return;
        };
        self.used &= !(1 << slot);
        slots(self.links[slot as usize]).for_each(|other| self.links[other] &= !(1 << slot));
        self.cost -= self.costs[v];
        self.score[v] = 0;
        self.cover.remove(self.graph, v, |u, other| match other {
            Some(other) => self.score[other] += self.weight[u],
            None => {
                self.undominated.push(u);
                self.work += self.graph.degree(u);
                self.graph
                    .closed(u)
                    .for_each(|w| self.score[w] += self.weight[u]);
            }
        });
        self.work += 6 * self.graph.degree(v);
    }

    /// Of the nodes that dominate `undominated` and touch the set, the most gain per cost.
    fn best_to_add(&mut self, undominated: Node, step: usize) -> Option<Node> {
        self.work += 8 * self.graph.degree(undominated);
        let touches = |v: Node| !self.connected || self.used == 0 || self.cover.count(v) > 0;
        let open = self
            .graph
            .closed(undominated)
            .filter(|&v| touches(v) && self.free_from[v] <= step && self.costs[v].is_finite());
        let rated = open.map(|v| {
            (
                self.costs[v] / f64::from(self.score[v]),
                self.free_from[v],
                v,
            )
        });
        rated
            .reduce(|a, b| if b < a { b } else { a })
            .map(|(.., v)| v)
    }

    /// Of the members that do not hold the set together, the least loss per cost.
    fn best_to_drop(&mut self, step: usize) -> Node {
        // One word orders the members: by whether they are tabu, then by rate, whose bits sort as it
        // does because it is not negative, then by how recently they joined, and last by slot.
        let key = |slot: usize| {
            let v = self.members[slot];
            let rate = (f64::from(self.score[v]) / self.costs[v].max(1e-30)) as f32;
            let youth = (self.free_from[v] + 0xffff)
                .saturating_sub(step)
                .min(0x1ffff) as u64;
            u64::from(self.free_from[v] > step) << 63
                | u64::from(rate.to_bits()) << 31
                | youth << 7
                | slot as u64
        };
        let mut keys = std::mem::take(&mut self.keys);
        keys.clear();
        keys.extend(slots(self.used).map(key));
        self.work += 10 * keys.len();
        let slot = loop {
            self.work += 20 + keys.len();
            let least = keys
                .iter()
                .copied()
                .min()
                .expect("a connected set has a member that it can lose");
            let slot = (least & 0x7f) as usize;
            if !self.connected || self.stays_connected(slot) {
                break slot;
            }
            keys.iter_mut()
                .filter(|key| **key == least)
                .for_each(|key| *key = u64::MAX);
        };
        self.keys = keys;
        self.members[slot]
    }

    fn stays_connected(&mut self, without: usize) -> bool {
        let wanted = self.links[without];
        let mut reached = 1 << without | wanted & wanted.wrapping_neg();
        let mut frontier = reached & wanted;
        while frontier != 0 && wanted & !reached != 0 {
            self.work += 10 + 6 * frontier.count_ones() as usize;
            frontier = slots(frontier).fold(0, |next, slot| next | self.links[slot]) & !reached;
            reached |= frontier;
        }
        wanted & !reached == 0
    }
}
