//! A network as node-link JSON.

use std::io::{self, Write};

use crate::formats::columns::{Cell, Column};
use crate::formats::text::string_literal;
use crate::graph::Network;

/// The edges go under `edges`, where networkx looks for them since version 3.6.
pub(in crate::formats) fn write(
    network: &Network,
    columns: &[&Column],
    out: &mut dyn Write,
) -> io::Result<()> {
    let about = [
        ("name", &network.title),
        ("description", &network.description),
    ];
    let entry = |(key, text): (&str, &Option<String>)| {
        Some(format!("\"{key}\":{}", string_literal(text.as_ref()?)))
    };
    let about = Vec::from_iter(about.into_iter().filter_map(entry)).join(",");
    write!(
        out,
        "{{\n  \"directed\": false,\n  \"multigraph\": false,\n  \"graph\": {{{about}}},\n  \"nodes\": ["
    )?;
    let id = |v| string_literal(network.name(v));
    let comma = |i: usize| if i == 0 { "" } else { "," };
    for v in network.graph.nodes() {
        write!(out, "{}\n    {{\"id\": {}", comma(v), id(v))?;
        for column in columns {
            match column.cell(v) {
                Some(Cell::Text(text)) => {
                    write!(out, ", \"{}\": {}", column.name, string_literal(&text))?
                }
                Some(cell) => write!(out, ", \"{}\": {}", column.name, cell.text())?,
                None => {}
            }
        }
        write!(out, "}}")?;
    }
    write!(out, "\n  ],\n  \"edges\": [")?;
    for (i, (u, v)) in network.graph.edges().enumerate() {
        write!(
            out,
            "{}\n    {{\"source\": {}, \"target\": {}}}",
            comma(i),
            id(u),
            id(v)
        )?;
    }
    writeln!(out, "\n  ]\n}}")
}
