//! What the keys of a graph file mean.

use std::borrow::Cow;

use super::VERSION;
use super::syntax::{Event, Step, walk};
use crate::formats::attributes::Axis;
use crate::formats::draft::{Draft, usable_name};
use crate::formats::error::{Locate, Parsed, fault};
use crate::formats::text::quoted;
use crate::graph::{Names, NetworkError, Node, limits::check_size};

const TOP_KEYS: [&str; 7] = [
    "format",
    "name",
    "description",
    "edges",
    "terminals",
    "defaults",
    "nodes",
];

/// Whether the line opens a list or a table that only a graph file has, or names its format.
pub(in crate::formats) fn starts_graph_file(line: &str) -> bool {
    let squeezed: String = line
        .chars()
        .filter(|c| !" \t\"".contains(*c))
        .take(20)
        .collect();
    let starts = ["edges=[", "[nodes]", "[nodes.", "[defaults]", "format=1"];
    starts.iter().any(|start| squeezed.starts_with(start))
}

/// Whether the line is `key = "…`, `key = [` or a table's header, whatever the key.
pub(in crate::formats) fn is_statement(line: &str) -> bool {
    let is_key = |key: &str| {
        !key.is_empty()
            && key
                .chars()
                .all(|c| c.is_ascii_alphabetic() || "_.".contains(c))
    };
    match line.split_once('=') {
        Some((key, value)) => is_key(key.trim()) && value.trim().starts_with(['"', '\'', '[', '{']),
        None => line.starts_with('[') && is_key(line.trim_matches(['[', ']'])),
    }
}

pub(in crate::formats) fn read(text: &str, draft: &mut Draft) -> Parsed {
    draft.omits_ones = true;
    let mut file = File {
        draft,
        seen: Vec::new(),
        node_keys: Vec::new(),
        defaults: Vec::new(),
        terminals: Vec::new(),
        edges: Edges::default(),
    };
    walk(text, &mut |path, event, offset| {
        file.visit(path, event, offset)
    })?;
    let File {
        draft,
        seen,
        defaults,
        terminals,
        edges,
        ..
    } = file;
    if seen.contains(&"edges") {
        edges.add_to(draft)?;
    } else if draft.node_count() > 0 && !draft.options.joins_points() {
        return fault!(
            "there is no `edges` key; write edges = [[\"a\", \"b\"], …] above the first table, or join positions with --radius or --delaunay"
        );
    }
    for (key, value, offset) in defaults {
        draft.set_default(&key, &value).at_byte(text, offset)?;
    }
    if seen.contains(&"terminals") {
        if let Some((name, offset)) = terminals
            .iter()
            .find(|(name, _)| draft.builder.find(name).is_none())
        {
            return Err(NetworkError::UnknownTerminal(name.clone()).into()).at_byte(text, *offset);
        }
        draft.builder.terminals = Some(terminals.into_iter().map(|(name, _)| name).collect());
    }
    Ok(())
}

/// The edges, on nodes that are numbered by first mention. Their true numbers are known only at the
/// end, since `[nodes]` comes first in that order but stands below them.
#[derive(Default)]
struct Edges {
    names: Names,
    ends: [Node; 2],
    pairs: Vec<(Node, Node)>,
}

impl Edges {
    /// Takes an event within one edge.
    fn visit(&mut self, path: &[Step], event: Event) -> Parsed {
        match (path, event) {
            ([], Event::Array) => {}
            ([Step::Index(end @ 0..2)], event) => {
                self.ends[*end] = self.names.insert(usable_name(&node_name(event)?)?)
            }
            ([], Event::End(2)) => {
                self.pairs.push(self.ends.into());
                check_size(self.names.len(), self.pairs.len())?;
            }
            _ => {
                return fault!(
                    "`edges` is a list of pairs of names, as in [[\"a\", \"b\"], [\"b\", \"c\"]]"
                );
            }
        }
        Ok(())
    }

    fn add_to(mut self, draft: &mut Draft) -> Parsed {
        let nodes = self.names.iter().map(|name| draft.node(name));
        let nodes: Vec<Node> = nodes.collect::<Parsed<_>>()?;
        for (u, v) in &mut self.pairs {
            (*u, *v) = (nodes[*u], nodes[*v]);
        }
        draft.builder.edges = self.pairs;
        Ok(())
    }
}

fn node_name(event: Event<'_>) -> Parsed<Cow<'_, str>> {
    match event {
        Event::Text(name) => Ok(name),
        Event::Integer(digits) if digits == "-0" => Ok("0".into()),
        Event::Integer(digits) if digits.starts_with('+') => Ok(digits[1..].to_owned().into()),
        Event::Integer(digits) => Ok(digits),
        _ => fault!("a node's name is a string or an integer"),
    }
}

fn number<'a>(key: &str, event: Event<'a>) -> Parsed<Cow<'a, str>> {
    match event {
        Event::Text(text) | Event::Integer(text) | Event::Float(text)
            if !text.trim().is_empty() =>
        {
            Ok(text)
        }
        _ => fault!("{} must be a number: 3, 2.5 or \"1/3\"", quoted(key)),
    }
}

/// Everything but the edges.
struct File<'d, 'o> {
    draft: &'d mut Draft<'o>,
    seen: Vec<&'static str>,
    /// For each node, a bit for its table and for each of its keys, so that none is given twice.
    node_keys: Vec<u8>,
    defaults: Vec<(String, String, usize)>,
    terminals: Vec<(String, usize)>,
    edges: Edges,
}

impl File<'_, '_> {
    fn visit(&mut self, path: &[Step], event: Event, offset: usize) -> Parsed {
        let [Step::Key(key), rest @ ..] = path else {
            return Ok(());
        };
        if key == "edges" && matches!(rest, [Step::Index(_), ..]) {
            return self.edges.visit(&rest[1..], event);
        }
        let Some(&key) = TOP_KEYS.iter().find(|known| *known == key) else {
            return fault!(
                "unknown key {}; a graph file has {}",
                quoted(key),
                TOP_KEYS.join(", ")
            );
        };
        if rest.is_empty() && !matches!(event, Event::End(_)) {
            if self.seen.contains(&key) {
                return fault!("`{key}` is given twice");
            }
            self.seen.push(key);
        }
        match (key, rest, event) {
            ("format", [], Event::Integer(version)) if version.parse() == Ok(VERSION) => {}
            ("format", [], Event::Integer(version)) => {
                return fault!(
                    "the file has format {version}, but this version of cdstui reads only format {VERSION}; a later format needs a newer cdstui"
                );
            }
            ("name", [], Event::Text(text)) => self.draft.builder.title = Some(text.into()),
            ("description", [], Event::Text(text)) => {
                self.draft.builder.description = Some(text.into())
            }
            ("terminals", [], Event::End(0)) => return Err(NetworkError::NoTerminals.into()),
            ("edges" | "terminals", [], Event::Array | Event::End(_)) => {}
            ("terminals", [Step::Index(_)], event) => {
                self.terminals.push((node_name(event)?.into(), offset))
            }
            ("defaults" | "nodes", [], Event::Table) => {}
            ("defaults", [Step::Key(name)], event) => {
                self.weight_bit(name, "[defaults]", "capacity and cost")?;
                if self.defaults.iter().any(|(known, ..)| known == name) {
                    return fault!("the default {name} is given twice");
                }
                self.defaults
                    .push((name.to_string(), number(name, event)?.into(), offset));
            }
            ("nodes", [Step::Key(name), rest @ ..], event) => self.node(name, rest, event)?,
            ("format", ..) => return fault!("`format` must be an integer"),
            ("name" | "description", ..) => return fault!("`{key}` must be a string"),
            ("edges" | "terminals", ..) => {
                return fault!("`{key}` must be a list, as in {key} = […]");
            }
            _ => return fault!("`{key}` must be a table, headed [{key}]"),
        }
        Ok(())
    }

    /// The bit of a key that holds a capacity or a cost, also one that a flag names.
    fn weight_bit(&mut self, key: &str, place: &str, allowed: &str) -> Parsed<u8> {
        let role = self.draft.role(key);
        match key {
            "capacity" => Ok(4),
            "cost" => Ok(8),
            _ if role.capacity && self.draft.options.capacity.is_some() => Ok(16),
            _ if role.cost && self.draft.options.cost.is_some() => Ok(32),
            _ if TOP_KEYS[..5].contains(&key) => misplaced(key, place),
            _ => fault!(
                "unknown key {} in {place}, which takes {allowed}",
                quoted(key)
            ),
        }
    }

    fn once(&mut self, node: Node, bit: u8, what: &str) -> Parsed {
        self.node_keys.resize(self.draft.node_count(), 0);
        if self.node_keys[node] & bit != 0 {
            return fault!(
                "{what}node {} is given twice",
                quoted(self.draft.builder.name(node))
            );
        }
        self.node_keys[node] |= bit;
        Ok(())
    }

    fn node(&mut self, name: &str, rest: &[Step], event: Event) -> Parsed {
        let node = self.draft.node(name)?;
        match (rest, event) {
            ([], Event::Table) => self.once(node, 1, ""),
            ([], _) if TOP_KEYS[..5].contains(&name) => misplaced(name, "[nodes]"),
            ([Step::Key(key), rest @ ..], event) if key == "pos" => match (rest, event) {
                ([], Event::Array) => self.once(node, 2, "the pos of "),
                ([], Event::End(2)) => Ok(()),
                ([Step::Index(i @ 0..2)], Event::Integer(value) | Event::Float(value)) => self
                    .draft
                    .set_coordinate(node, [Axis::X, Axis::Y][*i], "pos", &value),
                _ => fault!("`pos` is a pair of numbers, as in pos = [0, 2.5]"),
            },
            ([Step::Key(key)], event) => {
                let bit = self.weight_bit(key, "a node", "capacity, cost and pos")?;
                self.once(node, bit, "a key of ")?;
                self.draft.attribute(node, key, &number(key, event)?)
            }
            _ => fault!(
                "node {} must be a table, as in {{ capacity = 3, cost = 2 }}; a name with a dot needs quotes",
                quoted(name)
            ),
        }
    }
}

fn misplaced<T>(key: &str, place: &str) -> Parsed<T> {
    fault!("`{key}` does not belong in {place}; the graph's `{key}` goes above the first [table]")
}
