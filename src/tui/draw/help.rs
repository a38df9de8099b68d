//! The help: what this tab shows, then every key.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::painter::{Painter, after};
use crate::tui::Tab;
use crate::tui::keys::GROUPS;
use crate::tui::state::App;
use crate::tui::theme::Tone;

const COLUMN: u16 = 76;

fn lines(tab: Tab) -> Vec<Line<'static>> {
    let mut lines = vec![
        Tone::Now
            .span(format!("Reading the {} tab", tab.spec().title))
            .into(),
    ];
    let entry = |head: &str, width: usize, text: &'static str| {
        Line::from(vec![
            Tone::Strong.span(format!("{head:width$}  ")),
            text.into(),
        ])
    };
    lines.extend(
        tab.spec()
            .glossary
            .iter()
            .map(|(term, meaning)| entry(term, 9, meaning)),
    );
    for (group, bindings) in GROUPS {
        lines.extend([Line::default(), Tone::Now.span(*group).into()]);
        lines.extend(
            bindings
                .iter()
                .map(|binding| entry(&binding.label(usize::MAX, " "), 15, binding.help)),
        );
    }
    lines
}

/// The help broken into lines, and the columns and their width, on a screen this wide.
fn set(painter: &Painter, tab: Tab, screen_width: u16) -> (Vec<Line<'static>>, u16, u16) {
    let columns = if screen_width >= 2 * COLUMN + 4 { 2 } else { 1 };
    let width = COLUMN.min(screen_width.saturating_sub(4));
    (
        painter.wrap_all(&lines(tab), width.saturating_sub(2 * (columns - 1))),
        columns,
        width,
    )
}

/// How many positions the help can be scrolled to.
pub(crate) fn length(app: &App, tab: Tab) -> usize {
    let painter = Painter {
        buffer: &mut Buffer::default(),
        theme: app.options.theme,
    };
    let (lines, columns, _) = set(&painter, tab, app.size.width);
    1 + lines
        .len()
        .saturating_sub(usize::from(app.size.height.saturating_sub(3) * columns))
}

pub(super) fn draw(painter: &mut Painter, area: Rect, tab: Tab, scroll: usize) {
    let (lines, columns, width) = set(painter, tab, area.width);
    let inside = painter.popup(
        area,
        "Help",
        columns * width + 4,
        lines.len().div_ceil(columns.into()),
    );
    let last = lines
        .len()
        .saturating_sub(usize::from(inside.height * columns));
    let mut lines = lines.into_iter().skip(scroll.min(last));
    for column in 0..columns {
        painter.lines(after(inside, (column * width).into()), lines.by_ref());
    }
    if scroll < last && !inside.is_empty() {
        painter.aside(
            Rect {
                y: inside.bottom(),
                height: 1,
                ..inside
            },
            "",
            "▼ more",
        );
    }
}
