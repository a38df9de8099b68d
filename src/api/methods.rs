//! The methods that a program can choose for the paper's two steps.

use crate::analysis;

/// How the dominating set is found. Each method ends with reverse delete.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DominateMethod {
    /// The primal-dual algorithm of Section 3 of the paper.
    #[default]
    PrimalDual,
    /// Repeatedly takes the node of least cost per newly dominated node.
    Greedy,
    /// Randomized rounding of Min-Cost-DS-LP.
    Random,
    /// Iterated rounding of Min-Cost-DS-LP.
    Iterated,
    /// Branch and bound, which may take exponential time.
    Exact,
}

/// How the dominating set is connected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ConnectMethod {
    /// The primal-dual moat growing of Demaine, Hajiaghayi and Klein, made for planar graphs.
    Moats,
    /// The greedy spiders of Klein and Ravi, for any graph.
    Spiders,
}

impl DominateMethod {
    pub(super) fn internal(self) -> analysis::DominateMethod {
        match self {
            Self::PrimalDual => analysis::DominateMethod::PrimalDual,
            Self::Greedy => analysis::DominateMethod::Greedy,
            Self::Random => analysis::DominateMethod::Random,
            Self::Iterated => analysis::DominateMethod::Iterated,
            Self::Exact => analysis::DominateMethod::Exact,
        }
    }
}

impl ConnectMethod {
    pub(super) fn internal(self) -> analysis::ConnectMethod {
        match self {
            Self::Moats => analysis::ConnectMethod::Moats,
            Self::Spiders => analysis::ConnectMethod::Spiders,
        }
    }
}
