//! What a figure shows, in points with y up, whichever language then draws it.

use super::ExportError;
use crate::analysis::{Analysis, Stage};
use crate::formats::printable;
use crate::graph::{Network, Node, Side, Value, layout::Bounds};

/// The longer side of the drawing: the width of a page's text.
const SIDE: f64 = 310.0;
/// Larger graphs go without labels.
const MOST_LABELS: usize = 200;
/// The fill of a node whose shade is 1.
pub(super) const FILL: [u8; 3] = [0x6b, 0xae, 0xd6];
/// The outline of the marked nodes, and the edges among them.
pub(super) const MARK: [u8; 3] = [0xb3, 0x36, 0x00];

pub(super) struct Dot {
    pub at: [f64; 2],
    /// From 0, white, to 1.
    pub shade: f64,
    pub marked: bool,
    /// Drawn square: a terminal, where not every node is one.
    pub square: bool,
}

pub(super) struct Figure<'a> {
    pub network: &'a Network,
    pub dots: Vec<Dot>,
    pub size: [f64; 2],
    pub radius: f64,
    /// Lines of plain ASCII that say what is shown.
    pub caption: Vec<String>,
}

/// The marked nodes, the shades if they are not just those, and the caption.
type Subject<'a> = (&'a [Node], Option<Vec<f64>>, [String; 2]);

fn subject<'a>(network: &Network, analysis: &'a Analysis, stage: Stage) -> Option<Subject<'a>> {
    let standing = |optimal: bool, side: Side, bound: &Value| {
        if optimal {
            "optimal".to_owned()
        } else {
            let end = if side == Side::Down { "least" } else { "most" };
            format!("the optimum is at {end} {}", side.bound(bound))
        }
    };
    let set = |nodes: &'a [Node], headline: String| {
        (nodes, None, [headline, "Its nodes are filled.".to_owned()])
    };
    Some(match stage {
        Stage::Separator => {
            let least = analysis.separator.as_ref()?;
            let title = if least.proven {
                "Least separator"
            } else {
                "Lightest separator found"
            };
            match least.separator() {
                Some(found) => set(
                    &found.nodes,
                    format!("{title}: capacity {}.", Value::from(&found.capacity)),
                ),
                None => (
                    &[],
                    None,
                    ["There is no separator.".to_owned(), String::new()],
                ),
            }
        }
        Stage::Lp => {
            let lp = analysis.lp.as_ref()?;
            let headline = match lp.optimal {
                true => format!("Optimum of the LP: {}.", lp.value),
                false => format!("Lower bound of the LP: {}.", Side::Down.bound(&lp.value)),
            };
            (
                &[],
                Some(lp.x.iter().map(Value::to_f64).collect()),
                [headline, "The shade is x, from 0 (white) to 1.".to_owned()],
            )
        }
        Stage::DominatingSet => {
            let run = analysis.dominating_set.as_ref()?;
            set(
                &run.nodes,
                format!(
                    "Dominating set of cost {} ({}).",
                    run.cost,
                    standing(run.optimal, Side::Down, &run.lower_bound)
                ),
            )
        }
        Stage::Cds => {
            let best = analysis.cds.as_ref()?;
            let standing = standing(best.optimal, Side::Down, &best.lower_bound);
            set(
                &best.nodes,
                format!(
                    "Connected dominating set of cost {} ({standing}).",
                    Value::from(&best.cost)
                ),
            )
        }
        Stage::Packing => {
            let packing = analysis.packing.as_ref()?;
            let share = |v: Node| {
                packing
                    .share_used(&network.capacities, v)
                    .map_or(0.0, |share| share.to_f64())
            };
            let caption = [
                format!(
                    "Packing of size {} ({}).",
                    packing.size,
                    standing(packing.optimal, Side::Up, &packing.upper_bound)
                ),
                "The shade is the share of capacity used; the heaviest set is outlined.".to_owned(),
            ];
            (
                packing.sets.first().map_or(&[], |set| &set.nodes),
                Some(network.graph.nodes().map(share).collect()),
                caption,
            )
        }
    })
}

impl<'a> Figure<'a> {
    pub fn new(
        network: &'a Network,
        analysis: &Analysis,
        stage: Option<Stage>,
        positions: &[[f64; 2]],
    ) -> Result<Self, ExportError> {
        let of = |stage| subject(network, analysis, stage);
        let (marked, shades, caption) = match stage {
            Some(stage) => of(stage).ok_or(ExportError::Needs(stage))?,
            None => Stage::ALL
                .into_iter()
                .rev()
                .find_map(of)
                .unwrap_or_default(),
        };
        let Bounds { low, high } = Bounds::of(positions.iter().copied());
        let extent = (high[0] - low[0])
            .max(high[1] - low[1])
            .max(f64::MIN_POSITIVE);
        let place = |p: [f64; 2]| [0, 1].map(|i| (p[i] - low[i]) / extent * SIDE);
        let graph = &network.graph;
        let marked = graph.mask(marked);
        let dot = |v: Node| Dot {
            at: place(positions[v]),
            shade: shades
                .as_ref()
                .map_or(f64::from(marked[v]), |shades| shades[v].clamp(0.0, 1.0)),
            marked: marked[v],
            square: graph.is_steiner() && graph.is_terminal(v),
        };
        let mut caption: Vec<String> = caption
            .into_iter()
            .filter(|line| !line.is_empty())
            .collect();
        caption.extend(
            graph
                .is_steiner()
                .then(|| "Squares are terminals.".to_owned()),
        );
        Ok(Self {
            network,
            dots: graph.nodes().map(dot).collect(),
            size: place(high),
            radius: (SIDE / (graph.node_count() as f64).sqrt() / 6.0).min(9.0),
            caption,
        })
    }

    /// The ends of the edges among the marked nodes, or of all the others.
    pub fn edges(&self, marked: bool) -> impl Iterator<Item = [[f64; 2]; 2]> + '_ {
        let ends = self
            .network
            .graph
            .edges()
            .map(|(u, v)| [&self.dots[u], &self.dots[v]]);
        ends.filter(move |[a, b]| (a.marked && b.marked) == marked)
            .map(|ends| ends.map(|dot| dot.at))
    }

    pub fn font_size(&self) -> f64 {
        0.9 * self.radius
    }

    /// Each label with its centre: inside the node if all are short, else below it.
    pub fn labels(&self) -> Vec<(String, [f64; 2])> {
        if self.dots.len() > MOST_LABELS {
            return Vec::new();
        }
        let names: Vec<String> = self
            .network
            .graph
            .nodes()
            .map(|v| printable(self.network.name(v)).into())
            .collect();
        let drop = if names.iter().all(|name| name.chars().count() <= 3) {
            0.0
        } else {
            1.7 * self.radius
        };
        names
            .into_iter()
            .zip(&self.dots)
            .map(|(name, dot)| (name, [dot.at[0], dot.at[1] - drop]))
            .collect()
    }
}
