//! From a source and the input flags to a network.

use std::path::Path;

use super::draft::{Draft, Loaded};
use super::error::{Parsed, fault};
use super::reader::{Opening, Read};
use super::{Format, ReadError, ReadOptions, Source, detect, encoding, table, xlsx};
use crate::graph::NetworkError;

pub(crate) fn read(source: &Source, options: &ReadOptions) -> Result<Loaded, ReadError> {
    let mut draft = parse(source, options).map_err(|fault| fault.in_file(&source.label))?;
    if let Some(path) = &options.nodes {
        add_node_table(path, &mut draft)?;
    }
    draft.finish().map_err(|fault| fault.in_file(&source.label))
}

fn parse<'a>(source: &Source, options: &'a ReadOptions) -> Parsed<Draft<'a>> {
    let bytes = &*source.unpacked()?;
    let (mut text, mut notes) = (Default::default(), Vec::new());
    let format = match detect::binary(bytes) {
        Some(format) => format,
        None => {
            text = encoding::decode(bytes, options.encoding, &mut notes)?;
            format_of(&text, source, options)?
        }
    };
    let mut draft = Draft::new(options, format);
    draft.notes = notes;
    let reader = format.reader();
    match reader.read {
        Read::Text(read) => read(&text, &mut draft)?,
        Read::Binary(start, read) if bytes.starts_with(start) => read(bytes, &mut draft)?,
        Read::Binary(..) => return fault!("this file is text, and not {}", reader.title),
    }
    draft.choose_graph(draft.graph_count)?;
    if draft.node_count() == 0 {
        return Err(NetworkError::Empty.into());
    }
    if options.columns.need_table() && !draft.format.is_table() {
        return fault!(
            "this file is {} and no table, so --columns can only name the attributes that hold coordinates",
            reader.title
        );
    }
    if source.is_packed() {
        draft.details.push("unpacked from gzip".to_owned());
    }
    draft.note_duplicate_roles();
    Ok(draft)
}

fn format_of(text: &str, source: &Source, options: &ReadOptions) -> Parsed<Format> {
    if text.trim().is_empty() {
        return Err(NetworkError::Empty.into());
    }
    let extension = options
        .format
        .map_or_else(|| source.extension(), |_| String::new());
    let opening = Opening::new(text, &extension);
    detect::refuse_others(&opening)?;
    let describes_table =
        options.header.is_some() || options.delimiter.is_some() || options.columns.need_table();
    Ok(options
        .format
        .unwrap_or_else(|| match detect::text(&opening) {
            Format::Metis if describes_table => Format::Csv,
            format => format,
        }))
}

fn add_node_table(path: &Path, draft: &mut Draft) -> Result<(), ReadError> {
    let source = Source::open(path)?;
    draft.usual_cost = "cost";
    let read = |bytes: &[u8], draft: &mut Draft| {
        if detect::binary(bytes) == Some(Format::Xlsx) {
            return xlsx::read_node_table(bytes, draft);
        }
        let mut notes = Vec::new();
        let text = encoding::decode(bytes, draft.options.encoding, &mut notes)?;
        let notes = notes.iter().map(|note| format!("the node table is {note}"));
        draft.notes.extend(notes);
        table::read_node_table(&text, None, draft)
    };
    let result = source.unpacked().and_then(|bytes| read(&bytes, draft));
    result.map_err(|fault| fault.in_file(&source.label))
}
