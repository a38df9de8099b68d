//! Reading a network from a file.

use std::path::Path;

use crate::formats::{self, ReadOptions, Source};
use crate::graph::Network;

/// Why a graph file could not be read. It displays the file, the line and the cause.
#[derive(Debug, thiserror::Error)]
#[error(transparent)]
pub struct LoadError(formats::ReadError);

impl Network {
    /// Reads a graph file of any format that the program reads, told from its content.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, LoadError> {
        let source = Source::open(path).map_err(LoadError)?;
        Ok(formats::read(&source, &ReadOptions::default())
            .map_err(LoadError)?
            .network)
    }
}
