//! The worst gaps of a hunt, as a table, as JSON lines, and as graph files.

use std::io::{self, Write};

use petgraph::{algo::is_isomorphic, graph::UnGraph};
use serde::{Deserialize, Serialize};

use super::columns::{aligned, both};
use super::json::Json;
use crate::analysis::{Objective, hunt::Catch, hunt::mix};
use crate::formats::{self, graph6};
use crate::graph::{Value, planarity};

/// Up to this many nodes, a graph is ranked once however its nodes are ordered.
const LARGEST_COMPARED: usize = 40;
/// The table cuts a cell after this many characters.
const LONGEST_CELL: usize = 60;

/// One find, written out, so that a saved hunt holds it whole.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Entry {
    gap: f64,
    nodes: usize,
    edges: usize,
    graph6: String,
    cells: Vec<String>,
    json: String,
    /// The graph with its costs.
    pub toml: String,
}

/// At most `top` entries, one a graph: largest gap first, then the smaller graph.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Ranking {
    pub entries: Vec<Entry>,
}

fn shortened(cell: String) -> String {
    if cell.len() > LONGEST_CELL {
        format!("{}…", &cell[..LONGEST_CELL])
    } else {
        cell
    }
}

impl Entry {
    /// A name made from the content, so that hunts which share a folder never replace each other's finds.
    pub fn file_name(&self) -> String {
        let hash = self
            .toml
            .bytes()
            .fold(0, |hash, byte| mix(hash, byte.into()));
        format!(
            "gap-{:.4}-n{}-{:08x}.toml",
            self.gap,
            self.nodes,
            hash >> 32
        )
    }

    /// Whether the two graphs differ only in the order of their nodes. Large ones are not compared.
    fn is_same_graph(&self, other: &Self) -> bool {
        let decode = |entry: &Self| {
            let graph = graph6::decode(entry.graph6.as_bytes()).ok()?;
            Some(UnGraph::<(), ()>::from_edges(
                graph.edges().map(|(u, v)| (u as u32, v as u32)),
            ))
        };
        let comparable = (self.nodes, self.edges) == (other.nodes, other.edges)
            && self.nodes <= LARGEST_COMPARED;
        self.graph6 == other.graph6
            || comparable
                && decode(self)
                    .zip(decode(other))
                    .is_some_and(|(a, b)| is_isomorphic(&a, &b))
    }

    fn new(catch: &Catch, objective: Objective) -> io::Result<Self> {
        let Catch { network, find } = catch;
        let (graph, planar) = (&network.graph, planarity::is_planar(&network.graph));
        let (graph6, integral) = (graph6::encode(graph), Value::from(&find.integral));
        let mut json = Vec::new();
        Json::object()
            .with("graph6", graph6.as_str())
            .number("gap", &find.gap)
            .with(
                "cost",
                Json::list(find.costs.iter().map(|cost| cost.to_f64())),
            )
            .with("objective", objective.name())
            .with("nodes", graph.node_count())
            .with("edges", graph.edge_count())
            .with("planar", planar)
            .number("integral", &integral)
            .number("fractional", &find.fractional)
            .with("set", Json::list(find.nodes.iter().copied()))
            .maybe(
                "terminals",
                graph.is_steiner().then(|| Json::list(graph.terminals())),
            )
            .write(&mut json, 0)?;
        let subject = match objective {
            Objective::Cds => "the cheapest connected dominating set",
            Objective::DominatingSet => "the cheapest dominating set",
            Objective::PrimalDual => "the primal-dual's dominating set",
        };
        let mut saved = network.clone();
        saved.title = Some(format!("Gap {} on {} nodes", find.gap, graph.node_count()));
        saved.description = Some(format!(
            "Gap {}: {subject} costs {integral}, and its LP only {}.",
            both(&find.gap),
            find.fractional
        ));
        let mark = |v| {
            if graph.is_steiner() && graph.is_terminal(v) {
                "*"
            } else {
                ""
            }
        };
        let costs: Vec<String> = graph
            .nodes()
            .map(|v| format!("{}{}", find.costs[v], mark(v)))
            .collect();
        let sizes = [graph.node_count(), graph.edge_count()].map(|count| count.to_string());
        let rest = [
            if planar { "yes" } else { "no" }.to_owned(),
            graph6.clone(),
            costs.join(" "),
        ];
        Ok(Self {
            gap: find.gap.to_f64(),
            nodes: graph.node_count(),
            edges: graph.edge_count(),
            cells: [both(&find.gap)]
                .into_iter()
                .chain(sizes)
                .chain(rest)
                .map(shortened)
                .collect(),
            graph6,
            json: String::from_utf8_lossy(&json).into_owned(),
            toml: formats::to_toml(&saved, None),
        })
    }
}

impl Ranking {
    pub fn best_gap(&self) -> Option<f64> {
        self.entries.first().map(|entry| entry.gap)
    }

    pub fn offer(&mut self, catch: &Catch, objective: Objective, top: usize) -> io::Result<()> {
        let size = (catch.network.node_count(), catch.network.edge_count());
        let rank = |entry: &Entry| (-entry.gap, (entry.nodes, entry.edges));
        if self.entries.len() >= top
            && self
                .entries
                .last()
                .is_none_or(|last| rank(last) < (-catch.find.gap.to_f64(), size))
        {
            return Ok(());
        }
        let entry = Entry::new(catch, objective)?;
        let twin = self
            .entries
            .iter()
            .position(|known| known.is_same_graph(&entry));
        let is_better = |known: &Entry| (-entry.gap, &entry.graph6) < (-known.gap, &known.graph6);
        if twin.is_none_or(|twin| is_better(&self.entries[twin])) {
            if let Some(twin) = twin {
                self.entries.remove(twin);
            }
            let place = self.entries.partition_point(|known| {
                (rank(known), &known.graph6) < (rank(&entry), &entry.graph6)
            });
            self.entries.insert(place, entry);
        }
        self.entries.truncate(top);
        Ok(())
    }

    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        self.entries
            .iter()
            .try_for_each(|entry| writeln!(out, "{}", entry.json))
    }

    pub fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        let header = ["gap", "nodes", "edges", "planar", "graph6", "costs"]
            .map(str::to_owned)
            .to_vec();
        let rows: Vec<Vec<String>> = [header]
            .into_iter()
            .chain(self.entries.iter().map(|entry| entry.cells.clone()))
            .collect();
        aligned(&rows)
            .iter()
            .try_for_each(|line| writeln!(out, "{}", formats::printable(line)))
    }
}
