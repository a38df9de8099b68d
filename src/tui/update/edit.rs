//! What-if edits. Each makes a new version of the network, and the stages run again.

use super::restart::{Previous, restart};
use super::{Outcome, Reply};
use crate::formats::counted;

use crate::graph::{Network, NetworkBuilder, Node, Number, Value};
use crate::tui::keys::{self, Action, Edit};
use crate::tui::state::{Choice, Item, Menu, Prompt, Purpose, Session, Workers};

pub(super) fn act(session: &mut Session, workers: &mut Workers, action: Edit) -> Outcome {
    let (network, v, words) = (session.network(), session.view.selected, session.words());
    let name = words.name(v);
    let ask = |purpose, question: String, suggestion: String| {
        Ok(Reply::Open(Prompt::open(purpose, question, suggestion)))
    };
    let (edited, change) = match action {
        Edit::Menu => {
            let item = |edit: &keys::Binding| {
                Item::new(Some(edit.keys[0].0), edit.help, Choice::Do(edit.keys[0].1))
            };
            return Ok(Reply::Open(Menu::open(
                format!("Edit at {name}"),
                "",
                keys::edits().into_iter().map(item).collect(),
            )));
        }
        Edit::Capacity => {
            return ask(
                Purpose::Capacity,
                format!("Capacity of {name}"),
                written(&network.capacities[v]),
            );
        }
        Edit::Cost => {
            return ask(
                Purpose::Cost,
                format!("Cost of {name}"),
                written(&network.costs[v]),
            );
        }
        Edit::Edge => {
            return ask(
                Purpose::Edge,
                format!("Add or remove the edge from {name} to"),
                String::new(),
            );
        }
        Edit::AddNode => {
            let free = (network.node_count() + 1..)
                .map(|i| i.to_string())
                .find(|name| network.find(name).is_none());
            return ask(
                Purpose::NewNode,
                format!("Name of a new neighbour of {name}"),
                free.unwrap_or_default(),
            );
        }
        Edit::Terminals => {
            return ask(
                Purpose::Terminals,
                "Terminals, as a,b,c (nothing for all)".to_owned(),
                String::new(),
            );
        }
        Edit::Undo | Edit::Redo => return travel(session, workers, action == Edit::Undo),
        Edit::DeleteNode => {
            if network.graph.terminals().all(|other| other == v) {
                return Err(format!(
                    "{name} is the last {}, so it has to stay.",
                    words.target()
                ));
            }
            let others = Vec::from_iter(network.graph.nodes().filter(|&other| other != v));
            (network.induced(&others), format!("Deleted {name}"))
        }
        Edit::Terminal => {
            let was = network.graph.is_terminal(v);
            let terminals = network
                .graph
                .nodes()
                .filter(|&other| network.graph.is_terminal(other) != (other == v));
            let change = format!(
                "{name} is {} a terminal",
                if was { "no longer" } else { "now" }
            );
            (with_terminals(network, terminals.collect())?, change)
        }
        Edit::LargestComponent => {
            let largest = network
                .largest_component()
                .ok_or("No terminal lies in the largest component.")?;
            if largest.node_count() == network.node_count() {
                return Err("The graph is connected already.".to_owned());
            }
            let change = format!(
                "Kept the largest component, {}",
                counted(largest.node_count(), "node")
            );
            (largest, change)
        }
    };
    apply(session, workers, edited, change)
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
    Ok(Reply::Say(said))
}

fn travel(session: &mut Session, workers: &mut Workers, back: bool) -> Outcome {
    let previous = Previous::of(session);
    let said = match back {
        true => format!(
            "Undone: {}.",
            session.document.undo().ok_or("There is nothing to undo.")?
        ),
        false => format!(
            "Redone: {}.",
            session.document.redo().ok_or("There is nothing to redo.")?
        ),
    };
    restart(session, workers, Some(previous));
    Ok(Reply::Say(said))
}
