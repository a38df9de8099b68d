//! Linear programs. This is the only module that names a solver.
//!
//! All but the exact search solve covering LPs: minimise cost·x subject to x(row) ≥ 1 and x ≥ 0. The
//! dual packs the rows within the costs. Solver output is never trusted: duals are repaired until they
//! are feasible, and small solutions are solved again in exact fractions.

mod confirm;
mod duals;
mod first_order;
mod library;
mod simplex;
mod tableau;

pub(crate) use confirm::confirm;
pub(crate) use duals::{loads, repair_duals, shrink_duals};
pub(crate) use first_order::approximate;
pub(crate) use library::solve_afresh;
pub(crate) use simplex::{Outcome, Simplex};
pub(crate) use tableau::solve_exactly;

/// Floats that differ by less than this, relatively, count as equal.
pub(crate) const TOLERANCE: f64 = 1e-7;

/// A point and multipliers for the rows.
#[derive(Clone, Debug, Default)]
pub(crate) struct Solution<T> {
    pub x: Vec<T>,
    pub duals: Vec<T>,
}

#[cfg(test)]
mod tests;
