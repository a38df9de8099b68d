//! The replay of a packed set: the paper's two steps with the prices of its round as costs, and
//! then the changes that local search made.

use serde_json::json;

use super::{ConnectRun, Costs, DominateRun, PhaseSpan, Step, Timeline, Words, phase_spans};
use crate::analysis::{Oracle, PackedSet, Replay};
use crate::formats::counted;
use crate::graph::{Node, Number, Value};

const CODE: &[&str] = &[
    "dominate, then connect, with the round's prices as costs",
    "drop needless nodes, and swap nodes while the price falls",
];

/// A step of the run, as a step of one of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ReplayMoment {
    Dominate(usize),
    Connect(usize),
    LocalSearch,
}

/// The timeline of a [`Replay`].
#[derive(Clone, Copy)]
pub(crate) struct ReplayRun<'a> {
    pub dominate: DominateRun<'a>,
    pub connect: ConnectRun<'a>,
    pub set: &'a PackedSet,
}

/// The nodes that only the first of two sorted sets has, and those that only the second has.
fn difference(first: &[Node], second: &[Node]) -> (Vec<Node>, Vec<Node>) {
    let only = |these: &[Node], those: &[Node]| {
        let lacking = these.iter().filter(|v| those.binary_search(v).is_err());
        lacking.copied().collect()
    };
    (only(first, second), only(second, first))
}

impl<'a> ReplayRun<'a> {
    pub fn new(words: Words<'a>, replay: &'a Replay, set: &'a PackedSet) -> Self {
        let costs = Costs::Prices(&replay.costs);
        Self {
            dominate: DominateRun {
                words,
                costs,
                run: &replay.domination,
            },
            connect: ConnectRun {
                words,
                costs,
                run: &replay.connection,
                best: None,
            },
            set,
        }
    }

    pub fn moment(&self, index: usize) -> ReplayMoment {
        match index.checked_sub(self.dominate.steps()) {
            None => ReplayMoment::Dominate(index),
            Some(rest) if rest < self.connect.steps() => ReplayMoment::Connect(rest),
            Some(_) => ReplayMoment::LocalSearch,
        }
    }

    /// The nodes that only the two steps chose, and the nodes that only the packed set has.
    pub fn difference(&self) -> (Vec<Node>, Vec<Node>) {
        difference(&self.connect.run.nodes, &self.set.nodes)
    }

    /// A sentence on how the set has changed since its round found it, or nothing if it has not.
    pub fn moved(&self) -> String {
        let Some(found) = &self.set.found_as else {
            return String::new();
        };
        let (dropped, added) = difference(found, &self.set.nodes);
        let [dropped, added] = [dropped, added].map(|nodes| self.connect.words.set(&nodes));
        format!(
            " It was then fitted in among the other sets, for which it gave up {dropped} and took {added}."
        )
    }

    /// The price of the packed set.
    pub fn price(&self) -> Value {
        self.set
            .nodes
            .iter()
            .map(|&v| self.connect.costs.of(v))
            .sum()
    }

    fn local_search(&self) -> Step {
        let (words, (removed, added)) = (self.connect.words, self.difference());
        let change = match (&removed[..], &added[..]) {
            ([], []) => "changes nothing".to_owned(),
            (_, []) => format!("drops {}", words.names(&removed)),
            ([], _) => format!("adds {}", words.names(&added)),
            _ => format!(
                "drops {} and adds {}",
                words.set(&removed),
                words.set(&added)
            ),
        };
        let lead = match self.set.oracle {
            Oracle::Rounding if self.set.found_as.is_none() => "Local search".to_owned(),
            _ => format!(
                "This set came from {}. Against the two steps, it",
                self.source()
            ),
        };
        Step {
            title: "The packed set".to_owned(),
            sentence: format!(
                "{lead} {change}: {} at price {}, where the two steps paid {}.",
                counted(self.set.nodes.len(), "node"),
                words.value(&self.price()),
                words.value(&self.connect.run.cost),
            ),
            line: 1,
            code: CODE,
            subject: added.first().or(removed.first()).copied(),
            values: json!({ "removed": words.data(&removed), "added": words.data(&added) }),
        }
    }

    /// What proposed the set.
    pub fn source(&self) -> &'static str {
        match self.set.oracle {
            Oracle::Rounding => "the paper's rounding",
            Oracle::Growth => "greedy growth",
            Oracle::Search => "local search on an earlier set",
            Oracle::Exact => "the exact search",
        }
    }
}

impl Timeline for ReplayRun<'_> {
    fn method(&self) -> &'static str {
        "replay"
    }

    fn phases(&self) -> Vec<PhaseSpan> {
        let search = phase_spans(&[("search", 1)]);
        [self.dominate.phases(), self.connect.phases(), search].concat()
    }

    fn step(&self, index: usize) -> Step {
        match self.moment(index) {
            ReplayMoment::Dominate(0) => {
                let caveat = match self.set.oracle {
                    Oracle::Rounding => "This is the run that found the set.".to_owned(),
                    _ => format!(
                        "The set came from {}; this is what the paper's two steps do at the same prices.",
                        self.source()
                    ),
                };
                let sentence = format!(
                    "The prices of round {} are the costs now. {caveat}{}",
                    self.set.round + 1,
                    self.moved()
                );
                Step {
                    sentence,
                    ..self.dominate.step(0)
                }
            }
            ReplayMoment::Dominate(index) => self.dominate.step(index),
            ReplayMoment::Connect(index) => self.connect.step(index),
            ReplayMoment::LocalSearch => self.local_search(),
        }
    }

    fn changes(&self, node: Node) -> Vec<usize> {
        let (mut steps, offset) = (self.dominate.changes(node), self.dominate.steps());
        steps.extend(self.connect.changes(node).iter().map(|step| step + offset));
        if self.set.nodes.contains(&node) != self.connect.run.nodes.contains(&node) {
            steps.push(self.steps() - 1);
        }
        steps
    }

    fn gamma_above(&self, limit: &Number) -> Vec<usize> {
        self.dominate.gamma_above(limit)
    }

    fn worst(&self) -> Option<usize> {
        self.dominate.worst()
    }
}
