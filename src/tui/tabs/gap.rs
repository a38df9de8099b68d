//! The fractional optimum beside the integral one, and the ladders of bounds.

use ratatui::text::Line;

use super::parts;
use super::spec::{Run, Spec, Variants};
use crate::analysis::timeline::{Interval, Ladder, LadderRun, Program, Rung, why::Reason};
use crate::analysis::{Analysis, Objective};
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
            Pane::text("Ladders", 15, ladders(session, run, rung)),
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

/// A line of a ladder: a name, what is known of its value, and its tone.
type Row = (String, Option<Interval>, Tone);

/// The rows of one program's ladder. The rung `now` is marked if the run climbs this ladder.
fn rungs(run: LadderRun, program: Program, now: Rung) -> Vec<Row> {
    let ladder = Ladder {
        program,
        ..run.ladder
    };
    let climbed = program == run.ladder.program;
    let row = |(rung, lead): (Rung, &str)| {
        let (pointer, tone) = match rung {
            _ if climbed && rung == now => ("▸", Tone::Now),
            Rung::Gap => (" ", Tone::Strong),
            _ => (" ", Tone::Plain),
        };
        let (name, known) = match rung {
            Rung::Gap if climbed && run.measures_rounding() => {
                ("ratio", ladder.ratio(Rung::Rounding))
            }
            _ => (rung.name(), ladder.rung(rung)),
        };
        (format!("{pointer}{lead} {name}"), known, tone)
    };
    let leads = [" ", "≤", "≤", "≤", " "];
    Rung::ALL.into_iter().zip(leads).map(row).collect()
}

/// The heading and the rows that compare the packing with k.
fn packing(session: &Session, analysis: &Analysis) -> (String, Vec<Row>) {
    let k = match analysis.separator.as_ref().map(|it| (it.k(), it.proven)) {
        Some((Some(k), true)) => format!("= {}", session.words().amount(k)),
        Some((Some(k), false)) => format!("≤ {}", session.words().amount(k)),
        Some((None, _)) => "= none".to_owned(),
        None => parts::missing(session).to_owned(),
    };
    let (size, ratio) = Ladder::packing(analysis).unzip();
    let mut rows = vec![("   packing".to_owned(), size, Tone::Plain)];
    if let Some(ratio @ Some(_)) = ratio {
        rows.push(("   k ÷ it".to_owned(), ratio, Tone::Strong));
    }
    (format!("Packing, against k {k}"), rows)
}

fn ladders(session: &Session, run: LadderRun, now: Rung) -> Vec<Line<'static>> {
    let section = |heading: &str, program| (heading.to_owned(), rungs(run, program, now));
    let connected = section("Connected dominating set", Program::Connected);
    let dominating = section("Dominating set", Program::Dominating);
    let [first, second] = match run.ladder.program {
        Program::Connected => [connected, dominating],
        Program::Dominating => [dominating, connected],
    };
    let (mut lines, mut unproven) = (Vec::new(), false);
    for (heading, rows) in [first, second, packing(session, run.ladder.analysis)] {
        lines.push(Tone::Open.span(heading).into());
        for (name, known, tone) in rows {
            unproven |= known.as_ref().is_some_and(|known| !known.closed);
            let text = known.map(|known| known.in_full(session.words()));
            let text = text.unwrap_or_else(|| parts::missing(session).to_owned());
            lines.push(vec![tone.span(format!("{name:11}  ")), tone.span(text)].into());
        }
    }
    if unproven && !session.settings.exact {
        let key = keys::label(Action::Solve(Solve::Exact));
        lines.push(Tone::Faint.span(format!("{key} closes the ranges.")).into());
    }
    lines
}
