//! `cdstui solve`: print the results.

use std::process::ExitCode;

use anyhow::ensure;

use super::{export::Exports, output, stages::Stages, values::named};
use crate::analysis::{Point, Settings};
use crate::report;

#[derive(Debug, clap::Args)]
pub(super) struct Args {
    /// Print a JSON report, with the certificates that `verify` rechecks
    #[arg(long)]
    json: bool,
    /// Also compare every rounding on this graph
    #[arg(long)]
    compare: bool,
    /// Also write the LP optimum, or cap/k, as a convex combination of sets (Theorem 2.1)
    #[arg(long, value_name = "POINT", value_parser = named(&Point::ALL, Point::name))]
    decompose: Option<Point>,
    #[command(flatten)]
    stages: Stages,
    #[command(flatten)]
    exports: Exports,
}

impl Args {
    pub fn run(self) -> anyhow::Result<ExitCode> {
        let settings = Settings {
            compare: self.compare,
            decompose: self.decompose,
            ..self.stages.settings()
        };
        self.exports.check(&settings.stages, self.stages.guard())?;
        let prints_report = !self.exports.uses_standard_output();
        ensure!(
            prints_report || !self.json,
            "--json and a table cannot both go to standard output"
        );
        let (loaded, analysis) = self.stages.run(&settings)?;
        if self.decompose.is_some() && analysis.decomposition.is_none() {
            output::say(
                "warning",
                "nothing to decompose: the point is not proven feasible, k is 0, or its nodes hold no set",
            );
        }
        let network = &loaded.network;
        let write = |out: &mut dyn std::io::Write| match self.json {
            true => report::json::write(network, &analysis, out),
            false => report::text::write(network, &loaded.reading, &analysis, out),
        };
        // Neither a file that cannot be written nor a closed pipe may cost the other results.
        let exported = self.exports.write(network, &analysis);
        let printed = if prints_report {
            output::print(write)
        } else {
            Ok(())
        };
        exported.and(printed)?;
        // The program ends here, and freeing a million nodes one by one would only delay that.
        std::mem::forget((loaded, analysis));
        Ok(ExitCode::SUCCESS)
    }
}
