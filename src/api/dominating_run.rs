//! The iterations of a dominating-set method, in the notation of Section 3 of the paper.

use std::fmt;

use super::answers::{NodeSet, floats, fractions};
use crate::analysis::{Cause, Domination};
use crate::graph::{Network, Number, Value};

/// The run of a dominating-set method, from
/// [`Solution::dominating_run`](crate::Solution::dominating_run).
///
/// Every method starts from X₀, the nodes of cost 0, and adds nodes in iterations until X dominates.
/// Reverse delete then drops the nodes that are not needed, and leaves the set Y. All lists of
/// nodes are in increasing order.
///
/// ```
/// use cdstui::{Network, Options, solve};
///
/// let network = Network::load("example:worked-example")?;
/// let names = |nodes: &[usize]| String::from_iter(nodes.iter().map(|&v| network.name(v)));
/// let solution = solve(&network, &Options::default())?;
/// let run = solution.dominating_run().unwrap();
/// assert_eq!(names(&run.set().nodes), "aef");
/// assert_eq!(run.dual().iter().sum::<f64>(), 4.5);
///
/// let second = run.iterations().nth(1).unwrap();
/// assert_eq!(names(&second.active()), "aeg");
/// assert_eq!(second.epsilon(), Some(0.25));
/// assert_eq!(names(&second.joined()), "eg");
/// assert_eq!(names(&second.kept()), "ae");
/// assert_eq!(names(&second.witnesses(network.find("e").unwrap())), "eg");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct DominatingRun<'a> {
    network: &'a Network,
    run: &'a Domination,
}

impl<'a> DominatingRun<'a> {
    pub(super) fn new(network: &'a Network, run: &'a Domination) -> Self {
        Self { network, run }
    }

    /// Y, the dominating set that this run ends with.
    pub fn set(&self) -> NodeSet {
        let run = self.run;
        let cost = Number::total(&self.network.costs, &run.nodes);
        NodeSet::new(&run.nodes, cost, &run.lower_bound, run.optimal)
    }

    /// The dual solution y, one entry a node. It adds up to no more than a node's cost on that
    /// node's closed neighbourhood, so no dominating set costs less than its sum.
    pub fn dual(&self) -> Vec<f64> {
        floats(&self.run.dual)
    }

    /// The dual solution as fractions, if it is known exactly.
    pub fn dual_exact(&self) -> Option<Vec<Number>> {
        fractions(&self.run.dual)
    }

    /// The iterations, in order. Their sets are worked out on demand, each in linear time.
    pub fn iterations(&self) -> impl ExactSizeIterator<Item = Iteration<'a>> + use<'a> {
        let of = *self;
        (1..of.run.iterations.len() + 1).map(move |i| Iteration { of, i })
    }
}

/// Iteration i of a [`DominatingRun`], which has an example.
#[derive(Clone, Copy)]
pub struct Iteration<'a> {
    of: DominatingRun<'a>,
    i: usize,
}

impl Iteration<'_> {
    /// The paper's i, which counts from 1.
    pub fn number(&self) -> usize {
        self.i
    }

    /// Aᵢ: the terminals that Xᵢ₋₁ does not dominate.
    #[doc(alias = "A_i")]
    pub fn active(&self) -> Vec<usize> {
        self.nodes_where(|v| self.of.run.is_active(v, self.i))
    }

    /// ε: by how much the primal-dual raised y on every active node. None for any other method,
    /// and for the iteration that completes the set after the run was stopped.
    pub fn epsilon(&self) -> Option<f64> {
        self.rise().map(Value::to_f64)
    }

    /// ε as a fraction, if it is known exactly.
    pub fn epsilon_exact(&self) -> Option<Number> {
        self.rise()?.exact().cloned()
    }

    /// Xᵢ − Xᵢ₋₁: the nodes that this iteration adds. In the primal-dual they have just gone tight.
    #[doc(alias = "tight")]
    pub fn joined(&self) -> Vec<usize> {
        self.of.run.iterations[self.i - 1].joined.clone()
    }

    /// Xᵢ: all the nodes that have been chosen by the end of this iteration.
    #[doc(alias = "X_i")]
    pub fn chosen(&self) -> Vec<usize> {
        self.nodes_where(|v| self.of.run.joined_in[v] <= self.i)
    }

    /// Wᵢ = Y − Xᵢ₋₁: the nodes that join in this iteration or later, and that reverse delete keeps.
    #[doc(alias = "W_i")]
    pub fn kept(&self) -> Vec<usize> {
        self.nodes_where(|v| self.of.run.is_late(v, self.i))
    }

    /// The witnesses of a node of Wᵢ (Lemma 3.5): the active nodes that no other node of Xᵢ₋₁ ∪ Y
    /// dominates. A node of Wᵢ has at least one, and any other node has none.
    ///
    /// # Panics
    /// If `node` is not below [`Network::node_count`].
    pub fn witnesses(&self, node: usize) -> Vec<usize> {
        self.of.run.witnesses(&self.of.network.graph, node, self.i)
    }

    /// γᵢ of Lemma 3.2: by how many nodes of Wᵢ an active node is dominated, on average. The
    /// primal-dual's Y costs at most the largest γᵢ times the sum of y.
    pub fn gamma(&self) -> Number {
        self.of.run.iterations[self.i - 1].gamma()
    }

    fn rise(&self) -> Option<&Value> {
        match &self.of.run.iterations[self.i - 1].cause {
            Cause::Tight { epsilon, .. } => Some(epsilon),
            _ => None,
        }
    }

    fn nodes_where(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        self.of.network.graph.nodes().filter(|&v| test(v)).collect()
    }
}

/// Shows this iteration alone, without the whole run that it belongs to.
impl fmt::Debug for Iteration<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Iteration")
            .field("number", &self.i)
            .field("joined", &self.joined())
            .finish_non_exhaustive()
    }
}
