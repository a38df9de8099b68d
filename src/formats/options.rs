//! The choices that decide how a file is read.

use std::path::PathBuf;

use super::Format;

/// The input flags. Whatever is left out is told from the file.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct ReadOptions {
    pub format: Option<Format>,
    /// The node attribute that holds capacities.
    pub capacity: Option<String>,
    pub cost: Option<String>,
    /// A table of node attributes, which override those of the file.
    pub nodes: Option<PathBuf>,
    /// Each a name, or names separated by commas. If there are any, they replace the file's own.
    pub terminals: Vec<String>,
    pub radius: Option<f64>,
    pub delaunay: bool,
    pub largest_component: bool,
    /// Which graph of the file, from 1.
    pub index: Option<usize>,
    pub header: Option<Header>,
    /// A space stands for any run of blanks.
    pub delimiter: Option<char>,
    pub decimal: Option<Decimal>,
    pub encoding: Option<&'static encoding_rs::Encoding>,
}

impl ReadOptions {
    /// Only the options that say how the file is spelled, without those that change its graph.
    pub(crate) fn without_changes(&self) -> Self {
        Self {
            format: self.format,
            header: self.header,
            delimiter: self.delimiter,
            decimal: self.decimal,
            encoding: self.encoding,
            ..Self::default()
        }
    }

    /// Whether the edges come from positions.
    pub fn joins_points(&self) -> bool {
        self.radius.is_some() || self.delaunay
    }
}

/// What may separate columns.
pub(crate) const DELIMITERS: [(&str, char); 5] = [
    ("tab", '\t'),
    ("semicolon", ';'),
    ("comma", ','),
    ("bar", '|'),
    ("space", ' '),
];

/// What the first row of a table holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Header {
    /// The numbers of nodes and edges.
    Counts,
    Names,
    None,
}

impl Header {
    pub const NAMED: [(&str, Self); 3] = [
        ("counts", Self::Counts),
        ("names", Self::Names),
        ("none", Self::None),
    ];
}

/// The mark before the decimals of a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Decimal {
    Point,
    Comma,
}

impl Decimal {
    pub const NAMED: [(&str, Self); 2] = [("point", Self::Point), ("comma", Self::Comma)];
}
