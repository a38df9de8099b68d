//! Tables as people and programs save them.
//!
//! A table does not say what it is, so each layout is tried on it: `blocks`, `matrix`, `lists`,
//! `edges` and `points`. A layout offers a reading only if that accounts for the whole table: every
//! row, every column, the header and any counts. `choice` takes the one reading that does, and
//! otherwise refuses the table and names the flag for each candidate.

mod blocks;
mod choice;
mod counts;
mod decimal;
mod delimiter;
mod edge_rows;
mod edges;
mod ends;
mod headings;
mod lists;
pub(super) mod matrix;
mod nodes;
mod points;
pub(super) mod readers;
mod rows;
mod sheet;
mod top;
mod write;

pub(super) use rows::{Row, Rows};
pub(super) use write::write_edges;
pub(crate) use write::{csv_row, in_quotes_if};

use super::Format;
use super::draft::Draft;
use super::error::{Fault, Parsed};
use crate::graph::NetworkError;
use choice::{Evidence, Reading};
use sheet::Table;

fn read(text: &str, draft: &mut Draft) -> Parsed {
    let delimiter = draft
        .options
        .delimiter
        .unwrap_or_else(|| delimiter::detect(text));
    read_split(text, delimiter, draft)?;
    if delimiter != ' ' {
        draft
            .details
            .push(format!("separated by {}s", delimiter::name(delimiter)));
    }
    Ok(())
}

/// Reads the cells of a workbook, which are separated by tabs.
pub(super) fn read_sheet(text: &str, draft: &mut Draft) -> Parsed {
    read_split(text, '\t', draft)
}

fn read_split(text: &str, delimiter: char, draft: &mut Draft) -> Parsed {
    let sample = sheet::sample(text, delimiter)?;
    if sample.is_empty() {
        return Err(NetworkError::Empty.into());
    }
    let table = Table::new(text, delimiter, &sample, draft.options.header);
    let (readings, misfit) = match told(&table, draft) {
        Format::Edges => (edges::read(&table, draft)?, None),
        Format::Points => (points::read(&table, draft)?, None),
        Format::Matrix => (Vec::from_iter(matrix::read(&table, draft)?), None),
        Format::Lists => (Vec::from_iter(lists::read(&table, draft)?), None),
        Format::Blocks => (Vec::from_iter(blocks::read(&table, draft)?), None),
        _ => try_all(&table, draft)?,
    };
    *draft = choice::choose(readings, misfit, &table)?;
    Ok(())
}

/// The layout that a flag or the extension asks for, or else `Format::Csv`. The extensions of edge
/// lists do not count, since people give them to anything.
fn told(table: &Table, draft: &Draft) -> Format {
    let (options, columns) = (draft.options, &draft.options.columns);
    // Beside `--nodes`, the headings of coordinates may be those of that table.
    let names_points = (columns.id.is_some() || !columns.axes.is_empty())
        && (options.nodes.is_none() || columns.need_table() || points::are_headed(table, draft));
    match draft.format {
        _ if columns.ends.is_some() => Format::Edges,
        _ if names_points => Format::Points,
        Format::Edges if options.format.is_none() => Format::Csv,
        format => format,
    }
}

/// The readings of the table in all layouts, and why it is no edge list if it is none. It fails if
/// the table plainly has one layout, and a fault in that.
fn try_all<'o>(table: &Table, draft: &Draft<'o>) -> Parsed<(Vec<Reading<'o>>, Option<Fault>)> {
    let is_confirmed =
        |readings: &[Reading]| readings.iter().any(|it| it.evidence == Evidence::Confirmed);
    let wants_points = draft.options.joins_points() && draft.options.nodes.is_none();
    let names_ends = top::naming_ends(table, draft).is_some();
    let names_points = !names_ends && points::are_headed(table, draft);
    let is_open = !(names_ends || names_points || wants_points);
    let mut readings = Vec::new();
    if is_open || (!wants_points && matrix::repeats_its_header(table)) {
        readings.extend(matrix::read(table, draft)?);
    }
    if !names_ends {
        readings.extend(blocks::read(table, draft)?);
    }
    if is_open && !is_confirmed(&readings) {
        readings.extend(lists::read(table, draft)?);
    }
    let may_be_points = !names_ends && draft.format != Format::Edges && points::may_be(table);
    if is_confirmed(&readings) {
        return Ok((readings, None));
    } else if names_ends {
        return Ok((edges::read(table, draft)?, None));
    } else if names_points || (wants_points && may_be_points) {
        return Ok((points::read(table, draft)?, None));
    }
    let edges = match matrix::refuse_broken(table).and_then(|()| edges::read(table, draft)) {
        Ok(edges) => edges,
        Err(misfit) => return Ok((readings, Some(misfit))),
    };
    let is_trace = may_be_points && points::trace(table).is_some();
    readings.extend(
        edges
            .into_iter()
            .map(|it| if is_trace { it.doubted() } else { it }),
    );
    // Points are no graph without a flag, so they come in only to say which flag that is.
    if may_be_points && readings.iter().all(|it| it.evidence == Evidence::Doubtful) {
        let is_rival = |it: &Reading| !is_trace && !edges::has_fractional_names(&it.draft);
        let points = points::read(table, draft);
        if (points.is_ok() && table.usual_width() <= 4) || !readings.iter().any(is_rival) {
            readings.retain(is_rival);
            readings.extend(points?);
        }
    }
    Ok((readings, None))
}

/// Reads the table of `--nodes` over the nodes that are there. `--header` and `--delimiter` do not
/// apply, since they describe the graph's own file.
pub(super) fn read_node_table(text: &str, delimiter: Option<char>, draft: &mut Draft) -> Parsed {
    let delimiter = delimiter.unwrap_or_else(|| delimiter::detect(text));
    let sample = sheet::sample(text, delimiter)?;
    nodes::read_attributes(&Table::new(text, delimiter, &sample, None), draft)
}

/// Whether a sheet of a workbook has the header of a node table.
pub(super) fn is_node_table(text: &str, draft: &Draft) -> bool {
    let sample = sheet::sample(text, '\t').unwrap_or_default();
    let table = Table::new(text, '\t', &sample, None);
    nodes::header(&table, draft)
        .is_some_and(|top| !top.header.as_ref().is_some_and(headings::has_ends))
}
