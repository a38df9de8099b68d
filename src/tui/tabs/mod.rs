//! What each tab shows of the state, in one file a tab. Nothing here changes the state.
//!
//! A new tab needs a variant of [`Tab`], a file with its [`Spec`], and a line in [`Tab::spec`].

mod connect;
mod decomposition;
mod dominate;
mod gap;
mod lp;
mod methods;
mod overview;
mod packing;
mod parts;
mod replay;
mod separators;
mod spec;

use indexmap::IndexMap;
use ratatui::text::{Line, Span};

use super::page::{Page, Pane, mark::Weight};
use super::state::Session;
use super::{Tab, keys::GROUPS, theme::Tone};
use crate::analysis::timeline::{Timeline, why};
use crate::graph::Node;
pub(super) use decomposition::point_name;
pub(super) use gap::objective_name;
pub(super) use methods::METHODS;
pub(super) use packing::{chosen_set, is_on_a_set};
pub(super) use parts::disconnected;
pub(super) use spec::{Spec, Variants};

impl Tab {
    pub fn spec(self) -> &'static Spec {
        match self {
            Self::Overview => &overview::SPEC,
            Self::Separators => &separators::SPEC,
            Self::Lp => &lp::SPEC,
            Self::Dominate => &dominate::SPEC,
            Self::Connect => &connect::SPEC,
            Self::Packing => &packing::SPEC,
            Self::Gap => &gap::SPEC,
        }
    }
}

/// The timeline of the current tab, once its result is there.
pub(super) fn timeline(session: &Session) -> Option<Box<dyn Timeline + '_>> {
    Some((session.view.tab.spec().run)(session)?.timeline)
}

/// The current tab at its current step. It has at least one scene and one pane.
pub(super) fn page(session: &Session) -> Page<'_> {
    let mut page = match (session.view.tab.spec().run)(session) {
        Some(run) => (run.page)(),
        None => decomposition::page(session).unwrap_or_else(|| waiting(session)),
    };
    if session.view.explaining {
        explain(session, &mut page);
    }
    page
}

/// Puts the explanation of the selected node in place of the step's sentence.
fn explain<'a>(session: &'a Session, page: &mut Page<'a>) {
    let (v, mut texts) = (session.view.selected, Vec::new());
    let cut_vertices = session
        .analysis()
        .map_or(&[][..], |found| &found.facts.cut_vertices);
    for scene in &mut page.scenes {
        let reason = match &scene.why {
            Some(why) => why(v),
            None => why::in_graph(session.words(), cut_vertices, v),
        };
        scene.lit.extend(reason.named);
        texts.push(reason.text);
    }
    page.caption = Some(("Why".to_owned(), texts.join(" On the right, ")));
}

/// Every set of the current step in full: those of its run, and those that the drawing marks.
pub(super) fn whole_sets(session: &Session) -> Vec<Line<'static>> {
    let mut sets = timeline(session).map_or(Vec::new(), |run| run.sets(session.step(&*run)));
    for (scene, side) in page(session).scenes.iter().zip(["", " on the right"]) {
        let mut groups: IndexMap<&str, Vec<Node>> = IndexMap::new();
        for (v, mark) in scene
            .marks
            .iter()
            .enumerate()
            .filter(|(_, mark)| mark.weight > Weight::Background)
        {
            groups.entry(mark.name).or_default().push(v);
        }
        let named = |(name, nodes)| (format!("Drawn as \"{name}\"{side}"), nodes);
        sets.extend(groups.into_iter().map(named));
    }
    let paragraph = |(name, nodes): (String, Vec<Node>)| {
        let names = session.words().list(&nodes, usize::MAX);
        Tone::Strong.span(format!("{name} ({}): ", nodes.len())) + Span::raw(names)
    };
    sets.into_iter().map(paragraph).collect()
}

/// The plain graph, for a tab whose result is not there.
fn waiting(session: &Session) -> Page<'_> {
    let stale = parts::stale_scene(session);
    let columns = vec![parts::capacity(session), parts::cost(session)];
    let caption = if session.is_disconnected() && session.view.tab != Tab::Dominate {
        ("Disconnected".to_owned(), disconnected(session))
    } else if stale.is_some() {
        let sentence = "This is the result from before the change. The new one is being computed.";
        ("Stale".to_owned(), sentence.to_owned())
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
            stale.unwrap_or_else(|| parts::blank_scene(session, "Graph")),
            vec![Pane::table("Nodes", parts::nodes(session, columns))],
        )
    }
}

/// The help: the terms of a tab, then every key.
pub(super) fn help(tab: Tab) -> Vec<Line<'static>> {
    let heading = |text: String| Line::from(Tone::Now.span(text));
    let mut lines = vec![heading(format!("Reading the {} tab", tab.spec().title))];
    for (term, meaning) in tab.spec().glossary {
        lines.push(parts::entry(&format!("{term:9}"), (*meaning).to_owned()));
    }
    for (group, bindings) in GROUPS {
        lines.extend([Line::default(), heading((*group).to_owned())]);
        for binding in *bindings {
            let keys = format!("{:15}", binding.label(usize::MAX, " "));
            lines.push(parts::entry(&keys, binding.help.to_owned()));
        }
    }
    lines
}
