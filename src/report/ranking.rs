//! The worst gaps of a hunt, as a table, as JSON lines, and as graph files.

use std::io::{self, Write};

use petgraph::{algo::is_isomorphic, graph::UnGraph};
use serde::{Deserialize, Serialize};

use super::json::one_line;
use super::json::values::{Float, Fraction};
use super::page::{aligned, both};
use crate::analysis::{Objective, hunt::Candidate, hunt::mix};
use crate::formats::{self, graph6};
use crate::graph::{Node, Value, planarity};

/// Isomorphic graphs of up to this many nodes are ranked only once.
const LARGEST_COMPARED: usize = 40;
/// The table cuts a cell after this many characters.
const LONGEST_CELL: usize = 60;

/// A graph with its worst costs. It is kept as finished text, in each form that a hunt can print, so
/// that a saved state needs no solving to be shown again.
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

/// The entries with the largest gaps, one for each graph. Of equal gaps, the smaller graph comes first.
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
        let hash = self.toml.bytes().map(usize::from).fold(0, mix) >> 32;
        format!("gap-{:.4}-n{}-{hash:08x}.toml", self.gap, self.nodes)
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

    fn new(candidate: &Candidate, objective: Objective) -> io::Result<Self> {
        let line = Line::new(candidate, objective);
        Ok(Self {
            gap: line.gap.0,
            nodes: line.nodes,
            edges: line.edges,
            cells: table_cells(candidate, &line),
            json: one_line(&line)?,
            toml: graph_file(candidate, objective),
            graph6: line.graph6,
        })
    }
}

/// One line of `hunt --json`. docs/gaps.md describes the fields.
#[serde_with::skip_serializing_none]
#[derive(Serialize)]
struct Line<'a> {
    graph6: String,
    gap: Float,
    gap_exact: Option<Fraction>,
    cost: Vec<Float>,
    objective: &'static str,
    nodes: usize,
    edges: usize,
    planar: bool,
    integral: Float,
    integral_exact: Fraction,
    fractional: Float,
    fractional_exact: Option<Fraction>,
    set: &'a [Node],
    terminals: Option<Vec<Node>>,
}

impl<'a> Line<'a> {
    fn new(Candidate { network, find }: &'a Candidate, objective: Objective) -> Self {
        let graph = &network.graph;
        Self {
            graph6: graph6::encode(graph),
            gap: (&find.gap).into(),
            gap_exact: Fraction::of(&find.gap),
            cost: find.costs.iter().map(|cost| Float(cost.to_f64())).collect(),
            objective: objective.name(),
            nodes: graph.node_count(),
            edges: graph.edge_count(),
            planar: planarity::is_planar(graph),
            integral: Float(find.integral.to_f64()),
            integral_exact: Fraction(find.integral.clone()),
            fractional: (&find.fractional).into(),
            fractional_exact: Fraction::of(&find.fractional),
            set: &find.nodes,
            terminals: graph.is_steiner().then(|| graph.terminals().collect()),
        }
    }
}

/// A row of the table. Where only some nodes are terminals, their costs are marked with `*`.
fn table_cells(Candidate { network, find }: &Candidate, line: &Line) -> Vec<String> {
    let graph = &network.graph;
    let cost = |v| match graph.is_steiner() && graph.is_terminal(v) {
        true => format!("{}*", find.costs[v]),
        false => find.costs[v].to_string(),
    };
    let cells = [
        both(&find.gap),
        line.nodes.to_string(),
        line.edges.to_string(),
        if line.planar { "yes" } else { "no" }.to_owned(),
        line.graph6.clone(),
        Vec::from_iter(graph.nodes().map(cost)).join(" "),
    ];
    cells.map(shortened).to_vec()
}

/// The graph with its costs as TOML, under a title and description that state the gap.
fn graph_file(Candidate { network, find }: &Candidate, objective: Objective) -> String {
    let subject = match objective {
        Objective::Cds => "the cheapest connected dominating set",
        Objective::DominatingSet => "the cheapest dominating set",
        Objective::PrimalDual => "the primal-dual's dominating set",
    };
    let mut saved = network.clone();
    saved.title = Some(format!(
        "Gap {} on {} nodes",
        find.gap,
        network.node_count()
    ));
    saved.description = Some(format!(
        "Gap {}: {subject} costs {}, and its LP only {}.",
        both(&find.gap),
        Value::from(&find.integral),
        find.fractional
    ));
    formats::to_toml(&saved, None)
}

impl Ranking {
    pub fn best_gap(&self) -> Option<f64> {
        self.entries.first().map(|entry| entry.gap)
    }

    /// Adds a result unless its graph is already ranked with a better one, and keeps the `top` best.
    pub fn offer(
        &mut self,
        candidate: &Candidate,
        objective: Objective,
        top: usize,
    ) -> io::Result<()> {
        let Candidate { network, find } = candidate;
        let size = (network.node_count(), network.edge_count());
        let rank = |entry: &Entry| (-entry.gap, (entry.nodes, entry.edges));
        let last = self.entries.get(top - 1);
        if last.is_some_and(|last| rank(last) < (-find.gap.to_f64(), size)) {
            return Ok(());
        }
        let entry = Entry::new(candidate, objective)?;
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
        let header = ["gap", "nodes", "edges", "planar", "graph6", "costs"];
        let mut rows = vec![header.map(str::to_owned).to_vec()];
        rows.extend(self.entries.iter().map(|entry| entry.cells.clone()));
        aligned(&rows)
            .iter()
            .try_for_each(|line| writeln!(out, "{}", formats::printable(line)))
    }
}
