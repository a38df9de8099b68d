//! Tabs, panes, rows and sorting.

use super::{Outcome, Reply, ask, say};
use crate::tui::keys::{Browse, Way};
use crate::tui::page::{Body, Sort, Table};
use crate::tui::state::{App, Purpose, Session};
use crate::tui::{draw, tabs};

pub(super) fn act(app: &mut App, action: Browse) -> Outcome {
    if let Browse::Rows(way, by) = action {
        move_cursor(app, way, by);
    }
    let Some(session) = &mut app.session else {
        return Ok(Reply::Quiet);
    };
    match action {
        Browse::Tab(tab) => (session.view.tab, session.view.playing) = (tab, false),
        Browse::Decimals => session.view.decimals ^= true,
        Browse::Sets => return super::read("The sets of this step", tabs::whole_sets(session)),
        Browse::Find => return ask(Purpose::Find, "Find node", ""),
        Browse::Pane(way) => {
            let page = tabs::page(session);
            let (focus, panes) = (page.find(session.view.focus()), page.panes.len());
            let next = if way == Way::On {
                focus + 1
            } else {
                focus + panes - 1
            };
            let name = page.panes[next % panes].name;
            drop(page);
            (session.view.place_mut().focus, session.view.full_screen) = (name, false);
        }
        Browse::Rows(..) => {}
        Browse::Sort | Browse::Reverse => return sort(session, action == Browse::Reverse),
    }
    Ok(Reply::Quiet)
}

/// Moves in the pane with the focus or, where that has no rows or is hidden, among the nodes.
fn move_cursor(app: &mut App, way: Way, by: usize) {
    let Some(session) = &app.session else { return };
    let page = tabs::page(session);
    let pane = &page.panes[page.find(session.view.focus())];
    let (name, cursor) = (pane.name, session.view.cursor(pane.name));
    let (row, is_node) = match &pane.body {
        Body::Table(table) if !session.view.full_screen || !table.of_nodes => {
            let rows = table.sorted(cursor.sort);
            let place = match rows.iter().position(|&row| Some(row) == table.current) {
                Some(place) => way.shift(place, by, rows.len()),
                None => way.shift(0, by - 1, rows.len()),
            };
            (rows.get(place).copied(), table.of_nodes)
        }
        Body::Text(_) if !session.view.full_screen => {
            let positions = draw::offscreen(app).1.positions(name);
            (
                Some(way.shift(cursor.row.unwrap_or(0), by, positions)),
                false,
            )
        }
        _ => (
            Some(way.shift(session.view.selected, by, session.network().node_count())),
            true,
        ),
    };
    drop(page);
    if let Some(session) = &mut app.session {
        choose_row(session, name, row, is_node);
    }
}

pub(super) fn choose_row(
    session: &mut Session,
    name: &'static str,
    row: Option<usize>,
    is_node: bool,
) {
    match row {
        Some(node) if is_node => session.view.select(node),
        _ => {
            session.view.cursor_mut(name).row = row;
            session.results.between = None;
        }
    }
}

fn sort(session: &mut Session, reverse: bool) -> Outcome {
    let page = tabs::page(session);
    let pane = &page.panes[page.find(session.view.focus())];
    let Body::Table(table) = &pane.body else {
        return Err("Only tables can be sorted; move the focus to one.".to_owned());
    };
    let (name, was) = (pane.name, session.view.cursor(pane.name).sort);
    let sort = match was {
        Some(was) if reverse => Some(Sort {
            descending: !was.descending,
            ..was
        }),
        _ => next_sort(table, was),
    };
    let said = match sort.and_then(|sort| Some((sort, table.columns.get(sort.column)?))) {
        Some((sort, column)) => format!(
            "Sorted by {}, {}.",
            column.title,
            if sort.descending { "falling" } else { "rising" }
        ),
        None => "In the original order.".to_owned(),
    };
    drop(page);
    session.view.cursor_mut(name).sort = sort;
    say(said)
}

/// The next column that can order the rows; after the last, none.
fn next_sort(table: &Table, was: Option<Sort>) -> Option<Sort> {
    let mut later = table
        .columns
        .iter()
        .enumerate()
        .skip(was.map_or(0, |was| was.column + 1));
    let (column, found) = later.find(|(_, column)| column.is_sortable())?;
    Some(Sort {
        column,
        descending: found.starts_descending(),
    })
}
