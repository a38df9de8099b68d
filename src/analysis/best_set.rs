//! The best set that bounded effort finds.

use super::{BestSet, Control, Settings};
use crate::algo::budget::{Budget, SECOND};
use crate::algo::scalar::{floats, total};
use crate::algo::{exact, problem::Problem, search};
use crate::graph::{Network, Node, Number, Value, random};

/// Up to this many nodes, a short exact search follows the local one.
const LARGEST_TRIED_EXACTLY: usize = 400;
/// A rounding that costs this many times the grown set is not worth pruning.
const HOPELESS: f64 = 1.05;

/// The first answer, by greedy growth. None if there is no solution, or it is too late to start.
pub(super) fn first(network: &Network, problem: Problem, control: &Control) -> Option<BestSet> {
    let budget = &mut Budget::unlimited(control);
    let nodes = search::quick_set(&network.graph, &floats(&network.costs), problem, budget)?;
    Some(BestSet::unbounded(&network.costs, nodes))
}

/// The better of a rounding and a grown set, improved by local search until it meets `bound`.
pub(super) fn polished(
    network: &Network,
    settings: &Settings,
    problem: Problem,
    [rounded, grown]: [Option<&[Node]>; 2],
    bound: &Value,
    control: &Control,
) -> BestSet {
    let Network { graph, costs, .. } = network;
    let (rough, n) = (floats(costs), graph.node_count() as f64);
    let cost = |nodes: &[Node]| total(&rough, nodes);
    // An exact search has heuristics of its own, and on small graphs it ends sooner than these.
    let work = settings.effort
        * if settings.exact {
            10.0 * n.powi(3)
        } else {
            1e4 * n * n
        }
        .min(2.0 * SECOND);
    let promising =
        rounded.filter(|nodes| grown.is_none_or(|grown| cost(nodes) < HOPELESS * cost(grown)));

    let prune = |nodes: &[Node]| match work == 0.0 || control.stopped() {
        true => nodes.to_vec(),
        false => search::Mover::new(graph, problem, random(0)).prune(
            nodes,
            &rough,
            &mut Budget::unlimited(control),
        ),
    };
    let starts: [_; 2] = rayon::join(|| promising.map(prune), || grown.map(prune)).into();
    let start = starts
        .into_iter()
        .flatten()
        .min_by(|a, b| cost(a).total_cmp(&cost(b)));
    let start = start.unwrap_or_else(|| graph.nodes().collect());
    let enough = exact::round_up(costs, bound).to_f64() * (1.0 + 1e-13);
    let nodes = search::improve(
        graph,
        &rough,
        problem,
        start,
        enough,
        settings.seed,
        &mut Budget::new(control, work),
    );
    let mut best = BestSet::bounded(costs, nodes, bound);
    // Floats may rank two sets wrongly when costs span many orders of magnitude.
    if let Some(nodes) = rounded.filter(|nodes| Number::total(costs, nodes) < best.cost) {
        best = BestSet::bounded(costs, nodes.to_vec(), bound);
    }
    if graph.node_count() <= LARGEST_TRIED_EXACTLY && !settings.exact && work > 0.0 {
        best = best.refined(
            graph,
            costs,
            problem,
            &mut Budget::new(control, 0.1 * SECOND * settings.effort),
        );
    }
    best
}
