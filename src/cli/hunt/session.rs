//! A hunt in progress: batches of graphs or of walks among rings, and saving the state.

use std::time::{Duration, Instant};

use anyhow::ensure;

use super::args::{Args, Class};
use super::{finds, state::State, stream::Graphs};
use crate::analysis::Control;
use crate::analysis::hunt::{Candidate, Hunt, fingerprint};
use crate::cli::output;
use crate::formats;
use crate::graph::{Network, planarity};
use crate::report::ranking::Entry;

/// The most graphs that are in memory at a time. The cores share them out.
const BATCH: usize = 512;
/// The pause between two saves of the state.
const SAVE_EVERY: Duration = Duration::from_secs(5);

struct Session<'a> {
    args: &'a Args,
    hunt: Hunt,
    control: Control,
    state: State,
    /// When the state was last saved.
    saved: Instant,
}

/// Goes on from the state, through the graphs or, if there are none, among rings. Returns the finds, and
/// the fault in the input if one ended the hunt.
pub(super) fn run(
    args: &Args,
    state: State,
    graphs: Option<(Graphs, bool)>,
    control: &Control,
) -> anyhow::Result<(Vec<Entry>, Option<anyhow::Error>)> {
    let mut session = Session {
        args,
        hunt: args.hunt()?,
        control: control.task("hunt"),
        state,
        saved: Instant::now(),
    };
    let streamed = matches!(graphs, Some((_, true)));
    let (finished, unit) = match graphs {
        Some((mut graphs, _)) => {
            session.skip_done(&mut graphs)?;
            session.save_state()?;
            (session.search(&mut graphs), "graphs")
        }
        None => (Ok(session.search_rings()?), "walks"),
    };
    session.save_state()?;
    let State { done, skipped, .. } = session.state;
    let why = "disconnected (see --largest-component), or outside the class";
    if let Some(file) = args.file.as_deref()
        && matches!(finished, Ok(true))
        && done == skipped
    {
        // A part of a split stream may well hold no graph, or none of the class. A single graph that is
        // disconnected is more likely a mistake.
        let is_part = streamed && (done != 1 || args.class == Some(Class::Planar));
        let nothing = format!("{}: there is no graph to hunt in", formats::label(file));
        ensure!(is_part, "{nothing}: it is {why}");
        output::say("warning", nothing);
    }
    if skipped > 0 {
        let passed = format!("passed over {skipped} of {done} graphs: {why}");
        output::say("warning", passed);
    }
    if matches!(finished, Ok(false)) {
        let advice = match args.state {
            Some(_) => "run the same command to go on",
            None => "with --state FILE a hunt can go on later",
        };
        output::say(
            "warning",
            format!("stopped with {done} {unit} done; {advice}"),
        );
    }
    Ok((session.state.ranking.entries, finished.err()))
}

impl Session<'_> {
    /// Takes the walks among rings that are not done yet. Returns whether it came to their end.
    fn search_rings(&mut self) -> anyhow::Result<bool> {
        let rings = self.args.rings(self.hunt)?;
        self.save_state()?;
        let mut walks = self.args.walks().skip(self.state.done).peekable();
        while walks.peek().is_some() {
            self.advance(self.state.done, "walks")?;
            let batch = Vec::from_iter(walks.by_ref().take(4 * rayon::current_num_threads()));
            let (ranking, top) = (&self.state.ranking, self.args.top as usize);
            let is_wanted = |pattern| ranking.has_room_for(pattern, top);
            for candidate in self.hunt.rings(&rings, &batch, is_wanted, &self.control) {
                self.offer(&candidate)?;
            }
            if self.control.stopped() {
                return Ok(false);
            }
            self.state.done += batch.len();
        }
        Ok(true)
    }

    /// Reads past the graphs that an earlier run has done, and checks that they are the same ones.
    fn skip_done(&self, graphs: &mut Graphs) -> anyhow::Result<()> {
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
    fn search(&mut self, graphs: &mut Graphs) -> anyhow::Result<bool> {
        let mut size = 1;
        loop {
            let mut fault = None;
            let mut batch: Vec<Network> = graphs
                .take(size)
                .map_while(|next| next.map_err(|error| fault = Some(error)).ok())
                .collect();
            let count = batch.len();
            anyhow::ensure!(
                batch.iter().all(|network| network.always_on().len() == 0),
                "the search for gaps takes no always-on nodes"
            );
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
            if self.args.steps() == 0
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
        let planar = self.args.steps() > 0
            && self.args.class != Some(Class::Any)
            && planarity::is_planar(&at.network.graph);
        let mut first = 0;
        if let Some((steps, toml)) = &self.state.walk {
            let (network, objective) = (finds::network_of(toml)?, self.hunt.objective);
            let Some(reached) = Candidate::measure(network, None, objective, &self.control) else {
                return Ok(());
            };
            (first, at) = (*steps, reached);
        }
        for step in first..self.args.steps() {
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

    fn save_state(&mut self) -> anyhow::Result<()> {
        self.saved = Instant::now();
        self.args
            .state
            .as_deref()
            .map_or(Ok(()), |path| self.state.save(path))
    }
}
