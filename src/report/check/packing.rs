//! The claims about a packing, and about a decomposition.

use super::audit::{Audit, at_most, dot, same, sum};
use super::graph::proven_ratio;
use super::verdict::{Checked, ensure, unchecked};
use super::{Field, ceiling, relaxation};
use crate::graph::{Node, Value};

struct Sets {
    sets: Vec<Vec<Node>>,
    total: Value,
    usage: Vec<Value>,
}

/// Reads `sets`, and compares each node's use with the map under `key`.
fn weighted_sets(audit: &Audit, section: &Field, key: &str) -> Checked<Sets> {
    let mut read = Sets {
        sets: Vec::new(),
        total: Value::ZERO,
        usage: vec![Value::ZERO; audit.costs.len()],
    };
    for set in section.get("sets").items()? {
        let (nodes, weight) = (set.get("nodes").nodes()?, set.number("weight")?);
        if let Err(super::Verdict::Fails(reason)) = audit.solution(&nodes, true) {
            return Err(super::Verdict::Fails(format!("in {}, {reason}", set.path)));
        }
        nodes
            .iter()
            .for_each(|&v| read.usage[v] = &read.usage[v] + &weight);
        read.total = &read.total + &weight;
        read.sets.push(nodes);
    }
    for (v, (stated, used)) in section.by_node(key)?.iter().zip(&read.usage).enumerate() {
        ensure!(
            same(stated, used),
            "the sets that hold {} weigh {used}, not {stated}",
            audit.name(v)
        );
    }
    Ok(read)
}

pub(super) fn packing(audit: &mut Audit, section: &Field) {
    let packed = audit.claim(
        section,
        "each set is connected and dominates, and the size and uses add up",
        |audit| {
            let (packed, size) = (
                weighted_sets(audit, section, "usage")?,
                section.number("size")?,
            );
            ensure!(
                same(&packed.total, &size),
                "the weights add up to {}, not {size}",
                packed.total
            );
            Ok(packed)
        },
    );
    let Some(packed) = packed else { return };
    packed
        .sets
        .iter()
        .for_each(|set| audit.saw(true, &sum(&audit.costs, set)));
    audit.claim(section, "no node is used beyond its capacity", |audit| {
        for (v, (used, capacity)) in packed.usage.iter().zip(&audit.capacities).enumerate() {
            ensure!(
                at_most(used, capacity),
                "{} is used {used}, above its capacity {capacity}",
                audit.name(v)
            );
        }
        Ok(())
    });
    audit.claim(
        section,
        "no packing exceeds the upper bound, and the status agrees",
        |audit| ceiling::upper_bound(audit, section, &packed.sets, &packed.total),
    );
    if section.has("prices") {
        audit.claim(section, "the prices are those of these sets", |audit| {
            let prices = section.by_node("prices")?;
            let worth = dot(&prices, &audit.capacities);
            let at_par = packed
                .sets
                .iter()
                .all(|set| (sum(&prices, set).to_f64() - 1.0).abs() < 1e-5);
            if at_par && (worth.to_f64() - packed.total.to_f64()).abs() <= 1e-5 * worth.to_f64() {
                return Ok(());
            }
            ensure!(
                !section.is_optimal(false)? || packed.total.exact().is_none(),
                "under them a set does not cost 1, or the capacities are not worth the size"
            );
            unchecked("they are not exact for these sets, so they only point at the scarce nodes")
        });
    }
    if section.has("floor") || !section.get("guarantee").is_null() {
        audit.claim(
            section,
            "r is proven for this graph, and the size reaches k/r",
            |audit| floor(audit, section, &packed.total),
        );
    }
    audit.counts(section, "rounds");
}

fn floor(audit: &Audit, section: &Field, size: &Value) -> Checked {
    let (r, oracle, graph) = (
        section.get("guarantee").number("ratio")?,
        section.get("oracle"),
        &audit.network.graph,
    );
    ensure!(!graph.is_steiner(), "no r is proven with terminals");
    let ratio = |key: &str| proven_ratio(audit, oracle.get(key).text()?, graph.node_count());
    let proven = Value::Float(ratio("dominate")? + ratio("connect")?);
    ensure!(same(&r, &proven), "the oracle's r is {proven}, not {r}");
    let class = match (
        oracle.get("dominate").text()?,
        oracle.get("connect").text()?,
    ) {
        (_, "moats") => "planar",
        ("primal-dual", _) => "sparse",
        _ => "general",
    };
    ensure!(
        oracle.get("class").text()? == class,
        "these methods are those of the class {class}"
    );
    if !section.has("floor") {
        return Ok(());
    }
    let floor = section.number("floor")?;
    ensure!(
        at_most(&floor, size),
        "the size {size} is below the floor {floor}"
    );
    let Some(k) = &audit.k else {
        return unchecked("k is not in the report");
    };
    ensure!(same(&(&floor * &r), k), "{k} over {r} is not {floor}");
    Ok(())
}

pub(super) fn decomposition(audit: &mut Audit, section: &Field) {
    let x = audit.claim(
        section,
        "the sets are feasible, λ adds up to 1, and no load exceeds r·x",
        |audit| {
            let (parts, x, r) = (
                weighted_sets(audit, section, "load")?,
                section.by_node("x")?,
                section.number("ratio")?,
            );
            ensure!(
                same(&parts.total, &Value::ONE),
                "λ adds up to {}",
                parts.total
            );
            for (v, load) in parts.usage.iter().enumerate() {
                ensure!(
                    at_most(load, &(&r * &x[v])),
                    "{} has load {load}, above r·x = {}",
                    audit.name(v),
                    &r * &x[v]
                );
            }
            Ok(x)
        },
    );
    let Some(x) = x else { return };
    audit.claim(
        section,
        "x is the feasible point that it is said to be",
        |audit| {
            relaxation::is_feasible(audit, &x, true)?;
            match (section.get("point").text()?, &audit.lp_values[1]) {
                ("capacities", _) if audit.k.is_some() || audit.network.graph.is_complete() => {
                    relaxation::is_cap_over_k(audit, &x)
                }
                ("lp", Some(value)) => {
                    ensure!(
                        same(&dot(&x, &audit.costs), value),
                        "it does not cost the LP's value {value}"
                    );
                    Ok(())
                }
                _ => unchecked(
                    "it is feasible, but the stage that it comes from is not in the report",
                ),
            }
        },
    );
}
