//! A drawing of the screen as a figure for a paper: the same marks, links, labels and words.

use super::page::{Mark, mark::Weight};
use super::state::{Labels, Session};
use super::tabs;
use super::theme::{Theme, Tone};
use crate::report::export::{Look, Sketch};

/// The longest line of a caption, which then fits under the drawing.
const CAPTION_WIDTH: usize = 72;

/// How a mark is printed, and what the caption calls that.
fn look(mark: Mark) -> (Look, String) {
    let (name, colour) = match mark.tone {
        Tone::Faint | Tone::Plain | Tone::Strong => ("grey", [0x99, 0x99, 0x99]),
        Tone::Open => ("blue", [0x6b, 0xae, 0xd6]),
        Tone::Other => ("violet", [0x9e, 0x9a, 0xc8]),
        Tone::Notable => ("yellow", [0xf5, 0xc5, 0x42]),
        Tone::Good => ("green", [0x74, 0xc4, 0x76]),
        Tone::Bad => ("red", [0xfb, 0x6a, 0x4a]),
        Tone::Now => ("pink", [0xf7, 0x8a, 0xd0]),
    };
    let (shade, name) = match mark.weight {
        Weight::Background => (0.0, "white".to_owned()),
        _ if mark.weight == Weight::Ordinary || mark.glyph == "◔" => {
            (0.35, format!("pale {name}"))
        }
        _ => (1.0, name.to_owned()),
    };
    let marked = mark.weight == Weight::Focus;
    (
        Look {
            colour,
            shade,
            marked,
        },
        name,
    )
}

/// The drawing at this place on the current page, with the step's sentence as its caption.
pub(super) fn sketch(session: &Session, place: usize) -> Option<Sketch> {
    let (page, graph) = (tabs::page(session), &session.network().graph);
    let scene = page.scenes.get(place)?;
    let step = tabs::timeline(session).map(|run| run.step(session.step(&*run)));
    let told = page
        .caption
        .clone()
        .or(step.map(|step| (step.title, step.sentence)));
    let links = graph.edges().filter(|&(u, v)| (scene.link)(u, v).is_some());
    let links: std::collections::HashSet<_> = links.collect();

    let entry = |mark: Mark| format!("{} ({})", mark.name, look(mark).1);
    let mut legend = format!(
        "Nodes: {}.",
        Vec::from_iter(scene.kinds().into_iter().map(entry)).join(", ")
    );
    legend.extend(
        scene
            .link_name
            .filter(|_| !links.is_empty())
            .map(|name| format!(" Thick edges: {name}.")),
    );
    let with_values = matches!(session.view.labels, Labels::Both | Labels::Values);
    legend.extend(
        scene
            .value_name
            .filter(|_| with_values)
            .map(|name| format!(" Above a node: its {name}.")),
    );
    let told = told.map(|(title, sentence)| format!("{title}: {sentence}"));
    let paragraphs = [Some(scene.title.clone()), told, Some(legend)]
        .into_iter()
        .flatten();
    // Plain TeX has none of the screen's symbols.
    let plain = Theme {
        colour: false,
        ascii: true,
    };
    Some(Sketch {
        looks: scene.marks.iter().map(|&mark| look(mark).0).collect(),
        links,
        names: graph.nodes().map(|v| session.words().name(v)).collect(),
        values: graph
            .nodes()
            .filter(|_| with_values)
            .map(|v| (scene.value)(v))
            .collect(),
        caption: paragraphs
            .flat_map(|text| wrapped(&plain.spell(&text)))
            .collect(),
    })
}

fn wrapped(text: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines
            .last_mut()
            .filter(|line| line.len() + word.len() < CAPTION_WIDTH)
        {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_owned()),
        }
    }
    lines
}
