//! A table: its heading, and the rows round the cursor.

use std::ops::Range;

use ratatui::layout::{Constraint::Length, Margin, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::{self, HighlightSpacing, Row, StatefulWidget, TableState};

use super::Target;
use super::painter::Painter;
use crate::tui::page::{Cells, Column, Pane, Sort, Table};
use crate::tui::theme::Tone;

/// Up to this many rows, all are measured, so that columns keep still while scrolling.
const MEASURED: usize = 64;
/// A text column is cut to this width, unless there is room to spare.
const TEXT_WIDTH: u16 = 12;
/// The least and the greatest width of a bar.
const BAR_WIDTH: (u16, u16) = (5, 24);

/// Which of `count` rows are shown in `room` rows, with the cursor in the middle.
pub(super) fn window(cursor: usize, count: usize, room: usize) -> Range<usize> {
    let first = cursor
        .saturating_sub(room / 2)
        .min(count.saturating_sub(room));
    first..count.min(first + room)
}

/// Fills the framed box `slot`. Only the rows in sight are handed to the widget.
pub(super) fn draw(
    painter: &mut Painter,
    slot: Rect,
    pane: &Pane,
    table: &Table,
    sort: Option<Sort>,
) {
    let (area, rows) = (slot.inner(Margin::new(1, 1)), table.sorted(sort));
    let cursor = rows.iter().position(|&row| Some(row) == table.current);
    let shown = window(
        cursor.unwrap_or(0),
        rows.len(),
        area.height.saturating_sub(1).into(),
    );
    let measured = if rows.len() <= MEASURED {
        0..rows.len()
    } else {
        shown.clone()
    };

    let heading = |(c, column): (usize, &Column)| {
        let sorted = sort.filter(|sort| sort.column == c);
        let arrow = sorted.map_or("", |sort| if sort.descending { "▼" } else { "▲" });
        Line::from(Tone::Faint.span(format!("{}{arrow}", column.title)))
    };
    let headings = Vec::from_iter(table.columns.iter().enumerate().map(heading));
    let cells = Vec::from_iter(
        table
            .columns
            .iter()
            .map(|column| column.written(&rows[measured.clone()])),
    );
    let natural = |(heading, cells): (&Line, &Vec<Line>)| {
        let widths = cells
            .iter()
            .chain([heading])
            .map(|cell| painter.width(cell.clone()));
        widths.max().unwrap_or(0)
    };
    let natural = Vec::from_iter(headings.iter().zip(&cells).map(natural));
    let (widths, gap) = fit(table, &natural, area.width.saturating_sub(2));

    let row = |place: Option<usize>| {
        Row::new(widths.iter().enumerate().map(|(c, &width)| {
            let kind = &table.columns[c].cells;
            let line = match (place, kind) {
                (None, _) => headings[c].clone(),
                (Some(place), Cells::Bar(share, full)) => {
                    bar(share(rows[place]), *full, width.into())
                }
                (Some(place), Cells::Strip(strip)) => strip(rows[place], width.into()),
                (Some(place), _) => cells[c][place - measured.start].clone(),
            };
            match kind {
                Cells::Left(_) | Cells::Bar(..) | Cells::Strip(_) => painter.cut(line, width),
                _ => painter.cut(line, width).right_aligned(),
            }
        }))
    };
    let widget = widgets::Table::new(
        shown.clone().map(Some).map(row),
        widths.iter().copied().map(Length),
    )
    .header(row(None))
    .column_spacing(gap)
    .highlight_symbol("▸ ")
    .highlight_spacing(HighlightSpacing::Always)
    .cell_highlight_style(Style::new().reversed());
    let in_sight = cursor.map(|cursor| (cursor.saturating_sub(shown.start), 0));
    widget.render(
        area,
        painter.buffer,
        &mut TableState::new().with_selected_cell(in_sight),
    );
    if let (true, Some(first)) = (rows.is_empty(), area.inner(Margin::new(2, 0)).rows().nth(1)) {
        painter.put(first, Tone::Faint.span(table.if_empty));
    }
    for (line, &row) in area.rows().skip(1).zip(&rows[shown.clone()]) {
        painter.target(line, Target::Row(pane.name, row, table.node_at(row)));
    }
    painter.scrollbar(slot, shown.start, rows.len() - shown.len());
    let place = match cursor {
        _ if shown.len() == rows.len() => String::new(),
        Some(cursor) => format!("{}/{}", cursor + 1, rows.len()),
        None => format!("{} rows", rows.len()),
    };
    painter.title(slot, &pane.title, &place);
}

/// The widths of the columns that fit in `room`, and the gap between them. A number is never cut.
fn fit(table: &Table, natural: &[u16], room: u16) -> (Vec<u16>, u16) {
    let range = |(column, &natural): (&Column, &u16)| match column.cells {
        Cells::Left(_) if !column.uncut => (natural.min(TEXT_WIDTH), natural),
        Cells::Bar(..) => (natural.max(BAR_WIDTH.0), natural.max(BAR_WIDTH.1)),
        Cells::Strip(_) => (natural, u16::MAX),
        _ => (natural, natural),
    };
    let mut ranges = Vec::from_iter(table.columns.iter().zip(natural).map(range));
    let needed = |ranges: &[(u16, u16)], gap: u16| {
        ranges.iter().map(|(least, _)| least + gap).sum::<u16>() - gap
    };
    while ranges.len() > 1 && needed(&ranges, 1) > room {
        ranges.pop();
    }
    let gap = if needed(&ranges, 2) <= room { 2 } else { 1 };
    let mut spare = room.saturating_sub(needed(&ranges, gap));
    let widen = |&(least, most): &(u16, u16)| {
        let more = (most - least).min(spare);
        spare -= more;
        least + more
    };
    (ranges.iter().map(widen).collect(), gap)
}

/// Only a share of 1 fills the bar.
fn bar(share: f64, full: Tone, width: usize) -> Line<'static> {
    let (tone, cells) = match share {
        _ if share.is_nan() => return Line::default(),
        _ if share > 1.0 - 1e-9 => (full, width),
        _ => (
            Tone::Open,
            ((share * width as f64).round() as usize).min(width - 1),
        ),
    };
    tone.span("█".repeat(cells)) + Tone::Faint.span("░".repeat(width - cells))
}
