//! What-if edits. Each makes a new version of the network, which can be undone.

use std::sync::Arc;

use super::restart::{Previous, lay_out, restart};
use super::{Outcome, Reply, ask, menu, say};
use crate::analysis::timeline::Words;
use crate::formats::counted;
use crate::graph::{Network, NetworkBuilder, Node, Number, Value, layout::Spot};
use crate::tui::keys::{self, Action, Edit, Look, Way};
use crate::tui::state::{Choice, Item, Purpose, Session, Task, Workers};

const NOT_DRAWN: &str = "The graph is still being laid out.";
/// What stands for a line break while a description is edited on one line.
const LINE_BREAK: &str = "¶";
/// A description may state results, which an edit makes untrue. It then gets this in front.
const OUTDATED: &str = "Written before the graph was edited: ";

pub(super) fn act(session: &mut Session, workers: &mut Workers, action: Edit) -> Outcome {
    let (network, v, words) = (session.network(), session.view.selected, session.words());
    let name = words.name(v);
    let (edited, change) = match action {
        Edit::Menu => {
            let item = |edit: &keys::Binding| {
                Item::new(Some(edit.keys[0].0), edit.help, Choice::Do(edit.keys[0].1))
            };
            let items = keys::edits().into_iter().map(item).collect();
            return menu(&format!("Edit at {name}"), "", items);
        }
        Edit::Capacity => {
            let now = written(network.capacity(v));
            return ask(Purpose::Capacity, format!("Capacity of {name}"), &now);
        }
        Edit::Cost => {
            let now = written(network.cost(v));
            return ask(Purpose::Cost, format!("Cost of {name}"), &now);
        }
        Edit::Edge => {
            let question = format!("Add or remove the edge from {name} to");
            return ask(Purpose::Edge, question, "");
        }
        Edit::AddNode => {
            let mut numbers = (network.node_count() + 1..).map(|i| i.to_string());
            let unused = numbers.find(|name| network.find(name).is_none());
            let question = format!("Name of a new neighbour of {name}");
            return ask(Purpose::NewNode, question, &unused.unwrap_or_default());
        }
        Edit::Terminals => {
            let question = "Terminals, as a,b,c (nothing for all)";
            return ask(Purpose::Terminals, question, "");
        }
        Edit::Rename => {
            return ask(
                Purpose::Rename,
                format!("New name of {name}"),
                network.name(v),
            );
        }
        Edit::Move => {
            let [x, y] = session.spots().ok_or(NOT_DRAWN)?[v].map(|c| words.float(c));
            return ask(
                Purpose::Position,
                format!("Position of {name}, as x, y"),
                &format!("{x}, {y}"),
            );
        }
        Edit::Describe => {
            return ask(
                Purpose::Description,
                "Description",
                &network
                    .description
                    .as_deref()
                    .unwrap_or_default()
                    .replace('\n', LINE_BREAK),
            );
        }
        Edit::LayOut => {
            let mut edited = network.clone();
            edited.positions.fill(None);
            return retouch(
                session,
                workers,
                edited,
                None,
                "Laid the graph out again".to_owned(),
            );
        }
        Edit::Undo => return change_version(session, workers, Way::Back),
        Edit::Redo => return change_version(session, workers, Way::On),
        Edit::DeleteNode => delete_node(words, v)?,
        Edit::Terminal => toggle_terminal(words, v)?,
        Edit::LargestComponent => largest_component(network)?,
    };
    apply(session, workers, edited, change)
}

/// The network after an edit and a sentence that describes the edit, or why it is refused.
type Edited = Result<(Network, String), String>;

fn delete_node(words: Words, v: Node) -> Edited {
    let (graph, name) = (words.graph(), words.name(v));
    if graph.terminals().all(|other| other == v) {
        let kind = words.target();
        return Err(format!("{name} is the last {kind}, so it has to stay."));
    }
    let others = Vec::from_iter(graph.nodes().filter(|&other| other != v));
    Ok((words.network.induced(&others), format!("Deleted {name}")))
}

fn toggle_terminal(words: Words, v: Node) -> Edited {
    let (graph, was) = (words.graph(), words.network.is_terminal(v));
    let terminals = graph.nodes().filter(|&u| graph.is_terminal(u) != (u == v));
    let state = if was { "no longer" } else { "now" };
    let change = format!("{} is {state} a terminal", words.name(v));
    Ok((with_terminals(words.network, terminals.collect())?, change))
}

fn largest_component(network: &Network) -> Edited {
    let largest = network.largest_component();
    let largest = largest.ok_or("No terminal lies in the largest component.")?;
    if largest.node_count() == network.node_count() {
        return Err("The graph is connected already.".to_owned());
    }
    let size = counted(largest.node_count(), "node");
    Ok((largest, format!("Kept the largest component, {size}")))
}

/// A number in a form that reads back the same.
fn written(number: &Number) -> String {
    let value = Value::from(number);
    Some(value.decimal())
        .filter(|decimal| value.is_written_as(decimal))
        .unwrap_or_else(|| number.to_string())
}

pub(super) fn number(text: &str) -> Result<Number, String> {
    text.parse()
        .map_err(|error| format!("\"{}\" {error}.", text.trim()))
}

fn with_terminals(network: &Network, terminals: Vec<Node>) -> Result<Network, String> {
    if terminals.is_empty() {
        return Err("There has to be at least one terminal.".to_owned());
    }
    let mut edited = network.clone();
    edited.graph = edited.graph.with_terminals(&terminals);
    Ok(edited)
}

fn rebuilt(network: &Network, change: impl FnOnce(&mut NetworkBuilder)) -> Result<Network, String> {
    let mut builder = network.to_builder();
    change(&mut builder);
    builder.build().map_err(|error| error.to_string())
}

/// Sets the selected node's capacity, or else its cost.
pub(super) fn set_weight(
    session: &mut Session,
    workers: &mut Workers,
    capacity: bool,
    text: &str,
) -> Outcome {
    let (value, v, words) = (number(text)?, session.view.selected, session.words());
    let mut edited = session.network().clone();
    let (what, weights) = if capacity {
        ("Capacity", &mut edited.capacities)
    } else {
        ("Cost", &mut edited.costs)
    };
    if weights[v] == value {
        return Ok(Reply::Quiet);
    }
    let change = format!(
        "{what} of {}: {} → {}",
        words.name(v),
        words.amount(&weights[v]),
        words.amount(&value)
    );
    weights[v] = value;
    apply(session, workers, edited, change)
}

pub(super) fn toggle_edge(session: &mut Session, workers: &mut Workers, other: Node) -> Outcome {
    let (network, v) = (session.network(), session.view.selected);
    if other == v {
        return Err("An edge needs two different nodes.".to_owned());
    }
    let (edge, present) = (
        (v.min(other), v.max(other)),
        network.graph.adjacent(v, other),
    );
    let edited = rebuilt(network, |builder| match present {
        true => builder.edges.retain(|&known| known != edge),
        false => builder.edges.push(edge),
    })?;
    let change = format!(
        "{} the edge between {}",
        if present { "Removed" } else { "Added" },
        session.words().names(&[v, other])
    );
    apply(session, workers, edited, change)
}

pub(super) fn add_node(session: &mut Session, workers: &mut Workers, name: &str) -> Outcome {
    let (network, v, name) = (session.network(), session.view.selected, name.trim());
    if name.is_empty() || network.find(name).is_some() {
        return Err("The new node needs a name that no other has.".to_owned());
    }
    let edited = rebuilt(network, |builder| {
        builder.edge(network.name(v), name);
    })?;
    let change = format!("Added {name}, joined to {}", session.words().name(v));
    let outcome = apply(session, workers, edited, change);
    session.view.select(session.network().node_count() - 1);
    outcome
}

pub(super) fn set_terminals(session: &mut Session, workers: &mut Workers, list: &str) -> Outcome {
    let network = session.network();
    let names = list
        .split(',')
        .map(str::trim)
        .filter(|name| !name.is_empty());
    let find = |name: &str| {
        let labelled = || {
            network
                .graph
                .nodes()
                .find(|&v| session.words().name(v) == name)
        };
        network
            .find(name)
            .or_else(labelled)
            .ok_or_else(|| format!("No node is called \"{name}\"."))
    };
    let (edited, change) = match names.map(find).collect::<Result<Vec<Node>, _>>()? {
        none if none.is_empty() => (
            with_terminals(network, network.graph.nodes().collect())?,
            "Every node is a terminal".to_owned(),
        ),
        some => (
            with_terminals(network, some.clone())?,
            format!("Terminals: {}", session.words().names(&some)),
        ),
    };
    apply(session, workers, edited, change)
}

pub(super) fn rename(session: &mut Session, workers: &mut Workers, name: &str) -> Outcome {
    let (network, v, name) = (session.network(), session.view.selected, name.trim());
    match network.find(name) {
        Some(same) if same == v => return Ok(Reply::Quiet),
        None if !name.is_empty() => {}
        _ => return Err("The node needs a name that no other has.".to_owned()),
    }
    let new = |u: Node| if u == v { name } else { network.name(u) };
    let edited = rebuilt(network, |builder| {
        builder.rename(network.graph.nodes().map(new).collect());
        if let Some(terminals) = &mut builder.terminals {
            *terminals = network.terminals().map(|u| new(u).to_owned()).collect();
        }
    })?;
    let change = format!("Renamed {} to {name}", session.words().name(v));
    retouch(
        session,
        workers,
        edited,
        session.document.spots().cloned(),
        change,
    )
}

pub(super) fn describe(session: &mut Session, workers: &mut Workers, text: &str) -> Outcome {
    let mut edited = session.network().clone();
    edited.description =
        Some(text.replace(LINE_BREAK, "\n")).filter(|text| !text.trim().is_empty());
    if edited.description == session.network().description {
        return Ok(Reply::Quiet);
    }
    let change = "Changed the description".to_owned();
    retouch(
        session,
        workers,
        edited,
        session.document.spots().cloned(),
        change,
    )
}

pub(super) fn set_position(session: &mut Session, workers: &mut Workers, text: &str) -> Outcome {
    let parts = text.split([',', ' ']).filter(|part| !part.is_empty());
    let numbers: Option<Vec<f64>> = parts
        .map(|part| part.parse().ok().filter(|c: &f64| c.abs() <= 1e100))
        .collect();
    let spot = numbers.and_then(|numbers| numbers.try_into().ok());
    let spot = spot.ok_or("A position is two numbers, such as 3, -1.5.")?;
    move_node(session, workers, session.view.selected, spot)
}

/// Every node takes the place where it is drawn as its own, so that a saved graph looks the same.
pub(super) fn move_node(
    session: &mut Session,
    workers: &mut Workers,
    v: Node,
    to: Spot,
) -> Outcome {
    if session.view.structural {
        let key = keys::label(Action::Look(Look::Structural));
        return Err(format!(
            "Nodes are moved among their own positions, which {key} shows."
        ));
    }
    let mut spots = session.document.spots().ok_or(NOT_DRAWN)?.to_vec();
    spots[v] = to;
    let edited = rebuilt(session.network(), |builder| {
        builder.positions = spots.iter().copied().map(Some).collect()
    })?;
    let change = format!("Moved {}", session.words().name(v));
    retouch(session, workers, edited, Some(spots.into()), change)
}

/// An edit that changes no result, so that nothing is computed again. Without `spots`, the graph is
/// laid out afresh.
fn retouch(
    session: &mut Session,
    workers: &mut Workers,
    network: Network,
    spots: Option<Arc<Vec<Spot>>>,
    change: String,
) -> Outcome {
    // A search for gaps would bring back the network that it started from.
    workers.discard(|task| matches!(task, Task::Search | Task::Layout));
    let said = announced(&change);
    session
        .document
        .shelve(session.results.clone(), session.settings.clone());
    session.document.push(network, change);
    match spots {
        Some(spots) => session.document.set_spots(spots),
        None => lay_out(session, workers, None),
    }
    said
}

fn announced(change: &str) -> Outcome {
    say(format!(
        "{change}. {} undoes it.",
        keys::label(Action::Edit(Edit::Undo))
    ))
}

/// Makes `network` the current version, as an edit that can be undone, and solves it.
pub(super) fn apply(
    session: &mut Session,
    workers: &mut Workers,
    mut network: Network,
    change: String,
) -> Outcome {
    if network.description == session.document.as_read().description
        && let Some(text) = network
            .description
            .as_mut()
            .filter(|text| !text.starts_with(OUTDATED))
    {
        text.insert_str(0, OUTDATED);
    }
    let (previous, said) = (Previous::of(session), announced(&change));
    session.document.push(network, change);
    restart(session, workers, Some(previous));
    said
}

/// Undoes or redoes an edit.
fn change_version(session: &mut Session, workers: &mut Workers, way: Way) -> Outcome {
    let (previous, document) = (Previous::of(session), &mut session.document);
    let (done, change) = match way {
        Way::Back => (
            "Undone",
            document.undo().ok_or("There is nothing to undo.")?,
        ),
        Way::On => (
            "Redone",
            document.redo().ok_or("There is nothing to redo.")?,
        ),
    };
    restart(session, workers, Some(previous));
    say(format!("{done}: {change}."))
}
