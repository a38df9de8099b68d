//! The methods of the two steps, by name.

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

impl DominateMethod {
    pub(crate) const ALL: [Self; 5] = [
        Self::PrimalDual,
        Self::Greedy,
        Self::Random,
        Self::Iterated,
        Self::Exact,
    ];

    /// Whether it rounds the optimum of Min-Cost-DS-LP, or starts from it.
    pub(crate) fn needs_lp(self) -> bool {
        !matches!(self, Self::PrimalDual | Self::Greedy)
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::PrimalDual => "primal-dual",
            Self::Greedy => "greedy",
            Self::Random => "random",
            Self::Iterated => "iterated",
            Self::Exact => "exact",
        }
    }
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

impl ConnectMethod {
    pub(crate) const ALL: [Self; 2] = [Self::Moats, Self::Spiders];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Moats => "moats",
            Self::Spiders => "spiders",
        }
    }
}
