//! The fractional optimum beside the integral one, and the ladders of bounds.

use ratatui::text::Line;

use super::spec::{Run, Spec, Variants};
use super::{figures, parts};
use crate::analysis::Objective;
use crate::analysis::timeline::{Ladder, LadderRun, Program, Rung, why::Reason};
use crate::graph::{Node, Number};
use crate::tui::keys::{self, Action, Solve};
use crate::tui::page::{Column, Page, Pane, Scene, mark};
use crate::tui::state::Session;
use crate::tui::theme::Tone;

pub(super) const SPEC: Spec = Spec {
    name: "gap",
    title: "Gap",
    glossary: GLOSSARY,
    opens_at_result: true,
    variants: Some(Variants::Objectives),
    run: |session| {
        let run = LadderRun::new(session.words(), session.analysis()?, session.view.objective);
        let awaited = session.results.pending && run.ladder.relaxation().is_none();
        (!awaited).then(|| Run::new(session, run, page))
    },
};

#[rustfmt::skip]
const GLOSSARY: &[(&str, &str)] = &[
    ("gap", "The optimum with whole nodes over the optimum of the LP. No rounding can promise less."),
    ("ladder", "dual ≤ LP ≤ optimum ≤ rounding."),
    ("a to b", "Proven bounds; the exact search closes them."),
    ("≈", "Before a number: a float that is not confirmed in exact arithmetic."),
];

pub(crate) fn objective_name(objective: Objective) -> &'static str {
    match objective {
        Objective::Cds => "the gap of the CDS LP",
        Objective::DominatingSet => "the gap of the dominating-set LP",
        Objective::PrimalDual => "the primal-dual's ratio to the LP",
    }
}

fn page<'a>(session: &'a Session, run: LadderRun<'a>, step: usize) -> Page<'a> {
    let (ladder, rung) = (run.ladder, Rung::ALL[step]);
    let shows_rounding = match rung {
        Rung::Dual | Rung::Lp | Rung::Optimum => false,
        Rung::Rounding => true,
        Rung::Gap => run.measures_rounding(),
    };
    let (name, set) = match ladder.best() {
        _ if shows_rounding => ("Rounding", ladder.rounded().map(|(nodes, _)| nodes)),
        Some((nodes, known)) if !known.closed => ("Best found", Some(nodes)),
        best => ("Optimum", best.map(|(nodes, _)| nodes)),
    };
    let mut columns = vec![parts::cost(session)];
    if let Some(lp) = ladder.relaxation() {
        columns.push(parts::values(session, "x", |v| lp.x[v].clone()));
    }
    let held = session.network().graph.mask(set.unwrap_or_default());
    columns.push(Column::left("whole", move |v| {
        Tone::Good.span(if held[v] { "●" } else { "" })
    }));
    let unsolvable = match ladder.program {
        Program::Connected => session.is_disconnected(),
        Program::Dominating => false,
    };
    Page {
        scenes: vec![
            fractional(session, ladder, rung),
            integral(session, name, set),
        ],
        panes: vec![
            Pane::text("Ladders", 15, ladders(session, run)),
            Pane::table("Nodes", parts::nodes(session, columns)),
        ],
        caption: unsolvable.then(|| ("Disconnected".to_owned(), parts::disconnected(session))),
    }
}

/// The left drawing: the dual y on the lowest rung, and the LP's x on the others.
fn fractional<'a>(session: &'a Session, ladder: Ladder<'a>, rung: Rung) -> Scene<'a> {
    let (words, graph) = (session.words(), &session.network().graph);
    let text = |rung| match ladder.rung(rung) {
        Some(known) if known.closed => words.short(&known.low),
        _ => ladder.text(rung, words),
    };
    match (&ladder.analysis.dominating_set, ladder.relaxation()) {
        (Some(found), _) if rung == Rung::Dual => {
            let marks = found.dual.iter().map(|y| match y.is_zero() {
                true => mark::REST.named("0"),
                false => mark::HALF.named("above 0"),
            });
            Scene::new(format!("Dual {}", text(Rung::Dual)), marks)
                .values("y", |v| parts::tag(session, &found.dual[v])).explained(move |v| {
let load = graph.closed(v).map(|u| &found.dual[u]).sum();
let [y, load, cost] = [&found.dual[v], &load, &words.network.cost(v).into()].map(|it| words.short(it));
Reason::about(words, v).say(format!(" has y = {y}. With its neighbours' y that makes a load of {load}, which may not exceed its cost {cost}."))
})
        }
        (_, Some(lp)) => parts::lp_scene(session, &format!("LP {}", text(Rung::Lp)), lp),
        _ => parts::blank_scene(session, "LP"),
    }
}

/// The right drawing: a set of whole nodes with their costs, once it is known.
fn integral<'a>(session: &'a Session, name: &str, set: Option<&'a [Node]>) -> Scene<'a> {
    let Some(nodes) = set else {
        return parts::blank_scene(session, name);
    };
    let (words, costs) = (session.words(), &session.network().costs);
    let title = format!("{name} {}", words.amount(Number::total(costs, nodes)));
    let held = words.graph().mask(nodes);
    parts::set_scene(session, &title, nodes)
        .values("cost", move |v| held[v].then(|| words.amount(&costs[v])))
}

/// The ladder that the run climbs, then the other, then the packing against k.
fn ladders(session: &Session, run: LadderRun) -> Vec<Line<'static>> {
    let entry = |term, known| figures::bounded(session, term, known);
    let section = |heading, program| {
        let ladder = Ladder {
            program,
            ..run.ladder
        };
        let mut entries = Vec::from(Rung::ALL.map(|rung| entry(rung.name(), ladder.rung(rung))));
        if program == run.ladder.program && run.measures_rounding() {
            entries.push(entry("ratio", ladder.ratio(Rung::Rounding)));
        }
        (heading, entries)
    };
    let mut sections = vec![
        section("Connected dominating set", Program::Connected),
        section("Dominating set", Program::Dominating),
    ];
    match run.ladder.program {
        Program::Connected => {}
        Program::Dominating => sections.reverse(),
    }
    let (size, ratio) = Ladder::packing(run.ladder.analysis).unzip();
    let [_, _, (_, k), _] = session.results.headline();
    let mut packing = vec![entry("packing", size), ("k", k, String::new())];
    packing.extend(ratio.flatten().map(|it| entry("k ÷ it", Some(it))));
    sections.push(("Packing", packing));
    let unproven = sections
        .iter()
        .flat_map(|it| &it.1)
        .any(|it| !it.1.sign().is_empty());
    let mut lines = figures::lines(session, sections);
    if unproven && !session.settings.exact {
        let key = keys::label(Action::Solve(Solve::Exact));
        lines.push(Tone::Faint.span(format!("{key} proves the optima.")).into());
    }
    lines
}
