//! Running the stages.

use super::answers::{NodeSet, node_set};
use super::{options::Options, solution::Solution};
use crate::analysis::{self, AnalysisError, Control};
use crate::graph::Network;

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
