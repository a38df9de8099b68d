//! Every step of every timeline, as text or as JSON. Each is written as it is worked out.

use std::io::{self, Write};

use serde_json::json;

use crate::analysis::Analysis;
use crate::analysis::timeline::{self, Timeline, Words};

/// The version of the JSON.
const FORMAT: u32 = 1;

pub(crate) struct Trace<'a> {
    pub words: Words<'a>,
    pub analysis: &'a Analysis,
    /// Whether each step also lists its whole sets.
    pub sets: bool,
}

fn comma(place: usize) -> &'static str {
    if place > 0 { "," } else { "" }
}

impl Trace<'_> {
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        for (i, (stage, run)) in timeline::all(self.words, self.analysis).iter().enumerate() {
            writeln!(
                out,
                "{}{stage}: {}",
                if i > 0 { "\n" } else { "" },
                run.method()
            )?;
            let digits = (run.steps() - 1).to_string().len();
            for index in 0..run.steps() {
                let step = run.step(index);
                writeln!(out, "  {index:digits$}  {}: {}", step.title, step.sentence)?;
                for (name, nodes) in self.sets.then(|| run.sets(index)).into_iter().flatten() {
                    let nodes = self.words.list(&nodes, usize::MAX);
                    writeln!(out, "  {:digits$}    {name} = {{{nodes}}}", "")?;
                }
            }
        }
        Ok(())
    }

    /// One step a line.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{{\"format\":{FORMAT},\"timelines\":[")?;
        for (i, (stage, run)) in timeline::all(self.words, self.analysis).iter().enumerate() {
            writeln!(out, "{}", comma(i))?;
            self.timeline(stage, &**run, out)?;
        }
        writeln!(out, "\n]}}")
    }

    fn timeline(&self, stage: &str, run: &dyn Timeline, out: &mut dyn Write) -> io::Result<()> {
        let (stage, method, code) = (json!(stage), json!(run.method()), json!(run.step(0).code));
        write!(
            out,
            "{{\"stage\":{stage},\"method\":{method},\"pseudocode\":{code},\"steps\":["
        )?;
        let phases = run
            .phases()
            .into_iter()
            .flat_map(|phase| std::iter::repeat_n(phase.name, phase.steps));
        for (index, phase) in phases.enumerate() {
            let step = run.step(index);
            let mut record = json!({
                "step": index,
                "phase": phase,
                "title": step.title,
                "sentence": step.sentence,
                "line": step.line + 1,
                "values": step.values,
            });
            if self.sets {
                record["sets"] = run
                    .sets(index)
                    .into_iter()
                    .map(|(name, nodes)| (name, self.words.data(&nodes)))
                    .collect();
            }
            write!(out, "{}\n{record}", comma(index))?;
        }
        write!(out, "\n]}}")
    }
}
