//! Min-Cost-CDS-LP and Min-Cost-DS-LP, by the cutting-plane method.

mod answer;
mod cutting;
mod pool;
mod scaled;
mod solve;

pub(crate) use answer::*;
pub(crate) use scaled::Scaled;
pub(crate) use solve::solve;
