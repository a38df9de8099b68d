//! DOT, the language of Graphviz.

mod lexer;
mod read;
mod write;

pub(super) use read::READER;
pub(super) use write::write;
