//! Each node's results, as a table or as attributes of the graph.

use std::io::{self, Write};

use crate::analysis::{Analysis, Stage};
use crate::formats::{self, Cell, Column, Format, Kind, csv_row};
use crate::graph::Network;
use crate::report::sections;

/// The columns of the stages that have finished, the packing's first.
fn results<'a>(network: &'a Network, analysis: &'a Analysis) -> Vec<Column<'a>> {
    let mut all = sections::all(analysis);
    all.sort_by_key(|(stage, _)| *stage != Some(Stage::Packing));
    Vec::from_iter(
        all.into_iter()
            .flat_map(|(_, result)| result.columns(network)),
    )
}

pub(super) fn write_table(
    network: &Network,
    analysis: &Analysis,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut columns = vec![Column::new("node", Kind::Text, |v| {
        Some(Cell::Text(network.name(v).to_owned()))
    })];
    columns.extend(Column::of_network(network));
    columns.extend(results(network, analysis));
    csv_row(
        columns
            .iter()
            .map(|column| Some(Cell::Text(column.name.to_owned()))),
        out,
    )?;
    network
        .graph
        .nodes()
        .try_for_each(|v| csv_row(columns.iter().map(|column| column.cell(v)), out))
}

pub(super) fn write_graph(
    network: &Network,
    analysis: &Analysis,
    format: Format,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut columns = results(network, analysis);
    // Graphviz draws only its own attributes, so in DOT the nodes of the CDS also get a fill.
    if let Some(cds) = analysis.cds.as_ref().filter(|_| format == Format::Dot) {
        for (name, value) in [("style", "filled"), ("fillcolor", "#9ecae1")] {
            let cell = move |v| {
                cds.nodes
                    .binary_search(&v)
                    .is_ok()
                    .then(|| Cell::Text(value.to_owned()))
            };
            columns.push(Column::new(name, Kind::Text, cell));
        }
    }
    formats::write(network, format, &columns, out)
}
