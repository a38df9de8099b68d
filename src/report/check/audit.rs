//! The running record of a check, and the comparisons and walks that all its parts use.

use super::verdict::{Checked, ensure, unchecked};
use super::{Field, Finding, Verdict};
use crate::graph::{Network, Node, Value};

/// The relative error allowed where a float takes part.
pub(super) const TOLERANCE: f64 = 2e-7;

pub(super) fn at_most(a: &Value, b: &Value) -> bool {
    match (a.exact(), b.exact()) {
        (Some(a), Some(b)) => a <= b,
        _ => a.to_f64() <= b.to_f64() + TOLERANCE * b.to_f64().abs(),
    }
}

pub(super) fn same(a: &Value, b: &Value) -> bool {
    at_most(a, b) && at_most(b, a)
}

pub(super) fn sum(values: &[Value], nodes: &[Node]) -> Value {
    nodes.iter().map(|&v| &values[v]).sum()
}

pub(super) fn dot(a: &[Value], b: &[Value]) -> Value {
    a.iter()
        .zip(b)
        .filter(|(a, b)| !a.is_zero() && !b.is_zero())
        .map(|(a, b)| a * b)
        .sum()
}

pub(super) struct Audit<'a> {
    pub network: &'a Network,
    pub capacities: Vec<Value>,
    pub costs: Vec<Value>,
    pub findings: Vec<Finding>,
    /// What earlier sections said: planarity, k, and the values of the two LPs.
    pub planar: bool,
    pub k: Option<Value>,
    pub lp_values: [Option<Value>; 2],
    /// The best lower bounds verified so far, on a dominating set and on a connected one.
    pub bounds: [Value; 2],
    /// Every lower bound stated, verified or not, and the least cost of a verified set; likewise.
    pub stated: [Vec<(String, Value)>; 2],
    pub cheapest: [Option<Value>; 2],
}

impl<'a> Audit<'a> {
    pub fn new(network: &'a Network) -> Self {
        Self {
            network,
            capacities: network.capacities.iter().map(Value::from).collect(),
            costs: network.costs.iter().map(Value::from).collect(),
            findings: Vec::new(),
            planar: false,
            k: None,
            lp_values: [None, None],
            bounds: [Value::ZERO, Value::ZERO],
            stated: Default::default(),
            cheapest: [None, None],
        }
    }

    /// Checks one claim about `section`, and records how it stands.
    pub fn claim<T>(
        &mut self,
        section: &Field,
        claim: &'static str,
        check: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Option<T> {
        let (result, verdict) = match check(self) {
            Ok(result) => (Some(result), Verdict::Holds),
            Err(verdict) => (None, verdict),
        };
        self.findings.push(Finding {
            section: section.path.clone(),
            claim,
            verdict,
        });
        result
    }

    /// Says so if the section tells how its run went, which only running it again could confirm.
    pub fn counts(&mut self, section: &Field, key: &str) {
        if section.has(key) {
            self.claim(section, "the counts of work done", |_| {
                unchecked::<()>("they describe the run, not the answer")
            });
        }
    }

    /// Takes note of a verified lower bound. One on dominating sets holds for connected ones too.
    pub fn learn(&mut self, connected: bool, bound: &Value) {
        for known in self.bounds[usize::from(connected)..]
            .iter_mut()
            .filter(|known| bound > known)
        {
            *known = bound.clone();
        }
    }

    /// Takes note of a verified set. A connected one is a dominating set too.
    pub fn saw(&mut self, connected: bool, cost: &Value) {
        for known in self.cheapest[..=usize::from(connected)]
            .iter_mut()
            .filter(|known| known.as_ref().is_none_or(|known| cost < known))
        {
            *known = Some(cost.clone());
        }
    }

    /// A bound that could not be rechecked may still be refuted by a set elsewhere in the report.
    pub fn no_bound_is_refuted(&mut self) -> Checked {
        for (stated, cheapest) in self.stated.iter().zip(&self.cheapest) {
            for ((path, bound), cost) in stated
                .iter()
                .flat_map(|stated| cheapest.iter().map(move |cost| (stated, cost)))
            {
                ensure!(
                    at_most(bound, cost),
                    "{path} states a bound of {bound}, but a set costs {cost}"
                );
            }
        }
        Ok(())
    }

    pub fn name(&self, v: Node) -> String {
        format!("{:?}", self.network.name(v))
    }

    /// For each node that `open` marks, the number of its component among them.
    pub fn label(&self, open: &[bool]) -> Vec<Option<usize>> {
        let mut labels = vec![None; open.len()];
        for root in 0..open.len() {
            let mut stack = vec![root];
            while let Some(v) = stack.pop() {
                if open[v] && labels[v].is_none() {
                    labels[v] = Some(root);
                    stack.extend(self.network.graph.neighbours(v));
                }
            }
        }
        labels
    }

    /// Whether removing `nodes` leaves terminals in two components.
    pub fn separates(&self, nodes: &[Node]) -> bool {
        let graph = &self.network.graph;
        // A terminal's whole neighbourhood needs no walk, and most rows of a large LP are one.
        let beside = nodes.first().map_or(&[][..], |&v| graph.neighbours(v));
        let enclosed = |&v: &Node| graph.is_terminal(v) && graph.neighbours(v) == nodes;
        if nodes.len() + 1 < graph.terminal_count() && beside.iter().any(enclosed) {
            return true;
        }
        let open: Vec<bool> = graph
            .mask(nodes)
            .into_iter()
            .map(|removed| !removed)
            .collect();
        let labels = self.label(&open);
        let mut sides = graph.terminals().filter_map(|t| labels[t]);
        sides
            .next()
            .is_some_and(|first| sides.any(|side| side != first))
    }

    /// Every solution holds one of `nodes`: they are a terminal with its neighbours or, if it must be
    /// connected, a separator.
    pub fn is_row(&self, nodes: &[Node], connected: bool) -> bool {
        let graph = &self.network.graph;
        let surrounded = |&t: &Node| {
            graph.is_terminal(t)
                && graph
                    .neighbours(t)
                    .iter()
                    .all(|u| nodes.binary_search(u).is_ok())
        };
        nodes.iter().any(surrounded) || connected && self.separates(nodes)
    }

    pub fn solution(&self, nodes: &[Node], connected: bool) -> Checked {
        let graph = &self.network.graph;
        let held = graph.mask(nodes);
        for t in graph.terminals() {
            ensure!(
                graph.closed(t).any(|v| held[v]),
                "node {} is not dominated",
                self.name(t)
            );
        }
        if connected {
            let labels = self.label(&held);
            for &v in nodes {
                ensure!(
                    labels[v] == labels[nodes[0]],
                    "{} and {} are not connected within the set",
                    self.name(nodes[0]),
                    self.name(v)
                );
            }
        }
        Ok(())
    }
}
