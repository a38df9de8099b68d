//! The dual solution that the moats leave.

use std::collections::BTreeSet;

use super::Field;
use super::audit::{Audit, at_most};
use super::verdict::{Checked, ensure, unchecked};
use crate::graph::{Node, Value};

/// The most steps up the moats before giving up.
const MOST_CLIMBS: usize = 20_000_000;

/// The sum of the moats' duals, if they are feasible for NW-Steiner-Tree-LP with `start` for terminals.
pub(super) fn paid(audit: &Audit, steps: &Field, start: &[Node]) -> Checked<Value> {
    let graph = &audit.network.graph;
    let listed = if steps.has("moats") {
        steps.get("moats").items()?
    } else {
        return Ok(Value::ZERO);
    };
    let is_start = graph.mask(start);
    let mut first = vec![None; graph.node_count()];
    let (mut parents, mut duals, mut held) = (Vec::new(), Vec::new(), vec![0; listed.len()]);
    for (m, moat) in listed.iter().enumerate() {
        for v in moat.get("nodes").nodes()? {
            ensure!(
                first[v].replace(m).is_none(),
                "{} is listed in two moats",
                audit.name(v)
            );
            held[m] += usize::from(is_start[v]);
        }
        let (parent, dual) = (moat.get("parent"), moat.number("dual")?);
        let parent = if parent.is_null() {
            None
        } else {
            Some(parent.count()?)
        };
        ensure!(
            parent.is_none_or(|parent| m < parent && parent < listed.len()),
            "{} has no such parent",
            moat.path
        );
        ensure!(
            dual.is_zero() || (1..start.len()).contains(&held[m]),
            "{} does not part the dominating set",
            moat.path
        );
        parent
            .into_iter()
            .for_each(|parent| held[parent] += held[m]);
        parents.push(parent);
        duals.push(dual);
    }
    let mut climbs = 0;
    for v in graph.nodes() {
        // The moats that hold a neighbour but not v: climb from each until it meets v's own line.
        let mut lines: BTreeSet<usize> = graph.closed(v).filter_map(|u| first[u]).collect();
        let (mut own, mut load) = (first[v], Value::ZERO);
        while let Some(m) = lines.pop_first() {
            if own == Some(m) {
                if lines.is_empty() {
                    break;
                }
                own = parents[m];
            } else {
                load = &load + &duals[m];
            }
            lines.extend(parents[m]);
            climbs += 1;
        }
        if climbs > MOST_CLIMBS {
            return unchecked("there are too many moats for the checker");
        }
        let cost = if is_start[v] {
            &Value::ZERO
        } else {
            &audit.costs[v]
        };
        ensure!(
            at_most(&load, cost),
            "the moats pay {load} for {}, above its cost {cost}",
            audit.name(v)
        );
    }
    Ok(duals.iter().sum())
}
