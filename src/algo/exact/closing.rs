//! Closing the gap between a set and its bound from both sides.
//!
//! In a round, the local search lowers the cost while the cutting planes of `bound` raise the bound.
//! Between rounds, branch and bound gets a share of the work that grows with the share of the gap that
//! it closed the last time. All work is counted, so only a time limit makes a result depend on the clock.

use super::{BestSet, Query};
use crate::algo::bound::LowerBound;
use crate::algo::budget::{Budget, SECOND};
use crate::algo::{control::Control, problem::Problem, scalar::floats, search, sizes};
use crate::algo::{stop::Stop, whole::common_divisor};
use crate::graph::{Graph, Number, structure::expands};

/// A relaxation is tight, and worth branching on, if it reaches this share of the cost.
const TIGHT: f64 = 0.93;
/// From this share on, its point guides the local search.
const GUIDING: f64 = 0.85;
/// Branching on it cannot close a gap that is worth more members than this.
const WIDEST_GAP: f64 = 12.0;
/// The first-order method does not see a cost below this share of a typical member's.
const FAINTEST: f64 = 1e-3;
/// On a large graph, a bound by search replaces a certified one if it is higher by this share of the cost.
const WORTH_A_CERTIFICATE: f64 = 0.01;
/// The first turn of a search that has a rival, and the length up to which both get the same.
const FIRST_TURN: f64 = 0.3 * SECOND;
const FAIR_TURN: f64 = SECOND;
/// Without a time limit, the local search has this many rounds before branch and bound takes over.
const ROUNDS: usize = 7;
/// It has this many where a proof is likely.
const SHORT_ROUNDS: usize = 4;

/// A set and a bound that are being improved.
pub(crate) struct Closing<'a> {
    pub best: BestSet,
    graph: &'a Graph,
    costs: &'a [Number],
    rough: Vec<f64>,
    problem: Problem,
    seed: u64,
    bound: Option<LowerBound<'a>>,
    control: Control,
}

impl<'a> Closing<'a> {
    pub fn new(
        graph: &'a Graph,
        costs: &'a [Number],
        problem: Problem,
        best: BestSet,
        seed: u64,
        control: &Control,
    ) -> Self {
        let (rough, control) = (floats(costs), control.closing());
        let best = if best.history.is_empty() {
            best.recorded()
        } else {
            best
        };
        let closing = Self {
            best,
            graph,
            costs,
            rough,
            problem,
            seed,
            bound: None,
            control,
        };
        closing.report();
        closing
    }

    fn report(&self) {
        let [low, high] = self.best.interval().map(Some);
        self.control
            .report(self.best.history.len(), "rounds", low, high);
    }

    fn is_over(&self) -> bool {
        self.best.optimal || self.control.stopped()
    }

    /// A bound above this proves the set optimal.
    fn enough(&self) -> f64 {
        let step = common_divisor(self.costs).unwrap_or_default();
        (&self.best.cost - &step).to_f64() * (1.0 + 2e-5)
    }

    /// The local search and the cutting planes side by side, each with so much work.
    pub fn round(&mut self, for_set: f64, for_bound: f64) {
        if self.is_over() {
            return;
        }
        let Self {
            graph,
            costs,
            problem,
            ..
        } = *self;
        let (best, enough, done) = (&self.best, self.enough(), self.best.history.len());
        let guide = self
            .bound
            .as_ref()
            .filter(|bound| bound.estimate() >= GUIDING * best.cost.to_f64())
            .map(LowerBound::x);
        let lower = || {
            let budget = &mut Budget::new(&self.control, for_set);
            let (least, seed) = (
                best.interval()[0] * (1.0 + 1e-13),
                self.seed.wrapping_add(done as u64),
            );
            search::improve(
                graph,
                &self.rough,
                problem,
                search::Start {
                    nodes: best.nodes.clone(),
                    guide: guide.as_deref(),
                },
                least,
                seed,
                budget,
            )
        };
        let raise = || {
            let budget = &mut Budget::new(&self.control, for_bound);
            if self.bound.is_none() {
                self.bound = LowerBound::new(graph, costs, problem, &best.nodes, budget);
            }
            let bound = self.bound.as_mut().filter(|bound| !bound.is_settled())?;
            while !bound.is_settled() && bound.estimate() <= enough && !budget.is_over() {
                bound.round(enough, budget);
                budget
                    .control
                    .report(done, "rounds", Some(bound.estimate()), None);
            }
            Some(bound.certified())
        };
        let (nodes, certified) = rayon::join(lower, raise);
        self.best = self
            .best
            .clone()
            .with_set(costs, nodes)
            .with_certificate(costs, certified)
            .recorded();
        self.report();
    }

    /// The relaxation, if it is a better guide to branching than the simplex method's.
    fn tight_bound(&self) -> Option<&LowerBound<'a>> {
        let (n, cost) = (self.graph.node_count(), self.best.cost.to_f64());
        let faint = FAINTEST * cost / self.best.nodes.len() as f64;
        let too_large = match self.problem {
            Problem::Dominating => n > sizes::SHORT_EXACT_SEARCH,
            Problem::Connected => n > sizes::SEARCH_BEFORE_BOUND,
        };
        let visible = self.rough.iter().all(|&cost| cost == 0.0 || cost > faint);
        self.bound
            .as_ref()
            .filter(|bound| too_large && visible && bound.estimate() >= TIGHT * cost)
    }

    /// Branch and bound with so much work. Returns the share of the gap that it closed.
    pub fn branch(&mut self, mut work: f64) -> f64 {
        let (n, [low, high]) = (self.graph.node_count(), self.best.interval());
        // Elsewhere a gap may be wide only for lack of the cuts that branch and cut finds.
        let is_understood =
            self.tight_bound().is_some() || !self.graph.is_steiner() && expands(self.graph);
        let is_wide = (1.0 - low / high) * self.best.nodes.len() as f64 > WIDEST_GAP;
        if self.is_over()
            || is_wide && is_understood && work.is_finite() && n > sizes::SHORT_EXACT_SEARCH
        {
            return 0.0;
        }
        let mut reached = [low; 2];
        if self.tight_bound().is_none() {
            reached[1] = self.search(false, std::mem::take(&mut work));
        }
        // The first-order bound is mostly the better guide, but narrow separators suit the simplex method.
        // So both take turns of growing length, and the one that is behind gets a shorter turn.
        let mut turn = FIRST_TURN.min(work / 2.0);
        while work > 0.0 && !self.is_over() {
            let leader = usize::from(reached[1] > reached[0]);
            for i in [leader, 1 - leader] {
                let short = (turn / 4.0).max(turn.min(FAIR_TURN));
                let own = work.min(if i == leader { turn } else { short });
                reached[i] = self.search(i == 0, own);
                work -= own;
            }
            turn *= 3.0;
        }
        self.best = self.best.clone().recorded();
        ((reached[0].max(reached[1]) - low) / (high - low)).clamp(0.0, 1.0)
    }

    /// One search from the root, on the tight relaxation or else by the usual choice. Returns its bound.
    fn search(&mut self, on_relaxation: bool, work: f64) -> f64 {
        let (n, [low, high]) = (self.graph.node_count(), self.best.interval());
        if self.is_over() || work == 0.0 {
            return low;
        }
        let query = Query {
            graph: self.graph,
            problem: self.problem,
            costs: self.costs,
            allowed: &vec![true; n],
            below: &self.best.cost,
            any: false,
        };
        // A search leaves no certificate. On a graph that is too large for the checker to search again, a
        // bound that is only a little higher is not worth that loss.
        let is_large = n > sizes::SHORT_EXACT_SEARCH;
        let control = if is_large {
            self.control.quiet()
        } else {
            self.control.clone()
        };
        let budget = &mut Budget::new(&control, work);
        let mut searched = match self.tight_bound().filter(|_| on_relaxation) {
            Some(bound) => query.search_from(bound, budget),
            None => query.search(budget),
        };
        let least = searched
            .sets
            .last()
            .map_or(self.best.cost.clone(), |nodes| query.cost(nodes));
        let reached = searched.lower.to_f64();
        if is_large && searched.lower < least && reached < low + WORTH_A_CERTIFICATE * high {
            searched.lower = Number::ZERO;
        }
        self.best = self.best.clone().with_search(self.costs, searched);
        self.report();
        reached
    }

    /// Whether so many rounds are enough, and what time is left should go into branch and bound.
    fn has_had_enough(&self, rounds: usize) -> bool {
        let n = self.graph.node_count();
        let is_tight = || n <= sizes::SHORT_EXACT_SEARCH && self.tight_bound().is_some();
        if n <= sizes::SEARCH_BEFORE_BOUND {
            true
        } else if n <= sizes::PROOF_IS_LIKELY || is_tight() {
            rounds >= SHORT_ROUNDS
        } else {
            rounds >= ROUNDS && self.control.seconds_left().is_none()
        }
    }

    /// Ever longer rounds, until they are enough. `show` sees the result of each.
    pub fn rounds(&mut self, effort: f64, show: &mut dyn FnMut(&BestSet)) {
        let n = self.graph.node_count();
        // On a small graph the proof is what takes the time, so the rounds before it are short.
        let mut work = 0.25
            * SECOND
            * (n as f64 / sizes::SHORT_EXACT_SEARCH as f64)
                .powi(3)
                .min(1.0);
        let scale = if self.control.seconds_left().is_some() {
            1.0
        } else {
            effort
        };
        let longest = scale * (4.0 * SECOND).max(1e5 * n as f64);
        let (mut spent, mut next_branching, mut closed) = (0.0, 0.0, 0.0);
        for round in 0.. {
            if self.is_over() || self.has_had_enough(round) {
                break;
            }
            work = work.min(longest);
            self.round(work, work);
            spent += work;
            if spent >= next_branching {
                closed = self.branch(spent * (0.3 + 4.0 * closed * closed));
                next_branching = 3.0 * spent;
            }
            show(&self.best);
            work *= 2.0;
        }
    }

    /// Branches until the set is proven optimal or the control stops, unless the graph is too large.
    pub fn proven(mut self) -> BestSet {
        if self.graph.node_count() <= sizes::EXACT_SEARCH {
            self.branch(f64::INFINITY);
        }
        let stop = self
            .control
            .stop()
            .unwrap_or(Stop::TooLarge(sizes::EXACT_SEARCH));
        self.best.stop = (!self.best.optimal).then_some(stop);
        self.best
    }
}
