//! The one place that decides whether a file may be written.
//!
//! No output may replace an input or another output. Files are compared by what the operating
//! system says they are, so links, hard links, other spellings of a path and the shell's
//! redirections are all seen through. The only exception is a graph that is rewritten in its own
//! file without any loss.

use std::path::{Path, PathBuf};

use same_file::Handle;

use super::atomic::{is_appended, resolve};
use super::rewrite::Rewrite;
use crate::formats::is_standard_stream;

/// Why a file may not be written.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum Refusal {
    #[error("the file is left as it is, since the graph is read from it; choose another name")]
    Graph,
    #[error("the file is left as it is, since it is the table of --nodes; choose another name")]
    NodeTable,
    #[error("the file is left as it is, since rewriting it would lose {0}; choose another name")]
    Loss(String),
    #[error("another output of this command goes to the same place")]
    Output,
}

/// What a path stands for.
#[derive(Debug, PartialEq)]
enum Identity {
    File(Handle),
    /// A file that does not exist yet or cannot be opened, by its path with all links followed.
    Path(PathBuf),
    /// Standard output, when it is a terminal or a pipe.
    Stream,
}

impl Identity {
    /// None for a device or a pipe, which holds nothing that a write could destroy.
    fn of_path(path: &Path) -> Option<Self> {
        if path.metadata().is_ok_and(|about| !about.is_file()) {
            return None;
        }
        let by_path = || resolve(path).map(Self::Path).ok();
        Handle::from_path(path)
            .ok()
            .map(Self::File)
            .or_else(by_path)
    }

    /// The file that the shell has connected to a standard stream, if it has connected one.
    fn of_stream(stream: std::io::Result<Handle>) -> Option<Self> {
        let is_file = |handle: &Handle| handle.as_file().metadata().is_ok_and(|it| it.is_file());
        stream.ok().filter(is_file).map(Self::File)
    }

    fn of_input(path: &Path) -> Option<Self> {
        if is_standard_stream(path) {
            Self::of_stream(Handle::stdin())
        } else {
            Self::of_path(path)
        }
    }

    fn of_output(path: &Path) -> Option<Self> {
        if is_standard_stream(path) {
            Self::of_stream(Handle::stdout()).or(Some(Self::Stream))
        } else {
            Self::of_path(path)
        }
    }
}

/// Whether two paths lead to one file.
pub(crate) fn is_same_file(a: &Path, b: &Path) -> bool {
    Identity::of_path(a).is_some_and(|a| Some(a) == Identity::of_path(b))
}

/// The files that one command reads, and those that it has been allowed to write so far.
/// In every path, `-` stands for standard input or output.
#[derive(Debug)]
pub(crate) struct WriteGuard {
    graph: Option<Identity>,
    node_table: Option<Identity>,
    outputs: Vec<PathBuf>,
}

impl WriteGuard {
    pub fn new(graph: &Path, node_table: Option<&Path>) -> Self {
        Self {
            graph: Identity::of_input(graph),
            node_table: node_table.and_then(Identity::of_input),
            outputs: Vec::new(),
        }
    }

    /// Allows an output unless it is an input or an earlier output.
    pub fn allow(&mut self, path: &Path) -> Result<(), Refusal> {
        let target = Identity::of_output(path);
        // Earlier outputs are looked up afresh, since replacing a file gives it a new identity.
        // Two names of one stream, such as `/dev/stdout` and `-`, are written one after the other.
        let collides = |other: &PathBuf| {
            let in_turn = other != path && is_appended(other) && is_appended(path);
            !in_turn && Identity::of_output(other) == target
        };
        match &target {
            None => return Ok(()),
            same if *same == self.node_table => return Err(Refusal::NodeTable),
            same if *same == self.graph => return Err(Refusal::Graph),
            _ if self.outputs.iter().any(collides) => return Err(Refusal::Output),
            _ => {}
        }
        self.outputs.push(path.to_owned());
        Ok(())
    }

    /// As `allow`, but the graph's own file may be replaced if nothing that it holds is lost.
    pub fn allow_rewrite(&mut self, path: &Path, rewrite: &Rewrite) -> Result<(), Refusal> {
        match self.allow(path) {
            Err(Refusal::Graph) if !is_appended(path) => match rewrite.losses() {
                lost if lost.is_empty() => Ok(()),
                lost => Err(Refusal::Loss(lost.join("; "))),
            },
            decision => decision,
        }
    }
}
