//! The loop: solve the rows known, find the separators that the solution violates, add them.

use super::{Relaxation, Round, Row, Scaled};
use crate::algo::budget::{Budget, SECOND};
use crate::algo::lp::{self, Outcome, Simplex, Solution, TOLERANCE};
use crate::algo::{problem::Problem, scalar::floats, separator::Violations};
use crate::graph::{Graph, Node, Number, Value, structure};

/// Above this many nodes, solving every round afresh is too slow.
const LARGEST_AFRESH: usize = 64;
/// Above this many nodes the simplex method's dense kernel is too slow, and only a bound is found.
const LARGEST_WARM: usize = 3000;
/// From this many nodes a first-order bound is found first, in case the simplex does not finish.
const SMALLEST_HEDGED: usize = 600;
/// The rounds keep their x while they hold fewer entries than this in all.
const KEPT_ENTRIES: usize = 500_000;

/// Which solver takes a small LP.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Solver {
    /// microlp, with the warm simplex behind it should it fail.
    Library,
    /// The warm simplex, for loops that solve thousands.
    Warm,
}

struct Planes<'a> {
    graph: &'a Graph,
    problem: Problem,
    scaled: Scaled,
    rows: Vec<Row>,
    rounds: Vec<Round>,
}

/// The optimum over all rows, or a valid bound if the budget ends first.
pub(crate) fn solve(
    graph: &Graph,
    costs: &[Number],
    problem: Problem,
    solver: Solver,
    budget: &mut Budget,
) -> Relaxation {
    let n = graph.node_count();
    if budget.control.is_too_late(graph) {
        return Relaxation {
            optimal: false,
            value: Value::ZERO,
            x: vec![Value::ZERO; n],
            rows: Vec::new(),
            rounds: Vec::new(),
        };
    }
    let near = graph.terminals().map(|v| {
        let nodes = problem.row_at(graph, v);
        Row {
            dominates: nodes.contains(&v).then_some(v),
            nodes,
            dual: Value::ZERO,
        }
    });
    let scaled = Scaled::new(graph, costs, problem, budget);
    let mut planes = Planes {
        graph,
        problem,
        scaled,
        rows: near.collect(),
        rounds: Vec::new(),
    };
    if n >= SMALLEST_HEDGED && problem == Problem::Connected {
        planes.add(structure::cut_vertices(graph).into_iter().map(|v| vec![v]));
    }
    let work = if n > LARGEST_WARM {
        budget.left().min(3.0 * SECOND)
    } else {
        0.1 * budget.left().min(SECOND)
    };
    let hedge = (n >= SMALLEST_HEDGED).then(|| {
        budget.within(work, |budget| {
            lp::approximate(&planes.scaled.costs, &planes.nodes(), budget)
        })
    });
    let (solution, feasible) = match hedge {
        Some(hedge) if n > LARGEST_WARM => (hedge, problem == Problem::Dominating),
        hedge => {
            let (solution, feasible) =
                planes.cut(solver == Solver::Library && n <= LARGEST_AFRESH, budget);
            let value = |solution: &Solution<f64>| solution.duals.iter().sum::<f64>();
            let better = hedge.filter(|hedge| !feasible && value(hedge) > value(&solution));
            (better.unwrap_or(solution), feasible)
        }
    };
    planes.finish(costs, solution, feasible, budget)
}

impl Planes<'_> {
    fn nodes(&self) -> Vec<&[Node]> {
        self.rows.iter().map(|row| row.nodes.as_slice()).collect()
    }

    fn add(&mut self, separators: impl Iterator<Item = Vec<Node>>) {
        self.rows.extend(separators.map(|nodes| Row {
            nodes,
            dominates: None,
            dual: Value::ZERO,
        }));
    }

    /// The last solution, with feasible duals, and whether it violates no row at all.
    fn cut(&mut self, mut afresh: bool, budget: &mut Budget) -> (Solution<f64>, bool) {
        let mut violations = Violations::new(self.graph);
        let mut simplex = Simplex::new(&self.scaled.costs, 1e-6);
        // The rows that the simplex holds, of the first `offered`.
        let (mut held, mut offered) = (Vec::new(), 0);
        let mut polishing = false;
        loop {
            let library = afresh
                .then(|| lp::solve_afresh(&self.scaled.costs, &self.nodes()))
                .flatten();
            afresh = library.is_some() && self.rounds.len() < 100;
            let (mut solution, outcome) = library
                .map(|solution| (solution, Outcome::Optimal))
                .unwrap_or_else(|| {
                    for i in std::mem::replace(&mut offered, self.rows.len())..self.rows.len() {
                        simplex.add_cover(&self.rows[i].nodes);
                        held.push(i);
                    }
                    let outcome = if polishing {
                        simplex.polish(budget)
                    } else {
                        simplex.solve(f64::INFINITY, budget)
                    };
                    let Solution { x, duals: of_held } = simplex.solution();
                    let mut duals = vec![0.0; self.rows.len()];
                    held.iter()
                        .zip(of_held)
                        .for_each(|(&i, dual)| duals[i] = dual);
                    (Solution { x, duals }, outcome)
                });
            let cuts = match self.problem {
                _ if outcome != Outcome::Optimal => None,
                Problem::Dominating => Some(Vec::new()),
                Problem::Connected => violations.find(&solution.x, 1.0 - TOLERANCE / 10.0, budget),
            };
            let done = cuts.as_ref().is_none_or(Vec::is_empty);
            if done && cuts.is_some() && !afresh && !std::mem::replace(&mut polishing, true) {
                continue;
            }
            let feasible = done && cuts.is_some();
            if let Some(cuts) = cuts {
                self.record(&solution.x, cuts, budget);
            }
            if done || budget.is_over() {
                lp::repair_duals(&self.scaled.costs, &self.nodes(), &mut solution.duals);
                return (solution, feasible);
            }
            if self.rounds.len().is_multiple_of(5) && held.len() > 2 * self.graph.node_count() {
                let starting = self.rounds[0].added.start;
                held = simplex
                    .retain_rows(|i, slack| held[i] < starting || slack < 0.02)
                    .into_iter()
                    .map(|i| held[i])
                    .collect();
            }
        }
    }

    fn record(&mut self, x: &[f64], cuts: Vec<(f64, Vec<Node>)>, budget: &Budget) {
        let bound = self.scaled.unit
            * x.iter()
                .zip(&self.scaled.costs)
                .map(|(x, cost)| x * cost)
                .sum::<f64>();
        let keep = cuts.is_empty() || self.rounds.len() * x.len() < KEPT_ENTRIES;
        self.rounds.push(Round {
            bound,
            x: keep.then(|| {
                x.iter()
                    .copied()
                    .enumerate()
                    .filter(|&(_, x)| x > 1e-11)
                    .collect()
            }),
            added: self.rows.len()..self.rows.len() + cuts.len(),
            lightest: cuts.first().map_or(1.0, |cut| cut.0),
        });
        self.add(cuts.into_iter().map(|cut| cut.1));
        budget
            .control
            .report(self.rounds.len(), "rounds", Some(bound), None);
    }

    /// The optimum in fractions: the float one if it can be confirmed, else by exact pivots, which
    /// may end at another vertex and so need more rounds.
    fn exact(
        &mut self,
        costs: &[Number],
        rough: &Solution<f64>,
        budget: &mut Budget,
    ) -> Option<Solution<Number>> {
        let mut confirmed = lp::confirm(costs, &self.scaled.costs, &self.nodes(), rough, budget);
        loop {
            let exact = confirmed
                .take()
                .or_else(|| lp::solve_exactly(costs, &self.nodes(), budget))?;
            if self.problem == Problem::Dominating
                || Violations::none_exactly(self.graph, &exact.x, budget)
            {
                return Some(exact);
            }
            let x = floats(&exact.x);
            let cuts = Violations::new(self.graph)
                .find(&x, 1.0 - TOLERANCE / 10.0, budget)
                .filter(|cuts| !cuts.is_empty())?;
            let last = self.rounds.pop()?;
            self.record(&x, cuts, budget);
            self.rounds.push(Round {
                added: self.rows.len()..self.rows.len(),
                ..last
            });
        }
    }

    fn finish(
        mut self,
        costs: &[Number],
        mut rough: Solution<f64>,
        feasible: bool,
        budget: &Budget,
    ) -> Relaxation {
        rough.duals.resize(self.rows.len(), 0.0);
        rough
            .x
            .iter_mut()
            .filter(|x| **x < 1e-11)
            .for_each(|x| *x = 0.0);
        let exact = feasible
            .then(|| {
                self.exact(
                    costs,
                    &rough,
                    &mut Budget::new(&budget.control, 0.2 * SECOND),
                )
            })
            .flatten();
        rough.duals.resize(self.rows.len(), 0.0);
        if let (Some(exact), Some(last)) = (&exact, self.rounds.last_mut()) {
            last.x = Some(
                floats(&exact.x)
                    .into_iter()
                    .enumerate()
                    .filter(|&(_, x)| x > 0.0)
                    .collect(),
            );
        }
        let rows = self.nodes();
        let (optimal, x, duals): (bool, Vec<Value>, Vec<Value>) =
            if let Some(Solution { x, duals }) = exact {
                (
                    true,
                    x.into_iter().map(Value::from).collect(),
                    duals.into_iter().map(Value::from).collect(),
                )
            } else {
                let covers = rows
                    .iter()
                    .all(|row| row.iter().map(|&v| rough.x[v]).sum::<f64>() >= 1.0 - TOLERANCE);
                let cost: f64 = rough
                    .x
                    .iter()
                    .zip(costs)
                    .map(|(x, cost)| x * cost.to_f64())
                    .sum();
                let closed =
                    self.scaled.unit * rough.duals.iter().sum::<f64>() >= cost * (1.0 - TOLERANCE);
                let duals = rough
                    .duals
                    .iter()
                    .map(|dual| (dual * self.scaled.unit).into())
                    .collect();
                (
                    feasible && covers && closed,
                    rough.x.into_iter().map(Value::from).collect(),
                    duals,
                )
            };
        let value = duals.iter().sum();
        self.rows
            .iter_mut()
            .zip(duals)
            .for_each(|(row, dual)| row.dual = dual);
        Relaxation {
            optimal,
            value,
            x,
            rows: self.rows,
            rounds: self.rounds,
        }
    }
}
