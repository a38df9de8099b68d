//! The run behind a packed set: the Dominate and Connect pages under its prices, then the search.

use super::parts::{self, LISTED, entry};
use super::{connect, dominate};
use crate::analysis::timeline::{ReplayMoment, ReplayRun};
use crate::tui::page::{Page, Pane, mark};
use crate::tui::state::Session;

pub(super) fn page<'a>(session: &'a Session, run: ReplayRun<'a>, step: usize) -> Page<'a> {
    let mut page = match run.moment(step) {
        ReplayMoment::Dominate(step) => dominate::page(session, run.dominate, step),
        ReplayMoment::Connect(step) => connect::page(session, run.connect, step),
        ReplayMoment::LocalSearch => local_search(session, run),
    };
    let number = session.replay().map_or(0, |opened| opened.number) + 1;
    for scene in &mut page.scenes {
        scene.title = format!("Set {number} ▸ {}", scene.title);
    }
    page
}

fn local_search<'a>(session: &'a Session, run: ReplayRun<'a>) -> Page<'a> {
    let (words, (removed, added)) = (session.words(), run.difference());
    let mut scene = parts::set_scene(session, "as packed", &run.set.nodes);
    removed.iter().for_each(|&v| scene.marks[v] = mark::DROPPED);
    added
        .iter()
        .for_each(|&v| scene.marks[v] = mark::NOW.named("added"));

    let columns = vec![
        parts::states(scene.marks.clone()),
        parts::values(session, "price", move |v| run.connect.costs.of(v)),
        parts::capacity(session),
    ];
    let [before, after] = [&run.connect.run.cost, &run.price()].map(|it| words.value(it));
    let changes = vec![
        entry(
            "Source ",
            format!(
                "{} in round {}.{}",
                run.source(),
                run.set.round + 1,
                run.moved()
            ),
        ),
        entry("Price  ", format!("{before} → {after}")),
        entry("Dropped", words.list(&removed, LISTED)),
        entry("Added  ", words.list(&added, LISTED)),
    ];
    let nodes = Pane::table("Nodes", parts::nodes(session, columns));
    Page::new(scene, [nodes, Pane::text("Changes", 5, changes)])
}
