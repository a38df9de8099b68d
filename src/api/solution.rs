//! A small, stable view of an analysis.

use std::io;

use super::answers::{NodeSet, Packing, Relaxation, WeightedSet, node_set};
use crate::analysis::Analysis;
use crate::graph::{Network, Number};
use crate::report;

/// The results of [`solve`]. Each is none if its stage was not asked for.
///
/// Nodes are given by number: see [`Network::name`].
#[derive(Clone, Debug)]
pub struct Solution<'a> {
    pub(super) network: &'a Network,
    pub(super) analysis: Analysis,
}

impl Solution<'_> {
    /// Whether the network can be drawn without crossings.
    pub fn is_planar(&self) -> bool {
        self.analysis.facts.planar
    }

    /// The separator of least capacity, the paper's k. Also none if the network is complete.
    pub fn separator(&self) -> Option<NodeSet> {
        let least = self.analysis.separator.as_ref()?;
        let found = least.separator()?;
        let lower_bound = if least.proven {
            found.capacity.to_f64()
        } else {
            0.0
        };
        Some(NodeSet {
            nodes: found.nodes.clone(),
            total: found.capacity.clone(),
            lower_bound,
            optimal: least.proven,
        })
    }

    /// The paper's Min-Cost-CDS-LP.
    pub fn lp(&self) -> Option<Relaxation> {
        let lp = self.analysis.lp.as_ref()?;
        Some(Relaxation {
            value: lp.value.to_f64(),
            x: lp.x.iter().map(|x| x.to_f64()).collect(),
            optimal: lp.optimal,
        })
    }

    /// The paper's primal-dual dominating set or, with [`Options::exact`], the cheapest one found.
    pub fn dominating_set(&self) -> Option<NodeSet> {
        self.analysis
            .least_dominating_set
            .as_deref()
            .map(node_set)
            .or_else(|| {
                let run = self.analysis.dominating_set.as_ref()?;
                let total = Number::total(&self.network.costs, &run.nodes);
                Some(NodeSet {
                    nodes: run.nodes.clone(),
                    total,
                    lower_bound: run.lower_bound.to_f64(),
                    optimal: run.optimal,
                })
            })
    }

    /// The cheapest connected dominating set found.
    pub fn cds(&self) -> Option<NodeSet> {
        self.analysis.cds.as_deref().map(node_set)
    }

    /// The largest packing found.
    pub fn packing(&self) -> Option<Packing> {
        let packing = self.analysis.packing.as_ref()?;
        let sets = packing.sets.iter().map(|set| WeightedSet {
            nodes: set.nodes.clone(),
            weight: set.weight.to_f64(),
        });
        Some(Packing {
            sets: sets.collect(),
            size: packing.size.to_f64(),
            upper_bound: packing.upper_bound.to_f64(),
            optimal: packing.optimal,
        })
    }

    /// Writes the JSON report of `cdstui solve --json`, with its certificates and exact fractions.
    pub fn write_json(&self, mut out: impl io::Write) -> io::Result<()> {
        report::json::write(self.network, &self.analysis, &mut out)
    }
}
