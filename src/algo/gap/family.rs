//! Both sides of an integrality gap as one kind of LP, solved by row generation.
//!
//! The LP puts weights of least cost on the nodes, so that every member of a family of node sets weighs
//! at least 1. If the members are the separators and neighbourhoods, that is the relaxation. If they
//! are the solutions, it is the dual of the packing. Its optimum is found in floats and proves nothing;
//! `measure` proves the gap afterwards.

use crate::algo::exact::Query;
use crate::algo::lp::{Outcome, Simplex};
use crate::algo::search::{self, Mover};
use crate::algo::separator::Violations;
use crate::algo::{budget::Budget, problem::Problem, scalar::total, sizes};
use crate::graph::{Graph, Node, Number, random};

/// A member counts as weighing 1 if it weighs this much.
const ENOUGH: f64 = 1.0 - 1e-8;
/// The most members added in one round.
const BATCH: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Side {
    Rows,
    Solutions,
}

pub(super) struct Family<'a> {
    graph: &'a Graph,
    problem: Problem,
    side: Side,
    /// Every minimal member if `complete`, else those met so far.
    members: Vec<Vec<Node>>,
    complete: bool,
}

impl<'a> Family<'a> {
    pub fn new(graph: &'a Graph, problem: Problem, side: Side) -> Self {
        let mut family = Self {
            graph,
            problem,
            side,
            members: Vec::new(),
            complete: false,
        };
        if side == Side::Rows {
            family.members = graph
                .terminals()
                .map(|v| problem.row_at(graph, v))
                .collect();
            family.complete = !problem.needs_connectivity();
        }
        if !family.complete && graph.node_count() <= sizes::LISTED_SUBSETS {
            family.list();
        }
        family
    }

    /// Lists the minimal members. Subsets are tried in increasing order of their bits, so all subsets of
    /// a set have been judged before it.
    fn list(&mut self) {
        let graph = self.graph;
        let bits =
            |nodes: &mut dyn Iterator<Item = Node>| nodes.fold(0usize, |bits, v| bits | 1 << v);
        let (all, terminals) = (bits(&mut graph.nodes()), bits(&mut graph.terminals()));
        let lowest = |set: usize| set & set.wrapping_neg();
        let mut closed = vec![0; all + 1];
        for set in 1..=all {
            closed[set] = if set == lowest(set) {
                bits(&mut graph.closed(set.ilog2() as Node))
            } else {
                closed[lowest(set)] | closed[set ^ lowest(set)]
            };
        }
        let spread = |mut part: usize, within: usize| loop {
            match closed[part] & within {
                larger if larger == part => return part,
                larger => part = larger,
            }
        };
        let mut holds_member = vec![false; all + 1];
        for set in 1..=all {
            let nodes = graph.nodes().filter(|v| set >> v & 1 == 1);
            holds_member[set] = nodes.clone().any(|v| holds_member[set ^ 1 << v]);
            let is_member = || match self.side {
                Side::Rows => terminals & !set & !spread(lowest(terminals & !set), all & !set) != 0,
                Side::Solutions => {
                    terminals & !closed[set] == 0
                        && (!self.problem.needs_connectivity() || spread(lowest(set), set) == set)
                }
            };
            if !holds_member[set] && is_member() {
                holds_member[set] = true;
                self.members.push(nodes.collect());
            }
        }
        self.complete = true;
    }

    /// The cheapest weights under `costs`; none if stopped.
    pub fn cover(&mut self, costs: &[f64], budget: &mut Budget) -> Option<Vec<f64>> {
        let mut simplex = Simplex::new(costs, 1e-6);
        loop {
            (simplex.solve_unperturbed(budget) == Outcome::Optimal).then_some(())?;
            let weights = simplex.x();
            let weighed = self
                .members
                .iter()
                .map(|member| (total(&weights, member), member));
            let mut light: Vec<(f64, &Vec<Node>)> =
                weighed.filter(|(weight, _)| *weight < ENOUGH).collect();
            light.sort_by(|a, b| a.0.total_cmp(&b.0));
            light
                .iter()
                .take(BATCH)
                .for_each(|(_, member)| simplex.add_cover(member));
            if light.is_empty() && self.complete {
                return Some(weights);
            } else if light.is_empty() {
                let new = self.search(&weights, budget)?;
                if new.is_empty() {
                    return Some(weights);
                }
                self.members.extend(new);
            }
        }
    }

    /// Members lighter than 1: empty if there is none, none if stopped.
    fn search(&self, weights: &[f64], budget: &mut Budget) -> Option<Vec<Vec<Node>>> {
        let (graph, problem) = (self.graph, self.problem);
        if self.side == Side::Rows {
            let light = Violations::new(graph).find(weights, ENOUGH - 1e-9, budget)?;
            return Some(light.into_iter().map(|(_, row)| row).collect());
        }
        let costs: Vec<f64> = weights.iter().map(|weight| weight + 1e-7).collect();
        let start = search::first_set(graph, &costs, problem, budget)?;
        let mut mover = Mover::new(graph, problem, random(self.members.len() as u64));
        for work in [1e3, 3e4] {
            let set = budget.within(work * costs.len() as f64, |budget| {
                search::anneal(&mut mover, &costs, &start, budget, |_, _| {})
            });
            if total(weights, &set) < ENOUGH {
                return Some(vec![set]);
            }
        }
        let whole = |weight: &f64| Number::ratio((weight * 1e10).ceil() as usize, 1);
        let query = Query {
            graph,
            problem,
            costs: &Vec::from_iter(weights.iter().map(whole)),
            allowed: &vec![true; weights.len()],
            below: &whole(&ENOUGH),
            any: true,
        };
        let searched = query.search(budget);
        (searched.lower == *query.below || !searched.sets.is_empty()).then_some(searched.sets)
    }
}
