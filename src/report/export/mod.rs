//! Results to take away: a rotation schedule, a table of nodes, an annotated graph, a figure.

mod figure;
mod nodes;
mod schedule;
mod svg;
mod tikz;

use std::{
    io::{self, Write},
    path::Path,
};

use crate::analysis::{Analysis, Stage};
use crate::formats::{self, Format};
use crate::graph::Network;
use figure::Figure;
pub(crate) use figure::{Look, Panel, Sketch};

/// What a figure is written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Language {
    Svg,
    Tikz,
}

impl Language {
    pub fn draw(
        self,
        network: &Network,
        sketch: Sketch,
        positions: &[[f64; 2]],
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let figure = Figure::new(network, sketch, positions);
        match self {
            Self::Svg => svg::write(&figure, out),
            Self::Tikz => tikz::write(&figure, out),
        }
    }
}

/// A kind of file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Export {
    /// The packing as slots of time, in CSV.
    Schedule,
    /// Each node's results, in CSV.
    Nodes,
    /// The graph with those results as attributes, in GraphML, DOT or JSON.
    Graph(Format),
    /// A drawing of one stage; by default, of the last that has finished.
    Svg(Option<Stage>),
    Tikz(Option<Stage>),
}

/// Why an export cannot be made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(crate) enum ExportError {
    #[error("it needs the results of the stage {}", .0.name())]
    Needs(Stage),
    #[error("the file's name must end in {0}")]
    Extension(&'static str),
}

impl Export {
    /// The annotated graph in the format that the extension names.
    pub fn graph_for(path: &Path) -> Result<Self, ExportError> {
        match Format::of_path(path) {
            Some(format @ (Format::GraphMl | Format::Dot | Format::Json)) => {
                Ok(Self::Graph(format))
            }
            _ => Err(ExportError::Extension(".graphml, .dot, .gv or .json")),
        }
    }

    /// The figure in the language that the extension names.
    pub fn figure_for(path: &Path, stage: Option<Stage>) -> Result<Self, ExportError> {
        match path
            .extension()
            .unwrap_or_default()
            .to_ascii_lowercase()
            .to_str()
        {
            Some("svg") => Ok(Self::Svg(stage)),
            Some("tex" | "tikz") => Ok(Self::Tikz(stage)),
            _ => Err(ExportError::Extension(".svg, .tex or .tikz")),
        }
    }

    /// The stage without which there is nothing to write.
    pub fn needs(self) -> Option<Stage> {
        match self {
            Self::Schedule => Some(Stage::Packing),
            Self::Nodes | Self::Graph(_) => None,
            Self::Svg(stage) | Self::Tikz(stage) => stage,
        }
    }

    /// What the file cannot hold, a sentence each.
    pub fn losses(self, network: &Network) -> Vec<String> {
        match self {
            Self::Graph(format) => formats::losses(network, format).unwrap_or_default(),
            _ => Vec::new(),
        }
    }

    /// Writes the file, or fails with an `ExportError` before writing anything.
    ///
    /// Only figures call `positions`, which gives a place for every node.
    pub fn write(
        self,
        network: &Network,
        analysis: &Analysis,
        positions: impl FnOnce() -> Vec<[f64; 2]>,
        out: &mut dyn Write,
    ) -> io::Result<()> {
        let sketch = |stage| Sketch::of(network, analysis, stage).map_err(io::Error::other);
        match self {
            Self::Schedule => {
                let packing = analysis
                    .packing
                    .as_ref()
                    .ok_or(ExportError::Needs(Stage::Packing));
                schedule::write(network, packing.map_err(io::Error::other)?, out)
            }
            Self::Nodes => nodes::write_table(network, analysis, out),
            Self::Graph(format) => nodes::write_graph(network, analysis, format, out),
            Self::Svg(stage) => Language::Svg.draw(network, sketch(stage)?, &positions(), out),
            Self::Tikz(stage) => Language::Tikz.draw(network, sketch(stage)?, &positions(), out),
        }
    }
}
