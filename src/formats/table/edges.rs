//! Edge lists.

use super::decimal::is_number;
use super::{Row, Table, counts, headings, preamble};
use crate::formats::Header;
use crate::formats::draft::Draft;
use crate::formats::error::{Locate, Parsed, fault};
use crate::formats::numbers::is_digits;
use crate::formats::text::{quoted, some_of};

const ARROWS: [&str; 4] = ["-", "--", "->", "<->"];

/// With `strict`, rows of uneven length are refused, as they may be something else.
pub(super) fn read(mut table: Table, strict: bool, draft: &mut Draft) -> Parsed {
    let commented = table.commented_header(headings::has_ends);
    let header = if commented.is_some() {
        None
    } else {
        preamble::take(&mut table, draft)
    };
    let ends = header
        .as_ref()
        .or(commented.as_ref())
        .and_then(|header| headings::ends(header).or(headings::letters(header)));
    let first = table.sample.first().filter(|_| header.is_none());
    let counted =
        first.filter(|row| commented.is_none() && row.len() == 2 && row.iter().all(is_digits));
    let list = List {
        header,
        ends: ends.unwrap_or_else(|| unnamed_ends(&table)),
        strict,
    };
    match (table.first_row, counted) {
        (None | Some(Header::Counts), Some(row)) => {
            counts::read(&table, row, draft, |table, draft| list.read(table, draft))?
        }
        (Some(Header::Counts), None) => {
            return fault!("--header counts needs a first row of two whole numbers, n and m")
                .on_line(first.map_or(1, |row| row.line));
        }
        _ => {
            list.read(&table, draft)?;
            let apart = draft
                .builder
                .edges
                .iter()
                .skip(1)
                .all(|&(u, v)| u > 1 && v > 1);
            if let Some(row) =
                first.filter(|_| apart && table.first_row.is_none() && table.sample.len() > 1)
            {
                draft.notes.push(format!("line {} is read as an edge that meets no other; if it is a header, give --header names", row.line));
            }
        }
    }
    let names = (0..draft.node_count()).map(|v| draft.builder.name(v));
    let remarks = some_of(names.filter(|name| name.contains(" # ")));
    if !remarks.is_empty() {
        draft.notes.push(format!(
            "a comment starts only at the start of a field, so these are names: {remarks}"
        ));
    }
    Ok(())
}

/// The first two columns that hold anything, leaving out an arrow between them.
fn unnamed_ends(table: &Table) -> [usize; 2] {
    let filled = |row: &Row| row.iter().position(|field| !field.is_empty());
    let first = table.sample.iter().filter_map(filled).min().unwrap_or(0);
    let is_arrow = |row: &Row| ARROWS.contains(&row.get(first + 1));
    [
        first,
        first + 1 + usize::from(table.sample.iter().all(is_arrow)),
    ]
}

struct List<'a> {
    header: Option<Row<'a>>,
    ends: [usize; 2],
    strict: bool,
}

impl List<'_> {
    /// Whether the row holds anything beside its two nodes and an arrow between them.
    fn has_data(&self, row: &Row) -> bool {
        let is_data = |field| !["", "{}"].contains(&field) && !ARROWS.contains(&field);
        (0..row.len()).any(|column| !self.ends.contains(&column) && is_data(row.get(column)))
    }

    fn read(&self, table: &Table, draft: &mut Draft) -> Parsed {
        let mut rows = table.rows.clone();
        // The line and the width of the first row, and whether it is an edge with at most a weight.
        let mut first: Option<(usize, usize, bool)> = None;
        rows.visit(|row| {
            if self.header.as_ref().is_some_and(|header| header.fields == row.fields) {
                return Ok(());
            }
            let [a, b] = self.ends.map(|end| row.get(end));
            if a.is_empty() || b.is_empty() {
                return fault!(
                    "an edge needs two nodes, but the row has {}; fields are taken to be separated by a {} (see --delimiter)",
                    some_of(row.iter()),
                    table.delimiter_name()
                );
            }
            // A weight, or networkx's dictionary, may be on some rows only.
            let dictionary = row.get(2).starts_with('{');
            let plain = row.len() == 2 || dictionary || (row.len() == 3 && is_number(row.get(2)));
            let (line, width, was_plain) = *first.get_or_insert((row.line, row.width, plain));
            match &self.header {
                _ if !self.strict => {}
                Some(header) if !dictionary => table.check_width(row, header)?,
                None if row.width != width && !(plain && was_plain) => {
                    return fault!(
                        "the row has {} fields but line {line} has {width}. A name that holds a {} needs double quotes, and adjacency lists are not read; to take {} and {} as the edge, give --format edges",
                        row.width, table.delimiter_name(), quoted(a), quoted(b)
                    );
                }
                _ => {}
            }
            draft.edge_weights |= self.has_data(row);
            draft.named_edge(a, b)
        })?;
        table.note_comments(&rows, draft);
        Ok(())
    }
}
