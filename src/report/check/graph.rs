//! The claims about the graph itself: its facts, its least separator, and the ratios it is promised.

use std::collections::{BTreeSet, HashMap, HashSet};

use super::audit::{Audit, same, sum};
use super::verdict::{Checked, ensure, unchecked};
use super::{Field, flow};
use crate::graph::{Graph, Node, planarity};

pub(super) fn facts(audit: &mut Audit, section: &Field) {
    let graph = &audit.network.graph;
    audit.claim(section, "the report is of this graph", |audit| {
        let labels = audit.label(&vec![true; graph.node_count()]);
        let components = graph.nodes().filter(|&v| labels[v] == Some(v)).count();
        let counts = [
            ("nodes", graph.node_count()),
            ("edges", graph.edge_count()),
            ("components", components),
            ("max_degree", max_degree(graph)),
            ("degeneracy", degeneracy(graph)),
        ];
        for (i, (key, count)) in counts.into_iter().enumerate() {
            let stated = if i < 2 || section.has(key) {
                section.get(key).count()?
            } else {
                count
            };
            ensure!(
                stated == count,
                "it says {key} = {stated}, but the graph has {count}"
            );
        }
        let terminals = if section.has("terminals") {
            section.get("terminals").nodes()?
        } else {
            graph.nodes().collect()
        };
        ensure!(
            graph.terminals().eq(terminals),
            "the terminals differ; give the same --terminals as to solve"
        );
        Ok(())
    });
    audit.claim(section, "it is planar, or not, as stated", |audit| {
        audit.planar = section.get("planar").flag()?;
        let drawn = planarity::embedding(graph).is_some_and(|rotation| obeys_euler(audit, &rotation));
        ensure!(audit.planar || !drawn, "the graph has a drawing without crossings");
        ensure!(!audit.planar || drawn, "no drawing without crossings was found");
        if drawn || graph.edge_count() + 6 > 3 * graph.node_count() {
            return Ok(());
        }
        unchecked("the solver's own test agrees, but the checker has no second one for graphs that are not planar")
    });
}

/// Whether this order of the neighbours round each node traces as many faces as a plane drawing has.
fn obeys_euler(audit: &Audit, rotation: &[Vec<Node>]) -> bool {
    let graph = &audit.network.graph;
    let turns = rotation.iter().enumerate().flat_map(|(v, around)| {
        (0..around.len()).map(move |i| ((around[i], v), around[(i + 1) % around.len()]))
    });
    let next: HashMap<(Node, Node), Node> = turns.collect();
    let (mut seen, mut faces) = (HashSet::new(), 0);
    for (mut u, mut v) in graph.edges().flat_map(|(u, v)| [(u, v), (v, u)]) {
        faces += usize::from(!seen.contains(&(u, v)));
        while seen.insert((u, v)) {
            let Some(&w) = next.get(&(u, v)) else {
                return false;
            };
            (u, v) = (v, w);
        }
    }
    let joined: Vec<bool> = graph.nodes().map(|v| graph.degree(v) > 0).collect();
    let labels = audit.label(&joined);
    let (nodes, parts) = (
        labels.iter().flatten().count(),
        graph.nodes().filter(|&v| labels[v] == Some(v)).count(),
    );
    next.len() == 2 * graph.edge_count() && nodes + faces == graph.edge_count() + 2 * parts
}

fn max_degree(graph: &Graph) -> usize {
    graph.nodes().map(|v| graph.degree(v)).max().unwrap_or(0)
}

fn degeneracy(graph: &Graph) -> usize {
    let mut degree: Vec<usize> = graph.nodes().map(|v| graph.degree(v)).collect();
    let mut left: BTreeSet<(usize, Node)> = graph.nodes().map(|v| (degree[v], v)).collect();
    let mut largest = 0;
    while let Some((least, v)) = left.pop_first() {
        largest = largest.max(least);
        for &u in graph.neighbours(v) {
            if left.remove(&(degree[u], u)) {
                degree[u] -= 1;
                left.insert((degree[u], u));
            }
        }
    }
    largest
}

pub(super) fn separator(audit: &mut Audit, section: &Field) {
    let graph = &audit.network.graph;
    if section.is_null() {
        audit.claim(section, "there is no separator", |audit| {
            let terminals: Vec<Node> = graph.terminals().collect();
            let apart = terminals.iter().find_map(|&s| {
                Some((
                    s,
                    *terminals
                        .iter()
                        .find(|&&t| t != s && !graph.adjacent(s, t))?,
                ))
            });
            apart.map_or(Ok(()), |(s, t)| {
                Err(super::Verdict::Fails(format!(
                    "{} and {} are not adjacent",
                    audit.name(s),
                    audit.name(t)
                )))
            })
        });
        return;
    }
    let stated = audit.claim(
        section,
        "its nodes separate, and have the capacity stated",
        |audit| {
            let (nodes, capacity) = (section.get("nodes").nodes()?, section.number("capacity")?);
            ensure!(
                audit.separates(&nodes),
                "without them the terminals are still connected"
            );
            let total = sum(&audit.capacities, &nodes);
            ensure!(
                same(&total, &capacity),
                "their capacities add up to {total}, not {capacity}"
            );
            Ok((total, section.is_optimal(true)?))
        },
    );
    if let Some((k, true)) = stated {
        audit.claim(section, "no separator is lighter", |audit| {
            flow::no_separator_below(audit, &audit.capacities, &k)
        });
        audit.k = Some(k);
    }
    audit.counts(section, "flows");
}

/// The ratio that the theorems give a method on this graph; for spiders, with `parts` to join.
pub(super) fn proven_ratio(audit: &Audit, method: &str, parts: usize) -> Checked<f64> {
    let graph = &audit.network.graph;
    let harmonic = |j: usize| (1..=j).map(|i| 1.0 / i as f64).sum::<f64>();
    let sparsity = || {
        if audit.planar {
            3.0
        } else {
            degeneracy(graph) as f64
        }
    };
    Ok(match method {
        "primal-dual" => sparsity() + 1.0,
        "greedy" => harmonic(max_degree(graph) + 1),
        "random" => 4.0 * (graph.terminal_count().max(3) as f64).ln(),
        "iterated" => (2.0 * sparsity()).min(max_degree(graph) as f64) + 1.0,
        "moats" if audit.planar => 3.0,
        "spiders" => 2.0 * harmonic(parts),
        _ => {
            return Err(super::Verdict::Fails(format!(
                "no ratio is proven for {method:?} on this graph"
            )));
        }
    })
}
