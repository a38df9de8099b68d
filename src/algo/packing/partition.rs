//! Whether a given number of sets of weight 1 fit in whole capacities, by a SAT solver. With unit
//! capacities that is the connected domatic partition, which is NP-hard.
//!
//! A variable says that one set holds one node. Sinz's sequential counter (2005) keeps each node within
//! its capacity, and the sets are in lexicographic order, so that the solver does not try their
//! permutations. Each set must meet every row of the LP. Those rows are too many to list, so they are
//! added when a solution misses them. The answer is exact, and takes exponential time at worst.

use std::cell::RefCell;

use batsat::{Callbacks, Lit, Solver, SolverInterface, SolverOpts, lbool};
use rand::seq::SliceRandom;

use crate::algo::{budget::Budget, problem::Problem, sizes, stop::Stop};
use crate::graph::{Graph, Node, Random, random};

/// The work of one decision of the solver, with what it propagates.
const DECISION: usize = 3000;
/// How many rows are drawn for each set that is not a solution.
const ROWS: usize = 4;

struct Allowance(RefCell<Budget>);

impl Callbacks for Allowance {
    fn stop(&self) -> bool {
        !self.0.borrow_mut().spend(DECISION)
    }
}

struct Formula {
    solver: Solver<Allowance>,
    /// For each set and each node, the statement that the set holds the node.
    holds: Vec<Vec<Lit>>,
}

/// `count` sets of which at most `room[v]` hold node v, or none if there are no such sets.
/// `first` are the nodes by which the sets are ordered before all others.
pub(super) fn partition(
    graph: &Graph,
    room: &[usize],
    first: &[Node],
    count: usize,
    budget: &mut Budget,
) -> Result<Option<Vec<Vec<Node>>>, Stop> {
    let counters = room.iter().map(|&room| if room < count { room } else { 0 });
    if count.saturating_mul(counters.sum::<usize>() + graph.edge_count()) > sizes::SAT_VARIABLES {
        return Err(Stop::TooManySlots);
    }
    let own = Allowance(budget.part(f64::INFINITY).into());
    let mut formula = Formula {
        solver: Solver::new(SolverOpts::default(), own),
        holds: Vec::new(),
    };
    formula.holds = (0..count)
        .map(|_| formula.variables(graph.node_count()))
        .collect();
    graph.nodes().for_each(|v| formula.at_most(v, room[v]));
    formula.order(
        first
            .iter()
            .copied()
            .chain(graph.nodes().filter(|v| !first.contains(v))),
    );
    graph
        .terminals()
        .for_each(|t| formula.meet(&Problem::Connected.row_at(graph, t)));
    let answer = formula.solve(graph);
    budget.spend(formula.solver.cb().0.borrow().used());
    answer.ok_or_else(|| budget.stop().unwrap_or(Stop::Effort))
}

impl Formula {
    fn variables(&mut self, count: usize) -> Vec<Lit> {
        Vec::from_iter((0..count).map(|_| Lit::new(self.solver.new_var_default(), true)))
    }

    fn clause(&mut self, literals: &[Lit]) {
        self.solver.add_clause_reuse(&mut literals.to_vec());
    }

    /// Every set holds a node of `row`.
    fn meet(&mut self, row: &[Node]) {
        for set in 0..self.holds.len() {
            self.clause(&Vec::from_iter(row.iter().map(|&v| self.holds[set][v])));
        }
    }

    /// At most `room` sets hold `v`. If there is room for all, all do, since that harms no set.
    fn at_most(&mut self, v: Node, room: usize) {
        // `counted[i]` is true if more than i of the sets so far hold the node.
        let mut counted: Vec<Lit> = Vec::new();
        for set in 0..self.holds.len() {
            let holds = self.holds[set][v];
            if room == 0 || room >= self.holds.len() {
                self.clause(&[if room == 0 { !holds } else { holds }]);
                continue;
            }
            let next = self.variables(room.min(set + 1));
            self.clause(&[!holds, next[0]]);
            for (i, &before) in counted.iter().enumerate() {
                self.clause(&[!before, next[i]]);
                self.clause(&Vec::from_iter(
                    [!before, !holds]
                        .into_iter()
                        .chain(next.get(i + 1).copied()),
                ));
            }
            counted = next;
        }
    }

    /// Where two successive sets first differ on `nodes`, it is the earlier one that holds the node.
    fn order(&mut self, nodes: impl Iterator<Item = Node> + Clone) {
        for set in 1..self.holds.len() {
            let mut alike = self.variables(1)[0];
            self.clause(&[alike]);
            for v in nodes.clone() {
                let (earlier, later, still) = (
                    self.holds[set - 1][v],
                    self.holds[set][v],
                    self.variables(1)[0],
                );
                self.clause(&[!alike, earlier, !later]);
                self.clause(&[!alike, earlier, still]);
                self.clause(&[!alike, !later, still]);
                alike = still;
            }
        }
    }

    /// None if the budget ends first.
    fn solve(&mut self, graph: &Graph) -> Option<Option<Vec<Vec<Node>>>> {
        let mut rng = random(0);
        loop {
            match self.solver.solve_limited(&[]) {
                answer if answer == lbool::FALSE => return Some(None),
                answer if answer == lbool::UNDEF => return None,
                _ => {}
            }
            let (mut sets, mut rows) = (Vec::new(), Vec::new());
            for holds in &self.holds {
                let held = Vec::from_iter(
                    holds
                        .iter()
                        .map(|&lit| self.solver.value_lit(lit) == lbool::TRUE),
                );
                match Problem::Connected.solution_within(graph, |v| held[v]) {
                    Some(nodes) => sets.push(nodes),
                    None => {
                        rows.extend((0..ROWS).map(|_| missed_row(graph, held.clone(), &mut rng)))
                    }
                }
            }
            if rows.is_empty() {
                return Some(Some(sets));
            }
            let work = 5 * rows.len() * graph.node_count() * graph.edge_count();
            self.solver.cb().0.borrow_mut().spend(work).then_some(())?;
            rows.sort_unstable();
            rows.dedup();
            rows.iter().for_each(|row| self.meet(row));
        }
    }
}

/// A minimal set of nodes that every solution meets, and `held` does not. It is what remains when
/// nodes are added to `held`, in random order, for as long as that holds no solution.
fn missed_row(graph: &Graph, mut held: Vec<bool>, rng: &mut Random) -> Vec<Node> {
    let mut row = Vec::from_iter(graph.nodes().filter(|&v| !held[v]));
    row.shuffle(rng);
    row.retain(|&v| {
        held[v] = Problem::Connected
            .solution_within(graph, |u| held[u] || u == v)
            .is_none();
        !held[v]
    });
    row.sort_unstable();
    row
}
