//! The claims about k, the least capacity of a separator, and about the point cap/k.

use super::audit::Audit;
use super::bounds::{Optimum, Problem, Side};
use super::stated::{Stated, Vector, show};
use super::verdict::{Checked, ensure, fail};
use super::weights::Weights;
use super::{flow, rows};
use crate::graph::{Graph, Node, Number};
use crate::report::json::schema::{Separator, Status};

pub(super) const FLOWS_TOO_LONG: &str = "the checker's own flows would take too long";

pub(super) fn check(audit: &mut Audit, section: Option<&Separator>) {
    let Some(section) = section else {
        _ = audit.claim(
            "separator",
            "there is no separator",
            |audit| match enclosed_terminals(audit.graph).next() {
                Some(t) => fail!("the neighbours of {} are one", audit.name(t)),
                None => Ok(()),
            },
        );
        return;
    };
    let claim = "its nodes separate, and have the capacity stated";
    let capacity = audit.claim("separator", claim, |audit| {
        let nodes = audit.nodes(&section.nodes)?;
        ensure!(
            rows::separates(audit, &nodes)?,
            "without them the terminals are still connected"
        );
        let stated = Stated::new(section.capacity, &section.capacity_exact)?;
        let total = Number::total(&audit.network.capacities, &nodes);
        ensure!(
            stated.is(&total),
            "their capacities add up to {}, not {stated}",
            show(&total)
        );
        audit
            .bounds
            .learn(Optimum::Separator, Side::AtMost, total.clone());
        Ok(total)
    });
    if section.status != Some(Status::Bounded) {
        _ = audit.claim("separator", "no separator is lighter", |audit| {
            let (capacity, proven) = (capacity?, k(audit));
            if let Some(least) = audit.bounds.upper(Optimum::Separator) {
                ensure!(
                    least == capacity,
                    "there is one of capacity {}",
                    show(&least)
                );
            }
            let field = "separator.capacity".to_owned();
            audit
                .bounds
                .state(field, Optimum::Separator, Side::AtLeast, capacity);
            proven
        });
    }
}

/// The terminals whose neighbours part them from another terminal.
fn enclosed_terminals(graph: &Graph) -> impl Iterator<Item = Node> {
    let near = |t: Node| graph.closed(t).filter(|&v| graph.is_terminal(v)).count();
    graph
        .terminals()
        .filter(move |&t| near(t) < graph.terminal_count())
}

/// The true k by the checker's own flows, whatever the report says. None if there is no separator.
pub(super) fn k(audit: &mut Audit) -> Checked<Option<Number>> {
    let k = audit.k.take().unwrap_or_else(|| compute_k(audit));
    audit.k.insert(k).clone()
}

fn compute_k(audit: &mut Audit) -> Checked<Option<Number>> {
    let graph = audit.graph;
    let capacities = Weights::new(graph, &audit.network.capacities)?;
    let around = |t: Node| capacities.total(graph.neighbours(t).iter().copied());
    let stated = audit
        .bounds
        .upper(Optimum::Separator)
        .map(|known| capacities.ceil(&known));
    let Some(mut least) = enclosed_terminals(graph).map(around).chain(stated).min() else {
        return Ok(None);
    };
    let work = audit.work(FLOWS_TOO_LONG);
    let finished = flow::lower_to_lightest_separator(graph, &capacities, &mut least, work);
    let least = capacities.number(&least);
    audit
        .bounds
        .learn(Optimum::Separator, Side::AtMost, least.clone());
    finished.map(|()| Some(least))
}

/// Checks that `x` is the capacities over k, and returns its cost. The paper's Corollary 2.2 makes
/// that point feasible. Where the closed neighbourhood of a terminal is lighter than k, or there is
/// no separator, the lightest such neighbourhood stands in for k.
pub(super) fn cost_of_cap_over_k(audit: &mut Audit, x: &Vector) -> Checked<Number> {
    let (graph, network) = (audit.graph, audit.network);
    let capacities = Weights::new(graph, &network.capacities)?;
    let closed = graph
        .terminals()
        .map(|t| capacities.total(graph.closed(t)))
        .min();
    let closed = closed.map(|count| capacities.number(&count));
    let k = k(audit)?
        .into_iter()
        .chain(closed)
        .min()
        .unwrap_or_default();
    ensure!(!k.is_zero(), "k is 0, so there is no such point");
    for v in graph.nodes() {
        ensure!(
            x.at(v).is(&(&network.capacities[v] / &k)),
            "x at {} is not its capacity over {}",
            audit.name(v),
            show(&k)
        );
    }
    let cost = capacities.dot(&network.costs) / k;
    audit
        .bounds
        .learn(Optimum::Lp(Problem::Connected), Side::AtMost, cost.clone());
    Ok(cost)
}
