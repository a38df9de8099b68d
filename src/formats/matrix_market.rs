//! Matrix Market: each entry of a square sparse matrix is an edge.

use super::draft::Draft;
use super::error::{Locate, Parsed, fault};
use super::lines::filled_lines;
use super::numbers::whole;
use super::text::quoted;
use crate::graph::limits::check_size;

pub(super) fn read(text: &str, draft: &mut Draft) -> Parsed {
    let banner = filled_lines(text)
        .next()
        .filter(|(_, line)| is_banner(line));
    if let Some((number, banner)) = banner.map(|(number, line)| (number, line.to_ascii_lowercase()))
    {
        if banner.contains("array") {
            return fault!(
                "a dense Matrix Market array is not read; save the matrix in coordinate form"
            )
            .on_line(number);
        }
        draft.directed = banner.contains("general");
    }
    let mut lines = filled_lines(text).filter(|(_, line)| !line.starts_with(['%', '#']));
    let Some((first, line)) = lines.next() else {
        return Ok(());
    };
    let entries = size(line, draft).on_line(first)?;
    for (number, line) in lines {
        entry(line, draft).on_line(number)?;
    }
    let listed = draft.builder.edges.len();
    if listed != entries {
        return fault!("the header declares {entries} entries, but the file lists {listed}")
            .on_line(first);
    }
    Ok(())
}

pub(super) fn is_banner(line: &str) -> bool {
    let word = line.trim_start_matches(['%', ' ']).get(..12);
    line.starts_with('%') && word.is_some_and(|word| word.eq_ignore_ascii_case("matrixmarket"))
}

/// Adds the nodes, and returns the number of entries declared.
fn size(line: &str, draft: &mut Draft) -> Parsed<usize> {
    let [rows, columns, entries] = line.split_whitespace().take(4).collect::<Vec<_>>()[..] else {
        return fault!("expected `ROWS COLUMNS ENTRIES`, found {}", quoted(line));
    };
    let (n, entries) = (
        whole(rows, "the number of rows")?,
        whole(entries, "the number of entries")?,
    );
    if whole(columns, "the number of columns")? != n {
        return fault!("the matrix is {rows} × {columns}, but that of a graph is square");
    }
    check_size(n, entries)?;
    draft.numbered_nodes(1, n)?;
    Ok(entries)
}

fn entry(line: &str, draft: &mut Draft) -> Parsed {
    let mut words = line.split_whitespace();
    let (Some(row), Some(column)) = (words.next(), words.next()) else {
        return fault!(
            "expected an entry `ROW COLUMN [VALUE]`, found {}",
            quoted(line)
        );
    };
    draft.edge_weights |= words.next().is_some();
    draft.edge(draft.numbered(row)?, draft.numbered(column)?)
}
