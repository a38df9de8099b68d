//! The ascent over many graphs at once, on all cores.

use rayon::prelude::*;

use super::{Control, Find, Objective, worst_costs};
use crate::algo::{budget::Budget, gap};
use crate::graph::{Graph, Network, random};

/// How many changed graphs one step of a walk tries.
const NEIGHBOURS: usize = 8;
/// A walk may move to a graph whose gap is this share of the present one, to leave a peak.
const TOLERATED: f64 = 0.97;

/// A graph with the worst costs found for it.
#[derive(Clone, Debug)]
pub(crate) struct Candidate {
    pub network: Network,
    pub find: Find,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Hunt {
    pub objective: Objective,
    pub starts: usize,
    pub seed: u64,
}

/// Folds `value` into a hash that is the same on every platform and in every release (FNV-1a by words).
pub(crate) fn mix(hash: u64, value: usize) -> u64 {
    (hash ^ value as u64).wrapping_mul(0x0100_0000_01b3)
}

/// Folds a graph into a running hash.
pub(crate) fn fingerprint(hash: u64, graph: &Graph) -> u64 {
    graph
        .edges()
        .fold(mix(hash, graph.node_count()), |hash, (u, v)| {
            mix(mix(hash, u), v)
        })
}

impl Hunt {
    /// The seed depends on the graph alone, so a find is the same however a stream is split.
    fn ascend(&self, mut network: Network, control: &Control) -> Option<Candidate> {
        let seed = fingerprint(self.seed, &network.graph);
        let find = worst_costs(&network, self.objective, self.starts, seed, control)?;
        network.costs.clone_from(&find.costs);
        Some(Candidate { network, find })
    }

    /// The gap of the network's costs as they are.
    pub fn measure(&self, network: Network, control: &Control) -> Option<Candidate> {
        let budget = &mut Budget::unlimited(&control.quiet());
        let costs = network.costs.clone();
        let find = gap::measure(&network.graph, costs, self.objective, budget)?;
        Some(Candidate { network, find })
    }

    /// The candidates of the networks, but for those that are disconnected and may not be, or were stopped.
    pub fn batch(&self, networks: Vec<Network>, control: &Control) -> Vec<Candidate> {
        let quiet = control.quiet();
        let control = if networks.len() > 1 { &quiet } else { control };
        let each = networks.into_par_iter().with_max_len(1);
        each.filter_map(|network| self.ascend(network, control))
            .collect()
    }

    /// Step number `step` of a walk: the candidates among changed copies of `at`, and where to go on from.
    pub fn step(
        &self,
        at: Candidate,
        step: usize,
        planar: bool,
        control: &Control,
    ) -> (Vec<Candidate>, Candidate) {
        let mut rng = random(mix(fingerprint(self.seed, &at.network.graph), step));
        let changed = |graph: Graph| {
            let mut network = at.network.clone();
            network.graph = graph;
            network.positions.fill(None);
            network
        };
        let neighbours = (0..NEIGHBOURS)
            .filter_map(|_| gap::mutate(&at.network.graph, planar, &mut rng))
            .map(changed)
            .collect();
        let candidates = self.batch(neighbours, control);
        let gap = |candidate: &Candidate| candidate.find.gap.to_f64();
        let next = candidates
            .iter()
            .max_by(|a, b| gap(a).total_cmp(&gap(b)))
            .filter(|best| gap(best) >= TOLERATED * gap(&at));
        let next = next.cloned().unwrap_or(at);
        (candidates, next)
    }
}
