//! Node-link JSON, as networkx, D3, NetJSON, Cytoscape and the maps of mesh networks write it.

mod ends;
mod read;
pub(super) mod values;
mod write;

pub(super) use read::READER;
pub(super) use write::write;
