//! How far a hunt has got, kept in a file so that it can go on after an interruption.

use std::{io::ErrorKind, path::Path};

use anyhow::{Context, ensure};
use serde::{Deserialize, Serialize};

use crate::cli::output;
use crate::report::ranking::Ranking;

const FORMAT: u32 = 1;

#[derive(Debug, Default, Serialize, Deserialize)]
pub(super) struct State {
    format: u32,
    /// The flags that affect the results. A hunt may resume only with the same ones.
    settings: String,
    /// How many graphs of the input are done, a hash of them, and how many of them were passed over.
    /// Among rings, `done` counts walks.
    pub done: usize,
    pub fingerprint: u64,
    pub skipped: usize,
    /// If the hunt stopped during a `--mutate` walk: the steps taken, and the graph reached, as TOML.
    pub walk: Option<(usize, String)>,
    pub ranking: Ranking,
}

impl State {
    /// The state in the file if there is one, else a fresh one.
    pub fn open(path: Option<&Path>, settings: String) -> anyhow::Result<Self> {
        let fresh = Self {
            format: FORMAT,
            settings,
            ..Self::default()
        };
        let Some(path) = path else { return Ok(fresh) };
        let label = path.display();
        let bytes = match std::fs::read(path) {
            Err(error) if error.kind() == ErrorKind::NotFound => return Ok(fresh),
            read => read.with_context(|| format!("cannot read {label}"))?,
        };
        let saved: Self = serde_json::from_slice(&bytes)
            .with_context(|| format!("{label} is not the state of a hunt"))?;
        ensure!(
            saved.format == FORMAT,
            "{label} has format {}, but this version reads only format {FORMAT}",
            saved.format
        );
        ensure!(
            saved.settings == fresh.settings,
            "{label} belongs to a hunt with {}; give those flags, or another --state file",
            saved.settings
        );
        Ok(saved)
    }

    pub fn save(&self, path: &Path) -> anyhow::Result<()> {
        output::save(path, |out| Ok(serde_json::to_writer(out, self)?))
    }
}
