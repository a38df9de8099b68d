//! The search tree that both engines run on.
//!
//! A fixed number of lanes each dive for a slice of work; then what is still open is pooled and dealt
//! out again, least bound first. Lanes meet only between slices, so the result does not depend on how
//! many threads carry them.

use std::collections::BinaryHeap;

use rayon::prelude::*;

use super::Question;
use crate::algo::budget::{Budget, SECOND};
use crate::algo::queue::Least;
use crate::graph::Node;

const LANES: usize = 4;
/// The most subproblems dealt to a lane at once.
const HAND: usize = 32;

/// What a search established.
pub(crate) struct Searched {
    /// The sets found, ever cheaper.
    pub sets: Vec<Vec<Node>>,
    /// No set costs less. The search is complete if this is the last set's cost, or the limit asked.
    pub lower: u128,
    pub branches: usize,
}

/// A subproblem, and a bound on its sets.
pub(super) struct Open<T> {
    pub bound: u128,
    pub task: T,
}

/// The best cost known to a lane, and the sets that it found.
pub(super) struct Incumbent {
    pub cost: u128,
    sets: Vec<(u128, Vec<Node>)>,
    pub branches: usize,
}

impl Incumbent {
    pub fn offer(&mut self, cost: u128, nodes: Vec<Node>) {
        if cost < self.cost {
            self.cost = cost;
            self.sets.push((cost, nodes));
        }
    }
}

pub(super) trait Engine: Clone + Send {
    type Task: Send;

    /// Settles a subproblem, or pushes subproblems that cover it, the most promising last.
    fn expand(
        &mut self,
        open: Open<Self::Task>,
        best: &mut Incumbent,
        stack: &mut Vec<Open<Self::Task>>,
        budget: &mut Budget,
    );
}

pub(super) fn search<E: Engine>(
    question: &Question,
    mut engine: E,
    root: E::Task,
    budget: &mut Budget,
) -> Searched {
    let mut best = Incumbent {
        cost: question.below,
        sets: Vec::new(),
        branches: 0,
    };
    let mut returned = Vec::new();
    engine.expand(
        Open {
            bound: 0,
            task: root,
        },
        &mut best,
        &mut returned,
        budget,
    );
    // The pool's entries point into `tasks`, whose vacant places are used again.
    let mut pool: BinaryHeap<Least<u128>> = BinaryHeap::new();
    let (mut tasks, mut vacant): (Vec<Option<E::Task>>, Vec<usize>) = Default::default();
    let mut engines = vec![engine];
    let mut slice = 2e-4 * SECOND;
    loop {
        for Open { bound, task } in returned.drain(..).filter(|open| open.bound < best.cost) {
            let place = vacant.pop().unwrap_or_else(|| {
                tasks.push(None);
                tasks.len() - 1
            });
            tasks[place] = Some(task);
            pool.push(Least(bound, place));
        }
        let lower = pool
            .peek()
            .map_or(best.cost, |least| least.0.min(best.cost));
        let scaled = |cost: u128| Some(cost as f64 * question.unit);
        budget
            .control
            .report(best.branches, "branches", scaled(lower), scaled(best.cost));
        if lower == best.cost || budget.is_over() || question.any && !best.sets.is_empty() {
            return Searched {
                sets: best.sets.into_iter().map(|(_, nodes)| nodes).collect(),
                lower,
                branches: best.branches,
            };
        }
        // The first slices run in one lane: most searches end there, and the others inherit its cuts.
        if slice > 2e-3 * SECOND && engines.len() == 1 {
            engines.resize(LANES, engines[0].clone());
        }
        let mut hands: Vec<Vec<Open<E::Task>>> = engines.iter().map(|_| Vec::new()).collect();
        for (Least(bound, place), lane) in std::iter::from_fn(|| pool.pop())
            .take(HAND * hands.len())
            .zip((0..hands.len()).cycle())
        {
            vacant.push(place);
            hands[lane].extend(tasks[place].take().map(|task| Open { bound, task }));
        }
        let dive = |(engine, stack): (&mut E, &mut Vec<Open<E::Task>>)| {
            let mut own = Incumbent {
                cost: best.cost,
                sets: Vec::new(),
                branches: 0,
            };
            let mut allowance = budget.part(f64::INFINITY);
            stack.reverse();
            while (allowance.used() as f64) < slice && allowance.spend(1) {
                let Some(open) = stack.pop() else { break };
                if open.bound < own.cost {
                    engine.expand(open, &mut own, stack, &mut allowance);
                }
            }
            (own, allowance.used())
        };
        let lanes: Vec<(Incumbent, usize)> =
            engines.par_iter_mut().zip(&mut hands).map(dive).collect();
        for (own, work) in lanes {
            budget.spend(work);
            best.branches += own.branches;
            own.sets
                .into_iter()
                .for_each(|(cost, nodes)| best.offer(cost, nodes));
        }
        returned.extend(hands.into_iter().flatten());
        slice = (slice * 1.5).min(0.03 * SECOND);
    }
}
