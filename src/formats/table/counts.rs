//! A first row of two whole numbers: the counts `n m`, or an edge like the rest.

use super::{Row, Table};
use crate::formats::Header;
use crate::formats::draft::Draft;
use crate::formats::error::{Locate, Parsed, fault};
use crate::formats::numbers::whole;
use crate::formats::text::counted;
use crate::graph::{NetworkBuilder, Node};

/// What the rows below the first hold.
struct Body {
    rows: usize,
    nodes: usize,
    /// The least and the largest id, if all are whole numbers.
    range: Option<(usize, usize)>,
}

impl Body {
    fn of(builder: &NetworkBuilder, edges: &[(Node, Node)]) -> Self {
        let mut used = vec![false; builder.node_count()];
        for &(u, v) in edges {
            (used[u], used[v]) = (true, true);
        }
        let nodes = (0..used.len()).filter(|&v| used[v]);
        let widen = |(low, high): (usize, usize), v| {
            let name = builder.name(v);
            let id: usize = name
                .parse()
                .ok()
                .filter(|_| name == "0" || !name.starts_with(['0', '+']))?;
            Some((low.min(id), high.max(id)))
        };
        Self {
            rows: edges.len(),
            nodes: nodes.clone().count(),
            range: nodes.clone().try_fold((usize::MAX, 0), widen),
        }
    }

    /// The first id, if the ids fit into `n` numbers from 0 or from 1.
    fn first_id(&self, n: usize) -> Option<usize> {
        let (low, high) = self.range?;
        let first = low.min(1);
        (high < n.saturating_add(first)).then_some(first)
    }
}

/// Whether m counts the rows, or the distinct edges, or the edges in both directions.
fn counts_edges(m: usize, edges: &[(Node, Node)]) -> bool {
    let distinct = || {
        let mut pairs: Vec<_> = edges.iter().map(|&(u, v)| (u.min(v), u.max(v))).collect();
        pairs.sort_unstable();
        pairs.dedup();
        pairs.len()
    };
    m == edges.len() || (m == 2 * edges.len() && m > 8) || (m < edges.len() && m == distinct())
}

/// Reads the table with `read_rows`. The row `first` is taken as the counts if they fit the rows
/// below it, and otherwise as an edge.
pub(super) fn read(
    table: &Table,
    first: &Row,
    draft: &mut Draft,
    read_rows: impl Fn(&Table, &mut Draft) -> Parsed,
) -> Parsed {
    let (n, m) = (whole(first.get(0), "n")?, whole(first.get(1), "m")?);
    let told = table.first_row == Some(Header::Counts);
    let mut below = table.clone();
    below.take(1);
    // The likelier reading is tried first, since a wrong guess costs a second pass.
    let likely =
        told || (n > 1 && m >= n - 1 && table.rows.lines_left() / 2 <= m.saturating_add(10));
    let notes = draft.notes.len();
    read_rows(if likely { &below } else { table }, draft)?;
    let edges = &draft.builder.edges[usize::from(!likely)..];
    let body = Body::of(&draft.builder, edges);
    let nodes_fit = n == body.nodes || body.first_id(n).is_some();
    let are_counts = told || (body.rows > 0 && nodes_fit && counts_edges(m, edges));
    let (line, pair) = (first.line, format!("\"{} {}\"", first.get(0), first.get(1)));
    let found = format!(
        "{} on {}",
        counted(body.rows, "edge"),
        counted(body.nodes, "node")
    );
    let plausible = body.rows > 0 && (nodes_fit || (m == body.rows && n > body.nodes.div_ceil(2)));
    if !are_counts && plausible && body.range.is_some_and(|(_, high)| m > high + 1) {
        return fault!("{pair} looks like the counts of nodes and edges, but {found} follow. If the file is whole, give --header counts, or --header none if that row is an edge")
            .on_line(line);
    }
    if are_counts != likely {
        draft.builder = NetworkBuilder::new();
        draft.notes.truncate(notes);
        read_rows(if are_counts { &below } else { table }, draft)?;
    }
    if !are_counts {
        if plausible {
            draft.notes.push(format!("line {line}, {pair}, is read as an edge; if it counts nodes and edges, give --header counts"));
        }
        return Ok(());
    }
    if !told {
        draft.notes.push(format!("line {line}, {pair}, is read as the counts of nodes and edges; if it is an edge, give --header none"));
    } else if m != body.rows || !nodes_fit {
        draft
            .notes
            .push(format!("the header says {pair}, but {found} follow"));
    }
    if let Some(first_id) = body.first_id(n).filter(|_| n > body.nodes) {
        draft.numbered_nodes(first_id, n).on_line(line)?;
        draft.note_count(n - body.nodes, "node", "of the header's count in no edge");
    }
    Ok(())
}
