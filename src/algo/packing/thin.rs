//! Thinning: a packing of fewer sets, since every set is a switch of backbone.
//!
//! A proven optimum keeps its size, and so does the best packing of an exact search. Any other may lose
//! half a percent, but never falls below k/r. These are heuristics, and find no least number of sets.

use super::best::{Best, NEARLY};
use super::{Job, PackedSet, incumbent::Incumbent, master::Master, negotiate::Negotiation};
use crate::algo::{budget::Budget, lp::Outcome, sizes};

/// The share of its sets that a packing is first asked to do without. It is halved at each failure,
/// down to the second value.
const FIRST_CUT: f64 = 0.3;
const LAST_CUT: f64 = 0.03;

/// A packing of fewer sets that may replace the best one, if one is found.
pub(super) fn thin(job: Job, best: &Best, budget: &mut Budget) -> Option<Incumbent> {
    let thinner = if best.is_optimal() {
        in_equal_weights(job, best, budget)
    } else if job.exact || best.is_closed() {
        None
    } else {
        let floor = job
            .floor()
            .map_or(0.0, |floor| floor.to_f64() * (1.0 + 1e-9));
        let least = floor.max(NEARLY * best.size());
        let earlier = best
            .runners_up
            .iter()
            .filter(|old| old.size.to_f64() >= least);
        let start = earlier
            .min_by_key(|old| old.sets.len())
            .unwrap_or(&best.packing);
        Some(without_the_lightest(job, start.clone(), least, budget))
    };
    thinner.filter(|thinner| thinner.sets.len() < best.packing.sets.len())
}

/// Column generation ends with about one set for each full node, where negotiated congestion may reach
/// the same size with a few sets of equal weight. On larger graphs that has been tried already.
fn in_equal_weights(job: Job, best: &Best, budget: &mut Budget) -> Option<Incumbent> {
    let most = best.packing.sets.len() * 2 / 3;
    if job.graph.node_count() > sizes::COLUMNS_ALONE || most < 4 || budget.is_over() {
        return None;
    }
    let empty = Best::new(best.bound.clone());
    let mut negotiation =
        Negotiation::new(job, 10.0 * budget.left(), &budget.control).at_most(most);
    let findings = budget.quietly(|budget| negotiation.run(&empty, budget));
    let mut trial = Some(empty.with(findings)).filter(Best::is_optimal)?.packing;
    trial
        .sets
        .iter_mut()
        .for_each(|set| set.round = best.rounds.len());
    // The prices of an optimum are those of its bound, so they need not be carried over.
    Some(trial)
}

/// Drops the lightest sets and weighs the rest again, for as long as the size stays at least `least`.
fn without_the_lightest(
    job: Job,
    mut packing: Incumbent,
    least: f64,
    budget: &mut Budget,
) -> Incumbent {
    let weight = |set: &PackedSet| set.weight.to_f64();
    let mut cut = FIRST_CUT;
    while cut >= LAST_CUT && packing.sets.len() > 1 && !budget.is_over() {
        packing.sets.sort_by(|a, b| weight(b).total_cmp(&weight(a)));
        let kept = (packing.sets.len() as f64 * (1.0 - cut)) as usize;
        let mut master = Master::new(job, packing.sets[..kept].iter().cloned());
        let solved = master.simplex.solve_unperturbed(budget) == Outcome::Optimal;
        let trial = (solved && master.size() >= least).then(|| master.packing(budget));
        match trial.filter(|trial| trial.size.to_f64() >= least) {
            Some(trial) => packing = trial,
            None => cut /= 2.0,
        }
    }
    packing
}
