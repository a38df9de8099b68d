//! Column generation: solve the master, ask the oracles for sets that cost less than 1, add them.

use super::job::{MEDIUM, SMALL};
use super::pricing::{Oracles, Quote};
use super::{PackedSet, Phase, ledger::Ledger, master::Master, proof::price_exactly};
use crate::algo::budget::{Budget, SECOND};
use crate::algo::lp::Outcome;

/// How many rounds in a row the heuristics may fail before the exact search is asked; and before
/// giving up, where it is out of reach.
const PATIENCE: usize = 3;
const LAST_PATIENCE: usize = 20;
/// The weight of earlier prices in those that the oracles see.
const SMOOTHING: f64 = 0.7;

/// Improves the ledger from its own sets and `seeds`, until its size meets the bound or `enough`, or
/// the budget is spent. In any case it reaches the floor k/r: while the packing is smaller, the
/// paper's rounding finds a set that enters.
pub(super) fn generate(
    ledger: &mut Ledger,
    seeds: Vec<PackedSet>,
    enough: f64,
    budget: &mut Budget,
) {
    if ledger.is_optimal() || budget.control.stopped() && !ledger.sets.is_empty() {
        return;
    }
    let (n, control) = (ledger.capacities.len(), budget.control.clone());
    let provable = n <= MEDIUM || ledger.job.exact;
    let floor = ledger.floor_in_units();
    let mut master = Master::new(ledger);
    master.admit(seeds.into_iter().chain(ledger.sets.clone()));
    let mut oracles = Oracles::new(ledger.job);
    let mut smoothed = vec![0.0; n];
    let mut misses = 0;
    // The work done when a set last entered, and how much more the heuristics get before the exact
    // search is asked: a part of what that took the last time.
    let (mut last_entry, mut grace) = (0, 0);
    // A round is recorded once the master has shown what its sets are worth.
    let mut unrecorded = None;
    for round in 0.. {
        // A solve is not left half done for lack of budget: its result is what was paid for.
        let solving = &mut Budget::new(&control, budget.left().max(SECOND));
        let goal = ledger.bound().min(enough);
        let mut outcome = master.simplex.solve(f64::INFINITY, solving);
        if misses == 1 || master.simplex.objective() >= goal * (1.0 - 1e-5) {
            outcome = master.simplex.polish(solving);
        }
        let size = master.simplex.objective();
        if let Some((added, cheapest)) = unrecorded.take() {
            ledger.record(Phase::Columns, size, added, cheapest, &control);
        }
        let owed = size < floor && misses < LAST_PATIENCE;
        let go_on = (budget.spend(solving.used()) || owed)
            && outcome == Outcome::Optimal
            && !control.stopped();
        let first = master.is_empty() && misses < LAST_PATIENCE;
        if size >= goal * (1.0 - 1e-9) || !(go_on || first) || !provable && misses >= LAST_PATIENCE
        {
            break;
        }
        let proving = provable && misses >= PATIENCE && budget.used() >= last_entry + grace;
        let (entering, cheapest) = if proving {
            let before = budget.used();
            let found = price_exactly(&master, ledger, budget);
            grace = (budget.used() - before) / 4;
            found
        } else {
            let prices = master.simplex.x();
            let keep = if misses == 0 && n > SMALL && round > 0 {
                SMOOTHING
            } else {
                0.0
            };
            smoothed
                .iter_mut()
                .zip(&prices)
                .for_each(|(old, new)| *old = keep * *old + (1.0 - keep) * new);
            let quote = Quote {
                prices: &prices,
                costs: master.costs(ledger, &smoothed, misses),
                current: &master.in_use(),
                round: ledger.rounds.len(),
                with_rounding: n <= SMALL || misses == 2 || owed && round > 0 || round % 32 == 1,
                work: (if n <= SMALL { 2e3 } else { 8e3 } * (n << (2 * misses.min(2))) as f64)
                    .min(0.2 * SECOND),
            };
            oracles.ask(&quote, budget)
        };
        unrecorded = Some((entering.len(), cheapest));
        if proving && entering.is_empty() {
            break;
        }
        (misses, last_entry) = if entering.is_empty() {
            (misses + 1, last_entry)
        } else {
            (0, budget.used())
        };
        master.admit(entering);
    }
    master
        .simplex
        .polish(&mut Budget::new(&control, 0.3 * SECOND));
    master.weigh(ledger, budget);
    if let Some((added, cheapest)) = unrecorded {
        ledger.record(Phase::Columns, ledger.size, added, cheapest, &control);
    }
    // Capacities of very different sizes can leave a gap that only fractions see.
    let closing = &mut Budget::new(&control, budget.left().clamp(0.1 * SECOND, 5.0 * SECOND));
    while n <= SMALL
        && enough.is_infinite()
        && ledger.is_closed()
        && !ledger.is_optimal()
        && !closing.is_over()
    {
        let (entering, cheapest) = price_exactly(&master, ledger, closing);
        if entering.is_empty() {
            break;
        }
        ledger.record(
            Phase::Columns,
            ledger.size,
            entering.len(),
            cheapest,
            &control,
        );
        master.admit(entering);
        master.simplex.polish(closing);
    }
}
