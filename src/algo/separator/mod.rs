//! Node separators: the least one, the lightest between two nodes, and those lighter than a limit.

mod answer;
mod flow;
mod least;
mod light;
mod minimal;
mod sweep;
mod violations;

pub(crate) use answer::*;
pub(crate) use least::least;
pub(crate) use light::{Between, between, light};
pub(crate) use minimal::Trimmer;
pub(crate) use violations::Violations;

use crate::algo::whole::Whole;
use crate::graph::{Graph, Node, Number};

/// Whole numbers in the ratio of `capacities`, if floats can add them all without rounding.
/// Flows on these are exact at the speed of floats.
fn as_floats(capacities: &[Number]) -> Option<Vec<f64>> {
    let whole = Whole::new(capacities);
    let total: u128 = whole.counts.iter().sum();
    (total < 1 << 52).then(|| whole.counts.iter().map(|&count| count as f64).collect())
}

impl Separator {
    fn new(graph: &Graph, capacities: &[Number], mut nodes: Vec<Node>) -> Self {
        nodes.sort_unstable();
        let beside = nodes
            .iter()
            .min_by_key(|&&v| graph.degree(v))
            .map_or(&[][..], |&v| graph.neighbours(v));
        let around = beside
            .iter()
            .copied()
            .find(|&v| graph.is_terminal(v) && graph.neighbours(v) == nodes);
        Self {
            capacity: Number::total(capacities, &nodes),
            nodes,
            around,
        }
    }
}
