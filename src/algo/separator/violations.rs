//! The separators on which a point of the LP sums to less than 1.

use super::{Trimmer, sweep::Sweep};
use crate::algo::budget::Budget;
use crate::graph::{Graph, Node, Number};

/// LP values are rounded up to multiples of one over this, so that flows on them are exact.
const GRID: f64 = (1u64 << 40) as f64;

/// The separation oracle of Min-Cost-CDS-LP.
#[derive(Clone)]
pub(crate) struct Violations<'a> {
    sweep: Sweep<'a, f64>,
    trimmer: Trimmer<'a>,
}

impl<'a> Violations<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            sweep: Sweep::new(graph, 0),
            trimmer: Trimmer::new(graph),
        }
    }

    /// Distinct minimal separators on which x sums to less than `limit`, lightest first, with that
    /// sum. Empty only if there is none; none if stopped first.
    pub fn find(
        &mut self,
        x: &[f64],
        limit: f64,
        budget: &mut Budget,
    ) -> Option<Vec<(f64, Vec<Node>)>> {
        let capacity: Vec<f64> = x
            .iter()
            .map(|x| (x.clamp(0.0, 1.0) * GRID).ceil())
            .collect();
        let mut rows: Vec<(f64, Vec<Node>)> = Vec::new();
        let trimmer = &mut self.trimmer;
        let finished = self
            .sweep
            .run(&capacity, (limit * GRID).floor(), budget, |cut, _| {
                let nodes = trimmer.minimal(&cut.nodes, cut.source, cut.target);
                rows.push((nodes.iter().map(|&v| x[v]).sum(), nodes));
            });
        budget.spend(rows.len() * 6 * self.sweep.graph.edge_count());
        rows.sort_by(|a, b| {
            a.0.total_cmp(&b.0)
                .then_with(|| (a.1.len(), &a.1).cmp(&(b.1.len(), &b.1)))
        });
        rows.dedup();
        (finished || !rows.is_empty()).then_some(rows)
    }

    /// Whether x is shown, in exact arithmetic, to sum to at least 1 on every separator.
    pub fn none_exactly(graph: &Graph, x: &[Number], budget: &mut Budget) -> bool {
        let mut violated = false;
        let finished = Sweep::new(graph, 0).run(x, Number::ONE, budget, |_, limit| {
            violated = true;
            *limit = Number::ZERO;
        });
        finished && !violated
    }
}
