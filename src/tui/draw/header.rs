//! The top two rows: the graph and its headline results, then the tabs and the work in hand.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::painter::{Painter, inset, row};

use crate::formats::counted;
use crate::graph::Side;
use crate::tui::Tab;
use crate::tui::state::{App, Figure, Session};
use crate::tui::theme::Tone;

/// Columns kept for the title, however long the results are.
const TITLE_WIDTH: usize = 14;

pub(super) fn draw(painter: &mut Painter, area: Rect, app: &App, session: &Session) {
    let (first, second) = (inset(row(area, 0), 1), inset(row(area, 1), 1));
    let room = usize::from(first.width).saturating_sub(TITLE_WIDTH);
    let rest = painter.put_right(
        first,
        results(painter, session, app.workers.is_busy(), room),
    );
    painter.put(rest, title(painter, session, rest.width.into()));

    let work = app.workers.current().map(|(task, progress)| {
        progress.map_or(task.name().to_owned(), |progress| progress.describe(4))
    });
    let work = work
        .map(|work| format!(" working: {work}"))
        .unwrap_or_default();
    let crowded = painter.line_width(&tabs(session.view.tab, true)) + painter.width(&work)
        > second.width.into();
    let rest = painter.put(second, tabs(session.view.tab, !crowded));
    painter.put_right(rest, Tone::Now.span(work));
}

fn tabs(current: Tab, named: bool) -> Line<'static> {
    let label = |(i, &tab): (usize, &Tab)| match tab == current {
        true => Span::styled(
            format!(" {} {} ", i + 1, tab.spec().title),
            Style::new().reversed().bold(),
        ),
        false if named => Span::raw(format!(" {} {} ", i + 1, tab.spec().title)),
        false => Span::raw(format!(" {} ", i + 1)),
    };
    Line::from_iter(Tab::ALL.iter().enumerate().map(label))
}

/// The title, and as many facts as fit.
fn title(painter: &Painter, session: &Session, room: usize) -> Line<'static> {
    let (document, network) = (&session.document, session.network());
    let mut line = Line::default();
    if document.is_edited() {
        line.push_span(Tone::Now.span("*"));
    }
    line.push_span(Tone::Strong.span(document.title()));
    let facts = [
        document
            .origin
            .page()
            .map(|(page, pages)| format!("graph {page} of {pages}")),
        Some(counted(network.node_count(), "node")),
        Some(counted(network.edge_count(), "edge")),
        session
            .analysis()
            .map(|found| found.facts.planarity().to_owned()),
        document.is_edited().then(|| "unsaved edits".to_owned()),
    ];
    for fact in facts.into_iter().flatten().map(|fact| format!(" · {fact}")) {
        if painter.line_width(&line) + painter.width(&fact) > room {
            break;
        }
        line.push_span(fact);
    }
    line
}

/// "k 21 → 24  packing 20". Where room is short, the unchanged results go first.
fn results(painter: &Painter, session: &Session, busy: bool, room: usize) -> Line<'static> {
    let brief = |figure: &Figure| match figure {
        Figure::Unknown => if busy { "…" } else { "-" }.to_owned(),
        Figure::None => "none".to_owned(),
        Figure::Known(side, value) => {
            let relation = match side {
                Side::Nearest => "",
                Side::Down => "≥",
                Side::Up => "≤",
            };
            format!("{relation}{}", session.words().brief(value, *side, 4))
        }
    };
    let before = session.results.before.as_ref();
    let entry = |(i, (name, now)): (usize, (&'static str, Figure))| {
        let was = before
            .map(|before| &before[i].1)
            .filter(|was| was.differs(&now));
        let mut spans = vec![Tone::Faint.span(format!("  {name} "))];
        spans.extend(was.map(|was| Tone::Now.span(format!("{} → ", brief(was)))));
        spans.push(Tone::Strong.span(brief(&now)));
        (was.is_some(), spans)
    };
    let mut entries: Vec<_> = session
        .results
        .headline()
        .into_iter()
        .enumerate()
        .map(entry)
        .collect();
    loop {
        let line = Line::from_iter(entries.iter().flat_map(|(_, spans)| spans.clone()));
        if painter.line_width(&line) <= room {
            return line;
        }
        let unchanged = entries.iter().position(|(changed, _)| !changed);
        entries.remove(unchanged.unwrap_or(entries.len() / 2));
    }
}
