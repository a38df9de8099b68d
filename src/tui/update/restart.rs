//! Starting afresh on another version of the network, with the view kept.

use std::sync::Arc;

use super::solve;
use crate::graph::layout::{self, Spot};
use crate::graph::{Network, Node};
use crate::tui::state::{News, Session, Task, Workers};

/// The network that the view and the results were about.
pub(super) struct Previous {
    network: Arc<Network>,
    spots: Option<Arc<Vec<Spot>>>,
}

impl Previous {
    pub fn of(session: &Session) -> Self {
        Self {
            network: Arc::clone(session.document.network()),
            spots: session.document.spots().cloned(),
        }
    }

    /// Forgets the positions of the nodes, because the next network may look quite different.
    pub fn undrawn(self) -> Self {
        Self {
            spots: None,
            ..self
        }
    }
}

/// Drops the results and the work for the previous network, and runs the stages on the current one.
/// The selection and the breakpoints stay on the nodes of the same names.
pub(super) fn restart(session: &mut Session, workers: &mut Workers, previous: Option<Previous>) {
    workers.discard(|task| !matches!(task, Task::Read | Task::Write));
    let network = Arc::clone(session.document.network());
    let before = session.results.last_known();
    session.results = Default::default();
    let view = &mut session.view;
    (view.opened, view.playing) = (None, false);
    view.places.iter_mut().for_each(|place| place.forget_rows());
    if let Some(previous) = &previous {
        let carry = |v: Node| network.find(previous.network.name(v));
        view.select(carry(view.selected).unwrap_or(view.selected.min(network.node_count() - 1)));
        view.breakpoints.nodes = view
            .breakpoints
            .nodes
            .iter()
            .filter_map(|&v| carry(v))
            .collect();
        session.results.before = Some(before);
    }
    if session.document.spots().is_none() {
        lay_out(session, workers, previous);
    }
    solve::launch(session, workers);
}

/// Nodes stay where they were, unless so many have gone that a fresh drawing is better.
fn lay_out(session: &mut Session, workers: &mut Workers, previous: Option<Previous>) {
    let network = Arc::clone(session.document.network());
    let previous =
        previous.filter(|previous| previous.network.node_count() <= network.node_count() + 1);
    let was = |v: Node| {
        let previous = previous.as_ref()?;
        Some(previous.spots.as_ref()?[previous.network.find(network.name(v))?])
    };
    let known = Vec::from_iter(
        network
            .graph
            .nodes()
            .map(|v| network.positions[v].or_else(|| was(v))),
    );
    match known.iter().copied().collect::<Option<Vec<Spot>>>() {
        Some(spots) => session.document.set_spots(spots.into()),
        None => workers.start(Task::Layout, move |_, _| {
            Some(News::Spots(layout::complete(&network.graph, &known)))
        }),
    }
}
