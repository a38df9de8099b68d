//! What to compute, and how hard to try.

use std::time::Duration;

use crate::analysis::{Settings, Stage};

/// What [`solve`](crate::solve) computes, and how hard it tries. The default is every stage, with bounded effort.
#[derive(Clone, Debug, Default)]
pub struct Options {
    pub(super) settings: Settings,
    pub(super) time_limit: Option<Duration>,
}

impl Options {
    /// Runs only these stages.
    #[must_use]
    pub fn only(mut self, stages: &[Stage]) -> Self {
        self.settings.stages = stages.to_vec();
        self
    }

    /// Searches until the CDS and the packing are proven optimal, which may take very long.
    #[must_use]
    pub fn exact(mut self, exact: bool) -> Self {
        self.settings.exact = exact;
        self
    }

    /// The seed of all random choices. The same seed gives the same solution, unless time runs out.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Stops after this long, with the best answers so far and their bounds.
    #[must_use]
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.time_limit = Some(limit);
        self
    }
}
