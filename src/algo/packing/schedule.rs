//! Which methods run, in which order, and on what share of the work.

use super::best::{Best, Findings, NEARLY};
use super::{Job, Packing, Phase, bound::Bound, incumbent::Incumbent, negotiate::Negotiation};
use super::{columns, region, thin, tolls};
use crate::algo::budget::{Budget, SECOND, escalating};
use crate::algo::{control::Control, problem::Problem, search, sizes, stop::Stop};
use crate::graph::Value;

/// The share of the work, and of the time, that goes into doing with fewer sets.
const THINNING: f64 = 0.08;

/// A large packing of few sets, of size at least k/r unless it is cut short.
/// `known` is an earlier packing of the same problem to start from.
pub(crate) fn pack(job: Job, known: Option<&Packing>, control: &Control) -> Packing {
    let (mut best, stop) = largest(job, known, &control.share(1.0 - THINNING));
    // Fewer sets are a convenience, so a proven optimum never waits long for them.
    let effort = if best.is_optimal() {
        job.effort.min(1.0)
    } else {
        job.effort
    };
    let budget = &mut Budget::new(control, THINNING * work(&job, effort));
    if let Some(thinner) = thin::thin(job, &best, budget) {
        let (before, after) = (best.packing.sets.len(), thinner.sets.len());
        best.packing = thinner;
        best = best.with_round(Phase::Thinning { before, after }, 0);
    }
    best.into_packing(&job, stop)
}

fn work(job: &Job, effort: f64) -> f64 {
    effort * (2.5e5 * job.graph.node_count().pow(2) as f64).clamp(0.2 * SECOND, 5.5 * SECOND)
}

/// The largest packing found with its bound, and why the search ended if they do not meet.
pub(super) fn largest(job: Job, known: Option<&Packing>, control: &Control) -> (Best, Stop) {
    let (graph, n) = (job.graph, job.graph.node_count());
    let usable = job.usable();
    let some_set = match usable.contains(&false) {
        true => Problem::Connected.solution_within(graph, |v| usable[v]),
        false => Some(graph.nodes().collect()),
    };
    let Some(some_set) = some_set else {
        // No set can be packed, so it is true of any prices that no such set costs less than 1.
        let zero = Bound::from_prices(&job, vec![Value::ZERO; n], None);
        return (
            Best::new(Bound::bottleneck(&job).min(Some(zero))),
            Stop::Effort,
        );
    };
    let mut best = known.map_or_else(|| bounded_search(job, control), Best::resumed);
    if !control.stopped() && (job.exact || best.is_below_floor(&job) || best.size() == 0.0) {
        let budget = &mut Budget::new(control, if job.exact { f64::INFINITY } else { 0.0 });
        let findings = columns::generate(job, &best, Vec::new(), None, budget);
        best = best.with(findings);
    }
    if best.packing.sets.is_empty() {
        let scarcity = Vec::from_iter(job.capacities.iter().map(|room| 1.0 / room.to_f64()));
        let budget = &mut Budget::unlimited(control);
        let grown = search::quick_set(graph, &scarcity, Problem::Connected, budget);
        let packing = Incumbent::one_set(&job, grown.unwrap_or(some_set));
        best = best.with_packing(packing).with_round(Phase::Outright, 1);
    }
    let stop = match job.exact {
        true if n > sizes::EXACT_SEARCH => Stop::TooLarge(sizes::EXACT_SEARCH),
        true => Stop::Precision,
        false => Stop::Effort,
    };
    (best, control.stop().unwrap_or(stop))
}

/// The search that the job's effort pays for.
fn bounded_search(job: Job, control: &Control) -> Best {
    let mut best = Best::new(Bound::bottleneck(&job).min(Bound::from_degrees(&job)));
    let singles = Incumbent::single_nodes(&job);
    if let added @ 1.. = singles.sets.len() {
        best = best
            .with_packing(singles)
            .with_round(Phase::Outright, added);
    }
    for effort in escalating(job.effort) {
        if best.is_optimal() || control.is_too_late(job.graph) {
            break;
        }
        let work = work(&job, effort);
        best = if job.graph.node_count() <= sizes::COLUMNS_ALONE {
            let budget = &mut Budget::new(control, work);
            let findings = columns::generate(job, &best, Vec::new(), None, budget);
            best.with(findings)
        } else {
            negotiate_first(Job { effort, ..job }, best, work, control)
        };
        if control.stopped() {
            break;
        }
    }
    best
}

/// Negotiated congestion with the bounds beside it, and then column generation from its sets. Methods
/// that run side by side start from the same `Best`, so neither depends on how fast the other is.
fn negotiate_first(job: Job, best: Best, work: f64, control: &Control) -> Best {
    let provable = job.graph.node_count() <= sizes::EXACT_PRICING;
    let for_columns = if provable { 0.35 } else { 0.1 };
    let mut left = 1.0;
    let mut take = |share: f64| {
        let budget = Budget::new(&control.share((share / left).min(1.0)), share * work);
        left -= share;
        budget
    };
    let mut negotiation = Negotiation::new(job, work, control);
    let findings = negotiation.run(&best, &mut take(0.05));
    let best = best.with(findings);
    // On a long ring, say, the rest of the work could gain less than thinning gives away, and could
    // prove nothing.
    let near = best.size() >= NEARLY * best.bound.value.to_f64() && job.effort <= 1.0 && !provable;
    if best.is_closed() || near || control.stopped() {
        return best;
    }

    let (history, mut budget) = (negotiation.history(), take(0.2));
    let mut own = budget.clone();
    let bound = || {
        let local = own.within(0.3 * own.left(), |own| {
            region::bound(job, &best, &history, own)
        });
        let known = best.clone().with_bound(local);
        let global = tolls::bound(&job, &known, &history, &mut own);
        known.bound.min(global)
    };
    let (findings, bound) = rayon::join(|| negotiation.run(&best, &mut budget), bound);
    let best = best.with(findings).with_bound(Some(bound));
    if best.is_closed() || control.stopped() {
        return best;
    }

    let (mut other, mut budget) = (negotiation.fork(job.seed), take(0.75 - for_columns));
    let mut own = budget.clone();
    let second = || {
        // The history costs have had longer to grow, and may now point at a better region.
        let history = other.history();
        let bound = own.within(0.25 * own.left(), |own| {
            region::bound(job, &best, &history, own)
        });
        let packings = other
            .run(&best.clone().with_bound(bound.clone()), &mut own)
            .packings;
        Findings {
            packings,
            bound,
            rounds: Vec::new(),
        }
    };
    let (first, second) = rayon::join(|| negotiation.run(&best, &mut budget), second);
    let round = best.rounds.len() + first.rounds.len();
    let mut seeds = [negotiation.unweighted(round), other.unweighted(round)].concat();
    let [ours, theirs] =
        [&first, &second].map(|found| found.packings.last().unwrap_or(&best.packing));
    seeds.extend_from_slice(if theirs.size > ours.size {
        &ours.sets
    } else {
        &theirs.sets
    });
    let best = best.with(first).with(second);
    let findings = columns::generate(job, &best, seeds, None, &mut take(for_columns));
    best.with(findings)
}
