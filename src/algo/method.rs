//! The methods of the two steps, by name.

/// A way to find a dominating set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum DominateMethod {
    #[default]
    PrimalDual,
    Greedy,
    Random,
    Iterated,
    Exact,
}

impl DominateMethod {
    pub const ALL: [Self; 5] = [
        Self::PrimalDual,
        Self::Greedy,
        Self::Random,
        Self::Iterated,
        Self::Exact,
    ];

    /// Whether it rounds the optimum of Min-Cost-DS-LP, or starts from it.
    pub fn needs_lp(self) -> bool {
        !matches!(self, Self::PrimalDual | Self::Greedy)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::PrimalDual => "primal-dual",
            Self::Greedy => "greedy",
            Self::Random => "random",
            Self::Iterated => "iterated",
            Self::Exact => "exact",
        }
    }
}

/// A way to connect a set of nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum ConnectMethod {
    Moats,
    Spiders,
}

impl ConnectMethod {
    pub const ALL: [Self; 2] = [Self::Moats, Self::Spiders];

    pub fn name(self) -> &'static str {
        match self {
            Self::Moats => "moats",
            Self::Spiders => "spiders",
        }
    }
}
