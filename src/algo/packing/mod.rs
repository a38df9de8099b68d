//! Fractional packings of connected dominating sets (Theorem 2.1 and Corollary 2.2).
//!
//! Column generation stands in for the ellipsoid method. On all but small graphs it stalls, so a
//! negotiation between sets of equal weight comes first, while the second core tightens the
//! bound: on the region where they fought hardest, and by tolls on the whole graph.

mod answer;
mod columns;
mod decompose;
mod finish;
mod ledger;
mod master;
mod negotiate;
mod pricing;
mod proof;
mod region;
mod rounding;
mod tolls;

pub(crate) use answer::*;
pub(crate) use decompose::decompose;
pub(crate) use rounding::replay;

use super::budget::{Budget, SECOND};
use super::{
    control::Control, guarantee::Promise, problem::Problem, search, separator::LeastSeparator,
};
use crate::graph::{Graph, Number};

use ledger::Ledger;
use negotiate::Negotiation;

/// Up to this many nodes, column generation runs alone, and the paper's rounding in every round.
const SMALL: usize = 64;
/// Up to this many nodes, column generation takes over from the negotiation.
const MEDIUM: usize = 400;

/// A packing problem, and how hard to try.
#[derive(Clone, Copy)]
pub(crate) struct Job<'a> {
    pub graph: &'a Graph,
    pub capacities: &'a [Number],
    pub least: &'a LeastSeparator,
    pub promise: &'a Promise,
    pub seed: u64,
    pub effort: f64,
    /// Go on until the packing is proven optimal.
    pub exact: bool,
}

/// The largest packing found, of size at least k/r unless `control` stops it first.
/// `known` is an earlier packing of the same problem to start from.
pub(crate) fn pack(job: Job, known: Option<&Packing>, control: &Control) -> Packing {
    let mut ledger = Ledger::new(job);
    let n = job.graph.node_count();
    let usable = match job.capacities.iter().any(Number::is_zero) {
        true => Problem::Connected.solution_within(job.graph, |v| !job.capacities[v].is_zero()),
        false => Some(job.graph.nodes().collect()),
    };
    if usable.is_none() {
        ledger.prove_empty();
    }
    ledger.take_single_nodes();
    let work = job.effort * (2.5e5 * (n * n) as f64).clamp(0.2 * SECOND, 5.5 * SECOND);

    match known {
        Some(known) => ledger.resume(known),
        None if ledger.is_optimal() || control.is_too_late(job.graph) => {}
        None if n <= SMALL => columns::generate(
            &mut ledger,
            Vec::new(),
            f64::INFINITY,
            &mut Budget::new(control, work),
        ),
        None => negotiate_first(&mut ledger, work, control),
    }
    if !control.stopped() && (job.exact || ledger.is_below_floor() || ledger.size == 0.0) {
        let work = if job.exact { f64::INFINITY } else { 0.0 };
        columns::generate(
            &mut ledger,
            Vec::new(),
            f64::INFINITY,
            &mut Budget::new(control, work),
        );
    }
    if let Some(nodes) = usable.filter(|_| ledger.sets.is_empty()) {
        let scarcity = Vec::from_iter(ledger.capacities.iter().map(|capacity| 1.0 / capacity));
        let grown = search::quick_set(
            job.graph,
            &scarcity,
            Problem::Connected,
            &mut Budget::unlimited(control),
        );
        ledger.take_one_set(grown.unwrap_or(nodes));
    }
    finish::packing(ledger)
}

/// The shares of the work, and of the time, add up to 1. Where two things run side by side, each has
/// its own ledger, so that neither depends on how fast the other is.
fn negotiate_first(ledger: &mut Ledger, work: f64, control: &Control) {
    let weighing = if ledger.job.graph.node_count() <= MEDIUM {
        0.35
    } else {
        0.1
    };
    let mut left = 1.0;
    let mut take = |share: f64| {
        let budget = Budget::new(&control.share((share / left).min(1.0)), share * work);
        left -= share;
        budget
    };
    let mut negotiation = Negotiation::new(ledger, work, control);
    negotiation.run(ledger, &mut take(0.05));

    let mut budget = take(0.2);
    if !ledger.is_closed() && !control.stopped() {
        let (heat, mut bounding, mut own) = (negotiation.heat(), ledger.clone(), budget.clone());
        let bound = || {
            own.within(0.3 * own.left(), |budget| {
                region::tighten(&mut bounding, &heat, budget)
            });
            tolls::tighten(&mut bounding, &heat, &mut own);
        };
        rayon::join(|| negotiation.run(ledger, &mut budget), bound);
        ledger.take_bound(bounding);
    }

    let mut budget = take(0.75 - weighing);
    if !ledger.is_closed() && !control.stopped() {
        let (mut other, mut its_ledger, mut own) = (
            negotiation.fork(ledger.job.seed),
            ledger.clone(),
            budget.clone(),
        );
        rayon::join(
            || negotiation.run(ledger, &mut budget),
            || other.run(&mut its_ledger, &mut own),
        );
        let mut seeds = [
            negotiation.unsettled(ledger),
            other.unsettled(ledger),
            ledger.sets.clone(),
        ]
        .concat();
        seeds.extend(its_ledger.sets.clone());
        ledger.offer_sets(its_ledger.sets, Vec::new());
        columns::generate(ledger, seeds, f64::INFINITY, &mut take(weighing));
    }
}
