//! The approximation ratios that the theorems give each method. docs/algorithms.md has the proofs.

use super::audit::Audit;
use super::stated::{Stated, almost_one};
use super::verdict::{Checked, ensure, fail};
use crate::graph::Number;
use crate::report::json::schema::Guarantee;

/// The harmonic number H(j). From j = 1000 on, its asymptotic series is as exact as a float.
fn harmonic(j: usize) -> f64 {
    const EULER_MASCHERONI: f64 = 0.577_215_664_901_532_9;
    let x = j as f64;
    match j {
        ..1000 => (1..=j).map(|i| 1.0 / i as f64).sum(),
        _ => x.ln() + EULER_MASCHERONI + 1.0 / (2.0 * x) - 1.0 / (12.0 * x * x),
    }
}

/// The ratio of a method that finds a dominating set.
pub(super) fn to_dominate(audit: &Audit, method: &str) -> Checked<f64> {
    let edges_per_node = if audit.planar { 3 } else { audit.degeneracy };
    Ok(match method {
        "primal-dual" => edges_per_node as f64 + 1.0,
        "greedy" => harmonic(audit.max_degree + 1),
        "random" => 4.0 * (audit.graph.terminal_count().max(3) as f64).ln(),
        "iterated" => audit.max_degree.min(2 * edges_per_node) as f64 + 1.0,
        _ => fail!("no ratio is proven for {method:?}"),
    })
}

/// The ratio of a method that joins `parts` components.
pub(super) fn to_connect(audit: &Audit, method: &str, parts: usize) -> Checked<f64> {
    Ok(match method {
        "moats" if audit.planar => 3.0,
        "spiders" => 2.0 * harmonic(parts),
        _ => fail!("no ratio is proven for {method:?} on this graph"),
    })
}

/// The ratio of the two steps together, by the paper's Corollary 2.5.
pub(super) fn of_two_steps(
    audit: &Audit,
    dominate: &str,
    connect: &str,
    parts: usize,
) -> Checked<f64> {
    ensure!(
        !audit.graph.is_steiner(),
        "no ratio is proven for the two steps with terminals"
    );
    Ok(to_dominate(audit, dominate)? + to_connect(audit, connect, parts)?)
}

/// The ratio that a guarantee states, if it is the `proven` one.
pub(super) fn stated(audit: &Audit, guarantee: &Guarantee, proven: f64) -> Checked<Stated> {
    let ratio = Stated::new(guarantee.ratio, &guarantee.ratio_exact)?;
    let agrees = ratio.is_near(&Number::from_f64(proven), audit.rounding());
    ensure!(agrees, "the proven ratio here is {proven}, not {ratio}");
    Ok(ratio)
}

/// Whether `cost` is at most `ratio` times `bound`. `exact` says whether the bound is free of floats.
pub(super) fn is_met(cost: &Number, ratio: &Stated, bound: &Number, exact: bool) -> bool {
    let allowed = &ratio.value * bound;
    *cost <= allowed || !(exact && ratio.exact) && cost * &almost_one() <= allowed
}
