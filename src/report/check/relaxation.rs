//! The claims about an LP: its duals prove the value, and an optimal x attains it.

use super::audit::{Audit, at_most, dot, same, sum};
use super::verdict::{Checked, ensure, unchecked};
use super::{Field, flow};
use crate::graph::{Node, Value};

pub(super) fn connected(audit: &mut Audit, section: &Field) {
    relaxation(audit, section, true);
    if section.has("cap_over_k") {
        let point = section.get("cap_over_k");
        audit.claim(
            &point,
            "it is the capacities over k, and has the cost stated",
            |audit| {
                let x = point.by_node("x")?;
                is_cap_over_k(audit, &x)?;
                let (cost, stated) = (dot(&x, &audit.costs), point.number("cost")?);
                ensure!(same(&cost, &stated), "it costs {cost}, not {stated}");
                Ok(())
            },
        );
    }
}

/// Where a closed neighbourhood of a terminal is lighter than k, or there is no k, that stands in.
pub(super) fn is_cap_over_k(audit: &Audit, x: &[Value]) -> Checked {
    let graph = &audit.network.graph;
    let closed = graph
        .terminals()
        .map(|t| graph.closed(t).map(|v| &audit.capacities[v]).sum::<Value>());
    let Some(k) = closed
        .chain(audit.k.clone())
        .reduce(|a, b| if b < a { b } else { a })
    else {
        return Ok(());
    };
    for v in graph.nodes() {
        ensure!(
            same(&(&x[v] * &k), &audit.capacities[v]),
            "x at {} is not its capacity over {k}",
            audit.name(v)
        );
    }
    Ok(())
}

/// The sum of `duals`, if they load no node beyond its cost.
pub(super) fn dual_value(
    audit: &Audit,
    duals: impl Iterator<Item = (Vec<Node>, Value)>,
) -> Checked<Value> {
    let mut loads = vec![Value::ZERO; audit.costs.len()];
    let mut total = Value::ZERO;
    for (nodes, dual) in duals {
        nodes.into_iter().for_each(|v| loads[v] = &loads[v] + &dual);
        total = &total + &dual;
    }
    for (v, (load, cost)) in loads.iter().zip(&audit.costs).enumerate() {
        ensure!(
            at_most(load, cost),
            "the duals load {} with {load}, above its cost {cost}",
            audit.name(v)
        );
    }
    Ok(total)
}

pub(super) fn is_feasible(audit: &Audit, x: &[Value], connected: bool) -> Checked {
    let graph = &audit.network.graph;
    for t in graph.terminals() {
        let weight = sum(x, &Vec::from_iter(graph.closed(t)));
        ensure!(
            at_most(&Value::ONE, &weight),
            "x adds up to only {weight} on {} and its neighbours",
            audit.name(t)
        );
    }
    if connected {
        flow::no_separator_below(audit, x, &Value::ONE)
    } else {
        Ok(())
    }
}

pub(super) fn relaxation(audit: &mut Audit, section: &Field, connected: bool) {
    audit.claim(
        section,
        "the duals are feasible and add up to the value",
        |audit| {
            let value = section.number("value")?;
            audit.lp_values[usize::from(connected)] = Some(value.clone());
            audit.stated[usize::from(connected)].push((section.path.clone(), value.clone()));
            if !section.has("rows") {
                return unchecked("the report lists no rows");
            }
            let mut duals = Vec::new();
            for row in section.get("rows").items()? {
                let nodes = row.get("nodes").nodes()?;
                ensure!(
                    audit.is_row(&nodes, connected),
                    "{} is not a row of this LP",
                    row.path
                );
                duals.push((nodes, row.number("dual")?));
            }
            let total = dual_value(audit, duals.into_iter())?;
            ensure!(same(&total, &value), "they add up to {total}, not {value}");
            audit.learn(connected, &total);
            Ok(())
        },
    );
    if section.is_optimal(false) != Ok(false) {
        audit.claim(section, "x costs the value and meets every row", |audit| {
            let (_, x, value) = (
                section.is_optimal(false)?,
                section.by_node("x")?,
                section.number("value")?,
            );
            let cost = dot(&x, &audit.costs);
            ensure!(same(&cost, &value), "x costs {cost}, not {value}");
            is_feasible(audit, &x, connected)
        });
    }
    audit.counts(section, "rounds");
}
