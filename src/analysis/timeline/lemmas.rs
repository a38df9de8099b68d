//! The statements of Section 3, evaluated on a run.

use super::{DominateMoment, DominateRun, subscripted};
use crate::graph::{Node, Side, Value};

/// Proposition 3.1 is rechecked on at most this many nodes a step, so that stepping stays quick.
const RECHECKED: usize = 200;

/// A statement with this run's numbers in it.
pub(crate) struct Claim {
    pub name: &'static str,
    pub text: String,
    pub holds: bool,
}

/// Compares fractions exactly. If either side is a float, a relative error of 10⁻⁶ is allowed.
fn at_most(left: &Value, right: &Value) -> bool {
    match left.exact().zip(right.exact()) {
        Some((left, right)) => left <= right,
        None => left.to_f64() <= right.to_f64() * (1.0 + 1e-6),
    }
}

impl DominateRun<'_> {
    /// The lemmas at a moment of the primal-dual, on a graph whose subgraphs have at most
    /// `sparsity` edges a node. Outside the iterations they are shown for the first one.
    /// They say nothing of a run that was stopped.
    pub fn claims(&self, moment: DominateMoment, sparsity: usize) -> Vec<Claim> {
        let (words, run) = (self.words, self.run);
        let Some(worst) = run
            .worst_iteration()
            .filter(|_| run.cut_short_at().is_none())
        else {
            return Vec::new();
        };
        let (i, tight) = match moment {
            DominateMoment::Iteration(i) => (i, &run.iterations[i - 1].joined),
            _ => (1, &run.nodes),
        };
        let now = &run.iterations[i - 1];
        // The always-on nodes are given, so the lemmas speak of the other nodes of Y.
        let given = words.graph().always_on();
        let chosen = &run.cost - &given.iter().map(|&v| self.costs.of(v)).sum();
        let (gamma, largest) = (now.gamma().into(), run.iterations[worst - 1].gamma().into());
        let edges = now.active_in_w + sparsity * (now.active + 3 * now.w_size);
        let ([a, w, g], most) = (
            ["A", "W", "γ"].map(|set| subscripted(set, i)),
            &largest * &run.dual_value,
        );
        let [own, largest] = [&gamma, &largest].map(|it| words.value(it));
        let [cost, allowed] = [&chosen, &most].map(|it| words.brief(it, Side::Up, 4));
        let (active, w_size, contacts) = (now.active, now.w_size, now.crossings);
        let claim = |name, text, holds| Claim { name, text, holds };
        vec![
            self.paid_for(&tight[..tight.len().min(RECHECKED)]),
            claim(
                "3.2",
                format!("Y costs at most Σy times the largest γ, {largest}: {cost} ≤ {allowed}."),
                at_most(&chosen, &most),
            ),
            claim(
                "3.3",
                format!(
                    "Few nodes of {w} dominate an active node: on average {g} = {own} ≤ {}.",
                    sparsity + 1
                ),
                at_most(&gamma, &Value::ratio(sparsity + 1, 1)),
            ),
            claim(
                "3.4",
                format!(
                    "A sparse graph has few contacts between {a} and {w}: {contacts} ≤ |{a}∩{w}| + {sparsity}(|{a}| + 3|{w}|) = {edges}."
                ),
                contacts <= edges,
            ),
            claim(
                "3.5",
                format!(
                    "Each node of {w} has its own witness: |{w}| = {w_size} ≤ |{a}| = {active}."
                ),
                w_size <= active,
            ),
        ]
    }

    /// Proposition 3.1: each of these nodes is tight. The load of a tight node never changes again,
    /// so the final y can be used at any moment of the run.
    fn paid_for(&self, nodes: &[Node]) -> Claim {
        let is_tight = |&v: &Node| {
            let (load, cost) = (self.load(v, DominateMoment::Result), self.costs.of(v));
            self.words.graph().is_always_on(v) || at_most(&load, &cost) && at_most(&cost, &load)
        };
        let place = match nodes {
            [] | [_] | [_, _] => self.words.names(nodes),
            _ => crate::formats::counted(nodes.len(), "chosen node"),
        };
        Claim {
            name: "3.1",
            text: format!("Chosen nodes are paid for: load = cost at {place}."),
            holds: nodes.iter().all(is_tight),
        }
    }
}
