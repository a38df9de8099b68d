//! Fractional packings of connected dominating sets (Theorem 2.1 and Corollary 2.2).
//!
//! Column generation stands in for the ellipsoid method. On all but small graphs it stalls, so a
//! negotiation between sets of equal weight comes first, while the second core tightens the
//! bound: on the region where they fought hardest, and by tolls on the whole graph.

mod answer;
mod columns;
mod decompose;
mod finish;
mod job;
mod ledger;
mod master;
mod negotiate;
mod pricing;
mod proof;
mod region;
mod rounding;
mod schedule;
mod thin;
mod tolls;

pub(crate) use answer::*;
pub(crate) use decompose::decompose;
pub(crate) use job::Job;
pub(crate) use rounding::replay;
pub(crate) use schedule::pack;
