//! What a figure shows, whether SVG or TikZ then draws it. Lengths are in points, and y points up.

use std::collections::HashSet;

use super::ExportError;
use crate::analysis::{Analysis, Stage};
use crate::formats::printable;
use crate::graph::{Network, Node, layout::Bounds};
use crate::report::sections::{self, Subject};

/// The longer side of the drawing: the width of a page's text.
const SIDE: f64 = 310.0;
/// Larger graphs go without labels.
const MOST_LABELS: usize = 200;
/// The fill of a node whose shade is 1.
pub(super) const FILL: [u8; 3] = [0x6b, 0xae, 0xd6];
/// The outline of the marked nodes, and the edges among them.
pub(super) const MARK: [u8; 3] = [0xb3, 0x36, 0x00];

/// How a node is filled and outlined.
#[derive(Clone, Copy)]
pub(crate) struct Look {
    pub colour: [u8; 3],
    /// From 0, white, to 1, the full colour.
    pub shade: f64,
    pub marked: bool,
}

impl Look {
    /// The colour, mixed with white.
    pub(super) fn fill(&self) -> [u8; 3] {
        self.colour
            .map(|c| (255.0 - self.shade * f64::from(255 - c)).round() as u8)
    }
}

/// What a figure shows, before its nodes have places.
pub(crate) struct Sketch {
    pub looks: Vec<Look>,
    /// The edges that are marked, each with its lower node first.
    pub links: HashSet<(Node, Node)>,
    /// A label for each node, safe to print.
    pub names: Vec<String>,
    /// What to write above each node. It may be empty.
    pub values: Vec<Option<String>>,
    /// The lines that say what is shown.
    pub caption: Vec<String>,
}

/// One node as it is drawn.
pub(super) struct Dot {
    pub at: [f64; 2],
    pub look: Look,
    /// Drawn square: a terminal, where not every node is one.
    pub square: bool,
}

pub(super) struct Figure<'a> {
    pub network: &'a Network,
    pub sketch: Sketch,
    pub dots: Vec<Dot>,
    pub size: [f64; 2],
    pub radius: f64,
}

impl Sketch {
    /// The result of a stage, or else of the last stage that has run.
    pub(super) fn of(
        network: &Network,
        analysis: &Analysis,
        stage: Option<Stage>,
    ) -> Result<Self, ExportError> {
        let suits = |shown: Option<Stage>| shown.is_some() && stage.is_none_or(|_| shown == stage);
        let found = sections::all(analysis)
            .into_iter()
            .rfind(|(shown, _)| suits(*shown));
        let Subject {
            marked,
            shades,
            caption,
        } = match (found, stage) {
            (Some((_, result)), _) => result.figure(network),
            (None, Some(stage)) => return Err(ExportError::Needs(stage)),
            (None, None) => Subject::default(),
        };
        let (graph, marked) = (&network.graph, network.graph.mask(marked));
        let look = |v: Node| Look {
            colour: FILL,
            shade: shades
                .as_ref()
                .map_or(f64::from(marked[v]), |shades| shades[v].clamp(0.0, 1.0)),
            marked: marked[v],
        };
        Ok(Self {
            looks: graph.nodes().map(look).collect(),
            links: graph
                .edges()
                .filter(|&(u, v)| marked[u] && marked[v])
                .collect(),
            names: graph
                .nodes()
                .map(|v| printable(network.name(v)).into())
                .collect(),
            values: Vec::new(),
            caption,
        })
    }
}

impl<'a> Figure<'a> {
    pub fn new(network: &'a Network, mut sketch: Sketch, positions: &[[f64; 2]]) -> Self {
        let Bounds { low, high } = Bounds::of(positions.iter().copied());
        let extent = (high[0] - low[0])
            .max(high[1] - low[1])
            .max(f64::MIN_POSITIVE);
        let place = |p: [f64; 2]| [0, 1].map(|i| (p[i] - low[i]) / extent * SIDE);
        let graph = &network.graph;
        let dot = |v: Node| Dot {
            at: place(positions[v]),
            look: sketch.looks[v],
            square: graph.is_steiner() && graph.is_terminal(v),
        };
        let dots = graph.nodes().map(dot).collect();
        sketch.caption.extend(
            graph
                .is_steiner()
                .then(|| "Squares are terminals.".to_owned()),
        );
        Self {
            network,
            sketch,
            dots,
            size: place(high),
            radius: (SIDE / (graph.node_count() as f64).sqrt() / 6.0).min(9.0),
        }
    }

    /// The ends of the marked edges, or of all the others.
    pub fn edges(&self, marked: bool) -> impl Iterator<Item = [[f64; 2]; 2]> + '_ {
        let edges = self.network.graph.edges();
        edges
            .filter(move |edge| self.sketch.links.contains(edge) == marked)
            .map(|(u, v)| [self.dots[u].at, self.dots[v].at])
    }

    pub fn font_size(&self) -> f64 {
        0.9 * self.radius
    }

    /// Each label with its centre: inside the node if all are short, else below it. Values go above.
    pub fn labels(&self) -> Vec<(String, [f64; 2])> {
        if self.dots.len() > MOST_LABELS {
            return Vec::new();
        }
        let Sketch { names, values, .. } = &self.sketch;
        let drop = if names.iter().all(|name| name.chars().count() <= 3) {
            0.0
        } else {
            1.7 * self.radius
        };
        let below = |(name, dot): (&String, &Dot)| (name.clone(), [dot.at[0], dot.at[1] - drop]);
        let above = |(value, dot): (&Option<String>, &Dot)| {
            Some((value.clone()?, [dot.at[0], dot.at[1] + 1.7 * self.radius]))
        };
        let values = values.iter().zip(&self.dots).filter_map(above);
        names
            .iter()
            .zip(&self.dots)
            .map(below)
            .chain(values)
            .collect()
    }
}
