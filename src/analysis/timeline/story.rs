//! The paper's argument on one graph, a term at a time.

use super::{CuttingRun, PackingRun, PhaseSpan, Program, SeparatorRun, Step, Timeline, Words};
use crate::analysis::{Analysis, BestSet, Class, PaperRounding, Proof};
use crate::formats::counted;
use crate::graph::Side;

/// A step of the story.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Chapter {
    Graph,
    Backbone,
    Packing,
    Separator,
    Relaxation,
    Floor,
}

impl Chapter {
    /// Each with its title.
    pub const ALL: [(Self, &str); 6] = [
        (Self::Graph, "The question"),
        (Self::Backbone, "A backbone"),
        (Self::Packing, "The packing"),
        (Self::Separator, "The ceiling k"),
        (Self::Relaxation, "The LP"),
        (Self::Floor, "The floor k/r"),
    ];
}

/// The timeline of the overview. It tells what is known so far.
#[derive(Clone, Copy)]
pub(crate) struct Story<'a> {
    pub words: Words<'a>,
    pub analysis: Option<&'a Analysis>,
}

impl Story<'_> {
    /// Which r is promised on this graph, and why.
    pub fn ratio(words: Words, paper_rounding: &PaperRounding) -> String {
        let methods = format!(
            "{} and {}",
            paper_rounding.dominate.name(),
            paper_rounding.connect.name()
        );
        let Some(guarantee) = &paper_rounding.guarantee else {
            return format!(
                "With terminals, {methods} have no bounded ratio, so no r is promised."
            );
        };
        let class = match paper_rounding.class {
            Class::Planar => "The graph is planar",
            Class::Sparse => "The graph is not planar, and its degeneracy gives the best bound",
            Class::General => {
                "The graph is not planar, and its largest degree gives the best bound"
            }
        };
        format!(
            "{class}, so {methods} stay within r = {} times the LP: {}.",
            words.bound(&guarantee.ratio, Side::Up),
            guarantee.reason
        )
    }

    fn lesson(&self, chapter: Chapter) -> String {
        let target = self.words.target();
        match chapter {
            Chapter::Graph => "Each node has a capacity, like a battery. A few nodes at a time \
                               must stay awake as a backbone for the rest. How long can the \
                               network last, if backbones take turns?"
                .to_owned(),
            Chapter::Backbone => format!(
                "A connected dominating set (CDS) hangs together and holds or touches every {target}."
            ),
            Chapter::Packing => "Sets take turns, and the total time is the lifetime.".to_owned(),
            Chapter::Separator => "A separator's removal splits the graph.".to_owned(),
            Chapter::Relaxation => "The LP may take nodes in part.".to_owned(),
            Chapter::Floor => "The paper's theorem: a rounding within r times the LP gives a \
                               packing of k/r or more."
                .to_owned(),
        }
    }

    /// How far from the optimum a set that is not proven can be, and why.
    fn shortfall(&self, best: &BestSet) -> Option<String> {
        let proof = match best.proof {
            Proof::Duals => "the LP's duals",
            Proof::Degrees => "the degrees",
            Proof::Certificate => "tolls on its spanning tree",
            Proof::Search => "the exact search",
        };
        let bound = self.words.bound(&best.lower_bound, Side::Down);
        (!best.optimal && !best.lower_bound.is_zero())
            .then(|| format!(" None costs less than {bound}, by {proof}."))
    }

    fn finding(&self, chapter: Chapter) -> Option<String> {
        let (words, analysis) = (self.words, self.analysis?);
        match chapter {
            Chapter::Graph => None,
            Chapter::Backbone => analysis.best_cds().map(|cds| {
                format!(
                    "The cheapest {} has {} and costs {}.{}",
                    if cds.optimal { "one" } else { "one found" },
                    counted(cds.nodes.len(), "node"),
                    words.amount(&cds.cost),
                    self.shortfall(cds).unwrap_or_default()
                )
            }),
            Chapter::Packing => Some(PackingRun::of(words, analysis)?.conclusion()),
            Chapter::Separator => Some(SeparatorRun::of(words, analysis)?.conclusion()),
            Chapter::Relaxation => {
                Some(CuttingRun::of(words, analysis, Program::Connected)?.conclusion())
            }
            Chapter::Floor => Some(Self::ratio(words, &analysis.facts.paper_rounding)),
        }
    }
}

impl Timeline for Story<'_> {
    fn method(&self) -> &'static str {
        "overview"
    }

    fn phases(&self) -> Vec<PhaseSpan> {
        super::phase_spans(&[("the argument", Chapter::ALL.len())])
    }

    fn step(&self, index: usize) -> Step {
        let (chapter, title) = Chapter::ALL[index];
        let parts = [Some(self.lesson(chapter)), self.finding(chapter)];
        Step::told(title, Vec::from_iter(parts.into_iter().flatten()).join(" "))
    }
}
