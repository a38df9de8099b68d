//! Rechecks a JSON report against its graph.
//!
//! Nothing here uses `algo` or `analysis`: the walks, the flows and the search are its own, and are
//! written to be plain rather than fast. Fractions are compared exactly, floats within a tolerance.

mod audit;
mod ceiling;
mod field;
mod flow;
mod graph;
mod moats;
mod packing;
mod relaxation;
mod search;
mod sets;
mod verdict;

use audit::Audit;
use field::Field;
pub(crate) use verdict::{Finding, Verdict};

use super::json::schema::FORMAT;
use crate::graph::Network;

/// Why a document is no report that this version can check.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ReportError {
    #[error(
        "this is not a report: it has no \"format\" number; make one with `cdstui solve --json`"
    )]
    NotAReport,
    #[error(
        "this report has format {0}, but this version reads only format {FORMAT}; upgrade cdstui"
    )]
    Later(u64),
}

type Section = fn(&mut Audit, &Field);

/// One finding for each claim that the report makes.
pub(crate) fn check(
    network: &Network,
    report: &serde_json::Value,
) -> Result<Vec<Finding>, ReportError> {
    match report.get("format").and_then(serde_json::Value::as_u64) {
        Some(format) if format == FORMAT => {}
        Some(format) if format > 0 => return Err(ReportError::Later(format)),
        _ => return Err(ReportError::NotAReport),
    }
    let report = Field::root(network, report);
    let mut audit = Audit::new(network);
    graph::facts(&mut audit, &report.get("graph"));
    // Later sections lean on the bounds that earlier ones have established.
    let sections: [(&str, Section); 7] = [
        ("separator", graph::separator),
        ("lp", relaxation::connected),
        ("dominating_set", sets::dominating_set),
        ("cds", sets::cds),
        ("packing", packing::packing),
        ("decomposition", packing::decomposition),
        ("comparison", sets::comparison),
    ];
    for (key, section) in sections.into_iter().filter(|(key, _)| report.has(key)) {
        section(&mut audit, &report.get(key));
    }
    if audit.stated.iter().any(|stated| !stated.is_empty()) {
        let mut whole = report.clone();
        whole.path = "report".to_owned();
        audit.claim(
            &whole,
            "no lower bound exceeds the cost of a set in it",
            Audit::no_bound_is_refuted,
        );
    }
    Ok(audit.findings)
}
