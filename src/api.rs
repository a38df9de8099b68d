//! The library's front door: a small, stable view of an analysis.

use std::{io, path::Path, time::Duration};

use crate::analysis::{self, Analysis, AnalysisError, BestSet, Control, Settings, Stage};
use crate::formats::{self, ReadOptions, Source};
use crate::graph::{Network, Number};
use crate::report;

/// Why a graph file could not be read. It displays the file, the line and the cause.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct LoadError(formats::ReadError);

impl Network {
    /// Reads a graph file of any format that the program reads, told from its content.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        let source = Source::open(path).map_err(LoadError)?;
        Ok(formats::read(&source, &ReadOptions::default())
            .map_err(LoadError)?
            .network)
    }
}

/// What [`solve`] computes, and how hard it tries. The default is every stage, with bounded effort.
#[derive(Clone, Debug, Default)]
pub struct Options {
    settings: Settings,
    time_limit: Option<Duration>,
}

impl Options {
    /// Runs only these stages.
    #[must_use]
    pub fn only(mut self, stages: &[Stage]) -> Self {
        self.settings.stages = stages.to_vec();
        self
    }

    /// Searches until the CDS and the packing are proven optimal, which may take very long.
    #[must_use]
    pub fn exact(mut self, exact: bool) -> Self {
        self.settings.exact = exact;
        self
    }

    /// The seed of all random choices. The same seed gives the same solution, unless time runs out.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Stops after this long, with the best answers so far and their bounds.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }
}

/// Runs the stages on a network.
///
/// # Errors
/// If the network is disconnected and any stage but [`Stage::DominatingSet`] is asked for.
pub fn solve<'a>(network: &'a Network, options: &Options) -> Result<Solution<'a>, AnalysisError> {
    let control = options.time_limit.map_or_else(Control::default, |limit| {
        Control::default().with_time_limit(limit)
    });
    Ok(Solution {
        network,
        analysis: analysis::run(network, &options.settings, &control, &mut |_| {})?,
    })
}

/// A connected dominating set at once, by greedy growth: the first answer of [`Stage::Cds`].
///
/// It takes about as long as one search for shortest paths. It comes with no bound, and [`solve`]
/// usually finds a set that is a few percent cheaper.
///
/// ```
/// let mut builder = cdstui::NetworkBuilder::new();
/// builder.edge("a", "b").edge("b", "c").edge("c", "d");
/// assert_eq!(cdstui::first_cds(&builder.build()?)?.nodes, [1, 2]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the network is disconnected.
pub fn first_cds(network: &Network) -> Result<NodeSet, AnalysisError> {
    analysis::first_cds(network).map(|best| node_set(&best))
}

/// The results of [`solve`]. Each is none if its stage was not asked for.
///
/// Nodes are given by number: see [`Network::name`].
#[derive(Clone, Debug)]
pub struct Solution<'a> {
    network: &'a Network,
    analysis: Analysis,
}

/// A set of nodes that solves a minimisation problem.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NodeSet {
    /// In increasing order.
    pub nodes: Vec<usize>,
    /// The total cost of the nodes; for a separator, their total capacity.
    pub total: Number,
    /// No such set has a smaller total than this.
    pub lower_bound: f64,
    /// Whether it is proven that no such set has a smaller total.
    pub optimal: bool,
}

/// The solution of the linear relaxation of the least-cost connected dominating set.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Relaxation {
    /// The optimum if `optimal`, else a lower bound on it.
    pub value: f64,
    /// One entry a node. Feasible if `optimal`.
    pub x: Vec<f64>,
    /// Whether it was solved to the end.
    pub optimal: bool,
}

/// Connected dominating sets with weights that use no node beyond its capacity.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Packing {
    /// Heaviest first.
    pub sets: Vec<WeightedSet>,
    /// The total weight.
    pub size: f64,
    /// No packing is larger.
    pub upper_bound: f64,
    /// Whether the size is proven to meet the upper bound.
    pub optimal: bool,
}

/// One set of a [`Packing`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct WeightedSet {
    /// In increasing order.
    pub nodes: Vec<usize>,
    /// For how long the set serves as the backbone.
    pub weight: f64,
}

fn node_set(best: &BestSet) -> NodeSet {
    NodeSet {
        nodes: best.nodes.clone(),
        total: best.cost.clone(),
        lower_bound: best.lower_bound.to_f64(),
        optimal: best.optimal,
    }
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
