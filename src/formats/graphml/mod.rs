//! GraphML, as networkx, Gephi, yEd and the Topology Zoo write it.

mod read;
mod write;

pub(super) use read::READER;
pub(super) use write::write;
