//! How the chosen method stands to its lower bounds, and to every other method.

use ratatui::text::Line;

use super::parts;
use crate::analysis::timeline::{Ladder, Program, Rung};
use crate::analysis::{Analysis, Contender};
use crate::graph::Side;
use crate::tui::Tab;
use crate::tui::page::{Column, Page, Pane};
use crate::tui::state::Session;

/// The pane that compares the methods. On a large graph they run once it has the focus.
pub(crate) const METHODS: &str = "Methods";

/// Adds the bounds and the comparison to the page of the Dominate or the Connect tab.
pub(super) fn added<'a>(session: &'a Session, mut page: Page<'a>) -> Page<'a> {
    let Some(found) = session.analysis() else {
        return page;
    };
    let connected = session.view.tab == Tab::Connect;
    page.panes
        .push(Pane::text("Bounds", 3, bounds(session, found, connected)));
    let Some(all) = found.comparison.as_deref() else {
        let text = if session.is_disconnected() {
            "They are compared on connected graphs."
        } else {
            "They are compared when this pane has the focus."
        };
        page.panes.push(Pane::text(METHODS, 5, vec![text.into()]));
        return page;
    };
    let words = session.words();
    let rows =
        Vec::from_iter((0..all.len()).filter(|&row| all[row].connect.is_some() == connected));
    let connect = found
        .connection
        .as_ref()
        .map(|run| run.method)
        .filter(|_| connected);
    let in_use = rows
        .iter()
        .copied()
        .find(|&row| (all[row].dominate, all[row].connect) == (session.settings.dominate, connect));
    let chosen = session
        .view
        .chosen(METHODS, all.len())
        .filter(|_| session.view.focus() == METHODS);
    let or_none = move |value: Option<&_>, side| {
        value.map_or("none".to_owned(), |value| words.brief(value, side, 3))
    };
    let columns = vec![
        Column::left("method", |row| name(&all[row])).uncut(),
        Column::right("cost", move |row| words.amount(all[row].cost.clone()))
            .by(|row| all[row].cost.to_f64()),
        Column::right("÷ LP", move |row| {
            or_none(all[row].ratio.as_ref(), Side::Nearest)
        }),
        Column::right("proven", move |row| {
            or_none(
                all[row].guarantee.as_ref().map(|promised| &promised.ratio),
                Side::Up,
            )
        }),
        Column::left("because", |row| {
            all[row]
                .guarantee
                .as_ref()
                .map(|promised| promised.reason.clone())
                .unwrap_or_default()
        }),
    ];
    page.panes
        .push(Pane::table(METHODS, parts::list(rows, chosen.or(in_use), columns)).at_least(5));
    if let Some(contender) = chosen.map(|row| &all[row]) {
        let promise = match &contender.guarantee {
            Some(promised) => format!(
                "It is proven to stay within {} times the LP: {}.",
                words.bound(&promised.ratio, Side::Up),
                promised.reason
            ),
            None => "No ratio to the LP is proven for it on this graph.".to_owned(),
        };
        let sentence = format!(
            "{} costs {}. {promise}",
            words.set(&contender.nodes),
            words.amount(contender.cost.clone())
        );
        page.scenes = vec![parts::set_scene(session, name(contender), &contender.nodes)];
        page.caption = Some((name(contender), sentence));
    }
    page
}

fn name(contender: &Contender) -> String {
    let first = contender.dominate.name();
    contender.connect.map_or(first.to_owned(), |second| {
        format!("{first}+{}", second.name())
    })
}

fn bounds(session: &Session, analysis: &Analysis, connected: bool) -> Vec<Line<'static>> {
    let program = if connected {
        Program::Connected
    } else {
        Program::Dominating
    };
    let (ladder, words) = (Ladder { analysis, program }, session.words());
    let text = |rung| {
        ladder
            .rung(rung)
            .map_or("…".to_owned(), |known| known.text(words))
    };
    let mut rows = vec![("LP", text(Rung::Lp), program.name().to_owned())];
    if !connected {
        rows.insert(0, ("dual", text(Rung::Dual), "the sum of y".to_owned()));
        rows.push((
            "Y",
            text(Rung::Rounding),
            session.settings.dominate.name().to_owned(),
        ));
    }
    let best = if connected {
        &analysis.cds
    } else {
        &analysis.least_dominating_set
    };
    let meaning = |optimal| {
        if optimal {
            "proven optimal"
        } else {
            "the cheapest found"
        }
        .to_owned()
    };
    let best = best
        .as_ref()
        .map(|best| ("best", words.amount(&best.cost), meaning(best.optimal)));
    if let Some(best) = best {
        rows.insert(2 - usize::from(connected), best);
    }
    if let Some(run) = analysis.connection.as_ref().filter(|_| connected) {
        let first = words.amount(&run.cost - &run.connector_cost);
        rows.push((
            "2 steps",
            text(Rung::Rounding),
            format!(
                "{first} to dominate, {} to connect",
                words.amount(run.connector_cost.clone())
            ),
        ));
    }
    let mut lines = parts::entries(&rows);
    let floats = match connected {
        true => analysis.connection.as_ref().is_some_and(|run| run.floats),
        false => analysis
            .dominating_set
            .as_ref()
            .is_some_and(|run| run.floats),
    };
    lines.extend(floats.then(|| "The run used floats: exact fractions grew too long.".into()));
    lines
}
