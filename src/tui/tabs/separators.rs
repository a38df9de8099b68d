//! The least separator, other light ones, and the lightest between two nodes.

use std::rc::Rc;

use super::parts::{self, LISTED};
use crate::analysis::timeline::{SeparatorRun, Words};
use crate::analysis::{Between, Separator};
use crate::formats::counted;
use crate::graph::{Node, Number};
use crate::tui::page::{Column, Mark, Page, Pane, Scene, mark};
use crate::tui::state::Session;

const LIST: &str = "Separators";

pub(super) fn page<'a>(session: &'a Session, run: SeparatorRun<'a>, step: usize) -> Page<'a> {
    let (words, graph) = (session.words(), &session.network().graph);
    let light = session.results.separators.as_deref().unwrap_or_default();
    let (title, shown, caption) = match (
        &session.results.between,
        session.view.chosen(LIST, light.len()),
    ) {
        (Some((a, b, found)), _) => {
            let (shown, sentence) = between(words, *a, *b, found);
            let title = format!("Between {}", words.names(&[*a, *b]));
            (title.clone(), shown, Some((title, sentence)))
        }
        (None, Some(row)) => {
            let title = format!("Separator {}", row + 1);
            (
                title.clone(),
                Some(&light[row]),
                Some((title, describe(words, &light[row]))),
            )
        }
        (None, None) => {
            let title = if step + 1 < run.run.improvements.len() {
                "Lightest so far"
            } else {
                "Least separator"
            };
            (
                title.to_owned(),
                run.best(step).map(|best| &best.separator),
                None,
            )
        }
    };
    let scene = match shown {
        Some(separator) => scene(session, &title, separator),
        None => Scene::new("No separator", graph.nodes().map(|_| mark::NODE)),
    };

    let current = shown.and_then(|shown| light.iter().position(|other| other.nodes == shown.nodes));
    let capacity = move |row: usize| &light[row].capacity;
    let list = parts::list(
        0..light.len(),
        current,
        vec![
            Column::right("cap", move |row| words.amount(capacity(row)))
                .by(move |row| capacity(row).to_f64()),
            Column::count("size", |row| light[row].nodes.len()),
            Column::left("around", move |row| {
                light[row].around.map(|v| words.name(v)).unwrap_or_default()
            }),
            Column::left("nodes", move |row| words.list(&light[row].nodes, LISTED)),
        ],
    );
    let marks: Rc<[Mark]> = scene.marks.clone().into();
    let capacities = &session.network().capacities;
    let nodes = parts::nodes(
        session,
        vec![
            parts::capacity(session),
            Column::right("neighbours' cap", move |v| {
                words.amount(Number::total(capacities, graph.neighbours(v)))
            })
            .by(|v| {
                graph
                    .neighbours(v)
                    .iter()
                    .map(|&u| capacities[u].to_f64())
                    .sum()
            }),
            Column::left("side", move |v| marks[v].label()),
        ],
    );
    let panes = vec![
        Pane::table(LIST, list).titled("Separators, lightest first".to_owned()),
        Pane::table("Nodes", nodes),
    ];
    Page {
        caption,
        ..Page::new(scene, panes)
    }
}

/// A separator, with the sides that it parts.
pub(super) fn scene<'a>(session: &'a Session, title: &str, separator: &Separator) -> Scene<'a> {
    let (network, words) = (session.network(), session.words());
    let mut marks = vec![mark::NOW.named("separator"); network.node_count()];
    let sides = separator.sides(&network.graph);
    for (s, side) in sides.iter().enumerate() {
        let kind = if s + 1 == sides.len() { 2 } else { s.min(1) };
        side.iter().for_each(|&v| marks[v] = mark::SIDES[kind]);
    }
    let held = network.graph.mask(&separator.nodes);
    let title = format!("{title}: {}", words.amount(&separator.capacity));
    Scene::new(title, marks).values("cap", move |v| {
        held[v].then(|| words.amount(&network.capacities[v]))
    })
}

fn describe(words: Words, separator: &Separator) -> String {
    let sides = separator.sides(words.graph());
    let around = separator
        .around
        .map(|v| format!(", the neighbours of {},", words.node(v)));
    format!(
        "Removing {}{} takes capacity {} and leaves {} pieces, the smallest of {}.",
        words.set(&separator.nodes),
        around.unwrap_or_default(),
        words.amount(&separator.capacity),
        sides.len(),
        counted(sides.first().map_or(0, Vec::len), "node"),
    )
}

fn between<'a>(
    words: Words,
    a: Node,
    b: Node,
    found: &'a Between,
) -> (Option<&'a Separator>, String) {
    match found {
        Between::Found(separator) => (
            Some(separator),
            format!(
                "{} Nothing lighter parts the two.",
                describe(words, separator)
            ),
        ),
        Between::Adjacent if a == b => (None, "No separator parts a node from itself.".to_owned()),
        Between::Adjacent => (
            None,
            "They are adjacent, so no separator parts them.".to_owned(),
        ),
        Between::Stopped => (None, "The search was stopped.".to_owned()),
    }
}
