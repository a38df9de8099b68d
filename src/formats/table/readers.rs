//! The names of the layouts of a table. All share one reader, which finds the layout.

use crate::formats::reader::{Read, Reader};

const fn layout(names: &'static [&'static str], title: &'static str) -> Reader {
    Reader::new(names, title, Read::Text(super::read))
}

/// These two stand for any layout. They are written as edge lists with a header.
pub(in crate::formats) const CSV: Reader = layout(&["csv"], "a table");
pub(in crate::formats) const TSV: Reader = layout(&["tsv"], "a table");
pub(in crate::formats) const EDGES: Reader =
    layout(&["edges", "edgelist", "edge-list", "el"], "an edge list");
pub(in crate::formats) const POINTS: Reader = layout(&["points", "xy", "xyz"], "points");
pub(in crate::formats) const MATRIX: Reader = layout(&["matrix"], "an adjacency matrix");
pub(in crate::formats) const LISTS: Reader = layout(&["adjlist"], "adjacency lists");
pub(in crate::formats) const BLOCKS: Reader =
    layout(&["blocks"], "a block of nodes and a block of links");
