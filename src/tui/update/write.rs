//! Saving the graph, exporting results, and pictures of the screen.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Outcome, Reply, ask, menu, say};

use crate::formats::{self, Format, Rewrite, Source, WriteGuard};
use crate::graph::layout;
use crate::report::export::{Export, Language};
use crate::tui::state::{App, Choice, Item, News, Output, Purpose, Session, Task, Workers};
use crate::tui::{draw, figure, svg, tabs};

/// Each export of results, with its description and the suffix of its file name.
#[rustfmt::skip]
const EXPORTS: [(Export, &str, &str); 5] = [
    (Export::Schedule, "The rotation schedule, as CSV", "-schedule.csv"),
    (Export::Nodes, "Each node's use, price and other results, as CSV", "-usage.csv"),
    (Export::Graph(Format::GraphMl), "The graph with its results, for Gephi", "-results.graphml"),
    (Export::Graph(Format::Dot), "The graph with its results, for Graphviz", "-results.dot"),
    (Export::Graph(Format::Json), "The graph with its results, for networkx", "-results.json"),
];

pub(super) fn export_menu(session: &Session) -> Outcome {
    let mut outputs = Vec::from(
        EXPORTS.map(|(export, label, ending)| (label.to_owned(), Output::Export(export, ending))),
    );
    for (place, scene) in tabs::page(session).scenes.iter().enumerate() {
        for (language, name) in [(Language::Svg, "SVG"), (Language::Tikz, "TikZ")] {
            let label = format!("A figure of \"{}\", as {name}", scene.title);
            outputs.push((label, Output::Figure(place, language)));
        }
    }
    let item =
        |((label, output), key): ((String, _), _)| Item::keyed(key, label, Choice::Name(output));
    menu(
        "Export",
        "",
        outputs.into_iter().zip('1'..).map(item).collect(),
    )
}

pub(super) fn ask_where(session: &Session, output: Output) -> Outcome {
    let (document, origin) = (&session.document, &session.document.origin);
    let beside = |ending: &str| {
        let folder = origin
            .source
            .path
            .as_deref()
            .and_then(Path::parent)
            .unwrap_or(Path::new(""));
        folder.join(origin.stem() + ending)
    };
    let (question, path) = match &output {
        Output::Graph(_) => {
            let own = origin
                .source
                .path
                .clone()
                .filter(|_| origin.format == Format::Toml);
            (
                "Save as",
                document
                    .saved_as
                    .clone()
                    .or(own)
                    .unwrap_or_else(|| beside(".toml")),
            )
        }
        Output::Export(_, ending) => ("Export to", PathBuf::from(origin.stem() + ending)),
        Output::Figure(_, Language::Svg) => ("Export to", (origin.stem() + "-figure.svg").into()),
        Output::Figure(_, Language::Tikz) => ("Export to", (origin.stem() + "-figure.tex").into()),
    };
    ask(Purpose::Path(output), question, &path.to_string_lossy())
}

/// Refuses to destroy an input, asks before replacing any other file, and otherwise writes.
pub(super) fn check(
    session: &Session,
    workers: &mut Workers,
    output: Output,
    name: &str,
) -> Outcome {
    let path = match (name.trim().strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => PathBuf::from(name.trim()),
    };
    if name.trim().is_empty() || path.is_dir() {
        return Err("Give the name of a file.".to_owned());
    }
    let origin = &session.document.origin;
    let is_graph = matches!(output, Output::Graph(_));
    let input = origin.source.path.as_deref().unwrap_or(Path::new("-"));
    let mut guard = WriteGuard::new(input, origin.options.nodes.as_deref());
    let allowed = if is_graph && origin.format == Format::Toml {
        // The user's own edits are no loss, so it is the graph as read that is judged.
        let rewrite = Rewrite {
            source: &origin.source,
            options: &origin.options,
            from: origin.format,
            notes: &origin.notes,
            network: session.document.as_read(),
            to: Format::Toml,
        };
        guard.allow_rewrite(&path, &rewrite)
    } else {
        guard.allow(&path)
    };
    allowed.map_err(|refusal| format!("Not written: {refusal}."))?;
    if let Some(format) =
        Format::of_path(&path).filter(|&format| is_graph && format != Format::Toml)
    {
        return Err(format!(
            "The graph is saved as TOML, not {}; end the name in .toml.",
            format.name()
        ));
    }
    if !path.exists() {
        return write(session, workers, output, path);
    }
    let lead = format!("{} exists.", path.display());
    let items = vec![
        Item::keyed('n', "No, choose another name", Choice::Name(output.clone())),
        Item::keyed('y', "Yes, overwrite it", Choice::Write(output, path)),
    ];
    menu("Overwrite?", &lead, items)
}

pub(super) fn write(
    session: &Session,
    workers: &mut Workers,
    output: Output,
    path: PathBuf,
) -> Outcome {
    let (network, origin) = (
        Arc::clone(session.document.network()),
        &session.document.origin,
    );
    match output {
        Output::Graph(then) => {
            let read = (origin.format == Format::Toml).then(|| Arc::clone(&origin.source));
            let mut earlier = origin.source.path.iter().chain(&session.document.saved_as);
            let own = earlier.any(|earlier| formats::is_same_file(earlier, &path));
            workers.start(Task::Write, move |_, _| {
                // Comments that were written into the file since it was read are kept too.
                let on_disk = (own && path.is_file())
                    .then(|| Source::open(&path).ok())
                    .flatten();
                let text = formats::to_toml(&network, on_disk.as_ref().or(read.as_deref()));
                Some(
                    match formats::write_atomically(&path, |out| out.write_all(text.as_bytes())) {
                        Ok(()) => News::Saved(network, path, then),
                        Err(error) => News::Notice(Err(failure(&path, error))),
                    },
                )
            });
        }
        Output::Figure(place, language) => {
            let drawn = figure::sketch(session, place).zip(session.spots().cloned());
            let (sketch, spots) = drawn.ok_or("The graph is not drawn yet.")?;
            workers.start(Task::Write, move |_, _| {
                let written = formats::write_atomically(&path, |out| {
                    language.draw(&network, sketch, &spots, out)
                });
                let said = written.map(|()| format!("Wrote {}.", path.display()));
                Some(News::Notice(said.map_err(|error| failure(&path, error))))
            });
        }
        Output::Export(export, _) => {
            let analysis = session
                .analysis()
                .ok_or("There are no results to export yet.")?
                .clone();

            let mut notes = export.losses(&network);
            notes.extend(
                workers
                    .is_running(Task::Stages)
                    .then(|| "the stages still running are not in it".to_owned()),
            );
            let said = format!(
                "Wrote {}.",
                [vec![path.display().to_string()], notes]
                    .concat()
                    .join("; ")
            );
            workers.start(Task::Write, move |_, _| {
                let positions = || layout::positions(&network);
                let written = formats::write_atomically(&path, |out| {
                    export.write(&network, &analysis, positions, out)
                });
                Some(News::Notice(
                    written
                        .map(|()| said)
                        .map_err(|error| failure(&path, error)),
                ))
            });
        }
    }
    Ok(Reply::Quiet)
}

fn failure(path: &Path, error: impl std::fmt::Display) -> String {
    format!("Cannot write {}: {error}", path.display())
}

/// Saves the frame in the current folder, under a name that no file has.
pub(super) fn picture(app: &mut App) -> Outcome {
    let (buffer, _) = draw::offscreen(app);
    let stem = app.session.as_ref().map_or("cdstui".to_owned(), |session| {
        format!(
            "{}-{}",
            session.document.origin.stem(),
            session.view.tab.spec().name
        )
    });
    let name = |i: usize| {
        PathBuf::from(if i == 1 {
            format!("{stem}.svg")
        } else {
            format!("{stem}-{i}.svg")
        })
    };
    let path = (1..usize::MAX)
        .map(name)
        .find(|path| path.symlink_metadata().is_err())
        .unwrap_or_default();
    let text = svg::picture(&buffer);
    formats::write_atomically(&path, |out| out.write_all(text.as_bytes()))
        .map_err(|error| failure(&path, error))?;
    say(format!("Wrote {}.", path.display()))
}
