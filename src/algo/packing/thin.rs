//! Doing with fewer sets, since each is a switch of backbone.
//!
//! A proven optimum keeps its size, and so does the best packing of an exact search. Any other may
//! lose half a percent.

use super::ledger::{Ledger, NEARLY};
use super::{PackedSet, Phase, job::SMALL, master::Master, negotiate::Negotiation};
use crate::algo::{budget::Budget, lp::Outcome};

/// A packing that has reached this share of its bound stays there.
const CLOSE: f64 = 0.95;
/// The share of its sets that a packing is first asked to do without, and the least.
const FIRST_CUT: f64 = 0.3;
const LAST_CUT: f64 = 0.03;

pub(super) fn thin(ledger: &mut Ledger, budget: &mut Budget) {
    let before = ledger.sets.len();
    if ledger.is_optimal() {
        in_equal_weights(ledger, budget);
    } else if !ledger.job.exact && !ledger.is_closed() {
        let floor = ledger.floor_in_units();
        let close = Some(CLOSE * ledger.bound()).filter(|&close| ledger.size >= close);
        let least = (NEARLY * ledger.size).max(floor.max(close.unwrap_or(0.0)) * (1.0 + 1e-9));
        let runners_up = std::mem::take(&mut ledger.runners_up).into_iter();
        if let Some(fewest) = runners_up
            .filter(|(_, size)| *size >= least)
            .min_by_key(|(sets, _)| sets.len())
        {
            (ledger.sets, ledger.size) = fewest;
        }
        without_the_lightest(ledger, least, budget);
    }
    let after = ledger.sets.len();
    if after < before {
        ledger.record(
            Phase::Thinning { before, after },
            ledger.size,
            0,
            0.0,
            &budget.control,
        );
    }
}

/// Column generation ends with about a set for each full node, where a negotiation may reach the same
/// size with a few whole ones. Larger graphs have had theirs.
fn in_equal_weights(ledger: &mut Ledger, budget: &mut Budget) {
    let most = ledger.sets.len() * 2 / 3;
    if ledger.capacities.len() > SMALL || most < 4 || budget.is_over() {
        return;
    }
    let mut trial = ledger.emptied();
    Negotiation::new(&trial, 10.0 * budget.left(), &budget.control)
        .at_most(most)
        .run(&mut trial, budget);
    if trial.is_optimal() && trial.sets.len() <= most {
        let found_in = |set| PackedSet {
            round: ledger.rounds.len(),
            ..set
        };
        ledger.sets = trial.sets.into_iter().map(found_in).collect();
    }
}

/// Drops the lightest sets and weighs the rest again, for as long as the size stays above `least`.
fn without_the_lightest(ledger: &mut Ledger, least: f64, budget: &mut Budget) {
    let mut cut = FIRST_CUT;
    while cut >= LAST_CUT && ledger.sets.len() > 1 && !budget.is_over() {
        ledger
            .sets
            .sort_by(|a, b| b.weight.to_f64().total_cmp(&a.weight.to_f64()));
        let kept = (ledger.sets.len() as f64 * (1.0 - cut)) as usize;
        let (mut master, mut trial) = (Master::new(ledger), ledger.emptied());
        master.admit(ledger.sets[..kept].iter().cloned());
        if master.simplex.polish(budget) == Outcome::Optimal && master.simplex.objective() >= least
        {
            master.weigh(&mut trial, budget);
        }
        if trial.size >= least && !trial.sets.is_empty() {
            (ledger.sets, ledger.size, ledger.prices) = (trial.sets, trial.size, trial.prices);
        } else {
            cut /= 2.0;
        }
    }
}
