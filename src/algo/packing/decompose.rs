//! Theorem 2.1: a feasible point as a convex combination of connected dominating sets.

use super::{Decomposition, Job, Point, finish, schedule::largest};
use crate::algo::{control::Control, separator};
use crate::graph::{Number, Value};

/// Packs with x for the capacities, in place of the job's. A packing of size s gives λ = weight/s
/// and r = 1/s. None if the support of x holds no set, which only terminals can bring about.
pub(crate) fn decompose(
    job: Job,
    point: Point,
    x: Vec<Value>,
    control: &Control,
) -> Option<Decomposition> {
    let capacities: Vec<Number> = x
        .iter()
        .map(|x| {
            x.exact()
                .cloned()
                .unwrap_or_else(|| Number::from_f64(x.to_f64()))
        })
        .collect();
    let least = separator::least(job.graph, &capacities, job.seed, &control.share(0.3));
    let mut packing = finish::packing(largest(
        Job {
            capacities: &capacities,
            least: &least,
            ..job
        },
        None,
        control,
    ));
    let mut ratio = Value::ONE.over(&packing.size)?;
    if x.iter().any(|x| x.exact().is_none()) {
        ratio = ratio.to_f64().into();
    }
    packing
        .sets
        .iter_mut()
        .for_each(|set| set.weight = &set.weight * &ratio);
    Some(Decomposition {
        point,
        load: finish::usage(x.len(), &packing.sets),
        x,
        sets: packing.sets,
        ratio,
    })
}
