//! `cdstui convert`.

use std::{path::PathBuf, process::ExitCode};

use super::{destination::Destination, input::Input, output};
use crate::formats::{self, Format, Source};

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// The graph; - is standard input
    file: PathBuf,
    #[command(flatten)]
    output: Destination,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        self.output.format()?;
        let source = Source::open(&self.file)?;
        let loaded = self.input.load_source(&source)?;
        let commented =
            (loaded.format == Format::Toml && source.bytes.contains(&b'#')).then_some(source);
        if !loaded.unused.is_empty() {
            let names = formats::some_of(&loaded.unused);
            output::say(
                "warning",
                format_args!("these node attributes are not carried over: {names}"),
            );
        }
        self.output.write(&loaded.network, commented.as_ref())?;
        Ok(ExitCode::SUCCESS)
    }
}
