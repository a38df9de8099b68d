//! Cells and columns of plain text.

use unicode_width::UnicodeWidthStr;

use crate::graph::Value;

/// A fraction with its decimal beside it, or just the one that says it all.
pub(super) fn both(value: &Value) -> String {
    let (shown, decimal) = (value.to_string(), value.decimal());
    if shown == decimal {
        shown
    } else {
        format!("{shown} ({decimal})")
    }
}

/// Rows of cells as lines of aligned columns.
pub(super) fn aligned(rows: &[Vec<String>]) -> Vec<String> {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| row.get(column))
            .map(|cell| cell.width())
            .max()
            .unwrap_or(0)
    };
    let widths: Vec<usize> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
    let pad =
        |(cell, width): (&String, &usize)| format!("{cell}{:1$}", "", width + 2 - cell.width());
    rows.iter()
        .map(|row| {
            row.iter()
                .zip(&widths)
                .map(pad)
                .collect::<String>()
                .trim_end()
                .to_owned()
        })
        .collect()
}
