//! A dual simplex method that stays warm while rows come and go and bounds change.
//!
//! It minimises cost·x, with costs ≥ 0, subject to rows a·x ≥ b and bounds on x. It exists because
//! the loops round an LP need duals, deleted rows, a cutoff and a prompt stop, which microlp lacks.

mod kernel;
mod pivot;
mod refresh;

use rand::RngExt;

use super::Solution;
use crate::algo::budget::Budget;
use crate::graph::{Node, random};
use kernel::Kernel;
use pivot::{Scratch, Var};

const NONE: usize = usize::MAX;
/// A row or bound that is violated by less than this is met.
const FEASIBLE: f64 = 1e-9;
/// Pivots between two recomputations of the solution from the inverse.
const REFRESH_EVERY: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Optimal,
    /// The objective passed the cutoff.
    Cutoff,
    /// Shown by a combination of rows that was checked.
    Infeasible,
    /// Out of budget, or in numerical trouble. The duals still give a bound.
    Unfinished,
}

/// A variable or a row's slack.
#[derive(Clone, Copy)]
struct State {
    pub value: f64,
    /// The reduced cost; for a slack, the row's dual.
    pub reduced: f64,
    /// The squared length of its line of the basis inverse, for steepest-edge pricing.
    pub weight: f64,
    /// Its line in the kernel if a basic variable, its place if a tight row, else `NONE`.
    pub slot: usize,
}

impl State {
    /// A variable at a bound, or the slack of a row that is not tight.
    fn outside(value: f64, reduced: f64) -> Self {
        Self {
            value,
            reduced,
            weight: 1.0,
            slot: NONE,
        }
    }
}

/// An index and a coefficient.
type Term = (u32, f32);

#[derive(Clone)]
pub(crate) struct Simplex {
    true_costs: Vec<f64>,
    costs: Vec<f64>,
    bounds: Vec<[f64; 2]>,
    columns: Vec<Vec<Term>>,
    rows: Vec<Vec<Term>>,
    rhs: Vec<f64>,
    variables: Vec<State>,
    slacks: Vec<State>,
    basic: Vec<usize>,
    tight: Vec<usize>,
    kernel: Kernel,
    scratch: Scratch,
    objective: f64,
    pivots: usize,
    /// Whether bounds have moved since the basic values were computed.
    moved: bool,
}

impl Simplex {
    /// An LP with no rows and x ≥ 0. Against stalling on ties, it works with each cost lowered by
    /// up to the fraction `jitter` until `polish` is called.
    pub fn new(costs: &[f64], jitter: f64) -> Self {
        let mut rng = random(0);
        let lowered: Vec<f64> = costs
            .iter()
            .map(|cost| cost * (1.0 - jitter * rng.random::<f64>()))
            .collect();
        Self {
            true_costs: costs.to_vec(),
            bounds: vec![[0.0, f64::INFINITY]; costs.len()],
            columns: vec![Vec::new(); costs.len()],
            variables: lowered
                .iter()
                .map(|&reduced| State::outside(0.0, reduced))
                .collect(),
            costs: lowered,
            rows: Vec::new(),
            rhs: Vec::new(),
            slacks: Vec::new(),
            basic: Vec::new(),
            tight: Vec::new(),
            kernel: Kernel::default(),
            scratch: Scratch::default(),
            objective: 0.0,
            pivots: 0,
            moved: false,
        }
    }

    /// Raises each cost that it works with by up to `amount`, before the first solve. Unlike
    /// jitter, this also parts variables that cost nothing.
    pub fn break_ties(&mut self, amount: f64) {
        let mut rng = random(1);
        for (cost, state) in self.costs.iter_mut().zip(&mut self.variables) {
            *cost += amount * rng.random::<f64>();
            state.reduced = *cost;
        }
    }

    /// About what one pivot costs.
    pub fn pivot_work(&self) -> usize {
        self.basic.len().pow(2) / 3 + 8 * (self.rows.len() + self.variables.len()) + 300
    }

    /// Adds x(nodes) ≥ 1.
    pub fn add_cover(&mut self, nodes: &[Node]) {
        self.add_row(nodes.iter().map(|&v| (v, 1)), 1);
    }

    /// Adds a row with small whole coefficients, each variable at most once.
    pub fn add_row(&mut self, terms: impl Iterator<Item = (Node, i32)>, rhs: i32) {
        let row: Vec<Term> = terms.map(|(v, a)| (v as u32, a as f32)).collect();
        for &(v, a) in &row {
            self.columns[v as usize].push((self.rows.len() as u32, a));
        }
        self.rows.push(row);
        self.rhs.push(rhs.into());
        let i = self.rows.len() - 1;
        self.slacks.push(State::outside(self.slack(i), 0.0));
        self.slacks[i].weight = self.load_line(Var::Slack(i));
    }

    /// Drops the rows that fail `keep`, which is given a row's number and slack, unless they are
    /// tight. Returns the earlier numbers of those that stay.
    pub fn retain_rows(&mut self, mut keep: impl FnMut(usize, f64) -> bool) -> Vec<usize> {
        let stays = |i: &usize| self.slacks[*i].slot != NONE || keep(*i, self.slacks[*i].value);
        let kept: Vec<usize> = (0..self.rows.len()).filter(stays).collect();
        self.rows = kept
            .iter()
            .map(|&i| std::mem::take(&mut self.rows[i]))
            .collect();
        self.rhs = kept.iter().map(|&i| self.rhs[i]).collect();
        self.slacks = kept.iter().map(|&i| self.slacks[i]).collect();
        self.columns.iter_mut().for_each(Vec::clear);
        for (i, row) in self.rows.iter().enumerate() {
            row.iter()
                .for_each(|&(v, a)| self.columns[v as usize].push((i as u32, a)));
            if let Some(tight) = self.tight.get_mut(self.slacks[i].slot) {
                *tight = i;
            }
        }
        kept
    }

    /// Widening the bounds of a variable needs a finite upper one.
    pub fn set_bounds(&mut self, v: Node, lower: f64, upper: f64) {
        if self.bounds[v] != [lower, upper] {
            self.bounds[v] = [lower, upper];
            let state = &mut self.variables[v];
            if state.slot == NONE {
                let value = if state.reduced < 0.0 && upper.is_finite() {
                    upper
                } else {
                    lower
                };
                self.moved |= std::mem::replace(&mut state.value, value) != value;
            }
        }
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn is_tight(&self, row: usize) -> bool {
        self.slacks[row].slot != NONE
    }

    pub fn objective(&self) -> f64 {
        self.objective
    }

    pub fn x(&self) -> Vec<f64> {
        self.variables
            .iter()
            .map(|state| state.value.max(0.0))
            .collect()
    }

    pub fn solution(&self) -> Solution<f64> {
        Solution {
            x: self.x(),
            duals: self
                .slacks
                .iter()
                .map(|state| state.reduced.max(0.0))
                .collect(),
        }
    }

    /// Pivots until the point is feasible or the objective passes `cutoff`.
    pub fn solve(&mut self, cutoff: f64, budget: &mut Budget) -> Outcome {
        if self.moved {
            self.refresh_point();
        }
        for _ in 0..1000 + 50 * (self.rows.len() + self.costs.len()) {
            if self.pivots >= REFRESH_EVERY {
                self.refresh(budget);
            }
            if self.objective > cutoff {
                return Outcome::Cutoff;
            }
            let Some((leaving, target)) = self.most_violated() else {
                return Outcome::Optimal;
            };
            match self.dual_step(leaving, target) {
                Ok(work) if budget.spend(work) => {}
                Ok(_) => break,
                Err(ray) if self.lagrangian(ray.iter().copied(), 0.0, &mut Vec::new()) > 1e-7 => {
                    return Outcome::Infeasible;
                }
                Err(_) if self.pivots > 0 => self.refresh(budget),
                Err(_) => break,
            }
        }
        Outcome::Unfinished
    }

    /// Solves with the true costs from now on.
    pub fn polish(&mut self, budget: &mut Budget) -> Outcome {
        let outcome = self.solve(f64::INFINITY, budget);
        if outcome != Outcome::Optimal {
            return outcome;
        }
        self.costs.clone_from(&self.true_costs);
        self.refresh(budget);
        for _ in 0..100 + 10 * self.costs.len() {
            match self.primal_step() {
                Some(work) if budget.spend(work) => {}
                _ => break,
            }
        }
        self.refresh(budget);
        self.solve(f64::INFINITY, budget)
    }

    /// A bound on the true cost of every point within the rows and finite bounds, whatever the
    /// rounding in the duals, and the reduced costs that go with it.
    pub fn safe_bound(&self, reduced: &mut Vec<f64>) -> f64 {
        self.lagrangian(
            self.tight.iter().map(|&i| (i, self.slacks[i].reduced)),
            1.0,
            reduced,
        )
    }

    /// The least of `scale`·cost·x − Σ multiplier·(a·x − b) within the bounds, less a margin for
    /// the rounding of these very sums.
    fn lagrangian(
        &self,
        multipliers: impl Iterator<Item = (usize, f64)>,
        scale: f64,
        reduced: &mut Vec<f64>,
    ) -> f64 {
        reduced.clear();
        reduced.extend(self.true_costs.iter().map(|cost| cost * scale));
        let (mut bound, mut magnitude) = (0.0, 0.0);
        for (i, y) in multipliers.filter(|&(_, y)| y > 0.0) {
            bound += y * self.rhs[i];
            magnitude += y * (self.rhs[i].abs() + self.rows[i].len() as f64);
            self.rows[i]
                .iter()
                .for_each(|&(v, a)| reduced[v as usize] -= y * f64::from(a));
        }
        for (d, [lower, upper]) in reduced.iter().zip(&self.bounds) {
            let term = d * if *d < 0.0 { upper } else { lower };
            bound += term;
            magnitude += term.abs();
        }
        bound - magnitude * 1e-13
    }
}
