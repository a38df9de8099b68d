//! Bytes to a network and back, one format a file.

mod attributes;
mod columns;
mod detect;
mod dimacs;
mod dot;
mod draft;
mod encoding;
mod error;
pub(crate) mod examples;
mod format;
mod gml;
pub(crate) mod graph6;
mod graphml;
mod json;
mod lines;
mod matrix_market;
mod metis;
mod numbers;
mod options;
mod read;
#[cfg(feature = "cli")]
mod saving;
mod source;
mod table;
mod text;
mod toml;
mod tsplib;
mod write;

pub(crate) use columns::{Cell, Column, Kind};
pub(crate) use draft::Loaded;
pub(crate) use error::ReadError;
pub(crate) use format::Format;
pub(crate) use options::{DELIMITERS, Decimal, Header, ReadOptions};
pub(crate) use read::read;
#[cfg(feature = "cli")]
pub(crate) use saving::{Rewrite, WriteGuard, is_same_file, resolve, write_atomically};
pub(crate) use source::{Source, is_standard_stream, label};
pub(crate) use table::{csv_row, in_quotes_if};
pub(crate) use text::{counted, printable, replace, some_of, xml};
#[cfg(any(feature = "cli", test))]
pub(crate) use toml::to_toml;
pub(crate) use write::{losses, write};

/// How deep brackets and elements may nest.
const DEEPEST: usize = 100;

#[cfg(test)]
mod tests;
