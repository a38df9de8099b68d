//! Each node's results, as a table or as attributes of the graph.

use std::io::{self, Write};

use super::schedule;
use crate::analysis::Analysis;
use crate::formats::{self, Cell, Column, Format, Kind, csv_row};
use crate::graph::{Network, Node, Value};

/// The columns of the stages that have finished.
fn results<'a>(network: &'a Network, analysis: &'a Analysis) -> Vec<Column<'a>> {
    let numbers =
        |name, values: &'a [Value]| Column::new(name, Kind::Number, |v| Some((&values[v]).into()));
    let members = |name, set: &[Node]| {
        let mask = network.graph.mask(set);
        Column::new(name, Kind::Flag, move |v| Some(Cell::Flag(mask[v])))
    };
    let mut columns = Vec::new();
    if let Some(packing) = &analysis.packing {
        let mut slots = vec![String::new(); network.node_count()];
        for (slot, set) in (1..).zip(schedule::slots(packing)) {
            set.nodes
                .iter()
                .for_each(|&v| slots[v] += &format!(" {slot}"));
        }
        let share = |v: Node| packing.share_used(&network.capacities, v);
        columns.extend([
            numbers("usage", &packing.usage),
            Column::new("share_used", Kind::Number, move |v| {
                share(v).as_ref().map(Cell::from)
            }),
            numbers("price", &packing.prices),
            Column::new("slots", Kind::Text, move |v| {
                slots[v]
                    .strip_prefix(' ')
                    .map(|list| Cell::Text(list.to_owned()))
            }),
        ]);
    }
    if let Some(least) = &analysis.separator {
        columns.push(members(
            "in_separator",
            least.separator().map_or(&[], |separator| &separator.nodes),
        ));
    }
    columns.extend(analysis.lp.as_ref().map(|lp| numbers("lp_x", &lp.x)));
    if let Some(run) = &analysis.dominating_set {
        columns.extend([
            members("in_dominating_set", &run.nodes),
            numbers("dual", &run.dual),
        ]);
    }
    columns.extend(
        analysis
            .cds
            .as_ref()
            .map(|cds| members("in_cds", &cds.nodes)),
    );
    columns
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
