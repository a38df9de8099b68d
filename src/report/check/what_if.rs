//! The claims about upgrades and failures. Each row has a packing of the changed network, which is
//! checked like any other. That no node outside a ranking matters more is not claimed.

use super::audit::{Audit, components};
use super::packing;
use super::stated::{self, Stated, Vector, required};
use super::verdict::{Checked, ensure, fail};
use crate::graph::{Node, Number};
use crate::report::json::schema::{Failure, Packing, Upgrade};

/// Each row gets its own allowance of work, so a longer ranking is refused.
const MOST_ROWS: usize = 100;

/// Whether the ranking is short enough, and `keys` never fall.
fn in_order<K: PartialOrd>(audit: &mut Audit, path: &str, keys: Vec<K>) -> bool {
    let checked = audit.claim(path, "the rows are in order", |_| {
        ensure!(keys.len() <= MOST_ROWS, "there are more than {MOST_ROWS}");
        ensure!(keys.is_sorted(), "a row is out of place");
        Ok(())
    });
    checked.is_ok()
}

/// The packing of a changed network, which must be fractional.
fn fractional(audit: &mut Audit, path: &str, section: &Packing) -> Checked {
    ensure!(!section.has_rules(), "its packing keeps rules");
    packing::packing(audit, &format!("{path}.packing"), section);
    Ok(())
}

pub(super) fn upgrades(audit: &mut Audit, rows: &[Upgrade], known: &Option<Packing>) {
    if !in_order(
        audit,
        "upgrades",
        rows.iter().map(|row| -row.gain.0).collect(),
    ) {
        return;
    }
    for (i, row) in rows.iter().enumerate() {
        let path = format!("upgrades[{i}]");
        _ = audit.claim(&path, "the capacity added gives the gain stated", |audit| {
            let (v, mut changed) = (
                stated::node(audit.network, &row.node)?,
                audit.network.clone(),
            );
            let capacity = std::mem::replace(&mut changed.capacities[v], Number::infinity());
            let mut other = audit.of(&changed);
            fractional(&mut other, &path, &row.packing)?;
            audit.findings.append(&mut other.findings);
            let known = required(known, "packing")?;
            let known = known.fractional.as_deref().unwrap_or(known);
            let before = Stated::new(known.size, &known.size_exact)?.value;
            if row.packing.unlimited.is_some() {
                let plain = row.gain_exact.is_none() && row.added_exact.is_none();
                ensure!(
                    plain && row.gain.0.min(row.added.0).is_infinite(),
                    "an unlimited lifetime takes and gains `inf`"
                );
                return Ok(());
            }
            let used =
                Vector::new(audit.network, &row.packing.usage, &row.packing.usage_exact)?.at(v);
            let size = Stated::new(row.packing.size, &row.packing.size_exact)?;
            let pairs = [
                (Stated::new(row.added, &row.added_exact)?, capacity, used),
                (Stated::new(row.gain, &row.gain_exact)?, before, size),
            ];
            for (more, before, after) in pairs {
                let sum = Stated {
                    value: &before + &more.value,
                    exact: more.exact && after.exact,
                };
                let agrees = sum.is_near(&after.value, audit.rounding())
                    || more.value.is_zero() && after.value <= before;
                ensure!(
                    agrees,
                    "{} and {more} do not make {after}",
                    stated::show(&before)
                );
            }
            Ok(())
        });
    }
}

pub(super) fn failures(audit: &mut Audit, rows: &[Failure]) {
    let lifetime = |row: &Failure| row.packing.as_ref().map_or(0.0, |packing| packing.size.0);
    if !in_order(audit, "failures", rows.iter().map(lifetime).collect()) {
        return;
    }
    for (i, row) in rows.iter().enumerate() {
        let path = format!("failures[{i}]");
        _ = audit.claim(&path, "just these nodes are cut off", |audit| {
            let (graph, failed) = (audit.graph, stated::node(audit.network, &row.node)?);
            let cut_off = audit.nodes(&row.cut_off)?;
            let is_kept = |v: &Node| *v != failed && cut_off.binary_search(v).is_err();
            let main = Vec::from_iter(graph.nodes().filter(is_kept));
            let Some(&terminal) = main.iter().find(|&&v| graph.is_terminal(v)) else {
                fail!("no terminal is left");
            };
            let parts = components(graph, |v| v != failed);
            let joined = graph.nodes().filter(|&v| parts.equiv(v, terminal));
            ensure!(
                joined.eq(main.iter().copied()) && !cut_off.contains(&failed),
                "the other nodes are not one component"
            );
            if cut_off.iter().any(|&v| graph.is_terminal(v)) {
                ensure!(
                    row.packing.is_none(),
                    "a terminal is cut off, so there is no packing"
                );
                return Ok(());
            }
            let rest = audit.network.induced(&main);
            let mut other = audit.of(&rest);
            fractional(&mut other, &path, required(&row.packing, "packing")?)?;
            audit.findings.append(&mut other.findings);
            Ok(())
        });
    }
}
