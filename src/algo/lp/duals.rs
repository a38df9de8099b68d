//! Making a solver's duals feasible, so that their sum is a bound whatever its errors.

use crate::algo::scalar::Scalar;
use crate::graph::Node;

/// For each variable, the sum of the duals of the rows that hold it.
pub(crate) fn loads<T: Scalar>(variables: usize, rows: &[&[Node]], duals: &[T]) -> Vec<T> {
    let mut loads = vec![T::ZERO; variables];
    for (row, dual) in rows.iter().zip(duals).filter(|(_, dual)| **dual > T::ZERO) {
        for &v in *row {
            loads[v] = loads[v].plus(dual);
        }
    }
    loads
}

/// Makes `duals` feasible, by scaling down each row that overloads a variable.
pub(crate) fn shrink_duals(costs: &[f64], rows: &[&[Node]], duals: &mut [f64]) {
    let noise = duals.iter().fold(0.0, |a: f64, &b| a.max(b)) * 1e-13;
    duals
        .iter_mut()
        .filter(|dual| !dual.is_finite() || **dual < noise)
        .for_each(|dual| *dual = 0.0);
    let load = loads(costs.len(), rows, duals);
    for (row, dual) in rows.iter().zip(duals).filter(|(_, dual)| **dual > 0.0) {
        *dual *= row.iter().map(|&v| costs[v] / load[v]).fold(1.0, f64::min);
    }
}

/// Makes `duals` feasible, then lets each row that has room take it.
pub(crate) fn repair_duals(costs: &[f64], rows: &[&[Node]], duals: &mut [f64]) {
    shrink_duals(costs, rows, duals);
    let noise = duals.iter().fold(0.0, |a: f64, &b| a.max(b)) * 1e-8;
    let mut load = loads(costs.len(), rows, duals);
    for (row, dual) in rows.iter().zip(duals) {
        let room = row
            .iter()
            .map(|&v| costs[v] * (1.0 - 1e-14) - load[v])
            .fold(f64::INFINITY, f64::min);
        if room.is_finite() && room > noise {
            *dual += room;
            row.iter().for_each(|&v| load[v] += room);
        }
    }
}
