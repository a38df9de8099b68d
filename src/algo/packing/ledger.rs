//! The best packing and the best bound so far, which every method reads and improves.

use std::sync::Arc;

use super::{Ceiling, Job, Oracle, PackedSet, Packing, PackingRound, Phase, Tolls};
use crate::algo::{control::Control, lp::TOLERANCE};
use crate::graph::{Node, Number, Value};

/// Capacities, in bottlenecks, are clipped here. No packing fills one that large.
pub(super) const PLENTY: f64 = 2.0;

/// A packing that is not proven optimal gives way to one of fewer sets with this share of its size.
pub(super) const NEARLY: f64 = 0.995;

/// Sizes and capacities are in units of the bottleneck, so that they lie near 1 whatever the input.
#[derive(Clone)]
pub(super) struct Ledger<'a> {
    pub job: Job<'a>,
    pub unit: f64,
    pub capacities: Vec<f64>,
    /// Feasible, with their true weights.
    pub sets: Vec<PackedSet>,
    pub size: f64,
    /// Earlier packings that were nearly as large, with fewer sets: each with its size.
    pub runners_up: Vec<(Vec<PackedSet>, f64)>,
    /// The master's prices for these sets, if it weighed them.
    pub prices: Vec<Value>,
    pub upper_bound: Value,
    pub ceiling: Ceiling,
    pub tolls: Option<Arc<Tolls>>,
    pub rounds: Vec<PackingRound>,
}

impl<'a> Ledger<'a> {
    pub fn new(job: Job<'a>) -> Self {
        let unit = job.least.bottleneck.to_f64().max(f64::MIN_POSITIVE);
        let mut ledger = Self {
            job,
            unit,
            capacities: job
                .capacities
                .iter()
                .map(|capacity| (capacity.to_f64() / unit).min(PLENTY))
                .collect(),
            sets: Vec::new(),
            size: 0.0,
            runners_up: Vec::new(),
            prices: Vec::new(),
            upper_bound: (&job.least.bottleneck).into(),
            ceiling: Ceiling::Bottleneck(job.least.tightest.clone()),
            tolls: None,
            rounds: Vec::new(),
        };
        // A set is the inner nodes of a spanning tree, so its degrees less one add up to n − 2.
        let (graph, n) = (job.graph, job.graph.node_count());
        let by_degree: f64 = graph
            .nodes()
            .map(|v| graph.degree(v).saturating_sub(1) as f64 * job.capacities[v].to_f64())
            .sum();
        if n > 2 && !graph.is_steiner() && by_degree < unit * (n - 2) as f64 {
            ledger.offer_bound(
                graph
                    .nodes()
                    .map(|v| Value::ratio(graph.degree(v) - 1, n - 2))
                    .collect(),
                None,
            );
        }
        ledger
    }

    pub fn bound(&self) -> f64 {
        self.upper_bound.to_f64() / self.unit
    }

    /// Whether the size meets the bound as far as floats can tell.
    pub fn is_closed(&self) -> bool {
        self.size >= self.bound() * (1.0 - TOLERANCE)
    }

    pub fn exact_size(&self) -> Option<Number> {
        self.sets.iter().map(|set| set.weight.exact()).sum()
    }

    /// Whether the size meets the bound: exactly, if both are fractions.
    pub fn is_optimal(&self) -> bool {
        self.exact_size()
            .zip(self.upper_bound.exact())
            .map_or(self.is_closed(), |(size, bound)| size == *bound)
    }

    /// k/r, if both exist.
    pub fn floor(&self) -> Option<Value> {
        let k = self.job.least.k().filter(|_| self.job.least.proven)?;
        Value::from(k).over(&self.job.promise.guarantee.as_ref()?.ratio)
    }

    /// k/r as a size; 0 if there is none.
    pub fn floor_in_units(&self) -> f64 {
        self.floor().map_or(0.0, |floor| floor.to_f64() / self.unit)
    }

    pub fn is_below_floor(&self) -> bool {
        self.floor()
            .is_some_and(|floor| self.size * self.unit < floor.to_f64())
    }

    /// Takes the bound of prices under which no set costs less than 1, if it is better, or as good
    /// and exact.
    pub fn offer_bound(&mut self, prices: Vec<Value>, tolls: Option<Arc<Tolls>>) {
        let priced = prices
            .iter()
            .zip(self.job.capacities)
            .filter(|(price, _)| !price.is_zero());
        let bound: Value = priced
            .map(|(price, capacity)| price * &capacity.into())
            .sum();
        let better = match (bound.exact(), self.upper_bound.exact()) {
            (None, Some(_)) => bound.to_f64() < (1.0 - TOLERANCE) * self.upper_bound.to_f64(),
            (Some(_), None) => bound.to_f64() < (1.0 + TOLERANCE) * self.upper_bound.to_f64(),
            _ => bound < self.upper_bound,
        };
        if better {
            (self.upper_bound, self.ceiling, self.tolls) = (bound, Ceiling::Prices(prices), tolls);
        }
    }

    pub fn take_bound(&mut self, other: Ledger) {
        if let Ceiling::Prices(prices) = other.ceiling {
            self.offer_bound(prices, other.tolls);
        }
    }

    /// For when the nodes of positive capacity hold no set, so that any prices will do.
    pub fn prove_empty(&mut self) {
        self.offer_bound(vec![Value::ZERO; self.capacities.len()], None);
    }

    /// The same problem and bound, with no packing yet.
    pub fn emptied(&self) -> Self {
        Self {
            capacities: self.capacities.clone(),
            sets: Vec::new(),
            size: 0.0,
            runners_up: Vec::new(),
            prices: Vec::new(),
            upper_bound: self.upper_bound.clone(),
            ceiling: self.ceiling.clone(),
            tolls: self.tolls.clone(),
            rounds: self.rounds.clone(),
            ..*self
        }
    }

    /// Takes these feasible sets if they are a larger packing, or as large and no less exact.
    pub fn offer_sets(&mut self, sets: Vec<PackedSet>, prices: Vec<Value>) {
        let total: Value = sets.iter().map(|set| &set.weight).sum();
        let size = total.to_f64() / self.unit;
        let better = match (total.exact(), self.exact_size()) {
            (Some(new), Some(old)) => *new >= old,
            (None, Some(_)) => size > self.size * (1.0 + TOLERANCE),
            (Some(_), None) => size > self.size * (1.0 - TOLERANCE),
            (None, None) => size >= self.size,
        };
        if better {
            let earlier = (std::mem::replace(&mut self.sets, sets), self.size);
            (self.size, self.prices) = (size, prices);
            self.runners_up.push(earlier);
            self.runners_up.retain(|(sets, earlier)| {
                *earlier >= NEARLY * size && sets.len() < self.sets.len()
            });
        } else if size >= self.size * (1.0 - TOLERANCE) {
            self.prices = prices;
        }
    }

    /// A node that dominates alone is a set, and can have its whole capacity.
    pub fn take_single_nodes(&mut self) {
        let Job {
            graph, capacities, ..
        } = self.job;
        let alone = |&v: &Node| {
            !capacities[v].is_zero()
                && graph.degree(v) + 1 >= graph.terminal_count()
                && graph.closed(v).filter(|&u| graph.is_terminal(u)).count()
                    == graph.terminal_count()
        };
        let nodes: Vec<Node> = graph.nodes().filter(alone).collect();
        if nodes.is_empty() {
            return;
        }
        let prices: Arc<[f32]> = vec![1.0; graph.node_count()].into();
        let set = |&v: &Node| PackedSet {
            nodes: vec![v],
            weight: (&capacities[v]).into(),
            round: 0,
            oracle: Oracle::Growth,
            prices: prices.clone(),
        };
        self.offer_sets(nodes.iter().map(set).collect(), Vec::new());
        self.record(
            Phase::Outright,
            self.size,
            nodes.len(),
            0.0,
            &Control::default(),
        );
    }

    /// The last resort when stopped at once: one set, for as long as its weakest node lasts.
    pub fn take_one_set(&mut self, nodes: Vec<Node>) {
        let weight = nodes
            .iter()
            .map(|&v| &self.job.capacities[v])
            .min()
            .map_or(Value::ZERO, Value::from);
        let prices = self
            .capacities
            .iter()
            .map(|&capacity| if capacity > 0.0 { 1.0 } else { f32::INFINITY })
            .collect();
        self.offer_sets(
            vec![PackedSet {
                nodes,
                weight,
                round: 0,
                oracle: Oracle::Growth,
                prices,
            }],
            Vec::new(),
        );
        self.record(Phase::Outright, self.size, 1, 0.0, &Control::default());
    }

    pub fn resume(&mut self, known: &Packing) {
        self.offer_sets(known.sets.clone(), known.prices.clone());
        self.rounds.clone_from(&known.rounds);
        if let Ceiling::Prices(prices) = &known.ceiling {
            self.offer_bound(prices.clone(), known.tolls.clone());
        }
    }

    /// Ends a round at which a packing of `size` is known.
    pub fn record(
        &mut self,
        phase: Phase,
        size: f64,
        added: usize,
        cheapest: f64,
        control: &Control,
    ) {
        let (size, bound) = (size.max(self.size) * self.unit, self.upper_bound.to_f64());
        self.rounds.push(PackingRound {
            phase,
            size,
            bound,
            added,
            cheapest,
        });
        control.report(self.rounds.len(), "rounds", Some(size), Some(bound));
    }

    /// The true capacities, clipped like `capacities`.
    pub fn clipped(&self) -> Vec<Number> {
        let most = &self.job.least.bottleneck * &Number::from_f64(PLENTY);
        self.job
            .capacities
            .iter()
            .map(|capacity| capacity.min(&most).clone())
            .collect()
    }
}
