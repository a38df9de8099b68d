//! Whether any set costs less than a limit, by trying them all with simple pruning.

use super::audit::{Audit, at_most, sum};
use super::verdict::{Checked, ensure, unchecked};
use crate::graph::{Node, Value};

/// Sets are bit masks.
type Set = u128;
/// The most subsets looked at before giving up: about a second.
const MOST_STEPS: usize = 3_000_000;

fn members(mut set: Set) -> impl Iterator<Item = Node> {
    std::iter::from_fn(move || {
        let v = (set != 0).then(|| set.trailing_zeros() as Node)?;
        set &= set - 1;
        Some(v)
    })
}

/// No set of `allowed` nodes costs less than `limit`.
pub(super) fn no_set_below(
    audit: &Audit,
    costs: &[Value],
    allowed: &[bool],
    connected: bool,
    limit: &Value,
) -> Checked {
    const TOO_LARGE: &str =
        "no certificate in the report proves it, and the checker's own search is too slow here";
    let graph = &audit.network.graph;
    if graph.node_count() > Set::BITS as usize {
        return unchecked(TOO_LARGE);
    }
    let set_of = |nodes: &mut dyn Iterator<Item = Node>| nodes.fold(0, |set: Set, v| set | 1 << v);
    let closed: Vec<Set> = graph
        .nodes()
        .map(|v| set_of(&mut graph.closed(v)))
        .collect();
    let around = |set: Set| members(set).fold(0, |all, v| all | closed[v]);
    let rough: Vec<f64> = costs.iter().map(Value::to_f64).collect();
    let terminals = set_of(&mut graph.terminals());
    let everything = set_of(&mut graph.nodes().filter(|&v| allowed[v]));
    let free = set_of(
        &mut members(everything)
            .filter(|&v| costs[v].is_zero() && !(connected && graph.is_steiner())),
    );

    // Each entry is the nodes taken, those that may still be, and the cost so far.
    let mut stack = vec![(free, everything & !free, 0.0)];
    for _ in 0..MOST_STEPS {
        let Some((taken, mut open, cost)) = stack.pop() else {
            return Ok(());
        };
        // What the set still lacks, as lists of nodes of which it needs one.
        let mut needs: Vec<Set> = members(terminals & !around(taken))
            .map(|t| closed[t] & open)
            .collect();
        let mut rest = if connected { taken } else { 0 };
        while rest != 0 {
            let mut part = rest & rest.wrapping_neg();
            while around(part) & taken != part {
                part = around(part) & taken;
            }
            needs.extend((part != taken).then(|| around(part) & open));
            rest &= !part;
        }
        needs.sort_by_key(|ways| ways.count_ones());
        // Needs that share no node are paid for separately.
        let (mut used, mut least) = (0, cost);
        for &ways in &needs {
            if ways & used == 0 {
                used |= ways;
                least += members(ways)
                    .map(|v| rough[v])
                    .fold(f64::INFINITY, f64::min);
            }
        }
        if least > limit.to_f64() * (1.0 + 1e-12) {
            continue;
        }
        let Some(&ways) = needs.first() else {
            let nodes: Vec<Node> = members(taken).collect();
            let names: Vec<String> = nodes.iter().map(|&v| audit.name(v)).collect();
            ensure!(
                at_most(limit, &sum(costs, &nodes)),
                "the set {} costs only {}",
                names.join(" "),
                sum(costs, &nodes)
            );
            continue;
        };
        for v in members(ways) {
            open &= !(1 << v);
            stack.push((taken | 1 << v, open, cost + rough[v]));
        }
    }
    unchecked(TOO_LARGE)
}
