//! Whether a table holds edges, points, or something else.

use indexmap::IndexSet;
use petgraph::unionfind::UnionFind;

use super::decimal::is_number;
use super::{Row, Table, headings};
use crate::formats::attributes::simplified;
use crate::formats::draft::Draft;
use crate::formats::error::{Locate, Parsed, fault};
use crate::formats::numbers::is_digits;

pub(super) fn holds_points(table: &Table, draft: &mut Draft) -> Parsed<bool> {
    if table.has_header(headings::has_ends) {
        return Ok(false);
    }
    let Some(last) = table.sample.last() else {
        return Ok(false);
    };
    // A row `x y` is a header only above numbers. Above a row `y z`, it is an edge.
    let over_numbers = |row: &Row| {
        headings::plane(row).is_some_and(|columns| {
            table
                .sample
                .iter()
                .any(|row| columns.iter().all(|&column| is_number(row.get(column))))
        })
    };
    if table.has_header(over_numbers)
        || (draft.options.joins_points() && table.has_header(|row| headings::plane(row).is_some()))
    {
        return Ok(true);
    }
    let width = table.usual_width();
    let numeric =
        |row: &Row| row.len() == width && width > 1 && row.iter().skip(1).take(2).all(is_number);
    let start = table
        .sample
        .iter()
        .position(numeric)
        .unwrap_or(table.sample.len());
    let body = &table.sample[start..];
    let fractional = |column| body.iter().any(|row| is_fractional(row.get(column)));
    let options = draft.options;
    if options.joins_points() && options.nodes.is_none() {
        draft.points_hint = "; if its rows are x y, give --format points";
        return Ok(!body.is_empty()
            && (width > 2 || (is_number(last.get(0)) && (fractional(0) || fractional(1)))));
    }
    refuse_other_tables(table)?;
    if !(3..=4).contains(&width) || body.len() < 3 || !body.iter().all(numeric) {
        return Ok(false);
    }
    let points = match is_connected_with_distinct_ids(table, start) {
        None => return Ok(false),
        Some(connected) => !connected || (fractional(1) && !fractional(0)),
    };
    if points {
        draft.points_hint = "; if these rows are edges, give --format edges";
    } else {
        draft.notes.push("the rows are read as edges with weights; if they are points (id x y), give --radius or --delaunay".to_owned());
    }
    Ok(points)
}

pub(super) fn is_fractional(field: &str) -> bool {
    is_number(field) && !is_digits(field.trim_start_matches('-'))
}

/// Whether the rows, read as edges, form a connected graph. None if two rows start with the same
/// name, which rules out a table of points.
fn is_connected_with_distinct_ids(table: &Table, start: usize) -> Option<bool> {
    let mut names = IndexSet::<_, foldhash::fast::RandomState>::default();
    let (mut parts, mut leads) = (UnionFind::<usize>::new_empty(), Vec::new());
    let mut joins = 0;
    for row in table.rows.clone().skip(start) {
        let mut fields = row.ok()?.fields.into_iter();
        let [u, v] = [fields.next()?, fields.next()?].map(|name| names.insert_full(name).0);
        while leads.len() < names.len() {
            parts.new_set();
            leads.push(false);
        }
        if std::mem::replace(&mut leads[u], true) {
            return None;
        }
        joins += usize::from(parts.union(u, v));
    }
    Some(joins + 1 == names.len())
}

/// Refuses node tables, adjacency matrices and other tables that would be misread as edge lists.
fn refuse_other_tables(table: &Table) -> Parsed {
    let is_node_header = |row: &Row| {
        let weight = |heading| ["capacity", "cost"].contains(&simplified(heading).as_str());
        let labelled = headings::id(row) == Some(0) && !is_number(row.get(1));
        let unique = |name: &str| {
            table
                .sample
                .iter()
                .filter(|other| other.iter().any(|field| field == name))
                .count()
                == 1
        };
        row.len() > 1
            && (labelled || weight(row.get(1)))
            && unique(row.get(0))
            && unique(row.get(1))
    };
    if let Some(place) = table.find_header(is_node_header).filter(|&place| {
        table.sample[..place]
            .iter()
            .all(|row| row.len() < table.sample[place].len())
    }) {
        return fault!("this is a node table, with neither edges nor x and y: give it to --nodes beside an edge list (if its first two columns are edges, give --format edges --header names)")
            .on_line(table.sample[place].line);
    }
    let rows = &table.sample;
    let width = table.usual_width();
    let is_source = |name: &str| {
        rows.iter()
            .any(|row| row.get(0) == name && !is_number(name))
    };
    let relation = rows[0].get(1);
    let layout = if rows.iter().all(|row| row.get(0).ends_with(':')) {
        Some("an adjacency list")
    } else if rows
        .iter()
        .all(|row| row.get(0).starts_with(['(', '[']) && !row.get(0).contains([')', ']']))
    {
        Some("a list of tuples")
    } else if relation.contains(char::is_alphabetic)
        && rows.iter().all(|row| row.get(1) == relation)
        && rows.iter().any(|row| is_source(row.get(2)))
    {
        Some("SIF, with a relation between the two nodes")
    } else {
        None
    };
    let square = rows.iter().all(|row| row.width == width)
        && rows.len() == width.min(super::SAMPLE)
        && width > 2;
    let bits = rows.iter().all(|row| {
        row.iter()
            .all(|field| field.parse() == Ok(0.0) || field.parse() == Ok(1.0))
    });
    let hollow = rows
        .iter()
        .enumerate()
        .all(|(i, row)| row.get(i).parse() == Ok(0.0));
    let labelled = rows
        .iter()
        .enumerate()
        .skip(1)
        .all(|(i, row)| row.get(0) == rows[0].get(i));
    let matrix = square && (bits || hollow || (labelled && rows[0].get(0).is_empty()));
    match layout.or(matrix.then_some("an adjacency matrix")) {
        Some(layout) => fault!(
            "this is {layout}, which is not read; list one edge a row (if these rows are edges, give --format edges)"
        ),
        None => Ok(()),
    }
}
