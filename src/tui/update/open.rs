//! Choosing, reading and leaving graphs.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::restart::{Previous, restart};
use super::{Outcome, Reply, ask, menu};
use crate::formats::{self, Format, ReadOptions, counted, examples};
use crate::tui::Tab;
use crate::tui::keys::{Action, Edit, Way};
use crate::tui::state::{
    App, Choice, Document, Item, Leave, News, Opening, Output, Purpose, Request, Session, Task,
    View,
};

/// How many entries of a folder are looked at for graphs.
const MOST_ENTRIES: usize = 2000;

/// Shows the graph that the command line named, or else the choice of graphs.
pub(crate) fn start(app: &mut App, document: Option<Document>) {
    let outcome = match document {
        Some(document) => show(app, document, false),
        None => chooser(&app.options.reading),
    };
    super::settle(app, outcome);
}

pub(super) fn show(app: &mut App, document: Document, again: bool) -> Outcome {
    let (notes, components) = (
        document.origin.notes.join("; "),
        document.components.clone(),
    );
    app.dialog = None;
    match &mut app.session {
        Some(session) if again => {
            let previous = Previous::of(session).undrawn();
            session.document = document;
            restart(session, &mut app.workers, Some(previous));
        }
        slot => {
            let description = document.network().description.as_deref();
            let suited = if description.is_some_and(|text| text.starts_with("Gap")) {
                Tab::Gap
            } else {
                Tab::Overview
            };
            let tab = app.options.tab.unwrap_or(suited);
            let view = View::new(tab, app.options.decimals, |tab| tab.spec().opens_at_result);
            let session = slot.insert(Session::new(document, app.options.settings.clone(), view));
            restart(session, &mut app.workers, None);
        }
    }
    if !notes.is_empty() {
        app.notice = Some(Ok(format!("Note: {notes}")));
    }
    if components.len() == 1 {
        return Ok(Reply::Quiet);
    }
    let lead = format!(
        "It has {} components, so no connected set dominates it. The largest holds {} of the {} nodes.",
        components.len(),
        components[0],
        components.iter().sum::<usize>(),
    );
    let items = vec![
        Item::keyed(
            'y',
            "Keep the largest component",
            Choice::Do(Action::Edit(Edit::LargestComponent)),
        ),
        Item::keyed(
            'n',
            "Keep it whole: only the dominating set is computed",
            Choice::Nothing,
        ),
    ];
    menu("The graph is disconnected", &lead, items)
}

fn opening(
    from: Result<Arc<formats::Source>, PathBuf>,
    options: ReadOptions,
    again: bool,
) -> Leave {
    Leave::Open(Box::new(Opening {
        from,
        options,
        again,
    }))
}

/// The built-in examples, then the graph files in this folder and in its `graphs` folder.
pub(super) fn chooser(reading: &ReadOptions) -> Outcome {
    let example = |example: &examples::Example| {
        let source = Arc::new(formats::Source::example(example));
        let network = formats::read(&source, &ReadOptions::default())
            .ok()?
            .network;
        let leave = opening(Ok(source), ReadOptions::default(), false);
        let title = network
            .title
            .as_deref()
            .filter(|&title| title != example.name)
            .unwrap_or_default();
        Some(Item {
            note: format!("{:>9}  {title}", counted(network.node_count(), "node")),
            detail: network
                .description
                .as_deref()
                .map(one_line)
                .unwrap_or_default(),
            ..Item::new(None, example.name, Choice::Ask(leave))
        })
    };
    let file = |path: PathBuf| Item {
        note: "file".to_owned(),
        ..Item::new(
            None,
            path.display().to_string(),
            Choice::Ask(opening(Err(path), reading.clone(), false)),
        )
    };
    let single = Arc::new(formats::Source::new(
        "new graph",
        "edges = []\n\n[nodes]\n1 = {}\n",
    ));
    let as_toml = ReadOptions {
        format: Some(Format::Toml),
        ..ReadOptions::default()
    };
    let new = Item { detail: "It starts with one node. Press a to add a neighbour, E to add an edge, and e for the other edits.".to_owned(),
..Item::keyed('n', "a new graph", Choice::Ask(opening(Ok(single), as_toml, false))) };
    let files = [".", "graphs"].into_iter().flat_map(nearby).map(file);
    let items = examples::ALL
        .iter()
        .filter_map(example)
        .chain([new])
        .chain(files)
        .collect();
    let lead = "Choose a graph to step through, or press n to start a new one.";
    menu("cdstui: choose a graph", lead, items)
}

fn one_line(text: &str) -> String {
    Vec::from_iter(text.split_whitespace()).join(" ")
}

/// The files of a folder that may hold a graph, in the order of their names.
fn nearby(folder: &str) -> Vec<PathBuf> {
    let is_graph = |path: &PathBuf| {
        let vague = path
            .extension()
            .is_some_and(|end| ["txt", "dat", "graph"].iter().any(|known| end == *known));
        (vague || Format::of_path(path).is_some())
            && !path.ends_with("Cargo.toml")
            && path.is_file()
    };
    let entries = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .take(MOST_ENTRIES);
    let paths = entries.map(|entry| entry.path()).filter(is_graph);
    let mut paths = Vec::from_iter(
        paths.map(|path| path.strip_prefix(".").map_or(path.clone(), Path::to_owned)),
    );
    paths.sort();
    paths
}

/// The file that the graph was last saved in, or else the one that it came from.
pub(super) fn reload(document: &Document) -> Result<Leave, String> {
    let origin = &document.origin;
    Ok(match (&document.saved_as, &origin.source.path) {
        (Some(saved), _) => opening(Err(saved.clone()), ReadOptions::default(), true),
        (None, Some(path)) => opening(Err(path.clone()), origin.options.clone(), true),
        (None, None) => {
            return Err(format!(
                "{} is not a file, so it cannot be reloaded.",
                origin.source.label
            ));
        }
    })
}

pub(super) fn ask_radius(document: &Document) -> Outcome {
    let now = document
        .origin
        .options
        .radius
        .map(|radius| radius.to_string());
    ask(
        Purpose::Radius,
        "Join the nodes that are within a distance of",
        &now.unwrap_or_default(),
    )
}

pub(super) fn with_radius(document: &Document, text: &str) -> Result<Leave, String> {
    let radius = text
        .trim()
        .parse()
        .ok()
        .filter(|radius: &f64| radius.is_finite() && *radius > 0.0);
    let radius = Some(radius.ok_or("A radius is a number above 0.")?);
    Ok(reread(
        document,
        ReadOptions {
            radius,
            delaunay: false,
            ..document.origin.options.clone()
        },
    ))
}

pub(super) fn ask_column(document: &Document) -> Outcome {
    let origin = &document.origin;
    let question = match formats::some_of(&origin.unused) {
        names if names.is_empty() => "Capacity column".to_owned(),
        names => format!("Capacity column, such as {names}"),
    };
    ask(
        Purpose::Column,
        question,
        origin.options.capacity.as_deref().unwrap_or_default(),
    )
}

pub(super) fn with_column(document: &Document, text: &str) -> Leave {
    let capacity = Some(text.trim().to_owned()).filter(|name| !name.is_empty());
    reread(
        document,
        ReadOptions {
            capacity,
            ..document.origin.options.clone()
        },
    )
}

/// The bytes that the graph was read from, to be read with other options.
fn reread(document: &Document, options: ReadOptions) -> Leave {
    opening(Ok(Arc::clone(&document.origin.source)), options, true)
}

pub(super) fn turn_page(document: &Document, way: Way) -> Result<Leave, String> {
    let origin = &document.origin;
    let (page, pages) = origin.page().ok_or("This file holds only one graph.")?;
    let next = 1 + way.shift(page - 1, 1, pages);
    if next == page {
        return Err(format!(
            "This is the {} graph of the file.",
            if way == Way::On { "last" } else { "first" }
        ));
    }
    let options = ReadOptions {
        index: Some(next),
        ..origin.options.clone()
    };
    Ok(reread(document, options))
}

pub(super) fn ask_to_leave(app: &mut App, how: Leave) -> Outcome {
    if !app
        .session
        .as_ref()
        .is_some_and(|session| session.document.is_edited())
    {
        return leave(app, how);
    }
    let then = if matches!(how, Leave::Quit) {
        "quit"
    } else {
        "go on"
    };
    let items = vec![
        Item::keyed(
            's',
            format!("Save, then {then}"),
            Choice::Name(Output::Graph(Some(how.clone()))),
        ),
        Item::keyed(
            'd',
            format!("Discard the edits and {then}"),
            Choice::Leave(how),
        ),
        Item::keyed('c', "Cancel", Choice::Nothing),
    ];
    menu("Unsaved edits", "", items)
}

pub(super) fn leave(app: &mut App, how: Leave) -> Outcome {
    let Leave::Open(opening) = how else {
        return super::ask_for(app, Request::Quit);
    };
    app.workers.start(Task::Read, move |_, _| {
        let again = opening.again;
        Some(match opening.read() {
            Ok(document) => News::Opened(Box::new(document), again),
            Err(error) => News::Notice(Err(error.to_string())),
        })
    });
    Ok(Reply::Quiet)
}
