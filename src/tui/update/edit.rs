//! What-if edits. Each makes a new version of the network, and the stages run again.

use super::restart::{Previous, restart};
use super::{Outcome, Reply, ask, menu, say};
use crate::analysis::timeline::Words;
use crate::formats::counted;
use crate::graph::{Network, NetworkBuilder, Node, Number, Value};
use crate::tui::keys::{self, Action, Edit, Way};
use crate::tui::state::{Choice, Item, Purpose, Session, Workers};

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
        network
            .find(name)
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

/// Makes `network` the current version, as an edit that can be undone.
pub(super) fn apply(
    session: &mut Session,
    workers: &mut Workers,
    network: Network,
    change: String,
) -> Outcome {
    let previous = Previous::of(session);
    let said = format!(
        "{change}. {} undoes it.",
        keys::label(Action::Edit(Edit::Undo))
    );
    session.document.push(network, change);
    restart(session, workers, Some(previous));
    say(said)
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
