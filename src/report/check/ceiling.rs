//! The claim that no packing exceeds a bound, by each kind of certificate.

use std::collections::HashMap;

use super::audit::{Audit, at_most, dot, same, sum};
use super::verdict::{Checked, ensure, unchecked};
use super::{Field, search};
use crate::graph::{Node, Value};

/// `sets` and `size` are those of the packing itself.
pub(super) fn upper_bound(
    audit: &Audit,
    section: &Field,
    sets: &[Vec<Node>],
    size: &Value,
) -> Checked {
    let (bound, certificate) = (section.number("upper_bound")?, section.get("bound"));
    ensure!(
        at_most(size, &bound),
        "the packing itself has size {size}, above the bound {bound}"
    );
    ensure!(
        !section.is_optimal(false)? || same(size, &bound),
        "it is called optimal, but has size {size} against a bound of {bound}"
    );
    if certificate.is_null() {
        return if audit.k.as_ref().is_some_and(|k| at_most(k, &bound)) {
            Ok(())
        } else {
            unchecked("the report gives no certificate")
        };
    }
    if certificate.get("kind").text()? == "bottleneck" {
        let nodes = certificate.get("nodes").nodes()?;
        ensure!(
            audit.is_row(&nodes, true),
            "a set can do without the bottleneck's nodes"
        );
        let capacity = sum(&audit.capacities, &nodes);
        ensure!(
            same(&capacity, &bound),
            "the bottleneck's capacity is {capacity}, not {bound}"
        );
        return Ok(());
    }
    let (graph, prices) = (&audit.network.graph, certificate.by_node("prices")?);
    let worth = dot(&prices, &audit.capacities);
    ensure!(
        same(&worth, &bound),
        "at its prices the capacities are worth {worth}, not {bound}"
    );
    for set in sets {
        ensure!(
            at_most(&Value::ONE, &sum(&prices, set)),
            "at its prices a packed set costs only {}",
            sum(&prices, set)
        );
    }
    if certificate.has("tolls") {
        return tolls(audit, &certificate, &prices);
    }
    // A set is the inner nodes of a spanning tree, so its degrees less one add up to at least n − 2.
    let n = graph.node_count();
    if n > 2
        && !graph.is_steiner()
        && graph.nodes().all(|v| {
            at_most(
                &Value::ratio(graph.degree(v).saturating_sub(1), n - 2),
                &prices[v],
            )
        })
    {
        return Ok(());
    }
    let allowed: Vec<bool> = audit
        .capacities
        .iter()
        .map(|capacity| !capacity.is_zero())
        .collect();
    search::no_set_below(audit, &prices, &allowed, true, &Value::ONE)
}

/// A set, rooted at one of `roots`, enters each region by an arc or at its root. So if no arc pays more
/// than its head's price, the set costs at least all tolls, less what the root pays beyond its price.
fn tolls(audit: &Audit, certificate: &Field, prices: &[Value]) -> Checked {
    let graph = &audit.network.graph;
    let roots = certificate.get("roots").nodes()?;
    ensure!(audit.is_row(&roots, true), "a set can do without the roots");
    let usable = |v: Node| !audit.capacities[v].is_zero();
    let mut by_arc: HashMap<(Node, Node), f64> = HashMap::new();
    let (mut at_node, mut total) = (vec![0.0; prices.len()], 0.0);
    for region in certificate.get("tolls").items()? {
        let (nodes, toll) = (
            region.get("nodes").nodes()?,
            region.number("toll")?.to_f64(),
        );
        ensure!(
            audit.is_row(&nodes, true),
            "a set can do without {}",
            region.path
        );
        total += toll;
        for &v in nodes.iter().filter(|&&v| usable(v)) {
            at_node[v] += toll;
            for &u in graph
                .neighbours(v)
                .iter()
                .filter(|&&u| usable(u) && nodes.binary_search(&u).is_err())
            {
                let paid = by_arc.entry((u, v)).or_default();
                *paid += toll;
                ensure!(
                    at_most(&Value::Float(*paid), &prices[v]),
                    "an arc into {} pays more than its price",
                    audit.name(v)
                );
            }
        }
    }
    let least = Value::Float(
        total
            - roots
                .iter()
                .map(|&v| at_node[v] - prices[v].to_f64())
                .fold(0.0, f64::max),
    );
    ensure!(
        at_most(&Value::ONE, &least),
        "the tolls prove only that a set costs {least}"
    );
    Ok(())
}
