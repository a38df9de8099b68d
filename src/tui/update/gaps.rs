//! The searches of the Gap tab, whose finds become edits.

use std::sync::Arc;

use super::{Outcome, Reply};
use crate::analysis::{self, timeline::Words};
use crate::formats::counted;
use crate::graph::Network;
use crate::tui::Tab;
use crate::tui::keys::{self, Action, Browse, Solve};
use crate::tui::state::{News, Session, Task, Workers};
use crate::tui::tabs;

/// How many other costs the search for the worst starts from.
const STARTS: usize = 12;

/// Looks for worse costs or a smaller graph, and makes what it finds an edit.
pub(super) fn search(session: &mut Session, workers: &mut Workers, shrink: bool) -> Outcome {
    if session.view.tab != Tab::Gap {
        let key = keys::label(Action::Browse(Browse::Tab(Tab::Gap)));
        return Err(format!("That search belongs to the Gap tab, on {key}."));
    } else if session.is_disconnected() {
        return Err(tabs::disconnected(session));
    }
    let network = Arc::clone(session.document.network());
    let (objective, seed, decimals) = (
        session.view.objective,
        session.settings.seed,
        session.view.decimals,
    );
    workers.start(Task::Search, move |control, _| {
        let words = Words {
            network: &network,
            decimals,
        };
        let nothing = |text: String| News::Notice(Ok(text));
        Some(if shrink {
            match analysis::shrink(&network, objective, control) {
                Some((smaller, find)) => {
                    let size = [
                        counted(smaller.node_count(), "node"),
                        counted(smaller.edge_count(), "edge"),
                    ]
                    .join(" and ");
                    News::Edit(
                        Box::new(smaller),
                        format!("Shrunk to {size}, with gap {}", words.value(&find.gap)),
                    )
                }
                None => nothing(
                    "Found no node or edge that can go without lowering the gap.".to_owned(),
                ),
            }
        } else {
            match analysis::worst_costs(&network, objective, STARTS, seed, control) {
                Some(find) if find.costs != network.costs => {
                    let mut dearer = Network::clone(&network);
                    dearer.costs = find.costs;
                    News::Edit(
                        Box::new(dearer),
                        format!(
                            "Took the worst costs found, with gap {}",
                            words.value(&find.gap)
                        ),
                    )
                }
                Some(find) => nothing(format!(
                    "Found no costs with a gap above {}.",
                    words.value(&find.gap)
                )),
                None => nothing("Stopped before any gap was proven.".to_owned()),
            }
        })
    });
    let key = keys::label(Action::Solve(Solve::Exact));
    Ok(Reply::Say(format!(
        "Searching. {key} stops, and keeps the best."
    )))
}
