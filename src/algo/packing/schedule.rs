//! Which methods run, in which order, and on what share of the work.

use super::job::{MEDIUM, SMALL};
use super::{
    Job, Packing, columns, finish, ledger::Ledger, negotiate::Negotiation, region, thin, tolls,
};
use crate::algo::budget::{Budget, SECOND};
use crate::algo::{control::Control, problem::Problem, search};
use crate::graph::Number;

/// The share of the work, and of the time, that goes into doing with fewer sets.
const THINNING: f64 = 0.08;

/// A large packing of few sets, of size at least k/r unless `control` stops it first.
/// `known` is an earlier packing of the same problem to start from.
pub(crate) fn pack(job: Job, known: Option<&Packing>, control: &Control) -> Packing {
    let mut ledger = largest(job, known, &control.share(1.0 - THINNING));
    thin::thin(&mut ledger, &mut Budget::new(control, THINNING * work(job)));
    finish::packing(ledger)
}

fn work(job: Job) -> f64 {
    job.effort * (2.5e5 * job.graph.node_count().pow(2) as f64).clamp(0.2 * SECOND, 5.5 * SECOND)
}

pub(super) fn largest<'a>(job: Job<'a>, known: Option<&Packing>, control: &Control) -> Ledger<'a> {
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
    let work = work(job);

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
    ledger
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
            || {
                // The fight has since shown better where the graph is tight.
                own.within(0.25 * own.left(), |budget| {
                    region::tighten(&mut its_ledger, &other.heat(), budget)
                });
                other.run(&mut its_ledger, &mut own)
            },
        );
        let mut seeds = [negotiation.unsettled(ledger), other.unsettled(ledger)].concat();
        seeds.extend(
            if its_ledger.size > ledger.size {
                &ledger.sets
            } else {
                &its_ledger.sets
            }
            .iter()
            .cloned(),
        );
        ledger.offer_sets(std::mem::take(&mut its_ledger.sets), Vec::new());
        ledger.take_bound(its_ledger);
        columns::generate(ledger, seeds, f64::INFINITY, &mut take(weighing));
    }
}
