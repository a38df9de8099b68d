//! A dominating-set method: the sets A, X and W, the duals and loads, the witnesses, the lemmas.

use std::cell::{OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use ratatui::text::Line;

use super::methods;
use super::parts::{self, LISTED, entry};
use super::spec::{Run, Spec, Variants};
use crate::analysis::timeline::{
    Claim, Costs, DominateMoment, DominateRun, DominateState, Program,
};
use crate::analysis::{NEVER, Stage};
use crate::graph::Node;
use crate::tui::page::{Column, Mark, Page, Pane, Scene, Table, mark};
use crate::tui::state::Session;
use crate::tui::theme::Tone;

pub(super) const SPEC: Spec = Spec {
    name: "dominate",
    title: "Dominate",
    glossary: GLOSSARY,
    figure: Some(Stage::DominatingSet),
    opens_at_result: false,
    variants: Some(Variants::DominateMethods),
    run: |session| {
        let run = DominateRun::of(session.words(), session.analysis()?)?;
        Some(Run::new(session, run, |session, run, step| {
            methods::added(session, Program::Dominating, page(session, run, step))
        }))
    },
};

#[rustfmt::skip]
const GLOSSARY: &[(&str, &str)] = &[
    ("A", "The active nodes: not yet dominated when the iteration starts."),
    ("X, Y", "The nodes chosen so far, and those left after reverse delete."),
    ("y", "A node's offer. It rises while the node is active."),
    ("load", "y(N[v]): the offers of v and its neighbours. At v's cost, v is tight and joins X."),
    ("W", "The nodes of Y that were not chosen before this iteration."),
    ("witness", "An active node that only one node of Y dominates."),
    ("γ", "How many nodes of W dominate an active node, on average. Y costs at most the largest γ times the sum of y. ▲ marks it on the timeline."),
];

pub(super) fn page<'a>(session: &'a Session, run: DominateRun<'a>, step: usize) -> Page<'a> {
    let moment = run.moment(step);
    let states: Rc<[DominateState]> = run.states(moment).into();
    // Before and after the iterations, W and its witnesses are shown as in the first iteration.
    let i = if let DominateMoment::Iteration(i) = moment {
        i
    } else {
        1
    };
    let mut panes = vec![Pane::table(
        "Nodes",
        nodes(session, run, moment, Rc::clone(&states)),
    )];
    if run.is_primal_dual() {
        panes.push(lemmas(session, run, moment));
    }
    panes.push(
        Pane::table("Witnesses", witnesses(session, run, i))
            .titled(format!("Witnesses of W in iteration {i}"))
            .at_least(4),
    );
    panes.push(Pane::text("Sets", 4, sets(run, moment, &states)));
    Page::new(scene(session, run, moment, &states), panes)
}

fn mark_of(run: DominateRun, moment: DominateMoment, state: DominateState) -> Mark {
    match state {
        DominateState::Joining if matches!(moment, DominateMoment::Rejected(_)) => {
            mark::NOW.named("drawn")
        }
        DominateState::Joining
            if run.is_primal_dual()
                && run.run.hurried().map(DominateMoment::Iteration) != Some(moment) =>
        {
            mark::NOW.named("tight")
        }
        DominateState::Joining => mark::NOW.named("joins"),
        DominateState::Tested => mark::NOW.named("stays"),
        DominateState::Chosen => mark::MEMBER.named("chosen"),
        DominateState::Kept => mark::BOUGHT.named("kept").toned(Tone::Good),
        DominateState::Active => mark::OPEN,
        DominateState::Dropped => mark::DROPPED,
        DominateState::Dominated => mark::REST.named("covered"),
        DominateState::Idle => mark::REST.named("idle").toned(Tone::Faint),
    }
}

fn scene<'a>(
    session: &'a Session,
    run: DominateRun<'a>,
    moment: DominateMoment,
    states: &[DominateState],
) -> Scene<'a> {
    let (graph, found) = (run.words.graph(), run.run);
    let title = format!("Dominate: {}", found.method.name());
    let mut scene = Scene::new(
        title,
        states.iter().map(|&state| mark_of(run, moment, state)),
    );
    let of_iteration = move |i: usize| {
        // Worked out once for each node of W, however many of its edges are drawn.
        let known = RefCell::new(HashMap::new());
        let witnessed = move |w: Node, v: Node| {
            let all = || found.witnesses(graph, w, i);
            found.is_late(w, i)
                && known
                    .borrow_mut()
                    .entry(w)
                    .or_insert_with(all)
                    .binary_search(&v)
                    .is_ok()
        };
        move |u: Node, v: Node| (witnessed(u, v) || witnessed(v, u)).then_some(Tone::Notable)
    };
    match moment {
        DominateMoment::Start | DominateMoment::Rejected(_) => {
            scene.values("cost", move |v| parts::tag(session, &run.costs.of(v)))
        }
        DominateMoment::Iteration(i) => {
            for w in run
                .w_set(i)
                .into_iter()
                .filter(|&w| states[w] != DominateState::Joining)
            {
                scene.marks[w] = mark::LATER;
            }
            scene.links("witness", of_iteration(i))
        }
        DominateMoment::Deletion(d) => {
            let deletion = found.deletions[d];
            let edge = deletion
                .witness
                .filter(|&v| v != deletion.node)
                .map(|v| [v, deletion.node]);
            edge.into_iter()
                .for_each(|[v, _]| scene.marks[v] = mark::WITNESS);
            scene.marks[deletion.node].weight = mark::Weight::Focus;
            scene.links("witness", move |u, v| {
                (edge == Some([u, v]) || edge == Some([v, u])).then_some(Tone::Notable)
            })
        }
        DominateMoment::Result => scene.links("witness", of_iteration(1)),
    }
}

fn nodes<'a>(
    session: &'a Session,
    run: DominateRun<'a>,
    moment: DominateMoment,
    states: Rc<[DominateState]>,
) -> Table<'a> {
    let (graph, found, ranks) = (run.words.graph(), run.run, Rc::clone(&states));
    let mut columns = vec![
        Column::left("state", move |v| mark_of(run, moment, states[v]).label())
            .by(move |v| -f64::from(ranks[v] as u8)),
        Column::right("cost", move |v| run.words.amount(run.costs.of(v)))
            .by(move |v| run.costs.of(v).to_f64()),
    ];
    if run.is_primal_dual() || moment == DominateMoment::Result {
        // Sorting by exact loads would take too long on a large graph.
        let y = OnceCell::<Vec<f64>>::new();
        let load = move |v: Node| {
            let y = y.get_or_init(|| graph.nodes().map(|u| run.y(u, moment).to_f64()).collect());
            graph.closed(v).map(|u| y[u]).sum()
        };
        columns.extend([
            parts::values(session, "y", move |v| run.y(v, moment)),
            parts::values(session, "load", move |v| run.load(v, moment)).by(load),
            Column::bar("paid", move |v| {
                parts::fullness(run.load(v, moment).to_f64(), run.costs.of(v).to_f64())
            }),
        ]);
    }
    columns.push(Column::left("in", move |v| {
        let sets = match moment {
            DominateMoment::Iteration(i) => [
                found.is_active(v, i),
                found.joined_in[v] <= i,
                found.is_late(v, i),
            ],
            DominateMoment::Start | DominateMoment::Rejected(_) => {
                [found.is_active(v, 1), found.joined_in[v] == 0, false]
            }
            _ => [false, found.joined_in[v] != NEVER, false],
        };
        String::from_iter(
            sets.iter()
                .zip("AXW".chars())
                .map(|(&holds, set)| if holds { set } else { ' ' }),
        )
    }));
    let lp = session
        .analysis()
        .and_then(|found| found.dominating_lp.as_deref());
    if let (Some(lp), Costs::Given(_)) = (lp.filter(|lp| lp.optimal), run.costs) {
        columns.push(parts::values(session, "LP x", |v| lp.x[v].clone()));
    }
    parts::nodes(session, columns)
}

fn witnesses<'a>(session: &'a Session, run: DominateRun<'a>, i: usize) -> Table<'a> {
    let only = move |w: Node| {
        run.words
            .list(&run.run.witnesses(run.words.graph(), w, i), LISTED)
    };
    Table {
        rows: run.w_set(i),
        ..parts::nodes(session, vec![Column::left("alone in Y dominates", only)])
    }
}

fn lemmas<'a>(session: &Session, run: DominateRun, moment: DominateMoment) -> Pane<'a> {
    let sparsity = session.analysis().map_or(0, |found| found.facts.sparsity());
    let line = |claim: Claim| {
        let (tone, verdict) = if claim.holds {
            (Tone::Good, '✓')
        } else {
            (Tone::Bad, '✗')
        };
        Line::from(vec![
            tone.span(format!("{verdict} {}  ", claim.name)),
            claim.text.into(),
        ])
    };
    let mut lines: Vec<Line> = run.claims(moment, sparsity).into_iter().map(line).collect();
    let title = match (moment, run.run.worst_iteration()) {
        _ if run.run.hurried().is_some() => {
            lines.push("The run was stopped, so the lemmas do not apply to it.".into());
            "Lemmas".to_owned()
        }
        (DominateMoment::Iteration(i), _) => format!("Lemmas in iteration {i}"),
        (_, Some(worst)) => format!("Lemmas in the worst iteration, {worst}"),
        (_, None) => {
            lines.push("There are no iterations to check.".into());
            "Lemmas".to_owned()
        }
    };
    Pane::text("Lemmas", 5, lines).titled(title)
}

/// The sets of a step, each with its size.
fn sets(run: DominateRun, moment: DominateMoment, states: &[DominateState]) -> Vec<Line<'static>> {
    let (words, found) = (run.words, run.run);
    let those =
        |test: &dyn Fn(Node) -> bool| Vec::from_iter(words.graph().nodes().filter(|&v| test(v)));
    let set = |name: &str, nodes: Vec<Node>| {
        entry(
            &format!("{name} {:>2}", nodes.len()),
            words.list(&nodes, LISTED),
        )
    };
    let standing = those(&|v| {
        matches!(
            states[v],
            DominateState::Chosen | DominateState::Kept | DominateState::Tested
        )
    });
    match moment {
        DominateMoment::Iteration(i) => vec![
            set("A", those(&|v| found.is_active(v, i))),
            set("X", those(&|v| found.joined_in[v] <= i)),
            set("W", run.w_set(i)),
        ],
        DominateMoment::Start | DominateMoment::Rejected(_) => vec![
            set("A", those(&|v| found.is_active(v, 1))),
            set("X", found.free.clone()),
        ],
        _ => vec![
            set("Y", standing),
            set("×", those(&|v| states[v] == DominateState::Dropped)),
        ],
    }
}
