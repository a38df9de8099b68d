//! Runs a chosen method on a network's own costs, and states the guarantee that the run has earned.

use super::{ConnectMethod, Connection, Control, DominateMethod, Domination, Facts, Relaxation};
use crate::algo::budget::{Budget, SECOND};
use crate::algo::scalar::exact_or_float;
use crate::algo::{connect, dominate};
use crate::graph::{Network, Node, Number};

/// The work after which iterated rounding gives up.
const ITERATED: f64 = 10.0 * SECOND;

/// Any method but the exact one. `lp` is Min-Cost-DS-LP, asked for only if the method needs it.
pub(super) fn dominating_set(
    network: &Network,
    facts: &Facts,
    method: DominateMethod,
    lp: Option<&Relaxation>,
    seed: u64,
    control: &Control,
) -> Domination {
    let (graph, costs) = (&network.graph, &network.costs);
    let whole = || Budget::unlimited(control);
    let mut run = match (method, lp) {
        (DominateMethod::Random, Some(lp)) => {
            dominate::random(graph, costs, lp, &facts.shape, seed, &mut whole())
        }
        (DominateMethod::Iterated, Some(lp)) => {
            dominate::iterated(graph, costs, lp, &mut Budget::new(control, ITERATED))
        }
        _ => exact_or_float(
            graph,
            costs,
            |costs| dominate::combinatorial(method, graph, costs, &mut whole()),
            |costs| dominate::combinatorial(method, graph, costs, &mut whole()),
        ),
    };

    let certified = !method.needs_lp() || lp.is_some_and(|lp| lp.optimal);
    run.guarantee = facts
        .shape
        .dominating(method)
        .filter(|_| certified && run.hurried().is_none());
    run.cost = Number::total(costs, &run.nodes).into();
    run
}

pub(super) fn connection(
    network: &Network,
    facts: &Facts,
    method: ConnectMethod,
    set: &[Node],
    control: &Control,
) -> Connection {
    let (graph, costs) = (&network.graph, &network.costs);
    let whole = || Budget::unlimited(control);
    let mut run = exact_or_float(
        graph,
        costs,
        |costs| connect::connect(method, graph, costs, set, &mut whole()),
        |costs| connect::connect(method, graph, costs, set, &mut whole()),
    );

    run.guarantee = facts
        .shape
        .connecting(method, run.parts())
        .filter(|_| !run.hurried && !control.stopped());
    let cost = Number::total(costs, &run.nodes);
    run.connector_cost = (&cost - &Number::total(costs, set)).into();
    run.cost = cost.into();
    run
}
