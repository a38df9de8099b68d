//! What to compute.

use super::{ConnectMethod, DominateMethod, Point};

/// A part of the analysis that can be asked for on its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Stage {
    /// The node separator of least capacity.
    Separator,
    /// The linear relaxation of the least-cost connected dominating set.
    Lp,
    /// A dominating set.
    DominatingSet,
    /// A connected dominating set.
    Cds,
    /// A fractional packing of connected dominating sets.
    Packing,
}

impl Stage {
    pub(crate) const ALL: [Self; 5] = [
        Self::Separator,
        Self::Lp,
        Self::DominatingSet,
        Self::Cds,
        Self::Packing,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Separator => "separator",
            Self::Lp => "lp",
            Self::DominatingSet => "dominating-set",
            Self::Cds => "cds",
            Self::Packing => "packing",
        }
    }
}

/// The choices that decide an analysis. The time limit is part of `Control`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Settings {
    pub stages: Vec<Stage>,
    pub dominate: DominateMethod,
    /// None: moats on a planar graph, spiders on any other.
    pub connect: Option<ConnectMethod>,
    /// Search until the dominating set, the CDS and the packing are proven optimal.
    pub exact: bool,
    pub seed: u64,
    /// Scales the work that bounded searches may do. At 0 each returns its first answer.
    pub effort: f64,
    /// Also run every method, for the table that compares them.
    pub compare: bool,
    /// Also write this point as a convex combination of sets.
    pub decompose: Option<Point>,
}

impl Settings {
    pub fn wants(&self, stage: Stage) -> bool {
        self.stages.contains(&stage)
    }

    /// Whether anything is asked for that a disconnected graph does not have.
    pub fn needs_connected_graph(&self) -> bool {
        let needs = |stage: &Stage| match stage {
            Stage::DominatingSet => false,
            Stage::Separator | Stage::Lp | Stage::Cds | Stage::Packing => true,
        };
        self.compare || self.decompose.is_some() || self.stages.iter().any(needs)
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            stages: Stage::ALL.to_vec(),
            dominate: DominateMethod::default(),
            connect: None,
            exact: false,
            seed: 0,
            effort: 1.0,
            compare: false,
            decompose: None,
        }
    }
}
