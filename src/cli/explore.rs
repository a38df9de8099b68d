//! `cdstui [FILE]`: the terminal interface.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::{Context, bail};

use super::{input::Input, options::Options, progress, values::named};
use crate::formats::Source;
use crate::tui::{self, Document, Tab, Theme};

const HEADING: &str = "The screen";

#[derive(Debug, clap::Args)]
#[group(id = "explore")]
pub(super) struct Args {
    /// The graph to explore; - is standard input [default: choose among examples and nearby files]
    file: Option<PathBuf>,
    /// The tab to open on [default: gap if the graph's description starts with "Gap", else overview]
    #[arg(long, value_name = "NAME", value_parser = named(&Tab::ALL, |tab| tab.spec().name), help_heading = HEADING)]
    tab: Option<Tab>,
    /// Draw with ASCII characters only; for no colours, set NO_COLOR
    #[arg(long, help_heading = HEADING)]
    ascii: bool,
    /// Start with decimals in place of fractions
    #[arg(long, help_heading = HEADING)]
    decimals: bool,
    /// Leave the mouse to the terminal, for selecting text
    #[arg(long, help_heading = HEADING)]
    no_mouse: bool,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let read = |file| {
            let source = Arc::new(Source::open(file)?);
            progress::reading(&source, || {
                Document::read(Arc::clone(&source), self.input.options())
            })
        };
        let document = self.file.as_ref().map(read).transpose()?;
        if !io::stdout().is_terminal()
            || std::env::var_os("TERM").is_some_and(|term| term == "dumb")
        {
            bail!(
                "there is no terminal to draw on; `cdstui solve FILE` prints the results and `cdstui trace FILE` the steps"
            );
        }
        let options = tui::Options {
            theme: Theme {
                colour: std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty()),
                ascii: self.ascii,
            },
            decimals: self.decimals,
            mouse: !self.no_mouse,
            tab: self.tab,
            settings: self.options.settings(),
            time_limit: self.options.limits.time_limit(),
            reading: self.input.options(),
        };
        tui::run(document, options).context("the terminal interface failed")?;
        Ok(ExitCode::SUCCESS)
    }
}
