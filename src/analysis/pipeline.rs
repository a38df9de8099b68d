//! The order of the stages, and how they share the time.
//!
//! Cheap stages run first and bounded searches before exact ones, so that a screen fills at once and
//! a time limit leaves every stage with an answer.

use std::time::Duration;

use super::stages::Run;
use super::{Analysis, AnalysisError, Control, Facts, Settings, Stage};
use crate::algo::problem::Problem;
use crate::graph::Network;

/// About what a stage needs, for each node and edge, to end with a feasible answer and have it
/// written. That much of a time limit is held back.
const WINDING_UP: Duration = Duration::from_nanos(150);

type Step<'a> = fn(&mut Run<'a>, &Control);

/// Runs the stages that `settings` asks for. `publish` sees the facts first, then every advance.
pub(crate) fn run(
    network: &Network,
    settings: &Settings,
    control: &Control,
    publish: &mut dyn FnMut(&Analysis),
) -> Result<Analysis, AnalysisError> {
    let control = &control.task("planarity");
    extend(
        network,
        settings,
        Analysis::new(Facts::new(&network.graph)),
        control,
        publish,
    )
}

/// Like `run`, but keeps what `known` holds, and refines it if `settings.exact`.
pub(crate) fn extend(
    network: &Network,
    settings: &Settings,
    known: Analysis,
    control: &Control,
    publish: &mut dyn FnMut(&Analysis),
) -> Result<Analysis, AnalysisError> {
    let needs_connected = settings.compare
        || settings.decompose.is_some()
        || settings
            .stages
            .iter()
            .any(|&stage| stage != Stage::DominatingSet);
    if needs_connected && known.facts.components.len() > 1 {
        return Err(AnalysisError::Disconnected {
            sizes: known.facts.components.clone(),
        });
    }
    let wants = |stage| settings.stages.contains(&stage);
    let (set, cds, packing, lp) = (
        wants(Stage::DominatingSet),
        wants(Stage::Cds),
        wants(Stage::Packing),
        wants(Stage::Lp),
    );
    let exact = settings.exact;
    // Each step, whether it runs, and its claim on the time that is left. The steps that end by
    // themselves in near-linear time may take what they need.
    let steps: [(Step, bool, f64); 13] = [
        (Run::first_cds, cds, 30.0),
        (
            Run::separator_and_connection,
            wants(Stage::Separator) || packing,
            30.0,
        ),
        (
            |run, control| _ = run.dominating_set(control),
            set || cds,
            30.0,
        ),
        (Run::connection, cds, 30.0),
        (
            |run, control| _ = run.lp(Problem::Dominating, control),
            set && settings.effort > 0.0,
            0.5,
        ),
        (
            |run, control| _ = run.lp(Problem::Connected, control),
            lp,
            2.0,
        ),
        (Run::cds, cds, 1.0),
        (Run::packing, packing, 3.0),
        (Run::comparison, settings.compare, 1.0),
        (Run::decomposition, settings.decompose.is_some(), 2.0),
        (
            |run, control| _ = run.least_dominating_set(control),
            exact && set,
            2.0,
        ),
        (Run::least_cds, exact && cds, 10.0),
        (Run::largest_packing, exact && packing, 10.0),
    ];
    let size = network.node_count() + network.edge_count();
    let control = &control.sooner(WINDING_UP * (size * settings.stages.len()) as u32);
    let mut run = Run {
        network,
        settings,
        found: known,
    };
    publish(&run.found.only(&settings.stages));
    let mut claims: f64 = steps.iter().filter(|step| step.1).map(|step| step.2).sum();
    for (step, _, claim) in steps.into_iter().filter(|step| step.1) {
        step(
            &mut run,
            &control.share(if claim > 10.0 {
                0.8f64.max(claim / claims)
            } else {
                claim / claims
            }),
        );
        claims -= claim;
        publish(&run.found.only(&settings.stages));
    }
    Ok(run.found.only(&settings.stages))
}
