//! The claims about single sets: feasible, at the cost stated, and no further from the optimum than stated.

use dashu_int::ops::Gcd;

use super::audit::{Audit, at_most, same, sum};
use super::graph::proven_ratio;
use super::verdict::{Checked, ensure, unchecked};
use super::{Field, moats, relaxation, search};
use crate::graph::{Number, Value};

fn set_and_cost(audit: &mut Audit, section: &Field, connected: bool) -> Checked<Value> {
    let (nodes, stated) = (section.get("nodes").nodes()?, section.number("cost")?);
    audit.solution(&nodes, connected)?;
    let cost = sum(&audit.costs, &nodes);
    ensure!(
        same(&cost, &stated),
        "{} costs {cost}, not {stated}",
        section.path
    );
    audit.saw(connected, &cost);
    Ok(cost)
}

fn feasible(audit: &mut Audit, section: &Field, connected: bool) -> Option<Value> {
    let claim = if connected {
        "the set is connected, dominates, and has the cost stated"
    } else {
        "the set dominates, and has the cost stated"
    };
    audit.claim(section, claim, |audit| {
        set_and_cost(audit, section, connected)
    })
}

/// Every set costs a multiple of this.
fn cost_step(audit: &Audit) -> Option<Number> {
    let mut costs = audit.network.costs.iter().filter(|cost| !cost.is_zero());
    let first = costs.next()?.clone();
    costs.try_fold(first, |step, cost| {
        let (step, cost) = (step.big(), cost.big());
        let common = step.denominator() * cost.denominator();
        let divisor =
            (step.numerator() * cost.denominator()).gcd(cost.numerator() * step.denominator());
        Some(Number::from_big(divisor) / Number::from_big(common)).filter(|step| step.bits() < 4096)
    })
}

fn lower_bound(audit: &mut Audit, section: &Field, cost: &Value, connected: bool) {
    audit.claim(
        section,
        "no set costs less than the lower bound, and the status agrees",
        |audit| {
            let bound = section.number("lower_bound")?;
            audit.stated[usize::from(connected)].push((section.path.clone(), bound.clone()));
            ensure!(
                at_most(&bound, cost),
                "the bound {bound} exceeds the set's own cost {cost}"
            );
            ensure!(
                !section.is_optimal(false)? || same(&bound, cost),
                "it is called optimal, but costs {cost} against a bound of {bound}"
            );
            let known = &audit.bounds[usize::from(connected)];
            let safe = known
                .exact()
                .cloned()
                .unwrap_or_else(|| Number::from_f64(known.to_f64() * (1.0 - 1e-11)));
            let rounded = cost_step(audit).map(|step| (&safe / &step).ceil() * step);
            if !at_most(&bound, known)
                && rounded.is_none_or(|rounded| !at_most(&bound, &rounded.into()))
            {
                search::no_set_below(
                    audit,
                    &audit.costs,
                    &vec![true; audit.costs.len()],
                    connected,
                    &bound,
                )?;
            }
            audit.learn(connected, &bound);
            Ok(())
        },
    );
}

fn ratio_to_lp(audit: &Audit, section: &Field, cost: &Value, connected: bool) -> Checked {
    let Some(lp) = &audit.lp_values[usize::from(connected)] else {
        return unchecked("the LP is not in the report");
    };
    let ratio = section.number("ratio_to_lp")?;
    ensure!(
        same(&(&ratio * lp), cost),
        "{} is {cost} over {lp}, not {ratio}",
        section.path
    );
    Ok(())
}

/// The stated guarantee of `method`, if it is the proven one.
fn guarantee(audit: &Audit, section: &Field, method: &str, parts: usize) -> Checked<Value> {
    let (stated, proven) = (
        section.get("guarantee").number("ratio")?,
        Value::Float(proven_ratio(audit, method, parts)?),
    );
    ensure!(
        same(&stated, &proven),
        "the ratio of {method} here is {proven}, not {stated}"
    );
    Ok(stated)
}

pub(super) fn dominating_set(audit: &mut Audit, section: &Field) {
    let graph = &audit.network.graph;
    let cost = feasible(audit, section, false);
    let dual = audit.claim(
        section,
        "the dual is feasible, and has the value stated",
        |audit| {
            let y = section.by_node("dual")?;
            ensure!(
                graph
                    .nodes()
                    .all(|v| graph.is_terminal(v) || y[v].is_zero()),
                "a node that is no terminal has a dual"
            );
            let total = relaxation::dual_value(
                audit,
                y.into_iter()
                    .enumerate()
                    .map(|(v, y)| (graph.closed(v).collect(), y)),
            )?;
            let stated = section.number(if section.has("dual_value") {
                "dual_value"
            } else {
                "lower_bound"
            })?;
            ensure!(same(&total, &stated), "it adds up to {total}, not {stated}");
            audit.learn(false, &total);
            Ok(total)
        },
    );
    if section.has("lp") {
        relaxation::relaxation(audit, &section.get("lp"), false);
    }
    if section.has("least") {
        best(audit, &section.get("least"), false);
    }
    let Some(cost) = cost else { return };
    lower_bound(audit, section, &cost, false);
    if let Some(dual) = dual.filter(|_| !section.get("guarantee").is_null()) {
        audit.claim(section, "the cost is within the guarantee", |audit| {
            let ratio = guarantee(audit, section, section.get("algorithm").text()?, 0)?;
            ensure!(
                at_most(&cost, &(&ratio * &dual)),
                "{cost} is more than {ratio} times the dual {dual}"
            );
            Ok(())
        });
    }
    if section.has("ratio_to_lp") {
        audit.claim(section, "the ratio to the LP", |audit| {
            ratio_to_lp(audit, section, &cost, false)
        });
    }
    audit.counts(section, "iterations");
}

fn best(audit: &mut Audit, section: &Field, connected: bool) {
    if let Some(cost) = feasible(audit, section, connected) {
        lower_bound(audit, section, &cost, connected);
    }
    audit.counts(section, "branches");
}

pub(super) fn cds(audit: &mut Audit, section: &Field) {
    best(audit, section, true);
    let steps = section.get("two_steps");
    let Some(cost) = section
        .has("two_steps")
        .then(|| feasible(audit, &steps, true))
        .flatten()
    else {
        return;
    };
    audit.claim(
        &steps,
        "it adds connectors to a dominating set, within the guarantee of their duals",
        |audit| {
            let (all, start) = (
                steps.get("nodes").nodes()?,
                steps.get("dominating_set").nodes()?,
            );
            audit.solution(&start, false)?;
            ensure!(
                start.iter().all(|v| all.binary_search(v).is_ok()),
                "the set lacks a node of the dominating set"
            );
            let (added, stated) = (
                &cost - &sum(&audit.costs, &start),
                steps.number("connector_cost")?,
            );
            ensure!(
                same(&added, &stated),
                "the connectors cost {added}, not {stated}"
            );
            let (paid, stated) = (
                moats::paid(audit, &steps, &start)?,
                steps.number("dual_value")?,
            );
            ensure!(same(&paid, &stated), "the moats paid {paid}, not {stated}");
            if steps.get("guarantee").is_null() {
                return Ok(());
            }
            let labels = audit.label(&audit.network.graph.mask(&start));
            let method = steps.get("connect").text()?;
            let ratio = guarantee(
                audit,
                &steps,
                method,
                start.iter().filter(|&&v| labels[v] == Some(v)).count(),
            )?;
            let bound = if method == "moats" {
                &paid
            } else {
                &audit.bounds[1]
            };
            if !at_most(&added, &(&ratio * bound))
                || method != "moats" && audit.network.graph.is_steiner()
            {
                ensure!(
                    method != "moats",
                    "{added} is more than {ratio} times the duals {paid}"
                );
                return unchecked(
                    "spiders leave no dual, and no LP in the report bounds their cost",
                );
            }
            Ok(())
        },
    );
}

pub(super) fn comparison(audit: &mut Audit, section: &Field) {
    let connected = |line: &Field| !line.get("connect").is_null();
    let lines = audit.claim(
        section,
        "each set is feasible, and has the cost stated",
        |audit| {
            let cost = |line: Field| set_and_cost(audit, &line, connected(&line));
            section
                .items()?
                .into_iter()
                .map(cost)
                .collect::<Checked<Vec<Value>>>()
        },
    );
    let Some(costs) = lines else { return };
    audit.claim(
        section,
        "each ratio to the LP is right, and within its guarantee",
        |audit| {
            for line in section
                .items()?
                .iter()
                .filter(|line| !line.get("guarantee").is_null())
            {
                is_proven(audit, line)?;
            }
            for (line, cost) in section
                .items()?
                .iter()
                .zip(&costs)
                .filter(|(line, _)| line.has("ratio_to_lp"))
            {
                ratio_to_lp(audit, line, cost, connected(line))?;
                if !line.get("guarantee").is_null() {
                    let (ratio, promised) = (
                        line.number("ratio_to_lp")?,
                        line.get("guarantee").number("ratio")?,
                    );
                    ensure!(
                        at_most(&ratio, &promised),
                        "{} has ratio {ratio}, above its guarantee",
                        line.path
                    );
                }
            }
            Ok(())
        },
    );
}

/// The guarantee of a line of the comparison, which for spiders depends on the components joined.
fn is_proven(audit: &Audit, line: &Field) -> Checked {
    let (promised, connect) = (line.get("guarantee").number("ratio")?, line.get("connect"));
    let first = proven_ratio(audit, line.get("dominate").text()?, 0)?;
    let second = |parts| {
        if connect.is_null() {
            Ok(0.0)
        } else {
            proven_ratio(audit, connect.text()?, parts)
        }
    };
    let [least, most] =
        [second(1)?, second(audit.costs.len())?].map(|second| Value::Float(first + second));
    ensure!(
        at_most(&least, &promised) && at_most(&promised, &most),
        "{} states a guarantee that is not proven",
        line.path
    );
    Ok(())
}
