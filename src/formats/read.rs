//! From a source and the input flags to a network.

use std::path::Path;

use super::draft::{Draft, Loaded};
use super::error::{Parsed, fault};
use super::text::counted;
use super::{Format, ReadError, ReadOptions, Source};
use super::{
    detect, dimacs, dot, encoding, gml, graph6, graphml, json, matrix_market, metis, table, toml,
    tsplib,
};
use crate::graph::NetworkError;

pub(crate) fn read(source: &Source, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut draft = Draft::new(options);
    let format = parse(source, &mut draft).map_err(|fault| fault.in_file(&source.label))?;
    if let Some(path) = &options.nodes {
        add_node_table(path, &mut draft)?;
    }
    draft
        .finish(format)
        .map_err(|fault| fault.in_file(&source.label))
}

fn parse(source: &Source, draft: &mut Draft) -> Parsed<Format> {
    let options = draft.options;
    let text = &*encoding::decode(&source.bytes, options.encoding, &mut draft.notes)?;
    if text.trim().is_empty() {
        return Err(NetworkError::Empty.into());
    }
    let path = source.path.as_deref().filter(|_| options.format.is_none());
    detect::refuse_others(text, path)?;
    let describes_table = options.header.is_some() || options.delimiter.is_some();
    let mut format = match options.format.unwrap_or_else(|| detect::detect(text, path)) {
        Format::Metis if options.format.is_none() && describes_table => Format::Csv,
        format => format,
    };
    match format {
        Format::Toml => toml::read(text, draft)?,
        Format::Edges | Format::Csv | Format::Tsv | Format::Points => {
            format = table::read(text, format, draft)?
        }
        Format::Tsplib => tsplib::read(text, draft)?,
        Format::Dimacs => dimacs::read(text, draft)?,
        Format::Metis => metis::read(text, draft)?,
        Format::MatrixMarket => matrix_market::read(text, draft)?,
        Format::Graph6 | Format::Sparse6 => graph6::read(text, draft)?,
        Format::GraphMl => graphml::read(text, draft)?,
        Format::Gml => gml::read(text, draft)?,
        Format::Json => json::read(text, draft)?,
        Format::Dot => dot::read(text, draft)?,
    }
    if let Some(index) = options
        .index
        .filter(|index| !(1..=draft.graph_count).contains(index))
    {
        return fault!(
            "--index {index} is past the end: the file holds {}",
            counted(draft.graph_count, "graph")
        );
    }
    if draft.node_count() == 0 {
        return Err(NetworkError::Empty.into());
    }
    draft.note_duplicate_roles();
    Ok(format)
}

fn add_node_table(path: &Path, draft: &mut Draft) -> Result<(), ReadError> {
    let source = Source::open(path)?;
    draft.usual_cost = "cost";
    let mut notes = Vec::new();
    let text = encoding::decode(&source.bytes, draft.options.encoding, &mut notes);
    draft
        .notes
        .extend(notes.iter().map(|note| format!("the node table is {note}")));
    text.and_then(|text| table::read_node_table(&text, draft))
        .map_err(|fault| fault.in_file(&source.label))
}
