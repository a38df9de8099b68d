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

use ratatui::text::Line;

use super::page::{Page, Pane};
use super::state::Session;
use super::{Tab, keys::GROUPS, theme::Tone};
use crate::analysis::timeline::Timeline;
pub(super) use decomposition::point_name;
pub(super) use gap::objective_name;
pub(super) use methods::METHODS;
pub(super) use packing::chosen_set;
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
    match (session.view.tab.spec().run)(session) {
        Some(run) => (run.page)(),
        None => decomposition::page(session).unwrap_or_else(|| waiting(session)),
    }
}

/// The plain graph, for a tab whose result is not there.
fn waiting(session: &Session) -> Page<'_> {
    let scene = parts::blank_scene(session, "Graph");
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
