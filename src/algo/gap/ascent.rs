//! Alternating maximisation of the integrality gap over the costs of one graph.
//!
//! By Carr and Vempala's theorem (Theorem 2.1 of the paper), the worst gap over all costs equals the
//! worst ratio of k to the largest packing over all capacities. So the ascent solves the LP for the
//! costs, packs with its x for capacities, and takes the packing's prices as the next costs. Under those
//! every set costs at least 1 and x costs the packing's size, so the gap never falls. It ends at a local
//! optimum, and each step needs an exact packing, which takes exponential time at worst.

use dashu_ratio::RBig;
use rand::RngExt;

use super::family::{Family, Side};
use super::measure::measure;
use super::{Find, Objective};
use crate::algo::budget::{Budget, SECOND};
use crate::algo::scalar::{floats, total};
use crate::algo::{control::Control, dominate::primal_dual, whole::whole_floats};
use crate::graph::{Graph, Number, Random, random};

/// Trials of changed costs per node, when the objective is the primal-dual's ratio.
const TRIALS: usize = 12;
/// The work after which an ascent keeps what it has. Only large graphs reach it.
const ONE_ASCENT: f64 = 20.0 * SECOND;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The worst costs found from `own` and from `starts` others: whole numbers, unless `own` itself is
/// worst. None if stopped before any gap was proven.
pub(crate) fn worst_costs(
    graph: &Graph,
    own: &[Number],
    objective: Objective,
    starts: usize,
    seed: u64,
    control: &Control,
) -> Option<Find> {
    let quiet = control.quiet();
    let proving = &mut Budget::unlimited(&quiet);
    // The first proof may be long, so its bounds are shown.
    let shown = &mut Budget::unlimited(control);
    let mut best = measure(graph, own.to_vec(), objective, shown);
    let mut rng = random(seed);
    let mut rows = Family::new(graph, objective.problem(), Side::Rows);
    let mut solutions = Family::new(graph, objective.problem(), Side::Solutions);
    for start in 0..=starts {
        let to_beat = best.as_ref().map_or(0.0, |find| find.gap.to_f64());
        control.report(start, "starts", Some(to_beat), None);
        let budget = &mut Budget::new(&quiet, ONE_ASCENT);
        let costs = if start == 0 {
            floats(own)
        } else {
            starting_costs(graph, start, &mut rng)
        };
        let found = match objective {
            Objective::PrimalDual => climb(graph, &mut rows, costs, &mut rng, budget),
            Objective::Cds | Objective::DominatingSet => {
                ascend(&mut rows, &mut solutions, costs, budget)
            }
        };
        if let Some((_, costs)) = found.filter(|(gap, _)| *gap > to_beat * (1.0 + 1e-7))
            && let Some(find) = measure(graph, whole_costs(&costs), objective, proving)
            && find.gap.to_f64() > to_beat
        {
            best = Some(find);
        }
        if control.stopped() {
            break;
        }
    }
    best
}

/// Starts of several kinds. An ascent cannot leave costs whose LP is whole, and well-connected nodes
/// make it whole unless they are dear.
fn starting_costs(graph: &Graph, start: usize, rng: &mut Random) -> Vec<f64> {
    let cost = |v: usize| {
        let degree = graph.degree(v) as f64;
        match start % 4 {
            1 => degree.powi(2) * rng.random_range(1.0..1.3),
            2 if rng.random_ratio(1, 4) => 100.0,
            2 => rng.random_range(1.0..1.5),
            3 => degree * rng.random_range(1.0..2.0),
            _ => [0.0, 1.0, 1.0, 1.0, 2.0, 100.0][rng.random_range(0..6)],
        }
    };
    graph.nodes().map(cost).collect()
}

/// The gap reached, or a lower bound on it, and its costs.
fn ascend(
    rows: &mut Family,
    solutions: &mut Family,
    mut costs: Vec<f64>,
    budget: &mut Budget,
) -> Option<(f64, Vec<f64>)> {
    let largest = costs.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    costs.iter_mut().for_each(|cost| *cost /= largest);
    let mut best: Option<(f64, Vec<f64>)> = None;
    while let Some(x) = rows.cover(&costs, budget) {
        let Some(prices) = solutions.cover(&x, budget) else {
            break;
        };
        let gap = 1.0 / dot(&x, &prices);
        let reached = best.as_ref().map_or(0.0, |best| best.0);
        if !gap.is_finite() || gap <= reached * (1.0 + 1e-7) {
            break;
        }
        // A node that x does without is free to be as dear as a whole set.
        costs = prices
            .iter()
            .zip(&x)
            .map(|(&price, &x)| if x < 1e-9 { 1.0 } else { price })
            .collect();
        best = Some((gap, costs.clone()));
    }
    best
}

/// The primal-dual's ratio has no such duality, so its costs are changed one at a time.
fn climb(
    graph: &Graph,
    rows: &mut Family,
    costs: Vec<f64>,
    rng: &mut Random,
    budget: &mut Budget,
) -> Option<(f64, Vec<f64>)> {
    let mut ratio = |costs: &[f64], budget: &mut Budget| {
        let run = primal_dual(graph, costs, budget)?;
        let lp = dot(costs, &rows.cover(costs, budget)?);
        let paid = total(costs, &run.nodes);
        Some(if lp > 0.0 { paid / lp } else { 1.0 })
    };
    let mean = costs.iter().sum::<f64>().max(f64::MIN_POSITIVE) / costs.len() as f64;
    let mut costs: Vec<f64> = costs
        .iter()
        .map(|cost| (20.0 * cost / mean).ceil())
        .collect();
    let mut best = ratio(&costs, budget)?;
    for _ in 0..TRIALS * costs.len() {
        let v = rng.random_range(graph.nodes());
        let before = costs[v];
        costs[v] = match rng.random_range(0..3) {
            0 => costs[rng.random_range(graph.nodes())] + f64::from(rng.random_range(-1..=1)),
            1 => before + f64::from(rng.random_range(-2..=2)),
            _ => (before * rng.random_range(0.3..2.5)).round(),
        }
        .clamp(1.0, 1000.0);
        match ratio(&costs, budget) {
            Some(gap) if gap >= best => best = gap,
            _ => costs[v] = before,
        }
    }
    Some((best, costs))
}

/// Small whole numbers in the ratio of `costs`, which are near simple fractions; failing that, six digits.
fn whole_costs(costs: &[f64]) -> Vec<Number> {
    let largest = costs.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let simplest = |cost: &f64| {
        let [low, high] =
            [-1e-10, 1e-10].map(|margin| Number::from_f64(cost / largest + margin).big().clone());
        Number::from_big(RBig::simplest_in(low, high))
    };
    let whole = whole_floats(&Vec::from_iter(costs.iter().map(simplest)));
    let small = whole.filter(|whole| whole.iter().all(|&cost| cost <= f64::from(u32::MAX)));
    let rounded = costs.iter().map(|cost| (1e6 * cost / largest).round());
    let whole = small.unwrap_or_else(|| rounded.collect());
    whole.into_iter().map(Number::from_f64).collect()
}
