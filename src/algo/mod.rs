//! The mathematics. Each algorithm returns its answer, its certificate and its trace.

pub(crate) mod bound;
pub(crate) mod budget;
pub(crate) mod cases;
pub(crate) mod connect;
pub(crate) mod control;
mod cover;
mod directed_cut;
pub(crate) mod dominate;
pub(crate) mod exact;
mod frontier;
pub(crate) mod gap;
pub(crate) mod guarantee;
pub(crate) mod lp;
mod marks;
pub(crate) mod method;
pub(crate) mod packing;
pub(crate) mod problem;
pub(crate) mod progress;
mod queue;
pub(crate) mod relaxation;
pub(crate) mod rooted;
pub(crate) mod scalar;
pub(crate) mod search;
pub(crate) mod separator;
pub(crate) mod sizes;
pub(crate) mod stop;
mod whole;
