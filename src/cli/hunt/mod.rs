//! `cdstui hunt`: search graphs for integrality gaps.

mod session;
mod state;
mod stream;

use std::path::{Path, PathBuf};
use std::{process::ExitCode, time::Instant};

use anyhow::{Context, ensure};

use super::destination::cannot_write;
use super::{input::Input, options::Limits, progress::Watch, values::named};
use crate::analysis::{Objective, hunt::Hunt};
use crate::formats::WriteGuard;
use session::Session;
use state::State;

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
enum Class {
    Planar,
    Any,
}

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// One graph, or many in graph6; - is standard input
    file: PathBuf,
    /// Print one JSON object a line
    #[arg(long)]
    json: bool,
    /// How many of the worst graphs to keep
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..))]
    top: u32,
    /// The ratio to make large: least CDS, least dominating set or the primal-dual's set, over its LP
    #[arg(long, value_name = "NAME", default_value = "cds", value_parser = named(&Objective::ALL, Objective::name))]
    objective: Objective,
    /// How many random costs each graph's ascent starts from, besides its own
    #[arg(long, value_name = "N", default_value_t = 8)]
    starts: u32,
    /// From each graph, also walk this many steps through changed graphs with the same nodes
    #[arg(long, value_name = "STEPS", default_value_t = 0)]
    mutate: usize,
    /// Hunt only in this class [default: any; a walk from a planar graph stays planar]
    #[arg(long, value_name = "CLASS")]
    class: Option<Class>,
    /// Save the finds in this folder as TOML files, which open on the Gap tab
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Keep progress and finds in this file, and resume from it if it exists
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let hunt = Hunt {
            objective: self.objective,
            starts: self.starts as usize,
            seed: self.limits.seed,
        };
        let class = self.class.map_or(String::new(), |class| {
            format!(" --class {class:?}").to_lowercase()
        });
        let settings = format!(
            "--objective {} --starts {} --seed {} --mutate {} --top {}{class}",
            hunt.objective.name(),
            hunt.starts,
            hunt.seed,
            self.mutate,
            self.top
        );
        let mut guard = WriteGuard::new(&self.file, self.input.nodes.as_deref());
        for path in std::iter::once(Path::new("-")).chain(self.state.as_deref()) {
            guard.allow(path).with_context(|| cannot_write(path))?;
        }
        let state = State::open(self.state.as_deref(), settings)?;
        if let Some(folder) = &self.save {
            std::fs::create_dir_all(folder)
                .with_context(|| format!("cannot make the folder {}", folder.display()))?;
        }
        let control = self.limits.control();
        let mut graphs = stream::open(&self.file, &self.input)?;
        let watch = Watch::new(control, Instant::now())?;
        let mut session = Session {
            args: &self,
            hunt,
            control: watch.control.task("hunt"),
            state,
            saved: Instant::now(),
        };
        session.skip_done(&mut graphs)?;
        session.save_state()?;
        // What was found before a bad line is still saved and shown.
        let finished = session.search(&mut graphs);
        drop(watch);
        session.save_state()?;
        let nothing = matches!(finished, Ok(true)) && session.state.ranking.entries.is_empty();
        ensure!(
            !nothing,
            "{}: there is no graph to hunt in: it is disconnected (see --largest-component), outside the class, or empty",
            self.file.display()
        );
        // A find that cannot be saved is still shown.
        let saved = session.save_finds(guard);
        saved.and(session.report(*finished.as_ref().unwrap_or(&true)))?;
        finished.map(|_| ExitCode::SUCCESS)
    }
}
