//! Moving to another version of the network, with the view kept and the old results in sight.

use std::collections::HashMap;
use std::sync::Arc;

use super::solve;
use crate::graph::layout::{self, Spot};
use crate::graph::{Network, Node};
use crate::tui::page::mark;
use crate::tui::state::{News, Results, Session, Stale, Task, Workers};
use crate::tui::{Tab, tabs};

/// Above this many nodes only the current tab keeps its old drawing, so that an edit stays quick.
const EVERY_TAB: usize = 2000;

/// The version that the view and the results were about.
pub(super) struct Previous {
    network: Arc<Network>,
    spots: Option<Arc<Vec<Spot>>>,
    stale: HashMap<Tab, Stale>,
}

impl Previous {
    /// Also leaves the results with their version, for undo and redo to come back to.
    pub fn of(session: &mut Session) -> Self {
        session
            .document
            .shelve(session.results.clone(), session.settings.clone());
        let stale = match session.results.is_settled() {
            true => drawings(session),
            false => session.results.stale.clone(),
        };
        let network = Arc::clone(session.document.network());
        Self {
            network,
            spots: session.document.spots().cloned(),
            stale,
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

/// What each tab draws now.
fn drawings(session: &mut Session) -> HashMap<Tab, Stale> {
    let (current, small) = (
        session.view.tab,
        session.network().node_count() <= EVERY_TAB,
    );
    let mut drawings = HashMap::new();
    for tab in Tab::ALL.into_iter().filter(|&tab| small || tab == current) {
        session.view.tab = tab;
        let (scene, edges) = (
            tabs::page(session).scenes.swap_remove(0),
            session.network().edges(),
        );
        let links = edges
            .filter_map(|(u, v)| Some(((u, v), (scene.link)(u, v)?)))
            .collect();
        let (title, marks, link_name) = (scene.title, scene.marks, scene.link_name);
        drawings.insert(
            tab,
            Stale {
                title,
                marks,
                links,
                link_name,
            },
        );
    }
    session.view.tab = current;
    drawings
}

/// Drops the work for the previous network, and runs the stages that the current one lacks. The
/// selection and the breakpoints stay on the nodes of the same names.
pub(super) fn restart(session: &mut Session, workers: &mut Workers, previous: Option<Previous>) {
    workers.discard(|task| !matches!(task, Task::Read | Task::Write));
    let network = Arc::clone(session.document.network());
    let (results, settings) = session
        .document
        .unshelve()
        .unwrap_or((Results::default(), session.settings.clone()));
    let old = std::mem::replace(&mut session.results, results);
    session
        .results
        .forget_other_methods(&settings, &session.settings);
    let view = &mut session.view;
    (view.opened, view.playing, view.drag) = (None, false, None);
    view.places.iter_mut().for_each(|place| place.forget_rows());
    if let Some(previous) = &previous {
        let carry = |v: Node| network.find(previous.network.name(v));
        let carry_all = |nodes: &mut dyn Iterator<Item = &Node>| {
            Vec::from_iter(nodes.filter_map(|&v| carry(v)))
        };
        view.select(carry(view.selected).unwrap_or(view.selected.min(network.node_count() - 1)));
        view.breakpoints.nodes = carry_all(&mut view.breakpoints.nodes.iter())
            .into_iter()
            .collect();

        let results = &mut session.results;
        results.before = old.baseline();
        let best = old.analysis.as_ref().and_then(|found| found.best_cds());
        results.start = carry_all(&mut best.map_or(&old.start, |best| &best.nodes).iter());
        results.start.sort_unstable();
        let moved = |(&tab, stale): (&Tab, &Stale)| {
            let was = |v: Node| previous.network.find(network.name(v));
            let marks = network
                .graph
                .nodes()
                .map(|v| was(v).map_or(mark::NODE.named("new"), |u| stale.marks[u]));
            let link = |(&(u, v), &tone)| {
                carry(u)
                    .zip(carry(v))
                    .map(|(u, v)| ((u.min(v), u.max(v)), tone))
            };
            let links = stale.links.iter().filter_map(link).collect();
            (
                tab,
                Stale {
                    title: stale.title.clone(),
                    marks: marks.collect(),
                    links,
                    ..*stale
                },
            )
        };
        results.stale = previous.stale.iter().map(moved).collect();
    }
    if session.document.spots().is_none() {
        lay_out(session, workers, previous);
    }
    solve::launch(session, workers);
}

/// Nodes stay where they were, unless so many have gone that a fresh drawing is better, or a new
/// edge spoils a drawing that the program made.
pub(super) fn lay_out(session: &mut Session, workers: &mut Workers, previous: Option<Previous>) {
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
    let grown =
        previous.is_some_and(|previous| previous.network.edge_count() < network.edge_count());
    let revise = grown && !session.document.has_positions();
    match known.iter().copied().collect::<Option<Vec<Spot>>>() {
        Some(spots) if !revise => session.document.set_spots(spots.into()),
        _ => workers.start(Task::Layout, move |_, _| {
            let lay_out = if revise {
                layout::revised
            } else {
                layout::complete
            };
            Some(News::Spots(lay_out(&network.graph, &known)))
        }),
    }
}
