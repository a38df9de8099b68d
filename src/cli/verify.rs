//! `cdstui verify`: recheck a JSON report against the graph.

use std::{io, path::PathBuf, process::ExitCode};

use anyhow::{Context, ensure};

use super::{input::Input, output};
use crate::formats::{self, Source};
use crate::report::check::{self, Finding, Verdict};

/// The exit status when a claim is false or, with `--strict`, could not be rechecked.
const FAILED: u8 = 1;

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// The graph; - is standard input
    file: PathBuf,
    /// What `solve --json` printed for it; - is standard input
    report: PathBuf,
    /// Also exit with 1 if some claim could not be rechecked
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    input: Input,
}

impl Args {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        ensure!(
            ![&self.file, &self.report]
                .iter()
                .all(|path| formats::is_standard_stream(path)),
            "the graph and the report cannot both come from standard input"
        );
        let network = self.input.load(&self.file)?.network;
        let source = Source::open(&self.report)?;
        // Some shells redirect output as UTF-16, or put a byte-order mark before it.
        let (text, ..) = encoding_rs::UTF_8.decode(&source.bytes);
        let checked = check::check(&network, &text).with_context(|| source.label.clone())?;
        let passes = match self.strict {
            true => checked.passes_strictly(),
            false => checked.passes(),
        };
        // A reader that leaves early must not turn a failure into a success.
        match output::print(|out| write(&checked.findings, out)) {
            _ if !passes => Ok(ExitCode::from(FAILED)),
            printed => printed.map(|()| ExitCode::SUCCESS),
        }
    }
}

/// A line for each claim, then their counts, and the claims that were not rechecked once more.
fn write(findings: &[Finding], out: &mut dyn io::Write) -> io::Result<()> {
    let (mut held, mut failed, mut open) = (0, 0, Vec::new());
    for finding in findings {
        let claim = format!("{}: {}", finding.section, finding.claim);
        let line = match &finding.verdict {
            Verdict::Holds => {
                held += 1;
                format!("ok            {claim}")
            }
            Verdict::Fails(reason) => {
                failed += 1;
                format!("FAILED        {claim}: {reason}")
            }
            Verdict::NotRechecked(reason) => {
                open.push(format!("\n  {claim}"));
                format!("not rechecked {claim}: {reason}")
            }
        };
        writeln!(out, "{}", formats::printable(&line))?;
    }
    writeln!(
        out,
        "\n{held} hold, {failed} failed, {} not rechecked{}",
        open.len(),
        open.concat()
    )
}
