//! A hunt in progress: batches of graphs, walks, saving the state, and the report.

use std::time::{Duration, Instant};

use anyhow::{Context, ensure};

use super::{Args, Class, state::State, stream};
use crate::analysis::Control;
use crate::analysis::hunt::{Candidate, Hunt, fingerprint};
use crate::cli::{destination::cannot_write, output};
use crate::formats::{self, ReadOptions, Source, WriteGuard};
use crate::graph::{Network, planarity};

/// The most graphs that are in memory at a time. The cores share them out.
const BATCH: usize = 512;
/// The pause between two saves of the state.
const SAVE_EVERY: Duration = Duration::from_secs(5);

pub(super) struct Session<'a> {
    pub args: &'a Args,
    pub hunt: Hunt,
    pub control: Control,
    pub state: State,
    /// When the state was last saved.
    pub saved: Instant,
}

impl Session<'_> {
    /// Reads past the graphs that an earlier run has done, and checks that they are the same ones.
    pub fn skip_done(&self, graphs: &mut stream::Graphs) -> anyhow::Result<()> {
        let hash = graphs.take(self.state.done).try_fold(0, |hash, network| {
            anyhow::Ok(fingerprint(hash, &network?.graph))
        })?;
        ensure!(
            hash == self.state.fingerprint,
            "the --state file belongs to another input: its first {} graphs differ",
            self.state.done
        );
        Ok(())
    }

    /// Searches the graphs in batches. Returns whether it came to the end of the input.
    pub fn search(&mut self, graphs: &mut stream::Graphs) -> anyhow::Result<bool> {
        let mut size = 1;
        loop {
            let mut fault = None;
            let mut batch: Vec<Network> = graphs
                .take(size)
                .map_while(|next| next.map_err(|error| fault = Some(error)).ok())
                .collect();
            let count = batch.len();
            let read = batch.iter().map(|network| &network.graph);
            let hash = read.fold(self.state.fingerprint, fingerprint);
            batch.retain(|network| {
                self.args.class != Some(Class::Planar) || planarity::is_planar(&network.graph)
            });
            let started = Instant::now();
            let candidates = self.hunt.batch(batch, &self.control);
            let skipped = count - candidates.len();
            for candidate in candidates {
                self.offer(&candidate)?;
                self.walk(candidate)?;
            }
            if self.control.stopped() {
                return Ok(false);
            }
            let state = &mut self.state;
            (state.done, state.skipped, state.fingerprint, state.walk) =
                (state.done + count, state.skipped + skipped, hash, None);
            if count < size {
                return fault.map_or(Ok(true), Err);
            }
            self.advance(self.state.done, "graphs")?;
            // Batches grow while they are quick, so that an interruption loses little.
            if self.args.mutate == 0
                && (size < rayon::current_num_threads()
                    || started.elapsed() < Duration::from_millis(500))
            {
                size = BATCH.min(2 * size);
            }
        }
    }

    fn offer(&mut self, candidate: &Candidate) -> anyhow::Result<()> {
        Ok(self
            .state
            .ranking
            .offer(candidate, self.hunt.objective, self.args.top as usize)?)
    }

    /// The local search of `--mutate`: it moves from graph to changed graph, and ranks all that it
    /// meets. It goes on from where the state says that an earlier run stopped.
    fn walk(&mut self, mut at: Candidate) -> anyhow::Result<()> {
        let planar = self.args.mutate > 0
            && self.args.class != Some(Class::Any)
            && planarity::is_planar(&at.network.graph);
        let mut first = 0;
        if let Some((steps, toml)) = &self.state.walk {
            let source = Source::new("the --state file", toml.as_str());
            let network = formats::read(&source, &ReadOptions::default())?.network;
            let Some(reached) = self.hunt.measure(network, &self.control) else {
                return Ok(());
            };
            (first, at) = (*steps, reached);
        }
        for step in first..self.args.mutate {
            let candidates;
            (candidates, at) = self.hunt.step(at, step, planar, &self.control);
            candidates
                .iter()
                .try_for_each(|candidate| self.offer(candidate))?;
            if self.control.stopped() {
                break;
            }
            self.state.walk = Some((step + 1, formats::to_toml(&at.network, None)));
            self.advance(step + 1, "steps")?;
        }
        Ok(())
    }

    /// Shows the progress, and saves the state if that is due.
    fn advance(&mut self, done: usize, unit: &'static str) -> anyhow::Result<()> {
        self.control
            .report(done, unit, self.state.ranking.best_gap(), None);
        if self.saved.elapsed() >= SAVE_EVERY {
            self.save_state()?;
        }
        Ok(())
    }

    pub fn save_state(&mut self) -> anyhow::Result<()> {
        self.saved = Instant::now();
        self.args
            .state
            .as_deref()
            .map_or(Ok(()), |path| self.state.save(path))
    }

    /// Writes each find into the folder of `--save`, unless it is there already.
    pub fn save_finds(&self, mut guard: WriteGuard) -> anyhow::Result<()> {
        let Some(folder) = &self.args.save else {
            return Ok(());
        };
        let mut outcome = Ok(());
        for entry in &self.state.ranking.entries {
            let (path, bytes) = (folder.join(entry.file_name()), entry.toml.as_bytes());
            if std::fs::read(&path).is_ok_and(|old| old == bytes) {
                continue;
            }
            let allowed = guard.allow(&path).with_context(|| cannot_write(&path));
            let saved = allowed.and_then(|()| output::save(&path, |out| out.write_all(bytes)));
            outcome = outcome.and(saved);
        }
        outcome
    }

    pub fn report(&self, finished: bool) -> anyhow::Result<()> {
        let State { done, skipped, .. } = self.state;
        if skipped > 0 {
            let why = "disconnected (see --largest-component), or outside the class";
            let passed = format!("passed over {skipped} of {done} graphs: {why}");
            output::say("warning", passed);
        }
        if !finished {
            let advice = match self.args.state {
                Some(_) => "run the same command to go on",
                None => "with --state FILE a hunt can go on later",
            };
            let stopped = format!("stopped with {done} graphs done; {advice}");
            output::say("warning", stopped);
        }
        output::print(|out| match self.args.json {
            true => self.state.ranking.write_json(out),
            false => self.state.ranking.write_table(out),
        })
    }
}
