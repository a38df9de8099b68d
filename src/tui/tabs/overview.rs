//! The graph's facts, and the two chains of inequalities with every term explained.

use ratatui::text::Line;

use super::parts::{self, entry, warning};
use super::{packing, separators};
use crate::analysis::Analysis;
use crate::analysis::timeline::{Chapter, Step, Story, Timeline};
use crate::formats::counted;
use crate::graph::Side;
use crate::tui::Tab;
use crate::tui::keys::{self, Action, Time, Way};
use crate::tui::page::{Column, Page, Pane, Scene, mark};
use crate::tui::state::Session;
use crate::tui::theme::Tone;

pub(super) fn page<'a>(session: &'a Session, story: Story, step: usize) -> Page<'a> {
    let graph = &session.network().graph;
    let mut columns = vec![
        parts::capacity(session),
        parts::cost(session),
        Column::count("degree", |v| graph.degree(v)),
    ];
    if graph.is_steiner() {
        columns.push(Column::left("terminal", |v| {
            if graph.is_terminal(v) { "yes" } else { "" }
        }));
    }
    columns.push(Column::left("neighbours", |v| {
        session.words().list(graph.neighbours(v), parts::LISTED)
    }));
    let terms = super::glossary(Tab::Overview)
        .iter()
        .map(|(term, meaning)| entry(&format!("{term:7}"), (*meaning).to_owned()));
    let panes = vec![
        Pane::text("Results", 9, chains(session)),
        Pane::text("About", 3, about(session)),
        Pane::table("Nodes", parts::nodes(session, columns)),
        Pane::text("Terms", 8, terms.collect()),
    ];
    let scene = session
        .analysis()
        .and_then(|found| scene(session, found, Chapter::ALL[step]));
    let caption = (step == 0).then(|| {
        let Step {
            title, sentence, ..
        } = story.step(0);
        let [on, help] = [Action::Time(Time::Step(Way::On)), Action::Help].map(keys::label);
        (
            title,
            format!("{sentence} Press {on} for the answer, {help} for help."),
        )
    });
    Page {
        caption,
        ..Page::new(scene.unwrap_or_else(|| plain(session)), panes)
    }
}

fn plain(session: &Session) -> Scene<'_> {
    let network = session.network();
    let mut marks = vec![mark::NODE; network.node_count()];
    for &v in session
        .analysis()
        .iter()
        .flat_map(|found| &found.facts.cut_vertices)
    {
        marks[v] = mark::NOW.named("cut vertex");
    }
    Scene::new("Graph", marks)
}

fn scene<'a>(session: &'a Session, found: &'a Analysis, chapter: Chapter) -> Option<Scene<'a>> {
    Some(match chapter {
        Chapter::Graph => return None,
        Chapter::Backbone => {
            parts::set_scene(session, "The best CDS".to_owned(), &found.best_cds()?.nodes)
        }
        Chapter::Packing => packing::usage_scene(session, found.packing.as_ref()?),
        Chapter::Separator => separators::scene(
            session,
            "Least separator",
            found.separator.as_ref()?.separator()?,
        ),
        Chapter::Relaxation => {
            parts::point_scene(session, "The LP's x".to_owned(), &found.lp.as_ref()?.x)
        }
        Chapter::Floor => parts::set_scene(
            session,
            "The paper's rounding".to_owned(),
            &found.connection.as_ref()?.nodes,
        ),
    })
}

fn chains(session: &Session) -> Vec<Line<'static>> {
    let (words, found) = (session.words(), session.analysis());
    let (least, packing) = (
        found.and_then(|found| found.separator.as_ref()),
        found.and_then(|found| found.packing.as_ref()),
    );
    let missing = if session.is_disconnected() {
        "none"
    } else {
        "…"
    };
    let mut rows = Vec::new();
    let mut row = |term, known: Option<(String, String)>, meaning: &str| {
        let (value, more) = known.unwrap_or((missing.to_owned(), String::new()));
        rows.push((term, value, format!("{meaning}{more}")));
    };
    let plain = |value: String| (value, String::new());
    let proven = |value: String, proven: bool, or: &str| {
        (value, if proven { ", optimal" } else { or }.to_owned())
    };

    let floor = packing.map(
        |packing| match (&packing.floor, &packing.promise.guarantee) {
            (Some(floor), Some(r)) => (
                words.brief(floor, Side::Down, 3),
                format!(", r = {}", words.brief(&r.ratio, Side::Up, 3)),
            ),
            _ => plain("none".to_owned()),
        },
    );
    row("floor", floor, "promise k/r");
    row(
        "packing",
        packing.map(|packing| proven(words.value(&packing.size), packing.optimal, " found")),
        "lifetime",
    );
    row(
        "bound",
        packing.map(|packing| {
            plain(if packing.optimal {
                words.value(&packing.size)
            } else {
                words.bound(&packing.upper_bound, Side::Up)
            })
        }),
        "no packing is larger",
    );
    let k = least.map(|least| {
        (
            least.k().map_or("none".to_owned(), |k| words.amount(k)),
            if least.proven { "" } else { " found" }.to_owned(),
        )
    });
    row("k", k, "lightest separator");
    let lp = found.and_then(|found| found.lp.as_ref());
    row(
        "LP",
        lp.map(|lp| match lp.optimal {
            true => plain(words.value(&lp.value)),
            false => plain(format!("≥ {}", words.bound(&lp.value, Side::Down))),
        }),
        "with nodes in part",
    );
    let cds = found.and_then(Analysis::best_cds);
    row(
        "CDS",
        cds.map(|cds| proven(words.amount(&cds.cost), cds.optimal, " found")),
        "best set",
    );
    let rounding = found.and_then(|found| found.connection.as_ref());
    row(
        "2 steps",
        rounding.map(|run| plain(words.amount(run.cost.clone()))),
        "dominate + connect",
    );

    let mut lines = parts::entries(&rows);
    lines.insert(4, Tone::Open.span("Cost: LP ≤ CDS ≤ 2 steps").into());
    lines.insert(
        0,
        Tone::Open.span("Time: floor ≤ packing ≤ bound ≤ k").into(),
    );
    lines
}

fn about(session: &Session) -> Vec<Line<'static>> {
    let (words, network, document) = (session.words(), session.network(), &session.document);
    let facts = session.analysis().map(|found| &*found.facts);
    let mut lines = Vec::new();
    if session.is_disconnected() {
        lines.push(warning(super::disconnected(session)));
    } else if let Some(facts) = facts
        && let Some(weakest) = facts.weakest_cut_vertex(&network.capacities)
    {
        let cuts = &facts.cut_vertices;
        let among = if cuts.len() > 1 {
            format!(", the weakest of {}", cuts.len())
        } else {
            String::new()
        };
        lines.push(warning(format!(
            "{} is a cut vertex{among}. Every backbone needs it, so it caps the lifetime at {}.",
            words.node(weakest),
            words.amount(&network.capacities[weakest]),
        )));
    }
    let paragraphs = network
        .description
        .iter()
        .flat_map(|text| text.split("\n\n"));
    lines.extend(
        paragraphs.map(|text| Line::from(Vec::from_iter(text.split_whitespace()).join(" "))),
    );
    lines.extend(
        document
            .origin
            .notes
            .iter()
            .map(|note| entry("Note ", note.clone())),
    );
    let mut size = vec![
        counted(network.node_count(), "node"),
        counted(network.edge_count(), "edge"),
    ];
    size.extend(
        network
            .graph
            .is_steiner()
            .then(|| counted(network.graph.terminal_count(), "terminal")),
    );
    if let Some(facts) = facts {
        size.push(facts.planarity().to_owned());
        size.push(format!(
            "degrees up to {}, degeneracy {}",
            facts.max_degree, facts.degeneracy
        ));
    }
    lines.push(entry("Graph", size.join(", ")));
    let connected = facts.filter(|facts| facts.components.len() == 1);
    lines.extend(connected.map(|facts| entry("Ratio", Story::promise(words, &facts.promise))));
    lines.push(entry(
        "File ",
        format!(
            "{}, read as {}",
            document.origin.source.label,
            document.origin.format.name()
        ),
    ));
    lines.extend(
        document
            .changes()
            .rev()
            .take(10)
            .map(|change| entry("Edit ", change.to_owned())),
    );
    lines
}
