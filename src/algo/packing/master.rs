//! The restricted master LP of column generation: the best weights for the sets that are known.
//!
//! It is kept in its dual form. Its variables are the prices of the nodes, and each set is a row that
//! must cost at least 1, whose dual is the set's weight. A new set is then a new row, after which the
//! dual simplex method goes on from the old basis.

use std::sync::Arc;

use super::instance::CLIP;
use super::{Job, PackedSet, incumbent::Incumbent};
use crate::algo::budget::{Budget, SECOND};
use crate::algo::lp::{self, Simplex};
use crate::graph::{Node, Value};

/// The weight of tie-breaking in what the oracles minimise, after no, one and more rounds in which
/// they found no set.
const TIE_BREAKING: [f64; 3] = [0.05, 1e-3, 1e-5];
/// An idle set stays in the LP while it costs less than 1 plus this, since it may soon be needed again.
const NEARLY_TIGHT: f64 = 0.005;

pub(super) struct Master<'a> {
    job: Job<'a>,
    /// In units of the bottleneck, as is the objective of `simplex`.
    capacities: Vec<f64>,
    pub simplex: Simplex,
    /// The set of each row.
    sets: Vec<PackedSet>,
}

impl<'a> Master<'a> {
    pub fn new(job: Job<'a>, sets: impl IntoIterator<Item = PackedSet>) -> Self {
        let capacities = job.scaled_capacities(CLIP);
        let mut master = Self {
            job,
            simplex: Simplex::new(&capacities, 1e-6),
            capacities,
            sets: Vec::new(),
        };
        master.admit(sets);
        master
    }

    pub fn is_empty(&self) -> bool {
        self.sets.is_empty()
    }

    /// The size of the packing that the last solve reached, in floats.
    pub fn size(&self) -> f64 {
        self.simplex.objective() * self.job.unit()
    }

    fn rows(&self) -> Vec<&[Node]> {
        self.sets.iter().map(|set| set.nodes.as_slice()).collect()
    }

    /// The sets of the present basis.
    pub fn in_use(&self) -> Vec<&[Node]> {
        let rows = self.rows().into_iter().enumerate();
        let tight = rows.filter(|&(row, _)| self.simplex.is_tight(row));
        tight.map(|(_, nodes)| nodes).collect()
    }

    /// Starts a round: evicts the sets that have long been idle, and adds these.
    pub fn admit(&mut self, sets: impl IntoIterator<Item = PackedSet>) {
        let room = 100 + 2 * self.in_use().len();
        if let Some(kept) = self.simplex.evict_idle_rows(room, NEARLY_TIGHT) {
            self.sets = kept.into_iter().map(|row| self.sets[row].clone()).collect();
        }
        for set in sets {
            self.simplex.add_cover(&set.nodes);
            self.sets.push(set);
        }
    }

    /// What the oracles minimise. Most prices are 0, so a small term breaks ties towards small sets and
    /// spare capacity. That term shrinks after a round without a set, in case it hid one.
    pub fn costs(&self, prices: &[f64], misses: usize) -> Arc<[f32]> {
        let rows = self.rows();
        let usage = lp::loads(prices.len(), &rows, &self.simplex.solution().duals);
        let longest = rows.iter().map(|row| row.len()).max().unwrap_or(1);
        let weight = TIE_BREAKING[misses.min(2)] / longest as f64;
        let cost = |v: Node| match self.capacities[v] {
            0.0 => f32::INFINITY,
            capacity => {
                (prices[v] + weight * (0.1 + ((usage[v] + 0.02) / capacity).min(2.0))) as f32
            }
        };
        (0..prices.len()).map(cost).collect()
    }

    /// The present solution as a packing with its prices, in fractions if they can be had.
    pub fn packing(&self, budget: &mut Budget) -> Incumbent {
        let (rows, mut rough) = (self.rows(), self.simplex.solution());
        for (price, &capacity) in rough.x.iter_mut().zip(&self.capacities) {
            if *price < 1e-11 || capacity == CLIP {
                *price = 0.0;
            }
        }
        for weight in rough.duals.iter_mut().filter(|weight| **weight < 1e-11) {
            *weight = 0.0;
        }
        let work = if self.job.exact { SECOND } else { 0.1 * SECOND };
        let own = &mut Budget::new(&budget.control, work);
        let exact = lp::confirm(self.job.capacities, &self.capacities, &rows, &rough, own)
            .or_else(|| lp::solve_exactly(self.job.capacities, &rows, own));
        budget.spend(own.used());
        let (prices, weights): (Vec<Value>, Vec<Value>) = match exact {
            Some(exact) => (
                exact.x.into_iter().map(Value::from).collect(),
                exact.duals.into_iter().map(Value::from).collect(),
            ),
            None => {
                lp::shrink_duals(&self.capacities, &rows, &mut rough.duals);
                let unit = self.job.unit();
                (
                    rough.x.into_iter().map(Value::from).collect(),
                    Vec::from_iter(rough.duals.iter().map(|weight| (weight * unit).into())),
                )
            }
        };
        let used = self
            .sets
            .iter()
            .zip(weights)
            .filter(|(_, weight)| !weight.is_zero());
        let sets = used.map(|(set, weight)| set.clone().weighing(weight));
        Incumbent::new(sets.collect(), prices)
    }
}
