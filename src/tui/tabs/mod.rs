//! What each tab shows of the state, one file a tab. Nothing here changes it.

mod connect;
mod decomposition;
mod dominate;
mod gap;
mod glossary;
mod lp;
mod methods;
mod origin;
mod overview;
mod packing;
mod parts;
mod separators;

use super::Tab;
use super::keys::{self, Action, Edit};
use super::page::{Page, Pane, Scene, mark};
use super::state::Session;
use crate::analysis::timeline::{
    ConnectRun, CuttingRun, DominateRun, LadderRun, OriginRun, PackingRun, SeparatorRun, Story,
    Timeline,
};
pub(super) use decomposition::point_name;
pub(super) use gap::objective_name;
pub(super) use glossary::glossary;
pub(super) use methods::METHODS;
pub(super) use packing::chosen_set;

/// The run that the current tab steps through.
enum Run<'a> {
    Story(Story<'a>),
    Separator(SeparatorRun<'a>),
    Cutting(CuttingRun<'a>),
    Dominate(DominateRun<'a>),
    Connect(ConnectRun<'a>),
    Packing(PackingRun<'a>),
    Origin(OriginRun<'a>),
    Ladder(LadderRun<'a>),
}

fn run(session: &Session) -> Option<Run<'_>> {
    let (words, view, analysis) = (session.words(), &session.view, session.analysis());
    if let Some(opened) = session.origin() {
        return Some(Run::Origin(OriginRun::new(
            words,
            &opened.replay,
            &opened.set,
        )));
    }
    match view.tab {
        Tab::Overview => Some(Run::Story(Story { words, analysis })),
        Tab::Separators => SeparatorRun::of(words, analysis?).map(Run::Separator),
        Tab::Lp => CuttingRun::of(words, analysis?, view.program).map(Run::Cutting),
        Tab::Dominate => DominateRun::of(words, analysis?).map(Run::Dominate),
        Tab::Connect => ConnectRun::of(words, analysis?).map(Run::Connect),
        Tab::Packing if session.settings.decompose.is_some() => None,
        Tab::Packing => PackingRun::of(words, analysis?).map(Run::Packing),
        Tab::Gap => Some(Run::Ladder(LadderRun::new(
            words,
            analysis?,
            view.objective,
        ))),
    }
}

/// The timeline of the current tab, once its result is there.
pub(super) fn timeline(session: &Session) -> Option<Box<dyn Timeline + '_>> {
    Some(match run(session)? {
        Run::Story(run) => Box::new(run),
        Run::Separator(run) => Box::new(run),
        Run::Cutting(run) => Box::new(run),
        Run::Dominate(run) => Box::new(run),
        Run::Connect(run) => Box::new(run),
        Run::Packing(run) => Box::new(run),
        Run::Origin(run) => Box::new(run),
        Run::Ladder(run) => Box::new(run),
    })
}

/// The current tab at its current step. It has at least one scene and one pane.
pub(super) fn page(session: &Session) -> Page<'_> {
    match run(session) {
        Some(Run::Story(run)) => overview::page(session, run, session.step(&run)),
        Some(Run::Separator(run)) => separators::page(session, run, session.step(&run)),
        Some(Run::Cutting(run)) => lp::page(session, run, session.step(&run)),
        Some(Run::Dominate(run)) => {
            methods::added(session, dominate::page(session, run, session.step(&run)))
        }
        Some(Run::Connect(run)) => {
            methods::added(session, connect::page(session, run, session.step(&run)))
        }
        Some(Run::Packing(run)) => packing::page(session, run, session.step(&run)),
        Some(Run::Origin(run)) => origin::page(session, run, session.step(&run)),
        Some(Run::Ladder(run)) => gap::page(session, run, session.step(&run)),
        None => decomposition::page(session).unwrap_or_else(|| waiting(session)),
    }
}

/// Why a graph in pieces has so few results, and what to do about it.
pub(super) fn disconnected(session: &Session) -> String {
    format!(
        "The graph has {} components, so it has no connected dominating set. {} keeps the largest.",
        session
            .analysis()
            .map_or(0, |found| found.facts.components.len()),
        keys::label(Action::Edit(Edit::LargestComponent)),
    )
}

/// The plain graph, for a tab whose result is not there.
fn waiting(session: &Session) -> Page<'_> {
    let scene = Scene::new("Graph", session.network().graph.nodes().map(|_| mark::NODE));
    let columns = vec![parts::capacity(session), parts::cost(session)];
    let caption = if session.is_disconnected() && session.view.tab != Tab::Dominate {
        ("Disconnected".to_owned(), disconnected(session))
    } else {
        let state = match session.results.pending {
            true => "This stage is being computed. Every key works meanwhile.",
            false if session.view.tab == Tab::Packing => {
                "No connected dominating set lies within the nodes where x is above 0."
            }
            false => "This stage is not run at effort 0.",
        };
        let reason = decomposition::obstacle(session).unwrap_or(state);
        ("No result".to_owned(), reason.to_owned())
    };
    Page {
        caption: Some(caption),
        ..Page::new(
            scene,
            vec![Pane::table("Nodes", parts::nodes(session, columns))],
        )
    }
}
