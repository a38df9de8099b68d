//! Tables, columns, scenes and lines that several tabs share.

use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::graph::{Node, Number, Side, Value};
use crate::tui::keys::{self, Action, Edit};
use crate::tui::page::{Column, Scene, Table, mark};
use crate::tui::state::Session;
use crate::tui::theme::Tone;

/// The most nodes that a cell or a line lists by name.
pub(super) const LISTED: usize = 24;

/// A table of every node: the name, then `columns`.
pub(super) fn nodes<'a>(session: &'a Session, mut columns: Vec<Column<'a>>) -> Table<'a> {
    let (network, view) = (session.network(), &session.view);
    let name = move |v: Node| {
        let stop = if view.breakpoints.nodes.contains(&v) {
            " ■"
        } else {
            ""
        };
        let terminal = network.graph.is_steiner() && network.graph.is_terminal(v);
        Span::styled(
            session.words().name(v) + stop,
            if terminal {
                Style::new().underlined()
            } else {
                Style::new()
            },
        )
    };
    columns.insert(0, Column::left("node", name).by_name(|v| network.name(v)));
    Table {
        rows: network.graph.nodes().collect(),
        of_nodes: true,
        current: Some(view.selected),
        columns,
    }
}

/// A table of other things than nodes.
pub(super) fn list<'a>(
    rows: impl IntoIterator<Item = usize>,
    current: Option<usize>,
    columns: Vec<Column<'a>>,
) -> Table<'a> {
    Table {
        rows: rows.into_iter().collect(),
        of_nodes: false,
        current,
        columns,
    }
}

fn amounts<'a>(session: &'a Session, title: &str, amounts: &'a [Number]) -> Column<'a> {
    Column::right(title, move |v| session.words().amount(&amounts[v])).by(|v| amounts[v].to_f64())
}

pub(super) fn capacity(session: &Session) -> Column<'_> {
    amounts(session, "cap", &session.network().capacities)
}

pub(super) fn cost(session: &Session) -> Column<'_> {
    amounts(session, "cost", &session.network().costs)
}

/// A computed number, faint if it is 0.
pub(super) fn cell(session: &Session, value: &Value) -> Span<'static> {
    if value.is_zero() {
        Tone::Faint.span("0")
    } else {
        Span::raw(session.words().value(value))
    }
}

/// A column of computed numbers, which also order the rows.
pub(super) fn values<'a>(
    session: &'a Session,
    title: &str,
    value: impl Fn(usize) -> Value + Clone + 'a,
) -> Column<'a> {
    let key = value.clone();
    Column::right(title, move |row| cell(session, &value(row))).by(move |row| key(row).to_f64())
}

/// A column of weights, whose fractions are often too long to compare by eye.
pub(super) fn weights<'a>(
    session: &'a Session,
    title: &str,
    value: impl Fn(usize) -> Value + Clone + 'a,
) -> Column<'a> {
    values(session, title, move |row| value(row).readable())
}

/// How full a bar is that shows `part` of `whole`. It is full when both are 0.
pub(super) fn fullness(part: f64, whole: f64) -> f64 {
    if whole > 0.0 { part / whole } else { 1.0 }
}

/// A number beside a node, where room is short: a short fraction or three digits. None for 0.
pub(super) fn tag(session: &Session, value: &Value) -> Option<String> {
    (value.to_f64() > 1e-12).then(|| session.words().brief(value, Side::Nearest, 3))
}

/// The graph with no node picked out.
pub(super) fn blank_scene<'a>(session: &Session, title: &str) -> Scene<'a> {
    Scene::new(title, vec![mark::NODE; session.network().node_count()])
}

/// A set of nodes, and the edges that hold it together.
pub(super) fn set_scene<'a>(session: &Session, title: String, nodes: &[Node]) -> Scene<'a> {
    let held = session.network().graph.mask(nodes);
    let marks = held
        .iter()
        .map(|&held| if held { mark::MEMBER } else { mark::REST });
    Scene::new(title, marks).links("within it", move |u, v| {
        (held[u] && held[v]).then_some(Tone::Good)
    })
}

/// A fractional solution.
pub(super) fn point_scene<'a>(
    session: &'a Session,
    title: String,
    x: impl AsRef<[Value]> + 'a,
) -> Scene<'a> {
    let scene = Scene::new(title, x.as_ref().iter().map(|x| mark::share(x.to_f64())));
    scene.values("x", move |v| tag(session, &x.as_ref()[v]))
}

/// Lines of "term  value  meaning", in columns. A meaning that wraps stays in its column.
pub(super) fn entries(rows: &[(&str, String, String)]) -> Vec<Line<'static>> {
    let widest =
        |width: fn(&(&str, String, String)) -> usize| rows.iter().map(width).max().unwrap_or(0);
    let (terms, values) = (
        widest(|row| row.0.chars().count()),
        widest(|row| row.1.chars().count()),
    );
    let line = |(term, value, meaning): &(&str, String, String)| {
        Line::from(vec![
            Tone::Strong.span(format!("{term:terms$} {value:>values$}  ")),
            meaning.clone().into(),
        ])
    };
    rows.iter().map(line).collect()
}

/// A paragraph that starts with a term.
pub(super) fn entry(term: &str, text: String) -> Line<'static> {
    Line::from(vec![Tone::Strong.span(format!("{term}  ")), text.into()])
}

pub(super) fn warning(text: String) -> Line<'static> {
    Line::from(vec![Tone::Bad.span("! "), text.into()])
}

/// What stands in for a result that is not there: it is still to come, or it cannot exist.
pub(super) fn missing(session: &Session) -> &'static str {
    if session.is_disconnected() {
        "none"
    } else {
        "…"
    }
}

/// Why a disconnected graph has so few results, and what to do about it.
pub(crate) fn disconnected(session: &Session) -> String {
    let components = session.analysis().map(|found| found.facts.components.len());
    format!(
        "The graph has {} components, so it has no connected dominating set. {} keeps the largest.",
        components.unwrap_or(0),
        keys::label(Action::Edit(Edit::LargestComponent)),
    )
}
